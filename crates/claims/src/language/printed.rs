//! A printed value, and what its digits claim.

use super::constant::constant;
use super::narrow::is_narrow;
use crate::file::Text;
use crate::outcome::{Agreement, Doubt, Known, show_number};
use lagcheck_models::{Expr, InputError, Interval, Rational, Real, Scalar, plain_number};
use std::cmp::Ordering;

/// The signs that mark a printed value as approximate.
const ABOUT: [char; 6] = ['≈', '~', '≃', '≅', '≐', '∼'];

#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    /// A value rounded to a multiple of `unit`.
    Rounded {
        value: Real,
        unit: Real,
        /// The signs of the numbers that may have been cut off to it. Only decimals are.
        cuts: &'static [Ordering],
    },
    Exact(Real),
    Sign(Ordering),
    Word(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Printed {
    pub(crate) text: String,
    pub(crate) meaning: Meaning,
}

impl Printed {
    /// Reads a number or a sign, or else one of `words` if there are any.
    pub(crate) fn parse(
        source: &Text,
        approximate: bool,
        words: &[&str],
    ) -> Result<Self, InputError> {
        let plain = plain_number(&source.text);
        let digits = plain.trim_start_matches(ABOUT);
        let approximate = approximate || digits.len() < plain.len();
        let error = |message: &str| InputError::new(source.span.clone(), message);
        let meaning = match digits {
            _ if words.contains(&digits) => Meaning::Word(digits.to_owned()),
            _ if !words.is_empty() => {
                return Err(InputError::unknown(
                    source.span.clone(),
                    "value",
                    &source.text,
                    words.iter().copied(),
                ));
            }
            "positive" | ">0" => Meaning::Sign(Ordering::Greater),
            "negative" | "<0" => Meaning::Sign(Ordering::Less),
            _ if let Some(meaning) = number(digits, approximate) => meaning,
            _ => {
                let expr = Expr::parse_at(source.text.trim_start_matches(ABOUT), &source.span)?;
                let value = constant(&expr).map_err(|_| {
                    error("expected a number as printed, such as `0.5100`, `11/48` or `1.2e-3`, or a sign: `positive` or `negative`")
                })?;
                if approximate || digits.contains('.') {
                    return Err(error("it is not clear how many digits this claims")
                        .help("write one decimal, as in `1.2e-3`"));
                }
                Meaning::Exact(value)
            }
        };
        Ok(Self {
            text: source.text.clone(),
            meaning,
        })
    }

    /// How a number compares, unless its enclosure leaves that open.
    pub(crate) fn judge(&self, actual: &Known<Real>) -> Option<Known<Agreement>> {
        let settled = |agreement: Agreement| Some(actual.map(|_| agreement));
        let value = actual.value();
        match &self.meaning {
            Meaning::Word(_) => settled(Agreement::Differs),
            Meaning::Sign(sign) => settled(Agreement::of(value.sign()? == *sign)),
            Meaning::Exact(printed) => match value.compare(printed) {
                Some(order) => settled(Agreement::of(order.is_eq())),
                None if is_narrow(value, printed) => {
                    Some(settled(Agreement::Agrees)?.with_doubt(Doubt::Equality))
                }
                None => None,
            },
            Meaning::Rounded {
                value: printed,
                unit,
                cuts,
            } => {
                // The excess over the printed value, away from zero, in half units.
                let is_negative = printed.sign().filter(|sign| sign.is_ne()).or(value.sign())
                    == Some(Ordering::Less);
                let excess = (value.clone() - printed.clone())
                    * Real::integer(if is_negative { -2 } else { 2 })
                    / unit.clone();
                use Ordering::*;
                let is_cut = cuts.contains(if is_negative { &Less } else { &Greater });
                match [-1, 1, 2].map(|mark| excess.compare(&Real::integer(mark))) {
                    [Some(Less), ..] | [.., Some(Greater | Equal)] => settled(Agreement::Differs),
                    [Some(Equal), ..] | [_, Some(Equal), _] => settled(Agreement::Tie),
                    [_, Some(Greater), _] if !is_cut => settled(Agreement::Differs),
                    [_, None, _] if !is_cut => None,
                    [_, Some(Greater), Some(Less)] => settled(Agreement::Truncated),
                    [Some(Greater), _, Some(Less)] => settled(Agreement::Agrees),
                    _ => None,
                }
            }
        }
    }

    /// An interval that holds every number that would agree, if a number is printed.
    pub(crate) fn reach(&self) -> Option<Interval> {
        match &self.meaning {
            Meaning::Rounded { value, unit, .. } => {
                let (half, whole) = (unit.interval() * Interval::point(0.5), unit.interval());
                // A value that was cut off lies up to a whole unit farther from zero.
                let [below, above] = match value.sign() {
                    Some(Ordering::Greater) => [half, whole],
                    Some(Ordering::Less) => [whole, half],
                    _ => [whole, whole],
                };
                Some((value.interval() - below).hull(value.interval() + above))
            }
            Meaning::Exact(value) => Some(value.interval()),
            Meaning::Sign(_) | Meaning::Word(_) => None,
        }
    }

    pub(crate) fn number(&self) -> Option<f64> {
        match &self.meaning {
            Meaning::Rounded { value, .. } | Meaning::Exact(value) => Some(value.to_f64()),
            _ => None,
        }
    }

    /// The value and the size of its last digit, if it is rounded.
    pub(crate) fn rounded(&self) -> Option<[f64; 2]> {
        match &self.meaning {
            Meaning::Rounded { value, unit, .. } => Some([value.to_f64(), unit.to_f64()]),
            _ => None,
        }
    }

    /// How many significant digits are printed.
    pub(crate) fn digits(&self) -> usize {
        self.rounded().map_or(0, |[value, unit]| {
            (libm::log10((value / unit).abs() + 0.5) + 1.0).max(0.0) as usize
        })
    }

    /// The value to some digits beyond those printed, but only digits that are known.
    pub(crate) fn show(&self, actual: &Real) -> String {
        let fraction = actual
            .exact()
            .map(Rational::to_string)
            .filter(|text| text.len() <= 12);
        fraction
            .filter(|text| !text.contains('/') || self.rounded().is_none())
            .unwrap_or_else(|| show_number(actual, (self.digits() + 4).max(10)))
    }
}

fn number(text: &str, approximate: bool) -> Option<Meaning> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let signed = |value: Rational| {
        if text.starts_with('-') {
            -Real::from(value)
        } else {
            value.into()
        }
    };
    let is_whole = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (value, unit, is_rounded) = match unsigned.split_once('/') {
        Some((numerator, denominator)) if is_whole(numerator) && is_whole(denominator) => {
            let unit = Real::integer(1) / Rational::from_decimal(denominator)?.0.into();
            (
                signed(Rational::from_decimal(numerator)?.0) * unit.clone(),
                unit,
                approximate,
            )
        }
        _ => {
            let scientific = unsigned
                .replace("**", "^")
                .replace("x10^", "e")
                .replace("*10^", "e");
            let scientific = match scientific.split_once('e') {
                Some((mantissa, exponent)) => {
                    format!("{mantissa}e{}", exponent.trim_matches(['(', ')', '{', '}']))
                }
                None => scientific,
            };
            let (value, place) = Rational::from_decimal(&scientific)?;
            (
                signed(value),
                Rational::scientific(1, place).into(),
                approximate || !is_whole(unsigned),
            )
        }
    };
    value.is_defined().then(|| {
        if is_rounded {
            let cuts: &[Ordering] = match (
                unsigned.contains('/') || is_whole(unsigned),
                text.starts_with('-'),
            ) {
                (true, _) => &[],
                (false, true) => &[Ordering::Less],
                (false, false) => &[Ordering::Less, Ordering::Greater],
            };
            Meaning::Rounded { value, unit, cuts }
        } else {
            Meaning::Exact(value)
        }
    })
}
