//! Reading the past at times that the equations choose.

use crate::delays::Delays;
use crate::lanes::Lanes;
use crate::polynomial::Polynomial;
use crate::tracks::Tracks;
use std::fmt;

/// The slope of a history is undefined on a kink, so it is read at the first of these shares of the time
/// beside it that has one.
const NUDGES: [f64; 4] = [0.0, 1e-15, 1e-13, 1e-10];
const ALL_TIME: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// A state, or its derivative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    /// The index of the state.
    pub state: usize,
    /// Whether its derivative is meant.
    pub is_slope: bool,
}

/// The solution up to the end of the step that is being tried. What is no longer kept reads as NaN.
#[derive(Clone, Copy)]
pub struct Recall<'a> {
    pub(crate) delays: &'a Delays<'a>,
    pub(crate) tracks: &'a Tracks,
    pub(crate) state: &'a [f64],
    pub(crate) increments: &'a [Lanes],
    /// The length of that step, which is 0 between two steps.
    pub(crate) step: f64,
    /// When it begins.
    pub now: f64,
    /// The relative tolerance of the solver.
    pub rtol: f64,
    /// Whether the equations are only looked at, so that no switch or track holds them to one side.
    pub is_glance: bool,
}

impl fmt::Debug for Recall<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Recall")
            .field("now", &self.now)
            .finish_non_exhaustive()
    }
}

impl Recall<'_> {
    /// No later evaluation is at a time before this.
    pub fn settled(&self) -> f64 {
        self.delays.past.latest_start()
    }

    /// Tells the solver where a track is at some times.
    pub fn note(&self, track: usize, times: Lanes, moments: Lanes) {
        if !self.is_glance {
            self.tracks.note(track, times, moments);
        }
    }

    /// [`Self::note`], with the values there. They come from the smooth stretch that the track is on.
    pub fn follow(&self, track: usize, quantity: Quantity, times: Lanes, moments: Lanes) -> Lanes {
        self.note(track, times, moments);
        let stretch = if self.is_glance {
            ALL_TIME
        } else {
            self.tracks.stretch(track)
        };
        moments.zip(times, |moment, time| {
            let moment = if moment > time { time } else { moment }.clamp(stretch[0], stretch[1]);
            self.piece(quantity, moment, moment >= stretch[1])(moment)
        })
    }

    /// The values at moments with no [joint](Self::joints) between them.
    pub fn read(&self, quantity: Quantity, moments: Lanes) -> Lanes {
        moments.map(self.piece(quantity, moments.0[0].midpoint(moments.last()), false))
    }

    /// The times strictly between two, at which the solution is pieced together.
    pub fn joints(&self, from: f64, to: f64) -> impl Iterator<Item = f64> {
        let within = move |time: &f64| from < *time && *time < to;
        let of_history = self.tracks.marks_between(from, to.min(0.0));
        of_history
            .chain(self.delays.past.starts_between(from, to))
            .chain(Some(self.now).filter(within))
    }

    /// The piece of the solution that holds a moment, or with `is_end` the one that ends there.
    fn piece(
        &self,
        Quantity { state, is_slope }: Quantity,
        moment: f64,
        is_end: bool,
    ) -> impl Fn(f64) -> f64 {
        let is_present = moment > self.now || moment == self.now && !is_end;
        // Between two steps, the only slope is the one that was arrived with.
        let is_end = is_end || is_present;
        let piece = if is_present && self.step > 0.0 {
            Some((
                Polynomial::new(self.state[state], &self.increments[state]),
                self.now,
                2.0 / self.step,
            ))
        } else if is_present && !is_slope {
            Some((
                Polynomial::new(self.state[state], &Lanes::ZERO),
                self.now,
                0.0,
            ))
        } else {
            self.delays.past.piece(moment, is_end, state)
        };
        let (history, is_history) = (
            &self.delays.history,
            moment.min(self.now) < 0.0 || moment.min(self.now) == 0.0 && is_end,
        );
        move |moment| match piece {
            Some((polynomial, start, stretch)) if is_slope => {
                polynomial.slope((moment - start) * stretch - 1.0) * stretch
            }
            Some((polynomial, start, stretch)) => polynomial.at((moment - start) * stretch - 1.0),
            None if is_history && !moment.is_nan() => {
                let side = if is_end || moment >= 0.0 { -1.0 } else { 1.0 };
                let beside = |nudge: f64| {
                    (moment + side * (nudge * (1.0 - moment) - f64::EPSILON * moment)).min(0.0)
                };
                // At the end of the history there is one side only.
                let nudges = NUDGES.into_iter().chain(NUDGES.map(|nudge| -nudge));
                let mut values = nudges.map(|nudge| history.value(state, is_slope, beside(nudge)));
                values
                    .find(|value| !is_slope || !value.is_nan())
                    .unwrap_or(f64::NAN)
            }
            None => f64::NAN,
        }
    }
}
