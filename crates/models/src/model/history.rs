//! The history and the initial value.

use super::{Input, Instance};
use crate::{Graph, Name, Node, Tape};

#[derive(Debug)]
pub(super) struct Past {
    history: Vec<Option<Tape>>,
    initial: Vec<Option<Tape>>,
    /// The integrand and the two bounds of each integral that the initial values use.
    integrals: Vec<[Tape; 3]>,
}

impl Past {
    pub(super) fn new(
        graph: &Graph,
        history: &[Option<Node>],
        initial: &[Option<Node>],
        integrals: &[[Node; 3]],
    ) -> Self {
        let tape = |node: Node| graph.tape(&[node]);
        let tapes = |nodes: &[Option<Node>]| nodes.iter().map(|node| node.map(tape)).collect();
        Self {
            history: tapes(history),
            initial: tapes(initial),
            integrals: integrals.iter().map(|nodes| nodes.map(tape)).collect(),
        }
    }
}

impl Instance {
    /// The states that cannot be simulated for want of a history. A state that is never delayed
    /// needs only an initial value.
    pub fn missing_histories(&self) -> Vec<Name> {
        let model = self.model();
        let is_delayed = |state| {
            model.slots[model.dimension()..]
                .iter()
                .any(|slot| slot.state == state)
        };
        let lacks = |&state: &usize| {
            model.past.history[state].is_none()
                && (model.past.initial[state].is_none() || is_delayed(state))
        };
        (0..model.dimension())
            .filter(lacks)
            .map(|state| model.states[state].clone())
            .collect()
    }

    /// The history of a state at `time <= 0`. Without one, its initial value stands in.
    pub fn history(&self, state: usize, time: f64) -> Option<f64> {
        match &self.model().past.history[state] {
            Some(tape) => Some(self.evaluate_past(tape, time)),
            None => self.written_initial(state),
        }
    }

    /// The value of a state at `t = 0`.
    pub fn initial(&self, state: usize) -> Option<f64> {
        self.written_initial(state)
            .or_else(|| self.history(state, 0.0))
    }

    fn written_initial(&self, state: usize) -> Option<f64> {
        self.model().past.initial[state]
            .as_ref()
            .map(|tape| self.evaluate_past(tape, 0.0))
    }

    fn evaluate_past(&self, tape: &Tape, time: f64) -> f64 {
        tape.evaluate_unbounded(|index| match Input::at(index) {
            Input::Parameter(number) => self.values()[number],
            Input::Slot(number) => {
                let [integrand, from, to] = &self.model().past.integrals[number];
                let [from, to] = [from, to].map(|bound| self.evaluate_past(bound, 0.0));
                integrate(&|time| self.evaluate_past(integrand, time), from, to, 0)
            }
            _ => time,
        })[0]
    }
}

/// Adaptive five-point Gauss-Legendre quadrature, to about rounding accuracy.
fn integrate(integrand: &impl Fn(f64) -> f64, from: f64, to: f64, depth: u32) -> f64 {
    const NODES_AND_WEIGHTS: [(f64, f64); 3] = [
        (0.0, 64.0 / 225.0),
        (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
        (0.906_179_845_938_664, 0.236_926_885_056_189_08),
    ];
    let rule = |from: f64, to: f64| {
        let (centre, radius) = (0.5 * (from + to), 0.5 * (to - from));
        let pair = |(node, weight): &(f64, f64)| {
            weight * (integrand(centre - radius * node) + integrand(centre + radius * node))
        };
        radius * NODES_AND_WEIGHTS.iter().map(pair).sum::<f64>()
    };
    let middle = 0.5 * (from + to);
    let (left, right) = (rule(from, middle), rule(middle, to));
    let is_rough = (left + right - rule(from, to)).abs() > 1e-13 * (left.abs() + right.abs());
    if depth < 3 || (depth < 18 && is_rough) {
        integrate(integrand, from, middle, depth + 1) + integrate(integrand, middle, to, depth + 1)
    } else {
        left + right
    }
}
