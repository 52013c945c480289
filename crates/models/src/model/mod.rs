//! A system of delay equations, compiled once with its exact derivatives.

mod compile;
mod events;
mod extension;
mod history;
mod instance;
mod jumps;
mod kinds;
mod limits;
mod parameters;
mod quadrature;
mod scope;
mod ties;

pub use events::Event;
pub(crate) use events::{Impulse, Trigger};
pub use instance::Instance;
pub use kinds::Signal;
pub(crate) use scope::Reader;

use crate::memory::{Delays, Mean, Spread};
use crate::system::Motion;
use crate::timing::Timing;
use crate::{Definitions, Expr, Graph, Name, Node, ParameterError, Scalar, Span, Tape};
use history::Past;
use parameters::Parameters;
use std::sync::{Arc, OnceLock};

/// Where the states may lie.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Domain {
    #[default]
    Real,
    Nonnegative,
}

/// `name: value`, as in a list of equations or parameters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Binding {
    pub name: Name,
    /// Where the name is written.
    pub span: Span,
    pub value: Expr,
}

impl Binding {
    pub fn new(name: Name, span: Span, value: Expr) -> Self {
        Self { name, span, value }
    }
}

/// A model as written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ModelSource {
    /// Each state with its derivative.
    pub equations: Vec<Binding>,
    pub parameters: Vec<Binding>,
    pub history: Vec<Binding>,
    pub initial: Vec<Binding>,
    pub domain: Domain,
    pub definitions: Arc<Definitions>,
    /// The initial time; 0 when absent. The solver and the analysis count time from there.
    pub start: Option<Expr>,
    pub events: Vec<Event>,
    /// Expressions to be read off a solution.
    #[doc(hidden)]
    pub outputs: Vec<Expr>,
}

/// A state read at a time: the present (`delay` is `None`), or one of the model's delays ago.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub state: usize,
    pub delay: Option<usize>,
}

/// A partial derivative that is not identically zero: of equation `row`, by slot number `slot`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub row: usize,
    pub slot: usize,
}

/// What an input of a model's tapes stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    Time,
    Parameter(usize),
    Slot(usize),
    /// The change of a parameter along a direction.
    ParameterRate(usize),
    /// The change of a slot along the first, second or third direction.
    SlotRate(usize, usize),
    /// A mean over the past, by its number.
    Mean(usize),
    /// The variable within one.
    Age,
    /// What an integrand reads, until its spread is known.
    Passing(usize),
}

impl Input {
    /// A power of two, so that an index comes apart without a division.
    const KINDS: usize = 16;

    pub(crate) fn is_solution(self) -> bool {
        matches!(self, Self::Slot(_) | Self::Mean(_))
    }

    pub(crate) fn index(self) -> usize {
        let (kind, number) = match self {
            Self::Time => (0, 0),
            Self::Parameter(number) => (1, number),
            Self::Slot(number) => (2, number),
            Self::ParameterRate(number) => (3, number),
            Self::SlotRate(direction, number) => (4 + direction, number),
            Self::Mean(number) => (7, number),
            Self::Age => (8, 0),
            Self::Passing(number) => (9, number),
        };
        number * Self::KINDS + kind
    }

    #[inline]
    pub(crate) fn at(index: usize) -> Self {
        let number = index / Self::KINDS;
        match index % Self::KINDS {
            0 => Self::Time,
            1 => Self::Parameter(number),
            2 => Self::Slot(number),
            3 => Self::ParameterRate(number),
            7 => Self::Mean(number),
            8 => Self::Age,
            9 => Self::Passing(number),
            kind => Self::SlotRate(kind - 4, number),
        }
    }
}

/// The right-hand side and its non-zero partial derivatives at a constant state, or their rates of
/// change along a direction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Jet<S> {
    pub field: Vec<S>,
    /// In the order of [`Model::entries`].
    pub partials: Vec<S>,
    /// Of a distributed delay, the least age.
    pub delays: Vec<S>,
    /// One for each delay, unless none is distributed.
    #[doc(hidden)]
    pub spreads: Vec<Spread<S>>,
}

impl<S> Jet<S> {
    /// The delays, and the numbers of their spreads.
    #[doc(hidden)]
    pub fn lengths(&self) -> impl Iterator<Item = &S> {
        self.delays
            .iter()
            .chain(self.spreads.iter().flat_map(Spread::numbers))
    }
}

