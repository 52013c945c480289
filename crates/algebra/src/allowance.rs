//! The limit on exact arithmetic. Operators take no meter, so the thread holds what is left.

use dashu_int::ops::BitTest;
use dashu_ratio::RBig;
use lagcheck_models::Work;
use std::cell::Cell;

/// One product of two terms with small coefficients, in units of [`Work`].
const TERM_COST: u64 = 150;
/// No single operation may cost more, so that one without a meter ends too.
const MOST_AT_ONCE: u64 = Work::SECOND / 20;

thread_local! {
    static LEFT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// Runs `action` with its exact arithmetic charged to `work`. Past the limit, that gives up.
pub fn metered<T>(work: &Work, action: impl FnOnce() -> T) -> T {
    let allowed = if work.stop().is_some() {
        0
    } else {
        work.left()
    };
    let outer = LEFT.replace(allowed);
    let result = action();
    work.spend(allowed - LEFT.replace(outer));
    result
}

/// Runs `action` without one part in `share` of what is left.
pub(crate) fn keeping_back<T>(share: u64, action: impl FnOnce() -> T) -> T {
    let kept = LEFT.get() / share;
    LEFT.set(LEFT.get() - kept);
    let result = action();
    LEFT.set(LEFT.get() + kept);
    result
}

/// Pays for so many operations on fractions up to this long; `None` if they cannot be afforded.
pub(crate) fn pay(operations: usize, bits: usize) -> Option<()> {
    // Every operation takes a greatest common divisor, which is quadratic in the words.
    let words = (bits / 64) as u64;
    let cost = (operations as u64).saturating_mul(TERM_COST + words * (200 + 4 * words));
    (cost <= MOST_AT_ONCE).then_some(())?;
    let left = LEFT.get().checked_sub(cost);
    LEFT.set(left.unwrap_or(0));
    left.map(|_| ())
}

/// The length of the longest of some fractions.
pub(crate) fn longest<'a>(values: impl Iterator<Item = &'a RBig>) -> usize {
    values
        .map(|value| value.numerator().bit_len() + value.denominator().bit_len())
        .max()
        .unwrap_or(0)
}
