//! Documents as Markdown that renders on GitHub.

use crate::document::{Block, split_at_difference, title};
use crate::math::{LATEX, equation};
use crate::run::{HEADINGS, Run, plain, rows};

fn text(text: &str) -> String {
    plain(text)
        .trim()
        .char_indices()
        .flat_map(|(at, letter)| {
            (r"\`*_[]<>|&$#~".contains(letter) || (at == 0 && "-+=".contains(letter)))
                .then_some('\\')
                .into_iter()
                .chain([letter])
        })
        .collect()
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(level, heading) => format!("{} {}", "#".repeat(*level), text(heading)),
        Block::Paragraph(paragraph) => text(paragraph),
        Block::List(items) => items
            .iter()
            .map(|item| format!("- {}\n", text(item)))
            .collect(),
        // A fence is closed only by a line of its own, which no command is.
        Block::Command(line) => format!("```text\n{}\n```", plain(line)),
        Block::Link(label, stem, remark) => {
            format!("- [{}]({stem}.md): {}.", text(label), text(remark))
        }
        Block::Equation(left, is_rate, right) => {
            format!("```math\n{}\n```", equation(&LATEX, left, *is_rate, right))
        }
        Block::Figure(figure) => {
            figure
                .panels
                .iter()
                .map(|(name, _)| format!("![{}]({name})\n\n", text(&figure.id)))
                .collect::<String>()
                + &text(&figure.caption)
        }
        Block::Claims(outcomes) => {
            let line = |(row, differs): ([String; 5], bool)| {
                let mut cells = row.each_ref().map(|cell| text(cell));
                if let (shared, wrong) = split_at_difference(&row[2], &row[3])
                    && differs
                {
                    cells[2] = format!(
                        "{}<b>{}</b>",
                        text(shared) + if shared.ends_with(' ') { " " } else { "" },
                        text(wrong)
                    );
                }
                format!("| {} |\n", cells.join(" | "))
            };
            format!(
                "| {} |\n|---|---|---|---|---|\n{}",
                HEADINGS.join(" | "),
                outcomes
                    .iter()
                    .flat_map(|outcome| rows(outcome))
                    .map(line)
                    .collect::<String>()
            )
        }
    }
}

pub(crate) fn render(blocks: &[Block]) -> String {
    blocks
        .iter()
        .map(|part| block(part).trim_end().to_owned())
        .filter(|part| !part.is_empty())
        .collect::<Vec<_>>()
        .join("\n\n")
        + "\n"
}

/// The counts of each paper, and the claims that fail the gate.
pub fn github_summary(run: &Run) -> String {
    let mut blocks = Vec::new();
    for checked in &run.papers {
        let failing: Vec<_> = checked
            .outcomes
            .iter()
            .filter(|outcome| outcome.failure.is_some())
            .collect();
        blocks.extend([
            Block::Heading(2, title(checked)),
            Block::Paragraph(checked.counts()),
        ]);
        blocks.extend((!failing.is_empty()).then_some(Block::Claims(failing)));
    }
    render(&blocks)
}
