//! What the solver needs to know about an equation.

use crate::error::Error;
use crate::lanes::Lanes;
use crate::recall::Recall;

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
    /// For a system with a [`System::memory`].
    #[doc(hidden)]
    pub past: Option<&'a Recall<'a>>,
}

/// A moment in the past that moves with the solution, such as a delayed time or the end of a window.
#[derive(Clone, Copy, Debug)]
pub struct Track {
    /// The state that is read there.
    pub state: usize,
    /// How many derivatives higher a jump reappears: 1 for a value, 0 for a slope, 2 for the end of an integral.
    pub smoothing: f64,
}

/// How equations read the past, other than through their lags.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    /// In the order of their numbers in [`Recall::note`].
    pub tracks: Vec<Track>,
    /// How far back they read where no track shows it, as under a kernel.
    pub reach: f64,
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

/// A system of delay differential equations.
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
    /// The last point of the last call of [`derivative`](Self::derivative) was at about `from`.
    /// Without this method a brief forcing can pass unseen, unless
    /// [`Options::max_step`](crate::Options::max_step) is set.
    fn interruption(&mut self, _from: f64, _to: f64) -> Option<Interruption> {
        None
    }

    /// Shows each gauge at the points of the last call of [`derivative`](Self::derivative). Where one
    /// crosses zero or turns between the stages of a step, the step is checked against the equations.
    fn gauges(&self, _visit: &mut dyn FnMut(Gauge)) {}

    /// Present if the equations need [`Points::past`].
    #[doc(hidden)]
    fn memory(&self) -> Option<&Memory> {
        None
    }

    /// Shows each quantity that chooses between pieces of the equations, at the points of the last call of
    /// [`derivative`](Self::derivative), with the range in which the piece in use applies.
    #[doc(hidden)]
    fn switches(&self, _visit: &mut dyn FnMut(Lanes, [f64; 2])) {}

    /// Whether the equations jump at a switch, and do not only bend.
    #[doc(hidden)]
    fn is_jump(&self, _index: usize) -> bool {
        false
    }

    /// How far errors of these sizes in the arguments move each switch at the last point.
    #[doc(hidden)]
    fn switch_errors(&self, _relative: f64, _absolute: f64) -> Vec<f64> {
        Vec::new()
    }

    /// The same for the delay that they move most.
    #[doc(hidden)]
    fn delay_error(&self, _relative: f64, _absolute: f64) -> f64 {
        0.0
    }

    /// Takes the next piece up or down, or the one for `value` if that lies further.
    #[doc(hidden)]
    fn switch(&mut self, _index: usize, _is_upward: bool, _value: f64) {}

    /// Lets one thing happen that is due between two steps, where the equations were just evaluated. Says
    /// whether anything did. It adds to `errors` what a new value has lost to cancellation.
    #[doc(hidden)]
    fn react(
        &mut self,
        _time: f64,
        _state: &mut [f64],
        _errors: &mut [f64],
    ) -> Result<bool, Error> {
        Ok(false)
    }

    /// Writes the error that rounding in the equations causes over a step from the last point.
    #[doc(hidden)]
    fn rounding(&self, _step: f64, _out: &mut [f64]) {}

    /// Every value that the equations read at the last point.
    #[doc(hidden)]
    fn readings(&self) -> Vec<f64> {
        Vec::new()
    }
}
