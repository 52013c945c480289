//! Why an integration could not start or go on.

/// A failure of the solver.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A state or its derivative grows without bound.
    #[error("the solution blows up at t = {time}, where the state is {state:?}")]
    BlowUp {
        /// The last time reached.
        time: f64,
        /// The state at that time.
        state: Vec<f64>,
    },
    /// The history or the right-hand side is NaN or infinite, however short the step.
    #[error(
        "the equations give a value that is not finite at t = {time}, where the state is {state:?}"
    )]
    NonFinite {
        /// The last time reached.
        time: f64,
        /// The state at that time.
        state: Vec<f64>,
    },
    /// No step that floating-point time can represent meets the tolerance.
    #[error("the step size vanishes at t = {time}, where the state is {state:?}")]
    StepTooSmall {
        /// The last time reached.
        time: f64,
        /// The state at that time.
        state: Vec<f64>,
    },
    /// [`Options::step_limit`](crate::Options::step_limit) was reached.
    #[error("gave up after {limit} steps at t = {time}, where the state is {state:?}")]
    StepLimit {
        /// The limit.
        limit: u64,
        /// The last time reached.
        time: f64,
        /// The state at that time.
        state: Vec<f64>,
    },
    /// A delay has turned negative.
    #[error("the argument of a state passes t at t = {time}, and the future cannot be read")]
    Advanced {
        /// When it was zero.
        time: f64,
    },
    /// Each side of a jump in the equations drives the solution to the other.
    #[error(
        "from t = {time} the solution slides along a jump of the equations, which is not supported; a steep `tanh` can stand in for the jump"
    )]
    Sliding {
        /// The last time reached.
        time: f64,
    },
    /// Events follow each other ever faster, towards infinitely many in a finite time.
    #[error("events accumulate just after t = {time}")]
    Accumulating {
        /// The time of the last.
        time: f64,
    },
    /// The result of an event hangs on digits that are not known.
    #[error("the event at t = {time} depends on rounding")]
    Blurred {
        /// When it happens.
        time: f64,
    },
    /// A time that is not finite, not reached yet, or no longer kept.
    #[error("the solution is not available at t = {time}")]
    Unavailable {
        /// The time asked for.
        time: f64,
    },
    /// An option or a delay is out of range.
    #[error("{name} must be {expected}, but is {value}")]
    OutOfRange {
        /// What is out of range.
        name: &'static str,
        /// The values it may take.
        expected: &'static str,
        /// The value it has.
        value: f64,
    },
    /// A history, an initial value, a buffer or a lag does not fit the system.
    #[error("the system has {expected} states, not {found}")]
    Dimension {
        /// The dimension of the system.
        expected: usize,
        /// The dimension that the argument implies.
        found: usize,
    },
}

impl Error {
    /// The same for a problem that starts at `start`, and not at 0.
    #[doc(hidden)]
    #[must_use]
    pub fn started_at(mut self, start: f64) -> Self {
        match &mut self {
            Self::BlowUp { time, .. }
            | Self::NonFinite { time, .. }
            | Self::StepTooSmall { time, .. }
            | Self::StepLimit { time, .. }
            | Self::Advanced { time }
            | Self::Sliding { time }
            | Self::Accumulating { time }
            | Self::Blurred { time }
            | Self::Unavailable { time } => *time += start,
            Self::OutOfRange { .. } | Self::Dimension { .. } => {}
        }
        self
    }

    pub(crate) fn check_dimension(expected: usize, state: &[f64]) -> Result<(), Self> {
        match state.len() {
            found if found == expected => Ok(()),
            found => Err(Self::Dimension { expected, found }),
        }
    }

    pub(crate) fn check_nonnegative(name: &'static str, value: f64) -> Result<(), Self> {
        if value.is_finite() && value >= 0.0 {
            return Ok(());
        }
        Err(Self::OutOfRange {
            name,
            expected: "finite and at least 0",
            value,
        })
    }
}
