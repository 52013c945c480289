//! What is known in one branch of a proof, and what follows from that without any search.

use super::factored::{Factored, number_of, unknowns, variable};
use super::table::{Domain, Entry, Literal, Node, Role, Table};
use super::term::Operation;
use crate::allowance::pay;
use crate::polynomial::Polynomial;
use crate::sign_set::Signs;
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

#[derive(Clone)]
pub(super) struct Facts {
    pub(super) table: Rc<RefCell<Table>>,
    /// Each holds if its node is defined.
    stated: BTreeMap<Node, Signs>,
    /// The unknowns that were solved for, each in those that were not.
    solved: BTreeMap<usize, Factored>,
    /// The slacks of this branch. The table holds those of all branches.
    introduced: Vec<usize>,
    /// The nodes that an unknown stands for.
    named: BTreeMap<Node, usize>,
    /// Shared with every branch that has solved for and named the same.
    values: Rc<RefCell<HashMap<Node, Factored>>>,
    /// `None` for a node that is not shown to be defined.
    signs: Rc<RefCell<HashMap<Node, Option<Signs>>>>,
}

impl Facts {
    pub(super) fn new(table: Rc<RefCell<Table>>) -> Self {
        Self {
            table,
            stated: BTreeMap::new(),
            solved: BTreeMap::new(),
            introduced: Vec::new(),
            named: BTreeMap::new(),
            values: Rc::default(),
            signs: Rc::default(),
        }
    }

    pub(super) fn stated(&self) -> impl Iterator<Item = Literal> {
        self.stated.iter().map(|(node, signs)| (*node, *signs))
    }

    pub(super) fn is_solved(&self, unknown: usize) -> bool {
        self.solved.contains_key(&unknown)
    }

    /// For the kernel alone, as are the next three.
    pub(super) fn state(&mut self, (node, signs): Literal) {
        let known = self.stated.entry(node).or_insert(Signs::ANY);
        *known = known.and(signs);
        self.signs = Rc::default();
    }

    /// A new unknown for a value that has these signs.
    pub(super) fn introduce(&mut self, signs: Signs) -> usize {
        let number = self.table.borrow_mut().unknown(Role::Slack, signs);
        self.introduced.push(number);
        number
    }

    pub(super) fn name(&mut self, names: &[(Node, usize)]) {
        self.named.extend(names.iter().copied());
        self.values = Rc::default();
    }

    pub(super) fn solve(&mut self, unknown: usize, value: Factored) -> Option<()> {
        let mut solved = self.solved.clone();
        for earlier in solved.values_mut().filter(|earlier| earlier.reads(unknown)) {
            *earlier = earlier.with(unknown, &value)?;
        }
        solved.insert(unknown, value);
        let mut values = self.values.borrow().clone();
        values.retain(|_, value| !value.reads(unknown));
        (self.solved, self.values) = (solved, Rc::new(values.into()));
        // Its own signs are now a fact about the others.
        let own = self.table.borrow().unknowns[unknown].clone();
        self.state((own.node, own.signs));
        Some(())
    }

    pub(super) fn unknown_signs(&self, unknown: usize) -> Signs {
        let own = &self.table.borrow().unknowns[unknown];
        if matches!(own.role, Role::Slack) && !self.introduced.contains(&unknown) {
            return Signs::ANY;
        }
        own.signs
            .and(self.stated.get(&own.node).copied().unwrap_or(Signs::ANY))
    }

    /// By the signs of the terms.
    pub(super) fn term_signs(&self, polynomial: &Polynomial) -> Signs {
        pay(polynomial.terms().len() / 2, 0);
        let (mut sum, mut known) = (Signs::ZERO, Vec::new());
        for (monomial, value) in polynomial.terms() {
            let term =
                monomial
                    .factors()
                    .fold(Signs::of_number(value), |signs, (atom, exponent)| {
                        let unknown = number_of(atom);
                        known.resize(known.len().max(unknown + 1), None);
                        signs.times(
                            known[unknown]
                                .get_or_insert_with(|| self.unknown_signs(unknown))
                                .power(exponent),
                        )
                    });
            sum = sum.plus(term);
            if sum == Signs::ANY {
                break;
            }
        }
        sum
    }

