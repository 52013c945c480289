//! A disturbed copy of a trajectory that seems to be on a cycle.

use super::section::{Repetition, Section, scale};
use super::trace::{SAMPLES, within_step};
use super::underflow::SUNK;
use super::{Run, Stepper};
use crate::error::{AnalysisError, Result};
use crate::linear::{advance, dot, max_norm, scatter};
use lagcheck_models::Interval;
use lagcheck_solver::History;

/// The relative size of the disturbance: hundreds of times the loosest tolerance of repetition.
const KICK: f64 = 0.03;
/// The copy need not come closer than this, however tight the run.
const CLOSE_ENOUGH: f64 = 1e-6;
/// A state that may have underflowed starts again from this size, with room to fall and to grow.
const SEED: f64 = 1e-150;
/// The factor by which a vanished state must fall over the later half of the copy's run.
const DECLINE: f64 = 0.5;
/// Equations that add up to less than this share of themselves do so by rounding alone.
const DEPENDENT: f64 = 1e-12;

pub(super) struct Probe<'r, 'a> {
    run: &'r Run<'a>,
    vanished: &'r [bool],
    jump: Vec<f64>,
    /// Whether the equations conserve a quantity. The jump leaves it as it is.
    pub(super) conserves: bool,
}

impl<'r, 'a> Probe<'r, 'a> {
    pub(super) fn new(run: &'r Run<'a>, vanished: &'r [bool]) -> Self {
        let states = || 0..vanished.len();
        let size = |state: usize| {
            if vanished[state] {
                0.0
            } else {
                scale(run.epoch[state], run.stepper.state()[state])
            }
        };
        let sizes: Vec<f64> = states().map(size).collect();
        // Uneven, so that no symmetry is kept.
        let mut jump: Vec<f64> = states()
            .map(|state| 0.5 + 0.5 * scatter(state + 1, 0))
            .collect();
        let free = free_directions(run, vanished);
        let conserves = free.len()
            < vanished
                .iter()
                .filter(|has_vanished| !**has_vanished)
                .count();
        if conserves {
            let relative = free.iter().map(|direction| divided(direction, &sizes));
            let mut within = vec![0.0; sizes.len()];
            for (index, direction) in orthonormal_basis(relative.collect(), 0.0)
                .iter()
                .enumerate()
            {
                within = advance(&within, 0.5 + 0.5 * scatter(index + 1, 0), direction);
            }
            jump = within;
        }
        jump.iter_mut()
            .zip(&sizes)
            .for_each(|(jump, size)| *jump *= KICK * size);
        Self {
            run,
            vanished,
            jump,
            conserves,
        }
    }

    /// The number of periods after which the copy is back on the cycle, if that is within `patience`.
    pub(super) fn recovery(
        &self,
        repetition: &Repetition,
        patience: f64,
        steps_left: &mut u64,
    ) -> Result<Option<f64>> {
        match self.follow(repetition, patience, steps_left) {
            Err(AnalysisError::Simulation(_)) => Ok(None),
            outcome => outcome,
        }
    }

    fn follow(
        &self,
        repetition: &Repetition,
        patience: f64,
        steps_left: &mut u64,
    ) -> Result<Option<f64>> {
        let (run, solver) = (self.run, &self.run.stepper.solver);
        let Some(original) = &run.section else {
            return Ok(None);
        };
        let seed = |values: &mut [f64]| {
            for (state, value) in values.iter_mut().enumerate() {
                if run.epoch[state].magnitude() < SUNK && !run.is_unmoved(state) {
                    *value = SEED;
                }
            }
        };
        let mut sample = advance(solver.state(), 1.0, &self.jump);
        seed(&mut sample);
        let history = History::new(|time, values| {
            // A kernel reads on beyond what is kept, where it has no weight left.
            let mut read = |time: f64| solver.evaluate(solver.time() + time, values);
            if read(time).or_else(|_| read(-solver.max_delay())).is_err() {
                values.fill(f64::NAN);
            }
            seed(values);
        });
        let history = history
            .with_slope(|state, time| solver.slope_at(solver.time() + time, state))
            .with_initial(&sample);
        let mut copy = Stepper::new(
            run.instance(),
            run.instance().system().taking_over(),
            history,
            run.settings.rtol,
        )?;
        let mut section = original.afresh();
        while *steps_left > 0 && copy.time() < patience * repetition.period {
            *steps_left -= 1;
            copy.step()?;
            let passes = section.returns.len();
            for share in SAMPLES {
                let time = within_step(&copy.solver, share);
                copy.solver.evaluate(time, &mut sample)?;
                section.observe(&copy.solver, time, &sample)?;
            }
            if section.returns.len() > passes && self.is_back(original, &section, repetition.loops)
            {
                return Ok(Some(copy.time() / repetition.period));
            }
        }
        Ok(None)
    }

