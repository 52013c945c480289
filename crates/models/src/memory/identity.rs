//! What makes two delays the same, however they are written.

use crate::graph::Op;
use crate::{Binary, Graph, Node, Rational, Real, Scalar};
use std::collections::{BTreeMap, HashMap};

/// A product is left unexpanded beyond this many terms, which no written delay comes near.
const MAX_TERMS: usize = 256;

/// Factors with their exponents. Each factor is an input or an operation on normal forms.
type Monomial = BTreeMap<Node, i64>;

/// A delay multiplied out exactly, so that `t - a - b` and `t - (b + a)` give one identity.
/// Identities from one graph are equal only if the delays are, wherever both are defined.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct DelayIdentity(BTreeMap<Monomial, Rational>);

impl DelayIdentity {
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The identity of `self + count * other`, unless its fractions grow too long.
    pub fn plus(&self, count: i32, other: &Self) -> Option<Self> {
        let mut sum = self.clone();
        for (monomial, coefficient) in &other.0 {
            sum.accumulate(
                monomial.clone(),
                Real::integer(count) * coefficient.clone().into(),
            )?;
        }
        Some(sum)
    }

    fn term(monomial: Monomial, coefficient: Rational) -> Self {
        let term = coefficient
            .sign()
            .is_ne()
            .then_some((monomial, coefficient));
        Self(term.into_iter().collect())
    }

    fn factor(node: Node) -> Self {
        Self::term([(node, 1)].into(), 1.into())
    }

    fn accumulate(&mut self, monomial: Monomial, value: Real) -> Option<()> {
        let total = value
            + self
                .0
                .remove(&monomial)
                .map_or(Real::integer(0), Real::from);
        self.0
            .extend(Self::term(monomial, total.exact()?.clone()).0);
        Some(())
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let mut product = (self.0.len() * other.0.len() <= MAX_TERMS).then(Self::default)?;
        for ((left, a), (right, b)) in self
            .0
            .iter()
            .flat_map(|a| other.0.iter().map(move |b| (a, b)))
        {
            let mut monomial = left.clone();
            for (factor, exponent) in right {
                let total = monomial.entry(*factor).or_default();
                *total = total.checked_add(*exponent)?;
            }
            monomial.retain(|_, exponent| *exponent != 0);
            product.accumulate(monomial, Real::from(a.clone()) * b.clone().into())?;
        }
        Some(product)
    }

    fn reciprocal(&self, graph: &mut Graph) -> Option<Self> {
        let (monomial, coefficient) = self.0.first_key_value()?;
        let inverse = (Real::integer(1) / coefficient.clone().into())
            .exact()?
            .clone();
        Some(if self.0.len() == 1 {
            let inverted = monomial
                .iter()
                .map(|(factor, exponent)| Some((*factor, exponent.checked_neg()?)));
            Self::term(inverted.collect::<Option<_>>()?, inverse)
        } else {
            // Scaled to a first coefficient of 1, so that multiples of one sum share a factor.
            let monic = self.times(&Self::term(Monomial::new(), inverse.clone()))?;
            Self::term([(monic.node(graph), -1)].into(), inverse)
        })
    }

    fn power(&self, exponent: i32, graph: &mut Graph) -> Option<Self> {
        let base = if exponent < 0 {
            self.reciprocal(graph)?
        } else {
            self.clone()
        };
        let count = Some(exponent.unsigned_abs() as usize).filter(|count| *count <= MAX_TERMS)?;
        (0..count).try_fold(Self::term(Monomial::new(), 1.into()), |product, _| {
            product.times(&base)
        })
    }

    /// The one node that this normal form has in the graph.
    fn node(&self, graph: &mut Graph) -> Node {
        self.0
            .iter()
            .fold(Graph::ZERO, |sum, (monomial, coefficient)| {
                let start = graph.number(coefficient.clone());
                let term = monomial.iter().fold(start, |product, (factor, exponent)| {
                    let exponent = graph.number(Rational::scientific(*exponent, 0));
                    let power = graph.binary(Binary::Power, *factor, exponent);
                    graph.multiply(product, power)
                });
                graph.add(sum, term)
            })
    }
}

impl Graph {
    /// The node multiplied out, so that equal terms and factors cancel. It may be defined in more places.
    pub(crate) fn multiplied_out(&mut self, node: Node) -> Node {
        self.delay_identity(node).node(self)
    }

    #[doc(hidden)]
    pub fn delay_identity(&mut self, delay: Node) -> DelayIdentity {
        let mut forms: HashMap<Node, DelayIdentity> = HashMap::new();
        for node in self.reachable(&[delay]) {
            let form = self.normal_form(node, &forms);
            forms.insert(node, form.unwrap_or_else(|| DelayIdentity::factor(node)));
        }
        forms.remove(&delay).unwrap_or_default()
    }

    /// `None` if the node has to stay a factor as it is.
    fn normal_form(
        &mut self,
        node: Node,
        forms: &HashMap<Node, DelayIdentity>,
    ) -> Option<DelayIdentity> {
        let factor = match self.op(node) {
            Op::Input(_) => return None,
            Op::Constant(_) => {
                return Some(DelayIdentity::term(
                    Monomial::new(),
                    self.as_number(node)?.clone(),
                ));
            }
            Op::Negate(a) => return DelayIdentity::default().plus(-1, &forms[&a]),
            Op::PowerInteger(a, exponent) => return forms[&a].power(exponent, self),
            Op::Binary(Binary::Add, a, b) => return forms[&a].plus(1, &forms[&b]),
            Op::Binary(Binary::Subtract, a, b) => return forms[&a].plus(-1, &forms[&b]),
            Op::Binary(Binary::Multiply, a, b) => return forms[&a].times(&forms[&b]),
            Op::Binary(Binary::Divide, a, b) => {
                return forms[&a].times(&forms[&b].reciprocal(self)?);
            }
            Op::Binary(operation @ (Binary::Power | Binary::Gate), a, b) => {
                let [a, b] = [a, b].map(|operand| forms[&operand].node(self));
                self.binary(operation, a, b)
            }
            Op::Binary(extreme @ (Binary::Minimum | Binary::Maximum), a, b) => {
                let [a, b] = [a, b].map(|operand| forms[&operand].node(self));
                self.binary(extreme, a.min(b), a.max(b))
            }
            Op::Function(function, a) => {
                let argument = forms[&a].node(self);
                self.function(function, argument)
            }
        };
        Some(DelayIdentity::factor(factor))
    }
}
