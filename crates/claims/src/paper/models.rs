//! The models and examples of a file.

use super::contents::Example;
use crate::file::{Text, layout, optional};
use crate::kinds::shared::{NamedModel, Reader, all};
use lagcheck_models::{Domain, Expr, ExprKind, Instance, ModelSource};
use std::sync::Arc;

impl Reader<'_> {
    pub(super) fn read_models(&mut self) -> Option<()> {
        let file = self.file;
        let further = file
            .models
            .0
            .iter()
            .map(|(name, model)| (name.text.as_str(), model));
        let mut main = ModelSource::default();
        for (name, model) in [("main", &file.model)].into_iter().chain(further) {
            let mut source = ModelSource::default();
            source.definitions = Arc::clone(&self.vocabulary.definitions);
            source.equations = self.bindings(&model.equations);
            source.parameters = main
                .parameters
                .iter()
                .filter(|parameter| {
                    !source
                        .equations
                        .iter()
                        .any(|state| state.name == parameter.name)
                })
                .cloned()
                .collect();
            Self::overlay(&mut source.parameters, self.bindings(&model.parameters));
            (source.history, source.initial) =
                (self.bindings(&model.history), self.bindings(&model.initial));
            source.domain = match model.domain {
                Some(layout::Domain::Real) => Domain::Real,
                Some(layout::Domain::Nonnegative) => Domain::Nonnegative,
                None => main.domain,
            };
            if self.models.is_empty() {
                main = source.clone();
            }
            let instance = self
                .compile(source.clone())
                .or_else(|| self.stand_in(source))?;
            self.models.push(NamedModel {
                name: name.to_owned(),
                title: optional(&model.title),
                instance,
            });
        }
        Some(())
    }

    /// A model with the names of a faulty one, against which the claims can still be read.
    fn stand_in(&mut self, mut source: ModelSource) -> Option<Instance> {
        self.vocabulary.is_degraded = true;
        for binding in source.equations.iter_mut().chain(&mut source.parameters) {
            binding.value = Expr::new(ExprKind::Number(1.into()), binding.span.clone());
        }
        (source.history, source.initial) = (source.equations.clone(), Vec::new());
        Instance::compile(source).ok()
    }

    pub(super) fn example(&mut self, name: &Text, example: &layout::Example) -> Option<Example> {
        let setting = layout::Setting {
            example: Some(name.clone()),
            ..layout::Setting::default()
        };
        let models = [None]
            .into_iter()
            .chain(self.file.models.0.iter().map(|(model, _)| Some(model)));
        Some(Example {
            name: name.text.clone(),
            settings: example.set.written(),
            is_reconstruction: example.reconstruction,
            note: optional(&example.note),
            instances: all(models.map(|model| Some(self.prepare(model, &setting)?.instance)))?,
        })
    }
}
