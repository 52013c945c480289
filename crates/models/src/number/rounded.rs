//! Floats with a first-order bound on their errors (Wilkinson's running error analysis).

use super::{Constant, Function, Scalar};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Unlike an interval it stays defined on a jump, where it keeps to the side of its value.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rounded {
    pub(crate) value: f64,
    pub(crate) error: f64,
}

impl Rounded {
    /// The result of an operation, given what the errors of its operands add.
    fn new(value: f64, inherited: f64) -> Self {
        Self {
            value,
            error: inherited + f64::EPSILON * value.abs(),
        }
    }

    /// By how much a function changes within the error, where it is defined.
    fn change(self, function: impl Fn(f64) -> f64) -> f64 {
        let own = function(self.value);
        [-self.error, self.error]
            .map(|error| (function(self.value + error) - own).abs())
            .into_iter()
            .fold(0.0, f64::max)
    }
}

impl Add for Rounded {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.value + other.value, self.error + other.error)
    }
}

impl Sub for Rounded {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Rounded {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::new(
            self.value * other.value,
            self.error * (other.value.abs() + other.error) + other.error * self.value.abs(),
        )
    }
}

impl Div for Rounded {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let value = self.value / other.value;
        Self::new(
            value,
            (self.error + other.error * value.abs()) / other.value.abs(),
        )
    }
}

impl Neg for Rounded {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            value: -self.value,
            ..self
        }
    }
}

impl Scalar for Rounded {
    fn constant(constant: &Constant) -> Self {
        Self {
            value: constant.float,
            error: 0.0,
        }
    }

    fn integer(value: i32) -> Self {
        Self {
            value: value.into(),
            error: 0.0,
        }
    }

    fn apply(self, function: Function) -> Self {
        match function {
            Function::Step | Function::Heaviside | Function::Floor => Self {
                value: self.value.apply(function),
                error: 0.0,
            },
            _ => Self::new(
                self.value.apply(function),
                self.change(|value| value.apply(function)),
            ),
        }
    }

    fn pow(self, exponent: Self) -> Self {
        Self::new(
            self.value.pow(exponent.value),
            self.change(|base| base.pow(exponent.value))
                + exponent.change(|exponent| self.value.pow(exponent)),
        )
    }

    fn maximum(self, other: Self) -> Self {
        let (larger, smaller) = if self.value > other.value {
            (self, other)
        } else {
            (other, self)
        };
        Self {
            error: larger
                .error
                .max(smaller.error - (larger.value - smaller.value)),
            ..larger
        }
    }

    fn is_zero(&self) -> bool {
        self.value == 0.0
    }
}
