//! The leaves that a claim's expressions have made so far.

use super::vocabulary::Vocabulary;
use crate::language::program::{Dependencies, HistoryNames, Leaf, Program, Reading};
use crate::outcome::Refusal;
use lagcheck_models::{
    DelayIdentity, Graph, InputError, Instance, Lowering, Model, Name, Node, Span,
};
use std::collections::HashMap;

pub(crate) type Compiler<'a, 'b> = Lowering<'a, ClaimScope<'b>>;

/// What makes two leaves one, so that it is computed once.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Key {
    Parameter(usize),
    Free(Name),
    Time,
    Reading {
        state: usize,
        lag: DelayIdentity,
        frame: usize,
    },
    /// The variable of an integral inside so many others.
    Bound(usize),
    Passing(usize, Node),
    Integral([Node; 3]),
    Guard(usize),
    Term(usize, bool),
    Component(usize, usize),
    Query {
        function: &'static str,
        places: [Option<usize>; 2],
        indices: Vec<usize>,
        nodes: Vec<Node>,
    },
    With(Vec<usize>, Vec<Node>),
    At(usize, usize),
    /// A leaf that is like no other.
    Own(usize),
}

/// A point: the states for which a guess is given unless it is written, its nodes, and its components.
pub(super) struct KnownPoint {
    pub(super) guessed: Option<Vec<usize>>,
    pub(super) nodes: Vec<Node>,
    pub(super) components: Vec<Node>,
}

pub(crate) struct ClaimScope<'a> {
    pub(super) vocabulary: &'a Vocabulary,
    pub(super) instance: &'a Instance,
    pub(crate) program: Program,
    leaves: HashMap<Key, usize>,
    pub(super) points: Vec<KnownPoint>,
    /// The variables of the integrals around what is being read.
    pub(super) integrating: Vec<usize>,
    /// The `with` around what is being read, by number from 1; and how many there have been.
    pub(super) frame: usize,
    pub(super) frames: usize,
    /// Whether that `with`, or one around it, changes a delay.
    pub(super) moves_delay: bool,
}

impl<'a> ClaimScope<'a> {
    pub(crate) fn new(vocabulary: &'a Vocabulary, instance: &'a Instance) -> Self {
        let model = instance.model();
        let names = |state: &Name| {
            let name = |part: &str| vocabulary.unused(model, format!("{state}_{part}"));
            HistoryNames {
                wave: ["level", "swing", "rate"].map(name),
                past: ["past1", "past2"].map(name),
            }
        };
        Self {
            vocabulary,
            instance,
            program: Program {
                histories: model.states().iter().map(names).collect(),
                ..Program::default()
            },
            leaves: HashMap::new(),
            points: Vec::new(),
            integrating: Vec::new(),
            frame: 0,
            frames: 0,
            moves_delay: false,
        }
    }

