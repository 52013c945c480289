//! Where expressions are defined. Simplification may drop an operand only if it is defined
//! everywhere; otherwise the product with zero stays, and carries the operand's domain.

use super::{Binary, Graph, Node, Op};
use crate::Function;
use std::collections::HashSet;

impl Graph {
    /// Whether the operation can be undefined although its operands are defined.
    pub(super) fn restricts_domain(&self, op: Op) -> bool {
        use Function::*;
        let sign = |node| self.as_number(node).map(|number| number.sign());
        match op {
            Op::Input(_) | Op::Constant(_) | Op::Negate(_) => false,
            Op::Function(
                Exp | Abs | Sin | Cos | Atan | Sinh | Cosh | Tanh | Heaviside | Floor | Moment(_),
                _,
            ) => false,
            Op::Function(Ln | Sqrt | Tan | Acos | Step | Gamma | Polygamma(_), _) => true,
            Op::PowerInteger(_, exponent) => exponent < 0,
            Op::Binary(Binary::Divide, _, divisor) => {
                !sign(divisor).is_some_and(|sign| sign.is_ne())
            }
            Op::Binary(Binary::Power, base, _) => !sign(base).is_some_and(|sign| sign.is_gt()),
            Op::Binary(
                Binary::Add
                | Binary::Subtract
                | Binary::Multiply
                | Binary::Minimum
                | Binary::Maximum
                | Binary::Gate,
                ..,
            ) => false,
        }
    }

    /// An input that may have no value.
    #[doc(hidden)]
    pub fn fallible_input(&mut self, index: usize) -> Node {
        let node = self.input(index);
        self.is_total[node.index()] = false;
        node
    }

    /// Zero wherever `node` is defined.
    pub(super) fn zero_like(&mut self, node: Node) -> Node {
        match self.ops[node.index()] {
            _ if self.is_total[node.index()] || self.forgets_domains => Self::ZERO,
            Op::Binary(Binary::Multiply, Self::ZERO, _) => node,
            _ => self.intern(Op::Binary(Binary::Multiply, Self::ZERO, node)),
        }
    }

    /// `result`, but undefined wherever a part of `original` is, among the parts whose inputs all
    /// pass `counts`. A derivative needs this: that of `ln(x)` is `1/x`, but only for positive `x`.
    #[doc(hidden)]
    pub fn within_domain_of(
        &mut self,
        mut result: Node,
        original: Node,
        counts: impl Fn(usize) -> bool,
    ) -> Node {
        let mut skipped = HashSet::new();
        for node in self.reachable(&[original]) {
            let op = self.ops[node.index()];
            let is_input = matches!(op, Op::Input(_));
            if matches!(op, Op::Input(index) if !counts(index))
                || op.operands().any(|operand| skipped.contains(&operand))
            {
                skipped.insert(node);
            } else if is_input || self.restricts_domain(op) {
                let zero = self.zero_like(node);
                result = self.add(result, zero);
            }
        }
        result
    }

    /// Whether `input` reaches `root` only through sums, products, whole powers and numerators.
    #[doc(hidden)]
    pub fn is_polynomial_in(&self, root: Node, input: usize) -> bool {
        let mut varying = HashSet::new();
        self.reachable(&[root]).into_iter().all(|node| {
            let op = self.ops[node.index()];
            if op != Op::Input(input) && !op.operands().any(|operand| varying.contains(&operand)) {
                return true;
            }
            varying.insert(node);
            match op {
                Op::Input(_) | Op::Constant(_) | Op::Negate(_) => true,
                Op::PowerInteger(_, exponent) => exponent >= 0,
                Op::Binary(Binary::Add | Binary::Subtract | Binary::Multiply, ..) => true,
                Op::Binary(Binary::Divide, _, divisor) => !varying.contains(&divisor),
                Op::Function(..)
                | Op::Binary(
                    Binary::Power | Binary::Minimum | Binary::Maximum | Binary::Gate,
                    ..,
                ) => false,
            }
        })
    }
}
