//! An orbit on ever finer meshes, until two agree.

use super::profile::Profile;
use super::{Orbit, OrbitSource, TASK, collocation, floquet, kinks};
use crate::error::{AnalysisError, Result};
use crate::linear::{Polar, advance};
use lagcheck_models::{Instance, Interval};
use num_complex::Complex64;

/// Meshes on which Newton's method may fail before the guess is given up.
const MAX_FAILURES: usize = 3;
/// Each mesh has half as many intervals again. So many take a first guess to rounding.
const MAX_MESHES: usize = 9;
/// Kinks are located anew so often on each, as they move with the solution.
const PINNINGS: usize = 2;
/// A jump of a forcing may be this many times the swing over a period, as for a brief dose.
const JUMP_SIZE: f64 = 1e3;
/// The relative change of the period between meshes at which it has more digits than papers print.
const PERIOD_TOLERANCE: f64 = 1e-8;
/// The relative change up to which two meshes have the same multiplier.
const MULTIPLIER_TOLERANCE: f64 = 1e-5;
/// Smaller multipliers than this have the errors of the larger ones, and are compared absolutely.
const SMALL_MULTIPLIER: f64 = 1e-2;
/// A trivial multiplier farther than this from 1 shows that the mesh does not resolve the orbit.
const TRIVIAL_TOLERANCE: f64 = 1e-6;
/// Multipliers that the meshes do not agree on must be below this, or that share of the leading one, where they
/// cannot decide stability.
const HARMLESS_MULTIPLIER: f64 = 0.1;
const OVERSHADOWED: f64 = 0.7;
/// The trivial multiplier's error is a sample of them all, which may be this many times larger.
const ERROR_SPREAD: f64 = 10.0;

/// An orbit on one mesh.
pub(crate) struct OnMesh {
    pub(crate) profile: Profile,
    /// The relative size of Newton's last correction, or of another error that no mesh shows.
    pub(crate) residual: f64,
    /// Largest first.
    multipliers: Vec<Complex64>,
    /// How many times the usual work went into them.
    breadth: f64,
}

impl OnMesh {
    fn solve(instance: &Instance, guess: &Profile, breadth: f64) -> Result<Option<Self>> {
        let mut solved = collocation::solve(
            instance,
            kinks::pinned(instance, guess).as_ref().unwrap_or(guess),
        );
        for _ in 0..PINNINGS {
            let pinned = solved
                .as_ref()
                .and_then(|solved| kinks::pinned(instance, &solved.profile));
            solved = pinned.map_or(solved, |pinned| collocation::solve(instance, &pinned));
        }
        AnalysisError::check_work(instance.work(), TASK)?;
        let complete = |solved: collocation::Corrected| {
            let multipliers = floquet::multipliers(instance, &solved.profile, breadth)?;
            Ok(Self {
                profile: solved.profile,
                residual: solved.residual.max(
                    if guess.is_forced() && instance.model().has_pieces() {
                        JUMP_SIZE * kinks::TIMED_MARGIN
                    } else {
                        0.0
                    },
                ),
                breadth,
                multipliers,
            })
        };
        solved.map(complete).transpose()
    }

    /// The same orbit at slightly different parameters.
    pub(crate) fn moved_to(&self, instance: &Instance) -> Result<Self> {
        Self::solve(instance, &self.profile, self.breadth)?.ok_or_else(|| {
            AnalysisError::unresolved(
                "the periodic orbit: the parameters are not known closely enough",
            )
        })
    }

    pub(crate) fn period(&self) -> f64 {
        self.profile.period
    }

    pub(crate) fn ranges(&self) -> Vec<Interval> {
        self.profile.ranges()
    }

    /// The place of the multiplier nearest to 1, and its distance from there. A forced orbit has none.
    fn trivial(&self) -> Option<(usize, f64)> {
        let distances = self
            .multipliers
            .iter()
            .map(|multiplier| (multiplier - 1.0).modulus());
        distances
            .enumerate()
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .filter(|_| !self.profile.is_forced())
    }

    /// The largest modulus of another multiplier, or zero if all are too small to be found.
    pub(crate) fn leading_modulus(&self) -> f64 {
        let leading = usize::from(self.trivial().is_some_and(|(place, _)| place == 0));
        self.multipliers
            .get(leading)
            .map_or(0.0, |multiplier| multiplier.modulus())
    }
}

pub(crate) struct Refined {
    pub(crate) fine: OnMesh,
    pub(crate) coarse: OnMesh,
    pub(crate) source: OrbitSource,
}

