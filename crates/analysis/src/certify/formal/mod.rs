//! Statements for all values: what is claimed of equilibria and their stability, reduced to signs of
//! expressions. Each function gives a condition that is sufficient for its claim, and perhaps not necessary.
//!
//! A new unknown in such a condition takes all values of its signs. That is sound as long as the
//! condition stands in a conclusion, and never in a hypothesis.

mod point;
mod polynomial;
mod stability;

pub use lagcheck_algebra::Signs;
pub use lagcheck_algebra::proof::{Certificate, Formula, Simplified, Statement, Term};
pub use point::{FormalModel, FormalPoint};
pub use polynomial::{has_positive_roots, only_positive_root};

use super::Proved;
use lagcheck_algebra::metered;
use lagcheck_models::Work;

/// A proof that the goal holds for all values of the statement's unknowns.
pub fn prove(statement: &Statement, goal: &Formula, work: &Work) -> Option<Proved<Certificate>> {
    metered(work, || statement.prove(goal)).map(Proved)
}

/// A short form of an expression, in which the named parts may stand.
pub fn simplify(
    statement: &Statement,
    term: &Term,
    named: &[(String, Term)],
    work: &Work,
) -> Option<Simplified> {
    metered(work, || statement.simplify(term, named))
}
