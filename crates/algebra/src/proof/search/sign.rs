//! Shows the sign of a polynomial without a change of unknowns.

use super::absorb::is_root;
use super::combination;
use super::knowledge::{Knowledge, Shown};
use super::probes::Probes;
use crate::allowance::pay;
use crate::polynomial::{Atom, Monomial, Polynomial};
use crate::proof::factored::{Factor, Factored, unknowns, variable};
use crate::proof::facts::whole_power;
use crate::proof::steps::Reason;
use crate::sign_set::Signs;
use dashu_ratio::RBig;
use std::cell::OnceCell;

/// Only a polynomial of up to so many terms is taken apart in search of squares.
const MAX_TERMS: usize = 400;
/// Roots within roots are squared away up to this depth.
const MAX_SQUARINGS: u8 = 3;

pub(super) struct Signer<'a> {
    pub(super) knowledge: Knowledge<'a>,
    probes: OnceCell<Probes>,
    squarings: u8,
}

fn is_enough(signs: Signs, is_strict: bool) -> bool {
    signs.is_within(Signs::above_zero(is_strict))
}

fn power_of(unknown: usize, exponent: usize) -> Polynomial {
    Polynomial::term(
        Monomial::power(Atom::Unknown(unknown), exponent as u32),
        RBig::ONE,
    )
}

/// The factors of the first and last coefficient in each unknown, among which are those of the polynomial that lack one.
pub(in crate::proof) fn likely_factors(polynomial: &Polynomial) -> Vec<Factor> {
    let ends = unknowns(polynomial).into_iter().flat_map(|unknown| {
        let mut all = polynomial.coefficients(unknown);
        [all.pop(), all.into_iter().next()]
    });
    ends.flatten()
        .flat_map(|end| Factored::from(&end).factors.into_keys())
        .collect()
}

impl<'a> Signer<'a> {
    pub(super) fn new(knowledge: Knowledge<'a>) -> Self {
        Self {
            knowledge,
            probes: OnceCell::new(),
            squarings: 0,
        }
    }

    pub(super) fn may_be(&self, value: &Factored, wanted: Signs) -> bool {
        self.probes
            .get_or_init(|| Probes::new(&self.knowledge))
            .allow(value, wanted)
    }

    /// An expression for the value that shows it to have one of the wanted signs. `depth` is how many
    /// times over a polynomial may be taken apart.
    pub(super) fn show(&mut self, value: &Factored, wanted: Signs, depth: u8) -> Option<Shown> {
        pay(1, 0)?;
        let is_done = |signer: &Self| {
            Some(signer.knowledge.of_value(value)).filter(|(signs, _)| signs.is_within(wanted))
        };
        if let Some(shown) = is_done(self) {
            return Some(shown);
        } else if !self.may_be(value, wanted) {
            return None;
        }
        let mut factors: Vec<_> = value.factors.iter().collect();
        factors.sort_by_key(|(factor, _)| factor.terms().len());
        for (factor, exponent) in factors {
            let known = self.knowledge.of_factor(factor).0;
            let is_strict = known.zero && !wanted.zero;
            let found = match wanted {
                Signs::ZERO if *exponent > 0 => self.vanishes(factor),
                Signs::ZERO => None,
                _ if is_strict || (known.is_mixed() && exponent % 2 != 0 && !wanted.is_mixed()) => {
                    self.either_sign(factor, is_strict, depth)
                }
                _ => None,
            };
            if let Some(found) = found {
                self.knowledge.record(factor, found);
            }
        }
        is_done(self)
    }

    fn vanishes(&mut self, factor: &Factor) -> Option<Shown> {
        match self.knowledge.of_polynomial(factor) {
            shown @ (Signs::ZERO, _) => Some(shown),
            _ => self.by_remainder(factor, Signs::ZERO, 0),
        }
    }

    /// The signs of a polynomial, if it has just one, or one and zero.
    fn either_sign(
        &mut self,
        polynomial: &Polynomial,
        is_strict: bool,
        depth: u8,
    ) -> Option<Shown> {
        self.positive(polynomial, is_strict, depth).or_else(|| {
            let (signs, reason) = self.positive(&polynomial.clone().negated(), is_strict, depth)?;
            Some((signs.negated(), reason.negated()))
        })
    }

