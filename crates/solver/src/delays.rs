//! Reading the past: the delayed values at the stages of a step, and the dense output.

use crate::clock::{RESOLUTION, ROUNDING_OF_SUMS, SHORTEST_STEP, has_reached, inwards};
use crate::echo::{Echo, STEPS_READ_SAFELY};
use crate::error::Error;
use crate::history::History;
use crate::lanes::{LANES, Lanes, Matrix, larger};
use crate::past::Past;
use crate::polynomial::interpolation;
use crate::system::Lag;
use crate::tolerance::Tolerance;
use std::collections::BTreeMap;

/// One delay, and the lags that share it.
pub(crate) struct Delay {
    pub(crate) length: f64,
    /// The index of each lag, with the state it reads.
    pub(crate) lags: Vec<(usize, usize)>,
    /// Whether the step being tried is longer than the delay, and so reads itself.
    pub(crate) overlaps: bool,
    /// If so, the map from the step's increments to what they add to the delayed values.
    pub(crate) weights: Box<Matrix>,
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
        let (mut distinct, mut numbers) = (Vec::new(), BTreeMap::new());
        for (index, lag) in lags.iter().enumerate() {
            Error::check_nonnegative("a delay", lag.delay)?;
            if lag.state >= dimension {
                return Err(Error::Dimension {
                    expected: dimension,
                    found: lag.state.saturating_add(1),
                });
            }
            let number = *numbers.entry(lag.delay.abs().to_bits()).or_insert_with(|| {
                distinct.push(Delay {
                    length: lag.delay,
                    lags: Vec::new(),
                    overlaps: false,
                    weights: Box::default(),
                    cursor: 0,
                });
                distinct.len() - 1
            });
            distinct[number].lags.push((index, lag.state));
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

    /// Gives each state at a time in the history or in a step that is still kept. A negative value
    /// becomes zero if `is_undershoot` says so, given it and a bound on the state over that step.
    pub(crate) fn reader(
        &self,
        time: f64,
        is_undershoot: impl Fn(f64, f64) -> bool,
    ) -> impl Fn(usize) -> f64 {
        let place = (time >= 0.0).then(|| self.past.find(time, self.rounding(time)));
        move |state| {
            let Some(place) = place else {
                return self.history.value(state, false, time);
            };
            let polynomial = self.past.polynomial(place, state);
            let value = polynomial.at(place.x);
            if value < 0.0 && is_undershoot(value, polynomial.bound()) {
                0.0
            } else {
                value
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
            self.past.skip_to(&mut delay.cursor, now, -delay.length);
            let step = shorter.unwrap_or(step);
            let safe = self.past.start_time(delay.cursor + STEPS_READ_SAFELY);
            let safe = safe.map(|time| ((time - now) + delay.length).max(SHORTEST_STEP * now));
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
            // A retry starts at the same time, so only this much of the search is kept.
            self.past.skip_to(&mut delay.cursor, now, -delay.length);
            let (mut cursor, beside, mut lane) = (delay.cursor, offsets + nudges, 0);
            // The lanes that read one stored step are evaluated together.
            while lane < LANES && beside.0[lane] < 0.0 {
                self.past.skip_to(&mut cursor, now, beside.0[lane]);
                let (from, to) = (lane, self.past.end(cursor, now));
                lane = (from + 1..LANES)
                    .find(|lane| beside.0[*lane] >= to)
                    .unwrap_or(LANES);
                for &(lag, read) in &delay.lags {
                    let values = self.past.values(cursor, read, now, offsets);
                    self.known[lag].replace_from(from, values);
                }
            }
            if lane < LANES {
                delay.lags.iter().for_each(|&(lag, read)| {
                    self.known[lag].replace_from(lane, Lanes::splat(state[read]))
                });
            }
            delay.overlaps = offsets.last() > 0.0;
            if delay.overlaps {
                *delay.weights = interpolation(offsets.map(|offset| larger(offset, 0.0)) / step);
            }
        }
    }

    /// Updates the values that lie within the step itself, and says whether there are any.
    #[inline(always)]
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
