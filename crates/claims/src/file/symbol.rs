//! How a paper prints a name, written in a small part of TeX or in Unicode.

use lagcheck_models::Name;
use std::iter::Peekable;
use std::str::Chars;
use unicode_normalization::UnicodeNormalization;

const MAX_LENGTH: usize = 100;
const SIGNS: &str = "*+-−'′,.()[]/∞†°";

/// A row of glyphs.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Symbol(pub Vec<Glyph>);

#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub struct Glyph {
    pub shape: Shape,
    pub below: Symbol,
    pub above: Symbol,
}

#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Letter(char),
    /// Digits, or a word.
    Upright(String),
    Sign(char),
    Accented(Accent, Symbol),
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Accent {
    Bar,
    Underline,
    Hat,
    Tilde,
    Dot,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum SymbolError {
    #[error("a symbol may have up to {MAX_LENGTH} characters")]
    TooLong,
    #[error("the braces of this symbol do not match")]
    Braces,
    #[error("something is missing before or after a `_`, a `^` or an accent in this symbol")]
    Incomplete,
    #[error("a symbol cannot hold `{0}`")]
    Foreign(String),
}

type Letters<'a> = Peekable<Chars<'a>>;

impl Symbol {
    pub(crate) fn parse(text: &str) -> Result<Self, SymbolError> {
        if text.chars().count() > MAX_LENGTH {
            return Err(SymbolError::TooLong);
        }
        let text = in_tex(text.trim_matches('$'));
        let mut letters = text.chars().peekable();
        match (row(&mut letters, false)?, letters.next()) {
            (_, Some(_)) => Err(SymbolError::Braces),
            (symbol, None) if symbol.0.is_empty() => Err(SymbolError::Incomplete),
            (symbol, None) => Ok(symbol),
        }
    }
}

/// The text with Unicode's scripts and accents written as TeX does.
fn in_tex(text: &str) -> String {
    let mut tex = String::new();
    for letter in text.nfd() {
        let plain: String = letter.nfkc().collect();
        let accent = match letter {
            '\u{304}' | '\u{305}' => Some("bar"),
            '\u{331}' | '\u{332}' => Some("underline"),
            '\u{302}' => Some("hat"),
            '\u{303}' => Some("tilde"),
            '\u{307}' => Some("dot"),
            _ => None,
        };
        match (letter, accent) {
            (_, Some(accent)) => {
                let base = tex.pop().map_or(String::new(), String::from);
                tex += &format!("\\{accent}{{{base}}}");
            }
            ('₀'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ', _) => tex += &format!("_{{{plain}}}"),
            ('⁰'..='ⁿ' | '¹' | '²' | '³', _) => tex += &format!("^{{{plain}}}"),
            ('∗' | '⋆', _) => tex.push('*'),
            _ => tex += &plain,
        }
    }
    tex
}

fn bare(shape: Shape) -> Symbol {
    Symbol(vec![Glyph {
        shape,
        below: Symbol::default(),
        above: Symbol::default(),
    }])
}

/// Glyphs up to a closing brace. Outside a script, a star is raised without a `^`.
fn row(letters: &mut Letters, is_script: bool) -> Result<Symbol, SymbolError> {
    let mut glyphs: Vec<Glyph> = Vec::new();
    while let Some(letter) = letters.peek().copied().filter(|letter| *letter != '}') {
        let is_raised = "'′".contains(letter) || (letter == '*' && !is_script);
        if letter.is_whitespace() {
            letters.next();
        } else if letter == '_' || letter == '^' || (is_raised && !glyphs.is_empty()) {
            letters.next_if(|_| !is_raised);
            let script = unit(letters, true)?;
            let last = glyphs.last_mut().ok_or(SymbolError::Incomplete)?;
            let place = if letter == '_' {
                &mut last.below
            } else {
                &mut last.above
            };
            place.0.extend(script.0);
        } else {
            glyphs.extend(unit(letters, is_script)?.0);
        }
    }
    Ok(Symbol(glyphs))
}

fn run(letters: &mut Letters, belongs: impl Fn(&char) -> bool) -> String {
    std::iter::from_fn(|| letters.next_if(&belongs)).collect()
}

/// One letter, number, command or group.
fn unit(letters: &mut Letters, is_script: bool) -> Result<Symbol, SymbolError> {
    run(letters, |letter| letter.is_whitespace());
    Ok(bare(
        match letters.next().ok_or(SymbolError::Incomplete)? {
            '{' => {
                let inner = row(letters, is_script)?;
                return letters.next().map(|_| inner).ok_or(SymbolError::Braces);
            }
            '\\' => command(&run(letters, char::is_ascii_alphabetic), letters, is_script)?,
            '}' | '_' | '^' => return Err(SymbolError::Incomplete),
            digit @ '0'..='9' => {
                Shape::Upright(format!("{digit}{}", run(letters, char::is_ascii_digit)))
            }
            letter if letter.is_alphabetic() => Shape::Letter(letter),
            sign if SIGNS.contains(sign) => Shape::Sign(sign),
            other => return Err(SymbolError::Foreign(other.escape_debug().to_string())),
        },
    ))
}

fn command(word: &str, letters: &mut Letters, is_script: bool) -> Result<Shape, SymbolError> {
    let accent = match word {
        "bar" | "overline" => Accent::Bar,
        "underline" => Accent::Underline,
        "hat" | "widehat" => Accent::Hat,
        "tilde" | "widetilde" => Accent::Tilde,
        "dot" => Accent::Dot,
        "ast" | "star" => return Ok(Shape::Sign('*')),
        "prime" => return Ok(Shape::Sign('′')),
        "infty" => return Ok(Shape::Sign('∞')),
        "min" | "max" | "sup" | "inf" => return Ok(Shape::Upright(word.to_owned())),
        "mathrm" | "text" => {
            letters.next_if_eq(&'{').ok_or(SymbolError::Incomplete)?;
            let text = run(letters, |letter| letter.is_alphanumeric() || *letter == ' ');
            return match letters.next() {
                Some('}') if text.trim().is_empty() => Err(SymbolError::Incomplete),
                Some('}') => Ok(Shape::Upright(text)),
                Some(other) => Err(SymbolError::Foreign(other.escape_debug().to_string())),
                None => Err(SymbolError::Braces),
            };
        }
        _ => {
            let letter = Name::greek_letter(word.strip_prefix("var").unwrap_or(word));
            return letter
                .map(Shape::Letter)
                .ok_or(SymbolError::Foreign(format!("\\{word}")));
        }
    };
    match unit(letters, is_script)? {
        base if base.0.is_empty() => Err(SymbolError::Incomplete),
        base => Ok(Shape::Accented(accent, base)),
    }
}

#[test]
fn tex_and_unicode_mean_the_same() {
    for (tex, unicode) in [
        ("x_1^*", "x₁*"),
        (r"$\tau_{0}^{\ast}$", "τ₀∗"),
        (r"\bar x_1^{+}", "x̄₁⁺"),
        (r"\hat{E}^\prime", "Ê′"),
    ] {
        assert_eq!(
            Symbol::parse(tex),
            Ok(Symbol::parse(unicode).unwrap()),
            "{tex}"
        );
    }
    for faulty in [
        "",
        "x_",
        "_1",
        "x^{1",
        "x}",
        r"\frac12",
        "a<b",
        r"\bar{}",
        r"\text{a$}",
    ] {
        assert!(Symbol::parse(faulty).is_err(), "{faulty}");
    }
}
