//! What a kind of claim provides, and what it is given.

use super::reader::{Guess, Reader};
use super::setting::Prepared;
use crate::diagnosis::Suspect;
use crate::engine::Variation;
use crate::file::{Entries, OneOrMany, layout, schema_generator};
use crate::language::{
    ClaimScope, Compiler, Condition, Placed, Printed, Program, Reach, Setting, condition_of_all,
};
use crate::outcome::{Answer, Finding, Slip, Wording};
use crate::search::Property;
use lagcheck_models::{Expr, Instance, Name, Work};
use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde_json::Value;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// A claim of some kind, ready to check.
pub(crate) trait Check: Debug + Send + Sync + RefUnwindSafe {
    fn check(&self, job: &Job) -> Answer<Finding>;

    /// The claim as a property of sampled values, if it is one.
    fn property(&self) -> Option<&Property> {
        None
    }

    /// What is printed for the claim's own value or varied parameter.
    fn printed_value(&self) -> Option<&Printed> {
        None
    }

    /// Each printed value in order, with the way to it that a slip can be made in.
    fn suspects(&self, _: &Placed) -> Vec<Suspect<'_>> {
        Vec::new()
    }

    /// The slips behind one printed value that need no formula, each with the value that it gives.
    fn known_slips(&self, _: &Placed, _position: usize) -> Vec<(Slip, f64)> {
        Vec::new()
    }
}

/// What stands under the key that names a kind.
pub(crate) trait ReadKeys: DeserializeOwned + JsonSchema {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>>;

    /// The names that it declares, which the file's formulas may then use.
    fn declared(&self) -> Vec<Name> {
        Vec::new()
    }
}

/// An entry of the registry.
pub(crate) struct Kind {
    pub(crate) key: &'static str,
    /// For the schema, and so for editors.
    summary: &'static str,
    keys_schema: fn() -> Value,
    pub(crate) read: fn(&Value, &mut Draft) -> Option<Arc<dyn Check>>,
    pub(crate) declared: fn(&Value) -> Vec<Name>,
}

impl Kind {
    pub(crate) const fn new<K: ReadKeys>(key: &'static str, summary: &'static str) -> Self {
        Self {
            key,
            summary,
            keys_schema: || schema_generator().subschema_for::<Option<K>>().to_value(),
            read: |keys, draft| match K::deserialize(keys) {
                Ok(keys) => keys.read(draft),
                Err(error) => draft.fail(error.to_string()),
            },
            declared: |keys| K::deserialize(keys).map_or(Vec::new(), |keys| keys.declared()),
        }
    }

    pub(crate) fn schema(&self) -> Value {
        let mut schema = (self.keys_schema)();
        schema["description"] = format!("Kind: {}", self.summary).into();
        schema
    }
}

/// A claim while it is read.
pub(crate) struct Draft<'a, 'r> {
    pub(crate) reader: &'a mut Reader<'r>,
    pub(crate) claim: &'a layout::Claim,
    pub(crate) key: &'static str,
    pub(crate) setting: &'a Setting,
    pub(crate) instance: &'a Instance,
    pub(crate) wording: Wording,
    /// Whether the kind has read `printed`, `formula` and `correct`.
    pub(crate) has_printed: bool,
    /// Whether it has read regions of a grid.
    pub(crate) has_regions: bool,
}

impl<'a, 'r> Draft<'a, 'r> {
    pub(crate) fn new(
        reader: &'a mut Reader<'r>,
        claim: &'a layout::Claim,
        key: &'static str,
        prepared: &'a Prepared,
    ) -> Self {
        let Prepared {
            setting, instance, ..
        } = prepared;
        Self {
            reader,
            claim,
            key,
            setting,
            instance,
            wording: Wording::default(),
            has_printed: false,
            has_regions: false,
        }
    }

    /// Records a fault of the claim as a whole.
    pub(crate) fn fail<T>(&mut self, message: impl Into<String>) -> Option<T> {
        self.reader.fail(&self.claim.id, message)
    }

    pub(crate) fn near(&mut self, near: &Entries) -> Option<Guess> {
        self.reader.near(self.instance, near)
    }

    pub(crate) fn variation(&mut self, axis: &layout::Axis) -> Option<Variation> {
        self.reader.variation(self.instance, axis)
    }

    pub(crate) fn require_history(&mut self) -> Option<()> {
        self.reader.require_history(self.instance, &self.claim.id)
    }

    /// What a counterexample must meet: the standing assumptions, and the claim's own hypotheses.
    pub(crate) fn hypotheses(&self) -> Vec<Expr> {
        [&self.wording.assumed[..], &self.wording.given].concat()
    }

    /// Conclusions, of which there must be one at least.
    pub(crate) fn conclusions(&mut self, conditions: &OneOrMany) -> Option<Vec<Expr>> {
        match conditions.items() {
            [] => self.fail("this claims nothing: give at least one condition"),
            texts => self.reader.exprs(texts),
        }
    }

    /// For each group the condition that all of it holds. They may need no sampled variable.
    pub(crate) fn closed_conditions(
        &mut self,
        groups: &[Vec<Expr>],
    ) -> Option<(Program, Vec<Condition>)> {
        let vocabulary = self.reader.vocabulary.clone();
        let mut compiler = Compiler::new(
            &vocabulary.definitions,
            ClaimScope::new(&vocabulary, self.instance),
        );
        let conditions: Vec<Condition> = groups
            .iter()
            .map(|exprs| condition_of_all(&mut compiler, exprs))
            .collect();
        let used = conditions
            .iter()
            .fold(compiler.scope.program.walk().only_live(), |walk, part| {
                walk.condition(part)
            })
            .finish();
        compiler.errors.extend(
            compiler
                .scope
                .require_closed(&used, &self.claim.id.span)
                .err(),
        );
        let program = self.reader.finish(compiler)?;
        if used.reach == Reach::Solution {
            self.require_history()?;
        }
        Some((program, conditions))
    }
}

/// A claim while it is checked.
pub(crate) struct Job<'a> {
    pub(crate) id: &'a str,
    pub(crate) seed: u64,
    /// How many samples are asked for from outside.
    pub(crate) samples: Option<usize>,
    pub(crate) setting: &'a Setting,
    pub(crate) work: &'a Work,
    /// The setting at its written values, with the engine that the diagnosis uses afterwards.
    pub(crate) placed: &'a Answer<Placed<'a>>,
}

impl Job<'_> {
    /// A finding at the written values, which rests on those that `set` derives.
    pub(crate) fn at_written_values(
        &self,
        find: impl FnOnce(&Placed) -> Answer<Finding>,
    ) -> Answer<Finding> {
        let placed = self.placed.as_ref().map_err(Clone::clone)?;
        Ok(find(placed)?.resting_on(&placed.derived))
    }
}
