//! The gate: a claim passes if it is confirmed, supported, or refuted as documented.

use crate::file::yaml;
use crate::{Agreement, Computed, DiscrepancyKind, Outcome, Verdict};
use serde_json::{Value, json};

/// Records why the outcome fails the gate, unless a wrong `correct` has been recorded already.
pub(super) fn apply(outcome: &mut Outcome) {
    let failure = match (outcome.verdict, &outcome.claim.discrepancy) {
        (Verdict::Undecided, _) => "The claim is undecided.".to_owned(),
        (Verdict::Refuted, None) => {
            outcome.suggested_discrepancy = Some(suggestion(outcome));
            "The claim is refuted, and no discrepancy documents it.".to_owned()
        }
        (Verdict::Refuted, Some(_)) | (_, None) => return,
        (verdict, Some(_)) => format!("The discrepancy no longer holds: the claim is {verdict}."),
    };
    outcome.failure = Some(failure);
}

/// A block to paste under the claim. Whether the paper's conclusion stands is for its reader to say.
fn suggestion(outcome: &Outcome) -> String {
    let differing = outcome
        .comparisons
        .iter()
        .filter(|comparison| comparison.agreement == Agreement::Differs);
    let wrong: Vec<_> = if differing.clone().next().is_some() {
        differing.collect()
    } else {
        outcome.comparisons.iter().collect()
    };
    let is_rounding = outcome
        .possible_cause
        .as_ref()
        .is_some_and(|cause| cause.contains("rounded"));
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
