//! A model in the form that the solver integrates.

mod compile;
mod history;
mod kernel;
#[cfg(test)]
mod tests;

pub use history::MissingHistory;

use crate::model::Input;
use crate::{Domain, Instance};
use kernel::Kernel;
use lagcheck_solver::{LANES, Lag, Lanes, Points, System};

/// The equations of an [`Instance`], with its parameter values folded in.
///
/// ```
/// use lagcheck_models::Instance;
/// use lagcheck_solver::{History, Options, solve};
///
/// let decay = Instance::from_text(&[("x", "-x(t - 1)")], &[], &[]).unwrap();
/// let history = History::constant(&[1.0]); // or `decay.solver_history()`, if it has one
/// let states = solve(decay.system(), history, &[2.0], &Options::default()).unwrap();
/// assert!((states[0][0] + 0.5).abs() < 1e-12);
/// ```
#[derive(Clone, Debug)]
pub struct ModelSystem<'a> {
    instance: &'a Instance,
    lags: Vec<Lag>,
    kernel: Kernel,
}

impl Instance {
    /// The equations, ready for the solver. This is cheap enough to call for every parameter set.
    pub fn system(&self) -> ModelSystem<'_> {
        let model = self.model();
        let lags = model.slots().iter().filter_map(|slot| {
            Some(Lag {
                state: slot.state,
                delay: self.delays()[slot.delay?],
            })
        });
        ModelSystem {
            instance: self,
            lags: lags.collect(),
            kernel: compile::compile(self),
        }
    }
}

impl ModelSystem<'_> {
    /// Evaluates again, by continuity and without intermediate overflow, where the kernel failed.
    #[cold]
    fn repair(&self, points: Points<'_>, out: &mut [Lanes]) {
        let tape = &self.instance.model().field_tape;
        for lane in 0..LANES {
            if out.iter().all(|values| values.0[lane].is_finite()) {
                continue;
            }
            let input = |index| match Input::at(index) {
                Input::Parameter(number) => self.instance.values()[number],
                Input::Slot(slot) => match slot.checked_sub(points.state.len()) {
                    None => points.state[slot].0[lane],
                    Some(lag) => points.delayed[lag].0[lane],
                },
                _ => points.time.0[lane],
            };
            let repaired = self.instance.evaluate_extended(tape, input);
            for (values, &value) in out.iter_mut().zip(&repaired) {
                values.0[lane] = value;
            }
        }
    }
}

impl System for ModelSystem<'_> {
    fn dimension(&self) -> usize {
        self.instance.model().dimension()
    }

    fn lags(&self) -> &[Lag] {
        &self.lags
    }

    fn derivative(&mut self, points: Points<'_>, out: &mut [Lanes]) {
        self.kernel.run(points, out);
        if !Lanes::all_finite(out) {
            self.repair(points, out);
        }
    }

    fn is_nonnegative(&self) -> bool {
        self.instance.model().domain() == Domain::Nonnegative
    }
}
