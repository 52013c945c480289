//! An integral over a finite stretch of the past.

use super::Spread;
use super::separation::Piece;
use crate::{Binary, Function, Graph, Node, Rational};

/// The masses of higher powers lose digits.
const MAX_DEGREE: u8 = 8;

/// The spread that a piece gives to ages up to `width`, and the integral of its kernel times its constant factor.
/// `None` unless its power is a small whole number.
pub(super) fn window(
    graph: &mut Graph,
    piece: &Piece,
    width: Node,
) -> Option<(Spread<Node>, Node)> {
    let degree = graph.as_number(piece.power).and_then(Rational::to_i32)?;
    let degree = u8::try_from(degree)
        .ok()
        .filter(|degree| *degree <= MAX_DEGREE)?;
    let (tilt, order) = (
        graph.multiply(piece.rate, width),
        graph.add(piece.power, Graph::ONE),
    );
    let length = graph.binary(Binary::Power, width, order);
    let size = graph.multiply(piece.factors[0], length);
    // A kernel that is divided by the width then has its mass also where that is zero.
    let size = if graph.moves(size) {
        size
    } else {
        graph.multiplied_out(size)
    };
    let moment = graph.function(Function::Moment(degree), tilt);
    Some((
        Spread::Window {
            width,
            tilt,
            degree,
        },
        graph.multiply(size, moment),
    ))
}
