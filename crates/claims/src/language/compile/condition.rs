//! Reads conditions.

use super::points::with_changes;
use super::query::query;
use super::rounding::rounded;
use super::scope::Compiler;
use crate::language::functions::{self, Code};
use crate::language::program::Condition;
use lagcheck_models::{Comparison, Expr, ExprKind, Graph, InputError, Node, Operator};

/// The condition that all the expressions hold.
pub(crate) fn condition_of_all(compiler: &mut Compiler, exprs: &[Expr]) -> Condition {
    Condition::All(exprs.iter().map(|expr| lower(compiler, expr)).collect())
}

pub(super) fn comparison(
    graph: &mut Graph,
    relation: Comparison,
    nodes: [Node; 2],
    text: String,
) -> Condition {
    let difference = graph.subtract(nodes[0], nodes[1]);
    Condition::Compare {
        relation,
        sides: graph.tape(&nodes),
        difference: graph.tape(&[difference]),
        nodes,
        text,
        rounded: None,
    }
}

impl Condition {
    /// The negation, with each strict inequality turned into a weak one, whose edge is searched too.
    pub(crate) fn complement(mut self) -> Self {
        match self {
            Self::All(parts) => {
                return Self::Any(parts.into_iter().map(Self::complement).collect());
            }
            Self::Any(parts) => {
                return Self::All(parts.into_iter().map(Self::complement).collect());
            }
            Self::Compare {
                relation: ref mut relation @ Comparison::Less,
                ..
            } => *relation = Comparison::AtLeast,
            Self::Compare {
                relation: ref mut relation @ Comparison::Greater,
                ..
            } => *relation = Comparison::AtMost,
            Self::Compare { .. } | Self::Not(_) | Self::Test { .. } | Self::With(..) => {
                return Self::Not(self.into());
            }
        }
        self
    }
}

fn lower(compiler: &mut Compiler, expr: &Expr) -> Condition {
    let lowered = compiler.guarded(&expr.span, |compiler| {
        lower_kind(compiler, expr).map_err(|error| compiler.fail(error))
    });
    lowered
        .and_then(Result::ok)
        .unwrap_or(Condition::All(Vec::new()))
}

fn lower_kind(compiler: &mut Compiler, expr: &Expr) -> Result<Condition, InputError> {
    let definitions = &compiler.scope.vocabulary.definitions;
    Ok(match &expr.kind {
        ExprKind::Binary(Operator::And, left, right) => {
            Condition::All(vec![lower(compiler, left), lower(compiler, right)])
        }
        ExprKind::Binary(Operator::Or, left, right) => {
            Condition::Any(vec![lower(compiler, left), lower(compiler, right)])
        }
        ExprKind::Not(inner) => Condition::Not(lower(compiler, inner).into()),
        ExprKind::Binary(Operator::Compare(relation), left, right) => {
            let nodes = [compiler.lower(left), compiler.lower(right)];
            let mut condition = comparison(&mut compiler.graph, *relation, nodes, expr.to_string());
            if let Condition::Compare { rounded: own, .. } = &mut condition {
                *own = rounded(compiler, *relation, [left, right]);
            }
            condition
        }
        ExprKind::Name(name) if let Some(hypothesis) = definitions.get(name) => {
            lower(compiler, &hypothesis.body)
        }
        ExprKind::Name(name) if name.key() == "always" => Condition::All(Vec::new()),
        ExprKind::Call(name, arguments)
            if let ("with", [inner, assignments @ ..]) = (name.key(), arguments.as_slice()) =>
        {
            let (changes, _, inner) =
                with_changes(compiler, assignments, |compiler| lower(compiler, inner))?;
            Condition::With(changes, inner.into())
        }
        ExprKind::Call(name, arguments)
            if let Some(function) =
                functions::find(name).filter(|function| matches!(function.code, Code::Test(_))) =>
        {
            Condition::Test {
                query: query(compiler, function, arguments, expr)?.1,
                text: expr.to_string(),
            }
        }
        _ => {
            let faults = compiler.errors.len();
            compiler.lower(expr);
            let error = InputError::new(expr.span.clone(), "expected a condition, found a number")
                .help("compare it, as in `a > 0`");
            return Err(compiler.errors.get(faults).cloned().unwrap_or(error));
        }
    })
}
