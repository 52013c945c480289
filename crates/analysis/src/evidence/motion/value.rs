//! The solution at one time.

use super::variants::Variants;
use super::zeros::Zeros;
use crate::error::{AnalysisError, Result};
use crate::long_run::underflow::{RECOVERED, SUNK, UNDERFLOW};
use crate::long_run::{Stepper, Underflow};
use lagcheck_models::{Instance, Interval, Real};
use lagcheck_solver::Options;

/// The tolerances of two runs. The tighter is about the best that rounding allows.
const LOOSE: f64 = 1e-11;
const TIGHT: f64 = 1e-13;
/// Runs that differ by more than this share have parted, and their difference is no longer an error.
const PARTED: f64 = 1e-3;
/// The shares of the time at which runs are compared as well, since parted ones can meet by chance.
const CHECKPOINTS: [f64; 3] = [0.83, 0.91, 0.97];
/// The shares of an enclosed time at which the solution is read; uneven, against aliasing.
const WITHIN_TIME: [f64; 4] = [0.0, 0.382, 0.5, 1.0];

/// One run's account of one state.
#[derive(Clone, Default)]
struct Reading {
    earlier: Vec<f64>,
    /// Over the enclosure of the time.
    values: Vec<f64>,
    /// Its greatest size in the last step, and in the whole run.
    size: f64,
    greatest: f64,
    has_underflowed: bool,
    /// What the run may have lost in a way that the others do too.
    hidden_error: f64,
}

impl Reading {
    fn range(&self) -> Interval {
        let points = self.values.iter().copied().map(Interval::point);
        points.reduce(Interval::hull).unwrap_or(Interval::UNDEFINED)
    }

    fn change(&self, other: &Self) -> f64 {
        greatest_difference(&self.values, &other.values)
    }
}

fn greatest_difference(a: &[f64], b: &[f64]) -> f64 {
    a.iter()
        .zip(b)
        .map(|(a, b)| (a - b).abs())
        .fold(0.0, f64::max)
}

/// The solution from the model's own history at a time; `None` for a state whose value moves with
/// the tolerance.
pub fn state_at(instance: &Instance, time: &Real) -> Result<Vec<Option<Interval>>> {
    let (times, variants) = (time.interval(), Variants::of(instance)?);
    if !times.width().is_finite() {
        return Err(AnalysisError::InvalidRequest(
            "the time of a simulation must be finite".to_owned(),
        ));
    }
    let mut others = vec![read(&variants.rounded, times, LOOSE)?];
    let tight = read(instance, times, TIGHT)?;
    for variant in &variants.wide {
        others.push(read(variant, times, TIGHT)?);
    }
    let estimate = |(state, own): (usize, &Reading)| {
        let others = || others.iter().map(|other| &other[state]);
        let change: f64 = others().map(|other| own.change(other)).sum();
        let has_parted = others()
            .any(|other| greatest_difference(&own.earlier, &other.earlier) > PARTED * own.greatest);
        // A state made of the rounding errors of its equation has no digits, but is surely that small.
        let noise = TIGHT * own.greatest;
        let error = if own.has_underflowed {
            RECOVERED
        } else if change + own.range().width() <= PARTED * own.size {
            2.0 * change + TIGHT * own.size + own.hidden_error
        } else if change + own.range().width() <= noise {
            2.0 * noise
        } else {
            return None;
        };
        (!has_parted).then(|| own.range() + Interval::around(0.0, error + own.range().width()))
    };
    Ok(tight.iter().enumerate().map(estimate).collect())
}

fn read(instance: &Instance, times: Interval, rtol: f64) -> Result<Vec<Reading>> {
    let options = Options::default().with_rtol(rtol);
    let mut stepper = Stepper::with_options(instance, instance.solver_history()?, &options)?;
    let mut sample = stepper.state().to_vec();
    let at_start = |value: &f64| Reading {
        size: value.abs(),
        greatest: value.abs(),
        ..Reading::default()
    };
    let mut readings: Vec<Reading> = sample.iter().map(at_start).collect();
    let (mut underflow, mut regrowth) = (Underflow::new(&sample), 0.0);
    let (mut zeros, parameters) = (Zeros::new(&stepper), instance.enclosed_values());
    let earlier = CHECKPOINTS.map(|share| share * times.lo());
    let within = WITHIN_TIME.map(|share| (times.lo() + share * times.width()).min(times.hi()));
    for (index, time) in earlier.into_iter().chain(within).enumerate() {
        while stepper.time() < time {
            sample.copy_from_slice(stepper.state());
            // Not past the time asked for, beyond which the solution need not exist.
            stepper.step_towards(times.hi())?;
            stepper.require_trust(false)?;
            underflow.watch(&stepper)?;
            zeros.watch(&stepper, &parameters)?;
            regrowth = hidden_growth(&stepper, &underflow, regrowth)?;
            for ((reading, before), now) in readings.iter_mut().zip(&sample).zip(stepper.state()) {
                reading.size = before.abs().max(now.abs());
                reading.greatest = reading.greatest.max(reading.size);
            }
        }
        stepper.solver.evaluate(time, &mut sample)?;
        for (reading, value) in readings.iter_mut().zip(&sample) {
            if index < earlier.len() {
                &mut reading.earlier
            } else {
                &mut reading.values
            }
            .push(*value);
        }
    }
    for (state, reading) in readings.iter_mut().enumerate() {
        reading.has_underflowed = underflow.has_sunk[state] || underflow.is_rising(state);
        reading.hidden_error = stepper.hidden_error() * reading.size + zeros.error(state);
    }
    Ok(readings)
}

/// How fast the states that have underflowed would grow at a time in the last step. Once such a state is
/// exactly zero, the run no longer shows that.
fn hidden_rate(stepper: &Stepper, is_lost: &[bool], time: f64) -> Result<f64> {
    let instance = stepper.instance;
    let mut slots = stepper.slots_at(time)?;
    for (value, slot) in slots.iter_mut().zip(instance.model().slots()) {
        if is_lost[slot.state] {
            *value = SUNK;
        }
    }
    let field = instance.field_at_slots(instance.values(), time, &slots);
    let lost = field.iter().zip(is_lost).filter(|(_, is_lost)| **is_lost);
    Ok(lost
        .map(|(slope, _)| slope / SUNK)
        .fold(f64::NEG_INFINITY, f64::max))
}

/// The logarithm of the growth that such states may have had, from what it was before the last step.
fn hidden_growth(stepper: &Stepper, underflow: &Underflow, mut growth: f64) -> Result<f64> {
    /// Steps are long once nothing moves, so the rate is taken at many times in each.
    const PIECES: u32 = 16;
    if !underflow.has_sunk.contains(&true) {
        return Ok(0.0);
    }
    let start = stepper.solver.previous_time();
    let piece = (stepper.time() - start) / f64::from(PIECES);
    for index in 0..PIECES {
        let rate = hidden_rate(
            stepper,
            &underflow.has_sunk,
            start + (f64::from(index) + 0.5) * piece,
        )?;
        growth = f64::max(0.0, growth + rate * piece);
        if growth > libm::log(RECOVERED / UNDERFLOW) {
            return Err(AnalysisError::unresolved(
                "the simulation: a state fell below the range of floats and may have grown back",
            ));
        }
    }
    Ok(growth)
}
