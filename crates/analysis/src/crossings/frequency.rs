//! All crossings over `0 < τ < ∞` for `P(λ) + Q(λ) exp(-λτ)`, from the positive roots of the
//! polynomial `|P(iω)|² - |Q(iω)|²` (Cooke and van den Driessche, 1986).

use crate::QuasiPolynomial;
use crate::complex_interval::ComplexInterval;
use crate::error::{AnalysisError, Result};
use crate::polynomial::{derivative, positive_roots};
use lagcheck_models::{Function, Instance, Interval, Real, Scalar};

/// The first of the delays `delay + 2 pi k / omega` at which `i omega` is a root. All are enclosures.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DelayCrossing {
    pub delay: Interval,
    pub omega: Interval,
    /// The real and imaginary parts of `dλ/dτ`.
    pub velocity: [Interval; 2],
}

/// One crossing for each frequency, earliest first. `parameter` must itself be the only non-zero
/// delay, and must not enter the coefficients.
pub fn delay_crossings(
    instance: &Instance,
    characteristic: &QuasiPolynomial<Real>,
    parameter: usize,
) -> Result<Vec<DelayCrossing>> {
    let [p, q] = split(instance, characteristic, parameter).ok_or_else(|| {
        let name = &instance.model().parameters()[parameter];
        AnalysisError::unresolved(format!(
            "the crossings over all {name}: the characteristic equation is not P + Q exp(-λ {name}) with fixed P and Q, so give a range"
        ))
    })?;
    let modulus: Vec<Interval> = squared_modulus(&p)
        .into_iter()
        .zip(squared_modulus(&q))
        .map(|(p, q)| (p - q).interval())
        .collect();
    let unclear = || {
        AnalysisError::unresolved(
            "the crossing frequencies, which are too close to multiple or zero",
        )
    };
    let [p, q] = [p, q].map(|part| part.iter().map(Real::interval).collect::<Vec<_>>());
    let crossing = |square: Interval| {
        let omega = square.apply(Function::Sqrt);
        let on_axis = |part: &[Interval]| ComplexInterval::polynomial_on_axis(part, omega);
        let delay = (ComplexInterval::ZERO - on_axis(&q))
            .divide(on_axis(&p))
            .angle()
            / omega;
        // dλ/dτ = λ / (Q'/Q - P'/P - τ)
        let logarithmic = |part: &[Interval]| on_axis(&derivative(part)).divide(on_axis(part));
        let denominator = logarithmic(&q)
            - logarithmic(&p)
            - ComplexInterval {
                re: delay,
                im: Interval::ZERO,
            };
        let velocity = ComplexInterval {
            re: Interval::ZERO,
            im: omega,
        }
        .divide(denominator);
        delay.is_defined().then_some(DelayCrossing {
            delay,
            omega,
            velocity: [velocity.re, velocity.im],
        })
    };
    let mut crossings: Vec<DelayCrossing> = positive_roots(&modulus)
        .and_then(|roots| roots.into_iter().map(crossing).collect())
        .ok_or_else(unclear)?;
    crossings.sort_by(|a, b| a.delay.lo().total_cmp(&b.delay.lo()));
    match crossings.as_slice() {
        [first, second, ..] if first.delay.hi() >= second.delay.lo() => Err(unclear()),
        _ => Ok(crossings),
    }
}

/// `P` and `Q`, if the characteristic function has that form in this parameter.
fn split(
    instance: &Instance,
    characteristic: &QuasiPolynomial<Real>,
    parameter: usize,
) -> Option<[Vec<Real>; 2]> {
    let model = instance.model();
    // Over every value at once, a coefficient or delay with rate exactly 0 or 1 is provably so.
    let everywhere = instance.enclosed_values_over(parameter, Interval::new(0.0, f64::INFINITY));
    let rates = instance.parameter_rates(&everywhere, parameter);
    if model
        .coefficient_parameters()
        .iter()
        .any(|other| !rates[*other].is_zero())
    {
        return None;
    }
    let origin = vec![Interval::ZERO; model.dimension()];
    let slopes = model.jet_rate(&everywhere, &origin, &rates, &origin).delays;
    let offsets = model
        .jet(
            &instance.enclosed_values_over(parameter, Interval::ZERO),
            &origin,
        )
        .delays;
    let mut parts = [0; 2].map(|_| vec![Real::integer(0); characteristic.degree() + 1]);
    for term in characteristic.terms() {
        let [slope, offset] =
            [&slopes, &offsets].map(|delays| crate::certify::total_delay(&term.lags, delays));
        let part = [0.0, 1.0]
            .iter()
            .position(|whole| slope == Interval::point(*whole))
            .filter(|_| offset.is_zero())?;
        parts[part]
            .iter_mut()
            .zip(&term.coefficients)
            .for_each(|(sum, value)| *sum = sum.clone() + value.clone());
    }
    Some(parts)
}

/// `|P(iω)|²` as a polynomial in `ω²`.
fn squared_modulus(coefficients: &[Real]) -> Vec<Real> {
    let coefficient = |power: usize| {
        let pairs = (0..=2 * power).filter_map(|left| {
            Some((
                left,
                coefficients.get(left)?,
                coefficients.get(2 * power - left)?,
            ))
        });
        pairs.fold(Real::integer(0), |sum, (left, a, b)| {
            let product = a.clone() * b.clone();
            if (left + power).is_multiple_of(2) {
                sum + product
            } else {
                sum - product
            }
        })
    };
    (0..coefficients.len()).map(coefficient).collect()
}
