//! The characteristic matrix `Δ(λ) = λI - Σ A_k K_k(λ)` and its determinant. For a constant delay the response
//! `K` is `exp(-λτ)`.

use super::Sample;
use crate::characteristic::Response;
use crate::error::{AnalysisError, Result};
use crate::format::describe_state;
use crate::linear::swap_rows;
use lagcheck_models::{Instance, Interval, Jet, Spread, Work};
use num_complex::Complex64;
use std::cell::RefCell;

/// The relative error of a partial derivative that exists only by continuity.
pub(crate) const EXTENSION_ERROR: f64 = 1e-9;
/// A delay that is zero in truth may be this far below.
const AGE_ROUNDING: f64 = 1e-14;
/// The work for the mean over one spread.
const SPREAD_COST: usize = 700;
/// The typical rate is at least this many times the typical error.
const BLURRED_SCALE: f64 = 1e3;

/// Enclosures of the linearisation over those of an equilibrium. A partial that is 0/0 at the point has
/// its limit with an estimated error, and then the flag is set.
pub(crate) fn enclose_partials(
    instance: &Instance,
    point: &[f64],
    state: &[Interval],
) -> Result<(Jet<Interval>, bool)> {
    let mut jet = instance.jet_in(&instance.enclosed_values(), state);
    if instance.model().has_jumps() && !jet.lengths().all(|length| length.is_defined()) {
        return Err(AnalysisError::unresolved(
            "the linearisation: a delay jumps within the error of the equilibrium",
        ));
    }
    let is_extended = jet
        .partials
        .iter()
        .any(|partial| !partial.width().is_finite());
    if is_extended {
        let (plain, limits) = (
            instance.jet_in(instance.values(), point).partials,
            instance.jet(point).partials,
        );
        for (index, partial) in jet
            .partials
            .iter_mut()
            .enumerate()
            .filter(|(_, partial)| !partial.width().is_finite())
        {
            if plain[index].is_finite() || !limits[index].is_finite() {
                return Err(AnalysisError::unresolved(
                    "the linearisation: a partial derivative jumps or is unbounded within the error of the equilibrium",
                ));
            }
            *partial = Interval::around(limits[index], EXTENSION_ERROR * limits[index].abs());
        }
    }
    Ok((jet, is_extended))
}

/// The numbers of a jet's delays that must not be negative.
pub(crate) fn ages<S>(jet: &Jet<S>) -> impl Iterator<Item = &S> {
    let of_spreads = jet.spreads.iter().flat_map(|spread| {
        spread
            .numbers()
            .take(if matches!(spread, Spread::Gamma { .. }) {
                2
            } else {
                1
            })
    });
    jet.delays.iter().chain(of_spreads)
}

/// One entry of one of the matrices `A_k`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) response: Response,
    pub(super) value: f64,
    /// Of the value, and of the shift, length and form of the delay.
    pub(super) error: f64,
    pub(super) delay_errors: [f64; 3],
    /// Its place in the model's list of entries.
    entry: usize,
    pub(super) delay_number: Option<usize>,
}

/// A model linearised at an equilibrium.
#[derive(Clone, Debug)]
pub struct Linearisation {
    pub(super) size: usize,
    /// Sorted by delay, so that each exponential is computed once.
    pub(super) all_terms: Vec<Term>,
    /// The terms in feedback loops. The others do not reach the determinant, but would weaken every
    /// bound on the roots.
    pub(super) terms: Vec<Term>,
    /// The longest delay in a feedback loop.
    pub(crate) max_delay: f64,
    /// A typical rate, independent of the units of the states.
    pub(crate) scale: f64,
    pub(super) work: Work,
    pub(super) sample_cost: u64,
    /// Space for a matrix and its derivative.
    scratch: RefCell<[Vec<Complex64>; 2]>,
}

impl Linearisation {
    pub fn new(instance: &Instance, state: &[f64]) -> Result<Self> {
        crate::equilibrium::require_autonomous(instance)?;
        Self::between_events(instance, state)
    }

