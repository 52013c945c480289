//! Floating point, with `libm` so that every machine computes the same bits.

use super::{Constant, Function, Interval, Scalar};

impl Scalar for f64 {
    fn constant(constant: &Constant) -> Self {
        constant.float
    }

    fn integer(value: i32) -> Self {
        value.into()
    }

    #[inline]
    fn apply(self, function: Function) -> Self {
        match function {
            Function::Exp => libm::exp(self),
            Function::Ln => libm::log(self),
            Function::Sqrt => self.sqrt(),
            Function::Abs => self.abs(),
            Function::Sin => libm::sin(self),
            Function::Cos => libm::cos(self),
            Function::Tan => libm::tan(self),
            Function::Acos => libm::acos(self),
            Function::Atan => libm::atan(self),
            Function::Sinh => libm::sinh(self),
            Function::Cosh => libm::cosh(self),
            Function::Tanh => libm::tanh(self),
            Function::Step if self > 0.0 => 1.0,
            Function::Step if self < 0.0 => 0.0,
            Function::Step => f64::NAN,
            Function::Heaviside if self.is_nan() => self,
            Function::Heaviside => f64::from(self >= 0.0),
            Function::Floor => libm::floor(self),
            Function::Gamma => libm::tgamma(self),
            Function::Polygamma(_) | Function::Moment(_) => {
                Interval::point(self).apply(function).mid()
            }
        }
    }

    fn pow(self, exponent: Self) -> Self {
        libm::pow(self, exponent)
    }

    #[inline]
    fn maximum(self, other: Self) -> Self {
        // `f64::max` would hide an undefined argument.
        if self.is_nan() || self > other {
            self
        } else {
            other
        }
    }

    fn is_zero(&self) -> bool {
        *self == 0.0
    }
}
