//! Writes a polynomial as a sum of parts that are not negative: multiples of hypotheses and of their
//! products, inequalities of the means, and single terms. A linear program finds their weights.

use super::knowledge::{Knowledge, Shown};
use super::simplex;
use crate::polynomial::{Atom, Monomial, Polynomial};
use crate::proof::factored::unknowns;
use crate::proof::kernel::weigh;
use crate::proof::steps::Reason;
use crate::sign_set::Signs;
use dashu_ratio::RBig;
use std::collections::{BTreeMap, BTreeSet};

const MAX_PARTS: usize = 160;
const MAX_NEGATIVE_TERMS: usize = 24;
/// Means of three and four terms are tried only among so many.
const FEW_TERMS: usize = 10;
/// A part's own negative terms get parts of their own this often.
const ROUNDS: usize = 2;
/// A mean's coefficient is rounded down to a multiple of one over this, relative to its size.
const PRECISION: f64 = 720.0;
/// A coefficient that is such a multiple must not be lost to rounding.
const ROUNDING: f64 = 1e-12;
/// For a strict inequality, one over this of each positive term is set aside.
const RESERVE: u32 = 1 << 20;

type Term<'a> = (&'a Monomial, &'a RBig);
type Part = (Polynomial, Reason);

/// The sets of so many terms.
fn subsets<'a>(terms: &[Term<'a>], size: usize) -> Vec<Vec<Term<'a>>> {
    let with_last = |last: usize| {
        subsets(&terms[..last], size - 1)
            .into_iter()
            .map(move |others| [others, vec![terms[last]]].concat())
    };
    if size == 0 {
        vec![Vec::new()]
    } else {
        (0..terms.len()).flat_map(with_last).collect()
    }
}

/// The positive weights with which the exponents of some terms have those of `middle` as their mean.
fn balance(terms: &[Term], middle: &Monomial, atoms: &[Atom]) -> Option<Vec<RBig>> {
    let is_between = |atom: &Atom| {
        let order = |(monomial, _): &Term| monomial.degree(atom).cmp(&middle.degree(atom));
        terms.iter().any(|term| order(term).is_lt()) == terms.iter().any(|term| order(term).is_gt())
    };
    atoms.iter().all(is_between).then_some(())?;
    let column = |monomial: &Monomial| {
        atoms
            .iter()
            .map(|atom| monomial.degree(atom))
            .chain([1])
            .map(RBig::from)
            .collect::<Vec<_>>()
    };
    let columns: Vec<_> = terms.iter().map(|(monomial, _)| column(monomial)).collect();
    simplex::weights(&columns, &column(middle)).filter(|weights| !weights.contains(&RBig::ZERO))
}

/// The means that outweigh a term: one that is tight where every unknown is 1, and one that uses its terms up.
fn means(polynomial: &Polynomial, middle: &Monomial) -> Vec<Part> {
    let positive: Vec<Term> = polynomial
        .terms()
        .filter(|(_, value)| **value > RBig::ZERO)
        .collect();
    let atoms: Vec<Atom> = unknowns(polynomial)
        .into_iter()
        .map(Atom::Unknown)
        .collect();
    let mut parts = Vec::new();
    for terms in (2..=if positive.len() <= FEW_TERMS { 4 } else { 2 })
        .flat_map(|size| subsets(&positive, size))
    {
        let Some(weights) = balance(&terms, middle, &atoms) else {
            continue;
        };
        let own: Vec<RBig> = terms.iter().map(|(_, value)| (*value).clone()).collect();
        let shares = own.iter().zip(&weights).map(|(value, weight)| {
            libm::pow((value / weight).to_f64().value(), weight.to_f64().value())
        });
        let size: f64 = shares.product();
        let unit = PRECISION / libm::exp10(libm::floor(libm::log10(size)));
        let rounded = RBig::simplest_from_f64(libm::floor(size * unit * (1.0 + ROUNDING)) / unit);
        for (coefficients, size) in [(&weights, Some(RBig::ONE)), (&own, rounded)] {
            let others = terms
                .iter()
                .map(|(monomial, _)| (*monomial).clone())
                .zip(coefficients.iter().cloned());
            let mean = size.map(|size| {
                others
                    .chain([(middle.clone(), -size)])
                    .collect::<Polynomial>()
            });
            parts.extend(
                mean.map(|mean| (mean.clone(), Reason::Mean(mean.into(), weights.clone()))),
            );
        }
    }
    parts
}

/// The hypotheses and their products, each as a polynomial that is not negative. An equation gives two.
fn hypotheses(knowledge: &Knowledge) -> Vec<Part> {
    let mut single: Vec<Part> = knowledge
        .inequalities()
        .map(|(polynomial, (_, reason))| (polynomial, reason))
        .collect();
    let pairs = (0..single.len()).flat_map(|first| (0..=first).map(move |second| (first, second)));
    let product = |(first, second): (usize, usize)| {
        let ((one, reason), (other, own)) = (&single[first], &single[second]);
        (one.terms().len() * other.terms().len() <= MAX_PARTS)
            .then(|| Some((one.times(other)?, reason.clone().times(own.clone()))))?
    };
    let products: Vec<Part> = pairs.filter_map(product).collect();
    for (equation, reason) in knowledge.equations() {
        single.extend([
            ((**equation).clone(), reason.clone()),
            ((**equation).clone().negated(), reason.clone().negated()),
        ]);
    }
    [single, products].concat()
}

