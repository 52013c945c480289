//! Searches for the slip that produces a wrong number.

mod crossing;
mod explain;
mod slips;

pub(crate) use crossing::{Misread, crossing_slips};
pub(crate) use explain::{Route, Suspect, explain};
