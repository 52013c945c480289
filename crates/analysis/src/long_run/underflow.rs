//! States at the small end of the range of floats.

use crate::error::{AnalysisError, Result};
use lagcheck_models::Instance;

/// Below this the solver's absolute tolerance takes a state's digits, and perhaps its sign.
pub(crate) const UNDERFLOW: f64 = 1e-290;
/// A state this small is about to underflow, and its further course tells nothing.
pub(crate) const SUNK: f64 = 1e-250;
/// A state that has underflowed and is back at this size is growing, not jittering.
pub(crate) const RECOVERED: f64 = 1e-200;
/// Far below the scale of any model, so that nothing lies between a state this small and zero.
pub(crate) const NEGLIGIBLE: f64 = 1e-30;

/// Which states have underflowed.
pub(crate) struct Underflow(pub(crate) Vec<bool>);

impl Underflow {
    pub(crate) fn new(dimension: usize) -> Self {
        Self(vec![false; dimension])
    }

    /// Those that are still down.
    pub(super) fn lost<'a>(&'a self, state: &'a [f64]) -> impl Iterator<Item = usize> + 'a {
        (0..state.len()).filter(|index| self.0[*index] && state[*index].abs() < UNDERFLOW)
    }

    /// Fails if such a state has grown back, since nothing after that can be trusted.
    pub(crate) fn watch(&mut self, state: &[f64]) -> Result<()> {
        for (has_sunk, value) in self.0.iter_mut().zip(state) {
            *has_sunk |= *value != 0.0 && value.abs() < UNDERFLOW;
            if *has_sunk && value.abs() > RECOVERED {
                return Err(AnalysisError::unresolved(
                    "the simulation: a state fell below the range of floats and grew back",
                ));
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
    pub(super) fn watch(
        &mut self,
        instance: &Instance,
        underflow: &Underflow,
        state: &[f64],
        step: f64,
    ) -> Result<()> {
        for lost in underflow.lost(state) {
            // What other states feed it would only add to this rate.
            let mut seeded = state.to_vec();
            seeded[lost] = RECOVERED;
            self.0[lost] += step * instance.field(&seeded)[lost] / RECOVERED;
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
