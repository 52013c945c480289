//! When two numbers that cannot be ordered are taken for equal.

use lagcheck_models::{Real, Scalar};

/// Values that agree to this share of their size are presumed equal: a false identity that holds to
/// six digits is far rarer than a true one that loses the other ten to cancellation.
const NARROW: f64 = 1e-6;
/// Beside an exact zero there is no size to go by, so the enclosure itself must be this narrow.
const NARROW_AT_ZERO: f64 = 1e-9;
/// An enclosure on one side of zero and below this is an underflow, which is no zero.
const UNDERFLOW: f64 = 1e-290;

/// On a continuum of equilibria a quick simulation gives a limit to no more than this share.
const SIMULATED: f64 = 1e-3;

/// Whether a simulated limit that cannot be told from a bound is known well enough to be taken for it.
pub(crate) fn is_near_bound(a: &Real, b: &Real) -> bool {
    let both = a.interval().hull(b.interval());
    both.width() < SIMULATED * both.mignitude()
}

/// Whether two numbers that cannot be ordered are known well enough to be presumed equal.
pub(crate) fn is_narrow(a: &Real, b: &Real) -> bool {
    let both = a.interval().hull(b.interval());
    if !both.width().is_finite() {
        false
    } else if a.is_zero() || b.is_zero() {
        let has_underflowed =
            both.magnitude() < UNDERFLOW && (both.lo() == 0.0) != (both.hi() == 0.0);
        both.width() <= NARROW_AT_ZERO && !has_underflowed
    } else {
        both.width() <= NARROW * both.magnitude()
    }
}
