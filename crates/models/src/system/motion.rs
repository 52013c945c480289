//! All that a simulation evaluates, in the order in which it can be.

use crate::model::{Impulse, Input};
use crate::timing::Timing;
use crate::{Model, Node, Tape};
use std::collections::HashMap;

#[derive(Debug)]
pub(crate) struct Motion {
    /// Its outputs are the equations, the conditions of the events, and what the readings need.
    pub(super) tape: Tape,
    /// The step of that tape for each of its outputs in the model's graph.
    pub(super) steps: HashMap<Node, Node>,
    /// For each step, whether it is part of such a condition, and so must be known on which side of a jump it is.
    pub(super) is_watched: Vec<bool>,
    /// The steps that give the delays which vary, and the extents of the means.
    pub(super) lengths: Vec<Node>,
    /// For each mean its value, and what can be brief in that as the age runs.
    pub(super) integrands: Vec<(Tape, Timing)>,
}

impl Model {
    pub(super) fn motion(&self) -> &Motion {
        self.motion.get_or_init(|| {
            let mut roots = self.equations.clone();
            roots.extend(self.impulses.iter().flat_map(Impulse::watched));
            let first_length = roots.len();
            let unusual = self
                .delays
                .distinct
                .iter()
                .filter(|delay| !delay.is_constant());
            roots.extend(
                unusual.map(|delay| delay.node).chain(
                    self.means
                        .iter()
                        .flat_map(|mean| mean.spread.numbers())
                        .copied(),
                ),
            );
            let lengths = first_length..roots.len();
            let readings = self
                .readings
                .iter()
                .filter(|input| !self.is_passing(**input));
            roots.extend(readings.filter_map(|input| self.graph.known_input(input.index())));
            let tape = self.graph.tape(&roots);
            let mut is_watched = vec![false; tape.ops.len()];
            tape.outputs[self.dimension()..first_length]
                .iter()
                .for_each(|step| is_watched[step.index()] = true);
            for (step, op) in tape.ops.iter().enumerate().rev() {
                if is_watched[step] {
                    op.operands()
                        .for_each(|operand| is_watched[operand.index()] = true);
                }
            }
            let integrand = |value: Node| {
                let timing = Timing::new(&self.graph, &[value], Input::Age.index(), |index| {
                    self.is_passing(Input::at(index))
                });
                (self.graph.tape(&[value]), timing)
            };
            Motion {
                is_watched,
                lengths: tape.outputs[lengths].to_vec(),
                steps: roots
                    .into_iter()
                    .zip(tape.outputs.iter().copied())
                    .collect(),
                integrands: self
                    .means
                    .iter()
                    .map(|mean| integrand(mean.value))
                    .collect(),
                tape,
            }
        })
    }
}
