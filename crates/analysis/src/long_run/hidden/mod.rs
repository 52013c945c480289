//! Errors that a simulation makes alike at every tolerance, so that two runs agree on a wrong answer.
//!
//! In each, the equations magnify a deviation that the run has lost. The watchers add up that growth.

mod balance;
mod boundary;
mod modes;
mod still;
mod twin;

pub(super) use modes::Vigilance;
pub(super) use still::exactly_still;
pub use twin::parting;

use crate::Linearisation;
use crate::error::Result;
use crate::format::significant;
use balance::Balance;
use boundary::Boundaries;
use lagcheck_models::{Instance, Jet};
use lagcheck_solver::Solver;
use modes::Modes;
use num_complex::Complex64;

/// A run is not trusted once a relative error may have reached this.
const INTOLERABLE: f64 = 1e-4;
/// Any run magnifies its errors somewhat, however loose its tolerance: by this factor, say.
const ORDINARY_GROWTH: f64 = 1e3;

/// A mode that would grow by fewer e-folds than this over the whole run so far does no harm.
const HARMLESS: f64 = 0.1;
/// A rate below this share of the fastest is rounding, as at the zero root of a conservation law.
const FAINT_RATE: f64 = 1e-10;

/// Why a simulation cannot be trusted from some time on.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Doubt {
    #[error(
        "from about t = {} the solution is unstable, with a growth rate of {}, and the solver's long steps hide that", significant(*time, 3), significant(*rate, 2)
    )]
    DampedMode { time: f64, rate: f64 },
    #[error(
        "before t = {}, {state} came so near {} that the difference lost its digits, and it has grown since; write the model in that difference", significant(*time, 3), significant(*level, 3)
    )]
    LostDistance {
        time: f64,
        state: String,
        level: f64,
    },
    #[error("from about t = {} {state} depends on the tolerance, as the equations magnify small errors", significant(*time, 3))]
    Parted { time: f64, state: String },
    #[error("the rounding of the equation of {state} adds up to a notable part of it")]
    Drowned { state: String },
    #[error("at about t = {} the solution is within its error of a threshold, and may be on either side", significant(*time, 3))]
    OnThreshold { time: f64 },
}

/// The last step of a run.
struct Step<'s> {
    instance: &'s Instance,
    solver: &'s Solver<'s>,
    /// For each state, whether it has kept its first value, as on an equilibrium or a face that it never leaves.
    is_unmoved: &'s [bool],
}

impl Step<'_> {
    fn length(&self) -> f64 {
        self.solver.time() - self.solver.previous_time()
    }

    /// The slots, and the equations with their derivatives, at a share of the step.
    fn jet(&self, share: f64) -> Result<(Vec<f64>, Jet<f64>)> {
        let time = super::trace::within_step(self.solver, share);
        let slots = super::stepper::slots_at(self.instance, self.solver, time)?;
        let jet = self.instance.jet_at_time(time, &slots);
        Ok((slots, jet))
    }

    /// The rightmost root among some states, if it grows notably and is found with `most` work.
    fn growing_root(
        &self,
        jet: &Jet<f64>,
        is_free: impl Fn(usize) -> bool,
        most: u64,
    ) -> Option<Complex64> {
        jet.partials
            .iter()
            .chain(jet.lengths())
            .all(|value| value.is_finite())
            .then_some(())?;
        let root = self.instance.within(most, |instance| {
            let linear = Linearisation::among(instance, jet, is_free);
            linear.root_beyond((HARMLESS / self.solver.time()).max(FAINT_RATE * linear.scale))
        });
        root.ok().flatten().filter(|root| root.re > 0.0)
    }
}

pub(super) struct HiddenError {
    rtol: f64,
    /// The state before the last step.
    before: Vec<f64>,
    pub(super) is_unmoved: Vec<bool>,
    boundaries: Boundaries,
    balance: Option<Balance>,
    modes: Modes,
    /// The greatest relative error that these faults may have caused.
    pub(super) size: f64,
    pub(super) doubt: Option<Doubt>,
}

impl HiddenError {
    /// `may_stay` says which states are right to keep their first value.
    pub(super) fn new(state: &[f64], may_stay: Vec<bool>, rtol: f64, vigilance: Vigilance) -> Self {
        Self {
            rtol: rtol.max(boundary::ROUNDING),
            before: state.to_vec(),
            is_unmoved: may_stay,
            boundaries: Boundaries::new(state.len()),
            balance: vigilance.sees_balances.then(|| Balance::new(state.len())),
            modes: Modes::new(vigilance),
            size: 0.0,
            doubt: None,
        }
    }

    /// Takes note of the last step, which cost `work`.
    pub(super) fn watch(&mut self, instance: &Instance, solver: &Solver, work: u64) -> Result<()> {
        if self.doubt.is_some() {
            return Ok(());
        }
        for ((is_unmoved, before), now) in self
            .is_unmoved
            .iter_mut()
            .zip(&self.before)
            .zip(solver.state())
        {
            *is_unmoved &= before == now;
        }
        let step = Step {
            instance,
            solver,
            is_unmoved: &self.is_unmoved,
        };
        let start = || instance.start().to_f64();
        let lost = self.boundaries.watch(&step, &self.before, self.rtol)?;
        let unbalanced = self
            .balance
            .as_mut()
            .map(|balance| balance.watch(&step, self.rtol, work, self.modes.vigilance.most))
            .transpose()?
            .flatten();
        let damped = self.modes.watch(&step, work)?;
        if let Some(time) = solver.unsure_since() {
            self.doubt = Some(Doubt::OnThreshold {
                time: start() + time,
            });
        } else if let Some(lost) = lost.or(unbalanced.filter(|_| damped.is_none()))
            && self.is_intolerable(lost.noise, lost.growth)
        {
            let state = instance.model().states()[lost.state].to_string();
            self.doubt = Some(Doubt::LostDistance {
                time: start() + solver.time(),
                state,
                level: lost.level,
            });
        } else if let Some(mode) = damped
            && self.is_intolerable(self.rtol, mode.growth)
        {
            self.doubt = Some(Doubt::DampedMode {
                time: start() + mode.since,
                rate: mode.rate,
            });
        }
        self.before.copy_from_slice(solver.state());
        Ok(())
    }

    /// Counts a relative error that has grown by so many e-folds.
    fn is_intolerable(&mut self, noise: f64, growth: f64) -> bool {
        let factor = libm::expm1(growth);
        self.size = self.size.max(noise * factor);
        factor > ORDINARY_GROWTH && noise * factor > INTOLERABLE
    }
}
