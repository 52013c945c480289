//! The language of claims: the models' expressions, with conditions, named points, and functions
//! that ask the engine.

mod calculus;
mod condition;
mod context;
mod functions;
mod scope;
mod spectral;
mod trajectory;

pub(crate) use condition::{Condition, Truth};
pub(crate) use context::{Context, estimate};
pub(crate) use functions::Question;
pub(crate) use scope::{ClaimScope, Compiler, Vocabulary, condition_of_all, point};
pub(crate) use trajectory::{describe_run, history_variables};

use lagcheck_models::{
    Definitions, Expr, InputError, Instance, Lowering, Name, Node, Real, Scope, Span, Tape,
};
use std::collections::BTreeSet;

/// What an input of a claim's tapes stands for.
#[derive(Clone, Debug)]
pub(crate) enum Leaf {
    Parameter(usize),
    /// A value that the context supplies by name.
    Variable(Name, Role),
    Query(Query),
    /// An expression evaluated with some parameters changed.
    With(Changes, Tape),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Free,
    Time,
    /// A state, this long ago.
    Reading {
        state: usize,
        lag: Node,
    },
    /// An integral over the past, with its rate of change.
    Integral {
        rate: Node,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Query {
    pub(crate) question: Question,
    pub(crate) point: Option<usize>,
    /// The states, parameters, delays and whole numbers among the arguments.
    pub(crate) indices: Vec<usize>,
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
pub(crate) enum Point {
    /// The paper's formula for each state.
    Written(Tape),
    /// The equilibrium that the engine finds near values of some states.
    Found { states: Vec<usize>, values: Tape },
}

/// All that the tapes of one claim refer to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub(crate) leaves: Vec<Leaf>,
    pub(crate) points: Vec<Point>,
}

/// What some tapes depend on.
#[derive(Debug, Default)]
pub(crate) struct Needs {
    pub(crate) parameters: BTreeSet<usize>,
    /// By leaf number.
    pub(crate) variables: BTreeSet<usize>,
    pub(crate) analysis: bool,
    pub(crate) trajectory: bool,
}

impl Program {
    pub(crate) fn needs<'a>(&'a self, tapes: impl IntoIterator<Item = &'a Tape>) -> Needs {
        let (mut needs, mut seen) = (Needs::default(), BTreeSet::new());
        let mut pending: Vec<&Tape> = tapes.into_iter().collect();
        while let Some(tape) = pending.pop() {
            for index in tape.inputs().filter(|index| seen.insert(*index)) {
                match &self.leaves[index] {
                    Leaf::Parameter(number) => drop(needs.parameters.insert(*number)),
                    Leaf::Variable(..) => drop(needs.variables.insert(index)),
                    Leaf::With(changes, inner) => pending.extend([&changes.values, inner]),
                    Leaf::Query(query) => {
                        needs.analysis |= !query.question.is_arithmetic();
                        needs.trajectory |= query.question.simulates();
                        pending.push(&query.arguments);
                        pending.extend(query.point.map(|point| match &self.points[point] {
                            Point::Written(tape) | Point::Found { values: tape, .. } => tape,
                        }));
                    }
                }
            }
        }
        needs
    }

    pub(crate) fn variable_name(&self, leaf: usize) -> Option<&Name> {
        match &self.leaves[leaf] {
            Leaf::Variable(name, _) => Some(name),
            _ => None,
        }
    }
}

/// An expression of the claim language, ready to evaluate at any parameter values.
#[derive(Clone, Debug)]
pub struct Formula {
    pub(crate) program: Program,
    pub(crate) tape: Tape,
}

impl Formula {
    pub(crate) fn compile(
        vocabulary: &Vocabulary,
        instance: &Instance,
        expr: &Expr,
    ) -> Result<Self, Vec<InputError>> {
        let mut compiler = ClaimScope::compiler(vocabulary, instance);
        let node = compiler.lower(expr);
        let tape = compiler.graph.tape(&[node]);
        ClaimScope::require_closed(&mut compiler, [&tape], &expr.span);
        if compiler.errors.is_empty() {
            Ok(Self {
                program: compiler.scope.program,
                tape,
            })
        } else {
            Err(compiler.errors)
        }
    }

    /// The value, which is undefined where the expression is.
    pub fn evaluate(&self, instance: &Instance) -> Real {
        Context::quick(&self.program, instance, &[]).number(&self.tape)
    }

    /// The value in floating point, which is far quicker; NaN where the expression is undefined.
    pub fn approximate(&self, instance: &Instance) -> f64 {
        let mut context = None;
        self.tape.evaluate(|leaf| match self.program.leaves[leaf] {
            Leaf::Parameter(number) => instance.values()[number],
            _ => context
                .get_or_insert_with(|| Context::quick(&self.program, instance, &[]))
                .leaf(leaf)
                .to_f64(),
        })[0]
    }
}

/// The variable for an iteration's term as it was in the last round.
pub(crate) fn previous(term: &Name) -> Name {
    Name::new(&format!("previous({term})"))
}

struct NoNames;

impl Scope for NoNames {
    fn name(_: &mut Lowering<'_, Self>, _: &Name, _: &Span) -> Option<Node> {
        None
    }

    fn call(_: &mut Lowering<'_, Self>, _: &Name, _: &[Expr], _: &Expr) -> Option<Node> {
        None
    }

    fn known_names(&self) -> Vec<Name> {
        Vec::new()
    }
}

/// The value of an expression without names, such as `pi/2`.
pub fn constant(expr: &Expr) -> Result<Real, InputError> {
    let definitions = Definitions::new();
    let mut lowering = Lowering::new(&definitions, NoNames);
    let node = lowering.lower(expr);
    let value = lowering
        .graph
        .tape(&[node])
        .evaluate(|_| Real::UNDEFINED)
        .swap_remove(0);
    match lowering.errors.into_iter().next() {
        None if value.to_f64().is_finite() => Ok(value),
        error => Err(error.unwrap_or_else(|| {
            InputError::new(expr.span.clone(), "this is not a finite real number")
        })),
    }
}
