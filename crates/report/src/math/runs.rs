//! Mathematics on one line of text, for figures and terminals.

use super::atom::{Atom, Spacing};
use lagcheck_claims::Accent;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Level {
    Base,
    Below,
    Above,
}

/// Text in one style.
#[derive(Clone, Debug)]
pub(crate) struct TextRun {
    pub(crate) text: String,
    pub(crate) is_italic: bool,
    pub(crate) level: Level,
}

fn add(row: &[Atom], level: Level, out: &mut Vec<TextRun>) {
    for atom in row {
        let mut put = |text: String, is_italic: bool| {
            out.push(TextRun {
                text,
                is_italic,
                level,
            })
        };
        match atom {
            Atom::Letter(letter) => put(letter.to_string(), !('Α'..='Ω').contains(letter)),
            Atom::Upright(text) | Atom::Number(text) | Atom::Words(text) => {
                put(text.clone(), false)
            }
            Atom::Sign(sign, Spacing::Wide) if level == Level::Base => {
                put(format!(" {sign} "), false)
            }
            Atom::Sign(sign, Spacing::Comma) => put(format!("{sign} "), false),
            Atom::Sign(sign, _) => put(sign.to_string(), false),
            Atom::Gap => put(" ".to_owned(), false),
            Atom::Scripts { base, below, above } if level == Level::Base => {
                add(base, level, out);
                add(below, Level::Below, out);
                add(above, Level::Above, out);
            }
            Atom::Scripts { .. } => put(unicode(std::slice::from_ref(atom)), false),
            Atom::Fraction(top, bottom) => add(
                &[
                    Atom::bracketed(top.clone()),
                    Atom::tight('/'),
                    Atom::bracketed(bottom.clone()),
                ],
                level,
                out,
            ),
            Atom::Root(inner) => add(
                &[Atom::tight('√'), Atom::bracketed(inner.clone())],
                level,
                out,
            ),
            Atom::Fenced([open, close], inner) => add(
                &[&[Atom::tight(*open)], &inner[..], &[Atom::tight(*close)]].concat(),
                level,
                out,
            ),
            Atom::Accented(accent, inner) => {
                let mark = match accent {
                    Accent::Bar => '\u{304}',
                    Accent::Underline => '\u{332}',
                    Accent::Hat => '\u{302}',
                    Accent::Tilde => '\u{303}',
                    Accent::Dot => '\u{307}',
                };
                put(format!("{}{mark}", unicode(inner)), true);
            }
            Atom::Marked(inner) => add(std::slice::from_ref(inner), level, out),
        }
    }
}

pub(crate) fn runs(row: &[Atom]) -> Vec<TextRun> {
    let mut out = Vec::new();
    add(row, Level::Base, &mut out);
    out
}

/// With Unicode's small digits and signs where it has them, and `_` or `^` otherwise.
pub(crate) fn unicode(row: &[Atom]) -> String {
    const PLAIN: &str = "0123456789+−∗′";
    let written = |same: &[TextRun]| {
        let text: String = same.iter().map(|run| run.text.as_str()).collect();
        let (small, mark) = match same[0].level {
            Level::Base => return text,
            Level::Below => ("₀₁₂₃₄₅₆₇₈₉₊₋", '_'),
            Level::Above => ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻*′", '^'),
        };
        let shrunk = |letter: char| {
            Some(
                PLAIN
                    .chars()
                    .zip(small.chars())
                    .find(|(plain, _)| *plain == letter)?
                    .1,
            )
        };
        text.chars()
            .map(shrunk)
            .collect::<Option<String>>()
            .unwrap_or_else(|| match text.chars().count() {
                1 => format!("{mark}{text}"),
                _ => format!("{mark}({text})"),
            })
    };
    runs(row)
        .chunk_by(|a, b| a.level == b.level)
        .map(written)
        .collect()
}
