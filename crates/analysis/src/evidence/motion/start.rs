//! The history that a solution starts from.

use crate::error::{AnalysisError, Result};
use lagcheck_models::{Instance, Interval, Real};
use lagcheck_solver::History;

/// How often the past is halved to show that a history is not negative.
const HALVINGS: u32 = 6;
/// A forcing that moves a state at all does so at one of these times, but for a brief one.
const MOMENTS: [f64; 3] = [0.0, 0.73, 41.9];

/// The history: the model's own, or for each state `[level, swing, rate]` of
/// `level*(1 + swing*sin(rate*t))`. An initial value that is an integral of the history stays one.
#[derive(Clone, Debug, PartialEq)]
pub enum Start {
    Own,
    Waves(Vec<[f64; 3]>),
}

impl Start {
    /// Whether it is a sampled history that stays at an equilibrium, which no theorem on the long run means to include.
    pub fn is_at_rest(&self, instance: &Instance) -> bool {
        let Self::Waves(waves) = self else {
            return false;
        };
        if waves.len() != instance.model().dimension()
            || waves.iter().any(|[_, swing, rate]| swing * rate != 0.0)
        {
            return false;
        }
        let levels: Vec<Interval> = waves
            .iter()
            .map(|[level, ..]| Interval::new(level.next_down(), level.next_up()))
            .collect();
        let (slots, parameters) = (instance.steady_slots(&levels), instance.enclosed_values());
        MOMENTS.into_iter().all(|time| {
            let field = instance.field_at_slots(&parameters, Interval::point(time), &slots);
            field.iter().all(|slope| slope.contains(0.0))
        })
    }

    pub(super) fn history<'a>(&'a self, instance: &'a Instance) -> Result<History<'a>> {
        /// The work of one sine.
        const WAVE_COST: u64 = 20;
        match self {
            Self::Own => Ok(instance.solver_history()?),
            Self::Waves(waves) if waves.len() != instance.model().dimension() => Err(
                AnalysisError::InvalidRequest("a history needs one wave for each state".to_owned()),
            ),
            Self::Waves(waves) => {
                let history = History::new(move |time, state| {
                    instance.work().spend(WAVE_COST * waves.len() as u64);
                    for (value, [level, swing, rate]) in state.iter_mut().zip(waves) {
                        *value = level * (1.0 + swing * libm::sin(rate * time));
                    }
                });
                let history = history.with_slope(|state, time| {
                    let [level, swing, rate] = waves[state];
                    level * swing * rate * libm::cos(rate * time)
                });
                let initial = |state: usize| {
                    instance
                        .integral_after(waves, state)
                        .map_or(waves[state][0], |(value, _)| value)
                };
                Ok(history.with_initial(&(0..waves.len()).map(initial).collect::<Vec<_>>()))
            }
        }
    }

    /// A state's value at `t = 0`.
    pub(super) fn initial(&self, instance: &Instance, state: usize) -> Real {
        match self {
            Self::Own => instance.enclose_initial(&instance.exact_values(), state),
            Self::Waves(waves) => instance
                .integral_after(waves, state)
                .map_or_else(|| waves[state][0].into(), |(_, enclosure)| enclosure),
        }
    }

    /// Whether a state starts below zero in floats, though it may not in truth.
    pub(super) fn may_be_negative_by_rounding(&self, instance: &Instance, state: usize) -> bool {
        *self == Self::Own
            && instance.initial(state).is_some_and(|value| value < 0.0)
            && self.initial(instance, state).interval().contains(0.0)
    }

    /// Whether no state is negative up to `t = 0`, as far back as the equations read it.
    pub(super) fn is_nonnegative(&self, instance: &Instance) -> bool {
        match self {
            Self::Waves(waves) => waves.iter().enumerate().all(|(state, [level, swing, _])| {
                *level >= 0.0
                    && swing.abs() <= 1.0
                    && self.initial(instance, state).interval().lo() >= 0.0
            }),
            Self::Own => {
                let parameters = instance.exact_values();
                instance.slot_delays().all(|(state, delay)| match delay {
                    0.0 => instance.enclose_initial(&parameters, state).interval().lo() >= 0.0,
                    _ => holds_over(Interval::new(-delay, 0.0), HALVINGS, &|times| {
                        instance
                            .enclose_history(&parameters, state, times)
                            .interval()
                            .lo()
                            >= 0.0
                    }),
                })
            }
        }
    }
}

fn holds_over(times: Interval, halvings: u32, test: &impl Fn(Interval) -> bool) -> bool {
    test(times)
        || halvings > 0
            && times
                .split(times.mid())
                .into_iter()
                .all(|half| holds_over(half, halvings - 1, test))
}
