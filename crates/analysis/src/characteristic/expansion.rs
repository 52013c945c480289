//! The characteristic function written out in its coefficients, in any arithmetic.

use crate::error::{AnalysisError, Result};
use lagcheck_algebra::horner;
use lagcheck_models::{Instance, Model, Scalar, Work};
use std::collections::BTreeMap;

/// The most products that one determinant may take: enough for about 12 fully coupled states.
const MAX_PRODUCTS: usize = 3_000_000;
/// The work of filing one product under its exponents, beside the arithmetic.
const FILING_COST: u64 = 120;

/// A polynomial in several variables, from exponents to coefficient.
type Sparse<S> = BTreeMap<Vec<u16>, S>;

fn accumulate<S: Scalar>(sum: &mut Sparse<S>, exponents: Vec<u16>, value: S) {
    let total = sum
        .remove(&exponents)
        .map_or(value.clone(), |earlier| earlier + value);
    if !total.is_zero() {
        sum.insert(exponents, total);
    }
}

/// Laplace expansion with shared minors. It never divides, and it follows the zeros of the matrix,
/// so intervals stay tight. Products whose exponents fail `keep` are dropped.
fn determinant<S: Scalar>(
    rows: &[Vec<Sparse<S>>],
    variables: usize,
    keep: impl Fn(&[u16]) -> bool,
    work: &Work,
) -> Result<Sparse<S>> {
    let mut minors = BTreeMap::from([(
        vec![false; rows.len()],
        Sparse::from([(vec![0; variables], S::integer(1))]),
    )]);
    let mut products = 0;
    for row in rows {
        let mut larger: BTreeMap<Vec<bool>, Sparse<S>> = BTreeMap::new();
        for (used, minor) in &minors {
            for (column, entry) in row
                .iter()
                .enumerate()
                .filter(|(column, entry)| !used[*column] && !entry.is_empty())
            {
                products += entry.len() * minor.len() + rows.len();
                work.spend((entry.len() * minor.len() + 1) as u64 * (FILING_COST + 2 * S::COST));
                AnalysisError::check_work(work, "the expansion of a determinant")?;
                if products > MAX_PRODUCTS {
                    return Err(AnalysisError::unresolved(
                        "the characteristic coefficients: too many states are coupled",
                    ));
                }
                let is_odd = used[column..].iter().filter(|used| **used).count() % 2 == 1;
                let mut columns = used.clone();
                columns[column] = true;
                let sum = larger.entry(columns).or_default();
                for ((left, a), (right, b)) in
                    entry.iter().flat_map(|a| minor.iter().map(move |b| (a, b)))
                {
                    let exponents: Vec<u16> = left.iter().zip(right).map(|(a, b)| a + b).collect();
                    if keep(&exponents) {
                        let product = a.clone() * b.clone();
                        accumulate(sum, exponents, if is_odd { -product } else { product });
                    }
                }
            }
        }
        minors = larger;
    }
    Ok(minors.into_values().next().unwrap_or_default())
}

fn require_exponential(model: &Model) -> Result<()> {
    AnalysisError::refuse(
        model.inexponential_kind(),
        "the coefficients of the characteristic function, and what rests on them,",
    )
}

/// `Σ_k c_k λ^k` times `exp(-λ Σ_j lags_j τ_j)`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct QuasiTerm<S> {
    /// How many times each of the model's delays enters the exponent.
    pub lags: Vec<u16>,
    /// By ascending power of λ, up to the number of states.
    pub coefficients: Vec<S>,
}

/// The monic characteristic quasi-polynomial `det Δ(λ)`.
#[derive(Clone, Debug)]
pub struct QuasiPolynomial<S> {
    degree: usize,
    terms: Vec<QuasiTerm<S>>,
}

impl<S: Scalar> QuasiPolynomial<S> {
    /// Expands the determinant, given the partial derivatives at an equilibrium. A model with neutral terms or
    /// distributed delays has no such form.
    pub fn new(model: &Model, partials: &[S]) -> Result<Self> {
        require_exponential(model)?;
        Self::with_rate(model, partials, &[], &Work::default()).map(|[value, _]| value)
    }

    /// [`Self::new`], charged to the instance's meter.
    pub(crate) fn expand(instance: &Instance, partials: &[S]) -> Result<Self> {
        require_exponential(instance.model())?;
        Self::in_responses(instance, partials)
    }

    /// The same for any model, where a lag stands for the whole response of its delay but the `λ` of a derivative.
    pub(crate) fn in_responses(instance: &Instance, partials: &[S]) -> Result<Self> {
        Self::with_rate(instance.model(), partials, &[], instance.work()).map(|[value, _]| value)
    }

