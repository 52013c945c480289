//! Telling a blow-up from a kink. Both drive the step towards zero, but only at a blow-up does the
//! derivative grow on the way.

/// Steps, relative to the time, between which the derivatives are compared.
const SUSPICIOUS: f64 = 1e-8;
const CRITICAL: f64 = 1e-12;
/// A derivative that grows this much between those steps has no bound.
const SINGULAR_GROWTH: f64 = 10.0;
/// Beyond this size the arithmetic of a step could overflow.
const HUGE: f64 = 1e300;

#[derive(Default)]
pub(crate) enum Watch {
    #[default]
    Calm,
    /// Holds the derivative from when the step became suspiciously short.
    Closing(Vec<f64>),
    /// The step became critically short with the derivative bounded.
    Cleared,
}

impl Watch {
    #[inline]
    pub(crate) fn sees_blow_up(
        &mut self,
        relative_step: f64,
        state: &[f64],
        slope: &[f64],
    ) -> bool {
        if relative_step > SUSPICIOUS {
            *self = Self::Calm;
        } else if let Self::Calm = self {
            *self = Self::Closing(slope.to_vec());
        } else if let Self::Closing(before) = self
            && relative_step < CRITICAL
        {
            let mut pairs = before.iter().zip(slope);
            if pairs.any(|(&old, new)| old != 0.0 && new / old > SINGULAR_GROWTH) {
                return true;
            }
            *self = Self::Cleared;
        }
        state.iter().any(|value| value.abs() > HUGE)
    }
}
