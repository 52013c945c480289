//! The characteristic matrix `Δ(λ) = λI - Σ A_k exp(-λ τ_k)` and its determinant.

use super::Sample;
use crate::error::{AnalysisError, Result};
use crate::format::describe_state;
use crate::linear::{Polar, swap_rows};
use lagcheck_models::{Instance, Jet};
use num_complex::Complex64;
use std::cell::RefCell;

/// One entry of one of the matrices `A_k`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) delay: f64,
    pub(super) value: f64,
    /// Its place in the model's list of entries.
    entry: usize,
    delay_number: Option<usize>,
}

/// A model linearised at an equilibrium.
#[derive(Clone, Debug)]
pub struct Linearisation {
    pub(super) size: usize,
    /// Sorted by delay, so that each exponential is computed once.
    all_terms: Vec<Term>,
    /// The terms in feedback loops. The others do not reach the determinant, but would weaken every
    /// bound on the roots.
    pub(super) terms: Vec<Term>,
    /// The longest delay in a feedback loop.
    pub(crate) max_delay: f64,
    /// A typical rate, independent of the units of the states.
    pub(crate) scale: f64,
    /// Space for a matrix and its derivative.
    scratch: RefCell<[Vec<Complex64>; 2]>,
}

impl Linearisation {
    pub fn new(instance: &Instance, state: &[f64]) -> Result<Self> {
        crate::equilibrium::require_autonomous(instance)?;
        let (model, jet) = (instance.model(), instance.jet(state));
        if jet.partials.iter().any(|partial| !partial.is_finite()) {
            return Err(AnalysisError::NoLinearisation {
                state: describe_state(instance, state),
            });
        }
        let term = |(entry, place): (usize, &lagcheck_models::Entry)| {
            let slot = model.slots()[place.slot];
            let delay = slot.delay.map_or(0.0, |number| jet.delays[number]);
            Term {
                row: place.row,
                column: slot.state,
                delay,
                value: jet.partials[entry],
                entry,
                delay_number: slot.delay,
            }
        };
        let mut all_terms: Vec<Term> = model.entries().iter().enumerate().map(term).collect();
        all_terms.sort_by(|a, b| a.delay.total_cmp(&b.delay));
        let size = model.dimension();
        let terms = in_feedback_loops(size, &all_terms);
        Ok(Self {
            size,
            max_delay: terms.last().map_or(0.0, |term| term.delay),
            scale: typical_rate(size, &terms),
            all_terms,
            terms,
            scratch: RefCell::new([0; 2].map(|_| vec![Complex64::ZERO; size * size])),
        })
    }

    /// `Δ(λ)` and `Δ'(λ)`, by rows.
    pub(crate) fn matrices(&self, at: Complex64) -> [Vec<Complex64>; 2] {
        let mut matrices = self.scratch.borrow().clone();
        self.fill(&mut matrices, &self.all_terms, at, Complex64::ONE, |term| {
            (term.delay * term.value).into()
        });
        matrices
    }

    /// Fills in `Δ(λ)`, and its derivative given that of `λ` and of each `-value * exp(-λ delay)`
    /// without the exponential.
    fn fill(
        &self,
        [matrix, derivative]: &mut [Vec<Complex64>; 2],
        terms: &[Term],
        at: Complex64,
        rate: Complex64,
        term_rate: impl Fn(&Term) -> Complex64,
    ) {
        matrix.fill(Complex64::ZERO);
        derivative.fill(Complex64::ZERO);
        for diagonal in (0..matrix.len()).step_by(self.size + 1) {
            (matrix[diagonal], derivative[diagonal]) = (at, rate);
        }
        let (mut delay, mut lag) = (0.0, Complex64::ONE);
        for term in terms {
            if term.delay != delay {
                (delay, lag) = (term.delay, (-at * term.delay).exponential());
            }
            let cell = term.row * self.size + term.column;
            matrix[cell] -= lag * term.value;
            derivative[cell] += lag * term_rate(term);
        }
    }

    /// The determinant and its logarithmic derivative.
    pub(crate) fn sample(&self, at: Complex64) -> Sample {
        let matrices = &mut *self.scratch.borrow_mut();
        self.fill(matrices, &self.terms, at, Complex64::ONE, |term| {
            (term.delay * term.value).into()
        });
        eliminate(self.size, matrices, at, true)
    }

