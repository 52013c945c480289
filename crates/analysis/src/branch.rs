//! Follows an equilibrium as one parameter varies.

use crate::equilibrium::newton::{self, correction, steady_jacobian};
use crate::equilibrium::{equilibrium, in_domain};
use crate::error::{AnalysisError, Result};
use crate::linear::{advance, max_norm};
use lagcheck_models::{Instance, Interval, Jet};

/// A parameter, by number, and the range over which it varies.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variation {
    pub parameter: usize,
    pub from: f64,
    pub to: f64,
}

impl Variation {
    pub fn new(parameter: usize, from: f64, to: f64) -> Result<Self> {
        if from < to && (to - from).is_finite() {
            Ok(Self {
                parameter,
                from,
                to,
            })
        } else {
            Err(AnalysisError::InvalidRequest(format!(
                "the range {from}..{to} must be finite and increasing"
            )))
        }
    }

    pub(crate) fn span(&self) -> f64 {
        self.to - self.from
    }

    /// `count` evenly spaced values, both ends included.
    pub fn grid(&self, count: usize) -> Vec<f64> {
        let last = count.max(2) - 1;
        (0..=last)
            .map(|index| {
                if index == last {
                    self.to
                } else {
                    self.from + self.span() * index as f64 / last as f64
                }
            })
            .collect()
    }
}

/// An equilibrium on a branch, with how fast it and its linearisation move.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub(crate) value: f64,
    pub(crate) instance: Instance,
    pub(crate) state: Vec<f64>,
    tangent: Vec<f64>,
    partials: Vec<f64>,
    pub(crate) rates: Jet<f64>,
}

impl Point {
    fn solve(instance: &Instance, parameter: usize, value: f64, guess: &[f64]) -> Option<Self> {
        let instance = instance.with_value(parameter, value).ok()?;
        let state = newton::solve_within(&instance, guess, 12)?;
        let partials = instance.jet(&state).partials;
        let drift = instance
            .jet_rate(&state, parameter, &vec![0.0; state.len()])
            .field;
        let tangent = correction(&steady_jacobian(instance.model(), &partials), &drift)?;
        let rates = instance.jet_rate(&state, parameter, &tangent);
        Some(Self {
            value,
            instance,
            state,
            tangent,
            partials,
            rates,
        })
    }

    fn step_to(&self, parameter: usize, value: f64) -> Option<Self> {
        Self::solve(
            &self.instance,
            parameter,
            value,
            &advance(&self.state, value - self.value, &self.tangent),
        )
    }

    pub(crate) fn in_domain(&self) -> bool {
        in_domain(&self.instance, &self.state)
    }
}

/// Whether quantities with these values and rates at two ends are nearly straight in between,
/// measured against their sizes.
fn is_straight(
    step: f64,
    values: [&[f64]; 2],
    rates: [&[f64]; 2],
    sizes: impl Fn(usize) -> f64,
) -> bool {
    (0..values[0].len()).all(|index| {
        let change = values[1][index] - values[0][index];
        let size = sizes(index)
            .max(values[0][index].abs())
            .max(values[1][index].abs());
        !rates
            .iter()
            .any(|rate| (change - step * rate[index]).abs() > 0.03 * size)
    })
}

/// Whether something narrower than the step hides between two points. Interval arithmetic sees the
/// whole step; its overestimate grows in proportion to the width, and a spike's does not.
fn hides_spike(parameter: usize, a: &Point, b: &Point) -> bool {
    const PIECES: f64 = 16.0;
    let enclose = |from: f64, to: f64| {
        let part = |a: f64, b: f64| {
            Interval::point(a + from * (b - a)).hull(Interval::point(a + to * (b - a)))
        };
        let state: Vec<Interval> = a
            .state
            .iter()
            .zip(&b.state)
            .map(|(a, b)| part(*a, *b))
            .collect();
        let parameters = a
            .instance
            .enclosed_values_over(parameter, part(a.value, b.value));
        let jet = a.instance.model().jet(&parameters, &state);
        [jet.field, jet.partials, jet.delays].concat()
    };
    let pieces = [0.0, 0.5, 1.0 - 1.0 / PIECES].map(|from| enclose(from, from + 1.0 / PIECES));
    enclose(0.0, 1.0).iter().enumerate().any(|(index, whole)| {
        // The spike may lie in one of the pieces, so their median is the measure.
        let mut widths = pieces.each_ref().map(|piece| piece[index].width());
        widths.sort_by(f64::total_cmp);
        whole.width() > 4.0 * PIECES * widths[1] + 1e-9 * whole.magnitude() + 1e-14
    })
}

/// An equilibrium as a function of one parameter, up to a fold or the ends of the range. It is
/// followed outside the domain too, because it may come back.
#[derive(Clone, Debug)]
pub struct Branch {
    pub(crate) variation: Variation,
    /// In increasing order, close enough for the linearisation to be nearly straight between them.
    pub(crate) points: Vec<Point>,
}

impl Branch {
    const MAX_POINTS: usize = 50_000;

    /// The branch of the equilibrium that `near` means at the instance's own parameter value. If that
    /// one does not reach the range, `near` is tried at values within it.
    pub fn near(instance: &Instance, near: &[(usize, f64)], variation: Variation) -> Result<Self> {
        let Variation {
            parameter,
            from,
            to,
        } = variation;
        for end in [from, to] {
            // Other parameter errors, such as a division by zero at one end, only shorten the branch.
            if let Err(error @ lagcheck_models::ParameterError::NegativeDelay { .. }) =
                instance.with_value(parameter, end)
            {
                return Err(error.into());
            }
        }
        let attempt = |value: f64| {
            let there = instance.with_value(parameter, value)?;
            let branch = Self::through(&there, &equilibrium(&there, near)?, variation);
            branch
                .filter(|branch| branch.points.iter().any(Point::in_domain))
                .ok_or_else(|| {
                    AnalysisError::unresolved(
                        "the branch: the equilibrium cannot be followed into the range",
                    )
                })
        };
        attempt(instance.values()[parameter]).or_else(|error| {
            let is_ambiguous = matches!(&error, AnalysisError::NoSuchEquilibrium { .. })
                && crate::equilibria(instance, crate::Effort::Thorough)
                    .is_ok_and(|found| found.interior().count() > 1);
            let mut others = variation.grid(17).into_iter().filter(|_| !is_ambiguous);
            others.find_map(|value| attempt(value).ok()).ok_or(error)
        })
    }

