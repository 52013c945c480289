//! A system given by a closure.

use crate::lanes::{LANES, Lanes};
use crate::system::{Lag, Points, System};

/// A [`System`] from a closure `(t, state, delayed, derivative)` that takes one point at a time.
#[derive(Clone)]
pub struct Pointwise<F> {
    function: F,
    lags: Vec<Lag>,
    nonnegative: bool,
    state: Vec<f64>,
    delayed: Vec<f64>,
    derivative: Vec<f64>,
}

impl<F: FnMut(f64, &[f64], &[f64], &mut [f64])> Pointwise<F> {
    /// `function` receives one delayed value for each of `lags`, in that order.
    pub fn new(dimension: usize, lags: &[Lag], function: F) -> Self {
        Self {
            function,
            lags: lags.to_vec(),
            nonnegative: false,
            state: vec![0.0; dimension],
            delayed: vec![0.0; lags.len()],
            derivative: vec![0.0; dimension],
        }
    }

    /// Declares the states nonnegative: see [`System::is_nonnegative`].
    #[must_use]
    pub fn nonnegative(mut self) -> Self {
        self.nonnegative = true;
        self
    }
}

impl<F: FnMut(f64, &[f64], &[f64], &mut [f64])> System for Pointwise<F> {
    fn dimension(&self) -> usize {
        self.state.len()
    }

    fn lags(&self) -> &[Lag] {
        &self.lags
    }

    fn derivative(&mut self, points: Points<'_>, out: &mut [Lanes]) {
        for lane in 0..LANES {
            let values = self.state.iter_mut().chain(&mut self.delayed);
            for (value, lanes) in values.zip(points.state.iter().chain(points.delayed)) {
                *value = lanes.0[lane];
            }
            let time = points.time.0[lane];
            (self.function)(time, &self.state, &self.delayed, &mut self.derivative);
            for (lanes, &value) in out.iter_mut().zip(&self.derivative) {
                lanes.0[lane] = value;
            }
        }
    }

    fn is_nonnegative(&self) -> bool {
        self.nonnegative
    }
}
