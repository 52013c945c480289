//! An integrand as a sum of powers times exponentials of the age, each times a function of the solution.

use crate::graph::Op;
use crate::model::Input;
use crate::{Binary, Function, Graph, Node, Rational};
use std::collections::HashMap;

/// No written kernel has more terms.
const MAX_PIECES: usize = 32;

/// `age^power * exp(-rate * age)` times three factors.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) power: Node,
    pub(super) rate: Node,
    /// Of parameters alone; of what else is fixed during the integration; and of the rest.
    pub(super) factors: [Node; 3],
}

/// Which of a piece's factors an input belongs in; the age belongs in none.
fn class(input: Input) -> usize {
    match input {
        Input::Parameter(_) => 0,
        Input::Passing(_) => 2,
        Input::Age => 3,
        _ => 1,
    }
}

impl Piece {
    const ONE: Self = Self {
        power: Graph::ZERO,
        rate: Graph::ZERO,
        factors: [Graph::ONE; 3],
    };

    fn factor(class: usize, node: Node) -> Self {
        let mut piece = Self::ONE;
        piece.factors[class] = node;
        piece
    }

    fn times(self, other: Self, graph: &mut Graph) -> Self {
        Self {
            power: graph.add(self.power, other.power),
            rate: graph.add(self.rate, other.rate),
            factors: [0, 1, 2]
                .map(|class| graph.multiply(self.factors[class], other.factors[class])),
        }
    }

    fn raised(self, exponent: Node, graph: &mut Graph) -> Self {
        let factors = self.factors.map(|factor| {
            if factor == Graph::ONE {
                factor
            } else {
                graph.binary(Binary::Power, factor, exponent)
            }
        });
        Self {
            power: graph.multiply(self.power, exponent),
            rate: graph.multiply(self.rate, exponent),
            factors,
        }
    }
}

fn product(graph: &mut Graph, left: &[Piece], right: &[Piece]) -> Option<Vec<Piece>> {
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
    let pieces = pairs.map(|(a, b)| a.times(*b, graph)).collect();
    merged(graph, pieces)
}

/// Adds up the pieces that differ only outside the solution's past, and drops those that cancel.
fn merged(graph: &mut Graph, pieces: Vec<Piece>) -> Option<Vec<Piece>> {
    let mut sums: Vec<Piece> = Vec::new();
    for mut piece in pieces {
        [piece.power, piece.rate] =
            [piece.power, piece.rate].map(|node| graph.multiplied_out(node));
        match sums.iter_mut().find(|sum| {
            (sum.power, sum.rate, sum.factors[2]) == (piece.power, piece.rate, piece.factors[2])
        }) {
            Some(sum) => {
                let [own, other] =
                    [*sum, piece].map(|piece| graph.multiply(piece.factors[0], piece.factors[1]));
                let opposite = graph.negate(other);
                let total = graph.duration(opposite, own);
                sum.factors[..2].copy_from_slice(
                    &Piece::factor(usize::from(graph.moves(total)), total).factors[..2],
                );
            }
            None => sums.push(piece),
        }
    }
    sums.retain(|sum| !graph.delay_identity(sum.factors[0]).is_zero());
    (sums.len() <= MAX_PIECES).then_some(sums)
}

/// `exp(exponent)`, if the exponent is linear in the age.
fn exponential(graph: &mut Graph, exponent: Node) -> Option<Piece> {
    let slope = graph.partial(exponent, Input::Age.index());
    (graph.is_polynomial_in(exponent, Input::Age.index())
        && !graph.reads(slope, |input| class(input) > 1))
    .then_some(())?;
    let offset = graph.substitute(exponent, Input::Age.index(), Graph::ZERO);
    let offset = graph.without_time(offset);
    let value = if offset == Graph::ZERO {
        Graph::ONE
    } else {
        graph.function(Function::Exp, offset)
    };
    let class = graph
        .inputs_of(&[value])
        .into_iter()
        .map(|input| class(Input::at(input)))
        .max();
    Some(Piece {
        rate: graph.negate(slope),
        ..Piece::factor(class.unwrap_or(0), value)
    })
}

