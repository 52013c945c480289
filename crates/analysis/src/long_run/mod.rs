//! What a trajectory does in the long run.
//!
//! The run is cut into epochs, each half as long as all before it, so a slow drift has ever more
//! time to show. A verdict needs a whole epoch of evidence; a stay near a saddle is never one.

mod basin;
mod cycle;
mod forced;
mod growth;
mod hidden;
mod probe;
mod rest;
mod run;
mod section;
mod signs;
mod stepper;
mod trace;
pub(crate) mod underflow;

pub(crate) use cycle::{Cycle, Shape};
pub use hidden::{Doubt, parting};
pub(crate) use rest::{Character, Rest};
pub(crate) use run::{Limit, Run, Settings};
pub(crate) use signs::{Dip, Signs};
pub use stepper::Stepper;
pub use trace::Trace;
pub(crate) use trace::peak;
pub(crate) use underflow::Underflow;

use crate::Effort;
use crate::error::Result;
use lagcheck_models::{Instance, Interval};
use lagcheck_solver::History;

/// The tail of an undecided run makes it this many times longer, within so many steps.
const TAIL_GROWTH: f64 = 1.25;
const TAIL_STEPS: usize = 1_000;
/// The share of a state that every disturbance has, and the most that is added: small, yet quick to grow into a cycle.
const DISTURBANCE: [f64; 2] = [0.02, 0.05];

/// Where a trajectory ends up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fate {
    Equilibrium(Vec<f64>),
    Cycle {
        period: f64,
    },
    /// It had settled on neither when the work allowed ran out.
    Undecided,
}

/// A trajectory's fate, and the evidence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LongRun {
    pub fate: Fate,
    /// The range of each state at the end: over one period, or the last stretch if undecided.
    pub ranges: Vec<Interval>,
    /// The least value of each state over the whole run.
    pub lowest: Vec<f64>,
    /// One period of a cycle, or the last stretch of an undecided run.
    pub tail: Trace,
    /// How far the run went.
    pub time: f64,
    /// The relative distance within which it was taken to have settled.
    pub tolerance: f64,
}

/// Simulates from `history` until the trajectory has settled or the work allowed runs out.
pub fn long_run(instance: &Instance, history: History<'_>, effort: Effort) -> Result<LongRun> {
    let settings = Settings::of(effort);
    let mut run = Run::new(instance, history, settings)?;
    let (fate, ranges, tail, time) = match run.settle()? {
        Limit::Rest(rest) => {
            // The fate is known, but the least values may be still to come.
            let is_far = |run: &Run| {
                let mut pairs = run.deviations(&rest.point).into_iter().zip(&run.ever);
                pairs.any(|(deviation, ever)| deviation > settings.repeat * ever.magnitude())
            };
            while is_far(&run) && run.advance()? {}
            let ranges = rest.point.iter().copied().map(Interval::point).collect();
            (
                Fate::Equilibrium(rest.point),
                ranges,
                Trace::default(),
                run.stepper.time(),
            )
        }
        Limit::Cycle(cycle) => {
            let (time, period) = (run.stepper.time(), cycle.period.mid());
            let ends = cycle.least.iter().zip(&cycle.greatest);
            let ranges = ends.map(|(least, greatest)| {
                Interval::point(least.mid()).hull(Interval::point(greatest.mid()))
            });
            let tail = Trace::record_metered(&mut run.stepper, time + period, usize::MAX)?;
            let fate = match cycle.shape {
                Shape::Swinging => Fate::Cycle { period },
                Shape::Constant => Fate::Equilibrium(ranges.clone().map(Interval::mid).collect()),
                Shape::Unclear => Fate::Undecided,
            };
            (fate, ranges.collect(), tail, time)
        }
        Limit::Unsettled => {
            let time = run.stepper.time();
            let tail = Trace::record_metered(&mut run.stepper, TAIL_GROWTH * time, TAIL_STEPS)?;
            let ranges = (0..run.ever.len()).map(|state| tail.range(state)).collect();
            (Fate::Undecided, ranges, tail, time)
        }
    };
    Ok(LongRun {
        fate,
        ranges,
        lowest: run.ever.iter().map(|range| range.lo()).collect(),
        tail,
        time,
        tolerance: settings.repeat,
    })
}

/// The model's own history; without one, a constant close to an equilibrium.
pub(crate) fn history_near<'a>(
    instance: &'a Instance,
    equilibrium: Option<&[f64]>,
) -> Result<History<'a>> {
    match (instance.solver_history(), equilibrium) {
        (Err(_), Some(state)) => Ok(disturbed(state)),
        (history, _) => Ok(history?),
    }
}

/// A constant history a little off a state, unevenly, so that no symmetry is kept.
pub fn disturbed(state: &[f64]) -> History<'static> {
    let size = match crate::linear::max_norm(state) {
        0.0 => 1.0,
        size => size,
    };
    let disturb = |(index, value): (usize, &f64)| {
        value
            + (DISTURBANCE[0] + DISTURBANCE[1] * crate::linear::scatter(index + 1, 0))
                * if *value == 0.0 { size } else { *value }
    };
    History::constant(&state.iter().enumerate().map(disturb).collect::<Vec<_>>())
}
