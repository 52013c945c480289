//! The collocation polynomial of one state over one step.

use crate::lanes::{LANES, Lanes, Matrix};
use crate::tableau::{BARYCENTRIC, NODES, TO_CENTRED};

/// Coefficients in x, which runs from -1 to 1 over the step. Centring keeps them well conditioned.
#[derive(Clone, Copy)]
pub(crate) struct Polynomial(pub(crate) [f64; LANES + 1]);

impl Polynomial {
    #[inline(always)]
    pub(crate) fn new(start: f64, increments: &Lanes) -> Self {
        let powers = TO_CENTRED.apply(increments);
        let mut coefficients = [start + (increments.last() - powers.sum()); LANES + 1];
        coefficients[1..].copy_from_slice(&powers.0);
        Self(coefficients)
    }

    #[inline]
    pub(crate) fn at(&self, x: f64) -> f64 {
        let lower = self.0[..LANES].iter().rev();
        lower.fold(self.0[LANES], |sum, c| sum * x + c)
    }

    #[inline]
    pub(crate) fn at_each(&self, x: Lanes) -> Lanes {
        let mut sum = Lanes::splat(self.0[LANES]);
        for power in (0..LANES).rev() {
            sum = sum * x + self.0[power];
        }
        sum
    }

    /// The derivative by x.
    pub(crate) fn slope(&self, x: f64) -> f64 {
        (1..=LANES)
            .rev()
            .fold(0.0, |sum, power| sum * x + power as f64 * self.0[power])
    }

    /// A bound on the absolute value over the step.
    pub(crate) fn bound(&self) -> f64 {
        self.0.iter().map(|c| c.abs()).sum()
    }
}

/// The map from a step's increments to its polynomial at the fractions `theta` of the step.
pub(crate) fn interpolation(theta: Lanes) -> Matrix {
    let mut basis = Matrix::default();
    let mut product = theta;
    for node in 0..LANES {
        basis.0[node] = product * BARYCENTRIC.0[node];
        product = product * (theta - NODES.0[node]);
    }
    product = Lanes::splat(1.0);
    for node in (0..LANES).rev() {
        basis.0[node] = basis.0[node] * product;
        product = product * (theta - NODES.0[node]);
    }
    basis
}
