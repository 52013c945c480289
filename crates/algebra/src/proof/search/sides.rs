//! Lends the sign of one side of an equation to the other, as in "it is a square, and so not negative".

use crate::proof::formula::Formula;
use crate::proof::kernel::{Branch, Closed, Prover};
use crate::proof::steps::Reason;
use crate::proof::term::Operation;
use crate::sign_set::Signs;

/// Closes a branch whose goal the stated facts show, without opening any node.
fn as_stated(branch: Branch) -> Option<Closed> {
    match &*branch.goal() {
        Formula::Sign(..) => branch.shown(None),
        Formula::All(_) => branch.each(as_stated),
        Formula::Any(parts) => {
            (0..parts.len()).find_map(|index| as_stated(branch.choosing(index)?))
        }
        Formula::Implies(_) => None,
    }
}

/// Closes a branch whose goal is an equation, and other parts that follow from the sign of one of its sides.
pub(super) fn by_sides(mut branch: Branch, prove: impl Prover) -> Option<Closed> {
    let (equations, others): (Vec<_>, Vec<_>) = branch
        .goal()
        .literals()
        .into_iter()
        .partition(|(_, signs)| *signs == Signs::ZERO);
    let ([(equation, _)], facts) = (equations.try_into().ok()?, branch.facts().clone());
    let operation = |node| facts.table.borrow().as_operation(node);
    let Operation::Add(left, negated) = operation(equation)? else {
        return None;
    };
    let Operation::Negate(right) = operation(negated)? else {
        return None;
    };
    let zero = Reason::Node(equation);
    let mut ways = [(right, left, zero.clone()), (left, right, zero.negated())].into_iter();
    let (lent, reason) = ways.find_map(|(from, to, gap)| {
        let signs = facts.signs(from).filter(|signs| !signs.is_mixed())?;
        let is_asked_for = others
            .iter()
            .any(|(node, _)| facts.table.borrow().below(*node).contains(&to));
        (is_asked_for && facts.signs(to)?.is_mixed())
            .then(|| ((to, signs), gap.plus(Reason::Node(from))))
    })?;
    branch.lemma((equation, Signs::ZERO), prove)?;
    branch.lemma(lent, |mut own: Branch| {
        own.name(&[left, right])?;
        own.shown(Some(reason.clone()))
    })?;
    as_stated(branch)
}
