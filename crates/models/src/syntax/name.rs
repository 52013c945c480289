//! Names, which compare equal however they are typeset.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use unicode_normalization::UnicodeNormalization;

const GREEK: &str = "αβγδεζηθικλμνξοπρστυφχψω";
const SPELT: [&str; 24] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi",
    "psi", "omega",
];

/// The name of a state, parameter or formula. `τ₁`, `𝜏1` and `tau1` are the same name.
#[derive(Clone, Debug)]
pub struct Name {
    written: Arc<str>,
    key: Arc<str>,
}

impl Name {
    pub fn new(text: &str) -> Self {
        // Compatibility forms fold subscript digits and mathematical italics.
        let written: String = text.trim().nfkc().collect();
        let key: String = written.chars().map(spell).collect();
        Self {
            written: written.into(),
            key: key.into(),
        }
    }

    /// The name as its author wrote it, but for subscripts and italics.
    pub fn as_str(&self) -> &str {
        &self.written
    }

    /// The name with Greek letters spelt out.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The Greek letter that a word such as `tau` or `Delta` spells.
    pub fn greek_letter(word: &str) -> Option<char> {
        let capitals = GREEK.chars().flat_map(char::to_uppercase);
        GREEK
            .chars()
            .chain(capitals)
            .find(|letter| spell(*letter) == word)
    }
}

fn spell(letter: char) -> String {
    let lower = letter.to_lowercase().next().unwrap_or(letter);
    match GREEK
        .chars()
        .position(|greek| greek == lower)
        .map(|index| SPELT[index])
    {
        Some(word) if lower == letter => word.to_owned(),
        Some(word) => word[..1].to_uppercase() + &word[1..],
        None => letter.to_string(),
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.written)
    }
}
