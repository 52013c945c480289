//! A state or its slope at one earlier time, which may depend on time and on the solution.

use super::{Delay, Spread};
use crate::graph::Op;
use crate::model::{Input, Reader};
use crate::{Binary, Expr, Graph, InputError, Node};
use lagcheck_solver::Quantity;

/// A sum is opened up to this many terms, which no written delay comes near.
const MAX_TERMS: usize = 64;

impl Graph {
    /// Whether a node depends on an input that passes a test.
    pub(crate) fn reads(&self, node: Node, test: impl Fn(Input) -> bool) -> bool {
        self.inputs_of(&[node]).into_iter().map(Input::at).any(test)
    }

    /// Whether it depends on more than parameters.
    pub(crate) fn moves(&self, node: Node) -> bool {
        self.reads(node, |input| !matches!(input, Input::Parameter(_)))
    }

    /// `later - earlier`, without the terms that they share, and without the time if that cancels.
    pub(crate) fn duration(&mut self, earlier: Node, later: Node) -> Node {
        let (mut pending, mut terms) = (vec![(earlier, true), (later, false)], Vec::new());
        let mut opened = 0;
        while let Some((node, is_negated)) = pending.pop() {
            opened += 1;
            match self.op(node) {
                Op::Binary(Binary::Add, a, b) if opened < MAX_TERMS => {
                    pending.extend([(b, is_negated), (a, is_negated)])
                }
                Op::Binary(Binary::Subtract, a, b) if opened < MAX_TERMS => {
                    pending.extend([(b, !is_negated), (a, is_negated)])
                }
                Op::Negate(a) => pending.push((a, !is_negated)),
                _ => match terms.iter().position(|term| *term == (node, !is_negated)) {
                    Some(opposite) => drop(terms.remove(opposite)),
                    None => terms.push((node, is_negated)),
                },
            }
        }
        let sum = terms
            .into_iter()
            .fold(Self::ZERO, |sum, (term, is_negated)| {
                self.binary(
                    if is_negated {
                        Binary::Subtract
                    } else {
                        Binary::Add
                    },
                    sum,
                    term,
                )
            });
        self.without_time(sum)
    }

    /// The node multiplied out, if that rids it of the time.
    pub(crate) fn without_time(&mut self, node: Node) -> Node {
        let is_timed = |graph: &Self, node| graph.reads(node, |input| input == Input::Time);
        let expanded = if is_timed(self, node) {
            self.multiplied_out(node)
        } else {
            node
        };
        if is_timed(self, expanded) {
            node
        } else {
            expanded
        }
    }
}

/// The slot for a quantity at a moment.
pub(crate) fn point(
    lowering: Reader,
    quantity: Quantity,
    moment: Node,
    call: &Expr,
) -> Result<Node, InputError> {
    let (scope, graph) = (&mut lowering.scope, &mut lowering.graph);
    let constant = graph
        .constant_delay(moment, Input::Time.index())
        .filter(|delay| !graph.moves(*delay));
    let node = match constant {
        Some(delay) if scope.start == Graph::ZERO => delay,
        _ => {
            let now = scope.now(graph);
            graph.duration(moment, now)
        }
    };
    let delay = Delay {
        node,
        identity: graph.delay_identity(node),
        spread: Spread::Point,
        is_slope: quantity.is_slope,
        varies: graph.moves(node),
        term: call.clone(),
    };
    if delay.is_slope && delay.identity.is_zero() {
        return Err(InputError::new(
            call.span.clone(),
            "a derivative at the present time cannot stand on the right",
        )
        .help("solve the equations for their derivatives"));
    }
    Ok(scope.slot(graph, quantity.state, delay))
}
