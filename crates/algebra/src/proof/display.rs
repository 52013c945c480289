//! Writes an expression as briefly as it can be found, for a reader.

use super::factored::{Factor, Factored, number_of, variable};
use super::facts::Facts;
use super::formula::Formula;
use super::search::{free_parts, likely_factors};
use super::statement::Statement;
use super::table::{Node, Role, Table};
use super::term::{Operation, Term};
use crate::polynomial::Polynomial;
use crate::sign_set::Signs;
use dashu_int::ops::Gcd;
use dashu_ratio::RBig;
use lagcheck_models::Rational;

/// Nobody reads a sum of more terms, or a function of more characters.
const MAX_TERMS: usize = 16;
const MAX_ARGUMENT: usize = 200;
/// A longer factor is not one that a term was written with.
const MAX_FACTOR_TERMS: usize = 3;

/// An expression as text.
#[derive(Clone, Debug)]
pub struct Simplified {
    pub text: String,
    /// The text of its negative.
    pub negated: String,
    /// Whether it is a product, whose factors are at most short sums.
    pub is_one_term: bool,
}

fn raised(base: String, exponent: u32) -> String {
    if exponent == 1 {
        base
    } else {
        format!("{base}^{exponent}")
    }
}

fn unknown(table: &Table, number: usize) -> Option<String> {
    let inner = |value| product(table, value).filter(|text| text.len() <= MAX_ARGUMENT);
    Some(match &table.unknowns[number].role {
        Role::Given(name) => name.clone(),
        Role::Exponential(argument) => format!("exp({})", inner(argument)?),
        Role::Logarithm(argument)
            if argument
                .factors
                .keys()
                .all(|factor| factor.terms().all(|(_, value)| *value > RBig::ZERO))
                && argument
                    .unknowns()
                    .iter()
                    .all(|own| !table.unknowns[*own].signs.negative) =>
        {
            format!("ln({})", inner(argument)?)
        }
        Role::Logarithm(argument) => format!("ln(abs({}))", inner(argument)?),
        Role::Root(base, 2) => format!("sqrt({})", inner(base)?),
        Role::Root(base, degree) => format!("(({})^(1/{degree}))", inner(base)?),
        Role::Value(node) => written(table, *node)?,
        Role::Slack => return None,
    })
}

/// A function whose arguments are polynomials as they stand.
fn written(table: &Table, node: Node) -> Option<String> {
    let facts = Facts::new(std::rc::Rc::new(table.clone().into()));
    let inner =
        |node: Node| product(table, &facts.value(node)?).filter(|text| text.len() <= MAX_ARGUMENT);
    match table.as_operation(node)? {
        Operation::Function(function, argument) => Some(format!(
            "{}({})",
            format!("{function:?}").to_lowercase(),
            inner(argument)?
        )),
        Operation::Maximum(a, b) => Some(format!("max({}, {})", inner(a)?, inner(b)?)),
        _ => None,
    }
}

/// The positive terms come first.
fn sum(table: &Table, polynomial: &Polynomial) -> Option<String> {
    let (mut terms, mut text): (Vec<_>, _) = (polynomial.terms().collect(), String::new());
    (terms.len() <= MAX_TERMS).then_some(())?;
    terms.sort_by_key(|(monomial, value)| (**value < RBig::ZERO, monomial.is_one()));
    for (monomial, value) in terms {
        let (sign, size) = if *value < RBig::ZERO {
            (" - ", -value)
        } else {
            (" + ", value.clone())
        };
        let powers = monomial
            .factors()
            .rev()
            .map(|(atom, exponent)| Some(raised(unknown(table, number_of(atom))?, exponent)));
        let number = (!size.is_one() || monomial.is_one()).then(|| Some(size.to_string()));
        text += &(sign.to_owned()
            + &number
                .into_iter()
                .chain(powers)
                .collect::<Option<Vec<_>>>()?
                .join("*"));
    }
    Some(
        text.strip_prefix(" + ")
            .map_or_else(|| text.replacen(" - ", "-", 1), str::to_owned),
    )
}

