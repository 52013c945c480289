//! Documents as Markdown that renders on GitHub.

use crate::document::{Block, Entry, Line, Values};
use crate::math::{Atom, latex};
use crate::prose::{Inline, Prose};
use crate::text::plain;

fn escaped(text: &str) -> String {
    let escape = |letter: char| {
        r"\`*_[]<>|&$#~"
            .contains(letter)
            .then_some('\\')
            .into_iter()
            .chain([letter])
    };
    plain(text).chars().flat_map(escape).collect()
}

/// Words stay text, so that a line can break at them.
fn formula(row: &[Atom]) -> String {
    let words = |atom: &Atom| match atom.unmarked() {
        Atom::Words(text) => Some(escaped(text)),
        _ => None,
    };
    let parts = row.chunk_by(|a, b| words(a).is_none() && words(b).is_none());
    parts
        .map(|part| words(&part[0]).unwrap_or_else(|| format!("$`{}`$", latex(part))))
        .collect()
}

fn inline(text: &Prose) -> String {
    let parts = text.0.iter().map(|part| match part {
        Inline::Text(text) => escaped(text),
        Inline::Code(text) => format!("<code>{}</code>", escaped(text)),
        Inline::Math(row) => formula(row),
        Inline::Strong(inner) => format!("<b>{}</b>", inline(inner)),
        Inline::Mark(text) => format!("<b>{}</b>", escaped(text)),
        Inline::Link(target, label) => format!("[{}]({})", inline(label), target.address("md")),
    });
    parts.collect()
}

/// Text at the start of a line, where a sign or a number could open a list or underline a heading.
fn paragraph(text: &Prose) -> String {
    let mut line = inline(text).trim().to_owned();
    let digits = line
        .find(|letter: char| !letter.is_ascii_digit())
        .unwrap_or(0);
    let rest = &line[digits..];
    let is_numbered = rest
        .strip_prefix(['.', ')'])
        .is_some_and(|after| after.is_empty() || after.starts_with(' '));
    if (digits > 0 && is_numbered) || (digits == 0 && rest.starts_with(['-', '+', '='])) {
        line.insert(digits, '\\');
    }
    line
}

fn table(rows: Vec<Vec<String>>) -> String {
    let rule = vec!["---".to_owned(); rows[0].len()];
    let lines = rows[..1].iter().chain([&rule]).chain(&rows[1..]);
    lines
        .map(|cells| format!("| {} |\n", cells.join(" | ")))
        .collect()
}

fn line(
    Line {
        label,
        formula: row,
    }: &Line,
) -> String {
    format!("{label} {}", formula(row)).trim().to_owned()
}

fn named_anchor(anchor: &str) -> String {
    format!("<a id=\"{anchor}\"></a>")
}

fn claims(entries: &[Entry]) -> String {
    let has_values = entries.iter().any(|entry| !entry.values.rows.is_empty());
    let is_printed = entries
        .iter()
        .any(|entry| !entry.values.rows.is_empty() && entry.values.source != "Expected");
    let row = |entry: &Entry| {
        let column = |cell: &dyn Fn(&[Prose; 3]) -> Prose| {
            entry
                .values
                .rows
                .iter()
                .map(|row| inline(&cell(row)))
                .collect::<Vec<_>>()
                .join("<br>")
        };
        let is_odd = is_printed && entry.values.source == "Expected";
        let claimed = column(&|[name, claimed, _]| {
            Prose::joined(
                [
                    name.clone(),
                    claimed.clone() + if is_odd { " (expected)" } else { "" },
                ],
                ": ",
            )
        });
        let verdict = Prose::joined(
            [entry.verdict.to_string().into(), entry.standing.clone()],
            ", ",
        );
        vec![
            named_anchor(&entry.anchor) + &inline(&entry.place),
            inline(&entry.says),
            claimed,
            column(&|row| row[2].clone()),
            inline(&verdict),
        ]
    };
    let head = [
        "Place",
        "Claim",
        if is_printed { "Claimed" } else { "Expected" },
        "Computed",
        "Verdict",
    ];
    let mut rows: Vec<Vec<String>> = [head.map(String::from).to_vec()]
        .into_iter()
        .chain(entries.iter().map(row))
        .collect();
    if !has_values {
        rows.iter_mut().for_each(|row| drop(row.drain(2..4)));
    }
    table(rows)
}

fn block(part: &Block) -> String {
    match part {
        Block::Heading {
            level,
            anchor,
            text,
        } => {
            let anchor = anchor.as_deref().map(named_anchor).unwrap_or_default();
            format!("{} {anchor}{}", "#".repeat(*level), inline(text).trim())
        }
        Block::Paragraph(text) | Block::Aside(text) => paragraph(text),
        Block::Alarm(text) => format!("> [!CAUTION]\n> {}", paragraph(text)),
        Block::List(items) | Block::Contents(items) => items
            .iter()
            .map(|item| format!("- {}\n", paragraph(item)))
            .collect(),
        Block::Table(rows) => table(
            rows.iter()
                .map(|row| row.iter().map(inline).collect())
                .collect(),
        ),
        Block::Values(Values { source, rows }) => {
            let head = ["", source, "Computed"].map(String::from).to_vec();
            table(
                [head]
                    .into_iter()
                    .chain(rows.iter().map(|row| row.iter().map(inline).collect()))
                    .collect(),
            )
        }
        Block::Lines(lines) => lines
            .iter()
            .map(|own| format!("- {}\n", line(own)))
            .collect(),
        Block::Beside(sides) => {
            let cells = sides
                .iter()
                .map(|(_, lines)| lines.iter().map(line).collect::<Vec<_>>().join("<br>"));
            table(vec![
                sides.iter().map(|(title, _)| (*title).to_owned()).collect(),
                cells.collect(),
            ])
        }
        // A fence is closed only by a line of its own, which no command is.
        Block::Command(line) => format!("```text\n{}\n```", plain(line)),
        Block::Fold(label, inner) => format!(
            "<details><summary>{label}</summary>\n\n{}\n</details>",
            render(inner)
        ),
        Block::Card(_, inner) => render(inner),
        Block::Claims(entries) => claims(entries),
        Block::Figure {
            anchor,
            drawn,
            caption,
        } => {
            let panels = drawn
                .panels
                .iter()
                .map(|(name, _)| format!("![{}]({name})\n\n", escaped(&drawn.description)));
            format!(
                "{}\n\n{}{}",
                named_anchor(anchor),
                panels.collect::<String>(),
                paragraph(caption)
            )
        }
    }
}

pub(crate) fn render(parts: &[Block]) -> String {
    let parts = parts.iter().filter(|part| !part.is_empty());
    parts
        .map(|part| block(part).trim_end().to_owned())
        .collect::<Vec<_>>()
        .join("\n\n")
        + "\n"
}
