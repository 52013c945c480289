//! The linear systems of the simplified Newton iteration.
//!
//! In the eigenvectors of the method the stage equations separate into one complex system per pair
//! of eigenvalues λ (Hairer and Wanner, *Solving Ordinary Differential Equations II*, IV.8). Since
//! λ/h stands for d/dt there, a delay τ shorter than the step becomes the factor exp(-λτ/h), and
//! each system is the characteristic matrix λ - h J₀ - h Σ exp(-λτ/h) J_τ.

use crate::delays::Delay;
use crate::jacobian::Jacobian;
use crate::lanes::Lanes;
use crate::modes;
use crate::tableau::{EIGENVALUES, FROM_MODES, TO_MODES};

/// The LU factors of the four systems, side by side in the lanes.
///
/// There is no pivoting. Exchanging rows would leak the rounding errors of large states into tiny
/// or zero ones. A poor pivot merely slows the iteration, and a shorter step cures it.
pub(crate) struct NewtonMatrix {
    dimension: usize,
    /// By rows, with the reciprocals of the pivots on the diagonal.
    factors: Vec<Lanes>,
}

impl NewtonMatrix {
    pub(crate) fn new(dimension: usize) -> Self {
        Self {
            dimension,
            factors: Vec::new(),
        }
    }

    pub(crate) fn factorize(&mut self, jacobian: &Jacobian, delays: &[Delay], step: f64) {
        self.assemble(jacobian, delays, step);
        let n = self.dimension;
        for k in 0..n {
            let (pivot_row, below) = self.factors[k * n..].split_at_mut(n);
            pivot_row[k] = modes::reciprocal(&pivot_row[k]);
            for row in below.chunks_exact_mut(n) {
                if row[k] == Lanes::ZERO {
                    continue;
                }
                let multiplier = modes::product(&row[k], &pivot_row[k]);
                row[k] = multiplier;
                for (entry, above) in row[k + 1..].iter_mut().zip(&pivot_row[k + 1..]) {
                    *entry -= modes::product(&multiplier, above);
                }
            }
        }
    }

    fn assemble(&mut self, jacobian: &Jacobian, delays: &[Delay], step: f64) {
        let n = self.dimension;
        self.factors.clear();
        for (i, row) in jacobian.rows().enumerate() {
            let entries = row[..n].iter().map(|slope| modes::real(-step * slope));
            self.factors.extend(entries);
            self.factors[i * n + i] += EIGENVALUES;
        }
        for delay in delays.iter().filter(|delay| delay.overlaps) {
            let shift = modes::exp(&(EIGENVALUES * (-delay.length / step))) * step;
            for (i, row) in jacobian.rows().enumerate() {
                for &(lag, read) in &delay.lags {
                    self.factors[i * n + read] -= shift * row[n + lag];
                }
            }
        }
    }

    /// Turns the residuals of the stage equations into corrections of the increments.
    #[inline]
    pub(crate) fn solve(&self, values: &mut [Lanes]) {
        let n = self.dimension;
        for i in 0..n {
            let mut sum = TO_MODES.apply(&values[i]);
            for (factor, value) in self.factors[i * n..][..i].iter().zip(&*values) {
                sum -= modes::product(factor, value);
            }
            values[i] = sum;
        }
        for i in (0..n).rev() {
            let row = &self.factors[i * n..][..n];
            let mut sum = values[i];
            for (factor, value) in row[i + 1..].iter().zip(&values[i + 1..]) {
                sum -= modes::product(factor, value);
            }
            values[i] = modes::product(&sum, &row[i]);
        }
        for value in values {
            *value = FROM_MODES.apply(value);
        }
    }
}
