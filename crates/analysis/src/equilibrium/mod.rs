//! The search for equilibria in floating point.

mod multistart;
pub(crate) mod newton;
mod subdivision;

use crate::error::{AnalysisError, Result};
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
    /// It is proved that there is no other.
    pub is_complete: bool,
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
        if instance.work().stop().is_some() {
            return;
        }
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
    let model = instance.model();
    AnalysisError::refuse(
        model
            .has_events()
            .then_some("events")
            .or(model.unsteady_kind().filter(|_| model.is_autonomous())),
        "equilibria and their stability",
    )?;
    if model.is_autonomous() {
        Ok(())
    } else {
        Err(AnalysisError::NotAutonomous)
    }
}

/// What Newton's method reaches from many starts in the domain, its boundary included.
pub(crate) fn search(instance: &Instance, effort: Effort) -> Result<Equilibria> {
    let mut collector = Collector {
        instance,
        found: Equilibria::default(),
        singular: 0,
    };
    multistart::search(&mut collector, effort);
    if effort != Effort::Quick {
        subdivision::search(&mut collector);
    }
    AnalysisError::check_work(instance.work(), "the search for equilibria")?;
    Ok(collector.found)
}

/// Sorts lexicographically. Rounding first keeps the last bit of one component from deciding the order.
pub(crate) fn sort_states(states: &mut [Vec<f64>]) {
    let key = |state: &Vec<f64>| state.iter().map(|value| *value as f32).collect::<Vec<_>>();
    states.sort_by(|a, b| {
        key(a)
            .partial_cmp(&key(b))
            .unwrap_or(std::cmp::Ordering::Equal)
    });
}

/// The equilibrium that Newton's method reaches from a full guess, whether in the domain or not.
pub fn equilibrium_from(instance: &Instance, guess: &[f64]) -> Option<Vec<f64>> {
    newton::solve(instance, guess)
}
