//! The names that a claim may use.

use super::condition::{self, Condition};
use super::functions::{self, FUNCTIONS, Question};
use super::{Changes, Leaf, Point, Program, Role, calculus};
use lagcheck_models::{
    Binding, Comparison, Definitions, Expr, ExprKind, Graph, InputError, Instance, Lowering, Name,
    Node, Operator, Scope, Span, Tape,
};
use std::collections::HashMap;
use std::sync::Arc;

/// What a file defines for all its claims.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    /// The formulas and hypotheses.
    pub(crate) definitions: Arc<Definitions>,
    pub(crate) points: Vec<(Name, Vec<Binding>)>,
    /// The names that are given a range, and the terms of an iteration.
    pub(crate) variables: Vec<Name>,
}

pub(crate) type Compiler<'a, 'b> = Lowering<'a, ClaimScope<'b>>;

pub(crate) struct ClaimScope<'a> {
    pub(crate) vocabulary: &'a Vocabulary,
    pub(crate) instance: &'a Instance,
    pub(crate) program: Program,
    /// Equal leaves are one input, so each is computed once.
    leaves: HashMap<String, usize>,
    /// For each point, its name or the guess that finds it, and its components.
    points: Vec<(String, Vec<Node>)>,
}

impl<'a> ClaimScope<'a> {
    pub(crate) fn compiler(vocabulary: &'a Vocabulary, instance: &'a Instance) -> Compiler<'a, 'a> {
        let scope = Self {
            vocabulary,
            instance,
            program: Program::default(),
            leaves: HashMap::new(),
            points: Vec::new(),
        };
        Lowering::new(&vocabulary.definitions, scope)
    }

    pub(super) fn leaf_number(
        &mut self,
        key: String,
        leaf: impl FnOnce(&Program) -> Leaf,
    ) -> usize {
        *self.leaves.entry(key).or_insert_with(|| {
            self.program.leaves.push(leaf(&self.program));
            self.program.leaves.len() - 1
        })
    }

    pub(super) fn leaf(compiler: &mut Compiler, key: String, leaf: Leaf) -> Node {
        let number = compiler.scope.leaf_number(key, |_| leaf);
        compiler.graph.input(number)
    }

    pub(super) fn variable(compiler: &mut Compiler, name: &Name, role: Role) -> Node {
        Self::leaf(
            compiler,
            name.key().to_owned(),
            Leaf::Variable(name.clone(), role),
        )
    }

    pub(super) fn parameter(compiler: &mut Compiler, number: usize) -> Node {
        Self::leaf(compiler, format!("#{number}"), Leaf::Parameter(number))
    }

    pub(crate) fn components(&self, point: usize) -> &[Node] {
        &self.points[point].1
    }

    /// Refuses tapes that use a name which only a `statement` gives a value.
    pub(crate) fn require_closed<'t>(
        compiler: &mut Compiler,
        tapes: impl IntoIterator<Item = &'t Tape>,
        span: &Span,
    ) {
        let program = &compiler.scope.program;
        let needs = program.needs(tapes.into_iter().collect::<Vec<_>>());
        if let Some(name) = needs
            .variables
            .first()
            .and_then(|leaf| program.variable_name(*leaf))
        {
            let error = InputError::new(
                span.clone(),
                format!("`{name}` has no value here: only a `statement` samples it"),
            );
            compiler.fail(error.help("for a state at an equilibrium, write `at(interior, x)`"));
        }
    }
}

impl Scope for ClaimScope<'_> {
    fn name(compiler: &mut Lowering<'_, Self>, name: &Name, _: &Span) -> Option<Node> {
        let Self {
            instance,
            vocabulary,
            ..
        } = compiler.scope;
        if let Some(number) = instance.model().parameter_index(name) {
            Some(Self::parameter(compiler, number))
        } else if let Some(state) = instance.model().state_index(name) {
            Some(calculus::reading(
                &mut compiler.scope,
                &mut compiler.graph,
                state,
                Graph::ZERO,
            ))
        } else if name.key() == "t" {
            Some(Self::variable(compiler, name, Role::Time))
        } else {
            vocabulary
                .variables
                .contains(name)
                .then(|| Self::variable(compiler, name, Role::Free))
        }
    }

    fn call(
        compiler: &mut Lowering<'_, Self>,
        name: &Name,
        arguments: &[Expr],
        call: &Expr,
    ) -> Option<Node> {
        let model = compiler.scope.instance.model();
        let usage = |usage: &str| {
            Err(InputError::new(
                call.span.clone(),
                format!("this is written `{usage}`"),
            ))
        };
        let result = match (name.key(), arguments) {
            _ if model.parameter_index(name).is_some() => return None,
            (_, [time]) if let Some(state) = model.state_index(name) => {
                calculus::past_reading(compiler, state, time)
            }
            ("at", [place, inner]) => {
                point(compiler, place).map(|place| calculus::at_point(compiler, place, inner))
            }
            ("at", _) => usage("at(point, expression)"),
            ("rate", [inner]) => calculus::rate(compiler, inner),
            ("rate", _) => usage("rate(expression)"),
            ("diff", [inner, by]) => calculus::partial(compiler, inner, by),
            ("diff", _) => usage("diff(expression, name)"),
            ("integral", [integrand, variable, from, to])
                if let Some(variable) = variable.as_name() =>
            {
                calculus::integral(compiler, integrand, variable, [from, to])
            }
            ("integral", _) => usage("integral(integrand, s, from, to)"),
            ("previous", [term])
                if let Some(term) = term
                    .as_name()
                    .filter(|term| compiler.scope.vocabulary.variables.contains(term)) =>
            {
                Ok(Self::variable(compiler, &super::previous(term), Role::Free))
            }
            ("with", [inner, assignments @ ..]) => changes(compiler, assignments).map(|changes| {
                let inner = compiler.lower(inner);
                let leaf = Leaf::With(changes, compiler.graph.tape(&[inner]));
                Self::leaf(
                    compiler,
                    format!("with {}", compiler.scope.program.leaves.len()),
                    leaf,
                )
            }),
            _ => match functions::find(name)? {
                (_, question) if question.is_predicate() => Err(InputError::new(
                    call.span.clone(),
                    "expected a number, found a condition",
                )),
                function => functions::lower(compiler, function, arguments, call),
            },
        };
        Some(result.unwrap_or_else(|error| compiler.fail(error)))
    }

    fn known_names(&self) -> Vec<Name> {
        let model = self.instance.model();
        model
            .states()
            .iter()
            .chain(model.parameters())
            .chain(&self.vocabulary.variables)
            .cloned()
            .collect()
    }

    fn known_functions(&self) -> Vec<&'static str> {
        FUNCTIONS
            .iter()
            .map(|(usage, _)| functions::name_of(usage))
            .chain(["at", "rate", "diff", "integral", "with"])
            .collect()
    }
}

