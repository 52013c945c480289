//! A Hopf point, and the sign of its crossing speed.

use super::krawczyk::{Zero, is_within, prove_zero, solve_linear};
use super::track::{Slab, Track};
use super::{Backed, Proof, Proved};
use crate::characteristic::{Terms, total_delay};
use crate::complex_interval::ComplexInterval;
use crate::equilibrium::newton::steady_jacobian;
use crate::{Branch, Crossing, QuasiPolynomial};
use lagcheck_models::Interval;

/// Enclosures of a Hopf point. The root is proved simple and its crossing transversal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HopfEnclosure {
    pub value: Interval,
    pub omega: Interval,
    pub state: Vec<Interval>,
    /// `Re dλ/dp`, which excludes zero.
    pub speed: Interval,
    /// `Im dλ/dp`.
    #[doc(hidden)]
    pub drift: Interval,
}

/// A box of frequencies and parameter values with exactly one Hopf point of one branch.
pub(super) struct HopfBox {
    pub(super) zero: Zero,
    /// Over the values of the box.
    pub(super) slab: Slab,
}

impl HopfBox {
    /// Whether a smaller box has the same Hopf point.
    pub(super) fn holds(&self, inner: &Self) -> bool {
        self.slab.holds(&inner.slab) && is_within(&inner.zero.enclosure, &self.zero.unique_in)
    }
}

impl Track<'_> {
    /// The derivatives of the characteristic function at `i omega`: by λ, and by the parameter with
    /// the equilibrium following it.
    fn derivatives(&self, slab: &Slab, omega: Interval) -> Option<[ComplexInterval; 2]> {
        let (instance, model, state) = (
            &self.instance,
            self.instance.model(),
            &slab.equilibrium.enclosure,
        );
        let rates = instance.parameter_rates(&slab.parameters, self.parameter());
        let drift = instance
            .jet_rate_in(
                &slab.parameters,
                state,
                &rates,
                &vec![Interval::ZERO; state.len()],
            )
            .field;
        let tangent = solve_linear(&steady_jacobian(model, &slab.jet.partials), &drift)?;
        let moving = instance.jet_rate_in(&slab.parameters, state, &rates, &tangent);
        moving
            .partials
            .iter()
            .chain(moving.lengths())
            .all(|rate| rate.is_defined())
            .then_some(())?;
        let [function, rate] = QuasiPolynomial::with_rate(
            model,
            &slab.jet.partials,
            &moving.partials,
            instance.work(),
        )
        .ok()?;
        let terms = Terms::new(&function, &slab.jet);
        let by_delays = terms.sum_on_axis(omega, |index, polynomial| {
            let stretch = total_delay(&function.terms()[index].lags, &moving.delays);
            ComplexInterval::polynomial_on_axis(polynomial, omega)
                .times_i()
                .scale(-(omega * stretch))
        });
        let lambda = ComplexInterval {
            re: Interval::ZERO,
            im: omega,
        };
        let by_kernels = terms.through_kernels(omega, |kernel, mean| {
            mean.rate(lambda, moving.spreads[kernel.delay])
        });
        Some([
            terms.slope().on_axis(omega)
                + terms.through_kernels(omega, |kernel, mean| mean.slope(kernel.spread)),
            Terms::new(&rate, &slab.jet).on_axis(omega) + by_delays + by_kernels,
        ])
    }

    /// Krawczyk's test on the real and imaginary parts of the characteristic function, in ω and the
    /// parameter. The box reaches at least `radii` from the crossing.
    pub(super) fn hopf_box(&self, crossing: &Crossing, radii: [f64; 2]) -> Proof<HopfBox> {
        let centre = self.slab(Interval::point(crossing.value), &crossing.state)?;
        let residual = self
            .terms(&centre)?
            .on_axis(Interval::point(crossing.omega));
        let slab_over = |values: Interval| {
            self.slab(values, &crossing.state)
                .ok()
                .filter(|slab| slab.holds(&centre))
        };
        let jacobian = |unknowns: &[Interval]| {
            let [by_lambda, by_parameter] =
                self.derivatives(&slab_over(unknowns[1])?, unknowns[0])?;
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
            &vec![residual.re, residual.im].into(),
            jacobian,
        );
        let proved = zero
            .filter(|zero| zero.unique_in[0].lo() > 0.0)
            .and_then(|zero| {
                Some(HopfBox {
                    slab: slab_over(zero.unique_in[1])?,
                    zero,
                })
            });
        Ok(proved.ok_or("the crossing could not be proved simple and transversal")?)
    }

    fn enclose(&self, HopfBox { zero, slab }: &HopfBox) -> Proof<HopfEnclosure> {
        let (omega, value) = (zero.enclosure[0], zero.enclosure[1]);
        let velocity = self
            .derivatives(slab, omega)
            .map(|[by_lambda, by_parameter]| {
                (ComplexInterval::ZERO - by_parameter).divide(by_lambda)
            });
        let velocity = velocity
            .filter(|velocity| velocity.re.excludes_zero())
            .ok_or("the sign of the crossing speed could not be proved")?;
        Ok(HopfEnclosure {
            value,
            omega,
            state: slab.equilibrium.enclosure.clone(),
            speed: velocity.re,
            drift: velocity.im,
        })
    }

    /// The Hopf point near a computed crossing. It is proved if it is also shown to lie on the chosen branch.
    pub(crate) fn hopf(&self, crossing: &Crossing) -> Proof<Backed<HopfEnclosure>> {
        let proved = self.hopf_box(crossing, [0.0; 2])?;
        let enclosure = self.enclose(&proved)?;
        Ok(match self.link(&proved.slab) {
            Ok(()) => Backed::Proved(Proved(enclosure)),
            Err(why) => Backed::Estimated(enclosure, why),
        })
    }
}

/// Proves that a Hopf point lies near a computed crossing of the branch.
pub fn enclose_hopf(branch: &Branch, crossing: &Crossing) -> Proof<HopfEnclosure> {
    let (instance, origin) = branch.enclosed_origin()?;
    match Track::new(branch, instance, &origin).hopf(crossing)? {
        Backed::Proved(proved) => Ok(proved.into_value()),
        Backed::Estimated(_, why) | Backed::Presumed(_, why) => Err(why),
    }
}
