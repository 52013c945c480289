//! Floats that know how nearly their terms have cancelled.

use lagcheck_models::{Constant, Function, Scalar};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Within this share of all that it was computed from, a value may be rounding.
pub(crate) const NOISE: f64 = 1e-14;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rough {
    pub(crate) value: f64,
    /// For a sum, the sizes of its terms. A product is as near to zero as its nearest factor.
    size: f64,
    /// What it adds to the size of a sum. What cancelled inside a product does not make that sum a close call.
    weight: f64,
    /// What it would be if nothing had cancelled anywhere.
    bulk: f64,
}

impl Rough {
    /// How far rounding may have moved it.
    #[inline]
    pub(crate) fn noise(self) -> f64 {
        NOISE * self.bulk
    }

    /// How far it is from zero, between -1 and 1, whatever its units.
    #[inline]
    pub(crate) fn margin(self) -> f64 {
        if self.value.abs() <= self.noise() && self.bulk.is_finite() {
            0.0
        } else {
            self.value / self.size
        }
    }

    #[inline]
    fn term(value: f64, size: f64, bulk: f64) -> Self {
        Self {
            value,
            size,
            weight: value.abs(),
            bulk,
        }
    }
}

impl From<f64> for Rough {
    #[inline]
    fn from(value: f64) -> Self {
        Self::term(value, value.abs(), value.abs())
    }
}

impl Add for Rough {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let weight = self.weight + other.weight;
        let size = if self.weight == 0.0 || other.weight == 0.0 {
            self.size + other.size
        } else {
            weight
        };
        Self {
            value: self.value + other.value,
            size,
            weight,
            bulk: self.bulk + other.bulk,
        }
    }
}

impl Sub for Rough {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Rough {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let (own, others) = (self.value.abs(), other.value.abs());
        let (first, second) = (self.size * others, other.size * own);
        Self::term(
            self.value * other.value,
            if first > second { first } else { second },
            self.bulk * others + other.bulk * own,
        )
    }
}

impl Div for Rough {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        let (value, scale) = (self.value / other.value, 1.0 / other.value.abs());
        Self::term(
            value,
            self.size * scale,
            (self.bulk + other.bulk * value.abs()) * scale,
        )
    }
}

impl Neg for Rough {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self {
            value: -self.value,
            ..self
        }
    }
}

impl Scalar for Rough {
    const COST: u64 = 4;

    fn constant(constant: &Constant) -> Self {
        f64::constant(constant).into()
    }

    fn integer(value: i32) -> Self {
        f64::from(value).into()
    }

    fn apply(self, function: Function) -> Self {
        let value = self.value.apply(function);
        let lost = if self.value == 0.0 {
            1.0
        } else {
            self.bulk / self.value.abs()
        };
        match function {
            Function::Abs => Self { value, ..self },
            // These vanish away from zero, where nothing is small.
            Function::Ln => Self::term(value, value.abs() + 1.0, value.abs() + lost),
            Function::Sin | Function::Cos => Self::term(
                value,
                self.size.min(1.0).max(value.abs()),
                value.abs() + self.bulk,
            ),
            Function::Exp => Self::term(value, value, value * (1.0 + self.bulk)),
            _ => Self::term(value, value.abs(), value.abs() * lost),
        }
    }

    fn pow(self, exponent: Self) -> Self {
        Scalar::pow(self.value, exponent.value).into()
    }

    fn maximum(self, other: Self) -> Self {
        if self.value >= other.value || self.value.is_nan() {
            self
        } else {
            other
        }
    }

    fn is_zero(&self) -> bool {
        self.value == 0.0
    }
}
