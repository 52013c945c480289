//! Which events are due in one simulation.

use crate::model::Trigger;
use lagcheck_solver::Error;

/// The relative error of a time that is a sum of periods.
pub(super) const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// Events accumulate if the gaps between them shrink steadily, by a factor in this range each, so often that
/// they are below this share of the first. Soon after, they would be too fine to be seen.
const SHRINKING: std::ops::Range<f64> = 0.0..0.99;
const SHRINKINGS: usize = 3;
const SHRUNK: f64 = 3e-3;

#[derive(Clone, Debug)]
pub(super) enum Appointment {
    /// The times `first + count * period` up to `last`.
    Timed {
        first: f64,
        period: f64,
        last: f64,
        count: f64,
    },
    Condition(Watched),
}

#[derive(Clone, Debug)]
pub(super) struct Watched {
    register: usize,
    is_equality: bool,
    /// The condition when last seen; NaN before that.
    value: f64,
    /// When the event last happened, and the gaps between those times for as long as they have been shrinking.
    latest: Option<f64>,
    gaps: Vec<f64>,
}

impl Appointment {
    /// `register` is asked for that of a condition.
    pub(super) fn new(trigger: Trigger<f64>, register: impl FnOnce() -> usize) -> Self {
        match trigger {
            Trigger::Timed {
                first,
                period: Some(period),
                last,
            } => {
                let count = libm::ceil(-first / period * (1.0 - ROUNDING)).max(0.0);
                Self::Timed {
                    first,
                    period,
                    last: last.unwrap_or(f64::INFINITY),
                    count,
                }
            }
            Trigger::Timed { first, .. } => Self::Timed {
                first,
                period: f64::MAX,
                last: first,
                count: f64::from(first < 0.0),
            },
            Trigger::Condition { is_equality, .. } => Self::Condition(Watched {
                register: register(),
                is_equality,
                value: f64::NAN,
                latest: None,
                gaps: Vec::new(),
            }),
        }
    }

    /// The same for a run that takes over after a whole number of periods, just before the events then.
    pub(super) fn take_over(&mut self) {
        if let Self::Timed {
            first,
            period,
            count,
            ..
        } = self
        {
            *count = libm::ceil(-*first / *period - ROUNDING);
        }
    }

    /// When it is next due, if that is known.
    pub(super) fn next(&self) -> Option<f64> {
        let Self::Timed {
            first,
            period,
            last,
            count,
        } = *self
        else {
            return None;
        };
        Some(first + count * period).filter(|time| *time <= last + ROUNDING * last.abs())
    }

    /// Whether it happens now, given each register between two steps. `has_jumped` says that another just has.
    pub(super) fn is_due(
        &mut self,
        time: f64,
        has_jumped: bool,
        register: impl Fn(usize) -> f64,
    ) -> Result<bool, Error> {
        let is_time = self
            .next()
            .is_some_and(|next| next <= time * (1.0 + ROUNDING));
        match self {
            Self::Timed { count, .. } => {
                *count += f64::from(is_time);
                Ok(is_time)
            }
            Self::Condition(watched) => {
                watched.is_due(time, has_jumped, register(watched.register))
            }
        }
    }
}

impl Watched {
    fn is_due(&mut self, time: f64, has_jumped: bool, value: f64) -> Result<bool, Error> {
        let change = value - std::mem::replace(&mut self.value, value);
        // Sides that start equal, or that a jump exchanges, have not passed each other.
        let turns = if self.is_equality {
            change.abs() > 0.0 && time > 0.0 && !has_jumped
        } else {
            change > 0.0
        };
        if !turns || self.latest == Some(time) {
            return Ok(false);
        }
        if let Some(gap) = self.latest.replace(time).map(|latest| time - latest) {
            if self
                .gaps
                .last()
                .is_some_and(|last| !SHRINKING.contains(&(gap / last)))
            {
                self.gaps.clear();
            }
            self.gaps.push(gap);
            if self.gaps.len() > SHRINKINGS && gap < SHRUNK * self.gaps[0] {
                return Err(Error::Accumulating { time });
            }
        }
        Ok(true)
    }
}
