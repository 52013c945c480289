//! What floating-point time can tell apart.

use crate::lanes::{LANES, Lanes};

/// The latest time a step may reach, so that ever longer steps at an equilibrium cannot overflow.
pub(crate) const END_OF_TIME: f64 = 1e300;
/// The relative error of a time: one rounding at each end of a step.
pub(crate) const RESOLUTION: f64 = 2.0 * f64::EPSILON;
/// The shortest step that is proposed, relative to the time. It leaves room to be shortened twice.
pub(crate) const SHORTEST_STEP: f64 = 4.0 * RESOLUTION;
/// The relative error of a sum of as many delays as make up a breakpoint.
pub(crate) const ROUNDING_OF_SUMS: f64 = 16.0 * f64::EPSILON;

/// Whether `time` is at or after `mark`, up to the rounding of a sum of delays.
pub(crate) fn has_reached(time: f64, mark: f64) -> bool {
    time >= mark * (1.0 - ROUNDING_OF_SUMS)
}

/// Moves the times of a step's stages off its ends by `rounding`, so that a jump there is met from the
/// step's own side. A step of length 0 stands for the moment just after its time.
pub(crate) fn inwards(times: &mut Lanes, step: f64, rounding: f64) {
    if step == 0.0 {
        *times = *times + rounding;
    } else {
        times.0[LANES - 1] -= rounding.min(0.5 * step);
    }
}
