//! How far errors in the linearisation can move its roots.
//!
//! If every entry of `Δ(λ)` errs by at most `E`, no root is at `λ` while the spectral radius of
//! `|Δ(λ)⁻¹| E` is below 1 (Bauer, 1966). Where that holds all along a contour, the count inside is sure.

use super::{Linearisation, Rightmost, Root, Sample};
use crate::error::{AnalysisError, Result};
use crate::linear::{Lu, Polar, dot, max_norm, transpose};
use lagcheck_models::Jet;
use num_complex::Complex64;
use std::f64::consts::TAU;

/// The backward error of forming and factoring `Δ(λ)`, against the sizes of its terms.
const ROUNDING: f64 = 8.0 * f64::EPSILON;
/// The contour is only sampled, so the radius must stay well below 1 at the samples.
const MAX_GAIN: f64 = 0.2;
/// What the higher orders, and the distance of a root from the centre, may add to its first-order error.
const FIRST_ORDER_MARGIN: f64 = 1.5;
/// Errors above this share of the rates matter all along a line, and not only beside the roots.
const COARSE: f64 = 1e-9;
/// Strips and circles grow by these factors, from rounding up to `WIDEST` of the natural size.
const STRIP_GROWTH: f64 = 10.0;
const CIRCLE_GROWTH: f64 = 3.0;
const WIDEST: f64 = 0.05;
/// With this many points on a circle, a root at half or twice its radius disturbs the count by 1/255.
const POINTS: usize = 8;
const WHOLE: f64 = 0.1;
/// The radii, as shares of the natural size, on which a root's velocity is integrated, and the relative
/// agreement of two of them after which no smaller one can do better.
const VELOCITY_RADII: [f64; 7] = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];
const VELOCITY_AGREEMENT: f64 = 1e-11;

/// A disc that holds `count` roots whatever the errors are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cluster {
    pub(crate) centre: Complex64,
    pub(crate) radius: f64,
    pub(crate) count: usize,
}

fn circle(radius: f64) -> impl Iterator<Item = Complex64> {
    (0..POINTS).map(move |point| {
        radius * Complex64::new(0.0, TAU * (point as f64 + 0.5) / POINTS as f64).exponential()
    })
}

impl Linearisation {
    /// `|Δ(λ)⁻¹|` and `E`, by rows.
    fn inverse_and_errors(&self, at: Complex64) -> Option<[Vec<f64>; 2]> {
        let size = self.size;
        self.work.spend(4 * self.sample_cost);
        let mut errors = vec![0.0; size * size];
        errors
            .iter_mut()
            .step_by(size + 1)
            .for_each(|error| *error = ROUNDING * at.modulus());
        for term in &self.all_terms {
            let size_of_response = term.response.bound(at)
                * if term.response.is_slope {
                    at.modulus()
                } else {
                    1.0
                };
            let largest = term.value.abs() + term.error;
            errors[term.row * size + term.column] += size_of_response
                * (term.error
                    + largest
                        * term
                            .response
                            .relative_error(at, term.delay_errors, ROUNDING));
        }
        let [matrix, _] = self.matrices(at);
        Some([
            Lu::new(size, matrix)?
                .inverse()
                .into_iter()
                .map(Polar::modulus)
                .collect(),
            errors,
        ])
    }

    /// Whether no error within the bounds puts a root at this point.
    fn is_clear(&self, at: Complex64) -> bool {
        let (size, Some([mut inverse, errors])) = (self.size, self.inverse_and_errors(at)) else {
            return false;
        };
        inverse.iter_mut().for_each(|entry| *entry /= MAX_GAIN);
        let times = |matrix: &[f64], vector: &[f64]| {
            matrix
                .chunks_exact(size)
                .map(|row| dot(row, vector))
                .collect::<Vec<_>>()
        };
        // The norm of any power bounds the radius. Higher powers forget the units of the states.
        let powers = std::iter::successors(Some(vec![1.0; size]), |vector| {
            Some(times(&inverse, &times(&errors, vector)))
        });
        powers
            .skip(1)
            .take(4 * size + 4)
            .any(|vector| vector.iter().all(|value| *value < 1.0))
    }

    /// The number of roots to the right of a line, if no error changes it.
    fn sure_count(&self, real: f64) -> Result<Option<usize>> {
        let mut samples: Vec<Sample> = Vec::new();
        let count = self.count_right_of(real, 1.0, |sample| samples.push(*sample))?;
        let is_coarse = self.all_terms.iter().any(|term| {
            let [of_shift, of_length, of_form] = term.delay_errors;
            term.error * term.response.bound(real.into())
                > COARSE * self.scale.max(term.value.abs())
                || of_shift + of_length > COARSE * term.response.length()
                || of_form > COARSE
        });
        let distance = |index: usize| {
            samples
                .get(index)
                .map_or(f64::INFINITY, Sample::distance_to_root)
        };
        let is_beside_root = |index: &usize| {
            distance(*index) <= distance(index + 1).min(distance(index.wrapping_sub(1)))
        };
        Ok(count.filter(|_| {
            (0..samples.len())
                .filter(|index| is_coarse || is_beside_root(index))
                .all(|index| self.is_clear(samples[index].at))
        }))
    }

    /// How many of the listed roots, `least` or more, lie to the right of a line that no error lets any root cross.
    pub(crate) fn sure_prefix(
        &self,
        Rightmost { roots, line }: &Rightmost,
        least: usize,
    ) -> Result<Option<usize>> {
        for count in least..=roots.len() {
            let (last, next) = (
                roots[count - 1].value.re,
                roots.get(count).map_or(*line, |root| root.value.re),
            );
            if next < last
                && self.sure_count(0.5 * (last + next))?
                    == Some(roots[..count].iter().map(Root::weight).sum())
            {
                return Ok(Some(count));
            }
        }
        Ok(None)
    }

