//! A branch of equilibria, proved slab by slab: over each short range of the parameter there is exactly
//! one equilibrium in a box, and neighbouring slabs share theirs.

use super::axis::OnAxis;
use super::equilibrium::{is_constant, prove_over, sharpest};
use super::krawczyk::Zero;
use super::{Proof, Proved, spectrum};
use crate::characteristic::Terms;
use crate::equilibrium::newton;
use crate::{Branch, QuasiPolynomial};
use lagcheck_models::{Domain, Instance, Interval, Jet, Real, Scalar, Work};
use std::cell::Cell;

/// A walk lengthens its step by this after a success, and halves it after a failure.
const GROWTH: f64 = 1.4;
/// A walk gives up where its step falls below this share of the range: at a singular point or a root.
const LEAST_SHARE: f64 = 1e-9;
const NEWTON_STEPS: usize = 30;
/// What a slab costs beside its evaluations, for each parameter that is rounded anew.
const PARAMETER_COST: u64 = 1_500;

const LOST: &str = "the equilibrium could not be proved to stay on one branch";

/// The equilibrium and its linearisation while the parameter ranges over an interval.
pub(super) struct Slab {
    pub(super) range: Interval,
    pub(super) parameters: Vec<Interval>,
    pub(super) equilibrium: Zero,
    pub(super) jet: Jet<Interval>,
}

/// An equilibrium that the parameter does not move, since it enters only the delays.
struct Fixed {
    function: QuasiPolynomial<Interval>,
    /// 1 if zero is a root, as under a conservation law.
    zeros: usize,
}

pub(crate) struct Track<'a> {
    pub(super) branch: &'a Branch,
    /// The model at the value where the branch was chosen, on the meter that the proofs may use.
    pub(super) instance: Instance,
    /// The equilibrium that was chosen there.
    origin: &'a [Real],
    fixed: Option<Fixed>,
    /// Whether that is an equilibrium at every value, so that its branch needs no following.
    pub(crate) is_constant: bool,
    /// Whether a slab was passed because it lies outside the domain.
    pub(super) has_left_domain: Cell<bool>,
}

impl<'a> Track<'a> {
    /// The work that the proofs about one range may take. Ordinary ones need a hundredth of it.
    pub(crate) const WORK: u64 = 2 * Work::SECOND;

    pub(crate) fn new(branch: &'a Branch, instance: &Instance, origin: &'a [Real]) -> Self {
        let model = instance.model();
        let fixed = branch.is_fixed().then(|| {
            let Proved(function) = spectrum::in_responses(instance, origin).ok()?;
            let at_zero = function.evaluate(
                &Real::integer(0),
                &vec![Real::integer(1); model.delay_terms().len()],
            );
            Some(Fixed {
                zeros: usize::from(at_zero.is_zero()),
                function: function.map(Real::interval),
            })
        });
        let fixed = fixed.flatten();
        Self {
            branch,
            instance: instance.clone(),
            origin,
            is_constant: fixed.is_some()
                || (branch.seems_constant()
                    && is_constant(instance, origin, branch.variation.parameter)),
            fixed,
            has_left_domain: Cell::default(),
        }
    }

    pub(super) fn parameter(&self) -> usize {
        self.branch.variation.parameter
    }

    /// `None` if the enclosure leaves it open.
    pub(super) fn is_in_domain(&self, state: &[Interval]) -> Option<bool> {
        if self.instance.model().domain() == Domain::Real
            || state.iter().all(|range| range.lo() >= 0.0)
        {
            Some(true)
        } else {
            state.iter().any(|range| range.hi() < 0.0).then_some(false)
        }
    }

    /// Whether a point of the branch is in the range and the domain, if that is certain.
    pub(crate) fn is_placed(&self, value: Interval, state: &[Interval]) -> Option<bool> {
        let variation = self.branch.variation;
        if !value.intersection(variation.outer()).is_defined() {
            return Some(false);
        }
        self.is_in_domain(state)
            .filter(|is_inside| !is_inside || value.is_within(variation.inner()))
    }

    /// The slab of the equilibrium that Newton's method reaches from `guess`.
    pub(super) fn slab(&self, range: Interval, guess: &[f64]) -> Proof<Slab> {
        let (instance, parameter) = (&self.instance, self.parameter());
        crate::AnalysisError::check_work(instance.work(), "the proof")?;
        instance
            .work()
            .spend(PARAMETER_COST * instance.values().len() as u64);
        let (parameters, equilibrium) = if self.is_constant {
            let state: Vec<Interval> = self.origin.iter().map(Real::interval).collect();
            (
                instance.enclosed_values_over(parameter, range),
                Zero {
                    enclosure: state.clone(),
                    unique_in: state,
                },
            )
        } else {
            let there = instance
                .with_value(parameter, range.mid())
                .or_else(|_| instance.with_value(parameter, range.hi()));
            let state = there
                .ok()
                .and_then(|there| newton::solve_within(&there, guess, NEWTON_STEPS))
                .ok_or(LOST)?;
            prove_over(instance, parameter, range, &state)?
        };
        let jet = instance.jet_in(&parameters, &equilibrium.enclosure);
        if !jet
            .partials
            .iter()
            .chain(&jet.field)
            .chain(jet.lengths())
            .all(|value| value.is_defined())
        {
            return Err(spectrum::NO_PARTIAL.into());
        }
        Ok(Slab {
            range,
            parameters,
            equilibrium,
            jet,
        })
    }

