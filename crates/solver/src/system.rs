//! What the solver needs to know about an equation.

use crate::lanes::Lanes;

/// A delayed value that the right-hand side reads: state number `state` at time `t - delay`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lag {
    /// The index of the state.
    pub state: usize,
    /// Finite and not negative. Zero is allowed.
    pub delay: f64,
}

/// The arguments of a right-hand side at [`LANES`](crate::LANES) independent points.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Points<'a> {
    /// The time.
    pub time: &'a Lanes,
    /// One element per state.
    pub state: &'a [Lanes],
    /// One element per entry of [`System::lags`].
    pub delayed: &'a [Lanes],
    /// `time` and `delayed` are those of the previous call, so whatever depends on them alone
    /// need not be computed again.
    pub only_state_changed: bool,
}

/// A system of delay differential equations with constant delays.
///
/// [`Pointwise`](crate::Pointwise) implements this for a closure that takes one point at a time.
pub trait System {
    /// The number of states.
    fn dimension(&self) -> usize;

    /// The delayed values that [`derivative`](Self::derivative) reads.
    fn lags(&self) -> &[Lag];

    /// Writes the derivative of each state. Where it is undefined, write NaN.
    fn derivative(&mut self, points: Points<'_>, out: &mut [Lanes]);

    /// Whether the states are meant to stay at or above zero.
    ///
    /// If so, a value below zero by no more than the tolerance becomes zero, and where negative
    /// arguments make the derivative undefined, it is taken at zero instead. A solution that really
    /// turns negative is still reported as it is.
    fn is_nonnegative(&self) -> bool {
        false
    }
}
