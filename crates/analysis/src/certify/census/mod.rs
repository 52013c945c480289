//! Every equilibrium in a region, with the proof that there is no other.
//!
//! Exact elimination reduces the equations to cases with few variables. A case that ends in polynomials
//! is solved by isolating their roots; any other is subdivided until interval arithmetic excludes each
//! box or Krawczyk's test settles it. What neither settles stays open, and is reported.

mod candidates;
mod cases;
mod cells;
mod nearest;
mod region;

pub(crate) use nearest::{Choice, Guess};
pub(crate) use region::Region;

use super::equilibrium::{prove, sharpest, simplest, vanishes_by_continuity};
use super::krawczyk::{Zero, is_within, meets};
use super::{Backed, Proved, Unproved};
use crate::equilibrium::newton;
use lagcheck_models::{Instance, Interval, Real, Scalar};

/// Newton's method starts beside the equilibrium, so it converges in a few steps or not at all.
const NEWTON_STEPS: usize = 20;
/// A box of uniqueness is made this much larger than the box that it has to cover, so that it covers
/// the neighbours too.
const OVERLAP: f64 = 2.0;
/// Each new equilibrium is compared with all before it. With more than this, there may be no end to them.
const MAX_SETTLED: usize = 1_000;

/// An open box narrower than this share of its size is a point at which the equations nearly vanish. Within
/// `BLUR` of an equilibrium it is that one: rounding blurs one of multiplicity up to five by less.
const POINT: f64 = 1e-9;
pub(crate) const BLUR: f64 = 1e-2;

/// A box that holds an equilibrium of the region.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) state: Vec<Real>,
    /// Whether every component is positive, if that is known.
    pub(crate) is_interior: Option<bool>,
    /// Otherwise it may stand for several that lie close together.
    is_single: bool,
    /// Otherwise the equations are undefined there, and vanish by continuity.
    is_proved: bool,
}

impl Found {
    pub(crate) fn ranges(&self) -> Vec<Interval> {
        self.state.iter().map(Real::interval).collect()
    }
}

pub(crate) struct Survey {
    instance: Instance,
    parameters: Vec<Interval>,
    region: Region,
    /// No two are the same.
    found: Vec<Found>,
    /// Boxes that hold no equilibrium of the region but one of `found`.
    settled: Vec<Vec<Interval>>,
    /// Every other equilibrium lies in one of these.
    open: Vec<Vec<Interval>>,
    /// The states along which infinitely many are shown to lie.
    continuum: Option<Vec<usize>>,
}

pub(crate) const INCOMPLETE: &str = "another equilibrium could not be ruled out";
pub(crate) const BY_CONTINUITY: &str =
    "the equations are undefined at the equilibrium, and vanish there only by continuity";

impl Survey {
    /// Surveys a region with at most `most` units of work. The model must be autonomous.
    pub(crate) fn new(instance: &Instance, region: Region, most: u64) -> Self {
        let mut survey = Self::unexplored(instance, region);
        instance.within(most, |limited| {
            (survey.instance, survey.open) = (limited.clone(), Vec::new());
            let unsolved = survey.solve_cases();
            survey.subdivide(&unsolved);
        });
        survey.instance = instance.clone();
        survey
    }

    /// A survey that knows nothing yet.
    pub(crate) fn unexplored(instance: &Instance, region: Region) -> Self {
        Self {
            instance: instance.clone(),
            parameters: instance.enclosed_values(),
            open: vec![region.ranges.clone()],
            region,
            found: Vec::new(),
            settled: Vec::new(),
            continuum: None,
        }
    }

    pub(crate) fn found(&self) -> &[Found] {
        &self.found
    }

    pub(crate) fn open(&self) -> &[Vec<Interval>] {
        &self.open
    }

    /// Whether an open box may well be another equilibrium than `state`, one too steep or too flat to be found.
    pub(crate) fn is_suspect(&self, cell: &[Interval], state: &[Interval]) -> bool {
        let size = cell
            .iter()
            .map(|range| range.magnitude())
            .fold(0.0, f64::max);
        let is_apart =
            |(range, own): (&Interval, &Interval)| (*range - *own).mignitude() > BLUR * size;
        cell.iter().all(|range| range.width() < POINT * size)
            && cell.iter().zip(state).any(is_apart)
            && self
                .instance
                .field_in(&self.parameters, cell)
                .iter()
                .all(|rate| rate.width().is_finite())
    }

    pub(crate) fn continuum(&self) -> Option<&[usize]> {
        self.continuum.as_deref()
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.open.is_empty()
    }

    fn backed<T>(&self, value: T, is_proved: bool) -> Backed<T> {
        if is_proved {
            Backed::Proved(Proved(value))
        } else {
            Backed::Estimated(value, Unproved::from(BY_CONTINUITY))
        }
    }

    /// The least number of equilibria, and the greatest if it is known. A continuum has `usize::MAX`.
    pub(crate) fn count(&self) -> Backed<(usize, Option<usize>)> {
        let least = if self.continuum.is_some() {
            usize::MAX
        } else {
            self.found.len()
        };
        let is_exact = self.is_complete() && self.found.iter().all(|found| found.is_single);
        self.backed(
            (least, is_exact.then_some(least)),
            self.found.iter().all(|found| found.is_proved),
        )
    }

