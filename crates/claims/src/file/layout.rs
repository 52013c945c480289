//! The keys of a paper file. The doc comments are the descriptions in its JSON Schema.

use crate::outcome::{Conclusion, DiscrepancyKind};
use lagcheck_models::{Name, Span};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Deserialize;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// A scalar exactly as written, with its place.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Text {
    pub(crate) text: String,
    pub(crate) span: Span,
}

pub(crate) fn optional(text: &Option<Text>) -> Option<String> {
    text.as_ref().map(|text| text.text.clone())
}

impl JsonSchema for Text {
    fn schema_name() -> Cow<'static, str> {
        "Text".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": ["string", "number", "boolean"]})
    }
}

/// A map with free keys, in the order written.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Entries<T = Text>(pub(crate) Vec<(Text, T)>);

impl Entries {
    pub(crate) fn written(&self) -> Vec<(String, String)> {
        self.0
            .iter()
            .map(|(name, value)| (name.text.clone(), value.text.clone()))
            .collect()
    }
}

impl<T> Entries<T> {
    pub(crate) fn names(&self) -> impl Iterator<Item = Name> {
        self.0.iter().map(|(name, _)| Name::new(&name.text))
    }
}

impl<T> Default for Entries<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: JsonSchema> JsonSchema for Entries<T> {
    fn schema_name() -> Cow<'static, str> {
        format!("Entries_of_{}", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": ["object", "null"], "additionalProperties": generator.subschema_for::<T>()})
    }
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
pub(crate) enum OneOrMany {
    Many(Vec<Text>),
    One(Text),
}

impl Default for OneOrMany {
    fn default() -> Self {
        Self::Many(Vec::new())
    }
}

impl OneOrMany {
    pub(crate) fn items(&self) -> &[Text] {
        match self {
            Self::Many(items) => items,
            Self::One(item) => std::slice::from_ref(item),
        }
    }
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
pub(crate) enum OneOrNamed {
    Named(Entries),
    One(Text),
}

impl OneOrNamed {
    pub(crate) fn items(&self) -> Vec<(Option<&Text>, &Text)> {
        match self {
            Self::Named(entries) => entries
                .0
                .iter()
                .map(|(key, value)| (Some(key), value))
                .collect(),
            Self::One(value) => vec![(None, value)],
        }
    }
}

/// Declares a map with fixed keys.
macro_rules! sections {
    ($($(#[$meta:meta])* struct $name:ident { $($(#[$field_meta:meta])* $field:ident: $kind:ty,)* })*) => {$(
        #[derive(Clone, Debug, serde::Deserialize, schemars::JsonSchema)]
        #[schemars(deny_unknown_fields)]
        $(#[$meta])*
        pub(crate) struct $name { $($(#[$field_meta])* pub(crate) $field: $kind,)* }
    )*};
}
pub(crate) use sections;

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Domain {
    Real,
    Nonnegative,
}

sections! {
    /// A paper on delay differential equations: its models and its claims.
    #[schemars(title = "lagcheck paper")]
    struct File {
        /// The version of this format: 1.
        format: Option<Text>,
        source: Option<Source>,
        model: Model,
        /// Further models by name. They inherit the parameters and domain of `model`.
        #[serde(default)] models: Entries<Model>,
        /// Named expressions, as `name` or `name(arguments)`.
        #[serde(default)] formulas: Entries,
        /// Named conditions.
        #[serde(default)] hypotheses: Entries,
        /// Named points, such as closed-form equilibria: an expression for each state.
        #[serde(default)] points: Entries<Entries>,
        /// Named sets of parameter values.
        #[serde(default)] examples: Entries<Example>,
        /// The range from which statements sample each name. A name that is no parameter becomes a free variable.
        #[serde(default)] ranges: Entries<[Text; 2]>,
        #[serde(default)] claims: Vec<Claim>,
        #[serde(default)] figures: Vec<Figure>,
        coverage: Option<Coverage>,
    }

    /// The publication.
    struct Source {
        title: Option<Text>,
        #[serde(default)] authors: OneOrMany,
        year: Option<Text>,
        journal: Option<Text>,
        doi: Option<Text>,
        /// Anything that a reader of the report should know first.
        note: Option<Text>,
    }

    /// A system of delay differential equations.
    struct Model {
        /// What the paper calls it.
        title: Option<Text>,
        /// Each state with its derivative, in the order of output.
        equations: Entries,
        /// Exact numbers, or expressions in other parameters.
        #[serde(default)] parameters: Entries,
        /// Each state for t <= 0, as an expression in t.
        #[serde(default)] history: Entries,
        /// The value at t = 0, where it differs from the history.
        #[serde(default)] initial: Entries,
        domain: Option<Domain>,
    }

    struct Example {
        /// Parameter values.
        #[serde(default)] set: Entries,
        #[serde(default)] history: Entries,
        #[serde(default)] initial: Entries,
        /// Whether the values are a reconstruction, not those printed.
        #[serde(default)] reconstruction: bool,
        note: Option<Text>,
    }

    #[derive(Default)]
    struct Setting {
        /// A name from `models`; the main model if absent.
        model: Option<Text>,
        /// A name from `examples`.
        example: Option<Text>,
        /// Parameter values, applied after the example's.
        #[serde(default)] set: Entries,
        #[serde(default)] history: Entries,
        #[serde(default)] initial: Entries,
    }

    /// One claim, with exactly one of the keys that name a kind.
    struct Claim {
        id: Text,
        /// Its place in the paper.
        #[serde(rename = "where")] place: Option<Text>,
        /// The claim in a few words.
        says: Option<Text>,
        /// The items of `coverage` that it checks.
        #[serde(default)] covers: OneOrMany,
        #[serde(flatten)] setting: Setting,
        /// The keys that name a kind. Each kind reads its own, and adds them to the schema.
        #[serde(flatten)] #[schemars(skip)] kinds: BTreeMap<String, serde_json::Value>,
        /// The paper's own formula for each printed number.
        formula: Option<OneOrNamed>,
        /// What the paper prints, digit for digit.
        printed: Option<OneOrNamed>,
        /// Whether printed integers and fractions are rounded.
        #[serde(default)] approximate: bool,
        discrepancy: Option<Discrepancy>,
    }

    struct Axis {
        /// A parameter.
        vary: Text,
        range: [Text; 2],
    }

    struct Plane {
        x: Axis,
        y: Axis,
        #[serde(default)] near: Entries,
        /// Grid points along each side.
        #[schemars(range(min = 2, max = 2000))] points: Option<usize>,
    }

    struct Line {
        #[serde(flatten)] axis: Axis,
        #[serde(default)] near: Entries,
        #[schemars(range(min = 2, max = 10000))] points: Option<usize>,
    }

    /// Documents a refuted claim. What it gives as correct is checked too.
    struct Discrepancy {
        kind: DiscrepancyKind,
        /// The right value of each number that is wrong.
        correct: Option<OneOrNamed>,
        /// The id of the claim that puts a false statement right.
        corrected_by: Option<Text>,
        /// Whether the paper's conclusion survives.
        conclusion: Option<Conclusion>,
        note: Option<Text>,
    }

    /// One figure, with exactly one of the keys that name a kind.
    struct Figure {
        id: Text,
        /// The paper's figure that it redraws, if any.
        #[serde(rename = "where")] place: Option<Text>,
        caption: Option<Text>,
        /// What had to be assumed to draw it.
        assumed: Option<Text>,
        #[serde(flatten)] setting: Setting,
        /// Parameter values for each of several panels or curves.
        #[serde(default)] variants: Vec<Entries>,
        /// Kind: states against time.
        time_series: Option<Trajectory>,
        /// Kind: one state against another.
        phase: Option<Trajectory>,
        /// Kind: where each derivative of a two-state model vanishes; the range of each state.
        isoclines: Option<Entries<[Text; 2]>>,
        /// Kind: the rightmost characteristic roots.
        spectrum: Option<Spectrum>,
        /// Kind: the real part of the rightmost root against a parameter.
        rightmost: Option<Rightmost>,
        /// Kind: expressions against a parameter.
        curves: Option<Curves>,
        /// Kind: a stability chart.
        chart: Option<Plane>,
        /// Kind: a bifurcation diagram.
        sweep: Option<Diagram>,
    }

    struct Trajectory {
        from: Option<Text>,
        until: Text,
        /// The states to draw; all if absent, or the first two in a phase portrait.
        #[serde(default)] states: OneOrMany,
    }

    struct Spectrum {
        #[serde(default)] near: Entries,
        #[schemars(range(min = 1, max = 2000))] count: Option<usize>,
    }

    struct Rightmost {
        #[serde(flatten)] line: Line,
        /// The id of a `hopf` claim whose printed value is marked.
        mark: Option<Text>,
    }

    struct Curves {
        #[serde(flatten)] axis: Axis,
        /// Each label with its expression.
        of: Entries,
    }

    struct Diagram {
        #[serde(flatten)] line: Line,
        /// The state to draw; the first if absent.
        state: Option<Text>,
    }

    /// Accounts for every numbered part of the paper.
    struct Coverage {
        /// The parts by category. `(1)..(9)` stands for nine items.
        items: Entries<OneOrMany>,
        /// The items that no claim checks, with the reason.
        #[serde(default)] nothing_to_compute: Entries,
    }
}
