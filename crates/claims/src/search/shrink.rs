//! Makes a counterexample simple enough to check by hand.

use super::range::Decimal;
use super::{Implication, Property, Trial};
use lagcheck_analysis::Effort;
use lagcheck_models::Rational;

/// Simpler values than `value`, simplest first.
fn simpler(value: &Rational) -> Vec<Rational> {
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
        .map(|(value, digits)| Decimal::rounding(value, digits).exact())
        .take_while(|candidate| candidate != value)
        .collect();
    candidates.dedup();
    candidates
}

/// Simplifies one value at a time for as long as the statement keeps failing. The result must pass
/// the careful check again; if it does not, the original stands.
pub(super) fn shrink(
    property: &Property,
    implication: &Implication,
    original: Vec<Rational>,
    evidence: Vec<String>,
) -> (Vec<Rational>, Vec<String>) {
    let mut values = original.clone();
    for _ in 0..if property.simulates { 2 } else { 4 } {
        let before = values.clone();
        for (index, variable) in property.variables.iter().enumerate().rev() {
            let with = |candidate: Rational| {
                [&values[..index], &[candidate], &values[index + 1..]].concat()
            };
            let mut trials = simpler(&values[index])
                .into_iter()
                .filter(|candidate| variable.range.contains(candidate.to_f64()))
                .map(with);
            if let Some(simplified) = trials.find(|trial| {
                matches!(
                    property.attempt(implication, trial, Effort::Quick),
                    Trial::Fails(_)
                )
            }) {
                values = simplified;
            }
        }
        if values == before {
            break;
        }
    }
    match property.attempt(implication, &values, Effort::Thorough) {
        Trial::Fails(evidence) => (values, evidence),
        _ => (original, evidence),
    }
}
