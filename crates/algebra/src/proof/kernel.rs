//! Checks each step of a proof as it is taken.

use super::factored::{Factored, number_of, unknowns, variable};
use super::facts::{Facts, whole_power};
use super::formula::Formula;
use super::steps::{Change, End, Proof, Reason, Step};
use super::table::{Domain, Literal, Node};
use crate::allowance::{longest, pay};
use crate::polynomial::{Atom, Polynomial};
use crate::sign_set::Signs;
use dashu_ratio::RBig;
use std::rc::Rc;

/// The weights of a mean have a common denominator of at most this.
pub(super) const MAX_WEIGHT_DENOMINATOR: usize = 60;

/// A proof of the goal of the branch that it came from. Only the kernel makes one.
pub(super) struct Closed(Proof, Rc<()>);

/// A goal, with what is known and the steps that led there.
#[derive(Clone)]
pub(super) struct Branch {
    facts: Facts,
    goal: Rc<Formula<Node>>,
    /// The alternatives of hypotheses that are not yet told apart.
    alternatives: Vec<Vec<Formula<Node>>>,
    steps: Vec<Rc<Step>>,
    /// Shared with its copies, and with no other branch.
    identity: Rc<()>,
}

/// Finds a proof of a branch.
pub(super) trait Prover: FnMut(Branch) -> Option<Closed> {}
impl<T: FnMut(Branch) -> Option<Closed>> Prover for T {}

/// A polynomial is not negative if one term is, and the inequality of the weighted means puts the others above it.
fn mean_signs(facts: &Facts, polynomial: &Polynomial, weights: &[RBig]) -> Option<Signs> {
    let (negative, positive): (Vec<_>, Vec<_>) = polynomial
        .terms()
        .partition(|(_, value)| **value < RBig::ZERO);
    let [(middle, size)] = negative[..] else {
        return None;
    };
    let sum = |part: &dyn Fn(usize) -> RBig| {
        weights
            .iter()
            .enumerate()
            .fold(RBig::ZERO, |sum, (index, weight)| {
                sum + weight * part(index)
            })
    };
    let is_balanced = |unknown: usize| {
        let atom = Atom::Unknown(unknown);
        !facts.unknown_signs(unknown).negative
            && sum(&|index| positive[index].0.degree(&atom).into()) == middle.degree(&atom).into()
    };
    let is_mean = weights.len() == positive.len()
        && weights.iter().all(|weight| *weight > RBig::ZERO)
        && sum(&|_| RBig::ONE).is_one();
    (is_mean && unknowns(polynomial).into_iter().all(is_balanced)).then_some(())?;
    let common = (1..=MAX_WEIGHT_DENOMINATOR).find(|common| {
        weights
            .iter()
            .all(|weight| (weight * RBig::from(*common)).is_int())
    })?;
    pay(
        weights.len(),
        common * longest(polynomial.terms().map(|(_, value)| value).chain(weights)),
    )?;
    let mut bound = RBig::ONE;
    for ((_, value), weight) in positive.iter().zip(weights) {
        bound *= (*value / weight)
            .pow(usize::try_from((weight * RBig::from(common)).numerator()).ok()? as _);
    }
    let is_positive = middle
        .factors()
        .all(|(atom, _)| facts.unknown_signs(number_of(atom)) == Signs::POSITIVE);
    match bound.cmp(&(-size).pow(common as _)) {
        std::cmp::Ordering::Less => None,
        std::cmp::Ordering::Greater if is_positive => Some(Signs::POSITIVE),
        _ => Some(Signs::NOT_NEGATIVE),
    }
}

