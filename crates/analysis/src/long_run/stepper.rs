//! The solver, with its work charged to the meter.

use super::trace::{SAMPLES, peak, within_step};
use crate::error::{AnalysisError, Result};
use lagcheck_models::{Instance, Interval};
use lagcheck_solver::{History, Options, Solver, Statistics};

const TASK: &str = "the simulation";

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

    /// Spends what the solver has done since `seen`, and checks the meter.
    fn charge(&self, instance: &Instance, solver: &Solver, seen: &mut Statistics) -> Result<()> {
        let (now, before) = (solver.statistics(), *seen);
        let since = |count: fn(&Statistics) -> u64| count(&now).saturating_sub(count(&before));
        let factorizations = since(|done| done.factorizations);
        let iteration = self.evaluation + self.substitution * factorizations.min(1);
        instance.work().spend(
            self.attempt * since(|done| done.steps + done.rejections)
                + iteration * since(|done| done.evaluations)
                + self.factorization * factorizations,
        );
        *seen = now;
        AnalysisError::check_work(instance.work(), TASK)
    }
}

pub struct Stepper<'a> {
    pub(crate) instance: &'a Instance,
    pub solver: Solver<'a>,
    pub(crate) rtol: f64,
    prices: Prices,
    seen: Statistics,
}

impl<'a> Stepper<'a> {
    pub(crate) fn new(instance: &'a Instance, history: History<'a>, rtol: f64) -> Result<Self> {
        Self::with_options(instance, history, &Options::default().with_rtol(rtol))
    }

    pub fn with_options(
        instance: &'a Instance,
        history: History<'a>,
        options: &Options,
    ) -> Result<Self> {
        let solver = Solver::new(instance.system(), history, options);
        AnalysisError::check_work(instance.work(), TASK)?;
        Ok(Self {
            instance,
            solver: solver?,
            rtol: options.rtol,
            prices: Prices::of(instance),
            seen: Statistics::default(),
        })
    }

    pub(crate) fn step(&mut self) -> Result<()> {
        let outcome = self.solver.step();
        self.prices
            .charge(self.instance, &self.solver, &mut self.seen)?;
        Ok(outcome?)
    }

    pub(crate) fn step_towards(&mut self, end: f64) -> Result<()> {
        let outcome = self.solver.step_towards(end);
        self.prices
            .charge(self.instance, &self.solver, &mut self.seen)?;
        Ok(outcome?)
    }

    /// Steps towards `end` until `time` is reached or passed.
    pub fn pass(&mut self, time: f64, end: f64) -> Result<()> {
        while self.time() < time {
            self.step_towards(end)?;
        }
        Ok(())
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
        let mut sample = self.state().to_vec();
        let read = |(state, delay): (usize, f64)| {
            self.solver.evaluate(time - delay, &mut sample)?;
            Ok(sample[state])
        };
        self.instance.slot_delays().map(read).collect()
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