/// A compiled model. [`Instance`] pairs it with parameter values.
#[derive(Debug)]
pub struct Model {
    source: ModelSource,
    states: Vec<Name>,
    parameter_names: Vec<Name>,
    parameters: Arc<Parameters>,
    slots: Vec<Slot>,
    entries: Vec<Entry>,
    pub(crate) delays: Delays,
    has_slopes: bool,
    pub(crate) means: Vec<Mean>,
    /// The delayed slots and the means, each after those that it depends on.
    pub(crate) readings: Vec<Input>,
    pub(crate) impulses: Vec<Impulse>,
    limits: Vec<limits::Limit>,
    start_tape: Tape,
    pub(crate) output_tape: Tape,
    pub(crate) graph: Graph,
    /// As written. Everywhere else a mean is the value in it, as it is at a constant state.
    pub(crate) equations: Vec<Node>,
    pub(crate) motion: OnceLock<Motion>,
    /// The equations, then the partial derivatives, the delays and their spreads.
    jet_nodes: Vec<Node>,
    pub(crate) field_tape: Tape,
    pub(crate) timing: Timing,
    /// Of the waves in the equations, if time appears nowhere else.
    pub(crate) frequencies: Option<Tape>,
    /// Undefined on a jump that the solution moves, if there is any.
    jump_tape: Option<Tape>,
    piece_tape: Tape,
    /// Evaluates `jet_nodes`.
    pub(crate) jet_tape: Tape,
    /// With zero for those that vary.
    delay_tape: Tape,
    /// The delays and their spreads.
    pub(crate) length_tape: Tape,
    variation_tape: OnceLock<Tape>,
    form_tapes: OnceLock<[Tape; 2]>,
    past: Past,
    /// The initial values after histories that are waves.
    sampled_past: Past,
}

impl Model {
    pub fn source(&self) -> &ModelSource {
        &self.source
    }

    pub fn states(&self) -> &[Name] {
        &self.states
    }

    pub fn dimension(&self) -> usize {
        self.states.len()
    }

    pub fn domain(&self) -> Domain {
        self.source.domain
    }

    pub fn parameters(&self) -> &[Name] {
        &self.parameter_names
    }

    pub fn state_index(&self, name: &Name) -> Option<usize> {
        self.states.iter().position(|state| state == name)
    }

    pub fn parameter_index(&self, name: &Name) -> Option<usize> {
        self.parameters()
            .iter()
            .position(|parameter| parameter == name)
    }

    /// The parameters that a parameter's written value refers to.
    pub fn parameter_dependencies(&self, parameter: usize) -> Vec<usize> {
        self.parameters.dependencies(parameter).collect()
    }

    /// The parameters that appear in the equations, outside the delays.
    pub fn coefficient_parameters(&self) -> Vec<usize> {
        parameters::used_by(&self.field_tape).collect()
    }

    /// The parameters that appear in the delays.
    pub fn delay_parameters(&self) -> Vec<usize> {
        parameters::used_by(&self.length_tape).collect()
    }