fn parts(knowledge: &Knowledge, polynomial: &Polynomial) -> Option<Vec<Part>> {
    let (hypotheses, mut parts) = (hypotheses(knowledge), Vec::<Part>::new());
    let mut wanted: BTreeSet<Monomial> = polynomial
        .negative_terms()
        .map(|(monomial, _)| monomial.clone())
        .collect();
    (wanted.len() <= MAX_NEGATIVE_TERMS).then_some(())?;
    for _ in 0..ROUNDS {
        let start = parts.len();
        for monomial in &wanted {
            let mut found = means(polynomial, monomial);
            for (hypothesis, reason) in &hypotheses {
                for (own, _) in hypothesis
                    .negative_terms()
                    .filter(|(own, _)| own.divides(monomial))
                {
                    let multiplier = Polynomial::term(monomial.without(own), RBig::ONE);
                    found.push((
                        hypothesis.times(&multiplier)?,
                        reason.clone().times(Reason::terms(multiplier)),
                    ));
                }
            }
            for part in found {
                let is_new =
                    parts.len() < MAX_PARTS && parts.iter().all(|(other, _)| *other != part.0);
                parts.extend(
                    (is_new
                        && weigh(knowledge.facts, &part.1)
                            .is_some_and(|(_, signs)| !signs.negative))
                    .then_some(part),
                );
            }
        }
        // What a part adds beyond the polynomial's own terms must be taken away by another.
        let added = parts[start..]
            .iter()
            .flat_map(|(part, _)| part.terms())
            .filter(|(_, value)| **value > RBig::ZERO);
        let is_foreign = |monomial: &&Monomial| polynomial.terms().all(|(own, _)| own != *monomial);
        wanted = added
            .map(|(monomial, _)| monomial)
            .filter(is_foreign)
            .take(MAX_NEGATIVE_TERMS)
            .cloned()
            .collect();
    }
    Some(parts).filter(|parts| !parts.is_empty())
}

/// The parts with their weights, and the terms that are left, if the parts add up to no more than `target`.
fn solve(
    knowledge: &Knowledge,
    polynomial: &Polynomial,
    target: &Polynomial,
    parts: &[Part],
) -> Option<Shown> {
    let monomials: BTreeSet<&Monomial> = parts
        .iter()
        .flat_map(|(part, _)| part.terms())
        .chain(target.negative_terms())
        .map(|(monomial, _)| monomial)
        .collect();
    let column = |own: &Polynomial| {
        let terms: BTreeMap<_, _> = own.terms().collect();
        monomials
            .iter()
            .map(|monomial| {
                terms
                    .get(monomial)
                    .map_or(RBig::ZERO, |value| (*value).clone())
            })
            .collect::<Vec<_>>()
    };
    let single = monomials
        .iter()
        .map(|monomial| Polynomial::term((*monomial).clone(), RBig::ONE));
    let spare = single
        .filter(|term| !knowledge.facts.term_signs(term).negative)
        .map(|term| column(&term));
    let columns: Vec<_> = spare
        .chain(parts.iter().map(|(part, _)| column(part)))
        .collect();
    let weights = simplex::weights(&columns, &column(target))?;
    let (mut rest, mut reasons) = (polynomial.clone(), Vec::new());
    for ((part, reason), weight) in parts
        .iter()
        .zip(&weights[columns.len() - parts.len()..])
        .filter(|(_, weight)| !weight.is_zero())
    {
        rest = rest.plus(part.times(&(-weight).into())?)?;
        reasons.push(reason.clone().times(Reason::terms(weight.clone())));
    }
    reasons.push(Reason::terms(rest));
    let reason = Reason::Sum(reasons.into());
    Some((weigh(knowledge.facts, &reason)?.1, reason))
}

pub(super) fn find(
    knowledge: &Knowledge,
    polynomial: &Polynomial,
    is_strict: bool,
) -> Option<Shown> {
    let parts = parts(knowledge, polynomial)?;
    let wanted = Signs::above_zero(is_strict);
    let shown = solve(knowledge, polynomial, polynomial, &parts)?;
    if shown.0.is_within(wanted) {
        return Some(shown);
    }
    let kept = RBig::ONE - RBig::ONE / RBig::from(RESERVE);
    let lessened = polynomial.terms().map(|(monomial, value)| {
        (
            monomial.clone(),
            if *value > RBig::ZERO {
                value * &kept
            } else {
                value.clone()
            },
        )
    });
    solve(knowledge, polynomial, &lessened.collect(), &parts)
        .filter(|(signs, _)| signs.is_within(wanted))
}
