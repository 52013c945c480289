//! Mathematics as MathML. Browsers do not break that across lines, so a long row becomes several pieces.

use super::atom::{Atom, Row, Spacing, is_tall, width};
use crate::text::escape;
use lagcheck_claims::Accent;

/// What is no wider than this, in letters, fits a phone and is kept in one piece.
const UNBROKEN: usize = 24;
/// A fraction may be this wide before it gives way to a slash.
const WIDEST_FRACTION: usize = 34;

fn group(row: &[Atom]) -> String {
    match row {
        [only] if !matches!(only, Atom::Fenced(..)) => atom(only),
        _ => format!("<mrow>{}</mrow>", row.iter().map(atom).collect::<String>()),
    }
}

fn atom(piece: &Atom) -> String {
    let letter = |letter: &char| escape(&letter.to_string());
    match piece {
        Atom::Letter(capital @ 'Α'..='Ω') => format!("<mi mathvariant=\"normal\">{capital}</mi>"),
        Atom::Letter(other) => format!("<mi>{}</mi>", letter(other)),
        Atom::Upright(text) if text.chars().count() == 1 => {
            format!("<mi mathvariant=\"normal\">{}</mi>", escape(text))
        }
        Atom::Upright(text) => format!("<mi>{}</mi>", escape(text)),
        Atom::Number(digits) => format!("<mn>{}</mn>", escape(digits)),
        Atom::Words(text) => format!("<mtext>{}</mtext>", escape(text).replace(' ', "\u{a0}")),
        Atom::Sign(sign @ ('∫' | '⋅' | '×'), _)
        | Atom::Sign(sign, Spacing::Wide | Spacing::Comma) => format!("<mo>{}</mo>", letter(sign)),
        Atom::Sign('′', _) => "<mi class=\"prime\">′</mi>".to_owned(),
        Atom::Sign(sign, Spacing::Tight) => format!(
            "<mo lspace=\"0\" rspace=\"0\" stretchy=\"false\">{}</mo>",
            letter(sign)
        ),
        Atom::Gap => "<mspace width=\".15em\"/>".to_owned(),
        Atom::Scripts { base, below, above } => match (below.is_empty(), above.is_empty()) {
            (_, true) => format!("<msub>{}{}</msub>", group(base), group(below)),
            (true, _) => format!("<msup>{}{}</msup>", group(base), group(above)),
            _ => format!(
                "<msubsup>{}{}{}</msubsup>",
                group(base),
                group(below),
                group(above)
            ),
        },
        Atom::Fraction(top, bottom) => format!("<mfrac>{}{}</mfrac>", group(top), group(bottom)),
        Atom::Root(inner) => format!("<msqrt>{}</msqrt>", group(inner)),
        Atom::Fenced([open, close], inner) => {
            let size = if is_tall(inner) {
                ""
            } else {
                " stretchy=\"false\""
            };
            let inner: String = inner.iter().map(atom).collect();
            format!("<mrow><mo{size}>{open}</mo>{inner}<mo{size}>{close}</mo></mrow>")
        }
        Atom::Accented(accent, inner) => match accent {
            Accent::Bar => format!("<mrow class=\"over\">{}</mrow>", group(inner)),
            Accent::Underline => format!("<mrow class=\"under\">{}</mrow>", group(inner)),
            Accent::Hat | Accent::Tilde | Accent::Dot => {
                let sign = match accent {
                    Accent::Hat => 'ˆ',
                    Accent::Tilde => '˜',
                    _ => '˙',
                };
                format!(
                    "<mover accent=\"true\">{}<mo stretchy=\"false\">{sign}</mo></mover>",
                    group(inner)
                )
            }
        },
        Atom::Marked(inner) => format!("<mrow class=\"differs\">{}</mrow>", atom(inner)),
    }
}

/// The row with its wide brackets, roots and fractions opened up, so that lines can break inside them.
fn opened(row: &[Atom]) -> Row {
    let bracketed = |inner: &Row| opened(&[Atom::bracketed(inner.clone())]);
    let open = |piece: &Atom| match piece {
        _ if piece.width() <= UNBROKEN => vec![piece.clone()],
        Atom::Fenced([open, close], inner) => [
            vec![Atom::tight(*open)],
            opened(inner),
            vec![Atom::tight(*close)],
        ]
        .concat(),
        Atom::Fraction(top, bottom) if piece.width() > WIDEST_FRACTION => {
            let quotient = [bracketed(top), vec![Atom::wide('/')], bracketed(bottom)];
            [
                vec![Atom::tight('[')],
                quotient.concat(),
                vec![Atom::tight(']')],
            ]
            .concat()
        }
        Atom::Root(inner) if piece.width() > WIDEST_FRACTION => {
            [vec![Atom::tight('√')], bracketed(inner)].concat()
        }
        Atom::Scripts { base, below, above } => {
            let mut row = opened(base);
            let last = Row::from_iter(row.pop());
            row.push(Atom::scripted(last, below.clone(), above.clone()));
            row
        }
        Atom::Marked(inner) => opened(std::slice::from_ref(inner))
            .into_iter()
            .map(|part| Atom::Marked(part.into()))
            .collect(),
        _ => vec![piece.clone()],
    };
    row.iter().flat_map(open).collect()
}

/// The row as HTML, in which words are text and a line may break after each operator.
pub(crate) fn html(row: &[Atom]) -> String {
    let is_short = width(row) <= UNBROKEN;
    let (mut html, mut pending) = (String::new(), Row::new());
    let flush = |html: &mut String, pending: &mut Row| {
        if !pending.is_empty() {
            // An operator that ends a piece is still between two things.
            let is_open = matches!(
                pending.last().map(Atom::unmarked),
                Some(Atom::Sign(_, Spacing::Wide | Spacing::Comma))
            );
            let inner: String = pending.drain(..).map(|piece| atom(&piece)).collect();
            html.push_str(&format!(
                "<math>{inner}{}</math>",
                if is_open { "<mi/>" } else { "" }
            ));
        }
    };
    for piece in opened(row) {
        if let Atom::Words(text) = piece.unmarked() {
            flush(&mut html, &mut pending);
            let text = escape(text);
            html += &if matches!(piece, Atom::Marked(_)) {
                format!("<mark>{text}</mark>")
            } else {
                text
            };
            continue;
        }
        let is_factor = matches!(
            piece.unmarked(),
            Atom::Fenced(..) | Atom::Fraction(..) | Atom::Gap | Atom::Sign('(' | '[', _)
        );
        if is_factor && width(&pending) + piece.width() > UNBROKEN {
            flush(&mut html, &mut pending);
        }
        let ends_piece = !is_short
            && matches!(
                piece.unmarked(),
                Atom::Sign(_, Spacing::Wide | Spacing::Comma)
            );
        pending.push(piece);
        if ends_piece {
            flush(&mut html, &mut pending);
        }
    }
    flush(&mut html, &mut pending);
    html
}
