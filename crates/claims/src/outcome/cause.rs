//! The slips that can explain a wrong number.

use lagcheck_models::{Expr, Name};

#[derive(Clone, Debug)]
pub(crate) enum Slip {
    /// A named formula or a function's value.
    Rounded {
        what: String,
        decimals: i32,
    },
    RoundedFrequency {
        decimals: i32,
        to: f64,
    },
    /// Another branch of an inverse function, as an expression in its name.
    Branch(String),
    WrongAngle,
    OtherCrossing {
        taken: usize,
        meant: usize,
    },
    LaterTurn(u32),
    SquaredFrequency,
    DroppedSign(Expr),
    /// A term, factor, divisor or exponent.
    Dropped {
        role: &'static str,
        lost: Expr,
        from: Expr,
    },
    WrongSign {
        before: Expr,
    },
    Symbol {
        taken: Name,
        meant: Name,
    },
    Parameter {
        name: Name,
        value: f64,
    },
}

/// A slip that reproduces printed numbers.
#[derive(Clone, Debug)]
pub(crate) struct Cause {
    pub(crate) slip: Slip,
    /// The formula in which it is made.
    pub(crate) within: Option<Name>,
    pub(crate) reproduces: Vec<String>,
}

impl Cause {
    pub(crate) fn is_rounding(&self) -> bool {
        matches!(
            self.slip,
            Slip::Rounded { .. } | Slip::RoundedFrequency { .. }
        )
    }
}
