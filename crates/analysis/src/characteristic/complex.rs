//! Complex floats and complex intervals as one arithmetic, so that a value and its enclosure have one formula.

use crate::complex_interval::ComplexInterval;
use crate::linear::Polar;
use lagcheck_models::{Function, Interval, Scalar};
use num_complex::Complex64;
use std::ops::{Add, Mul, Sub};

pub(crate) trait Complex:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    type Part: Scalar + Copy;

    /// Any number whose parts are no larger than 1.
    const SMALL: Self;

    fn real(value: Self::Part) -> Self;
    fn scaled(self, factor: Self::Part) -> Self;
    fn over(self, divisor: Self) -> Self;
    fn raised(self) -> Self;
    /// In the right half-plane.
    fn logarithm(self) -> Self;
    /// A bound on the modulus.
    fn size(self) -> f64;

    fn whole(value: i32) -> Self {
        Self::real(Self::Part::integer(value))
    }

    fn negated(self) -> Self {
        Self::whole(0) - self
    }
}

impl Complex for Complex64 {
    type Part = f64;
    const SMALL: Self = Self::ZERO;

    fn real(value: f64) -> Self {
        value.into()
    }

    fn scaled(self, factor: f64) -> Self {
        self * factor
    }

    fn over(self, divisor: Self) -> Self {
        self / divisor
    }

    fn raised(self) -> Self {
        self.exponential()
    }

    fn logarithm(self) -> Self {
        Self::new(libm::log(self.modulus()), self.angle())
    }

    fn size(self) -> f64 {
        self.modulus()
    }
}

impl Complex for ComplexInterval {
    type Part = Interval;
    const SMALL: Self = Self {
        re: Interval::UNIT,
        im: Interval::UNIT,
    };

    fn real(re: Interval) -> Self {
        Self {
            re,
            im: Interval::ZERO,
        }
    }

    fn scaled(self, factor: Interval) -> Self {
        self.scale(factor)
    }

    fn over(self, divisor: Self) -> Self {
        self.divide(divisor)
    }

    fn raised(self) -> Self {
        Self::rotation(self.im).scale(self.re.apply(Function::Exp))
    }

    fn logarithm(self) -> Self {
        let angle = if self.re.lo() > 0.0 {
            (self.im / self.re).apply(Function::Atan)
        } else {
            Interval::UNDEFINED
        };
        Self {
            re: (self.re.pow_integer(2) + self.im.pow_integer(2)).apply(Function::Ln)
                * Interval::point(0.5),
            im: angle,
        }
    }

    fn size(self) -> f64 {
        (self.re.pow_integer(2) + self.im.pow_integer(2))
            .apply(Function::Sqrt)
            .hi()
    }
}
