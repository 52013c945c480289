//! The slips in finding a Hopf point, which need no formula from the paper.

use crate::paper::{Key, Subject};
use lagcheck_analysis::{Branch, Complex64, Crossing, QuasiPolynomial, significant};
use lagcheck_models::Instance;
use std::f64::consts::{PI, TAU};

/// Each slip with the value that it gives.
pub(super) fn slips(instance: &Instance, subject: &Subject, key: Key) -> Vec<(String, f64)> {
    let Subject::Hopf {
        variation,
        near,
        index,
        ..
    } = subject
    else {
        return Vec::new();
    };
    let scan = Branch::near(instance, near, *variation)
        .and_then(|branch| branch.crossings())
        .unwrap_or_default();
    let read = |point: &Crossing| match key {
        Key::Value => Some(point.value),
        Key::Named("omega") => Some(point.omega),
        _ => None,
    };
    let others = scan
        .hopf_points()
        .zip(1..)
        .filter(|(_, number)| number != index)
        .take(20);
    let mut slips: Vec<_> = others
        .filter_map(|(point, number)| {
            Some((
                format!("Taking crossing number {number} for number {index}"),
                read(point)?,
            ))
        })
        .collect();
    let Some(hopf) = scan.hopf_points().nth(index - 1) else {
        return slips;
    };
    if key == Key::Named("omega") {
        slips.push((
            "The square of the frequency".to_owned(),
            hopf.omega * hopf.omega,
        ));
    }
    let model = instance.model();
    if key != Key::Value
        || !model.delay_parameters().contains(&variation.parameter)
        || model
            .coefficient_parameters()
            .contains(&variation.parameter)
    {
        return slips;
    }
    slips.extend((1..=3).map(|turns| {
        (
            format!("Taking the crossing {turns} turn(s) later"),
            hopf.value + TAU * f64::from(turns) / hopf.omega,
        )
    }));
    let angle = (hopf.omega * hopf.value).rem_euclid(TAU);
    let branches = [
        TAU - angle,
        (PI - angle).abs(),
        (PI + angle).rem_euclid(TAU),
        TAU - (PI - angle).abs(),
    ];
    slips.extend(branches.map(|wrong| {
        (
            "The wrong branch of the inverse cosine or sine".to_owned(),
            wrong / hopf.omega,
        )
    }));

    let function = instance
        .with_value(variation.parameter, hopf.value)
        .ok()
        .and_then(|there| QuasiPolynomial::new(model, &there.jet(&hopf.state).partials).ok());
    for decimals in 1..=6 {
        let omega =
            libm::round(hopf.omega * libm::exp10(decimals.into())) / libm::exp10(decimals.into());
        let slip = format!(
            "The frequency rounded to {decimals} decimal(s), {},",
            significant(omega, 9)
        );
        slips.push((slip.clone(), hopf.omega * hopf.value / omega));
        // The usual formula: cos(omega tau) = -Re(P/Q) for P + Q exp(-lambda tau).
        if let Some([p, q]) = function.as_ref().map(QuasiPolynomial::terms) {
            let at = |coefficients: &[f64]| {
                coefficients
                    .iter()
                    .rev()
                    .fold(Complex64::ZERO, |sum, value| {
                        sum * Complex64::new(0.0, omega) + value
                    })
            };
            let principal = libm::acos(-(at(&p.coefficients) / at(&q.coefficients)).re);
            slips.push((
                slip,
                (hopf.omega * hopf.value - angle
                    + if angle > PI {
                        TAU - principal
                    } else {
                        principal
                    })
                    / omega,
            ));
        }
    }
    slips
}
