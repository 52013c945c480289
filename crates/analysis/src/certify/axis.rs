//! The characteristic function on the imaginary axis, enclosed piece by piece.

use super::{Proof, total_delay};
use crate::QuasiPolynomial;
use crate::complex_interval::ComplexInterval;
use crate::polynomial::derivative;
use lagcheck_models::{Interval, Scalar};

/// `Σ polynomial(iω) exp(-iω delay)`.
pub(super) struct OnAxis {
    degree: usize,
    terms: Vec<(Interval, Vec<Interval>)>,
}

impl OnAxis {
    pub(super) fn new(function: &QuasiPolynomial<Interval>, delays: &[Interval]) -> Self {
        let terms = function
            .terms()
            .iter()
            .map(|term| (total_delay(&term.lags, delays), term.coefficients.clone()));
        Self {
            degree: function.degree(),
            terms: terms.collect(),
        }
    }

    /// The sum with each term's polynomial replaced by `factor(term number, delay, polynomial)`.
    pub(super) fn sum(
        &self,
        omega: Interval,
        factor: impl Fn(usize, Interval, &[Interval]) -> ComplexInterval,
    ) -> ComplexInterval {
        self.terms.iter().enumerate().fold(
            ComplexInterval::ZERO,
            |sum, (index, (delay, polynomial))| {
                sum + factor(index, *delay, polynomial)
                    * ComplexInterval::rotation(-(omega * *delay))
            },
        )
    }

    pub(super) fn value(&self, omega: Interval) -> ComplexInterval {
        self.sum(omega, |_, _, polynomial| {
            ComplexInterval::polynomial_on_axis(polynomial, omega)
        })
    }

    /// The derivative with respect to λ.
    pub(super) fn slope(&self, omega: Interval) -> ComplexInterval {
        let on_axis =
            |polynomial: &[Interval]| ComplexInterval::polynomial_on_axis(polynomial, omega);
        self.sum(omega, |_, delay, polynomial| {
            on_axis(&derivative(polynomial)) - on_axis(polynomial).scale(delay)
        })
    }

    /// A radius beyond which, in the closed right half-plane, `λ^degree` outweighs all other terms.
    pub(super) fn radius(&self) -> Proof<f64> {
        let sizes: Vec<Interval> = (0..self.degree)
            .map(|power| {
                self.terms
                    .iter()
                    .fold(Interval::ZERO, |sum, (_, polynomial)| {
                        sum + polynomial[power].apply(lagcheck_models::Function::Abs)
                    })
            })
            .collect();
        let is_beyond = |radius: &f64| {
            let radius = Interval::point(*radius);
            (crate::polynomial::horner(&sizes, &radius) / radius.pow_integer(self.degree as i32))
                .hi()
                < 1.0
        };
        let mut radii = (-60..200).map(|exponent| libm::scalbn(1.0, exponent));
        Ok(radii
            .find(is_beyond)
            .ok_or("the linearisation could not be enclosed")?)
    }

    /// Covers `from..to` with pieces on each of which the function stays in one open half-plane,
    /// and tells `visit` which: 0 right, 1 upper, 2 left, 3 lower. Each piece is charged to `budget`.
    pub(super) fn cover(
        &self,
        from: f64,
        to: f64,
        budget: &mut usize,
        mut visit: impl FnMut(i64),
    ) -> bool {
        let half_plane = |omega: Interval| {
            let ComplexInterval { re, im } = self.value(omega);
            [re.lo() > 0.0, im.lo() > 0.0, re.hi() < 0.0, im.hi() < 0.0]
                .iter()
                .position(|holds| *holds)
        };
        let (mut at, mut step) = (from, (to - from) / 16.0);
        while at < to {
            let end = (at + step).min(to);
            if *budget == 0 || end == at {
                return false;
            }
            *budget -= 1;
            if let Some(side) = half_plane(Interval::new(at, end)) {
                visit(side as i64);
                (at, step) = (end, 1.5 * step);
            } else if half_plane(Interval::point(0.5 * (at + end))).is_some() {
                step *= 0.5;
            } else {
                return false;
            }
        }
        true
    }

    /// The argument principle in quarter turns. Neighbouring pieces share a point, so their
    /// half-planes are equal or adjacent, and the winding follows from their sequence alone.
    pub(super) fn count_unstable_roots(&self) -> Proof<usize> {
        const UNCLEAR: &str =
            "a root lies on the imaginary axis, or too close to it for the enclosure";
        let at_origin = self.value(Interval::ZERO).re;
        let start = if at_origin.lo() > 0.0 { 0 } else { 2 };
        let mut position: i64 = start;
        let mut turn_to = |side: i64| position += (side - position + 1).rem_euclid(4) - 1;
        if !at_origin.excludes_zero()
            || !self.cover(0.0, self.radius()?, &mut 300_000, &mut turn_to)
        {
            return Err(UNCLEAR.into());
        }
        turn_to(self.degree as i64);
        Ok(usize::try_from((self.degree as i64 - (position - start)) / 2).map_err(|_| UNCLEAR)?)
    }
}
