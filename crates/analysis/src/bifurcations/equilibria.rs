//! Walks along branches of equilibria, and switches to those that cross them (Keller, 1977).

use super::steady_curve::SteadyCurve;
use super::{Bifurcation, BifurcationKind, Bifurcations};
use crate::arclength::{Curve, Walk};
use crate::equilibrium::in_domain;
use crate::error::{AnalysisError, Result};
use crate::linear::{advance, max_norm, scatter};
use crate::{Branch, Crossing, Variation};
use std::f64::consts::TAU;

const TASK: &str = "the continuation of equilibria";
const MAX_STEPS: usize = 5_000;
const MAX_JUNCTIONS: usize = 100;
/// The length of a first step, from the start or from a branch point.
const FIRST_STEP: f64 = 1e-2;
/// Points at less than this distance are one. A component below this share of the typical size is zero.
const SAME_POINT: f64 = 1e-5;
const ROUNDING: f64 = 1e-11;
/// A branch that passes its start within this share of a step is closed.
const CLOSED: f64 = 0.1;
/// One that is lost within this share of the range from its end has reached it.
const AT_END: f64 = 1e-2;
/// A state this many times as large as at the start is on its way to infinity.
const ESCAPED: f64 = 1e8;
/// The scan for Hopf points keeps this share of a stretch away from its singular ends.
const MARGIN: f64 = 1e-6;

/// A way out of a point: a first point on it, and whether it has been walked in either direction.
struct Ray {
    from: Vec<f64>,
    first: Vec<f64>,
    is_walked: bool,
}

struct Exploration<'a> {
    curve: SteadyCurve<'a>,
    variation: Variation,
    rays: Vec<Ray>,
    hopf_points: Vec<Crossing>,
    found: &'a mut Bifurcations,
}

fn value_of(point: &[f64]) -> f64 {
    point[point.len() - 1]
}

/// Adds the bifurcations of equilibria, and gives the Hopf points.
pub(super) fn explore(branch: &Branch, found: &mut Bifurcations) -> Result<Vec<Crossing>> {
    let inside: Vec<_> = branch
        .points
        .iter()
        .filter(|point| point.in_domain())
        .collect();
    // The march crowds where it is hard, so its widest step is at a regular point.
    let widest = inside
        .windows(2)
        .max_by(|a, b| (a[1].value - a[0].value).total_cmp(&(b[1].value - b[0].value)));
    let start = widest
        .and_then(|ends| {
            branch.point_at(ends[0].value + scatter(1, 0) * (ends[1].value - ends[0].value))
        })
        .filter(|point| point.in_domain())
        .ok_or_else(Branch::unreachable)?;
    let size = inside
        .iter()
        .map(|point| max_norm(&point.state))
        .reduce(f64::min)
        .unwrap_or(0.0)
        .max(max_norm(&start.state));
    let (variation, instance) = (branch.variation, &branch.origin);
    let curve = SteadyCurve {
        instance,
        parameter: variation.parameter,
        span: variation.span(),
        size: if size > 0.0 { size } else { 1.0 },
    };
    let mut own = Exploration {
        curve,
        variation,
        rays: Vec::new(),
        hopf_points: Vec::new(),
        found,
    };
    let point = [&start.state[..], &[start.value]].concat();
    own.add_rays(&point, &[&start.tangent[..], &[1.0]].concat());
    while let Some(ray) = own.rays.iter_mut().find(|ray| !ray.is_walked) {
        ray.is_walked = true;
        let (from, first) = (ray.from.clone(), ray.first.clone());
        own.walk(from, first, &point)?;
    }
    Ok(own.hopf_points)
}

