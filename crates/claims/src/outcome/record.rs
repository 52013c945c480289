//! What checking a claim gave, as reports read it.

use super::words::{Agreement, Conclusion, DiscrepancyKind, Verdict};
use lagcheck_models::{Expr, InputError};
use schemars::JsonSchema;
use serde::Serialize;

/// A computed number, or a word such as `stable`.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Computed {
    Count(usize),
    Number(f64),
    Word(String),
    /// There is no such quantity, or it could not be computed.
    Missing,
}

/// One printed value beside the computed one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// Its key under `printed`; `None` where that is a single value.
    pub key: Option<String>,
    pub printed: String,
    pub computed: Computed,
    /// The computed value to a few digits beyond those printed, but only digits that are known.
    pub shown: String,
    pub agreement: Agreement,
    /// Proved bounds of the value; equal where it is exact.
    pub enclosure: Option<[f64; 2]>,
    /// What the paper's own formula gives.
    pub formula: Option<f64>,
}

/// What a search over sampled parameters did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct SearchCounts {
    /// Samples that met the hypotheses.
    pub met: usize,
    /// Those among them at which the conclusion could not be decided.
    pub undecided: usize,
    /// Those among them at which both sides of every comparison were exact fractions.
    pub exact: usize,
    /// Further samples, at which it could not be told whether the hypotheses are met.
    pub unexamined: usize,
}

impl SearchCounts {
    pub(crate) fn add(&mut self, other: Self) {
        self.met += other.met;
        self.undecided += other.undecided;
        self.exact += other.exact;
        self.unexamined += other.unexamined;
    }
}

/// Values at which a statement is false.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// Each name with an exact value, as `--set` takes them.
    pub values: Vec<(String, String)>,
    /// Those that matter, as equations. The others are 1.
    #[doc(hidden)]
    pub essentials: Vec<String>,
    /// The sampled history of each state for which that matters, as an equation.
    #[doc(hidden)]
    pub histories: Vec<String>,
    /// Whether any value was left out of these.
    #[doc(hidden)]
    pub is_abridged: bool,
}

/// A documented error of the paper.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Discrepancy {
    pub kind: DiscrepancyKind,
    pub conclusion: Option<Conclusion>,
    pub note: Option<String>,
    /// The id of the claim that puts it right.
    pub corrected_by: Option<String>,
    /// The fault in a few words.
    pub title: Option<String>,
    /// The id of the claim or remark with the slip that this is a consequence of.
    pub follows_from: Option<String>,
    /// The id of a figure that shows it.
    pub figure: Option<String>,
}

/// A fault that reading shows and no computation can. It has no verdict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Remark {
    pub id: String,
    /// Its place in the paper.
    pub place: Option<String>,
    /// The line of its `id` in the file, from 1.
    pub line: usize,
    /// What the paper prints, and what it should print.
    pub printed: Option<String>,
    pub correct: Option<String>,
    pub discrepancy: Discrepancy,
}

/// What a sentence of evidence is about.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub enum Bearing {
    /// A condition, with its result and the values of its two sides.
    Condition {
        text: String,
        holds: Option<bool>,
        sides: Option<[String; 2]>,
    },
    Observation,
    /// How a search went, and not what it found.
    Sampling,
}

/// The conditions of a claim, as they were checked.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Wording {
    pub given: Vec<Expr>,
    pub then: Vec<Expr>,
    pub iff: Vec<Expr>,
    /// The standing assumptions that apply, besides `given`.
    pub assumed: Vec<Expr>,
    /// The claim's other expressions, each with its key.
    #[doc(hidden)]
    pub others: Vec<(&'static str, Expr)>,
}

/// What the file says about a claim.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Description {
    pub id: String,
    /// Its place in the paper.
    pub place: Option<String>,
    pub says: Option<String>,
    /// The key that names its kind, such as `hopf`.
    pub kind: &'static str,
    /// The line of its `id` in the file, from 1.
    pub line: usize,
    /// Whether its parameters are a reconstruction, not those printed.
    pub is_reconstruction: bool,
    /// Empty for a claim of printed values.
    pub wording: Wording,
    pub discrepancy: Option<Discrepancy>,
    /// The heading that it stands under.
    pub section: Option<String>,
    /// Whether the check is ours, and not a claim of the paper.
    pub is_added: bool,
    /// Whether its values are ours too, and not printed.
    pub is_expected: bool,
    /// The label under which summaries show its values.
    pub headline: Option<String>,
    /// The names of its model and example, and its `set` as written.
    #[doc(hidden)]
    pub model: Option<String>,
    #[doc(hidden)]
    pub example: Option<String>,
    #[doc(hidden)]
    pub settings: Vec<(String, String)>,
}

/// The result of checking one claim.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    pub claim: Description,
    pub verdict: Verdict,
    /// Whether interval or exact arithmetic proves the verdict.
    pub certified: bool,
    /// Why a proof was tried and failed.
    pub uncertified_because: Option<String>,
    /// One for each printed value.
    pub comparisons: Vec<Comparison>,
    /// Sentences that support the verdict, or give the reason for `undecided`.
    pub evidence: Vec<String>,
    pub search: Option<SearchCounts>,
    pub counterexample: Option<Counterexample>,
    /// For a proved statement, the proof of each direction.
    #[doc(hidden)]
    pub certificates: Vec<serde_json::Value>,
    /// A slip that reproduces the printed digits, or an edit that mends a formula.
    pub possible_cause: Option<String>,
    /// Why the claim fails the gate.
    pub failure: Option<String>,
    /// A `discrepancy:` block for a refutation that lacks one.
    pub suggested_discrepancy: Option<String>,
    /// A fault of the file that showed only when the claim was checked.
    pub input_error: Option<InputError>,
    /// The options and overrides that a replay needs, each after a space.
    pub(crate) replay_options: String,
    /// One for each sentence of `evidence`.
    #[doc(hidden)]
    pub bearings: Vec<Bearing>,
}

impl Outcome {
    /// Whether the claim is refuted, and its discrepancy holds as written.
    pub fn is_documented(&self) -> bool {
        self.verdict == Verdict::Refuted && self.failure.is_none()
    }

    /// The command that replays this claim of a file, at its counterexample if it has one.
    pub fn replay_command(&self, file: &str) -> String {
        format!(
            "lagcheck check {} --claim {}{}",
            shell_word(file),
            shell_word(&self.claim.id),
            self.replay_options
        )
    }

    /// A counterexample has its own values, and needs no samples.
    pub(crate) fn note_run(
        &mut self,
        overrides: &[(String, String)],
        searched: &str,
        limited: &str,
    ) {
        let found = self.counterexample.as_ref().map(|found| &found.values[..]);
        let others = overrides.iter().filter(|(name, _)| {
            found.is_none_or(|values| values.iter().all(|(other, _)| other != name))
        });
        let settings = set_options(
            &others
                .chain(found.unwrap_or_default())
                .cloned()
                .collect::<Vec<_>>(),
        );
        self.replay_options = settings
            + if found.is_none() && self.search.is_some() {
                searched
            } else {
                ""
            }
            + limited;
    }
}

/// A `--set` for each value, each after a space.
pub(super) fn set_options(values: &[(String, String)]) -> String {
    let option = |(name, value): &(String, String)| {
        format!(" --set {}", shell_word(&format!("{name}={value}")))
    };
    values.iter().map(option).collect()
}

fn shell_word(text: &str) -> String {
    if text
        .chars()
        .all(|letter| letter.is_alphanumeric() || "-_./=+".contains(letter))
    {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
