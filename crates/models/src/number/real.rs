//! Numbers that stay exact for as long as the operations allow.

use super::{Constant, Function, Interval, Rational, Scalar, power_by_squaring};
use dashu_ratio::RBig;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A fraction longer than this becomes an interval, which bounds the cost of every operation.
const MAX_EXACT_BITS: usize = 16_384;

/// Few numbers have a fraction for a root of higher degree, and the test takes time.
const MAX_ROOT: usize = 4;
/// Larger factorials leave the range of floats.
const MAX_FACTORIAL: i32 = 171;

/// A real number, known exactly or enclosed in an interval.
#[derive(Clone, Debug, PartialEq)]
pub enum Real {
    Exact(Rational),
    Enclosed(Interval),
}

impl Real {
    pub const UNDEFINED: Self = Self::Enclosed(Interval::UNDEFINED);

    pub fn exact(&self) -> Option<&Rational> {
        match self {
            Self::Exact(value) => Some(value),
            Self::Enclosed(_) => None,
        }
    }

    /// The value as a fraction, also if it is a float that is known exactly.
    #[doc(hidden)]
    pub fn to_fraction(&self) -> Option<Rational> {
        match self {
            Self::Exact(value) => Some(value.clone()),
            Self::Enclosed(range) => {
                Rational::from_f64(range.lo()).filter(|_| range.width() == 0.0)
            }
        }
    }

    pub fn interval(&self) -> Interval {
        match self {
            Self::Exact(value) => value.interval(),
            Self::Enclosed(interval) => *interval,
        }
    }

    /// The nearest float, or the middle of the enclosure.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Exact(value) => value.to_f64(),
            Self::Enclosed(interval) => interval.mid(),
        }
    }

    pub fn is_defined(&self) -> bool {
        self.exact().is_some() || self.interval().is_defined()
    }

    /// The sign, if it is certain.
    pub fn sign(&self) -> Option<Ordering> {
        match self {
            Self::Exact(value) => Some(value.sign()),
            Self::Enclosed(interval) => interval.sign(),
        }
    }

    /// The order of the two numbers, if it is certain.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Exact(a), Self::Exact(b)) => Some(a.cmp(b)),
            _ => (self.interval() - other.interval()).sign(),
        }
    }

    /// A power such as `8^(2/3)`, if the root in it is a fraction.
    fn exact_power(&self, exponent: &Self) -> Option<Self> {
        let exponent = exponent.exact()?.ratio();
        let degree = usize::try_from(exponent.denominator())
            .ok()
            .filter(|degree| *degree <= MAX_ROOT)?;
        Some(
            Self::from(self.exact()?.exact_root(degree)?)
                .pow_integer(exponent.numerator().try_into().ok()?),
        )
    }

    fn bounded(value: RBig) -> Self {
        let value = Rational(value);
        if value.bits() > MAX_EXACT_BITS {
            value.interval().into()
        } else {
            value.into()
        }
    }
}

impl From<Rational> for Real {
    fn from(value: Rational) -> Self {
        Self::Exact(value)
    }
}

impl From<Interval> for Real {
    fn from(interval: Interval) -> Self {
        if interval.is_zero() {
            Self::integer(0)
        } else {
            Self::Enclosed(interval)
        }
    }
}

impl From<f64> for Real {
    fn from(value: f64) -> Self {
        Interval::point(value).into()
    }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident $allowed:expr;)*) => {$(
        impl $operator for Real {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                let allowed: fn(&RBig) -> bool = $allowed;
                match (self, other) {
                    (Self::Exact(a), Self::Exact(b)) if allowed(&b.0) => Self::bounded(a.0.$method(b.0)),
                    (a, b) => a.interval().$method(b.interval()).into(),
                }
            }
        }
    )*};
}

arithmetic! {
    Add add |_| true;
    Sub sub |_| true;
    Mul mul |_| true;
    Div div |divisor| !divisor.is_zero();
}

impl Neg for Real {
    type Output = Self;
    fn neg(self) -> Self {
        match self {
            Self::Exact(value) => Self::Exact(Rational(-value.0)),
            Self::Enclosed(interval) => Self::Enclosed(-interval),
        }
    }
}

impl Scalar for Real {
    const COST: u64 = 250;

    fn constant(constant: &Constant) -> Self {
        constant.real.clone()
    }

    fn integer(value: i32) -> Self {
        Self::Exact(value.into())
    }

    fn apply(self, function: Function) -> Self {
        use Function::*;
        if let Self::Exact(value) = &self {
            match (function, value.sign()) {
                (Abs, Ordering::Less) => return -self,
                (Abs, _) => return self,
                (Exp | Cos | Cosh, Ordering::Equal) | (Step, Ordering::Greater) => {
                    return Self::integer(1);
                }
                (Ln | Acos, _) if value.0.is_one() => return Self::integer(0),
                (Sqrt, _) if let Some(root) = value.exact_root(2) => return root.into(),
                (Heaviside, sign) => return Self::integer(sign.is_ge().into()),
                (Floor, _) => return Self::Exact(Rational(value.0.floor().into())),
                (Gamma, _) if let Some(whole @ 1..=MAX_FACTORIAL) = value.to_i32() => {
                    return (1..whole).fold(Self::integer(1), |product, factor| {
                        product * Self::integer(factor)
                    });
                }
                (Moment(degree), Ordering::Equal) => {
                    return Self::integer(1) / Self::integer(i32::from(degree) + 1);
                }
                _ => {}
            }
        }
        let value = Self::from(self.interval().apply(function));
        match function {
            Heaviside | Floor => value.to_fraction().map_or(value, Self::Exact),
            _ => value,
        }
    }

    fn pow(self, exponent: Self) -> Self {
        if let Some(whole) = exponent.exact().and_then(Rational::to_i32) {
            self.pow_integer(whole)
        } else if exponent == Rational::scientific(5, -1).into() {
            self.apply(Function::Sqrt)
        } else if let Some(power) = self.exact_power(&exponent) {
            power
        } else if self == Self::integer(1) && exponent.is_defined() {
            self
        } else {
            self.interval().pow(exponent.interval()).into()
        }
    }

    fn pow_integer(self, exponent: i32) -> Self {
        match self {
            Self::Exact(_) => power_by_squaring(self, exponent),
            Self::Enclosed(interval) => interval.pow_integer(exponent).into(),
        }
    }

    fn maximum(self, other: Self) -> Self {
        match self.compare(&other) {
            Some(Ordering::Less) => other,
            Some(_) => self,
            None => self.interval().maximum(other.interval()).into(),
        }
    }

    fn is_zero(&self) -> bool {
        self.sign() == Some(Ordering::Equal)
    }
}

/// Writes text that reads back as the same fraction, or as the middle of the enclosure.
impl fmt::Display for Real {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(value) => value.fmt(out),
            Self::Enclosed(interval) => interval.mid().fmt(out),
        }
    }
}
