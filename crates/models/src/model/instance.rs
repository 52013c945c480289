//! A model at given parameter values.

use super::parameters::Parameters;
use super::{Input, Jet, Model};
use crate::{Interval, ParameterError, Real, Scalar, Tape, Work};
use std::sync::Arc;

/// The work of carrying one parameter over to a new instance.
const PARAMETER_COST: u64 = 40;

/// A model with a value for each parameter. It is immutable, so nothing carries over from one
/// point of a sweep to the next.
#[derive(Clone, Debug)]
pub struct Instance {
    model: Arc<Model>,
    /// The values of the parameters that are not pinned, which may follow other parameters.
    pub(super) rules: Arc<Parameters>,
    pub(super) pinned: Vec<Option<Real>>,
    values: Vec<f64>,
    delays: Vec<f64>,
    /// What evaluations are charged to, here and in every instance made from this one.
    work: Work,
}

impl Instance {
    pub(super) fn at_defaults(model: Arc<Model>) -> Result<Self, ParameterError> {
        let exact = model.parameters.resolve::<Real>(|_| None);
        // Other values keep their formula, which says more than an enclosure does.
        let pin = |(number, value): (usize, Real)| {
            let is_constant = model.parameters.dependencies(number).next().is_none();
            (is_constant && value.exact().is_some()).then_some(value)
        };
        let pinned = exact.into_iter().enumerate().map(pin).collect();
        Self::new(
            Arc::clone(&model),
            Arc::clone(&model.parameters),
            pinned,
            |_| None,
        )
    }

    /// `known` spares converting a pinned value whose float is at hand.
    fn new(
        model: Arc<Model>,
        rules: Arc<Parameters>,
        pinned: Vec<Option<Real>>,
        known: impl Fn(usize) -> Option<f64>,
    ) -> Result<Self, ParameterError> {
        let float = |number: usize| {
            pinned[number]
                .as_ref()
                .map(|value| known(number).unwrap_or_else(|| value.to_f64()))
        };
        let values = rules.resolve(float);
        if let Some(number) = values.iter().position(|value| !value.is_finite()) {
            return Err(model.not_finite(number));
        }
        let mut delays = model.delays_in(&values);
        let mut instance = Self {
            model,
            rules,
            pinned,
            values,
            delays: Vec::new(),
            work: Work::default(),
        };
        for (number, delay) in delays.iter_mut().enumerate() {
            if !(0.0..f64::INFINITY).contains(delay) {
                *delay = instance.exact_delay(number)?;
            }
        }
        instance.delays = delays;
        instance.check_limits()?;
        Ok(instance)
    }

    /// The same values in another model with the same parameters.
    pub(super) fn with_model(&self, model: Arc<Model>) -> Result<Self, ParameterError> {
        Ok(
            Self::new(model, Arc::clone(&self.rules), self.pinned.clone(), |_| {
                None
            })?
            .metered(&self.work),
        )
    }

    /// The value of a tape that reads only parameters.
    pub(crate) fn constant(&self, tape: &Tape) -> f64 {
        tape.evaluate(|index| self.model.steady_input(index, &self.values, &[]))[0]
    }

    /// The initial time. The solver and the analysis count time from there.
    pub fn start(&self) -> Real {
        let values = std::cell::LazyCell::new(|| self.exact_values());
        self.model
            .start_tape
            .evaluate(|index| self.model.steady_input(index, &values, &[]))
            .swap_remove(0)
    }

    /// Rounding can take a delay such as `a - b - c` just below its true value of zero.
    fn exact_delay(&self, number: usize) -> Result<f64, ParameterError> {
        let (model, values) = (&self.model, self.exact_values());
        let delay = &model.delays_in(&values)[number];
        let term = &model.delays.distinct[number].term;
        let (value, span, term) = (delay.to_f64(), term.span.clone(), term.to_string());
        if !value.is_finite() {
            Err(ParameterError::UndefinedDelay { term, span })
        } else if delay.interval().hi() < 0.0 {
            Err(ParameterError::NegativeDelay { term, value, span })
        } else {
            Ok(value.max(0.0))
        }
    }

