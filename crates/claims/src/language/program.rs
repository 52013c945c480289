//! A claim's expressions, compiled: tapes, and what their inputs stand for.

use super::functions::{Function, Lags, Reach};
use crate::outcome::{Doubt, Refusal};
use lagcheck_models::{Comparison, Name, Node, Rational, Tape, Timing};
use std::collections::BTreeSet;

/// What an input of a claim's tapes stands for.
#[derive(Clone, Debug)]
pub(crate) enum Leaf {
    Parameter(usize),
    /// A value that a sample gives by name.
    Free(Name),
    Time(Name),
    Reading(Reading),
    /// The variable of an integral or of a polynomial.
    Bound,
    /// A state at a moment that moves with the variable of an integral.
    Passing {
        state: usize,
        moment: Tape,
    },
    Integral(Integral),
    /// A term of an iteration: the newest, or that of the last round.
    Term {
        number: usize,
        is_previous: bool,
    },
    /// A component of a point that the engine finds.
    Component {
        point: usize,
        state: usize,
    },
    Query(Query),
    /// An expression with some parameters changed.
    With(Changes, Tape),
    /// Another leaf, with every state at the values that the tape gives.
    At(Tape, usize),
    Refused(Refusal),
    /// Zero, with a doubt for whatever it is added to.
    Caveat(Doubt),
}

/// A state some time ago. Readings whose lags have the same value are the same number.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) name: Name,
    pub(crate) state: usize,
    pub(crate) lag: Node,
    pub(crate) lag_tape: Tape,
    /// Whether the lag is meant at other parameter values, inside a `with`.
    pub(crate) is_shifted: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Integral {
    /// A sample gives it a value only if the file gives this name a range.
    pub(crate) name: Name,
    pub(crate) variable: usize,
    pub(crate) integrand: Tape,
    pub(crate) timing: Timing,
    pub(crate) bounds: Tape,
    /// Its derivative along solutions.
    pub(crate) rate: Node,
    /// Whether it is kept only for its domain, so that any enclosure will do.
    pub(crate) is_guard: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub(crate) function: &'static Function,
    pub(crate) point: Option<usize>,
    /// The parameter that it moves.
    pub(crate) varies: Option<usize>,
    /// The states and whole numbers among the arguments.
    pub(crate) indices: Vec<usize>,
    pub(crate) lags: Option<Lags>,
    /// The other arguments.
    pub(crate) arguments: Tape,
}

/// New values for some parameters.
#[derive(Clone, Debug)]
pub(crate) struct Changes {
    pub(crate) parameters: Vec<usize>,
    pub(crate) values: Tape,
}

#[derive(Clone, Debug)]
pub(crate) enum Place {
    /// The paper's formula for each state.
    Written(Tape),
    /// The equilibrium that the engine finds near values of some states.
    Found { states: Vec<usize>, values: Tape },
}

/// The names under which a sample gives the history of a state.
#[derive(Clone, Debug)]
pub(crate) struct HistoryNames {
    /// The level, swing and rate of the wave that a simulation starts from.
    pub(crate) wave: [Name; 3],
    /// The two values between which the state moves inside an integral.
    pub(crate) past: [Name; 2],
}

/// All that the tapes of one claim refer to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub(crate) leaves: Vec<Leaf>,
    pub(crate) points: Vec<Place>,
    pub(crate) histories: Vec<HistoryNames>,
    /// Whether a derivative by a state holds the same state at another time fixed.
    pub(crate) holds_readings_apart: bool,
}

/// The decimals of a comparison that may be rounded, and its sides and their difference for the extremes
/// of what those stand for.
#[derive(Clone, Debug)]
pub(crate) struct Rounded {
    pub(crate) decimals: Vec<Rational>,
    pub(crate) extremes: Vec<[Tape; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    Compare {
        relation: Comparison,
        sides: Tape,
        difference: Tape,
        /// The two sides, in the graph of the compiler.
        nodes: [Node; 2],
        text: String,
        rounded: Option<Rounded>,
    },
    Test {
        query: Query,
        text: String,
    },
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Not(Box<Condition>),
    With(Changes, Box<Condition>),
}

/// What some tapes or conditions depend on.
#[derive(Debug, Default)]
pub(crate) struct Dependencies {
    pub(crate) parameters: BTreeSet<usize>,
    /// The leaves that get their values from outside: variables, time, readings and terms.
    pub(crate) variables: BTreeSet<usize>,
    pub(crate) integrals: BTreeSet<usize>,
    /// The states that are read inside an integral.
    pub(crate) passing: BTreeSet<usize>,
    /// The most that is asked of the engine.
    pub(crate) reach: Reach,
}

/// Collects dependencies.
pub(crate) struct Walk<'a> {
    program: &'a Program,
    found: Dependencies,
    /// Leaves, each with whether the states are fixed there by an `at`.
    seen: BTreeSet<(usize, bool)>,
    /// Whether to leave out what only bounds a domain.
    only_live: bool,
}

