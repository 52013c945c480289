//! Expressions without names.

use lagcheck_models::{Definitions, Expr, InputError, Lowering, Name, Node, Real, Scope, Span};

struct NoNames;

impl Scope for NoNames {
    fn name(_: &mut Lowering<'_, Self>, _: &Name, _: &Span) -> Option<Node> {
        None
    }

    fn call(_: &mut Lowering<'_, Self>, _: &Name, _: &[Expr], _: &Expr) -> Option<Node> {
        None
    }

    fn known_names(&self) -> Vec<Name> {
        Vec::new()
    }
}

/// The value of an expression without names, such as `pi/2`.
pub fn constant(expr: &Expr) -> Result<Real, InputError> {
    let definitions = Definitions::new();
    let mut lowering = Lowering::new(&definitions, NoNames);
    let node = lowering.lower(expr);
    let value = lowering
        .graph
        .tape(&[node])
        .evaluate(|_| Real::UNDEFINED)
        .swap_remove(0);
    match lowering.errors.into_iter().next() {
        None if value.to_f64().is_finite() => Ok(value),
        error => Err(error.unwrap_or_else(|| {
            InputError::new(expr.span.clone(), "this is not a finite real number")
        })),
    }
}
