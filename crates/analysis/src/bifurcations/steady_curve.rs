//! Equilibria as a curve. A point of it is the state followed by the parameter.

use crate::arclength::{Arc, Curve};
use crate::equilibrium::newton::steady_jacobian;
use crate::linear::{Lu, advance, dot, max_norm, scatter};
use lagcheck_models::Instance;

/// A great change is this share of the range or of a state, so that a step seldom holds two singular points.
const GREAT_CHANGE: f64 = 0.1;
/// A state counts as at least this share of the largest.
const LEAST_SIZE: f64 = 0.05;
/// Convergence is quadratic, so a correction of this length leaves only rounding.
const SETTLED: f64 = 1e-9;
const NEWTON_STEPS: usize = 12;
/// At a singular point Newton's method fails, so it is interpolated from these distances along the arc.
const BESIDE: [f64; 6] = [-1.5e-2, -9e-3, -3e-3, 3e-3, 9e-3, 1.5e-2];
/// One point fewer moves it by less than this length, unless the curve has a kink.
const SMOOTH: f64 = 1e-7;
const BISECTIONS: usize = 9;

pub(super) struct SteadyCurve<'a> {
    pub(super) instance: &'a Instance,
    pub(super) parameter: usize,
    pub(super) span: f64,
    /// A typical size of the states.
    pub(super) size: f64,
}

impl SteadyCurve<'_> {
    /// The equations, and the factors of their derivatives with one more row.
    fn bordered(&self, point: &[f64], row: &[f64]) -> Option<(Vec<f64>, Option<Lu<f64>>)> {
        let (value, state) = point.split_last()?;
        let there = self.instance.with_value(self.parameter, *value).ok()?;
        let (jet, drift) = (
            there.jet(state),
            there
                .jet_rate(state, self.parameter, &vec![0.0; state.len()])
                .field,
        );
        let jacobian = steady_jacobian(there.model(), &jet.partials);
        let rows = jacobian
            .chunks_exact(state.len())
            .zip(drift)
            .flat_map(|(own, drift)| own.iter().copied().chain([drift]));
        Some((
            jet.field,
            Lu::metered(
                point.len(),
                rows.chain(row.iter().copied()).collect(),
                there.work(),
            ),
        ))
    }

    pub(super) fn product(&self, at: &Vec<f64>, a: &[f64], b: &[f64]) -> f64 {
        dot(&self.normal(at, a), b)
    }

    pub(super) fn normal(&self, at: &Vec<f64>, direction: &[f64]) -> Vec<f64> {
        self.weights(at)
            .iter()
            .zip(direction)
            .map(|(weight, value)| weight * value)
            .collect()
    }

    /// The direction at a branch point in which the equations do not change either, across the known one.
    pub(super) fn across(&self, point: &Vec<f64>, along: &[f64]) -> Option<Vec<f64>> {
        let factors = self
            .bordered(&advance(point, SETTLED, along), &self.normal(point, along))?
            .1?;
        let start = (0..point.len()).map(|index| scatter(1, index)).collect();
        Some(factors.solve(start))
    }

    /// Where on the last step of an arc the determinant with this row changes its sign, if it does.
    pub(super) fn singular_point(&self, arc: &Arc<Self>, row: &[f64]) -> Option<Option<Vec<f64>>> {
        let determinant = |point: &Vec<f64>| {
            Some(
                self.bordered(point, row)?
                    .1
                    .map_or((0.0, 0.0), |factors| factors.signed_log_determinant()),
            )
        };
        let ((sign, scale), (last, _)) =
            (determinant(&arc.points[1])?, determinant(&arc.points[2])?);
        (sign != last && sign != 0.0).then_some(())?;
        let locate = || {
            let has_sign = |place: f64| {
                arc.at(self, place)
                    .and_then(|point| determinant(&point))
                    .is_some_and(|(own, _)| own == sign)
            };
            let rough = crate::bisect(arc.places[1], 1.0, BISECTIONS, has_sign);
            let sample = |offset: f64| {
                let point = arc.at(self, rough + offset)?;
                determinant(&point).map(|(sign, size)| (sign * libm::exp(size - scale), point))
            };
            let samples: Vec<(f64, Vec<f64>)> =
                BESIDE.into_iter().map(sample).collect::<Option<_>>()?;
            // Lagrange's formula for the point as a function of the determinant.
            let interpolate = |samples: &[(f64, Vec<f64>)]| {
                let weight = |own: f64| {
                    samples
                        .iter()
                        .filter(|(other, _)| *other != own)
                        .map(|(other, _)| other / (other - own))
                        .product::<f64>()
                };
                let first = &samples[0].1;
                samples.iter().fold(first.clone(), |sum, (own, point)| {
                    advance(&sum, weight(*own), &advance(point, -1.0, first))
                })
            };
            let point = interpolate(&samples);
            let gap = advance(&point, -1.0, &interpolate(&samples[1..]));
            (self.product(&point, &gap, &gap) < SMOOTH * SMOOTH).then_some(point)
        };
        Some(locate())
    }
}

impl Curve for SteadyCurve<'_> {
    type Point = Vec<f64>;

    fn coordinates(point: &Vec<f64>) -> Vec<f64> {
        point.clone()
    }

    fn weights(&self, point: &Vec<f64>) -> Vec<f64> {
        let state = &point[..point.len() - 1];
        let least = LEAST_SIZE * max_norm(state).max(self.size);
        let sizes = state
            .iter()
            .map(|value| value.abs().max(least) * (state.len() as f64).sqrt())
            .chain([self.span]);
        sizes
            .map(|size| 1.0 / (GREAT_CHANGE * GREAT_CHANGE * size * size))
            .collect()
    }

    fn correct(
        &self,
        _: &Vec<f64>,
        guess: &[f64],
        normal: &[f64],
        _: bool,
    ) -> Option<(Vec<f64>, usize)> {
        let mut point = guess.to_vec();
        for iteration in 1..=NEWTON_STEPS {
            let (field, factors) = self.bordered(&point, normal)?;
            if field.iter().all(|value| *value == 0.0) {
                return Some((point, iteration));
            }
            let step = factors?.solve(field.into_iter().chain([0.0]).collect());
            point = advance(&point, -1.0, &step);
            if self.product(&point, &step, &step) < SETTLED * SETTLED {
                return Some((point, iteration));
            }
        }
        None
    }
}
