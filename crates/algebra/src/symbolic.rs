//! An arithmetic of rational functions, in which any expression can be evaluated.

use crate::fraction::Fraction;
use crate::polynomial::{Application, Atom, MAX_DEGREE, Monomial, Polynomial, real};
use crate::signs::{Bounds, Knowledge};
use dashu_ratio::RBig;
use lagcheck_models::{Constant, Function, Interval, Rational, Real, Scalar, moment_by_parts};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// How often roots and exponentials are merged. Each round reaches one level deeper into nested roots.
const MERGING_ROUNDS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Failure {
    TooLarge,
    /// A divisor is identically zero.
    Undefined,
}

/// An expression in numbered unknowns. It equals what was evaluated wherever that is defined, and
/// says nothing of where that is.
#[derive(Clone, Debug)]
pub struct Symbolic(pub(crate) Result<Fraction, Failure>);

impl From<Rational> for Symbolic {
    fn from(value: Rational) -> Self {
        Self::of(value.ratio().clone())
    }
}

impl Symbolic {
    pub(crate) fn of(value: impl Into<Fraction>) -> Self {
        Self(Ok(value.into()))
    }

    fn checked(value: Option<impl Into<Fraction>>) -> Self {
        Self(value.map(Into::into).ok_or(Failure::TooLarge))
    }

    pub fn unknown(number: usize) -> Self {
        Self::of(Atom::Unknown(number))
    }

    /// A number as a fraction if it is one, and otherwise as the given unknown.
    pub fn number_or_unknown(value: &Real, unknown: usize) -> Self {
        value
            .to_fraction()
            .map_or_else(|| Self::unknown(unknown), Self::from)
    }

    /// Whether algebra, with the laws of powers and exponentials, shows it to be zero.
    pub fn is_identically_zero(&self) -> bool {
        self.0
            .as_ref()
            .is_ok_and(|fraction| merged(fraction.numerator.clone()).is_zero())
    }

    /// The sign, if it shows once like terms have cancelled, given enclosures of the unknowns.
    pub fn sign(&self, ranges: Vec<Interval>) -> Option<Ordering> {
        let (fraction, bounds) = (
            self.0.as_ref().ok()?,
            Bounds {
                ranges,
                variables: 0,
            },
        );
        let by_value = || fraction.evaluate(&|number| bounds.ranges[number]).sign();
        self.is_identically_zero()
            .then_some(Ordering::Equal)
            .or_else(by_value)
            .or_else(|| {
                Knowledge {
                    bounds: &bounds,
                    nonzero: &[],
                }
                .strict_sign(fraction)
            })
    }

    /// Whether it is a polynomial, not zero, in one transcendental number. By the theorem of Lindemann and
    /// Weierstrass, an elementary function of a fraction is one, but for such values as `exp(0)`.
    pub fn is_transcendental(&self) -> bool {
        use Function::*;
        let Ok(Fraction { numerator, .. }) = &self.0 else {
            return false;
        };
        let is_transcendental = |atom: &Atom| match atom.application() {
            Some(Application::Function(Ln | Acos, argument)) => {
                argument.as_number().is_some_and(|value| !value.is_one())
            }
            Some(Application::Function(
                Exp | Sin | Cos | Tan | Atan | Sinh | Cosh | Tanh,
                argument,
            )) => argument.as_number().is_some_and(|value| !value.is_zero()),
            _ => false,
        };
        numerator.atoms().next().is_some_and(|first| {
            is_transcendental(&first) && numerator.atoms().all(|atom| atom == first)
        })
    }

    fn and_then(self, operation: impl FnOnce(Fraction) -> Self) -> Self {
        self.0.map_or_else(|failure| Self(Err(failure)), operation)
    }

    fn zip(self, other: Self, operation: impl FnOnce(Fraction, Fraction) -> Self) -> Self {
        match (self.0, other.0) {
            (Ok(a), Ok(b)) => operation(a, b),
            (a, b) => Self(Err(a.err().max(b.err()).unwrap_or(Failure::TooLarge))),
        }
    }

    fn atom(application: Application) -> Self {
        Self::checked(Atom::applied(application))
    }

    /// The result of an operation on numbers, if it is a fraction.
    fn folded<const COUNT: usize>(
        arguments: [&Fraction; COUNT],
        operation: impl FnOnce([Real; COUNT]) -> Real,
    ) -> Option<Self> {
        let numbers: Vec<Real> = arguments
            .iter()
            .map(|argument| argument.as_number().map(|value| real(&value)))
            .collect::<Option<_>>()?;
        operation(numbers.try_into().ok()?)
            .exact()
            .cloned()
            .map(Self::from)
    }
}

