//! The stepper.

mod output;
mod resume;

use crate::breakpoints::Breakpoints;
use crate::clock::{END_OF_TIME, RESOLUTION, SHORTEST_STEP, has_reached};
use crate::collocation::{Collocation, Failure, Trial};
use crate::control::Controller;
use crate::crossings::{Advice, Crossings};
use crate::delays::Delays;
use crate::error::Error;
use crate::field::Field;
use crate::history::History;
use crate::lanes::Lanes;
use crate::options::Options;
use crate::predictor::{extrapolate, shorten};
use crate::singularity::Watch;
use crate::statistics::Statistics;
use crate::switching::Switch;
use crate::system::{Interruption, System};
use crate::tableau::{NODES, TO_END_TAYLOR};
use crate::tolerance::Tolerance;

/// The share of the first step that stands in for the time near 0.
const TIME_UNIT: f64 = 1e-6;
/// A step may be this much longer than proposed to end on a stop, which saves a sliver of a step.
const STRETCH: f64 = 1.05;
/// Interruptions are sought this many steps ahead, so that none is left a sliver away.
const FORESIGHT: f64 = 2.0;
/// A state that reaches zero within this many of the shortest steps cannot be followed there.
const STEPS_TO_EXTINCTION: f64 = 16.0;

/// The rounding of the equations is looked into after every so many rejections, and after two in a row.
const REJECTIONS_PER_INQUIRY: u64 = 8;
/// A delay that varies may grow this many times as long as it has been, or else reach back over so many stored values.
const DELAY_GROWTH: f64 = 4.0;
const VALUES_KEPT: usize = 1 << 13;
/// A kernel can be far from negligible at this many times its reach, if the history grows into the past.
const KERNEL_DEPTH: f64 = 16.0;

/// Integrates forwards from t = 0, keeping only as much of the past as the delays need.
pub struct Solver<'a> {
    collocation: Collocation<'a>,
    breakpoints: Breakpoints,
    crossings: Crossings,
    controller: Controller,
    switch: Switch,
    watch: Watch,
    options: Options,
    nonnegative: bool,
    time: f64,
    previous_time: f64,
    /// Stands in for the time where that is near 0, to say which steps are negligibly short.
    time_unit: f64,
    state: Vec<f64>,
    /// The derivative just after `time`, unless `slope_may_jump`.
    slope: Vec<f64>,
    slope_may_jump: bool,
    /// Whether the start or the history has a jump that the delays bring back.
    starts_abruptly: bool,
    /// The shortest step that the solution has needed, breakpoints aside; 0 once anything has interrupted it.
    finest: f64,
    /// The span before 0 in which the interruptions of the history are known.
    explored: f64,
    jump_errors: Vec<f64>,
    /// Whether rounding in the equations limited the last step.
    is_noisy: bool,
    /// Each state's Taylor series at the end of the last step, in units of that step.
    taylor: Vec<Lanes>,
    steps: u64,
    rejections: u64,
}

impl<'a> Solver<'a> {
    /// Prepares to integrate `system` from `history`.
    pub fn new(
        system: impl System + 'a,
        history: History<'a>,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::from_boxed(Box::new(system), history, *options)
    }

