//! Whether a trajectory has settled on a cycle.
//!
//! Returns that repeat do not show it: so do those of a centre, a weakly damped spiral or a slow drift.
//! A disturbed copy of the trajectory must come back as well. The time that it takes tells how much of
//! the convergence is still to go.

use super::forced;
use super::probe::Probe;
use super::section::{Repetition, Section, scale};
use super::underflow::{NEGLIGIBLE, SUNK};
use super::{Run, Settings};
use crate::error::Result;
use lagcheck_models::{Forcing, Interval};

/// A swing below this many tolerances of repetition could repeat by being small.
pub(super) const LEAST_SWING: f64 = 10.0;
/// The convergence still to go may be this many tolerances of repetition.
const MOST_TO_GO: f64 = 3.0;
/// A state may be vanishing if it is below this share of its greatest size, and an epoch shrinks it by
/// this factor.
const FADED: f64 = 1e-6;
const FALLING: f64 = 0.1;
/// Its equation is linear in the vanishing states if no slope changes by more than this share.
const LINEAR: f64 = 1e-3;

/// A cycle, with the convergence still to go in its intervals. The solver's error is not in them.
pub(crate) struct Cycle {
    pub(crate) period: Interval,
    /// Exactly zero for a state that has died out.
    pub(crate) least: Vec<Interval>,
    pub(crate) greatest: Vec<Interval>,
    /// The number of steps whose errors add up before the attraction has damped them.
    pub(crate) memory: f64,
    /// Whether the equations conserve a quantity, whose error is never damped.
    pub(crate) conserves: bool,
    pub(crate) shape: Shape,
}

/// What repeats. Without a forcing it always swings.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Swinging,
    Constant,
    /// It has a swing, or a difference between its repetitions, that is too small to see, or has none.
    Unclear,
}

impl Cycle {
    pub(crate) fn ranges(&self) -> Vec<Interval> {
        self.least
            .iter()
            .zip(&self.greatest)
            .map(|(least, greatest)| least.hull(*greatest))
            .collect()
    }
}

pub(super) struct CycleSearch {
    /// The steps that disturbed copies may still take.
    steps_left: u64,
    /// The most periods for which such a copy has stayed away.
    longest_absence: f64,
}

impl CycleSearch {
    pub(super) fn new(settings: Settings) -> Self {
        Self {
            steps_left: settings.max_steps,
            longest_absence: 0.0,
        }
    }

    /// The cycle on which the run has settled. Otherwise lays a section for the next epoch.
    pub(super) fn examine(&mut self, run: &mut Run) -> Result<Option<Cycle>> {
        let (vanished, tolerance) = (vanished(run), run.settings.repeat);
        let section = run.section.as_ref();
        let repetition =
            section.and_then(|section| section.repetition(&run.epoch, &vanished, tolerance));
        let cycle = repetition
            .map(|repetition| self.confirm(run, &repetition, &vanished))
            .transpose()?;
        let memory = run.stepper.solver.max_delay();
        let Some(period) = run.forcing_period() else {
            run.section = Section::through(&run.epoch, &vanished, LEAST_SWING * tolerance, memory);
            return Ok(cycle.flatten());
        };
        let response = cycle
            .flatten()
            .map(|cycle| forced::identify(run, cycle))
            .transpose()?;
        run.section = Some(Section::stroboscopic(period, vanished.len(), memory));
        Ok(response.flatten())
    }

    fn confirm(
        &mut self,
        run: &mut Run,
        repetition: &Repetition,
        vanished: &[bool],
    ) -> Result<Option<Cycle>> {
        let compared = repetition.periods as f64;
        // The longer a disturbance lasts, the more drift is still to come.
        let patience = compared * (MOST_TO_GO * run.settings.repeat / repetition.drift - 1.0);
        let elapsed = run.stepper.time() / repetition.period;
        // The run itself has converged from afar, so a disturbance should take about as long.
        let (expected, most) = (0.5 * elapsed + 4.0, 4.0 * elapsed + 50.0);
        if patience < expected.max(2.0 * self.longest_absence) || self.steps_left == 0 {
            return Ok(None);
        }
        let (mut recovery, mut conserves) = (expected, false);
        if run.settings.tests_attraction {
            pass_section(run, repetition.period)?;
            let probe = Probe::new(run, vanished);
            let allowed = patience.min(most);
            let Some(periods) = probe.recovery(repetition, allowed, &mut self.steps_left)? else {
                self.longest_absence = self.longest_absence.max(allowed);
                return Ok(None);
            };
            (recovery, conserves) = (periods, probe.conserves);
        }

        let first_step = run.stepper.steps();
        let (earlier, later) = (
            ranges_over(run, repetition.period)?,
            ranges_over(run, repetition.period)?,
        );
        let to_go = 1.0 + recovery / compared;
        let extremes = |end: fn(Interval) -> f64| {
            let extreme = |state: usize| {
                let (value, change) = (end(later[state]), end(later[state]) - end(earlier[state]));
                let error = change.abs() * (1.0 + recovery)
                    + repetition.drift * to_go * scale(later[state], value);
                if vanished[state] {
                    Interval::ZERO
                } else {
                    Interval::around(value, error)
                }
            };
            (0..vanished.len()).map(extreme).collect()
        };
        Ok(Some(Cycle {
            period: Interval::around(
                repetition.period,
                repetition.period_drift * to_go * repetition.period,
            ),
            least: extremes(Interval::lo),
            greatest: extremes(Interval::hi),
            memory: 0.5 * (run.stepper.steps() - first_step) as f64 * (1.0 + recovery),
            conserves,
            shape: Shape::Swinging,
        }))
    }
}

