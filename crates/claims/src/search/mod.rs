//! Looks for a counterexample to a statement about all parameter values.

mod attempt;
mod hunt;
mod iteration;
mod property;
mod range;
mod reasons;
mod sampler;
mod shrink;
mod witness;
mod zeros;

pub use attempt::Trial;
pub(crate) use hunt::Depth;
pub(crate) use iteration::{Bound, Iteration};
pub use property::Property;
pub(crate) use property::{Consequence, Implication, Variable};
pub(crate) use range::Range;
pub(crate) use reasons::Reasons;
pub(crate) use zeros::{Zero, zeros};
