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

/// With events or outputs it is read this share of the time before and after too. If it differs there by more than
/// that share of its greatest size, it jumps.
const BESIDE: f64 = 1e-9;
const JUMP: f64 = 1e-5;

/// A state or an output at one time.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub range: Interval,
    /// Whether it jumps at that time, so that a paper may mean the value on the other side.
    pub is_at_jump: bool,
}

/// One run's account of one state or output.
#[derive(Clone, Default)]
struct Reading {
    earlier: Vec<f64>,
    /// Over the enclosure of the time.
    values: Vec<f64>,
    beside: Vec<f64>,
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

/// The states from the model's own history at a time, and then the outputs; `None` for one whose value moves with
/// the tolerance.
pub fn state_at(instance: &Instance, time: &Real) -> Result<Vec<Option<Value>>> {
    let (times, variants) = (
        (time.clone() - instance.start()).interval(),
        Variants::of(instance)?,
    );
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
        let range = own.range() + Interval::around(0.0, error + own.range().width());
        let is_at_jump = own
            .beside
            .iter()
            .any(|value| (value - range.mid()).abs() > JUMP * own.greatest.max(value.abs()));
        (!has_parted && range.is_defined()).then_some(Value { range, is_at_jump })
    };
    Ok(tight.iter().enumerate().map(estimate).collect())
}

fn read(instance: &Instance, times: Interval, rtol: f64) -> Result<Vec<Reading>> {
    let options = Options::default().with_rtol(rtol);
    let mut stepper = Stepper::with_options(instance, instance.solver_history()?, &options)?;
    let size = stepper.state().len();
    let mut readings = vec![Reading::default(); size + instance.model().source().outputs.len()];
    let mut sample = stepper.state().to_vec();
    let (mut underflow, mut regrowth) = (Underflow::new(&sample), 0.0);
    let (mut zeros, parameters) = (Zeros::new(&stepper), instance.enclosed_values());
    let may_jump = instance.model().has_events() || readings.len() > size;
    let earlier = CHECKPOINTS.map(|share| (share * times.lo(), Role::Earlier));
    let within = WITHIN_TIME.map(|share| {
        (
            (times.lo() + share * times.width()).min(times.hi()),
            Role::Within,
        )
    });
    let before = may_jump.then_some((times.lo() * (1.0 - BESIDE), Role::Beside));
    for (reading, value) in readings.iter_mut().zip(&sample) {
        (reading.size, reading.greatest) = (value.abs(), value.abs());
        reading.beside.extend((times.lo() == 0.0).then_some(*value));
    }
    for (time, role) in earlier.into_iter().chain(before).chain(within) {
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
        note(&mut stepper, time, role, &mut readings)?;
    }
    for (state, reading) in readings[..size].iter_mut().enumerate() {
        reading.has_underflowed =
            (underflow.has_sunk[state] || underflow.is_rising(state)) && reading.size <= RECOVERED;
        reading.hidden_error = stepper.hidden_error() * reading.size + zeros.error(state);
    }
    if readings.len() > size {
        let (states, outputs) = readings.split_at_mut(size);
        let (values, relative) = (
            stepper.solver.readings(times.hi())?,
            TIGHT + stepper.hidden_error(),
        );
        let floor = |state: usize| {
            states[state].hidden_error
                + if states[state].has_underflowed {
                    RECOVERED
                } else {
                    0.0
                }
        };
        let blurred = |number: usize, state: Option<usize>| {
            Interval::around(
                values[number],
                relative * values[number].abs() + state.map_or(0.0, floor),
            )
        };
        for (output, range) in outputs.iter_mut().zip(instance.outputs(
            &parameters,
            Interval::point(times.hi()),
            blurred,
        )) {
            (output.hidden_error, output.size) =
                (range.width(), output.size.max(range.width() / PARTED));
        }
    }
    let after = times.hi() * (1.0 + BESIDE);
    if may_jump && stepper.pass(after, after).is_ok() {
        note(&mut stepper, after, Role::Beside, &mut readings)?;
    }
    Ok(readings)
}

/// What a time of reading is for.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Earlier,
    Within,
    Beside,
}

/// Reads the states and outputs at a time that has been reached.
fn note(stepper: &mut Stepper, time: f64, role: Role, readings: &mut [Reading]) -> Result<()> {
    let mut values = stepper.state().to_vec();
    stepper.pass(time, time)?;
    stepper.solver.evaluate(time, &mut values)?;
    if readings.len() > values.len() {
        values.extend(stepper.outputs(time)?);
    }
    for (reading, value) in readings.iter_mut().zip(values) {
        reading.greatest = reading.greatest.max(value.abs());
        match role {
            Role::Earlier => reading.earlier.push(value),
            Role::Beside => reading.beside.push(value),
            Role::Within => {
                reading.size = reading.size.max(value.abs());
                reading.values.push(value);
            }
        }
    }
    Ok(())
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
