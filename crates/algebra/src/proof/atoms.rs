//! Writes each function as a rational expression in further unknowns, so that the laws of
//! exponentials, logarithms and roots become plain algebra, and lists the standard facts about it.

use super::factored::{Factor, Factored, number_of, variable};
use super::facts::Facts;
use super::table::{Axiom, Literal, Node, Role};
use super::term::Operation;
use crate::polynomial::Polynomial;
use crate::sign_set::Signs;
use dashu_int::UBig;
use dashu_ratio::RBig;
use lagcheck_models::{Function, Interval, Rational, Real};
use std::collections::BTreeMap;

/// A fraction with larger terms is part of an atom's argument, and no exponent of the atom.
const MAX_EXPONENT: i32 = 64;
/// Numbers are split into their primes below this.
const PRIMES_BELOW: u32 = 100;

/// An enclosure is widened by up to this share, so that its ends are short fractions.
const MARGIN: f64 = 1e-12;

/// The least common denominator with which each argument of an exponential, or base of a root, has been seen.
pub(super) type Denominators = BTreeMap<(bool, Factored), i32>;

pub(super) struct Atoms<'a> {
    pub(super) facts: &'a Facts,
    pub(super) denominators: &'a mut Denominators,
}

fn small(value: &RBig) -> Option<[i32; 2]> {
    let terms = [
        i32::try_from(value.numerator()).ok()?,
        i32::try_from(value.denominator()).ok()?,
    ];
    terms
        .iter()
        .all(|term| term.unsigned_abs() <= MAX_EXPONENT as u32)
        .then_some(terms)
}

fn lone(factor: &Factor) -> Factored {
    (&**factor).into()
}

/// Whole numbers with exponents, whose product is the size of a fraction that is not zero.
fn primes(value: &RBig) -> Vec<(Factored, i32)> {
    let mut found = Vec::new();
    let top = value.numerator().clone().into_parts().1;
    for (mut rest, exponent) in [(top, 1), (value.denominator().clone(), -1)] {
        for prime in 2..PRIMES_BELOW {
            let mut count = 0;
            while &rest % prime == 0 {
                (rest, count) = (rest / prime, count + exponent);
            }
            found.extend((count != 0).then(|| (RBig::from(prime).into(), count)));
        }
        found.extend((rest != UBig::ONE).then(|| (RBig::from(rest).into(), exponent)));
    }
    found
}

