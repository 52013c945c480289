//! Reads the names that a file defines for all its claims.

use crate::file::layout::Curve;
use crate::kinds::KINDS;
use crate::kinds::shared::Reader;
use crate::language::Vocabulary;
use lagcheck_models::{Definition, Expr, ExprKind, InputError, Instance, Name};
use std::collections::HashSet;

impl Reader<'_> {
    /// Reads the formulas, hypotheses, points and free variables into the vocabulary.
    pub(super) fn definitions(&mut self) -> Vec<Definition> {
        let file = self.file;
        let mut definitions: Vec<Definition> = Vec::new();
        let mut names = HashSet::new();
        let hypotheses = file
            .hypotheses
            .0
            .iter()
            .map(|(head, body)| (head.clone(), Curve::Expression(body.clone())));
        for (head, body) in &file
            .formulas
            .0
            .iter()
            .cloned()
            .chain(hypotheses)
            .collect::<Vec<_>>()
        {
            let signature = match Expr::parse(&head.text).map(|head| head.kind) {
                Ok(ExprKind::Name(name)) => Some((name, Vec::new())),
                Ok(ExprKind::Call(name, arguments)) => arguments
                    .iter()
                    .map(|argument| argument.as_name().cloned())
                    .collect::<Option<_>>()
                    .map(|arguments| (name, arguments)),
                _ => None,
            };
            match signature {
                Some((name, _)) if !names.insert(name.clone()) => self
                    .fail::<()>(head, format!("`{name}` is declared twice"))
                    .unwrap_or(()),
                Some((_, arguments)) if arguments.len() > 1 && matches!(body, Curve::Table(_)) => {
                    self.fail(head, "a table has one argument at most")
                        .unwrap_or(())
                }
                Some((name, arguments)) => {
                    let body = self.curve(head, arguments.first().unwrap_or(&Name::new("t")), body);
                    definitions.push(Definition::new(name, arguments, body))
                }
                None => self
                    .fail(
                        head,
                        "expected a name, or a name with arguments such as `g(u)`",
                    )
                    .unwrap_or(()),
            }
        }
        self.vocabulary = Vocabulary {
            definitions: std::sync::Arc::new(
                definitions
                    .iter()
                    .map(|definition| (definition.name.clone(), definition.clone()))
                    .collect(),
            ),
            points: file
                .points
                .0
                .iter()
                .map(|(name, components)| (Name::new(&name.text), self.bindings(components)))
                .collect(),
            variables: file
                .ranges
                .0
                .iter()
                .map(|(name, _)| Name::new(&name.text))
                .filter(|name| !names.contains(name))
                .collect(),
            ..std::mem::take(&mut self.vocabulary)
        };
        definitions
    }

    /// Finds unknown names in what no claim may happen to use.
    pub(super) fn check_vocabulary(&mut self, definitions: &[Definition]) {
        let file = self.file;
        let of_models = |names: fn(&Instance) -> &[Name]| {
            self.models
                .iter()
                .flat_map(|model| names(&model.instance))
                .cloned()
                .collect::<Vec<_>>()
        };
        let (states, parameters) = (
            of_models(|instance| instance.model().states()),
            of_models(|instance| instance.model().parameters()),
        );
        let local = file.claims().flat_map(|claim| {
            KINDS
                .iter()
                .filter_map(|kind| Some((kind.declared)(claim.kinds.get(kind.key)?)))
                .flatten()
        });
        let mut known: HashSet<Name> = local
            .chain(["t", "pi", "inf", "interior", "always"].map(Name::new))
            .collect();
        known.extend(
            states
                .iter()
                .chain(&parameters)
                .chain(&self.vocabulary.variables)
                .cloned(),
        );
        known.extend(
            self.vocabulary
                .points
                .iter()
                .map(|(name, _)| name.clone())
                .chain(self.vocabulary.definitions.keys().cloned()),
        );
        let components = self
            .vocabulary
            .points
            .iter()
            .flat_map(|(_, bindings)| bindings)
            .map(|binding| (&binding.value, &[][..]));
        for (body, arguments) in definitions
            .iter()
            .map(|definition| (&definition.body, &definition.arguments[..]))
            .chain(components)
        {
            // The second argument of `integral` or `positive_root` names its own variable.
            let mut bound: Vec<&Name> = arguments.iter().collect();
            body.visit(&mut |part| match &part.kind {
                ExprKind::Call(name, arguments)
                    if name.key() == "integral" || name.key().starts_with("positive_root") =>
                {
                    bound.extend(arguments.get(1).and_then(Expr::as_name))
                }
                ExprKind::Name(name) if !known.contains(name) && !bound.contains(&name) => {
                    let suggestions = parameters
                        .iter()
                        .chain(definitions.iter().map(|definition| &definition.name))
                        .map(Name::as_str);
                    self.errors.push(InputError::unknown(
                        part.span.clone(),
                        "name",
                        name.as_str(),
                        suggestions,
                    ));
                }
                _ => {}
            });
        }
        for (name, _) in file
            .points
            .0
            .iter()
            .flat_map(|(_, components)| &components.0)
        {
            self.find("state", name, &states);
        }
        for (name, _) in file
            .examples
            .0
            .iter()
            .flat_map(|(_, example)| &example.set.0)
        {
            self.find("parameter", name, &parameters);
        }
    }
}
