//! The slips that can explain a wrong number, and the edits that can mend a formula.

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

/// A change to one part of a formula.
#[derive(Clone, Debug)]
pub(crate) enum Edit {
    Sign(Expr),
    /// With the term that the part stands in.
    Replace {
        old: Expr,
        new: Expr,
        term: Expr,
    },
    DropTerm(Expr),
    Multiply {
        part: Expr,
        factor: Expr,
    },
    Divide {
        part: Expr,
        divisor: Expr,
    },
    AddTerm {
        term: String,
        is_on_right: bool,
    },
}

/// Where an edit is made.
#[derive(Clone, Debug, Default)]
pub(crate) struct Place {
    pub(crate) formula: Option<Name>,
    /// If the part stands there several times: which one it is, and of how many.
    pub(crate) occurrence: Option<[usize; 2]>,
}

/// `within` is where it is made.
#[derive(Clone, Debug)]
pub(crate) enum Cause {
    /// A slip that reproduces printed numbers.
    Slip {
        slip: Slip,
        within: Option<Name>,
        reproduces: Vec<String>,
    },
    /// An edit that mends an identity.
    Edit {
        edit: Edit,
        within: Place,
        is_proved: bool,
    },
}

impl Cause {
    pub(crate) fn is_rounding(&self) -> bool {
        matches!(
            self,
            Self::Slip {
                slip: Slip::Rounded { .. } | Slip::RoundedFrequency { .. },
                ..
            }
        )
    }
}
