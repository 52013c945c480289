//! A model's own history and initial value, for the solver.

use crate::{Instance, Name};
use lagcheck_solver::History;

/// The model cannot be simulated as written, because some states have no history.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a simulation needs a history for {}", list(.states))]
#[non_exhaustive]
pub struct MissingHistory {
    /// The states without one.
    pub states: Vec<Name>,
}

fn list(states: &[Name]) -> String {
    let names: Vec<String> = states.iter().map(|name| format!("`{name}`")).collect();
    names.join(", ")
}

impl Instance {
    /// The history and the initial value as written. Any other [`History`] suits
    /// [`Self::system`] as well.
    pub fn solver_history(&self) -> Result<History<'_>, MissingHistory> {
        let states = self.missing_histories();
        if !states.is_empty() {
            return Err(MissingHistory { states });
        }
        let initial: Vec<f64> = (0..self.model().dimension())
            .map(|state| self.initial(state).unwrap_or(f64::NAN))
            .collect();
        // An initial value may be an integral, too costly to compute at every reading.
        let stand_ins = initial.clone();
        let value = move |state: usize, time: f64| {
            self.written_history(state, time)
                .unwrap_or(stand_ins[state])
        };
        let history = if self.has_constant_history() {
            History::constant(
                &(0..initial.len())
                    .map(|state| value(state, 0.0))
                    .collect::<Vec<_>>(),
            )
        } else {
            History::by_state(value)
                .with_slope(|state, time| self.history_slope(state, time))
                .with_interruptions(|span| self.history_interruptions(span))
        };
        Ok(history.with_initial(&initial))
    }
}
