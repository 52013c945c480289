//! The Jacobian of the right-hand side, by forward differences.
//!
//! It only steers Newton's method, so its error does not reach the solution. Each lane perturbs a
//! different argument, which makes it cost one evaluation for up to seven arguments.

use crate::field::{Batch, Field};
use crate::lanes::{LANES, Lanes, larger};
use crate::recall::Recall;

/// The stage nearest the middle of the step, where one Jacobian serves all stages best.
const MIDDLE: usize = 4;
/// About the square root of the rounding unit, where truncation and rounding errors balance.
const RELATIVE_SHIFT: f64 = 3e-8;
/// For an argument that is zero: small, yet clear of underflow.
const SMALLEST_SHIFT: f64 = 1e-300;

/// One that an update changes by less than this share is taken to be constant, for so many more steps.
const CONSTANT: f64 = 1e-3;
const REUSES: u32 = 15;
/// Unless the step times its size passes this: a large one that is out of date would make corrections seem small.
const MILD: f64 = 2.0;

pub(crate) struct Jacobian {
    /// One row per state; the columns are the states, then the lags.
    entries: Vec<f64>,
    probe: Batch,
    /// The sum of the sizes of the entries at the last update, and how often they may still be used.
    size: f64,
    pub(crate) reuses: u32,
}

impl Jacobian {
    pub(crate) fn new(dimension: usize, lags: usize) -> Self {
        Self {
            entries: vec![0.0; dimension * (dimension + lags)],
            probe: Batch::new(dimension, lags),
            size: 0.0,
            reuses: 0,
        }
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.entries.chunks_exact(self.probe.inputs.len().max(1))
    }

    /// Whether the columns of the states serve for one more step, as where the equations are linear in those.
    pub(crate) fn is_reused(&mut self, step: f64) -> bool {
        let is_reused = self.reuses > 0 && step * self.size < MILD;
        self.reuses = self.reuses.saturating_sub(1);
        is_reused
    }

    /// Differentiates at the middle of `stages`, by the first `columns` arguments.
    pub(crate) fn update(
        &mut self,
        field: &mut Field<'_>,
        stages: &Batch,
        past: Option<&Recall<'_>>,
        columns: usize,
    ) {
        let (width, mut size, mut change) = (stages.inputs.len(), 0.0, 0.0);
        self.probe.time = Lanes::splat(stages.time.0[MIDDLE]);
        for first in (0..columns).step_by(LANES - 1) {
            for (probe, stage) in self.probe.inputs.iter_mut().zip(&stages.inputs) {
                *probe = Lanes::splat(stage.0[MIDDLE]);
            }
            let count = (columns - first).min(LANES - 1);
            let mut shifts = Lanes::splat(1.0);
            for lane in 0..count {
                let size = stages.inputs[first + lane].max_abs();
                let value = &mut self.probe.inputs[first + lane].0[lane];
                let shifted = *value + larger(RELATIVE_SHIFT * size, SMALLEST_SHIFT);
                shifts.0[lane] = shifted - *value;
                *value = shifted;
            }
            let finite = field.evaluate(&mut self.probe, past, false);
            let rows = self.entries.chunks_exact_mut(width);
            for (row, values) in rows.zip(&self.probe.derivative) {
                let mut slopes = (*values - values.last()) / shifts;
                if !finite {
                    slopes = slopes.map(|slope| if slope.is_finite() { slope } else { 0.0 });
                }
                for (entry, slope) in row[first..first + count].iter_mut().zip(slopes.0) {
                    size += slope.abs();
                    change += (slope - std::mem::replace(entry, slope)).abs();
                }
            }
        }
        (self.size, self.reuses) = (size, if change <= CONSTANT * size { REUSES } else { 0 });
    }
}
