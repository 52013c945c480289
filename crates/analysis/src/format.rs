//! Numbers and states in messages.

use lagcheck_models::Instance;

/// Other sizes are written with an exponent.
const PLAIN: std::ops::Range<f64> = 1e-5..1e12;

/// `value` to `digits` significant digits, without trailing zeros.
pub fn significant(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits.saturating_sub(1));
    let rounded = scientific.parse().unwrap_or(value) + 0.0;
    if rounded == 0.0 || PLAIN.contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// A state with its names, as in `(x = 1, y = 0.5)`.
pub fn describe_state(instance: &Instance, state: &[f64]) -> String {
    let named = instance.model().states().iter().zip(state);
    let parts: Vec<String> = named
        .map(|(name, value)| format!("{name} = {}", significant(*value, 6)))
        .collect();
    format!("({})", parts.join(", "))
}
