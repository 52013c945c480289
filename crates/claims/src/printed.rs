//! A printed value, and what its digits claim.

use crate::Agreement;
use crate::file::layout::Text;
use lagcheck_analysis::significant;
use lagcheck_models::{Expr, InputError, Rational, Real, Scalar, plain_number};
use std::cmp::Ordering;

/// An enclosure this narrow, against the size of the value, is taken to equal what it contains.
const NARROW: f64 = 1e-6;

/// The signs that mark a printed value as approximate.
const ABOUT: [char; 6] = ['≈', '~', '≃', '≅', '≐', '∼'];

#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    /// A value rounded to a multiple of `unit`.
    Rounded {
        value: Real,
        unit: Real,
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

/// Whether two numbers that cannot be ordered are known well enough to be called equal.
pub(crate) fn is_narrow(a: &Real, b: &Real) -> bool {
    let both = a.interval().hull(b.interval());
    both.width()
        <= NARROW
            * if a.is_zero() || b.is_zero() {
                1e-3
            } else {
                both.magnitude()
            }
}

/// An agreement or disagreement that leaves no doubt.
pub(crate) fn settled(agrees: bool) -> (Agreement, bool) {
    (
        if agrees {
            Agreement::Agrees
        } else {
            Agreement::Differs
        },
        true,
    )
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
                let value = crate::language::constant(&expr).map_err(|_| {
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

    /// How the value compares, and whether that follows from its enclosure alone.
    pub(crate) fn judge(&self, actual: &Real) -> (Agreement, bool) {
        let unresolved = (Agreement::Unresolved, false);
        match &self.meaning {
            Meaning::Word(_) => unresolved,
            Meaning::Sign(sign) => actual
                .sign()
                .map_or(unresolved, |found| settled(found == *sign)),
            Meaning::Exact(value) => match actual.compare(value) {
                Some(order) => settled(order.is_eq()),
                None if is_narrow(actual, value) => (Agreement::Agrees, false),
                None => unresolved,
            },
            Meaning::Rounded { value, unit } => {
                // The excess over the printed value, away from zero, in half units.
                let is_negative = value.sign().filter(|sign| sign.is_ne()).or(actual.sign())
                    == Some(Ordering::Less);
                let excess = (actual.clone() - value.clone())
                    * Real::integer(if is_negative { -2 } else { 2 })
                    / unit.clone();
                use Ordering::*;
                match [-1, 1, 2].map(|mark| excess.compare(&Real::integer(mark))) {
                    [Some(Less), ..] | [.., Some(Greater | Equal)] => settled(false),
                    [Some(Equal), ..] | [_, Some(Equal), _] => (Agreement::Tie, true),
                    [_, Some(Greater), Some(Less)] => (Agreement::Truncated, true),
                    [Some(Greater), _, Some(Less)] => settled(true),
                    _ => unresolved,
                }
            }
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
            Meaning::Rounded { value, unit } => Some([value.to_f64(), unit.to_f64()]),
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
            .unwrap_or_else(|| {
                significant(
                    actual.to_f64(),
                    known_digits(actual).min((self.digits() + 4).max(10)),
                )
            })
    }
}

/// How many significant digits of a value its enclosure settles, give or take one in the last.
pub(crate) fn known_digits(value: &Real) -> usize {
    let enclosure = value.interval();
    libm::log10(enclosure.magnitude() / enclosure.width().max(f64::MIN_POSITIVE)).clamp(1.0, 15.0)
        as usize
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
            Meaning::Rounded { value, unit }
        } else {
            Meaning::Exact(value)
        }
    })
}
