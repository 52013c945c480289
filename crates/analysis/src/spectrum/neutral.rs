//! The chains of roots of a neutral equation.
//!
//! There `Δ(λ) = λ(I - N(λ)) - R(λ)`, with `N` from the delayed derivatives. Roots of any size line up where
//! `I - N` is singular: for one delay `τ` with the matrix `C`, at the real part `ln ρ(C) / τ`. To the right of that
//! the series of `(I - N)⁻¹` converges, and bounds the roots as for any other equation (Hale and Verduyn Lunel,
//! *Introduction to Functional Differential Equations*, chapter 9).

use super::Linearisation;
use super::matrix::Term;
use crate::format::significant;
use crate::linear::max_norm;
use lagcheck_models::{Interval, Scalar};
use std::fmt;

/// So many powers are added up one by one, and then the number is doubled so often. A series that needs more
/// leaves the roots too large to count.
const POWERS: usize = 32;
const DOUBLINGS: usize = 12;
/// Once a power has no row that adds up to more than this, the rest is bounded as a geometric series.
const SMALL_POWER: f64 = 1e-3;
/// The spectral radius is estimated from the power 2 to this, and its place by so many bisections.
const SQUARINGS: i32 = 45;
const BISECTIONS: usize = 60;
/// The traces of powers up to 2 to this are looked at for an unstable chain.
const TRACED_SQUARINGS: usize = 24;

/// A real part to the left of which no root is sought.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Barrier {
    /// Infinitely many roots of a neutral equation approach it: the essential spectrum.
    Chain(f64),
    /// With several neutral delays, such roots are only known not to lie to its right.
    PossibleChain(f64),
    /// The integral over a gamma kernel diverges beyond it.
    Kernel(f64),
}

impl Barrier {
    pub fn real_part(self) -> f64 {
        let (Self::Chain(real) | Self::PossibleChain(real) | Self::Kernel(real)) = self;
        real
    }
}

impl fmt::Display for Barrier {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let real = significant(self.real_part(), 9);
        match self {
            Self::Chain(_) => write!(
                out,
                "infinitely many roots of the neutral equation approach the real part {real}"
            ),
            Self::PossibleChain(_) => write!(
                out,
                "infinitely many roots of the neutral equation may lie up to the real part {real}"
            ),
            Self::Kernel(_) => write!(
                out,
                "the integral over a kernel diverges from the real part {real} down"
            ),
        }
    }
}

pub(super) fn product<S: Scalar + Copy>(size: usize, a: &[S], b: &[S]) -> Vec<S> {
    let entry = |cell: usize| {
        (0..size).fold(S::integer(0), |sum, k| {
            sum + a[cell / size * size + k] * b[k * size + cell % size]
        })
    };
    (0..size * size).map(entry).collect()
}

fn sizes(matrix: &[f64]) -> Vec<f64> {
    matrix.iter().map(|entry| entry.abs()).collect()
}

impl Linearisation {
    fn neutral_terms(&self) -> impl Iterator<Item = &Term> + Clone {
        self.terms.iter().filter(|term| term.response.is_slope)
    }

    pub(super) fn is_neutral(&self) -> bool {
        self.neutral_terms().next().is_some()
    }

    /// Delays that are equal in floats need not be so in truth.
    fn has_one_neutral_delay(&self) -> bool {
        let mut delays = self.neutral_terms().map(|term| term.delay_number);
        delays
            .next()
            .is_some_and(|first| delays.all(|delay| delay == first))
    }

    fn times(&self, a: &[f64], b: &[f64]) -> Vec<f64> {
        self.work.spend((40 + 2 * self.size * a.len()) as u64);
        product(self.size, a, b)
    }

    /// A matrix whose powers bound those of `N(λ)` wherever the real part is at least this.
    fn neutral_matrix(&self, real: f64) -> Vec<f64> {
        let (mut matrix, keeps_signs) = (
            vec![0.0; self.size * self.size],
            self.has_one_neutral_delay(),
        );
        for term in self.neutral_terms() {
            matrix[term.row * self.size + term.column] += term.response.bound(real.into())
                * if keeps_signs {
                    term.value
                } else {
                    term.value.abs()
                };
        }
        matrix
    }

