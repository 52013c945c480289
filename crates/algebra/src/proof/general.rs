//! A goal in which some parts are unknowns of their own, as `A` and `B` are in a paper that argues
//! about `A^2 - 4*B` without writing them out.

use super::formula::Formula;
use super::table::{Axiom, Entry, Literal, Node, Role, Table};
use crate::sign_set::Signs;
use std::collections::HashMap;

/// Copies a node into another table. `copies` holds those that are made, or that stand for something else.
fn copy(
    from: &Table,
    to: &mut Table,
    copies: &mut HashMap<Node, Node>,
    node: Node,
) -> Option<Node> {
    if let Some(known) = copies.get(&node) {
        return Some(*known);
    }
    let own = match &from.entries[node] {
        Entry::Polynomial(polynomial) => to.polynomial(polynomial.clone()),
        Entry::Operation(operation) => {
            let operation = operation.try_map(|operand| copy(from, to, copies, *operand))?;
            to.operation(operation)
        }
    };
    copies.insert(node, own);
    Some(own)
}

/// A goal from which `given => then` follows: the hypotheses give the parts their signs, and the implication
/// holds with any values of those signs in their place. The table must not have its atoms yet.
pub(super) fn generalised(
    table: &Table,
    [given, then]: [&Formula<Node>; 2],
    parts: &[Literal],
) -> Option<(Table, Formula<Node>)> {
    // An unknown without any value would make anything true.
    parts
        .iter()
        .all(|(_, signs)| *signs != Signs::NONE)
        .then_some(())?;
    let (mut new, mut same, mut changed) = (Table::default(), HashMap::new(), HashMap::new());
    for unknown in &table.unknowns {
        new.unknown(unknown.role.clone(), unknown.signs);
    }
    for (node, signs) in parts {
        let number = new.unknown(Role::Given(format!("part {}", changed.len() + 1)), *signs);
        changed.insert(*node, new.unknowns[number].node);
    }
    for axiom in &table.axioms {
        let conclusion = (
            copy(table, &mut new, &mut same, axiom.conclusion.0)?,
            axiom.conclusion.1,
        );
        new.axioms.push(Axiom {
            conclusion,
            ..*axiom
        });
    }
    let signed = Formula::All(
        parts
            .iter()
            .map(|(node, signs)| Formula::Sign(*node, *signs))
            .collect(),
    );
    let [general, particular] =
        [(then.clone(), &mut changed), (signed, &mut same)].map(|(then, copies)| {
            given
                .clone()
                .implies(then)
                .try_map(&mut |node| copy(table, &mut new, copies, *node))
        });
    Some((new, general?.and(particular?)))
}
