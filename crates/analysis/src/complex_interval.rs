//! Rectangles in the complex plane.

use lagcheck_models::{Function, Interval, Scalar};
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug)]
pub(crate) struct ComplexInterval {
    pub(crate) re: Interval,
    pub(crate) im: Interval,
}

impl ComplexInterval {
    pub(crate) const ZERO: Self = Self {
        re: Interval::ZERO,
        im: Interval::ZERO,
    };

    /// `exp(i * angle)`.
    pub(crate) fn rotation(angle: Interval) -> Self {
        Self {
            re: angle.apply(Function::Cos),
            im: angle.apply(Function::Sin),
        }
    }

    /// A real polynomial at `i * omega`, by its even and odd parts.
    pub(crate) fn polynomial_on_axis(coefficients: &[Interval], omega: Interval) -> Self {
        let square = -omega.pow_integer(2);
        let part = |parity: usize| {
            coefficients
                .iter()
                .skip(parity)
                .step_by(2)
                .rev()
                .fold(Interval::ZERO, |sum, value| sum * square + *value)
        };
        Self {
            re: part(0),
            im: omega * part(1),
        }
    }

    pub(crate) fn scale(self, factor: Interval) -> Self {
        Self {
            re: self.re * factor,
            im: self.im * factor,
        }
    }

    pub(crate) fn times_i(self) -> Self {
        Self {
            re: -self.im,
            im: self.re,
        }
    }

    pub(crate) fn divide(self, divisor: Self) -> Self {
        let norm = divisor.re.pow_integer(2) + divisor.im.pow_integer(2);
        (self
            * Self {
                im: -divisor.im,
                ..divisor
            })
        .scale(Interval::point(1.0) / norm)
    }

    /// The full angle in `(0, 2 pi)`; undefined where the rectangle meets the positive real axis.
    pub(crate) fn angle(self) -> Interval {
        let right_angles = |count: f64| Interval::PI * Interval::point(0.5 * count);
        if self.re.hi() < 0.0 {
            right_angles(2.0) + (self.im / self.re).apply(Function::Atan)
        } else if self.im.lo() > 0.0 && self.re.lo() > 0.0 {
            (self.im / self.re).apply(Function::Atan)
        } else {
            right_angles(if self.im.lo() > 0.0 { 1.0 } else { 3.0 })
                - (self.re / self.im).apply(Function::Atan)
        }
    }
}

impl Add for ComplexInterval {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            re: self.re + other.re,
            im: self.im + other.im,
        }
    }
}

impl Sub for ComplexInterval {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self {
            re: self.re - other.re,
            im: self.im - other.im,
        }
    }
}

impl Mul for ComplexInterval {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }
}
