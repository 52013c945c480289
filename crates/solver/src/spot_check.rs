//! The places between the stages of a step at which an event that the solution times could hide.

use crate::lanes::Lanes;
use crate::polynomial::Polynomial;
use crate::system::Gauge;
use crate::tableau::{DIFFERENTIATE, INTEGRATE, NODES, START_SLOPE};

/// A gauge whose values span less than this many times the least of them cannot dip to zero in between.
const NEAR_ZERO: f64 = 2.0;
/// An exponent that spans less than this gives a function which the stages show.
const STEEP: f64 = 8.0;
/// These locate a place to rounding.
const BISECTIONS: usize = 50;

/// Adds the shares of the step at which a gauge is zero or turns, if it could hide anything there.
#[inline]
pub(crate) fn add_suspects(gauge: Gauge, shares: &mut Vec<f64>) {
    let (Gauge::Zero(values) | Gauge::Exponent(values)) = gauge;
    let ends = |(least, most): (f64, f64), value: &f64| {
        (
            if *value < least { *value } else { least },
            if *value > most { *value } else { most },
        )
    };
    let (least, most) = values.0.iter().fold((values.0[0], values.0[0]), ends);
    let harmless = match gauge {
        Gauge::Zero(_) => NEAR_ZERO * least.max(-most),
        Gauge::Exponent(_) => STEEP,
    };
    if most - least > harmless {
        let start = (START_SLOPE * INTEGRATE.apply(&values)).sum();
        add_zeros(start, &values, shares);
        let (slope, slopes) = slopes(&(values - start));
        add_zeros(slope, &slopes, shares);
    }
}

/// The derivative of a step's polynomial at its start and at its nodes, per unit of the step.
pub(crate) fn slopes(increments: &Lanes) -> (f64, Lanes) {
    (
        (START_SLOPE * *increments).sum(),
        DIFFERENTIATE.apply(increments),
    )
}

/// Where the polynomial with these values at the start and the nodes changes its sign.
fn add_zeros(start: f64, values: &Lanes, shares: &mut Vec<f64>) {
    let mut before = (0.0, start);
    for (node, value) in NODES.0.into_iter().zip(values.0) {
        if (before.1 < 0.0) != (value < 0.0) {
            let polynomial = Polynomial::new(start, &(*values - start));
            let (mut from, mut to): (f64, f64) = (before.0, node);
            for _ in 0..BISECTIONS {
                let middle = from.midpoint(to);
                if (polynomial.at(2.0 * middle - 1.0) < 0.0) == (value < 0.0) {
                    to = middle;
                } else {
                    from = middle;
                }
            }
            shares.push(to);
        }
        before = (node, value);
    }
}
