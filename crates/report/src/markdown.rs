//! Pages in Markdown.

use crate::run::{Checked, HEADINGS, Run, explanation, plain, rows};
use lagcheck_claims::{Conclusion, DiscrepancyKind, Outcome, Verdict};

fn text(text: &str) -> String {
    plain(text)
        .chars()
        .flat_map(|letter| {
            r"\`*_[]<>|&$#~"
                .contains(letter)
                .then_some('\\')
                .into_iter()
                .chain([letter])
        })
        .collect()
}

/// Indented, so that nothing in it can end the block.
fn code(lines: impl Iterator<Item = String>) -> String {
    lines
        .map(|line| format!("    {}\n", plain(&line)))
        .collect()
}

fn table<'a>(outcomes: impl IntoIterator<Item = &'a Outcome>) -> String {
    let body: String = outcomes
        .into_iter()
        .flat_map(rows)
        .map(|row| format!("| {} |\n", row.map(|cell| text(&cell)).join(" | ")))
        .collect();
    format!(
        "| {} |\n|---|---|---|---|---|\n{body}",
        HEADINGS.join(" | ")
    )
}

fn title(checked: &Checked) -> String {
    text(checked.paper.source.title.as_ref().unwrap_or(&checked.file))
}

pub(crate) fn index(run: &Run, names: &[String]) -> String {
    let items =
        run.papers.iter().zip(names).map(|(checked, name)| {
            format!("- [{}]({name}): {}.\n", title(checked), checked.counts())
        });
    format!("# Reproduction reports\n\n{}", items.collect::<String>())
}

/// The counts of each paper, and the claims that fail the gate.
pub fn github_summary(run: &Run) -> String {
    let failing = |checked: &Checked| {
        Some(table(
            checked
                .outcomes
                .iter()
                .filter(|outcome| outcome.failure.is_some()),
        ))
        .filter(|table| table.lines().count() > 2)
    };
    run.papers
        .iter()
        .map(|checked| {
            format!(
                "## {}\n\n{}.\n\n{}\n",
                title(checked),
                checked.counts(),
                failing(checked).unwrap_or_default()
            )
        })
        .collect()
}

fn section(outcome: &Outcome) -> Option<&'static str> {
    match &outcome.claim.discrepancy {
        _ if outcome.failure.is_some() => Some(SECTIONS[0]),
        _ if outcome.verdict != Verdict::Refuted => None,
        Some(found) if found.kind == DiscrepancyKind::Transcription => Some(SECTIONS[3]),
        Some(found) if found.conclusion == Some(Conclusion::Falls) => Some(SECTIONS[1]),
        _ => Some(SECTIONS[2]),
    }
}

const SECTIONS: [&str; 4] = [
    "Claims that fail the gate",
    "Discrepancies that overturn a conclusion",
    "Other discrepancies",
    "Probable faults of the copy",
];

pub(crate) fn page(checked: &Checked) -> String {
    let source = &checked.paper.source;
    let credit: Vec<String> = source
        .authors
        .iter()
        .chain(&source.journal)
        .chain(&source.year)
        .chain(&source.doi)
        .map(|part| text(part))
        .collect();
    let mut blocks = vec![
        format!("# {}", title(checked)),
        credit.join(", "),
        format!("**{}.**", checked.counts()),
    ];
    blocks.extend(source.note.as_deref().map(text));
    for heading in SECTIONS {
        for (number, outcome) in checked
            .outcomes
            .iter()
            .filter(|outcome| section(outcome) == Some(heading))
            .enumerate()
        {
            let claim = &outcome.claim;
            blocks.extend((number == 0).then(|| format!("## {heading}")));
            blocks.extend([
                format!("### {}", text(claim.place.as_ref().unwrap_or(&claim.id))),
                table([outcome]),
            ]);
            blocks.extend(
                claim
                    .says
                    .iter()
                    .map(|says| format!("The claim: {}", text(says))),
            );
            blocks.extend(claim.discrepancy.iter().map(|found| {
                format!(
                    "Kind: {}. {}",
                    found.kind,
                    text(found.note.as_deref().unwrap_or_default())
                )
            }));
            blocks.extend(
                claim
                    .discrepancy
                    .iter()
                    .flat_map(|found| &found.corrected_by)
                    .map(|id| format!("Corrected by the claim {}.", text(id))),
            );
            blocks.push(code(
                explanation(outcome)
                    .into_iter()
                    .chain([outcome.replay_command(&checked.file)]),
            ));
        }
    }
    for model in &checked.paper.models {
        let equations = model.instance.model().source().equations.iter();
        blocks.extend([
            format!(
                "## Model: {}",
                text(model.title.as_ref().unwrap_or(&model.name))
            ),
            code(equations.map(|equation| format!("{}' = {}", equation.name, equation.value))),
        ]);
    }
    blocks.extend(["## All claims".to_owned(), table(&checked.outcomes)]);
    for outcome in checked
        .outcomes
        .iter()
        .filter(|outcome| outcome.claim.kind == "switches")
    {
        blocks.extend([
            format!("### Switches: {}", text(&outcome.claim.id)),
            code(outcome.evidence.iter().cloned()),
        ]);
    }
    let items = &checked.paper.coverage;
    let unchecked: Vec<_> = items.iter().filter(|item| item.claims.is_empty()).collect();
    if !items.is_empty() {
        let open = unchecked
            .iter()
            .filter(|item| item.reason.is_none())
            .count();
        blocks.push(format!("## Coverage\n\nOf {} numbered parts, {} are checked, {} have nothing to compute, and {open} are open.", items.len(), items.len() - unchecked.len(), unchecked.len() - open));
        blocks.push(
            unchecked
                .iter()
                .map(|item| {
                    format!(
                        "- {}: {}\n",
                        text(&item.name),
                        text(item.reason.as_deref().unwrap_or("open"))
                    )
                })
                .collect(),
        );
    }
    blocks
        .iter()
        .map(|block| block.trim_end())
        .filter(|block| !block.is_empty())
        .collect::<Vec<_>>()
        .join("\n\n")
        + "\n"
}
