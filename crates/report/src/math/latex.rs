//! Mathematics as LaTeX for Markdown. It holds no `|`, `<`, `>` or backtick, which Markdown would
//! read first, and no more braces than it needs.

use super::atom::{Atom, is_tall};
use lagcheck_claims::Accent;
use lagcheck_models::Name;

const FUNCTIONS: [&str; 15] = [
    "exp", "ln", "log", "sin", "cos", "tan", "arccos", "arctan", "sinh", "cosh", "tanh", "min",
    "max", "det", "sup",
];

/// Appends LaTeX, with a space if it would otherwise lengthen the command before it.
fn push(out: &mut String, next: &str) {
    let stem = out.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    if stem.ends_with('\\') && stem.len() < out.len() && next.starts_with(char::is_alphabetic) {
        out.push(' ');
    }
    out.push_str(next);
}

/// The row as one argument.
fn argument(row: &[Atom]) -> String {
    match (row, latex(row)) {
        ([Atom::Letter(_) | Atom::Sign(..)], text) if text != "'" => text,
        ([Atom::Number(_)], digit) if digit.len() == 1 => digit,
        (_, text) => format!("{{{text}}}"),
    }
}

fn letter(letter: char) -> String {
    match letter {
        '∂' => r"\partial".to_owned(),
        // The other Greek letters look like Latin ones, and have no command.
        'ο' => "o".to_owned(),
        'α'..='ρ' | 'σ'..='ω' | 'Γ' | 'Δ' | 'Θ' | 'Λ' | 'Ξ' | 'Π' | 'Σ' | 'Φ' | 'Ψ' | 'Ω' =>
        {
            format!("\\{}", Name::new(&letter.to_string()).key())
        }
        _ => letter.to_string(),
    }
}

fn sign(sign: char) -> String {
    let command = match sign {
        '<' => r"\lt",
        '>' => r"\gt",
        '≤' => r"\le",
        '≥' => r"\ge",
        '≠' => r"\ne",
        '−' => "-",
        '⋅' => r"\cdot",
        '×' => r"\times",
        '∗' => r"\ast",
        '′' => r"\prime",
        '∫' => r"\int",
        '∞' => r"\infty",
        '†' => r"\dagger",
        '°' => r"\circ",
        '≈' => r"\approx",
        '|' => r"\vert",
        _ => return sign.to_string(),
    };
    command.to_owned()
}

/// Words and names hold letters and digits; anything else could end the formula.
fn harmless(text: &str) -> String {
    text.replace(
        |letter: char| !letter.is_alphanumeric() && !".,:".contains(letter),
        " ",
    )
}

pub(crate) fn latex(row: &[Atom]) -> String {
    let mut out = String::new();
    for atom in row {
        let parts = match atom {
            Atom::Letter(own) => vec![letter(*own)],
            Atom::Upright(name)
                if FUNCTIONS.contains(&name.as_str())
                    || name.starts_with("lim ") && ["sup", "inf"].contains(&&name[4..]) =>
            {
                vec![format!("\\{}", name.replace(' ', ""))]
            }
            Atom::Upright(name) if name == "d" => vec![name.clone()],
            Atom::Upright(text) | Atom::Words(text) => {
                vec![format!("\\text{{{}}}", harmless(text))]
            }
            Atom::Number(digits) => vec![harmless(digits)],
            Atom::Sign(own, _) => vec![sign(*own)],
            Atom::Gap => vec![r"\thinspace".to_owned()],
            Atom::Scripts { base, below, above } => {
                let script = |mark: &str, row: &[Atom]| {
                    if row.is_empty() {
                        String::new()
                    } else {
                        mark.to_owned() + &argument(row)
                    }
                };
                let base = if matches!(base[..], [Atom::Scripts { .. }]) {
                    argument(base)
                } else {
                    latex(base)
                };
                vec![base, script("_", below), script("^", above)]
            }
            Atom::Fraction(top, bottom) => {
                vec![r"\frac".to_owned(), argument(top), argument(bottom)]
            }
            Atom::Root(inner) => vec![format!("\\sqrt{{{}}}", latex(inner))],
            Atom::Fenced([open, close], inner) => {
                let [left, right] = if is_tall(inner) {
                    [r"\left", r"\right"]
                } else {
                    ["", ""]
                };
                vec![
                    left.to_owned() + &sign(*open),
                    latex(inner),
                    right.to_owned() + &sign(*close),
                ]
            }
            Atom::Accented(accent, inner) => {
                let command = match accent {
                    Accent::Bar => r"\bar",
                    Accent::Underline => r"\underline",
                    Accent::Hat => r"\hat",
                    Accent::Tilde => r"\tilde",
                    Accent::Dot => r"\dot",
                };
                vec![command.to_owned(), argument(inner)]
            }
            Atom::Marked(inner) => vec![latex(std::slice::from_ref(inner))],
        };
        parts.iter().for_each(|part| push(&mut out, part));
    }
    out
}
