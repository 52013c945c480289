//! What a report says, apart from its format.

use crate::figures::Drawn;
use crate::run::{Checked, Run, explanation};
use lagcheck_claims::{Conclusion, DiscrepancyKind, Outcome, Verdict};
use lagcheck_models::Expr;

/// All text is plain; each format escapes it.
pub(crate) enum Block<'a> {
    Heading(usize, String),
    Paragraph(String),
    List(Vec<String>),
    Command(String),
    Claims(Vec<&'a Outcome>),
    /// A label, the stem of the page that it leads to, and a remark.
    Link(String, &'a str, String),
    /// The left side, whether it is a time derivative, and the right side.
    Equation(Expr, bool, &'a Expr),
    Figure(&'a Drawn),
}

pub(crate) fn title(checked: &Checked) -> String {
    checked
        .paper
        .source
        .title
        .clone()
        .unwrap_or_else(|| checked.file.clone())
}

pub(crate) fn index<'a>(run: &Run, stems: &'a [String]) -> Vec<Block<'a>> {
    let links = run
        .papers
        .iter()
        .zip(stems)
        .map(|(checked, stem)| Block::Link(title(checked), stem, checked.counts()));
    let footer = format!(
        "Made by lagcheck {} with seed {}.",
        env!("CARGO_PKG_VERSION"),
        run.options.seed
    );
    [Block::Heading(1, "Reproduction reports".to_owned())]
        .into_iter()
        .chain(links)
        .chain([Block::Paragraph(footer)])
        .collect()
}

const SECTIONS: [&str; 4] = [
    "Claims that fail the gate",
    "Discrepancies that overturn a conclusion",
    "Other discrepancies",
    "Probable faults of the copy, not of the authors",
];

fn section(outcome: &Outcome) -> Option<usize> {
    match &outcome.claim.discrepancy {
        _ if outcome.failure.is_some() => Some(0),
        _ if outcome.verdict != Verdict::Refuted => None,
        Some(found) if found.kind == DiscrepancyKind::Transcription => Some(3),
        Some(found) if found.conclusion == Some(Conclusion::Falls) => Some(1),
        _ => Some(2),
    }
}

fn finding<'a>(file: &str, outcome: &'a Outcome) -> Vec<Block<'a>> {
    let claim = &outcome.claim;
    let mut summary: Vec<String> = Vec::new();
    if let Some(found) = &claim.discrepancy {
        summary.extend(found.note.iter().map(|note| format!("Finding: {note}")));
        summary.push(format!("Kind: {}.", found.kind));
        summary.extend(
            found
                .conclusion
                .map(|conclusion| format!("The conclusion {conclusion}.")),
        );
        summary.extend(
            found
                .corrected_by
                .iter()
                .map(|id| format!("The corrected claim is {id}.")),
        );
    }
    let values = outcome.counterexample.iter().map(|found| {
        found
            .values
            .iter()
            .map(|(name, value)| format!("{name} = {value}"))
            .collect::<Vec<_>>()
            .join(", ")
    });
    let parts = [
        ("Given", &claim.wording.given),
        ("Checked", &claim.wording.then),
        ("If and only if", &claim.wording.iff),
    ];
    let wording = parts
        .into_iter()
        .filter(|(_, conditions)| !conditions.is_empty())
        .map(|(label, conditions)| {
            format!(
                "{label}: {}.",
                conditions
                    .iter()
                    .map(Expr::to_string)
                    .collect::<Vec<_>>()
                    .join("; ")
            )
        });
    let evidence = wording
        .chain(explanation(outcome))
        .map(|sentence| sentence.replace('`', ""))
        .chain(values.map(|values| format!("Counterexample: {values}.")));
    let mut blocks = vec![Block::Heading(
        3,
        claim.place.clone().unwrap_or_else(|| claim.id.clone()),
    )];
    blocks.extend(
        claim
            .says
            .iter()
            .map(|says| format!("Claim: {says}"))
            .chain([summary.join(" ")])
            .map(Block::Paragraph),
    );
    blocks.extend((!outcome.comparisons.is_empty()).then(|| Block::Claims(vec![outcome])));
    blocks.extend([
        Block::List(evidence.collect()),
        Block::Command(outcome.replay_command(file)),
    ]);
    blocks
}

