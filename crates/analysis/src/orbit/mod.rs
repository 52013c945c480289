//! Periodic orbits by piecewise polynomial collocation, and their Floquet multipliers (Engelborghs,
//! Luzyanina, in 't Hout and Roose, *SIAM J. Sci. Comput.* 22, 2001).

mod bifurcations;
mod collocation;
mod family;
mod floquet;
mod flow;
mod kinks;
mod profile;
mod refinement;
mod scarcity;
mod search;

pub(crate) use bifurcations::explore;
pub(crate) use refinement::{OnMesh, Refined};

use crate::error::Result;
use crate::{Branch, Crossing};
use lagcheck_models::{Instance, Interval};
use num_complex::Complex64;

const TASK: &str = "the search for a periodic orbit";

/// How an orbit was found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum OrbitSource {
    /// A simulation from the model's history approaches it.
    History,
    /// One from beside the equilibrium does.
    BesideEquilibrium,
    /// It was continued from the Hopf point at this value of a parameter.
    #[non_exhaustive]
    Hopf { parameter: usize, value: f64 },
}

/// A periodic orbit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orbit {
    pub period: f64,
    /// The multipliers that two meshes agree on, largest first. The trivial one, 1, is among them unless
    /// the equations are forced.
    pub multipliers: Vec<Complex64>,
    /// `None` if a multiplier other than the trivial one cannot be told from the unit circle.
    pub is_stable: Option<bool>,
    /// The range of each state.
    pub ranges: Vec<Interval>,
    /// The relative change of the period between the last two meshes.
    pub error: f64,
    pub source: OrbitSource,
}

impl Orbit {
    /// The attracting orbit that a simulation finds, starting beside the equilibrium that `near` means
    /// or else from the model's history. Failing that, an orbit continued from a Hopf point in any
    /// parameter, which may be unstable.
    pub fn find(instance: &Instance, near: &[(usize, f64)]) -> Result<Self> {
        Refined::find(instance, near).map(Refined::into_orbit)
    }

    /// The orbit at the instance's parameters, continued from the nearest Hopf point of the branch
    /// whose family reaches them.
    pub fn from_branch(instance: &Instance, branch: &Branch) -> Result<Self> {
        Refined::from_branch(instance, branch).map(Refined::into_orbit)
    }

    /// The first orbit at the instance's parameters in the family born at a Hopf point in `parameter`.
    pub fn from_hopf(instance: &Instance, parameter: usize, hopf: &Crossing) -> Result<Self> {
        Refined::from_hopf(instance, parameter, hopf).map(Refined::into_orbit)
    }
}
