//! The solution at a given time.

use super::Solver;
use crate::clock::{END_OF_TIME, has_reached};
use crate::collocation::Trial;
use crate::error::Error;
use crate::lanes::{LANES, Lanes};

impl Solver<'_> {
    /// Steps until `time` is reached or passed, and writes the state at `time`: after an event, if there is one.
    pub fn sample(&mut self, time: f64, out: &mut [f64]) -> Result<(), Error> {
        while self.time < time && time <= END_OF_TIME {
            self.step()?;
        }
        self.arrive(time)?;
        self.evaluate(time, out)
    }

    /// Lets the events happen that are due, if `time` is the time reached but for rounding.
    #[doc(hidden)]
    pub fn arrive(&mut self, time: f64) -> Result<(), Error> {
        if !has_reached(time, self.time) {
            return Ok(());
        }
        match self.resume() {
            // That the solution ends here does not take its value away.
            Err(Error::NonFinite { .. }) if self.state.iter().all(|value| value.is_finite()) => {
                Ok(())
            }
            outcome => outcome,
        }
    }

    fn require_kept(&self, time: f64) -> Result<(), Error> {
        let delays = &self.collocation.delays;
        let is_reached = has_reached(time + delays.longest, self.previous_time);
        let is_spared =
            self.collocation.field.system.memory().is_some() && time >= delays.past.oldest_start();
        if time < 0.0 || time <= self.time && (is_reached || is_spared) {
            Ok(())
        } else {
            Err(Error::Unavailable { time })
        }
    }

    /// Writes the state at a time from `previous_time() - max_delay()` to `time()`.
    pub fn evaluate(&self, time: f64, out: &mut [f64]) -> Result<(), Error> {
        Error::check_dimension(self.state.len(), out)?;
        self.require_kept(time)?;
        let delays = &self.collocation.delays;
        if self.is_now(time) {
            out.copy_from_slice(&self.state);
        } else if time < 0.0 {
            delays.history.evaluate(time, out);
        } else {
            let read = delays.reader(time, |value, size| self.is_undershoot(value, size));
            out.iter_mut()
                .enumerate()
                .for_each(|(state, value)| *value = read(state));
        }
        Ok(())
    }

    /// [`Self::evaluate`] for one state.
    #[doc(hidden)]
    pub fn value_at(&self, time: f64, state: usize) -> Result<f64, Error> {
        self.require_kept(time)?;
        Ok(if self.is_now(time) {
            self.state[state]
        } else {
            self.collocation
                .delays
                .reader(time, |value, size| self.is_undershoot(value, size))(state)
        })
    }

    fn is_now(&self, time: f64) -> bool {
        time == self.time || self.collocation.delays.has_jumps && has_reached(time, self.time)
    }

    /// The derivative of a state at such a time; NaN at any other.
    #[doc(hidden)]
    pub fn slope_at(&self, time: f64, state: usize) -> f64 {
        let delays = &self.collocation.delays;
        match delays.past.piece(time, false, state) {
            _ if self.require_kept(time).is_err() => f64::NAN,
            Some((polynomial, start, stretch)) => {
                polynomial.slope((time - start) * stretch - 1.0) * stretch
            }
            None => delays.history.value(state, true, time.min(0.0)),
        }
    }

    /// Applies a linear map to the states at all times since 0 that are kept. The equations must be linear, and no
    /// longer read the history.
    #[doc(hidden)]
    pub fn recombine(&mut self, map: impl Fn(&mut [f64])) {
        map(&mut self.state);
        map(&mut self.slope);
        for lane in 0..LANES {
            let mut terms: Vec<f64> = self.taylor.iter().map(|taylor| taylor.0[lane]).collect();
            map(&mut terms);
            self.taylor
                .iter_mut()
                .zip(terms)
                .for_each(|(taylor, term)| taylor.0[lane] = term);
        }
        let delays = &mut self.collocation.delays;
        delays
            .past
            .recombine(self.previous_time - delays.longest, map);
    }

    /// [`System::readings`](crate::System::readings) at a time within the last step.
    #[doc(hidden)]
    pub fn readings(&mut self, time: f64) -> Result<Vec<f64>, Error> {
        let (mut batch, mut row) = (self.collocation.stages.clone(), self.state.clone());
        let (present, delayed) = batch.inputs.split_at_mut(row.len());
        for delay in &self.collocation.delays.distinct {
            self.evaluate(time - delay.length, &mut row)?;
            delay
                .lags
                .iter()
                .for_each(|&(lag, state)| delayed[lag] = Lanes::splat(row[state]));
        }
        self.evaluate(time, &mut row)?;
        present
            .iter_mut()
            .zip(row)
            .for_each(|(input, value)| *input = Lanes::splat(value));
        batch.time = Lanes::splat(time);
        self.collocation
            .evaluate_apart(&Trial::instant(self.time, &self.state), &mut batch);
        Ok(self.collocation.field.system.readings())
    }
}
