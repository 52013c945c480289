//! A zero at the origin of any finite order, as `tanh(x) - x` has. Intervals cannot exclude the boxes
//! beside it, but by Rolle's theorem there is no other zero as far as its leading derivative has none.

use crate::fraction::Fraction;
use crate::polynomial::{Application, Atom, Monomial, Polynomial};
use crate::symbolic::Symbolic;
use dashu_ratio::RBig;
use lagcheck_models::{Function, Interval, Scalar};
use std::ops::Add;

/// Thresholds of models are double or triple zeros, and each derivative is several times as long as the last.
const MAX_ORDER: usize = 4;

#[derive(Clone, Debug)]
pub(crate) struct Contact {
    pub(crate) variable: usize,
    /// The function and its derivatives. All but the last are zero at the origin.
    derivatives: Vec<Fraction>,
}

pub(crate) fn vanishes_at_zero(polynomial: &Polynomial, variable: usize) -> bool {
    let unknown = |number| {
        if number == variable {
            Symbolic::integer(0)
        } else {
            Symbolic::unknown(number)
        }
    };
    polynomial.evaluate(&unknown).is_identically_zero()
}

impl Contact {
    pub(crate) fn new(equation: &Polynomial, variable: usize) -> Option<Self> {
        let mut derivatives = vec![Fraction::from(equation.clone())];
        while let Some(last) = derivatives
            .last()
            .filter(|last| vanishes_at_zero(&last.numerator, variable))
        {
            (derivatives.len() <= MAX_ORDER).then_some(())?;
            derivatives.push(of_fraction(last, variable)?.0.ok()?);
        }
        (derivatives.len() > 1).then_some(Self {
            variable,
            derivatives,
        })
    }

    /// Whether the equation has no zero in a box but where the variable is zero.
    pub(crate) fn is_alone_in(&self, ranges: &[Interval]) -> bool {
        let unknown = |number: usize| {
            if number == self.variable {
                ranges[number].hull(Interval::ZERO)
            } else {
                ranges[number]
            }
        };
        let mut values = self
            .derivatives
            .iter()
            .rev()
            .map(|derivative| derivative.evaluate(&unknown));
        values.next().is_some_and(|leading| leading.excludes_zero())
            && values.all(|lower| lower.is_defined())
    }
}

/// `None` for a function with a kink, or a power whose exponent varies.
fn of_fraction(fraction: &Fraction, variable: usize) -> Option<Symbolic> {
    let inverse = Symbolic::of(Fraction {
        numerator: RBig::ONE.into(),
        ..fraction.clone()
    });
    let own = of_polynomial(&fraction.numerator, variable)? * inverse;
    fraction
        .denominator
        .iter()
        .try_fold(own, |sum, (factor, exponent)| {
            let rate = of_polynomial(factor, variable)? / Symbolic::of(factor.clone());
            Some(sum - Symbolic::of(fraction.clone()) * rate * Symbolic::of(RBig::from(*exponent)))
        })
}

fn of_polynomial(polynomial: &Polynomial, variable: usize) -> Option<Symbolic> {
    let mut parts = Vec::new();
    for (monomial, value) in polynomial.terms() {
        for (atom, exponent) in monomial
            .factors()
            .filter(|(atom, _)| atom.reads(&|other| other == variable))
        {
            let rest = Polynomial::term(
                monomial.without(&Monomial::power(atom.clone(), 1)),
                value * RBig::from(exponent),
            );
            parts.push(Symbolic::of(rest) * of_atom(&atom, variable)?);
        }
    }
    Some(parts.into_iter().fold(Symbolic::integer(0), Add::add))
}

/// Of an atom that reads the variable.
fn of_atom(atom: &Atom, variable: usize) -> Option<Symbolic> {
    let (own, one) = (Symbolic::of(atom.clone()), Symbolic::integer(1));
    let (outer, inner) = match atom.application() {
        None => return Some(one),
        Some(Application::Maximum(..)) => return None,
        Some(Application::Power(base, exponent)) => {
            exponent
                .parts()
                .all(|part| !part.reads(&|other| other == variable))
                .then_some(())?;
            (
                Symbolic::of(exponent.clone()) * own / Symbolic::of(base.clone()),
                base,
            )
        }
        Some(Application::Function(function, inner)) => {
            let argument = Symbolic::of(inner.clone());
            let outer = match function {
                Function::Exp => own,
                Function::Ln => one / argument,
                Function::Sin => argument.apply(Function::Cos),
                Function::Cos => -argument.apply(Function::Sin),
                Function::Tan => one + own.pow_integer(2),
                Function::Atan => one.clone() / (one + argument.pow_integer(2)),
                Function::Sinh => argument.apply(Function::Cosh),
                Function::Cosh => argument.apply(Function::Sinh),
                Function::Tanh => one - own.pow_integer(2),
                _ => return None,
            };
            (outer, inner)
        }
    };
    Some(outer * of_fraction(inner, variable)?)
}
