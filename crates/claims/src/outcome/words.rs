//! The words of verdicts.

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
        /// A step of a proof fails or is missing, which says nothing against what it proves.
        ProofGap = "proof-gap",
    }

    enum Conclusion {
        /// The theorem, example or figure is false, and mending a misprint or a number, or leaving out a case of equality, does not save it.
        Falls = "falls",
        /// It is true once the slip is put right, even if it needs another proof.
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
    pub(crate) fn of(agrees: bool) -> Self {
        if agrees { Self::Agrees } else { Self::Differs }
    }

    pub fn is_agreement(self) -> bool {
        matches!(self, Self::Agrees | Self::Tie | Self::Truncated)
    }
}
