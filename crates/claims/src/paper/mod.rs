//! A paper: its file read and compiled, its claims checked, and the gate.

mod assumptions;
mod check;
mod claim;
mod contents;
mod coverage;
mod faults;
mod figure;
mod figures;
mod gate;
mod models;
mod notation;
mod reader;
mod vocabulary;

pub use check::CheckOptions;
pub use claim::Claim;
pub use contents::{Example, Paper, Source};
pub use coverage::CoverageItem;
pub use figure::{Figure, Near, Plot, Variant};
pub use notation::Notation;
pub use reader::schema;