/// What the fraction is, if it is a power of one function: the function and the exponent.
fn lone_application(fraction: &Fraction) -> Option<(&Application, u32)> {
    let (monomial, coefficient) = fraction.numerator.terms().next()?;
    let is_lone = fraction.denominator.is_empty()
        && fraction.numerator.terms().len() == 1
        && coefficient.is_one();
    monomial
        .applications()
        .next()
        .filter(|_| is_lone && monomial.width() == 1)
}

/// The exponential, with each term `c*ln(u)` of the argument taken out as `u^c`.
fn exponential(argument: Fraction) -> Symbolic {
    let is_logarithm = |atom: &Atom| {
        matches!(
            atom.application(),
            Some(Application::Function(Function::Ln, _))
        )
    };
    let (mut product, mut rest) = (Symbolic::integer(1), Symbolic::integer(0));
    for (logarithms, factor) in argument.numerator.grouped(is_logarithm) {
        let factor = Symbolic::of(factor)
            * Symbolic::of(Fraction {
                numerator: RBig::ONE.into(),
                ..argument.clone()
            });
        let logarithms = Fraction::from(Polynomial::term(logarithms, RBig::ONE));
        match lone_application(&logarithms) {
            Some((Application::Function(_, base), 1)) => {
                product = product * Symbolic::of(base.clone()).pow(factor)
            }
            _ => rest = rest + factor * Symbolic::of(logarithms),
        }
    }
    if rest.is_zero() {
        product
    } else {
        product * rest.and_then(|rest| Symbolic::atom(Application::Function(Function::Exp, rest)))
    }
}

/// How many quarter turns an angle is beyond whole turns, if that is a whole number.
fn quarter_turns(angle: &Fraction) -> Option<usize> {
    let pi = Symbolic::integer(-1).apply(Function::Acos);
    let quarters = (Symbolic::of(angle.clone()) * Symbolic::integer(2) / pi)
        .0
        .ok()?
        .as_number()
        .filter(RBig::is_int)?;
    Some(i64::try_from(quarters.numerator()).ok()?.rem_euclid(4) as usize)
}

/// The logarithm of a positive number times and over exponentials; `None` for anything else.
fn logarithm_of_exponentials(argument: &Fraction) -> Option<Symbolic> {
    let (monomial, scale) = argument
        .numerator
        .terms()
        .next()
        .filter(|_| argument.numerator.terms().len() == 1)?;
    (*scale > RBig::ZERO && argument.as_number().is_none()).then_some(())?;
    let above = monomial
        .factors()
        .map(|(atom, times)| (Some(atom), RBig::from(times)));
    let below = argument
        .denominator
        .iter()
        .map(|(factor, times)| (factor.as_atom(), -RBig::from(*times)));
    above.chain(below).try_fold(
        Symbolic::of(scale.clone()).apply(Function::Ln),
        |sum, (atom, times)| match atom?.application()? {
            Application::Function(Function::Exp, inner) => {
                Some(sum + Symbolic::of(inner.clone()) * Symbolic::of(times))
            }
            _ => None,
        },
    )
}

fn power(base: Fraction, exponent: Fraction) -> Symbolic {
    let Some(number) = exponent.as_number() else {
        return Symbolic::atom(Application::Power(base, exponent));
    };
    let whole = i32::try_from(number.floor())
        .ok()
        .filter(|whole| whole.unsigned_abs() <= MAX_DEGREE);
    match (whole, lone_application(&base)) {
        (Some(whole), _) if number.is_int() => Symbolic::of(base).pow_integer(whole),
        // A positive factor stands apart, so that `(x/2)^0.3` is seen to be a power of `x`.
        _ if let ([(monomial, scale)], true) = (
            base.numerator.terms().collect::<Vec<_>>().as_slice(),
            base.denominator.is_empty(),
        ) && **scale > RBig::ZERO
            && !scale.is_one()
            && !monomial.is_one() =>
        {
            Symbolic::of((*scale).clone()).pow(Symbolic::of(number))
                * power(
                    Polynomial::term((*monomial).clone(), RBig::ONE).into(),
                    exponent,
                )
        }
        // The inner base is not negative, or its root would be undefined.
        (_, Some((Application::Power(inner, root), times)))
            if root.as_number().is_some_and(|root| !root.is_int()) =>
        {
            Symbolic::of(inner.clone())
                .pow(Symbolic::of(root.clone()) * Symbolic::of(number * RBig::from(times)))
        }
        // The whole part stands apart, so that a factor `x` of `x^2.5` can be seen.
        (Some(whole @ 1..), _) if base.numerator.terms().len() == 1 => {
            Symbolic::of(base.clone()).pow_integer(whole)
                * power(base, (number - RBig::from(whole)).into())
        }
        _ => Symbolic::atom(Application::Power(base, exponent)),
    }
}

