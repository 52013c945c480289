//! The sign of a polynomial over a box, which may be unbounded or open at zero.

use crate::fraction::Fraction;
use crate::polynomial::{Application, Atom, Monomial, Polynomial, real};
use crate::sign_set::Signs;
use dashu_ratio::RBig;
use lagcheck_models::{Function, Image, Interval, Scalar};
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// A test by the dominant term is quadratic in the terms.
const MAX_COMPARED_TERMS: usize = 24;

/// Where the unknowns lie. The first are variables; the others stand for constants.
#[derive(Clone, Debug)]
pub struct Bounds {
    pub ranges: Vec<Interval>,
    pub variables: usize,
}

/// What is known where a case applies.
#[derive(Clone, Copy)]
pub(crate) struct Knowledge<'a> {
    pub(crate) bounds: &'a Bounds,
    pub(crate) nonzero: &'a [Polynomial],
}

impl Knowledge<'_> {
    fn image(&self, unknown: usize) -> Image {
        self.bounds.ranges[unknown].into()
    }

    pub(crate) fn varies(&self, atom: &Atom) -> bool {
        atom.reads(&|unknown| unknown < self.bounds.variables)
    }

    fn atom_signs(&self, atom: &Atom) -> Signs {
        let signs = Signs::of(atom.evaluate(&|unknown| self.image(unknown)));
        let is_nonzero = match atom.application() {
            Some(Application::Function(Function::Exp, _)) => true,
            Some(Application::Power(base, _)) if !self.term_signs(&base.numerator).zero => true,
            _ => self
                .nonzero
                .iter()
                .any(|factor| factor.as_atom().as_ref() == Some(atom)),
        };
        Signs {
            zero: signs.zero && !is_nonzero,
            ..signs
        }
    }

    fn monomial_signs(&self, start: Signs, monomial: &Monomial) -> Signs {
        monomial.factors().fold(start, |signs, (atom, exponent)| {
            signs.times(self.atom_signs(&atom).power(exponent))
        })
    }

    /// By the signs of the terms, which holds even where their values underflow.
    fn term_signs(&self, polynomial: &Polynomial) -> Signs {
        let term = |(monomial, value): (&Monomial, &RBig)| {
            let negative = *value < RBig::ZERO;
            self.monomial_signs(
                Signs {
                    negative,
                    zero: false,
                    positive: !negative,
                },
                monomial,
            )
        };
        polynomial
            .terms()
            .map(term)
            .fold(Signs::of(Image::integer(0)), Signs::plus)
    }

    fn signs(&self, polynomial: &Polynomial) -> Signs {
        let by_terms = self.term_signs(polynomial);
        if !by_terms.zero || polynomial.atoms().all(|atom| self.varies(&atom)) {
            return by_terms;
        }
        // A sum of constants such as `2 - exp(-1)` has a sign although its terms differ.
        let term = |(monomial, constant): (Monomial, Polynomial)| {
            self.monomial_signs(
                Signs::of(constant.evaluate(&|unknown| self.image(unknown))),
                &monomial,
            )
        };
        polynomial
            .grouped(|atom| self.varies(atom))
            .into_iter()
            .map(term)
            .fold(Signs::of(Image::integer(0)), Signs::plus)
    }

    pub(crate) fn is_nonzero(&self, polynomial: &Polynomial) -> bool {
        !self.signs(polynomial).zero
    }

    /// The sign, if it is strict and the same wherever the fraction is defined.
    pub(crate) fn strict_sign(&self, fraction: &Fraction) -> Option<Ordering> {
        let divisors = fraction.denominator.iter().map(|(factor, exponent)| {
            Signs {
                zero: false,
                ..self.signs(factor)
            }
            .power(*exponent)
        });
        match divisors.fold(self.signs(&fraction.numerator), Signs::times) {
            Signs {
                negative: false,
                zero: false,
                positive: true,
            } => Some(Ordering::Greater),
            Signs {
                negative: true,
                zero: false,
                positive: false,
            } => Some(Ordering::Less),
            _ => None,
        }
    }

    /// A quotient of monomials, with the powers of each base cancelled, whole or not.
    fn ratio(&self, top: &Monomial, bottom: &Monomial) -> Image {
        let image = |unknown: usize| self.image(unknown);
        let sides = [top.without(bottom), bottom.without(top)];
        if !sides
            .iter()
            .flat_map(Monomial::factors)
            .any(|(atom, _)| atom.as_root().is_some())
        {
            let [top, bottom] = sides.map(|side| side.evaluate(Image::integer(1), &image));
            return top / bottom;
        }
        let mut exponents: BTreeMap<Atom, RBig> = BTreeMap::new();
        for (side, sign) in sides.iter().zip([RBig::ONE, RBig::NEG_ONE]) {
            for (atom, times) in side.factors() {
                let (base, exponent) = atom.as_root().unwrap_or((atom, RBig::ONE));
                *exponents.entry(base).or_default() += exponent * RBig::from(times) * &sign;
            }
        }
        let powers = exponents
            .into_iter()
            .map(|(base, exponent)| base.evaluate(&image).pow(real(&exponent).interval().into()));
        powers.fold(Image::integer(1), |product, power| product * power)
    }

    /// Whether a polynomial may be zero somewhere. Far out or close to zero its terms are unbounded or
    /// all small, so it is also divided by each term in turn, of which one dominates.
    pub(crate) fn may_vanish(&self, polynomial: &Polynomial) -> bool {
        let image = |unknown: usize| self.image(unknown);
        let groups = polynomial.grouped(|atom| self.varies(atom));
        let terms: Vec<(&Monomial, Image)> = groups
            .iter()
            .map(|(monomial, constant)| (monomial, constant.evaluate(&image)))
            .collect();
        let relative_to = |scale: &Monomial| {
            let term =
                |(monomial, constant): &(&Monomial, Image)| *constant * self.ratio(monomial, scale);
            terms
                .iter()
                .map(term)
                .fold(Image::integer(0), |sum, term| sum + term)
        };
        let is_extreme = |atom: &Atom| {
            let mut ranges = self
                .bounds
                .ranges
                .iter()
                .enumerate()
                .take(self.bounds.variables);
            ranges.any(|(unknown, range)| {
                (range.contains(0.0) || !range.width().is_finite())
                    && atom.reads(&|other| other == unknown)
            })
        };
        let dominates = |scale: &Monomial| {
            !self
                .monomial_signs(Signs::of(Image::integer(1)), scale)
                .zero
                && !relative_to(scale).may_be_zero()
        };
        relative_to(&Monomial::default()).may_be_zero()
            && !(terms.len() <= MAX_COMPARED_TERMS
                && polynomial.atoms().any(|atom| is_extreme(&atom))
                && groups.keys().any(dominates))
    }
}
