//! A model in the form that the solver integrates.

mod compile;
mod history;
mod kernel;
#[cfg(test)]
mod tests;

pub use history::MissingHistory;

use crate::graph::Op;
use crate::model::Input;
use crate::{Binary, Domain, Instance, Interval, Jet, Scalar};
use kernel::Kernel;
use lagcheck_solver::{Gauge, Interruption, LANES, Lag, Lanes, Points, System};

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

    /// What one call of [`System::derivative`] costs, in units of [`Work`](crate::Work).
    #[doc(hidden)]
    pub fn derivative_cost(&self) -> u64 {
        /// The lanes share each arithmetic instruction, but each calls the maths library.
        const ARITHMETIC: u64 = 2;
        const LIBRARY_CALL: u64 = 15 * LANES as u64;
        let cost = |op: &Op| match op {
            Op::Function(..) | Op::Binary(Binary::Power, ..) => LIBRARY_CALL,
            Op::Input(_)
            | Op::Constant(_)
            | Op::Negate(_)
            | Op::PowerInteger(..)
            | Op::Binary(..) => ARITHMETIC,
        };
        self.model().field_tape.ops.iter().map(cost).sum()
    }

    /// The right-hand side where each slot has its own value.
    #[doc(hidden)]
    pub fn field_at_slots<S: Scalar>(&self, parameters: &[S], time: S, slots: &[S]) -> Vec<S> {
        let tape = &self.model().field_tape;
        self.work().spend(tape.cost::<S>());
        tape.evaluate(|index| match Input::at(index) {
            Input::Parameter(number) => parameters[number].clone(),
            Input::Slot(number) => slots[number].clone(),
            _ => time.clone(),
        })
    }

    /// [`Self::field_at_slots`] over all times from 0 on.
    #[doc(hidden)]
    pub fn field_at_any_time<S: Scalar + From<Interval>>(
        &self,
        parameters: &[S],
        slots: &[S],
    ) -> Vec<S> {
        self.field_at_slots(parameters, Interval::new(0.0, f64::INFINITY).into(), slots)
    }

    /// [`Self::jet_at_slots`] at a time. It is not extended by continuity.
    #[doc(hidden)]
    pub fn jet_at_time(&self, time: f64, slots: &[f64]) -> Jet<f64> {
        let tape = &self.model().jet_tape;
        self.work().spend(tape.cost::<f64>());
        let mut jet = self
            .model()
            .split(tape.evaluate(|index| match Input::at(index) {
                Input::Parameter(number) => self.values()[number],
                Input::Slot(number) => slots[number],
                _ => time,
            }));
        jet.delays.copy_from_slice(self.delays());
        jet
    }

    /// For each slot, the state that it reads and how long ago.
    #[doc(hidden)]
    pub fn slot_delays(&self) -> impl Iterator<Item = (usize, f64)> {
        let slots = self.model().slots().iter();
        slots.map(|slot| {
            (
                slot.state,
                slot.delay.map_or(0.0, |number| self.delays()[number]),
            )
        })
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

    fn gauges(&self, visit: &mut dyn FnMut(Gauge)) {
        self.kernel.gauges().for_each(visit);
    }

    fn interruption(
        &self,
        from: f64,
        to: f64,
        argument: &dyn Fn(usize) -> f64,
    ) -> Option<Interruption> {
        let input = |index| match Input::at(index) {
            Input::Parameter(number) => self.instance.values()[number],
            Input::Slot(number) => argument(number),
            _ => f64::NAN,
        };
        self.instance
            .model()
            .timing
            .first([from, to], &input, self.instance.work())
    }
}
