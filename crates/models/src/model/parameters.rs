//! Parameters whose values may refer to one another.

use super::Input;
use crate::{Graph, Node, Scalar, Tape};

/// How each parameter's value follows from the others.
#[derive(Clone, Debug)]
pub(super) struct Parameters {
    graph: Graph,
    /// For each parameter, its value in `graph`.
    nodes: Vec<Node>,
    /// For each parameter, its value and that value's rate of change.
    tapes: Vec<[Tape; 2]>,
    /// Each parameter comes after those that it refers to.
    order: Vec<usize>,
}

/// The parameters that a tape reads.
pub(super) fn used_by(tape: &Tape) -> impl Iterator<Item = usize> + '_ {
    tape.inputs().filter_map(|index| match Input::at(index) {
        Input::Parameter(number) => Some(number),
        _ => None,
    })
}

impl Parameters {
    /// Fails with the number of a parameter that rests on a circular definition.
    pub(super) fn new(source: &Graph, values: &[Node]) -> Result<Self, usize> {
        let mut graph = Graph::default();
        let nodes = graph.import(source, values, Graph::input);
        let rates = graph.differentiate(&nodes, |graph, index| match Input::at(index) {
            Input::Parameter(number) => graph.input(Input::ParameterRate(number).index()),
            _ => Graph::ZERO,
        });
        let tapes = nodes
            .iter()
            .zip(rates)
            .map(|(value, rate)| [graph.tape(&[*value]), graph.tape(&[rate])])
            .collect();
        let mut parameters = Self {
            graph,
            nodes,
            tapes,
            order: Vec::new(),
        };
        let mut placed = vec![false; values.len()];
        while let Some(waiting) = placed.iter().position(|placed| !placed) {
            let before = parameters.order.len();
            for number in waiting..values.len() {
                if !placed[number] && parameters.dependencies(number).all(|other| placed[other]) {
                    placed[number] = true;
                    parameters.order.push(number);
                }
            }
            if parameters.order.len() == before {
                return Err(waiting);
            }
        }
        Ok(parameters)
    }

    /// The same with some values replaced by nodes of `source`, whose inputs are parameters.
    pub(super) fn redefined(
        &self,
        source: &Graph,
        changes: &[(usize, Node)],
        parameter_of: impl Fn(usize) -> usize,
    ) -> Result<Self, usize> {
        let (mut graph, mut nodes) = (self.graph.clone(), self.nodes.clone());
        for (number, value) in changes {
            nodes[*number] = graph.import(source, &[*value], |graph, index| {
                graph.input(Input::Parameter(parameter_of(index)).index())
            })[0];
        }
        Self::new(&graph, &nodes)
    }

    /// Replaces the nodes of the parameters that `follows` picks by their values in the others.
    pub(super) fn write_out(
        &self,
        graph: &mut Graph,
        nodes: &mut [Node],
        follows: impl Fn(usize) -> bool,
    ) {
        for &number in self.order.iter().filter(|number| follows(**number)) {
            nodes[number] =
                graph.import(
                    &self.graph,
                    &[self.nodes[number]],
                    |_, index| match Input::at(index) {
                        Input::Parameter(other) => nodes[other],
                        _ => Graph::ZERO,
                    },
                )[0];
        }
    }

    pub(super) fn dependencies(&self, number: usize) -> impl Iterator<Item = usize> + '_ {
        used_by(&self.tapes[number][0])
    }

    /// Every value: the one that `pinned` gives, or else the written one.
    pub(super) fn resolve<S: Scalar>(&self, pinned: impl Fn(usize) -> Option<S>) -> Vec<S> {
        let mut values = vec![S::integer(0); self.nodes.len()];
        for &number in &self.order {
            values[number] =
                pinned(number).unwrap_or_else(|| self.evaluate(number, 0, &values, &[]));
        }
        values
    }

    /// How fast every value moves when `varied` moves at rate 1 and the pinned ones stay.
    pub(super) fn rates<S: Scalar>(
        &self,
        values: &[S],
        varied: usize,
        is_pinned: impl Fn(usize) -> bool,
    ) -> Vec<S> {
        let mut rates = vec![S::integer(0); self.nodes.len()];
        for &number in &self.order {
            if number == varied {
                rates[number] = S::integer(1);
            } else if !is_pinned(number)
                && self
                    .dependencies(number)
                    .any(|other| !rates[other].is_zero())
            {
                rates[number] = self.evaluate(number, 1, values, &rates);
            }
        }
        rates
    }

    fn evaluate<S: Scalar>(&self, number: usize, order: usize, values: &[S], rates: &[S]) -> S {
        let input = |index| match Input::at(index) {
            Input::Parameter(other) => values[other].clone(),
            Input::ParameterRate(other) => rates[other].clone(),
            _ => S::integer(0),
        };
        self.tapes[number][order].evaluate(input).swap_remove(0)
    }
}
