//! The equations where each slot has its own value, as along a solution. A mean is taken for the value in it.

use crate::memory::Spread;
use crate::model::{Impulse, Input};
use crate::{Instance, Interval, Jet, Node, Scalar, Tape};

#[doc(hidden)]
impl Instance {
    pub(crate) fn input_at<S: Scalar>(
        &self,
        input: Input,
        parameters: &[S],
        time: &S,
        slots: &[S],
    ) -> S {
        match input {
            Input::Parameter(number) => parameters[number].clone(),
            Input::Slot(number) => slots[number].clone(),
            Input::Age => S::integer(1) / S::integer(2),
            _ => time.clone(),
        }
    }

    /// The slot of a slope is given the values of its state.
    pub(crate) fn input_at_any_time<S: Scalar + From<Interval>>(
        &self,
        input: Input,
        parameters: &[S],
        slots: &[S],
    ) -> S {
        match input {
            // Only a state with a single value has no slope.
            Input::Slot(number) if self.model().reads_slope(number) => {
                (slots[number].clone() - slots[number].clone())
                    * Interval::new(f64::NEG_INFINITY, f64::INFINITY).into()
            }
            Input::Age => Interval::new(0.0, 1.0).into(),
            _ => self.input_at(
                input,
                parameters,
                &Interval::new(0.0, f64::INFINITY).into(),
                slots,
            ),
        }
    }

    pub fn field_at_slots<S: Scalar>(&self, parameters: &[S], time: S, slots: &[S]) -> Vec<S> {
        let tape = &self.model().field_tape;
        self.work().spend(tape.cost::<S>());
        tape.evaluate(|index| self.input_at(Input::at(index), parameters, &time, slots))
    }

    /// The equations over all times from the start on, given the values that each slot's state takes where it is read.
    pub fn field_at_any_time<S: Scalar + From<Interval>>(
        &self,
        parameters: &[S],
        slots: &[S],
    ) -> Vec<S> {
        let model = self.model();
        // The field at a constant state lets means cancel that differ along a solution.
        let tape = if model.means.is_empty() {
            &model.field_tape
        } else {
            &model.motion().tape
        };
        self.at_any_time(tape, parameters, slots)
            .into_iter()
            .take(model.dimension())
            .collect()
    }

    fn at_any_time<S: Scalar + From<Interval>>(
        &self,
        tape: &Tape,
        parameters: &[S],
        slots: &[S],
    ) -> Vec<S> {
        let evaluate = |tape: &Tape, means: &[S]| {
            self.work().spend(tape.cost::<S>());
            tape.evaluate(|index| match Input::at(index) {
                Input::Mean(number) => means[number].clone(),
                input => self.input_at_any_time(input, parameters, slots),
            })
        };
        let mut means = Vec::new();
        for number in 0..self.model().means.len() {
            means.extend(evaluate(
                &self.model().motion().integrands[number].0,
                &means,
            ));
        }
        evaluate(tape, &means)
    }

    /// Whether the condition of an event can change while the states stay within a region.
    pub fn may_trigger(&self, parameters: &[Interval], region: &[Interval]) -> bool {
        let (model, slots) = (
            self.model(),
            self.slot_delays()
                .map(|(state, _)| region[state])
                .collect::<Vec<_>>(),
        );
        let conditions: Vec<Node> = model
            .impulses
            .iter()
            .filter_map(Impulse::condition)
            .collect();
        self.at_any_time(&model.graph.tape(&conditions), parameters, &slots)
            .iter()
            .any(|value| !value.is_defined() || value.contains(0.0) && value.contains(1.0))
    }

    /// It is not extended by continuity.
    pub fn jet_at_time(&self, time: f64, slots: &[f64]) -> Jet<f64> {
        let tape = &self.model().jet_tape;
        self.work().spend(tape.cost::<f64>());
        self.jet_of(
            tape.evaluate(|index| self.input_at(Input::at(index), self.values(), &time, slots)),
        )
    }

    /// For autonomous equations.
    pub fn jet_over_slots(&self, parameters: &[Interval], slots: &[Interval]) -> Jet<Interval> {
        let tape = &self.model().jet_tape;
        self.work().spend(tape.cost::<Interval>());
        self.model().split(
            tape.evaluate(|index| {
                self.input_at(Input::at(index), parameters, &Interval::ZERO, slots)
            }),
        )
    }

    /// For each slot, the state that it reads and how long ago: infinity, unless that is one constant.
    pub fn slot_delays(&self) -> impl Iterator<Item = (usize, f64)> {
        let delay = |number: usize| match &self.model().delays.distinct[number] {
            delay if delay.is_constant() => self.delays()[number],
            _ => f64::INFINITY,
        };
        self.model()
            .slots()
            .iter()
            .map(move |slot| (slot.state, slot.delay.map_or(0.0, delay)))
    }

    /// The slots at a constant state.
    pub fn steady_slots<S: Scalar>(&self, state: &[S]) -> Vec<S> {
        let slots = 0..self.model().slots().len();
        slots
            .map(|slot| {
                self.model()
                    .steady_input(Input::Slot(slot).index(), &[], state)
            })
            .collect()
    }

    /// A typical age of a slot, given the values of the slots before it. The others may be anything.
    pub fn typical_age(&self, slot: usize, time: f64, slots: &[f64]) -> f64 {
        let (model, Some(number)) = (self.model(), self.model().slots()[slot].delay) else {
            return 0.0;
        };
        let tape = &model.length_tape;
        self.work().spend(tape.cost::<f64>());
        let lengths =
            tape.evaluate(|index| self.input_at(Input::at(index), self.values(), &time, slots));
        let earlier = model.delays.distinct[..number]
            .iter()
            .flat_map(|delay| delay.spread.numbers())
            .count();
        let mut numbers = lengths[model.delays.distinct.len() + earlier..].iter();
        lengths[number]
            + match model.delays.distinct[number]
                .spread
                .map(|_| numbers.next().copied().unwrap_or(0.0))
            {
                Spread::Point => 0.0,
                Spread::Window { width, .. } => 0.5 * width,
                Spread::Gamma { scale, shape } => scale * shape,
            }
    }

    /// The outputs, given the solver's readings. `reading` also gets the state that one is of, if it is of one.
    pub fn outputs<S: Scalar>(
        &self,
        parameters: &[S],
        time: S,
        reading: impl Fn(usize, Option<usize>) -> S,
    ) -> Vec<S> {
        let model = self.model();
        model.output_tape.evaluate(|index| match Input::at(index) {
            Input::Slot(number) => reading(number, Some(model.slots()[number].state)),
            Input::Mean(number) => reading(model.slots().len() + number, None),
            input => self.input_at(input, parameters, &time, &[]),
        })
    }
}
