//! Typesets the expressions that were computed, as MathML or LaTeX.

use crate::plot::escape;
use lagcheck_models::{Expr, ExprKind, Name, Operator};

/// The templates of a notation, in which `@` stands for each part in turn.
pub(crate) struct Notation {
    letter: &'static str,
    word: &'static str,
    number: &'static str,
    sign: &'static str,
    subscript: &'static str,
    power: &'static str,
    fraction: &'static str,
    brackets: &'static str,
    rate: &'static str,
    space: &'static str,
}

pub(crate) const MATHML: Notation = Notation {
    letter: "<mi>@</mi>",
    word: "<mi>@</mi>",
    number: "<mn>@</mn>",
    sign: "<mo>@</mo>",
    subscript: "<msub>@<mn>@</mn></msub>",
    power: "<msup><mrow>@</mrow><mrow>@</mrow></msup>",
    fraction: "<mfrac><mrow>@</mrow><mrow>@</mrow></mfrac>",
    brackets: "<mrow><mo>(</mo>@<mo>)</mo></mrow>",
    rate: "<mfrac><mrow><mi>d</mi>@</mrow><mrow><mi>d</mi><mi>t</mi></mrow></mfrac>",
    space: "<mspace width=\"0.15em\"/>",
};

pub(crate) const LATEX: Notation = Notation {
    letter: "@",
    word: r"\mathrm{@}",
    number: "@",
    sign: " @ ",
    subscript: "@_{@}",
    power: "{@}^{@}",
    fraction: r"\frac{@}{@}",
    brackets: r"\left(@\right)",
    rate: r"\frac{d@}{dt}",
    space: r"\,",
};

fn fill(template: &str, parts: &[&str]) -> String {
    template
        .split('@')
        .zip(parts.iter().chain(&[""]))
        .flat_map(|(fixed, part)| [fixed, part])
        .collect()
}

impl Notation {
    /// Trailing digits, or what follows `_`, become a subscript.
    fn name(&self, name: &Name) -> String {
        let text = name.key();
        let (stem, index) = text.split_once('_').unwrap_or_else(|| {
            text.split_at(
                text.trim_end_matches(|letter: char| letter.is_ascii_digit())
                    .len(),
            )
        });
        let stem = Name::greek_letter(stem).map_or(stem.to_owned(), String::from);
        let symbol = fill(
            if stem.chars().count() == 1 {
                self.letter
            } else {
                self.word
            },
            &[&stem],
        );
        if index.is_empty() {
            symbol
        } else {
            fill(self.subscript, &[&symbol, &index.replace('_', ",")])
        }
    }

    fn operand(&self, expr: &Expr, weakest: u8) -> String {
        let is_fraction = matches!(expr.kind, ExprKind::Binary(Operator::Divide, ..))
            && weakest <= Operator::Power.precedence();
        if expr.precedence() < weakest && !is_fraction {
            fill(self.brackets, &[&self.typeset(expr)])
        } else {
            self.typeset(expr)
        }
    }

    fn typeset(&self, expr: &Expr) -> String {
        let (sign, product) = (
            |sign: &str| fill(self.sign, &[sign]),
            Operator::Multiply.precedence(),
        );
        match &expr.kind {
            ExprKind::Name(name) => self.name(name),
            ExprKind::Call(name, arguments) => {
                self.name(name)
                    + &fill(
                        self.brackets,
                        &[&arguments
                            .iter()
                            .map(|argument| self.typeset(argument))
                            .collect::<Vec<_>>()
                            .join(&sign(","))],
                    )
            }
            ExprKind::Negate(inner) => sign("−") + &self.operand(inner, product),
            ExprKind::Binary(Operator::Divide, top, bottom) => {
                fill(self.fraction, &[&self.typeset(top), &self.typeset(bottom)])
            }
            ExprKind::Binary(Operator::Power, base, exponent) => fill(
                self.power,
                &[&self.operand(base, u8::MAX), &self.typeset(exponent)],
            ),
            ExprKind::Binary(operator, left, right) => {
                let right = self.operand(
                    right,
                    if matches!(right.kind, ExprKind::Negate(_)) {
                        u8::MAX
                    } else {
                        operator.precedence() + 1
                    },
                );
                let joint = match operator {
                    Operator::Multiply
                        if !right
                            .trim_start_matches("<msup><mrow>")
                            .trim_start_matches("<mn>")
                            .trim_start_matches('{')
                            .starts_with(|letter: char| letter.is_ascii_digit()) =>
                    {
                        self.space.to_owned()
                    }
                    Operator::Multiply => sign("·"),
                    _ => sign(&escape(operator.to_string().replace('-', "−").trim())),
                };
                self.operand(left, operator.precedence()) + &joint + &right
            }
            _ => fill(self.number, &[&escape(&expr.to_string())]),
        }
    }
}

pub(crate) fn equation(notation: &Notation, left: &Expr, is_rate: bool, right: &Expr) -> String {
    fill(
        if is_rate { notation.rate } else { "@" },
        &[&notation.typeset(left)],
    ) + &fill(notation.sign, &["="])
        + &notation.typeset(right)
}
