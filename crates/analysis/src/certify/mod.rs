//! Proofs in outward-rounded interval arithmetic, from the exact parameters.
//!
//! Floating-point results only say where to look. A proof that fails says why, and claims nothing.

mod axis;
mod equilibrium;
mod hopf;
mod krawczyk;

pub use equilibrium::enclose_equilibrium;
pub use hopf::{HopfEnclosure, enclose_hopf, prove_no_earlier_crossing};

use crate::QuasiPolynomial;
use axis::OnAxis;
use lagcheck_models::{Instance, Interval, Real};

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

/// `Σ lags_j delays_j`.
pub(crate) fn total_delay(lags: &[u16], delays: &[Interval]) -> Interval {
    let used = lags.iter().zip(delays).filter(|(lag, _)| **lag > 0);
    used.fold(Interval::ZERO, |sum, (lag, delay)| {
        sum + Interval::point((*lag).into()) * *delay
    })
}

/// The number of roots with positive real part at an equilibrium that `state` encloses, with the
/// proof that no root lies on the imaginary axis.
pub fn count_unstable_roots(instance: &Instance, state: &[Real]) -> Proof<usize> {
    let state: Vec<Interval> = state.iter().map(Real::interval).collect();
    let jet = instance.model().jet(&instance.enclosed_values(), &state);
    OnAxis::new(
        &QuasiPolynomial::new(instance.model(), &jet.partials)?,
        &jet.delays,
    )
    .count_unstable_roots()
}
