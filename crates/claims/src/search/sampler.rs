//! Draws samples that may pass the hypotheses. Most are independent; every fourth is
//! pushed to an edge of the hypotheses, where a missing condition shows first.

use super::landscape::Landscape;
use super::property::DIGITS;
use super::random::Random;
use super::range::{Decimal, MOST_DIGITS};
use super::slope::Slope;
use crate::engine::bisect;
use crate::language::Part;
use lagcheck_models::Rational;

/// Draws before the hypotheses are given up as never met.
const FIRST_TRIES: usize = 200_000;
/// Most edges are empty within the ranges, so they are given up sooner.
const EDGE_TRIES: usize = 1_000;
/// Until the hypotheses are met, one draw in so many is followed towards them.
const DRAWS_PER_DESCENT: usize = 4_000;
/// The digits of a sample.
const ROUNDINGS: [i32; 4] = [DIGITS, 6, 10, MOST_DIGITS];
/// Draws before a rare region is explored by a walk from a point in it.
const TRIES: usize = 40;
const WALK_STEPS: usize = 50;
/// Of so many samples, two are moved to an edge and one to zeros.
const EDGE_CYCLE: usize = 8;
/// The work of rounding one value and of putting it in place.
const ROUNDING_COST: u64 = 120;
/// Floats decide on a draw whose margin is larger than this, as rounding its values may move a closer one
/// across; and on a rounded sample, if it is larger than that.
const BEYOND_ROUNDING: f64 = 1e-2;
const BEYOND_NOISE: f64 = 1e-9;

pub(super) struct Sampler<'s, 'a> {
    landscape: &'s Landscape<'a>,
    random: Random,
    /// The last point of the unit cube that passed.
    pub(super) last: Option<Vec<f64>>,
    drawn: usize,
}

impl<'s, 'a> Sampler<'s, 'a> {
    pub(super) fn new(landscape: &'s Landscape<'a>, random: Random) -> Self {
        Self {
            landscape,
            random,
            last: None,
            drawn: 0,
        }
    }

    /// Spares it the search for a first point, where the hypotheses are rarely met.
    pub(super) fn near(self, point: Vec<f64>) -> Self {
        Self {
            last: Some(point),
            ..self
        }
    }

    /// Whether the hypotheses may hold at a sample. Intervals are asked only where floats leave a doubt.
    fn screen(&self, sample: &[Decimal]) -> bool {
        let (
            Landscape {
                property,
                implication,
                ..
            },
            work,
        ) = (self.landscape, self.landscape.work());
        work.spend(ROUNDING_COST * sample.len() as u64);
        let values: Vec<f64> = sample.iter().map(|value| value.float()).collect();
        let by_floats = self.landscape.is_clearly_inside(&values, BEYOND_NOISE);
        work.stop().is_none()
            && by_floats.unwrap_or_else(|| property.screen(implication, sample, work))
    }

    fn passes(&self, point: &[f64], values: &[f64]) -> bool {
        let by_floats = self.landscape.is_clearly_inside(values, BEYOND_ROUNDING);
        self.landscape.work().stop().is_none()
            && by_floats.unwrap_or_else(|| self.screen(&self.landscape.property.sample_at(point)))
    }

    /// A point of the unit cube at which the hypotheses may hold.
    pub(super) fn inside(&mut self) -> Option<Vec<f64>> {
        let tries = match (&self.last, self.landscape.implication.part) {
            (Some(_), _) => TRIES,
            // Hypotheses that no draw has met are not tried again.
            (None, _) if self.drawn > 0 => 0,
            (None, Part::Main) => FIRST_TRIES,
            (None, Part::Boundary | Part::OtherSolutions) => EDGE_TRIES,
        };
        self.drawn += 1;
        let found = (1..=tries).find_map(|count| {
            let point = match count % DRAWS_PER_DESCENT {
                0 => Slope::enter(self.landscape, None, self.landscape.draw(&mut self.random))?,
                _ => self.landscape.draw(&mut self.random),
            };
            self.passes(&point, &self.landscape.values_at(&point))
                .then_some(point)
        });
        self.last = found.or_else(|| self.walk());
        self.last.clone()
    }

    fn walk(&mut self) -> Option<Vec<f64>> {
        let mut point = self.last.clone()?;
        let mut values = self.landscape.values_at(&point);
        for _ in 0..WALK_STEPS {
            let (index, share) = (self.random.below(point.len()), self.random.uniform());
            let before = (point[index], values[index]);
            (point[index], values[index]) = (share, self.landscape.value_at(index, share));
            if !self.passes(&point, &values) {
                (point[index], values[index]) = before;
            }
        }
        Some(point)
    }

    /// Puts some of the variables at zero whose ranges reach it from below, which no draw does.
    fn with_zeros(&mut self, point: &[f64]) -> Option<Vec<Decimal>> {
        let (mut sample, zero, share) = (
            self.landscape.property.sample_at(point),
            Decimal::rounding(0.0, 1),
            self.random.uniform(),
        );
        for (value, variable) in sample.iter_mut().zip(&self.landscape.property.variables) {
            if variable.range.float_at(0.0) < 0.0
                && variable.range.contains(zero)
                && self.random.uniform() < share
            {
                *value = zero;
            }
        }
        self.screen(&sample).then_some(sample)
    }

    /// Moves one variable by bisection towards a value at which the hypotheses fail.
    fn near_edge(&mut self, point: &[f64]) -> Option<Vec<Decimal>> {
        let property = self.landscape.property;
        let own = property.sample_at(point);
        (0..20).find_map(|_| {
            let (index, outside) = (self.random.below(point.len()), self.random.uniform());
            let moved = |share: f64| {
                let mut sample = own.clone();
                sample[index] = property.variables[index].range.at(share, 7);
                sample
            };
            // Close to a bifurcation a simulation settles too slowly to tell anything.
            let steps = 3 + self.random.below(if property.simulates { 4 } else { 14 });
            let passes = |share: f64| self.screen(&moved(share));
            (!passes(outside)).then(|| moved(bisect(point[index], outside, steps, passes)))
        })
    }
}

impl Iterator for Sampler<'_, '_> {
    type Item = Vec<Rational>;

    fn next(&mut self) -> Option<Self::Item> {
        let point = self.inside()?;
        let edge = match self.drawn % EDGE_CYCLE {
            0 | 4 => self.near_edge(&point),
            2 => self.with_zeros(&point),
            _ => None,
        };
        // Thin hypotheses hold no short decimals.
        let longer = |digits: i32| {
            Some(self.landscape.property.sample_to(&point, digits))
                .filter(|sample| self.screen(sample))
        };
        let sample = edge
            .or_else(|| ROUNDINGS.into_iter().find_map(longer))
            .unwrap_or_else(|| self.landscape.property.sample_at(&point));
        Some(sample.into_iter().map(Decimal::exact).collect())
    }
}
