//! The bifurcations on all branches of equilibria and orbits that are connected to one equilibrium.

mod equilibria;
mod steady_curve;

use crate::error::Result;
use crate::{Branch, Variation, significant};
use lagcheck_models::{Instance, Name};
use std::fmt;

/// What happens at a bifurcation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BifurcationKind {
    Hopf,
    Fold,
    /// Branches of equilibria meet, as at a transcritical point or a pitchfork.
    BranchPoint,
    PeriodDoubling,
    OrbitFold,
    Torus,
}

impl fmt::Display for BifurcationKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Hopf => "hopf",
            Self::Fold => "fold",
            Self::BranchPoint => "branch-point",
            Self::PeriodDoubling => "period-doubling",
            Self::OrbitFold => "orbit-fold",
            Self::Torus => "torus",
        })
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bifurcation {
    pub kind: BifurcationKind,
    /// The parameter's value.
    pub value: f64,
    /// The equilibrium, unless it is a bifurcation of an orbit.
    pub state: Option<Vec<f64>>,
    /// Of the orbit, or of those born at a Hopf point.
    pub period: Option<f64>,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Bifurcations {
    /// In increasing order.
    pub points: Vec<Bifurcation>,
    /// Where a branch was left before its end, and why. Points may be missing there.
    pub gaps: Vec<String>,
}

impl Bifurcations {
    pub(crate) fn note_gap(&mut self, parameter: &Name, value: f64, what: &str) {
        self.gaps.push(format!(
            "near {parameter} = {}, {what}",
            significant(value, 6)
        ));
    }
}

/// Follows the equilibrium that `near` means round its folds, the branches that cross it, the orbits born at
/// their Hopf points, and those of twice the period.
pub fn bifurcations(
    instance: &Instance,
    near: &[(usize, f64)],
    variation: Variation,
) -> Result<Bifurcations> {
    let (mut found, branch) = (
        Bifurcations::default(),
        Branch::near(instance, near, variation)?,
    );
    let hopf_points = equilibria::explore(&branch, &mut found)?;
    crate::orbit::explore(instance, variation, hopf_points, &mut found)?;
    found.points.sort_by(|a, b| a.value.total_cmp(&b.value));
    Ok(found)
}
