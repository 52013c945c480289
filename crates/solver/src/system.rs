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

/// A time that no step may pass over.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Interruption {
    /// A value or a derivative jumps. The delays repeat that, so it starts a series of breakpoints.
    Kink(f64),
    /// All is smooth, but a longer step could miss something between its stages.
    Stop(f64),
}

impl Interruption {
    /// When it happens.
    pub fn time(self) -> f64 {
        match self {
            Self::Kink(time) | Self::Stop(time) => time,
        }
    }
}

/// A part of the equations that depends on the solution, and tells where something brief may happen.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Gauge {
    /// It may happen where this is near zero, as under `abs` or in a denominator.
    Zero(Lanes),
    /// It may happen where this changes by much more than 1, as under `exp`.
    Exponent(Lanes),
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

    /// The first interruption after `from` and up to `to` that comes from the dependence on time.
    ///
    /// `argument(i)` is the value at `from` of state `i`, and past the states that of each lag.
    /// Without this method a brief forcing can pass unseen, unless
    /// [`Options::max_step`](crate::Options::max_step) is set.
    fn interruption(
        &self,
        _from: f64,
        _to: f64,
        _argument: &dyn Fn(usize) -> f64,
    ) -> Option<Interruption> {
        None
    }

    /// Shows each gauge at the points of the last call of [`derivative`](Self::derivative). Where one
    /// crosses zero or turns between the stages of a step, the step is checked against the equations.
    fn gauges(&self, _visit: &mut dyn FnMut(Gauge)) {}
}
