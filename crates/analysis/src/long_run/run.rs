//! A trajectory, followed epoch by epoch.

use super::cycle::{Cycle, CycleSearch};
use super::growth::Growth;
use super::rest::{Rest, RestSearch};
use super::section::Section;
use super::signs::Signs;
use super::trace::{SAMPLES, within_step};
use super::underflow::{RECOVERED, Regrowth, would_return};
use super::{Stepper, Underflow};
use crate::Effort;
use crate::error::{AnalysisError, Result};
use crate::linear::max_norm;
use lagcheck_models::{Forcing, Instance, Interval};
use lagcheck_solver::History;

/// Steps grow without bound on a drift or an algebraic decay. This ends such a run.
const LATEST_TIME: f64 = 1e100;
/// Each epoch ends this many times later than it began, and a delay more.
const EPOCH_GROWTH: f64 = 1.5;
/// Fewer steps than this say little about the range of a state.
const FEWEST_STEPS: u64 = 4;
/// A second run at this share of the tolerance has so much less error that the difference is that of the first.
const SHARPENING: f64 = 0.1;

/// Under a forcing that is not periodic nothing settles, so a run only looks for a blow-up or a change of sign.
const APERIODIC_STEPS: u64 = 20_000;

/// No ordinary transient grows by this factor.
const SOARING: f64 = 1e6;
const NEAR_PEAK: f64 = 2.0;

/// How closely and for how long a trajectory is followed.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) rtol: f64,
    pub(super) max_steps: u64,
    /// The relative distance within which returns repeat, well above the solver's error.
    pub(super) repeat: f64,
    /// How much of a deviation from an equilibrium the nonlinear terms may feed back.
    pub(super) loop_gain: f64,
    /// Whether a cycle must be seen to attract. A guess for collocation need not.
    pub(crate) tests_attraction: bool,
}

impl Settings {
    const QUICK: Self = Self {
        rtol: 1e-6,
        max_steps: 4_500,
        repeat: 1e-4,
        loop_gain: 0.25,
        tests_attraction: true,
    };
    const STANDARD: Self = Self {
        rtol: 1e-8,
        max_steps: 200_000,
        repeat: 1e-5,
        loop_gain: 0.05,
        ..Self::QUICK
    };
    const THOROUGH: Self = Self {
        rtol: 1e-11,
        max_steps: 600_000,
        repeat: 1e-8,
        ..Self::STANDARD
    };

    /// For a guess at a cycle that is approached slowly.
    pub(crate) const LOOSE: Self = Self {
        max_steps: 20_000,
        repeat: 3e-3,
        ..Self::QUICK
    };

    pub(crate) fn of(effort: Effort) -> Self {
        match effort {
            Effort::Quick => Self::QUICK,
            Effort::Standard => Self::STANDARD,
            Effort::Thorough => Self::THOROUGH,
        }
    }

    pub(crate) fn sharpened(self) -> Self {
        Self {
            rtol: SHARPENING * self.rtol,
            ..self
        }
    }
}

/// What a trajectory was seen to tend to.
pub(crate) enum Limit {
    Rest(Rest),
    Cycle(Cycle),
    Unsettled,
}

pub(crate) struct Run<'a> {
    pub(crate) stepper: Stepper<'a>,
    pub(super) settings: Settings,
    pub(crate) forcing: Forcing,
    /// Enclosures of the parameters.
    pub(crate) parameters: Vec<Interval>,
    /// The range of each state over the whole run, the last epoch and the one before.
    pub(crate) ever: Vec<Interval>,
    pub(crate) epoch: Vec<Interval>,
    pub(super) previous: Vec<Interval>,
    pub(super) underflow: Underflow,
    regrowth: Regrowth,
    first_size: f64,
    pub(super) section: Option<Section>,
    pub(crate) signs: Signs,
    growth: Growth,
    sample: Vec<f64>,
}

impl<'a> Run<'a> {
    pub(crate) fn new(
        instance: &'a Instance,
        history: History<'a>,
        settings: Settings,
    ) -> Result<Self> {
        AnalysisError::refuse(instance.model().unsteady_kind(), "long runs")?;
        let stepper = Stepper::new(instance, instance.system(), history, settings.rtol)?;
        let sample = stepper.state().to_vec();
        let start: Vec<Interval> = sample.iter().copied().map(Interval::point).collect();
        Ok(Self {
            stepper,
            settings,
            forcing: instance.forcing(),
            parameters: instance.enclosed_values(),
            ever: start.clone(),
            epoch: start.clone(),
            previous: start,
            underflow: Underflow::new(&sample),
            regrowth: Regrowth::new(sample.len()),
            first_size: max_norm(&sample),
            section: None,
            signs: Signs::default(),
            growth: Growth::default(),
            sample,
        })
    }

