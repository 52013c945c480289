//! What a trajectory does in the long run.
//!
//! The run is cut into epochs, each half as long as all before it, so a slow drift has ever more
//! time to show. A verdict needs a whole epoch of evidence; a stay near a saddle is never one.

mod section;
mod trace;

pub use trace::Trace;

use crate::equilibrium::newton;
use crate::error::Result;
use crate::{Effort, Linearisation};
use lagcheck_models::{Instance, Interval};
use lagcheck_solver::{History, Options, Solver};
use section::Section;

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

/// The ranges of the states over a stretch of time.
#[derive(Clone)]
struct Ranges(Vec<Interval>);

impl Ranges {
    fn at(state: &[f64]) -> Self {
        Self(state.iter().copied().map(Interval::point).collect())
    }

    fn include(&mut self, others: impl Iterator<Item = Interval>) {
        self.0
            .iter_mut()
            .zip(others)
            .for_each(|(range, other)| *range = range.hull(other));
    }
}

/// Simulates from `history` until the trajectory has settled or the work allowed runs out.
pub fn long_run(instance: &Instance, history: History<'_>, effort: Effort) -> Result<LongRun> {
    crate::equilibrium::require_autonomous(instance)?;
    let (rtol, max_steps) = match effort {
        Effort::Quick => (1e-7, 6_000),
        Effort::Standard => (1e-8, 200_000),
        Effort::Thorough => (1e-11, 600_000),
    };
    let mut solver = Solver::new(
        instance.system(),
        history,
        &Options::default().with_rtol(rtol),
    )?;
    let mut ever = Ranges::at(solver.state());
    let mut previous = ever.clone();
    let mut section: Option<Section> = None;
    let mut underflowed = vec![false; ever.0.len()];
    let (mut steps, mut sample) = (0, solver.state().to_vec());
    let (fate, vanished) = loop {
        let (start, first_step) = (solver.time(), steps);
        let mut epoch = Ranges::at(solver.state());
        while steps < max_steps
            && solver.time() < 1e100
            && (steps < first_step + 4 || solver.time() < 1.5 * start + instance.max_delay())
        {
            solver.step()?;
            steps += 1;
            watch_underflow(&mut underflowed, solver.state())?;
            for share in [0.25, 0.5, 0.75, 1.0] {
                let time = trace::within_step(&solver, share);
                solver.evaluate(time, &mut sample)?;
                epoch.include(sample.iter().copied().map(Interval::point));
                section
                    .as_mut()
                    .map(|section| section.observe(&solver, time, &sample))
                    .transpose()?;
            }
        }
        ever.include(epoch.0.iter().copied());
        let is_vanishing = |state: usize| {
            let size = epoch.0[state].magnitude();
            size <= 1e-12 * ever.0[state].magnitude()
                && (size < 1e-250 || size <= 1e-3 * previous.0[state].magnitude())
        };
        let vanished: Vec<bool> = (0..sample.len()).map(is_vanishing).collect();
        if let Some(state) = settled_at(instance, solver.state(), &epoch, &ever, 10.0 * rtol) {
            break (Fate::Equilibrium(state), vanished);
        } else if let Some(period) =
            section.and_then(|section| section.period(&epoch.0, &vanished, 1e3 * rtol))
        {
            break (Fate::Cycle { period }, vanished);
        } else if steps >= max_steps || solver.time() >= 1e100 {
            break (Fate::Undecided, vanished);
        }
        section = Section::through(&epoch.0, &vanished, 1e4 * rtol);
        previous = epoch;
    };
    let time = solver.time();
    let tail = match fate {
        Fate::Equilibrium(_) => Trace::default(),
        Fate::Cycle { period } => Trace::record(&mut solver, time + period, usize::MAX)?,
        Fate::Undecided => Trace::record(&mut solver, 1.25 * time, 1_000)?,
    };
    let ranges = match &fate {
        Fate::Equilibrium(state) => Ranges::at(state).0,
        _ => vanished
            .iter()
            .enumerate()
            .map(|(state, gone)| {
                if *gone {
                    Interval::ZERO
                } else {
                    tail.range(state)
                }
            })
            .collect(),
    };
    Ok(LongRun {
        fate,
        ranges,
        lowest: ever.0.iter().map(|range| range.lo()).collect(),
        tail,
        time,
        tolerance: 1e3 * rtol,
    })
}

/// A state that has sunk to the end of the range of floats has lost its digits, and perhaps its sign.
/// If it grows back, nothing after that can be trusted.
fn watch_underflow(underflowed: &mut [bool], state: &[f64]) -> Result<()> {
    for (has_sunk, value) in underflowed.iter_mut().zip(state) {
        *has_sunk |= *value != 0.0 && value.abs() < 1e-290;
        if *has_sunk && value.abs() > 1e-200 {
            return Err(crate::AnalysisError::unresolved(
                "the long run: a state fell below the range of floats and grew back",
            ));
        }
    }
    Ok(())
}

/// The equilibrium that the whole epoch stayed close to, if the trajectory cannot leave it again.
fn settled_at(
    instance: &Instance,
    state: &[f64],
    epoch: &Ranges,
    ever: &Ranges,
    tolerance: f64,
) -> Option<Vec<f64>> {
    let is_small =
        |index: usize| epoch.0[index].magnitude() <= tolerance * ever.0[index].magnitude();
    if (0..state.len()).any(|index| {
        !is_small(index) && epoch.0[index].width() > 2.0 * tolerance * epoch.0[index].magnitude()
    }) {
        return None;
    }
    let cleared: Vec<f64> = (0..state.len())
        .map(|index| if is_small(index) { 0.0 } else { state[index] })
        .collect();
    let mut candidates = [state, &cleared]
        .into_iter()
        .filter_map(|guess| newton::solve_within(instance, guess, 20));
    candidates.find(|target| {
        let distance = |index: usize| {
            let size = if target[index] == 0.0 {
                ever.0[index].magnitude()
            } else {
                target[index].abs()
            };
            (epoch.0[index] - Interval::point(target[index])).magnitude()
                / size.max(f64::MIN_POSITIVE)
        };
        let distance = (0..state.len()).map(distance).fold(0.0, f64::max);
        distance <= tolerance
            && match Linearisation::new(instance, target)
                .and_then(|linear| linear.stability())
                .map(|count| count.is_stable())
            {
                Ok(Some(true)) => true,
                // A trajectory that never left an invariant face can settle at a saddle on it.
                Ok(Some(false)) => {
                    let absent = |index: usize| ever.0[index] == Interval::ZERO;
                    distance == 0.0 && ever.0.iter().all(|range| range.width() == 0.0)
                        || distance < 1e-13
                            && (0..state.len()).any(absent)
                            && (0..state.len()).all(|index| absent(index) || target[index] != 0.0)
                }
                Ok(None) => distance < 1e-13,
                Err(_) => distance < 1e-30,
            }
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
            + (0.02 + 0.05 * crate::linear::scatter(index + 1, 0))
                * if *value == 0.0 { size } else { *value }
    };
    History::constant(&state.iter().enumerate().map(disturb).collect::<Vec<_>>())
}