    /// By the signs of the terms of each factor.
    pub(super) fn evident_signs(&self, value: &Factored) -> Signs {
        let factors = value
            .factors
            .iter()
            .map(|(factor, exponent)| whole_power(self.term_signs(factor), *exponent));
        factors.fold(Signs::of_number(&value.scale), Signs::times)
    }

    pub(super) fn holds(&self, (node, wanted): Literal) -> bool {
        self.signs(node)
            .is_some_and(|signs| signs.is_within(wanted))
    }

    /// The signs that follow from the facts about a node and its parts; `None` unless they show it to be defined.
    pub(super) fn signs(&self, node: Node) -> Option<Signs> {
        if let Some(known) = self.signs.borrow().get(&node) {
            return *known;
        }
        let entry = self.table.borrow().entries[node].clone();
        let own = match entry {
            Entry::Polynomial(polynomial) => Some(self.term_signs(&polynomial)),
            Entry::Operation(operation) => self.operation_signs(node, &operation),
        };
        let signs = own.map(|own| own.and(self.stated.get(&node).copied().unwrap_or(Signs::ANY)));
        self.signs.borrow_mut().insert(node, signs);
        signs
    }

    fn operation_signs(&self, node: Node, operation: &Operation<Node>) -> Option<Signs> {
        let operands = operation.try_map(|operand| self.signs(*operand))?;
        let table = self.table.borrow();
        match table.domain(operation) {
            Domain::Exactly(None) => {}
            Domain::Exactly(Some(condition)) | Domain::AtLeast(condition) => {
                self.holds(condition).then_some(())?
            }
            Domain::Unknown => return None,
        }
        Some(match operands {
            Operation::Negate(a) => a.negated(),
            Operation::Add(a, b) => a.plus(b),
            Operation::Multiply(a, b) | Operation::Divide(a, b) => a.times(b),
            Operation::WholePower(a, exponent) => whole_power(a, exponent),
            Operation::Power(base, _) => base,
            Operation::Function(..) | Operation::Maximum(..) => {
                self.evident_signs(table.meanings.get(&node)?)
            }
        })
    }

    /// What a node equals wherever it is defined, in the unknowns that were not solved for.
    pub(super) fn value(&self, node: Node) -> Option<Factored> {
        if let Some(known) = self.values.borrow().get(&node) {
            return Some(known.clone());
        }
        pay(2, 0)?;
        let entry = self.table.borrow().entries[node].clone();
        let value = match entry {
            _ if let Some(unknown) = self.named.get(&node) => {
                self.current((&variable(*unknown)).into())?
            }
            Entry::Polynomial(polynomial) => self.current((&*polynomial).into())?,
            Entry::Operation(Operation::Negate(a)) => self.value(a)?.negated(),
            Entry::Operation(Operation::Add(a, b)) => self.value(a)?.plus(&self.value(b)?)?,
            Entry::Operation(Operation::Multiply(a, b)) => match self.value(a)? {
                zero if zero.is_zero() => zero,
                first => first.times(&self.value(b)?)?,
            },
            Entry::Operation(Operation::Divide(a, b)) => self.value(a)?.over(&self.value(b)?)?,
            Entry::Operation(Operation::WholePower(a, exponent)) => {
                self.value(a)?.power(exponent)?
            }
            Entry::Operation(
                Operation::Power(..) | Operation::Function(..) | Operation::Maximum(..),
            ) => {
                let meaning = self.table.borrow().meanings.get(&node)?.clone();
                self.current(meaning)?
            }
        };
        self.values.borrow_mut().insert(node, value.clone());
        Some(value)
    }

    fn current(&self, value: Factored) -> Option<Factored> {
        let used: Vec<usize> = value
            .factors
            .keys()
            .flat_map(|factor| unknowns(factor))
            .collect();
        let mut solved = self
            .solved
            .iter()
            .filter(|(unknown, _)| used.contains(unknown));
        solved.try_fold(value, |value, (unknown, own)| value.with(*unknown, own))
    }
}

/// The signs of a power that is defined.
pub(super) fn whole_power(base: Signs, exponent: i32) -> Signs {
    match exponent {
        0 => Signs::POSITIVE,
        1.. => base.power(exponent.unsigned_abs()),
        _ => base.and(Signs::NOT_ZERO).power(exponent.unsigned_abs()),
    }
}
