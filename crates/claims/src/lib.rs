//! Paper files, the checks of their claims, and the verdicts.
//!
//! ```
//! use lagcheck_claims::{CheckOptions, Paper, Verdict};
//!
//! let paper = Paper::parse("
//! model:
//!   equations: {x: x*(1 - x(t - tau))}
//!   parameters: {tau: 1}
//! claims:
//!   - id: first-hopf
//!     hopf: {vary: tau, range: [0, 5]}
//!     printed: {tau: 1.5708}
//! ").unwrap();
//! let outcomes = paper.check(&CheckOptions::default(), |_| {});
//! assert_eq!(outcomes[0].verdict, Verdict::Confirmed);
//! assert!(outcomes[0].certified);
//! ```

mod diagnosis;
mod engine;
mod file;
mod kinds;
mod language;
mod outcome;
mod paper;
mod search;
#[cfg(test)]
mod testing;

#[doc(hidden)]
pub use file::{Accent, Glyph, Shape, Symbol};
pub use file::{MAX_FILE_BYTES, decode};
pub use kinds::shared::NamedModel;
#[doc(hidden)]
pub use language::usages;
pub use language::{Formula, constant};
#[doc(hidden)]
pub use outcome::Bearing;
pub use outcome::{
    Agreement, Comparison, Computed, Conclusion, Counterexample, Description, Discrepancy,
    DiscrepancyKind, Outcome, Remark, SearchCounts, Verdict, Wording,
};
#[doc(hidden)]
pub use paper::Notation;
pub use paper::{
    CheckOptions, Claim, CoverageItem, Example, Figure, Near, Paper, Plot, Source, Variant, schema,
};
pub use search::{Property, Trial};
