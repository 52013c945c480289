//! The coefficients of the normal form, with their errors.

use super::HopfPoint;
use crate::NormalForm;
use crate::certify::Backed;
use crate::error::{AnalysisError, Result};
use lagcheck_models::{Instance, Interval};

/// How a paper scales its normal form.
#[derive(Clone, Copy, Debug)]
pub struct Scaling {
    /// The state whose component of the eigenvector is 1, in place of its length.
    pub unit_component: Option<usize>,
    /// The parameter that is the unit of time.
    pub time_unit: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Coefficients {
    pub l1: Interval,
    pub c1_re: Interval,
    pub c1_im: Interval,
    pub mu2: Interval,
    pub beta2: Interval,
    pub t2: Interval,
}

pub fn normal_form(
    instance: &Instance,
    parameter: usize,
    point: &HopfPoint,
    scaling: Scaling,
) -> Result<Backed<Coefficients>> {
    let place = point.place.value();
    let there = instance.with([(parameter, place.value.into())])?;
    let mut form = NormalForm::within(&there, &point.crossing, &place.state, place.omega)?;
    if let Some(state) = scaling.unit_component {
        let vanishes = || {
            AnalysisError::unresolved(
                "the normal form: the eigenvector's component that is to be 1 vanishes",
            )
        };
        form = form.with_unit_component(state).ok_or_else(vanishes)?;
    }
    let values = there.enclosed_values();
    let (unit, rate) = scaling
        .time_unit
        .map_or((Interval::point(1.0), Interval::ZERO), |unit| {
            (
                values[unit],
                there.parameter_rates(&values, parameter)[unit],
            )
        });
    let [c1_re, c1_im] =
        [form.c1.re, form.c1.im].map(|part| unit * Interval::around(part, form.error()));
    let (omega, speed, drift) = (
        unit * place.omega,
        unit * place.speed,
        unit * place.drift + rate * place.omega,
    );
    let mu2 = -c1_re / speed;
    let coefficients = Coefficients {
        l1: c1_re / omega,
        c1_re,
        c1_im,
        mu2,
        beta2: c1_re + c1_re,
        t2: -(c1_im + mu2 * drift) / omega,
    };
    Ok(Backed::Estimated(
        coefficients,
        "the normal form is computed in floating point".into(),
    )
    .resting_on(&point.place))
}
