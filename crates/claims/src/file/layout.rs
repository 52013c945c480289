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

/// An expression, or a table that is interpolated linearly.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
pub(crate) enum Curve {
    Table(Vec<[Text; 2]>),
    Expression(Text),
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

/// An entry of `claims`. The first key that a section or remark requires tells it from a claim.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(untagged)]
pub(crate) enum Item {
    Section(Section),
    Remark(Box<Remark>),
    Claim(Box<Claim>),
}

impl File {
    pub(crate) fn claims(&self) -> impl Iterator<Item = &Claim> + Clone {
        self.items.iter().filter_map(|item| match item {
            Item::Claim(claim) => Some(&**claim),
            Item::Section(_) | Item::Remark(_) => None,
        })
    }
}

impl Claim {
    /// The values that are compared with the computed ones.
    pub(crate) fn values(&self) -> Option<&OneOrNamed> {
        self.printed.as_ref().or(self.expected.as_ref())
    }
}

impl Item {
    /// The id of a claim or remark.
    pub(crate) fn id(&self) -> Option<&Text> {
        match self {
            Self::Section(_) => None,
            Self::Remark(remark) => Some(&remark.id),
            Self::Claim(claim) => Some(&claim.id),
        }
    }

    /// What it says about a fault, if it records one.
    pub(crate) fn account(&self) -> Option<&Account> {
        match self {
            Self::Section(_) => None,
            Self::Remark(remark) => Some(&remark.account),
            Self::Claim(claim) => Some(&claim.discrepancy.as_ref()?.account),
        }
    }
}

sections! {
    /// A paper on delay differential equations: its models and its claims.
    #[schemars(title = "lagcheck paper")]
    struct File {
        /// The version of this format: 1.
        format: Option<Text>,
        source: Option<Source>,
        /// The main findings in a few sentences, for the head of the report.
        summary: Option<Text>,
        model: Model,
        /// Further models by name. They inherit the parameters and domain of `model`.
        #[serde(default)] models: Entries<Model>,
        /// Named expressions, as `name` or `name(arguments)`. A table of rows is one in t, or in its one argument.
        #[serde(default)] formulas: Entries<Curve>,
        /// Named conditions.
        #[serde(default)] hypotheses: Entries,
        /// Named points, such as closed-form equilibria: an expression for each state.
        #[serde(default)] points: Entries<Entries>,
        /// Named sets of parameter values.
        #[serde(default)] examples: Entries<Example>,
        /// The range from which statements sample each name. A name that is no parameter becomes a free variable.
        #[serde(default)] ranges: Entries<[Text; 2]>,
        /// The paper's standing assumptions on the parameters, which every counterexample must meet.
        #[serde(default)] assumptions: OneOrMany,
        /// How reports show a name, as in `x1s: x_1^*`.
        #[serde(default)] symbols: Entries,
        /// What a state or parameter stands for, for the axes of figures.
        #[serde(default)] meanings: Entries,
        /// Formulas and hypotheses that the paper has no name for. Reports write them out.
        #[serde(default)] abbreviations: OneOrMany,
        /// The claims in the paper's order, with its section headings and remarks on its text among them.
        #[serde(default, rename = "claims")] items: Vec<Item>,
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
        /// Each state up to the start, as an expression in t or a table of `[t, value]` rows.
        #[serde(default)] history: Entries<Curve>,
        /// The value at the start, where it differs from the history.
        #[serde(default)] initial: Entries,
        domain: Option<Domain>,
        /// The initial time; 0 when absent.
        start: Option<Text>,
        #[serde(default)] events: Vec<Event>,
    }

    /// A change of states. It has `when`, or else `at`, `every` or both.
    struct Event {
        /// Its times, or the first of them.
        #[serde(default)] at: OneOrMany,
        /// The period with which it repeats. Without `at`, the first is one period after the start.
        every: Option<Text>,
        /// The time after which it no longer repeats.
        until: Option<Text>,
        /// It happens whenever this condition turns true.
        when: Option<Text>,
        /// The new values of some states, from the values just before.
        set: Entries,
    }

    struct Example {
        /// Parameter values.
        #[serde(default)] set: Entries,
        #[serde(default)] history: Entries<Curve>,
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
        #[serde(default)] history: Entries<Curve>,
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
        /// In place of `printed`, for values that the paper does not print. It implies `added`.
        expected: Option<OneOrNamed>,
        /// Whether printed integers and fractions are rounded.
        #[serde(default)] approximate: bool,
        /// Whether the check is ours, such as a correction, and not a claim of the paper.
        #[serde(default)] added: bool,
        /// A label under which summaries show its values.
        headline: Option<Text>,
        /// Standing assumptions that the paper drops here.
        #[serde(default)] waives: OneOrMany,
        discrepancy: Option<Discrepancy>,
    }

    /// A heading for the claims that follow it.
    struct Section {
        section: Text,
        /// What the paper assumes throughout this section, besides its standing assumptions.
        #[serde(default)] assumptions: OneOrMany,
        /// Standing assumptions that the paper drops in this section.
        #[serde(default)] waives: OneOrMany,
    }

    /// A fault that reading shows and no computation can, such as a gap in a proof.
    struct Remark {
        /// The fault in a few words.
        remark: Text,
        id: Text,
        /// Its place in the paper.
        #[serde(rename = "where")] place: Option<Text>,
        /// The items of `coverage` that it is about.
        #[serde(default)] covers: OneOrMany,
        /// The expression that the paper prints.
        printed: Option<Text>,
        /// The expression that it should print.
        correct: Option<Text>,
        #[serde(flatten)] account: Account,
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
        /// The fault in a few words.
        title: Option<Text>,
        /// The right value of each number that is wrong.
        correct: Option<OneOrNamed>,
        #[serde(flatten)] account: Account,
    }

    struct Account {
        /// Needed unless `follows_from` gives it.
        kind: Option<DiscrepancyKind>,
        /// The id of the claim or remark with the slip that this is a consequence of. They are one finding.
        follows_from: Option<Text>,
        /// The id of the claim that puts it right.
        corrected_by: Option<Text>,
        /// The id of a figure that shows it.
        figure: Option<Text>,
        /// Whether the theorem, example or figure that it belongs to is still true as stated.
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
        /// The label of the vertical axis.
        label: Option<Text>,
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
