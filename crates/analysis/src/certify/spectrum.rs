//! Proofs about the linearisation at an enclosed equilibrium.

use super::axis::OnAxis;
use super::{Proof, Proved};
use crate::characteristic::Terms;
use crate::crossings::require_constant_delays;
use crate::equilibrium::require_autonomous;
use crate::error::{AnalysisError, Result};
use crate::{DelayCrossing, QuasiPolynomial, delay_crossings};
use lagcheck_models::{Instance, Jet, Real, Scalar};
use std::cmp::Ordering;

pub(super) const NO_PARTIAL: &str = "a partial derivative could not be enclosed";
/// A root of higher multiplicity at zero is left to the estimates.
const MAX_ZEROS: usize = 8;

/// Where the roots lie. Those that are not counted are in the open left half-plane.
#[derive(Clone, Debug)]
pub struct RootCount {
    /// In the open right half-plane.
    pub unstable: usize,
    /// Exactly zero, as under a conservation law.
    pub at_zero: usize,
    /// Cannot be told from the axis, given all errors.
    pub unplaced: usize,
}

/// The linearisation. All partials must exist, also those that the determinant would drop.
fn jet(instance: &Instance, state: &[Real]) -> Result<Jet<Real>> {
    require_autonomous(instance)?;
    let jet = instance.jet_in(&instance.exact_values(), state);
    let is_ahead = |length: &Real| {
        instance.model().inconstant_kind().is_some() && length.interval().lo() < 0.0
    };
    if crate::spectrum::ages(&jet).any(is_ahead) {
        Err(AnalysisError::unresolved(
            "the linearisation: a delay may be negative at the equilibrium",
        ))
    } else if jet
        .field
        .iter()
        .chain(&jet.partials)
        .chain(jet.lengths())
        .all(Real::is_defined)
    {
        Ok(jet)
    } else {
        Err(AnalysisError::unresolved(format!(
            "the linearisation: {NO_PARTIAL}"
        )))
    }
}

pub(crate) fn terms(instance: &Instance, state: &[Real]) -> Result<Terms<Real>> {
    let jet = jet(instance, state)?;
    Ok(Terms::new(
        &QuasiPolynomial::in_responses(instance, &jet.partials)?,
        &jet,
    ))
}

pub(crate) fn root_count(instance: &Instance, state: &[Real]) -> Proof<Proved<RootCount>> {
    let exact = terms(instance, state)?;
    let at_zero = exact.exact_multiplicity(&Real::integer(0), MAX_ZEROS);
    let unstable = OnAxis::new(exact.enclosed(), at_zero).count_unstable_roots(instance.work())?;
    Ok(Proved(RootCount {
        unstable,
        at_zero,
        unplaced: 0,
    }))
}

/// The number of roots with positive real part at an equilibrium that `state` encloses, with the
/// proof that no root lies on the imaginary axis.
pub fn count_unstable_roots(instance: &Instance, state: &[Real]) -> Proof<usize> {
    OnAxis::new(terms(instance, state)?.enclosed(), 0).count_unstable_roots(instance.work())
}

fn characteristic(instance: &Instance, state: &[Real]) -> Result<Proved<QuasiPolynomial<Real>>> {
    QuasiPolynomial::expand(instance, &jet(instance, state)?.partials).map(Proved)
}

pub(crate) fn in_responses(
    instance: &Instance,
    state: &[Real],
) -> Result<Proved<QuasiPolynomial<Real>>> {
    QuasiPolynomial::in_responses(instance, &jet(instance, state)?.partials).map(Proved)
}

pub(crate) fn all_delays(
    instance: &Instance,
    state: &[Real],
    parameter: usize,
) -> Result<Proved<Vec<DelayCrossing>>> {
    require_constant_delays(instance)?;
    let Proved(function) = characteristic(instance, state)?;
    delay_crossings(instance, &function, parameter).map(Proved)
}

pub(crate) fn stable_for_all_delays(
    instance: &Instance,
    state: &[Real],
    parameter: usize,
) -> Result<Proved<bool>> {
    let is_unstable =
        |at: &Instance| root_count(at, state).is_ok_and(|Proved(count)| count.unstable > 0);
    require_constant_delays(instance)?;
    let Proved(function) = characteristic(instance, state)?;
    let crossings = match delay_crossings(instance, &function, parameter) {
        Ok(crossings) => crossings,
        // The equilibrium may move with the parameter, so only the written value can be tried.
        Err(error) => {
            let is_allowed = instance.enclosed_values()[parameter].lo() >= 0.0;
            return (is_allowed && is_unstable(instance))
                .then_some(Proved(false))
                .ok_or(error);
        }
    };
    // A root that crosses the axis is to its right on one side of the crossing.
    if crossings
        .iter()
        .any(|crossing| crossing.velocity[0].excludes_zero())
    {
        return Ok(Proved(false));
    }
    let is_positive = |order: usize| {
        function
            .hurwitz_determinant(order, instance.work())
            .is_ok_and(|value| value.sign() == Some(Ordering::Greater))
    };
    if crossings.is_empty() && (1..=function.degree()).all(is_positive) {
        Ok(Proved(true))
    } else if is_unstable(&instance.with([(parameter, Real::integer(0))])?) {
        Ok(Proved(false))
    } else {
        Err(AnalysisError::unresolved(
            "stability for all delays: a root cannot be told from the imaginary axis",
        ))
    }
}
