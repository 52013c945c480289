//! Rational functions as products of powers of polynomials, in which each factor's sign can be found apart.

use crate::allowance::{longest, pay};
use crate::fraction;
use crate::polynomial::{Atom, MAX_DEGREE, Polynomial};
use dashu_ratio::RBig;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// An unknown, or a polynomial with leading coefficient 1.
pub(super) type Factor = Rc<Polynomial>;

/// Equal to the expression that made it wherever that is defined, and there no factor with a
/// negative exponent is zero. Operations give `None` where the result is too large or divides by zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Factored {
    pub(super) scale: RBig,
    pub(super) factors: BTreeMap<Factor, i32>,
}

pub(super) fn variable(unknown: usize) -> Polynomial {
    Atom::Unknown(unknown).into()
}

pub(super) fn number_of(atom: Atom) -> usize {
    match atom {
        Atom::Unknown(number) => number,
        Atom::Applied(..) => unreachable!("a proof has only numbered unknowns"),
    }
}

pub(super) fn unknowns(polynomial: &Polynomial) -> BTreeSet<usize> {
    pay(polynomial.terms().len() / 2, 0);
    polynomial.atoms().map(number_of).collect()
}

impl From<RBig> for Factored {
    fn from(scale: RBig) -> Self {
        Self {
            scale,
            factors: BTreeMap::new(),
        }
    }
}

impl From<&Polynomial> for Factored {
    fn from(polynomial: &Polynomial) -> Self {
        let size = polynomial.terms().len();
        pay(2 * size, 0);
        let (scale, factors) = fraction::factors(polynomial).unwrap_or_default();
        Self {
            scale,
            factors: factors
                .into_iter()
                .map(|(factor, exponent)| (factor.into(), exponent as i32))
                .collect(),
        }
    }
}

impl Factored {
    pub(super) fn is_zero(&self) -> bool {
        self.scale.is_zero()
    }

    pub(super) fn unknowns(&self) -> BTreeSet<usize> {
        self.factors
            .keys()
            .flat_map(|factor| unknowns(factor))
            .collect()
    }

    pub(super) fn reads(&self, unknown: usize) -> bool {
        self.factors.keys().any(|factor| factor.degree(unknown) > 0)
    }

    pub(super) fn negated(mut self) -> Self {
        self.scale = -self.scale;
        self
    }

    pub(super) fn times(mut self, other: &Self) -> Option<Self> {
        pay(other.factors.len(), 0)?;
        pay(1, longest([&self.scale, &other.scale].into_iter()))?;
        self.scale *= &other.scale;
        for (factor, exponent) in &other.factors {
            let total = self.factors.entry(factor.clone()).or_default();
            *total = Some(*total + exponent).filter(|total| total.unsigned_abs() <= MAX_DEGREE)?;
        }
        self.factors
            .retain(|_, exponent| *exponent != 0 && !self.scale.is_zero());
        Some(self)
    }

    pub(super) fn power(&self, exponent: i32) -> Option<Self> {
        let size = exponent.unsigned_abs();
        (size <= MAX_DEGREE && (exponent >= 0 || !self.is_zero())).then_some(())?;
        pay(
            1,
            longest([&self.scale].into_iter()).saturating_sub(2) * size as usize,
        )?;
        let scale = self.scale.pow(size as _);
        let factors = self
            .factors
            .iter()
            .map(|(factor, own)| (factor.clone(), own * exponent));
        let raised = Self {
            scale: if exponent < 0 {
                RBig::ONE / scale
            } else {
                scale
            },
            factors: factors.collect(),
        };
        Self::from(RBig::ONE).times(&raised)
    }

    pub(super) fn over(self, other: &Self) -> Option<Self> {
        self.times(&other.power(-1)?)
    }

    /// The scale times the factors with positive exponents, multiplied out.
    pub(super) fn numerator(&self) -> Option<Polynomial> {
        let mut factors: Vec<_> = self.factors.iter().collect();
        factors.sort_by_key(|(factor, _)| factor.terms().len());
        let mut copies = factors
            .into_iter()
            .flat_map(|(factor, exponent)| (0..*exponent).map(move |_| factor));
        copies.try_fold(Polynomial::from(self.scale.clone()), |product, factor| {
            product.times(factor)
        })
    }

    /// The product of the factors with negative exponents.
    pub(super) fn denominator(&self) -> Self {
        let below = self.factors.iter().filter(|(_, exponent)| **exponent < 0);
        Self {
            scale: RBig::ONE,
            factors: below
                .map(|(factor, exponent)| (factor.clone(), -exponent))
                .collect(),
        }
    }

    pub(super) fn plus(&self, other: &Self) -> Option<Self> {
        if self.is_zero() || other.is_zero() {
            return Some(if self.is_zero() { other } else { self }.clone());
        }
        let exponent = |of: &Self, factor: &Factor| of.factors.get(factor).copied().unwrap_or(0);
        let all = self.factors.keys().chain(other.factors.keys());
        let shared = all.map(|factor| {
            (
                factor.clone(),
                exponent(self, factor).min(exponent(other, factor)),
            )
        });
        let shared = Self {
            scale: RBig::ONE,
            factors: shared.filter(|(_, exponent)| *exponent != 0).collect(),
        };
        let [a, b] = [self, other].map(|term| term.clone().over(&shared)?.numerator());
        let (a, b) = (a?, b?);
        let sum = if a.terms().len() < b.terms().len() {
            b.plus(a)
        } else {
            a.plus(b)
        };
        // A factor can cancel only if both terms have it to the same power.
        let divisors = shared
            .factors
            .iter()
            .filter(|(factor, own)| **own < 0 && exponent(self, factor) == exponent(other, factor));
        Self::split(&sum?, divisors.map(|(factor, _)| factor))?.times(&shared)
    }

    pub(super) fn minus(&self, other: &Self) -> Option<Self> {
        self.plus(&other.clone().negated())
    }

    pub(super) fn equals(&self, other: &Self) -> bool {
        self == other || self.minus(other).is_some_and(|gap| gap.is_zero())
    }

    /// A polynomial with those of some factors taken out that divide it.
    pub(super) fn split<'a>(
        polynomial: &Polynomial,
        candidates: impl Iterator<Item = &'a Factor>,
    ) -> Option<Self> {
        let (mut rest, mut found) = (None, Self::from(RBig::ONE));
        for factor in candidates.filter(|factor| factor.terms().len() > 1 && !polynomial.is_zero())
        {
            while let Some(quotient) = rest.as_ref().unwrap_or(polynomial).divided_by(factor) {
                *found.factors.entry(factor.clone()).or_default() += 1;
                rest = Some(quotient);
            }
        }
        found.times(&rest.as_ref().unwrap_or(polynomial).into())
    }

    /// The same with a value in place of an unknown.
    pub(super) fn with(&self, unknown: usize, value: &Self) -> Option<Self> {
        let mut product = Self::from(self.scale.clone());
        for (factor, exponent) in &self.factors {
            let image = match factor.degree(unknown) {
                0 => Self {
                    scale: RBig::ONE,
                    factors: [(factor.clone(), 1)].into(),
                },
                _ => {
                    let mut terms = factor.coefficients(unknown).into_iter().rev();
                    terms.try_fold(Self::from(RBig::ZERO), |sum, next| {
                        sum.times(value)?.plus(&(&next).into())
                    })?
                }
            };
            product = product.times(&image.power(*exponent)?)?;
        }
        Some(product)
    }
}
