//! The characteristic function. Each kind of delay supplies how it answers `exp(λt)`: the value, the
//! slope, a bound and an enclosure. Everything else is built from those.

mod constant;
mod expansion;
mod terms;

pub(crate) use constant::Lag;
pub use expansion::{QuasiPolynomial, QuasiTerm};
pub(crate) use terms::{Terms, total_delay};
