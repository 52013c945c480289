//! A periodic orbit, with errors from the difference of two meshes and the residual on the finer.

use super::variants::Variants;
use crate::error::Result;
use crate::orbit::{OnMesh, Refined};
use crate::{Branch, OrbitSource, Variation};
use lagcheck_models::{Instance, Interval};

/// The rounding errors of a collocation system add up to less than this share of a result.
const ROUNDING: f64 = 1e3 * f64::EPSILON;

#[derive(Clone, Debug)]
pub struct OrbitEstimate {
    pub period: Interval,
    pub source: OrbitSource,
    pub is_stable: Option<bool>,
    /// The largest modulus of a multiplier but the trivial one.
    pub multiplier: Option<Interval>,
    pub least: Vec<Interval>,
    pub greatest: Vec<Interval>,
}

/// The orbit that [`Orbit::find`](crate::Orbit::find) finds, or the one born at a Hopf point within
/// `from_hopf`.
pub fn orbit(
    instance: &Instance,
    near: &[(usize, f64)],
    from_hopf: Option<Variation>,
) -> Result<OrbitEstimate> {
    let refined = match from_hopf {
        Some(variation) => {
            Refined::from_branch(instance, &Branch::near(instance, near, variation)?)?
        }
        None => Refined::find(instance, near)?,
    };
    let Refined {
        fine,
        coarse,
        source,
    } = &refined;
    let variants = Variants::of(instance)?.wide;
    let moved: Vec<OnMesh> = variants
        .iter()
        .map(|variant| fine.moved_to(variant))
        .collect::<Result<_>>()?;
    let others = || moved.iter().chain([coarse]);
    let floor = fine.residual + ROUNDING;

    let period_error: f64 = others()
        .map(|other| (other.period() - fine.period()).abs())
        .sum();
    let modulus_error = moved
        .iter()
        .map(|other| (other.leading_modulus() - fine.leading_modulus()).abs());
    let modulus = refined.leading_modulus(modulus_error.sum());
    let (ranges, other_ranges): (_, Vec<_>) =
        (fine.ranges(), others().map(OnMesh::ranges).collect());
    let extremes = |end: fn(Interval) -> f64| {
        let extreme = |(state, range): (usize, &Interval)| {
            let change: f64 = other_ranges
                .iter()
                .map(|other| (end(other[state]) - end(*range)).abs())
                .sum();
            // Between the nodes the error changes sign, so two meshes can agree there by chance.
            let truncation = fine.profile.truncation_near(state, end(*range));
            Interval::around(
                end(*range),
                2.0 * change + truncation + floor * range.magnitude(),
            )
        };
        ranges.iter().enumerate().map(extreme).collect()
    };
    Ok(OrbitEstimate {
        period: Interval::around(fine.period(), 2.0 * period_error + floor * fine.period()),
        source: *source,
        is_stable: Refined::is_stable(modulus),
        multiplier: Some(modulus),
        least: extremes(Interval::lo),
        greatest: extremes(Interval::hi),
    })
}
