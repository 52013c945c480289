//! The sentences that explain a verdict.

use lagcheck_analysis::significant;
use lagcheck_claims::Outcome;

/// What was proved of each value, what the paper's formulas give, and what lacks a proof.
pub(crate) fn assurances(outcome: &Outcome) -> Vec<String> {
    let mut sentences = Vec::new();
    for value in &outcome.comparisons {
        let name = value
            .key
            .as_ref()
            .map_or("the value".to_owned(), |key| format!("`{key}`"));
        sentences.extend(value.enclosure.map(|[lo, hi]| {
            if lo == hi {
                format!("Exact arithmetic proves that {name} is {lo:?}.")
            } else {
                format!("Interval arithmetic proves that {name} lies in [{lo:?}, {hi:?}].")
            }
        }));
        sentences.extend(value.formula.map(|gives| {
            format!(
                "The paper's formula for {name} gives {}.",
                significant(gives, 10)
            )
        }));
    }
    sentences.extend(
        outcome
            .uncertified_because
            .iter()
            .map(|reason| format!("It is not certified, because {reason}.")),
    );
    sentences
}

pub(crate) fn possible_cause(outcome: &Outcome) -> Option<String> {
    outcome
        .possible_cause
        .as_ref()
        .map(|cause| format!("Possible cause: {cause}"))
}

/// All of them, for formats that do not typeset.
pub(crate) fn explanation(outcome: &Outcome) -> Vec<String> {
    let found = outcome
        .counterexample
        .iter()
        .map(|found| [&found.essentials[..], &found.histories].concat());
    let rest = if outcome
        .counterexample
        .as_ref()
        .is_some_and(|found| found.is_abridged)
    {
        "; every other value is 1"
    } else {
        ""
    };
    let counterexample = found
        .filter(|values| !values.is_empty())
        .map(|values| format!("Counterexample: {}{rest}.", values.join(", ")));
    let differences = outcome
        .comparisons
        .iter()
        .filter(|value| !value.agreement.is_agreement())
        .map(|value| {
            let name = value
                .key
                .as_ref()
                .map_or(String::new(), |key| format!(" for `{key}`"));
            let source = if outcome.claim.is_expected {
                "Expected"
            } else {
                "Printed"
            };
            format!(
                "{source}{name}: {}; computed: {}.",
                value.printed,
                if value.shown.is_empty() {
                    "nothing"
                } else {
                    &value.shown
                }
            )
        });
    (outcome.failure.iter().cloned())
        .chain(differences)
        .chain(counterexample)
        .chain(outcome.evidence.iter().cloned())
        .chain(assurances(outcome))
        .chain(possible_cause(outcome))
        .collect()
}
