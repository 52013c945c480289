//! Parameters whose written values may refer to one another.

use super::{Binding, Input};
use crate::{Graph, InputError, Name, Node, Scalar, Tape};

#[derive(Debug)]
pub(super) struct Parameters {
    pub(super) names: Vec<Name>,
    /// For each parameter, its written value and that value's rate of change.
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
    pub(super) fn new(
        bindings: &[Binding],
        graph: &Graph,
        defaults: &[Node],
    ) -> Result<Self, InputError> {
        let mut graph = graph.clone();
        let rates = graph.differentiate(defaults, |graph, index| match Input::at(index) {
            Input::Parameter(number) => graph.input(Input::ParameterRate(number).index()),
            _ => Graph::ZERO,
        });
        let tapes = defaults
            .iter()
            .zip(rates)
            .map(|(value, rate)| [graph.tape(&[*value]), graph.tape(&[rate])]);
        let names = bindings
            .iter()
            .map(|binding| binding.name.clone())
            .collect();
        let mut parameters = Self {
            names,
            tapes: tapes.collect(),
            order: Vec::new(),
        };
        let mut placed = vec![false; bindings.len()];
        while let Some(waiting) = placed.iter().position(|placed| !placed) {
            let before = parameters.order.len();
            for number in waiting..bindings.len() {
                if !placed[number] && parameters.dependencies(number).all(|other| placed[other]) {
                    placed[number] = true;
                    parameters.order.push(number);
                }
            }
            if parameters.order.len() == before {
                let Binding { name, span, .. } = &bindings[waiting];
                return Err(InputError::new(
                    span.clone(),
                    format!("the value of `{name}` rests on a circular definition"),
                ));
            }
        }
        Ok(parameters)
    }

    pub(super) fn dependencies(&self, number: usize) -> impl Iterator<Item = usize> + '_ {
        used_by(&self.tapes[number][0])
    }

    /// Every value: the one that `pinned` gives, or else the written one.
    pub(super) fn resolve<S: Scalar>(&self, pinned: impl Fn(usize) -> Option<S>) -> Vec<S> {
        let mut values = vec![S::integer(0); self.names.len()];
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
        let mut rates = vec![S::integer(0); self.names.len()];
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
