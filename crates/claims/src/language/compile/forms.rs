//! The table of the functions that rewrite their argument, where the others evaluate it.

use super::scope::{Compiler, Key};
use super::{calculus, integral, points};
use crate::language::program::Leaf;
use lagcheck_models::{Expr, InputError, Node};

/// `None` if the arguments do not have the shape of the usage.
type Lowered = Option<Result<Node, InputError>>;

pub(super) struct Form {
    pub(super) name: &'static str,
    pub(super) arguments: &'static str,
    pub(super) gives: &'static str,
    pub(super) lower: fn(&mut Compiler, &[Expr]) -> Lowered,
}

impl Form {
    pub(super) fn usage(&self) -> String {
        format!("{}({})", self.name, self.arguments)
    }
}

pub(super) const FORMS: &[Form] = &[
    Form {
        name: "at",
        arguments: "point, expression",
        gives: "the expression with every state, present or past, at the point",
        lower: |compiler, arguments| {
            let [place, inner] = arguments else {
                return None;
            };
            Some(
                points::point(compiler, place)
                    .map(|place| points::at_point(compiler, place, inner)),
            )
        },
    },
    Form {
        name: "rate",
        arguments: "expression",
        gives: "the derivative along solutions",
        lower: |compiler, arguments| {
            let [inner] = arguments else { return None };
            Some(calculus::rate(compiler, inner))
        },
    },
    Form {
        name: "diff",
        arguments: "expression, name",
        gives: "the partial derivative",
        lower: |compiler, arguments| {
            let [inner, by] = arguments else { return None };
            Some(calculus::partial(compiler, inner, by))
        },
    },
    Form {
        name: "integral",
        arguments: "integrand, s, from, to",
        gives: "the integral over `s`",
        lower: |compiler, arguments| {
            let [integrand, variable, from, to] = arguments else {
                return None;
            };
            Some(integral::integral(
                compiler,
                integrand,
                variable.as_name()?,
                [from, to],
            ))
        },
    },
    Form {
        name: "with",
        arguments: "expression, parameter = value...",
        gives: "a number or condition at other parameter values",
        lower: |compiler, arguments| {
            let (inner, assignments) = arguments.split_first()?;
            let changed =
                points::with_changes(compiler, assignments, |compiler| compiler.lower(inner));
            Some(changed.map(|(changes, values, inner)| {
                let key = Key::With(changes.parameters.clone(), [values, vec![inner]].concat());
                let leaf = Leaf::With(changes, compiler.graph.tape(&[inner]));
                compiler.scope.node(&mut compiler.graph, key, |_| leaf)
            }))
        },
    },
    Form {
        name: "previous",
        arguments: "term",
        gives: "a term of an iteration as it was in the last round",
        lower: |compiler, arguments| {
            let [term] = arguments else { return None };
            let number = compiler
                .scope
                .vocabulary
                .terms
                .iter()
                .position(|name| Some(name) == term.as_name())?;
            Some(Ok(compiler.scope.term(&mut compiler.graph, number, true)))
        },
    },
];
