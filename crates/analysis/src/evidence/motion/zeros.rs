//! States that a run leaves at exactly zero, although a start or a source too faint for floats moves them, or that
//! lie within the rounding of their equations.

use crate::Linearisation;
use crate::error::{AnalysisError, Result};
use crate::long_run::Stepper;
use crate::long_run::underflow::RECOVERED;
use lagcheck_models::Interval;

/// A faint value that its own feedback has multiplied by so many e-folds may matter to the other states.
const NOTABLE_GROWTH: f64 = 7.0;

pub(super) struct Zeros {
    /// For each such state, its error.
    sizes: Vec<Option<f64>>,
    /// What events had cost each state by the last step.
    jump_errors: Vec<f64>,
    /// In e-folds, since one may first have left zero.
    growth: f64,
}

impl Zeros {
    pub(super) fn new(stepper: &Stepper) -> Self {
        let (instance, start) = (stepper.instance, stepper.state());
        let size = |state: usize| {
            let exact = instance.enclose_initial(&instance.exact_values(), state);
            // The enclosure of an integral tells little more than its sign.
            exact.interval().magnitude().min(f64::EPSILON)
        };
        Self {
            sizes: (0..start.len())
                .map(|state| (start[state] == 0.0).then(|| size(state)))
                .collect(),
            jump_errors: vec![0.0; start.len()],
            growth: 0.0,
        }
    }

    pub(super) fn error(&self, state: usize) -> f64 {
        self.sizes[state].unwrap_or(0.0)
    }

    /// Takes note of a step. Fails if what the run has dropped would have grown.
    pub(super) fn watch(&mut self, stepper: &Stepper, parameters: &[Interval]) -> Result<()> {
        for (state, (size, value)) in self.sizes.iter_mut().zip(stepper.state()).enumerate() {
            let of_jumps = stepper.solver.jump_errors()[state];
            let noise = stepper.solver.noise()[state]
                + (of_jumps - std::mem::replace(&mut self.jump_errors[state], of_jumps));
            // Below the tolerance, the comparison of two runs takes over.
            let kept = size.filter(|size| *value == 0.0 || *size > stepper.rtol * value.abs());
            *size = if noise > 0.0 {
                Some(kept.unwrap_or(0.0) + noise)
            } else {
                kept
            };
        }
        if self.sizes.iter().all(Option::is_none) {
            return Ok(());
        }
        let (instance, step) = (
            stepper.instance,
            stepper.time() - stepper.solver.previous_time(),
        );
        // Not at an end, which may be a kink that rounding blurs.
        let time = stepper.time() - 0.5 * step;
        let slots = stepper.slots_at(time)?;
        let mut factor = 1.0;
        if (0..self.sizes.len()).any(|state| self.error(state) > 0.0) {
            let jet = instance.jet_at_time(time, &slots);
            let growth = step
                * Linearisation::among(instance, &jet, |state| self.error(state) > 0.0)
                    .growth_bound();
            (self.growth, factor) = (self.growth + growth, libm::exp(growth));
        }
        // A difference such as `1 - y` may be zero by the rounding of `y` alone.
        let blur = |(value, (state, delay)): (f64, (usize, f64))| {
            let is_exact = stepper.is_unmoved(state) || delay.is_finite() && delay > time;
            if is_exact || value == 0.0 {
                Interval::point(value)
            } else {
                Interval::around(value, f64::EPSILON * value.abs())
            }
        };
        let points: Vec<Interval> = slots
            .into_iter()
            .zip(instance.slot_delays())
            .map(blur)
            .collect();
        let sources = instance.field_at_slots(parameters, Interval::point(time), &points);
        for ((size, source), value) in self.sizes.iter_mut().zip(sources).zip(stepper.state()) {
            let dropped = if source.is_defined() && *value == 0.0 {
                step * source.magnitude()
            } else {
                0.0
            };
            *size = size.map(|size| {
                if size > 0.0 {
                    size * factor + dropped
                } else {
                    dropped
                }
            });
            if self.growth > NOTABLE_GROWTH && size.is_some_and(|size| size > RECOVERED) {
                return Err(AnalysisError::unresolved(
                    "the simulation: a state stays at or near zero, perhaps only by rounding",
                ));
            }
        }
        Ok(())
    }
}
