//! What to try when a sign does not show: a standard fact, another change of unknowns, or a split into cases.

use super::absorb::{Plan, plans};
use super::knowledge::Knowledge;
use crate::polynomial::Polynomial;
use crate::proof::factored::{Factored, unknowns, variable};
use crate::proof::facts::Facts;
use crate::proof::table::{Axiom, Node};
use crate::proof::term::Operation;
use crate::sign_set::Signs;
use dashu_ratio::RBig;
use std::collections::BTreeSet;

/// The domain is cut up only where there are no more unknowns and terms than these.
const MAX_CUT_UNKNOWNS: usize = 4;
const MAX_CUT_TERMS: usize = 80;
const MAX_PLANS: usize = 3;

pub(super) const THREE_WAYS: [Signs; 3] = [Signs::POSITIVE, Signs::NEGATIVE, Signs::ZERO];

pub(super) enum Move {
    Axioms(Vec<usize>),
    Change(Plan),
    Split(Polynomial),
}

/// The unknowns of a value, and of the facts that bear on it.
pub(super) fn involved(knowledge: &Knowledge, value: &Factored) -> BTreeSet<usize> {
    let mut found = value.unknowns();
    let facts = knowledge
        .known
        .keys()
        .map(|factor| unknowns(factor))
        .chain(knowledge.tangled.iter().map(|(value, ..)| value.unknowns()));
    let facts: Vec<_> = facts.collect();
    while let Some(further) = facts
        .iter()
        .find(|own| !own.is_disjoint(&found) && !own.is_subset(&found))
    {
        found.extend(further);
    }
    found
}

fn is_involved(facts: &Facts, node: Node, involved: &BTreeSet<usize>) -> bool {
    facts
        .value(node)
        .is_some_and(|value| !value.unknowns().is_disjoint(involved))
}

fn is_maximum(facts: &Facts, node: Node) -> bool {
    matches!(
        facts.table.borrow().as_operation(node),
        Some(Operation::Maximum(..))
    ) && facts.signs(node).is_some()
}

/// The difference of the operands of a maximum that is not yet resolved.
pub(super) fn open_maximum(facts: &Facts, involved: &BTreeSet<usize>) -> Option<Node> {
    let table = facts.table.borrow();
    table.axioms.iter().find_map(|axiom| {
        let (node, (difference, _)) = axiom.about.zip(axiom.premise)?;
        (is_maximum(facts, node)
            && facts.signs(difference)?.is_mixed()
            && is_involved(facts, node, involved))
        .then_some(difference)
    })
}

/// The standard facts that bound the maxima, if there are several and none is resolved.
pub(super) fn bounds_of_maxima(facts: &Facts) -> Vec<usize> {
    let table = facts.table.borrow();
    let (bounds, choices): (Vec<usize>, Vec<usize>) = (0..table.axioms.len())
        .filter(|index| {
            table.axioms[*index]
                .about
                .is_some_and(|node| is_maximum(facts, node))
        })
        .partition(|index| table.axioms[*index].premise.is_none());
    let is_resolved = choices
        .iter()
        .any(|index| facts.holds(table.axioms[*index].conclusion));
    if bounds.len() > 2 && !is_resolved {
        bounds
    } else {
        Vec::new()
    }
}

/// Each standard fact from number `first` about a function that is involved, and then all the bounds together.
pub(super) fn axioms(facts: &Facts, involved: &BTreeSet<usize>, first: usize) -> Vec<Move> {
    let all: Vec<Axiom> = facts.table.borrow().axioms.clone();
    let is_useful = |index: &usize| {
        let Axiom {
            about, conclusion, ..
        } = all[*index];
        !facts.holds(conclusion) && is_involved(facts, about.unwrap_or(conclusion.0), involved)
    };
    let (bounds, standard): (Vec<usize>, Vec<usize>) = (0..all.len())
        .filter(|index| *index >= first || all[*index].about.is_none())
        .filter(is_useful)
        .partition(|index| all[*index].about.is_none());
    let moves = standard
        .into_iter()
        .map(|index| vec![index])
        .chain(Some(bounds).filter(|bounds| !bounds.is_empty()));
    moves.map(Move::Axioms).collect()
}

