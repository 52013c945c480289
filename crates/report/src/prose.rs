//! Running text with mathematics and links, apart from its format.

use crate::math::{Atom, Row, Typesetter, number, unicode};
use crate::text::plain;
use lagcheck_models::{Expr, Name};

#[derive(Clone, Debug, Default)]
pub(crate) struct Prose(pub(crate) Vec<Inline>);

/// All text is plain; each format escapes it.
#[derive(Clone, Debug)]
pub(crate) enum Inline {
    Text(String),
    Code(String),
    Math(Row),
    Strong(Prose),
    /// Digits that are wrong.
    Mark(String),
    Link(Target, Prose),
}

/// Anchors and stems are safe in a URL.
#[derive(Clone, Debug)]
pub(crate) enum Target {
    Anchor(String),
    /// Another page, by its stem, and an anchor on it.
    Page(String, Option<String>),
    Doi(String),
}

impl Target {
    /// `ending` is that of the pages.
    pub(crate) fn address(&self, ending: &str) -> String {
        match self {
            Self::Anchor(anchor) => format!("#{anchor}"),
            Self::Page(stem, None) => format!("{stem}.{ending}"),
            Self::Page(stem, Some(anchor)) => format!("{stem}.{ending}#{anchor}"),
            Self::Doi(doi) => {
                let encoded = doi.bytes().map(|byte| match byte {
                    b'/' | b'.' | b'-' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => {
                        char::from(byte).to_string()
                    }
                    _ => format!("%{byte:02X}"),
                });
                format!("https://doi.org/{}", encoded.collect::<String>())
            }
        }
    }
}

impl From<Inline> for Prose {
    fn from(inline: Inline) -> Self {
        Self(vec![inline])
    }
}

impl From<&str> for Prose {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<String> for Prose {
    fn from(text: String) -> Self {
        Self(Vec::from_iter(
            (!text.is_empty()).then_some(Inline::Text(text)),
        ))
    }
}

impl From<Row> for Prose {
    fn from(row: Row) -> Self {
        Inline::Math(row).into()
    }
}

impl<T: Into<Prose>> std::ops::Add<T> for Prose {
    type Output = Self;

    fn add(mut self, next: T) -> Self {
        self.0.extend(next.into().0);
        self
    }
}

/// Whether a word is a decimal, with or without a sign and an exponent.
pub(crate) fn is_decimal(word: &str) -> bool {
    word.trim_start_matches('-')
        .starts_with(|letter: char| letter.is_ascii_digit())
        && word.parse::<f64>().is_ok()
}

impl Prose {
    pub(crate) fn joined(parts: impl IntoIterator<Item = Self>, between: &str) -> Self {
        let parts = parts.into_iter().filter(|part| !part.is_empty());
        parts
            .reduce(|sum, part| sum + between + part)
            .unwrap_or_default()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn strong(self) -> Self {
        Inline::Strong(self).into()
    }

    pub(crate) fn linked(self, target: Target) -> Self {
        Inline::Link(target, self).into()
    }

    /// With a capital, if it starts with a word.
    pub(crate) fn capitalised(mut self) -> Self {
        let first = match self.0.first_mut() {
            Some(Inline::Text(text)) => Some(text),
            Some(Inline::Math(row)) => match row.first_mut() {
                Some(Atom::Words(text)) => Some(text),
                _ => None,
            },
            _ => None,
        };
        if let Some(letter) = first.and_then(|text| text.get_mut(..1)) {
            letter.make_ascii_uppercase();
        }
        self
    }

    /// With a full stop, unless it ends in one.
    pub(crate) fn closed(self) -> Self {
        if self.is_empty() || self.plain().ends_with(['.', '?', '!']) {
            self
        } else {
            self + "."
        }
    }

    /// With the negative numbers and powers of ten in its text typeset.
    pub(crate) fn with_numbers(self) -> Self {
        let mut prose = Self::default();
        for inline in self.0 {
            let Inline::Text(text) = inline else {
                prose.0.push(inline);
                continue;
            };
            for word in text.split_inclusive([' ', '[']) {
                let (core, rest) = word.split_at(
                    word.trim_end_matches([' ', '.', ',', ';', ':', ']', 'i'])
                        .len(),
                );
                prose = match core {
                    _ if !is_decimal(core) => prose + word,
                    _ if core.contains('e') => prose + number(core) + rest,
                    _ => prose + word.replace('-', "−"),
                };
            }
        }
        prose
    }

    /// On one line of Unicode.
    pub(crate) fn plain(&self) -> String {
        let parts = self.0.iter().map(|inline| match inline {
            Inline::Text(text) | Inline::Code(text) | Inline::Mark(text) => plain(text),
            Inline::Math(row) => unicode(row),
            Inline::Strong(inner) | Inline::Link(_, inner) => inner.plain(),
        });
        parts.collect()
    }
}

impl Typesetter {
    /// An expression typeset, and anything else, such as a key of the file or an option, as code.
    pub(crate) fn quoted(&self, text: &str) -> Prose {
        let is_word =
            |name: &Name| !self.is_own(name) && matches!(self.name(name)[..], [Atom::Upright(_)]);
        let is_code = text
            .strip_prefix("--")
            .is_some_and(|option| option.chars().take_while(char::is_ascii_lowercase).count() > 2)
            || Expr::parse(text).is_ok_and(|expr| expr.as_name().is_some_and(is_word));
        match self.text(text).filter(|_| !is_code) {
            Some(row) => row.into(),
            None => Inline::Code(text.to_owned()).into(),
        }
    }

    /// Text in which backticks enclose expressions.
    pub(crate) fn prose(&self, text: &str) -> Prose {
        let (mut prose, mut rest) = (Prose::default(), text);
        while let Some((before, after)) = rest.split_once('`')
            && let Some((quoted, after)) = after.split_once('`')
        {
            (prose, rest) = (prose + before + self.quoted(quoted), after);
        }
        prose + rest
    }

    /// Names with their values as written.
    pub(crate) fn settings(&self, settings: &[(String, String)]) -> Prose {
        Prose::joined(
            settings
                .iter()
                .map(|(name, value)| self.quoted(&format!("{name} = {value}"))),
            ", ",
        )
    }
}
