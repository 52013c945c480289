//! The Hopf points of a scan, and their numbers.

use super::absence::Sought;
use super::{LOST, Scan};
use crate::branch::End;
use crate::certify::Backed;
use crate::error::{AnalysisError, Result};
use crate::evidence::spectral::hopf::{self, HopfPoint};
use crate::{Crossing, Effort};
use lagcheck_models::Interval;

const UNSOUGHT: &str = "the Hopf point is multiple, or no proof was sought";
const UNPLACED: &str =
    "the Hopf point cannot be told from an end of the range or the edge of the domain";

impl Scan {
    /// Hopf point number `index` of those that the scan found, from 1.
    pub fn hopf(&self, index: usize) -> Result<Option<HopfPoint>> {
        let Some(crossing) = self.found().nth(index - 1).cloned() else {
            return Ok(None);
        };
        self.prove(|track| {
            let is_provable = self.effort != Effort::Quick && crossing.multiplicity == 1;
            let proof = if is_provable {
                track.hopf(&crossing)
            } else {
                Err(UNSOUGHT.into())
            };
            let mut place = proof.or_else(|why| {
                hopf::estimate(&self.branch, &crossing).map(|place| Backed::Estimated(place, why))
            })?;
            if let Backed::Estimated(_, why) = &place {
                let path = self.followed(Interval::point(crossing.value), why.clone());
                place = place.resting_on(&path);
            }
            match track.is_placed(place.value().value, &place.value().state) {
                Some(true) => {}
                Some(false) => return Err(self.root_on_axis(crossing.value)),
                None => place = place.resting_on(&Backed::Presumed((), UNPLACED.into())),
            }
            Ok(Some(HopfPoint {
                crossing,
                place: place.resting_on(&self.origin.enclosure),
            }))
        })
    }

    /// That the scan missed no Hopf point before number `index`, which is `point`.
    pub fn is_numbered(&self, index: usize, point: &HopfPoint) -> Result<Backed<()>> {
        let (own, value) = (self.numbers[index - 1], point.place.value().value);
        let is_beside = |crossing: &Crossing| {
            (value + Interval::around(0.0, value.width())).contains(crossing.value)
        };
        self.clear_until(value.hi(), Sought::Pairs, |number, crossing| {
            number <= own || is_beside(crossing)
        })
    }

    /// That no other Hopf point than number `index` has its parameter in `values`, if that can be shown.
    pub fn is_alone(&self, index: usize, values: Interval) -> Option<Backed<()>> {
        let cleared = self
            .clear(values, Sought::Pairs, |number, _| {
                number == self.numbers[index - 1]
            })
            .ok();
        cleared.filter(|cleared| !matches!(cleared, Backed::Presumed(..)))
    }

    pub fn hopf_count(&self) -> Result<Backed<usize>> {
        if self.has_hopf_beyond(self.branch.variation.outer())
            || self
                .vacancies()
                .flat_map(|window| [window.from, window.to])
                .any(|end| self.branch.end_before(end) == Some(End::Stall))
        {
            return Err(AnalysisError::unresolved(format!(
                "the number of Hopf points: {LOST}"
            )));
        }
        Ok(self
            .clear_until(f64::INFINITY, Sought::Pairs, |_, _| true)?
            .map(|()| self.numbers.len()))
    }
}
