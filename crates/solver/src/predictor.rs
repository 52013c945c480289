//! First guesses of a step's increments.

use crate::lanes::{LANES, Lanes};
use crate::polynomial::interpolation;
use crate::tableau::NODES;

/// Continues the last step's Taylor series at its end over a step `ratio` times as long.
///
/// The series is summed like an asymptotic one, up to its smallest term, because the high terms of
/// a long step or a loose tolerance do more harm than good.
#[inline]
pub(crate) fn extrapolate(taylor: &Lanes, ratio: f64) -> Lanes {
    let mut terms = *taylor;
    let mut power = 1.0;
    for term in &mut terms.0 {
        power *= ratio;
        *term *= power;
    }
    let (mut degree, mut smallest) = (1, f64::INFINITY);
    for k in 1..LANES {
        // Two neighbours, as one alone can be small by accident.
        let size = terms.0[k - 1].abs() + terms.0[k].abs();
        if size < smallest {
            (degree, smallest) = (k, size);
        }
    }
    let kept = terms.0[..degree].iter().rev();
    kept.fold(Lanes::ZERO, |sum, &term| (sum + term) * NODES)
}

/// Cuts the increments of a rejected step down to its first `fraction`.
pub(crate) fn shorten(increments: &mut [Lanes], fraction: f64) {
    let weights = interpolation(NODES * fraction);
    for increment in increments {
        *increment = weights.apply(increment);
    }
}
