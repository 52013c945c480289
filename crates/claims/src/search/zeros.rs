//! Every zero of a formula over a range of one parameter. Interval arithmetic discards the rest of
//! the range, so no pair of zeros can hide between the points of a grid.

use crate::engine::{AnalysisError, Effort, bisect};
use crate::language::{Formula, Placed, Setting};
use crate::outcome::Answer;
use lagcheck_models::{Interval, Rational, Real, Scalar, Work};
use std::cmp::Ordering;

/// The shares of the range down to which it is cut: first, and where that shows no change of sign.
const RESOLUTIONS: [f64; 2] = [1e-6, 1e-12];
/// How many signs are taken across what could not be discarded.
const PROBES: usize = 32;
/// Beside a gap or jump, values are compared with those this many widths away.
const FAR: f64 = 1000.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Zero {
    pub(crate) place: Interval,
    /// If not, the formula only comes closer to zero there than can be resolved.
    pub(crate) is_certain: bool,
}

struct Curve<'a> {
    formula: &'a Formula,
    setting: &'a Setting,
    parameter: usize,
    work: &'a Work,
}

impl Curve<'_> {
    fn place(&self, value: Real) -> Answer<Placed<'_>> {
        Placed::new(
            self.setting,
            vec![(self.parameter, value)],
            self.work,
            Effort::Quick,
        )
    }

    /// Over an interval, a value also shows that the formula is continuous there.
    fn value(&self, at: impl Into<Real>) -> Option<Real> {
        let value = self
            .formula
            .value(&self.place(at.into()).ok()?)
            .ok()?
            .into_value();
        value.interval().width().is_finite().then_some(value)
    }

    fn sign(&self, at: f64) -> Option<Ordering> {
        self.value(at)?.sign()
    }

    fn may_vanish(&self, cell: Interval) -> bool {
        let image = |placed: Placed| {
            self.formula
                .in_context(&placed, |context, tape| context.images(tape)[0].hull())
        };
        self.place(cell.into()).map_or(true, |placed| {
            image(placed).is_some_and(|image| !image.excludes_zero())
        })
    }

    /// The runs of narrow cells on which the formula may vanish.
    fn clusters(&self, range: Interval, width: f64) -> Answer<Vec<Interval>> {
        let (mut clusters, mut pending) = (Vec::<Interval>::new(), vec![range]);
        while let Some(cell) = pending.pop() {
            AnalysisError::check_work(self.work, "the search for zeros")?;
            if !self.may_vanish(cell) {
                continue;
            } else if cell.width() > width && cell.lo() < cell.mid() && cell.mid() < cell.hi() {
                pending.extend(cell.split(cell.mid()).into_iter().rev());
            } else {
                let joined = clusters.pop_if(|last| last.hi() >= cell.lo());
                clusters.push(joined.map_or(cell, |last| last.hull(cell)));
            }
        }
        Ok(clusters)
    }

    /// The zeros that signs show: where the formula is exactly zero, or changes sign without a jump.
    fn certain_zeros(&self, cluster: Interval) -> Vec<Interval> {
        let probe = |index: usize| {
            (cluster.lo() + cluster.width() * index as f64 / PROBES as f64).min(cluster.hi())
        };
        let signs: Vec<(f64, Ordering)> = (0..=PROBES)
            .map(probe)
            .filter_map(|at| Some((at, self.sign(at)?)))
            .collect();
        let crossing = |pair: &[(f64, Ordering)]| {
            let [(from, first), (to, last)] = [pair[0], pair[1]];
            (first.is_ne() && last == first.reverse()).then_some(())?;
            let ends = [(from, to, first), (to, from, last)]
                .map(|(start, end, sign)| bisect(start, end, 60, |at| self.sign(at) == Some(sign)));
            let bracket = Interval::point(ends[0]).hull(Interval::point(ends[1]));
            self.value(bracket).map(|_| bracket)
        };
        let simplest = [cluster.lo(), cluster.hi()].map(Rational::from_f64);
        let touch = simplest[0]
            .as_ref()
            .zip(simplest[1].as_ref())
            .map(|(lo, hi)| Real::from(Rational::simplest_between(lo, hi)));
        let touch = touch
            .filter(|at| self.value(at.clone()).is_some_and(|value| value.is_zero()))
            .map(|at| at.interval());
        let exact = signs
            .iter()
            .find(|(_, sign)| sign.is_eq())
            .map(|(at, _)| Interval::point(*at));
        let crossings: Vec<Interval> = signs.windows(2).filter_map(crossing).collect();
        if crossings.is_empty() {
            exact.or(touch).into_iter().collect()
        } else {
            crossings
        }
    }

    /// Whether the cluster is a pole, a jump or an end of the domain, towards which the formula does not shrink.
    fn is_break(&self, cluster: Interval) -> bool {
        let shrinks = |(end, side): (f64, f64)| {
            let [near, far] =
                [1.0, FAR].map(|widths| self.value(end + side * widths * cluster.width()));
            near.zip(far).is_some_and(|(near, far)| {
                near.interval().mignitude() <= 0.5 * far.interval().magnitude()
            })
        };
        self.value(cluster).is_none()
            && ![(cluster.lo(), -1.0), (cluster.hi(), 1.0)]
                .into_iter()
                .any(shrinks)
    }

    fn zeros(&self, range: Interval, span: f64, resolutions: &[f64]) -> Answer<Vec<Zero>> {
        let Some((resolution, finer)) = resolutions.split_first() else {
            let is_break = range.width() <= RESOLUTIONS[0] * span && self.is_break(range);
            return Ok((!is_break)
                .then_some(Zero {
                    place: range,
                    is_certain: false,
                })
                .into_iter()
                .collect());
        };
        let mut zeros = Vec::new();
        for cluster in self.clusters(range, resolution * span)? {
            match self.certain_zeros(cluster) {
                certain if certain.is_empty() => zeros.extend(self.zeros(cluster, span, finer)?),
                certain => zeros.extend(certain.into_iter().map(|place| Zero {
                    place,
                    is_certain: true,
                })),
            }
        }
        AnalysisError::check_work(self.work, "the search for zeros")?;
        Ok(zeros)
    }
}

/// The zeros in `range`, in increasing order. `span` is the length against which they are resolved.
pub(crate) fn zeros(
    formula: &Formula,
    placed: &Placed,
    parameter: usize,
    range: Interval,
    span: f64,
) -> Answer<Vec<Zero>> {
    let curve = Curve {
        formula,
        setting: placed.setting,
        parameter,
        work: placed.engine.instance().work(),
    };
    curve.zeros(range, span, &RESOLUTIONS)
}
