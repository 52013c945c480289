//! Documents as self-contained HTML, without scripts.

use crate::document::{Block, Entry, Line, Values};
use crate::math::{self, width};
use crate::prose::{Inline, Prose};
use crate::text::escape;
use base64::prelude::{BASE64_STANDARD, Engine};

/// A subset of STIX Two Math. Without a font that has a MATH table, brackets and roots do not grow.
const MATH_FONT: &[u8] = include_bytes!("../assets/stix-two-math.woff2");
const FONT_NOTICE: &str = "/* STIX Two Math: copyright 2001-2021 The STIX Fonts Project Authors, SIL Open Font License 1.1 */";
/// Formulas of up to so many letters stand side by side; wider ones one above the other.
const HALF_WIDTH: usize = 36;

fn prose(text: &Prose) -> String {
    let mut html = String::new();
    for part in text.0.iter().map(inline) {
        // A line must not break between a formula and the punctuation after it.
        match (
            html.rfind("<math>").filter(|_| html.ends_with("</math>")),
            part.strip_prefix(['.', ',', ';', ':', ')']),
        ) {
            (Some(start), Some(rest)) => {
                html.insert_str(start, "<span class=\"tie\">");
                html += &format!("{}</span>{rest}", &part[..1]);
            }
            _ => html += &part,
        }
    }
    html
}

fn inline(part: &Inline) -> String {
    match part {
        Inline::Text(text) => escape(text),
        Inline::Code(text) => format!("<code>{}</code>", escape(text)),
        Inline::Math(row) => math::html(row),
        Inline::Strong(inner) => format!("<b>{}</b>", prose(inner)),
        Inline::Mark(text) => format!("<mark>{}</mark>", escape(text)),
        Inline::Link(target, label) => format!(
            "<a href=\"{}\">{}</a>",
            escape(&target.address("html")),
            prose(label)
        ),
    }
}

fn each<'a>(tag: &str, items: impl IntoIterator<Item = &'a Prose>) -> String {
    items
        .into_iter()
        .map(|item| format!("<{tag}>{}</{tag}>", prose(item)))
        .collect()
}

fn lines(lines: &[Line]) -> String {
    let line = |Line { label, formula }: &Line| {
        format!("<dt>{label}</dt><dd>{}</dd>", math::html(formula))
    };
    format!(
        "<dl class=\"lines\">{}</dl>",
        lines.iter().map(line).collect::<String>()
    )
}

/// A table made of spans, which may stand in a `summary`.
fn values(Values { source, rows }: &Values) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let cells = each("span", rows.iter().flatten());
    format!(
        "<span class=\"values\"><small></small><small>{source}</small><small>Computed</small>{cells}</span>"
    )
}

fn entry(entry: &Entry) -> String {
    let Entry {
        anchor, verdict, ..
    } = entry;
    format!(
        "<details class=\"claim\" id=\"{anchor}\"><summary><span class=\"place\">{}</span><span class=\"says\">{}{}</span>\
         <span class=\"verdict\"><b class=\"{verdict}\">{verdict}</b> <small>{}</small></span></summary>\n<div>{}</div></details>\n",
        prose(&entry.place),
        prose(&entry.says),
        values(&entry.values),
        prose(&entry.standing),
        blocks(&entry.details),
    )
}

fn block(part: &Block) -> String {
    match part {
        Block::Heading {
            level,
            anchor,
            text,
        } => {
            let id = anchor
                .as_ref()
                .map_or(String::new(), |anchor| format!(" id=\"{anchor}\""));
            format!("<h{level}{id}>{}</h{level}>", prose(text))
        }
        Block::Paragraph(text) => each("p", [text]),
        Block::Aside(text) => format!("<p class=\"aside\">{}</p>", prose(text)),
        Block::Alarm(text) => format!("<p class=\"alarm\">{}</p>", prose(text)),
        Block::List(items) => format!("<ul>{}</ul>", each("li", items)),
        Block::Contents(items) => format!("<nav><ol>{}</ol></nav>", each("li", items)),
        Block::Table(rows) => {
            let body: String = rows[1..]
                .iter()
                .map(|row| {
                    format!(
                        "<tr>{}{}</tr>",
                        each("th", &row[..1]),
                        each("td", &row[1..])
                    )
                })
                .collect();
            format!(
                "<div class=\"wide\"><table><thead><tr>{}</tr></thead><tbody>{body}</tbody></table></div>",
                each("th", &rows[0])
            )
        }
        Block::Values(own) => format!("<p>{}</p>", values(own)),
        Block::Lines(own) => lines(own),
        Block::Beside(sides) => {
            let is_narrow = sides
                .iter()
                .flat_map(|(_, lines)| lines)
                .all(|line| width(&line.formula) + line.label.len() <= HALF_WIDTH);
            let side = |(title, own): &(&str, Vec<Line>)| {
                format!("<div><small>{title}</small>{}</div>", lines(own))
            };
            format!(
                "<div class=\"beside{}\">{}</div>",
                if is_narrow { " halves" } else { "" },
                sides.iter().map(side).collect::<String>()
            )
        }
        Block::Command(line) => format!("<pre>{}</pre>", escape(line)),
        Block::Fold(label, inner) => format!(
            "<details><summary>{label}</summary>\n{}</details>",
            blocks(inner)
        ),
        Block::Card(class, inner) => {
            format!("<section class=\"{class}\">\n{}</section>", blocks(inner))
        }
        Block::Claims(entries) => format!(
            "<div class=\"claims\">\n{}</div>",
            entries.iter().map(entry).collect::<String>()
        ),
        Block::Figure {
            anchor,
            drawn,
            caption,
        } => {
            let panels: String = drawn.panels.iter().map(|(_, svg)| svg.as_str()).collect();
            format!(
                "<figure id=\"{anchor}\"><div>{panels}</div>{}</figure>",
                each("figcaption", [caption])
            )
        }
    }
}

fn blocks(parts: &[Block]) -> String {
    parts
        .iter()
        .filter(|part| !part.is_empty())
        .map(|part| block(part) + "\n")
        .collect()
}

pub(crate) fn render(title: &str, parts: &[Block]) -> String {
    let head = r#"<meta charset="utf-8"/><meta name="viewport" content="width=device-width, initial-scale=1"/>"#;
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\"><head>{head}<title>{}</title><style>\n{}{FONT_NOTICE}\n\
         @font-face {{ font-family: \"Report Math\"; src: url(data:font/woff2;base64,{}); }}\n\
         </style></head><body><main>\n{}</main></body></html>\n",
        escape(title),
        include_str!("style.css").replace('\r', ""),
        BASE64_STANDARD.encode(MATH_FONT),
        blocks(parts)
    )
}
