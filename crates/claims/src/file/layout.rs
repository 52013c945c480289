//! The keys of a paper file. The doc comments are the descriptions in its JSON Schema.

use crate::{Conclusion, DiscrepancyKind};
use lagcheck_models::Span;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Deserialize;
use std::borrow::Cow;

/// A scalar exactly as written, with its place.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Text {
    pub(crate) text: String,
    pub(crate) span: Span,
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
        #[derive(Clone, Debug, Deserialize, JsonSchema)]
        #[schemars(deny_unknown_fields)]
        $(#[$meta])*
        pub(crate) struct $name { $($(#[$field_meta])* pub(crate) $field: $kind,)* }
    )*};
}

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
        /// Kind: the value of an expression.
        value: Option<Text>,
        /// Kind: the components of an equilibrium.
        equilibrium: Option<Near>,
        /// Kind: whether an equilibrium is stable.
        stability: Option<Near>,
        /// Kind: a characteristic root.
        roots: Option<Roots>,
        /// Kind: a Hopf point and its normal form.
        hopf: Option<Hopf>,
        /// Kind: the solution at a time.
        simulation: Option<Simulation>,
        /// Kind: what the solution does in the long run.
        long_run: Option<Nothing>,
        /// Kind: a periodic orbit.
        orbit: Option<Orbit>,
        /// Kind: conditions at these parameter values.
        holds: Option<OneOrMany>,
        /// Kind: a formula or theorem, over sampled parameters.
        statement: Option<Statement>,
        /// Kind: sequences of bounds that close in on a point.
        iteration: Option<Iteration>,
        /// Kind: functions whose zeros are the Hopf points.
        switches: Option<Switches>,
        /// Kind: where an equilibrium is stable in a plane of two parameters.
        chart: Option<Chart>,
        /// Kind: where the solution oscillates as a parameter varies.
        sweep: Option<Sweep>,
        /// The paper's own formula for each printed number.
        formula: Option<OneOrNamed>,
        /// What the paper prints, digit for digit.
        printed: Option<OneOrNamed>,
        /// Whether printed integers and fractions are rounded.
        #[serde(default)] approximate: bool,
        discrepancy: Option<Discrepancy>,
    }

    struct Nothing {}

    struct Near {
        /// A guess for some states. Without it, the one positive equilibrium is meant.
        #[serde(default)] near: Entries,
    }

    struct Roots {
        #[serde(default)] near: Entries,
        /// Which root from the right, counting a conjugate pair once; 1 if absent.
        #[schemars(range(min = 1, max = 1000))] index: Option<usize>,
    }

    struct Axis {
        /// A parameter.
        vary: Text,
        range: [Text; 2],
    }

    struct Hopf {
        #[serde(flatten)] axis: Axis,
        #[serde(default)] near: Entries,
        /// Which Hopf point in the range; 1 if absent.
        #[schemars(range(min = 1))] index: Option<usize>,
        scaling: Option<Scaling>,
    }

    /// How the paper scales its normal form.
    struct Scaling {
        /// `unit` for length 1 (the default), `first` for a first component of 1, or the state whose component is 1.
        eigenvector: Option<Text>,
        /// The parameter that is the unit of time, as in t = tau s.
        time: Option<Text>,
    }

    struct Simulation {
        /// The time.
        at: Text,
    }

    struct Orbit {
        #[serde(default)] near: Entries,
        /// Continue the orbit from a Hopf point in this range.
        from_hopf: Option<Axis>,
    }

    struct Statement {
        /// The hypotheses.
        #[serde(default)] given: OneOrMany,
        /// The conclusions.
        then: OneOrMany,
        /// With this, `then` is claimed to hold if and only if these do.
        iff: Option<OneOrMany>,
        #[serde(flatten)] sampling: Sampling,
    }

    struct Sampling {
        /// Ranges for this claim, over those of the file.
        #[serde(default)] ranges: Entries<[Text; 2]>,
        /// Sample only these parameters.
        only: Option<OneOrMany>,
        /// How many samples must meet the hypotheses.
        #[schemars(range(min = 20, max = 1_000_000))] samples: Option<usize>,
    }

    struct Iteration {
        #[serde(default)] given: OneOrMany,
        /// The first term of each sequence; each line sees those above it.
        first: Entries,
        /// The next terms, in order; each line sees the newest terms, and `previous(name)` those of the last round.
        next: Entries,
        /// For each state, the sequence that falls towards it.
        upper: Entries,
        /// For each state, the sequence that rises towards it.
        lower: Entries,
        /// The point that they converge to.
        limit: Text,
        #[serde(flatten)] sampling: Sampling,
    }

    struct Switches {
        #[serde(flatten)] axis: Axis,
        #[serde(default)] near: Entries,
        zeros_of: OneOrMany,
        /// Another model, whose Hopf points are listed beside these; `main` is the main model.
        compare: Option<Text>,
    }

    struct Plane {
        x: Axis,
        y: Axis,
        #[serde(default)] near: Entries,
        /// Grid points along each side.
        #[schemars(range(min = 2, max = 2000))] points: Option<usize>,
    }

    struct Chart {
        #[serde(flatten)] plane: Plane,
        stable_if: Option<Text>,
        unstable_if: Option<Text>,
    }

    struct Line {
        #[serde(flatten)] axis: Axis,
        #[serde(default)] near: Entries,
        #[schemars(range(min = 2, max = 10000))] points: Option<usize>,
    }

    struct Sweep {
        #[serde(flatten)] line: Line,
        oscillates_if: Option<Text>,
        settles_if: Option<Text>,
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
