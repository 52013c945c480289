//! The equilibrium at a given point.

use super::census::allowance;
use crate::Effort;
use crate::certify::census::{BLUR, BY_CONTINUITY, Region, Survey};
use crate::certify::{Backed, Proved, equilibrium};
use crate::equilibrium::require_autonomous;
use crate::error::{AnalysisError, Result};
use crate::format::describe_state;
use lagcheck_algebra::Symbolic;
use lagcheck_models::{Instance, Interval, Real, Scalar};

/// An equation is presumed to vanish if its enclosure is within this share of its terms, or within
/// `NARROW_ALONE` where those vanish too; as for any other equality.
const NARROW: f64 = 1e-6;
const NARROW_ALONE: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct SteadyState {
    pub point: Vec<f64>,
    pub enclosure: Backed<Vec<Real>>,
}

impl From<Backed<Vec<Real>>> for SteadyState {
    fn from(enclosure: Backed<Vec<Real>>) -> Self {
        Self {
            point: enclosure.value().iter().map(Real::to_f64).collect(),
            enclosure,
        }
    }
}

impl SteadyState {
    pub(crate) fn ranges(&self) -> Vec<Interval> {
        self.enclosure.value().iter().map(Real::interval).collect()
    }
}

/// The equilibrium that an iteration has reached at `point`. If it is not simple, its error is as far as
/// interval arithmetic fails to exclude a zero around it.
pub fn enclose(instance: &Instance, point: &[f64]) -> Result<SteadyState> {
    require_autonomous(instance)?;
    let why = match equilibrium::isolated(instance, point) {
        Ok(proved) => return Ok(Backed::Proved(proved).into()),
        Err(why) => why,
    };
    // A component that is zero has no size, and takes that of the largest, or 1.
    let largest = Some(crate::linear::max_norm(point))
        .filter(|size| *size > 0.0)
        .unwrap_or(1.0);
    let around: Vec<Interval> = point
        .iter()
        .map(|value| {
            Interval::around(
                *value,
                BLUR * if *value == 0.0 { largest } else { value.abs() },
            )
        })
        .collect();
    let region = if crate::equilibrium::in_domain(instance, point) {
        Region::domain(instance)
    } else {
        Region::anywhere(instance)
    };
    let enclosure = region
        .within(around.iter().copied().enumerate())
        .and_then(|region| {
            let survey = Survey::new(instance, region, allowance(Effort::Quick) * 10);
            let is_around = |cell: &[Interval]| {
                cell.iter()
                    .zip(&around)
                    .all(|(own, around)| own.intersection(*around).is_defined())
            };
            let found: Vec<_> = survey
                .found()
                .iter()
                .filter(|found| is_around(&found.ranges()))
                .collect();
            if let ([only], true) = (found.as_slice(), survey.is_complete()) {
                return Some(only.state.clone());
            }
            let cells = found
                .iter()
                .map(|found| found.ranges())
                .chain(survey.open().iter().cloned());
            let hull = cells
                .reduce(|hull, cell| hull.iter().zip(cell).map(|(a, b)| a.hull(b)).collect())?;
            hull.iter()
                .zip(&around)
                .all(|(own, around)| own.is_strictly_within(*around))
                .then(|| hull.into_iter().map(Real::from).collect())
        });
    let unresolved = || {
        AnalysisError::unresolved(format!(
            "the equilibrium near {}: {why}",
            describe_state(instance, point)
        ))
    };
    Ok(Backed::Estimated(enclosure.ok_or_else(unresolved)?, why.clone()).into())
}

/// What a written point is.
pub enum Written {
    Equilibrium(SteadyState),
    NoEquilibrium(Proved<()>),
    /// An equation has neither a value nor the limit zero there.
    Undefined,
    TooClose,
}

/// Tests a written point. `symbolic` gives the parameters and the point for exact algebra, where that is
/// worth its cost.
pub fn at_point(
    instance: &Instance,
    state: &[Real],
    symbolic: impl FnOnce() -> Option<(Vec<Symbolic>, Vec<Symbolic>)>,
) -> Result<Written> {
    require_autonomous(instance)?;
    let field = instance.field_in(&instance.exact_values(), state);
    match equilibrium::written(instance, (state, &field), symbolic).map(Proved::transpose) {
        Some(Ok(proved)) => return Ok(Written::Equilibrium(Backed::Proved(proved).into())),
        Some(Err(proved)) => return Ok(Written::NoEquilibrium(proved)),
        None => {}
    }
    let (model, point) = (
        instance.model(),
        state.iter().map(Real::to_f64).collect::<Vec<_>>(),
    );
    let (jet, mut terms) = (instance.jet(&point), vec![0.0; point.len()]);
    for (entry, partial) in model
        .entries()
        .iter()
        .zip(&jet.partials)
        .filter(|(_, partial)| partial.is_finite())
    {
        terms[entry.row] += (partial * point[model.slots()[entry.slot].state]).abs();
    }
    let vanishes = |row: usize| match field[row].interval() {
        rate if rate.is_zero() => true,
        rate if !rate.is_defined() => equilibrium::vanishes_by_continuity(instance, state, &field),
        // An enclosure on one side of zero is an underflow.
        rate => {
            rate.lo() < 0.0
                && rate.hi() > 0.0
                && rate.width() <= (NARROW * terms[row]).max(NARROW_ALONE)
        }
    };
    let enclosure = if field
        .iter()
        .all(|rate| rate.is_zero() || !rate.is_defined())
    {
        Backed::Estimated(state.to_vec(), BY_CONTINUITY.into())
    } else {
        Backed::Presumed(
            state.to_vec(),
            "the equations vanish at the point only within the width of an enclosure".into(),
        )
    };
    Ok(match (0..point.len()).find(|row| !vanishes(*row)) {
        None => Written::Equilibrium(enclosure.into()),
        Some(row) if field[row].is_defined() => Written::TooClose,
        Some(_) => Written::Undefined,
    })
}
