//! The new values that an event gives.
//!
//! Runs at any tolerance round them alike. So they are computed exactly where their inputs are known exactly, as
//! the time is and a state that only events change, and otherwise in intervals.

use super::ModelSystem;
use crate::model::Input;
use crate::{Interval, Real};
use lagcheck_solver::Error;

/// The share of a simulated value that is surely rounding.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// A value known no better than the first share of itself has lost digits to cancellation. At the second share of
/// all that it was made from, it has none left.
const CANCELLED: f64 = 1e-12;
const LOST: f64 = 1e-4;
/// Below this a state has lost its digits already, and other checks look after it.
const UNDERFLOWING: f64 = 1e-280;
/// A longer fraction goes on as an interval, which costs less.
const MOST_BITS: usize = 256;

impl ModelSystem<'_> {
    /// A state just before an event.
    fn known_state(&self, number: usize, value: f64, parameters: &[Real]) -> Real {
        let set = self.set_values[number].clone().or_else(|| {
            let initial = self.instance.enclose_initial(parameters, number);
            initial
                .exact()
                .is_some()
                .then(|| (initial.to_f64(), initial))
        });
        set.filter(|(float, _)| *float == value)
            .map_or_else(|| blurred(value), |(_, known)| known)
    }

    /// Applies an impulse for its repetition of this `count`, and adds to `errors` what cancellation costs.
    pub(super) fn jump(
        &mut self,
        number: usize,
        count: f64,
        time: f64,
        state: &mut [f64],
        errors: &mut [f64],
    ) -> Result<(), Error> {
        let (instance, impulse) = (self.instance, &self.instance.model().impulses[number]);
        let (tape, parameters) = (&impulse.values, instance.exact_values());
        instance.work().spend(tape.cost::<Real>());
        let input = |index| {
            if Input::at(index) == Input::Time {
                time
            } else {
                self.input(index, 0)
            }
        };
        let known = tape.evaluate(|index| match Input::at(index) {
            Input::Time => instance
                .exact_time(impulse, count)
                .unwrap_or_else(|| blurred(time)),
            Input::Parameter(number) => parameters[number].clone(),
            Input::Slot(slot) if slot < state.len() => {
                self.known_state(slot, state[slot], &parameters)
            }
            // A count is read through a delay as it was set.
            _ if input(index).fract() == 0.0 => input(index).into(),
            _ => blurred(input(index)),
        });
        let (plain, extended) = (
            tape.evaluate(input),
            instance.evaluate_extended(tape, input),
        );
        let read = tape
            .inputs()
            .filter(|index| Input::at(*index).is_solution())
            .map(|index| input(index).abs())
            .fold(0.0, f64::max);
        for (((number, known), plain), extended) in
            impulse.states.iter().zip(known).zip(plain).zip(extended)
        {
            let range = known.interval();
            if !plain.is_finite() {
                state[*number] = extended;
                continue;
            } else if !range.is_defined()
                || range.width() > LOST * read.max(range.magnitude()).max(UNDERFLOWING)
            {
                return Err(Error::Blurred { time });
            }
            let value = if known.exact().is_some() {
                known.to_f64()
            } else {
                plain.clamp(range.lo(), range.hi())
            };
            errors[*number] += if known.exact().is_none() && range.width() > CANCELLED * value.abs()
            {
                range.width()
            } else {
                0.0
            };
            let is_long = known.exact().is_some_and(|exact| exact.bits() > MOST_BITS);
            (state[*number], self.set_values[*number]) = (
                value,
                Some((value, if is_long { range.into() } else { known })),
            );
        }
        Ok(())
    }
}

fn blurred(value: f64) -> Real {
    if value == 0.0 {
        value.into()
    } else {
        Interval::around(value, ROUNDING * value.abs()).into()
    }
}
