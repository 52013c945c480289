//! Reading the past: the delayed values at the stages of a step, and the dense output.

use crate::clock::{RESOLUTION, ROUNDING_OF_SUMS, SHORTEST_STEP, has_reached, inwards};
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
    pub(crate) history: History<'a>,
    pub(crate) has_kinked_history: bool,
    /// Whether an event has made the solution jump.
    pub(crate) has_jumps: bool,
    pub(crate) past: Past,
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
            has_kinked_history: false,
            has_jumps: false,
            history,
            past: Past::new(dimension),
            distinct,
            known: vec![Lanes::ZERO; lags.len()],
            longest: lags.iter().map(|lag| lag.delay).fold(0.0, f64::max),
            row: vec![0.0; dimension],
        })
    }

    /// Adds an accepted step, and lets go of what lies more than `reach` before its start.
    pub(crate) fn record(
        &mut self,
        start: f64,
        step: f64,
        state: &[f64],
        increments: &[Lanes],
        reach: f64,
    ) {
        self.past.forget_before(start - reach);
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
        let place = self.past.find(time, self.rounding(time));
        for (state, value) in out.iter_mut().enumerate() {
            let polynomial = self.past.polynomial(place, state);
            *value = polynomial.at(place.x);
            if *value < 0.0 && is_undershoot(*value, polynomial.bound()) {
                *value = 0.0;
            }
        }
    }

    /// How far from a jump a time may be that stands for it.
    fn rounding(&self, now: f64) -> f64 {
        if self.has_jumps {
            2.0 * ROUNDING_OF_SUMS * now
        } else {
            0.0
        }
    }

    /// Whether a state does something between two stored times that the stages of one step would not show.
    pub(crate) fn hides_detail(
        &self,
        state: usize,
        [from, to]: [f64; 2],
        tolerance: &Tolerance,
    ) -> bool {
        let (past, cursor) = (&self.past, self.past.number(from));
        past.number(to) > cursor + STEPS_READ_SAFELY
            && Echo {
                past,
                cursor,
                now: from,
                delay: 0.0,
                length: to - from,
            }
            .hides_detail(state, tolerance)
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
        // The end of a step meets a jump from before it, and the moment between two steps from after it.
        let mut nudges = Lanes::splat(if step == 0.0 { self.rounding(now) } else { 0.0 });
        nudges.0[LANES - 1] -= self.rounding(now).min(0.5 * step);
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
                self.history
                    .look_up(times, &delay.lags, &mut self.row, &mut self.known);
                continue;
            }
            let stored = (offsets + nudges)
                .0
                .iter()
                .filter(|&&offset| offset < 0.0)
                .count();
            let mut places = [Place::default(); LANES];
            let mut cursor = delay.cursor;
            for (lane, place) in places[..stored].iter_mut().enumerate() {
                if lane == 0 {
                    // A retry starts at the same time, so only this much of the search is kept.
                    self.past.seek(&mut delay.cursor, now, -delay.length);
                    cursor = delay.cursor;
                }
                *place = self
                    .past
                    .seek_beside(&mut cursor, now, offsets.0[lane], nudges.0[lane]);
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
