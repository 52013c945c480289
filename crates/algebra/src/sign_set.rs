//! The arithmetic of signs.

use dashu_ratio::RBig;
use lagcheck_models::{Image, Interval};

/// The signs that a quantity may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Signs {
    pub(crate) negative: bool,
    pub(crate) zero: bool,
    pub(crate) positive: bool,
}

impl Signs {
    pub const POSITIVE: Self = Self::new(false, false, true);
    pub const NOT_NEGATIVE: Self = Self::new(false, true, true);
    pub const ZERO: Self = Self::new(false, true, false);
    pub const NOT_POSITIVE: Self = Self::new(true, true, false);
    pub const NEGATIVE: Self = Self::new(true, false, false);
    pub const NOT_ZERO: Self = Self::new(true, false, true);
    pub const ANY: Self = Self::new(true, true, true);
    pub(crate) const NONE: Self = Self::new(false, false, false);

    pub const fn new(negative: bool, zero: bool, positive: bool) -> Self {
        Self {
            negative,
            zero,
            positive,
        }
    }

    /// Positive, or unless `is_strict` zero too.
    pub(crate) fn above_zero(is_strict: bool) -> Self {
        Self::new(false, !is_strict, true)
    }

    pub(crate) fn of_number(value: &RBig) -> Self {
        Self::new(*value < RBig::ZERO, value.is_zero(), *value > RBig::ZERO)
    }

    pub fn complement(self) -> Self {
        Self::new(!self.negative, !self.zero, !self.positive)
    }

    pub(crate) fn negated(self) -> Self {
        Self::new(self.positive, self.zero, self.negative)
    }

    /// The signs that both allow.
    pub(crate) fn and(self, other: Self) -> Self {
        Self::new(
            self.negative && other.negative,
            self.zero && other.zero,
            self.positive && other.positive,
        )
    }

    pub(crate) fn or(self, other: Self) -> Self {
        self.complement().and(other.complement()).complement()
    }

    pub(crate) fn is_within(self, other: Self) -> bool {
        self.and(other) == self
    }

    /// Whether it is positive, or else negative.
    pub(crate) fn is_strict(self) -> bool {
        self == Self::POSITIVE || self == Self::NEGATIVE
    }

    pub(crate) fn is_mixed(self) -> bool {
        self.negative && self.positive
    }

    pub(crate) fn of(image: Image) -> Self {
        // What has no value anywhere is given no sign, rather than every one.
        let range = image.hull().unwrap_or(Interval::new(-1.0, 1.0));
        Self {
            negative: range.lo() < 0.0,
            zero: range.contains(0.0),
            positive: range.hi() > 0.0,
        }
    }

    pub(crate) fn times(self, other: Self) -> Self {
        Self {
            negative: self.negative && other.positive || self.positive && other.negative,
            zero: self.zero || other.zero,
            positive: self.positive && other.positive || self.negative && other.negative,
        }
    }

    pub(crate) fn power(self, exponent: u32) -> Self {
        if exponent % 2 == 1 {
            self
        } else {
            Self {
                negative: false,
                positive: self.negative || self.positive,
                ..self
            }
        }
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            negative: self.negative || other.negative,
            zero: self.zero && other.zero
                || self.negative && other.positive
                || self.positive && other.negative,
            positive: self.positive || other.positive,
        }
    }
}
