//! Regions free of roots. `Δ(λ)` is regular wherever its diagonal dominates after some scaling of
//! the states, that is, wherever its comparison matrix is an M-matrix (Ostrowski, 1937).

use super::Linearisation;
use super::neutral::product;
use crate::characteristic::Response;
use num_complex::Complex64;

/// Only this share of the diagonal counts, which keeps roots off the edge of the region.
const DIAGONAL_SHARE: f64 = 0.95;
/// The sum of all couplings times this is a bound even so.
const SURE_BOUND: f64 = 1.1;
/// A bound is at least this share of the natural size, and within this factor of the best.
const LEAST_BOUND: f64 = 1e-2;
const SLACK: f64 = 1.2;
/// Neutral terms fade only beyond the reciprocal of their delay, which is sought up to so many doublings away.
const MOST_DOUBLINGS: usize = 64;
/// A bound costs about as much as this many samples of the determinant.
const BOUND_SAMPLES: u64 = 2;

/// `Δ(λ)` split for `Re λ >= real` into `λ - diagonal` and a bound on the size of all the rest.
struct Comparison {
    real: f64,
    diagonal: Vec<f64>,
    coupling: Vec<f64>,
    /// The couplings that fall with the frequency: each with its cell and its size.
    fading: Vec<(usize, f64, Response)>,
}

impl Comparison {
    fn fading(&self, frequency: f64) -> impl Iterator<Item = (usize, f64)> {
        self.fading.iter().map(move |(cell, size, response)| {
            (
                *cell,
                size * response.bound(Complex64::new(self.real, frequency)),
            )
        })
    }

    fn total(&self) -> f64 {
        self.coupling
            .iter()
            .copied()
            .chain(self.fading(0.0).map(|(_, size)| size))
            .sum()
    }

    /// Whether no root has `Re λ >= self.real` and `|Im λ| >= frequency`.
    fn excludes(&self, frequency: f64, matrix: &mut Vec<f64>) -> bool {
        let size = self.diagonal.len();
        matrix.clear();
        matrix.extend(self.coupling.iter().map(|coupling| -coupling));
        self.fading(frequency)
            .for_each(|(cell, size)| matrix[cell] -= size);
        for (row, diagonal) in self.diagonal.iter().enumerate() {
            let gap = (self.real - diagonal).max(0.0);
            matrix[row * size + row] += DIAGONAL_SHARE * (gap * gap + frequency * frequency).sqrt();
        }
        (0..size).all(|column| {
            let (top, below) = matrix[column * size..].split_at_mut(size);
            for row in below
                .chunks_exact_mut(size)
                .filter(|row| row[column] != 0.0)
            {
                let factor = row[column] / top[column];
                row[column..]
                    .iter_mut()
                    .zip(&top[column..])
                    .for_each(|(entry, top)| *entry -= factor * top);
            }
            top[column] > 0.0
        })
    }
}

/// Within [`SLACK`], the least value in `(least, most]` that passes a monotone test.
fn least_passing(mut least: f64, mut most: f64, mut passes: impl FnMut(f64) -> bool) -> f64 {
    while most > SLACK * least && most.is_finite() {
        let middle = least.sqrt() * most.sqrt();
        if passes(middle) {
            most = middle
        } else {
            least = middle
        }
    }
    most
}

impl Linearisation {
    /// The undelayed entries on the diagonal.
    pub(super) fn diagonal(&self) -> Vec<f64> {
        let mut diagonal = vec![0.0; self.size];
        let own = self
            .terms
            .iter()
            .filter(|term| term.row == term.column && term.response.is_present());
        own.for_each(|term| diagonal[term.row] += term.value);
        diagonal
    }

    fn comparison(&self, real: f64, strength: f64) -> Comparison {
        let (mut coupling, mut fading, is_neutral) = (
            vec![0.0; self.size * self.size],
            Vec::new(),
            self.is_neutral(),
        );
        for term in self.terms.iter().filter(|term| !term.response.is_slope) {
            let (cell, size) = (
                term.row * self.size + term.column,
                strength * term.value.abs(),
            );
            if !is_neutral && term.response.abscissa().is_finite() {
                fading.push((cell, size, term.response));
            } else if is_neutral || term.row != term.column || !term.response.is_present() {
                coupling[cell] += size * term.response.bound(real.into());
            }
        }
        if !is_neutral {
            return Comparison {
                real,
                diagonal: self.diagonal(),
                coupling,
                fading,
            };
        }
        // The roots are those of `λ - (I - N)⁻¹ R`.
        let coupling = self
            .neutral_gain(real)
            .map_or(vec![f64::INFINITY; coupling.len()], |gain| {
                product(self.size, &gain, &coupling)
            });
        Comparison {
            real,
            diagonal: vec![0.0; self.size],
            coupling,
            fading,
        }
    }

    /// A bound on `|Im λ|` for the roots with `Re λ >= real`, were the couplings `strength` times
    /// what they are.
    pub(super) fn frequency_bound(&self, real: f64, strength: f64) -> f64 {
        self.work.spend(BOUND_SAMPLES * self.sample_cost);
        let (comparison, mut matrix) = (self.comparison(real, strength), Vec::new());
        let least = LEAST_BOUND * self.natural_size(self.scale);
        let most = least + SURE_BOUND * comparison.total();
        least_passing(least, most, |frequency| {
            comparison.excludes(frequency, &mut matrix)
        })
    }

    /// A quick test that fails for many systems without such roots.
    pub(super) fn has_no_roots_beyond(&self, real: f64) -> bool {
        self.work.spend(self.sample_cost);
        self.comparison(real, 1.0).excludes(0.0, &mut Vec::new())
    }

    /// A bound on the rate at which solutions grow, or 0 if they do not.
    pub(crate) fn growth_bound(&self) -> f64 {
        match &self.terms[..] {
            [] => 0.0,
            terms if terms.iter().any(|term| !term.value.is_finite()) => f64::INFINITY,
            _ if self.has_no_roots_beyond(0.0) => 0.0,
            _ => self.real_part_bound(),
        }
    }

    /// A positive bound on the real parts of all roots.
    pub(super) fn real_part_bound(&self) -> f64 {
        let least = LEAST_BOUND * self.natural_size(self.scale);
        let passes = |real: f64| self.comparison(real, 1.0).excludes(0.0, &mut Vec::new());
        let most = least + SURE_BOUND * self.terms.iter().map(|term| term.value.abs()).sum::<f64>();
        let mut doublings =
            std::iter::successors(Some(most), |most| Some(2.0 * most)).take(MOST_DOUBLINGS);
        least_passing(
            least,
            doublings
                .find(|most| !self.is_neutral() || passes(*most))
                .unwrap_or(f64::INFINITY),
            passes,
        )
    }
}
