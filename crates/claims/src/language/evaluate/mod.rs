//! Runs a program at one set of values.

mod context;
mod gauge;
mod integrand;
mod lead;
mod queries;
mod sample;
mod screen;
mod truth;

pub(crate) use context::{Context, Placed};
pub(crate) use gauge::{Explicit, Gauge, Margin};
pub(crate) use lead::Lead;
pub(crate) use sample::Sample;
pub(crate) use screen::screen;
