//! Results for programs.

mod github;
mod json;
mod junit;

pub use github::{github_annotations, github_summary};
pub use json::{certificates, json};
pub(crate) use junit::{Dialect, junit};
