//! The steps that a proof is made of.

use super::factored::Factor;
use super::table::{Literal, Node};
use crate::polynomial::Polynomial;
use crate::sign_set::Signs;
use dashu_ratio::RBig;
use std::rc::Rc;

/// An expression whose form shows its signs.
#[derive(Clone, Debug)]
pub(super) enum Reason {
    /// By the facts about a node and its parts.
    Node(Node),
    /// By the signs of its terms.
    Terms(Rc<Polynomial>),
    /// A factor that is not zero, as it divides the denominator of a node, or a node that is not zero.
    Divisor(Factor, Node),
    /// One negative term, which the weighted mean of the others outweighs. The weights are in their order.
    Mean(Rc<Polynomial>, Vec<RBig>),
    Power(Rc<Reason>, i32),
    Product(Rc<[Reason]>),
    Sum(Rc<[Reason]>),
    /// Two forms of one value, which has only the signs that both allow.
    Both(Rc<[Reason; 2]>),
}

impl Reason {
    pub(super) fn terms(polynomial: impl Into<Polynomial>) -> Self {
        Self::Terms(Rc::new(polynomial.into()))
    }

    pub(super) fn power(self, exponent: i32) -> Self {
        if exponent == 1 {
            self
        } else {
            Self::Power(self.into(), exponent)
        }
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self::Product([self, other].into())
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self::Sum([self, other].into())
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self::Both([self, other].into())
    }

    pub(super) fn negated(self) -> Self {
        Self::terms(RBig::NEG_ONE).times(self)
    }
}

/// Solves `top = slack*bottom` for an unknown. The slack is a new unknown with the signs of the
/// quotient; without one, `top` is zero.
#[derive(Clone, Debug)]
pub(super) struct Change {
    pub(super) unknown: usize,
    pub(super) top: Reason,
    /// The slack's number, and `bottom`.
    pub(super) slack: Option<(usize, Reason)>,
    /// The coefficient of the unknown in `top - slack*bottom`.
    pub(super) slope: Reason,
}

#[derive(Clone, Debug)]
pub(super) enum Step {
    /// The hypotheses of the goal become facts, and its conclusion the goal.
    Assume,
    /// One alternative becomes the goal.
    Choose(usize),
    Lemma(Literal, Proof),
    Axiom(usize),
    Change(Change),
    /// Each node, which is defined, is from now on a new unknown of its signs, and is not looked into.
    Name(Vec<(Node, usize)>),
}

#[derive(Clone, Debug)]
pub(super) enum End {
    /// The goal is a sign, which the facts show, or else this expression of the same value.
    Shown(Option<Reason>),
    /// An expression has no sign at all, so no values meet the facts.
    Absurd(Reason),
    /// A proof of each part of the goal.
    Each(Vec<Proof>),
    /// A proof for each alternative of the last hypothesis that has some.
    Cases(Vec<Proof>),
    /// A proof for each of some sets of signs of a node, which leave none out.
    Split(Node, Vec<(Signs, Proof)>),
}

#[derive(Clone, Debug)]
pub(super) struct Proof {
    pub(super) steps: Vec<Rc<Step>>,
    pub(super) end: End,
}
