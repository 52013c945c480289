//! Follows an equilibrium as one parameter varies.

mod march;
mod point;
mod variation;

use crate::Effort;
use crate::certify::{Unproved, enclose_equilibrium};
use crate::equilibrium::in_domain;
use crate::equilibrium::newton;
use crate::error::{AnalysisError, Result};
use crate::evidence::steady::{Part, SteadyState, as_written, census, select};
use crate::linear::{advance, max_norm};
use lagcheck_models::{Instance, Interval, Real, Work};
use march::march;
pub(crate) use point::Point;
pub use variation::Variation;

/// Where the equilibrium does not exist at the written value, so many values of the range are tried.
const OTHER_STARTS: usize = 17;
/// Exactly at a bifurcation there may be no tangent, so a start may move by these shares of the range.
const NUDGES: [f64; 3] = [0.0, 1e-7, -1e-7];
/// Between two points the guess is good, but where another branch meets this one convergence is linear.
const NEWTON_STEPS: usize = 30;
/// A march ends within about 1e-11 of the range from a singular point. At a fold its slope is then
/// about 1e5 times the size of the state, and at a pole 1e11 times.
const FOLD_SLOPES: std::ops::Range<f64> = 1e3..1e8;

/// A state whose tangent reaches zero within this share of the range is about to leave the domain.
const AT_EDGE: f64 = 1e-8;

/// A state this many times as large as at the start, or as 1, is on its way to infinity.
const ESCAPED: f64 = 1e4;

/// Why a branch ends before the range does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    /// Of the domain, or of where the equations have a meaning.
    Edge,
    Fold,
    Pole,
    /// No step succeeded, for no plain reason.
    Stall,
}

/// An equilibrium as a function of one parameter, up to a fold or the ends of the range. It is
/// followed outside the domain too, because it may come back.
#[derive(Clone, Debug)]
pub struct Branch {
    pub(crate) variation: Variation,
    /// In increasing order, close enough for the linearisation to be nearly straight between them.
    pub(crate) points: Vec<Point>,
    /// The model and the equilibrium from which the branch was followed.
    pub(crate) origin: Instance,
    origin_state: Vec<f64>,
}

impl Branch {
    /// The branch of the equilibrium that `near` means at the instance's own parameter value. If that
    /// one does not reach the range, `near` is tried at values within it.
    pub fn near(instance: &Instance, near: &[(usize, f64)], variation: Variation) -> Result<Self> {
        Ok(Self::choose(
            instance,
            &as_written(near),
            variation,
            Effort::Thorough,
            true,
        )?
        .0)
    }

    pub(crate) fn unreachable() -> AnalysisError {
        AnalysisError::unresolved("the branch: the equilibrium cannot be followed into the range")
    }

    /// [`Self::near`], with the equilibrium that it starts from. If values under `near` mean an equilibrium
    /// that does not reach the range, they are not tried again: a claim is about that one.
    pub(crate) fn chosen(
        instance: &Instance,
        near: &[(usize, Real)],
        variation: Variation,
        effort: Effort,
    ) -> Result<(Self, SteadyState)> {
        Self::choose(
            instance,
            near,
            variation,
            effort,
            near.is_empty() || select(instance, near, &[], effort).is_err(),
        )
    }

    fn choose(
        instance: &Instance,
        near: &[(usize, Real)],
        variation: Variation,
        effort: Effort,
        may_move: bool,
    ) -> Result<(Self, SteadyState)> {
        let Variation {
            parameter,
            from,
            to,
            ..
        } = variation;
        for end in [from, to] {
            // Other parameter errors, such as a division by zero at one end, only shorten the branch.
            if let Err(error @ lagcheck_models::ParameterError::NegativeDelay { .. }) =
                instance.with_value(parameter, end)
            {
                return Err(error.into());
            }
        }
        let attempt = |there: &Instance| {
            let origin = select(there, near, &[], effort)?;
            let branch = Self::through(there, &origin.point, variation)
                .filter(|branch| branch.points.iter().any(Point::in_domain));
            AnalysisError::check_work(instance.work(), "the continuation of the equilibrium")?;
            Ok((branch.ok_or_else(Self::unreachable)?, origin))
        };
        attempt(instance).or_else(|error| {
            let is_ambiguous = match error {
                AnalysisError::NoSuchEquilibrium { .. } => census(instance, Part::Interior, effort)
                    .is_ok_and(|census| census.points.len() > 1),
                AnalysisError::Continuum { .. } => true,
                _ => false,
            };
            let mut others = variation
                .grid(OTHER_STARTS)
                .into_iter()
                .take_while(|_| may_move && !is_ambiguous && instance.work().stop().is_none());
            others
                .find_map(|value| attempt(&instance.with_value(parameter, value).ok()?).ok())
                .ok_or(error)
        })
    }