impl Atoms<'_> {
    fn atom(&self, role: Role, signs: Signs) -> Factored {
        let mut table = self.facts.table.borrow_mut();
        let known = table
            .unknowns
            .iter()
            .position(|unknown| unknown.role == role);
        (&variable(known.unwrap_or_else(|| table.unknown(role, signs)))).into()
    }

    /// What a value stands for, if it is one unknown.
    fn role(&self, value: &Factored) -> Option<Role> {
        let (factor, _) = value
            .factors
            .first_key_value()
            .filter(|(factor, _)| *value == lone(factor))?;
        Some(
            self.facts.table.borrow().unknowns[number_of(factor.as_atom()?)]
                .role
                .clone(),
        )
    }

    /// The exponent of the atom, and the denominator that the atom takes in.
    fn shares(&mut self, key: (bool, Factored), [top, bottom]: [i32; 2]) -> [i32; 2] {
        let common = self.denominators.entry(key).or_insert(1);
        match (1..=bottom)
            .map(|times| times * *common)
            .find(|multiple| multiple % bottom == 0)
        {
            Some(least) if least <= MAX_EXPONENT => {
                *common = least;
                [top * (least / bottom), least]
            }
            _ => [top, bottom],
        }
    }

    fn exponential(&mut self, argument: &Factored) -> Option<Factored> {
        let (below, mut product) = (argument.denominator(), Factored::from(RBig::ONE));
        for (monomial, coefficient) in argument.numerator()?.terms() {
            let part =
                Factored::from(&Polynomial::term(monomial.clone(), RBig::ONE)).over(&below)?;
            let factor = match (small(coefficient), self.role(&part)) {
                (Some(_), Some(Role::Logarithm(base)))
                    if self.facts.evident_signs(&base) == Signs::POSITIVE =>
                {
                    self.positive_power(&base, coefficient)?
                }
                (Some(fraction), _) => {
                    let [exponent, denominator] = self.shares((true, part.clone()), fraction);
                    self.atom(
                        Role::Exponential(part.over(&RBig::from(denominator).into())?),
                        Signs::POSITIVE,
                    )
                    .power(exponent)?
                }
                (None, _) => {
                    let sign = if *coefficient < RBig::ZERO { -1 } else { 1 };
                    self.atom(
                        Role::Exponential(part.times(&(coefficient * RBig::from(sign)).into())?),
                        Signs::POSITIVE,
                    )
                    .power(sign)?
                }
            };
            product = product.times(&factor)?;
        }
        Some(product)
    }

    /// The factors of a value that is not zero, and of its scale, but not its sign.
    fn parts(value: &Factored) -> Option<impl Iterator<Item = (Factored, i32)>> {
        let factors = value
            .factors
            .iter()
            .map(|(factor, exponent)| (lone(factor), *exponent));
        (!value.is_zero()).then(|| primes(&value.scale).into_iter().chain(factors))
    }

    /// The logarithm of the absolute value.
    fn logarithm(&mut self, argument: &Factored) -> Option<Factored> {
        let mut sum = Factored::from(RBig::ZERO);
        for (part, exponent) in Self::parts(argument)? {
            let own = match self.role(&part) {
                Some(Role::Exponential(inner)) => inner,
                Some(Role::Root(base, degree)) => {
                    self.logarithm(&base)?.over(&RBig::from(degree).into())?
                }
                _ => self.atom(Role::Logarithm(part), Signs::ANY),
            };
            sum = sum.plus(&own.times(&RBig::from(exponent).into())?)?;
        }
        Some(sum)
    }

    /// A power of a whole number or of one factor, which is positive.
    fn positive_power(&mut self, base: &Factored, exponent: &RBig) -> Option<Factored> {
        if exponent.is_int() {
            return base.power(small(exponent)?[0]);
        }
        if let Some(Role::Exponential(inner)) = self.role(base) {
            return self.exponential(&inner.times(&exponent.clone().into())?);
        }
        let [top, degree] = self.shares((false, base.clone()), small(exponent)?);
        let root = self.atom(Role::Root(base.clone(), degree), Signs::POSITIVE);
        base.power(top.div_euclid(degree))?
            .times(&root.power(top.rem_euclid(degree))?)
    }

    /// A power, with a fraction for exponent, of a base that is not negative. The factors whose signs
    /// are not plain stay under one root.
    fn root(&mut self, base: &Factored, exponent: &RBig) -> Option<Factored> {
        let (mut product, mut rest) = (Factored::from(RBig::ONE), base.clone());
        for (part, times) in Self::parts(base)?
            .filter(|(part, _)| self.facts.evident_signs(part) == Signs::POSITIVE)
            .collect::<Vec<_>>()
        {
            product =
                product.times(&self.positive_power(&part, &(exponent * RBig::from(times)))?)?;
            rest = rest.over(&part.power(times)?)?;
        }
        if rest == RBig::ONE.into() {
            return Some(product);
        }
        let [top, degree] = small(exponent)?;
        product.times(
            &self
                .atom(Role::Root(rest, degree), Signs::NOT_NEGATIVE)
                .power(top)?,
        )
    }

    /// An unknown for the node, shared with any earlier node of the same function and argument.
    fn opaque(&self, node: Node, operation: &Operation<Node>) -> Factored {
        let values =
            |operation: &Operation<Node>| operation.try_map(|operand| self.facts.value(*operand));
        let (own, table) = (values(operation), self.facts.table.borrow());
        let earlier = table
            .unknowns
            .iter()
            .find_map(|unknown| match unknown.role {
                Role::Value(other)
                    if own.is_some()
                        && table.as_operation(other).and_then(|other| values(&other)) == own =>
                {
                    Some(other)
                }
                _ => None,
            });
        drop(table);
        self.atom(Role::Value(earlier.unwrap_or(node)), Signs::ANY)
    }

    fn meaning(&mut self, operation: &Operation<Node>) -> Option<Factored> {
        let facts = self.facts;
        match *operation {
            Operation::Function(Function::Exp, argument) => {
                self.exponential(&facts.value(argument)?)
            }
            Operation::Function(Function::Ln, argument) => self.logarithm(&facts.value(argument)?),
            Operation::Power(base, exponent) => {
                let (number, base) = (facts.table.borrow().as_number(exponent), facts.value(base)?);
                match number.filter(|number| small(number).is_some()) {
                    Some(number) if base.is_zero() && number > RBig::ZERO => Some(base),
                    Some(number) => self.root(&base, &number),
                    // A fraction of large terms allows a base of zero, which has no logarithm.
                    None if facts.table.borrow().as_number(exponent).is_some()
                        && facts.evident_signs(&base) != Signs::POSITIVE =>
                    {
                        None
                    }
                    None => {
                        let logarithm = self.logarithm(&base)?;
                        self.exponential(&logarithm.times(&facts.value(exponent)?)?)
                    }
                }
            }
            _ => None,
        }
    }

    /// Gives each function among the nodes so far its meaning and its standard facts.
    pub(super) fn introduce(&mut self) {
        let count = self.facts.table.borrow().entries.len();
        for node in 0..count {
            let operation = self.facts.table.borrow().as_operation(node);
            if let Some(
                operation @ (Operation::Function(..)
                | Operation::Power(..)
                | Operation::Maximum(..)),
            ) = operation
            {
                let meaning = self
                    .meaning(&operation)
                    .unwrap_or_else(|| self.opaque(node, &operation));
                self.facts
                    .table
                    .borrow_mut()
                    .meanings
                    .insert(node, meaning.clone());
                self.state_roots(node, &meaning);
                self.state_standard_facts(node, &operation);
                self.state_enclosure(node);
            }
        }
    }

    fn state(&self, about: Node, premise: Option<Literal>, conclusion: Literal) {
        self.facts.table.borrow_mut().axioms.push(Axiom {
            about: Some(about),
            premise,
            conclusion,
        });
    }

    /// That each root in a meaning, raised to its degree, is its base.
    fn state_roots(&self, node: Node, meaning: &Factored) -> Option<()> {
        for unknown in meaning.unknowns() {
            let own = self.facts.table.borrow().unknowns[unknown].clone();
            let is_own = matches!(
                self.facts.table.borrow().as_operation(node),
                Some(Operation::Power(..))
            );
            if let Role::Root(base, degree) = own.role
                && (own.signs == Signs::POSITIVE
                    || is_own && meaning.factors.contains_key(&variable(unknown)))
            {
                let equation = Factored::from(&variable(unknown))
                    .power(degree)?
                    .minus(&base)?
                    .numerator()?;
                let equation = self.facts.table.borrow_mut().polynomial(equation);
                self.state(node, None, (equation, Signs::ZERO));
            }
        }
        Some(())
    }

    fn state_standard_facts(&self, node: Node, operation: &Operation<Node>) {
        let apply = |operation| self.facts.table.borrow_mut().operation(operation);
        let minus = |a, b| self.facts.table.borrow_mut().difference(a, b);
        let (times, one) = (
            |a, b| apply(Operation::Multiply(a, b)),
            self.facts.table.borrow_mut().number(1),
        );
        // A function lies on one side of a tangent, and touches it only where `away` is zero.
        let tangents = |away: Node, gaps: [Node; 2]| {
            for gap in gaps {
                self.state(node, Some((away, Signs::NOT_ZERO)), (gap, Signs::POSITIVE));
                self.state(node, None, (gap, Signs::NOT_NEGATIVE));
            }
        };
        let same_sign = |from: Node, to: Node| {
            for signs in [
                Signs::POSITIVE,
                Signs::NEGATIVE,
                Signs::NOT_NEGATIVE,
                Signs::NOT_POSITIVE,
            ] {
                self.state(node, Some((from, signs)), (to, signs));
            }
        };
        let within_one = |signs| {
            [minus(one, node), apply(Operation::Add(one, node))]
                .map(|gap| self.state(node, None, (gap, signs)))
        };
        match *operation {
            Operation::Function(Function::Exp, x) => {
                same_sign(x, minus(node, one));
                tangents(
                    x,
                    [
                        minus(minus(node, one), x),
                        minus(one, times(node, minus(one, x))),
                    ],
                );
            }
            Operation::Function(Function::Ln, u) => {
                let away = minus(u, one);
                same_sign(away, node);
                tangents(away, [minus(away, node), minus(times(u, node), away)]);
            }
            Operation::Function(Function::Tanh, x) => {
                same_sign(x, node);
                within_one(Signs::POSITIVE);
            }
            Operation::Function(Function::Sinh | Function::Atan, x) => same_sign(x, node),
            Operation::Function(Function::Cosh, _) => {
                self.state(node, None, (minus(node, one), Signs::NOT_NEGATIVE))
            }
            Operation::Function(function @ (Function::Sin | Function::Cos), x) => {
                within_one(Signs::NOT_NEGATIVE);
                let other = apply(Operation::Function(
                    if function == Function::Sin {
                        Function::Cos
                    } else {
                        Function::Sin
                    },
                    x,
                ));
                if other < node {
                    self.state(
                        node,
                        None,
                        (
                            minus(minus(one, times(node, node)), times(other, other)),
                            Signs::ZERO,
                        ),
                    );
                }
            }
            Operation::Power(base, _) => {
                self.state(node, Some((base, Signs::POSITIVE)), (node, Signs::POSITIVE))
            }
            Operation::Maximum(a, b) => {
                for operand in [a, b] {
                    self.state(node, None, (minus(node, operand), Signs::NOT_NEGATIVE));
                }
                self.state(
                    node,
                    Some((minus(a, b), Signs::NOT_NEGATIVE)),
                    (minus(node, a), Signs::ZERO),
                );
                self.state(
                    node,
                    Some((minus(a, b), Signs::NOT_POSITIVE)),
                    (minus(node, b), Signs::ZERO),
                );
            }
            _ => {}
        }
    }

    /// The bounds that interval arithmetic gives a function of numbers.
    fn state_enclosure(&self, node: Node) -> Option<()> {
        let table = self.facts.table.borrow();
        let mut values: BTreeMap<Node, Interval> = BTreeMap::new();
        for part in table.below(node) {
            let value = match table.as_operation(part) {
                Some(operation) => operation
                    .try_map(|operand| values.get(operand).copied())?
                    .result(),
                None => Real::from(Rational::from_ratio(table.as_number(part)?)).interval(),
            };
            values.insert(part, value);
        }
        drop(table);
        let enclosure = Some(values[&node]).filter(|enclosure| enclosure.is_defined())?;
        for (end, signs) in [
            (enclosure.lo(), Signs::NOT_NEGATIVE),
            (enclosure.hi(), Signs::NOT_POSITIVE),
        ] {
            let outwards = if signs.positive {
                end - MARGIN * end.abs()
            } else {
                end + MARGIN * end.abs()
            };
            let short = Rational::simplest_between(
                &Rational::from_f64(end.min(outwards))?,
                &Rational::from_f64(end.max(outwards))?,
            );
            let end = self.facts.table.borrow_mut().number(short.ratio().clone());
            let gap = self.facts.table.borrow_mut().difference(node, end);
            self.state(node, None, (gap, signs));
        }
        Some(())
    }
}
