//! The solver, with its work charged to the meter and its hidden errors watched.

use super::hidden::{Doubt, HiddenError, Vigilance, exactly_still};
use super::trace::{SAMPLES, peak, within_step};
use crate::error::{AnalysisError, Result};
use lagcheck_models::{Forcing, Instance, Interval, ModelSystem};
use lagcheck_solver::{History, Options, Solver, Statistics};

const TASK: &str = "the simulation";
/// A long run takes at least so many steps in each period of a forcing, even if nothing moves.
const STEPS_PER_PERIOD: f64 = 4.7;

/// What each thing that the solver counts costs for one model, in units of work.
struct Prices {
    attempt: u64,
    evaluation: u64,
    /// The linear systems that follow each evaluation of a Newton iteration.
    substitution: u64,
    factorization: u64,
}

impl Prices {
    fn of(instance: &Instance) -> Self {
        let model = instance.model();
        let size = model.dimension() as u64;
        let lags = model.slots().len() as u64 - size;
        // Elimination skips zeros, so it costs in proportion to the couplings of a state.
        let couplings = (size / 3).min(model.entries().len() as u64 / size.max(1));
        Self {
            attempt: 300 + 120 * size + 100 * lags + 200 * instance.delays().len() as u64,
            evaluation: instance.derivative_cost() + 25 * size + 10 * lags,
            substitution: size * (30 + 3 * size),
            factorization: size * size * (5 + 4 * couplings),
        }
    }

    /// What the solver has done between two counts.
    fn between(&self, before: &Statistics, now: &Statistics) -> u64 {
        let since = |count: fn(&Statistics) -> u64| count(now).saturating_sub(count(before));
        let factorizations = since(|done| done.factorizations);
        let iteration = self.evaluation + self.substitution * factorizations.min(1);
        self.attempt * since(|done| done.steps + done.rejections)
            + iteration * since(|done| done.evaluations)
            + self.factorization * factorizations
    }
}

/// The solver counts time from the start.
fn in_own_time(instance: &Instance, error: lagcheck_solver::Error) -> AnalysisError {
    error.started_at(instance.start().to_f64()).into()
}

/// The value of every slot at a time within the last step. A distributed delay is read at a typical age.
pub(super) fn slots_at(instance: &Instance, solver: &Solver, time: f64) -> Result<Vec<f64>> {
    let mut slots = vec![0.0; instance.model().slots().len()];
    for (slot, (state, delay)) in instance.slot_delays().enumerate() {
        let moment = time
            - if delay.is_finite() {
                delay
            } else {
                instance.typical_age(slot, time, &slots).max(0.0)
            };
        let value = solver.value_at(moment, state)?;
        slots[slot] = if instance.model().reads_slope(slot) {
            solver.slope_at(moment, state)
        } else {
            value
        };
    }
    Ok(slots)
}

pub struct Stepper<'a> {
    pub(crate) instance: &'a Instance,
    pub solver: Solver<'a>,
    pub(crate) rtol: f64,
    prices: Prices,
    seen: Statistics,
    hidden: HiddenError,
}

impl<'a> Stepper<'a> {
    /// For a long run.
    pub(crate) fn new(
        instance: &'a Instance,
        system: ModelSystem<'a>,
        history: History<'a>,
        rtol: f64,
    ) -> Result<Self> {
        let options = Options::default().with_rtol(rtol);
        let options = match instance.forcing() {
            Forcing::Periodic(period) => options.with_max_step(period / STEPS_PER_PERIOD),
            Forcing::None | Forcing::Triggered | Forcing::Other => options,
        };
        // Its ending is checked for a rest by rounding.
        Self::watched(
            instance,
            system,
            history,
            &options,
            Vigilance::LIGHT,
            |_, start| vec![true; start.len()],
        )
    }

    /// For values of the solution, from the model's own history.
    pub fn with_options(
        instance: &'a Instance,
        history: History<'a>,
        options: &Options,
    ) -> Result<Self> {
        Self::watched(
            instance,
            instance.system(),
            history,
            options,
            Vigilance::CLOSE,
            exactly_still,
        )
    }

    fn watched(
        instance: &'a Instance,
        system: ModelSystem<'a>,
        history: History<'a>,
        options: &Options,
        vigilance: Vigilance,
        may_stay: fn(&Instance, &[f64]) -> Vec<bool>,
    ) -> Result<Self> {
        let solver = Solver::new(system, history, options);
        AnalysisError::check_work(instance.work(), TASK)?;
        let solver = solver.map_err(|error| in_own_time(instance, error))?;
        Ok(Self {
            instance,
            hidden: HiddenError::new(
                solver.state(),
                may_stay(instance, solver.state()),
                options.rtol,
                vigilance,
            ),
            solver,
            rtol: options.rtol,
            prices: Prices::of(instance),
            seen: Statistics::default(),
        })
    }

