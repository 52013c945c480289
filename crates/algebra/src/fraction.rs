//! Rational functions. The denominator stays factored, so sums need no greatest common divisor.

use crate::polynomial::{MAX_DEGREE, Polynomial};
use dashu_ratio::RBig;
use lagcheck_models::Scalar;
use std::collections::BTreeMap;

/// Each factor is an atom, or has leading coefficient 1.
type Factors = BTreeMap<Polynomial, u32>;

/// Equal to the expression that made it wherever that is defined, and there no factor of its
/// denominator is zero. Operations give `None` where the result would be too large.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fraction {
    pub(crate) numerator: Polynomial,
    pub(crate) denominator: Factors,
}

impl<T: Into<Polynomial>> From<T> for Fraction {
    fn from(numerator: T) -> Self {
        Self {
            numerator: numerator.into(),
            denominator: Factors::new(),
        }
    }
}

/// A number and the factors that are plain to see; `None` for zero.
pub(crate) fn factors(polynomial: &Polynomial) -> Option<(RBig, Factors)> {
    let (scale, common, rest) = polynomial.factored()?;
    let atoms = common
        .factors()
        .map(|(atom, exponent)| (atom.into(), exponent));
    Some((
        scale,
        atoms
            .chain(rest.as_number().is_none().then_some((rest, 1)))
            .collect(),
    ))
}

/// `start` times the factors of `all` that `own` lacks.
fn extended(start: Polynomial, own: &Factors, all: &Factors) -> Option<Polynomial> {
    all.iter().try_fold(start, |product, (factor, exponent)| {
        (own.get(factor).copied().unwrap_or(0)..*exponent)
            .try_fold(product, |product, _| product.times(factor))
    })
}

impl Fraction {
    pub(crate) fn as_number(&self) -> Option<RBig> {
        self.numerator
            .as_number()
            .filter(|_| self.denominator.is_empty())
    }

    /// The numerator, then the factors of the denominator.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Polynomial> {
        [&self.numerator].into_iter().chain(self.denominator.keys())
    }

    fn cancelled(mut numerator: Polynomial, mut denominator: Factors) -> Self {
        denominator.retain(|factor, exponent| {
            while *exponent > 0
                && let Some(quotient) = numerator.divided_by(factor)
            {
                (numerator, *exponent) = (quotient, *exponent - 1);
            }
            *exponent > 0
        });
        Self {
            numerator,
            denominator,
        }
    }

    pub(crate) fn plus(self, other: Self) -> Option<Self> {
        let mut common = self.denominator.clone();
        for (factor, exponent) in &other.denominator {
            let most = common.entry(factor.clone()).or_default();
            *most = (*most).max(*exponent);
        }
        let [a, b] = [self, other].map(|term| extended(term.numerator, &term.denominator, &common));
        Some(Self::cancelled(a?.plus(b?)?, common))
    }

    pub(crate) fn negated(self) -> Self {
        Self {
            numerator: self.numerator.negated(),
            ..self
        }
    }

    pub(crate) fn times(self, other: Self) -> Option<Self> {
        let mut denominator = self.denominator;
        for (factor, exponent) in other.denominator {
            let total = denominator.entry(factor).or_default();
            *total = Some(*total + exponent).filter(|total| *total <= MAX_DEGREE)?;
        }
        Some(Self::cancelled(
            self.numerator.times(&other.numerator)?,
            denominator,
        ))
    }

    /// `None` for zero too.
    pub(crate) fn reciprocal(&self) -> Option<Self> {
        let (scale, denominator) = factors(&self.numerator)?;
        let numerator = extended(
            (RBig::ONE / scale).into(),
            &Factors::new(),
            &self.denominator,
        )?;
        Some(Self {
            numerator,
            denominator,
        })
    }

    pub(crate) fn evaluate<S: Scalar>(&self, unknown: &dyn Fn(usize) -> S) -> S {
        self.denominator.iter().fold(
            self.numerator.evaluate(unknown),
            |quotient, (factor, exponent)| match exponent {
                1 => quotient / factor.evaluate(unknown),
                _ => quotient * factor.evaluate(unknown).pow_integer(-(*exponent as i32)),
            },
        )
    }
}
