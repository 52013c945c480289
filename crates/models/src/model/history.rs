//! The history and the initial value.

use super::{Input, Instance, Model};
use crate::{Function, Graph, Interval, Name, Node, Real, Tape};

/// A piece of an integral is done when halving it changes no more than a few hundred roundings.
const QUADRATURE_TOLERANCE: f64 = 1e-13;
/// Halvings that are always made, since a coarse rule can agree with a finer one by symmetry.
const FEWEST_HALVINGS: u32 = 3;
/// At a kink, halving would never end.
const MOST_HALVINGS: u32 = 18;

#[derive(Debug)]
pub(super) struct Past {
    history: Vec<Option<Tape>>,
    initial: Vec<Option<Tape>>,
    /// The integrand and the two bounds of each integral that the initial values use.
    integrals: Vec<[Tape; 3]>,
}

impl Past {
    pub(super) fn new(
        graph: &Graph,
        history: &[Option<Node>],
        initial: &[Option<Node>],
        integrals: &[[Node; 3]],
    ) -> Self {
        let tape = |node: Node| graph.tape(&[node]);
        let tapes = |nodes: &[Option<Node>]| nodes.iter().map(|node| node.map(tape)).collect();
        Self {
            history: tapes(history),
            initial: tapes(initial),
            integrals: integrals.iter().map(|nodes| nodes.map(tape)).collect(),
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

    /// The history of a state at `time <= 0`. Without one, its initial value stands in.
    pub fn history(&self, state: usize, time: f64) -> Option<f64> {
        match &self.model().past.history[state] {
            Some(tape) => Some(self.evaluate_past(tape, time, &[])),
            None => self.written_initial(state),
        }
    }

    /// The value of a state at `t = 0`.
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

    fn evaluate_past(&self, tape: &Tape, time: f64, waves: &[[f64; 3]]) -> f64 {
        self.work().spend(tape.cost::<f64>());
        tape.evaluate_unbounded(|index| match Input::at(index) {
            Input::Parameter(number) => self.values()[number],
            // Nested integrals can take very long. The caller learns from the meter why there is no value.
            Input::Slot(_) if self.work().stop().is_some() => f64::NAN,
            Input::Slot(number) => {
                let [integrand, from, to] = &self.model().past_of(waves).integrals[number];
                let [from, to] = [from, to].map(|bound| self.evaluate_past(bound, 0.0, waves));
                integrate(
                    &|time| self.evaluate_past(integrand, time, waves),
                    from,
                    to,
                    0,
                )
            }
            Input::SlotRate(number, state) => waves[state][number],
            _ => time,
        })[0]
    }
}

/// Adaptive five-point Gauss-Legendre quadrature, to about rounding accuracy.
fn integrate(integrand: &impl Fn(f64) -> f64, from: f64, to: f64, depth: u32) -> f64 {
    const NODES_AND_WEIGHTS: [(f64, f64); 3] = [
        (0.0, 64.0 / 225.0),
        (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
        (0.906_179_845_938_664, 0.236_926_885_056_189_08),
    ];
    let rule = |from: f64, to: f64| {
        let (centre, radius) = (0.5 * (from + to), 0.5 * (to - from));
        let pair = |(node, weight): &(f64, f64)| {
            weight * (integrand(centre - radius * node) + integrand(centre + radius * node))
        };
        radius * NODES_AND_WEIGHTS.iter().map(pair).sum::<f64>()
    };
    let middle = 0.5 * (from + to);
    let (left, right) = (rule(from, middle), rule(middle, to));
    let is_rough =
        (left + right - rule(from, to)).abs() > QUADRATURE_TOLERANCE * (left.abs() + right.abs());
    if depth < FEWEST_HALVINGS || (depth < MOST_HALVINGS && is_rough) {
        integrate(integrand, from, middle, depth + 1) + integrate(integrand, middle, to, depth + 1)
    } else {
        left + right
    }
}