/// The value of a reason, and the signs that it shows; `None` if it is not shown to be defined.
pub(super) fn weigh(facts: &Facts, reason: &Reason) -> Option<(Factored, Signs)> {
    Some(match reason {
        Reason::Node(node) => (facts.value(*node)?, facts.signs(*node)?),
        Reason::Terms(polynomial) => ((&**polynomial).into(), facts.term_signs(polynomial)),
        Reason::Divisor(factor, node) => {
            let (exponent, signs) = (
                *facts.value(*node)?.factors.get(factor)?,
                facts.signs(*node)?,
            );
            (exponent < 0 || !signs.zero).then(|| ((&**factor).into(), Signs::NOT_ZERO))?
        }
        Reason::Mean(polynomial, weights) => (
            (&**polynomial).into(),
            mean_signs(facts, polynomial, weights)?,
        ),
        Reason::Power(base, exponent) => {
            let (value, signs) =
                weigh(facts, base).filter(|(_, signs)| *exponent >= 0 || !signs.zero)?;
            (value.power(*exponent)?, whole_power(signs, *exponent))
        }
        Reason::Product(parts) => parts.iter().try_fold(
            (Factored::from(RBig::ONE), Signs::POSITIVE),
            |(product, signs), part| {
                let (value, own) = weigh(facts, part)?;
                Some((product.times(&value)?, signs.times(own)))
            },
        )?,
        Reason::Sum(parts) => parts.iter().try_fold(
            (Factored::from(RBig::ZERO), Signs::ZERO),
            |(sum, signs), part| {
                let (value, own) = weigh(facts, part)?;
                Some((sum.plus(&value)?, signs.plus(own)))
            },
        )?,
        Reason::Both(forms) => {
            let ((value, signs), (other, own)) =
                (weigh(facts, &forms[0])?, weigh(facts, &forms[1])?);
            value.equals(&other).then(|| (value, signs.and(own)))?
        }
    })
}

impl Branch {
    pub(super) fn new(facts: Facts, goal: Formula<Node>) -> Self {
        Self {
            facts,
            goal: goal.into(),
            alternatives: Vec::new(),
            identity: Rc::default(),
            steps: Vec::new(),
        }
    }

    pub(super) fn facts(&self) -> &Facts {
        &self.facts
    }

    pub(super) fn goal(&self) -> Rc<Formula<Node>> {
        self.goal.clone()
    }

    pub(super) fn has_alternatives(&self) -> bool {
        !self.alternatives.is_empty()
    }

    /// The proof that a prover gives, if it is of this very branch.
    pub(super) fn proved_by(self, prove: &mut impl Prover) -> Option<Proof> {
        let identity = self.identity.clone();
        let Closed(proof, own) = prove(self)?;
        Rc::ptr_eq(&own, &identity).then_some(proof)
    }

    fn fork(&self) -> Self {
        Self {
            steps: Vec::new(),
            identity: Rc::default(),
            ..self.clone()
        }
    }

    fn end(&self, end: End) -> Closed {
        Closed(
            Proof {
                steps: self.steps.clone(),
                end,
            },
            self.identity.clone(),
        )
    }

    /// A hypothesis that holds is defined. One that is itself an implication is not used.
    fn suppose(&mut self, hypothesis: &Formula<Node>) {
        match hypothesis {
            Formula::Sign(node, signs) => {
                let table = self.facts.table.clone();
                let table = table.borrow();
                for operation in table
                    .below(*node)
                    .into_iter()
                    .filter_map(|part| table.as_operation(part))
                {
                    if let Domain::Exactly(Some(condition)) = table.domain(&operation)
                        && !self.facts.holds(condition)
                    {
                        self.facts.state(condition);
                    }
                }
                self.facts.state((*node, *signs));
            }
            Formula::All(parts) => parts.iter().for_each(|part| self.suppose(part)),
            Formula::Any(parts) => self.alternatives.push(parts.clone()),
            Formula::Implies(_) => {}
        }
    }

    pub(super) fn assume(&mut self) -> Option<()> {
        let Formula::Implies(sides) = &*self.goal() else {
            return None;
        };
        self.suppose(&sides[0]);
        self.goal = sides[1].clone().into();
        self.steps.push(Step::Assume.into());
        Some(())
    }

    pub(super) fn choosing(&self, index: usize) -> Option<Self> {
        let Formula::Any(parts) = &*self.goal else {
            return None;
        };
        let mut chosen = Self {
            goal: parts.get(index)?.clone().into(),
            ..self.clone()
        };
        chosen.steps.push(Step::Choose(index).into());
        Some(chosen)
    }

    pub(super) fn lemma(&mut self, literal: Literal, mut prove: impl Prover) -> Option<()> {
        let proof = Self {
            goal: Formula::Sign(literal.0, literal.1).into(),
            ..self.fork()
        }
        .proved_by(&mut prove)?;
        self.facts.state(literal);
        self.steps.push(Step::Lemma(literal, proof).into());
        Some(())
    }

    pub(super) fn axiom(&mut self, index: usize) -> Option<()> {
        let axiom = self.facts.table.borrow().axioms.get(index)?.clone();
        let conditions = [axiom.about.map(|node| (node, Signs::ANY)), axiom.premise];
        conditions
            .into_iter()
            .flatten()
            .all(|literal| self.facts.holds(literal))
            .then_some(())?;
        self.facts.state(axiom.conclusion);
        self.steps.push(Step::Axiom(index).into());
        Some(())
    }