    /// The logarithmic derivative of the determinant as the model changes at the given rates.
    pub(crate) fn sensitivity(&self, at: Complex64, rates: &Jet<f64>) -> Complex64 {
        let matrices = &mut *self.scratch.borrow_mut();
        self.fill(matrices, &self.all_terms, at, Complex64::ZERO, |term| {
            let stretch = term.delay_number.map_or(0.0, |number| rates.delays[number]);
            at * (stretch * term.value) - rates.partials[term.entry]
        });
        eliminate(self.size, matrices, at, true).slope
    }

    /// The pivots of elimination without row exchanges.
    pub(super) fn pivots(&self, at: Complex64) -> Vec<Complex64> {
        let matrices = &mut *self.scratch.borrow_mut();
        self.fill(matrices, &self.terms, at, Complex64::ZERO, |_| {
            Complex64::ZERO
        });
        eliminate(self.size, matrices, at, false);
        matrices[0].iter().step_by(self.size + 1).copied().collect()
    }
}

/// Gaussian elimination, differentiated alongside.
fn eliminate(
    size: usize,
    [matrix, derivative]: &mut [Vec<Complex64>; 2],
    at: Complex64,
    exchange_rows: bool,
) -> Sample {
    let mut sample = Sample {
        at,
        mantissa: Complex64::ONE,
        exponent: 0,
        slope: Complex64::ZERO,
    };
    for column in 0..size {
        let weight = |row: usize| matrix[row * size + column].l1_norm();
        let best = (column..size).fold(column, |best, row| {
            if weight(row) > weight(best) {
                row
            } else {
                best
            }
        });
        if exchange_rows && best != column {
            swap_rows(matrix, size, column, best);
            swap_rows(derivative, size, column, best);
            sample.mantissa = -sample.mantissa;
        }
        let (top, below) = matrix[column * size..].split_at_mut(size);
        let (top_rate, below_rate) = derivative[column * size..].split_at_mut(size);
        let inverse = top[column].inv();
        sample.multiply(top[column]);
        sample.slope += top_rate[column] * inverse;
        for (row, row_rate) in below
            .chunks_exact_mut(size)
            .zip(below_rate.chunks_exact_mut(size))
        {
            if row[column] == Complex64::ZERO && row_rate[column] == Complex64::ZERO {
                continue;
            }
            let factor = row[column] * inverse;
            let factor_rate = (row_rate[column] - factor * top_rate[column]) * inverse;
            let above = top[column + 1..].iter().zip(&top_rate[column + 1..]);
            for ((entry, rate), (top, top_rate)) in row[column + 1..]
                .iter_mut()
                .zip(&mut row_rate[column + 1..])
                .zip(above)
            {
                *entry -= factor * top;
                *rate -= factor * top_rate + factor_rate * top;
            }
        }
    }
    sample
}

/// The non-zero terms whose row and column reach each other (Warshall's transitive closure).
fn in_feedback_loops(size: usize, terms: &[Term]) -> Vec<Term> {
    let present = terms.iter().filter(|term| term.value != 0.0);
    let mut reaches = vec![false; size * size];
    present
        .clone()
        .for_each(|term| reaches[term.row * size + term.column] = true);
    for via in 0..size {
        for from in 0..size {
            if reaches[from * size + via] {
                (0..size).for_each(|to| reaches[from * size + to] |= reaches[via * size + to]);
            }
        }
    }
    present
        .filter(|term| reaches[term.column * size + term.row])
        .copied()
        .collect()
}

fn typical_rate(size: usize, terms: &[Term]) -> f64 {
    let mut sizes = vec![0.0; size * size];
    terms
        .iter()
        .for_each(|term| sizes[term.row * size + term.column] += term.value.abs());
    let cycle = |term: &Term| (term.value.abs() * sizes[term.column * size + term.row]).sqrt();
    match terms.iter().map(cycle).fold(0.0, f64::max) {
        0.0 if terms.is_empty() => 1.0,
        0.0 => libm::exp(
            terms
                .iter()
                .map(|term| libm::log(term.value.abs()))
                .sum::<f64>()
                / terms.len() as f64,
        ),
        rate => rate,
    }
}
