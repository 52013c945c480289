//! Exact fractions.

use super::Interval;
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use std::cmp::Ordering;
use std::fmt;

/// An exact fraction of any size. Arithmetic on fractions goes through [`Real`](super::Real).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rational(pub(super) RBig);

impl Rational {
    /// The most digits in a written number, and the largest decimal exponent.
    pub const MAX_DIGITS: usize = 300;

    /// `mantissa * 10^exponent`.
    pub fn scientific(mantissa: i64, exponent: i32) -> Self {
        let power = UBig::from(10_u8).pow(exponent.unsigned_abs() as usize);
        Self(if exponent < 0 {
            RBig::from_parts(mantissa.into(), power)
        } else {
            (power * IBig::from(mantissa)).into()
        })
    }

    /// Reads an unsigned decimal such as `0.510` or `1.2e-3`, with the exponent of its last digit.
    /// Anything else, or a number beyond [`Self::MAX_DIGITS`], gives `None`.
    pub fn from_decimal(text: &str) -> Option<(Self, i32)> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = format!("{whole}{decimals}");
        let exponent: i32 = exponent.parse().ok()?;
        let in_range = digits.len().max(exponent.unsigned_abs() as usize) <= Self::MAX_DIGITS;
        if !in_range || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let last_place = exponent - decimals.len() as i32;
        let value = RBig::from(digits.parse::<UBig>().ok()?) * power_of_ten(last_place);
        Some((Self(value), last_place))
    }

    /// The exact value of a finite float.
    pub fn from_f64(value: f64) -> Option<Self> {
        RBig::try_from(value).ok().map(Self)
    }

    #[doc(hidden)]
    pub fn from_ratio(ratio: RBig) -> Self {
        Self(ratio)
    }

    #[doc(hidden)]
    pub fn ratio(&self) -> &RBig {
        &self.0
    }

    /// The nearest float.
    pub fn to_f64(&self) -> f64 {
        self.short_terms().map_or_else(
            || self.0.to_f64().value(),
            |[top, bottom]| top as f64 / bottom as f64,
        )
    }

    /// Its terms, if floats hold them exactly. Their quotient is then the nearest float.
    fn short_terms(&self) -> Option<[i64; 2]> {
        let terms = [
            i64::try_from(self.0.numerator()).ok()?,
            i64::try_from(self.0.denominator()).ok()?,
        ];
        terms
            .iter()
            .all(|term| term.unsigned_abs() >> f64::MANTISSA_DIGITS == 0)
            .then_some(terms)
    }

    /// The value, if it is a small whole number.
    pub fn to_i32(&self) -> Option<i32> {
        self.0
            .is_int()
            .then(|| i32::try_from(self.0.numerator()).ok())?
    }

    pub fn sign(&self) -> Ordering {
        self.0.numerator().cmp(&IBig::ZERO)
    }

    /// The length of numerator and denominator together, a measure of simplicity.
    pub fn bits(&self) -> usize {
        self.0.numerator().bit_len() + self.0.denominator().bit_len()
    }

    /// The nearest multiple of `10^place`, with ties away from zero.
    pub fn round_to(&self, place: i32) -> Self {
        let unit = power_of_ten(place);
        Self(RBig::from((&self.0 / &unit).round()) * unit)
    }

    /// The fraction with the smallest terms strictly between the two.
    pub fn simplest_between(a: &Self, b: &Self) -> Self {
        Self(RBig::simplest_in(a.0.clone(), b.0.clone()))
    }

    pub(super) fn interval(&self) -> Interval {
        let (value, is_exact) = match self.short_terms() {
            Some([top, bottom]) => (top as f64 / bottom as f64, bottom.count_ones() == 1),
            None => {
                let rounded = self.0.to_f64();
                (*rounded.value_ref(), rounded.error_ref().is_none())
            }
        };
        if is_exact {
            Interval::point(value)
        } else {
            Interval::new(value.next_down(), value.next_up())
        }
    }

    /// The root of this degree, if the fraction is not negative and has a fraction for it.
    pub(super) fn exact_root(&self, degree: usize) -> Option<Self> {
        let [numerator, denominator] = [&self.0.numerator().unsigned_abs(), self.0.denominator()]
            .map(|part| part.nth_root(degree));
        let root = RBig::from_parts(numerator.into(), denominator);
        (self.sign().is_ge() && root.pow(degree as isize) == self.0).then_some(Self(root))
    }

    /// Whether both its terms in lowest form pass a bound.
    #[doc(hidden)]
    pub fn has_terms_above(&self, bound: u32) -> bool {
        self.0.numerator().unsigned_abs() > bound.into() && *self.0.denominator() > bound.into()
    }
}

fn power_of_ten(exponent: i32) -> RBig {
    RBig::from(10).pow(exponent as isize)
}

impl From<i32> for Rational {
    fn from(value: i32) -> Self {
        Self(value.into())
    }
}

/// Writes a terminating decimal as one, and any other value as a fraction.
impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shifted = (0..=24).map(|places| (places, &self.0 * power_of_ten(places as i32)));
        let Some((places, whole)) = shifted.into_iter().find(|(_, value)| value.is_int()) else {
            return write!(out, "{}/{}", self.0.numerator(), self.0.denominator());
        };
        let sign = if self.sign().is_lt() { "-" } else { "" };
        let digits = whole.numerator().unsigned_abs().to_string();
        let digits = format!("{digits:0>width$}", width = places + 1);
        let (whole, decimals) = digits.split_at(digits.len() - places);
        write!(
            out,
            "{sign}{whole}{}{decimals}",
            if places == 0 { "" } else { "." }
        )
    }
}
