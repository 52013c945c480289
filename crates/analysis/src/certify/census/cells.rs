//! The part of a survey that subdivides: boxes in the free variables of each case, coarsest first.

use super::cases::Unsolved;
use super::{MAX_SETTLED, Survey};
use crate::certify::equilibrium::{jacobian, points};
use crate::certify::krawczyk::{Operator, meets};
use lagcheck_algebra::{Bounds, Case};
use lagcheck_models::{Image, Interval, Scalar};
use std::collections::VecDeque;

/// A range narrower than this share of its size, or than `SMALLEST`, is all rounding error.
const FINEST: f64 = 1e-14;
const SMALLEST: f64 = 1e-290;
/// A range whose ends differ by more than this factor is cut at their geometric mean.
const WIDE: f64 = 8.0;
/// The work for each term of a case in one box: its coefficient is rounded anew each time.
const TERM_COST: u64 = 1_200;

/// Where to cut a range. Towards zero and infinity the exponent doubles, so that any scale is soon reached.
fn cut(range: Interval) -> Option<f64> {
    let (lo, hi) = (range.lo(), range.hi());
    let at = if hi <= 0.0 && lo < 0.0 {
        -cut(-range)?
    } else if lo < 0.0 {
        0.0
    } else if hi == f64::INFINITY {
        (WIDE * lo).max(lo * lo).max(1.0)
    } else if lo == 0.0 {
        (hi / WIDE).min(hi * hi).max(SMALLEST)
    } else if hi > WIDE * lo {
        lo.sqrt() * hi.sqrt()
    } else {
        range.mid()
    };
    (lo < at && at < hi && range.width() >= FINEST * range.magnitude()).then_some(at)
}

impl Survey {
    pub(super) fn subdivide(&mut self, unsolved: &[Unsolved]) {
        let mut queue: VecDeque<(&Case, Bounds, usize)> = unsolved
            .iter()
            .map(|(case, cell)| (case, cell.clone(), 0))
            .collect();
        let images = |cell: &Bounds| {
            cell.ranges
                .iter()
                .copied()
                .map(Image::from)
                .collect::<Vec<_>>()
        };
        while let Some((case, cell, depth)) = queue.pop_front() {
            if self.instance.work().stop().is_some() || self.settled.len() >= MAX_SETTLED {
                self.open.extend(self.possible_states(case, &images(&cell)));
                continue;
            }
            self.instance.work().spend(TERM_COST * case.weight() as u64);
            let Some(cell) = case.narrow(cell) else {
                continue;
            };
            let Some(states) = self
                .possible_states(case, &images(&cell))
                .filter(|states| self.resists(states))
            else {
                continue;
            };
            // Without equations, no cut would exclude anything.
            let turns = case
                .free()
                .iter()
                .cycle()
                .skip(depth)
                .take(case.free().len())
                .filter(|_| self.continuum.is_none() || case.equation_count() > 0);
            match turns.enumerate().find_map(|(skipped, variable)| {
                Some((*variable, cut(cell.ranges[*variable])?, skipped))
            }) {
                Some((variable, at, skipped)) => {
                    queue.extend(cell.ranges[variable].split(at).map(|half| {
                        let mut part = cell.clone();
                        part.ranges[variable] = half;
                        (case, part, (depth + skipped + 1) % case.free().len())
                    }))
                }
                None => self.open.push(states),
            }
        }
        let open = std::mem::take(&mut self.open);
        self.open = open
            .into_iter()
            .filter(|cell| !self.is_settled(cell))
            .collect();
    }

    /// The states of a case over a box, unless they miss the region or an equation has no zero on them.
    pub(super) fn possible_states(&self, case: &Case, unknowns: &[Image]) -> Option<Vec<Interval>> {
        let within = |(value, range): (Image, &Interval)| {
            value
                .within(*range)
                .hull()
                .filter(|value| !(self.region.excludes_zero() && value.is_zero()))
        };
        let states: Vec<Interval> = case
            .values(unknowns)
            .into_iter()
            .zip(&self.region.ranges)
            .map(within)
            .collect::<Option<_>>()?;
        // Where a state may be zero, an undefined equation may still tend to zero from within the region.
        let beside = |(range, region): (&Interval, &Interval)| {
            if range.contains(0.0) {
                range.hull(
                    Interval::around(0.0, f64::MIN_POSITIVE)
                        .intersection(region.hull(Interval::new(0.0, 1.0))),
                )
            } else {
                *range
            }
        };
        let rates = self.rates_over(
            &states
                .iter()
                .zip(&self.region.ranges)
                .map(beside)
                .collect::<Vec<_>>(),
        );
        rates
            .iter()
            .all(|rate| rate.may_be_zero())
            .then_some(states)
    }

    pub(super) fn rates_over(&self, states: &[Interval]) -> Vec<Image> {
        let [parameters, states] = [&self.parameters, states]
            .map(|ranges| ranges.iter().copied().map(Image::from).collect::<Vec<_>>());
        self.instance.field_in(&parameters, &states)
    }

    /// Whether Krawczyk's operator neither excludes a box nor settles it.
    fn resists(&mut self, states: &[Interval]) -> bool {
        if self.is_settled(states) {
            return false;
        }
        let centre: Vec<f64> = states
            .iter()
            .map(|range| range.mid().clamp(range.lo(), range.hi()))
            .collect();
        let image = || {
            centre.iter().all(|value| value.is_finite()).then_some(())?;
            let matrix = jacobian(&self.instance, &self.parameters, states)?;
            let residual = self.instance.field_in(&self.parameters, &points(&centre));
            Operator::new(&centre, &residual.into(), &matrix)?.image(states, &matrix)
        };
        let Some(image) = image() else { return true };
        let shrinks = image
            .iter()
            .zip(states)
            .any(|(image, own)| image.width() < own.width())
            || states.iter().all(|range| cut(*range).is_none());
        meets(&image, states) && !(shrinks && self.settle(states))
    }
}
