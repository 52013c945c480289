//! Points that meet the facts, in floating point. A claim that fails at one is not worth a search.

use super::knowledge::Knowledge;
use crate::allowance::pay;
use crate::polynomial::{Polynomial, real};
use crate::proof::factored::{Factored, number_of, unknowns};
use crate::sign_set::Signs;

const TRIES: usize = 48;
/// The values spread over this many powers of two on either side of 1, the later ones the most.
const SPREAD: f64 = 7.0;
/// A value below this share of its terms may be rounding.
const ROUNDING: f64 = 1e-9;
/// One operation of exact arithmetic takes as long as so many terms in floats.
const FLOAT_TERMS: usize = 12;

/// Numbers that look random, and are the same in every run.
#[derive(Default)]
pub(super) struct Scatter(u64);

impl Scatter {
    /// Between -1 and 1.
    pub(super) fn uniform(&mut self) -> f64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 * f64::EPSILON - 1.0
    }

    /// A value of these signs. `reach`, up to 1, is how far from 1 its size may lie.
    pub(super) fn value(&mut self, signs: Signs, reach: f64) -> f64 {
        let size = libm::exp2(SPREAD * reach * self.uniform());
        if !signs.positive || signs.negative && self.uniform() < 0.0 {
            -size
        } else {
            size
        }
    }
}

pub(super) struct Probes(Vec<Vec<f64>>);

/// The value at each point, and the sum of the sizes of the terms.
fn sums(polynomial: &Polynomial, points: &[Vec<f64>]) -> Vec<[f64; 2]> {
    pay(
        polynomial.terms().len() * (1 + points.len() / FLOAT_TERMS),
        0,
    );
    let mut sums = vec![[0.0; 2]; points.len()];
    for (monomial, value) in polynomial.terms() {
        let value = real(value).to_f64();
        let mut terms = vec![value; points.len()];
        for (atom, exponent) in monomial.factors() {
            let unknown = number_of(atom);
            for _ in 0..exponent {
                terms
                    .iter_mut()
                    .zip(points)
                    .for_each(|(term, point)| *term *= point[unknown]);
            }
        }
        for (term, [sum, size]) in terms.into_iter().zip(&mut sums) {
            (*sum, *size) = (*sum + term, *size + term.abs());
        }
    }
    sums
}

impl Probes {
    pub(super) fn new(knowledge: &Knowledge) -> Self {
        let (facts, mut scatter) = (knowledge.facts, Scatter::default());
        let signs: Vec<Signs> = (0..facts.table.borrow().unknowns.len())
            .map(|unknown| facts.unknown_signs(unknown))
            .collect();
        pay(TRIES * signs.len() / FLOAT_TERMS, 0);
        let mut point = |index: usize| {
            signs
                .iter()
                .map(|signs| scatter.value(*signs, (index + 1) as f64 / TRIES as f64))
                .collect()
        };
        let mut probes = Self((0..TRIES).map(&mut point).collect());
        let mut equations: Vec<_> = knowledge
            .equations()
            .map(|(equation, _)| equation)
            .collect();
        equations.sort_by_key(|equation| unknowns(equation).last().copied());
        equations
            .into_iter()
            .for_each(|equation| probes.put_on(equation));
        for (factor, (signs, _)) in &knowledge.known {
            probes.keep(&(&**factor).into(), *signs);
        }
        knowledge
            .tangled
            .iter()
            .for_each(|(value, signs, _)| probes.keep(value, *signs));
        probes
    }

    /// Moves the points onto an equation, if it gives a power of some unknown.
    fn put_on(&mut self, equation: &Polynomial) {
        let is_pure = |unknown: &usize| {
            let coefficients = equation.coefficients(*unknown);
            coefficients.len() > 2
                && coefficients[1..coefficients.len() - 1]
                    .iter()
                    .all(Polynomial::is_zero)
        };
        if let Some(unknown) = unknowns(equation).into_iter().rfind(is_pure) {
            let coefficients = equation.coefficients(unknown);
            let degree = coefficients.len() - 1;
            let [rest, leading] = [0, degree].map(|power| sums(&coefficients[power], &self.0));
            for ((point, rest), leading) in self.0.iter_mut().zip(rest).zip(leading) {
                point[unknown] = libm::pow(-rest[0] / leading[0], 1.0 / degree as f64);
            }
            self.0.retain(|point| point[unknown].is_finite());
        }
    }

    /// The signs that a value may have at each point.
    fn signs(&self, value: &Factored) -> Vec<Signs> {
        let mut all = vec![Signs::of_number(&value.scale); self.0.len()];
        for (factor, exponent) in &value.factors {
            for (signs, [sum, size]) in all.iter_mut().zip(sums(factor, &self.0)) {
                let own = if sum.abs() > ROUNDING * size {
                    Signs::new(sum < 0.0, false, sum > 0.0)
                } else {
                    Signs::ANY
                };
                *signs = signs.times(own.power(exponent.unsigned_abs()));
            }
        }
        all
    }

    fn keep(&mut self, value: &Factored, wanted: Signs) {
        let mut signs = self.signs(value).into_iter();
        self.0.retain(|_| {
            signs
                .next()
                .is_some_and(|own| own.and(wanted) != Signs::NONE)
        });
    }

    /// Whether the value has one of these signs at every point.
    pub(super) fn allow(&self, value: &Factored, wanted: Signs) -> bool {
        self.signs(value)
            .into_iter()
            .all(|own| own.and(wanted) != Signs::NONE)
    }
}
