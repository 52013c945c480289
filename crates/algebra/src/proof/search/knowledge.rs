//! What the facts of a branch say about single polynomials.

use crate::polynomial::Polynomial;
use crate::proof::factored::{Factor, Factored};
use crate::proof::facts::{Facts, whole_power};
use crate::proof::steps::Reason;
use crate::proof::table::Node;
use crate::sign_set::Signs;
use std::collections::BTreeMap;

/// Signs, with an expression that shows them.
pub(super) type Shown = (Signs, Reason);

pub(super) struct Knowledge<'a> {
    pub(super) facts: &'a Facts,
    /// The factors of which more is known than their terms show.
    pub(super) known: BTreeMap<Factor, Shown>,
    /// The facts that are about several factors at once.
    pub(super) tangled: Vec<(Factored, Signs, Node)>,
    pub(super) absurdity: Option<Reason>,
}

impl<'a> Knowledge<'a> {
    pub(super) fn none(facts: &'a Facts) -> Self {
        Self {
            facts,
            known: BTreeMap::new(),
            tangled: Vec::new(),
            absurdity: None,
        }
    }

    /// The nodes with facts, the smallest first.
    pub(super) fn nodes(facts: &Facts) -> Vec<Node> {
        let mut nodes: Vec<Node> = facts.stated().map(|(node, _)| node).collect();
        nodes.sort_by_cached_key(|node| facts.table.borrow().below(*node).len());
        nodes
    }

    pub(super) fn all(facts: &'a Facts) -> Self {
        let mut knowledge = Self::none(facts);
        Self::nodes(facts)
            .into_iter()
            .for_each(|node| knowledge.learn(node));
        knowledge
    }

    pub(super) fn of_factor(&self, factor: &Factor) -> Shown {
        let by_terms = || (self.facts.term_signs(factor), Reason::Terms(factor.clone()));
        self.known.get(factor).cloned().unwrap_or_else(by_terms)
    }

    /// By what is known of each factor. A divisor must be known not to be zero.
    pub(super) fn of_value(&self, value: &Factored) -> Shown {
        let (mut signs, mut parts) = (
            Signs::of_number(&value.scale),
            vec![Reason::terms(value.scale.clone())],
        );
        for (factor, exponent) in &value.factors {
            let (own, reason) = self.of_factor(factor);
            signs = signs.times(whole_power(own, *exponent));
            parts.push(reason.power(*exponent));
        }
        (signs, Reason::Product(parts.into()))
    }

    /// The polynomial with the factors taken out of which something is known.
    pub(super) fn split(&self, polynomial: &Polynomial) -> Option<Factored> {
        Factored::split(polynomial, self.known.keys())
    }

    pub(super) fn of_polynomial(&self, polynomial: &Polynomial) -> Shown {
        match self.facts.term_signs(polynomial) {
            signs
                if signs.zero
                    && !polynomial.is_zero()
                    && let Some(value) = self.split(polynomial) =>
            {
                self.of_value(&value)
            }
            signs => (signs, Reason::terms(polynomial.clone())),
        }
    }

    /// Adds to what is known of a factor, and says whether that is news.
    pub(super) fn record(&mut self, factor: &Factor, (signs, reason): Shown) -> bool {
        let (before, earlier) = self.of_factor(factor);
        if before.is_within(signs) {
            return false;
        }
        let reason = if signs.is_within(before) {
            reason
        } else {
            earlier.and(reason)
        };
        if signs.and(before) == Signs::NONE {
            self.absurdity = Some(reason.clone());
        }
        self.known
            .insert(factor.clone(), (signs.and(before), reason));
        true
    }

    /// That the divisors of a node are not zero, and if it is not zero itself, its other factors.
    pub(super) fn learn_divisors(&mut self, node: Node, value: &Factored, signs: Signs) {
        for (factor, _) in value
            .factors
            .iter()
            .filter(|(_, exponent)| **exponent < 0 || !signs.zero)
        {
            self.record(
                factor,
                (Signs::NOT_ZERO, Reason::Divisor(factor.clone(), node)),
            );
        }
    }

    /// Takes in the fact about a node, if that is defined.
    pub(super) fn learn(&mut self, node: Node) {
        let Some((signs, value)) = self
            .facts
            .signs(node)
            .and_then(|signs| Some((signs, self.facts.value(node)?)))
        else {
            return;
        };
        self.learn_divisors(node, &value, signs);
        self.tangled.push((value, signs, node));
        // What one fact tells may untangle another.
        let mut has_news = true;
        while std::mem::take(&mut has_news) && self.absurdity.is_none() {
            for (value, signs, node) in std::mem::take(&mut self.tangled) {
                match self.untangle(&value, signs, node) {
                    Some(is_news) => has_news |= is_news,
                    None => self.tangled.push((value, signs, node)),
                }
            }
        }
    }

    /// Draws from a fact the signs of its one factor that are not known; `None` if it has several.
    fn untangle(&mut self, value: &Factored, signs: Signs, node: Node) -> Option<bool> {
        let (seen, reason) = self.of_value(value);
        if seen.and(signs) == Signs::NONE {
            self.absurdity = Some(Reason::Node(node).and(reason));
        }
        if seen.is_within(signs) || self.absurdity.is_some() {
            return Some(false);
        }
        let is_open = |(factor, exponent): &(&Factor, &i32)| {
            let own = whole_power(self.of_factor(factor).0, **exponent);
            own.zero || (own.is_mixed() && signs != Signs::ZERO)
        };
        let [(factor, exponent)] = value.factors.iter().filter(is_open).collect::<Vec<_>>()[..]
        else {
            return None;
        };
        // The factor is the fact over all else in it, with an even power of its own.
        let others = value.clone().over(&(&**factor).into())?;
        let (rest, reason) = self.of_value(&others);
        (!rest.zero && exponent % 2 != 0).then(|| {
            self.record(
                factor,
                (
                    signs.times(rest),
                    Reason::Node(node).times(reason.power(-1)),
                ),
            )
        })
    }

    /// The polynomials with a sign that their terms do not show, each turned so as not to be negative.
    pub(super) fn inequalities(&self) -> impl Iterator<Item = (Polynomial, Shown)> {
        let one_sided = self
            .known
            .iter()
            .filter(|(_, (signs, _))| !signs.is_mixed() && *signs != Signs::ZERO);
        one_sided.map(|(factor, (signs, reason))| match signs.negative {
            true => (
                (**factor).clone().negated(),
                (signs.negated(), reason.clone().negated()),
            ),
            false => ((**factor).clone(), (*signs, reason.clone())),
        })
    }

    pub(super) fn equations(&self) -> impl Iterator<Item = (&Factor, &Reason)> {
        self.known
            .iter()
            .filter(|(_, (signs, _))| *signs == Signs::ZERO)
            .map(|(factor, (_, reason))| (factor, reason))
    }
}
