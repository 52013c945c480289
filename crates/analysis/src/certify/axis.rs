//! The characteristic function on the imaginary axis, enclosed piece by piece.

use super::Proof;
use crate::characteristic::{Kernel, Lag, Mean, Terms};
use crate::complex_interval::ComplexInterval;
use lagcheck_algebra::horner;
use lagcheck_models::{Function, Interval, Scalar, Work};

/// A count takes no more pieces: enough for some ten thousand turns of an exponential.
const MAX_PIECES: usize = 300_000;
/// A covering starts with pieces of this share, lengthens them after a success and halves them otherwise.
const FIRST_SHARE: f64 = 1.0 / 16.0;
const GROWTH: f64 = 1.5;
/// The work for one term of one piece, and for each of its coefficients.
const TERM_COST: u64 = 250;
const COEFFICIENT_COST: u64 = 25;
/// And for the mean over one kernel.
const KERNEL_COST: u64 = 12_000;

/// Why a stretch of the axis was not covered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Uncovered {
    /// The enclosure holds zero even at a single frequency.
    NearRoot,
    TooLong,
}

pub(super) struct OnAxis {
    terms: Terms<Interval>,
    /// The exact multiplicity `m` of the root zero, and the derivative of that order.
    at_zero: Option<(usize, Terms<Interval>)>,
}

fn mean_on_axis(kernel: &Kernel<Interval>, omega: Interval) -> Mean<ComplexInterval> {
    Mean::new(
        kernel.spread,
        ComplexInterval {
            re: Interval::ZERO,
            im: omega,
        },
    )
}

impl Terms<Interval> {
    /// The sum with each term's polynomial replaced by `factor(term number, polynomial)`.
    pub(super) fn sum_on_axis(
        &self,
        omega: Interval,
        factor: impl Fn(usize, &[Interval]) -> ComplexInterval,
    ) -> ComplexInterval {
        self.sum_without(None, omega, factor)
    }

    /// The same with one mean less over a kernel, by its place, in each term.
    fn sum_without(
        &self,
        lacking: Option<usize>,
        omega: Interval,
        factor: impl Fn(usize, &[Interval]) -> ComplexInterval,
    ) -> ComplexInterval {
        let means: Vec<ComplexInterval> = self
            .1
            .iter()
            .map(|kernel| mean_on_axis(kernel, omega).value)
            .collect();
        let term = |(index, (lag, polynomial)): (usize, &(Lag<Interval>, Vec<Interval>))| {
            let own = if lag.0.is_zero() {
                factor(index, polynomial)
            } else {
                factor(index, polynomial) * lag.on_axis(omega)
            };
            self.1
                .iter()
                .zip(&means)
                .enumerate()
                .fold(own, |product, (place, (kernel, mean))| {
                    (u16::from(lacking == Some(place))..kernel.powers[index])
                        .fold(product, |product, _| product * *mean)
                })
        };
        self.0
            .iter()
            .enumerate()
            .map(term)
            .fold(ComplexInterval::ZERO, |sum, term| sum + term)
    }

    /// How fast the function changes through the means over its kernels, given how fast each of those does.
    pub(super) fn through_kernels(
        &self,
        omega: Interval,
        rate: impl Fn(&Kernel<Interval>, Mean<ComplexInterval>) -> ComplexInterval,
    ) -> ComplexInterval {
        self.1
            .iter()
            .enumerate()
            .fold(ComplexInterval::ZERO, |sum, (place, kernel)| {
                let counted = |index: usize, polynomial: &[Interval]| {
                    ComplexInterval::polynomial_on_axis(polynomial, omega)
                        .scale(Interval::integer(kernel.powers[index].into()))
                };
                sum + self.sum_without(Some(place), omega, counted)
                    * rate(kernel, mean_on_axis(kernel, omega))
            })
    }

    pub(super) fn on_axis(&self, omega: Interval) -> ComplexInterval {
        self.sum_on_axis(omega, |_, polynomial| {
            ComplexInterval::polynomial_on_axis(polynomial, omega)
        })
    }
}

impl OnAxis {
    /// The function and its first `zeros - 1` derivatives must be exactly zero at zero. It is then
    /// divided by that power of λ, so that the root at zero is in no covering's way.
    pub(super) fn new(terms: Terms<Interval>, zeros: usize) -> Self {
        // The derivatives of a kernel's mean are not at hand, so there the root stays.
        let at_zero = (zeros > 0 && terms.1.is_empty()).then(|| {
            (
                zeros,
                (0..zeros).fold(terms.clone(), |terms, _| terms.slope()),
            )
        });
        Self { terms, at_zero }
    }

    fn degree(&self) -> usize {
        self.terms
            .0
            .first()
            .map_or(0, |(_, polynomial)| polynomial.len() - 1)
    }