    pub(crate) fn step(&mut self) -> Result<()> {
        let outcome = self.solver.step();
        self.account(outcome)
    }

    pub(crate) fn step_towards(&mut self, end: f64) -> Result<()> {
        let outcome = self.solver.step_towards(end);
        self.account(outcome)
    }

    /// Charges for a step and watches it.
    fn account(&mut self, outcome: std::result::Result<(), lagcheck_solver::Error>) -> Result<()> {
        let before = std::mem::replace(&mut self.seen, self.solver.statistics());
        let work = self.prices.between(&before, &self.seen);
        self.instance.work().spend(work);
        AnalysisError::check_work(self.instance.work(), TASK)?;
        outcome.map_err(|error| in_own_time(self.instance, error))?;
        if self.seen.steps > before.steps {
            self.hidden.watch(self.instance, &self.solver, work)?;
        }
        Ok(())
    }

    /// Why the run can no longer be trusted, whatever its tolerance.
    pub fn doubt(&self) -> Option<&Doubt> {
        self.hidden.doubt.as_ref()
    }

    pub(crate) fn require_trust(&self, may_escape: bool) -> Result<()> {
        let untrusted = |doubt: &Doubt| AnalysisError::Untrusted {
            reason: doubt.to_string(),
            may_escape,
        };
        self.doubt().map(untrusted).map_or(Ok(()), Err)
    }

    /// A relative error that a run at another tolerance may share.
    pub(crate) fn hidden_error(&self) -> f64 {
        self.hidden.size
    }

    /// Steps towards `end` until `time` is reached or passed, and lets the events at `time` happen. Both count from the start.
    pub fn pass(&mut self, time: f64, end: f64) -> Result<()> {
        while self.time() < time {
            self.step_towards(end)?;
        }
        self.solver
            .arrive(time)
            .map_err(|error| in_own_time(self.instance, error))
    }

    /// The model's outputs at a time within the last step.
    pub fn outputs(&mut self, time: f64) -> Result<Vec<f64>> {
        let readings = self.solver.readings(time)?;
        Ok(self
            .instance
            .outputs(self.instance.values(), time, |number, _| readings[number]))
    }

    /// Whether a state has kept its first value, as it does in exact arithmetic.
    pub(crate) fn is_unmoved(&self, state: usize) -> bool {
        self.hidden.is_unmoved[state]
    }

    pub(crate) fn steps(&self) -> u64 {
        self.seen.steps
    }

    pub(crate) fn time(&self) -> f64 {
        self.solver.time()
    }

    pub fn state(&self) -> &[f64] {
        self.solver.state()
    }

    /// The value of every slot at a time within the last step.
    pub(crate) fn slots_at(&self, time: f64) -> Result<Vec<f64>> {
        slots_at(self.instance, &self.solver, time)
    }

    /// Rough bounds on the states over the last step: between samples, one goes beyond them by less than
    /// half their spread.
    pub(crate) fn bounds(&self) -> Result<Vec<Interval>> {
        let mut sample = self.state().to_vec();
        self.solver
            .evaluate(self.solver.previous_time(), &mut sample)?;
        let mut ranges: Vec<Interval> = sample.iter().copied().map(Interval::point).collect();
        for share in SAMPLES {
            self.solver
                .evaluate(within_step(&self.solver, share), &mut sample)?;
            for (range, value) in ranges.iter_mut().zip(&sample) {
                *range = range.hull(Interval::point(*value));
            }
        }
        Ok(ranges
            .iter()
            .map(|range| Interval::around(range.mid(), range.width()))
            .collect())
    }

    /// When within the last step `sign` times a state is greatest, and the state then.
    pub(crate) fn extreme(&self, state: usize, sign: f64) -> (f64, f64) {
        let mut sample = self.state().to_vec();
        let mut reads = 0;
        let (time, height) = peak(self.solver.previous_time(), self.time(), |time| {
            reads += 1;
            let read = self.solver.evaluate(time, &mut sample);
            read.map_or(f64::NAN, |()| sign * sample[state])
        });
        self.instance
            .work()
            .spend(reads * (15 + 6 * sample.len() as u64));
        (time, sign * height)
    }
}
