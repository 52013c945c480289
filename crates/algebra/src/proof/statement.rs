//! The unknowns of a statement and their domain.

use super::atoms::{Atoms, Denominators};
use super::certificate::Certificate;
use super::facts::Facts;
use super::formula::Formula;
use super::general::generalised;
use super::kernel::Branch;
use super::search;
use super::table::{Axiom, Node, Role, Table};
use super::term::{Kind, Term};
use crate::allowance::keeping_back;
use crate::sign_set::Signs;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// One part in so many of the work is kept for a second try, at a more general goal.
const GENERAL_SHARE: u64 = 3;

#[derive(Default)]
pub struct Statement {
    unknowns: Vec<(String, Signs)>,
    bounds: Vec<(Term, Signs)>,
}

/// What is known before any hypothesis, once each function has its meaning.
fn with_atoms(table: &Table) -> Facts {
    let introduce = |denominators: &mut Denominators| {
        let facts = Facts::new(Rc::new(RefCell::new(table.clone())));
        Atoms {
            facts: &facts,
            denominators,
        }
        .introduce();
        facts
    };
    let mut denominators = Denominators::new();
    let first = introduce(&mut denominators);
    // `exp(x)` must be the square of the `exp(x/2)` that comes after it.
    if denominators.values().any(|common| *common > 1) {
        introduce(&mut denominators)
    } else {
        first
    }
}

fn prove(table: &Table, goal: &Formula<Node>) -> Option<Certificate> {
    let facts = with_atoms(table);
    let table = facts.table.clone();
    let proof = Branch::new(facts, goal.clone()).proved_by(&mut search::prove)?;
    Some(Certificate::new(&table.borrow(), goal, &proof))
}

impl Statement {
    /// A further unknown, which takes all values of these signs.
    pub fn unknown(&mut self, name: &str, signs: Signs) -> Term {
        self.unknowns.push((name.to_owned(), signs));
        Term::leaf(Kind::Unknown(self.unknowns.len() - 1))
    }

    /// Narrows the domain by a hypothesis that most proofs do better without.
    pub fn bound(&mut self, term: Term, signs: Signs) {
        self.bounds.push((term, signs));
    }

    /// The table of the statement without its atoms, and the goal in its nodes.
    pub(super) fn tabled(&self, goal: &Formula) -> Option<(Table, Formula<Node>)> {
        let (mut table, mut seen) = (Table::default(), HashMap::new());
        for (name, signs) in &self.unknowns {
            table.unknown(Role::Given(name.clone()), *signs);
        }
        let goal = goal.try_map(&mut |term| table.term(term, &mut seen))?;
        for (term, signs) in &self.bounds {
            let conclusion = (table.term(term, &mut seen)?, *signs);
            table.axioms.push(Axiom {
                about: None,
                premise: None,
                conclusion,
            });
        }
        Some((table, goal))
    }

    /// The nodes of some expressions, and the facts that give them values.
    pub(super) fn with_nodes(
        &self,
        terms: impl IntoIterator<Item = Term>,
    ) -> Option<(Facts, Vec<Node>)> {
        let (table, goal) = self.tabled(&Formula::each(terms, Signs::ANY))?;
        Some((
            with_atoms(&table),
            goal.literals().into_iter().map(|(node, _)| node).collect(),
        ))
    }

    /// A proof that the goal holds for all values of the unknowns, if one is found within the work
    /// that [`metered`](crate::metered) allows.
    pub fn prove(&self, goal: &Formula) -> Option<Certificate> {
        let (table, goal) = self
            .tabled(goal)
            .filter(|(table, goal)| search::may_be_proved(table, goal))?;
        let in_general = || {
            let [given, then] = goal.sides();
            let parts = search::general_parts(&table, [&given, &then])?;
            let (table, goal) = generalised(&table, [&given, &then], &parts)?;
            prove(&table, &goal)
        };
        let directly = || (!search::has_large_nested_root(&table)).then(|| prove(&table, &goal))?;
        keeping_back(GENERAL_SHARE, directly).or_else(in_general)
    }
}
