//! A Hopf point, the sign of its crossing speed, and the absence of earlier crossings.

use super::axis::OnAxis;
use super::equilibrium::{self, is_within};
use super::krawczyk::{Zero, prove_zero, solve_linear};
use super::{Proof, total_delay};
use crate::complex_interval::ComplexInterval;
use crate::equilibrium::newton::steady_jacobian;
use crate::{Branch, Crossing, QuasiPolynomial};
use lagcheck_models::{Instance, Interval, Jet};

/// Enclosures of a Hopf point. The root is proved simple and its crossing transversal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HopfEnclosure {
    pub value: Interval,
    pub omega: Interval,
    pub state: Vec<Interval>,
    /// `Re dλ/dp`, which excludes zero.
    pub speed: Interval,
}

/// The equilibrium and its linearisation while the parameter ranges over an interval.
struct Slab<'a> {
    instance: &'a Instance,
    parameters: Vec<Interval>,
    equilibrium: Zero,
    jet: Jet<Interval>,
}

impl<'a> Slab<'a> {
    fn new(branch: &'a Branch, range: Interval) -> Proof<Self> {
        let instance = &branch.points[0].instance;
        let [first, last] = branch.extent();
        let (_, state) = branch
            .unrestricted_at(range.mid().clamp(first, last))
            .ok_or("the equilibrium could not be followed")?;
        let parameters = instance.enclosed_values_over(branch.variation.parameter, range);
        let equilibrium = equilibrium::prove(instance.model(), &parameters, &state)?;
        let jet = instance.model().jet(&parameters, &equilibrium.enclosure);
        Ok(Self {
            instance,
            parameters,
            equilibrium,
            jet,
        })
    }

    fn on_axis(&self) -> Proof<OnAxis> {
        Ok(OnAxis::new(
            &QuasiPolynomial::new(self.instance.model(), &self.jet.partials)?,
            &self.jet.delays,
        ))
    }

    /// The derivatives of the characteristic function at `i omega`: by λ, and by the parameter with
    /// the equilibrium following it.
    fn derivatives(&self, parameter: usize, omega: Interval) -> Option<[ComplexInterval; 2]> {
        let (model, state) = (self.instance.model(), &self.equilibrium.enclosure);
        let rates = self.instance.parameter_rates(&self.parameters, parameter);
        let drift = model
            .jet_rate(
                &self.parameters,
                state,
                &rates,
                &vec![Interval::ZERO; state.len()],
            )
            .field;
        let tangent = solve_linear(&steady_jacobian(model, &self.jet.partials), &drift)?;
        let moving = model.jet_rate(&self.parameters, state, &rates, &tangent);
        let [function, rate] =
            QuasiPolynomial::with_rate(model, &self.jet.partials, &moving.partials).ok()?;
        let on_axis = OnAxis::new(&function, &self.jet.delays);
        let by_delays = on_axis.sum(omega, |index, _, polynomial| {
            let stretch = total_delay(&function.terms()[index].lags, &moving.delays);
            ComplexInterval::polynomial_on_axis(polynomial, omega)
                .times_i()
                .scale(-(omega * stretch))
        });
        Some([
            on_axis.slope(omega),
            OnAxis::new(&rate, &self.jet.delays).value(omega) + by_delays,
        ])
    }
}

/// Krawczyk's test on the real and imaginary parts of the characteristic function, in ω and the
/// parameter.
fn prove(branch: &Branch, crossing: &Crossing, radii: [f64; 2]) -> Proof<Zero> {
    let centre = Slab::new(branch, Interval::point(crossing.value))?;
    let residual = centre.on_axis()?.value(Interval::point(crossing.omega));
    let jacobian = |unknowns: &[Interval]| {
        let slab = Slab::new(branch, unknowns[1])
            .ok()
            .filter(|slab| is_same_branch(&centre, slab))?;
        let [by_lambda, by_parameter] =
            slab.derivatives(branch.variation.parameter, unknowns[0])?;
        let by_omega = by_lambda.times_i();
        Some(vec![
            by_omega.re,
            by_parameter.re,
            by_omega.im,
            by_parameter.im,
        ])
    };
    let zero = prove_zero(
        &[crossing.omega, crossing.value],
        &radii,
        &[residual.re, residual.im],
        jacobian,
    );
    Ok(zero.ok_or("the crossing could not be proved simple and transversal")?)
}

