//! Gaussian elimination that skips zeros. The matrices here are tiny or sparse and are factored
//! millions of times, where a general dense library spends its time allocating or multiplying zeros.

use lagcheck_models::{Interval, Work};
use num_complex::{Complex64, ComplexFloat};

/// The work for each entry of a column, which is read twice across the rows of memory.
const COLUMN_COST: u64 = 20;

/// `e^z`, the modulus and the argument, through `libm`.
pub(crate) trait Polar {
    fn exponential(self) -> Self;
    fn modulus(self) -> f64;
    fn angle(self) -> f64;
}

impl Polar for Complex64 {
    fn exponential(self) -> Self {
        let (sin, cos) = libm::sincos(self.im);
        Self::new(cos, sin)
            * if self.re == 0.0 {
                1.0
            } else {
                libm::exp(self.re)
            }
    }

    fn modulus(self) -> f64 {
        let square = self.norm_sqr();
        if square.is_normal() {
            square.sqrt()
        } else {
            libm::hypot(self.re, self.im)
        }
    }

    fn angle(self) -> f64 {
        libm::atan2(self.im, self.re)
    }
}

/// The factors of a square matrix under partial pivoting.
pub(crate) struct Lu<T> {
    size: usize,
    factors: Vec<T>,
    pivots: Vec<usize>,
}

impl<T: ComplexFloat<Real = f64>> Lu<T> {
    /// Factors a matrix stored by rows; `None` if it is singular or not finite.
    pub(crate) fn new(size: usize, factors: Vec<T>) -> Option<Self> {
        Self::metered(size, factors, &Work::default())
    }

    /// [`Self::new`] for a large matrix, whose cost depends on how it fills; `None` too if the work runs out.
    pub(crate) fn metered(size: usize, mut factors: Vec<T>, work: &Work) -> Option<Self> {
        let mut pivots = Vec::with_capacity(size);
        for column in 0..size {
            let weight = |row: usize| factors[row * size + column].l1_norm();
            let pivot = (column..size).reduce(|best, row| {
                if weight(row) > weight(best) {
                    row
                } else {
                    best
                }
            })?;
            if !weight(pivot).is_normal() || work.stop().is_some() {
                return None;
            }
            pivots.push(pivot);
            swap_rows(&mut factors, size, column, pivot);
            let (done, below) = factors.split_at_mut((column + 1) * size);
            let top = &done[column * size + column..];
            work.spend(COLUMN_COST * top.len() as u64);
            for row in below
                .chunks_exact_mut(size)
                .filter(|row| !row[column].is_zero())
            {
                work.spend(top.len() as u64 * 2 / 3);
                let factor = row[column] / top[0];
                row[column] = factor;
                for (entry, above) in row[column + 1..].iter_mut().zip(&top[1..]) {
                    *entry = *entry - factor * *above;
                }
            }
        }
        Some(Self {
            size,
            factors,
            pivots,
        })
    }

    pub(crate) fn solve(&self, mut values: Vec<T>) -> Vec<T> {
        for (row, pivot) in self.pivots.iter().enumerate() {
            values.swap(row, *pivot);
        }
        let rows = self.factors.chunks_exact(self.size.max(1)).enumerate();
        for (row, factors) in rows.clone() {
            values[row] = values[row] - dot(&factors[..row], &values[..row]);
        }
        for (row, factors) in rows.rev() {
            values[row] =
                (values[row] - dot(&factors[row + 1..], &values[row + 1..])) / factors[row];
        }
        values
    }

    /// The inverse, by rows.
    pub(crate) fn inverse(&self) -> Vec<T> {
        let unit = |column| {
            (0..self.size)
                .map(|row| if row == column { T::one() } else { T::zero() })
                .collect()
        };
        let columns: Vec<T> = (0..self.size)
            .flat_map(|column| self.solve(unit(column)))
            .collect();
        transpose(self.size, &columns)
    }
}

impl Lu<f64> {
    /// The sign of the determinant, and the logarithm of its size.
    pub(crate) fn signed_log_determinant(&self) -> (f64, f64) {
        let size = self
            .factors
            .iter()
            .step_by(self.size + 1)
            .map(|pivot| libm::log(pivot.abs()))
            .sum();
        (
            if self.has_positive_determinant() {
                1.0
            } else {
                -1.0
            },
            size,
        )
    }

    pub(crate) fn has_positive_determinant(&self) -> bool {
        let exchanges = self
            .pivots
            .iter()
            .enumerate()
            .filter(|(row, pivot)| row != *pivot)
            .count();
        let negative = self
            .factors
            .iter()
            .step_by(self.size + 1)
            .filter(|pivot| **pivot < 0.0)
            .count();
        (exchanges + negative).is_multiple_of(2)
    }
}

/// Enclosures of values that are right but for the rounding of their last few operations.
pub(crate) fn rounded(values: &[f64]) -> Vec<Interval> {
    values
        .iter()
        .map(|value| Interval::around(*value, 8.0 * f64::EPSILON * value.abs()))
        .collect()
}

pub(crate) fn swap_rows<T>(matrix: &mut [T], size: usize, upper: usize, lower: usize) {
    if upper != lower {
        let (above, below) = matrix.split_at_mut(lower * size);
        above[upper * size..][..size].swap_with_slice(&mut below[..size]);
    }
}

pub(crate) fn transpose<T: Copy>(size: usize, matrix: &[T]) -> Vec<T> {
    (0..size * size)
        .map(|index| matrix[index % size * size + index / size])
        .collect()
}

/// The sum of products, without conjugation.
pub(crate) fn dot<T: ComplexFloat>(a: &[T], b: &[T]) -> T {
    a.iter().zip(b).fold(T::zero(), |sum, (a, b)| sum + *a * *b)
}

/// The largest absolute value.
pub(crate) fn max_norm(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |norm, value| value.abs().max(norm))
}

/// `start + factor * direction`.
pub(crate) fn advance(start: &[f64], factor: f64, direction: &[f64]) -> Vec<f64> {
    start
        .iter()
        .zip(direction)
        .map(|(start, direction)| start + factor * direction)
        .collect()
}

/// Term `index` of an additive sequence that fills `[0, 1)` evenly along every `axis`.
pub(crate) fn scatter(index: usize, axis: usize) -> f64 {
    let step = libm::cbrt(axis as f64 * 7.0 + 2.0) * std::f64::consts::E;
    (0.5 + index as f64 * step).fract()
}
