//! What a file defines for all its claims.

use lagcheck_models::{Binding, Definitions, Model, Name, Rational, Span};
use std::collections::BTreeSet;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    /// The formulas and hypotheses.
    pub(crate) definitions: Arc<Definitions>,
    pub(crate) points: Vec<(Name, Vec<Binding>)>,
    /// The names that are given a range.
    pub(crate) variables: Vec<Name>,
    /// Whether the claim gives its variables values by sampling them.
    pub(crate) is_sampled: bool,
    /// The rounded numbers that have been read: the place of their text, and the power of ten of their last digit.
    pub(crate) decimals: Vec<(Span, Rational, i32)>,
    /// The terms of an iteration.
    pub(crate) terms: Vec<Name>,
    /// The parameters that `set` gives a value.
    pub(crate) fixed: BTreeSet<usize>,
    /// The parameters that `set` computes through the engine, each with all that it depends on.
    pub(crate) derived: Vec<(usize, BTreeSet<usize>)>,
    /// Whether a faulty model is represented by its names alone, without its delays or values.
    pub(crate) is_degraded: bool,
}

impl Vocabulary {
    /// A name for a sampled variable, lengthened until it is none that the file defines.
    pub(super) fn unused(&self, model: &Model, mut text: String) -> Name {
        loop {
            let name = Name::new(&text);
            if model
                .parameter_index(&name)
                .or(model.state_index(&name))
                .is_none()
                && !self.definitions.contains_key(&name)
            {
                return name;
            }
            text.push('_');
        }
    }
}
