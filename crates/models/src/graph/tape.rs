//! A fixed list of operations, evaluated in any arithmetic.

use super::{Binary, Graph, Node, Op};
use crate::number::{Constant, Wide};
use crate::{Real, Scalar};
use std::collections::HashMap;

/// The operations that some outputs of a [`Graph`] need, in order.
#[derive(Clone, Debug)]
pub struct Tape {
    pub(crate) ops: Vec<Op>,
    pub(crate) constants: Vec<Constant>,
    pub(crate) outputs: Vec<Node>,
    is_total: bool,
}

impl Graph {
    pub fn tape(&self, outputs: &[Node]) -> Tape {
        let needed = self.reachable(outputs);
        let steps: HashMap<Node, Node> = needed.iter().copied().zip((0..).map(Node)).collect();
        let mut constants = Vec::new();
        let renumber = |node: &Node| match self.ops[node.index()] {
            Op::Input(index) => Op::Input(index),
            Op::Constant(index) => {
                let fraction = self.constants[index].clone();
                constants
                    .push(fraction.map_or_else(Constant::pi, |value| Real::from(value).into()));
                Op::Constant(constants.len() - 1)
            }
            Op::Negate(a) => Op::Negate(steps[&a]),
            Op::Function(function, a) => Op::Function(function, steps[&a]),
            Op::PowerInteger(a, exponent) => Op::PowerInteger(steps[&a], exponent),
            Op::Binary(operation, a, b) => Op::Binary(operation, steps[&a], steps[&b]),
        };
        let ops = needed.iter().map(renumber).collect();
        Tape {
            ops,
            constants,
            outputs: outputs.iter().map(|node| steps[node]).collect(),
            is_total: outputs.iter().all(|node| self.is_total[node.index()]),
        }
    }

    /// Copies the outputs of a tape into this graph, given a node for each input; `None` if one has none.
    #[doc(hidden)]
    pub fn import_tape(
        &mut self,
        tape: &Tape,
        mut input: impl FnMut(&mut Self, usize) -> Option<Node>,
    ) -> Option<Vec<Node>> {
        let inputs: HashMap<usize, Node> = tape
            .inputs()
            .map(|index| Some((index, input(self, index)?)))
            .collect::<Option<_>>()?;
        let ops = (0..).map(Node).zip(tape.ops.iter().copied());
        let copies = self.rebuild(ops, |graph, leaf| match leaf {
            Op::Input(index) => Some(inputs[&index]),
            Op::Constant(index) => {
                Some(graph.constant(Real::constant(&tape.constants[index]).exact().cloned()))
            }
            _ => None,
        });
        Some(tape.outputs.iter().map(|output| copies[output]).collect())
    }
}

impl Tape {
    /// The outputs, given the value of each input.
    pub fn evaluate<S: Scalar>(&self, input: impl FnMut(usize) -> S) -> Vec<S> {
        let mut values = self.steps(input);
        if let [only] = self.outputs[..] {
            values.swap(0, only.index());
            values.truncate(1);
            return values;
        }
        self.outputs
            .iter()
            .map(|node| values[node.index()].clone())
            .collect()
    }

    /// The result of every operation.
    pub(crate) fn steps<S: Scalar>(&self, mut input: impl FnMut(usize) -> S) -> Vec<S> {
        let mut values: Vec<S> = Vec::with_capacity(self.ops.len());
        for op in &self.ops {
            let at = |node: Node| values[node.index()].clone();
            let value = match *op {
                Op::Input(index) => input(index),
                Op::Constant(index) => S::constant(&self.constants[index]),
                Op::Negate(a) => -at(a),
                Op::Function(function, a) => at(a).apply(function),
                Op::PowerInteger(a, exponent) => at(a).pow_integer(exponent),
                Op::Binary(operation, a, b) => operation.apply(at(a), at(b)),
            };
            values.push(value);
        }
        values
    }

    pub(crate) fn has_functions(&self) -> bool {
        self.ops.iter().any(|op| matches!(op, Op::Function(..)))
    }

    /// Whether its outputs are defined for all values of the inputs.
    #[doc(hidden)]
    pub fn is_total(&self) -> bool {
        self.is_total
    }

    /// The numbers that it holds.
    #[doc(hidden)]
    pub fn numbers(&self) -> impl Iterator<Item = Real> {
        self.constants.iter().map(Real::constant)
    }

    /// Like [`Self::evaluate`] in `f64`, but only a result can overflow, not a step towards it.
    pub fn evaluate_unbounded(&self, input: impl Fn(usize) -> f64) -> Vec<f64> {
        let values = self.evaluate(&input);
        if values.iter().all(|value| value.is_finite()) {
            return values;
        }
        self.evaluate(|index| Wide::from(input(index)))
            .into_iter()
            .map(Wide::to_f64)
            .collect()
    }

    /// What one evaluation costs, in units of [`Work`](crate::Work).
    #[doc(hidden)]
    pub fn cost<S: Scalar>(&self) -> u64 {
        /// Allocating the steps and the outputs.
        const OVERHEAD: u64 = 80;
        OVERHEAD + S::COST * self.ops.len() as u64
    }

    /// The inputs that the outputs' values depend on: not those that only bound their domain.
    #[doc(hidden)]
    pub fn live_inputs(&self) -> Vec<usize> {
        let mut is_zero: Vec<bool> = Vec::with_capacity(self.ops.len());
        for op in &self.ops {
            is_zero.push(match *op {
                Op::Constant(index) => Real::constant(&self.constants[index]).is_zero(),
                Op::Binary(Binary::Multiply, a, b) => is_zero[a.index()] || is_zero[b.index()],
                Op::Binary(Binary::Divide, a, _) | Op::Negate(a) => is_zero[a.index()],
                Op::Binary(Binary::Add | Binary::Subtract, a, b) => {
                    is_zero[a.index()] && is_zero[b.index()]
                }
                Op::Input(_) | Op::Function(..) | Op::PowerInteger(..) | Op::Binary(..) => false,
            });
        }
        let (mut is_live, mut inputs) = (vec![false; self.ops.len()], Vec::new());
        self.outputs
            .iter()
            .for_each(|node| is_live[node.index()] = true);
        for (step, op) in self.ops.iter().enumerate().rev() {
            if is_live[step] && !is_zero[step] {
                op.operands()
                    .for_each(|operand| is_live[operand.index()] = true);
                if let Op::Input(index) = op {
                    inputs.push(*index);
                }
            }
        }
        inputs
    }

    /// The inputs that the outputs depend on.
    pub fn inputs(&self) -> impl Iterator<Item = usize> + '_ {
        self.ops.iter().filter_map(|op| match op {
            Op::Input(index) => Some(*index),
            _ => None,
        })
    }
}
