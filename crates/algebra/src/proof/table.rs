//! Every expression of a proof, each stored once and after its operands.

use super::factored::{Factored, variable};
use super::term::{Inner, Kind, Operation, Term};
use crate::polynomial::Polynomial;
use crate::sign_set::Signs;
use dashu_ratio::RBig;
use lagcheck_models::Function;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

pub(super) type Node = usize;
/// That a node is defined, and has one of these signs.
pub(super) type Literal = (Node, Signs);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Entry {
    Polynomial(Rc<Polynomial>),
    Operation(Operation<Node>),
}

/// What an unknown stands for, with the signs that it has by that alone.
#[derive(Clone, Debug)]
pub(super) struct Unknown {
    pub(super) role: Role,
    pub(super) signs: Signs,
    pub(super) node: Node,
}

/// Where a function in a role is undefined, its unknown may be anything of its signs.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Role {
    /// Of the statement, by name.
    Given(String),
    Exponential(Factored),
    /// Of the absolute value.
    Logarithm(Factored),
    Root(Factored, i32),
    /// The value of any other function's node.
    Value(Node),
    /// Brought in by a step of the proof.
    Slack,
}

/// A standard fact about a function's node, which holds where that is defined and the premise holds.
/// One without a function is a bound of the statement's domain.
#[derive(Clone, Debug)]
pub(super) struct Axiom {
    pub(super) about: Option<Node>,
    pub(super) premise: Option<Literal>,
    pub(super) conclusion: Literal,
}

/// What an operation asks of its operands.
pub(super) enum Domain {
    /// It is defined exactly where this holds, if there is a condition.
    Exactly(Option<Literal>),
    /// It is defined where this holds, and perhaps elsewhere too.
    AtLeast(Literal),
    /// It is never taken to be defined.
    Unknown,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    pub(super) entries: Vec<Entry>,
    numbers: BTreeMap<Entry, Node>,
    pub(super) unknowns: Vec<Unknown>,
    /// What each function's node equals wherever it is defined, in unknowns alone.
    pub(super) meanings: BTreeMap<Node, Factored>,
    pub(super) axioms: Vec<Axiom>,
}

impl Table {
    fn node(&mut self, entry: Entry) -> Node {
        let next = self.entries.len();
        *self.numbers.entry(entry).or_insert_with_key(|entry| {
            self.entries.push(entry.clone());
            next
        })
    }

    pub(super) fn polynomial(&mut self, polynomial: impl Into<Rc<Polynomial>>) -> Node {
        self.node(Entry::Polynomial(polynomial.into()))
    }

    pub(super) fn number(&mut self, value: impl Into<RBig>) -> Node {
        self.polynomial(Polynomial::from(value.into()))
    }

    pub(super) fn operation(&mut self, operation: Operation<Node>) -> Node {
        self.node(Entry::Operation(operation))
    }

    pub(super) fn difference(&mut self, a: Node, b: Node) -> Node {
        let negative = self.operation(Operation::Negate(b));
        self.operation(Operation::Add(a, negative))
    }

    /// Gives its number.
    pub(super) fn unknown(&mut self, role: Role, signs: Signs) -> usize {
        let node = self.polynomial(variable(self.unknowns.len()));
        self.unknowns.push(Unknown { role, signs, node });
        self.unknowns.len() - 1
    }

    /// `None` if a part is unusable. The terms in `seen` must outlive it.
    pub(super) fn term(
        &mut self,
        term: &Term,
        seen: &mut HashMap<*const Inner, Node>,
    ) -> Option<Node> {
        if let Some(node) = seen.get(&Rc::as_ptr(&term.0)) {
            return Some(*node);
        }
        let node = match &term.0.kind {
            Kind::Unknown(number) => self.unknowns.get(*number)?.node,
            Kind::Number(value) => self.number(value.clone()),
            Kind::Operation(operation) => {
                let operation = operation.try_map(|operand| self.term(operand, seen))?;
                self.operation(operation)
            }
            Kind::Unusable => return None,
        };
        seen.insert(Rc::as_ptr(&term.0), node);
        Some(node)
    }

    pub(super) fn as_number(&self, node: Node) -> Option<RBig> {
        match &self.entries[node] {
            Entry::Polynomial(polynomial) => polynomial.as_number(),
            Entry::Operation(_) => None,
        }
    }

    pub(super) fn as_operation(&self, node: Node) -> Option<Operation<Node>> {
        match &self.entries[node] {
            Entry::Polynomial(_) => None,
            Entry::Operation(operation) => Some(operation.clone()),
        }
    }

    pub(super) fn domain(&self, operation: &Operation<Node>) -> Domain {
        let one = |node: &Node, signs| Domain::Exactly(Some((*node, signs)));
        match operation {
            Operation::Divide(_, divisor)
            | Operation::WholePower(divisor, ..0)
            | Operation::Function(Function::Step, divisor) => one(divisor, Signs::NOT_ZERO),
            Operation::Function(Function::Ln, argument) => one(argument, Signs::POSITIVE),
            Operation::Power(base, exponent) => {
                match self.as_number(*exponent).filter(|number| !number.is_int()) {
                    Some(fraction) if fraction > RBig::ZERO => one(base, Signs::NOT_NEGATIVE),
                    Some(_) => one(base, Signs::POSITIVE),
                    // At a whole exponent, any base would do.
                    None => Domain::AtLeast((*base, Signs::POSITIVE)),
                }
            }
            Operation::Function(Function::Acos, argument)
                if self
                    .as_number(*argument)
                    .is_some_and(|value| &value * &value <= RBig::ONE) =>
            {
                Domain::Exactly(None)
            }
            Operation::Negate(_)
            | Operation::Add(..)
            | Operation::Multiply(..)
            | Operation::WholePower(..)
            | Operation::Maximum(..)
            | Operation::Function(
                Function::Exp
                | Function::Sin
                | Function::Cos
                | Function::Atan
                | Function::Sinh
                | Function::Cosh
                | Function::Tanh,
                _,
            ) => Domain::Exactly(None),
            Operation::Function(..) => Domain::Unknown,
        }
    }

    /// A node and all below it, operands first.
    pub(super) fn below(&self, root: Node) -> Vec<Node> {
        let mut is_needed = vec![false; root + 1];
        is_needed[root] = true;
        for node in (0..=root).rev() {
            if let (true, Entry::Operation(operation)) = (is_needed[node], &self.entries[node]) {
                operation
                    .operands()
                    .for_each(|operand| is_needed[*operand] = true);
            }
        }
        (0..=root).filter(|node| is_needed[*node]).collect()
    }
}