    /// A bound on the entries of `(I - N(λ))⁻¹` there; `None` if none was found.
    pub(super) fn neutral_gain(&self, real: f64) -> Option<Vec<f64>> {
        let (size, matrix) = (self.size, self.neutral_matrix(real));
        let mut power: Vec<f64> = (0..size * size)
            .map(|cell| f64::from(cell % (size + 1) == 0))
            .collect();
        let mut sum = vec![0.0; size * size];
        for round in 0..POWERS + DOUBLINGS {
            let added = if round < POWERS {
                sizes(&power)
            } else {
                self.times(&sizes(&power), &sum)
            };
            sum.iter_mut()
                .zip(added)
                .for_each(|(sum, added)| *sum += added);
            power = self.times(&power, if round < POWERS { &matrix } else { &power });
            let rows: Vec<f64> = sizes(&power)
                .chunks_exact(size)
                .map(|row| row.iter().sum())
                .collect();
            if rows.iter().all(|row| *row < SMALL_POWER) {
                // Each later stretch of the series is this power times the one before.
                let rest = max_norm(&sum) / (1.0 - SMALL_POWER);
                return Some(
                    sum.iter()
                        .enumerate()
                        .map(|(cell, sum)| sum + rest * rows[cell / size])
                        .collect(),
                );
            }
        }
        None
    }

    /// The logarithm of the spectral radius of [`Self::neutral_matrix`], by Gelfand's formula.
    fn neutral_growth(&self, real: f64) -> f64 {
        let (mut power, mut logarithm) = (self.neutral_matrix(real), 0.0);
        for squarings in 0..SQUARINGS {
            let norm = max_norm(&power);
            logarithm += libm::scalbn(libm::log(norm), -squarings);
            if !norm.is_normal() {
                break;
            }
            power.iter_mut().for_each(|entry| *entry /= norm);
            power = self.times(&power, &power);
        }
        logarithm
    }

    fn chain(&self) -> Option<Barrier> {
        let delays = self.neutral_terms().map(|term| term.response.lag.0);
        let shortest = delays.filter(|delay| *delay > 0.0).reduce(f64::min)?;
        let furthest = Some(self.neutral_growth(0.0) / shortest).filter(|real| real.is_finite())?;
        Some(match self.has_one_neutral_delay() {
            true => Barrier::Chain(furthest),
            false => Barrier::PossibleChain(crate::bisect(
                furthest.max(0.0),
                furthest.min(0.0),
                BISECTIONS,
                |real| self.neutral_growth(real) < 0.0,
            )),
        })
    }

    /// Where the search for roots ends, if it does.
    pub fn barrier(&self) -> Option<Barrier> {
        let kernels = self
            .terms
            .iter()
            .map(|term| term.response.abscissa())
            .filter(|real| real.is_finite());
        kernels
            .map(Barrier::Kernel)
            .chain(self.chain())
            .max_by(|a, b| a.real_part().total_cmp(&b.real_part()))
    }

    /// Whether a chain lies to the right of the axis, whatever the errors are: the trace of a power of `C` is then
    /// larger than eigenvalues in the unit disc could make it.
    pub(super) fn has_unstable_chain(&self) -> bool {
        let terms = || {
            self.all_terms
                .iter()
                .filter(|term| term.response.is_slope && (term.value != 0.0 || term.error > 0.0))
        };
        let Some(first) = terms()
            .next()
            .filter(|first| first.response.lag.0 > first.delay_errors[0] && self.is_neutral())
        else {
            return false;
        };
        let mut power = vec![Interval::ZERO; self.size * self.size];
        for term in terms() {
            let cell = &mut power[term.row * self.size + term.column];
            *cell = *cell + Interval::around(term.value, term.error);
        }
        let has_large_trace = |power: Vec<Interval>| {
            power
                .into_iter()
                .step_by(self.size + 1)
                .fold(Interval::ZERO, |sum, entry| sum + entry)
                .mignitude()
                > self.size as f64
        };
        let square = |power: &Vec<Interval>| {
            self.work
                .spend(Interval::COST * (self.size * power.len()) as u64);
            Some(product(self.size, power, power))
                .filter(|square| square.iter().all(|entry| entry.is_defined()))
        };
        terms().all(|term| term.delay_number == first.delay_number)
            && self.neutral_growth(0.0) > 0.0
            && std::iter::successors(Some(power), square)
                .take(TRACED_SQUARINGS)
                .any(has_large_trace)
    }
}