    fn from_boxed(
        system: Box<dyn System + 'a>,
        mut history: History<'a>,
        options: Options,
    ) -> Result<Self, Error> {
        options.validate()?;
        let (dimension, nonnegative) = (system.dimension(), system.is_nonnegative());
        let (state, state_jumps) = history.start(dimension)?;
        let mut breakpoints =
            Breakpoints::new(system.lags().iter().map(|lag| lag.delay), state_jumps);
        let mut delays = Delays::new(dimension, system.lags(), history)?;
        let explored = delays.longest.max(
            system
                .memory()
                .map_or(0.0, |memory| KERNEL_DEPTH * memory.reach),
        );
        let interruptions = delays.history.interruptions(explored);
        breakpoints.propagate(&interruptions, 0.0);
        delays.has_kinked_history = interruptions
            .iter()
            .any(|found| matches!(found, Interruption::Kink(_)));
        if system.memory().is_some() {
            delays.past.fewest = delays.past.fewest.max(VALUES_KEPT / dimension.max(1));
        }
        let starts_abruptly = state_jumps || delays.has_kinked_history;
        // A time in the history has the rounding of a delay, which matters where the history is steep.
        let least_unit = if interruptions.is_empty() {
            0.0
        } else {
            delays.longest
        };
        let tolerance = Tolerance::new(&options);
        let slack = if nonnegative {
            f64::INFINITY
        } else {
            tolerance.undershoot(0.0)
        };
        let field = Field::new(system, slack);
        let mut collocation = Collocation::new(dimension, field, delays, tolerance);
        collocation.tracks.mark_history(&interruptions);
        let mut slope = vec![0.0; dimension];
        if !(state.iter().all(|v| v.is_finite()) && collocation.slope(0.0, &state, &mut slope)) {
            return Err(Error::NonFinite { time: 0.0, state });
        }
        let controller = Controller::new(&state, &slope, collocation.delays.longest);
        Ok(Self {
            collocation,
            breakpoints,
            time_unit: least_unit.max(TIME_UNIT * controller.proposal),
            controller,
            switch: Switch::new(options.method, dimension),
            watch: Watch::default(),
            options,
            nonnegative,
            time: 0.0,
            previous_time: 0.0,
            state,
            slope,
            slope_may_jump: true,
            crossings: Crossings::default(),
            finest: if starts_abruptly || !interruptions.is_empty() {
                0.0
            } else {
                f64::INFINITY
            },
            starts_abruptly,
            explored,
            jump_errors: vec![0.0; dimension],
            is_noisy: false,
            taylor: vec![Lanes::ZERO; dimension],
            steps: 0,
            rejections: 0,
        })
    }

    /// The time reached.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// The time at which the last step began.
    pub fn previous_time(&self) -> f64 {
        self.previous_time
    }

    /// The state at [`time`](Self::time).
    pub fn state(&self) -> &[f64] {
        &self.state
    }

    /// The longest delay so far, or 0 if there is none.
    pub fn max_delay(&self) -> f64 {
        self.reach(1.0)
    }

    /// How far back the equations read, if the delays that vary grow by this factor.
    fn reach(&self, growth: f64) -> f64 {
        let Collocation {
            delays,
            tracks,
            field,
            ..
        } = &self.collocation;
        delays
            .longest
            .max(growth * tracks.longest)
            .max(field.system.memory().map_or(0.0, |memory| memory.reach))
    }

    /// For each state, the error that rounding in its equation forced the last step to allow.
    #[doc(hidden)]
    pub fn noise(&self) -> &[f64] {
        &self.collocation.noise
    }

    /// For each state, the error that rounding in its equation may cause in a step like the last.
    #[doc(hidden)]
    pub fn rounding(&self) -> Vec<f64> {
        let mut errors = vec![0.0; self.state.len()];
        self.collocation
            .field
            .system
            .rounding(self.time - self.previous_time, &mut errors);
        errors
    }

    /// For each state, all that cancellation in its events has cost so far.
    #[doc(hidden)]
    pub fn jump_errors(&self) -> &[f64] {
        &self.jump_errors
    }

    /// The first time at which the solution stayed at or touched the threshold of a jump, within its error.
    #[doc(hidden)]
    pub fn unsure_since(&self) -> Option<f64> {
        self.crossings.unsure_since
    }

    /// The work done so far.
    pub fn statistics(&self) -> Statistics {
        Statistics {
            steps: self.steps,
            rejections: self.rejections,
            evaluations: self.collocation.field.evaluations,
            factorizations: self.collocation.factorizations,
        }
    }

    /// Takes one step, as long as the tolerance allows.
    pub fn step(&mut self) -> Result<(), Error> {
        if self.time >= END_OF_TIME {
            return Err(Error::Unavailable {
                time: f64::INFINITY,
            });
        }
        self.step_towards(END_OF_TIME)
    }

    /// Takes one step that does not pass `end`, or none if `end` has been reached.
    pub fn step_towards(&mut self, end: f64) -> Result<(), Error> {
        if end.is_nan() || end > END_OF_TIME {
            return Err(Error::Unavailable { time: end });
        }
        let steps = self.steps;
        while self.time < end && self.steps == steps {
            self.resume()?;
            self.attempt(end)?;
        }
        Ok(())
    }