    pub(crate) fn map<T>(&self, convert: impl Fn(&S) -> T) -> QuasiPolynomial<T> {
        let term = |term: &QuasiTerm<S>| QuasiTerm {
            lags: term.lags.clone(),
            coefficients: term.coefficients.iter().map(&convert).collect(),
        };
        QuasiPolynomial {
            degree: self.degree,
            terms: self.terms.iter().map(term).collect(),
        }
    }

    /// The quasi-polynomial, and the rate at which its coefficients change with the partials.
    pub(crate) fn with_rate(
        model: &Model,
        partials: &[S],
        rates: &[S],
        work: &Work,
    ) -> Result<[Self; 2]> {
        // The variables are an infinitesimal that marks the rates, λ, and each exp(-λ τ).
        let (degree, variables) = (model.dimension(), 2 + model.delay_terms().len());
        let monomial = |present: &[Option<usize>]| {
            (0..variables)
                .map(|variable| u16::from(present.contains(&Some(variable))))
                .collect()
        };
        let mut rows = vec![vec![Sparse::new(); degree]; degree];
        for (state, row) in rows.iter_mut().enumerate() {
            row[state].insert(monomial(&[Some(1)]), S::integer(1));
        }
        for (marker, values) in [(None, partials), (Some(0), rates)] {
            for (entry, value) in model.entries().iter().zip(values) {
                let slot = model.slots()[entry.slot];
                accumulate(
                    &mut rows[entry.row][slot.state],
                    monomial(&[
                        marker,
                        slot.delay.map(|delay| 2 + delay),
                        model.reads_slope(entry.slot).then_some(1),
                    ]),
                    -value.clone(),
                );
            }
        }
        let mut grouped = [BTreeMap::new(), BTreeMap::new()];
        for (exponents, value) in
            determinant(&rows, variables, |exponents| exponents[0] <= 1, work)?
        {
            let coefficients = grouped[usize::from(exponents[0])].entry(exponents[2..].to_vec());
            coefficients.or_insert_with(|| vec![S::integer(0); degree + 1])
                [usize::from(exponents[1])] = value;
        }
        Ok(grouped.map(|terms| {
            let terms = terms
                .into_iter()
                .map(|(lags, coefficients)| QuasiTerm { lags, coefficients });
            Self {
                degree,
                terms: terms.collect(),
            }
        }))
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The terms, the undelayed one first.
    pub fn terms(&self) -> &[QuasiTerm<S>] {
        &self.terms
    }

    /// The coefficient of `λ^power` in the term with the given lags.
    pub fn coefficient(&self, power: usize, lags: &[u16]) -> S {
        let term = self.terms.iter().find(|term| term.lags == lags);
        term.and_then(|term| term.coefficients.get(power).cloned())
            .unwrap_or_else(|| S::integer(0))
    }

    /// The value at a real `λ`, with `factors[j]` standing for `exp(-λ τ_j)`.
    pub fn evaluate(&self, lambda: &S, factors: &[S]) -> S {
        self.terms.iter().fold(S::integer(0), |sum, term| {
            let lagged = factors
                .iter()
                .zip(&term.lags)
                .map(|(factor, lag)| factor.clone().pow_integer((*lag).into()));
            sum + lagged.fold(horner(&term.coefficients, lambda), |product, factor| {
                product * factor
            })
        })
    }

    /// The Hurwitz determinants of the polynomial that is left when every exponential is 1. All its
    /// roots have negative real parts exactly if these are all positive.
    pub fn hurwitz_determinants(&self) -> Result<Vec<S>> {
        (1..=self.degree)
            .map(|order| self.hurwitz_determinant(order, &Work::default()))
            .collect()
    }

    /// One of [`Self::hurwitz_determinants`], by its order from 1.
    #[doc(hidden)]
    pub fn hurwitz_determinant(&self, order: usize, work: &Work) -> Result<S> {
        let descending = |index: usize| {
            let power = self.degree.checked_sub(index)?;
            self.terms
                .iter()
                .map(|term| term.coefficients[power].clone())
                .reduce(|a, b| a + b)
        };
        let cell = |row: usize, column: usize| {
            let value = (2 * column + 1).checked_sub(row).and_then(descending);
            value.into_iter().map(|value| (Vec::new(), value)).collect()
        };
        let rows: Vec<Vec<Sparse<S>>> = (0..order)
            .map(|row| (0..order).map(|column| cell(row, column)).collect())
            .collect();
        Ok(determinant(&rows, 0, |_| true, work)?
            .into_values()
            .next()
            .unwrap_or_else(|| S::integer(0)))
    }
}
