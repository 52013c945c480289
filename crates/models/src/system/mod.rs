//! A model in the form that the solver integrates.

mod choice;
mod circular;
mod compile;
mod fading;
mod history;
mod jump;
mod kernel;
mod mean;
mod motion;
mod quadrature;
mod schedule;
mod slots;
#[cfg(test)]
mod tests;

pub use history::MissingHistory;
pub(crate) use motion::Motion;

use crate::graph::Op;
use crate::model::Input;
use crate::number::Rounded;
use crate::timing::Outlook;
use crate::{Binary, Domain, Function, Instance, Real};
use compile::{Compiler, compile};
use kernel::{FIRST_SLOT, Kernel, ONE, Source, TIME, Term};
use lagcheck_solver::{
    Error, Gauge, Interruption, LANES, Lag, Lanes, Memory, Points, Quantity, System, Track,
};
use mean::Averager;
use schedule::Appointment;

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
    /// The register of each slot, and then of each mean.
    registers: Vec<usize>,
    memory: Option<Memory>,
    outlook: Outlook,
    /// One for each of the model's impulses.
    appointments: Vec<Appointment>,
    /// When the last of them happened.
    jumped_at: f64,
    /// For each state, the float that an event last gave it, and what is known of the true value.
    set_values: Vec<Option<(f64, Real)>>,
}

/// The place of a slot or a mean among both.
fn place(instance: &Instance, input: Input) -> Option<usize> {
    match input {
        Input::Slot(number) => Some(number),
        Input::Mean(number) => Some(instance.model().slots().len() + number),
        _ => None,
    }
}

impl Instance {
    /// The equations, ready for the solver. This is cheap enough to call for every parameter set.
    pub fn system(&self) -> ModelSystem<'_> {
        let (model, motion) = (self.model(), self.model().motion());
        let (mut lags, mut memory) = (Vec::new(), Memory::default());
        let mut registers = vec![ONE; model.slots().len() + model.means.len()];
        for (slot, (state, delay)) in self
            .slot_delays()
            .enumerate()
            .filter(|(_, (_, delay))| delay.is_finite())
        {
            registers[slot] = FIRST_SLOT + slot.min(model.dimension()) + lags.len();
            lags.extend((slot >= model.dimension()).then_some(Lag { state, delay }));
        }
        let kernel = compile(
            self,
            &motion.tape,
            Compiler::new(model.dimension(), lags.len()),
            Input::is_solution,
            &motion.is_watched,
            |compiler, input, terms| {
                let term = |node| terms[motion.steps[&node].index()];
                let shift = |slot: usize| {
                    model
                        .delay_of(slot)
                        .map_or(Term::constant(0.0), |delay| term(delay.node))
                };
                let known = |input| {
                    Term::register(place(self, input).map_or(ONE, |place| registers[place]))
                };
                let source = match input {
                    Input::Slot(slot) if registers[slot] == ONE => {
                        let quantity = Quantity {
                            state: model.slots()[slot].state,
                            is_slope: model.reads_slope(slot),
                        };
                        memory.tracks.push(Track {
                            state: quantity.state,
                            smoothing: f64::from(!quantity.is_slope),
                        });
                        Source::Point {
                            quantity,
                            delay: shift(slot),
                            track: memory.tracks.len() - 1,
                        }
                    }
                    Input::Mean(number) => Source::Mean(Box::new(Averager::new(
                        self,
                        number,
                        model.means[number].spread.map(|node| term(*node)),
                        &mut memory,
                        known,
                        shift,
                    ))),
                    _ => return known(input),
                };
                let own = compiler.stage(source);
                place(self, input)
                    .into_iter()
                    .for_each(|place| registers[place] = own.factors[0]);
                own
            },
        );
        let mut conditions = kernel.outputs[model.dimension()..].iter().copied();
        let appointment =
            |impulse| Appointment::new(self.trigger(impulse), || conditions.next().unwrap_or(ONE));
        let appointments = model.impulses.iter().map(appointment).collect();
        let memory = (!memory.tracks.is_empty() || !model.means.is_empty()).then_some(memory);
        ModelSystem {
            instance: self,
            lags,
            kernel,
            registers,
            memory,
            outlook: Outlook::default(),
            appointments,
            jumped_at: f64::NAN,
            set_values: vec![
                None;
                if model.has_events() {
                    model.dimension()
                } else {
                    0
                }
            ],
        }
    }

    /// What one call of [`System::derivative`] costs, in units of [`Work`](crate::Work).
    #[doc(hidden)]
    pub fn derivative_cost(&self) -> u64 {
        /// The lanes share each arithmetic instruction, but each calls the maths library.
        const ARITHMETIC: u64 = 2;
        const LIBRARY_CALL: u64 = 15 * LANES as u64;
        let cost = |op: &Op| match op {
            Op::Function(Function::Sin | Function::Cos, _) => LIBRARY_CALL / 2,
            Op::Function(..) | Op::Binary(Binary::Power, ..) => LIBRARY_CALL,
            Op::Input(_)
            | Op::Constant(_)
            | Op::Negate(_)
            | Op::PowerInteger(..)
            | Op::Binary(..) => ARITHMETIC,
        };
        let recalled = self
            .slot_delays()
            .filter(|(_, delay)| delay.is_infinite())
            .count() as u64;
        self.model().motion().tape.ops.iter().map(cost).sum::<u64>() + 2 * LIBRARY_CALL * recalled
    }
}

