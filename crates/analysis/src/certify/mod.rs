//! Proofs in exact and outward-rounded interval arithmetic, from the exact parameters.
//!
//! Floating-point results only say where to look. A proof that fails says why, and claims nothing.

mod axis;
pub(crate) mod census;
mod clearance;
pub(crate) mod equilibrium;
#[doc(hidden)]
pub mod formal;
mod hopf;
mod identity;
mod krawczyk;
mod proved;
pub(crate) mod spectrum;
mod track;

pub(crate) use clearance::Shortfall;
pub use clearance::prove_no_earlier_crossing;
pub use equilibrium::enclose_equilibrium;
pub use hopf::{HopfEnclosure, enclose_hopf};
#[doc(hidden)]
pub use identity::{isolate_positive_roots, sign_by_algebra};
#[doc(hidden)]
pub use proved::{Backed, Proved};
pub use spectrum::count_unstable_roots;
pub(crate) use track::Track;

/// Why a proof did not go through.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Unproved(String);

impl From<crate::AnalysisError> for Unproved {
    fn from(error: crate::AnalysisError) -> Self {
        Self(error.to_string())
    }
}

impl From<&str> for Unproved {
    fn from(reason: &str) -> Self {
        Self(reason.to_owned())
    }
}

type Proof<T> = Result<T, Unproved>;
