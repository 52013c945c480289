//! The values that an expression takes where it has any: the set-based intervals of IEEE 1788.

use super::{Constant, Function, Interval, Scalar, whole};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Holds every value that an expression takes on its arguments. Unlike an [`Interval`] it says
/// nothing of continuity, and so it can rule out a zero beside a pole or the edge of a domain.
#[derive(Clone, Copy, Debug)]
pub struct Image(Interval);

fn line() -> Interval {
    Interval::new(f64::NEG_INFINITY, f64::INFINITY)
}

fn half_line() -> Interval {
    Interval::new(0.0, f64::INFINITY)
}

/// An undefined interval may stand for any value.
impl From<Interval> for Image {
    fn from(range: Interval) -> Self {
        Self(if range.is_defined() { range } else { line() })
    }
}

impl Image {
    /// Of an expression that is defined nowhere.
    pub const EMPTY: Self = Self(Interval::UNDEFINED);

    /// `None` if there are no values.
    pub fn hull(self) -> Option<Interval> {
        self.0.is_defined().then_some(self.0)
    }

    /// The values that lie in `range`.
    pub fn within(self, range: Interval) -> Self {
        Self(self.0.intersection(range))
    }

    pub fn may_be_zero(self) -> bool {
        self.0.contains(0.0)
    }

    fn map(self, operation: impl FnOnce(Interval) -> Interval) -> Self {
        self.hull()
            .map_or(Self::EMPTY, |range| operation(range).into())
    }

    fn zip(self, other: Self, operation: impl FnOnce(Interval, Interval) -> Interval) -> Self {
        other
            .hull()
            .map_or(Self::EMPTY, |other| self.map(|own| operation(own, other)))
    }

    fn reciprocal(self) -> Self {
        let inverse = |value: f64| Interval::point(1.0) / Interval::new(value.min(f64::MAX), value);
        match (self.0.lo(), self.0.hi()) {
            (0.0, 0.0) => Self::EMPTY,
            (0.0, hi) => Interval::new(inverse(hi).lo(), f64::INFINITY).into(),
            (_, 0.0) => -(-self).reciprocal(),
            _ => self.map(|range| Interval::point(1.0) / range),
        }
    }
}

impl Add for Image {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.zip(other, Interval::add)
    }
}

impl Sub for Image {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.zip(other, Interval::sub)
    }
}

impl Mul for Image {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.zip(other, Interval::mul)
    }
}

impl Div for Image {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.may_be_zero() {
            self.zip(other.reciprocal(), Interval::mul)
        } else {
            self.zip(other, Interval::div)
        }
    }
}

impl Neg for Image {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Scalar for Image {
    const COST: u64 = Interval::COST;

    fn constant(constant: &Constant) -> Self {
        Interval::constant(constant).into()
    }

    fn integer(value: i32) -> Self {
        Interval::integer(value).into()
    }

    fn apply(self, function: Function) -> Self {
        use Function::*;
        let apply = |range: Interval| range.apply(function);
        match function {
            Ln if self.0.hi() <= 0.0 => Self::EMPTY,
            Ln if self.may_be_zero() => self.map(|range| {
                let top = Interval::new(range.hi().min(f64::MAX), range.hi());
                Interval::new(f64::NEG_INFINITY, apply(top).hi())
            }),
            Sqrt => self.within(half_line()).map(apply),
            Acos => self.within(Interval::new(-1.0, 1.0)).map(apply),
            Step if self.is_zero() => Self::EMPTY,
            Step if self.may_be_zero() => Interval::new(0.0, 1.0).into(),
            Heaviside | Floor => self
                .map(|range| Interval::new(range.lo().apply(function), range.hi().apply(function))),
            Exp | Ln | Abs | Sin | Cos | Tan | Atan | Sinh | Cosh | Tanh | Step | Gamma
            | Polygamma(_) | Moment(_) => self.map(apply),
        }
    }

    fn pow(self, exponent: Self) -> Self {
        let Some(power) = exponent.hull() else {
            return Self::EMPTY;
        };
        if let Some(whole) = whole(power.lo()).filter(|_| power.width() == 0.0) {
            return self.pow_integer(whole);
        }
        // A negative base has a power only with a whole exponent.
        if self.0.lo() < 0.0 && libm::floor(power.hi()) >= power.lo() {
            return line().into();
        }
        let base = self.within(half_line());
        if !base.may_be_zero() || power.lo() > 0.0 {
            base.map(|base| base.pow(power))
        } else if power.hi() < 0.0 {
            base.pow(-exponent).reciprocal()
        } else {
            half_line().into()
        }
    }

    fn pow_integer(self, exponent: i32) -> Self {
        if exponent < 0 {
            self.pow_integer(exponent.saturating_neg()).reciprocal()
        } else {
            self.map(|range| range.pow_integer(exponent))
        }
    }

    fn maximum(self, other: Self) -> Self {
        self.zip(other, Interval::maximum)
    }

    fn gate(self, value: Self) -> Self {
        let open = self * value;
        if self.may_be_zero() {
            open.hull()
                .map_or(Interval::ZERO, |range| range.hull(Interval::ZERO))
                .into()
        } else {
            open
        }
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}
