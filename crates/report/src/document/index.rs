//! The first page of a report, and its short form for a job summary.

use super::block::Block;
use super::overview::glossary;
use super::sheet::Sheet;
use crate::explanation::explanation;
use crate::findings::Group;
use crate::prose::{Inline, Prose, Target};
use crate::run::{Checked, Run, Unread};

pub(crate) const INDEX_TITLE: &str = "Reproduction reports";
/// Without a summary in the file, the index names up to so many findings.
const MOST_NAMED: usize = 5;

fn result<'a>(run: &Run) -> Block<'a> {
    if run.has_passed() {
        Block::Aside(run.result().into())
    } else {
        Block::Alarm(run.result().into())
    }
}

fn unread<'a>(unread: &Unread) -> Block<'a> {
    let blocks = vec![
        Block::heading(2, unread.file.as_str()),
        Block::Alarm("This file could not be read, so none of its claims was checked.".into()),
        Block::List(unread.messages().into_iter().map(Prose::from).collect()),
    ];
    Block::Card("failing", blocks)
}

fn card<'a>(checked: &'a Checked, stem: &str) -> Block<'a> {
    let (sheet, summary) = (Sheet::new(checked), checked.paper.summary.as_ref());
    let named = sheet
        .findings
        .iter()
        .filter(|finding| summary.is_none() || finding.group == Group::Overturning);
    let mut blocks = vec![
        Block::heading(
            2,
            sheet
                .typesetter
                .prose(checked.title())
                .linked(Target::Page(stem.to_owned(), None)),
        ),
        Block::Aside(sheet.citation()),
        sheet.warning(Some(stem)),
        Block::Paragraph(sheet.prose(summary)),
        Block::List(
            named
                .take(MOST_NAMED)
                .map(|finding| sheet.finding_link(finding, Some(stem)))
                .collect(),
        ),
    ];
    blocks.extend(sheet.counts());
    Block::Card("paper", blocks)
}

pub(crate) fn index<'a>(run: &'a Run, stems: &[String]) -> Vec<Block<'a>> {
    let lead = "Each claim was recomputed from the paper's own equations. A report gives the findings, the evidence for each, and every claim that was checked.";
    let footer = format!(
        "Made by lagcheck {} with seed {}.",
        env!("CARGO_PKG_VERSION"),
        run.options.seed
    );
    let mut blocks = vec![
        Block::heading(1, INDEX_TITLE),
        Block::Paragraph(lead.into()),
    ];
    blocks.extend((!run.has_passed()).then(|| result(run)));
    blocks.extend(run.unread.iter().map(unread));
    blocks.extend(
        run.papers
            .iter()
            .zip(stems)
            .map(|(checked, stem)| card(checked, stem)),
    );
    blocks.extend([Block::heading(2, "Terms"), glossary()]);
    blocks.extend(run.has_passed().then(|| result(run)));
    blocks.push(Block::Aside(footer.into()));
    blocks
}

/// It has no links, as it stands apart from the report.
pub(crate) fn job_summary(run: &Run) -> Vec<Block<'_>> {
    let mut blocks = vec![result(run)];
    blocks.extend(run.unread.iter().map(unread));
    for checked in &run.papers {
        let sheet = Sheet::new(checked);
        let failures = checked.failing().map(|outcome| {
            let sentences = explanation(outcome)
                .into_iter()
                .map(|sentence| sheet.sentence(&sentence));
            Prose::from(Inline::Code(outcome.claim.id.clone()))
                + format!(", line {}, is {}. ", outcome.claim.line, outcome.verdict)
                + Prose::joined(sentences, " ")
        });
        blocks.push(Block::heading(2, sheet.typesetter.prose(checked.title())));
        blocks.push(Block::Alarm(sheet.caveats()));
        blocks.extend(sheet.counts());
        blocks.push(Block::List(failures.collect()));
    }
    blocks
}