/// The moves that bring a fact into play which no change could absorb.
pub(super) fn for_facts(
    knowledge: &Knowledge,
    value: &Factored,
    involved: &BTreeSet<usize>,
    is_strict: bool,
) -> Vec<Move> {
    let facts = knowledge.facts;
    let is_open = |polynomial: &Polynomial| {
        !knowledge.of_polynomial(polynomial).0.is_strict()
            && !unknowns(polynomial).is_disjoint(involved)
    };
    let mut splits: Vec<Polynomial> = Vec::new();
    for (tangled, ..) in &knowledge.tangled {
        splits.extend(
            tangled
                .factors
                .keys()
                .find(|factor| is_open(factor))
                .map(|factor| (**factor).clone()),
        );
    }
    let unequal = knowledge
        .known
        .iter()
        .filter(|(factor, (signs, _))| signs.is_mixed() && is_open(factor));
    splits.extend(unequal.map(|(factor, _)| (**factor).clone()));
    // An unknown that may be zero stands in the way of a strict sign, and of a ratio.
    let is_bounded = |unknown: usize| {
        knowledge
            .known
            .keys()
            .any(|factor| factor.degree(unknown) == 1)
    };
    let on_edge = involved.iter().find(|unknown| {
        facts.unknown_signs(**unknown) == Signs::NOT_NEGATIVE
            && (is_strict || is_bounded(**unknown))
    });
    splits.extend(on_edge.map(|unknown| variable(*unknown)));
    for (factor, _) in knowledge
        .known
        .iter()
        .filter(|(_, (signs, _))| !signs.is_mixed())
    {
        let slopes = unknowns(factor)
            .into_iter()
            .filter(|unknown| factor.degree(*unknown) == 1)
            .filter_map(|unknown| factor.coefficients(unknown).pop());
        splits.extend(
            slopes
                .filter(is_open)
                .min_by_key(|slope| slope.terms().len()),
        );
    }
    let open: Vec<_> = value
        .factors
        .iter()
        .filter(|(factor, exponent)| *exponent % 2 != 0 && knowledge.of_factor(factor).0.is_mixed())
        .collect();
    splits.extend(
        open.iter()
            .min_by_key(|(factor, _)| factor.terms().len())
            .filter(|_| open.len() > 1)
            .map(|(factor, _)| (***factor).clone()),
    );
    let changes = plans(knowledge, false)
        .into_iter()
        .take(MAX_PLANS)
        .map(Move::Change);
    splits.into_iter().map(Move::Split).chain(changes).collect()
}

fn negative_count(value: &Factored) -> usize {
    let of_factor = |factor: &Polynomial| {
        let negative = factor.negative_terms().count();
        negative.min(factor.terms().len() - negative)
    };
    value.factors.keys().map(|factor| of_factor(factor)).sum()
}

/// Where to cut the domain: at zero, or where two unknowns are equal or one is 1. The slack on either
/// side is their difference, so this is the method of successive differences.
pub(super) fn cut(
    knowledge: &Knowledge,
    value: &Factored,
    involved: &BTreeSet<usize>,
) -> Option<Polynomial> {
    let size: usize = value
        .factors
        .keys()
        .map(|factor| factor.terms().len())
        .sum();
    (involved.len() <= MAX_CUT_UNKNOWNS && size <= MAX_CUT_TERMS).then_some(())?;
    if let Some(signed) = involved
        .iter()
        .find(|unknown| knowledge.facts.unknown_signs(**unknown).is_mixed())
    {
        return Some(variable(*signed));
    }
    let one = Factored::from(RBig::ONE);
    let whole = knowledge
        .known
        .keys()
        .try_fold(value.clone(), |product, factor| {
            product.times(&(&**factor).into())
        })?;
    let pairs = involved.iter().flat_map(|first| {
        involved
            .range(..first)
            .map(Some)
            .chain([None])
            .map(move |second| (*first, second.copied()))
    });
    let scored = pairs.filter_map(|(first, second)| {
        let own = Factored::from(&variable(first));
        let (other, below) = match second {
            Some(second) => (
                variable(second),
                whole.with(second, &own.plus(&(&variable(second)).into())?)?,
            ),
            None => (
                RBig::ONE.into(),
                whole.with(first, &own.plus(&one)?.power(-1)?)?,
            ),
        };
        let above = whole.with(first, &own.plus(&(&other).into())?)?;
        let [above, below] = [above, below].map(|side| negative_count(&side));
        Some((
            (above.min(below) > 0, above + below),
            variable(first).plus(other.negated())?,
        ))
    });
    scored
        .min_by_key(|(score, _)| *score)
        .map(|(_, difference)| difference)
}
