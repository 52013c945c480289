//! Verdicts, and the evidence, causes and doubts behind them. All are types; `english` words them.

mod cause;
mod doubt;
mod english;
mod evidence;
mod finding;
mod known;
mod record;
mod words;

pub(crate) use cause::{Cause, Edit, Place, Slip};
pub(crate) use doubt::{Answer, Doubt, Obstacle, Refusal};
pub(crate) use english::show_number;
pub(crate) use evidence::{
    BoundFault, Direction, Evidence, Extent, Extents, GateFailure, Observed, Setup, Tally, Values,
};
pub(crate) use finding::Finding;
pub(crate) use known::Known;
pub use record::{
    Bearing, Comparison, Computed, Counterexample, Description, Discrepancy, Outcome, Remark,
    SearchCounts, Wording,
};
pub use words::{Agreement, Conclusion, DiscrepancyKind, Verdict};