    /// Whether two periods of the copy end where the original's last did, and no vanished state invades.
    fn is_back(&self, original: &Section, copy: &Section, loops: usize) -> bool {
        let last = copy.returns.len() - 1;
        let Some(target) = original.returns.last().filter(|_| last > 2 * loops) else {
            return false;
        };
        let tolerance = self.run.settings.repeat.max(CLOSE_ENOUGH);
        let repeats = |pass: usize| {
            target.distance(&copy.returns[pass], &self.run.epoch, self.vanished) <= tolerance
        };
        let declines = |state: usize| {
            copy.peak(state, last, loops) <= DECLINE * copy.peak(state, last / 2, loops) + SUNK
        };
        repeats(last)
            && repeats(last - loops)
            && (0..self.vanished.len())
                .filter(|state| self.vanished[*state])
                .all(declines)
    }
}

/// A basis of the values that the equations take at constant states. A weighted sum of states that is
/// conserved, with or without an integral over the past, does not change along these.
fn free_directions(run: &Run, vanished: &[bool]) -> Vec<Vec<f64>> {
    let size = vanished.len();
    let field_at = |index: usize| {
        let coordinate = |state: usize| {
            let range = run.epoch[state];
            let value = range.lo() + scale(range, range.magnitude()) * scatter(index + 1, state);
            Interval::point(if vanished[state] { 0.0 } else { value })
        };
        let point: Vec<Interval> = (0..size).map(coordinate).collect();
        let slots = run.instance().steady_slots(&point);
        let time = run
            .forcing_period()
            .map_or(0.0, |period| period * scatter(index + 1, size));
        let mut field =
            run.instance()
                .field_at_slots(&run.parameters, Interval::point(time), &slots);
        // What events change is not conserved either.
        for (state, value) in run.instance().values_after_events(&run.parameters, &slots) {
            field[state] = field[state]
                + (value - point[state]) * Interval::point(scatter(index + 1, size + 1));
        }
        let is_certain = |rate: &Interval| rate.excludes_zero() && rate.width().is_finite();
        field
            .iter()
            .map(|rate| if is_certain(rate) { rate.mid() } else { 0.0 })
            .collect()
    };
    let fields: Vec<Vec<f64>> = (0..2 * size + 2).map(field_at).collect();
    run.instance().work().spend(4 * (size * size * size) as u64);
    // Each equation is scaled to its own size, so that a slow one counts as much as any other.
    let greatest = |state: usize| {
        fields
            .iter()
            .map(|field| field[state].abs())
            .fold(0.0, f64::max)
    };
    let sizes: Vec<f64> = (0..size).map(greatest).collect();
    let mut basis = orthonormal_basis(
        fields.iter().map(|field| divided(field, &sizes)).collect(),
        DEPENDENT,
    );
    for direction in &mut basis {
        direction
            .iter_mut()
            .zip(&sizes)
            .for_each(|(value, size)| *value *= size);
    }
    basis
}

fn divided(values: &[f64], sizes: &[f64]) -> Vec<f64> {
    let pairs = values.iter().zip(sizes);
    pairs
        .map(|(value, size)| if *size > 0.0 { value / size } else { 0.0 })
        .collect()
}

/// Gram-Schmidt with the longest vector first, until what is left is no longer than `negligible`.
fn orthonormal_basis(mut vectors: Vec<Vec<f64>>, negligible: f64) -> Vec<Vec<f64>> {
    let mut basis = Vec::new();
    loop {
        vectors.sort_by(|a, b| max_norm(a).total_cmp(&max_norm(b)));
        let Some(mut longest) = vectors.pop().filter(|vector| max_norm(vector) > negligible) else {
            return basis;
        };
        let length = dot(&longest, &longest).sqrt();
        longest.iter_mut().for_each(|value| *value /= length);
        for vector in &mut vectors {
            *vector = advance(vector, -dot(vector, &longest), &longest);
        }
        basis.push(longest);
    }
}