    /// Takes a step, unless it finds that something changes at the present time first.
    fn attempt(&mut self, end: f64) -> Result<(), Error> {
        let clock = self.clock();
        let shortest = SHORTEST_STEP * clock;
        self.controller.proposal = self.controller.proposal.max(shortest);
        let (furthest, kink) = self.look_ahead(end);
        let (mut stop, mut failures, mut setbacks) = (furthest, 0, 0_u32);
        let (mut rejected_step, mut failure) = (None, None);
        loop {
            if self.controller.proposal < shortest && self.extinguish(shortest, failure) {
                return Ok(());
            }
            self.check_progress(clock, failure)?;
            let arrival = self.next_time(stop);
            let step = arrival - self.time;
            self.guess(step, rejected_step.take(), failures);
            let trial = Trial {
                time: self.time,
                state: &self.state,
                step,
                blur: RESOLUTION * clock / step,
                iteration: self.switch.iteration,
            };
            if self.is_noisy
                || setbacks > 1
                || setbacks == 1 && self.rejections.is_multiple_of(REJECTIONS_PER_INQUIRY)
            {
                self.is_noisy = self.collocation.allow_for_noise(&trial);
            }
            let outcome = self.collocation.solve(&trial);
            failure = outcome.err();
            let Ok(iterations) = outcome else {
                (failures, setbacks, self.rejections) =
                    (failures + 1, setbacks + 1, self.rejections + 1);
                self.controller.retreat(step);
                self.switch.after_failure();
                continue;
            };
            let error = self.collocation.error(&trial, &self.slope);
            let strain = f64::from(iterations) / f64::from(self.collocation.limit(trial.iteration));
            match self
                .crossings
                .judge(&mut self.collocation, &trial, clock, error <= 1.0)
            {
                _ if self.explore_history() => return Ok(()),
                Advice::Cross => return self.cross(),
                Advice::Resize(share)
                    if share * step < shortest && self.crossings.is_sliding(true) =>
                {
                    return Err(Error::Sliding { time: self.time });
                }
                Advice::Resize(share) => {
                    stop = (self.time + share * step)
                        .max(self.time.next_up())
                        .min(furthest)
                }
                Advice::Keep if error <= 1.0 => {
                    self.finest = self.finest.min(if stop < furthest {
                        step
                    } else {
                        self.controller.proposal
                    });
                    self.controller.accept(step, error, strain);
                    return self.commit(arrival, kink);
                }
                Advice::Keep => {
                    self.controller.reject(step, error);
                    setbacks += 1;
                }
            }
            rejected_step = Some(step);
            self.rejections += 1;
        }
    }

    /// What the rounding of the time goes with.
    fn clock(&self) -> f64 {
        self.time.max(self.time_unit)
    }

    /// The next time at which a constant delay brings back something that is not smooth.
    fn next_breakpoint(&self) -> f64 {
        self.breakpoints.next().min(self.collocation.tracks.next())
    }

    /// Steps to exactly `end`. For output along the way use [`sample`](Self::sample), which leaves
    /// the steps as they are.
    pub fn advance_to(&mut self, end: f64) -> Result<(), Error> {
        loop {
            self.step_towards(end)?;
            if self.time >= end {
                return Ok(());
            }
        }
    }

    /// Sets to zero the states that must stop there and reach it sooner than time can resolve, which no
    /// relative tolerance could follow. Tells whether there were any.
    fn extinguish(&mut self, shortest: f64, failure: Option<Failure>) -> bool {
        let stops_at_zero = self.nonnegative || matches!(failure, Some(Failure::NonFinite));
        let mut found = false;
        for (i, value) in self.state.iter_mut().enumerate() {
            if stops_at_zero
                && *value > 0.0
                && *value < -STEPS_TO_EXTINCTION * shortest * self.slope[i]
            {
                (*value, self.taylor[i], found) = (0.0, Lanes::ZERO, true);
            }
        }
        self.slope_may_jump |= found;
        found
    }

    fn is_undershoot(&self, value: f64, size: f64) -> bool {
        self.nonnegative && -value <= self.collocation.tolerance.undershoot(size)
    }

    fn check_progress(&mut self, clock: f64, failure: Option<Failure>) -> Result<(), Error> {
        let relative_step = self.controller.proposal / clock;
        if self
            .watch
            .sees_blow_up(relative_step, &self.state, &self.slope)
        {
            let (time, state) = (self.time, self.state.clone());
            return Err(Error::BlowUp { time, state });
        }
        if self.crossings.is_sliding(relative_step < RESOLUTION) {
            return Err(Error::Sliding { time: self.time });
        }
        if relative_step < RESOLUTION {
            return Err(self.failure(failure));
        }
        let limit = self.options.step_limit;
        if self.steps + self.rejections >= limit {
            let (time, state) = (self.time, self.state.clone());
            return Err(Error::StepLimit { limit, time, state });
        }
        Ok(())
    }

