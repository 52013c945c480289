//! Which events are due in one simulation.

use crate::model::Trigger;
use lagcheck_solver::{Error, Lanes};

/// The relative error of a time that is a sum of periods.
pub(super) const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// Events accumulate if the gaps between them shrink steadily, by a factor in this range each, so often that
/// they are below this share of the first. Soon after, they would be too fine to be seen.
const SHRINKING: std::ops::Range<f64> = 0.0..0.99;
const SHRINKINGS: usize = 3;
const SHRUNK: f64 = 3e-3;
/// A jump that leaves this share of the difference between two sides has made them equal, but for rounding.
const LANDED: f64 = 1e-10;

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

#[derive(Clone, Debug, Default)]
pub(super) struct Watched {
    register: usize,
    equality: Option<Equality>,
    /// The condition when last seen; NaN before that.
    value: f64,
    is_due: bool,
    /// When the event last happened, and the gaps between those times for as long as they have been shrinking.
    latest: Option<f64>,
    gaps: Vec<f64>,
}

/// The difference of the two sides of an equality.
#[derive(Clone, Debug, Default)]
struct Equality {
    register: usize,
    /// When last seen between two steps.
    lead: f64,
    /// Whether it has been positive since it was last zero or below.
    has_led: bool,
}

impl Appointment {
    /// `register` is asked for that of a condition, and then of its gap.
    pub(super) fn new(trigger: Trigger<f64>, mut register: impl FnMut() -> usize) -> Self {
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
            Trigger::Condition { gap, .. } => Self::Condition(Watched {
                register: register(),
                equality: gap.map(|_| Equality {
                    register: register(),
                    ..Equality::default()
                }),
                value: f64::NAN,
                ..Watched::default()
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

    /// Takes note of the registers of any evaluation.
    #[inline]
    pub(super) fn glance(&mut self, registers: &[Lanes]) {
        if let Self::Condition(Watched {
            equality: Some(equality),
            ..
        }) = self
        {
            equality.has_led |= registers[equality.register]
                .0
                .iter()
                .any(|lead| *lead > 0.0);
        }
    }

    /// Takes note of the registers between two steps. `has_jumped` says that an event has just happened.
    pub(super) fn look(
        &mut self,
        time: f64,
        has_jumped: bool,
        registers: &[Lanes],
    ) -> Result<(), Error> {
        match self {
            Self::Timed { .. } => Ok(()),
            Self::Condition(watched) => watched.look(time, has_jumped, registers),
        }
    }

    /// If it happens now, how many periods after its first time that is.
    pub(super) fn take_due(&mut self, time: f64) -> Option<f64> {
        let is_time = self
            .next()
            .is_some_and(|next| next <= time * (1.0 + ROUNDING));
        match self {
            Self::Timed { count, .. } => is_time.then(|| std::mem::replace(count, *count + 1.0)),
            Self::Condition(watched) => std::mem::take(&mut watched.is_due).then_some(0.0),
        }
    }
}

impl Equality {
    /// Whether the sides have just met, given the change in the sign of their difference. Sides that were equal
    /// all along, or that a jump exchanges, have not.
    fn has_met(&mut self, change: f64, has_jumped: bool, registers: &[Lanes]) -> bool {
        let before = std::mem::replace(&mut self.lead, registers[self.register].0[0]);
        let has_passed = change > 0.0 || change < 0.0 && self.has_led;
        self.has_led &= change == 0.0 && !has_jumped;
        if has_jumped {
            self.lead.abs() < LANDED * before.abs()
        } else {
            has_passed
        }
    }
}

impl Watched {
    fn look(&mut self, time: f64, has_jumped: bool, registers: &[Lanes]) -> Result<(), Error> {
        let value = registers[self.register].0[0];
        let change = value - std::mem::replace(&mut self.value, value);
        let turns = match &mut self.equality {
            Some(equality) => {
                equality.has_met(change, has_jumped, registers) && (time > 0.0 || has_jumped)
            }
            None => change > 0.0,
        };
        if !turns || self.latest == Some(time) {
            return Ok(());
        }
        self.is_due = true;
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
        Ok(())
    }
}