    /// Solves `top = slack*bottom`, or without a bottom `top = 0`. `slope` is given the slack.
    pub(super) fn change(
        &mut self,
        unknown: usize,
        top: Reason,
        bottom: Option<Reason>,
        slope: impl FnOnce(&Polynomial) -> Option<Reason>,
    ) -> Option<()> {
        let (mut equation, signs) = weigh(&self.facts, &top)?;
        let (mut slack, mut named) = (None, Polynomial::default());
        if let Some(bottom) = bottom {
            let (below, own) = weigh(&self.facts, &bottom).filter(|(_, own)| !own.zero)?;
            let number = self.facts.introduce(signs.times(own));
            (slack, named) = (Some((number, bottom)), variable(number));
            equation = equation.minus(&below.times(&(&named).into())?)?;
        } else if signs != Signs::ZERO {
            return None;
        }
        let slope = slope(&named)?;
        let (divisor, _) = weigh(&self.facts, &slope).filter(|(_, signs)| !signs.zero)?;
        let value = Factored::from(&variable(unknown)).minus(&equation.over(&divisor)?)?;
        let is_open = |other: &usize| *other != unknown && !self.facts.is_solved(*other);
        (!self.facts.is_solved(unknown) && value.unknowns().iter().all(is_open)).then_some(())?;
        self.facts.solve(unknown, value)?;
        self.steps.push(
            Step::Change(Change {
                unknown,
                top,
                slack,
                slope,
            })
            .into(),
        );
        Some(())
    }

    pub(super) fn name(&mut self, nodes: &[Node]) -> Option<()> {
        let name = |node: &Node| {
            let signs = self.facts.signs(*node)?;
            Some((*node, self.facts.introduce(signs)))
        };
        let names: Vec<_> = nodes.iter().map(name).collect::<Option<_>>()?;
        self.facts.name(&names);
        self.steps.push(Step::Name(names).into());
        Some(())
    }

    pub(super) fn shown(&self, reason: Option<Reason>) -> Option<Closed> {
        let Formula::Sign(node, wanted) = *self.goal else {
            return None;
        };
        let mut signs = self.facts.signs(node)?;
        if let Some(reason) = &reason {
            let (value, own) = weigh(&self.facts, reason)?;
            signs = value
                .equals(&self.facts.value(node)?)
                .then(|| signs.and(own))?;
        }
        signs
            .is_within(wanted)
            .then(|| self.end(End::Shown(reason)))
    }

    pub(super) fn absurd(&self, reason: Reason) -> Option<Closed> {
        (weigh(&self.facts, &reason)?.1 == Signs::NONE).then(|| self.end(End::Absurd(reason)))
    }

    pub(super) fn each(&self, mut prove: impl Prover) -> Option<Closed> {
        let Formula::All(parts) = &*self.goal else {
            return None;
        };
        let proofs = parts.iter().map(|part| {
            Self {
                goal: part.clone().into(),
                ..self.fork()
            }
            .proved_by(&mut prove)
        });
        Some(self.end(End::Each(proofs.collect::<Option<_>>()?)))
    }

    pub(super) fn cases(&self, mut prove: impl Prover) -> Option<Closed> {
        let mut rest = self.fork();
        let proofs = rest.alternatives.pop()?.into_iter().map(|case| {
            let mut branch = rest.fork();
            branch.suppose(&case);
            branch.proved_by(&mut prove)
        });
        Some(self.end(End::Cases(proofs.collect::<Option<_>>()?)))
    }

    pub(super) fn split(
        &self,
        node: Node,
        sets: &[Signs],
        mut prove: impl Prover,
    ) -> Option<Closed> {
        let possible = self.facts.signs(node)?;
        possible
            .is_within(sets.iter().copied().fold(Signs::NONE, Signs::or))
            .then_some(())?;
        let proofs = sets
            .iter()
            .filter(|signs| signs.and(possible) != Signs::NONE)
            .map(|signs| {
                let mut branch = self.fork();
                branch.facts.state((node, *signs));
                Some((*signs, branch.proved_by(&mut prove)?))
            });
        Some(self.end(End::Split(node, proofs.collect::<Option<_>>()?)))
    }
}
