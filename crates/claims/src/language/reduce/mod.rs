//! Writes a program as algebra in unknowns. A conclusion may only get stronger on the way, and a
//! hypothesis only weaker, so that a proof of the result is a proof of the claim.

mod conditions;
mod numbers;

pub(crate) use numbers::{Frame, Reduction};
