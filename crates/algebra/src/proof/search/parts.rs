//! Shows a sign from those of the terms and factors as they were written, before anything is multiplied out.

use super::direct::directly;
use crate::allowance::pay;
use crate::proof::kernel::{Branch, Closed};
use crate::proof::table::{Literal, Node, Table};
use crate::proof::term::Operation;
use crate::sign_set::Signs;

/// A part with more nodes than this is not multiplied out while there may be another way.
pub(super) const SMALL: usize = 60;
/// How many of the harmless terms of a sum may be opened to outweigh the others.
const MOST_OPENED: usize = 2;

/// The terms of a sum, each with whether it is subtracted.
fn summands(table: &Table, node: Node) -> Vec<(Node, bool)> {
    let (mut pending, mut terms) = (vec![(node, false)], Vec::new());
    while let Some((node, is_negated)) = pending.pop() {
        match table.as_operation(node).filter(|_| pay(1, 0).is_some()) {
            Some(Operation::Add(a, b)) => pending.extend([(a, is_negated), (b, is_negated)]),
            Some(Operation::Negate(a)) => pending.push((a, !is_negated)),
            _ => terms.push((node, is_negated)),
        }
    }
    terms
}

/// States what signs can be found for a node by those of its parts, and for a small one directly.
fn examine(branch: &mut Branch, node: Node, seen: &mut [bool]) {
    let is_settled = |branch: &Branch| {
        branch
            .facts()
            .signs(node)
            .is_none_or(|signs| signs.is_strict() || signs == Signs::ZERO)
    };
    if std::mem::replace(&mut seen[node], true) || is_settled(branch) {
        return;
    }
    let (operation, size) = {
        let table = branch.facts().table.borrow();
        (table.as_operation(node), table.below(node).len())
    };
    if let Some(
        operation @ (Operation::Negate(_)
        | Operation::Add(..)
        | Operation::Multiply(..)
        | Operation::Divide(..)
        | Operation::WholePower(..)),
    ) = operation
    {
        operation
            .operands()
            .for_each(|operand| examine(branch, *operand, seen));
        if !is_settled(branch) && size <= SMALL && matches!(operation, Operation::Add(..)) {
            let signs = [
                Signs::POSITIVE,
                Signs::NEGATIVE,
                Signs::NOT_NEGATIVE,
                Signs::NOT_POSITIVE,
            ];
            signs.into_iter().find(|signs| {
                branch.facts().holds((node, *signs))
                    || branch
                        .lemma((node, *signs), |own| directly(&own, (node, *signs), 0))
                        .is_some()
            });
        }
    }
}

/// Closes a branch whose goal is this literal.
pub(super) fn by_parts(
    mut branch: Branch,
    literal @ (node, wanted): Literal,
    dissections: u8,
) -> Option<Closed> {
    examine(&mut branch, node, &mut vec![false; node + 1]);
    if let Some(proof) = branch.shown(None) {
        return Some(proof);
    }
    let table = branch.facts().table.clone();
    let weak = wanted.or(Signs::ZERO);
    let is_harmless = |(part, is_negated): &(Node, bool)| {
        branch
            .facts()
            .holds((*part, if *is_negated { weak.negated() } else { weak }))
    };
    let terms = summands(&table.borrow(), node);
    let mut harmless: Vec<Node> = terms
        .into_iter()
        .filter(is_harmless)
        .map(|(part, _)| part)
        .filter(|part| table.borrow().as_operation(*part).is_some())
        .collect();
    harmless.sort_by_cached_key(|part| table.borrow().below(*part).len());
    (0..harmless.len().min(MOST_OPENED + 1)).find_map(|opened| {
        let mut branch = branch.clone();
        branch.name(&harmless[opened..])?;
        directly(&branch, literal, dissections)
    })
}
