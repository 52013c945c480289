//! Returns to a Poincaré section, from which a cycle is recognised.

use lagcheck_models::Interval;
use lagcheck_solver::{Error, Solver};

/// The most passes through the section in one period.
const MAX_LOOPS: usize = 16;

/// The upward passes of one state through a level.
pub(super) struct Section {
    state: usize,
    level: f64,
    last: Option<(f64, f64)>,
    /// The time of each pass, and the states then and over the delay before.
    returns: Vec<(f64, Vec<f64>)>,
}

impl Section {
    /// A section across the middle of the state that swings most, if any swings beyond `noise`.
    pub(super) fn through(ranges: &[Interval], vanished: &[bool], noise: f64) -> Option<Self> {
        let swing = |state: &usize| ranges[*state].width() / ranges[*state].magnitude();
        let swinging = (0..ranges.len()).filter(|state| !vanished[*state] && swing(state) > noise);
        let state = swinging.max_by(|a, b| swing(a).total_cmp(&swing(b)))?;
        Some(Self {
            state,
            level: ranges[state].lo() + 0.55 * ranges[state].width(),
            last: None,
            returns: Vec::new(),
        })
    }

    /// Takes the next sample, which lies within the solver's last step.
    pub(super) fn observe(
        &mut self,
        solver: &Solver,
        time: f64,
        sample: &[f64],
    ) -> Result<(), Error> {
        let earlier = self.last.replace((time, sample[self.state]));
        let Some((from, _)) =
            earlier.filter(|(_, value)| *value < self.level && self.level <= sample[self.state])
        else {
            return Ok(());
        };
        let mut state = sample.to_vec();
        let moment = crate::bisect(from, time, 40, |time| {
            solver.evaluate(time, &mut state).is_ok() && state[self.state] < self.level
        });
        let mut signature = Vec::new();
        for share in [0.0, 0.31, 0.67, 0.999] {
            solver.evaluate(moment - share * solver.max_delay(), &mut state)?;
            signature.extend(&state);
        }
        self.returns.push((moment, signature));
        Ok(())
    }

    /// The period, if every return of the epoch repeats the last one of its phase.
    pub(super) fn period(
        &self,
        ranges: &[Interval],
        vanished: &[bool],
        tolerance: f64,
    ) -> Option<f64> {
        let last = self.returns.len().checked_sub(1)?;
        let repeats = |a: &[f64], b: &[f64], tolerance: f64| {
            a.iter()
                .zip(b)
                .zip(ranges.iter().zip(vanished).cycle())
                .all(|((a, b), (range, gone))| {
                    *gone
                        || (a - b).abs() <= tolerance * range.width().max(1e-2 * range.magnitude())
                })
        };
        let holds = |loops: usize, tolerance: f64| {
            let period = self.returns[last].0 - self.returns[last - loops].0;
            let same_phase: Vec<_> = self.returns.iter().rev().step_by(loops).collect();
            let is_steady = |pair: &[&(f64, Vec<f64>)]| {
                (pair[0].0 - pair[1].0 - period).abs() <= tolerance * period
                    && repeats(&pair[1].1, &self.returns[last].1, tolerance)
            };
            same_phase.windows(2).all(is_steady).then_some(period)
        };
        // A shorter cycle approached from alternate sides repeats sooner at twice its period.
        let loops = (1..=MAX_LOOPS.min(last / 3))
            .find(|loops| holds(*loops, 100.0 * tolerance).is_some())?;
        holds(loops, tolerance)
    }
}
