//! The gate: a claim passes if it is confirmed, supported, or refuted as documented.

use super::claim::Claim;
use crate::file::yaml;
use crate::outcome::{
    Agreement, Cause, Computed, DiscrepancyKind, Finding, GateFailure, Outcome, Verdict,
};
use serde_json::{Value, json};

pub(super) fn outcome(claim: &Claim, mut finding: Finding, cause: Option<Cause>) -> Outcome {
    let failure = match (finding.verdict(), &claim.description.discrepancy) {
        (Verdict::Undecided, _) => Some(GateFailure::Undecided),
        (Verdict::Refuted, None) if claim.description.is_added => Some(GateFailure::AddedRefuted),
        (Verdict::Refuted, None) => Some(GateFailure::Undocumented),
        (Verdict::Refuted, Some(_)) => finding.wrong_correction.take(),
        (Verdict::Confirmed | Verdict::Supported, None) => None,
        (verdict @ (Verdict::Confirmed | Verdict::Supported), Some(_)) => {
            Some(GateFailure::NoLongerRefuted(verdict))
        }
    };
    let mut outcome = finding.into_outcome(&claim.description, &claim.span);
    outcome.possible_cause = cause.as_ref().map(Cause::to_string);
    if matches!(failure, Some(GateFailure::Undocumented)) {
        outcome.suggested_discrepancy = Some(suggestion(
            &outcome,
            cause.is_some_and(|cause| cause.is_rounding()),
        ));
    }
    outcome.failure = failure.as_ref().map(GateFailure::to_string);
    outcome
}

/// A block to paste under the claim. Whether the paper's conclusion stands is for its reader to say.
fn suggestion(outcome: &Outcome, is_rounding: bool) -> String {
    let differing = outcome
        .comparisons
        .iter()
        .filter(|comparison| comparison.agreement == Agreement::Differs);
    let wrong: Vec<_> = if differing.clone().next().is_some() {
        differing.collect()
    } else {
        outcome.comparisons.iter().collect()
    };
    let kind = match (wrong.is_empty(), is_rounding) {
        (true, _) => DiscrepancyKind::FalseStatement,
        (_, true) => DiscrepancyKind::Rounding,
        _ => DiscrepancyKind::WrongValue,
    };
    let mut block = json!({"kind": kind});
    for comparison in wrong {
        let correct = Value::from(if comparison.computed == Computed::Missing {
            "none"
        } else {
            &comparison.shown
        });
        match &comparison.key {
            Some(key) => block["correct"][key] = correct,
            None => block["correct"] = correct,
        }
    }
    block["note"] = outcome
        .possible_cause
        .as_ref()
        .or(outcome.evidence.last())
        .map_or("The recomputed value differs.", String::as_str)
        .into();
    yaml::to_text(&json!({"discrepancy": block})) + "  # conclusion: stands    # or: falls\n"
}
