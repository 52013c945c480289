//! Documents as self-contained HTML, without scripts.

use crate::document::{Block, split_at_difference};
use crate::math::{MATHML, equation};
use crate::plot::escape;
use crate::run::{HEADINGS, rows};

fn wrap(tag: &str, text: &str) -> String {
    format!("<{tag}>{}</{tag}>", escape(text))
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(level, heading) => wrap(&format!("h{level}"), heading),
        Block::Paragraph(paragraph) => wrap("p", paragraph),
        Block::List(items) => format!(
            "<ul>{}</ul>",
            items
                .iter()
                .map(|item| wrap("li", item))
                .collect::<String>()
        ),
        Block::Command(line) => wrap("pre", line),
        Block::Link(label, stem, remark) => format!(
            "<p><a href=\"{stem}.html\">{}</a><br/>{}.</p>",
            escape(label),
            escape(remark)
        ),
        Block::Equation(left, is_rate, right) => format!(
            "<div class=\"wide\"><math displaystyle=\"true\">{}</math></div>",
            equation(&MATHML, left, *is_rate, right)
        ),
        Block::Figure(figure) => format!(
            "<figure>{}{}</figure>",
            figure
                .panels
                .iter()
                .map(|(_, svg)| svg.as_str())
                .collect::<String>(),
            wrap("figcaption", &figure.caption)
        ),
        Block::Claims(outcomes) => {
            let mut body = String::new();
            for (verdict, (row, differs)) in outcomes
                .iter()
                .flat_map(|outcome| rows(outcome).into_iter().map(|row| (outcome.verdict, row)))
            {
                let mut cells = row.each_ref().map(|cell| escape(cell));
                if let (shared, wrong) = split_at_difference(&row[2], &row[3])
                    && differs
                {
                    cells[2] = escape(shared) + &wrap("mark", wrong);
                }
                body += &format!(
                    "<tr class=\"{verdict}\">{}</tr>\n",
                    cells.map(|cell| format!("<td>{cell}</td>")).concat()
                );
            }
            format!(
                "<div class=\"wide\"><table><thead><tr>{}</tr></thead><tbody>\n{body}</tbody></table></div>",
                HEADINGS.map(|heading| wrap("th", heading)).concat()
            )
        }
    }
}

pub(crate) fn render(title: &str, blocks: &[Block]) -> String {
    let body: String = blocks.iter().map(|part| block(part) + "\n").collect();
    let head = "<meta charset=\"utf-8\"/><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>";
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\"><head>{head}{}<style>\n{}</style></head><body>\n{body}</body></html>\n",
        wrap("title", title),
        include_str!("style.css")
    )
}
