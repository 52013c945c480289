//! Draws samples that may pass the hypotheses. Most are independent; every fourth is
//! pushed to an edge of the hypotheses, where a missing condition shows first.

use super::property::{Implication, Property, Variable};
use super::range::Decimal;
use crate::engine::bisect;
use crate::language::Part;
use lagcheck_models::{Rational, Work};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

/// Draws before the hypotheses are given up as never met.
const FIRST_TRIES: usize = 200_000;
/// Most edges are empty within the ranges, so they are given up sooner.
const EDGE_TRIES: usize = 1_000;
/// Draws before a rare region is explored by a walk from a point in it.
const TRIES: usize = 150;
const WALK_STEPS: usize = 60;
/// The work of drawing one value and of putting it in place.
const DRAW_COST: u64 = 120;

pub(super) struct Sampler<'a> {
    property: &'a Property,
    implication: &'a Implication,
    work: &'a Work,
    random: ChaCha8Rng,
    /// The last point of the unit cube that passed.
    last: Option<Vec<f64>>,
    drawn: usize,
}

impl<'a> Sampler<'a> {
    /// The stream depends on the claim's id alone, so editing other claims does not change it.
    pub(super) fn new(
        property: &'a Property,
        implication: &'a Implication,
        work: &'a Work,
        seed: u64,
        id: &str,
    ) -> Self {
        let random = ChaCha8Rng::from_seed(Sha256::digest(format!("{seed} {id}")).into());
        Self {
            property,
            implication,
            work,
            random,
            last: None,
            drawn: 0,
        }
    }

    fn uniform(&mut self) -> f64 {
        libm::scalbn((self.random.next_u64() >> 11) as f64, -53)
    }

    fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }

    fn screen(&self, sample: &[Decimal]) -> bool {
        self.work.spend(DRAW_COST * sample.len() as u64);
        self.work.stop().is_none() && self.property.screen(self.implication, sample, self.work)
    }

    fn passes(&self, point: &[f64]) -> bool {
        self.screen(&self.property.sample_at(point))
    }

    /// Half the draws keep to the middle of the ranges, where the terms of a model are comparable.
    fn inside(&mut self) -> Option<Vec<f64>> {
        let tries = match (&self.last, self.implication.part) {
            (Some(_), _) => TRIES,
            (None, Part::Main) => FIRST_TRIES,
            (None, Part::Boundary | Part::OtherSolutions) => EDGE_TRIES,
        };
        for _ in 0..tries {
            let spread = if self.uniform() < 0.5 { 1.0 } else { 0.5 };
            let variables = &self.property.variables;
            let coordinate = |variable: &Variable| {
                0.5 + (self.uniform() - 0.5)
                    * if variable.range.is_logarithmic() {
                        spread
                    } else {
                        1.0
                    }
            };
            let point: Vec<f64> = variables.iter().map(coordinate).collect();
            if self.passes(&point) {
                return Some(point);
            }
        }
        let mut point = self.last.clone()?;
        for _ in 0..WALK_STEPS {
            let mut next = point.clone();
            next[self.below(point.len())] = self.uniform();
            if self.passes(&next) {
                point = next;
            }
        }
        Some(point)
    }

    /// Moves one variable by bisection towards a value at which the hypotheses fail.
    fn near_edge(&mut self, point: &[f64]) -> Option<Vec<Decimal>> {
        let property = self.property;
        (0..20).find_map(|_| {
            let (index, outside) = (self.below(point.len()), self.uniform());
            let moved = |share: f64| {
                let mut sample = property.sample_at(point);
                sample[index] = property.variables[index].range.at(share, 7);
                sample
            };
            // Close to a bifurcation a simulation settles too slowly to tell anything.
            let steps = 3 + self.below(if property.simulates { 4 } else { 14 });
            let passes = |share: f64| self.screen(&moved(share));
            (!passes(outside)).then(|| moved(bisect(point[index], outside, steps, passes)))
        })
    }
}

impl Iterator for Sampler<'_> {
    type Item = Vec<Rational>;

    fn next(&mut self) -> Option<Self::Item> {
        // Hypotheses that no draw has met are not tried again.
        let point = (self.drawn == 0 || self.last.is_some())
            .then(|| self.inside())
            .flatten();
        self.drawn += 1;
        let point = self.last.insert(point?).clone();
        let edge = self
            .drawn
            .is_multiple_of(4)
            .then(|| self.near_edge(&point))
            .flatten();
        Some(
            edge.unwrap_or_else(|| self.property.sample_at(&point))
                .into_iter()
                .map(Decimal::exact)
                .collect(),
        )
    }
}
