//! The initial data of a problem.

use crate::error::Error;
use crate::system::Interruption;

type Function<'a> = Box<dyn Fn(f64, &mut [f64]) + 'a>;

enum Source<'a> {
    Constant(Vec<f64>),
    Function(Function<'a>),
}

/// The state for t ≤ 0, and optionally a different value to start from at t = 0.
pub struct History<'a> {
    source: Source<'a>,
    initial: Option<Vec<f64>>,
    pub(crate) interruptions: Vec<Interruption>,
}

impl<'a> History<'a> {
    /// A history that `function(t, state)` writes. It is only called with t ≤ 0.
    pub fn new(function: impl Fn(f64, &mut [f64]) + 'a) -> Self {
        Self {
            source: Source::Function(Box::new(function)),
            initial: None,
            interruptions: Vec::new(),
        }
    }

    /// The same state at all earlier times.
    pub fn constant(state: &[f64]) -> Self {
        Self {
            source: Source::Constant(state.to_vec()),
            initial: None,
            interruptions: Vec::new(),
        }
    }

    /// Starts from `state` at t = 0, so that the solution jumps there.
    #[must_use]
    pub fn with_initial(mut self, state: &[f64]) -> Self {
        self.initial = Some(state.to_vec());
        self
    }

    /// Names the times before 0 that no step may pass over as it reads the history.
    #[must_use]
    pub fn with_interruptions(mut self, interruptions: Vec<Interruption>) -> Self {
        self.interruptions = interruptions;
        self
    }

    pub(crate) fn has_kinks(&self) -> bool {
        let is_kink = |mark: &Interruption| matches!(mark, Interruption::Kink(_));
        self.interruptions.iter().any(is_kink)
    }

    /// Writes the state at `time`; at 0 this is the limit from the left.
    pub(crate) fn evaluate(&self, time: f64, out: &mut [f64]) {
        match &self.source {
            Source::Constant(state) => out.copy_from_slice(state),
            Source::Function(function) => function(time, out),
        }
    }

    /// The state at t = 0, and whether the solution jumps to it.
    pub(crate) fn start(&self, dimension: usize) -> Result<(Vec<f64>, bool), Error> {
        if let Source::Constant(state) = &self.source {
            Error::check_dimension(dimension, state)?;
        }
        let mut before = vec![0.0; dimension];
        self.evaluate(0.0, &mut before);
        let state = self.initial.as_ref().unwrap_or(&before);
        Error::check_dimension(dimension, state)?;
        Ok((state.clone(), *state != before))
    }
}
