//! A bifurcation diagram in one parameter.

use crate::equilibrium::newton;
use crate::error::{AnalysisError, Result};
use crate::long_run::history_near;
use crate::shares::in_shares;
use crate::{
    Branch, Crossing, Effort, Fate, Linearisation, LongRun, Variation, equilibria, long_run,
};
use lagcheck_models::{Instance, Stop, Work};

/// The most parameter values in one sweep.
const MAX_SWEEP_POINTS: usize = 10_000;
const TASK: &str = "the sweep";

/// What was found at one parameter value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SweepPoint {
    pub value: f64,
    /// Each equilibrium in the domain, and whether it is stable if the linearisation tells.
    pub equilibria: Vec<(Vec<f64>, Option<bool>)>,
    /// The trajectory from the model's history, or from beside the equilibrium if there is none. Its
    /// tail is dropped. It is an error too where the model is undefined or the work ran out, and then
    /// equilibria may be missing.
    pub run: Result<LongRun>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sweep {
    pub points: Vec<SweepPoint>,
    /// The crossings of the equilibrium that `near` means, if it means one.
    pub crossings: Vec<Crossing>,
}

/// Sweeps a parameter. Every point starts afresh, so none depends on another. `progress` is called
/// once for each.
pub fn sweep(
    instance: &Instance,
    near: &[(usize, f64)],
    variation: Variation,
    count: usize,
    progress: impl Fn() + Sync,
) -> Result<Sweep> {
    if !(2..=MAX_SWEEP_POINTS).contains(&count) {
        return Err(AnalysisError::InvalidRequest(format!(
            "a sweep needs 2 to {MAX_SWEEP_POINTS} points"
        )));
    }
    let branch = match Branch::near(instance, near, variation) {
        // A forced model has a long run, and no equilibria.
        _ if !instance.model().is_autonomous() && near.is_empty() => None,
        Err(AnalysisError::NoSuchEquilibrium { .. })
            if near.is_empty() && instance.missing_histories().is_empty() =>
        {
            None
        }
        branch => Some(branch?),
    };
    let crossings = branch
        .as_ref()
        .map(Branch::crossings)
        .transpose()?
        .unwrap_or_default()
        .crossings;
    let values = variation.grid(count);
    let follow = |value: &f64| {
        let branch = branch.as_ref().filter(|_| instance.work().stop().is_none());
        branch?.at(*value).map(|(_, state)| state)
    };
    let followed: Vec<Option<Vec<f64>>> = values.iter().map(follow).collect();

    let work = instance.work();
    let compute = |index: usize, part: &Work| {
        SweepPoint::at(
            &instance.metered(part),
            variation.parameter,
            values[index],
            followed[index].as_deref(),
        )
    };
    let points = in_shares(work, count, compute, &progress)
        .into_iter()
        .map(|(point, _)| point)
        .collect();
    if work.stop() == Some(Stop::Interrupted) {
        return Err(AnalysisError::Interrupted);
    }
    Ok(Sweep { points, crossings })
}

impl SweepPoint {
    /// `followed` is the equilibrium on the branch, if there is one.
    fn at(instance: &Instance, parameter: usize, value: f64, followed: Option<&[f64]>) -> Self {
        let mut listed = Vec::new();
        let mut examine = || {
            AnalysisError::check_work(instance.work(), TASK)?;
            let there = instance.with_value(parameter, value)?;
            let mut found = if there.model().is_autonomous() {
                equilibria(&there, Effort::Quick)?.states
            } else {
                Vec::new()
            };
            let is_new = |own: &&[f64]| {
                !found
                    .iter()
                    .any(|known| newton::is_same(&there, known, own))
            };
            found.extend(followed.filter(is_new).map(<[f64]>::to_vec));
            let is_stable = |state: &[f64]| {
                let count = Linearisation::new(&there, state).and_then(|linear| linear.stability());
                count.ok()?.is_stable()
            };
            listed.extend(found.iter().map(|state| (state.clone(), is_stable(state))));
            AnalysisError::check_work(instance.work(), TASK)?;
            let history = history_near(&there, followed.or(found.last().map(Vec::as_slice)))?;
            let mut run = long_run(&there, history, Effort::Quick)?;
            run.tail = Default::default();
            if let Fate::Equilibrium(state) = &run.fate
                && !there.model().is_autonomous()
            {
                listed.push((state.clone(), None));
            }
            Ok(run)
        };
        let run = examine();
        Self {
            value,
            equilibria: listed,
            run,
        }
    }
}
