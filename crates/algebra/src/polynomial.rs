//! Polynomials with fractions for coefficients, in unknowns and functions of them.

use crate::allowance::{longest, pay};
use crate::fraction::Fraction;
pub(crate) use crate::monomial::Monomial;
use dashu_ratio::RBig;
use lagcheck_models::{Constant, Function, Rational, Real, Scalar};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::rc::Rc;

/// Atoms are compared and evaluated as trees, so a tree may have no more terms than this.
const MAX_WEIGHT: usize = 1_000;
/// No model has a higher power, and sums of exponents stay far from overflow.
pub(crate) const MAX_DEGREE: u32 = 4_096;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Application {
    Function(Function, Fraction),
    Power(Fraction, Fraction),
    Maximum(Fraction, Fraction),
}

impl Application {
    pub(crate) fn arguments(&self) -> impl Iterator<Item = &Fraction> {
        let (first, second) = match self {
            Self::Function(_, a) => (a, None),
            Self::Power(a, b) | Self::Maximum(a, b) => (a, Some(b)),
        };
        [first].into_iter().chain(second)
    }
}

/// What a polynomial treats as a variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Unknown(usize),
    /// With its weight.
    Applied(usize, Rc<Application>),
}

impl Ord for Atom {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Unknown(own), Self::Unknown(other)) => own.cmp(other),
            (Self::Unknown(_), Self::Applied(..)) => Ordering::Less,
            (Self::Applied(..), Self::Unknown(_)) => Ordering::Greater,
            // Equal atoms are mostly copies, which spares a walk through both trees.
            (Self::Applied(_, own), Self::Applied(_, other)) if Rc::ptr_eq(own, other) => {
                Ordering::Equal
            }
            (Self::Applied(weight, own), Self::Applied(others, other)) => {
                (weight, own).cmp(&(others, other))
            }
        }
    }
}

impl PartialOrd for Atom {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Atom {
    pub(crate) fn applied(application: Application) -> Option<Self> {
        let parts = application.arguments().flat_map(Fraction::parts);
        let weight = 1 + parts.map(Polynomial::weight).sum::<usize>();
        (weight <= MAX_WEIGHT).then(|| Self::Applied(weight, Rc::new(application)))
    }

    pub(crate) fn application(&self) -> Option<&Application> {
        match self {
            Self::Unknown(_) => None,
            Self::Applied(_, application) => Some(application),
        }
    }

    /// The base and the exponent, if it is a numerical power of another atom.
    pub(crate) fn as_root(&self) -> Option<(Self, RBig)> {
        let Application::Power(base, exponent) = self.application()? else {
            return None;
        };
        base.numerator
            .as_atom()
            .filter(|_| base.denominator.is_empty())
            .zip(exponent.as_number())
    }

    /// Whether it depends on an unknown that passes the test.
    pub(crate) fn reads(&self, test: &dyn Fn(usize) -> bool) -> bool {
        match self {
            Self::Unknown(number) => test(*number),
            Self::Applied(_, application) => application
                .arguments()
                .flat_map(Fraction::parts)
                .any(|part| part.reads(test)),
        }
    }

    pub(crate) fn evaluate<S: Scalar>(&self, unknown: &dyn Fn(usize) -> S) -> S {
        match self {
            Self::Unknown(number) => unknown(*number),
            Self::Applied(_, application) => match &**application {
                Application::Function(function, a) => a.evaluate(unknown).apply(*function),
                Application::Power(a, b) => a.evaluate(unknown).pow(b.evaluate(unknown)),
                Application::Maximum(a, b) => a.evaluate(unknown).maximum(b.evaluate(unknown)),
            },
        }
    }
}

pub(crate) fn real(value: &RBig) -> Real {
    Rational::from_ratio(value.clone()).into()
}

// Most coefficients are whole, and need none of the divisors that fractions are searched for.
pub(crate) fn product_of(a: &RBig, b: &RBig) -> RBig {
    if a.is_int() && b.is_int() {
        (a.numerator() * b.numerator()).into()
    } else {
        a * b
    }
}

pub(crate) fn add_to(sum: &mut RBig, value: RBig) {
    if sum.is_int() && value.is_int() {
        *sum = (sum.numerator() + value.numerator()).into()
    } else {
        *sum += value
    }
}

/// Its terms in increasing order, none of them zero. Operations give `None` where the result would be too large.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Polynomial(Vec<(Monomial, RBig)>);

impl From<RBig> for Polynomial {
    fn from(value: RBig) -> Self {
        Self::term(Monomial::default(), value)
    }
}

impl From<Atom> for Polynomial {
    fn from(atom: Atom) -> Self {
        Self::term(Monomial::power(atom, 1), RBig::ONE)
    }
}

impl FromIterator<(Monomial, RBig)> for Polynomial {
    fn from_iter<T: IntoIterator<Item = (Monomial, RBig)>>(terms: T) -> Self {
        let mut terms = Vec::from_iter(terms);
        // The sort merges the runs that are in order already.
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, kept| {
            let is_alike = later.0 == kept.0;
            if is_alike {
                add_to(&mut kept.1, std::mem::take(&mut later.1));
            }
            is_alike
        });
        terms.retain(|(_, value)| !value.is_zero());
        Self(terms)
    }
}