    /// The same model with some parameters, given by number, set to other values.
    pub fn with(
        &self,
        changes: impl IntoIterator<Item = (usize, Real)>,
    ) -> Result<Self, ParameterError> {
        let mut pinned = self.pinned.clone();
        let mut known: Vec<Option<f64>> = self.values.iter().copied().map(Some).collect();
        for (number, value) in changes {
            (pinned[number], known[number]) = (Some(value), None);
        }
        self.work.spend(PARAMETER_COST * (4 + known.len() as u64));
        Ok(Self {
            work: self.work.clone(),
            ..Self::new(
                Arc::clone(&self.model),
                Arc::clone(&self.rules),
                pinned,
                |number| known[number],
            )?
        })
    }

    /// The same instance, with its work charged to another meter.
    #[doc(hidden)]
    pub fn metered(&self, work: &Work) -> Self {
        Self {
            work: work.clone(),
            ..self.clone()
        }
    }

    #[doc(hidden)]
    pub fn work(&self) -> &Work {
        &self.work
    }

    /// [`Work::within`] for the instance's meter.
    #[doc(hidden)]
    pub fn within<T>(&self, most: u64, action: impl FnOnce(&Self) -> T) -> T {
        self.work.within(most, |part| action(&self.metered(part)))
    }

    /// [`Model::field`], charged to the meter.
    #[doc(hidden)]
    pub fn field_in<S: Scalar>(&self, parameters: &[S], state: &[S]) -> Vec<S> {
        self.work.spend(self.model.field_tape.cost::<S>());
        self.model.field(parameters, state)
    }

    /// Whether some part of the equations is too small for floats where every state is 1, as `exp(-1000)` is.
    #[doc(hidden)]
    pub fn has_underflowed_term(&self) -> bool {
        let (parameters, ones) = (
            self.enclosed_values(),
            vec![Interval::point(1.0); self.model.dimension()],
        );
        let steps = self
            .model
            .field_tape
            .steps(|index| self.model.steady_input(index, &parameters, &ones));
        steps
            .iter()
            .any(|value| !value.is_zero() && value.magnitude() < f64::MIN_POSITIVE)
    }

    /// [`Model::jet`], charged to the meter.
    #[doc(hidden)]
    pub fn jet_in<S: Scalar>(&self, parameters: &[S], state: &[S]) -> Jet<S> {
        self.work.spend(self.model.jet_tape.cost::<S>());
        self.model.jet(parameters, state)
    }

    /// [`Model::jet_rate`], charged to the meter.
    #[doc(hidden)]
    pub fn jet_rate_in<S: Scalar>(
        &self,
        parameters: &[S],
        state: &[S],
        parameter_rates: &[S],
        state_rates: &[S],
    ) -> Jet<S> {
        self.work.spend(self.model.variation_tape().cost::<S>());
        self.model
            .jet_rate(parameters, state, parameter_rates, state_rates)
    }

