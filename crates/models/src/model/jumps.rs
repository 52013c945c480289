//! The kinks and jumps of the equations. On a jump there is no linearisation, even if every partial derivative has a limit.

use super::{Input, Instance, Model};
use crate::graph::Op;
use crate::{Binary, Function, Graph, Node};

/// A node that is 0, and undefined on any such jump of some others.
pub(super) fn guard(graph: &mut Graph, roots: &[Node]) -> Node {
    let mut guard = Graph::ZERO;
    for node in graph.reachable(roots) {
        let gap = match graph.op(node) {
            Op::Function(Function::Heaviside, a) if graph.reads(a, Input::is_solution) => a,
            Op::Function(Function::Floor, a) if graph.reads(a, Input::is_solution) => {
                graph.subtract(a, node)
            }
            _ => continue,
        };
        let zero = graph.zero_except_at(gap);
        guard = graph.add(guard, zero);
    }
    guard
}

/// For each kink or jump that moves, a node whose value tells which piece applies.
pub(super) fn pieces(graph: &mut Graph, roots: &[Node]) -> Vec<Node> {
    let mut pieces = Vec::new();
    for node in graph.reachable(roots) {
        let piece = match graph.op(node) {
            Op::Function(Function::Heaviside | Function::Floor, _) => node,
            Op::Function(Function::Abs, a) => graph.function(Function::Heaviside, a),
            Op::Binary(Binary::Minimum | Binary::Maximum, a, b) => {
                let lead = graph.subtract(a, b);
                graph.function(Function::Heaviside, lead)
            }
            _ => continue,
        };
        pieces.extend(graph.moves(piece).then_some(piece));
    }
    pieces
}

impl Model {
    #[doc(hidden)]
    pub fn has_pieces(&self) -> bool {
        !self.piece_tape.outputs.is_empty()
    }
}

impl Instance {
    /// A number for each kink or jump of the equations, which changes where that is passed.
    #[doc(hidden)]
    pub fn pieces_at(&self, time: f64, slots: &[f64]) -> Vec<f64> {
        let tape = &self.model().piece_tape;
        self.work().spend(tape.cost::<f64>());
        tape.evaluate(|index| self.input_at(Input::at(index), self.values(), &time, slots))
    }

    /// Whether the equations or their delays may jump at these inputs.
    pub(super) fn is_on_jump(&self, input: impl Fn(usize) -> f64) -> bool {
        self.model()
            .jump_tape
            .as_ref()
            .is_some_and(|tape| tape.evaluate(input)[0].is_nan())
    }
}
