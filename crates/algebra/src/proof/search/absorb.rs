//! Turns facts into unknowns. If `a*b > c` is known, `b = (c + s)/a` with a positive slack `s` says the
//! same, and afterwards what follows from the fact often has terms of one sign.

use super::knowledge::Knowledge;
use crate::allowance::pay;
use crate::polynomial::Polynomial;
use crate::proof::factored::{unknowns, variable};
use crate::proof::facts::Facts;
use crate::proof::kernel::Branch;
use crate::proof::steps::Reason;
use crate::proof::table::Role;
use crate::sign_set::Signs;
use dashu_ratio::RBig;

/// No more changes are made in a row, in case they should go round in a circle.
const MAX_CHANGES: usize = 48;

/// How well a change keeps the terms of one sign, from the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Quality {
    /// The unknown had no sign to keep.
    Free,
    /// Its sign is plain afterwards.
    Plain,
    /// A fact without the unknown is left over.
    Simpler,
    /// An equation is used up, and the unknown's sign is left over.
    Exact,
    /// The unknown's sign is a new fact that is no simpler.
    Traded,
}

/// A change that the kernel can be asked to make.
#[derive(Clone)]
pub(super) struct Plan {
    pub(super) quality: Quality,
    unknown: usize,
    top: Reason,
    slope: Reason,
    form: Form,
}

#[derive(Clone)]
enum Form {
    Equation,
    /// The slack is the distance from the bound, in units that this gives.
    Distance(Reason),
    /// The unknown lies between zero and a bound, and the slack is the ratio of its distances from them.
    Ratio,
}

impl Plan {
    pub(super) fn carry_out(self, branch: &mut Branch) -> Option<()> {
        let Self {
            unknown,
            top,
            slope,
            ..
        } = self;
        match self.form {
            Form::Equation => branch.change(unknown, top, None, |_| Some(slope)),
            Form::Distance(unit) => branch.change(unknown, top, Some(unit), |_| Some(slope)),
            Form::Ratio => {
                let bottom = slope
                    .clone()
                    .negated()
                    .times(Reason::terms(variable(unknown)));
                let one_more =
                    |slack: &Polynomial| Some(Reason::terms(slack.clone().plus(RBig::ONE.into())?));
                branch.change(unknown, top, Some(bottom), |slack| {
                    Some(slope.times(one_more(slack)?))
                })
            }
        }
    }
}

pub(super) fn is_root(facts: &Facts, unknown: usize) -> bool {
    matches!(facts.table.borrow().unknowns[unknown].role, Role::Root(..))
}

/// The ways to solve a polynomial that is zero, or not negative, for an unknown that it is linear in.
fn plans_for(
    knowledge: &Knowledge,
    polynomial: &Polynomial,
    signs: Signs,
    top: &Reason,
) -> Vec<Plan> {
    if pay(polynomial.terms().len(), 0).is_none() {
        return Vec::new();
    }
    let facts = knowledge.facts;
    let is_relation = unknowns(polynomial)
        .into_iter()
        .any(|unknown| is_root(facts, unknown) && polynomial.degree(unknown) > 1);
    // Solving for a root, or for a part of its base in terms of the root, would leave its equation of no use.
    let roots: Vec<usize> = unknowns(polynomial)
        .into_iter()
        .filter(|unknown| is_root(facts, *unknown) && polynomial.degree(*unknown) == 1)
        .collect();
    let is_bound_by_relation = |unknown: usize| {
        let mut relations = knowledge
            .equations()
            .filter(|(other, _)| ***other != *polynomial);
        relations.any(|(other, _)| {
            other.degree(unknown) > 0 && roots.iter().any(|root| other.degree(*root) > 1)
        })
    };
    let plan = |unknown: usize| {
        let [rest, slope] = polynomial.coefficients(unknown).try_into().ok()?;
        let (direction, slope) = Some(knowledge.of_polynomial(&slope))
            .filter(|(own, _)| !own.zero && (signs == Signs::ZERO || own.is_strict()))?;
        // The signs of the value at which the polynomial vanishes.
        let (own, bound) = (
            facts.unknown_signs(unknown),
            facts.term_signs(&rest).times(direction).negated(),
        );
        let unit = || {
            Form::Distance(if direction.positive {
                slope.clone()
            } else {
                slope.clone().negated()
            })
        };
        let (quality, form) = match (signs == Signs::ZERO, own.is_mixed(), direction.positive) {
            (true, true, _) => (Quality::Free, Form::Equation),
            (true, ..) if bound.is_within(own) => (Quality::Plain, Form::Equation),
            (true, ..) => (
                if is_relation {
                    Quality::Traded
                } else {
                    Quality::Exact
                },
                Form::Equation,
            ),
            (_, true, _) => (Quality::Free, unit()),
            (.., true) if !own.negative && !bound.negative => (Quality::Plain, unit()),
            (.., false) if own == Signs::POSITIVE => (
                if bound == Signs::POSITIVE {
                    Quality::Plain
                } else {
                    Quality::Simpler
                },
                Form::Ratio,
            ),
            _ => (Quality::Traded, unit()),
        };
        Some(Plan {
            quality,
            unknown,
            top: top.clone(),
            slope,
            form,
        })
    };
    unknowns(polynomial)
        .into_iter()
        .rev()
        .filter(|unknown| !is_bound_by_relation(*unknown))
        .filter_map(plan)
        .collect()
}

