//! Evidence about characteristic roots, crossings and normal forms.

mod hopf;
mod normal_form;
mod roots;
mod scan;

pub use crate::certify::spectrum::RootCount;
pub use hopf::HopfPoint;
pub use normal_form::{Coefficients, Scaling, normal_form};
pub use roots::{RootEstimate, count_roots, root, sight_instability};
pub use scan::{Scan, Throughout};

use super::steady::{SteadyState, enclose};
use crate::certify::{Backed, Proved, spectrum};
use crate::characteristic::{Lag, mean_at_real};
use crate::error::Result;
use crate::{DelayCrossing, Linearisation, QuasiPolynomial, Variation};
use lagcheck_models::{Instance, Real};

/// A proof about the linearisation, which is as sure as the equilibrium.
fn proved_at<T>(
    instance: &Instance,
    state: &SteadyState,
    prove: impl FnOnce(&[Real]) -> Result<Proved<T>>,
) -> Result<Backed<T>> {
    let proved = prove(state.enclosure.value())
        .or_else(|error| Linearisation::new(instance, &state.point).and(Err(error)))?;
    Ok(Backed::Proved(proved).resting_on(&state.enclosure))
}

/// A lag in it stands for the factor that [`lag_factors`] gives.
pub fn characteristic(
    instance: &Instance,
    state: &SteadyState,
) -> Result<Backed<QuasiPolynomial<Real>>> {
    proved_at(instance, state, |state| {
        spectrum::in_responses(instance, state)
    })
    .or_else(|error| {
        // Partials that exist only by continuity have an error estimate in place of an enclosure.
        let (partials, is_extended) =
            crate::spectrum::enclose_partials(instance, &state.point, &state.ranges())?;
        is_extended.then_some(()).ok_or(error)?;
        let function = QuasiPolynomial::in_responses(
            instance,
            &partials
                .partials
                .into_iter()
                .map(Real::from)
                .collect::<Vec<_>>(),
        )?;
        Ok(Backed::Estimated(function, roots::EXTENDED.into()).resting_on(&state.enclosure))
    })
}

/// For each frequency, the first value of a delay at which it is a root.
pub fn all_delays(
    instance: &Instance,
    state: &SteadyState,
    parameter: usize,
) -> Result<Backed<Vec<DelayCrossing>>> {
    proved_at(instance, state, |state| {
        spectrum::all_delays(instance, state, parameter)
    })
}

/// A root on the axis with none to its right is an error.
pub fn stable_for_all_delays(
    instance: &Instance,
    state: &SteadyState,
    parameter: usize,
) -> Result<Backed<bool>> {
    proved_at(instance, state, |state| {
        spectrum::stable_for_all_delays(instance, state, parameter)
    })
}

/// `exp(-λτ)` for each of the model's delays at an equilibrium, or its mean over one that is distributed.
pub fn lag_factors(instance: &Instance, state: &SteadyState, lambda: &Real) -> Vec<Real> {
    let (model, parameters) = (instance.model(), instance.exact_values());
    let (delays, spreads) = if model.inconstant_kind().is_some() {
        let jet = instance.jet_in(&parameters, state.enclosure.value());
        (jet.delays, jet.spreads)
    } else {
        (model.delays_in(&parameters), Vec::new())
    };
    let mut means = spreads
        .into_iter()
        .map(|spread| mean_at_real(spread, lambda));
    delays
        .into_iter()
        .map(|delay| {
            means
                .next()
                .into_iter()
                .fold(Lag(delay).at_real(lambda), |factor, mean| factor * mean)
        })
        .collect()
}

/// The model and its equilibrium at one point of a chart.
pub fn chart_point(
    instance: &Instance,
    near: &[(usize, f64)],
    axes: [Variation; 2],
    at: [f64; 2],
) -> Result<(Instance, SteadyState)> {
    let (there, point, origin) = crate::chart::follow_to(instance, near, axes, at)?;
    let SteadyState { point, enclosure } = enclose(&there, &point)?;
    let path = Backed::Estimated(
        (),
        "the equilibrium is followed across the chart in floating point".into(),
    )
    .resting_on(&origin.enclosure);
    Ok((
        there,
        SteadyState {
            point,
            enclosure: enclosure.resting_on(&path),
        },
    ))
}