fn mathematics(checked: &Checked) -> Vec<Block<'_>> {
    let head = |text: String| Expr::parse(&text).ok();
    let mut blocks = Vec::new();
    for model in &checked.paper.models {
        let source = model.instance.model().source();
        blocks.push(Block::Heading(
            2,
            format!("Model: {}", model.title.as_ref().unwrap_or(&model.name)),
        ));
        blocks.extend(source.equations.iter().filter_map(|line| {
            Some(Block::Equation(
                head(line.name.to_string())?,
                true,
                &line.value,
            ))
        }));
        let used = |definition: &&lagcheck_models::Definition| {
            source
                .equations
                .iter()
                .any(|line| line.value.names().contains(&&definition.name))
        };
        for definition in checked.paper.definitions.iter().filter(used) {
            let arguments: Vec<&str> = definition
                .arguments
                .iter()
                .map(|name| name.as_str())
                .collect();
            let list = if arguments.is_empty() {
                String::new()
            } else {
                format!("({})", arguments.join(", "))
            };
            blocks.extend(
                head(format!("{}{list}", definition.name))
                    .map(|left| Block::Equation(left, false, &definition.body)),
            );
        }
    }
    let values = |pairs: Vec<String>| pairs.join(", ");
    let own = checked
        .paper
        .model()
        .model()
        .source()
        .parameters
        .iter()
        .map(|line| format!("{} = {}", line.name, line.value));
    let examples = checked
        .paper
        .examples
        .iter()
        .filter(|example| !example.settings.is_empty())
        .map(|example| {
            let label = if example.is_reconstruction {
                " (a reconstruction, not the printed values)"
            } else {
                ""
            };
            let settings = values(
                example
                    .settings
                    .iter()
                    .map(|(name, value)| format!("{name} = {value}"))
                    .collect(),
            );
            format!(
                "{}{label}: {settings}. {}",
                example.name,
                example.note.as_deref().unwrap_or_default()
            )
        });
    blocks.extend([
        Block::Heading(2, "Parameter values".to_owned()),
        Block::List(
            [format!("Unless set otherwise: {}.", values(own.collect()))]
                .into_iter()
                .chain(examples)
                .collect(),
        ),
    ]);
    blocks
}

fn coverage(checked: &Checked) -> Vec<Block<'_>> {
    let items = &checked.paper.coverage;
    let unchecked: Vec<_> = items.iter().filter(|item| item.claims.is_empty()).collect();
    let open = unchecked
        .iter()
        .filter(|item| item.reason.is_none())
        .count();
    let counts = format!(
        "Of {} numbered parts, {} are checked, {} have nothing to compute, and {open} are open.",
        items.len(),
        items.len() - unchecked.len(),
        unchecked.len() - open
    );
    let reasons = unchecked
        .chunk_by(|a, b| a.reason == b.reason)
        .map(|group| {
            format!(
                "{}: {}",
                group
                    .iter()
                    .map(|item| item.name.as_str())
                    .collect::<Vec<_>>()
                    .join(", "),
                group[0].reason.as_deref().unwrap_or("open")
            )
        });
    if items.is_empty() {
        Vec::new()
    } else {
        vec![
            Block::Heading(2, "Coverage".to_owned()),
            Block::Paragraph(counts),
            Block::List(reasons.collect()),
        ]
    }
}

pub(crate) fn page<'a>(checked: &'a Checked, figures: &'a [Drawn]) -> Vec<Block<'a>> {
    let source = &checked.paper.source;
    let credit: Vec<&str> = source
        .authors
        .iter()
        .chain(&source.journal)
        .chain(&source.year)
        .chain(&source.doi)
        .map(String::as_str)
        .collect();
    let mut blocks = vec![
        Block::Heading(1, title(checked)),
        Block::Paragraph(credit.join(", ")),
        Block::Paragraph(format!("Claims: {}.", checked.counts())),
    ];
    blocks.extend(source.note.clone().map(Block::Paragraph));
    for (number, heading) in SECTIONS.into_iter().enumerate() {
        let findings: Vec<Block> = checked
            .outcomes
            .iter()
            .filter(|outcome| section(outcome) == Some(number))
            .flat_map(|outcome| finding(&checked.file, outcome))
            .collect();
        blocks.extend(
            (!findings.is_empty())
                .then(|| Block::Heading(2, heading.to_owned()))
                .into_iter()
                .chain(findings),
        );
    }
    blocks.extend(mathematics(checked));
    blocks.extend([
        Block::Heading(2, "All claims".to_owned()),
        Block::Claims(checked.outcomes.iter().collect()),
    ]);
    for outcome in checked
        .outcomes
        .iter()
        .filter(|outcome| outcome.claim.kind == "switches")
    {
        blocks.extend([
            Block::Heading(3, format!("Switches: {}", outcome.claim.id)),
            Block::List(
                outcome
                    .evidence
                    .iter()
                    .map(|sentence| sentence.replace('`', ""))
                    .collect(),
            ),
        ]);
    }
    blocks.extend(
        (!figures.is_empty())
            .then(|| Block::Heading(2, "Figures".to_owned()))
            .into_iter()
            .chain(figures.iter().map(Block::Figure)),
    );
    blocks.extend(coverage(checked));
    blocks.push(Block::Paragraph(format!(
        "Input: {}, SHA-256 {}.",
        checked.file, checked.paper.hash
    )));
    blocks
}

/// The printed text in two parts: what it shares with the computed text, and from where they differ.
pub(crate) fn split_at_difference<'a>(printed: &'a str, computed: &str) -> (&'a str, &'a str) {
    let is_number = computed.ends_with(|letter: char| letter.is_ascii_digit());
    let value = printed.rfind("= ").map_or(0, |at| at + 2);
    let shared = printed[value..]
        .chars()
        .zip(computed.chars())
        .take_while(|(a, b)| is_number && a == b);
    printed.split_at(value + shared.map(|(letter, _)| letter.len_utf8()).sum::<usize>())
}
