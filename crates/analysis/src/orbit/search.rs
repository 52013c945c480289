//! Where a first guess of an orbit comes from: a simulation, or a Hopf point.

use super::family::continue_from_hopf;
use super::profile::Profile;
use super::scarcity::scarce;
use super::{OrbitSource, Refined, TASK};
use crate::error::{AnalysisError, Result};
use crate::long_run::{Limit, Run, Settings, Shape, disturbed};
use crate::{
    Branch, Crossing, Effort, Linearisation, Trace, Variation, describe_state, equilibrium,
};
use lagcheck_models::{Forcing, Instance, Interval, Work};
use lagcheck_solver::History;

/// The most parameters in which Hopf points are sought, and the most points tried in each.
const MAX_PARAMETERS: usize = 12;
const MAX_HOPF_POINTS: usize = 3;
/// The multiples of a parameter's value between which they are sought.
const RANGE: [f64; 2] = [0.02, 4.0];
/// Where every simulation comes to rest there is seldom an orbit, so the search for an unstable one gets
/// only one part in this many of the work. Without a limit it gets that of a claim's ten seconds.
const PARTS: u64 = 4;
const NOMINAL_WORK: u64 = 10 * Work::SECOND;

pub(super) fn require_collocation(instance: &Instance) -> Result<()> {
    let aperiodic =
        (instance.forcing() == Forcing::Other).then_some("a forcing that is not periodic");
    AnalysisError::refuse(
        instance.model().unlinearised_kind().or(aperiodic),
        "collocated orbits",
    )
}

/// What a simulation gives.
enum Lead {
    Cycle(Profile),
    Rest(Vec<f64>),
    Unsettled,
}

fn simulate(instance: &Instance, history: History<'_>, mut settings: Settings) -> Result<Lead> {
    settings.tests_attraction = false;
    let mut run = Run::new(instance, history, settings)?;
    Ok(match run.settle()? {
        Limit::Cycle(cycle) if cycle.shape == Shape::Swinging => {
            let (start, period) = (run.stepper.time(), cycle.period.mid());
            let mut trace = Trace::record_metered(&mut run.stepper, start + period, usize::MAX)?;
            // What is left of a state that dies out is no part of the orbit.
            for (state, _) in cycle
                .greatest
                .iter()
                .enumerate()
                .filter(|(_, greatest)| **greatest == Interval::ZERO)
            {
                trace
                    .states
                    .iter_mut()
                    .for_each(|states| states[state] = 0.0);
            }
            let profile = Profile::from_trace(
                &trace,
                period,
                (run.forcing != Forcing::None).then(|| libm::fmod(start, period)),
            );
            let scarce = scarce(instance, &profile);
            Lead::Cycle(profile.with_logarithms(&scarce))
        }
        Limit::Cycle(cycle) if cycle.shape == Shape::Constant => {
            Lead::Rest(cycle.ranges().into_iter().map(Interval::mid).collect())
        }
        Limit::Rest(rest) => Lead::Rest(rest.point),
        Limit::Cycle(_) | Limit::Unsettled => Lead::Unsettled,
    })
}

