//! One trial step: the stage equations of Radau IIA, their solution, and its error.
//!
//! The iteration and its stopping rule follow Hairer and Wanner, *Solving Ordinary Differential
//! Equations II*, IV.8. Delayed values within the step come from the step's own polynomial, as in
//! Guglielmi and Hairer, *Implementing Radau IIA methods for stiff delay differential equations*.

use crate::clock::{RESOLUTION, inwards};
use crate::delays::Delays;
use crate::field::{Batch, Field};
use crate::jacobian::Jacobian;
use crate::lanes::{Lanes, larger};
use crate::newton::NewtonMatrix;
use crate::recall::Recall;
use crate::system::Interruption;
use crate::tableau::{DIFFERENTIATE, INTEGRATE, NODES, START_SLOPE};
use crate::tolerance::Tolerance;
use crate::tracks::Tracks;

/// The largest error within a step, per unit of step length and of defect at its start. With ω the
/// polynomial that vanishes at the nodes, it is max |θ ω(θ) / ω(0)| for a stiff state, and an eighth
/// of that for others.
const ERROR_PER_DEFECT: f64 = 0.114;
/// The share of the tolerance left to the iteration.
const ITERATION_SHARE: f64 = 0.02;
/// Relative changes below this are rounding, which no iteration removes.
const ITERATION_NOISE: f64 = 4.0 * f64::EPSILON;

/// A step that reads itself at times of its own choosing has no Jacobian for that, and may take this many times the iterations.
const SELF_READING: u32 = 6;
/// Rounding below this share of the tolerance is left out of it.
const FAINT_NOISE: f64 = 0.1;

/// Fixed-point iteration is taken to contract at no more than this many times its last rate per unit of the step,
/// for so many steps. That spares a step that a breakpoint has cut short its second evaluation.
const RATE_MARGIN: f64 = 30.0;
const RATE_USES: u32 = 7;

/// How the stage equations are solved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Iteration {
    FixedPoint,
    Newton,
}

