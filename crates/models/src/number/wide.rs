//! Floating point with an unbounded exponent.

use super::{Constant, Function, Scalar, whole};
use std::f64::consts::LN_2;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// `mantissa * 2^exponent`. A steep sigmoid such as `x^n/(1 + x^n)` overflows `f64` in its parts
/// although its value is modest; in this type it does not.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    mantissa: f64,
    exponent: f64,
}

/// Beyond this binary exponent a value no longer converts to a normal `f64`.
const FLOAT_RANGE: f64 = 1000.0;

impl Wide {
    fn new(mantissa: f64, exponent: f64) -> Self {
        let (mantissa, shift) = libm::frexp(mantissa);
        let exponent = if mantissa == 0.0 {
            f64::MIN
        } else {
            exponent + f64::from(shift)
        };
        Self { mantissa, exponent }
    }

    /// The mantissa that this value has when written with the given exponent.
    fn relative_to(self, exponent: f64) -> f64 {
        libm::scalbn(
            self.mantissa,
            (self.exponent - exponent).clamp(-4e3, 4e3) as i32,
        )
    }

    pub(crate) fn to_f64(self) -> f64 {
        self.relative_to(0.0)
    }

    fn is_extreme(self) -> bool {
        self.mantissa != 0.0 && self.exponent.abs() > FLOAT_RANGE
    }
}

impl From<f64> for Wide {
    fn from(value: f64) -> Self {
        Self::new(value, 0.0)
    }
}

impl Add for Wide {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(
            self.relative_to(exponent) + other.relative_to(exponent),
            exponent,
        )
    }
}

impl Sub for Wide {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::new(
            self.mantissa * other.mantissa,
            self.exponent + other.exponent,
        )
    }
}

impl Div for Wide {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Self::new(
            self.mantissa / other.mantissa,
            self.exponent - other.exponent,
        )
    }
}

impl Neg for Wide {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            mantissa: -self.mantissa,
            ..self
        }
    }
}

impl Scalar for Wide {
    fn constant(constant: &Constant) -> Self {
        constant.float.into()
    }

    fn integer(value: i32) -> Self {
        f64::from(value).into()
    }

    fn apply(self, function: Function) -> Self {
        let value = self.to_f64();
        let is_large = value.is_finite() && value.abs() > FLOAT_RANGE * LN_2;
        match function {
            Function::Exp if is_large => {
                let exponent = libm::floor(value / LN_2);
                Self::new(
                    libm::exp((value - exponent * LN_2).clamp(0.0, 1.0)),
                    exponent,
                )
            }
            Function::Cosh | Function::Sinh if is_large => {
                let sign = if function == Function::Sinh {
                    value.signum()
                } else {
                    1.0
                };
                Self::from(value.abs()).apply(Function::Exp) * Self::from(0.5 * sign)
            }
            Function::Ln if self.is_extreme() => {
                (libm::log(self.mantissa) + self.exponent * LN_2).into()
            }
            Function::Sin | Function::Tan | Function::Atan | Function::Sinh | Function::Tanh
                if self.exponent < -FLOAT_RANGE =>
            {
                self
            }
            Function::Sqrt if self.is_extreme() => self.pow(0.5.into()),
            Function::Abs => Self {
                mantissa: self.mantissa.abs(),
                ..self
            },
            Function::Step | Function::Heaviside => self.mantissa.apply(function).into(),
            _ => value.apply(function).into(),
        }
    }

    fn pow(self, exponent: Self) -> Self {
        match whole(exponent.to_f64()) {
            Some(whole) => self.pow_integer(whole),
            None if self.mantissa > 0.0 => {
                (exponent * self.apply(Function::Ln)).apply(Function::Exp)
            }
            None => self.to_f64().pow(exponent.to_f64()).into(),
        }
    }

    fn maximum(self, other: Self) -> Self {
        if self.mantissa.is_nan() || (self - other).mantissa > 0.0 {
            self
        } else {
            other
        }
    }

    fn is_zero(&self) -> bool {
        self.mantissa == 0.0
    }
}
