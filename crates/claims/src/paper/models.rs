//! The models of a file, and the parameter values and history at which a claim uses one.

use super::reader::{Reader, all, optional, written};
use super::{Example, NamedModel};
use crate::file::layout::{self, Entries, Text};
use lagcheck_models::{
    Binding, Domain, Expr, ExprKind, InputError, Instance, ModelSource, Name, Real,
};
use std::sync::Arc;

/// A model as one claim or figure sets it up.
pub(super) struct Setting {
    pub(super) instance: Instance,
    /// The parameters that the claim or its example gives a value.
    pub(super) fixed: Vec<usize>,
    pub(super) is_reconstruction: bool,
}

/// Puts `changes` in place of the bindings of the same name.
fn overlay(bindings: &mut Vec<Binding>, changes: Vec<Binding>) {
    bindings.retain(|binding| !changes.iter().any(|change| change.name == binding.name));
    bindings.extend(changes);
}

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
            overlay(&mut source.parameters, self.bindings(&model.parameters));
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

    /// Compiles a model and applies the overrides.
    fn compile(&mut self, source: ModelSource) -> Option<Instance> {
        if source.equations.is_empty() && !self.errors.is_empty() {
            return None;
        }
        let instance = self.keep_all(Instance::compile(source))?;
        let changes = self.overrides.iter().filter_map(|(name, value)| {
            Some((instance.model().parameter_index(name)?, value.clone()))
        });
        self.keep(instance.with(changes).map_err(InputError::from))
    }

    /// A model with the names of a faulty one, against which the claims can still be read.
    fn stand_in(&mut self, mut source: ModelSource) -> Option<Instance> {
        self.is_degraded = true;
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
            settings: written(&example.set),
            is_reconstruction: example.reconstruction,
            note: optional(&example.note),
            instances: all(models.map(|model| Some(self.setting_in(model, &setting)?.instance)))?,
        })
    }

    pub(super) fn setting(&mut self, setting: &layout::Setting) -> Option<Setting> {
        self.setting_in(setting.model.as_ref(), setting)
    }

    /// The setting applied to the named model, whichever it names itself.
    pub(super) fn setting_in(
        &mut self,
        model: Option<&Text>,
        setting: &layout::Setting,
    ) -> Option<Setting> {
        let file = self.file;
        let models: Vec<Name> = self
            .models
            .iter()
            .map(|model| Name::new(&model.name))
            .collect();
        let examples: Vec<Name> = file
            .examples
            .0
            .iter()
            .map(|(name, _)| Name::new(&name.text))
            .collect();
        let model = model.map_or(Some(0), |name| self.find("model", name, &models));
        let example = match &setting.example {
            Some(name) => Some(&file.examples.0[self.find("example", name, &examples)?].1),
            None => None,
        };
        let mut instance = self.models[model?].instance.clone();
        let mut source = instance.model().source().clone();
        let mut is_changed = false;
        let of_example = example.map(|example| (&example.history, &example.initial, true));
        for (history, initial, is_shared) in
            of_example
                .into_iter()
                .chain([(&setting.history, &setting.initial, false)])
        {
            for (bindings, entries) in [
                (&mut source.history, history),
                (&mut source.initial, initial),
            ] {
                // An example may serve several models, each of which takes its own states.
                let mut changes = self.bindings(entries);
                let has = |instance: &Instance, change: &Binding| {
                    instance.model().state_index(&change.name).is_some()
                };
                changes.retain(|change| {
                    !is_shared
                        || has(&instance, change)
                        || !self.models.iter().any(|other| has(&other.instance, change))
                });
                is_changed |= !changes.is_empty();
                overlay(bindings, changes);
            }
        }
        if is_changed {
            instance = self.compile(source)?;
        }
        let mut fixed = Vec::new();
        if let Some(example) = example {
            let own = example.set.0.iter().filter(|(name, _)| {
                instance
                    .model()
                    .parameter_index(&Name::new(&name.text))
                    .is_some()
            });
            instance = self.apply(&instance, &Entries(own.cloned().collect()), &mut fixed)?;
        }
        instance = self.apply(&instance, &setting.set, &mut fixed)?;
        Some(Setting {
            instance,
            fixed,
            is_reconstruction: example.is_some_and(|example| example.reconstruction),
        })
    }

    /// Sets parameters in order: each value sees those before it.
    pub(super) fn apply(
        &mut self,
        instance: &Instance,
        set: &Entries,
        fixed: &mut Vec<usize>,
    ) -> Option<Instance> {
        let mut so_far = instance.clone();
        let changes: Vec<(usize, Real)> = all(set.0.iter().map(|(name, value)| {
            let change = self
                .find("parameter", name, instance.model().parameters())
                .zip(self.value(&so_far, value))?;
            // Half-way through, a delay such as `b - a` may be negative for a moment.
            so_far = so_far.with([change.clone()]).unwrap_or(so_far.clone());
            Some(change)
        }))?;
        fixed.extend(changes.iter().map(|(parameter, _)| *parameter));
        match (instance.with(changes), set.0.last()) {
            (Err(error), Some((_, value))) => self.fail(value, error.to_string()),
            (result, _) => result.ok(),
        }
    }

    pub(super) fn require_history(&mut self, instance: &Instance, place: &Text) -> Option<()> {
        let error = |missing: lagcheck_models::MissingHistory| {
            InputError::new(place.span.clone(), missing.to_string())
                .help("add it under `history`, as in `history: {x: 0.1}`")
        };
        self.keep(instance.solver_history().map(drop).map_err(error))
    }
}