/// Steps just past the next return, where the state that swings most is far from scarce. Under a forcing it
/// steps exactly there, so that a copy which starts at time 0 is in phase.
fn pass_section(run: &mut Run, period: f64) -> Result<()> {
    if let Some(period) = run.forcing_period() {
        let end = period * libm::ceil(run.stepper.time() / period);
        while run.stepper.time() < end {
            run.stepper.step_towards(end)?;
            run.observe()?;
        }
        return Ok(());
    }
    let passes = |run: &Run| run.section.as_ref().map(|section| section.returns.len());
    let (before, end) = (passes(run), run.stepper.time() + period);
    while passes(run) == before && run.stepper.time() < end {
        run.stepper.step()?;
        run.observe()?;
    }
    // A copy that is pushed beyond a threshold would miss its event.
    let now = run.stepper.time();
    run.stepper.pass(now, now)
}

/// The range of each state over the next `period`, to the accuracy of the solver.
fn ranges_over(run: &mut Run, period: f64) -> Result<Vec<Interval>> {
    let end = run.stepper.time() + period;
    let mut ranges: Vec<Interval> = run
        .stepper
        .state()
        .iter()
        .copied()
        .map(Interval::point)
        .collect();
    while run.stepper.time() < end {
        run.stepper.step()?;
        run.observe()?;
        for (state, (range, bound)) in ranges.iter_mut().zip(run.stepper.bounds()?).enumerate() {
            for (sign, may_pass) in [
                (-1.0, bound.lo() < range.lo()),
                (1.0, bound.hi() > range.hi()),
            ] {
                if may_pass {
                    *range = range.hull(Interval::point(run.stepper.extreme(state, sign).1));
                }
            }
        }
        // What an event sets is exact, and the next step's polynomial only rounds to it.
        let now = run.stepper.time();
        run.stepper.pass(now, now)?;
        ranges
            .iter_mut()
            .zip(run.stepper.state())
            .for_each(|(range, value)| *range = range.hull(Interval::point(*value)));
    }
    Ok(ranges)
}

/// The states that have been falling, and are so near zero that nothing else can hold them up. Whether
/// they can invade the cycle is for the disturbed copy to show.
fn vanished(run: &Run) -> Vec<bool> {
    let size = |state: usize| run.epoch[state].magnitude();
    let is_fading = |state: usize| {
        size(state) < SUNK
            || size(state) <= FADED * run.ever[state].magnitude() && run.has_fallen(state, FALLING)
    };
    let fading: Vec<bool> = (0..run.epoch.len()).map(is_fading).collect();
    let is_gone =
        |state: usize| fading[state] && (size(state) < SUNK || run.is_below(state, NEGLIGIBLE));
    let has_returns = run
        .section
        .as_ref()
        .is_some_and(|section| !section.returns.is_empty());
    if !has_returns
        || (0..fading.len()).all(|state| !fading[state] || is_gone(state))
        || run.forcing == Forcing::None && decays_linearly(run, &fading)
    {
        fading
    } else {
        (0..fading.len()).map(is_gone).collect()
    }
}

/// Whether the equations of the fading states have no source, and are linear in them from here to zero.
fn decays_linearly(run: &Run, fading: &[bool]) -> bool {
    let (instance, model) = (run.instance(), run.instance().model());
    let region =
        |faded: &dyn Fn(usize) -> Interval, other: &dyn Fn(usize) -> Interval| -> Vec<Interval> {
            (0..fading.len())
                .map(|state| {
                    if fading[state] {
                        faded(state)
                    } else {
                        other(state)
                    }
                })
                .collect()
        };
    let sources = instance.field_in(
        &run.parameters,
        &region(&|_| Interval::ZERO, &|state| run.epoch[state]),
    );
    let down_to_zero = region(&|state| run.epoch[state].hull(Interval::ZERO), &|state| {
        Interval::point(run.stepper.state()[state])
    });
    let partials = instance.jet_in(&run.parameters, &down_to_zero).partials;
    let (mut change, mut total) = (vec![0.0; fading.len()], vec![0.0; fading.len()]);
    for (entry, partial) in model.entries().iter().zip(partials) {
        let read = model.slots()[entry.slot].state;
        if fading[read] {
            change[entry.row] += partial.width() * run.epoch[read].magnitude();
            total[entry.row] += partial.magnitude() * run.epoch[read].magnitude();
        }
    }
    // A slope that is now large may cancel over a period, so the net rate of decay is the measure too.
    let net = |state: usize| run.epoch[state].magnitude() / run.stepper.time();
    (0..fading.len())
        .filter(|state| fading[*state])
        .all(|state| {
            sources[state] == Interval::ZERO
                && change[state] <= (LINEAR * total[state]).min(net(state)) + SUNK
        })
}
