//! Real polynomials, by ascending coefficients.

use lagcheck_models::{Interval, Scalar};

pub(crate) fn horner<S: Scalar>(coefficients: &[S], at: &S) -> S {
    coefficients
        .iter()
        .rev()
        .fold(S::integer(0), |sum, coefficient| {
            sum * at.clone() + coefficient.clone()
        })
}

pub(crate) fn derivative<S: Scalar>(coefficients: &[S]) -> Vec<S> {
    coefficients
        .iter()
        .zip(0..)
        .skip(1)
        .map(|(coefficient, power)| coefficient.clone() * S::integer(power))
        .collect()
}

/// Enclosures of all positive roots in increasing order, each proved simple; `None` if the
/// coefficients are too uncertain to separate them.
pub fn positive_roots(coefficients: &[Interval]) -> Option<Vec<Interval>> {
    let first = coefficients.iter().position(|value| !value.is_zero())?;
    let last = coefficients.iter().rposition(|value| !value.is_zero())?;
    let coefficients = &coefficients[first..=last];
    let (lowest, highest) = (coefficients[0], coefficients[last - first]);
    if !lowest.excludes_zero() || !highest.excludes_zero() {
        return None;
    }
    // Descartes' rule of signs settles most cases without the critical points.
    let signs: Option<Vec<_>> = coefficients
        .iter()
        .filter(|value| !value.is_zero())
        .map(|value| value.sign())
        .collect();
    let changes = signs.map(|signs| signs.windows(2).filter(|pair| pair[0] != pair[1]).count());
    let critical = if matches!(changes, Some(0 | 1)) {
        Vec::new()
    } else {
        positive_roots(&derivative(coefficients))?
    };

    // Cauchy's bound, doubled to cover its own rounding.
    let largest = coefficients
        .iter()
        .map(|value| value.magnitude())
        .fold(0.0, f64::max);
    let beyond = Interval::point(2.0 + 2.0 * largest / highest.mignitude());
    let mut marks = vec![(Interval::ZERO, lowest.sign()?)];
    for point in critical {
        let value = horner(coefficients, &point);
        marks.push((point, value.sign().filter(|_| value.excludes_zero())?));
    }
    marks.push((beyond, highest.sign()?));
    let brackets = marks.windows(2).filter(|pair| pair[0].1 != pair[1].1);
    let enclose = |pair: &[(Interval, std::cmp::Ordering)]| {
        let (from, to) = (pair[0].0.hi(), pair[1].0.lo());
        let has_sign =
            |at: f64, sign| horner(coefficients, &Interval::point(at)).sign() == Some(sign);
        let root = Interval::new(
            last_passing(from, to, |at| has_sign(at, pair[0].1)),
            last_passing(to, from, |at| has_sign(at, pair[1].1)),
        );
        root.is_defined().then_some(root)
    };
    brackets.map(enclose).collect()
}

/// A float on the way from `passing` to `failing` that passes the test while its neighbour fails.
/// Bisecting the bit patterns of non-negative floats takes at most 63 steps at any scale.
fn last_passing(passing: f64, failing: f64, test: impl Fn(f64) -> bool) -> f64 {
    let (mut passing, mut failing) = (passing.abs().to_bits(), failing.abs().to_bits());
    while passing.abs_diff(failing) > 1 {
        let middle = passing.midpoint(failing);
        if test(f64::from_bits(middle)) {
            passing = middle
        } else {
            failing = middle
        }
    }
    f64::from_bits(passing)
}