    fn failure(&self, cause: Option<Failure>) -> Error {
        let (time, state) = (self.time, self.state.clone());
        match cause {
            Some(Failure::NonFinite) => Error::NonFinite { time, state },
            _ => Error::StepTooSmall { time, state },
        }
    }

    /// The time up to `end` that the next step must not pass, and the kink that is next if one is near.
    fn look_ahead(&mut self, end: f64) -> (f64, Option<Interruption>) {
        let step = self.controller.proposal.min(self.options.max_step);
        let horizon = (self.time + FORESIGHT * step).min(END_OF_TIME);
        let interruption = self.collocation.interruption(self.time, horizon);
        self.finest = if interruption.is_some() {
            0.0
        } else {
            self.finest
        };
        let stop = interruption.map_or(end, |found| found.time().min(end));
        let step = (STRETCH * step).min(stop.min(self.next_breakpoint()) - self.time);
        let Collocation {
            delays, tolerance, ..
        } = &mut self.collocation;
        let echo = (step > self.finest)
            .then(|| delays.step_to_echo(self.time, step, tolerance))
            .flatten()
            .map(|step| self.time + step);
        (
            echo.filter(|echo| !has_reached(*echo, stop))
                .unwrap_or(stop),
            interruption.filter(|found| matches!(found, Interruption::Kink(_))),
        )
    }

    /// Where the next step ends: on a breakpoint or `end` if one is near, leaving no sliver.
    fn next_time(&self, end: f64) -> f64 {
        let breakpoint = self.next_breakpoint();
        let stop = if has_reached(breakpoint, end) {
            end
        } else {
            breakpoint
        };
        let remaining = stop - self.time;
        let step = self.controller.proposal.min(self.options.max_step);
        if remaining <= (STRETCH * step).min(self.options.max_step) {
            stop
        } else {
            (self.time + step.min(0.5 * remaining)).max(self.time.next_up())
        }
    }

    fn guess(&mut self, step: f64, rejected_step: Option<f64>, failures: u32) {
        let increments = &mut self.collocation.increments;
        if let Some(longer) = rejected_step {
            shorten(increments, step / longer);
        } else if failures % 2 == 1 {
            // A constant is the safe guess for a stiff state, a tangent for one that is near zero.
            increments.fill(Lanes::ZERO);
        } else if failures > 0 || self.steps == 0 {
            for (guess, slope) in increments.iter_mut().zip(&self.slope) {
                *guess = NODES * (step * slope);
            }
        } else {
            let ratio = step / (self.time - self.previous_time);
            for (guess, taylor) in increments.iter_mut().zip(&self.taylor) {
                *guess = extrapolate(taylor, ratio);
            }
        }
    }

    fn commit(&mut self, arrival: f64, kink: Option<Interruption>) -> Result<(), Error> {
        let (step, reach) = (arrival - self.time, self.reach(DELAY_GROWTH));
        let Collocation {
            delays,
            increments,
            tracks,
            has_kinks,
            ..
        } = &mut self.collocation;
        delays.record(self.time, step, &self.state, increments, reach);
        // Only a jump in a state comes back as one in a slope.
        self.slope_may_jump = self.breakpoints.pass(arrival)
            && (self.starts_abruptly || delays.has_jumps || *has_kinks);
        self.slope_may_jump |= tracks.len() > 0 && tracks.pass(arrival, delays.past.oldest_start());
        for i in 0..self.state.len() {
            let increments = &self.collocation.increments[i];
            self.taylor[i] = TO_END_TAYLOR.apply(increments);
            self.slope[i] = self.taylor[i].0[0] / step;
            let start = self.state[i];
            let end = start + increments.last();
            let undefined_below = self.collocation.field.clamped && self.nonnegative;
            let slipped = end < 0.0 && (undefined_below || self.is_undershoot(end, start.abs()));
            self.state[i] = if slipped { 0.0 } else { end };
            // A state that arrives at zero may stay there, whatever its polynomial suggests.
            if slipped || (end == 0.0 && start != 0.0) {
                self.taylor[i] = Lanes::ZERO;
                self.slope_may_jump = true;
            }
        }
        (self.previous_time, self.time) = (self.time, arrival);
        self.steps += 1;
        self.switch
            .after_success(&self.collocation.jacobian, self.controller.proposal);
        if kink.is_some_and(|kink| has_reached(arrival, kink.time())) {
            self.declare_kink(1.0);
        }
        if self.crossings.is_empty() {
            return Ok(());
        }
        self.crossings.accept();
        self.cross()
    }
}
