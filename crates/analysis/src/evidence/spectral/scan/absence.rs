//! That a range holds no Hopf point but those that the scan found.

use super::{LOST, SCANNED, Scan};
use crate::certify::{Backed, Shortfall, equilibrium};
use crate::equilibrium::in_domain;
use crate::error::Result;
use crate::evidence::spectral::count_roots;
use crate::{Crossing, Effort, Linearisation};
use lagcheck_models::{Domain, Interval, Real};

/// How often a range is halved for an estimate that it holds no Hopf point.
const MAX_HALVINGS: usize = 8;

/// What must not be on the axis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sought {
    Pairs,
    /// Nor may a real root, except where the range or the domain ends.
    Roots,
}

impl Scan {
    /// That nothing is on the axis in a range, but at the scan's crossings whose numbers pass a test.
    pub(super) fn clear(
        &self,
        range: Interval,
        sought: Sought,
        is_known: impl Fn(usize, &Crossing) -> bool,
    ) -> Result<Backed<()>> {
        let crossings = self.crossings.crossings.iter().enumerate();
        let known: Vec<&Crossing> = crossings
            .filter(|(number, crossing)| is_known(*number, crossing))
            .map(|(_, crossing)| crossing)
            .collect();
        let edges: Vec<f64> = self
            .vacancies()
            .flat_map(|window| [window.from, window.to])
            .filter(|edge| self.branch.variation.from < *edge && *edge < self.branch.variation.to)
            .collect();
        let has_neutral_root = || {
            count_roots(&self.branch.origin, &self.origin, Effort::Quick)
                .is_ok_and(|count| count.value().unplaced + count.value().at_zero > 0)
        };
        let hides_real_root = |gap: &&Interval| {
            let mut ends = edges.iter().copied().chain(self.branch.extent());
            sought == Sought::Roots
                && !ends.any(|end| gap.contains(end))
                && !self.is_off_axis(**gap, Sought::Roots, MAX_HALVINGS)
        };
        let cleared = match self.prove(|track| track.clear(range, &known, &edges)) {
            Ok(proved) => Backed::Proved(proved),
            Err(Shortfall::Gaps(ref gaps, _))
                if let Some(gap) = gaps.iter().find(hides_real_root) =>
            {
                return Err(self.root_on_axis(gap.lo()));
            }
            Err(Shortfall::Gaps(..)) if self.is_lost_in(range) || self.has_hopf_beyond(range) => {
                Backed::Presumed((), LOST.into())
            }
            Err(Shortfall::Gaps(gaps, why))
                if gaps
                    .iter()
                    .all(|gap| self.is_off_axis(*gap, Sought::Pairs, MAX_HALVINGS)) =>
            {
                self.followed(range, why)
            }
            Err(Shortfall::Mistaken(value)) if !has_neutral_root() => {
                return Err(self.root_on_axis(value));
            }
            Err(shortfall) => Backed::Presumed((), shortfall.into()),
        };
        Ok(cleared.resting_on(&self.origin.enclosure))
    }

    /// [`Self::clear`] from the start of the range to a value, unless the effort is too small for it.
    pub(super) fn clear_until(
        &self,
        end: f64,
        sought: Sought,
        is_known: impl Fn(usize, &Crossing) -> bool,
    ) -> Result<Backed<()>> {
        let whole = self.branch.variation.outer();
        match self.effort {
            Effort::Quick => Ok(Backed::Presumed((), SCANNED.into())),
            Effort::Standard | Effort::Thorough => self.clear(
                Interval::new(whole.lo(), end.clamp(whole.lo(), whole.hi())),
                sought,
                is_known,
            ),
        }
    }

    /// That no Hopf point has its parameter in `values`; `None` if that cannot be shown.
    pub fn excludes(&self, values: Interval) -> Option<Backed<()>> {
        self.crossings
            .hopf_points()
            .all(|crossing| !values.contains(crossing.value))
            .then_some(())?;
        let excluded = match self
            .clear(values, Sought::Pairs, |_, crossing| {
                values.contains(crossing.value)
            })
            .ok()?
        {
            Backed::Presumed(_, why)
                if self.branch.covers(values.mid())
                    && self.is_off_axis(values, Sought::Pairs, MAX_HALVINGS) =>
            {
                self.followed(values, why)
                    .resting_on(&self.origin.enclosure)
            }
            cleared => cleared,
        };
        (!matches!(excluded, Backed::Presumed(..))).then_some(excluded)
    }

    /// By error estimates over the values. If only one root cannot be told from the axis, it is real.
    fn is_off_axis(&self, values: Interval, sought: Sought, halvings: usize) -> bool {
        let [first, last] = self.branch.extent();
        let samples = [values.mid(), values.lo(), values.hi()]
            .map(|value| self.branch.unrestricted_at(value.clamp(first, last)));
        let [Some((there, point)), Some((_, left)), Some((_, right))] = samples else {
            return false;
        };
        if [&point, &left, &right]
            .iter()
            .all(|state| !in_domain(&there, state))
        {
            return true;
        }
        let unplaced = || {
            let over = there
                .with([(self.branch.variation.parameter, values.into())])
                .ok()?;
            // Where no proof encloses the equilibrium, it is taken to stray no further than it is seen to move.
            let swept = |state: usize| {
                Interval::around(
                    point[state],
                    2.0 * (left[state] - point[state])
                        .abs()
                        .max((right[state] - point[state]).abs()),
                )
            };
            let domain = Interval::new(
                if there.model().domain() == Domain::Real {
                    f64::NEG_INFINITY
                } else {
                    0.0
                },
                f64::INFINITY,
            );
            let state = match equilibrium::isolated(&over, &point) {
                _ if self.is_constant() => self.origin.ranges(),
                Ok(proved) => proved.value().iter().map(Real::interval).collect(),
                Err(_) => (0..point.len())
                    .map(|state| {
                        swept(state)
                            .intersection(domain)
                            .hull(Interval::point(point[state]))
                    })
                    .collect(),
            };
            let [fewest, most] = Linearisation::enclosing(&over, &point, &state)
                .and_then(|linear| linear.count_within_error())
                .ok()?;
            Some(most - fewest)
        };
        let by_halves = || {
            values
                .split(values.mid())
                .iter()
                .all(|half| self.is_off_axis(*half, sought, halvings - 1))
        };
        there.work().stop().is_none()
            && (unplaced().is_some_and(|count| count <= usize::from(sought == Sought::Pairs))
                || (halvings > 0 && by_halves()))
    }
}
