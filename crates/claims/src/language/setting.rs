//! A model as one claim or figure sets it up.

use super::program::Program;
use crate::outcome::{Answer, Obstacle};
use lagcheck_models::{Instance, Tape};
use std::collections::BTreeSet;

/// A value under `set` that the model cannot work out by itself, because it asks the engine or uses
/// the parameter's own earlier value. It is computed again for each set of parameters.
#[derive(Clone, Debug)]
pub(crate) struct Derived {
    pub(crate) parameter: usize,
    pub(crate) program: Program,
    pub(crate) tape: Tape,
    /// The parameters that it is computed from.
    pub(crate) sources: BTreeSet<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Setting {
    /// The model with every value set or tied, except the derived ones.
    pub(crate) base: Instance,
    /// In the order in which they are computed.
    pub(crate) derived: Vec<Derived>,
    /// The parameters that `set` or an example gives a value.
    pub(crate) fixed: BTreeSet<usize>,
}

impl Setting {
    pub(crate) fn new(base: Instance) -> Self {
        Self {
            base,
            derived: Vec::new(),
            fixed: BTreeSet::new(),
        }
    }

    /// These parameters, and all that they follow, directly or not.
    pub(crate) fn with_sources(
        &self,
        parameters: impl IntoIterator<Item = usize>,
    ) -> BTreeSet<usize> {
        let mut found: BTreeSet<usize> = parameters.into_iter().collect();
        let mut pending: Vec<usize> = found.iter().copied().collect();
        while let Some(parameter) = pending.pop() {
            let derived = self
                .derived
                .iter()
                .filter(|derived| derived.parameter == parameter);
            let sources = derived
                .flat_map(|derived| derived.sources.iter().copied())
                .chain(self.base.sources(parameter));
            pending.extend(sources.filter(|source| found.insert(*source)));
        }
        found
    }

    /// The parameters that the delays depend on.
    pub(crate) fn delay_sources(&self) -> BTreeSet<usize> {
        self.with_sources(self.base.model().delay_parameters())
    }

    /// Refuses a scan over a parameter that a derived value would have to follow.
    pub(crate) fn allow_scan(&self, varied: usize) -> Answer<()> {
        let follows = |derived: &&Derived| {
            derived.parameter != varied && self.with_sources([derived.parameter]).contains(&varied)
        };
        let names = self.base.model().parameters();
        self.derived.iter().find(follows).map_or(Ok(()), |derived| {
            Err(Obstacle::DoesNotFollow {
                set: names[derived.parameter].clone(),
                varied: names[varied].clone(),
            })
        })
    }
}