/// Whether two slabs hold the same equilibrium at the parameter values that they share.
fn is_same_branch(a: &Slab, b: &Slab) -> bool {
    let (a, b) = (&a.equilibrium, &b.equilibrium);
    is_within(&a.enclosure, &b.unique_in) || is_within(&b.enclosure, &a.unique_in)
}

/// Proves that a Hopf point lies near a computed crossing of the branch.
pub fn enclose_hopf(branch: &Branch, crossing: &Crossing) -> Proof<HopfEnclosure> {
    let zero = prove(branch, crossing, [0.0; 2])?;
    let (omega, value) = (zero.enclosure[0], zero.enclosure[1]);
    let slab = Slab::new(branch, value)?;
    let derivatives = slab.derivatives(branch.variation.parameter, omega);
    let speed = derivatives.map(|[by_lambda, by_parameter]| -by_parameter.divide(by_lambda).re);
    let speed = speed
        .filter(|speed| speed.excludes_zero() && omega.lo() > 0.0)
        .ok_or("the sign of the crossing speed could not be proved")?;
    Ok(HopfEnclosure {
        value,
        omega,
        state: slab.equilibrium.enclosure,
        speed,
    })
}

/// Proves that from the start of the range up to the last of `crossings`, which are in increasing
/// order, no root is on the imaginary axis except at those Hopf points.
pub fn prove_no_earlier_crossing(branch: &Branch, crossings: &[&Crossing]) -> Proof<()> {
    const FAILURE: &str = "an earlier crossing could not be ruled out";
    // One ulp earlier covers a start that is not a float, such as 1/10.
    let start = branch.variation.from;
    let mut at = if start == 0.0 {
        start
    } else {
        start.next_down()
    };
    if branch.extent()[0] > start {
        return Err("the equilibrium does not exist over the whole range".into());
    }
    let mut budget: usize = 400_000;
    for crossing in crossings {
        // A generous box of uniqueness hides the crossing from the pieces that come close to it.
        let sizes = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7]
            .map(|share| [share * crossing.omega, share * crossing.value.abs()]);
        let zero = sizes
            .iter()
            .find_map(|radii| prove(branch, crossing, *radii).ok())
            .ok_or(FAILURE)?;
        let (frequencies, values, end) =
            (zero.unique_in[0], zero.unique_in[1], zero.unique_in[1].hi());
        if zero.enclosure[1].lo() <= at
            || enclose_hopf(branch, crossing).is_ok_and(|hopf| !hopf.value.is_within(values))
        {
            return Err(FAILURE.into());
        }
        let mut step = (end - at) / 4.0;
        while at < end {
            let range = Interval::new(
                at,
                (at + step).min(if at < values.lo() { values.lo() } else { end }),
            );
            let allowance = budget.min(4_000);
            let mut left = allowance;
            let is_clear = Slab::new(branch, range).is_ok_and(|slab| {
                let joins = |end: f64| {
                    Slab::new(branch, Interval::point(end))
                        .is_ok_and(|joint| is_same_branch(&joint, &slab))
                };
                let Ok((on_axis, top)) = slab
                    .on_axis()
                    .and_then(|on_axis| on_axis.radius().map(|top| (on_axis, top)))
                else {
                    return false;
                };
                let gap = if range.is_within(values) {
                    [frequencies.lo(), frequencies.hi()]
                } else {
                    [top, top]
                };
                on_axis.cover(0.0, gap[0], &mut left, |_| {})
                    && on_axis.cover(gap[1], top, &mut left, |_| {})
                    && joins(range.lo())
                    && joins(range.hi())
            });
            budget = budget
                .checked_sub(allowance - left + 50)
                .filter(|_| range.width() > 0.0)
                .ok_or(FAILURE)?;
            if is_clear {
                (at, step) = (range.hi(), 1.4 * step)
            } else {
                step = 0.5 * range.width()
            }
        }
    }
    Ok(())
}
