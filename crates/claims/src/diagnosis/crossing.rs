//! The slips in finding a Hopf point, which need no formula from the paper.

use crate::engine::{Complex64, Crossing, Scan};
use crate::outcome::Slip;
use lagcheck_models::Model;
use std::f64::consts::{PI, TAU};

/// How many of the other crossings may have been taken for the one that is meant.
const MOST_CROSSINGS: usize = 20;

/// The number of a Hopf point that came out wrong.
#[derive(Clone, Copy)]
pub(crate) enum Misread {
    /// The value of this parameter.
    Value(usize),
    Frequency,
}

/// Each slip with the value that it gives for Hopf point number `index`.
pub(crate) fn crossing_slips(
    model: &Model,
    scan: &Scan,
    index: usize,
    misread: Misread,
) -> Vec<(Slip, f64)> {
    let read = |point: &Crossing| match misread {
        Misread::Value(_) => point.value,
        Misread::Frequency => point.omega,
    };
    let others = scan
        .found()
        .zip(1..)
        .filter(|(_, number)| *number != index)
        .take(MOST_CROSSINGS);
    let mut slips: Vec<_> = others
        .map(|(point, taken)| {
            (
                Slip::OtherCrossing {
                    taken,
                    meant: index,
                },
                read(point),
            )
        })
        .collect();
    let is_pure_delay = |parameter| {
        model.delay_parameters().contains(&parameter)
            && !model.coefficient_parameters().contains(&parameter)
    };
    match (scan.found().nth(index - 1), misread) {
        (Some(hopf), Misread::Frequency) => {
            slips.push((Slip::SquaredFrequency, hopf.omega * hopf.omega))
        }
        (Some(hopf), Misread::Value(parameter)) if is_pure_delay(parameter) => {
            slips.extend(in_delay(scan, hopf))
        }
        _ => {}
    }
    slips
}

/// The slips in the usual formula for a critical delay, an angle over the frequency.
fn in_delay(scan: &Scan, hopf: &Crossing) -> Vec<(Slip, f64)> {
    let later = |turns: u32| {
        (
            Slip::LaterTurn(turns),
            hopf.value + TAU * f64::from(turns) / hopf.omega,
        )
    };
    let mut slips: Vec<_> = (1..=3).map(later).collect();
    let angle = (hopf.omega * hopf.value).rem_euclid(TAU);
    let branches = [
        TAU - angle,
        (PI - angle).abs(),
        (PI + angle).rem_euclid(TAU),
        TAU - (PI - angle).abs(),
    ];
    slips.extend(branches.map(|wrong| (Slip::WrongAngle, wrong / hopf.omega)));

    let terms = scan.two_terms(hopf);
    for decimals in 1..=6 {
        let omega =
            libm::round(hopf.omega * libm::exp10(decimals.into())) / libm::exp10(decimals.into());
        let slip = Slip::RoundedFrequency {
            decimals,
            to: omega,
        };
        slips.push((slip.clone(), hopf.omega * hopf.value / omega));
        // For P + Q exp(-lambda tau), cos(omega tau) = -Re(P/Q).
        if let Some([p, q]) = &terms {
            let at = |coefficients: &[f64]| {
                coefficients
                    .iter()
                    .rev()
                    .fold(Complex64::ZERO, |sum, value| {
                        sum * Complex64::new(0.0, omega) + value
                    })
            };
            let principal = libm::acos(-(at(p) / at(q)).re);
            let rounded = if angle > PI {
                TAU - principal
            } else {
                principal
            };
            slips.push((slip, (hopf.omega * hopf.value - angle + rounded) / omega));
        }
    }
    slips
}
