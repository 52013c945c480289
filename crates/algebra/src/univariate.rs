//! Polynomials in one variable, by ascending coefficients.

use crate::allowance::{longest, pay};
use dashu_ratio::RBig;
use lagcheck_models::{Real, Scalar};
use std::cmp::Ordering;

pub fn horner<S: Scalar>(coefficients: &[S], at: &S) -> S {
    coefficients
        .iter()
        .rev()
        .fold(S::integer(0), |sum, coefficient| {
            sum * at.clone() + coefficient.clone()
        })
}

pub fn derivative<S: Scalar>(coefficients: &[S]) -> Vec<S> {
    coefficients
        .iter()
        .zip(0..)
        .skip(1)
        .map(|(coefficient, power)| coefficient.clone() * S::integer(power))
        .collect()
}

/// Whether a root in the complex plane is multiple; `None` unless the coefficients are fractions.
pub fn has_multiple_root(coefficients: &[Real]) -> Option<bool> {
    let fractions = coefficients
        .iter()
        .map(|value| Some(value.to_fraction()?.ratio().clone()));
    let polynomial = Exact::new(fractions.collect::<Option<_>>()?);
    Some(
        polynomial
            .remainders(&polynomial.derivative())?
            .pop()?
            .0
            .len()
            > 1,
    )
}

/// Exact coefficients, the last of which is not zero. Operations give `None` past the limit on work.
#[derive(Clone, Debug)]
pub(crate) struct Exact(Vec<RBig>);

impl Exact {
    pub(crate) fn new(mut coefficients: Vec<RBig>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub(crate) fn coefficients(&self) -> &[RBig] {
        &self.0
    }

    pub(crate) fn derivative(&self) -> Self {
        Self::new(
            self.0
                .iter()
                .enumerate()
                .skip(1)
                .map(|(power, value)| value * RBig::from(power))
                .collect(),
        )
    }

    pub(crate) fn sign_at(&self, at: &RBig) -> Option<Ordering> {
        pay(
            self.0.len(),
            longest(self.0.iter()) + self.0.len() * longest([at].into_iter()) / 2,
        )?;
        Some(
            self.0
                .iter()
                .rev()
                .fold(RBig::ZERO, |sum, value| sum * at + value)
                .cmp(&RBig::ZERO),
        )
    }

    /// The quotient and the remainder.
    pub(crate) fn divided_by(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (leading, lower) = divisor.0.split_last()?;
        let (mut rest, mut quotient) = (self.0.clone(), Vec::new());
        while rest.len() > lower.len() {
            pay(2 * divisor.0.len(), longest(rest.iter().chain(&divisor.0)))?;
            let factor = rest.pop()? / leading;
            rest.iter_mut()
                .rev()
                .zip(lower.iter().rev())
                .for_each(|(value, lower)| *value -= &factor * lower);
            quotient.insert(0, factor);
        }
        Some((Self::new(quotient), Self::new(rest)))
    }

    /// Euclid's remainders with Sturm's signs. The last is the greatest common divisor.
    pub(crate) fn remainders(&self, other: &Self) -> Option<Vec<Self>> {
        let (mut chain, mut next) = (vec![self.clone()], other.clone());
        while !next.0.is_empty() {
            let (_, Self(remainder)) = chain.last()?.divided_by(&next)?;
            // Any positive multiple will do, and this one keeps the fractions short.
            let scale = remainder
                .last()
                .map_or(RBig::ONE, |leading| leading.clone().min(-leading));
            chain.push(std::mem::replace(
                &mut next,
                Self(remainder.into_iter().map(|value| value / &scale).collect()),
            ));
        }
        Some(chain)
    }

    /// The same without the factors that it shares with `other`.
    pub(crate) fn coprime_to(&self, other: &Self) -> Option<Self> {
        let common = self.remainders(other)?.pop()?;
        if common.0.len() <= 1 {
            Some(self.clone())
        } else {
            self.divided_by(&common)?.0.coprime_to(&common)
        }
    }
}
