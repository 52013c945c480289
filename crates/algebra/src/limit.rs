//! Whether a rational function tends to zero as its variables do, through positive values.

use crate::polynomial::{Atom, Monomial, Polynomial};
use crate::signs::Bounds;
use crate::symbolic::Symbolic;
use dashu_ratio::RBig;

impl Symbolic {
    /// Whether that is plain: the terms of the denominator have one sign, and each term of the numerator is
    /// one of them times a variable. `None` unless the function is rational in the variables.
    pub fn plainly_vanishes_at_origin(&self, bounds: &Bounds) -> Option<bool> {
        let fraction = self.0.as_ref().ok()?;
        let varies = |atom: &Atom| atom.reads(&|unknown| unknown < bounds.variables);
        fraction
            .parts()
            .flat_map(Polynomial::atoms)
            .all(|atom| atom.application().is_none() || !varies(&atom))
            .then_some(())?;
        let mut least = Polynomial::from(RBig::ONE);
        for (factor, exponent) in &fraction.denominator {
            let terms = factor.grouped(varies);
            // A factor with a constant term stays away from zero.
            if terms.contains_key(&Monomial::default()) {
                continue;
            }
            let signs: Vec<_> = terms
                .values()
                .map(|constant| constant.evaluate(&|unknown| bounds.ranges[unknown]).sign())
                .collect();
            if signs.iter().any(|sign| sign.is_none() || *sign != signs[0]) {
                return Some(false);
            }
            let mut monomials = terms
                .into_keys()
                .map(|monomial| Polynomial::term(monomial, RBig::ONE));
            let sum = monomials.try_fold(Polynomial::default(), Polynomial::plus)?;
            least = (0..*exponent).try_fold(least, |product, _| product.times(&sum))?;
        }
        let is_smaller = |term: &Monomial| {
            least
                .terms()
                .any(|(other, _)| other != term && other.without(term).is_one())
        };
        Some(fraction.numerator.grouped(varies).keys().all(is_smaller))
    }
}
