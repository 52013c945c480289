//! A tape laid out for a cheap arithmetic in which it runs many thousands of times.

use super::{Binary, Node, Op, Tape};
use crate::Scalar;

/// The common operations have a case each, so that a step takes one branch.
#[derive(Clone, Copy, Debug)]
enum Step {
    Add(Node, Node),
    Subtract(Node, Node),
    Multiply(Node, Node),
    Divide(Node, Node),
    Other(Op),
}

/// Computes what [`Tape::evaluate`] does, in memory that it keeps.
#[derive(Clone, Debug)]
pub struct Runner<S> {
    values: Vec<S>,
    /// Each after its place among the values.
    inputs: Vec<(usize, usize)>,
    steps: Vec<(usize, Step)>,
    outputs: Vec<Node>,
}

impl<S: Scalar + Copy> Runner<S> {
    pub fn new(tape: &Tape) -> Self {
        let mut values = vec![S::integer(0); tape.ops.len()];
        let (mut inputs, mut steps, mut depths) = (Vec::new(), Vec::new(), Vec::<usize>::new());
        for (place, op) in tape.ops.iter().enumerate() {
            depths.push(
                op.operands()
                    .map(|operand| depths[operand.index()] + 1)
                    .max()
                    .unwrap_or(0),
            );
            match *op {
                Op::Input(index) => inputs.push((place, index)),
                Op::Constant(index) => values[place] = S::constant(&tape.constants[index]),
                Op::Binary(Binary::Add, a, b) => steps.push((place, 0, Step::Add(a, b))),
                Op::Binary(Binary::Subtract, a, b) => steps.push((place, 1, Step::Subtract(a, b))),
                Op::Binary(Binary::Multiply, a, b) => steps.push((place, 2, Step::Multiply(a, b))),
                Op::PowerInteger(a, 2) => steps.push((place, 2, Step::Multiply(a, a))),
                Op::Binary(Binary::Divide, a, b) => steps.push((place, 3, Step::Divide(a, b))),
                other => steps.push((place, 4, Step::Other(other))),
            }
        }
        // Neighbours then seldom wait for each other, and mostly take the same branch.
        steps.sort_by_key(|(place, kind, _)| (depths[*place], *kind));
        Self {
            values,
            inputs,
            steps: steps
                .into_iter()
                .map(|(place, _, step)| (place, step))
                .collect(),
            outputs: tape.outputs.clone(),
        }
    }

    pub fn run(&mut self, mut input: impl FnMut(usize) -> S) {
        let values = self.values.as_mut_slice();
        for (place, index) in &self.inputs {
            values[*place] = input(*index);
        }
        execute(&self.steps, values);
    }

    /// What is left of the last run once only one input may change.
    pub fn narrowed(&self, input: usize) -> Self {
        let inputs: Vec<_> = self
            .inputs
            .iter()
            .copied()
            .filter(|(_, index)| *index == input)
            .collect();
        let mut varies = vec![false; self.values.len()];
        inputs.iter().for_each(|(place, _)| varies[*place] = true);
        let steps = self.steps.iter().copied().filter(|(place, step)| {
            varies[*place] = match *step {
                Step::Add(a, b)
                | Step::Subtract(a, b)
                | Step::Multiply(a, b)
                | Step::Divide(a, b) => varies[a.index()] | varies[b.index()],
                Step::Other(op) => op.operands().any(|operand| varies[operand.index()]),
            };
            varies[*place]
        });
        Self {
            steps: steps.collect(),
            inputs,
            values: self.values.clone(),
            outputs: self.outputs.clone(),
        }
    }

    pub fn reads(&self, input: usize) -> bool {
        self.inputs.iter().any(|(_, index)| *index == input)
    }

    /// An output of the last run.
    #[inline]
    pub fn output(&self, number: usize) -> S {
        self.values[self.outputs[number].index()]
    }

    /// What one run costs, in units of [`Work`](crate::Work).
    pub fn cost(&self) -> u64 {
        S::COST * (self.inputs.len() + self.steps.len()) as u64
    }
}

fn execute<S: Scalar + Copy>(steps: &[(usize, Step)], values: &mut [S]) {
    for (place, step) in steps {
        match *step {
            Step::Add(a, b) => values[*place] = values[a.index()] + values[b.index()],
            Step::Subtract(a, b) => values[*place] = values[a.index()] - values[b.index()],
            Step::Multiply(a, b) => values[*place] = values[a.index()] * values[b.index()],
            Step::Divide(a, b) => values[*place] = values[a.index()] / values[b.index()],
            Step::Other(op) => apply(op, *place, values),
        }
    }
}

#[inline(never)]
fn apply<S: Scalar + Copy>(op: Op, place: usize, values: &mut [S]) {
    values[place] = match op {
        Op::Input(_) | Op::Constant(_) => return,
        Op::Negate(a) => -values[a.index()],
        Op::Function(function, a) => values[a.index()].apply(function),
        Op::PowerInteger(a, exponent) => values[a.index()].pow_integer(exponent),
        Op::Binary(operation, a, b) => operation.apply(values[a.index()], values[b.index()]),
    }
}