impl Polynomial {
    pub(crate) fn term(monomial: Monomial, coefficient: RBig) -> Self {
        Self(Vec::from_iter(
            (!coefficient.is_zero()).then_some((monomial, coefficient)),
        ))
    }

    pub(crate) fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Monomial, &RBig)> + ExactSizeIterator {
        self.0.iter().map(|(monomial, value)| (monomial, value))
    }

    fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.terms().map(|(monomial, _)| monomial)
    }

    /// The length of its longest coefficient.
    fn longest(&self) -> usize {
        longest(self.terms().map(|(_, value)| value))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn as_number(&self) -> Option<RBig> {
        match self.0.last() {
            Some((monomial, value)) => monomial.is_one().then(|| value.clone()),
            None => Some(RBig::ZERO),
        }
    }

    pub(crate) fn as_atom(&self) -> Option<Atom> {
        let (monomial, value) = self.0.first()?;
        monomial
            .as_atom()
            .filter(|_| self.0.len() == 1 && value.is_one())
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = Atom> {
        self.monomials()
            .flat_map(Monomial::factors)
            .map(|(atom, _)| atom)
    }

    pub(crate) fn negative_terms(&self) -> impl Iterator<Item = (&Monomial, &RBig)> {
        self.terms().filter(|(_, value)| **value < RBig::ZERO)
    }

    pub(crate) fn applications(&self) -> impl Iterator<Item = &Application> {
        self.monomials()
            .flat_map(Monomial::applications)
            .map(|(application, _)| application)
    }

    pub(crate) fn reads(&self, test: &dyn Fn(usize) -> bool) -> bool {
        self.atoms().any(|atom| atom.reads(test))
    }

    /// Whether an unknown occurs outside every function, if at all.
    pub(crate) fn is_polynomial_in(&self, unknown: usize) -> bool {
        !self
            .atoms()
            .any(|atom| atom.application().is_some() && atom.reads(&|other| other == unknown))
    }

    /// Its terms, with those inside its atoms.
    pub(crate) fn weight(&self) -> usize {
        let inside = self.atoms().map(|atom| match atom {
            Atom::Unknown(_) => 0,
            Atom::Applied(weight, _) => weight,
        });
        self.0.len() + inside.sum::<usize>()
    }

    pub(crate) fn plus(self, other: Self) -> Option<Self> {
        pay(other.0.len(), other.longest())?;
        let mut sum = Vec::with_capacity(self.0.len() + other.0.len());
        let mut own = self.0.into_iter().peekable();
        for (monomial, mut value) in other.0 {
            sum.extend(std::iter::from_fn(|| {
                own.next_if(|(next, _)| *next < monomial)
            }));
            if let Some((_, alike)) = own.next_if(|(next, _)| *next == monomial) {
                add_to(&mut value, alike);
            }
            if !value.is_zero() {
                sum.push((monomial, value));
            }
        }
        sum.extend(own);
        Some(Self(sum))
    }

    pub(crate) fn negated(self) -> Self {
        Self(
            self.0
                .into_iter()
                .map(|(monomial, value)| (monomial, -value))
                .collect(),
        )
    }

    pub(crate) fn times(&self, other: &Self) -> Option<Self> {
        pay(
            self.0.len() * other.0.len(),
            self.longest() + other.longest(),
        )?;
        // Each term of the shorter factor gives a sorted run.
        let [short, long] = if self.0.len() < other.0.len() {
            [self, other]
        } else {
            [other, self]
        };
        let mut terms = Vec::with_capacity(short.0.len() * long.0.len());
        for (left, a) in &short.0 {
            for (right, b) in &long.0 {
                terms.push((left.times(right)?, product_of(a, b)));
            }
        }
        Some(if short.0.len() == 1 {
            Self(terms)
        } else {
            terms.into_iter().collect()
        })
    }

    /// The quotient, if the division leaves no remainder.
    pub(crate) fn divided_by(&self, divisor: &Self) -> Option<Self> {
        let (leading, scale) = divisor.0.last()?;
        // Most divisions fail, and the first and last terms show that without any arithmetic.
        let mut ends = [
            divisor.0.first().zip(self.0.first()),
            divisor.0.last().zip(self.0.last()),
        ]
        .into_iter()
        .flatten();
        ends.all(|((own, _), (other, _))| own.divides(other))
            .then_some(())?;
        let (mut rest, mut quotient) = (BTreeMap::from_iter(self.0.iter().cloned()), Vec::new());
        while let Some((top, value)) = rest.last_key_value() {
            leading.divides(top).then_some(())?;
            let (monomial, value) = (top.without(leading), value / scale);
            pay(
                2 * divisor.0.len() + 1,
                divisor.longest() + longest([&value].into_iter()),
            )?;
            for (own, coefficient) in &divisor.0 {
                let product = -product_of(coefficient, &value);
                match rest.entry(own.times(&monomial)?) {
                    Entry::Vacant(place) => drop(place.insert(product)),
                    Entry::Occupied(mut place) => {
                        add_to(place.get_mut(), product);
                        if place.get().is_zero() {
                            place.remove();
                        }
                    }
                }
            }
            quotient.push((monomial, value));
        }
        quotient.reverse();
        Some(Self(quotient))
    }

    /// A number, a monomial and a polynomial with leading coefficient 1 and no factor common to its
    /// terms, whose product this is; `None` for zero.
    pub(crate) fn factored(&self) -> Option<(RBig, Monomial, Self)> {
        let (leading, scale) = self.0.last()?;
        let common = leading.lowered(|atom, own| {
            let mut degrees = self.monomials().map(|term| term.degree(atom));
            degrees
                .try_fold(own, |least, degree| (degree > 0).then(|| least.min(degree)))
                .unwrap_or(0)
        });
        let inverse = RBig::ONE / scale;
        let rest = self
            .0
            .iter()
            .map(|(monomial, value)| (monomial.without(&common), product_of(value, &inverse)))
            .collect();
        Some((scale.clone(), common, Self(rest)))
    }

    /// The terms by their factors that pass the test, each with the sum of what those multiply.
    pub(crate) fn grouped(&self, test: impl Fn(&Atom) -> bool) -> BTreeMap<Monomial, Self> {
        let mut groups: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
        for (monomial, value) in &self.0 {
            let (key, rest) = monomial.split(&test);
            groups.entry(key).or_default().push((rest, value.clone()));
        }
        groups
            .into_iter()
            .map(|(key, terms)| (key, terms.into_iter().collect()))
            .collect()
    }

    pub(crate) fn degree(&self, unknown: usize) -> u32 {
        self.monomials()
            .map(|monomial| monomial.degree(&Atom::Unknown(unknown)))
            .max()
            .unwrap_or(0)
    }

    /// By ascending power of an unknown. Functions of it count as coefficients.
    pub(crate) fn coefficients(&self, unknown: usize) -> Vec<Self> {
        pay(2 * self.0.len(), 0);
        let (atom, mut terms) = (
            Atom::Unknown(unknown),
            vec![Vec::new(); self.degree(unknown) as usize + 1],
        );
        for (monomial, value) in &self.0 {
            let rest = monomial.lowered(|own, exponent| if *own == atom { 0 } else { exponent });
            terms[monomial.degree(&atom) as usize].push((rest, value.clone()));
        }
        terms.into_iter().map(Self).collect()
    }

    pub(crate) fn evaluate<S: Scalar>(&self, unknown: &dyn Fn(usize) -> S) -> S {
        let term = |(monomial, value): (&Monomial, &RBig)| {
            monomial.evaluate(S::constant(&Constant::from(real(value))), unknown)
        };
        self.terms()
            .map(term)
            .reduce(|sum, term| sum + term)
            .unwrap_or_else(|| S::integer(0))
    }
}
