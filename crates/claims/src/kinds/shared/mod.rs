//! What the kinds of claim have in common.

mod comparing;
mod grid;
mod kind;
mod printing;
mod reader;
mod sampling;
mod setting;
mod subject;

pub(crate) use grid::{GridPoint, Regions, judge_grid};
pub(crate) use kind::{Check, Draft, Job, Kind, ReadKeys};
pub use reader::NamedModel;
pub(crate) use reader::{Guess, Reader, all, floats};
pub(crate) use sampling::Sampling;
pub(crate) use setting::Prepared;
pub(crate) use subject::{Inquiry, Label, Measured, STABILITY_WORDS, Subject};
