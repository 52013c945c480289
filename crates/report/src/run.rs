//! What a report is made from.

use crate::text::enumerated;
use lagcheck_claims::{CheckOptions, Outcome, Paper};
use lagcheck_models::counted;

/// A paper with the outcomes of its claims.
#[non_exhaustive]
pub struct Checked {
    pub file: String,
    pub paper: Paper,
    pub outcomes: Vec<Outcome>,
}

/// A file that could not be read as a paper.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Unread {
    pub file: String,
    /// How many of the run's papers come before it.
    pub position: usize,
    /// Each fault, with its line if it has one.
    pub faults: Vec<(Option<usize>, String)>,
}

#[non_exhaustive]
pub struct Run {
    pub papers: Vec<Checked>,
    pub options: CheckOptions,
    pub unread: Vec<Unread>,
    /// What else went wrong, such as an interrupt or a stale report, in sentences.
    pub problems: Vec<String>,
}

impl Unread {
    pub fn new(file: String, position: usize, faults: Vec<(Option<usize>, String)>) -> Self {
        Self {
            file,
            position,
            faults,
        }
    }

    pub(crate) fn messages(&self) -> Vec<String> {
        let message = |(line, fault): &(Option<usize>, String)| match line {
            Some(line) => format!("line {line}: {fault}"),
            None => fault.clone(),
        };
        self.faults.iter().map(message).collect()
    }
}

impl Run {
    pub fn new(papers: Vec<Checked>, options: &CheckOptions) -> Self {
        Self {
            papers,
            options: options.clone(),
            unread: Vec::new(),
            problems: Vec::new(),
        }
    }

    fn failing(&self) -> usize {
        self.papers
            .iter()
            .map(|checked| checked.failing().count())
            .sum()
    }

    /// Whether every file was read, every claim passes the gate, and nothing else went wrong.
    pub fn has_passed(&self) -> bool {
        self.failing() == 0 && self.unread.is_empty() && self.problems.is_empty()
    }

    /// The result of the whole run, in a sentence or a few.
    pub(crate) fn result(&self) -> String {
        let claims: usize = self
            .papers
            .iter()
            .map(|checked| checked.outcomes.len())
            .sum();
        if self.has_passed() {
            return match claims {
                0 => "The gate passes, but there was no claim to check.".to_owned(),
                _ if self.papers.iter().any(|checked| !checked.caveats().is_empty()) => "The gate passes for what this run checks.".to_owned(),
_ => "The gate passes: every claim is confirmed, supported, or refuted as documented.".to_owned(),
            };
        }
        let mut reasons = Vec::new();
        match self.failing() {
            0 => {}
            1 => reasons.push("1 claim does not pass".to_owned()),
            failing => reasons.push(format!("{failing} claims do not pass")),
        }
        reasons.extend(
            (!self.unread.is_empty())
                .then(|| format!("{} could not be read", counted(self.unread.len(), "file"))),
        );
        let head = if reasons.is_empty() {
            "The gate FAILS.".to_owned()
        } else {
            format!("The gate FAILS: {}.", enumerated(&reasons))
        };
        self.problems
            .iter()
            .fold(head, |text, problem| text + " " + problem)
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

    /// The claims that fail the gate.
    pub(crate) fn failing(&self) -> impl Iterator<Item = &Outcome> + Clone {
        self.outcomes
            .iter()
            .filter(|outcome| outcome.failure.is_some())
    }

    /// Why this is not the paper as its file has it, in sentences.
    pub(crate) fn caveats(&self) -> Vec<String> {
        let (checked, all) = (self.outcomes.len(), self.paper.claims.len());
        let part = (checked < all)
            .then(|| format!("This run checks only {checked} of the file's {all} claims."));
        let values: Vec<String> = self
            .paper
            .overrides
            .iter()
            .map(|(name, value)| format!("`{name} = {value}`"))
            .collect();
        let changed = (!values.is_empty()).then(|| {
            format!(
                "This run sets {} in place of what the file has.",
                enumerated(&values)
            )
        });
        part.into_iter().chain(changed).collect()
    }

    pub(crate) fn outcome(&self, id: &str) -> Option<&Outcome> {
        self.outcomes.iter().find(|outcome| outcome.claim.id == id)
    }

    pub(crate) fn title(&self) -> &str {
        self.paper.source.title.as_ref().unwrap_or(&self.file)
    }
}
