//! What the names and calls in a claim mean.

use super::calculus;
use super::forms::FORMS;
use super::query::query;
use super::scope::{ClaimScope, Key};
use crate::language::functions::{self, Code};
use crate::language::program::Leaf;
use lagcheck_models::{Expr, Graph, InputError, Lowering, Name, Node, Scope, Span};

/// How each function of claims is written, with what it gives.
pub fn usages() -> Vec<(String, &'static str)> {
    let forms = FORMS.iter().map(|form| (form.usage(), form.gives));
    forms
        .chain(functions::all().map(|function| (function.usage(), function.gives)))
        .collect()
}

impl Scope for ClaimScope<'_> {
    fn name(compiler: &mut Lowering<'_, Self>, name: &Name, _: &Span) -> Option<Node> {
        let (scope, graph) = (&mut compiler.scope, &mut compiler.graph);
        let (vocabulary, model) = (scope.vocabulary, scope.model());
        if let Some(number) = model.parameter_index(name) {
            Some(scope.parameter(graph, number))
        } else if let Some(state) = model.state_index(name) {
            Some(scope.reading(graph, state, Graph::ZERO))
        } else if name.key() == "t" {
            Some(graph.input(scope.time()))
        } else if let Some(term) = vocabulary.terms.iter().position(|term| term == name) {
            Some(scope.term(graph, term, false))
        } else {
            let is_free = vocabulary.variables.contains(name);
            is_free
                .then(|| scope.node(graph, Key::Free(name.clone()), |_| Leaf::Free(name.clone())))
        }
    }

    fn call(
        compiler: &mut Lowering<'_, Self>,
        name: &Name,
        arguments: &[Expr],
        call: &Expr,
    ) -> Option<Node> {
        let model = compiler.scope.model();
        let error = |message: String| InputError::new(call.span.clone(), message);
        let result = if model.parameter_index(name).is_some() {
            return None;
        } else if let (Some(state), [time]) = (model.state_index(name), arguments) {
            calculus::past_reading(compiler, state, time)
        } else if let Some(form) = FORMS.iter().find(|form| form.name == name.key()) {
            let misuse = || {
                Err(error(format!("this is written `{}`", form.usage()))
                    .help(format!("it gives {}", form.gives)))
            };
            (form.lower)(compiler, arguments).unwrap_or_else(misuse)
        } else {
            let function = functions::find(name)?;
            match function.code {
                Code::Test(_) => Err(error("expected a number, found a condition".to_owned())),
                Code::Number(_) => {
                    query(compiler, function, arguments, call).map(|(key, query)| {
                        compiler
                            .scope
                            .node(&mut compiler.graph, key, |_| Leaf::Query(query))
                    })
                }
            }
        };
        Some(result.unwrap_or_else(|error| compiler.fail(error)))
    }

    fn known_names(&self) -> Vec<Name> {
        let (vocabulary, model) = (self.vocabulary, self.model());
        [
            model.states(),
            model.parameters(),
            &vocabulary.variables,
            &vocabulary.terms,
        ]
        .concat()
    }

    fn known_functions(&self) -> Vec<&'static str> {
        functions::all()
            .map(|function| function.name)
            .chain(FORMS.iter().map(|form| form.name))
            .collect()
    }
}
