//! The argument principle: following the phase of the determinant along straight lines.

use super::Linearisation;
use crate::error::{AnalysisError, Result};
use crate::linear::Polar;
use num_complex::Complex64;
use std::f64::consts::{LN_2, PI, TAU};

/// The most radians through which one exponential may turn on the way up a contour.
const MAX_PHASE: f64 = 3e6;
/// With `n` states a sample costs `1 + n²/SIZE_COST` times as much, and the limit on the phase falls with that.
const SIZE_COST: usize = 30;
/// A mantissa in this range can take one more factor without overflow.
const SAFE_MANTISSA: std::ops::Range<f64> = 1e-40..1e40;
/// Two samples resolve a step if the logarithm bends by less than `MAX_BEND` on it, and misses what their
/// slopes predict by less than `MAX_SURPRISE`. Steps aim at half that bend.
const MAX_BEND: f64 = 0.8;
const MAX_SURPRISE: f64 = 0.1;
/// A step changes by a factor in this range after a success, and by `SHRINKAGE` after a refusal.
const STEP_FACTORS: [f64; 2] = [0.5, 2.5];
const SHRINKAGE: f64 = 0.4;
/// Roots come in chains, 2 pi / delay apart, that a step of more radians than this could skip without a trace.
const MAX_TURN: f64 = 1.5;
/// A root is on the line if the step falls below this share of the distance, or after so many refusals. A
/// step above `RECOVERED` of the longest makes up for one.
const LEAST_STEP: f64 = 1e-15;
const MAX_REFUSALS: i32 = 2_000;
const RECOVERED: f64 = 0.01;
/// A phase within this of a whole number of half turns is one.
const WHOLE: f64 = 0.05;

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
        if !SAFE_MANTISSA.contains(&size) {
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
        (bend < MAX_BEND
            && (growth - predicted.re).abs() < MAX_SURPRISE
            && surprise.abs() < MAX_SURPRISE)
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
        let longest = MAX_TURN / (self.max_delay * direction.im.abs());
        let mut here = self.sample(from);
        observe(&here);
        let (mut covered, mut phase, mut step) = (0.0, 0.0, 0.5 * here.distance_to_root());
        let mut refusals = 0;
        while covered < length {
            step = step.min(longest).min(length - covered);
            let is_last = step >= length - covered;
            if refusals > MAX_REFUSALS
                || self.work.stop().is_some()
                || (!is_last && step <= LEAST_STEP * (self.size_of(here.at) + covered))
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
                step *= (0.5 * MAX_BEND / bend)
                    .sqrt()
                    .clamp(STEP_FACTORS[0], STEP_FACTORS[1]);
                refusals -= i32::from(refusals > 0 && step >= RECOVERED * longest.min(length));
            } else {
                step *= SHRINKAGE;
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
        if !top.im.is_finite() && self.is_neutral() {
            let chain = self
                .barrier()
                .map_or("its neutral terms are too large".to_owned(), |barrier| {
                    barrier.to_string()
                });
            return Err(AnalysisError::unresolved(format!("the spectrum: {chain}")));
        } else if turns.is_nan()
            || turns * (1 + self.size * self.size / SIZE_COST) as f64 > MAX_PHASE
        {
            return Err(AnalysisError::unresolved(
                "the spectrum: the delays are too long for rates this fast",
            ));
        }
        let Some(phase) = self.phase_along(real.into(), top, observe) else {
            return AnalysisError::check_work(&self.work, "the count of roots").map(|()| None);
        };
        if self.is_neutral() {
            // Nothing dominates above `top`, so the contour is closed where no root lies further right.
            let right = self.real_part_bound().max(real + top.im);
            let corner = Complex64::new(right, top.im);
            let rest = [[top, corner], [corner, right.into()]]
                .map(|[from, to]| self.phase_along(from, to, |_| {}));
            return Ok(rest
                .into_iter()
                .sum::<Option<f64>>()
                .and_then(|rest| half_turns(-phase - rest)));
        }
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
    (count >= 0.0 && (phase / PI - count).abs() < WHOLE).then_some(count as usize)
}