    /// Shows a polynomial to be positive, or unless `is_strict` not to be negative.
    fn positive(&mut self, polynomial: &Polynomial, is_strict: bool, depth: u8) -> Option<Shown> {
        let wanted = Signs::above_zero(is_strict);
        pay(polynomial.terms().len(), 0)?;
        let by_terms = self.knowledge.facts.term_signs(polynomial);
        if by_terms.is_within(wanted) {
            return Some((by_terms, Reason::terms(polynomial.clone())));
        } else if !self.may_be(&polynomial.into(), wanted) {
            return None;
        }
        let value = self.knowledge.split(polynomial)?;
        if value.factors.values().sum::<i32>() != 1 {
            return self.show(&value, wanted, depth);
        }
        let direct =
            Some(self.knowledge.of_value(&value)).filter(|(signs, _)| signs.is_within(wanted));
        let found = direct
            .or_else(|| self.by_remainder(polynomial, wanted, depth))
            .or_else(|| self.by_conjugate(polynomial, is_strict, depth));
        let deeper = depth
            .checked_sub(1)
            .filter(|_| found.is_none() && polynomial.terms().len() <= MAX_TERMS);
        found
            .or_else(|| self.by_coefficients(polynomial, is_strict, deeper?))
            .or_else(|| self.by_square(polynomial, is_strict, deeper?))
            .or_else(|| {
                deeper.and_then(|_| combination::find(&self.knowledge, polynomial, is_strict))
            })
            .or_else(|| self.by_common_factor(polynomial, wanted, deeper?))
    }

    /// The equations that could not be solved, each with the unknown whose powers it lowers.
    fn relations(&self) -> Vec<(usize, Factor, Reason)> {
        let relation = |(equation, reason): (&Factor, &Reason)| {
            let has_leader = |unknown: &usize| {
                equation
                    .coefficients(*unknown)
                    .last()
                    .is_some_and(|leading| !self.knowledge.of_polynomial(leading).0.zero)
            };
            let rank = |unknown: &usize| {
                let is_radical =
                    is_root(self.knowledge.facts, *unknown) && equation.degree(*unknown) > 1;
                let powers = equation
                    .coefficients(*unknown)
                    .into_iter()
                    .filter(|part| !part.is_zero());
                (is_radical, is_radical && powers.count() == 2, *unknown)
            };
            Some((
                unknowns(equation)
                    .into_iter()
                    .filter(has_leader)
                    .max_by_key(rank)?,
                equation.clone(),
                reason.clone(),
            ))
        };
        let mut relations: Vec<_> = self.knowledge.equations().filter_map(relation).collect();
        relations.sort_by_key(|(unknown, ..)| std::cmp::Reverse(*unknown));
        relations
    }

    /// Divides by an equation, and looks at the remainder.
    fn by_remainder(&mut self, polynomial: &Polynomial, wanted: Signs, depth: u8) -> Option<Shown> {
        let (unknown, equation, zero) =
            self.relations()
                .into_iter()
                .find(|(unknown, equation, _)| {
                    polynomial.degree(*unknown) >= equation.degree(*unknown)
                })?;
        let (degree, leading) = (
            equation.degree(unknown),
            equation.coefficients(unknown).pop()?,
        );
        // The leading coefficient to the power `rounds`, times the polynomial, is `quotient*equation + rest`.
        let (mut rest, mut quotient, mut rounds) = (polynomial.clone(), Polynomial::default(), 0);
        while rest.degree(unknown) >= degree {
            let mut next = rest
                .coefficients(unknown)
                .pop()?
                .times(&power_of(unknown, (rest.degree(unknown) - degree) as usize))?;
            match next.divided_by(&leading) {
                Some(exact) => next = exact,
                None => {
                    (rest, quotient, rounds) =
                        (rest.times(&leading)?, quotient.times(&leading)?, rounds + 1)
                }
            }
            (rest, quotient) = (
                rest.plus(next.times(&equation)?.negated())?,
                quotient.plus(next)?,
            );
        }
        let (scale, divisor) = self.knowledge.of_polynomial(&leading);
        let scale = whole_power(scale, -rounds);
        (wanted == Signs::ZERO || !scale.is_mixed()).then_some(())?;
        let (signs, reason) = self.show(&(&rest).into(), wanted.times(scale), depth)?;
        Some((
            signs.times(scale),
            Reason::terms(quotient)
                .times(zero)
                .plus(reason)
                .times(divisor.power(-rounds)),
        ))
    }

