//! The history and the initial value.

use super::quadrature::integrate;
use super::{Input, Instance, Model};
use crate::timing::Timing;
use crate::{Function, Graph, Interval, Name, Node, Real, Tape};
use lagcheck_solver::Interruption;

#[derive(Debug)]
pub(super) struct Past {
    history: Vec<Option<Tape>>,
    /// The derivatives of those.
    slopes: Vec<Option<Tape>>,
    initial: Vec<Option<Tape>>,
    /// The integrand and the two bounds of each integral that the initial values use.
    integrals: Vec<[Tape; 3]>,
    /// Of the histories, and of each integrand.
    timing: Timing,
    integrand_timings: Vec<Timing>,
}

impl Past {
    pub(super) fn new(
        graph: &mut Graph,
        history: &[Option<Node>],
        initial: &[Option<Node>],
        integrals: &[[Node; 3]],
    ) -> Self {
        let slopes: Vec<Option<Node>> = history
            .iter()
            .map(|node| node.map(|node| graph.partial(node, Input::Time.index())))
            .collect();
        let graph = &*graph;
        let tape = |node: Node| graph.tape(&[node]);
        let timing = |nodes: &[Node]| Timing::new(graph, nodes, Input::Time.index(), |_| false);
        let tapes = |nodes: &[Option<Node>]| nodes.iter().map(|node| node.map(tape)).collect();
        Self {
            history: tapes(history),
            slopes: tapes(&slopes),
            initial: tapes(initial),
            integrals: integrals.iter().map(|nodes| nodes.map(tape)).collect(),
            timing: timing(&Vec::from_iter(history.iter().flatten().copied())),
            integrand_timings: integrals.iter().map(|nodes| timing(&nodes[..1])).collect(),
        }
    }
}

/// The history `level*(1 + swing*sin(rate*t))`. The inputs of the three directions stand for these numbers.
pub(super) fn wave(graph: &mut Graph, state: usize) -> Node {
    let [level, swing, rate] =
        [0, 1, 2].map(|number| graph.input(Input::SlotRate(number, state).index()));
    let time = graph.input(Input::Time.index());
    let phase = graph.multiply(rate, time);
    let sine = graph.function(Function::Sin, phase);
    let ripple = graph.multiply(swing, sine);
    let factor = graph.add(Graph::ONE, ripple);
    graph.multiply(level, factor)
}

#[doc(hidden)]
impl Model {
    /// That of the given waves, or without any the written one.
    fn past_of(&self, waves: &[[f64; 3]]) -> &Past {
        if waves.is_empty() {
            &self.past
        } else {
            &self.sampled_past
        }
    }

    /// The parameters that the history and the initial values use.
    pub fn history_parameters(&self) -> Vec<usize> {
        let written = self.past.history.iter().chain(&self.past.initial).flatten();
        written
            .chain(self.past.integrals.iter().flatten())
            .flat_map(super::parameters::used_by)
            .collect()
    }

    /// Whether an initial value is an integral, as when it has to be compatible with the history.
    pub fn has_initial_integral(&self) -> bool {
        !self.past.integrals.is_empty()
    }
}

impl Instance {
    /// The states that cannot be simulated for want of a history. A state that is never delayed
    /// needs only an initial value.
    pub fn missing_histories(&self) -> Vec<Name> {
        let model = self.model();
        let is_delayed = |state| {
            model.slots[model.dimension()..]
                .iter()
                .any(|slot| slot.state == state)
        };
        let lacks = |&state: &usize| {
            model.past.history[state].is_none()
                && (model.past.initial[state].is_none() || is_delayed(state))
        };
        (0..model.dimension())
            .filter(lacks)
            .map(|state| model.states[state].clone())
            .collect()
    }

    /// The history of a state at `time <= 0`, counted from the start. Without one, its initial value stands in.
    pub fn history(&self, state: usize, time: f64) -> Option<f64> {
        self.written_history(state, time)
            .or_else(|| self.written_initial(state))
    }

    pub(crate) fn written_history(&self, state: usize, time: f64) -> Option<f64> {
        let tape = self.model().past.history[state].as_ref()?;
        Some(self.evaluate_past(tape, time, &[]))
    }

    pub(crate) fn history_slope(&self, state: usize, time: f64) -> f64 {
        self.model().past.slopes[state]
            .as_ref()
            .map_or(0.0, |tape| self.evaluate_past(tape, time, &[]))
    }

    pub(crate) fn has_constant_history(&self) -> bool {
        self.model()
            .past
            .history
            .iter()
            .flatten()
            .flat_map(Tape::inputs)
            .all(|input| Input::at(input) != Input::Time)
    }

