//! The characteristic function. Each kind of delay supplies how it answers `exp(λt)`: the value, the
//! slope, a bound and an enclosure. Everything else is built from those.

mod complex;
mod constant;
mod expansion;
mod gamma;
mod response;
mod terms;
mod window;

pub(crate) use complex::Complex;
pub(crate) use constant::Lag;
pub use expansion::{QuasiPolynomial, QuasiTerm};
pub(crate) use response::{Mean, Response, mean_at_real};
pub(crate) use terms::{Kernel, Terms, total_delay};