/// What makes a factor's coefficients whole, and most of them positive.
fn tidying(factor: &Factor) -> RBig {
    let common = factor
        .terms()
        .fold(dashu_int::UBig::ONE, |common, (_, value)| {
            value.denominator() / (&common).gcd(value.denominator()) * common
        });
    let negative = factor.negative_terms().count();
    if 2 * negative > factor.terms().len() {
        -RBig::from(common)
    } else {
        common.into()
    }
}

fn product(table: &Table, value: &Factored) -> Option<String> {
    let (mut scale, mut parts) = (value.scale.clone(), Vec::new());
    for (factor, exponent) in &value.factors {
        let multiple = tidying(factor);
        scale *= Factored::from(multiple.clone()).power(-exponent)?.scale;
        parts.push((factor.times(&multiple.into())?, *exponent));
    }
    parts.sort_by_key(|(factor, _)| factor.terms().len());
    // A sum takes in the sign if that costs it nothing, and needs no brackets if it stands alone.
    let is_alone = matches!(parts[..], [(_, 1)]) && (&scale * &scale).is_one();
    let is_even = |factor: &Polynomial| 2 * factor.negative_terms().count() == factor.terms().len();
    if let Some((factor, _)) = parts.iter_mut().find(|(factor, exponent)| {
        scale < RBig::ZERO && exponent % 2 != 0 && (is_alone || is_even(factor))
    }) {
        (*factor, scale) = (factor.clone().negated(), -scale);
    }
    let (sign, size) = if scale < RBig::ZERO {
        ("-", -scale)
    } else {
        ("", scale)
    };
    let side = |number: String, is_above: bool| {
        let own = parts
            .iter()
            .filter(|(_, exponent)| (*exponent > 0) == is_above)
            .map(|(factor, exponent)| {
                let text = sum(table, factor)?;
                Some(raised(
                    if factor.terms().len() > 1 && !is_alone {
                        format!("({text})")
                    } else {
                        text
                    },
                    exponent.unsigned_abs(),
                ))
            });
        (number != "1")
            .then_some(Some(number))
            .into_iter()
            .chain(own)
            .collect::<Option<Vec<_>>>()
    };
    let decimal =
        Some(Rational::from_ratio(size.clone()).to_string()).filter(|text| !text.contains('/'));
    let [top, bottom] = decimal
        .filter(|_| *size.denominator() > 9_u8.into())
        .map_or(
            [size.numerator().to_string(), size.denominator().to_string()],
            |text| [text, "1".to_owned()],
        );
    let (above, below) = (side(top, true)?, side(bottom, false)?);
    let above = if above.is_empty() {
        "1".to_owned()
    } else {
        above.join("*")
    };
    Some(match below.len() {
        0 => format!("{sign}{above}"),
        1 => format!("{sign}{above}/{}", below[0]),
        _ => format!("{sign}{above}/({})", below.join("*")),
    })
}

/// Terms and their symbols, where an exponent counts for little.
fn length(value: &Factored) -> usize {
    let of_factor = |factor: &Factor| {
        factor
            .terms()
            .map(|(monomial, _)| 1 + 2 * monomial.width())
            .sum::<usize>()
    };
    value
        .factors
        .iter()
        .map(|(factor, exponent)| of_factor(factor) + usize::from(*exponent != 1))
        .sum()
}

