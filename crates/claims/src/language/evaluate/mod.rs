//! Runs a program at one set of values.

mod context;
mod integrand;
mod margin;
mod queries;
mod sample;
mod screen;
mod truth;

pub(crate) use context::{Context, Placed};
pub(crate) use margin::{Gauge, Lead, Margin};
pub(crate) use sample::Sample;
pub(crate) use screen::screen;
