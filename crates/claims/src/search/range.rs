//! The range of a sampled variable, and the short decimals drawn from it.

use lagcheck_models::{Interval, Rational};

/// The relative error of a decimal made into a float by a power and a product, with room to spare.
const CONVERSION_ERROR: f64 = 1e-14;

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

#[derive(Clone, Copy, Debug)]
pub(crate) struct Range {
    from: f64,
    to: f64,
    /// Whether the file gives it. A default says where to draw, but of a value only its sign.
    is_written: bool,
}

impl Range {
    /// In a range that starts at zero, the share of samples that are exactly zero.
    const ZEROS: f64 = 0.1;
    /// The others reach down to the end of the range divided by this.
    const DEPTH: f64 = 1000.0;

    pub(crate) fn written([from, to]: [f64; 2]) -> Self {
        Self {
            from,
            to,
            is_written: true,
        }
    }

    pub(crate) const fn by_default(from: f64, to: f64) -> Self {
        Self {
            from,
            to,
            is_written: false,
        }
    }

    /// The values that the statement is about.
    fn meant(&self) -> Interval {
        let [below, above] = [self.from, self.to].map(|end| CONVERSION_ERROR * end.abs());
        match (self.is_written, self.from, self.to) {
            (false, 0.0, _) => Interval::new(0.0, f64::INFINITY),
            (false, 0.0.., _) => Interval::new(f64::MIN_POSITIVE, f64::INFINITY),
            (false, _, ..0.0) => Interval::new(f64::NEG_INFINITY, -f64::MIN_POSITIVE),
            _ => Interval::new(self.from - below, self.to + above),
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

    pub(super) fn contains(&self, value: f64) -> bool {
        Self::written([self.from, self.to]).meant().contains(value)
    }

    /// The value at a share of the range, which is logarithmic unless it holds both signs.
    pub(super) fn at(&self, share: f64, digits: i32) -> Decimal {
        let geometric = |from: f64, share: f64| from * libm::pow(self.to / from, share);
        let value = match self.from {
            0.0 if share < Self::ZEROS => 0.0,
            0.0 => geometric(
                self.to / Self::DEPTH,
                (share - Self::ZEROS) / (1.0 - Self::ZEROS),
            ),
            from if self.is_logarithmic() => geometric(from, share),
            from => from + share * (self.to - from),
        };
        // A narrow range needs more digits for its values to differ.
        let narrowness = libm::log10(self.from.abs().max(self.to.abs()) / (self.to - self.from))
            .clamp(0.0, 8.0) as i32;
        let rounded = Decimal::rounding(value, digits + narrowness);
        if self.contains(rounded.float()) {
            rounded
        } else {
            Decimal::rounding(value, 15)
        }
    }
}
