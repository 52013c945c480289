//! Numbers, to no more digits than are known.

use lagcheck_analysis::significant;
use lagcheck_models::Real;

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
    // An enclosure of zero has no digits of its own.
    let shown = |side: &Real| {
        if side.interval().contains(0.0) && side.interval().magnitude() < ROUNDING {
            "0".to_owned()
        } else {
            show_number(side, digits)
        }
    };
    [left, right].map(shown)
}
