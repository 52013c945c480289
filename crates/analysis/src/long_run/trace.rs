//! A stretch of a trajectory, sampled densely where it moves fast.

use super::Stepper;
use lagcheck_models::Interval;
use lagcheck_solver::{Error, Solver};

/// Where in each step the solution is looked at.
pub(super) const SAMPLES: [f64; 4] = [0.25, 0.5, 0.75, 1.0];

/// The time at a share of the solver's last step.
pub(super) fn within_step(solver: &Solver, share: f64) -> f64 {
    solver.time() - (1.0 - share) * (solver.time() - solver.previous_time())
}

/// Where a polynomial of a step's degree is greatest between two times, and its value there.
pub(crate) fn peak(from: f64, to: f64, mut value_at: impl FnMut(f64) -> f64) -> (f64, f64) {
    /// Enough to set apart the peaks of a polynomial that resolves a solution.
    const CELLS: u32 = 8;
    /// The error of the value falls fourfold with each, from a hundredth of the swing to rounding.
    const HALVINGS: u32 = 22;
    let mut better = |best: (f64, f64), time: f64| match value_at(time) {
        value if value > best.1 => (time, value),
        _ => best,
    };
    let mut spacing = (to - from) / f64::from(CELLS);
    let grid = (0..CELLS)
        .map(|cell| from + spacing * f64::from(cell))
        .chain([to]);
    let mut best = grid.fold((from, f64::NEG_INFINITY), &mut better);
    for _ in 0..HALVINGS {
        spacing *= 0.5;
        let beside = [best.0 - spacing, best.0 + spacing].into_iter();
        best = beside
            .filter(|time| (from..=to).contains(time))
            .fold(best, &mut better);
    }
    best
}

/// States at increasing times.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trace {
    pub times: Vec<f64>,
    pub states: Vec<Vec<f64>>,
}

impl Trace {
    const SAMPLES_PER_STEP: usize = 16;

    /// Runs the solver on to `until`, or for `max_steps` steps if that is sooner.
    pub fn record(solver: &mut Solver, until: f64, max_steps: usize) -> Result<Self, Error> {
        let mut trace = Self::starting(solver);
        while trace.wants_more(until, max_steps) {
            solver.step_towards(until)?;
            trace.add_step(solver)?;
        }
        Ok(trace)
    }

    /// [`Self::record`], charged to the meter. `until` counts from the start, and the times of the trace do not.
    #[doc(hidden)]
    pub fn record_metered(
        stepper: &mut Stepper,
        until: f64,
        max_steps: usize,
    ) -> crate::error::Result<Self> {
        let mut trace = Self::starting(&stepper.solver);
        while trace.wants_more(until, max_steps) {
            stepper.step_towards(until)?;
            trace.add_step(&stepper.solver)?;
        }
        let start = stepper.instance.start().to_f64();
        trace.times.iter_mut().for_each(|time| *time += start);
        Ok(trace)
    }

    fn starting(solver: &Solver) -> Self {
        Self {
            times: vec![solver.time()],
            states: vec![solver.state().to_vec()],
        }
    }

    fn wants_more(&self, until: f64, max_steps: usize) -> bool {
        self.times[self.times.len() - 1] < until
            && self.times.len() / Self::SAMPLES_PER_STEP < max_steps
    }

    fn add_step(&mut self, solver: &Solver) -> Result<(), Error> {
        for index in 1..=Self::SAMPLES_PER_STEP {
            let time = within_step(solver, index as f64 / Self::SAMPLES_PER_STEP as f64);
            let mut state = solver.state().to_vec();
            solver.evaluate(time, &mut state)?;
            self.times.push(time);
            self.states.push(state);
        }
        Ok(())
    }

    /// The local maxima and minima of a state, each refined by a parabola through three samples.
    fn extrema(&self, state: usize) -> Vec<f64> {
        let vertex = |(times, states): (&[f64], &[Vec<f64>])| {
            let slopes = [0, 1].map(|side| {
                (states[side + 1][state] - states[side][state]) / (times[side + 1] - times[side])
            });
            let curvature = (slopes[1] - slopes[0]) / (times[2] - times[0]);
            let slope = slopes[0] + curvature * (times[1] - times[0]);
            (slopes[0].signum() != slopes[1].signum() && curvature.is_normal())
                .then(|| states[1][state] - slope * (slope / (4.0 * curvature)))
        };
        self.times
            .windows(3)
            .zip(self.states.windows(3))
            .filter_map(vertex)
            .collect()
    }

    /// The range of a state.
    pub(crate) fn range(&self, state: usize) -> Interval {
        let values = self
            .states
            .iter()
            .map(|sample| sample[state])
            .chain(self.extrema(state));
        values
            .map(Interval::point)
            .reduce(Interval::hull)
            .unwrap_or(Interval::UNDEFINED)
    }

    /// The state at a time, by linear interpolation.
    pub(crate) fn at(&self, time: f64) -> Vec<f64> {
        let after = self
            .times
            .partition_point(|sample| *sample < time)
            .clamp(1, self.times.len() - 1);
        let share = (time - self.times[after - 1]) / (self.times[after] - self.times[after - 1]);
        self.states[after - 1]
            .iter()
            .zip(&self.states[after])
            .map(|(a, b)| a + share * (b - a))
            .collect()
    }
}