/// Takes powers of named values out of a product, for as long as that shortens it.
fn with_names(value: Factored, names: &[(Factored, Factored)]) -> Option<Factored> {
    let sums = names.iter().flat_map(|(_, own)| own.factors.keys());
    let mut best = Factored::from(value.scale.clone());
    for (factor, exponent) in &value.factors {
        let candidates = sums
            .clone()
            .cloned()
            .chain(likely_factors(factor))
            .collect::<Vec<_>>();
        best = best.times(&Factored::split(factor, candidates.iter())?.power(*exponent)?)?;
    }
    loop {
        let taken = names.iter().flat_map(|(name, own)| {
            let exponents = own
                .factors
                .iter()
                .filter_map(|(factor, exponent)| Some(best.factors.get(factor)? / exponent));
            exponents.filter_map(|exponent| {
                best.clone()
                    .times(&name.clone().over(own)?.power(exponent)?)
            })
        });
        match taken
            .min_by_key(length)
            .filter(|shorter| length(shorter) < length(&best))
        {
            Some(shorter) => best = shorter,
            None => return Some(best),
        }
    }
}

impl Statement {
    /// The shortest form of an expression that is found by opening one named part after another, from the outside.
    pub fn simplify(&self, term: &Term, named: &[(String, Term)]) -> Option<Simplified> {
        let named: Vec<_> = named.iter().filter(|(_, term)| term.is_usable()).collect();
        let (table, all) = self.tabled(&Formula::each(
            [term]
                .into_iter()
                .chain(named.iter().map(|(_, term)| term))
                .cloned(),
            Signs::ANY,
        ))?;
        let (nodes, used) = (all.literals(), table.below(all.literals()[0].0));
        let is_part = |node: Node| used.contains(&node) && table.as_operation(node).is_some();
        let named: Vec<_> = named
            .into_iter()
            .zip(&nodes[1..])
            .filter(|(_, (node, _))| is_part(*node))
            .map(|(own, _)| own)
            .collect();
        let (mut bare, nodes) = self.with_nodes(
            [term]
                .into_iter()
                .chain(named.iter().map(|(_, term)| term))
                .cloned(),
        )?;
        let mut names: Vec<(Node, usize)> = Vec::new();
        for (node, (name, _)) in nodes[1..].iter().zip(named) {
            if names.iter().all(|(other, _)| other != node) {
                names.push((
                    *node,
                    bare.table
                        .borrow_mut()
                        .unknown(Role::Given(name.clone()), Signs::ANY),
                ));
            }
        }
        names.sort_unstable();
        // What cancels anyway is never opened.
        let idle = free_parts(&bare.table.borrow(), nodes[0], false).unwrap_or_default();
        let idle: Vec<_> = idle
            .into_iter()
            .map(|node| {
                (
                    node,
                    bare.table.borrow_mut().unknown(Role::Slack, Signs::ANY),
                )
            })
            .collect();
        bare.name(&idle);
        let form = |closed: usize| {
            let mut facts = bare.clone();
            facts.name(&names[..closed]);
            let value = Some(facts.value(nodes[0])?).filter(|value| {
                value
                    .factors
                    .keys()
                    .all(|factor| factor.terms().len() <= 4 * MAX_TERMS)
            })?;
            let opened = names[closed..].iter().filter_map(|(node, unknown)| {
                Some(((&variable(*unknown)).into(), facts.value(*node)?))
            });
            // A name for a product is no plainer than the product.
            let sums: Vec<(Factored, Factored)> = opened
                .filter(|(_, own): &(_, Factored)| {
                    own.factors.keys().any(|factor| factor.terms().len() > 1)
                })
                .collect();
            with_names(value, &sums)
                .filter(|form| idle.iter().all(|(_, unknown)| !form.reads(*unknown)))
        };
        let best = (0..=names.len())
            .rev()
            .filter_map(form)
            .min_by_key(length)
            .filter(|best| !best.is_zero())?;
        let table = bare.table.borrow();
        let is_one_term = !matches!(best.factors.iter().collect::<Vec<_>>()[..], [(sum, 1)] if sum.terms().len() > 1)
            && best
                .factors
                .keys()
                .all(|factor| factor.terms().len() <= MAX_FACTOR_TERMS);
        Some(Simplified {
            text: product(&table, &best)?,
            negated: product(&table, &best.clone().negated())?,
            is_one_term,
        })
    }
}
