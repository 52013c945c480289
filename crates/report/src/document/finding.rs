//! The findings of a paper, and the claims that fail the gate.

use super::block::Block;
use super::sheet::{Sheet, anchor};
use crate::findings::{Basis, Finding, Group, Part};
use crate::prose::{Prose, Target};
use lagcheck_claims::{Bearing, Conclusion, DiscrepancyKind, Outcome};

pub(super) fn group_heading(group: Group) -> &'static str {
    match group {
        Group::Overturning => "Errors that overturn a conclusion",
        Group::Error => "Lesser errors",
        Group::Gap => "Gaps in proofs",
        Group::Copy => "Probable faults of the copy, not of the authors",
    }
}

/// What kind of fault it is, and what becomes of the conclusion.
fn assessment(finding: &Finding) -> String {
    let kind = match finding.slip().discrepancy.kind {
        DiscrepancyKind::Rounding => "A value was probably rounded on the way",
        DiscrepancyKind::Misprint => "This is a misprint",
        DiscrepancyKind::WrongValue => "A value is wrong",
        DiscrepancyKind::UnmetHypothesis => "A hypothesis is not met",
        DiscrepancyKind::FalseStatement => "The statement has a counterexample",
        DiscrepancyKind::Transcription => "The copy of the text is probably at fault",
        DiscrepancyKind::ProofGap => "The proof has a gap, which says nothing against its result",
        _ => "The paper and the computation disagree",
    };
    let conclusion = match (finding.group, finding.conclusion()) {
        (Group::Gap, _) | (_, None) => "",
        (Group::Copy, Some(Conclusion::Falls)) => " As copied, the conclusion falls.",
        (_, Some(Conclusion::Falls)) => " The conclusion falls.",
        (_, Some(_)) => " The conclusion stands.",
    };
    format!("{kind}.{conclusion}")
}

impl<'a> Sheet<'a> {
    /// Where to read on: the corrected claim, and the figure.
    fn pointers(&self, part: &Part, correction: Option<&Outcome>) -> Prose {
        let claim = correction.map(|found| {
            let link = Prose::from("corrected claim")
                .linked(Target::Anchor(anchor("claim", &found.claim.id)));
            Prose::from("The ") + link + format!(" is {}.", found.verdict)
        });
        let figure = part
            .discrepancy
            .figure
            .as_ref()
            .and_then(|id| self.figure_link(id));
        Prose::joined(
            claim
                .into_iter()
                .chain(figure.map(|link| Prose::from("See ") + link + ".")),
            " ",
        )
    }

    /// The claim as printed, with what is wrong in it.
    fn refutation(&self, outcome: &Outcome, correction: Option<&Outcome>) -> Vec<Block<'a>> {
        let says = outcome
            .claim
            .says
            .as_ref()
            .map(|says| Prose::from("Claim: ").strong() + self.prose(says).closed());
        vec![
            Block::Paragraph(says.unwrap_or_default()),
            match outcome.comparisons[..] {
                [] => self.wrong_and_right(outcome, correction),
                _ => Block::Values(self.values(outcome)),
            },
        ]
    }

    fn part(&self, part: &Part) -> Vec<Block<'a>> {
        let correction = part
            .discrepancy
            .corrected_by
            .as_ref()
            .and_then(|id| self.checked.outcome(id));
        let note = Prose::joined(
            [
                self.prose(part.discrepancy.note.as_ref()),
                self.pointers(part, correction),
            ],
            " ",
        );
        match part.basis {
            Basis::Computed(outcome) => {
                let mut blocks = self.refutation(outcome, correction);
                let method = self.method(outcome, |bearing| matches!(bearing, Bearing::Sampling));
                let certificate = Prose::from(if outcome.certified {
                    "The refutation is certified."
                } else {
                    ""
                });
                blocks.extend([
                    Block::Paragraph(note),
                    Block::Aside(Prose::joined([self.grounds(outcome), certificate], " ")),
                    Block::Fold("How it was checked", method),
                ]);
                blocks
            }
            Basis::Read(remark) => vec![
                self.quoted_and_right(remark.printed.as_ref(), remark.correct.as_ref()),
                Block::Paragraph(note),
                Block::Aside("This comes from reading the text; no computation checks it.".into()),
            ],
        }
    }

    pub(super) fn finding(&self, finding: &Finding) -> Block<'a> {
        let title =
            Prose::from(format!("{}. ", finding.number)) + self.typesetter.prose(&finding.name());
        let mut blocks = vec![
            Block::Heading {
                level: 4,
                anchor: Some(finding.anchor()),
                text: title,
            },
            Block::Aside(assessment(finding).into()),
        ];
        blocks.extend(self.part(&finding.slip()));
        for part in &finding.parts[1..] {
            let place = self.typesetter.prose(part.place.unwrap_or(part.id));
            let title = Prose::joined([place, self.prose(part.discrepancy.title.as_ref())], ": ");
            blocks.push(Block::heading(5, Prose::from("A consequence. ") + title));
            blocks.extend(self.part(part));
        }
        Block::Card(finding.group.key(), blocks)
    }

    pub(super) fn failure(&self, outcome: &Outcome) -> Block<'a> {
        let claim = &outcome.claim;
        let title = Prose::joined(
            [self.prose(claim.place.as_ref()), claim.id.as_str().into()],
            ": ",
        );
        let mut blocks = vec![
            Block::Heading {
                level: 3,
                anchor: Some(anchor("failure", &claim.id)),
                text: title,
            },
            Block::Paragraph(self.sentence(outcome.failure.as_deref().unwrap_or_default())),
        ];
        blocks.extend(self.refutation(outcome, None));
        let method = self.method(outcome, |bearing| matches!(bearing, Bearing::Sampling));
        blocks.extend([
            Block::Paragraph(self.grounds(outcome)),
            Block::Fold("How it was checked", method),
        ]);
        Block::Card("failing", blocks)
    }
}
