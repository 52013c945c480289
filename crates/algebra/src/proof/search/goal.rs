//! Takes a goal apart, and decides what to try for each sign in it.

use super::absorb::absorb;
use super::direct::{directly, signer};
use super::moves::{self, Move, THREE_WAYS};
use super::parts::{SMALL, by_parts};
use super::roots::{Solution, hidden_factor};
use super::sides::by_sides;
use super::spot::free_parts;
use crate::allowance::{keeping_back, pay};
use crate::polynomial::Polynomial;
use crate::proof::formula::Formula;
use crate::proof::kernel::{Branch, Closed};
use crate::proof::steps::Reason;
use crate::proof::table::{Domain, Literal, Node};
use crate::proof::term::Operation;
use crate::sign_set::Signs;

/// How many moves may follow each other, how many cuts, and how often a polynomial is taken apart.
const MOVES: u8 = 4;
const CUTS: u8 = 14;
const DISSECTIONS: u8 = 3;
/// So many factors of hypotheses are given each of their signs in turn.
const HIDDEN_FACTORS: usize = 3;
/// One part in so many of the work is kept for a goal with its square roots left in.
const PLAIN_SHARE: u64 = 4;
/// No more moves and cuts are made in one search.
const MAX_TRIES: usize = 400;
/// The work of setting up a branch, in operations of exact arithmetic.
const BRANCH_COST: usize = 150;

/// What is left to try for one sign.
#[derive(Clone, Copy)]
struct Reach {
    moves: u8,
    cuts: u8,
    dissections: u8,
    /// Standard facts are tried in order, so that no set of them is tried twice.
    first_axiom: usize,
}

const PLAIN: Reach = Reach {
    moves: 0,
    cuts: 0,
    dissections: 0,
    first_axiom: 0,
};
const FULL: Reach = Reach {
    moves: MOVES,
    cuts: CUTS,
    dissections: DISSECTIONS,
    first_axiom: 0,
};

struct Search {
    tries: usize,
    prefers_ratios: bool,
}

pub(in crate::proof) fn prove(branch: Branch) -> Option<Closed> {
    if matches!(&*branch.goal(), Formula::All(parts) if parts.iter().all(|part| matches!(part, Formula::Implies(_))))
    {
        return branch.each(prove);
    }
    let search = |prefers_ratios| Search {
        tries: MAX_TRIES,
        prefers_ratios,
    };
    keeping_back(PLAIN_SHARE, || search(false).without_root(branch.clone())).or_else(|| {
        [false, true]
            .into_iter()
            .find_map(|prefers_ratios| search(prefers_ratios).goal(branch.clone(), FULL))
    })
}

impl Search {
    fn goal(&mut self, mut branch: Branch, reach: Reach) -> Option<Closed> {
        pay(BRANCH_COST, 0)?;
        match &*branch.goal() {
            Formula::Implies(_) => {
                branch.assume()?;
                self.under_hypotheses(branch, reach)
            }
            Formula::All(parts) => {
                // The parts share most of their divisors.
                for part in parts {
                    if let Formula::Sign(node, _) = part {
                        self.define(&mut branch, *node, reach)?;
                    }
                }
                by_sides(branch.clone(), |own| self.goal(own, reach)).or_else(|| {
                    self.settled(branch, |search, branch| {
                        branch.each(|part| search.goal(part, reach))
                    })
                })
            }
            Formula::Any(parts) => self.any(branch, parts, reach),
            Formula::Sign(node, wanted) => {
                self.define(&mut branch, *node, reach)?;
                branch
                    .shown(None)
                    .or_else(|| Self::as_identity(&branch, (*node, *wanted), reach))
                    .or_else(|| {
                        self.settled(branch, |search, branch| {
                            search.sign(branch, (*node, *wanted), reach)
                        })
                    })
            }
        }
    }

    fn under_hypotheses(&mut self, mut branch: Branch, reach: Reach) -> Option<Closed> {
        // A hypothesis with a power is of use only once its base is shown to be positive.
        for (node, _) in branch.facts().stated().collect::<Vec<_>>() {
            self.define(&mut branch, node, PLAIN);
        }
        self.settled(branch, |search, branch| match branch.has_alternatives() {
            true => branch.cases(|case| search.under_hypotheses(case, reach)),
            false => search.goal(branch, reach),
        })
    }

    /// Proves an implication about a solution of a quadratic equation, with that as an unknown.
    fn without_root(&mut self, mut branch: Branch) -> Option<Closed> {
        branch.assume()?;
        let solution = Solution::first_in(&branch)?;
        self.define(&mut branch, solution.sum, FULL)?;
        for index in solution.axioms(&branch) {
            self.axiom(&mut branch, index);
        }
        [Signs::POSITIVE, Signs::NEGATIVE]
            .into_iter()
            .find_map(|signs| {
                let literal = (solution.sum, signs);
                branch.lemma(literal, |own| {
                    directly(&own, literal, 1)
                        .or_else(|| self.settled(own, |_, own| directly(&own, literal, 1)))
                })
            })?;
        solution.replace_root(&mut branch)?;
        self.by_factors(branch, HIDDEN_FACTORS)
    }

