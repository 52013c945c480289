//! The equilibrium nearest to a guess, in the sum of the distances of the states that it gives.

use super::{Found, INCOMPLETE, Region, Survey};
use crate::certify::{Backed, Unproved};
use lagcheck_models::{Function, Instance, Interval, Real, Scalar};

/// Values for some states, by number.
#[derive(Clone, Copy)]
pub(crate) struct Guess<'a>(pub(crate) &'a [(usize, Real)]);

impl Guess<'_> {
    pub(crate) fn distance(self, state: &[Real]) -> Real {
        let gap = |(index, value): &(usize, Real)| {
            if state[*index] == *value {
                Real::integer(0)
            } else {
                (state[*index].clone() - value.clone()).apply(Function::Abs)
            }
        };
        self.0
            .iter()
            .map(gap)
            .fold(Real::integer(0), |sum, gap| sum + gap)
    }

    /// A lower bound of the distance to a box.
    pub(crate) fn least_distance(self, cell: &[Interval]) -> f64 {
        let gaps = self
            .0
            .iter()
            .map(|(index, value)| (cell[*index] - value.interval()).apply(Function::Abs));
        gaps.fold(Interval::ZERO, |sum, gap| sum + gap).lo()
    }
}

pub(crate) enum Choice {
    Nothing,
    One(Backed<Vec<Real>>),
    /// Equally near, as far as can be told, and not just one of them interior.
    Tied(Vec<Vec<Real>>),
}

impl Survey {
    /// A survey of the part of the domain that is as near to a guess as the equilibrium at `reached`, or
    /// else of all of it.
    pub(crate) fn around(
        instance: &Instance,
        guess: Guess,
        reached: Option<&[f64]>,
        most: u64,
    ) -> Self {
        let mut local = Self::unexplored(instance, Region::domain(instance));
        let reach = reached
            .filter(|point| local.add(point))
            .and(local.reach(guess));
        let ball =
            reach.and_then(|reach| {
                Region::domain(instance).within(guess.0.iter().map(|(state, value)| {
                    (*state, value.interval() + Interval::around(0.0, reach))
                }))
            });
        let mut survey = match ball {
            Some(ball) if local.settle(&ball.ranges) => {
                return Self {
                    open: Vec::new(),
                    ..local
                };
            }
            Some(ball) => Self::new(instance, ball, most),
            None => Self::new(instance, Region::domain(instance), most),
        };
        // Beyond the ball nothing was surveyed, so the equilibrium that gave its radius has to be known.
        if reach.is_some_and(|reach| survey.reach(guess).is_none_or(|own| own > reach))
            && !reached.is_some_and(|point| survey.add(point))
        {
            survey
                .open
                .extend(local.found.iter().map(Found::ranges).filter(|own| {
                    !survey
                        .found
                        .iter()
                        .any(|found| super::meets(&found.ranges(), own))
                }));
        }
        survey
    }

    /// An upper bound of the distance to the nearest equilibrium, if any was found.
    pub(crate) fn reach(&self, guess: Guess) -> Option<f64> {
        self.found
            .iter()
            .map(|found| guess.distance(&found.state).interval().hi())
            .min_by(f64::total_cmp)
    }

    /// The open boxes that may hold an equilibrium as near as any that was found.
    pub(crate) fn rivals(&self, guess: Guess) -> impl Iterator<Item = &Vec<Interval>> {
        let reach = self.reach(guess).unwrap_or(f64::INFINITY);
        self.open
            .iter()
            .filter(move |cell| guess.least_distance(cell) <= reach)
    }

    /// The nearest of those that were found. Of equally near ones, the one that is interior.
    pub(crate) fn nearest(&self, guess: Guess) -> Choice {
        let distances: Vec<Real> = self
            .found
            .iter()
            .map(|found| guess.distance(&found.state))
            .collect();
        let is_beaten = |own: &Real| {
            distances
                .iter()
                .any(|other| other.compare(own).is_some_and(|order| order.is_lt()))
        };
        let (nearest, distances): (Vec<&Found>, Vec<&Real>) = self
            .found
            .iter()
            .zip(&distances)
            .filter(|(_, own)| !is_beaten(own))
            .unzip();
        let interior: Vec<&Found> = nearest
            .iter()
            .copied()
            .filter(|found| found.is_interior != Some(false))
            .collect();
        let chosen = match (nearest.as_slice(), interior.as_slice()) {
            ([], _) => return Choice::Nothing,
            ([only], _) => only,
            (_, [only]) if only.is_interior == Some(true) => only,
            _ => return Choice::Tied(nearest.iter().map(|found| found.state.clone()).collect()),
        };
        let state = chosen.state.clone();
        Choice::One(if self.rivals(guess).next().is_some() {
            // Nothing is nearer than an equilibrium with exactly the given values, but an interior one wins a tie.
            let wins_ties = guess.0.len() == state.len()
                || chosen.is_interior == Some(true)
                || guess
                    .0
                    .iter()
                    .any(|(_, value)| value.interval().hi() <= 0.0);
            let basis = if guess.distance(&state).is_zero() && wins_ties {
                Backed::Estimated
            } else {
                Backed::Presumed
            };
            basis(state, Unproved::from(INCOMPLETE))
        } else if nearest.len() > 1 && distances.iter().any(|distance| distance.exact().is_none()) {
            Backed::Presumed(
                state,
                "another equilibrium is as near, to within rounding".into(),
            )
        } else {
            self.backed(state, chosen.is_proved)
        })
    }
}
