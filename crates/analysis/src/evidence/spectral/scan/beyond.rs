//! The part of a range that a branch does not reach. The equilibrium may exist there again, and a paper
//! would then speak of both pieces as one.

use super::Scan;
use crate::evidence::steady::{Part, census};
use crate::{Branch, Effort, Variation};
use lagcheck_models::Interval;

/// So many values of each such part are tried, its ends included.
const TRIALS: usize = 18;

impl Scan {
    /// Whether, in a range but beyond the branch, an equilibrium with the same zero states seems to have a Hopf point.
    pub(super) fn has_hopf_beyond(&self, range: Interval) -> bool {
        let (whole, [first, last]) = (self.branch.variation, self.branch.extent());
        let parts = [
            [range.lo().max(whole.from), range.hi().min(first)],
            [range.lo().max(last), range.hi().min(whole.to)],
        ];
        let mut parts = parts
            .into_iter()
            .filter_map(|[from, to]| Variation::new(whole.parameter, from, to).ok());
        self.effort != Effort::Quick
            && parts.any(|part| {
                part.span() > super::SLIVER * whole.span() && self.has_hopf_within(part)
            })
    }

    fn has_hopf_within(&self, part: Variation) -> bool {
        let is_alike = |point: &&Vec<f64>| {
            point
                .iter()
                .zip(&self.origin.point)
                .all(|(own, other)| (*own == 0.0) == (*other == 0.0))
        };
        let mut followed: Vec<Branch> = Vec::new();
        for value in part.grid(TRIALS) {
            let is_new =
                !self.branch.covers(value) && !followed.iter().any(|branch| branch.covers(value));
            let Some(there) = self
                .branch
                .origin
                .with_value(part.parameter, value)
                .ok()
                .filter(|_| is_new)
            else {
                continue;
            };
            let points = census(&there, Part::Domain, Effort::Quick)
                .map_or(Vec::new(), |census| census.points);
            followed.extend(
                points
                    .iter()
                    .filter(is_alike)
                    .filter_map(|point| Branch::through(&there, point, part)),
            );
        }
        followed.iter().any(|branch| {
            branch
                .crossings()
                .is_ok_and(|found| found.hopf_points().next().is_some())
        })
    }
}
