//! A Hopf point that cannot be proved, bracketed between values at which its root is surely on either side.

use crate::branch::Point;
use crate::certify::{Backed, HopfEnclosure, spectrum};
use crate::error::{AnalysisError, Result};
use crate::evidence::steady::{SteadyState, enclose};
use crate::spectrum::{Cluster, Root};
use crate::{Branch, Crossing, Linearisation};
use lagcheck_models::{Instance, Interval, Real, Scalar};
use num_complex::Complex64;

/// A bracket starts this many times as wide as the first-order error, and is widened by as much.
const WIDENING: f64 = 4.0;
const MAX_WIDENINGS: usize = 12;
/// The error of a velocity, in units of its change between two contours, and at least in its own.
const VELOCITY_SAFETY: f64 = 8.0;
const VELOCITY_ROUNDING: f64 = 1e-13;

#[derive(Clone, Debug)]
pub struct HopfPoint {
    pub crossing: Crossing,
    /// That the branch has such a point. Its number is another matter.
    pub place: Backed<HopfEnclosure>,
}

/// The crossing root at one value of the parameter.
struct Look {
    linear: Linearisation,
    cluster: Cluster,
    velocity: [Interval; 2],
    state: Vec<Interval>,
}

fn look(point: &Point, guess: Complex64, multiplicity: usize) -> Option<Look> {
    // On a continuum the point is as good as any other beside it.
    let state = enclose(&point.instance, &point.state).map_or_else(
        |_| crate::linear::rounded(&point.state),
        |state| state.ranges(),
    );
    let linear = Linearisation::enclosing(&point.instance, &point.state, &state).ok()?;
    let start = if multiplicity == 1 {
        linear.moving_root(guess, &point.rates)?.0.value
    } else {
        guess
    };
    let cluster = linear.cluster(start, |cluster| cluster.count >= multiplicity)?;
    let (velocity, change) = linear.velocity(
        &Root {
            value: cluster.centre,
            multiplicity: cluster.count,
        },
        &point.rates,
    )?;
    let error = VELOCITY_SAFETY * change + VELOCITY_ROUNDING * velocity.l1_norm();
    Some(Look {
        linear,
        cluster,
        velocity: [velocity.re, velocity.im].map(|part| Interval::around(part, error)),
        state,
    })
}

pub(super) fn too_close() -> AnalysisError {
    AnalysisError::unresolved("the Hopf points: some are too close to tell apart")
}

/// How many Hopf points a crossing is: a multiple one may be several that lie very close together.
pub(super) fn count_points(
    branch: &Branch,
    origin: &SteadyState,
    crossing: &Crossing,
) -> Result<usize> {
    if crossing.multiplicity == 1 || is_split(branch, crossing) {
        Ok(crossing.multiplicity)
    } else if has_repeated_factor(&branch.origin, origin) == Some(false) {
        Err(too_close())
    } else {
        Ok(1)
    }
}

/// Whether the characteristic function may be a product with two equal factors, as under a symmetry. It is
/// tried with an arbitrary whole number in place of the exponential of each distinct delay.
fn has_repeated_factor(instance: &Instance, state: &SteadyState) -> Option<bool> {
    let function = spectrum::in_responses(instance, state.enclosure.value())
        .ok()?
        .into_value();
    // Any other kind of delay is distinct by its number.
    let numbers: Vec<f64> = (1..=instance.delays().len())
        .map(|number| number as f64)
        .collect();
    let delays = if instance.model().inconstant_kind().is_some() {
        &numbers
    } else {
        instance.delays()
    };
    let factor = |own: &f64| {
        if *own == 0.0 {
            1
        } else {
            3 + 2 * delays.iter().filter(|other| *other < own).count() as i32
        }
    };
    let mut sum = vec![Real::integer(0); function.degree() + 1];
    for term in function.terms() {
        let powers = term
            .lags
            .iter()
            .zip(delays)
            .map(|(lag, delay)| Real::integer(factor(delay)).pow_integer((*lag).into()));
        let weight = powers.fold(Real::integer(1), |product, power| product * power);
        for (total, value) in sum.iter_mut().zip(&term.coefficients) {
            *total = total.clone() + weight.clone() * value.clone();
        }
    }
    lagcheck_algebra::metered(instance.work(), || {
        lagcheck_algebra::has_multiple_root(&sum)
    })
}

fn is_split(branch: &Branch, crossing: &Crossing) -> bool {
    let seen = branch.point_at(crossing.value).and_then(|point| {
        look(
            &point,
            Complex64::new(0.0, crossing.omega),
            crossing.multiplicity,
        )
    });
    seen.is_none_or(|seen| seen.linear.is_split(&seen.cluster))
}

pub(super) fn estimate(branch: &Branch, crossing: &Crossing) -> Result<HopfEnclosure> {
    bracket(branch, crossing).ok_or_else(|| {
        AnalysisError::unresolved(
            "the Hopf point: it is too ill-conditioned to have an error estimate",
        )
    })
}

fn bracket(branch: &Branch, crossing: &Crossing) -> Option<HopfEnclosure> {
    let (point, root) = (
        branch.point_at(crossing.value)?,
        Complex64::new(0.0, crossing.omega),
    );
    let middle = look(&point, root, crossing.multiplicity)?;
    let first_order =
        (middle.cluster.radius + middle.cluster.centre.re.abs()) / crossing.velocity.re.abs();
    let least = first_order.max(crossing.value.abs() * f64::EPSILON);
    let widths = std::iter::successors(Some(WIDENING * least), |width| Some(WIDENING * width));
    widths.take(MAX_WIDENINGS).find_map(|width| {
        // At a delay of zero there is only one side.
        let sides = [-width, width].map(|step| {
            Some((
                step,
                point.step_to(branch.variation.parameter, crossing.value + step)?,
            ))
        });
        let ends = sides.into_iter().flatten().map(|(step, point)| {
            let end = look(
                &point,
                root + step * crossing.velocity,
                crossing.multiplicity,
            )?;
            (end.cluster.centre.re * (step * crossing.velocity.re).signum() > end.cluster.radius)
                .then_some(end)
        });
        let ends = ends
            .collect::<Option<Vec<Look>>>()
            .filter(|ends| !ends.is_empty())?;
        // Between the three looks a quantity may have an extremum, as the speed does where it is zero.
        let hull = |part: &dyn Fn(&Look) -> Interval| {
            let seen = ends.iter().map(part).fold(part(&middle), Interval::hull);
            seen + Interval::around(0.0, seen.width())
        };
        Some(HopfEnclosure {
            value: Interval::around(crossing.value, width),
            omega: hull(&|look| Interval::around(look.cluster.centre.im, look.cluster.radius)),
            state: (0..middle.state.len())
                .map(|state| hull(&|look| look.state[state]))
                .collect(),
            speed: hull(&|look| look.velocity[0]),
            drift: hull(&|look| look.velocity[1]),
        })
    })
}
