//! A bifurcation diagram in one parameter.

use crate::error::{AnalysisError, Result};
use crate::long_run::history_near;
use crate::{Branch, Crossing, Effort, Linearisation, LongRun, Variation, equilibria, long_run};
use lagcheck_models::Instance;
use rayon::prelude::*;

/// The most parameter values in one sweep.
const MAX_SWEEP_POINTS: usize = 10_000;

/// What was found at one parameter value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SweepPoint {
    pub value: f64,
    /// Each equilibrium in the domain, and whether it is stable if the linearisation tells.
    pub equilibria: Vec<(Vec<f64>, Option<bool>)>,
    /// The trajectory from the model's history, or from beside the equilibrium if there is none. Its
    /// tail is dropped.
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
        Err(AnalysisError::NoSuchEquilibrium { .. })
            if near.is_empty() && instance.missing_histories().is_empty() =>
        {
            None
        }
        branch => Some(branch?),
    };
    let point = |value: f64| {
        let there = instance.with_value(variation.parameter, value)?;
        let mut found = equilibria(&there, Effort::Quick)?.states;
        let own = branch
            .as_ref()
            .and_then(|branch| branch.at(value))
            .map(|(_, state)| state);
        found.extend(own.clone().filter(|own| {
            !found
                .iter()
                .any(|known| crate::equilibrium::newton::is_same(&there, known, own))
        }));
        let mut run = history_near(&there, own.as_deref().or(found.last().map(Vec::as_slice)))
            .and_then(|history| long_run(&there, history, Effort::Quick));
        run.iter_mut().for_each(|run| run.tail = Default::default());
        let is_stable = |state: &[f64]| {
            Linearisation::new(&there, state)
                .and_then(|linear| linear.stability())
                .ok()?
                .is_stable()
        };
        let equilibria = found
            .iter()
            .map(|state| (state.clone(), is_stable(state)))
            .collect();
        progress();
        Ok(SweepPoint {
            value,
            equilibria,
            run,
        })
    };
    let points = variation
        .grid(count)
        .into_par_iter()
        .with_max_len(1)
        .map(point)
        .collect::<Vec<_>>()
        .into_iter()
        .collect::<Result<_>>()?;
    let crossings = branch
        .map(|branch| branch.crossings())
        .transpose()?
        .unwrap_or_default()
        .crossings;
    Ok(Sweep { points, crossings })
}
