//! Jumps that the solution moves. On one there is no linearisation, even if every partial derivative has a limit.

use super::{Input, Instance};
use crate::graph::Op;
use crate::{Function, Graph, Node};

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

impl Instance {
    /// Whether the equations or their delays may jump at these inputs.
    pub(super) fn is_on_jump(&self, input: impl Fn(usize) -> f64) -> bool {
        self.model()
            .jump_tape
            .as_ref()
            .is_some_and(|tape| tape.evaluate(input)[0].is_nan())
    }
}
