//! Does away with the square root in a solution of a quadratic equation. Once `x = -b - sqrt(b^2 - 4*c)` is an
//! unknown, the equation of the root is linear in `b` and `c`, and all else is rational.

use super::absorb::plans;
use super::knowledge::Knowledge;
use super::parts::SMALL;
use super::sign::likely_factors;
use crate::polynomial::Polynomial;
use crate::proof::factored::Factored;
use crate::proof::kernel::Branch;
use crate::proof::steps::Reason;
use crate::proof::table::{Literal, Node, Role, Table, Unknown};
use crate::proof::term::Operation;
use crate::sign_set::Signs;
use dashu_ratio::RBig;
use std::collections::BTreeSet;

/// Whether a root is taken of something that holds another, and is too large to multiply out.
pub(in crate::proof) fn has_large_nested_root(table: &Table) -> bool {
    let base = |node: &Node| match table.as_operation(*node)? {
        Operation::Power(base, _) => Some(table.below(base)),
        _ => None,
    };
    let mut bases = (0..table.entries.len()).filter_map(|node| base(&node));
    bases.any(|parts| parts.len() > SMALL && parts.iter().any(|part| base(part).is_some()))
}

/// A square root whose sign is not plain, and a sum that has it as a term.
pub(super) struct Solution {
    root: usize,
    power: Node,
    pub(super) sum: Node,
}

impl Solution {
    /// The innermost one in the goal.
    pub(super) fn first_in(branch: &Branch) -> Option<Self> {
        let table = branch.facts().table.borrow();
        let is_open_root = |unknown: &usize| matches!(table.unknowns[*unknown], Unknown { role: Role::Root(_, 2), signs, .. } if signs.zero);
        let solution = |sum: Node| {
            let terms = table
                .as_operation(sum)
                .filter(|own| matches!(own, Operation::Add(..)))?;
            terms.operands().find_map(|term| {
                let power = if let Some(Operation::Negate(inner)) = table.as_operation(*term) {
                    inner
                } else {
                    *term
                };
                let root = table
                    .meanings
                    .get(&power)?
                    .unknowns()
                    .into_iter()
                    .find(is_open_root)?;
                Some(Self { root, power, sum })
            })
        };
        let used: BTreeSet<Node> = branch
            .goal()
            .literals()
            .into_iter()
            .flat_map(|(node, _)| table.below(node))
            .collect();
        used.into_iter().find_map(solution)
    }

    /// The numbers of the standard facts about the root.
    pub(super) fn axioms(&self, branch: &Branch) -> Vec<usize> {
        let axioms = &branch.facts().table.borrow().axioms;
        (0..axioms.len())
            .filter(|index| axioms[*index].about == Some(self.power))
            .collect()
    }

    /// Makes the sum an unknown in place of the root, and solves the root's equation.
    pub(super) fn replace_root(&self, branch: &mut Branch) -> Option<()> {
        let value = branch.facts().value(self.sum)?;
        let slope = value
            .with(self.root, &RBig::ONE.into())?
            .minus(&value.with(self.root, &RBig::ZERO.into())?)?;
        let (_, slope) = Knowledge::all(branch.facts()).of_value(&slope);
        let is_equation = |(node, signs): &Literal| {
            *signs == Signs::ZERO
                && branch
                    .facts()
                    .value(*node)
                    .is_some_and(|own| own.reads(self.root))
        };
        let (equation, _) = branch.facts().stated().filter(is_equation).last()?;
        branch.change(
            self.root,
            Reason::Node(self.sum),
            Some(Reason::terms(RBig::ONE)),
            |_| Some(slope),
        )?;
        let facts = branch.facts().clone();
        let mut knowledge = Knowledge::none(&facts);
        knowledge.learn(equation);
        plans(&knowledge, false)
            .into_iter()
            .next()?
            .carry_out(branch)
    }
}

/// The smallest factor of a fact that has several. A hypothesis about the quadratic is one about each solution.
pub(super) fn hidden_factor(branch: &Branch) -> Option<Polynomial> {
    let knowledge = Knowledge::all(branch.facts());
    knowledge.inequalities().find_map(|(polynomial, _)| {
        let value = Factored::split(&polynomial, likely_factors(&polynomial).iter())?;
        let open = value
            .factors
            .keys()
            .filter(|factor| knowledge.of_factor(factor).0.is_mixed());
        let least = open.min_by_key(|factor| factor.terms().len())?;
        (value.factors.len() > 1).then(|| (**least).clone())
    })
}
