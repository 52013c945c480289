//! Periodic orbits by piecewise polynomial collocation, and their Floquet multipliers (Engelborghs,
//! Luzyanina, in 't Hout and Roose, *SIAM J. Sci. Comput.* 22, 2001).

mod collocation;
mod continuation;
mod floquet;
mod profile;

use crate::error::{AnalysisError, Result};
use crate::linear::Polar;
use crate::long_run::disturbed;
use crate::{Branch, Crossing, Effort, Fate, Variation, equilibrium, long_run};
use lagcheck_models::{Instance, Interval};
use num_complex::Complex64;
use profile::Profile;

/// The largest collocation system that is attempted.
const MAX_UNKNOWNS: usize = 4_500;

/// A periodic orbit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orbit {
    pub period: f64,
    /// The multipliers that two meshes agree on, largest first. The trivial one, 1, is among them.
    pub multipliers: Vec<Complex64>,
    /// `None` if a multiplier other than the trivial one cannot be told from the unit circle.
    pub is_stable: Option<bool>,
    /// The range of each state.
    pub ranges: Vec<Interval>,
    /// The relative change of the period between the last two meshes.
    pub error: f64,
}

impl Orbit {
    /// The attracting orbit that a simulation finds, starting beside the equilibrium that `near` means
    /// or else from the model's history. Failing that, an orbit continued from a Hopf point in any
    /// parameter, which may be unstable.
    pub fn find(instance: &Instance, near: &[(usize, f64)]) -> Result<Self> {
        let centre = equilibrium(instance, near);
        let own = instance.solver_history().ok();
        // The model's history can stand in for an equilibrium, unless one was asked for.
        if own.is_none() || !near.is_empty() {
            centre.clone()?;
        }
        let beside = centre.as_deref().ok().map(disturbed);
        let histories = if near.is_empty() {
            [own, beside]
        } else {
            [beside, own]
        };
        let mut failure = AnalysisError::unresolved(
            "a periodic orbit: no simulation settles on one, and none continues from a Hopf point",
        );
        for history in histories.into_iter().flatten() {
            match long_run(instance, history, Effort::Quick) {
                Ok(run) if let Fate::Cycle { period } = run.fate => {
                    match Self::refine(instance, Profile::from_trace(&run.tail, period)) {
                        Ok(orbit) => return Ok(orbit),
                        Err(error) => failure = error,
                    }
                }
                _ => {}
            }
        }
        let state = centre.map_err(|_| failure.clone())?;
        let model = instance.model();
        let mut parameters = model
            .delay_parameters()
            .into_iter()
            .chain(model.coefficient_parameters())
            .take(12);
        let continued = |parameter: usize| {
            let value = instance.values()[parameter];
            let ends = if value == 0.0 {
                [-1.0, 1.0]
            } else {
                [0.02 * value, 4.0 * value]
            };
            let variation =
                Variation::new(parameter, ends[0].min(ends[1]), ends[0].max(ends[1])).ok()?;
            Self::from_branch(instance, &Branch::through(instance, &state, variation)?).ok()
        };
        parameters.find_map(continued).ok_or(failure)
    }

    /// The orbit at the instance's parameters, continued from the nearest Hopf point of the branch
    /// whose family reaches them.
    pub fn from_branch(instance: &Instance, branch: &Branch) -> Result<Self> {
        let parameter = branch.variation.parameter;
        let scan = branch.crossings()?;
        let mut points: Vec<&Crossing> = scan.hopf_points().collect();
        let distance = |point: &Crossing| (point.value - instance.values()[parameter]).abs();
        points.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        let mut outcome = Err(AnalysisError::unresolved(
            "a periodic orbit: there is no Hopf point in the range",
        ));
        for point in points.into_iter().take(3) {
            outcome = outcome.or_else(|_| Self::from_hopf(instance, parameter, point));
        }
        outcome
    }

    /// The first orbit at the instance's parameters in the family born at a Hopf point in `parameter`.
    pub fn from_hopf(instance: &Instance, parameter: usize, hopf: &Crossing) -> Result<Self> {
        Self::refine(
            instance,
            continuation::continue_from_hopf(instance, parameter, hopf)?,
        )
    }

    /// Solves on ever finer meshes until period and multipliers have stopped changing.
    fn refine(instance: &Instance, mut guess: Profile) -> Result<Self> {
        let mut coarse: Option<(f64, Vec<Complex64>)> = None;
        let mut failures = 0;
        while guess.values.len() <= MAX_UNKNOWNS && failures < 3 {
            let finer = guess.intervals() * 3 / 2;
            let Some(profile) = collocation::solve(instance, &guess) else {
                failures += 1;
                guess = guess.remeshed(finer);
                continue;
            };
            let multipliers = floquet::multipliers(instance, &profile)?;
            if let Some(orbit) = coarse.and_then(|(period, earlier)| {
                Self::if_converged(&profile, &multipliers, period, &earlier)
            }) {
                return Ok(orbit);
            }
            guess = profile.remeshed(finer);
            coarse = Some((profile.period, multipliers));
        }
        Err(AnalysisError::unresolved(format!(
            "the periodic orbit of period about {:.6} with at most {MAX_UNKNOWNS} unknowns",
            guess.period
        )))
    }

    fn if_converged(
        profile: &Profile,
        multipliers: &[Complex64],
        coarse_period: f64,
        coarse: &[Complex64],
    ) -> Option<Self> {
        let gap = |multiplier: &Complex64| {
            coarse
                .iter()
                .map(|other| (multiplier - other).modulus())
                .fold(f64::INFINITY, f64::min)
        };
        let agrees =
            |multiplier: &&Complex64| gap(multiplier) <= 1e-5 * multiplier.modulus().max(1e-2);
        let kept: Vec<Complex64> = multipliers.iter().take_while(agrees).copied().collect();
        let from_one = |multiplier: &Complex64| (multiplier - 1.0).modulus();
        let trivial =
            (0..kept.len()).min_by(|a, b| from_one(&kept[*a]).total_cmp(&from_one(&kept[*b])))?;
        let error = (profile.period / coarse_period - 1.0).abs();
        let largest_dropped = multipliers
            .get(kept.len())
            .map_or(0.0, |multiplier| multiplier.modulus());
        let largest_other = (0..kept.len())
            .filter(|index| *index != trivial)
            .map(|index| kept[index].modulus())
            .fold(0.0, f64::max);
        let blur = 1e-9 + 10.0 * from_one(&kept[trivial]);
        (error < 1e-8 && from_one(&kept[trivial]) < 1e-6 && largest_dropped < 0.1).then(|| Self {
            period: profile.period,
            is_stable: ((largest_other - 1.0).abs() > blur).then_some(largest_other < 1.0),
            multipliers: kept,
            ranges: profile.ranges(),
            error,
        })
    }
}
