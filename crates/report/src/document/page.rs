//! The report on one paper.

use super::block::Block;
use super::finding::group_heading;
use super::index::INDEX_TITLE;
use super::overview::glossary;
use super::sheet::{Sheet, anchor};
use crate::figures::Drawn;
use crate::findings::Finding;
use crate::prose::{Prose, Target};
use crate::run::Checked;
use lagcheck_claims::{CoverageItem, Figure};
use lagcheck_models::counted;

impl<'a> Sheet<'a> {
    fn groups(&self) -> impl Iterator<Item = &[Finding<'a>]> {
        self.findings.chunk_by(|a, b| a.group == b.group)
    }

    fn summary(&self) -> Vec<Block<'a>> {
        let paper = &self.checked.paper;
        let mut blocks = vec![
            self.warning(None),
            Block::Paragraph(self.prose(paper.summary.as_ref())),
        ];
        blocks.extend(self.counts());
        blocks.push(Block::Aside(self.prose(paper.source.note.as_ref())));
        blocks
    }

    fn all_findings(&self) -> Vec<Block<'a>> {
        let mut blocks = Vec::new();
        for group in self.groups() {
            blocks.push(Block::Paragraph(
                Prose::from(group_heading(group[0].group)).strong(),
            ));
            blocks.push(Block::List(
                group
                    .iter()
                    .map(|finding| self.finding_link(finding, None))
                    .collect(),
            ));
        }
        // One or two findings need no list.
        blocks.retain(|_| self.findings.len() > 2);
        for group in self.groups() {
            blocks.push(Block::heading(3, group_heading(group[0].group)));
            blocks.extend(group.iter().map(|finding| self.finding(finding)));
        }
        blocks
    }

    fn figure(&self, figure: &Figure, drawn: &'a Drawn) -> Block<'a> {
        let shown = self.finding_links(|finding| {
            finding
                .parts
                .iter()
                .any(|part| part.discrepancy.figure.as_ref() == Some(&figure.id))
        });
        let sentences = [
            self.figure_name(&figure.id)
                .map(|name| Prose::from(name + ".").strong()),
            figure
                .place
                .as_ref()
                .map(|place| self.prose(place) + " of the paper, redrawn."),
            Some(self.prose(figure.caption.as_ref()).closed()),
            figure
                .assumed
                .as_ref()
                .map(|assumed| Prose::from("Assumed: ") + self.prose(assumed).closed()),
            (!shown.is_empty()).then(|| Prose::from("See ") + shown + "."),
        ];
        let faults = drawn
            .faults
            .iter()
            .map(|fault| Prose::from(format!("A panel could not be drawn: {fault}.")));
        let caption = Prose::joined(sentences.into_iter().flatten().chain(faults), " ");
        Block::Figure {
            anchor: anchor("figure", &figure.id),
            drawn,
            caption,
        }
    }

    /// The paper's claims or the added ones, under the paper's headings.
    fn claims(&self, is_added: bool) -> Vec<Block<'a>> {
        let outcomes: Vec<_> = self
            .checked
            .outcomes
            .iter()
            .filter(|outcome| outcome.claim.is_added == is_added)
            .collect();
        let mut blocks = Vec::new();
        for section in outcomes.chunk_by(|a, b| a.claim.section == b.claim.section) {
            blocks.extend(
                section[0]
                    .claim
                    .section
                    .as_ref()
                    .map(|title| Block::heading(3, self.prose(title))),
            );
            blocks.push(Block::Claims(
                section.iter().map(|outcome| self.entry(outcome)).collect(),
            ));
        }
        blocks
    }

    fn coverage(&self) -> Vec<Block<'a>> {
        let items = &self.checked.paper.coverage;
        let unchecked: Vec<_> = items.iter().filter(|item| item.claims.is_empty()).collect();
        let open = unchecked
            .iter()
            .filter(|item| item.reason.is_none())
            .count();
        let counts = format!(
            "The file lists {} of the paper: {} checked, {} with nothing to compute, and {open} open.",
            counted(items.len(), "numbered part"),
            items.len() - unchecked.len(),
            unchecked.len() - open
        );
        let reason = |group: &[&CoverageItem]| {
            let names: Vec<&str> = group.iter().map(|item| item.name.as_str()).collect();
            Prose::from(names.join(", "))
                + ": "
                + group[0]
                    .reason
                    .as_ref()
                    .map_or("Open.".into(), |reason| self.prose(reason).closed())
        };
        let reasons = unchecked.chunk_by(|a, b| a.reason == b.reason).map(reason);
        if items.is_empty() {
            Vec::new()
        } else {
            vec![
                Block::Paragraph(counts.into()),
                Block::List(reasons.collect()),
            ]
        }
    }
}

pub(crate) fn page<'a>(checked: &'a Checked, drawn: &'a [Drawn]) -> Vec<Block<'a>> {
    let sheet = Sheet::new(checked);
    let figures = checked
        .paper
        .figures
        .iter()
        .zip(drawn)
        .map(|(figure, drawn)| sheet.figure(figure, drawn));
    let mut sections = vec![
        (
            "failures",
            "Claims that fail the gate",
            checked
                .failing()
                .map(|outcome| sheet.failure(outcome))
                .collect(),
        ),
        ("findings", "Findings", sheet.all_findings()),
        ("model", "Model and notation", sheet.models()),
        ("figures", "Figures", figures.collect()),
        ("claims", "The paper's claims", sheet.claims(false)),
        ("added", "Added checks", sheet.claims(true)),
        ("coverage", "Coverage", sheet.coverage()),
        ("terms", "Terms", vec![glossary()]),
    ];
    sections.retain(|(_, _, blocks)| !blocks.is_empty());
    let contents = sections
        .iter()
        .map(|(anchor, title, _)| Prose::from(*title).linked(Target::Anchor((*anchor).to_owned())));
    let mut blocks = vec![
        Block::Aside(Prose::from(INDEX_TITLE).linked(Target::Page("index".to_owned(), None))),
        Block::heading(1, sheet.typesetter.prose(checked.title())),
        Block::Aside(sheet.citation()),
        Block::heading(2, "Summary"),
    ];
    blocks.extend(sheet.summary());
    blocks.extend([
        Block::heading(2, "Contents"),
        Block::Contents(contents.collect()),
    ]);
    for (anchor, title, section) in sections {
        blocks.push(Block::Heading {
            level: 2,
            anchor: Some(anchor.to_owned()),
            text: title.into(),
        });
        blocks.extend(section);
    }
    blocks.push(Block::Aside(
        format!(
            "Made from {}, whose SHA-256 is {}.",
            checked.file, checked.paper.hash
        )
        .into(),
    ));
    blocks
}
