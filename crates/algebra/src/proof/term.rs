//! Expressions as they were built.

use dashu_ratio::RBig;
use lagcheck_models::{Constant, Function, Interval, Rational, Real, Scalar, moment_by_parts};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;

/// Terms are walked recursively.
const MAX_DEPTH: usize = 600;

/// An operation on operands of some type.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Operation<T> {
    Negate(T),
    Add(T, T),
    Multiply(T, T),
    Divide(T, T),
    WholePower(T, i32),
    Power(T, T),
    Function(Function, T),
    Maximum(T, T),
}

impl<T> Operation<T> {
    pub(super) fn operands(&self) -> impl Iterator<Item = &T> {
        let (first, second) = match self {
            Self::Negate(a) | Self::WholePower(a, _) | Self::Function(_, a) => (a, None),
            Self::Add(a, b)
            | Self::Multiply(a, b)
            | Self::Divide(a, b)
            | Self::Power(a, b)
            | Self::Maximum(a, b) => (a, Some(b)),
        };
        [first].into_iter().chain(second)
    }

    pub(super) fn try_map<U>(
        &self,
        mut convert: impl FnMut(&T) -> Option<U>,
    ) -> Option<Operation<U>> {
        Some(match self {
            Self::Negate(a) => Operation::Negate(convert(a)?),
            Self::Add(a, b) => Operation::Add(convert(a)?, convert(b)?),
            Self::Multiply(a, b) => Operation::Multiply(convert(a)?, convert(b)?),
            Self::Divide(a, b) => Operation::Divide(convert(a)?, convert(b)?),
            Self::WholePower(a, exponent) => Operation::WholePower(convert(a)?, *exponent),
            Self::Power(a, b) => Operation::Power(convert(a)?, convert(b)?),
            Self::Function(function, a) => Operation::Function(*function, convert(a)?),
            Self::Maximum(a, b) => Operation::Maximum(convert(a)?, convert(b)?),
        })
    }
}

impl<S: Scalar> Operation<S> {
    pub(super) fn result(self) -> S {
        match self {
            Self::Negate(a) => -a,
            Self::Add(a, b) => a + b,
            Self::Multiply(a, b) => a * b,
            Self::Divide(a, b) => a / b,
            Self::WholePower(a, exponent) => a.pow_integer(exponent),
            Self::Power(a, b) => a.pow(b),
            Self::Function(function, a) => a.apply(function),
            Self::Maximum(a, b) => a.maximum(b),
        }
    }
}

#[derive(Debug)]
pub(super) enum Kind {
    Unknown(usize),
    Number(RBig),
    Operation(Operation<Term>),
    /// It is nested too deeply, or is a number that is not known exactly. No proof can use it.
    Unusable,
}

#[derive(Debug)]
pub(super) struct Inner {
    pub(super) kind: Kind,
    depth: usize,
    /// Whether it is plainly zero wherever it is defined.
    vanishes: bool,
}

/// An expression in numbered unknowns. Nothing is simplified, so it is undefined wherever a part is.
#[derive(Clone, Debug)]
pub struct Term(pub(super) Rc<Inner>);

impl Term {
    pub(super) fn leaf(kind: Kind) -> Self {
        let vanishes = matches!(&kind, Kind::Number(value) if value.is_zero());
        Self(Rc::new(Inner {
            kind,
            depth: 0,
            vanishes,
        }))
    }

    pub fn as_number(&self) -> Option<Rational> {
        match &self.0.kind {
            Kind::Number(value) => Some(Rational::from_ratio(value.clone())),
            _ => None,
        }
    }

    /// If not, no proof can say anything of it.
    pub fn is_usable(&self) -> bool {
        !matches!(self.0.kind, Kind::Unusable)
    }

    pub fn unusable() -> Self {
        Self::leaf(Kind::Unusable)
    }

    /// Whether both are one and the same expression or number.
    pub fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || self
                .as_number()
                .is_some_and(|own| Some(own) == other.as_number())
    }

    fn of(operation: Operation<Self>) -> Self {
        let numbers = operation.try_map(|operand| operand.as_number().map(Real::from));
        if let Some(Real::Exact(value)) = numbers.map(Operation::result) {
            return value.into();
        }
        let depth = 1 + operation
            .operands()
            .map(|operand| operand.0.depth)
            .max()
            .unwrap_or(0);
        let vanishes = match &operation {
            Operation::Negate(a) | Operation::Divide(a, _) | Operation::WholePower(a, 1..) => {
                a.0.vanishes
            }
            Operation::Add(a, b) => a.0.vanishes && b.0.vanishes,
            Operation::Multiply(a, b) => a.0.vanishes || b.0.vanishes,
            _ => false,
        };
        if depth > MAX_DEPTH || !operation.operands().all(Self::is_usable) {
            return Self::unusable();
        }
        Self(Rc::new(Inner {
            kind: Kind::Operation(operation),
            depth,
            vanishes,
        }))
    }
}

impl From<Rational> for Term {
    fn from(value: Rational) -> Self {
        Self::leaf(Kind::Number(value.ratio().clone()))
    }
}

impl From<&Real> for Term {
    fn from(value: &Real) -> Self {
        match value {
            Real::Exact(value) => value.clone().into(),
            Real::Enclosed(_) => Self::unusable(),
        }
    }
}

impl Add for Term {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::of(Operation::Add(self, other))
    }
}

impl Sub for Term {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Term {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::of(Operation::Multiply(self, other))
    }
}

impl Div for Term {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Self::of(Operation::Divide(self, other))
    }
}

impl Neg for Term {
    type Output = Self;
    fn neg(self) -> Self {
        Self::of(Operation::Negate(self))
    }
}

impl Scalar for Term {
    const COST: u64 = 150;

    fn constant(constant: &Constant) -> Self {
        match Real::constant(constant) {
            Real::Enclosed(Interval::PI) => Self::integer(-1).apply(Function::Acos),
            value => (&value).into(),
        }
    }

    fn integer(value: i32) -> Self {
        Self::leaf(Kind::Number(value.into()))
    }

    fn apply(self, function: Function) -> Self {
        match function {
            Function::Abs => self.clone().maximum(-self),
            Function::Moment(degree) if !self.is_zero() => moment_by_parts(degree, self),
            Function::Sqrt => self.pow(Self::integer(1) / Self::integer(2)),
            _ => Self::of(Operation::Function(function, self)),
        }
    }

    fn pow(self, exponent: Self) -> Self {
        match exponent.as_number().and_then(|number| number.to_i32()) {
            Some(whole) => self.pow_integer(whole),
            None => Self::of(Operation::Power(self, exponent)),
        }
    }

    fn pow_integer(self, exponent: i32) -> Self {
        Self::of(Operation::WholePower(self, exponent))
    }

    fn maximum(self, other: Self) -> Self {
        Self::of(Operation::Maximum(self, other))
    }

    /// As a product in a hypothesis, it would assume that the value is defined.
    fn gate(self, value: Self) -> Self {
        match self.as_number() {
            Some(_) if self.is_zero() => self,
            Some(_) => self * value,
            None => Self::unusable(),
        }
    }

    fn is_zero(&self) -> bool {
        self.0.vanishes
    }
}
