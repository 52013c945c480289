//! The value that a prover makes.

use super::Unproved;

/// A result that interval or exact arithmetic has established. Only the provers of this module can
/// make one.
#[derive(Clone, Debug)]
pub struct Proved<T>(pub(super) T);

impl<T> Proved<T> {
    pub fn value(&self) -> &T {
        &self.0
    }

    pub fn into_value(self) -> T {
        self.0
    }
}

impl<T> Proved<Option<T>> {
    /// The proof of the value, or else that there is none.
    pub(crate) fn transpose(self) -> Result<Proved<T>, Proved<()>> {
        self.0.map(Proved).ok_or(Proved(()))
    }
}

/// A result with what stands behind it.
#[derive(Clone, Debug)]
pub enum Backed<T> {
    Proved(Proved<T>),
    /// Its error is estimated from its own residual and conditioning. With why there is no proof.
    Estimated(T, Unproved),
    /// It holds only if a search has missed nothing, so it can refute nothing.
    Presumed(T, Unproved),
}

impl<T> Backed<T> {
    pub fn value(&self) -> &T {
        match self {
            Self::Proved(proved) => proved.value(),
            Self::Estimated(value, _) | Self::Presumed(value, _) => value,
        }
    }

    /// What follows from the value by exact reasoning.
    pub(crate) fn map<U>(self, deduce: impl FnOnce(T) -> U) -> Backed<U> {
        match self {
            Self::Proved(Proved(value)) => Backed::Proved(Proved(deduce(value))),
            Self::Estimated(value, why) => Backed::Estimated(deduce(value), why),
            Self::Presumed(value, why) => Backed::Presumed(deduce(value), why),
        }
    }

    /// The result of a computation that started from `premise`: it is no surer than that.
    pub fn resting_on<U>(self, premise: &Backed<U>) -> Self {
        match (self, premise) {
            (Self::Proved(Proved(value)) | Self::Estimated(value, _), Backed::Presumed(_, why)) => {
                Self::Presumed(value, why.clone())
            }
            (Self::Proved(Proved(value)), Backed::Estimated(_, why)) => {
                Self::Estimated(value, why.clone())
            }
            (own, _) => own,
        }
    }
}