    pub(crate) fn instance(&self) -> &'a Instance {
        self.stepper.instance
    }

    pub(crate) fn is_over(&self) -> bool {
        let most = if self.forcing == Forcing::Other {
            APERIODIC_STEPS
        } else {
            u64::MAX
        };
        self.stepper.steps() >= self.settings.max_steps.min(most)
            || self.stepper.time() >= LATEST_TIME
    }

    /// Goes on until the trajectory has settled, or the steps allowed are taken.
    pub(crate) fn settle(&mut self) -> Result<Limit> {
        let limit = self.find_limit();
        let may_escape = self.is_soaring() || limit.as_ref().is_err_and(AnalysisError::is_blow_up);
        self.stepper.require_trust(may_escape).and(limit)
    }

    fn find_limit(&mut self) -> Result<Limit> {
        let (mut rests, mut cycles) = (RestSearch::default(), CycleSearch::new(self.settings));
        while !self.is_over() {
            let start = self.stepper.time();
            let is_whole = self.advance()?;
            if !is_whole && self.stepper.time() - start < self.shortest_epoch() {
                break;
            }
            if start < self.instance().onset() {
                continue;
            } else if matches!(self.forcing, Forcing::None | Forcing::Triggered)
                && let Some(rest) = rests
                    .examine(self)?
                    .filter(|rest| self.is_undisturbed(rest))
            {
                return Ok(Limit::Rest(rest));
            } else if self.forcing != Forcing::Other
                && let Some(cycle) = cycles.examine(self)?
            {
                return Ok(Limit::Cycle(cycle));
            }
        }
        Ok(rests
            .approached
            .filter(|rest| self.is_undisturbed(rest))
            .map_or(Limit::Unsettled, Limit::Rest))
    }

    /// Whether no event can end a rest.
    fn is_undisturbed(&self, rest: &Rest) -> bool {
        self.forcing == Forcing::None
            || rest
                .confinement(self)
                .is_some_and(|region| !self.instance().may_trigger(&self.parameters, &region))
    }

    pub(super) fn forcing_period(&self) -> Option<f64> {
        match self.forcing {
            Forcing::Periodic(period) => Some(period),
            Forcing::None | Forcing::Triggered | Forcing::Other => None,
        }
    }

    fn shortest_epoch(&self) -> f64 {
        self.stepper.solver.max_delay() + self.forcing_period().unwrap_or(0.0)
    }

    /// Runs one more epoch, and tells whether it was whole when the run ended.
    pub(crate) fn advance(&mut self) -> Result<bool> {
        let end = EPOCH_GROWTH * self.stepper.time();
        let enough = self.stepper.steps() + FEWEST_STEPS;
        self.previous.clone_from(&self.epoch);
        for (range, value) in self.epoch.iter_mut().zip(self.stepper.state()) {
            *range = Interval::point(*value);
        }
        while self.stepper.steps() < enough || self.stepper.time() < end + self.shortest_epoch() {
            if self.is_over() {
                return Ok(false);
            }
            self.stepper.step()?;
            self.observe()?;
        }
        Ok(true)
    }

    /// Takes note of the last step.
    pub(super) fn observe(&mut self) -> Result<()> {
        let solver = &self.stepper.solver;
        self.underflow.watch(&self.stepper)?;
        self.regrowth.watch(&self.stepper, &self.underflow)?;
        self.growth.watch(solver);
        for share in SAMPLES {
            let time = within_step(solver, share);
            solver.evaluate(time, &mut self.sample)?;
            for (range, value) in self.epoch.iter_mut().zip(&self.sample) {
                *range = Interval::new(range.lo().min(*value), range.hi().max(*value));
            }
            if let Some(section) = &mut self.section {
                section.observe(solver, time, &self.sample)?;
            }
        }
        for (ever, range) in self.ever.iter_mut().zip(&self.epoch) {
            *ever = ever.hull(*range);
        }
        self.signs.watch(&self.stepper, &self.parameters)
    }

    /// A state that grows without bound, in a run that went no further. It must not owe that to the
    /// absence of states or coefficients that have underflowed.
    pub(crate) fn unbounded_state(&self) -> Result<Option<usize>> {
        let Some(state) = self
            .growth
            .unbounded_state(&self.stepper, self.forcing)
            .filter(|_| self.stepper.doubt().is_none() && !self.instance().has_underflowed_term())
        else {
            return Ok(None);
        };
        let (mut seeded, lost): (_, Vec<usize>) = (
            self.stepper.state().to_vec(),
            self.underflow.lost(self.stepper.state()).collect(),
        );
        lost.iter().for_each(|lost| seeded[*lost] = RECOVERED);
        let field = self.instance().field(&seeded);
        if lost
            .iter()
            .all(|lost| field[*lost] <= 0.0 && self.forcing == Forcing::None)
        {
            Ok(Some(state))
        } else {
            Err(would_return())
        }
    }

    /// Whether a state is near its greatest size so far, and that is far above where the run began.
    pub(crate) fn is_soaring(&self) -> bool {
        let size = max_norm(self.stepper.state());
        size > SOARING * self.first_size.max(1.0)
            && self
                .ever
                .iter()
                .all(|range| range.magnitude() <= NEAR_PEAK * size)
    }

    /// Whether a state has kept its first value throughout.
    pub(crate) fn is_unmoved(&self, state: usize) -> bool {
        self.ever[state].width() == 0.0
    }

    /// Whether a state was smaller in the last epoch than `factor` times its size in the one before.
    pub(super) fn has_fallen(&self, state: usize, factor: f64) -> bool {
        self.epoch[state].magnitude() < factor * self.previous[state].magnitude()
    }

    /// Whether a state was below a level in the last epoch, both as it is and as a share of its greatest
    /// size, so that neither small units nor a huge history make it so.
    pub(super) fn is_below(&self, state: usize, level: f64) -> bool {
        self.epoch[state].magnitude() <= level * self.ever[state].magnitude().min(1.0)
    }

    /// How far from a point each state went in the last epoch.
    pub(super) fn deviations(&self, point: &[f64]) -> Vec<f64> {
        let pairs = self.epoch.iter().zip(point);
        pairs
            .map(|(range, value)| (range.hi() - value).max(value - range.lo()))
            .collect()
    }

    /// The error of a state along a direction in which nothing damps it: that of every step, added up.
    pub(crate) fn accumulated_error(&self, state: usize) -> f64 {
        self.settings.rtol * self.stepper.steps() as f64 * self.ever[state].magnitude()
    }
}