/// The changes that the facts allow, the best first. One with `prefers_ratios` bounds an unknown from both sides where it can.
pub(super) fn plans(knowledge: &Knowledge, prefers_ratios: bool) -> Vec<Plan> {
    let mut plans = Vec::new();
    for (factor, reason) in knowledge.equations() {
        plans.extend(plans_for(knowledge, factor, Signs::ZERO, reason));
    }
    for (polynomial, (signs, reason)) in knowledge.inequalities() {
        plans.extend(plans_for(knowledge, &polynomial, signs, &reason));
    }
    plans.sort_by_key(|plan| {
        (
            plan.quality,
            matches!(plan.form, Form::Ratio) != prefers_ratios,
        )
    });
    plans
}

/// An unknown that is known to be zero or not positive is replaced, so that terms cancel and signs show.
fn plan_for_unknown(facts: &Facts) -> Option<Plan> {
    let count = facts.table.borrow().unknowns.len();
    let is_turned =
        |unknown: &usize| !facts.is_solved(*unknown) && !facts.unknown_signs(*unknown).positive;
    let unknown = (0..count).find(is_turned)?;
    let (own, minus_one) = (
        Reason::terms(variable(unknown)),
        Reason::terms(RBig::NEG_ONE),
    );
    let form = if facts.unknown_signs(unknown) == Signs::ZERO {
        Form::Equation
    } else {
        Form::Distance(minus_one.clone().negated())
    };
    Some(Plan {
        quality: Quality::Free,
        unknown,
        top: own.negated(),
        slope: minus_one,
        form,
    })
}

/// Makes every change that loses nothing. Fails with the reason if the facts contradict each other.
pub(super) fn absorb(branch: &mut Branch, prefers_ratios: bool) -> Result<(), Reason> {
    for _ in 0..MAX_CHANGES {
        let facts = branch.facts().clone();
        let (mut knowledge, mut plan) = (Knowledge::none(&facts), plan_for_unknown(&facts));
        // A small fact is used before a large one is even multiplied out.
        for node in Knowledge::nodes(&facts) {
            if plan.is_some() || pay(1, 0).is_none() {
                break;
            }
            let before = knowledge
                .known
                .values()
                .map(|(signs, _)| *signs)
                .collect::<Vec<_>>();
            knowledge.learn(node);
            knowledge.absurdity.take().map_or(Ok(()), Err)?;
            if !knowledge.known.values().map(|(signs, _)| *signs).eq(before) {
                plan = plans(&knowledge, prefers_ratios)
                    .into_iter()
                    .find(|plan| plan.quality < Quality::Traded);
            }
        }
        if plan.and_then(|plan| plan.carry_out(branch)).is_none() {
            break;
        }
    }
    Ok(())
}
