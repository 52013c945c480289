//! Elementary functions of intervals.

use super::{Constant, Function, Interval, Scalar, power_by_squaring, special, whole};

/// The error allowed for a `libm` function. Its sources state below 1 ulp for most of these
/// functions and about 2 for the hyperbolic ones. Every certificate rests on this bound.
const LIBM_ULPS: usize = 4;

fn down(value: f64) -> f64 {
    (0..LIBM_ULPS).fold(value, |value, _| value.next_down())
}

fn up(value: f64) -> f64 {
    (0..LIBM_ULPS).fold(value, |value, _| value.next_up())
}

impl Interval {
    /// The image under a function that is monotone here.
    fn monotone(self, function: Function) -> Self {
        let (a, b) = (self.lo().apply(function), self.hi().apply(function));
        if a.is_nan() || b.is_nan() {
            return Self::UNDEFINED;
        }
        Self::new(down(a.min(b)), up(a.max(b)))
    }

    fn clamped(self, lo: f64, hi: f64) -> Self {
        self.intersection(Self::new(lo, hi))
    }

    /// Whether the interval may hold `(offset + period * k) * pi` for a whole `k`.
    fn meets_multiple_of_pi(self, offset: f64, period: f64) -> bool {
        let turns = (self / Self::PI - Self::point(offset)) / Self::point(period);
        libm::floor(turns.hi()) >= turns.lo()
    }

    /// Sine or cosine, whose maxima lie at `(peak + 2k) * pi`.
    fn wave(self, function: Function, peak: f64) -> Self {
        if self.width() > 7.0 {
            return Self::new(-1.0, 1.0);
        }
        let ends = self.monotone(function).clamped(-1.0, 1.0);
        let lo = if self.meets_multiple_of_pi(peak + 1.0, 2.0) {
            -1.0
        } else {
            ends.lo()
        };
        let hi = if self.meets_multiple_of_pi(peak, 2.0) {
            1.0
        } else {
            ends.hi()
        };
        Self::new(lo, hi)
    }
}

impl Scalar for Interval {
    const COST: u64 = 15;

    fn constant(constant: &Constant) -> Self {
        constant.interval
    }

    fn integer(value: i32) -> Self {
        Self::point(value.into())
    }

    fn apply(self, function: Function) -> Self {
        use Function::*;
        if !self.is_defined() {
            return self;
        }
        match function {
            Sqrt | Sin | Tan | Atan | Sinh | Tanh if self.is_zero() => self,
            Exp | Cos | Cosh if self.is_zero() => Self::point(1.0),
            Ln if self.lo() <= 0.0 => Self::UNDEFINED,
            Tan if self.meets_multiple_of_pi(0.5, 1.0) => Self::UNDEFINED,
            Step if !self.excludes_zero() => Self::UNDEFINED,
            Step => Self::point(self.lo().apply(Step)),
            Exp | Sqrt | Acos => self.monotone(function).clamped(0.0, f64::INFINITY),
            Ln | Tan | Atan | Sinh => self.monotone(function),
            Tanh => self.monotone(Tanh).clamped(-1.0, 1.0),
            Cosh => self.apply(Abs).monotone(Cosh),
            Abs => Self::new(self.mignitude(), self.magnitude()),
            Sin => self.wave(Sin, 0.5),
            Cos => self.wave(Cos, 0.0),
            Heaviside | Floor => match [self.lo(), self.hi()].map(|end| end.apply(function)) {
                [first, last] if first == last => Self::point(first),
                _ => Self::UNDEFINED,
            },
            Gamma => special::gamma(self),
            Polygamma(order) => special::polygamma(order, self),
            Moment(degree) => special::moment(degree, self),
        }
    }

    fn pow(self, exponent: Self) -> Self {
        if let Some(whole) = whole(exponent.lo()).filter(|_| exponent.width() == 0.0) {
            return self.pow_integer(whole);
        }
        if self.lo() == 0.0 && exponent.lo() > 0.0 {
            let top = if self.is_zero() {
                self
            } else {
                Self::point(self.hi().min(f64::MAX)).pow(exponent)
            };
            let hi = if self.hi().is_finite() {
                top.hi()
            } else {
                f64::INFINITY
            };
            return Self::new(0.0, hi);
        }
        (exponent * self.apply(Function::Ln)).apply(Function::Exp)
    }

    fn pow_integer(self, exponent: i32) -> Self {
        // Multiplying an interval by itself would forget that the factors are equal.
        let at = |end: f64| {
            let end = Self::new(end.min(f64::MAX), end.max(f64::MIN));
            power_by_squaring(end, exponent)
        };
        match exponent {
            _ if !self.is_defined() => self,
            0 => Self::point(1.0),
            ..0 => Self::point(1.0) / self.pow_integer(exponent.saturating_neg()),
            _ if exponent % 2 == 1 => Self::new(at(self.lo()).lo(), at(self.hi()).hi()),
            _ => Self::new(
                at(self.mignitude()).lo().max(0.0),
                at(self.magnitude()).hi(),
            ),
        }
    }

    fn maximum(self, other: Self) -> Self {
        self.combine(other, || {
            Self::new(self.lo().max(other.lo()), self.hi().max(other.hi()))
        })
    }

    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }
}