    /// The value of a state at the start.
    pub fn initial(&self, state: usize) -> Option<f64> {
        self.written_initial(state)
            .or_else(|| self.history(state, 0.0))
    }

    /// An enclosure of [`Self::history`] over some times, exact if it is constant.
    #[doc(hidden)]
    pub fn enclose_history(&self, parameters: &[Real], state: usize, times: Interval) -> Real {
        match &self.model().past.history[state] {
            Some(tape) => self.enclose_past(parameters, tape, times, &[]),
            None => self.enclose_initial(parameters, state),
        }
    }

    /// An enclosure of [`Self::initial`]. That of an integral tells little more than its sign.
    #[doc(hidden)]
    pub fn enclose_initial(&self, parameters: &[Real], state: usize) -> Real {
        let past = &self.model().past;
        let tape = past.initial[state]
            .as_ref()
            .or(past.history[state].as_ref());
        tape.map_or(Real::UNDEFINED, |tape| {
            self.enclose_past(parameters, tape, Interval::ZERO, &[])
        })
    }

    /// If a state starts from an integral of the history: its value, and a rough enclosure, where each
    /// history is `level*(1 + swing*sin(rate*t))`.
    #[doc(hidden)]
    pub fn integral_after(&self, waves: &[[f64; 3]], state: usize) -> Option<(f64, Real)> {
        let tape = self.model().past_of(waves).initial[state].as_ref()?;
        let is_integral = tape
            .inputs()
            .any(|index| matches!(Input::at(index), Input::Slot(_)));
        is_integral.then(|| {
            (
                self.evaluate_past(tape, 0.0, waves),
                self.enclose_past(&self.exact_values(), tape, Interval::ZERO, waves),
            )
        })
    }

    fn enclose_past(
        &self,
        parameters: &[Real],
        tape: &Tape,
        times: Interval,
        waves: &[[f64; 3]],
    ) -> Real {
        self.work().spend(tape.cost::<Real>());
        let input = |index| match Input::at(index) {
            Input::Parameter(number) => parameters[number].clone(),
            Input::Slot(number) => {
                let [integrand, from, to] = &self.model().past_of(waves).integrals[number];
                let [from, to] = [from, to]
                    .map(|bound| self.enclose_past(parameters, bound, Interval::ZERO, waves));
                self.enclose_past(
                    parameters,
                    integrand,
                    from.interval().hull(to.interval()),
                    waves,
                ) * (to - from)
            }
            Input::SlotRate(number, state) => waves[state][number].into(),
            _ => times.into(),
        };
        tape.evaluate(input).swap_remove(0)
    }

    fn written_initial(&self, state: usize) -> Option<f64> {
        self.model().past.initial[state]
            .as_ref()
            .map(|tape| self.evaluate_past(tape, 0.0, &[]))
    }

    /// The times that no step may pass over as it reads the history.
    pub(crate) fn history_interruptions(&self, span: f64) -> Vec<Interruption> {
        let input = |index| self.past_input(Input::at(index), f64::NAN, &[]);
        self.model()
            .past
            .timing
            .all([-span, 0.0], &input, self.work())
    }

    fn evaluate_past(&self, tape: &Tape, time: f64, waves: &[[f64; 3]]) -> f64 {
        self.work().spend(tape.cost::<f64>());
        tape.evaluate_unbounded(|index| self.past_input(Input::at(index), time, waves))[0]
    }

    fn past_input(&self, input: Input, time: f64, waves: &[[f64; 3]]) -> f64 {
        match input {
            Input::Parameter(number) => self.values()[number],
            // Nested integrals can take very long. The caller learns from the meter why there is no value.
            Input::Slot(_) if self.work().stop().is_some() => f64::NAN,
            Input::Slot(number) => self.integral(number, waves),
            Input::SlotRate(number, state) => waves[state][number],
            _ => time,
        }
    }

    fn integral(&self, number: usize, waves: &[[f64; 3]]) -> f64 {
        let past = self.model().past_of(waves);
        let [integrand, from, to] = &past.integrals[number];
        let [from, to] = [from, to].map(|bound| self.evaluate_past(bound, 0.0, waves));
        let input = |index| self.past_input(Input::at(index), f64::NAN, waves);
        let cuts = past.integrand_timings[number].cuts([from, to], &input, self.work());
        let sign = if to < from { -1.0 } else { 1.0 };
        sign * integrate(&|time| self.evaluate_past(integrand, time, waves), &cuts)
    }
}