/// The pieces of an operation, given those of its operands.
fn combined(
    graph: &mut Graph,
    op: Op,
    of: &HashMap<Node, Option<Vec<Piece>>>,
) -> Option<Vec<Piece>> {
    let all = |node: Node| of[&node].as_deref();
    let only = |node: Node| {
        all(node)
            .filter(|pieces| pieces.len() == 1)
            .map(|pieces| pieces[0])
    };
    // The factors of a positive product need not be positive themselves.
    let root = |graph: &mut Graph, base: Node, exponent: Node| {
        let base = only(base)
            .filter(|base| base.factors[1..] == [Graph::ONE; 2] && !graph.moves(exponent))?;
        Some(vec![base.raised(exponent, graph)])
    };
    let minus_one = graph.integer(-1);
    let negated =
        |graph: &mut Graph, node: Node| product(graph, all(node)?, &[Piece::factor(0, minus_one)]);
    match op {
        Op::Input(_) => Some(vec![Piece {
            power: Graph::ONE,
            ..Piece::ONE
        }]),
        Op::Negate(a) => negated(graph, a),
        Op::Binary(Binary::Add, a, b) => merged(graph, [all(a)?, all(b)?].concat()),
        Op::Binary(Binary::Subtract, a, b) => {
            let second = negated(graph, b)?;
            merged(graph, [all(a)?, &second].concat())
        }
        Op::Binary(Binary::Multiply, a, b) => product(graph, all(a)?, all(b)?),
        Op::Binary(Binary::Divide, a, b) => {
            let reciprocal = only(b)?.raised(minus_one, graph);
            product(graph, all(a)?, &[reciprocal])
        }
        Op::PowerInteger(a, exponent) if let Some(base) = only(a) => {
            let exponent = graph.integer(exponent);
            Some(vec![base.raised(exponent, graph)])
        }
        Op::PowerInteger(a, exponent @ 0..=8) => {
            (0..exponent).try_fold(vec![Piece::ONE], |power, _| product(graph, &power, all(a)?))
        }
        Op::Function(Function::Sqrt, a) => {
            let half = graph.number(Rational::scientific(5, -1));
            root(graph, a, half)
        }
        Op::Function(Function::Exp, a) => Some(vec![exponential(graph, a)?]),
        Op::Binary(Binary::Power, a, b) if !graph.moves(a) => {
            let logarithm = graph.function(Function::Ln, a);
            let exponent = graph.multiply(b, logarithm);
            Some(vec![exponential(graph, exponent)?])
        }
        Op::Binary(Binary::Power, a, b) => root(graph, a, b),
        _ => None,
    }
}

/// `None` if the integrand has no such form.
pub(super) fn separate(graph: &mut Graph, integrand: Node) -> Option<Vec<Piece>> {
    let (mut classes, mut pieces) = (HashMap::<Node, [bool; 4]>::new(), HashMap::new());
    for node in graph.reachable(&[integrand]) {
        let op = graph.op(node);
        let has: [bool; 4] = std::array::from_fn(|own| {
            matches!(op, Op::Input(index) if class(Input::at(index)) == own)
                || op.operands().any(|operand| classes[&operand][own])
        });
        let is_product = matches!(
            op,
            Op::Negate(_) | Op::Binary(Binary::Multiply | Binary::Divide, ..)
        );
        let whole = Some(vec![Piece::factor(
            has.iter().rposition(|has| *has).unwrap_or(0).min(2),
            node,
        )]);
        let own = match has {
            [.., true] => combined(graph, op, &pieces),
            // What is fixed comes out of the integral if it can.
            [_, is_mixed, true, _] if is_mixed || is_product => {
                combined(graph, op, &pieces).or(whole)
            }
            [_, true, false, _] if is_product => combined(graph, op, &pieces)
                .filter(|own| own.len() == 1)
                .or(whole),
            _ => whole,
        };
        classes.insert(node, has);
        pieces.insert(node, own);
    }
    merged(graph, pieces.remove(&integrand)??)
}
