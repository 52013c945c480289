//! States at the small end of the range of floats.

use super::Stepper;
use crate::Linearisation;
use crate::error::{AnalysisError, Result};

/// Below this the solver's absolute tolerance takes a state's digits, and perhaps its sign.
pub(crate) const UNDERFLOW: f64 = 1e-290;
/// A state this small is about to underflow, and its further course tells nothing.
pub(crate) const SUNK: f64 = 1e-250;
/// A state that has underflowed and is back at this size is growing, not jittering.
pub(crate) const RECOVERED: f64 = 1e-200;
/// Far below the scale of any model, so that nothing lies between a state this small and zero.
pub(crate) const NEGLIGIBLE: f64 = 1e-30;

/// A state that rises from zero may owe so many e-folds to its own feedback. That leaves its first errors far
/// below [`RECOVERED`].
const OWN_GROWTH: f64 = 100.0;

/// Where a state is on its way up from exactly zero.
#[derive(Clone, Copy, PartialEq)]
enum Rise {
    AtZero,
    Underflowed,
    Small,
    /// It has arrived, or did not start at zero.
    Over,
}

/// Which states have underflowed. One that other states lift from exactly zero passes through that range
/// unharmed.
pub(crate) struct Underflow {
    pub(crate) has_sunk: Vec<bool>,
    rises: Vec<Rise>,
    /// A bound on the e-folds that the rising states owe to feedback among themselves.
    own_growth: f64,
}

impl Underflow {
    pub(crate) fn new(start: &[f64]) -> Self {
        let rise = |value: &f64| {
            if *value == 0.0 {
                Rise::AtZero
            } else {
                Rise::Over
            }
        };
        Self {
            has_sunk: vec![false; start.len()],
            rises: start.iter().map(rise).collect(),
            own_growth: 0.0,
        }
    }

    /// Those that are still down.
    pub(super) fn lost<'a>(&'a self, state: &'a [f64]) -> impl Iterator<Item = usize> + 'a {
        (0..state.len()).filter(|index| self.has_sunk[*index] && state[*index].abs() < UNDERFLOW)
    }

    /// Whether a state has left zero, but may have no digits yet.
    pub(crate) fn is_rising(&self, state: usize) -> bool {
        matches!(self.rises[state], Rise::Underflowed | Rise::Small)
    }

    /// Takes note of a step. Fails if a state that has sunk is back, since nothing after that can be trusted.
    pub(crate) fn watch(&mut self, stepper: &Stepper) -> Result<()> {
        self.watch_feedback(stepper)?;
        if stepper.instance.model().has_events() && self.has_sunk.contains(&true) {
            // Only an event can have lifted a state between two steps.
            let start = stepper.slots_at(stepper.solver.previous_time())?;
            self.has_sunk
                .iter_mut()
                .zip(start)
                .for_each(|(has_sunk, value)| *has_sunk &= value.abs() <= RECOVERED);
        }
        for ((has_sunk, rise), value) in self
            .has_sunk
            .iter_mut()
            .zip(&mut self.rises)
            .zip(stepper.state())
        {
            let is_down = *value != 0.0 && value.abs() < UNDERFLOW;
            *rise = match *rise {
                Rise::AtZero | Rise::Underflowed if is_down => Rise::Underflowed,
                Rise::AtZero | Rise::Underflowed if *value == 0.0 => *rise,
                Rise::Underflowed | Rise::Small
                    if (UNDERFLOW..=RECOVERED).contains(&value.abs()) =>
                {
                    Rise::Small
                }
                Rise::AtZero | Rise::Underflowed | Rise::Small | Rise::Over => Rise::Over,
            };
            *has_sunk |= is_down && *rise == Rise::Over;
            if *has_sunk && value.abs() > RECOVERED {
                return Err(AnalysisError::unresolved(
                    "the simulation: a state fell below the range of floats and grew back",
                ));
            }
        }
        Ok(())
    }

    /// Counts the rising states as sunk once they may have lifted themselves.
    fn watch_feedback(&mut self, stepper: &Stepper) -> Result<()> {
        let rising: Vec<usize> = (0..self.rises.len())
            .filter(|state| self.is_rising(*state))
            .collect();
        if rising.is_empty() {
            self.own_growth = 0.0;
            return Ok(());
        }
        let (instance, time) = (stepper.instance, stepper.time());
        let jet = instance.jet_at_time(time, &stepper.slots_at(time)?);
        let linear = Linearisation::among(instance, &jet, |state| rising.contains(&state));
        self.own_growth += linear.growth_bound() * (time - stepper.solver.previous_time());
        if self.own_growth > OWN_GROWTH {
            for state in rising {
                (self.has_sunk[state], self.rises[state]) = (true, Rise::Over);
            }
        }
        Ok(())
    }
}

/// How far the states that have underflowed would have grown since, in e-folds. The solver leaves them at
/// zero, so a predator that has starved never returns, and its prey seems to grow without bound.
pub(super) struct Regrowth(Vec<f64>);

impl Regrowth {
    pub(super) fn new(dimension: usize) -> Self {
        Self(vec![0.0; dimension])
    }

    /// Takes note of a step, and fails once such a state would be back.
    pub(super) fn watch(&mut self, stepper: &Stepper, underflow: &Underflow) -> Result<()> {
        let (state, time) = (stepper.state(), stepper.time());
        let step = time - stepper.solver.previous_time();
        for lost in underflow.lost(state) {
            // What other states feed it would only add to this rate.
            let mut seeded = state.to_vec();
            seeded[lost] = RECOVERED;
            self.0[lost] += step * stepper.instance.field_at_time(time, &seeded)[lost] / RECOVERED;
            if self.0[lost] > libm::log(RECOVERED / UNDERFLOW) {
                return Err(would_return());
            }
        }
        Ok(())
    }
}

pub(super) fn would_return() -> AnalysisError {
    AnalysisError::unresolved(
        "the simulation: a state fell below the range of floats, and would have grown back",
    )
}