    /// The same for equations that are free of `t`, whatever events they have.
    pub(crate) fn between_events(instance: &Instance, state: &[f64]) -> Result<Self> {
        let jet = instance.jet(state);
        if jet.partials.iter().any(|partial| !partial.is_finite()) {
            return Err(AnalysisError::NoLinearisation {
                state: describe_state(instance, state),
            });
        }
        if !jet.lengths().all(|length| length.is_finite())
            || ages(&jet).any(|age| *age < -AGE_ROUNDING)
        {
            return Err(AnalysisError::unresolved(format!(
                "the linearisation: a delay is negative, undefined or on a jump at {}",
                describe_state(instance, state)
            )));
        }
        Ok(Self::among(instance, &jet, |_| true))
    }

    /// The linear system that a jet gives for some of the states, while the others are held.
    pub(crate) fn among(
        instance: &Instance,
        jet: &Jet<f64>,
        is_free: impl Fn(usize) -> bool,
    ) -> Self {
        let model = instance.model();
        let term = |(entry, place): (usize, &lagcheck_models::Entry)| {
            let slot = model.slots()[place.slot];

            Term {
                row: place.row,
                column: slot.state,
                response: Response::new(model, jet, slot.delay),
                value: jet.partials[entry],
                error: 0.0,
                delay_errors: [0.0; 3],
                entry,
                delay_number: slot.delay,
            }
        };
        let mut all_terms: Vec<Term> = model.entries().iter().enumerate().map(term).collect();
        all_terms.retain(|term| is_free(term.row) && is_free(term.column));
        all_terms.sort_by(|a, b| {
            a.response
                .length()
                .total_cmp(&b.response.length())
                .then(a.delay_number.cmp(&b.delay_number))
        });
        let size = model.dimension();
        let terms = in_feedback_loops(size, &all_terms);
        Self {
            size,
            max_delay: terms.last().map_or(0.0, |term| term.response.length()),
            scale: typical_rate(size, &terms),
            work: instance.work().clone(),
            // Elimination skips zeros, so it costs about a row for each term, and at most the cube.
            sample_cost: (120
                + 12 * size * size
                + 4 * size * (size * size).min(4 * terms.len())
                + 8 * terms.len()
                + 40 * jet.delays.len()
                + SPREAD_COST
                    * jet
                        .spreads
                        .iter()
                        .filter(|spread| !spread.is_point())
                        .count()) as u64,
            all_terms,
            terms,
            scratch: RefCell::new([0; 2].map(|_| vec![Complex64::ZERO; size * size])),
        }
    }

    /// [`Self::new`], with the errors that enclosures of the parameters and the state allow.
    pub(crate) fn enclosing(
        instance: &Instance,
        point: &[f64],
        state: &[Interval],
    ) -> Result<Self> {
        let mut linear = Self::new(instance, point)?;
        let (jet, _) = enclose_partials(instance, point, state)?;
        for term in &mut linear.all_terms {
            term.error = (jet.partials[term.entry] - Interval::point(term.value)).magnitude();
            let Some(number) = term.delay_number else {
                continue;
            };
            let enclosures = [&jet.delays[number]].into_iter().chain(
                jet.spreads
                    .get(number)
                    .into_iter()
                    .flat_map(Spread::numbers),
            );
            let values = [&term.response.lag.0]
                .into_iter()
                .chain(term.response.spread.numbers());
            for ((error, enclosure), value) in
                term.delay_errors.iter_mut().zip(enclosures).zip(values)
            {
                *error = (*enclosure - Interval::point(*value)).magnitude();
            }
        }
        // Where the rates are all rounding error, as at a multiple equilibrium, the errors set the scale.
        let blurred: Vec<Term> = linear
            .all_terms
            .iter()
            .map(|term| Term {
                value: BLURRED_SCALE * term.error,
                ..*term
            })
            .collect();
        if let loops @ [_, ..] = in_feedback_loops(linear.size, &blurred).as_slice() {
            linear.scale = linear.scale.max(typical_rate(linear.size, loops));
        }
        Ok(linear)
    }