impl Refined {
    pub(super) fn new(
        instance: &Instance,
        mut guess: Profile,
        source: OrbitSource,
    ) -> Result<Self> {
        let mut earlier: Option<OnMesh> = None;
        let (mut failures, mut breadth) = (0, 1.0);
        for _ in 0..MAX_MESHES {
            if failures >= MAX_FAILURES {
                break;
            }
            let finer = guess.intervals() * 3 / 2;
            let Some(fine) = OnMesh::solve(instance, &guess, breadth)? else {
                failures += 1;
                guess = guess.remeshed(finer);
                continue;
            };
            guess = fine.profile.remeshed(finer);
            earlier = Some(match earlier {
                None => fine,
                Some(coarse) => match (Self {
                    fine,
                    coarse,
                    source,
                }) {
                    pair if pair.has_converged() => return Ok(pair),
                    // The orbit is resolved, so its multipliers may crowd too much for the vectors used.
                    pair if pair.change() < PERIOD_TOLERANCE => {
                        breadth *= 2.0;
                        pair.fine
                    }
                    pair => pair.fine,
                },
            });
        }
        Err(AnalysisError::unresolved(format!(
            "the periodic orbit of period about {:.6}: {}",
            guess.period,
            if failures >= MAX_FAILURES {
                "Newton's method does not converge to it"
            } else {
                "it or its multipliers still change as the mesh is refined"
            }
        )))
    }

    fn period_change(&self) -> f64 {
        (self.fine.period() / self.coarse.period() - 1.0).abs()
    }

    /// A forcing fixes the period, so there the orbit is compared at the points of the coarser mesh.
    fn change(&self) -> f64 {
        let (fine, coarse) = (&self.fine.profile, &self.coarse.profile);
        let sizes = fine.sizes();
        let at = |phase: &f64| {
            let gaps = advance(&fine.at(*phase), -1.0, &coarse.at(*phase));
            gaps.iter()
                .zip(&sizes)
                .map(|(gap, size)| (gap / size).abs())
                .fold(0.0, f64::max)
        };
        if fine.is_forced() {
            coarse.mesh().iter().map(at).fold(0.0, f64::max)
        } else {
            self.period_change()
        }
    }

    /// How many of the leading multipliers both meshes have.
    fn agreed(&self) -> usize {
        let agrees = |multiplier: &&Complex64| {
            let tolerance = MULTIPLIER_TOLERANCE * multiplier.modulus().max(SMALL_MULTIPLIER);
            self.coarse
                .multipliers
                .iter()
                .any(|other| (*multiplier - other).modulus() <= tolerance)
        };
        self.fine.multipliers.iter().take_while(agrees).count()
    }

    fn has_converged(&self) -> bool {
        let agreed = self.agreed();
        self.change() < PERIOD_TOLERANCE
            && self
                .fine
                .trivial()
                .map_or(self.fine.profile.is_forced(), |(place, error)| {
                    place < agreed && error < TRIVIAL_TOLERANCE
                })
            && self.fine.multipliers.get(agreed).is_none_or(|dropped| {
                dropped.modulus()
                    < HARMLESS_MULTIPLIER.max(OVERSHADOWED * self.fine.leading_modulus())
            })
    }

    /// The largest modulus of a multiplier other than the trivial one, with `more_error` besides its own.
    pub(crate) fn leading_modulus(&self, more_error: f64) -> Interval {
        let modulus = self.fine.leading_modulus();
        let trivial_error = self
            .fine
            .trivial()
            .map_or(self.change(), |(_, error)| error);
        let error = (modulus - self.coarse.leading_modulus()).abs()
            + ERROR_SPREAD * (trivial_error + self.fine.residual) * modulus.max(1.0)
            + floquet::SMALLEST
            + more_error;
        Interval::new((modulus - error).max(0.0), modulus + error)
    }

    /// Whether an orbit attracts, given the largest modulus of a multiplier other than the trivial one.
    pub(crate) fn is_stable(modulus: Interval) -> Option<bool> {
        (modulus - Interval::point(1.0))
            .excludes_zero()
            .then(|| modulus.hi() < 1.0)
    }

    pub(super) fn into_orbit(self) -> Orbit {
        Orbit {
            period: self.fine.period(),
            multipliers: self.fine.multipliers[..self.agreed()].to_vec(),
            is_stable: Self::is_stable(self.leading_modulus(0.0)),
            ranges: self.fine.ranges(),
            error: self.period_change(),
            source: self.source,
        }
    }
}
