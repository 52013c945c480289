//! Bounds on input, far above real use, past which it is refused.

/// Levels of brackets, signs and powers in one expression.
pub(crate) const MAX_BRACKETS: usize = 200;
/// The depth of an expression tree, with the formulas that it uses written out.
pub(crate) const MAX_DEPTH: usize = 1_000;
/// Operations in one model or claim, with the formulas that it uses written out.
pub(crate) const MAX_OPERATIONS: usize = 500_000;
/// Equations in one model.
pub(crate) const MAX_STATES: usize = 500;
/// Parameters in one model.
pub(crate) const MAX_PARAMETERS: usize = 10_000;
/// Rows in one table. Each step of a simulation evaluates them all.
pub(crate) const MAX_TABLE_ROWS: usize = 5_000;
