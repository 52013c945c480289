//! Makes a counterexample simple enough to check by hand.

use super::attempt::{Attempt, Failure};
use super::property::{Implication, Property};
use super::range::{Decimal, Range};
use crate::engine::Effort;
use lagcheck_models::{Rational, Work};

/// Simpler values than `value`, simplest first.
fn simpler(value: &Rational, range: &Range) -> Vec<Rational> {
    let float = value.to_f64();
    let decade = libm::exp10(libm::round(libm::log10(float.abs()))).copysign(float);
    let roundings = [
        (0.0, 1),
        (1.0, 1),
        (decade, 1),
        (float, 1),
        (float, 2),
        (float, 3),
    ];
    let mut candidates: Vec<Rational> = roundings
        .into_iter()
        .map(|(value, digits)| Decimal::rounding(value, digits))
        .filter(|candidate| range.contains(*candidate))
        .map(Decimal::exact)
        .take_while(|candidate| candidate != value)
        .collect();
    candidates.dedup();
    candidates
}

/// Tries that leave half of the work alone, and take at most `each`.
pub(super) struct Trials<'a> {
    work: &'a Work,
    reserve: u64,
    each: u64,
    effort: Effort,
}

impl<'a> Trials<'a> {
    pub(super) fn new(work: &'a Work, each: u64, effort: Effort) -> Self {
        Self {
            work,
            reserve: work.left() / 2,
            each,
            effort,
        }
    }

    pub(super) fn attempt(
        &self,
        property: &Property,
        implication: &Implication,
        values: &[Rational],
    ) -> Attempt {
        let most = self.each.min(self.work.left().saturating_sub(self.reserve));
        self.work.within(most, |part| {
            property.attempt(implication, values, self.effort, part)
        })
    }
}

/// Simplifies one value at a time for as long as the statement keeps failing. The result must pass
/// the careful check again.
pub(super) fn shrink(
    property: &Property,
    implication: &Implication,
    mut values: Vec<Rational>,
    work: &Work,
    each: u64,
) -> Option<(Vec<Rational>, Failure)> {
    let trials = Trials::new(work, each, Effort::Quick);
    let fails = |trial: &Vec<Rational>| {
        matches!(
            trials.attempt(property, implication, trial),
            Attempt::Fails(_)
        )
    };
    for _ in 0..if property.simulates { 2 } else { 4 } {
        let before = values.clone();
        for (index, variable) in property.variables.iter().enumerate().rev() {
            let with = |candidate: Rational| {
                [&values[..index], &[candidate], &values[index + 1..]].concat()
            };
            let allowed = simpler(&values[index], &variable.range).into_iter();
            if let Some(simplified) = allowed.map(with).find(fails) {
                values = simplified;
            }
        }
        if values == before {
            break;
        }
    }
    match property.attempt(implication, &values, Effort::Thorough, work) {
        Attempt::Fails(failure) => Some((values, failure)),
        _ => None,
    }
}
