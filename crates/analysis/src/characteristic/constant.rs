//! The constant delay `τ`, which multiplies `exp(λt)` by `exp(-λτ)`.

use crate::complex_interval::ComplexInterval;
use crate::linear::Polar;
use lagcheck_models::{Function, Interval, Scalar};
use num_complex::Complex64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lag<S>(pub(crate) S);

impl<S: Scalar> Lag<S> {
    /// The factor at a real `λ`. It also bounds the factor's size wherever the real part is no less.
    pub(crate) fn at_real(&self, lambda: &S) -> S {
        if lambda.is_zero() {
            return S::integer(1);
        }
        (self.slope() * lambda.clone()).apply(Function::Exp)
    }

    /// The factor's logarithmic derivative by `λ`.
    pub(crate) fn slope(&self) -> S {
        -self.0.clone()
    }
}

impl Lag<f64> {
    #[inline]
    pub(crate) fn at(self, lambda: Complex64) -> Complex64 {
        (lambda * self.slope()).exponential()
    }
}

impl Lag<Interval> {
    /// An enclosure of the factor at `i * omega`.
    pub(crate) fn on_axis(self, omega: Interval) -> ComplexInterval {
        ComplexInterval::rotation(omega * self.slope())
    }
}