    fn by_factors(&mut self, branch: Branch, most: usize) -> Option<Closed> {
        self.settled(branch, |search, branch| {
            let Some(factor) = (most > 0).then(|| hidden_factor(&branch)).flatten() else {
                return search.under_hypotheses(branch, FULL);
            };
            let node = branch.facts().table.borrow_mut().polynomial(factor);
            branch.split(node, &THREE_WAYS, |case| search.by_factors(case, most - 1))
        })
    }

    /// Goes on once the equations among the standard facts are stated, and the facts are absorbed.
    fn settled(
        &mut self,
        mut branch: Branch,
        next: impl FnOnce(&mut Self, Branch) -> Option<Closed>,
    ) -> Option<Closed> {
        let axioms = branch.facts().table.borrow().axioms.clone();
        for pass in 0..2 {
            let mut is_news = pass == 0;
            for (index, axiom) in axioms.iter().enumerate().filter(|(_, axiom)| {
                axiom.conclusion.1 == Signs::ZERO || axiom.about == Some(axiom.conclusion.0)
            }) {
                let facts = branch.facts();
                let is_stated = facts.stated().any(|(node, signs)| {
                    node == axiom.conclusion.0 && signs.is_within(axiom.conclusion.1)
                });
                let is_root = |node: Node| {
                    matches!(
                        facts.table.borrow().as_operation(node),
                        Some(Operation::Power(..))
                    )
                };
                if !is_stated
                    && (axiom.conclusion.1 == Signs::ZERO || is_root(axiom.conclusion.0))
                    && (pass > 0 || axiom.premise.is_none())
                {
                    is_news |= self.axiom(&mut branch, index).is_some();
                }
            }
            if is_news && let Err(reason) = absorb(&mut branch, self.prefers_ratios) {
                return branch.absurd(reason);
            }
        }
        next(self, branch)
    }

    /// States a standard fact if its premise is plain.
    fn axiom(&mut self, branch: &mut Branch, index: usize) -> Option<()> {
        let axiom = branch.facts().table.borrow().axioms[index].clone();
        axiom
            .about
            .map_or(Some(Signs::ANY), |node| branch.facts().signs(node))?;
        if let Some(premise) = axiom
            .premise
            .filter(|premise| !branch.facts().holds(*premise))
        {
            branch.lemma(premise, |own| directly(&own, premise, 0))?;
        }
        branch.axiom(index)
    }

    /// Shows that every part of a node is defined.
    fn define(&mut self, branch: &mut Branch, node: Node, reach: Reach) -> Option<()> {
        let table = branch.facts().table.clone();
        let parts = if branch.facts().signs(node).is_some() {
            Vec::new()
        } else {
            table.borrow().below(node)
        };
        for part in parts {
            let domain = table
                .borrow()
                .as_operation(part)
                .map(|operation| table.borrow().domain(&operation));
            match domain {
                Some(Domain::Exactly(Some(condition)) | Domain::AtLeast(condition))
                    if !branch.facts().holds(condition) =>
                {
                    // A sign is worth more later than that a divisor is not zero.
                    let stronger = [Signs::POSITIVE, Signs::NEGATIVE]
                        .into_iter()
                        .filter(|signs| signs.is_within(condition.1));
                    let mut plainly = (0..=reach.dissections.min(1)).flat_map(|depth| {
                        stronger
                            .clone()
                            .map(move |signs| ((condition.0, signs), depth))
                    });
                    if !plainly.any(|(literal, depth)| {
                        branch
                            .lemma(literal, |own| directly(&own, literal, depth))
                            .is_some()
                    }) {
                        branch.lemma(condition, |own| self.goal(own, reach))?;
                    }
                }
                Some(Domain::Unknown) => return None,
                _ => {}
            }
        }
        Some(())
    }

    fn any(&mut self, mut branch: Branch, parts: &[Formula<Node>], reach: Reach) -> Option<Closed> {
        let mut choose = |reach: Reach| {
            (0..parts.len()).find_map(|index| self.goal(branch.choosing(index)?, reach))
        };
        if let Some(proof) =
            choose(PLAIN).or_else(|| (reach.dissections > 0).then(|| choose(reach))?)
        {
            return Some(proof);
        }
        // Either an alternative holds, or its failing is a further hypothesis.
        let reach = Reach {
            moves: reach.moves.checked_sub(1)?,
            ..reach
        };
        let (node, signs) = parts.iter().flat_map(Formula::literals).find(|literal| {
            self.define(&mut branch, literal.0, PLAIN).is_some()
                && [literal.1, literal.1.complement()]
                    .into_iter()
                    .all(|signs| {
                        let literal = (literal.0, signs);
                        branch
                            .clone()
                            .lemma(literal, |own| directly(&own, literal, 0))
                            .is_none()
                    })
        })?;
        self.tries = self.tries.checked_sub(1)?;
        branch.split(node, &[signs.complement(), signs], |case| {
            self.settled(case, |search, case| search.goal(case, reach))
        })
    }

