//! The characteristic function as a sum of polynomials, each times the factor of one lag and the means over some kernels.

use super::{Lag, QuasiPolynomial};
use lagcheck_algebra::{derivative, horner};
use lagcheck_models::{Interval, Jet, Real, Scalar, Spread};

/// `Σ lags_j delays_j`.
pub(crate) fn total_delay<S: Scalar>(lags: &[u16], delays: &[S]) -> S {
    let used = lags.iter().zip(delays).filter(|(lag, _)| **lag > 0);
    used.fold(S::integer(0), |sum, (lag, delay)| {
        sum + S::integer((*lag).into()) * delay.clone()
    })
}

/// A spread that some terms have the mean over as a factor.
#[derive(Clone, Debug)]
pub(crate) struct Kernel<S> {
    /// The number of its delay.
    pub(crate) delay: usize,
    pub(crate) spread: Spread<S>,
    /// How often each term has it.
    pub(crate) powers: Vec<u16>,
}

#[derive(Clone, Debug)]
pub(crate) struct Terms<S>(pub(crate) Vec<(Lag<S>, Vec<S>)>, pub(crate) Vec<Kernel<S>>);

impl<S: Scalar> Terms<S> {
    pub(crate) fn new(function: &QuasiPolynomial<S>, jet: &Jet<S>) -> Self {
        let terms = function.terms().iter();
        let kernel = |(delay, spread): (usize, &Spread<S>)| Kernel {
            delay,
            spread: spread.clone(),
            powers: terms.clone().map(|term| term.lags[delay]).collect(),
        };
        let kernels = jet
            .spreads
            .iter()
            .enumerate()
            .filter(|(_, spread)| !spread.is_point())
            .map(kernel);
        let kernels = kernels
            .filter(|kernel| kernel.powers.iter().any(|power| *power > 0))
            .collect();
        Self(
            terms
                .map(|term| {
                    (
                        Lag(total_delay(&term.lags, &jet.delays)),
                        term.coefficients.clone(),
                    )
                })
                .collect(),
            kernels,
        )
    }

    /// The derivative by `λ`, while the means over the kernels stay as they are.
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
        Self(self.0.iter().map(term).collect(), self.1.clone())
    }
}

impl Terms<Real> {
    pub(crate) fn enclosed(&self) -> Terms<Interval> {
        let term = |(lag, polynomial): &(Lag<Real>, Vec<Real>)| {
            (
                Lag(lag.0.interval()),
                polynomial.iter().map(Real::interval).collect(),
            )
        };
        let kernel = |kernel: &Kernel<Real>| Kernel {
            delay: kernel.delay,
            spread: kernel.spread.map(Real::interval),
            powers: kernel.powers.clone(),
        };
        Terms(
            self.0.iter().map(term).collect(),
            self.1.iter().map(kernel).collect(),
        )
    }

    /// How many of the function and its derivatives, up to `most`, are known to be exactly zero at a real `λ`.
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
            .take(if self.1.is_empty() { most } else { 0 })
            .take_while(vanishes)
            .count()
    }
}
