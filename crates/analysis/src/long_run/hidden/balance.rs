//! States whose equations nearly balance while that balance is unstable, as `x` near `y` in `x' = (t - 10)*(x - y)`.
//!
//! The distance from the balance has the error of the states themselves. It grows with the rightmost root of
//! their equations, frozen within the step.

use super::Step;
use super::boundary::{CLOSE, Lost};
use crate::error::Result;

/// A state is in balance once its derivative is below this share of its terms, and until it passes `CLOSE`. From
/// further out, no error grows by more than is ordinary.
const BALANCED: f64 = 1e-5;
/// So many steps go unexamined at least, and more while they have cost less than this many times the examination.
const PAUSE: i64 = 7;
const THRIFT: i64 = 40;
/// A step that takes this share of the run is examined in any case.
const LONG_STEP: f64 = 0.03;

pub(super) struct Balance {
    is_balanced: Vec<bool>,
    /// The balanced state that moves most, and the rate at which its error grows.
    growing: Option<(usize, f64)>,
    /// In e-folds.
    growth: f64,
    /// The work that steps must do before the next examination.
    debt: i64,
}

impl Balance {
    pub(super) fn new(dimension: usize) -> Self {
        Self {
            is_balanced: vec![false; dimension],
            growing: None,
            growth: 0.0,
            debt: 0,
        }
    }

    /// Takes note of a step that cost `work`. The roots may cost `most`.
    pub(super) fn watch(
        &mut self,
        step: &Step,
        rtol: f64,
        work: u64,
        most: u64,
    ) -> Result<Option<Lost>> {
        self.debt -= work as i64;
        let harm = self.growing.map_or(0.0, |(_, rate)| rate * step.length());
        // Each e-fold is checked afresh.
        if self.debt <= 0
            || libm::floor(self.growth + harm) > libm::floor(self.growth)
            || step.length() > LONG_STEP * step.solver.time()
        {
            let used = step.instance.work().used();
            self.growing = self.examine(step, most)?;
            self.debt = (PAUSE * work as i64)
                .max(THRIFT * step.instance.work().used().saturating_sub(used) as i64);
        }
        self.growth = self
            .growing
            .map_or(0.0, |(_, rate)| self.growth + rate * step.length());
        Ok(self.growing.map(|(state, _)| Lost {
            state,
            level: step.solver.state()[state],
            noise: rtol,
            growth: self.growth,
        }))
    }

    fn examine(&mut self, step: &Step, most: u64) -> Result<Option<(usize, f64)>> {
        let (slots, jet) = step.jet(0.5)?;
        let mut terms = vec![0.0; jet.field.len()];
        for (entry, partial) in step.instance.model().entries().iter().zip(&jet.partials) {
            terms[entry.row] += (partial * slots[entry.slot]).abs();
        }
        for (state, is_balanced) in self.is_balanced.iter_mut().enumerate() {
            let share = if *is_balanced { CLOSE } else { BALANCED };
            *is_balanced = !step.is_unmoved[state]
                && slots[state] != 0.0
                && jet.field[state].abs() < share * terms[state];
        }
        let speed = |state: usize| (jet.field[state] / slots[state]).abs();
        let fastest = (0..terms.len())
            .filter(|state| self.is_balanced[*state])
            .max_by(|a, b| speed(*a).total_cmp(&speed(*b)));
        // Fast terms may cancel while the states grow with the mode, and then their relative error does not.
        Ok(fastest.and_then(|state| {
            let root = step.growing_root(&jet, |state| self.is_balanced[state], most)?;
            (speed(state) < CLOSE * root.norm()).then_some((state, root.re))
        }))
    }
}
