//! The models and examples of a file.

use super::contents::Example;
use crate::file::{Text, layout, optional};
use crate::kinds::shared::{NamedModel, Reader, all};
use lagcheck_models::{Domain, Event, Expr, ExprKind, Instance, ModelSource};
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
            (source.history, source.initial) = (
                self.histories(&model.history),
                self.bindings(&model.initial),
            );
            source.start = model.start.as_ref().map(|start| self.expr_or_one(start));
            source.events = model.events.iter().map(|event| self.event(event)).collect();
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

    fn event(&mut self, written: &layout::Event) -> Event {
        let mut event = Event::default();
        let texts = written
            .at
            .items()
            .iter()
            .chain(&written.every)
            .chain(&written.when);
        let mut places = texts.chain(written.set.0.iter().map(|(name, _)| name));
        event.span = places.next().map_or(0..0, |text| text.span.clone());
        event.at = written
            .at
            .items()
            .iter()
            .map(|time| self.expr_or_one(time))
            .collect();
        [event.every, event.until, event.when] = [&written.every, &written.until, &written.when]
            .map(|text| text.as_ref().map(|text| self.expr_or_one(text)));
        event.set = self.bindings(&written.set);
        event
    }

    /// A model with the names of a faulty one, against which the claims can still be read.
    fn stand_in(&mut self, mut source: ModelSource) -> Option<Instance> {
        self.vocabulary.is_degraded = true;
        for binding in source.equations.iter_mut().chain(&mut source.parameters) {
            binding.value = Expr::new(ExprKind::Number(1.into()), binding.span.clone());
        }
        (source.history, source.initial) = (source.equations.clone(), Vec::new());
        source.events.clear();
        source.start = None;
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
