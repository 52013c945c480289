//! The results as JSON.

use crate::findings::{Basis, Finding, Group, findings};
use crate::run::{Checked, Run, Unread};
use crate::totals::{Tally, Totals};
use lagcheck_claims::{Comparison, Outcome, Verdict};
use serde_json::{Value, json};

/// A value for each printed one, in the shape of `printed`.
fn shaped(outcome: &Outcome, read: impl Fn(&Comparison) -> Value) -> Value {
    match outcome.comparisons.first() {
        None => Value::Null,
        Some(only) if only.key.is_none() => read(only),
        Some(_) => outcome
            .comparisons
            .iter()
            .map(|value| (value.key.clone().unwrap_or_default(), read(value)))
            .collect(),
    }
}

fn claim(file: &str, outcome: &Outcome) -> Value {
    let (claim, found) = (&outcome.claim, outcome.counterexample.as_ref());
    let discrepancy = claim.discrepancy.as_ref().map(
        |found| json!({"kind": found.kind, "conclusion": found.conclusion, "note": found.note}),
    );
    json!({
        "id": claim.id,
        "where": claim.place,
        "line": claim.line,
        "verdict": outcome.verdict,
        "documented": outcome.is_documented(),
        "certified": outcome.certified,
        "printed": shaped(outcome, |value| json!(value.printed)),
        "computed": shaped(outcome, |value| json!(value.computed)),
        "enclosure": shaped(outcome, |value| json!(value.enclosure)),
        "uncertified_because": outcome.uncertified_because,
        "evidence": outcome.evidence,
        "search": outcome.search,
        "counterexample": found.map(|found| found.values.iter().cloned().collect::<Value>()),
        "discrepancy": discrepancy,
        "reconstruction": claim.is_reconstruction,
        "possible_cause": outcome.possible_cause,
        "failure": outcome.failure,
        "replay": outcome.replay_command(file),
        "section": claim.section,
        "added": claim.is_added,
    })
}

fn finding(finding: &Finding) -> Value {
    let ids = |is_computed: bool| {
        let parts = finding
            .parts
            .iter()
            .filter(|part| matches!(part.basis, Basis::Computed(_)) == is_computed);
        parts.map(|part| part.id).collect::<Value>()
    };
    let slip = finding.slip();
    json!({
        "id": slip.id,
        "group": finding.group.key(),
        "kind": slip.discrepancy.kind,
        "conclusion": finding.conclusion(),
        "where": slip.place,
        "title": slip.discrepancy.title,
        "note": slip.discrepancy.note,
        "claims": ids(true),
        "remarks": ids(false),
    })
}

fn tally(tally: Tally) -> Value {
    let verdicts = Verdict::ALL
        .iter()
        .map(Verdict::to_string)
        .zip(tally.verdicts);
    verdicts
        .chain([("certified".to_owned(), tally.certified)])
        .collect()
}

fn paper(checked: &Checked) -> Value {
    let findings = findings(checked);
    let totals = Totals::of(checked, &findings);
    let claims = checked
        .outcomes
        .iter()
        .map(|outcome| claim(&checked.file, outcome));
    json!({
        "file": checked.file,
        "hash": checked.paper.hash,
        "caveats": checked.caveats(),
        "claims": claims.collect::<Value>(),
        "findings": findings.iter().map(finding).collect::<Value>(),
        "totals": {
            "printed": tally(totals.printed),
            "added": tally(totals.added),
            "refuted_by_copy": totals.blamed_on_copy,
            "findings": Group::ALL.map(Group::key).into_iter().zip(totals.findings).collect::<Value>(),
        },
    })
}

fn unread(unread: &Unread) -> Value {
    let faults = unread
        .faults
        .iter()
        .map(|(line, message)| json!({"line": line, "message": message}));
    json!({"file": unread.file, "faults": faults.collect::<Value>()})
}

pub fn json(run: &Run) -> String {
    let results = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "seed": run.options.seed,
        "passed": run.has_passed(),
        "unread": run.unread.iter().map(unread).collect::<Value>(),
        "problems": run.problems,
        "papers": run.papers.iter().map(paper).collect::<Value>(),
    });
    format!("{results:#}\n")
}

/// Each proved statement on a line, with the proof of each direction.
#[doc(hidden)]
pub fn certificates(run: &Run) -> String {
    let mut lines = Vec::new();
    for Checked { file, outcomes, .. } in &run.papers {
        for outcome in outcomes
            .iter()
            .filter(|outcome| !outcome.certificates.is_empty())
        {
            lines.push(
                json!({"file": file, "id": outcome.claim.id, "proofs": outcome.certificates})
                    .to_string(),
            );
        }
    }
    format!("[\n{}\n]\n", lines.join(",\n"))
}