    /// The fewest and the most roots that may have a positive real part, or be on the axis.
    pub(crate) fn count_within_error(&self) -> Result<[usize; 2]> {
        if self.has_unstable_chain() {
            return Ok([usize::MAX; 2]);
        } else if let Some(count) = self.sure_count(0.0)? {
            return Ok([count; 2]);
        }
        let widths = || {
            std::iter::successors(
                Some((ROUNDING * self.scale).max(f64::MIN_POSITIVE)),
                |width| Some(STRIP_GROWTH * width),
            )
            .take_while(|width| *width < WIDEST * self.natural_size(self.scale))
        };
        let beyond =
            |side: f64| widths().find_map(|width| self.sure_count(side * width).transpose());
        match beyond(1.0).transpose()?.zip(beyond(-1.0).transpose()?) {
            Some((fewest, most)) if fewest <= most => Ok([fewest, most]),
            _ => Err(AnalysisError::unresolved(
                "the number of roots: the linearisation is too uncertain",
            )),
        }
    }

    /// A length over which the function changes little, for a root of this size.
    pub(super) fn natural_size(&self, size: f64) -> f64 {
        size.min(1.0 / self.max_delay)
    }

    /// The number of roots in a disc and their mean, if no error changes that number.
    fn census(&self, centre: Complex64, radius: f64) -> Option<(usize, Complex64)> {
        circle(radius)
            .all(|offset| self.is_clear(centre + offset))
            .then_some(())?;
        let terms = circle(radius).map(|offset| {
            (
                offset,
                offset * self.sample(centre + offset).slope / POINTS as f64,
            )
        });
        let [count, moment] = terms
            .fold([Complex64::ZERO; 2], |[count, moment], (offset, term)| {
                [count + term, moment + term * offset]
            });
        let whole = libm::round(count.re);
        (whole >= 0.0 && (count - whole).modulus() < WHOLE)
            .then(|| (whole as usize, centre + moment / whole.max(1.0)))
    }

    /// The smallest disc about a point whose count of roots is sure and passes a test. It lies about
    /// the real axis if it meets it.
    pub(crate) fn cluster(
        &self,
        around: Complex64,
        accepts: impl Fn(&Cluster) -> bool,
    ) -> Option<Cluster> {
        let size = around.modulus().max(f64::EPSILON * self.scale);
        let radii =
            std::iter::successors(Some((ROUNDING * size).max(f64::MIN_POSITIVE)), |radius| {
                Some(CIRCLE_GROWTH * radius)
            });
        radii
            .take_while(|radius| {
                *radius < WIDEST * self.natural_size(size.max(self.scale))
                    && self.work.stop().is_none()
            })
            .find_map(|radius| {
                let (centre, radius) = if around.im.abs() < 2.0 * radius {
                    (around.re.into(), radius + around.im.abs())
                } else {
                    (around, radius)
                };
                let (count, _) = self.census(centre, radius)?;
                // Between the samples a root may lie a little outside the circle and still be counted.
                Some(Cluster {
                    centre,
                    radius: 2.0 * radius,
                    count,
                })
                .filter(&accepts)
            })
    }

    /// A disc around a simple root, shrunk to its error by first-order theory. Beside the root the
    /// inverse has rank one, so the spectral radius is a trace, and falls with the distance.
    pub(crate) fn sharpened(&self, cluster: Cluster) -> Cluster {
        let by_errors = self
            .inverse_and_errors(cluster.centre + cluster.radius)
            .map(|[inverse, errors]| {
                cluster.radius * dot(&transpose(self.size, &inverse), &errors)
            });
        let radius = by_errors.filter(|_| cluster.count == 1).map(|radius| {
            FIRST_ORDER_MARGIN * (radius + self.sample(cluster.centre).distance_to_root())
        });
        Cluster {
            radius: radius.map_or(cluster.radius, |radius| radius.min(cluster.radius)),
            ..cluster
        }
    }

    /// Whether the roots of a cluster can be told apart.
    pub(crate) fn is_split(&self, cluster: &Cluster) -> bool {
        let mean = self
            .census(cluster.centre, cluster.radius)
            .map_or(cluster.centre, |(_, mean)| mean);
        self.cluster(mean, |_| true)
            .is_none_or(|smallest| smallest.count != cluster.count)
    }

    /// The velocity of a root as the model changes, by Cauchy's integral, and the change of that from
    /// one circle to the next. For a multiple root it is the mean.
    pub(crate) fn velocity(&self, root: &Root, rates: &Jet<f64>) -> Option<(Complex64, f64)> {
        let size = self.natural_size(max_norm(&[root.value.modulus(), WIDEST * self.scale]));
        let mut estimates = VELOCITY_RADII.iter().filter_map(|share| {
            let integral = |part: &dyn Fn(Complex64) -> Complex64| {
                circle(share * size)
                    .map(|offset| offset * part(root.value + offset))
                    .sum::<Complex64>()
            };
            let count = integral(&|at| self.sample(at).slope);
            ((count / POINTS as f64 - root.multiplicity as f64).modulus() < WHOLE)
                .then(|| -integral(&|at| self.sensitivity(at, rates)) / count)
        });
        let (mut previous, mut best) = (estimates.next()?, None::<(Complex64, f64)>);
        for estimate in estimates.filter(|estimate| estimate.is_finite()) {
            let change = (estimate - std::mem::replace(&mut previous, estimate)).modulus();
            best = best
                .filter(|(_, least)| *least <= change)
                .or(Some((estimate, change)));
            if change <= VELOCITY_AGREEMENT * estimate.modulus() {
                break;
            }
        }
        best.filter(|(_, change)| change.is_finite())
    }
}
