//! The continuous extension of an expression that is 0/0 where some states vanish.

use super::{Input, Instance};
use crate::Tape;

impl Instance {
    /// Evaluates a tape of the model. An output that is undefined because some slots are zero, as
    /// `x*y/(x + y)` is at the origin, becomes its limit if approaches from several directions and
    /// distances agree on one. Otherwise it stays NaN.
    pub(crate) fn evaluate_extended(&self, tape: &Tape, input: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut values = tape.evaluate_unbounded(&input);
        if !values.iter().any(|value| value.is_nan()) {
            return values;
        }
        let approach = |distance: f64, twist: f64| {
            tape.evaluate_unbounded(|index| match (Input::at(index), input(index)) {
                (Input::Slot(slot), 0.0) => {
                    let state = self.model().slots[slot].state as f64;
                    distance * (1.0 + libm::fmod(twist * (state + 1.0), 3.0))
                }
                (_, value) => value,
            })
        };
        let near = approach(1e-100, 0.0);
        let others = [
            approach(1e-100, std::f64::consts::SQRT_2),
            approach(1e-9, 0.0),
        ];
        // The far side counts only where the expression has a meaning there.
        let beyond = approach(-1e-100, 0.0);
        for (output, value) in values
            .iter_mut()
            .enumerate()
            .filter(|(_, value)| value.is_nan())
        {
            let limit = near[output];
            let agrees = |other: f64| (other - limit).abs() <= 1e-4 * (1.0 + limit.abs());
            if others.iter().all(|other| agrees(other[output]))
                && (beyond[output].is_nan() || agrees(beyond[output]))
            {
                *value = if limit.abs() < 1e-40 { 0.0 } else { limit };
            }
        }
        values
    }
}
