//! Steps along a branch that are short enough for nothing to happen unseen between them.

use super::Point;
use crate::equilibrium::newton::is_within_rounding;
use crate::linear::{advance, max_norm};
use lagcheck_models::Interval;

const MAX_POINTS: usize = 50_000;
/// The fewest steps over the range. Being irrational keeps the points off the round values where
/// bifurcations tend to be.
const FEWEST_STEPS: f64 = 24.0 + std::f64::consts::SQRT_2;
/// The shortest step as a share of the range. One within `TINY` of that may cross a kink, if the state
/// moves by less than `CLOSE` of its size.
const SHORTEST: f64 = 1e-11;
const TINY: f64 = 1e3;
const CLOSE: f64 = 1e-6;
/// A step grows by this after a success, and shrinks by that after a failure.
const GROWTH: f64 = 1.7;
const SHRINKAGE: f64 = 0.4;
/// The share of its size by which a quantity may miss its tangent. A state near zero is measured against
/// `STATE_FLOOR` of the largest it has been, and a partial against `PARTIAL_FLOOR` of the largest partial.
const STRAIGHT: f64 = 0.03;
const STATE_FLOOR: f64 = 0.1;
const PARTIAL_FLOOR: f64 = 1e-3;
/// An enclosure over a step hides a spike if it is this many times as wide as its pieces suggest.
const SPIKE: f64 = 4.0;
const PIECES: f64 = 16.0;
/// Relative differences that mean nothing: between solutions of Newton's method, and between floats.
const NEGLIGIBLE: f64 = 1e-9;
const ROUNDING: f64 = 1e-14;
/// Where branches meet, Newton's method gives half the digits, so a gap below this share is no gap.
const GAP: f64 = 3e-8;
/// Across a meeting point the state may move this many times as fast as it does over the whole step.
const SPEED_UP: f64 = 4.0;
/// Off the middle, which for round values may be the meeting point itself.
const CUT: f64 = 0.4871;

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
            .any(|rate| (change - step * rate[index]).abs() > STRAIGHT * size)
    })
}

/// Whether something narrower than the step hides between two points. Interval arithmetic sees the
/// whole step; its overestimate grows in proportion to the width, and a spike's does not.
fn hides_spike(parameter: usize, a: &Point, b: &Point) -> bool {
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
        let jet = a.instance.jet_in(&parameters, &state);
        // A low spike beside a steep trend shows only in its slope.
        let rates = a.instance.parameter_rates(&parameters, parameter);
        let slopes = a.instance.jet_rate_in(
            &parameters,
            &state,
            &rates,
            &vec![Interval::ZERO; state.len()],
        );
        [jet, slopes]
            .iter()
            .flat_map(|jet| jet.field.iter().chain(&jet.partials).chain(jet.lengths()))
            .copied()
            .collect::<Vec<_>>()
    };
    let pieces = [0.0, 0.5, 1.0 - 1.0 / PIECES].map(|from| enclose(from, from + 1.0 / PIECES));
    enclose(0.0, 1.0).iter().enumerate().any(|(index, whole)| {
        // The spike may lie in one of the pieces, so their median is the measure.
        let mut widths = pieces.each_ref().map(|piece| piece[index].width());
        widths.sort_by(f64::total_cmp);
        whole.width() > SPIKE * PIECES * widths[1] + NEGLIGIBLE * whole.magnitude() + ROUNDING
    })
}

/// Whether a step on which the determinant changes sign passes a true meeting of branches. If they only
/// come close, the step has jumped from one to the other, and the jump stays as its ends close in.
fn is_unbroken(parameter: usize, from: &Point, to: &Point) -> bool {
    let (orientation, length) = (from.orientation(), (to.value - from.value).abs());
    if orientation == to.orientation() || from.state == to.state {
        return true;
    }
    let speed = |index: usize| {
        (to.state[index] - from.state[index]).abs() / length
            + from.tangent[index].abs()
            + to.tangent[index].abs()
    };
    let floor = |index: usize| GAP * from.state[index].abs().max(to.state[index].abs());
    let (mut a, mut b) = (from.clone(), to.clone());
    while (b.value - a.value).abs() > GAP * length {
        let guess = advance(&a.state, CUT, &advance(&b.state, -1.0, &a.state));
        let value = a.value + CUT * (b.value - a.value);
        match Point::solve(&a.instance, parameter, value, &guess) {
            _ if value == a.value => break,
            Some(middle) if middle.orientation() == orientation => a = middle,
            Some(middle) => b = middle,
            None => return false,
        }
        if (0..guess.len()).any(|index| {
            (b.state[index] - a.state[index]).abs()
                > SPEED_UP * speed(index) * (b.value - a.value).abs() + floor(index)
        }) {
            return false;
        }
    }
    // A gap too narrow for that still shows if the equations are written so that nothing cancels.
    let between = advance(&a.state, CUT, &advance(&b.state, -1.0, &a.state));
    from.surely_leads_to(parameter, to)
        || a.instance
            .with_value(parameter, a.value + CUT * (b.value - a.value))
            .is_ok_and(|there| is_within_rounding(&there, &between))
}

/// Points from `start` towards `target`, ending early where no step succeeds or the work runs out.
pub(super) fn march(parameter: usize, start: Point, target: f64, span: f64) -> Vec<Point> {
    let (longest, shortest) = (
        span / FEWEST_STEPS,
        (SHORTEST * span).max(ROUNDING * start.value.abs()),
    );
    let mut sizes: Vec<f64> = start.state.iter().map(|value| value.abs()).collect();
    let (mut points, mut step) = (vec![start], longest);
    while let Some(here) = points.last().filter(|here| {
        here.value != target
            && step > shortest
            && points.len() < MAX_POINTS
            && here.instance.work().stop().is_none()
    }) {
        let remaining = target - here.value;
        let value = if step >= remaining.abs() {
            target
        } else {
            here.value + step.copysign(remaining)
        };
        let length = value - here.value;
        let follows = |next: &Point| {
            let floor = NEGLIGIBLE * max_norm(&sizes) + f64::MIN_POSITIVE;
            let is_same_branch = is_straight(
                length,
                [&here.state, &next.state],
                [&here.tangent, &next.tangent],
                |index| STATE_FLOOR * sizes[index] + floor,
            );
            let typical = PARTIAL_FLOOR * max_norm(&here.partials);
            let is_resolved = || {
                is_straight(
                    length,
                    [&here.partials, &next.partials],
                    [&here.rates.partials, &next.rates.partials],
                    |_| typical,
                ) && !hides_spike(parameter, here, next)
            };
            // A kink or a jump in the equations is never straight; it is crossed by a tiny step.
            let is_short = if step < TINY * shortest {
                is_same_branch
                    || max_norm(&advance(&next.state, -1.0, &here.state))
                        < CLOSE * max_norm(&sizes).max(PARTIAL_FLOOR)
            } else {
                is_same_branch && is_resolved()
            };
            is_short && is_unbroken(parameter, here, next)
        };
        match here.step_to(parameter, value).filter(follows) {
            Some(mut next) => {
                next.is_sure = here.is_sure && here.surely_leads_to(parameter, &next);
                sizes
                    .iter_mut()
                    .zip(&next.state)
                    .for_each(|(size, value)| *size = size.max(value.abs()));
                points.push(next);
                step = longest.min(GROWTH * step);
            }
            None => step = SHRINKAGE * length.abs(),
        }
    }
    points
}
