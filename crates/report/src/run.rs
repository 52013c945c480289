//! What a report is made from.

use lagcheck_claims::{CheckOptions, Comparison, Outcome, Paper, Verdict};

/// A paper with the outcomes of its claims.
#[non_exhaustive]
pub struct Checked {
    pub file: String,
    pub paper: Paper,
    pub outcomes: Vec<Outcome>,
}

#[non_exhaustive]
pub struct Run {
    pub papers: Vec<Checked>,
    pub options: CheckOptions,
}

impl Run {
    pub fn new(papers: Vec<Checked>, options: &CheckOptions) -> Self {
        Self {
            papers,
            options: options.clone(),
        }
    }
}

impl Checked {
    pub fn new(file: String, paper: Paper, outcomes: Vec<Outcome>) -> Self {
        Self {
            file,
            paper,
            outcomes,
        }
    }

    pub(crate) fn counts(&self) -> String {
        let count = |test: &dyn Fn(&Outcome) -> bool| {
            self.outcomes.iter().filter(|outcome| test(outcome)).count()
        };
        let verdicts = Verdict::ALL
            .map(|verdict| format!("{} {verdict}", count(&|outcome| outcome.verdict == verdict)));
        format!(
            "{}; {} certified; {} fail the gate",
            verdicts.join(", "),
            count(&|outcome| outcome.certified),
            count(&|outcome| outcome.failure.is_some())
        )
    }
}

pub(crate) const HEADINGS: [&str; 5] = ["Place", "Claim", "Printed", "Computed", "Verdict"];

/// The table's rows for a claim: one for each printed value, and at least one. Each says whether its values differ.
pub(crate) fn rows(outcome: &Outcome) -> Vec<([String; 5], bool)> {
    let flags = [
        (outcome.is_documented(), ", documented"),
        (outcome.certified, ", certified"),
        (outcome.claim.is_reconstruction, ", reconstruction"),
        (outcome.failure.is_some(), ", FAILS"),
    ];
    let verdict = flags
        .iter()
        .filter(|(is_set, _)| *is_set)
        .fold(outcome.verdict.to_string(), |text, (_, flag)| text + flag);
    let pair = |value: &Comparison| {
        [
            value
                .key
                .as_ref()
                .map_or(String::new(), |key| format!("{key} = "))
                + &value.printed,
            value.shown.clone(),
        ]
    };
    let mut pairs = outcome.comparisons.iter().map(pair);
    let samples = outcome.search.map_or(String::new(), |counts| {
        format!("{}/{} decided", counts.met - counts.undecided, counts.met)
    });
    let [printed, computed] = pairs.next().unwrap_or([String::new(), samples]);
    let first = [
        outcome.claim.place.clone().unwrap_or_default(),
        outcome.claim.id.clone(),
        printed,
        computed,
        verdict,
    ];
    let differs = outcome
        .comparisons
        .iter()
        .map(|value| value.agreement == lagcheck_claims::Agreement::Differs);
    [first]
        .into_iter()
        .chain(pairs.map(|[printed, computed]| {
            [
                String::new(),
                String::new(),
                printed,
                computed,
                String::new(),
            ]
        }))
        .zip(differs.chain([false]))
        .collect()
}

/// The sentences that explain a verdict.
pub(crate) fn explanation(outcome: &Outcome) -> Vec<String> {
    let cause = outcome
        .possible_cause
        .iter()
        .map(|cause| format!("Possible cause: {cause}"));
    let doubt = outcome
        .uncertified_because
        .iter()
        .map(|reason| format!("Not certified: {reason}."));
    let enclosures = outcome.comparisons.iter().filter_map(|value| {
        Some((
            value.key.as_deref().unwrap_or("the value"),
            value.enclosure?,
        ))
    });
    let enclosures = enclosures.map(|(key, [lo, hi])| {
        if lo == hi {
            format!("Proved in exact fractions: {key} is {lo:?}.")
        } else {
            format!("Proved: {key} lies in [{lo:?}, {hi:?}].")
        }
    });
    outcome
        .failure
        .iter()
        .chain(&outcome.evidence)
        .cloned()
        .chain(enclosures)
        .chain(
            outcome
                .comparisons
                .iter()
                .filter_map(|value| value.formula)
                .map(|value| {
                    format!(
                        "The paper's formula gives {}.",
                        lagcheck_analysis::significant(value, 10)
                    )
                }),
        )
        .chain(doubt)
        .chain(cause)
        .collect()
}

/// Users' text on one line, without control characters.
pub(crate) fn plain(text: &str) -> String {
    text.replace(char::is_control, " ")
}
