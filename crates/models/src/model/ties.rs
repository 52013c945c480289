//! Parameters that follow others.

use super::Instance;
use crate::{Graph, Node, ParameterError, Real, Scalar};
use std::sync::Arc;

#[doc(hidden)]
impl Instance {
    /// The same model with some parameters set to values, and others tied to nodes of `graph`, which
    /// they then follow. `parameter_of` gives the parameter that an input of those nodes stands for.
    pub fn tied(
        &self,
        values: Vec<(usize, Real)>,
        graph: &Graph,
        ties: &[(usize, Node)],
        parameter_of: impl Fn(usize) -> usize,
    ) -> Result<Self, ParameterError> {
        if ties.is_empty() {
            return self.with(values);
        }
        let mut tied = self.clone();
        // A pinned parameter no longer follows anything, so it closes no circle.
        let pinned = (0..self.pinned.len()).filter(|number| self.pinned[*number].is_some());
        let pinned = pinned.chain(values.iter().map(|(number, _)| *number));
        let changes: Vec<(usize, Node)> = pinned
            .map(|number| (number, Graph::ZERO))
            .chain(ties.iter().copied())
            .collect();
        let rules = self.rules.redefined(graph, &changes, parameter_of);
        tied.rules = Arc::new(rules.map_err(|number| self.model().not_finite(number))?);
        ties.iter()
            .for_each(|(number, _)| tied.pinned[*number] = None);
        tied.with(values)
    }

    /// The parameters that this one follows directly.
    pub fn sources(&self, parameter: usize) -> Vec<usize> {
        let follows = self.pinned[parameter].is_none();
        self.rules
            .dependencies(parameter)
            .filter(|_| follows)
            .collect()
    }

    /// Given a node for each parameter, puts its value in the others for each that follows some.
    pub fn write_out_ties(&self, graph: &mut Graph, parameters: &mut [Node]) {
        self.rules
            .write_out(graph, parameters, |number| !self.sources(number).is_empty());
    }

    /// The values in any arithmetic, given how to carry over one that follows no formula.
    pub fn values_in<S: Scalar>(&self, convert: impl Fn(usize, &Real) -> S) -> Vec<S> {
        self.rules.resolve(|number| {
            self.pinned[number]
                .as_ref()
                .map(|value| convert(number, value))
        })
    }
}
