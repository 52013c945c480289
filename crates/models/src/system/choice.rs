//! A kink or jump that the solution moves. It keeps to one side during a step, and the solver finds where that ends.

use super::kernel::Term;
use crate::graph::Op;
use crate::{Binary, Function, Node, Scalar};
use lagcheck_solver::Lanes;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Pieces {
    Abs,
    Minimum,
    Maximum,
    Heaviside,
    Floor,
}

impl Pieces {
    pub(super) fn of(op: Op) -> Option<Self> {
        Some(match op {
            Op::Function(Function::Abs, _) => Self::Abs,
            Op::Function(Function::Heaviside, _) => Self::Heaviside,
            Op::Function(Function::Floor, _) => Self::Floor,
            Op::Binary(Binary::Minimum, ..) => Self::Minimum,
            Op::Binary(Binary::Maximum, ..) => Self::Maximum,
            _ => return None,
        })
    }

    /// The number of the piece that applies where the first operand leads the second by so much.
    fn side(self, lead: f64) -> f64 {
        lead.apply(if self == Self::Floor {
            Function::Floor
        } else {
            Function::Heaviside
        })
    }

    fn value(self, side: f64, a: f64, b: f64) -> f64 {
        match (self, side > 0.0) {
            _ if side.is_nan() || (a - b).is_nan() && a != b => f64::NAN,
            (Self::Heaviside | Self::Floor, _) => side,
            (Self::Abs | Self::Maximum, true) | (Self::Minimum, false) => a,
            (Self::Abs, false) => -a,
            (Self::Maximum, false) | (Self::Minimum, true) => b,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Choice {
    pieces: Pieces,
    operands: [Term; 2],
    /// The steps of the tape that give those.
    pub(super) steps: Vec<Node>,
    /// The piece in use; NaN until there is one.
    side: f64,
    /// In the last evaluation that was held to that piece.
    pub(super) lead: Lanes,
    /// Whether it has come to rest on the bound that it crossed, as a state that is kept from turning negative does.
    is_on_bound: bool,
}

impl Choice {
    pub(super) fn new(pieces: Pieces, operands: [Term; 2], steps: Vec<Node>) -> Self {
        Self {
            pieces,
            operands,
            steps,
            side: f64::NAN,
            lead: Lanes::ZERO,
            is_on_bound: false,
        }
    }

    /// The piece that applies at each point of the last run.
    pub(super) fn sides(&self, registers: &[Lanes]) -> Lanes {
        (self.operands[0].value(registers) - self.operands[1].value(registers))
            .map(|lead| self.pieces.side(lead))
    }

    pub(super) fn evaluate(&mut self, registers: &[Lanes], is_held: bool) -> Lanes {
        let [a, b] = self.operands.map(|operand| operand.value(registers));
        let sides = if is_held {
            self.lead = a - b;
            self.is_on_bound &= self.lead == Lanes::splat(self.range()[1]);
            if self.side.is_nan() {
                self.side = self.pieces.side(self.lead.0[0]);
            }
            Lanes::splat(self.side)
        } else {
            self.sides(registers)
        };
        Lanes(std::array::from_fn(|lane| {
            self.pieces.value(sides.0[lane], a.0[lane], b.0[lane])
        }))
    }

    pub(super) fn is_jump(&self) -> bool {
        matches!(self.pieces, Pieces::Heaviside | Pieces::Floor)
    }

    /// The leads for which the piece in use applies.
    pub(super) fn range(&self) -> [f64; 2] {
        match (self.pieces, self.side > 0.0) {
            (Pieces::Floor, _) => [self.side, self.side + 1.0],
            (_, true) => [0.0, f64::INFINITY],
            (_, false) => [f64::NEG_INFINITY, 0.0],
        }
    }

    pub(super) fn switch(&mut self, is_upward: bool, lead: f64) {
        let own = self.pieces.side(lead);
        self.side = if is_upward {
            own.max(self.side + 1.0)
        } else {
            own.min(self.side - 1.0)
        };
        self.is_on_bound = true;
    }

    /// Between two steps: takes the upper piece of a jump if the lead has been put exactly on its bound, as by an
    /// event. Says whether it did.
    pub(super) fn take_bound(&mut self) -> bool {
        let is_put = self.lead.0[0] == self.range()[1] && !self.is_on_bound;
        let jumps = is_put && self.is_jump();
        self.side += f64::from(jumps);
        jumps
    }
}
