//! What checking a claim gave.

use lagcheck_models::{Expr, InputError};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Declares an enum that is written as one word in files and reports.
macro_rules! words {
    ($($(#[$meta:meta])* enum $name:ident { $($(#[$variant_meta:meta])* $variant:ident = $word:literal,)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
        #[non_exhaustive]
        pub enum $name { $($(#[$variant_meta])* #[serde(rename = $word)] $variant,)* }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.pad(match self { $(Self::$variant => $word,)* })
            }
        }
    )*};
}

words! {
    enum Verdict {
        /// Recomputed, and it agrees.
        Confirmed = "confirmed",
        /// A stated search found no counterexample.
        Supported = "supported",
        /// It disagrees.
        Refuted = "refuted",
        /// The computation could not settle it.
        Undecided = "undecided",
    }

    enum DiscrepancyKind {
        /// A value rounded on the way spoiled the last digits.
        Rounding = "rounding",
        /// A slip of the pen; the work behind it is right.
        Misprint = "misprint",
        /// A number that was computed wrongly.
        WrongValue = "wrong-value",
        /// An example does not meet the hypotheses of the theorem that it cites.
        UnmetHypothesis = "unmet-hypothesis",
        /// A statement that has a counterexample.
        FalseStatement = "false-statement",
        /// The copy of the text is probably at fault, not the authors.
        Transcription = "transcription",
    }

    enum Conclusion {
        Falls = "falls",
        Stands = "stands",
    }

    /// How one computed value compares with the printed one.
    enum Agreement {
        Agrees = "agrees",
        /// The true value lies exactly half-way between two roundings, and this is one of them.
        Tie = "tie",
        /// The true value gives the printed digits when cut off, but not when rounded.
        Truncated = "truncated",
        Differs = "differs",
        /// The value is not known well enough to tell.
        Unresolved = "unresolved",
    }
}

impl Verdict {
    pub const ALL: [Self; 4] = [
        Self::Confirmed,
        Self::Supported,
        Self::Refuted,
        Self::Undecided,
    ];
}

impl Agreement {
    pub fn is_agreement(self) -> bool {
        matches!(self, Self::Agrees | Self::Tie | Self::Truncated)
    }
}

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
}

/// Values at which a statement is false.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// Each name with an exact value, as `--set` takes them.
    pub values: Vec<(String, String)>,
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
}

/// The conditions of a claim, as they were checked.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Wording {
    pub given: Vec<Expr>,
    pub then: Vec<Expr>,
    pub iff: Vec<Expr>,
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
    /// A slip that reproduces the printed digits.
    pub possible_cause: Option<String>,
    /// Why the claim fails the gate.
    pub failure: Option<String>,
    /// A `discrepancy:` block for a refutation that lacks one.
    pub suggested_discrepancy: Option<String>,
    /// A fault of the file that showed only when the claim was checked.
    pub input_error: Option<InputError>,
}

impl Outcome {
    pub(crate) fn new(claim: &Description, verdict: Verdict) -> Self {
        Self {
            claim: claim.clone(),
            verdict,
            certified: false,
            uncertified_because: None,
            comparisons: Vec::new(),
            evidence: Vec::new(),
            search: None,
            counterexample: None,
            possible_cause: None,
            failure: None,
            suggested_discrepancy: None,
            input_error: None,
        }
    }

    pub(crate) fn undecided(claim: &Description, reason: String) -> Self {
        Self {
            evidence: vec![reason],
            ..Self::new(claim, Verdict::Undecided)
        }
    }

    /// Whether the claim is refuted, and its discrepancy holds as written.
    pub fn is_documented(&self) -> bool {
        self.verdict == Verdict::Refuted && self.failure.is_none()
    }

    /// The command that replays this claim of a file, at its counterexample if it has one.
    pub fn replay_command(&self, file: &str) -> String {
        let settings = self.counterexample.iter().flat_map(|found| &found.values);
        let settings = settings
            .map(|(name, value)| format!(" --set {}", shell_word(&format!("{name}={value}"))));
        format!(
            "lagcheck check {} --claim {}{}",
            shell_word(file),
            shell_word(&self.claim.id),
            settings.collect::<String>()
        )
    }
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
