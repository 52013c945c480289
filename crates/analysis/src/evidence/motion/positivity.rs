//! Whether a solution is never negative. A run shows that only so far; the rest of time needs a reason.

use super::Start;
use super::orthant::guards_face;
use crate::Linearisation;
use crate::error::{AnalysisError, Result};
use crate::long_run::underflow::SUNK;
use crate::long_run::{Cycle, Dip, Limit, Rest, Run, Signs};
use lagcheck_models::{Instance, Interval};

/// A dip this many times the errors of all steps added up needs no second run.
const DEEP: f64 = 10.0;
/// Two runs show the same dip if its times agree this closely. One made of error moves with the tolerance.
const SAME_TIME: f64 = 1e-4;
/// A run goes on until the lowest value is known to this factor.
const ABOUT: f64 = 1.01;
/// A decay is a single exponential if its rates over two epochs agree this closely.
const SAME_RATE: f64 = 1e-5;
/// By the time a state is this small, any slower mode has shown in it.
const LONG_DECAY: f64 = 1e-100;
/// The range of a cycle is widened by this share, to hold the solution that approaches it.
const MARGIN: f64 = 0.01;

/// Whether no state is ever negative.
#[derive(Clone, Debug)]
pub enum Positivity {
    Kept,
    /// First negative at about `time`; `value` is about the lowest that it reaches.
    Lost {
        state: usize,
        time: f64,
        value: f64,
    },
    Open(AnalysisError),
}

/// What the equations and the history say before any run.
pub(super) struct Guards {
    /// For each state, whether it cannot be the first to turn negative.
    faces: Vec<bool>,
    has_nonnegative_history: bool,
}

/// What one run says.
pub(super) enum Sighting {
    Kept,
    Dipped { dip: Dip, is_deep: bool },
    Open(AnalysisError),
}

fn open(reason: &str) -> AnalysisError {
    AnalysisError::unresolved(format!("whether the solution stays positive: {reason}"))
}

impl Guards {
    pub(super) fn new(instance: &Instance, parameters: &[Interval], start: &Start) -> Self {
        let orthant = vec![Interval::new(0.0, f64::INFINITY); instance.model().dimension()];
        Self {
            faces: (0..orthant.len())
                .map(|state| guards_face(instance, parameters, &orthant, state))
                .collect(),
            has_nonnegative_history: start.is_nonnegative(instance),
        }
    }

    /// Whether no state can turn negative, whatever a run does.
    pub(super) fn suffice(&self) -> bool {
        self.has_nonnegative_history && !self.faces.contains(&false)
    }

    /// Makes the run watch the states that could be the first to turn negative.
    pub(super) fn watch(&self, run: &mut Run) {
        let is_exposed = |state: &usize| !(self.faces[*state] && self.has_nonnegative_history);
        run.signs = Signs::new(
            (0..self.faces.len()).filter(is_exposed),
            run.stepper.state(),
        );
    }

    /// Judges a run that has ended with `limit`, and takes it further if that can tell more.
    pub(super) fn judge(&self, run: &mut Run, start: &Start, limit: &Result<Limit>) -> Sighting {
        let instance = run.instance();
        let has_left_history = instance
            .slot_delays()
            .all(|(_, delay)| run.stepper.time() >= delay)
            && run.signs.dip.is_none()
            && !run.signs.has_grazed;
        if self.suffice() || has_left_history && !self.faces.contains(&false) {
            // A solution can leave the boundary where it is not unique, as that of `x' = -sqrt(abs(x))`.
            let has_escaped =
                |state: usize| run.ever[state].lo() < -DEEP * run.accumulated_error(state) - SUNK;
            return if (0..self.faces.len()).any(has_escaped) {
                Sighting::Open(open(
                    "the equations keep it so, yet a simulation turns negative",
                ))
            } else {
                Sighting::Kept
            };
        }
        let lasts = match limit {
            Ok(Limit::Rest(rest)) => self.lasts_at_rest(run, rest),
            Ok(Limit::Cycle(cycle)) => Ok(self.lasts_on_cycle(run, cycle)),
            Ok(Limit::Unsettled) => Ok(false),
            Err(error) => Err(error.clone()),
        };
        match (run.signs.dip, lasts) {
            (Some(dip), _)
                if dip.time == 0.0 && start.may_be_negative_by_rounding(instance, dip.state) =>
            {
                Sighting::Open(open("a state starts within rounding of zero"))
            }
            (Some(dip), _) => Sighting::Dipped {
                dip,
                is_deep: dip.time == 0.0
                    && start.initial(instance, dip.state).interval().hi() < 0.0
                    || dip.lowest < -DEEP * run.accumulated_error(dip.state),
            },
            (None, Err(error)) => Sighting::Open(error),
            (None, Ok(_)) if run.signs.has_grazed => {
                Sighting::Open(open("a state comes within its error of zero"))
            }
            (None, Ok(true)) => run
                .stepper
                .require_trust(false)
                .map_or_else(Sighting::Open, |()| Sighting::Kept),
            (None, Ok(false)) => Sighting::Open(open(
                "it does as far as it was followed, but nothing shows that it must",
            )),
        }
    }

