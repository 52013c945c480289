//! The language of claims: the models' expressions, with conditions, named points, and functions
//! that ask the engine. `compile` turns text into a `program`, `evaluate` runs that, and
//! `reduce` writes it as algebra for a proof.

mod compile;
mod constant;
mod evaluate;
mod formula;
mod functions;
mod narrow;
mod printed;
mod program;
mod reduce;
mod setting;

pub use compile::usages;
pub(crate) use compile::{
    ClaimScope, Compiler, Hypotheses, Part, Solution, Vocabulary, condition_of_all, point,
    solve_equalities,
};
pub use constant::constant;
pub(crate) use evaluate::{Context, Explicit, Gauge, Lead, Margin, Placed, Sample, screen};
pub use formula::Formula;
pub(crate) use functions::{Reach, varies_parameter};
pub(crate) use narrow::is_narrow;
pub(crate) use printed::{Meaning, Printed};
pub(crate) use program::{Condition, Dependencies, Leaf, Program, Reading};
pub(crate) use reduce::{Frame, Reduction};
pub(crate) use setting::{Derived, Setting};
