//! One trial step: the stage equations of Radau IIA, their solution, and its error.
//!
//! The iteration and its stopping rule follow Hairer and Wanner, *Solving Ordinary Differential
//! Equations II*, IV.8. Delayed values within the step come from the step's own polynomial, as in
//! Guglielmi and Hairer, *Implementing Radau IIA methods for stiff delay differential equations*.

use crate::clock::{RESOLUTION, inwards};
use crate::delays::Delays;
use crate::field::{Batch, Field};
use crate::jacobian::Jacobian;
use crate::lanes::{LANES, Lanes, larger};
use crate::newton::NewtonMatrix;
use crate::polynomial::interpolation;
use crate::spot_check::{add_suspects, slopes};
use crate::system::Interruption;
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

/// A defect of this many tolerances over the step is no ordinary error, but something that the stages missed.
const MISSED: f64 = 1e3;
/// A place within this many roundings of an end of the step is that end.
const AT_END: f64 = 64.0;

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
    /// Whether the equations have announced a kink.
    has_kinks: bool,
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
            has_kinks: false,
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

    /// What the equations announce up to `to`. The last stage is at `from`, between two steps.
    pub(crate) fn interruption(&mut self, from: f64, to: f64) -> Option<Interruption> {
        let argument = |index: usize| self.stages.inputs[index].last();
        let found = self.field.system.interruption(from, to, &argument);
        self.has_kinks |= matches!(found, Some(Interruption::Kink(_)));
        found.filter(|found| found.time() > from)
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

    /// The first share of the solved step at which a gauge points to something that it missed.
    pub(crate) fn missed_event(&mut self, trial: &Trial<'_>) -> Option<f64> {
        let mut shares = Vec::new();
        self.field
            .system
            .gauges(&mut |gauge| add_suspects(gauge, &mut shares));
        if shares.is_empty() {
            return None;
        }
        shares.sort_by(f64::total_cmp);
        // A window between two kinks shows at neither.
        let between: Vec<f64> = shares
            .windows(2)
            .map(|pair| pair[0].midpoint(pair[1]))
            .collect();
        shares.extend(between);
        shares.retain(|share| share.min(1.0 - share) > AT_END * trial.blur);
        shares.sort_by(f64::total_cmp);
        let clamped = self.field.clamped;
        let missed = shares
            .chunks(LANES)
            .find_map(|shares| self.first_defect(trial, shares));
        self.field.clamped = clamped;
        missed
    }

    /// The first of some increasing shares of the step at which its polynomial is far from the equations.
    fn first_defect(&mut self, trial: &Trial<'_>, shares: &[f64]) -> Option<f64> {
        let places = Lanes(std::array::from_fn(|lane| {
            shares[lane.min(shares.len() - 1)]
        }));
        let (weights, ahead, size) = (
            interpolation(places),
            places * trial.step,
            trial.state.len(),
        );
        let mut batch = self.stages.clone();
        batch.time = ahead + trial.time;
        self.delays
            .look_up(trial.time, trial.state, trial.step, ahead);
        batch.inputs[size..].copy_from_slice(&self.delays.known);
        self.delays
            .update(&self.increments, &mut batch.inputs[size..]);
        for ((input, increments), &start) in batch
            .inputs
            .iter_mut()
            .zip(&self.increments)
            .zip(trial.state)
        {
            *input = weights.apply(increments) + start;
        }
        self.field.evaluate(&mut batch, false);
        let mut is_missed = [false; LANES];
        for ((derivative, increments), &start) in batch
            .derivative
            .iter()
            .zip(&self.increments)
            .zip(trial.state)
        {
            let (first, later) = slopes(increments);
            let defects = *derivative * trial.step - (weights.apply(&(later - first)) + first);
            let allowed = MISSED * self.tolerance.over_step(start, increments, trial.blur);
            for (is_missed, defect) in is_missed.iter_mut().zip(defects.0) {
                *is_missed |= defect.abs() > allowed;
            }
        }
        is_missed
            .iter()
            .position(|is_missed| *is_missed)
            .map(|lane| places.0[lane])
    }

    fn place_stages(&mut self, time: f64, state: &[f64], step: f64) {
        let ahead = NODES * step;
        self.stages.time = ahead + time;
        if self.has_kinks {
            inwards(&mut self.stages.time, step, RESOLUTION * time);
        }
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
