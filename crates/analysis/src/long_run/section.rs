//! Returns to a Poincaré section, from which a cycle is recognised.

use lagcheck_models::Interval;
use lagcheck_solver::{Error, Solver};

/// The most passes through the section in one period.
const MAX_LOOPS: usize = 16;
/// Where the section cuts a range: off the middle, which a symmetric orbit may only touch.
const LEVEL: f64 = 0.55;
/// The phase of a forcing at which it is cut: one at which no event is likely.
const PHASE: f64 = 0.381_966;
/// The shares of the longest delay at which the past of a return is read; uneven, against aliasing.
const LOOKS_BACK: [f64; 4] = [0.0, 0.31, 0.67, 0.999];
/// These locate a pass to the tightest tolerance of the solver.
const BISECTIONS: usize = 40;
/// A shorter cycle approached from alternate sides repeats sooner at twice its period. So the number
/// of loops is chosen at a tolerance this much wider.
const LOOP_SLACK: f64 = 100.0;
/// The solver's error goes with the size of a state, so a swing counts as at least this share of it.
const LEAST_SWING: f64 = 0.05;
/// A scarce population sets the period, so it is measured against this multiple of its own size.
const SCARCE: f64 = 3.0;

/// The size against which a change of `value` is measured, for a state with this range.
pub(super) fn scale(range: Interval, value: f64) -> f64 {
    let swing = range.width().max(LEAST_SWING * range.magnitude());
    if range.excludes_zero() {
        swing.min(SCARCE * value.abs())
    } else {
        swing
    }
}

/// One pass through the section.
pub(super) struct Return {
    pub(super) time: f64,
    /// The states then and over the delay before.
    signature: Vec<f64>,
    /// The greatest size of each state since the pass before.
    peaks: Vec<f64>,
}

impl Return {
    /// The greatest relative difference in a state that has not vanished.
    pub(super) fn distance(&self, other: &Self, ranges: &[Interval], vanished: &[bool]) -> f64 {
        let states = ranges.iter().zip(vanished).cycle();
        let entries = self.signature.iter().zip(&other.signature).zip(states);
        entries
            .filter(|(_, (_, has_vanished))| !**has_vanished)
            .map(|((own, other), (range, _))| (own - other).abs() / scale(*range, *own))
            .fold(0.0, f64::max)
    }
}

/// How nearly the later returns of an epoch repeat.
pub(super) struct Repetition {
    pub(super) loops: usize,
    pub(super) period: f64,
    /// The number of periods compared with the last.
    pub(super) periods: usize,
    /// The greatest relative difference of their lengths, and of their lengths or returns.
    pub(super) period_drift: f64,
    pub(super) drift: f64,
}

/// What counts as a pass.
#[derive(Clone, Copy)]
enum Trigger {
    /// A state rises through a level.
    Level { state: usize, level: f64 },
    /// The time is at one phase of the period of a forcing.
    Clock { period: f64 },
}

/// The passes of one trajectory.
pub(super) struct Section {
    trigger: Trigger,
    /// The time of the last sample, and the value of the trigger's state then.
    last: Option<(f64, f64)>,
    /// How far back a return is read.
    memory: f64,
    peaks: Vec<f64>,
    pub(super) returns: Vec<Return>,
}

impl Section {
    /// A section across the middle of the state that swings most, if any swings beyond `noise`.
    pub(super) fn through(
        ranges: &[Interval],
        vanished: &[bool],
        noise: f64,
        memory: f64,
    ) -> Option<Self> {
        let swing = |state: &usize| ranges[*state].width() / ranges[*state].magnitude();
        let swinging = (0..ranges.len()).filter(|state| !vanished[*state] && swing(state) > noise);
        let state = swinging.max_by(|a, b| swing(a).total_cmp(&swing(b)))?;
        let level = ranges[state].lo() + LEVEL * ranges[state].width();
        Some(Self::new(
            Trigger::Level { state, level },
            ranges.len(),
            memory,
        ))
    }

