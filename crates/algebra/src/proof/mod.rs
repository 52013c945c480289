//! Proves that comparisons of real expressions hold for all values of their unknowns.
//!
//! Functions become further unknowns with standard facts (`atoms`). The `search` then looks for a
//! proof, but can only take the steps that the `kernel` checks, so a fault in it costs a proof and
//! never gives a false one. The steps are the certificate.
//!
//! ```
//! use lagcheck_algebra::Signs;
//! use lagcheck_algebra::proof::{Formula, Statement};
//!
//! let mut statement = Statement::default();
//! let [a, b] = ["a", "b"].map(|name| statement.unknown(name, Signs::POSITIVE));
//! let gap = a.clone() * a.clone() - b.clone() * b.clone();
//! let given = Formula::Sign(a - b, Signs::POSITIVE);
//! assert!(statement.prove(&given.clone().implies(Formula::Sign(gap.clone(), Signs::POSITIVE))).is_some());
//! assert!(statement.prove(&given.implies(Formula::Sign(gap, Signs::NEGATIVE))).is_none());
//! ```

mod atoms;
mod certificate;
mod display;
mod factored;
mod facts;
mod formula;
mod general;
mod kernel;
mod search;
mod solve;
mod statement;
mod steps;
mod table;
mod term;

pub use certificate::Certificate;
pub use display::Simplified;
pub use formula::Formula;
pub use statement::Statement;
pub use term::Term;