    /// Shows a node to be zero without opening the parts that do not matter.
    fn as_identity(branch: &Branch, (node, wanted): Literal, reach: Reach) -> Option<Closed> {
        (wanted == Signs::ZERO && reach.moves == MOVES).then_some(())?;
        let parts = free_parts(&branch.facts().table.borrow(), node, true)?;
        let mut branch = branch.clone();
        branch.name(&parts)?;
        branch.shown(Some(Reason::terms(Polynomial::default())))
    }

    fn sign(
        &mut self,
        branch: Branch,
        literal @ (node, wanted): Literal,
        reach: Reach,
    ) -> Option<Closed> {
        let is_first = reach.moves == MOVES
            && reach.cuts == CUTS
            && reach.dissections > 0
            && !wanted.is_mixed()
            && wanted != Signs::ZERO;
        let is_small = branch.facts().table.borrow().below(node).len() <= SMALL;
        let plain = || directly(&branch, literal, 0);
        let apart = || is_first.then(|| by_parts(branch.clone(), literal, 1))?;
        if let Some(proof) = if is_small {
            plain().or_else(apart)
        } else {
            apart().or_else(plain)
        } {
            return Some(proof);
        }
        let (facts, value) = (branch.facts().clone(), branch.facts().value(node)?);
        let signer = signer(&branch, node)?;
        let (may_hold, involved) = (
            signer.may_be(&value, wanted),
            moves::involved(&signer.knowledge, &value),
        );
        if let Some(difference) = moves::open_maximum(&facts, &involved) {
            self.tries = self.tries.checked_sub(1)?;
            let bounds = moves::bounds_of_maxima(&facts);
            if !bounds.is_empty()
                && let Some(proof) = self.by_bounds(branch.clone(), &bounds, literal)
            {
                return Some(proof);
            }
            return branch.split(
                difference,
                &[Signs::NOT_NEGATIVE, Signs::NEGATIVE],
                |case| self.goal(case, reach),
            );
        }
        if may_hold
            && reach.dissections > 0
            && wanted != Signs::ZERO
            && let Some(proof) = directly(&branch, literal, reach.dissections)
        {
            return Some(proof);
        }
        let mut options = Vec::new();
        if reach.moves > 0 {
            options.extend(
                may_hold
                    .then(|| moves::for_facts(&signer.knowledge, &value, &involved, !wanted.zero))
                    .into_iter()
                    .flatten(),
            );
            options.extend(
                (wanted != Signs::ZERO || may_hold)
                    .then(|| moves::axioms(&facts, &involved, reach.first_axiom))
                    .into_iter()
                    .flatten(),
            );
        }
        let moved = options.into_iter().find_map(|option| {
            self.make(
                branch.clone(),
                option,
                Reach {
                    moves: reach.moves - 1,
                    ..reach
                },
            )
        });
        moved.or_else(|| {
            let reach = Reach {
                moves: 0,
                cuts: reach.cuts.checked_sub(1).filter(|_| may_hold)?,
                dissections: 1,
                ..reach
            };
            self.make(
                branch.clone(),
                Move::Split(moves::cut(&signer.knowledge, &value, &involved)?),
                reach,
            )
        })
    }

    /// Tries with only the facts that each maximum is at least its operands, which spares a case for each choice.
    fn by_bounds(
        &mut self,
        mut branch: Branch,
        bounds: &[usize],
        literal: Literal,
    ) -> Option<Closed> {
        bounds
            .iter()
            .try_for_each(|index| self.axiom(&mut branch, *index))?;
        self.settled(branch, |_, branch| directly(&branch, literal, 1))
    }

    fn make(&mut self, mut branch: Branch, option: Move, mut reach: Reach) -> Option<Closed> {
        self.tries = self.tries.checked_sub(1)?;
        match option {
            Move::Axioms(indices) => {
                indices
                    .iter()
                    .try_for_each(|index| self.axiom(&mut branch, *index))?;
                reach.first_axiom = reach.first_axiom.max(indices[0] + 1);
            }
            Move::Change(plan) => plan.carry_out(&mut branch)?,
            Move::Split(polynomial) => {
                let node = branch.facts().table.borrow_mut().polynomial(polynomial);
                return branch.split(node, &THREE_WAYS, |case| self.goal(case, reach));
            }
        }
        self.goal(branch, reach)
    }
}
