//! Copies of the variational equations along a solution, with the exact derivatives of the model.

use crate::long_run::Stepper;
use lagcheck_models::Instance;
use lagcheck_solver::{LANES, Lag, Lanes, Points, System};
use std::cell::RefCell;

/// A few roundings of the time.
const INWARDS: f64 = 64.0 * f64::EPSILON;

/// The states are those of each copy in turn. It is only evaluated within the last step of the solution.
pub(super) struct Tangents<'a, 's> {
    instance: &'a Instance,
    solution: &'s RefCell<Stepper<'a>>,
    count: usize,
    lags: Vec<Lag>,
    /// The times of the last evaluation, and each partial derivative at them.
    times: Lanes,
    partials: Vec<Lanes>,
}

impl<'a, 's> Tangents<'a, 's> {
    pub(super) fn new(
        instance: &'a Instance,
        solution: &'s RefCell<Stepper<'a>>,
        count: usize,
    ) -> Self {
        let size = instance.model().dimension();
        let lags = (0..count).flat_map(|copy| {
            instance
                .slot_delays()
                .skip(size)
                .map(move |(state, delay)| Lag {
                    state: copy * size + state,
                    delay,
                })
        });
        Self {
            instance,
            solution,
            count,
            lags: lags.collect(),
            times: Lanes::splat(f64::NAN),
            partials: vec![Lanes::ZERO; instance.model().entries().len()],
        }
    }

    fn linearise(&mut self, times: Lanes) {
        let solution = self.solution.borrow();
        for lane in 0..LANES {
            // Exactly on a kink there is no derivative, and the end of a step belongs to that step.
            let time = times.0[lane].min(solution.time() * (1.0 - INWARDS));
            let jet = solution
                .slots_at(time)
                .map(|slots| self.instance.jet_at_time(time, &slots));
            for (entry, partials) in self.partials.iter_mut().enumerate() {
                partials.0[lane] = jet.as_ref().map_or(f64::NAN, |jet| jet.partials[entry]);
            }
        }
        self.times = times;
    }
}

impl System for Tangents<'_, '_> {
    fn dimension(&self) -> usize {
        self.count * self.instance.model().dimension()
    }

    fn lags(&self) -> &[Lag] {
        &self.lags
    }

    fn derivative(&mut self, points: Points<'_>, out: &mut [Lanes]) {
        if *points.time != self.times {
            self.linearise(*points.time);
        }
        let model = self.instance.model();
        let (size, delayed) = (model.dimension(), self.lags.len() / self.count);
        self.instance
            .work()
            .spend((self.count * (4 * self.partials.len() + 30 * size + 10 * delayed)) as u64);
        out.fill(Lanes::ZERO);
        for (copy, out) in out.chunks_exact_mut(size).enumerate() {
            for (entry, partial) in model.entries().iter().zip(&self.partials) {
                let read = entry.slot.checked_sub(size).map_or_else(
                    || points.state[copy * size + entry.slot],
                    |lag| points.delayed[copy * delayed + lag],
                );
                out[entry.row] += *partial * read;
            }
        }
    }
}
