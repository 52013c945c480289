//! Text and tables within a number of columns.

use crate::text::plain;
use anstyle::{AnsiColor, Style};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub(super) const BOLD: Style = Style::new().bold();
pub(super) const ALARM: Style = AnsiColor::Red.on_default().bold();
const BETWEEN: &str = "  ";
/// No column of a table is squeezed below this.
const NARROWEST: usize = 8;

/// Lines that break at spaces, and inside a word only if that is too long for one.
fn lines(text: &str, columns: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in plain(text).split_whitespace() {
        match lines.last_mut().filter(|line| !line.is_empty()) {
            Some(line) if line.width() + 1 + word.width() <= columns => line.push(' '),
            Some(_) => lines.push(String::new()),
            None => {}
        }
        for letter in word.chars() {
            match lines.last_mut() {
                Some(line) if line.width() + letter.width().unwrap_or(0) <= columns => {
                    line.push(letter)
                }
                _ => lines.push(letter.to_string()),
            }
        }
    }
    lines
}

/// A paragraph that starts with `lead`, and whose other lines are indented as far.
pub(super) fn paragraph(lead: &str, text: &str, style: Style, columns: usize) -> String {
    let indent = " ".repeat(lead.width());
    let leads = [lead].into_iter().chain(std::iter::repeat(&*indent));
    let lines = lines(text, columns.saturating_sub(lead.width()).max(NARROWEST));
    leads
        .zip(lines)
        .map(|(lead, line)| format!("{lead}{style}{line}{style:#}\n"))
        .collect()
}

pub(super) struct Table(pub(super) Vec<(Style, Vec<String>)>);

impl Table {
    /// Of each column. One that is empty below its heading gets none.
    fn widths(&self) -> Vec<usize> {
        let widest = |column: usize, rows: &[(Style, Vec<String>)]| {
            rows.iter()
                .map(|(_, row)| plain(&row[column]).width())
                .max()
                .unwrap_or(0)
        };
        let count = self.0.first().map_or(0, |(_, row)| row.len());
        (0..count)
            .map(|column| {
                if widest(column, &self.0[1..]) == 0 {
                    0
                } else {
                    widest(column, &self.0)
                }
            })
            .collect()
    }

    fn span(widths: &[usize]) -> usize {
        let shown = widths.iter().filter(|width| **width > 0);
        shown
            .map(|width| width + BETWEEN.len())
            .sum::<usize>()
            .saturating_sub(BETWEEN.len())
    }

    pub(super) fn fits(&self, columns: usize) -> bool {
        Self::span(&self.widths()) <= columns
    }

    /// The widest columns give way, and their cells wrap.
    pub(super) fn text(&self, indent: &str, columns: usize) -> String {
        let mut widths: Vec<usize> = self
            .widths()
            .into_iter()
            .map(|width| width.min(columns))
            .collect();
        while Self::span(&widths) + indent.len() > columns
            && let Some(widest) = widths.iter_mut().max().filter(|width| **width > NARROWEST)
        {
            *widest -= 1;
        }
        let mut text = String::new();
        for (style, row) in &self.0 {
            let shown = row.iter().zip(&widths).filter(|(_, width)| **width > 0);
            let cells: Vec<(Vec<String>, usize)> = shown
                .map(|(cell, width)| (lines(cell, *width), *width))
                .collect();
            for line in 0..cells
                .iter()
                .map(|(lines, _)| lines.len())
                .max()
                .unwrap_or(0)
            {
                let padded = cells.iter().map(|(lines, width)| {
                    let part = lines.get(line).map_or("", String::as_str);
                    format!(
                        "{part}{}{BETWEEN}",
                        " ".repeat(width.saturating_sub(part.width()))
                    )
                });
                text += &format!(
                    "{indent}{style}{}{style:#}\n",
                    padded.collect::<String>().trim_end()
                );
            }
        }
        text
    }
}
