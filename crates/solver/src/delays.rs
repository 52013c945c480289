//! Reading the past: the delayed values at the stages of a step, and the dense output.

use crate::clock::{RESOLUTION, SHORTEST_STEP, has_reached, inwards};
use crate::echo::{Echo, STEPS_READ_SAFELY};
use crate::error::Error;
use crate::history::History;
use crate::lanes::{LANES, Lanes, Matrix, larger};
use crate::past::{Past, Place};
use crate::polynomial::interpolation;
use crate::system::Lag;
use crate::tolerance::Tolerance;

/// One delay, and the lags that share it.
pub(crate) struct Delay {
    pub(crate) length: f64,
    /// The index of each lag, with the state it reads.
    pub(crate) lags: Vec<(usize, usize)>,
    /// Whether the step being tried is longer than the delay, and so reads itself.
    pub(crate) overlaps: bool,
    /// If so, the map from the step's increments to what they add to the delayed values.
    pub(crate) weights: Matrix,
    cursor: usize,
}

/// Everything known of the solution before the step being tried, and what that step reads of it.
pub(crate) struct Delays<'a> {
    history: History<'a>,
    has_kinked_history: bool,
    past: Past,
    pub(crate) distinct: Vec<Delay>,
    /// For each lag, the part of its values that does not depend on the step's increments.
    pub(crate) known: Vec<Lanes>,
    pub(crate) longest: f64,
    row: Vec<f64>,
}

impl<'a> Delays<'a> {
    pub(crate) fn new(dimension: usize, lags: &[Lag], history: History<'a>) -> Result<Self, Error> {
        let mut distinct: Vec<Delay> = Vec::new();
        for (index, lag) in lags.iter().enumerate() {
            Error::check_nonnegative("a delay", lag.delay)?;
            if lag.state >= dimension {
                return Err(Error::Dimension {
                    expected: dimension,
                    found: lag.state.saturating_add(1),
                });
            }
            match distinct.iter_mut().find(|delay| delay.length == lag.delay) {
                Some(delay) => delay.lags.push((index, lag.state)),
                None => distinct.push(Delay {
                    length: lag.delay,
                    lags: vec![(index, lag.state)],
                    overlaps: false,
                    weights: Matrix::default(),
                    cursor: 0,
                }),
            }
        }
        Ok(Self {
            has_kinked_history: history.has_kinks(),
            history,
            past: Past::new(dimension),
            distinct,
            known: vec![Lanes::ZERO; lags.len()],
            longest: lags.iter().map(|lag| lag.delay).fold(0.0, f64::max),
            row: vec![0.0; dimension],
        })
    }

    /// Adds an accepted step, and lets go of what no delay can reach from its start.
    pub(crate) fn record(&mut self, start: f64, step: f64, state: &[f64], increments: &[Lanes]) {
        self.past.forget_before(start - self.longest);
        self.past.push(start, step, state, increments);
    }

    /// Writes the state at a time in the history or in a step that is still kept. A negative value
    /// becomes zero if `is_undershoot` says so, given it and a bound on the state over that step.
    pub(crate) fn read(
        &self,
        time: f64,
        out: &mut [f64],
        is_undershoot: impl Fn(f64, f64) -> bool,
    ) {
        if time < 0.0 {
            return self.history.evaluate(time, out);
        }
        let place = self.past.find(time);
        for (state, value) in out.iter_mut().enumerate() {
            let polynomial = self.past.polynomial(place, state);
            *value = polynomial.at(place.x);
            if *value < 0.0 && is_undershoot(*value, polynomial.bound()) {
                *value = 0.0;
            }
        }
    }

    /// A step shorter than `step`, if that one could miss a brief event in the stored steps that it reads.
    pub(crate) fn step_to_echo(
        &mut self,
        now: f64,
        step: f64,
        tolerance: &Tolerance,
    ) -> Option<f64> {
        let mut shorter = None;
        for delay in &mut self.distinct {
            if delay.length == 0.0 || !has_reached(now, delay.length) {
                continue;
            }
            self.past.seek(&mut delay.cursor, now, -delay.length);
            let step = shorter.unwrap_or(step);
            let safe = self.past.start(delay.cursor + STEPS_READ_SAFELY, 0);
            let safe = safe.map(|(time, _)| ((time - now) + delay.length).max(SHORTEST_STEP * now));
            let echo = Echo {
                past: &self.past,
                cursor: delay.cursor,
                now,
                delay: delay.length,
                length: step.min(delay.length),
            };
            if safe.is_some_and(|safe| safe < step)
                && delay
                    .lags
                    .iter()
                    .any(|&(_, state)| echo.hides_detail(state, tolerance))
            {
                shorter = safe;
            }
        }
        shorter
    }

    /// Looks up the delayed values at the increasing times `now + ahead`, in a step of length `step`.
    pub(crate) fn look_up(&mut self, now: f64, state: &[f64], step: f64, ahead: Lanes) {
        for delay in &mut self.distinct {
            let offsets = ahead - delay.length;
            // Each delay is a breakpoint, so a step reads one side of t = 0 only. Deciding the side
            // for the whole step gives the right one-sided limits at its ends.
            if !has_reached(now, delay.length) {
                delay.overlaps = false;
                let mut times = offsets + now;
                if self.has_kinked_history {
                    inwards(&mut times, step, RESOLUTION * delay.length);
                }
                for lane in 0..LANES {
                    self.history.evaluate(times.0[lane].min(0.0), &mut self.row);
                    for &(lag, read) in &delay.lags {
                        self.known[lag].0[lane] = self.row[read];
                    }
                }
                continue;
            }
            let stored = offsets.0.iter().filter(|&&offset| offset < 0.0).count();
            let mut places = [Place::default(); LANES];
            let mut cursor = delay.cursor;
            for (lane, place) in places[..stored].iter_mut().enumerate() {
                if lane == 0 {
                    // A retry starts at the same time, so only this much of the search is kept.
                    self.past.seek(&mut delay.cursor, now, -delay.length);
                    cursor = delay.cursor;
                }
                *place = self.past.seek(&mut cursor, now, offsets.0[lane]);
            }
            for &(lag, read) in &delay.lags {
                let known = &mut self.known[lag];
                *known = Lanes::splat(state[read]);
                for (value, &place) in known.0.iter_mut().zip(&places[..stored]) {
                    *value = self.past.polynomial(place, read).at(place.x);
                }
            }
            delay.overlaps = offsets.last() > 0.0;
            if delay.overlaps {
                delay.weights = interpolation(offsets.map(|offset| larger(offset, 0.0)) / step);
            }
        }
    }

    /// Updates the values that lie within the step itself, and says whether there are any.
    #[inline]
    pub(crate) fn update(&self, increments: &[Lanes], delayed: &mut [Lanes]) -> bool {
        let mut changed = false;
        for delay in self.distinct.iter().filter(|delay| delay.overlaps) {
            for &(lag, read) in &delay.lags {
                delayed[lag] = self.known[lag] + delay.weights.apply(&increments[read]);
            }
            changed = true;
        }
        changed
    }
}