    /// The states that could be the first to turn negative in a solution that stays within `region`.
    fn exposed_within(&self, run: &Run, region: &[Interval]) -> Vec<usize> {
        let is_safe = |state: usize| {
            self.faces[state]
                || region[state].lo() > 0.0
                || guards_face(run.instance(), &run.parameters, region, state)
        };
        (0..region.len()).filter(|state| !is_safe(*state)).collect()
    }

    fn lasts_on_cycle(&self, run: &Run, cycle: &Cycle) -> bool {
        let widened = |state: usize| {
            let range = cycle.least[state]
                .hull(cycle.greatest[state])
                .hull(run.epoch[state]);
            // One that has underflowed is not zero.
            let faint = if run.is_unmoved(state) {
                range.hi()
            } else {
                range.hi().max(SUNK)
            };
            range.hull(Interval::point(faint)) * Interval::around(1.0, MARGIN)
        };
        let region: Vec<Interval> = (0..self.faces.len()).map(widened).collect();
        self.exposed_within(run, &region).is_empty()
    }

    /// Follows the run until no state can turn negative any more, or one has and can go no lower.
    fn lasts_at_rest(&self, run: &mut Run, rest: &Rest) -> Result<bool> {
        let mut marks = vec![(run.stepper.time(), run.stepper.state().to_vec())];
        // For each state, the rate at which it was last seen to decay as a single exponential.
        let mut rates: Vec<Option<f64>> = vec![None; self.faces.len()];
        loop {
            match (rest.confinement(run), run.signs.dip) {
                (Some(region), Some(dip)) if region[dip.state].lo() >= ABOUT * dip.lowest => {
                    return Ok(false);
                }
                (Some(region), None) => {
                    let exposed = self
                        .exposed_within(run, &region)
                        .into_iter()
                        .map(|state| rates[state]);
                    if let Some(rates) = exposed.collect::<Option<Vec<f64>>>() {
                        let fastest = rates.into_iter().reduce(f64::min);
                        return fastest.map_or(Ok(true), |rate| {
                            outlasts_oscillations(run.instance(), rest, rate)
                        });
                    }
                }
                (Some(_), Some(_)) | (None, _) => {}
            }
            let is_moving = run.epoch.iter().any(|range| range.width() > SUNK);
            if !(is_moving && run.advance()?) {
                return Ok(false);
            }
            marks.push((run.stepper.time(), run.stepper.state().to_vec()));
            if let [.., first, second, third] = &marks[..] {
                for (state, known) in rates.iter_mut().enumerate() {
                    let rate = |from: &(f64, Vec<f64>), to: &(f64, Vec<f64>)| {
                        libm::log(to.1[state] / from.1[state]) / (to.0 - from.0)
                    };
                    let (earlier, later) = (rate(first, second), rate(second, third));
                    if (SUNK..LONG_DECAY).contains(&third.1[state]) {
                        *known = ((later - earlier).abs() < -SAME_RATE * later).then_some(later);
                    }
                }
            }
        }
    }
}

/// Whether every mode that decays as slowly as `rate` is free of oscillation.
fn outlasts_oscillations(instance: &Instance, rest: &Rest, rate: f64) -> Result<bool> {
    let wanted = 2 * rest.point.len() + 1;
    let roots = Linearisation::new(instance, &rest.point)?.rightmost_roots(wanted)?;
    let slower = roots.iter().take_while(|root| root.re >= ABOUT * rate);
    Ok(slower.clone().count() < wanted && slower.into_iter().all(|root| root.im == 0.0))
}

impl Sighting {
    /// Whether only a run at another tolerance can tell it from error.
    pub(super) fn needs_confirming(&self) -> bool {
        matches!(self, Self::Dipped { is_deep: false, .. })
    }

    /// What this run and the others say together.
    pub(super) fn conclude<'a>(self, mut others: impl Iterator<Item = &'a Self>) -> Positivity {
        let disagrees = |other: &&Self| !match (&self, other) {
            (Self::Kept, Self::Kept) | (Self::Open(_), _) => true,
            (
                Self::Dipped { dip, is_deep },
                Self::Dipped {
                    dip: again,
                    is_deep: is_deep_again,
                },
            ) => {
                let reaches = |a: &Dip, b: &Dip| a.lowest <= 0.5 * b.first;
                *is_deep && *is_deep_again
                    || dip.state == again.state
                        && (dip.time - again.time).abs() <= SAME_TIME * dip.time
                        && reaches(dip, again)
                        && reaches(again, dip)
            }
            (Self::Kept | Self::Dipped { .. }, _) => false,
        };
        match (others.find(disagrees), self) {
            (Some(Self::Open(error @ AnalysisError::OutOfWork { .. })), _) => {
                Positivity::Open(error.clone())
            }
            (Some(_), _) => Positivity::Open(open("two simulations disagree")),
            (None, Self::Kept) => Positivity::Kept,
            (None, Self::Dipped { dip, .. }) => Positivity::Lost {
                state: dip.state,
                time: dip.time,
                value: dip.lowest,
            },
            (None, Self::Open(error)) => Positivity::Open(error),
        }
    }
}
