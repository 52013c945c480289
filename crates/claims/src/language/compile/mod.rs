//! From expressions to a program.

mod calculus;
mod condition;
mod equalities;
mod forms;
mod integral;
mod names;
mod points;
mod query;
mod rounding;
mod scope;
mod vocabulary;

pub(crate) use condition::condition_of_all;
pub(crate) use equalities::{Hypotheses, Part, Solution, solve_equalities};
pub use names::usages;
pub(crate) use points::point;
pub(crate) use scope::{ClaimScope, Compiler};
pub(crate) use vocabulary::Vocabulary;