impl ModelSystem<'_> {
    /// The same for a run that takes over from another after a whole number of periods of the forcing.
    #[doc(hidden)]
    #[must_use]
    pub fn taking_over(mut self) -> Self {
        self.appointments
            .iter_mut()
            .for_each(Appointment::take_over);
        self
    }

    /// An input of the model's tapes in one lane of the last run.
    fn input(&self, index: usize, lane: usize) -> f64 {
        match Input::at(index) {
            Input::Parameter(number) => self.instance.values()[number],
            input => {
                self.kernel.registers
                    [place(self.instance, input).map_or(TIME, |place| self.registers[place])]
                .0[lane]
            }
        }
    }

    /// Every step of the equations at the last point, if the solution has these errors there.
    fn steps_with_errors(&self, relative: f64, absolute: f64) -> Vec<Rounded> {
        let tape = &self.instance.model().motion().tape;
        self.instance.work().spend(4 * tape.cost::<f64>());
        tape.steps(|index| {
            let value = self.input(index, LANES - 1);
            let error = match Input::at(index) {
                Input::Parameter(_) => 0.0,
                Input::Time => f64::EPSILON * value,
                _ => relative * value.abs() + absolute,
            };
            Rounded { value, error }
        })
    }

    /// Evaluates again, by continuity and without intermediate overflow, where the kernel failed.
    #[cold]
    fn repair(&self, out: &mut [Lanes]) {
        let tape = &self.instance.model().motion().tape;
        for lane in 0..LANES {
            if out.iter().all(|values| values.0[lane].is_finite()) {
                continue;
            }
            let repaired = self
                .instance
                .evaluate_extended(tape, |index| self.input(index, lane));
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
        self.kernel.run(self.instance, points, out);
        self.appointments
            .iter_mut()
            .for_each(|own| own.glance(&self.kernel.registers));
        if !Lanes::all_finite(out) {
            self.repair(out);
        }
    }

    fn is_nonnegative(&self) -> bool {
        self.instance.model().domain() == Domain::Nonnegative
    }

    fn gauges(&self, visit: &mut dyn FnMut(Gauge)) {
        self.kernel.gauges().for_each(visit);
    }

    fn interruption(&mut self, from: f64, to: f64) -> Option<Interruption> {
        if self.appointments.is_empty() && self.instance.model().timing.is_empty() {
            return None;
        }
        let (timing, mut outlook) = (
            &self.instance.model().timing,
            std::mem::take(&mut self.outlook),
        );
        let event = self
            .appointments
            .iter()
            .filter_map(Appointment::next)
            .filter(|time| *time <= to)
            .reduce(f64::min);
        let input = |index| match Input::at(index) {
            // A slot within a mean has no one value.
            input if input == Input::Age || self.instance.model().is_passing(input) => f64::NAN,
            _ => self.input(index, LANES - 1),
        };
        let found = timing.first(
            &mut outlook,
            [from, event.unwrap_or(to)],
            &input,
            self.instance.work(),
        );
        self.outlook = outlook;
        found
            .filter(|found| {
                event.is_none_or(|event| found.time() < event * (1.0 - 2.0 * schedule::ROUNDING))
            })
            .or(event.map(Interruption::Kink))
    }

    fn memory(&self) -> Option<&Memory> {
        self.memory.as_ref()
    }

    fn switches(&self, visit: &mut dyn FnMut(Lanes, [f64; 2])) {
        self.kernel
            .choices()
            .for_each(|choice| visit(choice.lead, choice.range()));
    }

    fn is_jump(&self, index: usize) -> bool {
        self.kernel
            .choices()
            .nth(index)
            .is_some_and(choice::Choice::is_jump)
    }

    fn switch_errors(&self, relative: f64, absolute: f64) -> Vec<f64> {
        let steps = self.steps_with_errors(relative, absolute);
        let errors = self.kernel.choices().map(|choice| {
            choice
                .steps
                .iter()
                .map(|step| steps[step.index()].error)
                .sum::<f64>()
        });
        errors
            .map(|error| if error.is_finite() { error } else { 0.0 })
            .collect()
    }

    fn delay_error(&self, relative: f64, absolute: f64) -> f64 {
        let steps = self.steps_with_errors(relative, absolute);
        let errors = self
            .instance
            .model()
            .motion()
            .lengths
            .iter()
            .map(|step| steps[step.index()].error);
        errors.filter(|error| error.is_finite()).fold(0.0, f64::max)
    }

    fn switch(&mut self, index: usize, is_upward: bool, value: f64) {
        self.kernel
            .choices_mut()
            .nth(index)
            .into_iter()
            .for_each(|choice| choice.switch(is_upward, value));
    }

    fn react(&mut self, time: f64, state: &mut [f64], errors: &mut [f64]) -> Result<bool, Error> {
        if self.kernel.choices_mut().any(choice::Choice::take_bound) {
            return Ok(true);
        }
        // Every condition sees what holds before any event at this time.
        for appointment in &mut self.appointments {
            appointment.look(time, self.jumped_at == time, &self.kernel.registers)?;
        }
        let due = self
            .appointments
            .iter_mut()
            .enumerate()
            .find_map(|(number, own)| Some((number, own.take_due(time)?)));
        if let Some((number, count)) = due {
            self.jump(number, count, time, state, errors)?;
            self.jumped_at = time;
        }
        Ok(due.is_some())
    }

    fn rounding(&self, step: f64, out: &mut [f64]) {
        let (model, steps) = (
            self.instance.model(),
            self.steps_with_errors(f64::EPSILON, 0.0),
        );
        out.iter_mut()
            .zip(&model.motion().tape.outputs)
            .for_each(|(noise, output)| *noise = step * steps[output.index()].error);
        // A state that damps itself forgets the noise sooner than the step ends.
        let jet = self
            .instance
            .jet_at_time(self.input(Input::Time.index(), LANES - 1), &self.readings());
        for (entry, partial) in model
            .entries()
            .iter()
            .zip(jet.partials)
            .filter(|(entry, _)| model.slots()[entry.slot].state == entry.row)
        {
            out[entry.row] /= 1.0
                + step
                    * if model.reads_slope(entry.slot) {
                        0.0
                    } else {
                        (-partial).max(0.0)
                    };
        }
    }

    fn readings(&self) -> Vec<f64> {
        self.registers
            .iter()
            .map(|register| self.kernel.registers[*register].0[LANES - 1])
            .collect()
    }
}