/// A term with its exponentials merged into one, and likewise its powers of each base.
fn merged_term(monomial: &Monomial) -> Symbolic {
    let (mut product, mut argument) = (Symbolic::integer(1), Symbolic::integer(0));
    let mut exponents: BTreeMap<Fraction, RBig> = BTreeMap::new();
    for (atom, times) in monomial.factors() {
        match atom.application() {
            Some(Application::Function(Function::Exp, own)) => {
                argument = argument + Symbolic::of(own.clone()) * Symbolic::of(RBig::from(times))
            }
            Some(Application::Power(base, exponent))
                if let Some(exponent) = exponent.as_number() =>
            {
                *exponents.entry(base.clone()).or_default() += exponent * RBig::from(times);
            }
            _ => {
                product = product
                    * Symbolic::of(Polynomial::term(Monomial::power(atom, times), RBig::ONE))
            }
        }
    }
    let powers = exponents.into_iter().map(|(base, exponent)| {
        let whole = RBig::from(exponent.floor()).max(RBig::ZERO);
        power(base.clone(), (exponent - &whole).into()) * power(base, whole.into())
    });
    powers.fold(product * argument.apply(Function::Exp), Mul::mul)
}

/// A polynomial that is zero exactly where this one is, with `sqrt(u)^2` replaced by `u` and so on.
pub(crate) fn merged(mut polynomial: Polynomial) -> Polynomial {
    for _ in 0..MERGING_ROUNDS {
        let can_merge = |(monomial, _): (&Monomial, _)| {
            monomial.applications().map(|(_, times)| times).sum::<u32>() > 1
        };
        if !polynomial.terms().any(can_merge) {
            break;
        }
        let terms = polynomial
            .terms()
            .map(|(monomial, value)| merged_term(monomial) * Symbolic::of(value.clone()));
        match terms.fold(Symbolic::integer(0), Add::add).0 {
            Ok(sum) if sum.numerator != polynomial => polynomial = sum.numerator,
            _ => break,
        }
    }
    polynomial
}

impl Add for Symbolic {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.zip(other, |a, b| Self::checked(a.plus(b)))
    }
}

impl Sub for Symbolic {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Symbolic {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.zip(other, |a, b| Self::checked(a.times(b)))
    }
}

impl Div for Symbolic {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.is_zero() {
            return Self(Err(Failure::Undefined));
        }
        self.zip(other, |a, b| {
            Self::checked(b.reciprocal().and_then(|inverse| a.times(inverse)))
        })
    }
}

impl Neg for Symbolic {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.map(Fraction::negated))
    }
}

impl Scalar for Symbolic {
    const COST: u64 = 300;

    fn constant(constant: &Constant) -> Self {
        match Real::constant(constant) {
            Real::Exact(value) => value.into(),
            Real::Enclosed(Interval::PI) => Self::integer(-1).apply(Function::Acos),
            Real::Enclosed(_) => Self(Err(Failure::TooLarge)),
        }
    }

    fn integer(value: i32) -> Self {
        Self::of(RBig::from(value))
    }

    fn apply(self, function: Function) -> Self {
        self.and_then(|argument| {
            Self::folded([&argument], |[value]| value.apply(function)).unwrap_or_else(|| {
                match function {
                    Function::Exp => exponential(argument),
                    Function::Moment(degree) if argument.as_number().is_some() => {
                        moment_by_parts(degree, Self::of(argument))
                    }
                    Function::Sqrt => power(argument, (RBig::ONE / RBig::from(2)).into()),
                    Function::Ln if let Some(sum) = logarithm_of_exponentials(&argument) => sum,
                    Function::Sin | Function::Cos if let Some(turns) = quarter_turns(&argument) => {
                        Self::integer(
                            [0, 1, 0, -1][(turns + usize::from(function == Function::Cos)) % 4],
                        )
                    }
                    _ => Self::atom(Application::Function(function, argument)),
                }
            })
        })
    }

    fn pow(self, exponent: Self) -> Self {
        self.zip(exponent, |base, exponent| {
            Self::folded([&base, &exponent], |[base, exponent]| base.pow(exponent))
                .unwrap_or_else(|| power(base, exponent))
        })
    }

    fn maximum(self, other: Self) -> Self {
        self.zip(other, |a, b| {
            match Self::folded([&a, &b], |[a, b]| a.maximum(b)) {
                Some(larger) => larger,
                None if a == b => Self::of(a),
                None => Self::atom(Application::Maximum(a.clone().min(b.clone()), a.max(b))),
            }
        })
    }

    /// As a product it would lose the places where only the value is undefined.
    fn gate(self, value: Self) -> Self {
        match self.0.as_ref().ok().and_then(Fraction::as_number) {
            Some(number) if number.is_zero() => self,
            Some(_) => self * value,
            None => Self(Err(Failure::TooLarge)),
        }
    }

    fn is_zero(&self) -> bool {
        self.0
            .as_ref()
            .is_ok_and(|fraction| fraction.numerator.is_zero())
    }
}
