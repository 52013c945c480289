//! What a kind of claim that prints values has to provide.

use crate::diagnosis::Route;
use crate::language::{Placed, Printed};
use crate::outcome::{Answer, Evidence, Known, Slip};
use lagcheck_models::{Model, Name, Real};
use std::fmt::Debug;
use std::panic::RefUnwindSafe;

/// What may be printed for a stability: the word for false, then for true.
pub(crate) const STABILITY_WORDS: &[&str] = &["unstable", "stable"];

#[derive(Clone, Debug)]
pub(crate) enum Measured {
    Number(Real),
    Count(usize),
    Word(&'static str),
    /// There is no such quantity, as there is no period at an equilibrium.
    Absent,
}

impl Measured {
    pub(crate) fn number(value: &(impl Into<Real> + Clone)) -> Self {
        Self::Number(value.clone().into())
    }

    pub(crate) fn stability(is_stable: &bool) -> Self {
        Self::Word(STABILITY_WORDS[usize::from(*is_stable)])
    }
}

/// Who gave a quantity its name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Origin {
    /// The claim names this parameter itself, so nothing else can be meant.
    Parameter,
    State,
    Kind,
}

/// A key that may stand under `printed`.
#[derive(Clone, Debug)]
pub(crate) struct Label<Q> {
    pub(super) name: Name,
    pub(super) origin: Origin,
    pub(super) quantity: Q,
    /// The words that may be printed; none for a number.
    pub(super) words: &'static [&'static str],
}

impl<Q> Label<Q> {
    pub(crate) fn number(name: &str, quantity: Q) -> Self {
        Self::word(name, quantity, &[])
    }

    pub(crate) fn word(name: &str, quantity: Q, words: &'static [&'static str]) -> Self {
        Self {
            name: Name::new(name),
            origin: Origin::Kind,
            quantity,
            words,
        }
    }

    pub(crate) fn parameter(name: &Name, quantity: Q) -> Self {
        Self {
            origin: Origin::Parameter,
            ..Self::number(name.as_str(), quantity)
        }
    }

    /// One for each state, with a prefix such as `min_`.
    pub(crate) fn states(model: &Model, prefix: &str, quantity: impl Fn(usize) -> Q) -> Vec<Self> {
        let origin = if prefix.is_empty() {
            Origin::State
        } else {
            Origin::Kind
        };
        let label = |(index, state): (usize, &Name)| Self {
            origin,
            ..Self::number(&format!("{prefix}{state}"), quantity(index))
        };
        model.states().iter().enumerate().map(label).collect()
    }
}

/// What a subject is given to measure with.
pub(crate) struct Inquiry<'a, Q> {
    pub(crate) placed: &'a Placed<'a>,
    /// Every quantity of the claim, with what is printed for it.
    pub(crate) printed: Vec<(Q, &'a Printed)>,
    pub(crate) evidence: Vec<Evidence>,
}

/// The thing whose quantities a claim prints.
pub(crate) trait Subject: Debug + Send + Sync + RefUnwindSafe + 'static {
    type Quantity: Copy + PartialEq + Debug + Send + Sync + RefUnwindSafe;

    /// The quantity that a figure can mark, if there is one.
    const MARKED: Option<Self::Quantity> = None;

    /// A single printed value means the first.
    fn labels(&self, model: &Model) -> Vec<Label<Self::Quantity>>;

    fn measure(
        &self,
        quantity: Self::Quantity,
        inquiry: &mut Inquiry<Self::Quantity>,
    ) -> Answer<Known<Measured>>;

    /// How a slip reaches a quantity that has no `formula`.
    fn route(&self, _: Self::Quantity, _: &Placed) -> Route<'_> {
        Route::Engine
    }

    /// The slips that need no formula, each with the value that it gives.
    fn known_slips(&self, _: Self::Quantity, _: &Placed) -> Vec<(Slip, f64)> {
        Vec::new()
    }
}
