//! Guesses the solution of some equations. A guess is not trusted: a proof has to show that it is one.

use super::factored::{Factored, number_of};
use super::facts::Facts;
use super::statement::Statement;
use super::table::{Role, Table};
use super::term::{Kind, Term};
use crate::polynomial::Polynomial;
use dashu_ratio::RBig;
use lagcheck_models::{Function, Scalar};
use std::collections::BTreeMap;

fn number(value: RBig) -> Term {
    Term::leaf(Kind::Number(value))
}

/// An expression for each unknown. One that is `wanted` has none, and so has no function of it.
fn unknown_terms(table: &Table, wanted: &[usize]) -> Vec<Term> {
    let mut terms = Vec::new();
    for (index, unknown) in table.unknowns.iter().enumerate() {
        terms.push(match &unknown.role {
            Role::Given(_) if !wanted.contains(&index) => Term::leaf(Kind::Unknown(index)),
            Role::Exponential(argument) => term(&terms, argument).apply(Function::Exp),
            Role::Logarithm(argument) => term(&terms, argument).apply(Function::Ln),
            Role::Root(base, degree) => {
                term(&terms, base).pow(Term::integer(1) / Term::integer(*degree))
            }
            Role::Given(_) | Role::Value(_) | Role::Slack => Term::unusable(),
        });
    }
    terms
}

fn term(unknowns: &[Term], value: &Factored) -> Term {
    let sum = |polynomial: &Polynomial| {
        polynomial
            .terms()
            .fold(Term::integer(0), |sum, (monomial, value)| {
                let powers = monomial.factors().map(|(atom, exponent)| {
                    unknowns[number_of(atom)]
                        .clone()
                        .pow_integer(exponent as i32)
                });
                sum + powers.fold(number(value.clone()), |product, power| product * power)
            })
    };
    value.factors.iter().fold(
        number(value.scale.clone()),
        |product, (factor, exponent)| product * sum(factor).pow_integer(*exponent),
    )
}

/// A factor of an equation that may vanish, and is linear in one of the `open` unknowns: that one, and its value.
/// The best has the fewest open unknowns in its slope, and then in all.
fn simplest_step(
    facts: &Facts,
    equations: &[Factored],
    open: &[usize],
) -> Option<(usize, Factored)> {
    let count = |polynomial: &Polynomial| {
        open.iter()
            .filter(|unknown| polynomial.degree(**unknown) > 0)
            .count()
    };
    let factors = equations.iter().flat_map(|equation| &equation.factors);
    let vanishing =
        factors.filter(|(factor, exponent)| **exponent > 0 && facts.term_signs(factor).zero);
    let steps = vanishing.flat_map(|(factor, _)| {
        open.iter().filter_map(move |unknown| {
            let [rest, slope] = factor.coefficients(*unknown).try_into().ok()?;
            Some(((count(&slope), count(factor)), *unknown, rest, slope))
        })
    });
    let (_, unknown, rest, slope) = steps.min_by_key(|(rank, ..)| *rank)?;
    Some((
        unknown,
        Factored::from(&rest).negated().over(&(&slope).into())?,
    ))
}

impl Statement {
    /// Values of some unknowns at which the expressions may all vanish, if one after another can be solved for linearly.
    pub fn guess_solution(&self, equations: &[Term], wanted: &[Term]) -> Option<Vec<Term>> {
        let (facts, equations) = self.with_nodes(equations.iter().cloned())?;
        let mut equations: Vec<Factored> = equations
            .into_iter()
            .map(|node| facts.value(node))
            .collect::<Option<_>>()?;
        let numbers = wanted.iter().map(|term| {
            if let Kind::Unknown(number) = term.0.kind {
                Some(number)
            } else {
                None
            }
        });
        let numbers: Vec<usize> = numbers.collect::<Option<_>>()?;
        let (mut open, mut solved) = (numbers.clone(), BTreeMap::<usize, Factored>::new());
        while !open.is_empty() {
            let (unknown, value) = simplest_step(&facts, &equations, &open)?;
            for other in equations.iter_mut().chain(solved.values_mut()) {
                *other = other.with(unknown, &value)?;
            }
            open.retain(|other| *other != unknown);
            solved.insert(unknown, value);
        }
        let unknowns = unknown_terms(&facts.table.borrow(), &numbers);
        numbers
            .iter()
            .map(|number| Some(term(&unknowns, &solved[number])).filter(Term::is_usable))
            .collect()
    }
}
