//! The parameter values and history at which a claim or figure uses a model.

use super::reader::{Reader, all};
use crate::engine::Effort;
use crate::file::{Entries, Text, layout};
use crate::language::{ClaimScope, Compiler, Derived, Leaf, Placed, Setting};
use lagcheck_models::{Binding, InputError, Instance, ModelSource, Name, Node, Work};
use std::collections::{BTreeMap, BTreeSet};

/// A setting, with the model at its written values.
#[derive(Clone, Debug)]
pub(crate) struct Prepared {
    pub(crate) setting: Setting,
    pub(crate) instance: Instance,
    pub(crate) is_reconstruction: bool,
}

/// One line of a `set`, compiled.
struct Line<'a> {
    parameter: usize,
    text: &'a Text,
    node: Node,
}

/// Whether `from` follows `to`, directly or not.
fn follows(sources: &BTreeMap<usize, Vec<usize>>, from: &[usize], to: usize) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), from.to_vec());
    while let Some(parameter) = pending.pop() {
        if seen.insert(parameter) {
            pending.extend(sources.get(&parameter).into_iter().flatten());
        }
    }
    seen.contains(&to)
}

/// Puts each derived value after those that it names, and otherwise keeps the written order.
fn sort_derived(setting: &mut Setting) {
    let mut waiting = std::mem::take(&mut setting.derived);
    let mut sorted = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |derived: &Derived| {
            let named =
                setting.with_sources(derived.program.dependencies(&derived.tape).parameters);
            !waiting.iter().any(|other| {
                other.parameter != derived.parameter && named.contains(&other.parameter)
            })
        };
        sorted.push(waiting.remove(waiting.iter().position(is_ready).unwrap_or(0)));
    }
    setting.derived = sorted;
}

