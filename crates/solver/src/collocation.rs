//! One trial step: the stage equations of Radau IIA, their solution, and its error.
//!
//! The iteration and its stopping rule follow Hairer and Wanner, *Solving Ordinary Differential
//! Equations II*, IV.8. Delayed values within the step come from the step's own polynomial, as in
//! Guglielmi and Hairer, *Implementing Radau IIA methods for stiff delay differential equations*.

use crate::delays::Delays;
use crate::field::{Batch, Field};
use crate::jacobian::Jacobian;
use crate::lanes::{Lanes, larger};
use crate::newton::NewtonMatrix;
use crate::tableau::{DIFFERENTIATE, INTEGRATE, NODES, START_SLOPE};
use crate::tolerance::Tolerance;

/// The largest error within a step, per unit of step length and of defect at its start. With ω the
/// polynomial that vanishes at the nodes, it is max |θ ω(θ) / ω(0)| for a stiff state, and an eighth
/// of that for others.
const ERROR_PER_DEFECT: f64 = 0.114;
/// The share of the tolerance left to the iteration.
const ITERATION_SHARE: f64 = 0.02;
/// Relative changes below this are rounding, which no iteration removes.
const ITERATION_NOISE: f64 = 4.0 * f64::EPSILON;

/// How the stage equations are solved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Iteration {
    FixedPoint,
    Newton,
}

impl Iteration {
    pub(crate) fn limit(self) -> u32 {
        match self {
            Self::FixedPoint => 24,
            Self::Newton => 14,
        }
    }
}

/// Why the stage equations were not solved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Failure {
    NonFinite,
    Diverged,
}

/// A step to try.
pub(crate) struct Trial<'t> {
    pub(crate) time: f64,
    pub(crate) state: &'t [f64],
    pub(crate) step: f64,
    /// The rounding error of the time, as a fraction of the step.
    pub(crate) blur: f64,
    pub(crate) iteration: Iteration,
}

pub(crate) struct Collocation<'a> {
    pub(crate) field: Field<'a>,
    pub(crate) delays: Delays<'a>,
    pub(crate) tolerance: Tolerance,
    /// For each state, its stage values less its value at the start: a guess, then the solution.
    pub(crate) increments: Vec<Lanes>,
    pub(crate) jacobian: Jacobian,
    pub(crate) factorizations: u64,
    matrix: NewtonMatrix,
    stages: Batch,
}

impl<'a> Collocation<'a> {
    pub(crate) fn new(
        n: usize,
        field: Field<'a>,
        delays: Delays<'a>,
        tolerance: Tolerance,
    ) -> Self {
        let lags = delays.known.len();
        Self {
            field,
            delays,
            tolerance,
            increments: vec![Lanes::ZERO; n],
            jacobian: Jacobian::new(n, lags),
            factorizations: 0,
            matrix: NewtonMatrix::new(n),
            stages: Batch::new(n, lags),
        }
    }

    /// Writes the derivative just after `time`, and says whether it is finite.
    pub(crate) fn slope(&mut self, time: f64, state: &[f64], out: &mut [f64]) -> bool {
        self.place_stages(time, state, 0.0);
        for (input, &value) in self.stages.inputs.iter_mut().zip(state) {
            *input = Lanes::splat(value);
        }
        let finite = self.field.evaluate(&mut self.stages, false);
        for (slope, derivative) in out.iter_mut().zip(&self.stages.derivative) {
            *slope = derivative.last();
        }
        finite
    }

    /// Solves for the increments, starting from their present values. Returns the iterations used.
    pub(crate) fn solve(&mut self, trial: &Trial<'_>) -> Result<u32, Failure> {
        self.place_stages(trial.time, trial.state, trial.step);
        let target = larger(ITERATION_SHARE, ITERATION_NOISE / self.tolerance.rtol);
        let limit = trial.iteration.limit();
        let mut previous = f64::INFINITY;
        for count in 1..=limit {
            let overlaps = self.update_inputs(trial.state);
            if count == 1 && trial.iteration == Iteration::Newton {
                self.linearize(trial.step, overlaps);
            }
            if !self
                .field
                .evaluate(&mut self.stages, count > 1 && !overlaps)
            {
                return Err(Failure::NonFinite);
            }
            let change = self.correct(trial);
            if !change.is_finite() {
                break;
            }
            // At a rate r of contraction, r / (1 - r) times the last change is still to come.
            let contracted = count > 1 && change * change <= target * (previous - change);
            if contracted || change <= 0.5 * target {
                return Ok(count);
            }
            if count > 3 && change >= previous {
                break;
            }
            previous = change;
        }
        Err(Failure::Diverged)
    }

    /// The largest error within the solved step, as a multiple of the tolerance.
    ///
    /// The polynomial meets the equation at the nodes, so its defect at the start, where the true
    /// derivative is `slope`, measures its error. The estimate is not damped for stiff states,
    /// because it has to hold between the nodes too: the delays read there.
    pub(crate) fn error(&self, trial: &Trial<'_>, slope: &[f64]) -> f64 {
        let mut error = 0.0;
        for ((increments, &start), slope) in self.increments.iter().zip(trial.state).zip(slope) {
            let defect = (START_SLOPE * *increments).sum() - trial.step * slope;
            let allowed = self.tolerance.over_step(start, increments, trial.blur);
            error = larger(error, defect.abs() / allowed);
        }
        ERROR_PER_DEFECT * error
    }

    fn place_stages(&mut self, time: f64, state: &[f64], step: f64) {
        let ahead = NODES * step;
        self.stages.time = ahead + time;
        self.delays.look_up(time, state, step, ahead);
        self.stages.inputs[state.len()..].copy_from_slice(&self.delays.known);
    }

    /// Brings the arguments into line with the increments. Says whether delayed ones changed.
    #[inline]
    fn update_inputs(&mut self, state: &[f64]) -> bool {
        let (stages, delayed) = self.stages.inputs.split_at_mut(state.len());
        for ((stage, increments), &start) in stages.iter_mut().zip(&self.increments).zip(state) {
            *stage = *increments + start;
        }
        self.delays.update(&self.increments, delayed)
    }

    fn linearize(&mut self, step: f64, overlaps: bool) {
        let columns = if overlaps {
            self.stages.inputs.len()
        } else {
            self.increments.len()
        };
        self.jacobian.update(&mut self.field, &self.stages, columns);
        self.matrix
            .factorize(&self.jacobian, &self.delays.distinct, step);
        self.factorizations += 1;
    }

    /// Improves the increments. Returns the change as a multiple of the tolerance.
    #[inline]
    fn correct(&mut self, trial: &Trial<'_>) -> f64 {
        let corrections = &mut self.stages.derivative;
        let pairs = corrections.iter_mut().zip(&self.increments);
        match trial.iteration {
            Iteration::FixedPoint => {
                pairs.for_each(|(f, z)| *f = INTEGRATE.apply(f) * trial.step - *z);
            }
            Iteration::Newton => {
                pairs.for_each(|(f, z)| *f = *f * trial.step - DIFFERENTIATE.apply(z));
                self.matrix.solve(corrections);
            }
        }
        let mut change = 0.0;
        let states = self.increments.iter_mut().zip(trial.state);
        for ((increments, &start), correction) in states.zip(&*corrections) {
            *increments += *correction;
            let allowed = self.tolerance.over_step(start, increments, trial.blur);
            change += correction.max_abs() / allowed;
        }
        change
    }
}
