//! The positive roots of a real polynomial.

use lagcheck_algebra::Roots;
use lagcheck_models::{Interval, Real};

/// All positive roots in increasing order, if each is proved simple.
pub(crate) fn simple_positive_roots(coefficients: &[Real]) -> Option<Vec<Real>> {
    let roots = lagcheck_algebra::positive_roots(coefficients)?;
    roots
        .into_iter()
        .map(|root| (root.holds == Roots::Simple).then_some(root.value))
        .collect()
}

/// Enclosures of all positive roots in increasing order, each proved simple; `None` if the
/// coefficients, by ascending power, are too uncertain to separate them.
pub fn positive_roots(coefficients: &[Interval]) -> Option<Vec<Interval>> {
    let coefficients: Vec<Real> = coefficients.iter().copied().map(Real::from).collect();
    Some(
        simple_positive_roots(&coefficients)?
            .iter()
            .map(Real::interval)
            .collect(),
    )
}
