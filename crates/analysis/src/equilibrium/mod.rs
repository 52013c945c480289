//! Equilibria: all of them, or the one that a guess means.

mod multistart;
pub(crate) mod newton;
mod subdivision;

use crate::error::{AnalysisError, Result};
use crate::format::describe_state;
use lagcheck_models::{Domain, Instance};

/// How hard to look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// For one of thousands of samples.
    Quick,
    Standard,
    /// For confirming a result: simulations run at a far tighter tolerance.
    Thorough,
}

/// The equilibria that a search found in the domain, in lexicographic order.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Equilibria {
    pub states: Vec<Vec<f64>>,
    /// There are infinitely many, or too many to list, and `states` holds only some.
    pub is_partial: bool,
}

impl Equilibria {
    /// Those with every component positive.
    pub fn interior(&self) -> impl Iterator<Item = &Vec<f64>> {
        self.states
            .iter()
            .filter(|state| state.iter().all(|value| *value > 0.0))
    }
}

/// Collects the distinct equilibria that Newton's method reaches.
struct Collector<'a> {
    instance: &'a Instance,
    found: Equilibria,
    singular: usize,
}

impl Collector<'_> {
    const MAX_LISTED: usize = 2_000;
    /// Several equilibria with a singular Jacobian are taken for points of a continuum.
    const MAX_SINGULAR: usize = 8;

    fn try_from(&mut self, guess: &[f64]) {
        let instance = self.instance;
        let Some(state) = newton::solve(instance, guess).filter(|state| in_domain(instance, state))
        else {
            return;
        };
        if self
            .found
            .states
            .iter()
            .any(|known| newton::is_same(instance, known, &state))
        {
            return;
        }
        let is_singular = newton::is_singular(instance, &state);
        if is_singular && newton::is_asymptote(instance, &state) {
            return;
        }
        self.singular += usize::from(is_singular);
        if newton::is_blurred(instance, &state)
            || self.found.states.len() >= Self::MAX_LISTED
            || (is_singular && self.singular > Self::MAX_SINGULAR)
        {
            self.found.is_partial = true;
        } else {
            self.found.states.push(state);
        }
    }
}

pub(crate) fn in_domain(instance: &Instance, state: &[f64]) -> bool {
    instance.model().domain() == Domain::Real || state.iter().all(|value| *value >= 0.0)
}

pub(crate) fn require_autonomous(instance: &Instance) -> Result<()> {
    if instance.model().is_autonomous() {
        Ok(())
    } else {
        Err(AnalysisError::NotAutonomous)
    }
}

/// Searches the domain, its boundary included, for every equilibrium.
pub fn equilibria(instance: &Instance, effort: Effort) -> Result<Equilibria> {
    require_autonomous(instance)?;
    let mut collector = Collector {
        instance,
        found: Equilibria::default(),
        singular: 0,
    };
    multistart::search(&mut collector, effort);
    if effort != Effort::Quick {
        subdivision::search(&mut collector);
    }
    let mut found = collector.found;
    // Rounding first keeps the last bit of one component from deciding the order.
    let key = |state: &Vec<f64>| state.iter().map(|value| *value as f32).collect::<Vec<_>>();
    found.states.sort_by(|a, b| {
        key(a)
            .partial_cmp(&key(b))
            .unwrap_or(std::cmp::Ordering::Equal)
    });
    Ok(found)
}

/// The equilibrium nearest to `near`, which gives values for some states by number. With no values,
/// the one equilibrium whose components are all positive.
pub fn equilibrium(instance: &Instance, near: &[(usize, f64)]) -> Result<Vec<f64>> {
    require_autonomous(instance)?;
    let distance = |state: &[f64]| {
        near.iter()
            .map(|(index, value)| (state[*index] - value).abs())
            .sum::<f64>()
    };
    let mut guess = vec![1.0; instance.model().dimension()];
    near.iter()
        .for_each(|(index, value)| guess[*index] = *value);
    let reached = newton::solve(instance, &guess)
        .filter(|state| !near.is_empty() && in_domain(instance, state));
    if let Some(state) = reached.as_ref().filter(|_| near.len() == guess.len())
        && state
            .iter()
            .zip(&guess)
            .all(|(found, given)| (found - given).abs() <= 1e-3 * given.abs())
    {
        return Ok(state.clone());
    }

    let mut all = equilibria(instance, Effort::Thorough)?;
    let is_new = |state: &Vec<f64>| {
        !all.states
            .iter()
            .any(|known| newton::is_same(instance, known, state))
    };
    let reached = reached.filter(|state| is_new(state) && !newton::is_asymptote(instance, state));
    all.states.extend(reached);
    let least = all
        .states
        .iter()
        .map(|state| distance(state))
        .fold(f64::INFINITY, f64::min);
    let slack = 1e-9 * (least + crate::linear::max_norm(&guess).min(1.0) * 1e-3);
    all.states.retain(|state| distance(state) <= least + slack);
    let interior: Vec<&Vec<f64>> = all.interior().collect();
    match (all.states.as_slice(), interior.as_slice()) {
        ([only], _) if !near.is_empty() => Ok(only.clone()),
        (_, [only]) => Ok((*only).clone()),
        _ => Err(AnalysisError::NoSuchEquilibrium {
            wanted: if near.is_empty() {
                "without `near` there must be exactly one equilibrium with all components positive"
            } else {
                "`near` must single out one equilibrium"
            },
            candidates: all
                .states
                .iter()
                .map(|state| describe_state(instance, state))
                .collect(),
        }),
    }
}

/// The equilibrium that Newton's method reaches from a full guess, whether in the domain or not.
pub fn equilibrium_from(instance: &Instance, guess: &[f64]) -> Option<Vec<f64>> {
    newton::solve(instance, guess)
}