    /// The one equilibrium of the region, if exactly one was found.
    pub(crate) fn only(&self) -> Option<Backed<Vec<Real>>> {
        let ([found], None) = (self.found.as_slice(), &self.continuum) else {
            return None;
        };
        Some(if self.is_complete() && found.is_single {
            self.backed(found.state.clone(), found.is_proved)
        } else {
            Backed::Presumed(found.state.clone(), INCOMPLETE.into())
        })
    }

    /// Adds the equilibrium at a point that a search has reached, and tells whether it is now accounted for.
    pub(crate) fn add(&mut self, point: &[f64]) -> bool {
        let Ok(zero) = prove(
            &self.instance,
            &self.parameters,
            point,
            &vec![0.0; point.len()],
        ) else {
            return self.add_singular(point);
        };
        let is_recorded = self.record(Some(zero));
        if let Some(known) = self.settled.last().filter(|_| is_recorded) {
            self.open.retain(|cell| !is_within(cell, known));
        }
        is_recorded
    }

    /// Adds a point on a face at which the equations vanish by continuity, if its components are simple fractions.
    fn add_singular(&mut self, point: &[f64]) -> bool {
        let state = point
            .iter()
            .map(|value| simplest(Interval::new(value.next_down(), value.next_up())));
        let Some(state) = state.collect::<Option<Vec<Real>>>() else {
            return false;
        };
        let (field, ranges) = (
            self.instance
                .field_in(&self.instance.exact_values(), &state),
            state.iter().map(Real::interval).collect::<Vec<_>>(),
        );
        let signs: Vec<_> = state.iter().map(Real::sign).collect();
        let is_new = field.iter().any(|rate| !rate.is_defined())
            && field
                .iter()
                .all(|rate| rate.is_zero() || !rate.is_defined())
            && vanishes_by_continuity(&self.instance, &state, &field)
            && self.region.admits(&state, &signs) == Some(true)
            && self.continuum.is_none()
            && !self
                .found
                .iter()
                .any(|found| meets(&found.ranges(), &ranges));
        self.found.extend(is_new.then(|| Found {
            is_interior: region::is_interior(&signs),
            state,
            is_single: false,
            is_proved: false,
        }));
        is_new
    }

    /// Whether Krawczyk's test shows that a box holds no equilibrium but one of `found`.
    pub(crate) fn settle(&mut self, cell: &[Interval]) -> bool {
        self.is_settled(cell) || self.record(self.prove_covering(cell))
    }

    fn is_settled(&self, cell: &[Interval]) -> bool {
        self.settled.iter().any(|known| is_within(cell, known))
    }

    /// An equilibrium whose box of uniqueness covers a given one.
    fn prove_covering(&self, cell: &[Interval]) -> Option<Zero> {
        let middle: Vec<f64> = cell.iter().map(|range| range.mid()).collect();
        middle.iter().all(|value| value.is_finite()).then_some(())?;
        let point = newton::solve_within(&self.instance, &middle, NEWTON_STEPS)?;
        let radii: Vec<f64> = cell
            .iter()
            .zip(&point)
            .map(|(range, value)| OVERLAP * (*range - Interval::point(*value)).magnitude())
            .collect();
        let wide = prove(&self.instance, &self.parameters, &point, &radii)
            .ok()
            .filter(|wide| is_within(cell, &wide.unique_in))?;
        let tight = prove(
            &self.instance,
            &self.parameters,
            &point,
            &vec![0.0; point.len()],
        )
        .ok()
        .filter(|tight| tight.is_same(&wide))?;
        Some(Zero {
            enclosure: tight.enclosure,
            unique_in: wide.unique_in,
        })
    }

    /// Whether the zero could be told to be one of `found`, a new one, or outside the region.
    fn record(&mut self, zero: Option<Zero>) -> bool {
        let Some(zero) = zero.filter(|_| self.settled.len() < MAX_SETTLED) else {
            return false;
        };
        self.instance
            .work()
            .spend(Real::COST * (self.found.len() * zero.enclosure.len()) as u64);
        let known: Vec<Vec<Interval>> = self.found.iter().map(Found::ranges).collect();
        if !known.iter().any(|known| is_within(known, &zero.unique_in)) {
            let (state, twin) = (
                sharpest(&self.instance, &zero),
                known.iter().any(|known| meets(known, &zero.enclosure)),
            );
            let signs: Vec<_> = state.iter().map(Real::sign).collect();
            match self.region.admits(&state, &signs) {
                Some(false) => {}
                Some(true) if !twin => self.found.push(Found {
                    is_interior: region::is_interior(&signs),
                    state,
                    is_single: true,
                    is_proved: true,
                }),
                // Two enclosures of one zero need not lie in each other's boxes of uniqueness.
                _ if self.is_settled(&zero.enclosure) => {}
                _ => return false,
            }
        }
        self.settled.push(zero.unique_in);
        true
    }
}
