//! What one solution does in the long run.

use crate::outcome::{Answer, Doubt, Evidence, Known, Observed, Obstacle, Values};
use lagcheck_analysis::AnalysisError;
use lagcheck_analysis::evidence::motion::{Behaviour, Ending, Positivity};
use lagcheck_models::{Name, Real};

/// The limits inferior and superior of a state.
#[derive(Clone, Debug)]
pub(crate) struct Limits {
    pub(crate) least: Real,
    pub(crate) greatest: Real,
}

pub(crate) struct Run {
    pub(super) states: Vec<Name>,
    pub(super) behaviour: Behaviour,
}

fn simulated<T>(value: T) -> Answer<Known<T>> {
    Ok(Known::doubted(value, Doubt::Simulation))
}

impl Run {
    pub(crate) fn fate(&self) -> Answer<Known<Observed>> {
        match &self.behaviour.ending {
            Ending::Equilibrium(_) => simulated(Observed::Settles),
            Ending::Cycle { .. } => simulated(Observed::Oscillates),
            Ending::Unbounded { .. } => simulated(Observed::Unbounded),
            Ending::Open(AnalysisError::Soaring) => Err(Obstacle::MayBeUnbounded),
            Ending::Open(reason) | Ending::Confined { reason, .. } => Err(reason.clone().into()),
        }
    }

    pub(crate) fn is_bounded(&self) -> Answer<Known<bool>> {
        if matches!(self.behaviour.ending, Ending::Confined { .. }) {
            return simulated(true);
        }
        Ok(self.fate()?.map(|fate| *fate != Observed::Unbounded))
    }

    /// `None` at an equilibrium.
    pub(crate) fn period(&self) -> Answer<Known<Option<Real>>> {
        match &self.behaviour.ending {
            Ending::Equilibrium(_) => simulated(None),
            Ending::Cycle { period, .. } => simulated(Some((*period).into())),
            Ending::Unbounded { .. } => Err(Obstacle::Unbounded),
            Ending::Open(reason) | Ending::Confined { reason, .. } => Err(reason.clone().into()),
        }
    }

    pub(crate) fn limits(&self, state: usize) -> Answer<Known<Limits>> {
        match &self.behaviour.ending {
            Ending::Equilibrium(limit) => {
                let value = &limit.enclosure.value()[state];
                simulated(Limits {
                    least: value.clone(),
                    greatest: value.clone(),
                })
            }
            Ending::Cycle {
                least, greatest, ..
            }
            | Ending::Confined {
                least, greatest, ..
            } => simulated(Limits {
                least: least[state].into(),
                greatest: greatest[state].into(),
            }),
            Ending::Unbounded { .. } => Err(Obstacle::Unbounded),
            Ending::Open(reason) => Err(reason.clone().into()),
        }
    }

    /// The limit superior, which for a solution that soars is likely to break any bound.
    pub(crate) fn upper_limit(&self, state: usize) -> Answer<Known<Real>> {
        match self.behaviour.ending {
            Ending::Unbounded { .. } | Ending::Open(AnalysisError::Soaring) => {
                Err(Obstacle::MayBeUnbounded)
            }
            Ending::Equilibrium(_)
            | Ending::Cycle { .. }
            | Ending::Confined { .. }
            | Ending::Open(_) => Ok(self.limits(state)?.map(|limits| limits.greatest.clone())),
        }
    }

    pub(crate) fn stays_positive(&self, evidence: &mut Vec<Evidence>) -> Answer<Known<bool>> {
        match &self.behaviour.positivity {
            Positivity::Kept => simulated(true),
            Positivity::Lost { state, time, value } => {
                let state = self.states[*state].clone();
                evidence.push(Evidence::TurnsNegative {
                    time: *time,
                    state,
                    value: *value,
                });
                simulated(false)
            }
            Positivity::Open(reason) => Err(reason.clone().into()),
        }
    }

    pub(crate) fn describe(&self) -> Option<Evidence> {
        let time = self.behaviour.time;
        match &self.behaviour.ending {
            Ending::Equilibrium(limit) => Some(Evidence::Settled {
                time,
                at: Values::new(&self.states, &limit.point),
            }),
            Ending::Cycle { period, .. } => Some(Evidence::OnCycle {
                time,
                period: period.mid(),
            }),
            Ending::Unbounded { state, value } => Some(Evidence::Unbounded {
                time,
                state: self.states[*state].clone(),
                value: *value,
            }),
            Ending::Confined { .. } | Ending::Open(_) => None,
        }
    }
}
