//! The papers in `tests/verdicts/`.

use crate::outcomes;
use lagcheck_claims::Outcome;
use std::path::Path;

fn papers() -> Vec<String> {
    let files = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("verdicts")
        .read_dir()
        .expect("the folder")
        .map(|entry| entry.expect("an entry").path());
    let texts = files
        .filter(|path| path.extension().is_some_and(|ending| ending == "yaml"))
        .map(|path| std::fs::read_to_string(path).expect("a readable file"));
    texts
        .flat_map(|text| {
            text.replace('\r', "")
                .split("\n---\n")
                .map(str::to_owned)
                .collect::<Vec<_>>()
        })
        .collect()
}

fn named(outcome: &Outcome) -> String {
    match (&outcome.input_error, outcome.certified) {
        (Some(_), _) => "error".to_owned(),
        (None, true) => format!("{} certified", outcome.verdict),
        (None, false) => outcome.verdict.to_string(),
    }
}

#[test]
fn every_claim_gets_the_verdict_that_it_says() {
    let all: Vec<Outcome> = papers().iter().flat_map(|text| outcomes(text)).collect();
    let wrong = all
        .iter()
        .filter(|outcome| outcome.claim.says != Some(named(outcome)));
    let wrong: Vec<String> = wrong
        .map(|outcome| {
            format!(
                "{}: {}, {:?} {:?}",
                outcome.claim.id,
                named(outcome),
                outcome.uncertified_because,
                outcome.evidence
            )
        })
        .collect();
    assert!(all.len() > 80 && wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_function_is_tried_and_documented() {
    let (suite, manual) = (
        papers().concat(),
        lagcheck_tests::read("docs/file-reference.md"),
    );
    for (usage, _) in lagcheck_claims::usages() {
        let call = &usage[..=usage.find('(').expect("a bracket")];
        let is_called = suite.match_indices(call).any(|(at, _)| {
            !suite[..at].ends_with(|letter: char| letter.is_alphanumeric() || letter == '_')
        });
        assert!(is_called && manual.contains(&format!("`{call}")), "{usage}");
    }
}
