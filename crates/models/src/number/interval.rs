//! Intervals with outward rounding (Moore, *Interval Analysis*, 1966).

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A closed interval that contains the true result of every operation that made it.
///
/// An operation that is undefined or discontinuous anywhere on its arguments gives
/// [`Interval::UNDEFINED`], which spreads like NaN. A defined result therefore also proves that the
/// expression is continuous on the arguments.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    lo: f64,
    hi: f64,
}

impl Interval {
    pub const UNDEFINED: Self = Self {
        lo: f64::NAN,
        hi: f64::NAN,
    };
    pub const ZERO: Self = Self { lo: 0.0, hi: 0.0 };
    #[doc(hidden)]
    pub const UNIT: Self = Self { lo: -1.0, hi: 1.0 };
    pub const PI: Self = Self {
        lo: std::f64::consts::PI,
        hi: std::f64::consts::PI.next_up(),
    };

    /// The interval from `lo` to `hi`; undefined if that holds no real number.
    #[inline]
    pub fn new(lo: f64, hi: f64) -> Self {
        if lo <= hi && lo < f64::INFINITY && hi > f64::NEG_INFINITY {
            Self { lo, hi }
        } else {
            Self::UNDEFINED
        }
    }

    #[inline]
    pub fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// All numbers within `radius` of `centre`.
    pub fn around(centre: f64, radius: f64) -> Self {
        Self::point(centre) + Self::new(-radius, radius)
    }

    #[inline]
    pub fn lo(self) -> f64 {
        self.lo
    }

    #[inline]
    pub fn hi(self) -> f64 {
        self.hi
    }

    pub fn mid(self) -> f64 {
        if self.lo == self.hi {
            self.lo
        } else {
            0.5 * self.lo + 0.5 * self.hi
        }
    }

    /// An upper bound of `hi - lo`.
    pub fn width(self) -> f64 {
        sum_up(self.hi, -self.lo)
    }

    /// The largest absolute value.
    pub fn magnitude(self) -> f64 {
        self.lo.abs().max(self.hi.abs())
    }

    /// The smallest absolute value.
    pub fn mignitude(self) -> f64 {
        if self.contains(0.0) {
            0.0
        } else {
            self.lo.abs().min(self.hi.abs())
        }
    }

    #[inline]
    pub fn is_defined(self) -> bool {
        self.lo <= self.hi
    }

    #[inline]
    pub fn contains(self, value: f64) -> bool {
        self.lo <= value && value <= self.hi
    }

    /// Whether the interval is defined and lies wholly on one side of zero.
    pub fn excludes_zero(self) -> bool {
        self.lo > 0.0 || self.hi < 0.0
    }

    /// The sign that all its members share, if they do.
    pub fn sign(self) -> Option<Ordering> {
        let sign = self.lo.partial_cmp(&0.0);
        sign.filter(|_| sign == self.hi.partial_cmp(&0.0))
    }

    pub fn is_within(self, other: Self) -> bool {
        other.lo <= self.lo && self.hi <= other.hi
    }

    pub fn is_strictly_within(self, other: Self) -> bool {
        other.lo < self.lo && self.hi < other.hi
    }

    pub fn hull(self, other: Self) -> Self {
        self.combine(other, || {
            Self::new(self.lo.min(other.lo), self.hi.max(other.hi))
        })
    }

    /// The common part; undefined if there is none.
    pub fn intersection(self, other: Self) -> Self {
        self.combine(other, || {
            Self::new(self.lo.max(other.lo), self.hi.min(other.hi))
        })
    }

    /// The parts below and above `at`.
    pub fn split(self, at: f64) -> [Self; 2] {
        [Self::new(self.lo, at), Self::new(at, self.hi)]
    }

    pub(super) fn combine(self, other: Self, result: impl FnOnce() -> Self) -> Self {
        if self.is_defined() && other.is_defined() {
            result()
        } else {
            Self::UNDEFINED
        }
    }

    /// The hull of `operation` over the four corners, each result within half an ulp.
    fn corners(self, other: Self, operation: impl Fn(f64, f64) -> (f64, bool)) -> Self {
        let (mut lo, mut hi) = (f64::INFINITY, f64::NEG_INFINITY);
        for a in [self.lo, self.hi] {
            for b in [other.lo, other.hi] {
                let (value, exact) = operation(a, b);
                lo = lo.min(if exact { value } else { value.next_down() });
                hi = hi.max(if exact { value } else { value.next_up() });
            }
        }
        Self::new(lo, hi)
    }
}

/// `a + b` rounded up, from Knuth's error-free sum. Exact sums stay exact.
#[inline]
fn sum_up(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let b_part = sum - a;
    let error = (a - (sum - b_part)) + (b - b_part);
    if error <= 0.0 { sum } else { sum.next_up() }
}

impl Add for Interval {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(-sum_up(-self.lo, -other.lo), sum_up(self.hi, other.hi))
    }
}

impl Sub for Interval {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Interval {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self {
            lo: -self.hi,
            hi: -self.lo,
        }
    }
}

/// `a * b` rounded up. Zero times anything is zero, and an underflow keeps its sign.
#[inline]
fn product_up(a: f64, b: f64) -> f64 {
    let product = a * b;
    if a == 0.0 || b == 0.0 || (product == 0.0 && product.is_sign_negative()) {
        0.0
    } else if a.abs() == 1.0 || b.abs() == 1.0 {
        product
    } else {
        product.next_up()
    }
}

impl Mul for Interval {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        if !self.is_defined() || !other.is_defined() {
            return Self::UNDEFINED;
        }
        // The signs tell which corner is highest, unless both factors have both.
        let highest = |a: Self, b: Self| match (a.lo >= 0.0, a.hi <= 0.0) {
            (true, _) => product_up(if b.hi >= 0.0 { a.hi } else { a.lo }, b.hi),
            (_, true) => product_up(if b.lo <= 0.0 { a.lo } else { a.hi }, b.lo),
            _ => product_up(a.lo, b.lo).max(product_up(a.hi, b.hi)),
        };
        Self::new(0.0 - highest(-self, other), highest(self, other))
    }
}

impl Div for Interval {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if !self.is_defined() || !other.excludes_zero() {
            return Self::UNDEFINED;
        }
        // The other corners bound the quotient wherever the divisor is infinite.
        self.corners(other, |a, b| {
            if a == 0.0 || b.is_infinite() {
                (0.0, true)
            } else {
                (a / b, b == 1.0)
            }
        })
    }
}
