//! A value with what stands behind it.

use super::doubt::{Answer, Doubt};
use lagcheck_analysis::certify::{Backed, Proved};
use lagcheck_models::{Instance, Real, Tape};

#[derive(Clone, Debug)]
enum Basis {
    Proof,
    Doubt(Doubt),
}

/// A value that is proved, or else has a doubt.
///
/// A proved one comes only from a prover of the analysis, from the exact parameters, or by exact and
/// interval arithmetic and logic from other proved ones. Everything else has to name its doubt.
#[derive(Clone, Debug)]
pub(crate) struct Known<T> {
    value: T,
    basis: Basis,
}

impl<T> From<Proved<T>> for Known<T> {
    fn from(proved: Proved<T>) -> Self {
        Self {
            value: proved.into_value(),
            basis: Basis::Proof,
        }
    }
}

impl<T> From<Backed<T>> for Known<T> {
    fn from(backed: Backed<T>) -> Self {
        match backed {
            Backed::Proved(proved) => proved.into(),
            Backed::Estimated(value, why) => Self::doubted(value, Doubt::Estimate(why)),
            Backed::Presumed(value, why) => Self::doubted(value, Doubt::Search(why)),
        }
    }
}

impl<T> Known<T> {
    pub(crate) fn doubted(value: T, doubt: Doubt) -> Self {
        Self {
            value,
            basis: Basis::Doubt(doubt),
        }
    }

    pub(crate) fn value(&self) -> &T {
        &self.value
    }

    pub(crate) fn into_value(self) -> T {
        self.value
    }

    /// `None` if the value is proved.
    pub(crate) fn doubt(&self) -> Option<&Doubt> {
        match &self.basis {
            Basis::Proof => None,
            Basis::Doubt(doubt) => Some(doubt),
        }
    }

    /// The doubt, if it is one that rules out a refutation.
    pub(crate) fn presumption(&self) -> Option<&Doubt> {
        self.doubt().filter(|doubt| doubt.is_presumption())
    }

    /// Orders a proof before an estimate, and that before a presumption.
    pub(crate) fn weakness(&self) -> u8 {
        u8::from(self.doubt().is_some()) + u8::from(self.presumption().is_some())
    }

    /// What follows from the value by exact reasoning.
    pub(crate) fn map<U>(&self, deduce: impl FnOnce(&T) -> U) -> Known<U> {
        Known {
            value: deduce(&self.value),
            basis: self.basis.clone(),
        }
    }

    /// Like [`Self::map`], where nothing may follow.
    pub(crate) fn try_map<U>(&self, deduce: impl FnOnce(&T) -> Answer<U>) -> Answer<Known<U>> {
        Ok(Known {
            value: deduce(&self.value)?,
            basis: self.basis.clone(),
        })
    }

    /// The same value, no surer than a premise that it came from.
    pub(crate) fn resting_on<U>(mut self, premise: &Known<U>) -> Self {
        if premise.weakness() > self.weakness() {
            self.basis = premise.basis.clone();
        }
        self
    }

    pub(crate) fn with_doubt(self, doubt: Doubt) -> Self {
        self.resting_on(&Known::doubted((), doubt))
    }
}

impl<T> Known<Vec<T>> {
    /// The values together, as sure as the least sure of them.
    pub(crate) fn all(parts: impl IntoIterator<Item = Known<T>>) -> Self {
        let none = Self {
            value: Vec::new(),
            basis: Basis::Proof,
        };
        parts.into_iter().fold(none, |all, part| {
            let mut all = all.resting_on(&part);
            all.value.push(part.value);
            all
        })
    }
}

impl Known<Vec<Real>> {
    /// The parameters, each exact or enclosed.
    pub(crate) fn parameters(instance: &Instance) -> Self {
        Self {
            value: instance.exact_values(),
            basis: Basis::Proof,
        }
    }

    /// The outputs of a tape in exact or outward-rounded arithmetic. They are as sure as its inputs.
    pub(crate) fn evaluate(
        tape: &Tape,
        mut input: impl FnMut(usize) -> Answer<Known<Real>>,
    ) -> Answer<Self> {
        let inputs = Self::all(tape.inputs().map(&mut input).collect::<Answer<Vec<_>>>()?);
        Ok(inputs.map(|inputs| {
            // A tape reads its inputs in the order in which it lists them.
            let mut inputs = inputs.iter().cloned();
            tape.evaluate(|_| inputs.next().unwrap_or(Real::UNDEFINED))
        }))
    }
}
