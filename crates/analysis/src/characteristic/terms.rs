//! The characteristic function as a sum of polynomials, each times the factor of one lag.

use super::{Lag, QuasiPolynomial};
use lagcheck_algebra::{derivative, horner};
use lagcheck_models::{Interval, Real, Scalar};

/// `Σ lags_j delays_j`.
pub(crate) fn total_delay<S: Scalar>(lags: &[u16], delays: &[S]) -> S {
    let used = lags.iter().zip(delays).filter(|(lag, _)| **lag > 0);
    used.fold(S::integer(0), |sum, (lag, delay)| {
        sum + S::integer((*lag).into()) * delay.clone()
    })
}

#[derive(Clone, Debug)]
pub(crate) struct Terms<S>(pub(crate) Vec<(Lag<S>, Vec<S>)>);

impl<S: Scalar> Terms<S> {
    pub(crate) fn new(function: &QuasiPolynomial<S>, delays: &[S]) -> Self {
        Self(
            function
                .terms()
                .iter()
                .map(|term| {
                    (
                        Lag(total_delay(&term.lags, delays)),
                        term.coefficients.clone(),
                    )
                })
                .collect(),
        )
    }

    /// The derivative by `λ`.
    pub(crate) fn slope(&self) -> Self {
        let term = |(lag, polynomial): &(Lag<S>, Vec<S>)| {
            let own = derivative(polynomial).into_iter().chain([S::integer(0)]);
            (
                lag.clone(),
                own.zip(polynomial)
                    .map(|(own, value)| own + lag.slope() * value.clone())
                    .collect(),
            )
        };
        Self(self.0.iter().map(term).collect())
    }
}

impl Terms<Real> {
    pub(crate) fn enclosed(&self) -> Terms<Interval> {
        Terms(
            self.0
                .iter()
                .map(|(lag, polynomial)| {
                    (
                        Lag(lag.0.interval()),
                        polynomial.iter().map(Real::interval).collect(),
                    )
                })
                .collect(),
        )
    }

    /// How many of the function and its derivatives, up to `most`, are exactly zero at a real `λ`.
    pub(crate) fn exact_multiplicity(&self, lambda: &Real, most: usize) -> usize {
        let vanishes = |terms: &Self| {
            let values = terms
                .0
                .iter()
                .map(|(lag, polynomial)| horner(polynomial, lambda) * lag.at_real(lambda));
            values
                .fold(Real::integer(0), |sum, value| sum + value)
                .is_zero()
        };
        std::iter::successors(Some(self.clone()), |terms| Some(terms.slope()))
            .take(most)
            .take_while(vanishes)
            .count()
    }
}