impl Exploration<'_> {
    fn distance(&self, a: &Vec<f64>, b: &[f64]) -> f64 {
        let gap = advance(a, -1.0, b);
        self.curve.product(a, &gap, &gap).sqrt()
    }

    /// The state, without what rounding has left of its zeros.
    fn state(&self, point: &[f64]) -> Vec<f64> {
        point[..point.len() - 1]
            .iter()
            .map(|value| {
                if value.abs() < ROUNDING * self.curve.size {
                    0.0
                } else {
                    *value
                }
            })
            .collect()
    }

    fn is_within(&self, point: &[f64]) -> bool {
        (self.variation.from..=self.variation.to).contains(&value_of(point))
            && in_domain(self.curve.instance, &self.state(point))
    }

    fn note_gap(&mut self, value: f64, what: &str) {
        let name = &self.curve.instance.model().parameters()[self.variation.parameter];
        self.found.note_gap(name, value, what);
    }

    /// Adds a fold or a branch point, and says whether it is new.
    fn note(&mut self, kind: BifurcationKind, point: &Vec<f64>) -> bool {
        let is_same = |known: &Bifurcation| {
            known.period.is_none()
                && known.state.as_ref().is_some_and(|state| {
                    self.distance(point, &[&state[..], &[known.value]].concat()) < SAME_POINT
                })
        };
        let is_new = !self.found.points.iter().any(is_same);
        if is_new && self.is_within(point) {
            self.found.points.push(Bifurcation {
                kind,
                value: value_of(point),
                state: Some(self.state(point)),
                period: None,
            });
        }
        is_new
    }

    fn add_rays(&mut self, from: &Vec<f64>, direction: &[f64]) {
        let (normal, length) = (
            self.curve.normal(from, direction),
            self.curve.product(from, direction, direction).sqrt(),
        );
        for sign in [1.0, -1.0] {
            match self.curve.correct(
                from,
                &advance(from, sign * FIRST_STEP / length, direction),
                &normal,
                true,
            ) {
                Some((first, _)) => self.rays.extend(self.is_within(&first).then(|| Ray {
                    from: from.clone(),
                    first,
                    is_walked: false,
                })),
                None => self.note_gap(
                    value_of(from),
                    "a branch of equilibria could not be entered",
                ),
            }
        }
    }

    /// Takes note that a walk has arrived at a point in this direction.
    fn arrive(&mut self, point: &Vec<f64>, direction: &[f64]) {
        let alignment = |ray: &Ray| {
            self.curve
                .product(point, &advance(&ray.first, -1.0, point), direction)
                / self.distance(point, &ray.first)
        };
        let there = self
            .rays
            .iter()
            .enumerate()
            .filter(|(_, ray)| self.distance(point, &ray.from) < SAME_POINT);
        if let Some((index, _)) = there.min_by(|a, b| alignment(a.1).total_cmp(&alignment(b.1))) {
            self.rays[index].is_walked = true;
        }
    }

    /// Walks to the next branch point, out of the range or the domain, or back to the start.
    fn walk(&mut self, from: Vec<f64>, first: Vec<f64>, start: &Vec<f64>) -> Result<()> {
        let (mut stretch, mut walk) = (vec![from.clone(), first.clone()], Walk::new(from, first));
        let by_parameter: Vec<f64> = (1..=start.len())
            .map(|index| f64::from(index == start.len()))
            .collect();
        for step in 0.. {
            let arc = walk.look_ahead(&self.curve).filter(|_| step < MAX_STEPS);
            AnalysisError::check_work(self.curve.instance.work(), TASK)?;
            let Some(arc) = arc else {
                let value = value_of(walk.here());
                let beyond = value
                    + AT_END
                        * self.curve.span
                        * (value - value_of(&stretch[stretch.len() - 2])).signum();
                // The model itself may end with the range, as at a delay of 0.
                if (self.variation.from..=self.variation.to).contains(&beyond) {
                    self.note_gap(value, "a branch of equilibria was lost");
                }
                break;
            };
            let [_, here, next] = arc.points.clone();
            let direction = advance(&next, -1.0, &here);
            let junction = self
                .curve
                .singular_point(&arc, &self.curve.normal(&here, &direction));
            let fold = junction
                .is_none()
                .then(|| self.curve.singular_point(&arc, &by_parameter))
                .flatten();
            if let Some(Some(point)) = junction {
                if self.note(BifurcationKind::BranchPoint, &point) && self.is_within(&point) {
                    self.add_rays(&point, &direction);
                    match self
                        .curve
                        .across(&point, &direction)
                        .filter(|_| self.rays.len() < 4 * MAX_JUNCTIONS)
                    {
                        Some(across) => self.add_rays(&point, &across),
                        None => {
                            self.note_gap(value_of(&point), "the crossing branch was not followed")
                        }
                    }
                }
                self.arrive(&point, &direction);
                stretch.push(point);
                break;
            } else if let Some(Some(point)) = fold {
                self.note(BifurcationKind::Fold, &point);
                stretch.push(point.clone());
                self.scan(&std::mem::replace(&mut stretch, vec![point]))?;
            } else if junction.or(fold).is_some() {
                self.note_gap(
                    value_of(&here),
                    "a singular point of the equilibria could not be located",
                );
            }
            let share = self
                .curve
                .product(&here, &advance(start, -1.0, &here), &direction)
                / self.curve.product(&here, &direction, &direction);
            if (0.0..=1.0).contains(&share)
                && self.distance(start, &advance(&here, share, &direction))
                    < CLOSED * self.distance(&here, &next)
            {
                self.arrive(start, &direction);
                stretch.push(start.clone());
                break;
            }
            stretch.push(next.clone());
            if !self.is_within(&next) || max_norm(&self.state(&next)) > ESCAPED * self.curve.size {
                break;
            }
            walk.take(&self.curve, arc);
        }
        self.scan(&stretch)
    }

    /// Finds the Hopf points on a stretch along which the parameter is monotone.
    fn scan(&mut self, stretch: &[Vec<f64>]) -> Result<()> {
        let Variation {
            parameter,
            from,
            to,
            ..
        } = self.variation;
        let [first, last] = [0, stretch.len() - 1].map(|index| value_of(&stretch[index]));
        let margin = MARGIN * (last - first).abs();
        let inner: Vec<&Vec<f64>> = stretch[1..stretch.len() - 1]
            .iter()
            .filter(|point| self.is_within(point))
            .collect();
        let (Ok(range), Some(middle)) = (
            Variation::new(
                parameter,
                (first.min(last) + margin).max(from),
                (first.max(last) - margin).min(to),
            ),
            inner.get(inner.len() / 2),
        ) else {
            return Ok(());
        };
        let there = self
            .curve
            .instance
            .with_value(parameter, value_of(middle))?;
        let scan = Branch::through(&there, &self.state(middle), range)
            .ok_or_else(Branch::unreachable)
            .and_then(|branch| branch.crossings());
        AnalysisError::check_work(there.work(), TASK)?;
        let scan = scan.unwrap_or_else(|error| {
            self.note_gap(
                value_of(middle),
                &format!("the scan for Hopf points failed: {error}"),
            );
            Default::default()
        });
        for crossing in scan.crossings {
            if crossing.omega > 0.0 {
                self.found.points.push(Bifurcation {
                    kind: BifurcationKind::Hopf,
                    value: crossing.value,
                    state: Some(crossing.state.clone()),
                    period: Some(TAU / crossing.omega),
                });
                self.hopf_points.push(crossing);
            } else if self.note(
                BifurcationKind::BranchPoint,
                &[&crossing.state[..], &[crossing.value]].concat(),
            ) {
                // An even number of real roots leaves the determinant its sign.
                self.note_gap(crossing.value, "the crossing branches were not followed");
            }
        }
        Ok(())
    }
}
