//! Thresholds that a paper has computed and rounded, as in `tau < 1.5708`.

use super::scope::Compiler;
use super::vocabulary::Vocabulary;
use crate::language::program::{Condition, Rounded};
use lagcheck_models::{
    Comparison, Definitions, Expr, ExprKind, Function, Operator, Rational, Real, Span, Tape,
};
use std::collections::HashSet;

/// A fraction with larger terms is no exact threshold.
const SIMPLE_TERMS: u32 = 64;
/// Each rounded number doubles the extremes, so only the first so many of a comparison count.
const MOST_ROUNDED: usize = 4;

pub(super) fn is_rounded(number: &Rational) -> bool {
    number.has_terms_above(SIMPLE_TERMS)
}

impl Vocabulary {
    /// Notes the rounded numbers in a text of the file. Their values alone do not tell their closing zeros.
    pub(crate) fn note_decimals(&mut self, text: &str, place: &Span) {
        let mut note = |part: &Expr| {
            let written = text
                .get(part.span.clone())
                .filter(|_| matches!(part.kind, ExprKind::Number(_)));
            let is_long = |text: &&str| {
                let mantissa = text
                    .split(['e', 'E'])
                    .next()
                    .and_then(Rational::from_decimal);
                mantissa.is_some_and(|(value, _)| is_rounded(&value))
            };
            let decimal = written.filter(is_long).and_then(Rational::from_decimal);
            self.decimals
                .extend(decimal.map(|(value, last)| (place.clone(), value, last)));
        };
        if text.contains('.')
            && let Ok(expr) = Expr::parse(text)
        {
            expr.visit(&mut note);
        }
    }

    /// The least and the greatest value that rounds, or is cut off, to a number at a place, if that is rounded.
    fn unrounded(&self, value: &Rational, at: &Span) -> Option<[Rational; 2]> {
        let (.., last) = self
            .decimals
            .iter()
            .find(|(place, own, _)| own == value && place.contains(&at.start))?;
        let [least, greatest] = [-500, 999].map(|thousandths| {
            Real::from(value.clone()) + Rational::scientific(thousandths, last - 3).into()
        });
        Some([least.exact()?.clone(), greatest.exact()?.clone()])
    }
}

/// The numbers in the arithmetic of some expressions and of the formulas that they use, with their places.
fn numbers<'e>(
    mut pending: Vec<&'e Expr>,
    formulas: &'e Definitions,
) -> Vec<(&'e Rational, &'e Span)> {
    let (mut found, mut opened) = (Vec::new(), HashSet::new());
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Number(value) => found.push((value, &expr.span)),
            ExprKind::Binary(Operator::Power, inner, _) | ExprKind::Negate(inner) => {
                pending.push(inner)
            }
            ExprKind::Binary(_, left, right) => pending.extend([&**right, left]),
            ExprKind::Call(name, arguments)
                if formulas.contains_key(name)
                    || Function::named(name.key()).is_some()
                    || matches!(name.key(), "min" | "max") =>
            {
                pending.extend(arguments)
            }
            _ => {}
        }
        if let ExprKind::Name(name) | ExprKind::Call(name, _) = &expr.kind {
            pending.extend(
                formulas
                    .get(name)
                    .filter(|_| opened.insert(name))
                    .map(|formula| &formula.body),
            );
        }
    }
    found
}

/// `None` unless it is an inequality with rounded numbers, in a claim that samples.
pub(super) fn rounded(
    compiler: &mut Compiler,
    relation: Comparison,
    sides: [&Expr; 2],
) -> Option<Rounded> {
    let vocabulary = compiler.scope.vocabulary;
    (vocabulary.is_sampled
        && compiler.errors.is_empty()
        && !matches!(relation, Comparison::Equal | Comparison::NotEqual))
    .then_some(())?;
    let (mut decimals, mut ends) = (Vec::new(), Vec::new());
    for (value, place) in numbers(sides.to_vec(), &vocabulary.definitions) {
        if let Some(own) = vocabulary
            .unrounded(value, place)
            .filter(|_| !decimals.contains(value) && ends.len() < MOST_ROUNDED)
        {
            decimals.push(value.clone());
            ends.push(own);
        }
    }
    let extreme = |choices: usize| {
        let moved = (0..ends.len()).map(|place| {
            [&decimals[place], &ends[place][choices >> place & 1]].map(Rational::clone)
        });
        let nodes = compiler.with_numbers(moved.collect(), |compiler| {
            sides.map(|side| compiler.lower(side))
        });
        let difference = compiler.graph.subtract(nodes[0], nodes[1]);
        [
            compiler.graph.tape(&nodes),
            compiler.graph.tape(&[difference]),
        ]
    };
    let extremes = (!ends.is_empty()).then(|| (0..1 << ends.len()).map(extreme).collect())?;
    Some(Rounded { decimals, extremes })
}

impl Condition {
    /// What comes out as `wanted` only if this does for all that its rounded numbers may stand for. It adds
    /// those to `found`, and leaves a comparison as it is unless its sides pass `varies`.
    pub(crate) fn beyond_rounding(
        &self,
        wanted: bool,
        varies: &impl Fn(&Tape) -> bool,
        found: &mut Vec<Rational>,
    ) -> Self {
        let mut each = |parts: &[Self]| {
            parts
                .iter()
                .map(|part| part.beyond_rounding(wanted, varies, found))
                .collect()
        };
        match self {
            Self::Compare {
                relation,
                sides,
                nodes,
                text,
                rounded: Some(rounded),
                ..
            } if varies(sides) => {
                let new: Vec<_> = rounded
                    .decimals
                    .iter()
                    .filter(|decimal| !found.contains(decimal))
                    .cloned()
                    .collect();
                found.extend(new);
                let extremes =
                    rounded
                        .extremes
                        .iter()
                        .cloned()
                        .map(|[sides, difference]| Self::Compare {
                            relation: *relation,
                            sides,
                            difference,
                            nodes: *nodes,
                            text: text.clone(),
                            rounded: None,
                        });
                let versions = [self.clone()].into_iter().chain(extremes).collect();
                if wanted {
                    Self::All(versions)
                } else {
                    Self::Any(versions)
                }
            }
            Self::Compare { .. } | Self::Test { .. } => self.clone(),
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
            Self::Not(inner) => Self::Not(inner.beyond_rounding(!wanted, varies, found).into()),
            Self::With(changes, inner) => Self::With(
                changes.clone(),
                inner.beyond_rounding(wanted, varies, found).into(),
            ),
        }
    }
}