    /// The branch through an equilibrium of the instance, if it reaches the range.
    pub fn through(instance: &Instance, state: &[f64], variation: Variation) -> Option<Self> {
        let Variation {
            parameter,
            from,
            to,
            ..
        } = variation;
        let own = instance.values()[parameter];
        let mut start = NUDGES.into_iter().find_map(|nudge| {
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
        Some(Self {
            variation,
            points,
            origin: instance.clone(),
            origin_state: state.to_vec(),
        })
    }

    /// The same branch, with its work charged to another meter.
    pub(crate) fn metered(&self, work: &Work) -> Self {
        let mut branch = self.clone();
        branch
            .points
            .iter_mut()
            .for_each(|point| point.instance = point.instance.metered(work));
        branch
    }

    pub(crate) fn enclosed_origin(&self) -> std::result::Result<(&Instance, Vec<Real>), Unproved> {
        Ok((
            &self.origin,
            enclose_equilibrium(&self.origin, &self.origin_state)?,
        ))
    }

    /// Whether the parameter enters only the delays, so that the equilibrium does not move.
    pub(crate) fn is_fixed(&self) -> bool {
        let (mut pending, mut seen) = (self.origin.model().coefficient_parameters(), Vec::new());
        while let Some(next) = pending.pop() {
            if !seen.contains(&next) {
                seen.push(next);
                pending.extend(self.origin.sources(next));
            }
        }
        !seen.contains(&self.variation.parameter)
    }

    /// Whether a value lies beyond an end of the branch at which the equilibrium does not plainly cease to
    /// exist, so that nothing is known of it there.
    #[doc(hidden)]
    pub fn is_lost_at(&self, value: f64) -> bool {
        matches!(self.end_before(value), Some(End::Pole | End::Stall))
    }

    /// How the branch ends on the way to a value that it does not reach.
    pub(crate) fn end_before(&self, value: f64) -> Option<End> {
        let end = self
            .points
            .first()
            .filter(|end| value < end.value)
            .or(self.points.last().filter(|end| value > end.value))?;
        let (size, span) = (
            self.points
                .iter()
                .map(|point| max_norm(&point.state))
                .fold(0.0, f64::max),
            self.variation.span(),
        );
        // Beyond zero a fractional power has no value, so the branch cannot be followed out.
        let beyond = advance(
            &end.state,
            AT_EDGE * span.copysign(value - end.value),
            &end.tangent,
        );
        let has_meaning = in_domain(&end.instance, &beyond)
            && end
                .instance
                .field(&beyond)
                .iter()
                .all(|rate| !rate.is_nan());
        Some(if !end.in_domain() || !has_meaning {
            End::Edge
        } else if FOLD_SLOPES.contains(&(max_norm(&end.tangent) * span / size)) {
            End::Fold
        } else if max_norm(&end.state) > ESCAPED * max_norm(&self.origin_state).max(1.0) {
            End::Pole
        } else {
            End::Stall
        })
    }

    /// Whether the equilibrium was the same at every point, as far as floats tell.
    pub(crate) fn seems_constant(&self) -> bool {
        self.points
            .iter()
            .all(|point| newton::is_same(&point.instance, &point.state, &self.origin_state))
    }

    /// Whether no fork on the way to these values left a doubt which branch goes on.
    pub(crate) fn is_sure_over(&self, values: Interval) -> bool {
        let first = self
            .points
            .partition_point(|point| point.value <= values.lo())
            .saturating_sub(1);
        let last = self
            .points
            .partition_point(|point| point.value < values.hi());
        self.points
            .iter()
            .take(last + 1)
            .skip(first)
            .all(|point| point.is_sure)
    }

    /// Whether the branch is outside the domain at all its points among these values, and at their ends.
    pub(crate) fn stays_outside(&self, values: Interval) -> bool {
        let mut points = self
            .points
            .iter()
            .filter(|point| values.contains(point.value));
        !points.any(Point::in_domain)
            && [values.lo(), values.hi()]
                .iter()
                .all(|end| self.at(*end).is_none())
    }

    /// The part of the range that the branch covers.
    pub(crate) fn extent(&self) -> [f64; 2] {
        [0, self.points.len() - 1].map(|index| self.points[index].value)
    }

    pub(crate) fn covers(&self, value: f64) -> bool {
        let [first, last] = self.extent();
        (first..=last).contains(&value)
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
        let state = newton::solve_within(&instance, &guess, NEWTON_STEPS)?;
        Some((instance, state))
    }

    pub(crate) fn point_at(&self, value: f64) -> Option<Point> {
        let (nearest, guess) = self.guess(value)?;
        Point::solve(&nearest.instance, self.variation.parameter, value, &guess)
    }

    /// Cubic Hermite interpolation, accurate enough to stay on this branch where another meets it.
    pub(crate) fn guess(&self, value: f64) -> Option<(&Point, Vec<f64>)> {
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
