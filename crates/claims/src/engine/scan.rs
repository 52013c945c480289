//! The Hopf points of one branch over a range.

use super::memo::{Memo, ask};
use crate::outcome::{Answer, Evidence, Known, Obstacle, Values};
use lagcheck_analysis::certify::HopfEnclosure;
use lagcheck_analysis::evidence::spectral::{self, Coefficients, HopfPoint, Scaling, Throughout};
use lagcheck_analysis::{AnalysisError, Crossing, QuasiPolynomial, Variation};
use lagcheck_models::{Instance, Interval, Name};
use std::rc::Rc;

const TASK: &str = "the scan for crossings";

pub(crate) struct Scan {
    instance: Instance,
    variation: Variation,
    scan: spectral::Scan,
    points: Memo<usize, Option<HopfPoint>>,
    numberings: Memo<usize, Known<()>>,
    count: Memo<(), Known<usize>>,
}

impl Scan {
    pub(super) fn new(
        instance: &Instance,
        variation: Variation,
        scan: impl FnOnce() -> Result<spectral::Scan, AnalysisError>,
    ) -> Answer<Self> {
        Ok(Self {
            instance: instance.clone(),
            variation,
            scan: ask(instance, TASK, scan)?,
            points: Memo::default(),
            numberings: Memo::default(),
            count: Memo::default(),
        })
    }

    fn parameter(&self) -> Name {
        self.instance.model().parameters()[self.variation.parameter].clone()
    }

    /// The Hopf points as found in floating point, in increasing order.
    pub(crate) fn found(&self) -> impl Iterator<Item = &Crossing> {
        self.scan.found()
    }

    /// The stretches on which the equilibrium was examined.
    pub(crate) fn stretches(&self) -> Vec<Interval> {
        self.scan.stretches()
    }

    /// The number of Hopf points.
    pub(crate) fn count(&self) -> Answer<Known<usize>> {
        let count = self.count.get((), || {
            Ok(ask(&self.instance, TASK, || self.scan.hopf_count())?.into())
        })?;
        Ok(Known::clone(&count))
    }

    /// How many Hopf points are shown to exist, whatever the scan has missed.
    pub(crate) fn least_count(&self) -> Known<usize> {
        let mut earlier = f64::NEG_INFINITY;
        let places = (1..=self.found().count()).filter_map(|index| self.place(index).ok());
        let distinct = places.filter(|place| {
            place.presumption().is_none()
                && std::mem::replace(&mut earlier, place.value().value.hi())
                    < place.value().value.lo()
        });
        Known::all(distinct).map(Vec::len)
    }

    /// Whether an equilibrium at a value is another than the branch's.
    pub(crate) fn misses(&self, value: f64, state: &[f64]) -> bool {
        self.scan.misses(value, state)
    }

    /// That no other Hopf point than number `index` has its parameter among these values, if that can be shown.
    pub(crate) fn is_alone(&self, index: usize, values: Interval) -> Option<Known<()>> {
        self.scan.is_alone(index, values).map(Known::from)
    }

    fn point(&self, index: usize) -> Answer<Rc<Option<HopfPoint>>> {
        self.points.get(index, || {
            ask(&self.instance, TASK, || self.scan.hopf(index))
        })
    }

    pub(crate) fn has(&self, index: usize) -> Answer<bool> {
        Ok(self.point(index)?.is_some())
    }

    /// Reads Hopf point number `index`, from 1.
    fn read<T>(&self, index: usize, read: impl FnOnce(&HopfPoint) -> Answer<T>) -> Answer<T> {
        match &*self.point(index)? {
            Some(point) => read(point),
            None if self
                .count()
                .is_ok_and(|count| count.presumption().is_none()) =>
            {
                Err(Obstacle::NoCrossing)
            }
            None => Err(Obstacle::CrossingNotFound),
        }
    }

    /// The point that the scan found as number `index`. That it has that number is [`Self::numbering`].
    pub(crate) fn place(&self, index: usize) -> Answer<Known<HopfEnclosure>> {
        self.read(index, |point| Ok(point.place.clone().into()))
    }

    /// That no Hopf point before number `index` was missed.
    pub(crate) fn numbering(&self, index: usize) -> Answer<Rc<Known<()>>> {
        self.read(index, |point| {
            self.numberings.get(index, || {
                Ok(ask(&self.instance, TASK, || self.scan.is_numbered(index, point))?.into())
            })
        })
    }

    pub(crate) fn unstable_after(&self, index: usize) -> Answer<Known<usize>> {
        self.read(index, |point| {
            Ok(ask(&self.instance, TASK, || self.scan.unstable_after(point))?.into())
        })
    }

    pub(crate) fn normal_form(
        &self,
        index: usize,
        scaling: &Scaling,
    ) -> Answer<Known<Coefficients>> {
        self.read(index, |point| {
            let form =
                || spectral::normal_form(&self.instance, self.variation.parameter, point, *scaling);
            Ok(ask(&self.instance, "the normal form", form)?.into())
        })
    }

    /// That no Hopf point has its parameter among these values, if that can be shown.
    pub(crate) fn excludes(&self, values: Interval) -> Option<Known<()>> {
        self.scan.excludes(values).map(Known::from)
    }

    pub(crate) fn is_stable_throughout(&self, evidence: &mut Vec<Evidence>) -> Answer<Known<bool>> {
        let found = Known::from(ask(&self.instance, TASK, || self.scan.stable_throughout())?);
        match found.value() {
            Throughout::UnstableAt(value) => evidence.push(Evidence::UnstableAt(Values(vec![(
                self.parameter(),
                *value,
            )]))),
            Throughout::Stable { outside_domain } => {
                evidence.extend(outside_domain.iter().map(|range| Evidence::OutsideDomain {
                    parameter: self.parameter(),
                    range: *range,
                }))
            }
        }
        Ok(found.map(|found| matches!(found, Throughout::Stable { .. })))
    }

    /// Hopf point number `index`, or else how many there are.
    pub(crate) fn describe(&self, index: usize) -> Evidence {
        let parameter = self.parameter();
        let found = self
            .point(index)
            .ok()
            .and_then(|point| Some(point.as_ref().as_ref()?.crossing.clone()));
        match found {
            Some(crossing) => Evidence::HopfPoint {
                parameter,
                value: crossing.value,
                omega: crossing.omega,
                to_the_right: crossing.velocity.re > 0.0,
                unstable_after: crossing.unstable_after,
            },
            None => Evidence::HopfCount {
                parameter,
                range: [self.variation.from, self.variation.to],
                count: self.found().count(),
            },
        }
    }

    /// The coefficients of `P` and `Q` at a crossing, if the characteristic function has just these terms.
    pub(crate) fn two_terms(&self, crossing: &Crossing) -> Option<[Vec<f64>; 2]> {
        let there = self
            .instance
            .with_value(self.variation.parameter, crossing.value)
            .ok()?;
        match QuasiPolynomial::new(there.model(), &there.jet(&crossing.state).partials)
            .ok()?
            .terms()
        {
            [p, q] => Some([p, q].map(|term| term.coefficients.clone())),
            _ => None,
        }
    }
}
