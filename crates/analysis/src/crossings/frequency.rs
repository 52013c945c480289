//! All crossings over `0 < τ < ∞` for `P(λ) + Q(λ) exp(-kλτ)`, from the positive roots of the
//! polynomial `|P(iω)|² - |Q(iω)|²` (Cooke and van den Driessche, 1986).

use crate::QuasiPolynomial;
use crate::complex_interval::ComplexInterval;
use crate::error::{AnalysisError, Result};
use crate::polynomial::simple_positive_roots;
use lagcheck_algebra::{derivative, metered};
use lagcheck_models::{Function, Instance, Interval, Real, Scalar};

/// The first of the evenly spaced delays at which `i omega` is a root. All are enclosures.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DelayCrossing {
    pub delay: Interval,
    pub omega: Interval,
    /// The real and imaginary parts of `dλ/dτ`.
    pub velocity: [Interval; 2],
}

pub(crate) fn require_constant_delays(instance: &Instance) -> Result<()> {
    AnalysisError::refuse(
        instance.model().inconstant_kind(),
        "crossings over all values of a delay, without a range,",
    )
}

/// One crossing for each frequency, earliest first. A fixed multiple of `parameter` must be the only
/// lag in the characteristic function, and it must not enter the coefficients.
pub fn delay_crossings(
    instance: &Instance,
    characteristic: &QuasiPolynomial<Real>,
    parameter: usize,
) -> Result<Vec<DelayCrossing>> {
    require_constant_delays(instance)?;
    let ([p, q], multiple) = split(instance, characteristic, parameter).ok_or_else(|| {
        let name = &instance.model().parameters()[parameter];
        AnalysisError::unresolved(format!(
            "the crossings over all {name}: the characteristic equation is not P + Q exp(-λ {name}) with fixed P and Q, so give a range"
        ))
    })?;
    let modulus: Vec<Real> = squared_modulus(&p)
        .into_iter()
        .zip(squared_modulus(&q))
        .map(|(p, q)| p - q)
        .collect();
    let unclear = || {
        AnalysisError::unresolved(
            "the crossing frequencies, which are too close to multiple or zero",
        )
    };
    let [p, q] = [p, q].map(|part| part.iter().map(Real::interval).collect::<Vec<_>>());
    let crossing = |square: Real| {
        let omega = square.interval().apply(Function::Sqrt);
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
            delay: delay / multiple,
            omega,
            velocity: [velocity.re * multiple, velocity.im * multiple],
        })
    };
    let mut crossings: Vec<DelayCrossing> =
        metered(instance.work(), || simple_positive_roots(&modulus))
            .and_then(|roots| roots.into_iter().map(crossing).collect())
            .ok_or_else(unclear)?;
    crossings.sort_by(|a, b| a.delay.lo().total_cmp(&b.delay.lo()));
    match crossings.as_slice() {
        [first, second, ..] if first.delay.hi() >= second.delay.lo() => Err(unclear()),
        _ => Ok(crossings),
    }
}

/// `P`, `Q` and `k`, if the characteristic function has that form in this parameter.
fn split(
    instance: &Instance,
    characteristic: &QuasiPolynomial<Real>,
    parameter: usize,
) -> Option<([Vec<Real>; 2], Interval)> {
    let model = instance.model();
    // Over every value at once, a coefficient or delay with rate exactly 0 or 1 is provably so.
    let all = Interval::new(0.0, f64::INFINITY);
    let rates = instance.parameter_rates(&instance.enclosed_values_over(parameter, all), parameter);
    if model
        .coefficient_parameters()
        .iter()
        .any(|other| !rates[*other].is_zero())
    {
        return None;
    }
    // Exact fractions see that `tau/3 + 2*tau/3` has slope 1, which intervals only enclose.
    let exact = instance.exact_values();
    let over = |range: Interval| -> Vec<Real> {
        let moved = instance
            .enclosed_values_over(parameter, range)
            .into_iter()
            .zip(&rates);
        moved
            .zip(&exact)
            .map(|((moved, rate), own)| {
                if rate.is_zero() {
                    own.clone()
                } else {
                    moved.into()
                }
            })
            .collect()
    };
    let (origin, everywhere) = (vec![Real::integer(0); model.dimension()], over(all));
    let slopes = model
        .jet_rate(
            &everywhere,
            &origin,
            &instance.parameter_rates(&everywhere, parameter),
            &origin,
        )
        .delays;
    let offsets = model.jet(&over(Interval::ZERO), &origin).delays;
    let mut parts = [0; 2].map(|_| vec![Real::integer(0); characteristic.degree() + 1]);
    let mut multiple = None;
    for term in characteristic.terms() {
        let [slope, offset] = [&slopes, &offsets]
            .map(|delays| crate::characteristic::total_delay(&term.lags, delays));
        let is_multiple = slope.exact().is_some_and(|slope| slope.sign().is_gt())
            && *multiple.get_or_insert_with(|| slope.clone()) == slope;
        (offset.is_zero() && (is_multiple || slope.is_zero())).then_some(())?;
        parts[usize::from(is_multiple)]
            .iter_mut()
            .zip(&term.coefficients)
            .for_each(|(sum, value)| *sum = sum.clone() + value.clone());
    }
    Some((
        parts,
        multiple.map_or(Interval::point(1.0), |multiple| multiple.interval()),
    ))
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
