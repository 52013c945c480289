//! The initial data of a problem.

use crate::error::Error;
use crate::lanes::Lanes;
use crate::system::Interruption;

type Function<'a> = Box<dyn Fn(f64, &mut [f64]) + 'a>;

enum Source<'a> {
    Constant(Vec<f64>),
    Function(Function<'a>),
    /// One state at a time.
    Each(Box<dyn Fn(usize, f64) -> f64 + 'a>),
}

/// The state for t ≤ 0, and optionally a different value to start from at t = 0.
pub struct History<'a> {
    source: Source<'a>,
    initial: Option<Vec<f64>>,
    slope: Option<Box<dyn Fn(usize, f64) -> f64 + 'a>>,
    interruptions: Option<Box<dyn Fn(f64) -> Vec<Interruption> + 'a>>,
    dimension: usize,
}

impl<'a> History<'a> {
    /// A history that `function(t, state)` writes. It is only called with t ≤ 0.
    pub fn new(function: impl Fn(f64, &mut [f64]) + 'a) -> Self {
        Self::from_source(Source::Function(Box::new(function)))
    }

    /// The same state at all earlier times.
    pub fn constant(state: &[f64]) -> Self {
        Self::from_source(Source::Constant(state.to_vec())).with_slope(|_, _| 0.0)
    }

    /// A history that `function(state, t)` gives.
    #[doc(hidden)]
    pub fn by_state(function: impl Fn(usize, f64) -> f64 + 'a) -> Self {
        Self::from_source(Source::Each(Box::new(function)))
    }

    fn from_source(source: Source<'a>) -> Self {
        Self {
            source,
            initial: None,
            slope: None,
            interruptions: None,
            dimension: 0,
        }
    }

    /// Gives the derivative, as `slope(state, t)`, that a neutral equation reads.
    #[must_use]
    pub fn with_slope(mut self, slope: impl Fn(usize, f64) -> f64 + 'a) -> Self {
        self.slope = Some(Box::new(slope));
        self
    }

    /// Starts from `state` at t = 0, so that the solution jumps there.
    #[must_use]
    pub fn with_initial(mut self, state: &[f64]) -> Self {
        self.initial = Some(state.to_vec());
        self
    }

    /// Names the times that no step may pass over as it reads the history: `within(span)` gives those of the
    /// last `span` before 0, in increasing order.
    #[must_use]
    pub fn with_interruptions(mut self, within: impl Fn(f64) -> Vec<Interruption> + 'a) -> Self {
        self.interruptions = Some(Box::new(within));
        self
    }

    pub(crate) fn interruptions(&self, span: f64) -> Vec<Interruption> {
        self.interruptions
            .as_ref()
            .map_or(Vec::new(), |within| within(span))
    }

    /// One state, or its derivative.
    pub(crate) fn value(&self, state: usize, is_slope: bool, time: f64) -> f64 {
        match &self.source {
            _ if is_slope => self
                .slope
                .as_ref()
                .map_or(f64::NAN, |slope| slope(state, time)),
            Source::Constant(values) => values[state],
            Source::Each(function) => function(state, time),
            Source::Function(function) => {
                let mut row = vec![0.0; self.dimension];
                function(time, &mut row);
                row[state]
            }
        }
    }

    /// Writes the values of some lags, each given with the state that it reads, at some times.
    pub(crate) fn look_up(
        &self,
        times: Lanes,
        lags: &[(usize, usize)],
        row: &mut [f64],
        out: &mut [Lanes],
    ) {
        let times = times.map(|time| time.min(0.0));
        match &self.source {
            Source::Constant(values) => lags
                .iter()
                .for_each(|&(lag, state)| out[lag] = Lanes::splat(values[state])),
            Source::Each(function) => lags
                .iter()
                .for_each(|&(lag, state)| out[lag] = times.map(|time| function(state, time))),
            Source::Function(function) => {
                for (lane, time) in times.0.into_iter().enumerate() {
                    function(time, row);
                    lags.iter()
                        .for_each(|&(lag, state)| out[lag].0[lane] = row[state]);
                }
            }
        }
    }

    /// Writes the state at `time`; at 0 this is the limit from the left.
    pub(crate) fn evaluate(&self, time: f64, out: &mut [f64]) {
        match &self.source {
            Source::Constant(state) => out.copy_from_slice(state),
            Source::Function(function) => function(time, out),
            Source::Each(function) => out
                .iter_mut()
                .enumerate()
                .for_each(|(state, value)| *value = function(state, time)),
        }
    }

    /// The state at t = 0, and whether the solution jumps to it.
    pub(crate) fn start(&mut self, dimension: usize) -> Result<(Vec<f64>, bool), Error> {
        self.dimension = dimension;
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