    /// The same with each value moved by its error times a draw. Only [`Self::matrices`] sees that.
    pub(crate) fn disturbed(&self, mut draw: impl FnMut() -> f64) -> Self {
        let mut moved = self.clone();
        moved
            .all_terms
            .iter_mut()
            .for_each(|term| term.value += draw() * (term.error + f64::EPSILON * term.value.abs()));
        moved
    }

    pub(crate) fn largest_delay_error(&self) -> f64 {
        self.all_terms
            .iter()
            .map(|term| {
                term.delay_errors[0]
                    + term.delay_errors[1]
                    + term.delay_errors[2] * (term.response.length() - term.response.lag.0)
            })
            .fold(0.0, f64::max)
    }

    /// `Δ(λ)` and `Δ'(λ)`, by rows.
    pub(crate) fn matrices(&self, at: Complex64) -> [Vec<Complex64>; 2] {
        let mut matrices = self.scratch.borrow().clone();
        self.fill(
            &mut matrices,
            &self.all_terms,
            at,
            Complex64::ONE,
            |term| term.response.at(at),
            |_| 0.0,
        );
        matrices
    }

    /// Fills in `Δ(λ)`, and its derivative given that of `λ`, of each response, and of each value.
    fn fill(
        &self,
        [matrix, derivative]: &mut [Vec<Complex64>; 2],
        terms: &[Term],
        at: Complex64,
        rate: Complex64,
        respond: impl Fn(&Term) -> [Complex64; 2],
        value_rate: impl Fn(&Term) -> f64,
    ) {
        self.work.spend(self.sample_cost);
        matrix.fill(Complex64::ZERO);
        derivative.fill(Complex64::ZERO);
        for diagonal in (0..matrix.len()).step_by(self.size + 1) {
            (matrix[diagonal], derivative[diagonal]) = (at, rate);
        }
        let (mut delay, mut response) = (None, [Complex64::ONE, Complex64::ZERO]);
        for term in terms {
            if term.delay_number != delay {
                (delay, response) = (term.delay_number, respond(term));
            }
            let (cell, [factor, change]) = (term.row * self.size + term.column, response);
            matrix[cell] -= factor * term.value;
            derivative[cell] -= change * term.value + factor * value_rate(term);
        }
    }

    /// The determinant and its logarithmic derivative.
    pub(crate) fn sample(&self, at: Complex64) -> Sample {
        let matrices = &mut *self.scratch.borrow_mut();
        self.fill(
            matrices,
            &self.terms,
            at,
            Complex64::ONE,
            |term| term.response.at(at),
            |_| 0.0,
        );
        eliminate(self.size, matrices, at, true)
    }

    /// The logarithmic derivative of the determinant as the model changes at the given rates.
    pub(crate) fn sensitivity(&self, at: Complex64, rates: &Jet<f64>) -> Complex64 {
        let matrices = &mut *self.scratch.borrow_mut();
        let respond = |term: &Term| {
            let spread = term
                .delay_number
                .and_then(|number| rates.spreads.get(number).copied());
            term.response.moving(
                at,
                term.delay_number.map_or(0.0, |number| rates.delays[number]),
                spread.unwrap_or(Spread::Point),
            )
        };
        self.fill(
            matrices,
            &self.all_terms,
            at,
            Complex64::ZERO,
            respond,
            |term| rates.partials[term.entry],
        );
        eliminate(self.size, matrices, at, true).slope
    }

    /// The pivots of elimination without row exchanges.
    pub(super) fn pivots(&self, at: Complex64) -> Vec<Complex64> {
        let matrices = &mut *self.scratch.borrow_mut();
        self.fill(
            matrices,
            &self.terms,
            at,
            Complex64::ZERO,
            |term| term.response.at(at),
            |_| 0.0,
        );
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
    // The coefficient of a derivative is no rate.
    let terms: Vec<&Term> = terms
        .iter()
        .filter(|term| !term.response.is_slope)
        .collect();
    let mut sizes = vec![0.0; size * size];
    terms
        .iter()
        .for_each(|term| sizes[term.row * size + term.column] += term.value.abs());
    let cycle = |term: &&Term| (term.value.abs() * sizes[term.column * size + term.row]).sqrt();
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
