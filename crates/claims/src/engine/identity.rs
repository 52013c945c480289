//! The provers that need no model.

use crate::outcome::{Answer, Known};
use lagcheck_analysis::certify::formal::{Certificate, Formula, Statement};
use lagcheck_analysis::evidence::Symbolic;
use lagcheck_analysis::{AnalysisError, Effort, certify};
use lagcheck_models::{Interval, Real, Tape, Work};
use std::cmp::Ordering;

/// Most ties are no identities, so the algebra gets little work: for one of many samples, and otherwise.
const SAMPLE_ALGEBRA: u64 = Work::SECOND / 2_000;
const ALGEBRA: u64 = Work::SECOND / 10;

/// The signs that exact algebra leaves a difference. `ranges` enclose the unknowns of the inputs.
pub(crate) fn sign_by_algebra(
    difference: &Tape,
    (inputs, ranges): (&[Symbolic], Vec<Interval>),
    effort: Effort,
    work: &Work,
) -> Option<Known<[Ordering; 2]>> {
    let most = if effort == Effort::Quick {
        SAMPLE_ALGEBRA
    } else {
        ALGEBRA
    };
    let proof = work.within(most, |part| {
        certify::sign_by_algebra(difference, inputs, ranges, part)
    });
    proof.map(Known::from)
}

/// A proof that the goal holds for all values of the statement's unknowns.
pub(crate) fn prove(
    statement: &Statement,
    goal: &Formula,
    work: &Work,
) -> Option<Known<Certificate>> {
    certify::formal::prove(statement, goal, work).map(Known::from)
}

/// The positive roots of a polynomial in increasing order, all simple.
pub(crate) fn positive_roots(coefficients: &[Real], work: &Work) -> Answer<Known<Vec<Real>>> {
    let roots = certify::isolate_positive_roots(coefficients, work);
    AnalysisError::check_work(work, "the search for a polynomial's roots")?;
    let why =
        "the polynomial's positive roots: one is multiple, or they are too close to tell apart";
    Ok(roots
        .ok_or_else(|| AnalysisError::Unresolved(why.to_owned()))?
        .into())
}