impl Reader<'_> {
    /// Puts `changes` in place of the bindings of the same name.
    pub(crate) fn overlay(bindings: &mut Vec<Binding>, changes: Vec<Binding>) {
        bindings.retain(|binding| !changes.iter().any(|change| change.name == binding.name));
        bindings.extend(changes);
    }

    /// Compiles a model and applies the overrides.
    pub(crate) fn compile(&mut self, source: ModelSource) -> Option<Instance> {
        if source.equations.is_empty() && !self.errors.is_empty() {
            return None;
        }
        let instance = self.keep_all(Instance::compile(source))?;
        let changes = self.overrides.iter().filter_map(|(name, value)| {
            Some((instance.model().parameter_index(name)?, value.clone()))
        });
        self.keep(instance.with(changes).map_err(InputError::from))
    }

    /// The setting applied to the named model, whichever it names itself.
    pub(crate) fn prepare(
        &mut self,
        model: Option<&Text>,
        setting: &layout::Setting,
    ) -> Option<Prepared> {
        let examples = &self.file.examples;
        let models: Vec<Name> = self
            .models
            .iter()
            .map(|model| Name::new(&model.name))
            .collect();
        let model = model.map_or(Some(0), |name| self.find("model", name, &models));
        let example = match &setting.example {
            Some(name) => Some(
                &examples.0[self.find("example", name, &examples.names().collect::<Vec<_>>())?].1,
            ),
            None => None,
        };
        let instance = self.with_history(model?, example, setting)?;
        let is_reconstruction = example.is_some_and(|example| example.reconstruction);
        let mut prepared = Prepared {
            setting: Setting::new(instance.clone()),
            instance,
            is_reconstruction,
        };
        if let Some(example) = example {
            // An example may serve several models, each of which takes its own parameters.
            let is_own = |(name, _): &&(Text, Text)| {
                prepared
                    .instance
                    .model()
                    .parameter_index(&Name::new(&name.text))
                    .is_some()
            };
            prepared = self.apply(
                &prepared,
                &Entries(example.set.0.iter().filter(is_own).cloned().collect()),
            )?;
        }
        let prepared = self.apply(&prepared, &setting.set)?;
        let derived = prepared
            .setting
            .derived
            .iter()
            .map(|derived| derived.parameter);
        self.vocabulary.derived = derived
            .map(|number| (number, prepared.setting.with_sources([number])))
            .collect();
        self.vocabulary.fixed.clone_from(&prepared.setting.fixed);
        Some(prepared)
    }

    fn with_history(
        &mut self,
        model: usize,
        example: Option<&layout::Example>,
        setting: &layout::Setting,
    ) -> Option<Instance> {
        let instance = self.models[model].instance.clone();
        let (mut source, mut is_changed) = (instance.model().source().clone(), false);
        let of_example = example.map(|example| (&example.history, &example.initial, true));
        for (history, initial, is_shared) in
            of_example
                .into_iter()
                .chain([(&setting.history, &setting.initial, false)])
        {
            for (bindings, mut changes) in [
                (&mut source.history, self.histories(history)),
                (&mut source.initial, self.bindings(initial)),
            ] {
                let has = |instance: &Instance, change: &Binding| {
                    instance.model().state_index(&change.name).is_some()
                };
                changes.retain(|change| {
                    !is_shared
                        || has(&instance, change)
                        || !self.models.iter().any(|other| has(&other.instance, change))
                });
                is_changed |= !changes.is_empty();
                Self::overlay(bindings, changes);
            }
        }
        if is_changed {
            self.compile(source)
        } else {
            Some(instance)
        }
    }

    /// Applies a `set`. An explicit formula in other parameters ties the parameter to them; a value that
    /// asks the engine, or leads back to its own parameter, is derived from the earlier values.
    pub(crate) fn apply(&mut self, before: &Prepared, set: &Entries) -> Option<Prepared> {
        let Some((_, last)) = set.0.last() else {
            return Some(before.clone());
        };
        let (vocabulary, model) = (self.vocabulary.clone(), before.instance.model());
        let mut compiler = Compiler::new(
            &vocabulary.definitions,
            ClaimScope::new(&vocabulary, &before.instance),
        );
        let lines = all(set.0.iter().map(|(name, text)| {
            let (parameter, expr) = (
                self.find("parameter", name, model.parameters()),
                self.expr(text),
            );
            let node = compiler.lower(&expr?);
            let used = compiler
                .scope
                .program
                .walk()
                .only_live()
                .tape(&compiler.graph.tape(&[node]))
                .finish();
            self.keep(compiler.scope.require_closed(&used, &text.span))?;
            Some(Line {
                parameter: parameter?,
                text,
                node,
            })
        }));
        let graph = compiler.graph.clone();
        let (lines, program) = lines.zip(self.finish(compiler))?;

        let mut setting = before.setting.clone();
        let mut sources: BTreeMap<_, _> = (0..model.parameters().len())
            .map(|number| (number, setting.base.sources(number)))
            .collect();
        let parameter_of = |leaf: usize| match program.leaves[leaf] {
            Leaf::Parameter(number) => Some(number),
            _ => None,
        };
        let (mut values, mut ties, mut blamed) = (Vec::new(), Vec::new(), last);
        for Line {
            parameter,
            text,
            node,
        } in lines
        {
            let tape = graph.tape(&[node]);
            let named: Option<Vec<usize>> = tape.inputs().map(parameter_of).collect();
            let is_constant = sources[&parameter].is_empty()
                && setting
                    .derived
                    .iter()
                    .all(|derived| derived.parameter != parameter);
            let used = program.dependencies(&tape);
            if !follows(
                &sources,
                &used.parameters.iter().copied().collect::<Vec<_>>(),
                parameter,
            ) {
                setting
                    .derived
                    .retain(|derived| derived.parameter != parameter);
            }
            setting.fixed.insert(parameter);
            match named {
                Some(named) if named.is_empty() || named == [parameter] && is_constant => {
                    let (value, is_exact) = self
                        .value(&before.instance, text)
                        .map(|value| (value.clone(), value.exact().is_some()))?;
                    // An irrational constant keeps its formula, which says more than an enclosure does.
                    if is_exact || !named.is_empty() {
                        values.push((parameter, value))
                    } else {
                        ties.push((parameter, node))
                    }
                    sources.insert(parameter, Vec::new());
                }
                Some(named) if !follows(&sources, &named, parameter) => {
                    ties.push((parameter, node));
                    sources.insert(parameter, named);
                }
                _ => {
                    let sources = used
                        .parameters
                        .into_iter()
                        .chain(used.reach.parameters(model))
                        .collect();
                    setting.derived.push(Derived {
                        parameter,
                        program: program.clone(),
                        tape,
                        sources,
                    });
                    blamed = text;
                }
            }
        }
        setting.base = match setting.base.tied(values, &graph, &ties, |leaf| {
            parameter_of(leaf).unwrap_or(0)
        }) {
            Ok(base) => base,
            Err(_) if self.vocabulary.is_degraded => return None,
            Err(error) => return self.fail(last, error.to_string()),
        };
        sort_derived(&mut setting);
        let placed = Placed::new(&setting, Vec::new(), &self.work, Effort::Quick);
        match placed.map(|placed| placed.engine.instance().metered(&Work::default())) {
            Ok(instance) => Some(Prepared {
                setting,
                instance,
                ..*before
            }),
            Err(obstacle) => self.no_value(blamed, &obstacle),
        }
    }
}
