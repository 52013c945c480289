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

pub(crate) struct Jacobian {
    /// One row per state; the columns are the states, then the lags.
    entries: Vec<f64>,
    probe: Batch,
}

impl Jacobian {
    pub(crate) fn new(dimension: usize, lags: usize) -> Self {
        Self {
            entries: vec![0.0; dimension * (dimension + lags)],
            probe: Batch::new(dimension, lags),
        }
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.entries.chunks_exact(self.probe.inputs.len().max(1))
    }

    /// Differentiates at the middle of `stages`, by the first `columns` arguments.
    pub(crate) fn update(
        &mut self,
        field: &mut Field<'_>,
        stages: &Batch,
        past: Option<&Recall<'_>>,
        columns: usize,
    ) {
        let width = stages.inputs.len();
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
                row[first..first + count].copy_from_slice(&slopes.0[..count]);
            }
        }
    }
}