    /// An enclosure of the function over `omega`, up to a positive factor.
    fn value(&self, omega: Interval) -> ComplexInterval {
        match &self.at_zero {
            None => self.terms.on_axis(omega),
            // By Taylor's theorem the quotient is a mean of the derivative between zero and there.
            Some((_, derivative)) if omega.lo() == 0.0 => derivative.on_axis(omega),
            Some((zeros, _)) => {
                (0..3 * zeros % 4).fold(self.terms.on_axis(omega), |value, _| value.times_i())
            }
        }
    }

    /// A radius beyond which, in the closed right half-plane, `λ^degree` outweighs all other terms. No lag or
    /// mean is larger than 1 there. Neutral terms have that power too, so they must be small together.
    pub(super) fn radius(&self) -> Proof<f64> {
        let size = |power: usize| {
            self.terms
                .0
                .iter()
                .fold(Interval::ZERO, |sum, (_, polynomial)| {
                    sum + polynomial[power].apply(Function::Abs)
                })
        };
        let neutral = self
            .terms
            .0
            .iter()
            .skip(1)
            .map(|(_, polynomial)| polynomial[self.degree()].apply(Function::Abs));
        let descending: Vec<Interval> = [neutral.fold(Interval::ZERO, |sum, size| sum + size)]
            .into_iter()
            .chain((0..self.degree()).rev().map(size))
            .collect();
        let is_beyond = |exponent: &i32| {
            horner(&descending, &Interval::point(libm::scalbn(1.0, -exponent))).hi() < 1.0
        };
        let exponents: Vec<i32> = (f64::MIN_EXP / 2..f64::MAX_EXP / 2).collect();
        let least = exponents
            .get(exponents.partition_point(|exponent| !is_beyond(exponent)))
            .filter(|exponent| is_beyond(exponent));
        Ok(libm::scalbn(
            1.0,
            *least.ok_or(
                "the linearisation could not be enclosed, or its neutral terms are too large",
            )?,
        ))
    }

    /// Covers `range` with at most `most` pieces, on each of which the function stays in one open
    /// half-plane, and tells `visit` which: 0 right, 1 upper, 2 left, 3 lower.
    pub(super) fn cover(
        &self,
        [from, to]: [f64; 2],
        most: usize,
        work: &Work,
        mut visit: impl FnMut(i64),
    ) -> Result<(), Uncovered> {
        let cost = self.terms.0.len() as u64
            * (TERM_COST + COEFFICIENT_COST * self.degree() as u64)
            + KERNEL_COST * self.terms.1.len() as u64;
        let half_plane = |omega: Interval| {
            work.spend(cost);
            let ComplexInterval { re, im } = self.value(omega);
            [re.lo() > 0.0, im.lo() > 0.0, re.hi() < 0.0, im.hi() < 0.0]
                .iter()
                .position(|holds| *holds)
        };
        let (mut at, mut step) = (from, FIRST_SHARE * (to - from));
        for _ in (0..most).take_while(|_| work.stop().is_none()) {
            let end = (at + step).min(to);
            if at >= to {
                return Ok(());
            } else if end == at {
                return Err(Uncovered::NearRoot);
            } else if let Some(side) = half_plane(Interval::new(at, end)) {
                visit(side as i64);
                (at, step) = (end, GROWTH * step);
            } else if half_plane(Interval::point(0.5 * (at + end))).is_some() {
                step *= 0.5;
            } else {
                return Err(Uncovered::NearRoot);
            }
        }
        Err(Uncovered::TooLong)
    }

    /// The argument principle in quarter turns. Neighbouring pieces share a point, so their
    /// half-planes are equal or adjacent, and the winding follows from their sequence alone.
    pub(super) fn count_unstable_roots(&self, work: &Work) -> Proof<usize> {
        const UNCLEAR: &str =
            "a root lies on the imaginary axis, or too close to it for the enclosure";
        let at_origin = Some(self.value(Interval::ZERO).re)
            .filter(|value| value.excludes_zero())
            .ok_or(UNCLEAR)?;
        let start = if at_origin.lo() > 0.0 { 0 } else { 2 };
        let mut position: i64 = start;
        let mut turn_to = |side: i64| position += (side - position + 1).rem_euclid(4) - 1;
        self.cover([0.0, self.radius()?], MAX_PIECES, work, &mut turn_to)
            .map_err(|failure| match failure {
                Uncovered::NearRoot => UNCLEAR,
                Uncovered::TooLong => "the imaginary axis takes too many intervals to cover",
            })?;
        let degree =
            self.degree() as i64 - self.at_zero.as_ref().map_or(0, |(zeros, _)| *zeros as i64);
        turn_to(degree);
        Ok(usize::try_from((degree - (position - start)) / 2).map_err(|_| UNCLEAR)?)
    }
}