    /// The same model with one parameter set to a float.
    pub fn with_value(&self, parameter: usize, value: f64) -> Result<Self, ParameterError> {
        self.with([(parameter, value.into())])
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// The values, exact where they were written so.
    pub fn exact_values(&self) -> Vec<Real> {
        self.values_in(|_, value| value.clone())
    }

    /// Enclosures of the values.
    pub fn enclosed_values(&self) -> Vec<Interval> {
        self.exact_values().iter().map(Real::interval).collect()
    }

    /// Enclosures of the values while one parameter ranges over an interval.
    pub fn enclosed_values_over(&self, parameter: usize, range: Interval) -> Vec<Interval> {
        let pinned = |number: usize| self.pinned[number].as_ref().map(Real::interval);
        self.rules.resolve(|number| {
            if number == parameter {
                Some(range)
            } else {
                pinned(number)
            }
        })
    }

    /// How fast each of `values` moves when `parameter` moves at rate 1.
    pub fn parameter_rates<S: Scalar>(&self, values: &[S], parameter: usize) -> Vec<S> {
        self.rules
            .rates(values, parameter, |number| self.pinned[number].is_some())
    }

    /// The distinct delays. One that is distributed has its least age here, and one that varies zero.
    pub fn delays(&self) -> &[f64] {
        &self.delays
    }

    pub fn max_delay(&self) -> f64 {
        self.delays.iter().copied().fold(0.0, f64::max)
    }

    /// [`Model::field`] in floating point, extended by continuity and safe from overflow in its parts.
    pub fn field(&self, state: &[f64]) -> Vec<f64> {
        self.field_at_time(0.0, state)
    }

    /// [`Self::field`] for equations that depend on time.
    #[doc(hidden)]
    pub fn field_at_time(&self, time: f64, state: &[f64]) -> Vec<f64> {
        self.evaluate_extended(&self.model.field_tape, |index| match Input::at(index) {
            Input::Time => time,
            _ => self.model.steady_input(index, &self.values, state),
        })
    }

    /// [`Model::jet`] in floating point, as [`Self::field`]. A partial that does not exist is NaN.
    pub fn jet(&self, state: &[f64]) -> Jet<f64> {
        self.jet_from(|index| self.model.steady_input(index, &self.values, state))
    }

    /// [`Self::jet`] where each slot has its own value.
    pub fn jet_at_slots(&self, slots: &[f64]) -> Jet<f64> {
        self.jet_from(|index| self.slot_input(index, slots))
    }

    fn jet_from(&self, input: impl Fn(usize) -> f64) -> Jet<f64> {
        let tape = &self.model.jet_tape;
        self.jet_of(if self.is_on_jump(&input) {
            tape.evaluate(input)
        } else {
            self.evaluate_extended(tape, input)
        })
    }

    /// The jet, given the outputs of its tape.
    pub(crate) fn jet_of(&self, outputs: Vec<f64>) -> Jet<f64> {
        let mut jet = self.model.split(outputs);
        for ((delay, own), checked) in jet
            .delays
            .iter_mut()
            .zip(&self.model.delays.distinct)
            .zip(&self.delays)
        {
            *delay = if own.varies { *delay } else { *checked };
        }
        jet
    }

    fn slot_input(&self, index: usize, slots: &[f64]) -> f64 {
        match Input::at(index) {
            Input::Slot(number) => slots[number],
            _ => self.model.steady_input(index, &self.values, &[]),
        }
    }

    /// [`Model::jet_rate`] in floating point, as `parameter` moves at rate 1.
    pub fn jet_rate(&self, state: &[f64], parameter: usize, state_rates: &[f64]) -> Jet<f64> {
        let rates = self.parameter_rates(&self.values, parameter);
        self.jet_rate_from(|index| {
            self.model
                .moving_input(index, [&self.values, state, &rates, state_rates])
        })
    }

    /// The rate of change of [`Self::jet_at_slots`] as `parameter` moves and the slots stay.
    pub fn jet_rate_at_slots(&self, slots: &[f64], parameter: usize) -> Jet<f64> {
        let rates = self.parameter_rates(&self.values, parameter);
        self.jet_rate_from(|index| match Input::at(index) {
            Input::ParameterRate(number) => rates[number],
            _ => self.slot_input(index, slots),
        })
    }

    fn jet_rate_from(&self, input: impl Fn(usize) -> f64) -> Jet<f64> {
        self.model
            .split(self.evaluate_extended(self.model.variation_tape(), input))
    }

    /// The second or third derivative of the equations at a constant state, applied to two or three
    /// directions, each with a component for every slot.
    pub fn multilinear<const ORDER: usize>(
        &self,
        state: &[f64],
        directions: [&[f64]; ORDER],
    ) -> Vec<f64> {
        self.evaluate_extended(self.form_tape::<ORDER>(), |index| match Input::at(index) {
            Input::SlotRate(direction, slot) => directions[direction][slot],
            _ => self.model.steady_input(index, &self.values, state),
        })
    }

    /// [`Self::multilinear`] over enclosures of the parameters and the state.
    #[doc(hidden)]
    pub fn enclose_multilinear<const ORDER: usize>(
        &self,
        parameters: &[Interval],
        state: &[Interval],
        directions: [&[f64]; ORDER],
    ) -> Vec<Interval> {
        let tape = self.form_tape::<ORDER>();
        self.work.spend(tape.cost::<Interval>());
        tape.evaluate(|index| match Input::at(index) {
            Input::SlotRate(direction, slot) => Interval::point(directions[direction][slot]),
            _ => self.model.steady_input(index, parameters, state),
        })
    }

    fn form_tape<const ORDER: usize>(&self) -> &Tape {
        const { assert!(ORDER == 2 || ORDER == 3) };
        &self.model.form_tapes()[ORDER - 2]
    }
}