/// `name = value, ...`, with the number that `find` gives each name.
fn assignments(
    compiler: &mut Compiler,
    list: &[Expr],
    what: &str,
    find: impl Fn(&Name) -> Option<usize>,
) -> Result<(Vec<usize>, Vec<Node>), InputError> {
    let assignment = |expr: &Expr| match &expr.kind {
        ExprKind::Binary(Operator::Compare(Comparison::Equal), name, value)
            if let Some(number) = name.as_name().and_then(&find) =>
        {
            Ok((number, compiler.lower(value)))
        }
        _ => Err(InputError::new(
            expr.span.clone(),
            format!("expected `{what} = value`"),
        )),
    };
    list.iter().map(assignment).collect()
}

pub(super) fn changes(compiler: &mut Compiler, list: &[Expr]) -> Result<Changes, InputError> {
    let model = compiler.scope.instance.model();
    let (parameters, nodes) = assignments(compiler, list, "parameter", |name| {
        model.parameter_index(name)
    })?;
    Ok(Changes {
        parameters,
        values: compiler.graph.tape(&nodes),
    })
}

/// The number of the point that an argument names: one of the file's, `interior`, or `near(x = 1)`.
pub(crate) fn point(compiler: &mut Compiler, expr: &Expr) -> Result<usize, InputError> {
    let ClaimScope {
        vocabulary,
        instance,
        ..
    } = compiler.scope;
    let model = instance.model();
    let written = vocabulary
        .points
        .iter()
        .find(|(name, _)| Some(name) == expr.as_name());
    let (states, nodes) = match (&expr.kind, written) {
        (_, Some((name, bindings))) => {
            let component = |state: &Name| {
                let missing = || {
                    InputError::new(
                        expr.span.clone(),
                        format!("the point `{name}` gives no value for `{state}`"),
                    )
                };
                Ok(compiler.lower(
                    &bindings
                        .iter()
                        .find(|binding| binding.name == *state)
                        .ok_or_else(missing)?
                        .value,
                ))
            };
            (
                None,
                model
                    .states()
                    .iter()
                    .map(component)
                    .collect::<Result<_, InputError>>()?,
            )
        }
        (ExprKind::Name(name), _) if name.key() == "interior" => (Some(Vec::new()), Vec::new()),
        (ExprKind::Call(name, list), _) if name.key() == "near" => {
            let (states, nodes) =
                assignments(compiler, list, "state", |name| model.state_index(name))?;
            (Some(states), nodes)
        }
        _ => {
            let known = vocabulary
                .points
                .iter()
                .map(|(name, _)| name.as_str())
                .chain(["interior", "near(x = value)"]);
            return Err(InputError::unknown(
                expr.span.clone(),
                "point",
                &expr.to_string(),
                known,
            ));
        }
    };
    let key = format!("{states:?} {nodes:?}");
    if let Some(known) = compiler
        .scope
        .points
        .iter()
        .position(|(other, _)| *other == key)
    {
        return Ok(known);
    }
    let (number, values) = (compiler.scope.points.len(), compiler.graph.tape(&nodes));
    let (point, components) = match states {
        None => (Point::Written(values), nodes),
        Some(states) => {
            let component = |state| {
                functions::ask(
                    compiler,
                    Question::Component,
                    Some(number),
                    vec![state],
                    &[],
                )
            };
            (
                Point::Found { states, values },
                (0..model.dimension()).map(component).collect(),
            )
        }
    };
    compiler.scope.program.points.push(point);
    compiler.scope.points.push((key, components));
    Ok(number)
}

/// The condition that all the expressions hold.
pub(crate) fn condition_of_all(compiler: &mut Compiler, exprs: &[Expr]) -> Condition {
    Condition::All(
        exprs
            .iter()
            .map(|expr| condition::lower(compiler, expr))
            .collect(),
    )
}
