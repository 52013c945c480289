//! Conditions, in a logic with a third value for what the numbers cannot settle.

use super::scope::{Compiler, changes};
use super::{Changes, Context, Leaf, Program, functions};
use crate::printed::{is_narrow, known_digits};
use lagcheck_analysis::significant;
use lagcheck_models::{Comparison, Expr, ExprKind, InputError, Operator, Real, Scalar, Tape};
use std::cmp::Ordering;

/// Ordered so that "and" is the minimum and "or" the maximum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Truth {
    False,
    Unknown,
    True,
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}

impl std::ops::Not for Truth {
    type Output = Self;
    fn not(self) -> Self {
        if self == Self::Unknown {
            self
        } else {
            (self == Self::False).into()
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    /// The tape gives both sides.
    Compare {
        relation: Comparison,
        sides: Tape,
        text: String,
    },
    /// The tape gives 1 or 0.
    Test {
        answer: Tape,
        text: String,
    },
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    With(Changes, Box<Condition>),
}

pub(super) fn lower(compiler: &mut Compiler, expr: &Expr) -> Condition {
    let lowered = compiler.guarded(&expr.span, |compiler| {
        lower_kind(compiler, expr).map_err(|error| compiler.fail(error))
    });
    lowered
        .and_then(Result::ok)
        .unwrap_or(Condition::All(Vec::new()))
}

fn lower_kind(compiler: &mut Compiler, expr: &Expr) -> Result<Condition, InputError> {
    Ok(match &expr.kind {
        ExprKind::Binary(Operator::And, left, right) => {
            Condition::All(vec![lower(compiler, left), lower(compiler, right)])
        }
        ExprKind::Binary(Operator::Or, left, right) => {
            Condition::Any(vec![lower(compiler, left), lower(compiler, right)])
        }
        ExprKind::Not(inner) => Condition::Not(lower(compiler, inner).into()),
        ExprKind::Binary(Operator::Compare(relation), left, right) => {
            let sides = [compiler.lower(left), compiler.lower(right)];
            Condition::Compare {
                relation: *relation,
                sides: compiler.graph.tape(&sides),
                text: expr.to_string(),
            }
        }
        ExprKind::Name(name)
            if let Some(hypothesis) = compiler.scope.vocabulary.definitions.get(name) =>
        {
            lower(compiler, &hypothesis.body)
        }
        ExprKind::Name(name) if name.key() == "always" => Condition::All(Vec::new()),
        ExprKind::Call(name, arguments) if name.key() == "with" && !arguments.is_empty() => {
            Condition::With(
                changes(compiler, &arguments[1..])?,
                lower(compiler, &arguments[0]).into(),
            )
        }
        ExprKind::Call(name, arguments)
            if let Some(function) =
                functions::find(name).filter(|(_, question)| question.is_predicate()) =>
        {
            let answer = functions::lower(compiler, function, arguments, expr)?;
            Condition::Test {
                answer: compiler.graph.tape(&[answer]),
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

impl Condition {
    pub(crate) fn tapes(&self) -> Vec<&Tape> {
        match self {
            Self::Compare { sides: tape, .. } | Self::Test { answer: tape, .. } => vec![tape],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::tapes).collect(),
            Self::Not(inner) => inner.tapes(),
            Self::With(changes, inner) => {
                inner.tapes().into_iter().chain([&changes.values]).collect()
            }
        }
    }

    /// A rough answer in floating point that asks the engine nothing, for screening samples.
    pub(crate) fn screen(&self, program: &Program, value: &impl Fn(&Leaf) -> Option<f64>) -> Truth {
        match self {
            Self::Compare {
                relation, sides, ..
            } if sides
                .inputs()
                .all(|input| value(&program.leaves[input]).is_some()) =>
            {
                let sides =
                    sides.evaluate(|input| value(&program.leaves[input]).unwrap_or(f64::NAN));
                match sides[0].partial_cmp(&sides[1]) {
                    None => Truth::False,
                    Some(_) if (sides[0] - sides[1]).abs() < 1e-12 * sides[0].abs() => {
                        Truth::Unknown
                    }
                    Some(order) => relation.accepts(order).into(),
                }
            }
            Self::All(parts) => fold(parts, Truth::False, |part| part.screen(program, value)),
            Self::Any(parts) => fold(parts, Truth::True, |part| part.screen(program, value)),
            Self::Not(inner) => !inner.screen(program, value),
            _ => Truth::Unknown,
        }
    }

    pub(crate) fn evaluate(&self, context: &mut Context) -> Truth {
        match self {
            Self::Compare {
                relation,
                sides,
                text,
            } => {
                let sides = context.numbers(sides);
                let truth = compare(context, *relation, &sides[0], &sides[1]);
                context.record(text, truth, || {
                    format!(": {}", show_sides(&sides[0], &sides[1]))
                });
                truth
            }
            Self::Test { answer, text } => {
                let answer = context.number(answer);
                let truth = if answer.is_defined() {
                    (!answer.is_zero()).into()
                } else {
                    Truth::Unknown
                };
                context.record(text, truth, String::new);
                truth
            }
            Self::All(parts) => fold(parts, Truth::False, |part| part.evaluate(context)),
            Self::Any(parts) => fold(parts, Truth::True, |part| part.evaluate(context)),
            Self::Not(inner) => !inner.evaluate(context),
            Self::With(changes, inner) => context
                .with(changes, |changed| inner.evaluate(changed))
                .unwrap_or(Truth::Unknown),
        }
    }
}

/// "And" or "or", stopping at the first part that has the `decisive` value.
fn fold(
    parts: &[Condition],
    decisive: Truth,
    mut evaluate: impl FnMut(&Condition) -> Truth,
) -> Truth {
    let mut result = !decisive;
    for part in parts {
        match evaluate(part) {
            truth if truth == decisive => return truth,
            Truth::Unknown => result = Truth::Unknown,
            _ => {}
        }
    }
    result
}

fn compare(context: &mut Context, relation: Comparison, left: &Real, right: &Real) -> Truth {
    context.is_exact &= left.exact().is_some() && right.exact().is_some();
    match left.compare(right) {
        Some(order) => relation.accepts(order).into(),
        None if relation.accepts(Ordering::Equal) && is_narrow(left, right) => {
            context.doubt("an equality holds only within the width of an enclosure");
            Truth::True
        }
        None => Truth::Unknown,
    }
}

/// Both sides, to as many digits as tell them apart.
fn show_sides(left: &Real, right: &Real) -> String {
    let show = |value: &Real, digits: usize| {
        if value.is_defined() {
            significant(value.to_f64(), digits.min(known_digits(value)))
        } else {
            "undefined".to_owned()
        }
    };
    let differs = |digits: &usize| show(left, *digits) != show(right, *digits);
    let digits = [9, 12, 15]
        .into_iter()
        .find(differs)
        .filter(|_| left.compare(right).is_some())
        .unwrap_or(9);
    format!("{} against {}", show(left, digits), show(right, digits))
}
