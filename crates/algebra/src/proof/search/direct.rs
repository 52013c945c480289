//! Closes a branch without any move.

use super::knowledge::Knowledge;
use super::sign::Signer;
use crate::proof::kernel::{Branch, Closed};
use crate::proof::table::{Literal, Node};

pub(super) fn signer(branch: &Branch, node: Node) -> Option<Signer<'_>> {
    let mut knowledge = Knowledge::all(branch.facts());
    knowledge.learn_divisors(
        node,
        &branch.facts().value(node)?,
        branch.facts().signs(node)?,
    );
    Some(Signer::new(knowledge))
}

/// Closes a branch whose goal is this literal.
pub(super) fn directly(
    branch: &Branch,
    (node, wanted): Literal,
    dissections: u8,
) -> Option<Closed> {
    let (facts, known) = (branch.facts(), branch.facts().signs(node)?);
    if known.is_within(wanted) {
        return branch.shown(None);
    }
    let (value, wanted) = (facts.value(node)?, wanted.or(known.complement()));
    let bare = Knowledge::none(facts).of_value(&value);
    let found = Some(bare)
        .filter(|(signs, _)| signs.is_within(wanted))
        .and_then(|(_, reason)| branch.shown(Some(reason)));
    found.or_else(|| {
        branch.shown(Some(
            signer(branch, node)?.show(&value, wanted, dissections)?.1,
        ))
    })
}
