//! Conditions on the signs of expressions.

use super::term::Term;
use crate::sign_set::Signs;

/// A condition on expressions of some type.
#[derive(Clone, Debug)]
pub enum Formula<T = Term> {
    /// The expression is defined, and has one of these signs.
    Sign(T, Signs),
    All(Vec<Self>),
    Any(Vec<Self>),
    Implies(Box<[Self; 2]>),
}

impl<T> Formula<T> {
    pub const TRUE: Self = Self::All(Vec::new());
    pub const FALSE: Self = Self::Any(Vec::new());

    pub fn implies(self, then: Self) -> Self {
        Self::Implies(Box::new([self, then]))
    }

    /// That all the expressions have one of these signs.
    pub fn each(terms: impl IntoIterator<Item = T>, signs: Signs) -> Self {
        Self::All(
            terms
                .into_iter()
                .map(|term| Self::Sign(term, signs))
                .collect(),
        )
    }

    pub fn and(self, other: Self) -> Self {
        Self::All(vec![self, other])
    }

    /// Whether its form alone makes it false.
    pub fn is_hopeless(&self) -> bool {
        match self {
            Self::Sign(..) | Self::Implies(_) => false,
            Self::All(parts) => parts.iter().any(Self::is_hopeless),
            Self::Any(parts) => parts.iter().all(Self::is_hopeless),
        }
    }

    /// The same about other expressions, with lists inside lists of their kind opened up.
    pub(super) fn try_map<U>(
        &self,
        convert: &mut impl FnMut(&T) -> Option<U>,
    ) -> Option<Formula<U>> {
        let parts = match self {
            Self::Sign(term, signs) => return Some(Formula::Sign(convert(term)?, *signs)),
            Self::Implies(sides) => {
                return Some(
                    sides[0]
                        .try_map(convert)?
                        .implies(sides[1].try_map(convert)?),
                );
            }
            Self::All(parts) | Self::Any(parts) => parts,
        };
        let (is_all, mut flat) = (matches!(self, Self::All(_)), Vec::new());
        for part in parts.iter().filter(|part| is_all || !part.is_hopeless()) {
            match (part.try_map(convert)?, is_all) {
                (Formula::All(inner), true) | (Formula::Any(inner), false) => flat.extend(inner),
                (other, _) => flat.push(other),
            }
        }
        Some(match (flat.len(), is_all) {
            (1, _) => flat.remove(0),
            (_, true) => Formula::All(flat),
            (_, false) => Formula::Any(flat),
        })
    }
}

impl<T: Copy> Formula<T> {
    /// Its hypotheses and its conclusion.
    pub(super) fn sides(&self) -> [Self; 2] {
        match self {
            Self::Implies(sides) => *sides.clone(),
            _ => [Self::TRUE, self.clone()],
        }
    }

    /// The comparisons that it asks for outright.
    pub(super) fn literals(&self) -> Vec<(T, Signs)> {
        match self {
            Self::Sign(term, signs) => vec![(*term, *signs)],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::literals).collect(),
            Self::Implies(_) => Vec::new(),
        }
    }
}

impl Formula {
    /// [`Self::Sign`] for a conclusion, and never for a hypothesis: it is false where no proof could show it.
    pub fn goal(term: Term, signs: Signs) -> Self {
        match term.as_number() {
            Some(number) if Signs::of_number(number.ratio()).is_within(signs) => Self::TRUE,
            None if term.is_usable() => Self::Sign(term, signs),
            _ => Self::FALSE,
        }
    }

    /// [`Self::goal`] for each of some expressions.
    pub fn goals(terms: impl IntoIterator<Item = Term>, signs: Signs) -> Vec<Self> {
        terms
            .into_iter()
            .map(|term| Self::goal(term, signs))
            .collect()
    }
}
