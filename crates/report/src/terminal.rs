//! The table on a terminal.

use crate::run::{HEADINGS, Run, explanation, plain, rows};
use anstyle::{AnsiColor, Style};

/// A table for each paper, then the evidence for what fails the gate, or for all of a short run.
pub fn terminal(run: &Run) -> String {
    let (bold, alarm) = (Style::new().bold(), AnsiColor::Red.on_default().bold());
    let mut lines = Vec::new();
    for checked in &run.papers {
        let body = checked.outcomes.iter().flat_map(|outcome| {
            rows(outcome).into_iter().map(|(row, _)| {
                (
                    if outcome.failure.is_some() {
                        alarm
                    } else {
                        Style::new()
                    },
                    row,
                )
            })
        });
        let table: Vec<_> = [(bold, HEADINGS.map(String::from))]
            .into_iter()
            .chain(body)
            .collect();
        let widths = [0, 1, 2, 3, 4].map(|column| {
            table
                .iter()
                .map(|(_, row)| row[column].chars().count().min(36))
                .max()
                .unwrap_or(0)
        });
        lines.push(format!("{bold}{}{bold:#}", plain(&checked.file)));
        for (style, row) in &table {
            let cells: String = row
                .iter()
                .zip(widths)
                .map(|(cell, width)| format!("{:width$}  ", plain(cell)))
                .collect();
            lines.push(format!("{style}{}{style:#}", cells.trim_end()));
        }
        for outcome in checked
            .outcomes
            .iter()
            .filter(|outcome| outcome.failure.is_some() || checked.outcomes.len() <= 3)
        {
            lines.push(format!(
                "\n{bold}{}{bold:#} (line {})",
                plain(&outcome.claim.id),
                outcome.claim.line
            ));
            let replay = format!("Replay: {}", outcome.replay_command(&checked.file));
            lines.extend(
                explanation(outcome)
                    .iter()
                    .chain([&replay])
                    .map(|sentence| format!("  {}", plain(sentence))),
            );
            lines.extend(
                outcome
                    .suggested_discrepancy
                    .iter()
                    .flat_map(|block| block.lines())
                    .map(|line| format!("    {}", plain(line))),
            );
        }
        lines.push(format!("\n{}\n", checked.counts()));
    }
    lines.join("\n")
}