    /// The section that a trajectory passes once in each period of a forcing.
    pub(super) fn stroboscopic(period: f64, dimension: usize, memory: f64) -> Self {
        Self::new(Trigger::Clock { period }, dimension, memory)
    }

    fn new(trigger: Trigger, dimension: usize, memory: f64) -> Self {
        Self {
            trigger,
            last: None,
            memory,
            peaks: vec![0.0; dimension],
            returns: Vec::new(),
        }
    }

    /// The same section, for another trajectory.
    pub(super) fn afresh(&self) -> Self {
        Self::new(self.trigger, self.peaks.len(), self.memory)
    }

    /// Takes the next sample, which lies within the solver's last step.
    pub(super) fn observe(
        &mut self,
        solver: &Solver,
        time: f64,
        sample: &[f64],
    ) -> Result<(), Error> {
        for (peak, value) in self.peaks.iter_mut().zip(sample) {
            *peak = peak.max(value.abs());
        }
        let Some(time) = self.pass_before(solver, time, sample) else {
            return Ok(());
        };
        let mut state = sample.to_vec();
        let mut signature = Vec::with_capacity(LOOKS_BACK.len() * state.len());
        for share in LOOKS_BACK {
            solver.evaluate(time - share * self.memory, &mut state)?;
            signature.extend(&state);
        }
        let peaks = std::mem::replace(&mut self.peaks, vec![0.0; state.len()]);
        self.returns.push(Return {
            time,
            signature,
            peaks,
        });
        Ok(())
    }

    /// The time of a pass since the last sample.
    fn pass_before(&mut self, solver: &Solver, time: f64, sample: &[f64]) -> Option<f64> {
        match self.trigger {
            Trigger::Level { state, level } => {
                let earlier = self.last.replace((time, sample[state]));
                let (from, _) =
                    earlier.filter(|(_, value)| *value < level && level <= sample[state])?;
                let mut values = sample.to_vec();
                Some(crate::bisect(from, time, BISECTIONS, |time| {
                    solver.evaluate(time, &mut values).is_ok() && values[state] < level
                }))
            }
            Trigger::Clock { period } => {
                let (from, _) = self.last.replace((time, 0.0))?;
                let [before, now] = [from, time].map(|time| libm::floor(time / period - PHASE));
                (now > before).then(|| ((now + PHASE) * period).clamp(from, time))
            }
        }
    }

    /// The greatest size of a state in the period of `loops` passes that ends with return number `last`.
    pub(super) fn peak(&self, state: usize, last: usize, loops: usize) -> f64 {
        let period = self.returns[..=last].iter().rev().take(loops);
        period.map(|pass| pass.peaks[state]).fold(0.0, f64::max)
    }

    /// The shortest period at which the later half of the returns repeat to about `tolerance`.
    pub(super) fn repetition(
        &self,
        ranges: &[Interval],
        vanished: &[bool],
        tolerance: f64,
    ) -> Option<Repetition> {
        let last = self.returns.len().checked_sub(1)?;
        let measure = |loops: usize| {
            let back = |periods: usize| &self.returns[last - periods * loops];
            let length = |periods: usize| back(periods).time - back(periods + 1).time;
            let periods = (last / loops / 2).max(2);
            let greatest =
                |change: &dyn Fn(usize) -> f64| (1..=periods).map(change).fold(0.0, f64::max);
            let period_drift = greatest(&|earlier| (length(earlier) / length(0) - 1.0).abs());
            let drift = greatest(&|earlier| back(0).distance(back(earlier), ranges, vanished));
            Repetition {
                loops,
                period: length(0),
                periods,
                period_drift,
                drift: drift.max(period_drift),
            }
        };
        (1..=MAX_LOOPS.min(last / 3))
            .map(measure)
            .find(|found| found.drift <= LOOP_SLACK * tolerance)
    }
}
