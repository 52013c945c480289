//! Expressions as a graph in which equal subexpressions are one node.

mod derivative;
mod domain;
mod lower;
mod piecewise;
mod runner;
mod tape;

pub(crate) use lower::is_reserved;
pub use lower::{Definition, Definitions, Lowering, Scope};
pub use runner::Runner;
pub use tape::Tape;

use crate::{Function, Rational, Real, Scalar};
use std::collections::HashMap;

/// A node of a [`Graph`], or a step of a [`Tape`]. Its operands always have smaller indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

impl Node {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An operation on two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Minimum,
    Maximum,
    /// The product, but zero where the first is, even if the second is undefined.
    #[doc(hidden)]
    Gate,
}

impl Binary {
    #[inline(always)]
    pub(crate) fn apply<S: Scalar>(self, a: S, b: S) -> S {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => a.pow(b),
            Self::Minimum => a.minimum(b),
            Self::Maximum => a.maximum(b),
            Self::Gate => a.gate(b),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Input(usize),
    Constant(usize),
    Negate(Node),
    Function(Function, Node),
    PowerInteger(Node, i32),
    Binary(Binary, Node, Node),
}

impl Op {
    pub(crate) fn operands(self) -> impl Iterator<Item = Node> {
        let pair = match self {
            Self::Input(_) | Self::Constant(_) => [None, None],
            Self::Negate(a) | Self::Function(_, a) | Self::PowerInteger(a, _) => [Some(a), None],
            Self::Binary(_, a, b) => [Some(a), Some(b)],
        };
        pair.into_iter().flatten()
    }
}

/// A growing set of expressions over numbered inputs. Fractions are folded as nodes are added.
#[derive(Clone, Debug)]
pub struct Graph {
    ops: Vec<Op>,
    nodes: HashMap<Op, Node>,
    /// For each node, whether it is defined for all values of the inputs.
    is_total: Vec<bool>,
    /// Set while differentiating, where a zero means that there is no such term at all.
    forgets_domains: bool,
    /// Fractions, and `None` for pi.
    constants: Vec<Option<Rational>>,
    constant_indices: HashMap<Option<Rational>, usize>,
}

impl Default for Graph {
    fn default() -> Self {
        let mut graph = Self {
            ops: Vec::new(),
            nodes: HashMap::new(),
            is_total: Vec::new(),
            forgets_domains: false,
            constants: Vec::new(),
            constant_indices: HashMap::new(),
        };
        graph.integer(0);
        graph.integer(1);
        graph
    }
}

impl Graph {
    pub const ZERO: Node = Node(0);
    pub const ONE: Node = Node(1);

    fn intern(&mut self, op: Op) -> Node {
        if let Some(node) = self.nodes.get(&op) {
            return *node;
        }
        let node = Node(self.ops.len() as u32);
        let has_total_operands = op.operands().all(|operand| self.is_total[operand.index()]);
        self.is_total
            .push(has_total_operands && !self.restricts_domain(op));
        self.ops.push(op);
        self.nodes.insert(op, node);
        node
    }

    pub(crate) fn op(&self, node: Node) -> Op {
        self.ops[node.index()]
    }

    fn constant(&mut self, value: Option<Rational>) -> Node {
        let index = *self
            .constant_indices
            .entry(value)
            .or_insert_with_key(|value| {
                self.constants.push(value.clone());
                self.constants.len() - 1
            });
        self.intern(Op::Constant(index))
    }

    pub fn input(&mut self, index: usize) -> Node {
        self.intern(Op::Input(index))
    }

    pub(crate) fn known_input(&self, index: usize) -> Option<Node> {
        self.nodes.get(&Op::Input(index)).copied()
    }

    pub fn number(&mut self, value: Rational) -> Node {
        self.constant(Some(value))
    }

    pub fn integer(&mut self, value: i32) -> Node {
        self.number(value.into())
    }

    pub(crate) fn pi(&mut self) -> Node {
        self.constant(None)
    }

    /// The value of a node that is a fraction.
    pub fn as_number(&self, node: Node) -> Option<&Rational> {
        match self.ops[node.index()] {
            Op::Constant(index) => self.constants[index].as_ref(),
            _ => None,
        }
    }

    /// What a node is the absolute value of.
    #[doc(hidden)]
    pub fn as_absolute(&self, node: Node) -> Option<Node> {
        match self.ops[node.index()] {
            Op::Function(Function::Abs, inner) => Some(inner),
            _ => None,
        }
    }

    pub fn negate(&mut self, a: Node) -> Node {
        match self.ops[a.index()] {
            Op::Negate(inner) => inner,
            _ if self.as_number(a).is_some() => self.subtract(Self::ZERO, a),
            _ => self.intern(Op::Negate(a)),
        }
    }

    pub fn function(&mut self, function: Function, a: Node) -> Node {
        if let (Function::Gamma | Function::Moment(_), Some(number)) = (function, self.as_number(a))
            && let Real::Exact(value) = Real::from(number.clone()).apply(function)
        {
            return self.number(value);
        }
        self.intern(Op::Function(function, a))
    }

