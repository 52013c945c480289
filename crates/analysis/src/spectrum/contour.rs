//! The argument principle: following the phase of the determinant along straight lines.

use super::Linearisation;
use crate::error::{AnalysisError, Result};
use crate::linear::Polar;
use num_complex::Complex64;
use std::f64::consts::{LN_2, PI, TAU};

/// The most radians through which one exponential may turn on the way up a contour.
const MAX_PHASE: f64 = 3e6;

/// The determinant at a point, as `mantissa * 2^exponent`, and its logarithmic derivative.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub(crate) at: Complex64,
    pub(super) mantissa: Complex64,
    pub(super) exponent: i32,
    pub(crate) slope: Complex64,
}

impl Sample {
    pub(super) fn multiply(&mut self, factor: Complex64) {
        self.mantissa *= factor;
        let size = self.mantissa.l1_norm();
        if !(1e-40..1e40).contains(&size) {
            let (_, shift) = libm::frexp(size);
            self.mantissa *= libm::scalbn(1.0, -shift);
            self.exponent += shift;
        }
    }

    /// The length of a Newton step, which estimates the distance to the nearest root.
    pub(crate) fn distance_to_root(&self) -> f64 {
        if self.slope.is_finite() {
            1.0 / self.slope.modulus()
        } else {
            0.0
        }
    }

    /// The change of phase on the way to `next`, if the two samples resolve what lies between.
    fn phase_to(&self, next: &Self) -> Option<f64> {
        let step = next.at - self.at;
        let predicted = 0.5 * step * (self.slope + next.slope);
        let ratio = next.mantissa / self.mantissa;
        let growth =
            0.5 * libm::log(ratio.norm_sqr()) + LN_2 * f64::from(next.exponent - self.exponent);
        let surprise = libm::remainder(ratio.angle() - predicted.im, TAU);
        let bend = (step * (next.slope - self.slope)).modulus();
        (bend < 0.8 && (growth - predicted.re).abs() < 0.1 && surprise.abs() < 0.1)
            .then_some(predicted.im + surprise)
    }
}

impl Linearisation {
    /// The change of phase along a segment, or `None` if a root lies on it as far as rounding can tell.
    pub(super) fn phase_along(
        &self,
        from: Complex64,
        to: Complex64,
        mut observe: impl FnMut(&Sample),
    ) -> Option<f64> {
        let length = (to - from).modulus();
        let direction = (to - from) / length;
        // Roots come in chains, 2 pi / delay apart, that a longer step could skip without a trace.
        let longest = 1.5 / (self.max_delay * direction.im.abs());
        let mut here = self.sample(from);
        observe(&here);
        let (mut covered, mut phase, mut step) = (0.0, 0.0, 0.5 * here.distance_to_root());
        let mut refusals = 0;
        while covered < length {
            step = step.min(longest).min(length - covered);
            let is_last = step >= length - covered;
            if refusals > 2_000
                || (!is_last && step <= 1e-15 * (here.at.modulus() + covered + 1e-3 * self.scale))
            {
                return None;
            }
            let next = self.sample(if is_last {
                to
            } else {
                from + direction * (covered + step)
            });
            if let Some(change) = here.phase_to(&next) {
                observe(&next);
                let bend = (step * (next.slope - here.slope)).modulus();
                (here, phase, covered) = (
                    next,
                    phase + change,
                    if is_last { length } else { covered + step },
                );
                step *= (0.4 / bend).sqrt().clamp(0.5, 2.5);
                refusals -= i32::from(refusals > 0 && step >= 0.01 * longest.min(length));
            } else {
                step *= 0.4;
                refusals += 1;
            }
        }
        Some(phase)
    }

    /// The number of roots with real part above `real`, or `None` if one lies on that line.
    pub(super) fn count_right_of(
        &self,
        real: f64,
        reach: f64,
        observe: impl FnMut(&Sample),
    ) -> Result<Option<usize>> {
        let top = Complex64::new(real, self.frequency_bound(real, reach));
        let turns = top.im * self.max_delay;
        if turns.is_nan() || turns * (1 + self.size * self.size / 30) as f64 > MAX_PHASE {
            return Err(AnalysisError::unresolved(
                "the spectrum: the delays are too long for rates this fast",
            ));
        }
        let Some(phase) = self.phase_along(real.into(), top, observe) else {
            return Ok(None);
        };
        // Above `top` each pivot stays within a right angle of its diagonal entry, so its remaining
        // turn towards the vertical is known without following it.
        let pivot_angle = |(pivot, diagonal): (Complex64, f64)| {
            (top - diagonal).angle() + (pivot / (top - diagonal)).angle()
        };
        let angles: f64 = self
            .pivots(top)
            .into_iter()
            .zip(self.diagonal())
            .map(pivot_angle)
            .sum();
        Ok(half_turns(angles - phase))
    }
}

/// A phase as a count of half turns, if it is one.
pub(super) fn half_turns(phase: f64) -> Option<usize> {
    let count = libm::round(phase / PI);
    (count >= 0.0 && (phase / PI - count).abs() < 0.05).then_some(count as usize)
}
