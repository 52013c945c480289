//! The new values that an event gives.

use super::ModelSystem;
use crate::Real;
use crate::model::Input;
use crate::number::Rounded;

/// A value that rounding leaves no better than this share has lost digits to cancellation.
const CANCELLED: f64 = 1e-13;

impl ModelSystem<'_> {
    /// Applies an impulse for its repetition of this `count`, and adds to `errors` what cancellation costs.
    pub(super) fn jump(
        &self,
        number: usize,
        count: f64,
        time: f64,
        state: &mut [f64],
        errors: &mut [f64],
    ) {
        let (instance, impulse) = (self.instance, &self.instance.model().impulses[number]);
        let input = |index| {
            if Input::at(index) == Input::Time {
                time
            } else {
                self.input(index, 0)
            }
        };
        let mut values = instance.evaluate_extended(&impulse.values, input);
        // Whether the third of 0.1 apart comes after 0.3 must not depend on rounding.
        let reads_time = impulse
            .values
            .inputs()
            .any(|index| Input::at(index) == Input::Time);
        if let Some(exact) = reads_time
            .then(|| instance.exact_time(impulse, count))
            .flatten()
        {
            instance.work().spend(impulse.values.cost::<Real>());
            let parameters = instance.exact_values();
            let exact = impulse.values.evaluate(|index| match Input::at(index) {
                Input::Time => exact.clone(),
                Input::Parameter(number) => parameters[number].clone(),
                _ => input(index).into(),
            });
            for (value, exact) in values
                .iter_mut()
                .zip(exact)
                .filter(|(_, exact)| exact.is_defined())
            {
                *value = value.clamp(exact.interval().lo(), exact.interval().hi());
            }
        }
        let rounded = impulse.values.evaluate(|index| {
            let share = if Input::at(index).is_solution() {
                f64::EPSILON
            } else {
                0.0
            };
            Rounded {
                value: input(index),
                error: share * input(index).abs(),
            }
        });
        for ((number, value), Rounded { error, .. }) in
            impulse.states.iter().zip(values).zip(rounded)
        {
            state[*number] = value;
            errors[*number] += if error > CANCELLED * value.abs() {
                error
            } else {
                0.0
            };
        }
    }
}
