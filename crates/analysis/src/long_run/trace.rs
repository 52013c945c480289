//! A stretch of a trajectory, sampled densely where it moves fast.

use lagcheck_models::Interval;
use lagcheck_solver::{Error, Solver};

/// The time at a share of the solver's last step.
pub(super) fn within_step(solver: &Solver, share: f64) -> f64 {
    solver.time() - (1.0 - share) * (solver.time() - solver.previous_time())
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
        let mut trace = Self {
            times: vec![solver.time()],
            states: vec![solver.state().to_vec()],
        };
        while solver.time() < until && trace.times.len() / Self::SAMPLES_PER_STEP < max_steps {
            solver.step_towards(until)?;
            for index in 1..=Self::SAMPLES_PER_STEP {
                let time = within_step(solver, index as f64 / Self::SAMPLES_PER_STEP as f64);
                let mut state = solver.state().to_vec();
                solver.evaluate(time, &mut state)?;
                trace.times.push(time);
                trace.states.push(state);
            }
        }
        Ok(trace)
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