    /// `p + q*w` for a square root `w`: it is positive if both parts are, or else if the larger is.
    fn by_conjugate(
        &mut self,
        polynomial: &Polynomial,
        is_strict: bool,
        depth: u8,
    ) -> Option<Shown> {
        let is_fit = |(root, equation, _): &(usize, Factor, Reason)| {
            polynomial.degree(*root) == 1 && equation.degree(*root) == 2
        };
        let (root, ..) = self
            .relations()
            .into_iter()
            .find(is_fit)
            .filter(|_| self.squarings < MAX_SQUARINGS)?;
        let [free, rooted] = polynomial.coefficients(root).try_into().ok()?;
        let rooted = rooted.times(&variable(root))?;
        self.squarings += 1;
        let [free_signs, rooted_signs] = [&free, &rooted].map(|part| {
            self.either_sign(part, true, depth)
                .or_else(|| self.either_sign(part, false, depth))
        });
        // Whatever the sign of `p`, `2*r*(p + r) = (p + r)^2 + r^2 - p^2`.
        let outweighing = rooted_signs
            .clone()
            .filter(|(signs, _)| *signs == Signs::POSITIVE && free_signs.is_none())
            .and_then(|(_, root)| {
                let product = rooted.times(&rooted)?.plus(free.times(&free)?.negated())?;
                let (signs, reason) = self.positive(&product, is_strict, depth)?;
                let double = Reason::terms(RBig::from(2)).times(root);
                Some((
                    signs,
                    Reason::terms(polynomial.clone())
                        .power(2)
                        .plus(reason)
                        .times(double.power(-1)),
                ))
            });
        let found = free_signs.zip(rooted_signs).and_then(|(one, other)| {
            let [(larger, high), (smaller, low)] = if one.0.negative {
                [(rooted, other), (free, one)]
            } else {
                [(free, one), (rooted, other)]
            };
            if !low.0.negative {
                return Some((high.0.plus(low.0), high.1.plus(low.1)));
            }
            (high.0.plus(low.0.negated()) == Signs::POSITIVE).then_some(())?;
            let product = larger
                .times(&larger)?
                .plus(smaller.times(&smaller)?.negated())?;
            let (signs, reason) = self.positive(&product, is_strict, depth)?;
            Some((signs, reason.times(high.1.plus(low.1.negated()).power(-1))))
        });
        self.squarings -= 1;
        found
            .or(outweighing)
            .filter(|(signs, _)| is_enough(*signs, is_strict))
    }

    /// The coefficient of each power of one unknown is not negative.
    fn by_coefficients(
        &mut self,
        polynomial: &Polynomial,
        is_strict: bool,
        depth: u8,
    ) -> Option<Shown> {
        let facts = self.knowledge.facts;
        let may_do = |unknown: &usize| {
            let is_sure = |(power, part): (usize, &Polynomial)| {
                part.is_zero()
                    || (!facts.unknown_signs(*unknown).power(power as u32).negative
                        && self.may_be(&part.into(), Signs::NOT_NEGATIVE))
            };
            polynomial
                .coefficients(*unknown)
                .iter()
                .enumerate()
                .all(is_sure)
        };
        // An unknown that no fact is about comes first, so that no fact is torn apart.
        let mut order: Vec<usize> = unknowns(polynomial).into_iter().collect();
        order.sort_by_key(|unknown| {
            self.knowledge
                .known
                .keys()
                .any(|factor| factor.degree(*unknown) > 0)
        });
        let unknown = order.into_iter().find(may_do)?;
        let (mut sum, mut parts) = (Signs::ZERO, Vec::new());
        for (power, part) in polynomial
            .coefficients(unknown)
            .iter()
            .enumerate()
            .filter(|(_, part)| !part.is_zero())
        {
            // Each coefficient has fewer unknowns, so this ends without using up the depth.
            let strictly = (is_strict && sum.zero)
                .then(|| self.positive(part, true, depth + 1))
                .flatten();
            let (signs, reason) = strictly.or_else(|| self.positive(part, false, depth + 1))?;
            let power = power_of(unknown, power);
            sum = sum.plus(signs.times(facts.term_signs(&power)));
            parts.push(reason.times(Reason::terms(power)));
        }
        is_enough(sum, is_strict).then(|| (sum, Reason::Sum(parts.into())))
    }

    /// Completes the square in an unknown, or in a power of one: `4*a*p = (2*a*x + b)^2 + 4*a*c - b^2`.
    fn by_square(&mut self, polynomial: &Polynomial, is_strict: bool, depth: u8) -> Option<Shown> {
        unknowns(polynomial).into_iter().find_map(|unknown| {
            let all = polynomial.coefficients(unknown);
            let half = all.len() / 2;
            let is_quadratic = all.len() % 2 == 1
                && all
                    .iter()
                    .enumerate()
                    .all(|(power, part)| power % half == 0 || part.is_zero());
            let [c, b, a] = is_quadratic.then(|| [0, half, 2 * half].map(|power| &all[power]))?;
            let double = a.times(&RBig::from(2).into())?;
            let rest = double
                .times(c)?
                .times(&RBig::from(2).into())?
                .plus(b.times(b)?.negated())?;
            self.may_be(&(&rest).into(), Signs::NOT_NEGATIVE)
                .then_some(())?;
            let (_, leading) = self.positive(a, true, depth)?;
            let base = double.times(&power_of(unknown, half))?.plus(b.clone())?;
            let (own, base) = self.knowledge.of_polynomial(&base);
            let (signs, rest) = self.positive(&rest, is_strict && own.zero, depth)?;
            let below = Reason::terms(RBig::from(4)).times(leading);
            Some((
                signs.plus(own.power(2)),
                base.power(2).plus(rest).times(below.power(-1)),
            ))
        })
    }

    /// Takes out a factor.
    fn by_common_factor(
        &mut self,
        polynomial: &Polynomial,
        wanted: Signs,
        depth: u8,
    ) -> Option<Shown> {
        let candidates = likely_factors(polynomial);
        let value = Factored::split(polynomial, candidates.iter())
            .filter(|value| value.factors.values().sum::<i32>() > 1)?;
        self.show(&value, wanted, depth + 1)
    }
}
