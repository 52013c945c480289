//! Looks for a proof of, or else a counterexample to, a statement about all parameter values.

mod attempt;
mod check;
mod descent;
mod hunt;
mod iteration;
mod landscape;
mod proof;
mod property;
mod quadratic;
mod random;
mod range;
mod reasons;
mod sampler;
mod samples;
mod shrink;
mod slope;
mod trail;
mod witness;
mod zeros;

pub use attempt::Trial;
pub(crate) use iteration::{Bound, Iteration};
pub use property::Property;
pub(crate) use property::{Consequence, Implication, Variable};
pub(crate) use range::Range;
pub(crate) use reasons::Reasons;
pub(crate) use samples::Depth;
pub(crate) use zeros::{Zero, zeros};
