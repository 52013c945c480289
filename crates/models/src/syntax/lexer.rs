//! Splits text into tokens, reading the symbols of a typeset page like their ASCII forms.

use super::{Comparison, Name, Operator};
use crate::{InputError, Rational, Span};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(Rational),
    Name(Name),
    Operator(Operator),
    Not,
    Open(char),
    Close(char),
    Comma,
}

const PRIMES: [char; 3] = ['\'', '′', '’'];

pub(super) fn is_space(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(
            letter,
            '\u{200b}' | '\u{2060}' | '\u{2061}' | '\u{feff}' | '\u{ad}'
        )
}

pub(super) fn superscript(letter: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
        .chars()
        .zip("0123456789-+".chars())
        .find(|(raised, _)| *raised == letter)
        .map(|(_, plain)| plain)
}

pub(super) fn plain_symbol(letter: char) -> char {
    match letter {
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '－' => '-',
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        _ => letter,
    }
}

fn continues_name(letter: char) -> bool {
    let is_accent = ('\u{300}'..='\u{36f}').contains(&letter);
    let is_subscript = ('₀'..='₉').contains(&letter);
    let is_letter = letter.is_alphabetic() && letter != 'ˆ';
    is_letter || letter.is_ascii_digit() || letter == '_' || is_subscript || is_accent
}

/// The length of the longest prefix whose letters all pass the test.
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|letter| !test(letter)).unwrap_or(text.len())
}

pub(super) fn tokens(text: &str) -> Result<Vec<(Token, Span)>, InputError> {
    let mut tokens = Vec::new();
    let mut at = 0;
    while let Some(letter) = text[at..].chars().next() {
        let rest = &text[at..];
        let (length, found) = if is_space(letter) {
            (letter.len_utf8(), Ok(vec![]))
        } else if letter.is_ascii_digit() || letter == '.' {
            let length = number_length(rest);
            (length, number(&rest[..length]).map(|number| vec![number]))
        } else if superscript(letter).is_some() {
            let length = run(rest, |letter| superscript(letter).is_some());
            (length, raised_exponent(&rest[..length]))
        } else if continues_name(letter) {
            let (name, after) = rest.split_at(run(rest, continues_name));
            match after
                .strip_prefix(PRIMES)
                .filter(|call| call.trim_start().starts_with('('))
            {
                Some(call) => (rest.len() - call.len(), Ok(vec![word(&format!("{name}'"))])),
                None => (name.len(), Ok(vec![word(name)])),
            }
        } else {
            symbol(rest, letter)
        };
        let span = at..at + length;
        let found = found.map_err(|error| InputError {
            span: span.clone(),
            ..error
        })?;
        tokens.extend(found.into_iter().map(|token| (token, span.clone())));
        at = span.end;
    }
    Ok(tokens)
}

fn number_length(text: &str) -> usize {
    let mantissa = run(text, |letter| letter.is_ascii_digit() || letter == '.');
    let Some(exponent) = text[mantissa..].strip_prefix(['e', 'E']) else {
        return mantissa;
    };
    let digits = exponent
        .strip_prefix(|sign| matches!(plain_symbol(sign), '-' | '+'))
        .unwrap_or(exponent);
    match run(digits, |letter| letter.is_ascii_digit()) {
        0 => mantissa,
        length => text.len() - digits.len() + length,
    }
}

fn refusal(message: impl Into<String>, help: impl Into<String>) -> InputError {
    InputError::new(0..0, message).help(help)
}

fn number(text: &str) -> Result<Token, InputError> {
    let plain: String = text.chars().map(plain_symbol).collect();
    let (value, _) = Rational::from_decimal(&plain).ok_or_else(|| {
        let limit = Rational::MAX_DIGITS;
        let help =
            format!("the limit is one decimal point, {limit} digits and an exponent of ±{limit}");
        refusal("this number is malformed or too large", help)
    })?;
    Ok(Token::Number(value))
}

fn raised_exponent(text: &str) -> Result<Vec<Token>, InputError> {
    let plain: String = text.chars().filter_map(superscript).collect();
    let exponent: i32 = plain.parse().map_err(|_| {
        refusal(
            format!("`{text}` is not an exponent"),
            "a name holds only letters, digits and `_`",
        )
    })?;
    let sign = (exponent < 0).then_some(Token::Operator(Operator::Subtract));
    let size = Token::Number(exponent.saturating_abs().into());
    Ok([Token::Operator(Operator::Power)]
        .into_iter()
        .chain(sign)
        .chain([size])
        .collect())
}

fn word(text: &str) -> Token {
    match text {
        "and" => Token::Operator(Operator::And),
        "or" => Token::Operator(Operator::Or),
        "not" => Token::Not,
        _ => Token::Name(Name::new(text)),
    }
}

fn symbol(rest: &str, letter: char) -> (usize, Result<Vec<Token>, InputError>) {
    let compare = |comparison| Token::Operator(Operator::Compare(comparison));
    let pair = match rest.get(..2) {
        Some("**") => Some(Token::Operator(Operator::Power)),
        Some("<=") => Some(compare(Comparison::AtMost)),
        Some(">=") => Some(compare(Comparison::AtLeast)),
        Some("==") => Some(compare(Comparison::Equal)),
        Some("!=") => Some(compare(Comparison::NotEqual)),
        _ => None,
    };
    if let Some(token) = pair {
        return (2, Ok(vec![token]));
    }
    let token = match plain_symbol(letter) {
        '+' => Ok(Token::Operator(Operator::Add)),
        '-' => Ok(Token::Operator(Operator::Subtract)),
        '*' => Ok(Token::Operator(Operator::Multiply)),
        '/' => Ok(Token::Operator(Operator::Divide)),
        '^' => Ok(Token::Operator(Operator::Power)),
        '<' => Ok(compare(Comparison::Less)),
        '≤' | '⩽' => Ok(compare(Comparison::AtMost)),
        '=' => Ok(compare(Comparison::Equal)),
        '≠' => Ok(compare(Comparison::NotEqual)),
        '≥' | '⩾' => Ok(compare(Comparison::AtLeast)),
        '>' => Ok(compare(Comparison::Greater)),
        '(' | '[' => Ok(Token::Open(letter)),
        ')' => Ok(Token::Close('(')),
        ']' => Ok(Token::Close('[')),
        ',' => Ok(Token::Comma),
        '√' => Ok(word("sqrt")),
        '∫' => Ok(word("integral")),
        '∞' => Ok(word("inf")),
        _ if PRIMES.contains(&letter) => Err(refusal(
            "only a first derivative at an earlier time can stand in an expression, as in `x'(t - 1)`",
            "write each equation as `state: its derivative`",
        )),
        '∂' | '∇' | '∆' => Err(refusal(
            "diffusion and other partial derivatives are not supported",
            "a state depends on time alone",
        )),
        '{' | '}' => Err(refusal(
            "braces do not group an expression",
            "use round or square brackets",
        )),
        '|' => Err(refusal("bars are ambiguous", "write `abs(x)`")),
        _ => Err(InputError::new(
            0..0,
            format!("unexpected character `{}`", letter.escape_debug()),
        )),
    };
    (letter.len_utf8(), token.map(|token| vec![token]))
}
