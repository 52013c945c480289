//! Numbers, to no more digits than are known.

use lagcheck_analysis::significant;
use lagcheck_models::{Real, Scalar};
use std::cmp::Ordering;

/// An enclosure of zero that is no wider than this holds only rounding errors.
const ROUNDING: f64 = 1e-12;

/// How many significant digits of a value its enclosure settles, give or take one in the last.
fn known_digits(value: &Real) -> usize {
    let enclosure = value.interval();
    libm::log10(enclosure.magnitude() / enclosure.width().max(f64::MIN_POSITIVE)).clamp(1.0, 15.0)
        as usize
}

/// The value to at most `digits` significant digits.
pub(crate) fn show_number(value: &Real, digits: usize) -> String {
    significant(value.to_f64(), digits.min(known_digits(value)))
}

/// Both sides, to as many digits as tell them apart.
pub(super) fn show_sides([left, right]: &[Real; 2]) -> [String; 2] {
    let differs = |digits: &usize| show_number(left, *digits) != show_number(right, *digits);
    let digits = [9, 12, 15]
        .into_iter()
        .find(differs)
        .filter(|_| left.compare(right).is_some())
        .unwrap_or(9);
    let shown = |side: &Real| {
        let (range, size) = (side.interval(), side.interval().magnitude());
        if range.mignitude() > 1e308 {
            (if range.lo() > 0.0 {
                "above 1e308"
            } else {
                "below -1e308"
            })
            .to_owned()
        } else if size < 1e-308 && !side.is_zero() {
            "within 1e-308 of 0".to_owned()
        } else if range.contains(0.0) && size < ROUNDING {
            // An enclosure of zero has no digits of its own.
            "0".to_owned()
        } else {
            show_number(side, digits)
        }
    };
    let ([first, second], gap) = ([left, right].map(shown), right.clone() - left.clone());
    match gap
        .sign()
        .filter(|_| first == second && gap.to_f64().is_normal())
    {
        Some(Ordering::Greater) => [first, format!("{} more", show_number(&gap, 2))],
        Some(Ordering::Less) => [first, format!("{} less", show_number(&-gap, 2))],
        Some(Ordering::Equal) | None => [first, second],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lagcheck_models::Rational;

    #[test]
    fn sides_that_floats_cannot_tell_apart_are_told_apart() {
        let [one, tiny, faint, huge] =
            [0, -25, -400, 400].map(|power| Real::from(Rational::scientific(1, power)));
        assert_eq!(show_sides(&[one.clone(), one + tiny]), ["1", "1e-25 more"]);
        assert_eq!(
            show_sides(&[faint, huge]),
            ["within 1e-308 of 0", "above 1e308"]
        );
    }
}
