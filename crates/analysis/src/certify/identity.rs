//! Proofs that need no model.

use super::Proved;
use crate::polynomial::simple_positive_roots;
use lagcheck_algebra::{Symbolic, metered};
use lagcheck_models::{Interval, Real, Tape, Work};
use std::cmp::Ordering;

/// The two signs, perhaps the same, of which algebra shows a defined difference to have one.
/// `ranges` enclose the unknowns of the inputs.
pub fn sign_by_algebra(
    difference: &Tape,
    inputs: &[Symbolic],
    ranges: Vec<Interval>,
    work: &Work,
) -> Option<Proved<[Ordering; 2]>> {
    work.spend(difference.cost::<Symbolic>());
    metered(work, || {
        let value = difference.evaluate(|input| inputs[input].clone()).pop()?;
        let either = || {
            value
                .is_transcendental()
                .then_some([Ordering::Less, Ordering::Greater])
        };
        value.sign(ranges).map(|sign| [sign; 2]).or_else(either)
    })
    .map(Proved)
}

/// All positive roots of a polynomial in increasing order, if each is simple.
pub fn isolate_positive_roots(coefficients: &[Real], work: &Work) -> Option<Proved<Vec<Real>>> {
    metered(work, || simple_positive_roots(coefficients)).map(Proved)
}
