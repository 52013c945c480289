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

mod check;
mod diagnosis;
mod figure;
mod file;
mod language;
mod outcome;
mod paper;
mod printed;
mod search;

pub use check::CheckOptions;
pub use figure::{Figure, Near, Plot, Variant};
pub use file::{MAX_FILE_BYTES, decode, schema};
pub use language::{Formula, constant};
pub use outcome::{
    Agreement, Comparison, Computed, Conclusion, Counterexample, Description, Discrepancy,
    DiscrepancyKind, Outcome, SearchCounts, Verdict, Wording,
};
pub use paper::{Claim, CoverageItem, Example, NamedModel, Paper, Source};
pub use search::{Property, Trial};