impl Refined {
    pub(crate) fn find(instance: &Instance, near: &[(usize, f64)]) -> Result<Self> {
        require_collocation(instance)?;
        let centre = equilibrium(instance, near);
        let has_history = instance.missing_histories().is_empty();
        // The model's history can stand in for an equilibrium, unless one was asked for.
        if !has_history || !near.is_empty() {
            centre.clone()?;
        }
        let own = || instance.solver_history().ok();
        let beside = || centre.as_deref().ok().map(disturbed);
        let mut histories: [(&dyn Fn() -> _, _); 2] = [
            (&own, OrbitSource::History),
            (&beside, OrbitSource::BesideEquilibrium),
        ];
        histories.rotate_left(usize::from(!near.is_empty()));
        // Beside a weakly stable equilibrium, a longer run is cheaper than a vain continuation.
        let is_stable = |state: &Vec<f64>| {
            let count = Linearisation::new(instance, state).and_then(|linear| linear.stability());
            count.is_ok_and(|count| count.is_stable() == Some(true))
        };
        let effort = if centre.as_ref().is_ok_and(is_stable) {
            Effort::Standard
        } else {
            Effort::Quick
        };
        let mut failure = AnalysisError::unresolved(
            "a periodic orbit: no simulation settles on one, and none continues from a Hopf point",
        );
        let mut rests = Vec::new();
        // A solution that nears its cycle slowly is caught by a loose match, or else by a longer run.
        let attempts = [
            Settings::of(effort),
            Settings::LOOSE,
            Settings::of(Effort::Standard),
        ];
        for (history, source) in histories
            .into_iter()
            .filter(|(history, _)| history().is_some())
        {
            let mut rest = None;
            for (attempt, settings) in attempts
                .into_iter()
                .enumerate()
                .take(if effort == Effort::Quick { 3 } else { 2 })
            {
                match history().map(|history| simulate(instance, history, settings)) {
                    Some(Ok(Lead::Cycle(guess))) => match Self::new(instance, guess, source) {
                        // A solution also lingers near an unstable orbit. One that stays there has kept to a symmetry.
                        Ok(orbit)
                            if attempt != 1
                                || Self::is_stable(orbit.leading_modulus(0.0)) == Some(true) =>
                        {
                            return Ok(orbit);
                        }
                        Ok(_) => {}
                        Err(error) => failure = error,
                    },
                    Some(Ok(Lead::Rest(point))) => {
                        rest = Some(point);
                        break;
                    }
                    Some(Ok(Lead::Unsettled)) => {}
                    Some(Err(_)) | None => break,
                }
            }
            rests.push(rest);
            AnalysisError::check_work(instance.work(), TASK)?;
        }
        let rests: Option<Vec<Vec<f64>>> = rests.into_iter().collect();
        let rest = rests.and_then(|rests| rests.into_iter().next());
        let found =
            centre
                .as_deref()
                .ok()
                .and_then(|state| match (&rest, instance.work().left()) {
                    (None, _) => Self::from_any_hopf(instance, state, u64::MAX),
                    (Some(_), left) => {
                        let share = if left == u64::MAX { NOMINAL_WORK } else { left } / PARTS;
                        instance.within(share, |instance| {
                            Self::from_any_hopf(instance, state, share / 2)
                        })
                    }
                });
        found.map(Ok).unwrap_or_else(|| {
            AnalysisError::check_work(instance.work(), TASK)?;
            Err(rest.map_or(failure, |point| AnalysisError::unresolved(format!(
                "a periodic orbit: the solution settles at the equilibrium {}, and a brief search from Hopf points found none",
                describe_state(instance, &point)
            ))))
        })
    }

    /// Tries the parameters in turn, each with at most the work `each`.
    fn from_any_hopf(instance: &Instance, state: &[f64], each: u64) -> Option<Self> {
        let model = instance.model();
        let parameters = model
            .delay_parameters()
            .into_iter()
            .chain(model.coefficient_parameters());
        let continued = |parameter: usize| {
            let value = instance.values()[parameter];
            let ends = if value == 0.0 {
                [-1.0, 1.0]
            } else {
                RANGE.map(|factor| factor * value)
            };
            let variation =
                Variation::new(parameter, ends[0].min(ends[1]), ends[0].max(ends[1])).ok()?;
            instance.within(each, |instance| {
                Self::from_branch(instance, &Branch::through(instance, state, variation)?).ok()
            })
        };
        parameters
            .take(MAX_PARAMETERS)
            .take_while(|_| instance.work().stop().is_none())
            .find_map(continued)
    }

    pub(crate) fn from_branch(instance: &Instance, branch: &Branch) -> Result<Self> {
        require_collocation(instance)?;
        let parameter = branch.variation.parameter;
        let scan = branch.crossings()?;
        let mut points: Vec<&Crossing> = scan.hopf_points().collect();
        let distance = |point: &Crossing| (point.value - instance.values()[parameter]).abs();
        points.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        let mut outcome = Err(AnalysisError::unresolved(
            "a periodic orbit: there is no Hopf point in the range",
        ));
        for point in points.into_iter().take(MAX_HOPF_POINTS) {
            outcome = outcome.or_else(|_| Self::from_hopf(instance, parameter, point));
        }
        outcome
    }

    pub(super) fn from_hopf(
        instance: &Instance,
        parameter: usize,
        hopf: &Crossing,
    ) -> Result<Self> {
        require_collocation(instance)?;
        Self::new(
            instance,
            continue_from_hopf(instance, parameter, hopf)?,
            OrbitSource::Hopf {
                parameter,
                value: hopf.value,
            },
        )
    }
}
