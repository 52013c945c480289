//! The arithmetics in which an expression can be evaluated.

mod float;
mod image;
mod interval;
mod interval_functions;
mod rational;
mod real;
mod rounded;
mod special;
mod wide;

pub use image::Image;
pub use interval::Interval;
pub use rational::Rational;
pub use real::Real;
pub(crate) use rounded::Rounded;
pub(crate) use special::ln_gamma;
pub use special::{MOMENT_SERIES_REACH, MOMENT_SERIES_TERMS, moment_by_parts};
pub(crate) use wide::Wide;

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Function {
    Exp,
    Ln,
    Sqrt,
    Abs,
    Sin,
    Cos,
    Tan,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    /// 0 below zero, 1 above, undefined at zero. It arises only in derivatives of kinks.
    Step,
    /// 0 below zero, and 1 from there on.
    Heaviside,
    Floor,
    Gamma,
    /// The derivative of this order of the digamma function, for positive arguments.
    #[doc(hidden)]
    Polygamma(u8),
    /// The integral of `u^n exp(-z u)` from 0 to 1, as a function of `z`: the mass of a window.
    #[doc(hidden)]
    Moment(u8),
}

impl Function {
    pub(crate) const NAMED: [(&'static str, Self); 15] = [
        ("exp", Self::Exp),
        ("ln", Self::Ln),
        ("log", Self::Ln),
        ("sqrt", Self::Sqrt),
        ("abs", Self::Abs),
        ("sin", Self::Sin),
        ("cos", Self::Cos),
        ("tan", Self::Tan),
        ("acos", Self::Acos),
        ("arccos", Self::Acos),
        ("atan", Self::Atan),
        ("arctan", Self::Atan),
        ("sinh", Self::Sinh),
        ("cosh", Self::Cosh),
        ("tanh", Self::Tanh),
    ];

    /// A file may define these names itself.
    pub(crate) const UNRESERVED: [(&'static str, Self); 3] = [
        ("heaviside", Self::Heaviside),
        ("floor", Self::Floor),
        ("Gamma", Self::Gamma),
    ];

    /// The function that expressions call by this name, unless a file may define the name itself.
    pub fn named(name: &str) -> Option<Self> {
        let entry = Self::NAMED.iter().find(|(known, _)| *known == name);
        entry.map(|(_, function)| *function)
    }
}

/// A number held in every arithmetic at once, so that evaluation converts nothing.
#[derive(Clone, Debug)]
pub struct Constant {
    real: Real,
    interval: Interval,
    float: f64,
}

impl From<Real> for Constant {
    fn from(real: Real) -> Self {
        Self {
            interval: real.interval(),
            float: real.to_f64(),
            real,
        }
    }
}

impl Constant {
    pub(crate) fn pi() -> Self {
        Self {
            real: Interval::PI.into(),
            interval: Interval::PI,
            float: std::f64::consts::PI,
        }
    }
}

/// An arithmetic: `f64`, [`Interval`] or [`Real`]. An undefined result is a value, like NaN.
pub trait Scalar:
    Clone
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// What one operation costs, in units of [`Work`](crate::Work).
    #[doc(hidden)]
    const COST: u64 = 4;

    fn constant(constant: &Constant) -> Self;
    fn integer(value: i32) -> Self;
    fn apply(self, function: Function) -> Self;
    fn pow(self, exponent: Self) -> Self;
    fn maximum(self, other: Self) -> Self;
    /// Whether the value is known to be exactly zero.
    fn is_zero(&self) -> bool;

    fn minimum(self, other: Self) -> Self {
        -(-self).maximum(-other)
    }

    /// `self * value`, but zero where `self` is, even if `value` is undefined.
    #[doc(hidden)]
    fn gate(self, value: Self) -> Self {
        if self.is_zero() { self } else { self * value }
    }

    fn pow_integer(self, exponent: i32) -> Self {
        power_by_squaring(self, exponent)
    }
}

fn power_by_squaring<S: Scalar>(mut base: S, exponent: i32) -> S {
    let mut remaining = exponent.unsigned_abs();
    let mut product = S::integer(1);
    while remaining > 0 {
        if remaining & 1 == 1 {
            product = product * base.clone();
        }
        remaining >>= 1;
        if remaining > 0 {
            base = base.clone() * base;
        }
    }
    if exponent < 0 {
        S::integer(1) / product
    } else {
        product
    }
}

/// The value as an `i32`, if it is a whole number in range.
fn whole(value: f64) -> Option<i32> {
    (value == libm::trunc(value) && value.abs() < 1e9).then_some(value as i32)
}
