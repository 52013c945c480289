//! Added checks, remarks, and slips with consequences.

use crate::{LOGISTIC, check, refusal};
use lagcheck_claims::{Conclusion, DiscrepancyKind, Paper};

#[test]
fn a_wrong_value_of_our_own_is_not_offered_as_a_fault_of_the_paper() {
    let outcome = check(LOGISTIC, "value: K, expected: 11");
    assert!(
        outcome.claim.is_added
            && outcome.failure.is_some()
            && outcome.suggested_discrepancy.is_none()
    );
}

#[test]
fn a_consequence_takes_the_kind_and_conclusion_of_its_slip() {
    let paper = Paper::parse(&format!(
        "{LOGISTIC}claims:
  - {{id: b, value: 2*K, printed: 22, discrepancy: {{follows_from: a, correct: 20}}}}
  - {{remark: K is misread, id: a, kind: transcription, conclusion: stands}}"
    ));
    let found = paper.unwrap().claims[0]
        .description()
        .discrepancy
        .clone()
        .unwrap();
    assert_eq!(
        (found.kind, found.conclusion),
        (DiscrepancyKind::Transcription, Some(Conclusion::Stands))
    );
}

#[test]
fn what_would_blame_a_paper_without_evidence_is_refused() {
    for (claims, message) in [
        (
            "{remark: Wrong, id: a, kind: false-statement}",
            "nothing checks a remark",
        ),
        (
            "{remark: Wrong, id: a, kind: misprint, conclusion: falls}",
            "nothing checks a remark",
        ),
        (
            "{id: a, holds: r > 1, discrepancy: {kind: proof-gap, conclusion: falls}}",
            "overturns no conclusion",
        ),
        (
            "{id: a, value: K, expected: 1, discrepancy: {kind: misprint}}",
            "no claim of the paper",
        ),
        ("{id: a, value: K, expected: 1, printed: 1}", "not both"),
        (
            "{id: a, holds: r > 1, discrepancy: {note: Odd}}",
            "`kind` is missing",
        ),
        (
            "{id: a, holds: r > 1, discrepancy: {follows_from: a}}",
            "follows from `a` itself",
        ),
        (
            "{id: a, holds: r > 1}, {remark: So, id: b, follows_from: a}",
            "no discrepancy to follow from",
        ),
        (
            "{remark: Wrong, id: a, kind: misprint, figure: f}",
            "unknown figure",
        ),
        (
            "{remark: Wrong, id: a, kind: misprint}, {id: a, holds: r < 1}",
            "duplicate id",
        ),
    ] {
        let found = refusal(&format!("{LOGISTIC}claims: [{claims}]"));
        assert!(found.contains(message), "{claims}: {found}");
    }
}
