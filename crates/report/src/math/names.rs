//! Names as symbols.

use super::atom::{Atom, Row};
use lagcheck_claims::{Shape, Symbol};
use lagcheck_models::Name;

/// The symbol that a file gives.
pub(super) fn given(symbol: &Symbol) -> Row {
    let atoms = symbol.0.iter().map(|glyph| {
        let base = match &glyph.shape {
            Shape::Letter(letter) => Atom::Letter(*letter),
            Shape::Upright(text) => word(text),
            Shape::Sign('*') => Atom::tight('∗'),
            Shape::Sign('-') => Atom::tight('−'),
            Shape::Sign('\'') => Atom::tight('′'),
            Shape::Sign(sign) => Atom::tight(*sign),
            Shape::Accented(accent, inner) => Atom::Accented(*accent, given(inner)),
        };
        if glyph.below.0.is_empty() && glyph.above.0.is_empty() {
            base
        } else {
            Atom::scripted(vec![base], given(&glyph.below), given(&glyph.above))
        }
    });
    atoms.collect()
}

fn word(text: &str) -> Atom {
    if text.chars().all(|letter| letter.is_ascii_digit()) {
        Atom::Number(text.to_owned())
    } else {
        Atom::upright(text)
    }
}

/// A single letter, a Greek letter that is spelt out, or else a word.
fn part(text: &str) -> Atom {
    let mut letters = text.chars();
    match (Name::greek_letter(text), letters.next(), letters.next()) {
        (Some(letter), ..) => Atom::Letter(letter),
        (None, Some(letter), None) if letter.is_alphabetic() => Atom::Letter(letter),
        _ => word(text),
    }
}

/// What follows the first digit or `_` is a subscript, unless the name is made of words.
pub(super) fn derived(name: &Name) -> Row {
    let text = name.key();
    let (stem, index) = text.split_at(
        text.find(|letter: char| letter.is_ascii_digit() || letter == '_')
            .unwrap_or(text.len()),
    );
    let base = part(stem);
    if stem.is_empty() || (matches!(base, Atom::Upright(_)) && index.contains(char::is_alphabetic))
    {
        return vec![Atom::Upright(text.replace('_', " "))];
    }
    let parts = index
        .split('_')
        .filter(|text| !text.is_empty())
        .map(|text| {
            let (digits, rest) = text.split_at(
                text.find(|letter: char| !letter.is_ascii_digit())
                    .unwrap_or(text.len()),
            );
            [digits, rest]
                .into_iter()
                .filter(|text| !text.is_empty())
                .map(part)
                .collect::<Row>()
        });
    match parts.collect::<Vec<_>>().join(&Atom::tight(',')) {
        below if below.is_empty() => vec![base],
        below => vec![Atom::scripted(vec![base], below, Vec::new())],
    }
}