    /// Whether the equilibrium is constant, and its Jacobian moves and may be singular in a range.
    pub(super) fn is_singular_constant(&self, range: Interval) -> bool {
        let state: Vec<f64> = self.origin.iter().map(Real::to_f64).collect();
        self.is_constant
            && self.fixed.is_none()
            && prove_over(&self.instance, self.parameter(), range, &state).is_err()
    }

    /// The slab of the equilibrium that the scan has at a value.
    pub(super) fn slab_on_branch(&self, range: Interval) -> Proof<Slab> {
        let [first, last] = self.branch.extent();
        self.slab(
            range,
            &self
                .branch
                .guess(range.mid().clamp(first, last))
                .ok_or(LOST)?
                .1,
        )
    }

    pub(super) fn terms(&self, slab: &Slab) -> Proof<Terms<Interval>> {
        Ok(match &self.fixed {
            Some(fixed) => Terms::new(&fixed.function, &slab.jet),
            None => Terms::new(
                &QuasiPolynomial::in_responses(&self.instance, &slab.jet.partials)?,
                &slab.jet,
            ),
        })
    }

    pub(super) fn on_axis(&self, slab: &Slab) -> Proof<OnAxis> {
        Ok(OnAxis::new(
            self.terms(slab)?,
            self.fixed.as_ref().map_or(0, |fixed| fixed.zeros),
        ))
    }

    /// Follows the equilibrium of `joint`, a slab at one value, to `target` through slabs that pass a test.
    /// Gives the last joint reached, as an error if that is short of the target.
    pub(super) fn walk(
        &self,
        mut joint: Slab,
        target: f64,
        mut passes: impl FnMut(&Slab) -> bool,
    ) -> Result<Slab, Box<Slab>> {
        let least = LEAST_SHARE * self.branch.variation.span();
        let mut step = (target - joint.range.mid()).abs();
        while joint.range != Interval::point(target) {
            let (at, guess) = (
                joint.range.mid(),
                joint
                    .equilibrium
                    .enclosure
                    .iter()
                    .map(|range| range.mid())
                    .collect::<Vec<_>>(),
            );
            let end = Interval::point(if step >= (target - at).abs() {
                target
            } else {
                at + step.copysign(target - at)
            });
            let slab = self
                .slab(joint.range.hull(end), &guess)
                .ok()
                .filter(|slab| slab.holds(&joint) && passes(slab));
            match slab.and_then(|slab| self.slab(end, &guess).ok().filter(|next| slab.holds(next)))
            {
                Some(next) if next.range != joint.range => (joint, step) = (next, GROWTH * step),
                _ if step > least && self.instance.work().stop().is_none() => step *= 0.5,
                _ => return Err(Box::new(joint)),
            }
        }
        Ok(joint)
    }

    /// The slab at a value, on the branch of the equilibrium that was chosen.
    pub(super) fn reach(&self, value: f64) -> Proof<Slab> {
        let origin: Vec<Interval> = self.origin.iter().map(Real::interval).collect();
        let guess: Vec<f64> = origin.iter().map(|range| range.mid()).collect();
        if self.is_constant {
            return self.slab(Interval::point(value), &guess);
        }
        let own = self.instance.enclosed_values()[self.parameter()];
        let mut start = self.slab(own, &guess)?;
        // The slab's own box of uniqueness may be narrower than the enclosure that it has to hold.
        let radii: Vec<f64> = origin
            .iter()
            .zip(&start.equilibrium.unique_in)
            .map(|(a, b)| 2.0 * a.hull(*b).width())
            .collect();
        let wide = super::equilibrium::prove(&self.instance, &start.parameters, &guess, &radii)?;
        if !super::krawczyk::is_within(&origin, &wide.unique_in)
            || !wide.is_same(&start.equilibrium)
        {
            return Err(LOST.into());
        }
        start.equilibrium.unique_in = wide.unique_in;
        Ok(self.walk(start, value, |_| true).map_err(|_| LOST)?)
    }

    /// Whether a slab lies on the branch of the equilibrium that was chosen.
    pub(super) fn link(&self, slab: &Slab) -> Proof<()> {
        self.reach(slab.range.mid()).and_then(|joint| {
            slab.equilibrium
                .is_same(&joint.equilibrium)
                .then_some(())
                .ok_or_else(|| LOST.into())
        })
    }

    /// The equilibrium at a value. `there` is the model at that value.
    pub(crate) fn state_at(&self, there: &Instance, value: f64) -> Proof<Proved<Vec<Real>>> {
        let slab = self.reach(value)?;
        Ok(Proved(if self.is_constant {
            self.origin.to_vec()
        } else {
            sharpest(there, &slab.equilibrium)
        }))
    }
}

impl Slab {
    /// Whether it has the equilibrium of a slab inside its range.
    pub(super) fn holds(&self, inner: &Self) -> bool {
        inner.range.is_within(self.range) && self.equilibrium.is_same(&inner.equilibrium)
    }
}