    /// The branch through an equilibrium of the instance, if it reaches the range.
    pub fn through(instance: &Instance, state: &[f64], variation: Variation) -> Option<Self> {
        let Variation {
            parameter,
            from,
            to,
        } = variation;
        let own = instance.values()[parameter];
        // Exactly at a bifurcation there may be no tangent.
        let mut start = [0.0, 1e-7, -1e-7].into_iter().find_map(|nudge| {
            Point::solve(instance, parameter, own + nudge * variation.span(), state)
        })?;
        let entry = start.value.clamp(from, to);
        if entry != start.value {
            start = march(parameter, start.clone(), entry, (entry - start.value).abs())
                .pop()
                .filter(|end| end.value == entry)?;
        }
        let mut points = march(parameter, start.clone(), from, variation.span());
        points.reverse();
        points.extend(
            march(parameter, start, to, variation.span())
                .into_iter()
                .skip(1),
        );
        Some(Self { variation, points })
    }

    /// The part of the range that the branch covers.
    pub(crate) fn extent(&self) -> [f64; 2] {
        [0, self.points.len() - 1].map(|index| self.points[index].value)
    }

    /// The model and its equilibrium at a parameter value, if that is on the branch and in the domain.
    pub fn at(&self, value: f64) -> Option<(Instance, Vec<f64>)> {
        self.unrestricted_at(value)
            .filter(|(instance, state)| in_domain(instance, state))
    }

    pub(crate) fn unrestricted_at(&self, value: f64) -> Option<(Instance, Vec<f64>)> {
        let (nearest, guess) = self.guess(value)?;
        let instance = nearest
            .instance
            .with_value(self.variation.parameter, value)
            .ok()?;
        let state = newton::solve_within(&instance, &guess, 30)?;
        Some((instance, state))
    }

    pub(crate) fn point_at(&self, value: f64) -> Option<Point> {
        let (nearest, guess) = self.guess(value)?;
        Point::solve(&nearest.instance, self.variation.parameter, value, &guess)
    }

    /// Cubic Hermite interpolation, accurate enough to stay on this branch where another meets it.
    fn guess(&self, value: f64) -> Option<(&Point, Vec<f64>)> {
        let after = self.points.partition_point(|point| point.value < value);
        let b = self.points.get(after)?;
        if b.value == value {
            return Some((b, b.state.clone()));
        }
        let a = self.points.get(after.checked_sub(1)?)?;
        let (step, share) = (b.value - a.value, (value - a.value) / (b.value - a.value));
        let component = |index: usize| {
            let change = b.state[index] - a.state[index];
            let bow = (1.0 - share) * (step * a.tangent[index] - change)
                - share * (step * b.tangent[index] - change);
            a.state[index] + share * (change + (1.0 - share) * bow)
        };
        Some((a, (0..a.state.len()).map(component).collect()))
    }
}

/// Points from `start` towards `target`, ending early where no step succeeds.
fn march(parameter: usize, start: Point, target: f64, span: f64) -> Vec<Point> {
    // An irrational share keeps the points off the round values where bifurcations tend to be.
    let longest = span / (24.0 + std::f64::consts::SQRT_2);
    let shortest = (1e-11 * span).max(1e-14 * start.value.abs());
    let mut sizes: Vec<f64> = start.state.iter().map(|value| value.abs()).collect();
    let (mut points, mut step) = (vec![start], longest);
    while let Some(here) = points
        .last()
        .filter(|here| here.value != target && step > shortest && points.len() < Branch::MAX_POINTS)
    {
        let remaining = target - here.value;
        let value = if step >= remaining.abs() {
            target
        } else {
            here.value + step.copysign(remaining)
        };
        let length = value - here.value;
        let follows = |next: &Point| {
            let floor = 1e-9 * max_norm(&sizes) + f64::MIN_POSITIVE;
            let is_same_branch = is_straight(
                length,
                [&here.state, &next.state],
                [&here.tangent, &next.tangent],
                |index| 0.1 * sizes[index] + floor,
            );
            // A kink or a jump in the equations is never straight; it is crossed by a tiny step.
            let typical = 1e-3 * max_norm(&here.partials);
            let is_resolved = || {
                is_straight(
                    length,
                    [&here.partials, &next.partials],
                    [&here.rates.partials, &next.rates.partials],
                    |_| typical,
                ) && !hides_spike(parameter, here, next)
            };
            let is_tiny = step < 1e3 * shortest;
            let is_close = || {
                max_norm(&advance(&next.state, -1.0, &here.state))
                    < 1e-6 * max_norm(&sizes).max(1e-3)
            };
            if is_tiny {
                is_same_branch || is_close()
            } else {
                is_same_branch && is_resolved()
            }
        };
        match here.step_to(parameter, value).filter(follows) {
            Some(next) => {
                sizes
                    .iter_mut()
                    .zip(&next.state)
                    .for_each(|(size, value)| *size = size.max(value.abs()));
                points.push(next);
                step = longest.min(1.7 * step);
            }
            None => step = 0.4 * length.abs(),
        }
    }
    points
}
