//! That over a range of the parameter no root is on the imaginary axis, except at known Hopf points.

use super::axis::Uncovered;
use super::hopf::HopfBox;
use super::track::{Slab, Track};
use super::{Proof, Proved, Unproved};
use crate::{Branch, Crossing};
use lagcheck_models::Interval;
use std::cell::Cell;

/// A generous box of uniqueness hides a Hopf point from the pieces that come close to it. These shares
/// of its frequency and value are tried.
const BOX_SHARES: [f64; 6] = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7];
/// A slab that takes more pieces is better halved. A single value may take many more.
const SLAB_PIECES: usize = 4_000;
const POINT_PIECES: usize = 100_000;
/// No proof reaches a point where the equilibrium is singular. This share of the range is left out
/// on either side of one, and there may be so many that the scan did not expect, as at kinks.
const GAP: f64 = 1e-4;
const MAX_SURPRISES: usize = 4;
const DELAY_ROUNDING: f64 = 4.0 * f64::EPSILON;
/// Outside the domain a branch often has a pole, towards which the slabs shrink without end. After so
/// many, the continuation's word is taken that it stays outside.
const MAX_SLABS_OUTSIDE: usize = 500;

/// How a range fell short of being cleared.
#[derive(Clone, Debug)]
pub(crate) enum Shortfall {
    /// The scan's branch is cleared but for these gaps, as far as it goes. It is not proved to be the
    /// chosen one.
    Gaps(Vec<Interval>, Unproved),
    /// The scan is wrong about this value: a root cannot be told from the axis where it has no crossing,
    /// or its crossing is outside the range or counted twice.
    Mistaken(f64),
    Unfinished(Unproved),
}

const SINGULAR: &str =
    "no proof passes a point where the equilibrium is singular or leaves the domain";
const UNFINISHED: &str = "another crossing could not be ruled out";

impl From<Shortfall> for Unproved {
    fn from(shortfall: Shortfall) -> Self {
        match shortfall {
            Shortfall::Gaps(_, why) | Shortfall::Unfinished(why) => why,
            Shortfall::Mistaken(_) => UNFINISHED.into(),
        }
    }
}

impl From<Unproved> for Shortfall {
    fn from(why: Unproved) -> Self {
        Self::Unfinished(why)
    }
}

