//! The states that keep their first value in exact arithmetic too. Others may do so only by rounding.

use lagcheck_models::{Instance, Interval, Real, Scalar};

/// The other states are taken to move by this share, which shows every term that depends on them.
const MOVEMENT: f64 = 1e-9;

/// For each state, whether the model's own history and its equations hold it exactly, as far as the others stay
/// near `start`.
pub(in crate::long_run) fn exactly_still(instance: &Instance, start: &[f64]) -> Vec<bool> {
    let parameters = instance.exact_values();
    let value = |(state, delay): (usize, f64)| match delay {
        0.0 => instance.enclose_initial(&parameters, state),
        _ => instance.enclose_history(&parameters, state, Interval::new(-delay, 0.0)),
    };
    let mut slots: Vec<Real> = instance.slot_delays().map(value).collect();
    let mut is_still = vec![true; start.len()];
    loop {
        let field = instance.field_at_any_time(&parameters, &slots);
        let moving: Vec<usize> = (0..start.len())
            .filter(|state| is_still[*state] && !field[*state].is_zero())
            .collect();
        if moving.is_empty() {
            return is_still;
        }
        moving.iter().for_each(|state| is_still[*state] = false);
        for (slot, (state, _)) in slots.iter_mut().zip(instance.slot_delays()) {
            if moving.contains(&state) {
                *slot = Interval::around(
                    start[state],
                    MOVEMENT * start[state].abs() + f64::MIN_POSITIVE,
                )
                .into();
            }
        }
    }
}