    /// Every state at the present, in order, then each delayed state that the equations read.
    pub fn slots(&self) -> &[Slot] {
        &self.slots
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// For each distinct delay, the first term that uses it, such as `x(t - tau)`.
    pub fn delay_terms(&self) -> impl ExactSizeIterator<Item = &Expr> {
        self.delays.distinct.iter().map(|delay| &delay.term)
    }

    /// For each way in which a delay is written, in order of appearance, the number of that delay;
    /// `None` if it cancels to zero.
    #[doc(hidden)]
    pub fn delay_spellings(&self) -> Vec<Option<usize>> {
        self.delays
            .spellings
            .iter()
            .map(|(_, number)| *number)
            .collect()
    }

    /// Adds the distinct delays to another graph, given its node for each parameter.
    #[doc(hidden)]
    pub fn write_delays(&self, graph: &mut Graph, parameters: &[Node]) -> Vec<Node> {
        let delays: Vec<Node> = self
            .delays
            .distinct
            .iter()
            .map(|delay| delay.node)
            .collect();
        graph.import(&self.graph, &delays, |_, index| match Input::at(index) {
            Input::Parameter(number) => parameters[number],
            _ => Graph::ZERO,
        })
    }

    fn not_finite(&self, parameter: usize) -> ParameterError {
        let binding = &self.source.parameters[parameter];
        ParameterError::NotFinite {
            name: binding.name.to_string(),
            span: binding.value.span.clone(),
        }
    }

    /// Whether the equations and their delays are free of `t`, and there are no events.
    pub fn is_autonomous(&self) -> bool {
        let mut inputs = self.field_tape.inputs().chain(self.length_tape.inputs());
        inputs.all(|input| Input::at(input) != Input::Time) && !self.has_events()
    }

    /// The right-hand side at a constant state.
    pub fn field<S: Scalar>(&self, parameters: &[S], state: &[S]) -> Vec<S> {
        self.field_tape
            .evaluate(|index| self.steady_input(index, parameters, state))
    }

    /// The distinct delays, with zero for those that vary.
    #[doc(hidden)]
    pub fn delays_in<S: Scalar>(&self, parameters: &[S]) -> Vec<S> {
        self.delay_tape
            .evaluate(|index| self.steady_input(index, parameters, &[]))
    }

    /// The right-hand side, its partial derivatives and the delays at a constant state.
    pub fn jet<S: Scalar>(&self, parameters: &[S], state: &[S]) -> Jet<S> {
        self.split(
            self.jet_tape
                .evaluate(|index| self.steady_input(index, parameters, state)),
        )
    }

    /// The rate of change of [`Self::jet`] as parameters and state move at the given rates.
    pub fn jet_rate<S: Scalar>(
        &self,
        parameters: &[S],
        state: &[S],
        parameter_rates: &[S],
        state_rates: &[S],
    ) -> Jet<S> {
        let input =
            |index| self.moving_input(index, [parameters, state, parameter_rates, state_rates]);
        self.split(self.variation_tape().evaluate(input))
    }

    /// Adds the partial derivatives of [`Self::jet`] to another graph.
    #[doc(hidden)]
    pub fn write_partials(
        &self,
        graph: &mut Graph,
        parameters: &[Node],
        state: &[Node],
    ) -> Vec<Node> {
        let partials = &self.jet_nodes[self.dimension()..][..self.entries.len()];
        graph.import(&self.graph, partials, |_, index| match Input::at(index) {
            Input::Parameter(number) => parameters[number],
            Input::Slot(number) if !self.reads_slope(number) => state[self.slots[number].state],
            _ => Graph::ZERO,
        })
    }

    /// Adds the equations to another graph. `read(graph, state, delay)` gives the node for a state
    /// that long ago. What is read in any other way is undefined.
    pub fn write_equations(
        &self,
        graph: &mut Graph,
        time: Node,
        parameters: &[Node],
        mut read: impl FnMut(&mut Graph, usize, Node) -> Node,
    ) -> Vec<Node> {
        let start = graph.import_tape(&self.start_tape, |_, index| match Input::at(index) {
            Input::Parameter(number) => Some(parameters[number]),
            _ => None,
        });
        let time = graph.subtract(time, start.map_or(Graph::ZERO, |start| start[0]));
        let delays = self.write_delays(graph, parameters);
        graph.import(
            &self.graph,
            &self.equations,
            |graph, index| match Input::at(index) {
                Input::Slot(number)
                    if self
                        .delay_of(number)
                        .is_none_or(|delay| delay.is_constant()) =>
                {
                    let slot = self.slots[number];
                    read(
                        graph,
                        slot.state,
                        slot.delay.map_or(Graph::ZERO, |delay| delays[delay]),
                    )
                }
                Input::Parameter(number) => parameters[number],
                Input::Time => time,
                _ => graph.divide(Graph::ZERO, Graph::ZERO),
            },
        )
    }

    #[inline]
    pub(crate) fn steady_input<S: Scalar>(&self, index: usize, parameters: &[S], state: &[S]) -> S {
        match Input::at(index) {
            Input::Parameter(number) => parameters[number].clone(),
            Input::Slot(number) if !self.reads_slope(number) => {
                state[self.slots[number].state].clone()
            }
            _ => S::integer(0),
        }
    }

    fn moving_input<S: Scalar>(
        &self,
        index: usize,
        [parameters, state, parameter_rates, state_rates]: [&[S]; 4],
    ) -> S {
        match Input::at(index) {
            Input::ParameterRate(number) => parameter_rates[number].clone(),
            Input::SlotRate(_, number) if !self.reads_slope(number) => {
                state_rates[self.slots[number].state].clone()
            }
            _ => self.steady_input(index, parameters, state),
        }
    }

    pub(crate) fn split<S: Scalar>(&self, mut field: Vec<S>) -> Jet<S> {
        let mut delays = field.split_off(self.dimension() + self.entries.len());
        let partials = field.split_off(self.dimension());
        let mut numbers = delays.split_off(self.delays.distinct.len()).into_iter();
        let distributed = self
            .delays
            .distinct
            .iter()
            .filter(|_| !self.means.is_empty());
        let spreads = distributed
            .map(|delay| {
                delay
                    .spread
                    .map(|_| numbers.next().unwrap_or(S::integer(0)))
            })
            .collect();
        Jet {
            field,
            partials,
            delays,
            spreads,
        }
    }

    fn variation_tape(&self) -> &Tape {
        self.variation_tape.get_or_init(|| {
            let mut graph = self.graph.clone();
            let rates =
                graph.differentiate(&self.jet_nodes, |graph, index| match Input::at(index) {
                    Input::Parameter(number) => graph.input(Input::ParameterRate(number).index()),
                    Input::Slot(number) => graph.input(Input::SlotRate(0, number).index()),
                    _ => Graph::ZERO,
                });
            graph.tape(&rates)
        })
    }

    /// The second and third derivatives of the equations, as multilinear forms in the slots.
    fn form_tapes(&self) -> &[Tape; 2] {
        self.form_tapes.get_or_init(|| {
            let mut graph = self.graph.clone();
            let mut nodes = self.jet_nodes[..self.dimension()].to_vec();
            let [_, second, third] = [0, 1, 2].map(|direction| {
                nodes = graph.differentiate(&nodes, |graph, index| match Input::at(index) {
                    Input::Slot(number) => graph.input(Input::SlotRate(direction, number).index()),
                    _ => Graph::ZERO,
                });
                graph.tape(&nodes)
            });
            [second, third]
        })
    }
}
