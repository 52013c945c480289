//! States close to a level other than zero at which their equation vanishes, as `x` near -1 in
//! `x' = -a*x(t - 1)*(1 + x)`.
//!
//! The tolerance is relative to the state, so the distance from the level loses its digits. There the
//! equation is nearly that distance times its derivative by the state, which is thus the rate at which
//! the error grows.

use super::Step;
use crate::error::Result;
use crate::linear::max_norm;
use lagcheck_models::Jet;

/// A state is close to a level within this share of its size.
pub(super) const CLOSE: f64 = 1e-2;
/// The error of a distance that has only ever grown: the rounding of many steps.
pub(super) const ROUNDING: f64 = 1e-13;
/// A run this rough only screens samples. While no state is close to a level, it skips so many steps.
const ROUGH: f64 = 1e-6;
const PAUSE: u32 = 3;
/// Any run does so, for up to `LONG_PAUSE` steps, while they cover less than this share of an e-fold.
const BRIEF: f64 = 0.1;
const LONG_PAUSE: u32 = 31;
/// Steps are long once nothing moves, so the rate is taken at so many times in each.
const PIECES: u32 = 8;

#[derive(Clone, Copy)]
pub(super) struct Lost {
    pub(super) state: usize,
    pub(super) level: f64,
    /// The relative error of the state when it was closest, and its growth since in e-folds.
    pub(super) noise: f64,
    pub(super) growth: f64,
}

#[derive(Clone, Copy, Default)]
struct Approach {
    has_been_far: bool,
    growth: f64,
}

impl Approach {
    const FAR: Self = Self {
        has_been_far: true,
        growth: 0.0,
    };
}

/// How the error of a state changes at one time.
#[derive(Clone, Copy)]
enum Trend {
    Far,
    /// It hardly moves, but its equation depends on other values too much to tell.
    Coupled,
    Close {
        rate: f64,
    },
}

pub(super) struct Boundaries {
    approaches: Vec<Approach>,
    /// How many more steps go unexamined.
    pause: u32,
    /// And until when at most.
    until: f64,
}

impl Boundaries {
    pub(super) fn new(dimension: usize) -> Self {
        Self {
            approaches: vec![Approach::default(); dimension],
            pause: 0,
            until: 0.0,
        }
    }

    /// The state whose error has grown most by the end of a step from `before`.
    pub(super) fn watch(&mut self, step: &Step, before: &[f64], rtol: f64) -> Result<Option<Lost>> {
        let now = step.solver.state();
        let is_watched = |state: usize| {
            !step.is_unmoved[state]
                && (now[state] - before[state]).abs() < CLOSE * before[state].abs()
        };
        // One that leaves in this step has its last growth to come.
        if !(0..now.len()).any(|state| is_watched(state) || self.approaches[state].growth > 0.0) {
            self.approaches.fill(Approach::FAR);
            self.pause = 0;
            return Ok(None);
        } else if self.pause > 0 && step.solver.time() < self.until {
            self.pause -= 1;
            return Ok(None);
        }
        let (middle, fastest) = trends_at(step, 0.5)?;
        let mut trends = vec![middle];
        self.pause = 0;
        let may_grow = |(approach, trend): (&Approach, &Trend)| match trend {
            Trend::Close { rate } => {
                *rate > 0.0 || approach.growth > 0.0 || !step.instance.model().is_autonomous()
            }
            Trend::Far | Trend::Coupled => approach.growth > 0.0,
        };
        if self.approaches.iter().zip(&trends[0]).any(may_grow) {
            let share = |piece: u32| (f64::from(piece) + 0.5) / f64::from(PIECES);
            trends = (0..PIECES)
                .map(|piece| Ok(trends_at(step, share(piece))?.0))
                .collect::<Result<_>>()?;
        } else if !trends[0]
            .iter()
            .any(|trend| matches!(trend, Trend::Close { .. }))
        {
            (self.pause, self.until) = if rtol >= ROUGH {
                (PAUSE, f64::INFINITY)
            } else {
                (
                    LONG_PAUSE,
                    step.solver.time()
                        + (BRIEF / fastest).min(f64::from(LONG_PAUSE) * step.length()),
                )
            };
        }
        let (piece, mut worst) = (step.length() / trends.len() as f64, None::<Lost>);
        for (state, approach) in self
            .approaches
            .iter_mut()
            .enumerate()
            .filter(|(state, _)| !step.is_unmoved[*state])
        {
            for trend in &trends {
                match trend[state] {
                    Trend::Far => *approach = Approach::FAR,
                    Trend::Coupled => {}
                    Trend::Close { rate } => {
                        approach.growth = (approach.growth + rate * piece).max(0.0)
                    }
                }
                if approach.growth > worst.map_or(0.0, |worst| worst.growth) {
                    let noise = if approach.has_been_far {
                        rtol
                    } else {
                        ROUNDING
                    };
                    worst = Some(Lost {
                        state,
                        level: before[state],
                        noise,
                        growth: approach.growth,
                    });
                }
            }
        }
        Ok(worst)
    }
}

/// With the greatest rate of any state.
fn trends_at(step: &Step, share: f64) -> Result<(Vec<Trend>, f64)> {
    let (
        slots,
        Jet {
            field, partials, ..
        },
    ) = step.jet(share)?;
    let (mut own, mut others) = (vec![0.0; field.len()], vec![0.0; field.len()]);
    for (entry, partial) in step.instance.model().entries().iter().zip(partials) {
        if entry.slot == entry.row {
            own[entry.row] = partial;
        } else {
            others[entry.row] += (partial * slots[entry.slot]).abs();
        }
    }
    let trend = |state: usize| {
        let close = CLOSE * (own[state] * slots[state]).abs();
        match (field[state].abs() < close, others[state] < close) {
            (true, true) => Trend::Close { rate: own[state] },
            (true, false) => Trend::Coupled,
            (false, _) => Trend::Far,
        }
    };
    Ok(((0..field.len()).map(trend).collect(), max_norm(&own)))
}
