//! Conditions as the numbers 0 and 1, and the functions that are made of pieces.

use super::{Binary, Graph, Node, Op};
use crate::{Comparison, Function};

impl Graph {
    pub(super) fn not(&mut self, condition: Node) -> Node {
        self.subtract(Self::ONE, condition)
    }

    pub(super) fn compare(&mut self, relation: Comparison, left: Node, right: Node) -> Node {
        let [at_least, at_most] = [[left, right], [right, left]].map(|[a, b]| {
            let lead = self.subtract(a, b);
            self.function(Function::Heaviside, lead)
        });
        let equal = self.multiply(at_least, at_most);
        match relation {
            Comparison::AtLeast => at_least,
            Comparison::AtMost => at_most,
            Comparison::Equal => equal,
            Comparison::Less => self.not(at_least),
            Comparison::Greater => self.not(at_most),
            Comparison::NotEqual => self.not(equal),
        }
    }

    /// Only the chosen value need be defined.
    pub(super) fn choose(&mut self, condition: Node, then: Node, otherwise: Node) -> Node {
        let opposite = self.not(condition);
        let (first, second) = (
            self.binary(Binary::Gate, condition, then),
            self.binary(Binary::Gate, opposite, otherwise),
        );
        self.add(first, second)
    }

    pub(super) fn sign(&mut self, a: Node) -> Node {
        let [above, below] = [Comparison::AtLeast, Comparison::AtMost]
            .map(|relation| self.compare(relation, a, Self::ZERO));
        self.subtract(above, below)
    }

    /// It has the sign of the modulus.
    pub(super) fn remainder(&mut self, a: Node, modulus: Node) -> Node {
        let quotient = self.divide(a, modulus);
        let count = self.function(Function::Floor, quotient);
        let whole = self.multiply(modulus, count);
        self.subtract(a, whole)
    }

    /// What a node is the [`Self::remainder`] of, and the modulus.
    pub(crate) fn as_remainder(&mut self, node: Node) -> Option<[Node; 2]> {
        let Op::Binary(Binary::Subtract, a, whole) = self.op(node) else {
            return None;
        };
        let mut moduli = self.op(whole).operands().chain([Self::ONE]);
        moduli
            .find(|modulus| self.remainder(a, *modulus) == node)
            .map(|modulus| [a, modulus])
    }

    /// The broken line through some points in increasing order, which keeps its first and last values. As a sum
    /// of hats it is exact at each point, and intervals see its sign.
    pub(super) fn interpolate(&mut self, at: Node, points: &[[Node; 2]]) -> Node {
        let mut sum = Self::ZERO;
        for (index, [place, value]) in points.iter().enumerate() {
            let [rise, fall] = [index.wrapping_sub(1), index + 1].map(|neighbour| {
                points.get(neighbour).map_or(Self::ONE, |[foot, _]| {
                    let (covered, whole) = (self.subtract(at, *foot), self.subtract(*place, *foot));
                    self.divide(covered, whole)
                })
            });
            let tent = self.binary(Binary::Minimum, rise, fall);
            let hat = self.binary(Binary::Maximum, Self::ZERO, tent);
            let term = self.multiply(*value, hat);
            sum = self.add(sum, term);
        }
        sum
    }
}
