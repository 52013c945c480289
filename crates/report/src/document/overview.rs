//! What the index and a paper's own page both say about it.

use super::block::Block;
use super::sheet::{Sheet, anchor};
use crate::findings::Finding;
use crate::prose::{Prose, Target};
use crate::text::enumerated;
use crate::totals::Totals;
use lagcheck_claims::Verdict;

/// `page` is the stem of the paper's page, unless the link stands on it.
fn target(page: Option<&str>, anchor: String) -> Target {
    match page {
        Some(stem) => Target::Page(stem.to_owned(), Some(anchor)),
        None => Target::Anchor(anchor),
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn citation(&self) -> Prose {
        let source = &self.checked.paper.source;
        let doi = source.doi.as_ref().map(|doi| match doi.find("10.") {
            Some(at) => {
                Prose::from(format!("doi:{}", &doi[at..])).linked(Target::Doi(doi[at..].to_owned()))
            }
            None => doi.as_str().into(),
        });
        let parts = [
            Some(enumerated(&source.authors)),
            source.journal.clone(),
            source.year.clone(),
        ];
        Prose::joined(
            parts.into_iter().flatten().map(Prose::from).chain(doi),
            ", ",
        )
    }

    pub(super) fn finding_link(&self, finding: &Finding, page: Option<&str>) -> Prose {
        let name = self.typesetter.prose(&finding.name());
        Prose::from(format!("Finding {}", finding.number)).linked(target(page, finding.anchor()))
            + ". "
            + name.closed()
    }

    /// What sets the run apart from a whole one, and the claims that fail the gate.
    pub(super) fn warning(&self, page: Option<&str>) -> Block<'a> {
        let links = self.checked.failing().map(|outcome| {
            let id = &outcome.claim.id;
            Prose::from(id.as_str()).linked(target(page, anchor("failure", id)))
        });
        let failing = Some(Prose::joined(links, ", "))
            .filter(|links| !links.is_empty())
            .map(|links| Prose::from("Failing the gate: ") + links + ".");
        Block::Alarm(Prose::joined(
            [self.caveats()].into_iter().chain(failing),
            " ",
        ))
    }

    pub(super) fn caveats(&self) -> Prose {
        Prose::joined(
            self.checked
                .caveats()
                .iter()
                .map(|caveat| self.sentence(caveat)),
            " ",
        )
    }

    /// The table of verdicts, and the number of findings.
    pub(super) fn counts(&self) -> [Block<'a>; 2] {
        let totals = Totals::of(self.checked, &self.findings);
        let is_shown = |index: &usize| {
            Verdict::ALL[*index] != Verdict::Undecided
                || totals
                    .tallies()
                    .any(|(_, tally)| tally.verdicts[*index] > 0)
        };
        let columns: Vec<usize> = (0..Verdict::ALL.len()).filter(is_shown).collect();
        let row = |label: &str, all: String, verdicts: Vec<String>, certified: String| {
            let cells = [vec![label.to_owned(), all], verdicts, vec![certified]].concat();
            cells
                .into_iter()
                .map(|cell| Prose::from(cell).capitalised())
                .collect::<Vec<_>>()
        };
        let mut rows = vec![row(
            "",
            "all".into(),
            columns
                .iter()
                .map(|index| Verdict::ALL[*index].to_string())
                .collect(),
            "certified".into(),
        )];
        for (label, tally) in totals.tallies() {
            let verdicts = columns
                .iter()
                .map(|index| tally.verdicts[*index].to_string())
                .collect();
            rows.push(row(
                label,
                tally.total().to_string(),
                verdicts,
                tally.certified.to_string(),
            ));
        }
        let findings = match (totals.findings_in_words(), self.checked.failing().next()) {
            (Some(sentence), _) => sentence,
            (None, _) if self.checked.outcomes.is_empty() => "No claim was checked.".to_owned(),
            (None, None) if self.checked.caveats().is_empty() => "No error was found.".to_owned(),
            (None, _) => String::new(),
        };
        [Block::Table(rows), Block::Paragraph(findings.into())]
    }
}

/// What the words of a report mean.
pub(super) fn glossary() -> Block<'static> {
    let terms = [
        (
            "Confirmed",
            "recomputed from the equations, and it agrees; or a statement that is proved for all values.",
        ),
        (
            "Supported",
            "a statement about all values that is not proved, and for which a search found no counterexample. That is evidence, not proof.",
        ),
        (
            "Refuted",
            "it disagrees with the computed value, or has a counterexample that meets the paper's standing assumptions.",
        ),
        ("Undecided", "the computation could not settle it."),
        (
            "Certified",
            "exact or interval arithmetic proves the verdict.",
        ),
        (
            "Added",
            "a check of our own, such as a correction, and no claim of the paper.",
        ),
        ("Finding", "one slip, with all its consequences."),
        (
            "The conclusion falls",
            "the theorem, example or figure is false, and mending a misprint or a number, or leaving out a case of equality, does not save it. Otherwise it stands, even if it needs another proof.",
        ),
    ];
    Block::List(
        terms
            .into_iter()
            .map(|(term, meaning)| Prose::from(format!("{term}:")).strong() + " " + meaning)
            .collect(),
    )
}