impl Iteration {
    fn limit(self) -> u32 {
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

impl<'t> Trial<'t> {
    /// The moment between two steps.
    pub(crate) fn instant(time: f64, state: &'t [f64]) -> Self {
        Self {
            time,
            state,
            step: 0.0,
            blur: 0.0,
            iteration: Iteration::FixedPoint,
        }
    }
}

pub(crate) struct Collocation<'a> {
    pub(crate) field: Field<'a>,
    pub(crate) delays: Delays<'a>,
    pub(crate) tracks: Tracks,
    pub(crate) tolerance: Tolerance,
    /// For each state, the error that the rounding of its equation causes in the step, if that was found to matter.
    pub(crate) noise: Vec<f64>,
    /// For each state, its stage values less its value at the start: a guess, then the solution.
    pub(crate) increments: Vec<Lanes>,
    pub(crate) jacobian: Jacobian,
    pub(crate) factorizations: u64,
    matrix: NewtonMatrix,
    /// That rate, and how often it may still be used.
    contraction: (f64, u32),
    pub(crate) stages: Batch,
    /// Whether the equations read the past themselves.
    recalls: bool,
    /// Whether the equations have announced a kink.
    pub(crate) has_kinks: bool,
}

/// What the equations can read during a step. It borrows only the fields that it needs.
macro_rules! recall {
    ($own:ident, $trial:expr) => {
        Recall {
            delays: &$own.delays,
            tracks: &$own.tracks,
            state: $trial.state,
            increments: &$own.increments,
            step: $trial.step,
            now: $trial.time,
            rtol: $own.tolerance.rtol,
            is_glance: false,
        }
    };
}

impl<'a> Collocation<'a> {
    pub(crate) fn new(
        n: usize,
        field: Field<'a>,
        delays: Delays<'a>,
        tolerance: Tolerance,
    ) -> Self {
        let (lags, memory) = (delays.known.len(), field.system.memory());
        let constant = delays
            .distinct
            .iter()
            .map(|delay| delay.length)
            .filter(|length| *length > 0.0);
        Self {
            tracks: Tracks::new(
                memory.map_or(&[], |memory| &memory.tracks),
                constant.collect(),
            ),
            recalls: memory.is_some(),
            noise: vec![0.0; n],
            field,
            delays,
            tolerance,
            increments: vec![Lanes::ZERO; n],
            jacobian: Jacobian::new(n, lags),
            factorizations: 0,
            matrix: NewtonMatrix::new(n),
            contraction: (0.0, 0),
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
        let finite = self.evaluate(&Trial::instant(time, state), false);
        for (slope, derivative) in out.iter_mut().zip(&self.stages.derivative) {
            *slope = derivative.last();
        }
        finite
    }

    #[inline]
    fn evaluate(&mut self, trial: &Trial<'_>, only_state_changed: bool) -> bool {
        self.field.evaluate(
            &mut self.stages,
            self.recalls.then(|| recall!(self, trial)).as_ref(),
            only_state_changed,
        )
    }

    /// Evaluates other points than the stages, and leaves the switches and tracks as they are.
    pub(crate) fn evaluate_apart(&mut self, trial: &Trial<'_>, batch: &mut Batch) {
        let past = Recall {
            is_glance: true,
            ..recall!(self, trial)
        };
        self.field.evaluate(batch, Some(&past), false);
    }

    /// Evaluates the stages of a solved step once more, as its last correction has moved them.
    #[inline(never)]
    pub(crate) fn evaluate_again(&mut self, trial: &Trial<'_>) {
        let overlaps = self.update_inputs(trial.state);
        self.evaluate(trial, !overlaps);
    }

    /// Lets the tolerance allow for the rounding of the equations over a step, and says whether that matters.
    #[inline(never)]
    pub(crate) fn allow_for_noise(&mut self, trial: &Trial<'_>) -> bool {
        let mut noise = std::mem::take(&mut self.noise);
        self.slope(trial.time, trial.state, &mut noise);
        noise.fill(0.0);
        self.field.system.rounding(trial.step, &mut noise);
        for (noise, value) in noise.iter_mut().zip(trial.state) {
            *noise = if *noise > FAINT_NOISE * self.tolerance.at_size(value.abs())
                && noise.is_finite()
            {
                *noise
            } else {
                0.0
            };
        }
        self.noise = noise;
        self.noise.iter().any(|noise| *noise > 0.0)
    }

    /// The most iterations for one step.
    pub(crate) fn limit(&self, iteration: Iteration) -> u32 {
        iteration.limit() * if self.recalls { SELF_READING } else { 1 }
    }

    /// What the equations announce up to `to`.
    pub(crate) fn interruption(&mut self, from: f64, to: f64) -> Option<Interruption> {
        let found = self.field.system.interruption(from, to);
        self.has_kinks |= matches!(found, Some(Interruption::Kink(_)));
        found.filter(|found| found.time() > from)
    }

    /// Solves for the increments, starting from their present values. Returns the iterations used.
    pub(crate) fn solve(&mut self, trial: &Trial<'_>) -> Result<u32, Failure> {
        self.place_stages(trial.time, trial.state, trial.step);
        let target = larger(ITERATION_SHARE, ITERATION_NOISE / self.tolerance.rtol);
        let limit = self.limit(trial.iteration);
        let mut previous = f64::INFINITY;
        for count in 1..=limit {
            let overlaps = self.update_inputs(trial.state);
            if count == 1 && trial.iteration == Iteration::Newton {
                self.linearize(trial, overlaps);
            }
            if !self.evaluate(trial, count > 1 && !overlaps) {
                return Err(Failure::NonFinite);
            }
            let change = self.correct(trial);
            if !change.is_finite() {
                break;
            }
            // At a rate r of contraction, r / (1 - r) times the last change is still to come.
            let contracted = match count {
                1 => self.foresees_convergence(trial, change / target),
                _ => change * change <= target * (previous - change),
            };
            if count == 2 && trial.iteration == Iteration::FixedPoint && !self.recalls {
                // Rounding hides any change below the noise.
                let rate = (change + ITERATION_NOISE / self.tolerance.rtol) / previous;
                self.contraction = (rate / trial.step, RATE_USES);
            }
            if contracted || change <= 0.5 * target {
                return Ok(count);
            }
            if count > 3 && change >= previous {
                break;
            }
            previous = change;
        }
        self.jacobian.reuses = 0;
        Err(Failure::Diverged)
    }

    /// Whether the first change, as a multiple of what may be left, leaves no more by the rate of earlier steps.
    #[inline]
    fn foresees_convergence(&mut self, trial: &Trial<'_>, change: f64) -> bool {
        let (rate, uses) = &mut self.contraction;
        let is_foreseen = *uses > 0
            && trial.iteration == Iteration::FixedPoint
            && RATE_MARGIN * *rate * trial.step * change.max(1.0) < 1.0;
        *uses = uses.saturating_sub(1);
        is_foreseen
    }

    /// The largest error within the solved step, as a multiple of the tolerance.
    ///
    /// The polynomial meets the equation at the nodes, so its defect at the start, where the true
    /// derivative is `slope`, measures its error. The estimate is not damped for stiff states,
    /// because it has to hold between the nodes too: the delays read there.
    pub(crate) fn error(&self, trial: &Trial<'_>, slope: &[f64]) -> f64 {
        let mut error = 0.0;
        for (((increments, &start), slope), noise) in self
            .increments
            .iter()
            .zip(trial.state)
            .zip(slope)
            .zip(&self.noise)
        {
            let defect = (START_SLOPE * *increments).sum() - trial.step * slope;
            let allowed = self.tolerance.over_step(start, increments, trial.blur) + noise;
            error = larger(error, defect.abs() / allowed);
        }
        ERROR_PER_DEFECT * error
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

    fn linearize(&mut self, trial: &Trial<'_>, overlaps: bool) {
        let columns = if overlaps {
            self.stages.inputs.len()
        } else {
            self.increments.len()
        };
        if overlaps || !self.jacobian.is_reused(trial.step) {
            self.jacobian.update(
                &mut self.field,
                &self.stages,
                self.recalls.then(|| recall!(self, trial)).as_ref(),
                columns,
            );
        }
        self.matrix
            .factorize(&self.jacobian, &self.delays.distinct, trial.step);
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
        let states = self.increments.iter_mut().zip(trial.state).zip(&self.noise);
        for (((increments, &start), noise), correction) in states.zip(&*corrections) {
            *increments += *correction;
            let allowed = self.tolerance.over_step(start, increments, trial.blur) + noise;
            // No iteration gets below the noise.
            change += larger(0.0, correction.max_abs() - noise) / allowed;
        }
        change
    }
}
