//! Searches for the slip that produces a wrong number, and for the edit that mends a wrong formula.

mod crossing;
mod explain;
mod identity;
mod mend;
mod product;
mod sites;
mod slips;
mod subject;

pub(crate) use crossing::{Misread, crossing_slips};
pub(crate) use explain::{Route, Suspect, explain};
pub(crate) use identity::explain_identity;