    pub fn binary(&mut self, operation: Binary, a: Node, b: Node) -> Node {
        use Binary::*;
        if let (Some(x), Some(y)) = (self.as_number(a), self.as_number(b))
            && let Real::Exact(value) = operation.apply(Real::from(x.clone()), y.clone().into())
        {
            return self.number(value);
        }
        match (operation, a, b) {
            (Gate, Self::ZERO, _) => Self::ZERO,
            (Gate, ..) if self.is_total[b.index()] || self.as_number(a).is_some() => {
                self.multiply(a, b)
            }
            (Add, Self::ZERO, _) | (Multiply, Self::ONE, _) => b,
            (Add | Subtract, _, Self::ZERO) | (Multiply | Divide | Power, _, Self::ONE) => a,
            (Subtract, Self::ZERO, _) => self.negate(b),
            (Subtract, ..) if a == b => self.zero_like(a),
            (Multiply, Self::ZERO, other) | (Multiply, other, Self::ZERO) => self.zero_like(other),
            (Divide, Self::ZERO, _) if b != Self::ZERO => {
                let reciprocal = self.divide(Self::ONE, b);
                self.zero_like(reciprocal)
            }
            (Power, _, Self::ZERO) => {
                let zero = self.zero_like(a);
                self.add(Self::ONE, zero)
            }
            (Power, ..) if let Some(whole) = self.as_number(b).and_then(Rational::to_i32) => {
                self.intern(Op::PowerInteger(a, whole))
            }
            (Add | Multiply, ..) => self.intern(Op::Binary(operation, a.min(b), a.max(b))),
            _ => self.intern(Op::Binary(operation, a, b)),
        }
    }

    pub fn add(&mut self, a: Node, b: Node) -> Node {
        self.binary(Binary::Add, a, b)
    }

    pub fn subtract(&mut self, a: Node, b: Node) -> Node {
        self.binary(Binary::Subtract, a, b)
    }

    pub fn multiply(&mut self, a: Node, b: Node) -> Node {
        self.binary(Binary::Multiply, a, b)
    }

    pub fn divide(&mut self, a: Node, b: Node) -> Node {
        self.binary(Binary::Divide, a, b)
    }

    /// The nodes that `roots` depend on, themselves included, operands first.
    pub(crate) fn reachable(&self, roots: &[Node]) -> Vec<Node> {
        let mut seen: std::collections::BTreeSet<Node> = roots.iter().copied().collect();
        let mut pending = roots.to_vec();
        while let Some(node) = pending.pop() {
            pending.extend(
                self.ops[node.index()]
                    .operands()
                    .filter(|operand| seen.insert(*operand)),
            );
        }
        seen.into_iter().collect()
    }

    /// The inputs that `roots` depend on, in increasing order.
    pub fn inputs_of(&self, roots: &[Node]) -> Vec<usize> {
        let input = |node: Node| match self.ops[node.index()] {
            Op::Input(index) => Some(index),
            _ => None,
        };
        let mut inputs: Vec<usize> = self
            .reachable(roots)
            .into_iter()
            .filter_map(input)
            .collect();
        inputs.sort_unstable();
        inputs
    }

    /// Copies `roots` of `source` into this graph, with each input replaced by a node of this one.
    pub(crate) fn import(
        &mut self,
        source: &Self,
        roots: &[Node],
        mut input: impl FnMut(&mut Self, usize) -> Node,
    ) -> Vec<Node> {
        let ops = source
            .reachable(roots)
            .into_iter()
            .map(|node| (node, source.ops[node.index()]));
        let copies = self.rebuild(ops, |graph, leaf| match leaf {
            Op::Input(index) => Some(input(graph, index)),
            Op::Constant(index) => Some(graph.constant(source.constants[index].clone())),
            _ => None,
        });
        roots.iter().map(|root| copies[root]).collect()
    }

    /// `root` with one input replaced by `value`.
    pub fn substitute(&mut self, root: Node, input: usize, value: Node) -> Node {
        self.substitute_all(root, &[(input, value)])
    }

    /// `root` with several inputs replaced at once, so that no value is changed by a later one.
    #[doc(hidden)]
    pub fn substitute_all(&mut self, root: Node, values: &[(usize, Node)]) -> Node {
        let ops: Vec<_> = self
            .reachable(&[root])
            .into_iter()
            .map(|node| (node, self.ops[node.index()]))
            .collect();
        let replace = |_: &mut Self, leaf| {
            let found = values.iter().find(|(input, _)| leaf == Op::Input(*input));
            found.map(|(_, value)| *value)
        };
        self.rebuild(ops, replace)[&root]
    }

    /// Adds `ops` again over the copies of their operands, unless `replace` gives another node.
    fn rebuild(
        &mut self,
        ops: impl IntoIterator<Item = (Node, Op)>,
        mut replace: impl FnMut(&mut Self, Op) -> Option<Node>,
    ) -> HashMap<Node, Node> {
        let mut copies: HashMap<Node, Node> = HashMap::new();
        for (node, op) in ops {
            let copy = replace(self, op).unwrap_or_else(|| match op {
                Op::Input(_) | Op::Constant(_) => node,
                Op::Negate(a) => self.negate(copies[&a]),
                Op::Function(function, a) => self.function(function, copies[&a]),
                Op::PowerInteger(a, exponent) => {
                    let exponent = self.integer(exponent);
                    self.binary(Binary::Power, copies[&a], exponent)
                }
                Op::Binary(operation, a, b) => self.binary(operation, copies[&a], copies[&b]),
            });
            copies.insert(node, copy);
        }
        copies
    }
}
