//! Symbolic differentiation in forward mode.

use super::{Binary, Graph, Node, Op};
use crate::Function;
use std::collections::HashMap;

impl Graph {
    /// The derivatives of `roots` when input `i` changes at the rate `direction(i)`.
    pub fn differentiate(
        &mut self,
        roots: &[Node],
        mut direction: impl FnMut(&mut Self, usize) -> Node,
    ) -> Vec<Node> {
        let mut rates: HashMap<Node, Node> = HashMap::new();
        for node in self.reachable(roots) {
            let op = self.ops[node.index()];
            self.forgets_domains = !matches!(op, Op::Input(_));
            let rate = match op {
                Op::Input(index) => direction(self, index),
                Op::Constant(_) => Self::ZERO,
                _ if op.operands().all(|operand| rates[&operand] == Self::ZERO) => Self::ZERO,
                Op::Negate(a) => self.negate(rates[&a]),
                Op::Function(function, a) => {
                    let slope = self.slope(function, a, node);
                    self.multiply(slope, rates[&a])
                }
                Op::PowerInteger(a, exponent) => {
                    let exponent = self.integer(exponent);
                    self.binary_rate(Binary::Power, node, [a, exponent], [rates[&a], Self::ZERO])
                }
                Op::Binary(operation, a, b) => {
                    self.binary_rate(operation, node, [a, b], [rates[&a], rates[&b]])
                }
            };
            rates.insert(node, rate);
        }
        self.forgets_domains = false;
        roots.iter().map(|root| rates[root]).collect()
    }

    /// The partial derivative with respect to one input.
    pub fn partial(&mut self, root: Node, input: usize) -> Node {
        self.differentiate(&[root], |_, index| {
            if index == input {
                Self::ONE
            } else {
                Self::ZERO
            }
        })[0]
    }

    /// The derivative of `value = function(a)` with respect to `a`.
    fn slope(&mut self, function: Function, a: Node, value: Node) -> Node {
        let two = self.integer(2);
        match function {
            Function::Exp => value,
            Function::Ln => self.divide(Self::ONE, a),
            Function::Sqrt => {
                let twice = self.multiply(two, value);
                self.divide(Self::ONE, twice)
            }
            Function::Abs => {
                let step = self.function(Function::Step, a);
                let twice = self.multiply(two, step);
                self.subtract(twice, Self::ONE)
            }
            Function::Sin => self.function(Function::Cos, a),
            Function::Cos => {
                let sine = self.function(Function::Sin, a);
                self.negate(sine)
            }
            Function::Tan => self.one_with_square(Binary::Add, value),
            Function::Acos => {
                let radicand = self.one_with_square(Binary::Subtract, a);
                let root = self.function(Function::Sqrt, radicand);
                let minus_one = self.integer(-1);
                self.divide(minus_one, root)
            }
            Function::Atan => {
                let denominator = self.one_with_square(Binary::Add, a);
                self.divide(Self::ONE, denominator)
            }
            Function::Sinh => self.function(Function::Cosh, a),
            Function::Cosh => self.function(Function::Sinh, a),
            Function::Tanh => self.one_with_square(Binary::Subtract, value),
            Function::Step => Self::ZERO,
            Function::Heaviside => self.zero_except_at(a),
            Function::Floor => {
                let fraction = self.subtract(a, value);
                self.zero_except_at(fraction)
            }
            Function::Gamma => {
                let digamma = self.function(Function::Polygamma(0), a);
                self.multiply(value, digamma)
            }
            Function::Polygamma(order) => {
                self.function(Function::Polygamma(order.saturating_add(1)), a)
            }
            Function::Moment(degree) => {
                let next = self.function(Function::Moment(degree.saturating_add(1)), a);
                self.negate(next)
            }
        }
    }

    /// The slope of something that jumps where `place` is zero.
    pub(crate) fn zero_except_at(&mut self, place: Node) -> Node {
        let side = self.function(Function::Step, place);
        self.intern(Op::Binary(Binary::Multiply, Self::ZERO, side))
    }

    /// `1 + a^2` or `1 - a^2`.
    fn one_with_square(&mut self, operation: Binary, a: Node) -> Node {
        let square = self.intern(Op::PowerInteger(a, 2));
        self.binary(operation, Self::ONE, square)
    }

    fn binary_rate(
        &mut self,
        operation: Binary,
        value: Node,
        [a, b]: [Node; 2],
        [da, db]: [Node; 2],
    ) -> Node {
        let (by_a, by_b) = match operation {
            Binary::Add | Binary::Subtract => return self.binary(operation, da, db),
            Binary::Divide => {
                let lost = self.multiply(value, db);
                let numerator = self.subtract(da, lost);
                return self.divide(numerator, b);
            }
            Binary::Gate => {
                let (first, second) =
                    (self.binary(operation, da, b), self.binary(operation, a, db));
                return self.add(first, second);
            }
            Binary::Multiply => (b, a),
            Binary::Power => {
                let lowered = self.subtract(b, Self::ONE);
                let power = self.binary(Binary::Power, a, lowered);
                let logarithm = self.function(Function::Ln, a);
                (self.multiply(b, power), self.multiply(value, logarithm))
            }
            Binary::Minimum | Binary::Maximum => {
                let lead = if operation == Binary::Maximum {
                    self.subtract(a, b)
                } else {
                    self.subtract(b, a)
                };
                let chosen = self.function(Function::Step, lead);
                (chosen, self.subtract(Self::ONE, chosen))
            }
        };
        let (first, second) = (self.multiply(by_a, da), self.multiply(by_b, db));
        self.add(first, second)
    }
}
