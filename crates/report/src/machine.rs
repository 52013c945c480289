//! Results for programs: JSON, JUnit XML and GitHub's annotations.

use crate::plot::escape;
use crate::run::{Checked, Run, explanation};
use lagcheck_claims::{Comparison, Outcome};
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

pub fn json(run: &Run) -> String {
    let claim = |checked: &Checked, outcome: &Outcome| {
        json!({
            "id": outcome.claim.id, "where": outcome.claim.place, "line": outcome.claim.line,
            "verdict": outcome.verdict, "documented": outcome.is_documented(), "certified": outcome.certified,
            "printed": shaped(outcome, |value| json!(value.printed)),
            "computed": shaped(outcome, |value| json!(value.computed)),
            "enclosure": shaped(outcome, |value| json!(value.enclosure)),
            "uncertified_because": outcome.uncertified_because, "evidence": outcome.evidence, "search": outcome.search,
            "counterexample": outcome.counterexample.as_ref().map(|found| found.values.iter().cloned().collect::<Value>()),
            "discrepancy": outcome.claim.discrepancy.as_ref().map(|found| json!({"kind": found.kind, "conclusion": found.conclusion, "note": found.note})),
            "reconstruction": outcome.claim.is_reconstruction,
            "possible_cause": outcome.possible_cause, "failure": outcome.failure, "replay": outcome.replay_command(&checked.file),
        })
    };
    let paper = |checked: &Checked| json!({"file": checked.file, "hash": checked.paper.hash, "claims": checked.outcomes.iter().map(|outcome| claim(checked, outcome)).collect::<Value>()});
    format!(
        "{:#}\n",
        json!({"version": env!("CARGO_PKG_VERSION"), "seed": run.options.seed, "papers": run.papers.iter().map(paper).collect::<Value>()})
    )
}

pub(crate) fn junit(run: &Run) -> String {
    let mut xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n".to_owned();
    for Checked { file, outcomes, .. } in &run.papers {
        let failures = outcomes
            .iter()
            .filter(|outcome| outcome.failure.is_some())
            .count();
        xml += &format!(
            "<testsuite name=\"{}\" tests=\"{}\" failures=\"{failures}\">\n",
            escape(file),
            outcomes.len()
        );
        for outcome in outcomes {
            let failure = outcome.failure.as_ref().map(|_| {
                format!(
                    "<failure message=\"{}\"/>",
                    escape(&explanation(outcome).join(" "))
                )
            });
            xml += &format!(
                "<testcase classname=\"{}\" name=\"{}\">{}</testcase>\n",
                escape(file),
                escape(&outcome.claim.id),
                failure.unwrap_or_default()
            );
        }
        xml += "</testsuite>\n";
    }
    xml + "</testsuites>\n"
}

/// A workflow command for each claim that fails the gate.
pub fn github_annotations(run: &Run) -> String {
    let encode = |text: &str| crate::run::plain(text).replace('%', "%25");
    let mut commands = String::new();
    for checked in &run.papers {
        let file = encode(&checked.file)
            .replace(':', "%3A")
            .replace(',', "%2C");
        for outcome in checked
            .outcomes
            .iter()
            .filter(|outcome| outcome.failure.is_some())
        {
            commands += &format!(
                "::error file={file},line={}::{}\n",
                outcome.claim.line,
                encode(&explanation(outcome).join(" "))
            );
        }
    }
    commands
}