impl Program {
    pub(crate) fn walk(&self) -> Walk<'_> {
        Walk {
            program: self,
            found: Dependencies::default(),
            seen: BTreeSet::new(),
            only_live: false,
        }
    }

    pub(crate) fn dependencies(&self, tape: &Tape) -> Dependencies {
        self.walk().tape(tape).finish()
    }
}

impl Condition {
    pub(crate) fn has_equality(&self) -> bool {
        match self {
            Self::Compare { relation, .. } => {
                matches!(relation, Comparison::Equal | Comparison::NotEqual)
            }
            Self::All(parts) | Self::Any(parts) => parts.iter().any(Self::has_equality),
            Self::Not(inner) | Self::With(_, inner) => inner.has_equality(),
            Self::Test { .. } => false,
        }
    }
}

impl Leaf {
    /// The name under which a sample gives it a value.
    pub(crate) fn name(&self) -> Option<&Name> {
        match self {
            Self::Free(name)
            | Self::Time(name)
            | Self::Reading(Reading { name, .. })
            | Self::Integral(Integral { name, .. }) => Some(name),
            _ => None,
        }
    }
}

impl Walk<'_> {
    pub(crate) fn only_live(self) -> Self {
        Self {
            only_live: true,
            ..self
        }
    }

    pub(crate) fn finish(self) -> Dependencies {
        self.found
    }

    pub(crate) fn tape(mut self, tape: &Tape) -> Self {
        self.visit(tape, false);
        self
    }

    pub(crate) fn leaf(mut self, leaf: usize) -> Self {
        self.visit_leaf(leaf, false);
        self
    }

    pub(crate) fn condition(mut self, condition: &Condition) -> Self {
        match condition {
            Condition::Compare { sides, .. } => self.tape(sides),
            Condition::Test { query, .. } => {
                self.visit_query(query, false);
                self
            }
            Condition::All(parts) | Condition::Any(parts) => {
                parts.iter().fold(self, Self::condition)
            }
            Condition::Not(inner) => self.condition(inner),
            Condition::With(changes, inner) => self.tape(&changes.values).condition(inner),
        }
    }

    fn visit(&mut self, tape: &Tape, is_fixed: bool) {
        let inputs = if self.only_live {
            tape.live_inputs()
        } else {
            tape.inputs().collect()
        };
        inputs
            .into_iter()
            .for_each(|leaf| self.visit_leaf(leaf, is_fixed));
    }

    fn visit_point(&mut self, point: usize, is_fixed: bool) {
        match &self.program.points[point] {
            Place::Written(tape) => self.visit(tape, is_fixed),
            Place::Found { values, .. } => {
                self.found.reach = self.found.reach.max(Reach::Equilibria);
                self.visit(values, is_fixed);
            }
        }
    }

    fn visit_query(&mut self, query: &Query, is_fixed: bool) {
        self.found.reach = self.found.reach.max(query.function.reach);
        self.visit(&query.arguments, is_fixed);
        query
            .point
            .into_iter()
            .for_each(|point| self.visit_point(point, is_fixed));
    }

    fn visit_leaf(&mut self, leaf: usize, is_fixed: bool) {
        if !self.seen.insert((leaf, is_fixed)) {
            return;
        }
        match &self.program.leaves[leaf] {
            Leaf::Parameter(number) => self.found.parameters.extend([*number]),
            Leaf::Reading(_) | Leaf::Passing { .. } if is_fixed => {}
            Leaf::Free(_) | Leaf::Time(_) | Leaf::Term { .. } | Leaf::Bound => {
                self.found.variables.insert(leaf);
            }
            Leaf::Reading(reading) => {
                self.found.variables.insert(leaf);
                self.visit(&reading.lag_tape, is_fixed);
            }
            Leaf::Passing { state, moment } => {
                self.found.passing.insert(*state);
                self.visit(moment, is_fixed);
            }
            Leaf::Integral(integral) => {
                self.found.integrals.insert(leaf);
                self.visit(&integral.integrand, is_fixed);
                self.found.variables.remove(&integral.variable);
                self.visit(&integral.bounds, is_fixed);
            }
            Leaf::Component { point, .. } => self.visit_point(*point, is_fixed),
            Leaf::Query(query) => self.visit_query(query, is_fixed),
            Leaf::With(changes, inner) => {
                self.visit(&changes.values, is_fixed);
                self.visit(inner, is_fixed);
            }
            Leaf::At(state, inner) => {
                self.visit(state, is_fixed);
                self.visit_leaf(*inner, true);
            }
            Leaf::Refused(_) | Leaf::Caveat(_) => {}
        }
    }
}
