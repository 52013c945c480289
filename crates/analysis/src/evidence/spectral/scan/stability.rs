//! The number of unstable roots along a scan.

use super::absence::Sought;
use super::{LOST, SCANNED, Scan};
use crate::Window;
use crate::certify::Backed;
use crate::error::{AnalysisError, Result};
use crate::evidence::spectral::{HopfPoint, RootCount, count_roots, hopf};
use crate::evidence::steady::{SteadyState, enclose};
use lagcheck_models::Interval;

/// The roots after a Hopf point are counted this share of its value further on.
const JUST_AFTER: f64 = 1e-3;

#[derive(Clone, Debug)]
pub enum Throughout {
    Stable { outside_domain: Vec<[f64; 2]> },
    UnstableAt(f64),
}

impl Scan {
    /// The roots at a value of the parameter, and whether the equilibrium is surely in the range and the domain there.
    fn count_at(&self, value: f64) -> Result<(Backed<RootCount>, bool)> {
        let there = self
            .branch
            .origin
            .with_value(self.branch.variation.parameter, value)?;
        self.prove(|track| {
            let state = match track.state_at(&there, value) {
                Ok(proved) => Backed::Proved(proved),
                Err(why) => {
                    let (_, point) = self.branch.at(value).ok_or_else(|| {
                        AnalysisError::unresolved(format!("the stability: {LOST}"))
                    })?;
                    enclose(&there, &point)?
                        .enclosure
                        .resting_on(&self.followed(Interval::point(value), why))
                }
            };
            let state = SteadyState::from(state.resting_on(&self.origin.enclosure));
            Ok((
                count_roots(&there, &state, self.effort)?,
                track.is_placed(Interval::point(value), &state.ranges()) == Some(true),
            ))
        })
    }

    /// The number of unstable roots just above a Hopf point.
    pub fn unstable_after(&self, point: &HopfPoint) -> Result<Backed<usize>> {
        let (value, span, own) = (
            point.place.value().value,
            self.branch.variation.span(),
            &point.crossing,
        );
        if self
            .found()
            .filter(|other| other.value == own.value && other.omega == own.omega)
            .count()
            > 1
        {
            return Err(hopf::too_close());
        }
        let later = self
            .crossings
            .crossings
            .iter()
            .map(|crossing| crossing.value)
            .find(|other| *other > value.hi() + value.width());
        let step = (JUST_AFTER * value.magnitude().max(JUST_AFTER * span))
            .min(later.map_or(span, |later| 0.5 * (later - value.hi())));
        let range = Interval::new(value.lo(), value.hi() + step.max(value.width()));
        let count = self
            .count_at(range.hi())
            .ok()
            .filter(|(count, _)| count.value().unplaced == 0)
            .map(|(count, _)| count.map(|count| count.unstable));
        let count = match (self.prove(|track| track.clear(range, &[own], &[])), count) {
            (Ok(_), Some(count)) => count,
            // The scan's own count and this one are at different distances, and agree.
            (Err(shortfall), Some(count)) if *count.value() == own.unstable_after => {
                count.resting_on(&Backed::Estimated((), shortfall.into()))
            }
            _ => Backed::Presumed(own.unstable_after, SCANNED.into()),
        };
        Ok(count.resting_on(&point.place))
    }

    pub fn stable_throughout(&self) -> Result<Backed<Throughout>> {
        let width = |window: &&Window| window.to - window.from;
        let present = || {
            self.crossings
                .windows
                .iter()
                .filter(|window| window.unstable_roots.is_some())
        };
        let unstable = present()
            .filter(|window| window.unstable_roots > Some(0))
            .max_by(|a, b| width(a).total_cmp(&width(b)));
        let witness = unstable.or_else(|| present().next()).ok_or_else(|| {
            AnalysisError::unresolved("the stability: the equilibrium is nowhere in the domain")
        })?;
        let value = 0.5 * (witness.from + witness.to);
        let ((count, is_placed), [first, last]) = (self.count_at(value)?, self.branch.extent());
        let ends_inside = |window: &Window| {
            (window.from < first && self.branch.at(first).is_some())
                || (window.to > last && self.branch.at(last).is_some())
        };
        let mut neutral = self.crossings.on_axis.iter().chain(
            self.crossings
                .crossings
                .iter()
                .map(|crossing| &crossing.value),
        );
        if count.value().unstable > 0 && is_placed {
            return Ok(count.map(|_| Throughout::UnstableAt(value)));
        } else if unstable.is_some()
            || count
                .value()
                .unstable
                .max(count.value().unplaced + count.value().at_zero)
                > 0
        {
            return Err(self.root_on_axis(value));
        } else if let Some(value) = neutral.next() {
            return Err(self.root_on_axis(*value));
        } else if self.vacancies().any(ends_inside) {
            return Err(AnalysisError::unresolved(format!("the stability: {LOST}")));
        }
        let outside_domain: Vec<[f64; 2]> = self
            .vacancies()
            .map(|window| [window.from, window.to])
            .collect();
        let cleared = self.clear_until(f64::INFINITY, Sought::Roots, |_, _| true)?;
        Ok(cleared
            .map(|()| Throughout::Stable { outside_domain })
            .resting_on(&count))
    }
}