    pub(super) fn model(&self) -> &'a Model {
        self.instance.model()
    }

    pub(crate) fn components(&self, point: usize) -> &[Node] {
        &self.points[point].components
    }

    pub(super) fn number(&mut self, key: Key, leaf: impl FnOnce(&Program) -> Leaf) -> usize {
        *self.leaves.entry(key).or_insert_with(|| {
            self.program.leaves.push(leaf(&self.program));
            self.program.leaves.len() - 1
        })
    }

    pub(super) fn own_key(&self) -> Key {
        Key::Own(self.program.leaves.len())
    }

    pub(super) fn node(
        &mut self,
        graph: &mut Graph,
        key: Key,
        leaf: impl FnOnce(&Program) -> Leaf,
    ) -> Node {
        let number = self.number(key, leaf);
        match self.program.leaves[number] {
            Leaf::Parameter(_)
            | Leaf::Free(_)
            | Leaf::Time(_)
            | Leaf::Reading(_)
            | Leaf::Bound
            | Leaf::Passing { .. }
            | Leaf::Term { .. }
            | Leaf::Caveat(_) => graph.input(number),
            Leaf::Integral(_)
            | Leaf::Component { .. }
            | Leaf::Query(_)
            | Leaf::With(..)
            | Leaf::At(..)
            | Leaf::Refused(_) => graph.fallible_input(number),
        }
    }

    pub(super) fn parameter(&mut self, graph: &mut Graph, number: usize) -> Node {
        self.node(graph, Key::Parameter(number), |_| Leaf::Parameter(number))
    }

    pub(super) fn parameters(&mut self, graph: &mut Graph) -> Vec<Node> {
        (0..self.model().parameters().len())
            .map(|number| self.parameter(graph, number))
            .collect()
    }

    /// `node` with each parameter that follows others written out in those.
    pub(super) fn untied(&mut self, graph: &mut Graph, node: Node) -> Node {
        let mut parameters = self.parameters(graph);
        self.instance.write_out_ties(graph, &mut parameters);
        graph
            .inputs_of(&[node])
            .into_iter()
            .fold(node, |node, input| match self.program.leaves[input] {
                Leaf::Parameter(number) => graph.substitute(node, input, parameters[number]),
                _ => node,
            })
    }

    /// `node` with the ties written out, and with the exact values that `set` gives.
    pub(super) fn as_set(&mut self, graph: &mut Graph, node: Node) -> Node {
        let (values, mut node) = (self.instance.exact_values(), self.untied(graph, node));
        let fixed = self.vocabulary.fixed.iter();
        for (number, value) in
            fixed.filter_map(|number| Some((*number, values.get(*number)?.exact()?)))
        {
            let parameter = self.number(Key::Parameter(number), |_| Leaf::Parameter(number));
            let value = graph.number(value.clone());
            node = graph.substitute(node, parameter, value);
        }
        node
    }

    /// The number of the leaf for `t`.
    pub(super) fn time(&mut self) -> usize {
        self.number(Key::Time, |_| Leaf::Time(Name::new("t")))
    }

    pub(crate) fn term(&mut self, graph: &mut Graph, number: usize, is_previous: bool) -> Node {
        self.node(graph, Key::Term(number, is_previous), |_| Leaf::Term {
            number,
            is_previous,
        })
    }

    pub(super) fn refused(&mut self, graph: &mut Graph, refusal: Refusal) -> Node {
        self.node(graph, self.own_key(), |_| Leaf::Refused(refusal))
    }

    /// The variable for a state `lag` ago. Those of the past are named `x_lag1`, `x_lag2` and so on.
    pub(super) fn reading(&mut self, graph: &mut Graph, state: usize, lag: Node) -> Node {
        let (vocabulary, model, identity) =
            (self.vocabulary, self.model(), graph.delay_identity(lag));
        let lag = if identity.is_zero() { Graph::ZERO } else { lag };
        let frame = if graph.inputs_of(&[lag]).is_empty() {
            0
        } else {
            self.frame
        };
        let number = self.number(Key::Reading { state, lag: identity, frame }, |program| {
            let is_past = |leaf: &&Leaf| matches!(leaf, Leaf::Reading(other) if other.state == state && other.lag != Graph::ZERO);
            let (own, ordinal) = (&model.states()[state], program.leaves.iter().filter(is_past).count() + 1);
            let name = if lag == Graph::ZERO { own.clone() } else { vocabulary.unused(model, format!("{own}_lag{ordinal}")) };
            Leaf::Reading(Reading { name, state, lag, lag_tape: graph.tape(&[lag]), is_shifted: frame > 0 })
        });
        graph.input(number)
    }

    /// What a node depends on through the leaves that pass a test.
    pub(super) fn dependencies(
        &self,
        graph: &Graph,
        node: Node,
        through: impl Fn(usize, &Leaf) -> bool,
    ) -> Dependencies {
        let inputs = graph.inputs_of(&[node]).into_iter();
        let chosen = inputs.filter(|input| through(*input, &self.program.leaves[*input]));
        chosen
            .fold(self.program.walk(), |walk, leaf| walk.leaf(leaf))
            .finish()
    }

    /// Refuses what uses a name that only a `statement` gives a value. `used` is without the dead inputs.
    pub(crate) fn require_closed(
        &self,
        used: &Dependencies,
        span: &Span,
    ) -> Result<(), InputError> {
        let variables = used
            .variables
            .iter()
            .filter_map(|leaf| self.program.leaves[*leaf].name());
        let states = used
            .passing
            .iter()
            .map(|state| &self.model().states()[*state]);
        states.chain(variables).next().map_or(Ok(()), |name| {
            let error = InputError::new(
                span.clone(),
                format!("`{name}` has no value here: only a `statement` samples it"),
            );
            Err(error.help("for a state at an equilibrium, write `at(interior, x)`"))
        })
    }
}