impl Track<'_> {
    fn may_have_negative_delay(&self, slab: &Slab) -> bool {
        // The end of a range may pass a delay's zero by its rounding.
        let is_allowed = |delay: &Interval| delay.lo() >= -DELAY_ROUNDING * slab.range.magnitude();
        if crate::spectrum::ages(&slab.jet).all(is_allowed) {
            return false;
        } else if self.instance.model().inconstant_kind().is_some() {
            return true;
        }
        // Intervals overestimate `2*tau - tau`, but a monotone delay is least at an end.
        let (instance, state) = (&self.instance, &slab.equilibrium.enclosure);
        let rates = instance.parameter_rates(&slab.parameters, self.parameter());
        let slopes = instance
            .jet_rate_in(
                &slab.parameters,
                state,
                &rates,
                &vec![Interval::ZERO; state.len()],
            )
            .delays;
        let at = |end: f64| {
            instance
                .jet_in(
                    &instance.enclosed_values_over(self.parameter(), Interval::point(end)),
                    state,
                )
                .delays
        };
        !slopes.iter().all(|slope| slope.sign().is_some())
            || ![slab.range.lo(), slab.range.hi()]
                .into_iter()
                .flat_map(at)
                .all(|delay| is_allowed(&delay))
    }

    /// Covers the axis over a slab, but for the frequencies of the boxes that hold it. Outside the domain
    /// there is nothing to cover.
    fn cover(&self, slab: &Slab, boxes: &[HopfBox], pieces: usize) -> Proof<Result<(), Uncovered>> {
        if self.is_in_domain(&slab.equilibrium.enclosure) == Some(false) {
            self.has_left_domain.set(true);
            return Ok(Ok(()));
        }
        if self.may_have_negative_delay(slab) {
            return Err("a delay may be negative within the range".into());
        }
        let on_axis = self.on_axis(slab)?;
        let mut hidden: Vec<Interval> = boxes
            .iter()
            .filter(|hopf| hopf.slab.holds(slab))
            .map(|hopf| hopf.zero.unique_in[0])
            .collect();
        hidden.sort_by(|a, b| a.lo().total_cmp(&b.lo()));
        let mut at = 0.0;
        Ok(hidden
            .into_iter()
            .chain([Interval::point(on_axis.radius()?)])
            .try_for_each(|next| {
                let from = std::mem::replace(&mut at, next.hi());
                on_axis.cover([from, next.lo()], pieces, self.instance.work(), |_| {})
            }))
    }

    /// Clears `from..to`, but for the gaps that it adds where it meets a singular point.
    fn clear_stretch(
        &self,
        [mut from, to]: [f64; 2],
        boxes: &[HopfBox],
        gaps: &mut Vec<Interval>,
    ) -> Result<(), Shortfall> {
        let edges = boxes
            .iter()
            .flat_map(|hopf| [hopf.slab.range.lo(), hopf.slab.range.hi()]);
        let mut stops: Vec<f64> = edges.filter(|stop| *stop < to).chain([to]).collect();
        stops.sort_by(f64::total_cmp);
        let (slabs_outside, is_outside) = (Cell::new(0), |slab: &Slab| {
            self.is_in_domain(&slab.equilibrium.enclosure) == Some(false)
        });
        let is_clear = |slab: &Slab| {
            slabs_outside.set(slabs_outside.get() + usize::from(is_outside(slab)));
            slabs_outside.get() <= MAX_SLABS_OUTSIDE
                && self.cover(slab, boxes, SLAB_PIECES) == Ok(Ok(()))
        };
        let ahead = |from: f64| Interval::new(from, from + GAP * self.branch.variation.span());
        for _ in (0..=MAX_SURPRISES).take_while(|_| self.instance.work().stop().is_none()) {
            if from > to {
                return Ok(());
            } else if let Ok(start) = self.slab_on_branch(Interval::point(from)) {
                let start = if is_clear(&start) {
                    Ok(start)
                } else {
                    Err(Box::new(start))
                };
                let mut stops = stops.iter().filter(|stop| **stop > from);
                let Err(stuck) = start.and_then(|start| {
                    stops.try_fold(start, |joint, stop| self.walk(joint, *stop, is_clear))
                }) else {
                    return Ok(());
                };
                from = stuck.range.mid();
                if is_outside(&stuck) && self.branch.stays_outside(Interval::new(from, to)) {
                    gaps.push(Interval::new(from, to));
                    return Ok(());
                } else if slabs_outside.get() > MAX_SLABS_OUTSIDE {
                    break;
                }
                match self.cover(&stuck, boxes, POINT_PIECES)? {
                    // A constant equilibrium needs no proof of its own, so a real root at zero shows only here.
                    _ if self.is_singular_constant(ahead(from)) => {}
                    Err(Uncovered::NearRoot) => return Err(Shortfall::Mistaken(from)),
                    // Only a failure of the equilibrium's own proof just ahead makes this a singular point.
                    Ok(()) if self.slab_on_branch(ahead(from)).is_err() => {}
                    // The walk's steps have shrunk to nothing, with work to spare: a root is closing in on the axis.
                    Ok(()) if self.instance.work().stop().is_none() && is_clear(&stuck) => {
                        return Err(Shortfall::Mistaken(from));
                    }
                    Ok(()) | Err(Uncovered::TooLong) => break,
                }
            }
            gaps.push(ahead(from).intersection(Interval::new(from, to)));
            from = ahead(from).hi();
        }
        Err(Unproved::from(UNFINISHED).into())
    }

    /// A wide box for each Hopf point, once they are shown to be in the range and the domain, and in order.
    fn boxes(&self, points: &[&Crossing]) -> Result<Vec<HopfBox>, Shortfall> {
        let (variation, mut boxes, mut earlier) = (
            self.branch.variation,
            Vec::<HopfBox>::new(),
            f64::NEG_INFINITY,
        );
        for point in points {
            let size = point.value.abs().max(BOX_SHARES[0] * variation.span());
            let tight = self.hopf_box(point, [0.0; 2])?;
            let widened = |share: &f64| {
                self.hopf_box(point, [share * point.omega, share * size])
                    .ok()
            };
            let wide = BOX_SHARES
                .iter()
                .filter_map(widened)
                .find(|wide| wide.holds(&tight))
                .ok_or(Unproved::from(UNFINISHED))?;
            let value = tight.zero.enclosure[1];
            match self.is_placed(value, &tight.slab.equilibrium.enclosure) {
                Some(true) if earlier < value.lo() => earlier = value.hi(),
                is_placed
                    if is_placed == Some(false)
                        || boxes.iter().any(|other| other.holds(&tight)) =>
                {
                    return Err(Shortfall::Mistaken(point.value));
                }
                _ => {
                    return Err(Unproved::from(
                        "a Hopf point cannot be told from another, or from an end of the range",
                    )
                    .into());
                }
            }
            boxes.push(wide);
        }
        Ok(boxes)
    }

    /// That in `range` roots are on the axis only at the Hopf points among `crossings`, which are in order.
    /// The equilibrium may be singular at the other crossings, and at `edges`.
    pub(crate) fn clear(
        &self,
        range: Interval,
        crossings: &[&Crossing],
        edges: &[f64],
    ) -> Result<Proved<()>, Shortfall> {
        let (points, real): (Vec<&Crossing>, Vec<&Crossing>) =
            crossings.iter().partition(|crossing| crossing.omega > 0.0);
        let (boxes, variation, [first, last]) = (
            self.boxes(&points)?,
            self.branch.variation,
            self.branch.extent(),
        );
        let reach = Interval::new(
            if first > variation.from {
                first
            } else {
                f64::NEG_INFINITY
            },
            if last < variation.to {
                last
            } else {
                f64::INFINITY
            },
        );
        let covered = range.intersection(reach);
        let mut singular: Vec<f64> = real
            .iter()
            .map(|crossing| crossing.value)
            .chain(edges.iter().copied())
            .chain([reach.lo(), reach.hi()])
            .collect();
        singular.sort_by(f64::total_cmp);
        let (mut gaps, mut from) = (Vec::new(), covered.lo());
        if covered.is_defined() {
            for gap in singular
                .into_iter()
                .map(|value| Interval::around(value, GAP * variation.span()).intersection(covered))
                .filter(|gap| gap.is_defined())
            {
                if from < gap.lo() {
                    self.clear_stretch([from, gap.lo()], &boxes, &mut gaps)?;
                }
                gaps.push(gap);
                from = from.max(gap.hi());
            }
            if gaps.is_empty() || from < covered.hi() {
                self.clear_stretch([from, covered.hi()], &boxes, &mut gaps)?;
            }
        }
        // Beyond a stretch outside the domain, where the axis is not covered, the count may be another.
        if !gaps.is_empty() || covered != range || self.has_left_domain.take() {
            return Err(Shortfall::Gaps(gaps, SINGULAR.into()));
        }
        // The walk is one branch, so it is the chosen one if its start is; and so must each box be.
        let start = self.slab_on_branch(Interval::point(range.lo()))?;
        let mut slabs = [&start]
            .into_iter()
            .chain(boxes.iter().map(|hopf| &hopf.slab));
        slabs
            .try_for_each(|slab| self.link(slab))
            .map(Proved)
            .map_err(|why| Shortfall::Gaps(gaps, why))
    }
}

/// Proves that from the start of the range up to the last of `crossings`, which are in increasing
/// order, no root is on the imaginary axis except at those Hopf points.
pub fn prove_no_earlier_crossing(branch: &Branch, crossings: &[&Crossing]) -> Proof<()> {
    let Some(last) = crossings.last() else {
        return Ok(());
    };
    let (instance, origin) = branch.enclosed_origin()?;
    instance.within(Track::WORK, |instance| {
        let track = Track::new(branch, instance, &origin);
        let end = track.hopf_box(last, [0.0; 2])?.zero.enclosure[1].hi();
        let range = Interval::new(
            branch.variation.outer().lo(),
            end.max(branch.variation.from),
        );
        Ok(track.clear(range, crossings, &[]).map(Proved::into_value)?)
    })
}
