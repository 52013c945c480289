//! Telling growth without bound from a run that merely fails.

use super::Stepper;
use crate::linear::max_norm;
use lagcheck_models::Forcing;
use lagcheck_solver::{History, Options, Pointwise, Solver};
use std::collections::BTreeMap;

/// Sizes in equal ratios, the last near the end of the floats.
const MILESTONES: [f64; 3] = [1e70, 1e160, 1e250];
/// Growth is steady if the later stage takes no longer than this multiple of the earlier, which leaves
/// room for an oscillation.
const STEADY: f64 = 1.05;
/// Growth that never turns back needs room only for the solver's error. Any more slowing, as in Gompertz's
/// law, may end at a size beyond the floats.
const STEADY_IF_MONOTONE: f64 = 1.0 + 1e-6;
/// A solution that falls back to this share of its peak comes in bursts, which need not keep growing.
const COLLAPSE: f64 = 1e-20;
/// Growth must last through so many periods of a forcing to be more than a season.
const SEASONS: f64 = 2.0;
/// These locate a milestone to a billionth of a step.
const BISECTIONS: usize = 30;
/// Only while a state grows by its own size within this share of the time, and of every delay, do the
/// delayed values stand still.
const SUDDEN: f64 = 1e-6;
/// A state that has grown this much more when its derivative overflows is not nearing a pole.
const FURTHER_GROWTH: f64 = 10.0;
/// Growth whose rate has not risen this much by then is merely fast, and may yet be checked.
const ACCELERATION: f64 = 1e6;
/// Only the course of a blow-up matters, not its digits.
const ROUGH_RTOL: f64 = 1e-6;
/// Several times what the 1,400 e-folds of the floats take.
const MAX_STEPS: u64 = 10_000;

#[derive(Default)]
pub(crate) struct Growth {
    /// When the solution passed each milestone.
    times: Vec<f64>,
    peak: f64,
    /// Each state's peak since the first milestone, while it was the largest.
    leads: BTreeMap<usize, f64>,
    /// Whether one has fallen below that. In a spiral they do, although the size may never fall.
    has_dipped: bool,
    has_collapsed: bool,
}

impl Growth {
    pub(super) fn watch(&mut self, solver: &Solver) {
        let size = max_norm(solver.state());
        if !self.times.is_empty() {
            self.peak = self.peak.max(size);
            for (state, value) in solver.state().iter().map(|value| value.abs()).enumerate() {
                self.has_dipped |= self.leads.get(&state).is_some_and(|lead| value < *lead);
                self.leads.extend((value == size).then_some((state, value)));
            }
            self.has_collapsed |= size < COLLAPSE * self.peak;
        }
        if let Some(milestone) = MILESTONES
            .get(self.times.len())
            .filter(|milestone| size > **milestone)
        {
            let mut state = solver.state().to_vec();
            self.times.push(crate::bisect(
                solver.time(),
                solver.previous_time(),
                BISECTIONS,
                |time| solver.evaluate(time, &mut state).is_ok() && max_norm(&state) > *milestone,
            ));
        }
    }

    /// A state that grows without bound, in a run that went no further.
    pub(crate) fn unbounded_state(&self, stepper: &Stepper, forcing: Forcing) -> Option<usize> {
        let now = stepper.state();
        // What checks the growth may take a delay to pass through each state, as in the logistic equation.
        let feedback = (now.len() + 1) as f64 * stepper.solver.max_delay();
        // Or it may come with another season.
        let feedback = match forcing {
            Forcing::None => feedback,
            Forcing::Periodic(period) => feedback + SEASONS * period + stepper.instance.onset(),
            Forcing::Triggered | Forcing::Other => f64::INFINITY,
        };
        let steady = if self.has_dipped {
            STEADY
        } else {
            STEADY_IF_MONOTONE
        };
        match self.times[..] {
            [first, second, third]
                if !self.has_collapsed
                    && second - first > feedback
                    && third - second <= steady * (second - first) =>
            {
                (0..now.len()).max_by(|a, b| now[*a].abs().total_cmp(&now[*b].abs()))
            }
            _ => exploding_state(stepper),
        }
    }
}

/// The state that blows up in finite time, if one does. Time can no longer resolve that, so the run goes
/// on with the logarithm of the fastest state for its clock. What would check the growth shows there.
fn exploding_state(stepper: &Stepper) -> Option<usize> {
    let (instance, start) = (stepper.instance, stepper.state());
    // A window, or a delay that shrinks, may read the blow-up itself.
    instance.model().inconstant_kind().is_none().then_some(())?;
    let frozen = stepper.slots_at(stepper.time()).ok()?;
    let field = |present: &[f64]| {
        let read = |((state, delay), past): ((usize, f64), &f64)| {
            if delay > 0.0 { *past } else { present[state] }
        };
        let slots: Vec<f64> = instance.slot_delays().zip(&frozen).map(read).collect();
        instance.field_at_slots(instance.values(), stepper.time(), &slots)
    };
    let rates: Vec<f64> = field(start)
        .iter()
        .zip(start)
        .map(|(slope, value)| slope / value)
        .collect();
    let leader = (0..start.len())
        .filter(|state| rates[*state].is_finite())
        .max_by(|a, b| rates[*a].total_cmp(&rates[*b]))?;
    let delays = instance
        .delays()
        .iter()
        .copied()
        .filter(|delay| *delay > 0.0);
    let slowest = 1.0 / (SUDDEN * delays.fold(stepper.time(), f64::min));
    let system = Pointwise::new(start.len(), &[], |_, present, _, slopes| {
        let field = field(present);
        let rate = field[leader] / present[leader];
        for (slope, value) in slopes.iter_mut().zip(field) {
            *slope = if rate > slowest {
                value / rate
            } else {
                f64::NAN
            };
        }
    });
    let options = Options::default()
        .with_rtol(ROUGH_RTOL)
        .with_step_limit(MAX_STEPS);
    let mut solver = Solver::new(system, History::constant(start), &options).ok()?;
    while instance.work().stop().is_none() && solver.step().is_ok() {
        let end = solver.state();
        let slope = field(end)[leader];
        if slope.abs() > MILESTONES[2] && end[leader] / start[leader] > FURTHER_GROWTH {
            return (slope / end[leader] > ACCELERATION * rates[leader]).then_some(leader);
        }
    }
    None
}
