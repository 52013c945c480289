//! An integral over all the past, with a gamma kernel.

use super::Spread;
use super::separation::Piece;
use crate::model::Input;
use crate::{Binary, Function, Graph, Node};

/// The spread that a piece gives to all ages, and the integral of its kernel times its constant factor. `None`
/// unless it is a fixed kernel that falls exponentially, times a function of the past alone.
pub(super) fn gamma(graph: &mut Graph, piece: &Piece) -> Option<(Spread<Node>, Node)> {
    let is_mixed = graph.reads(piece.factors[2], |input| {
        !matches!(input, Input::Parameter(_) | Input::Passing(_))
    });
    (piece.rate != Graph::ZERO && !graph.moves(piece.rate) && !is_mixed).then_some(())?;
    let (shape, scale) = (
        graph.add(piece.power, Graph::ONE),
        graph.divide(Graph::ONE, piece.rate),
    );
    let (factorial, power) = (
        graph.function(Function::Gamma, shape),
        graph.binary(Binary::Power, piece.rate, shape),
    );
    let mass = graph.divide(factorial, power);
    let weight = graph.multiply(piece.factors[0], mass);
    // The factor that makes a density of the kernel then cancels exactly.
    let [shape, scale, weight] = [shape, scale, weight].map(|node| graph.multiplied_out(node));
    Some((Spread::Gamma { scale, shape }, weight))
}
