//! The places between the stages of a step at which an event that the solution times could hide.

use crate::collocation::{Collocation, Trial};
use crate::lanes::{LANES, Lanes, larger};
use crate::polynomial::{Polynomial, interpolation};
use crate::system::Gauge;
use crate::tableau::{DIFFERENTIATE, INTEGRATE, NODES, START_SLOPE};

/// A gauge whose values span less than this many times the least of them cannot dip to zero in between.
const NEAR_ZERO: f64 = 2.0;
/// An exponent that spans less than this gives a function which the stages show.
const STEEP: f64 = 8.0;
/// These locate a place to rounding.
const BISECTIONS: usize = 50;

/// A defect of this many tolerances over the step is no ordinary error, but something that the stages missed.
const MISSED: f64 = 1e3;
/// A place within this many roundings of an end of the step is that end.
const AT_END: f64 = 64.0;

/// Adds the shares of the step at which a gauge is zero or turns, if it could hide anything there.
#[inline]
fn add_suspects(gauge: Gauge, shares: &mut Vec<f64>) {
    let (Gauge::Zero(values) | Gauge::Exponent(values)) = gauge;
    let (least, most) = (-(-values).reduce(larger), values.reduce(larger));
    let harmless = match gauge {
        Gauge::Zero(_) => NEAR_ZERO * least.max(-most),
        Gauge::Exponent(_) => STEEP,
    };
    if most - least > harmless {
        add_zeros_and_turns(&values, shares);
    }
}

#[inline(never)]
fn add_zeros_and_turns(values: &Lanes, shares: &mut Vec<f64>) {
    let start = extrapolated_start(values);
    add_zeros(start, values, shares);
    let (slope, slopes) = slopes(&(*values - start));
    add_zeros(slope, &slopes, shares);
}

/// The derivative of a step's polynomial at its start and at its nodes, per unit of the step.
pub(crate) fn slopes(increments: &Lanes) -> (f64, Lanes) {
    (
        (START_SLOPE * *increments).sum(),
        DIFFERENTIATE.apply(increments),
    )
}

/// The value at the start of a step of the polynomial through some values at its nodes.
pub(crate) fn extrapolated_start(values: &Lanes) -> f64 {
    values.0[0] + (START_SLOPE * INTEGRATE.apply(&(*values - values.0[0]))).sum()
}

/// Where the polynomial with these values at the start and the nodes changes its sign.
pub(crate) fn add_zeros(start: f64, values: &Lanes, shares: &mut Vec<f64>) {
    let mut before = (0.0, start);
    for (node, value) in NODES.0.into_iter().zip(values.0) {
        if (before.1 < 0.0) != (value < 0.0) {
            shares.push(zero_between(
                &Polynomial::new(start, &(*values - start)),
                before.0,
                node,
                value < 0.0,
            ));
        }
        before = (node, value);
    }
}

/// The share of the step at which a polynomial has just changed its sign.
pub(crate) fn zero_between(
    polynomial: &Polynomial,
    mut from: f64,
    mut to: f64,
    ends_negative: bool,
) -> f64 {
    for _ in 0..BISECTIONS {
        let middle = from.midpoint(to);
        if (polynomial.at(2.0 * middle - 1.0) < 0.0) == ends_negative {
            to = middle
        } else {
            from = middle
        }
    }
    to
}

impl Collocation<'_> {
    /// The first share of the solved step at which a gauge points to something that it missed.
    pub(crate) fn missed_event(&mut self, trial: &Trial<'_>) -> Option<f64> {
        let mut shares = Vec::new();
        self.field
            .system
            .gauges(&mut |gauge| add_suspects(gauge, &mut shares));
        if shares.is_empty() {
            return None;
        }
        shares.sort_by(f64::total_cmp);
        // A window between two kinks shows at neither.
        let between: Vec<f64> = shares
            .windows(2)
            .map(|pair| pair[0].midpoint(pair[1]))
            .collect();
        shares.extend(between);
        shares.retain(|share| share.min(1.0 - share) > AT_END * trial.blur);
        shares.sort_by(f64::total_cmp);
        let clamped = self.field.clamped;
        let missed = shares
            .chunks(LANES)
            .find_map(|shares| self.first_defect(trial, shares));
        // The equations go on from the stages.
        self.evaluate_again(trial);
        self.field.clamped = clamped;
        missed
    }

    /// The first of some increasing shares of the step at which its polynomial is far from the equations.
    #[inline(never)]
    fn first_defect(&mut self, trial: &Trial<'_>, shares: &[f64]) -> Option<f64> {
        let places = Lanes(std::array::from_fn(|lane| {
            shares[lane.min(shares.len() - 1)]
        }));
        let (weights, ahead, size) = (
            interpolation(places),
            places * trial.step,
            trial.state.len(),
        );
        let mut batch = self.stages.clone();
        batch.time = ahead + trial.time;
        self.delays
            .look_up(trial.time, trial.state, trial.step, ahead);
        batch.inputs[size..].copy_from_slice(&self.delays.known);
        self.delays
            .update(&self.increments, &mut batch.inputs[size..]);
        for ((input, increments), &start) in batch
            .inputs
            .iter_mut()
            .zip(&self.increments)
            .zip(trial.state)
        {
            *input = weights.apply(increments) + start;
        }
        self.evaluate_apart(trial, &mut batch);
        let mut is_missed = [false; LANES];
        for (((derivative, increments), &start), noise) in batch
            .derivative
            .iter()
            .zip(&self.increments)
            .zip(trial.state)
            .zip(&self.noise)
        {
            let (first, later) = slopes(increments);
            let defects = *derivative * trial.step - (weights.apply(&(later - first)) + first);
            let allowed =
                MISSED * (self.tolerance.over_step(start, increments, trial.blur) + noise);
            for (is_missed, defect) in is_missed.iter_mut().zip(defects.0) {
                *is_missed |= defect.abs() > allowed;
            }
        }
        is_missed
            .iter()
            .position(|is_missed| *is_missed)
            .map(|lane| places.0[lane])
    }
}
