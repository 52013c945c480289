//! The range of a sampled variable, and the short decimals drawn from it.

use crate::engine::formal::Signs;
use crate::outcome::Extent;
use lagcheck_models::{Interval, Rational, Real};
use std::cmp::Ordering;

/// The relative error of a decimal made into a float by a power and a product, with room to spare.
const CONVERSION_ERROR: f64 = 1e-14;

/// The digits that a float holds.
pub(super) const MOST_DIGITS: i32 = 15;
/// The shares of a range by which a value is moved in from an end that is no short decimal.
const INSETS: [f64; 4] = [0.0, 1e-12, 1e-8, 1e-4];

/// `mantissa * 10^exponent`. Short decimals keep exact arithmetic quick.
#[derive(Clone, Copy, Debug)]
pub(super) struct Decimal {
    mantissa: i64,
    exponent: i32,
}

impl Decimal {
    /// The value to some significant digits.
    pub(super) fn rounding(value: f64, digits: i32) -> Self {
        let exponent = if value == 0.0 {
            0
        } else {
            libm::floor(libm::log10(value.abs())) as i32 + 1 - digits
        };
        Self {
            mantissa: libm::round(value / libm::exp10(exponent.into())) as i64,
            exponent,
        }
    }

    pub(super) fn float(self) -> f64 {
        self.mantissa as f64 * libm::exp10(self.exponent.into())
    }

    pub(super) fn enclosure(self) -> Interval {
        Interval::around(self.float(), CONVERSION_ERROR * self.float().abs())
    }

    pub(super) fn exact(self) -> Rational {
        Rational::scientific(self.mantissa, self.exponent)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Range {
    from: f64,
    to: f64,
    /// The ends, if the file gives them. A default says where to draw, but of a value only its sign.
    written: Option<[Real; 2]>,
    /// The binary logarithm of the ratio of the last value to the first that is not zero.
    growth: f64,
    /// A narrow range needs more digits for its values to differ.
    more_digits: i32,
}

impl Range {
    /// In a range that starts at zero, the share of samples that are exactly zero.
    const ZEROS: f64 = 0.1;
    /// Most others reach down to the end of the range divided by this. Those below the share `TAIL` go on to
    /// the depth below that, or below `SMALL` if that is less.
    const DEPTH: f64 = 1000.0;
    const TAIL: f64 = 0.25;
    const SMALL: f64 = 0.01;

    pub(crate) fn written(ends: [Real; 2]) -> Self {
        let floats = ends.each_ref().map(Real::to_f64);
        Self {
            written: Some(ends),
            ..Self::by_default(floats)
        }
    }

    pub(crate) fn by_default([from, to]: [f64; 2]) -> Self {
        Self {
            from,
            to,
            written: None,
            growth: if from == 0.0 {
                libm::log2(Self::DEPTH)
            } else {
                libm::log2(to.abs()) - libm::log2(from.abs())
            },
            more_digits: libm::log10(from.abs().max(to.abs()) / (to - from)).clamp(0.0, 8.0) as i32,
        }
    }

    pub(super) fn drawn(&self) -> Extent {
        Extent::Between([self.from, self.to])
    }

    /// The values that the statement is about.
    pub(super) fn extent(&self) -> Extent {
        match (&self.written, self.from, self.to) {
            (None, 0.0, _) => Extent::NotNegative,
            (None, 0.0.., _) => Extent::Positive,
            (None, _, ..0.0) => Extent::Negative,
            _ => self.drawn(),
        }
    }

    /// Exact numbers between which the values of a written range lie.
    pub(super) fn exact_ends(&self) -> Option<[Real; 2]> {
        let [from, to] = self.written.clone()?;
        let exact = |end: Real, outer: fn(Interval) -> f64| {
            if end.exact().is_some() {
                end
            } else {
                outer(end.interval()).into()
            }
        };
        Some([exact(from, Interval::lo), exact(to, Interval::hi)])
    }

    /// The signs of the values that the statement is about.
    pub(super) fn signs(&self) -> Signs {
        let ends = self
            .exact_ends()
            .map(|[from, to]| [from.interval().lo(), to.interval().hi()]);
        let [from, to] = ends.unwrap_or([self.from, self.to]);
        Signs::new(from < 0.0, from <= 0.0 && to >= 0.0, to > 0.0)
    }

    fn with_rounding(&self) -> Interval {
        let [below, above] = [self.from, self.to].map(|end| CONVERSION_ERROR * end.abs());
        Interval::new(self.from - below, self.to + above)
    }

    fn meant(&self) -> Interval {
        match self.extent() {
            Extent::NotNegative => Interval::new(0.0, f64::INFINITY),
            Extent::Positive => Interval::new(f64::MIN_POSITIVE, f64::INFINITY),
            Extent::Negative => Interval::new(f64::NEG_INFINITY, -f64::MIN_POSITIVE),
            Extent::Between(_) => self.with_rounding(),
        }
    }

    /// Whether the statement is about all of these values, which were not drawn but computed.
    pub(super) fn allows(&self, values: Interval) -> bool {
        values.is_within(self.meant())
    }

    pub(super) fn may_allow(&self, values: Interval) -> bool {
        values.intersection(self.meant()).is_defined()
    }

    /// Whether the range keeps away from zero.
    pub(super) fn is_logarithmic(&self) -> bool {
        self.from > 0.0 || self.to < 0.0
    }

    /// Whether a value that is drawn or rounded lies in the range.
    pub(super) fn contains(&self, value: Decimal) -> bool {
        let float = value.float();
        if value
            .enclosure()
            .is_within(Interval::new(self.from, self.to))
            && float != self.from
            && float != self.to
        {
            return true;
        }
        // A value that rounding takes just past an end would be no counterexample.
        let is_inside = |[from, to]: &[Real; 2]| {
            let value = Real::from(value.exact());
            value.compare(from).is_some_and(Ordering::is_ge)
                && value.compare(to).is_some_and(Ordering::is_le)
        };
        self.with_rounding().contains(float) && self.written.as_ref().is_none_or(is_inside)
    }

    /// The value at a share of the range, which is logarithmic unless it holds both signs.
    pub(super) fn float_at(&self, share: f64) -> f64 {
        match self.from {
            0.0 if share < Self::ZEROS => 0.0,
            0.0 if share < Self::TAIL => {
                let knee = self.to / Self::DEPTH;
                knee * libm::pow(
                    (Self::SMALL / knee).min(1.0) / Self::DEPTH,
                    (Self::TAIL - share) / (Self::TAIL - Self::ZEROS),
                )
            }
            0.0 => {
                let depth = (1.0 - share) / (1.0 - Self::TAIL);
                // Whoever writes a range from zero thinks of its upper half as half of it.
                self.to
                    * libm::exp2(
                        -self.growth * depth * if self.written.is_some() { depth } else { 1.0 },
                    )
            }
            from if self.is_logarithmic() => from * libm::exp2(self.growth * share),
            from => from + share * (self.to - from),
        }
    }

    /// [`Self::float_at`] to some digits, or to more if that keeps it in the range.
    pub(super) fn at(&self, share: f64, digits: i32) -> Decimal {
        let rounded = Decimal::rounding(
            self.float_at(share),
            (digits + self.more_digits).min(MOST_DIGITS),
        );
        if self.contains(rounded) {
            return rounded;
        }
        let inside = |inset: f64| {
            Decimal::rounding(self.float_at(share.clamp(inset, 1.0 - inset)), MOST_DIGITS)
        };
        INSETS
            .into_iter()
            .map(inside)
            .find(|value| self.contains(*value))
            .unwrap_or(inside(0.5))
    }
}
