//! What a solution tends to, from one run or several.

use super::Start;
use crate::certify::Backed;
use crate::certify::spectrum::root_count;
use crate::equilibrium::newton;
use crate::error::{AnalysisError, Result};
use crate::evidence::steady::{SteadyState, enclose};
use crate::long_run::underflow::UNDERFLOW;
use crate::long_run::{Character, Cycle, Limit, Rest, Run, Shape};
use lagcheck_models::{Entry, Forcing, Instance, Interval, Real, Scalar};

/// Runs whose results differ by more than this share have not ended in the same place.
const AGREEMENT: f64 = 1e-2;
/// Equilibria form a continuum if a guess moved by this share leads to another that is a tenth as far.
/// Rounding blurs an isolated multiple one less than that.
const DISPLACEMENT: f64 = 0.1;
/// A rate below this balances at a size whose square underflows, so a run cannot follow it.
const FAINT: f64 = 1e-140;
/// On a continuum Newton's method leaves about the displacement; towards one equilibrium it undoes it.
const KEPT_DISPLACEMENT: std::ops::Range<f64> = 0.1..2.0;

/// A state at zero is moved by this share of its greatest size, which keeps it clear of other equilibria.
const SEED: f64 = 1e-4;

/// What a solution tends to.
#[derive(Clone, Debug)]
pub enum Ending {
    Equilibrium(SteadyState),
    /// For each state its least and greatest value on the cycle: exactly zero for one that has died out.
    Cycle {
        period: Interval,
        least: Vec<Interval>,
        greatest: Vec<Interval>,
    },
    /// Under a forcing: a constant or a cycle within these values, and why no more is known.
    Confined {
        least: Vec<Interval>,
        greatest: Vec<Interval>,
        reason: AnalysisError,
    },
    /// Shown to grow without bound: in finite time, or steadily to the end of the floats.
    Unbounded {
        state: usize,
        value: f64,
    },
    /// None of these was shown, with the reason.
    Open(AnalysisError),
}

/// Where one run ended. Its numbers are those of a rest, or a period and then the extremes.
pub(super) struct Arrival {
    kind: Kind,
    /// With the convergence still to go.
    numbers: Vec<Interval>,
    /// For each, a bound on the solver's error. The difference from a second run is far sharper.
    errors: Vec<f64>,
    /// For each, the size to which the solver's tolerance is relative.
    sizes: Vec<f64>,
    rtol: f64,
}

#[derive(Clone, Copy)]
enum Kind {
    Rest(Character),
    Cycle(Shape),
    Unbounded { state: usize, value: f64 },
}

fn open(reason: &str) -> AnalysisError {
    AnalysisError::unresolved(format!("the long run: {reason}"))
}

impl Arrival {
    pub(super) fn of(run: &Run, start: &Start, limit: &Result<Limit>) -> Result<Self> {
        let failure = match limit {
            Ok(Limit::Rest(rest)) => return Self::at_rest(run, start, rest),
            Ok(Limit::Cycle(cycle)) if is_absent_by_rounding(run, start, cycle) => {
                return Err(open("a state stays at zero, perhaps only by rounding"));
            }
            Ok(Limit::Cycle(cycle)) => return Ok(Self::on_cycle(run, cycle)),
            Ok(Limit::Unsettled) | Err(AnalysisError::Simulation(_)) if run.is_soaring() => {
                AnalysisError::Soaring
            }
            Ok(Limit::Unsettled) if run.forcing == Forcing::Other => {
                open(if run.instance().model().has_events() {
                    "the events neither all repeat for ever with a common period, nor all depend on the solution alone, or else their values read t"
                } else {
                    "the equations depend on t, and not through waves with a common period"
                })
            }
            Ok(Limit::Unsettled) => {
                open("the solution had not settled when the steps allowed ran out")
            }
            Err(error) => error.clone(),
        };
        let unbounded = run.unbounded_state();
        AnalysisError::check_work(run.instance().work(), "the simulation")?;
        let state = unbounded?.ok_or(failure)?;
        let kind = Kind::Unbounded {
            state,
            value: run.stepper.state()[state],
        };
        Ok(Self {
            kind,
            numbers: Vec::new(),
            errors: Vec::new(),
            sizes: Vec::new(),
            rtol: run.stepper.rtol,
        })
    }

    fn at_rest(run: &Run, start: &Start, rest: &Rest) -> Result<Self> {
        if rest.character == Character::Unstable && !is_exactly_confined(run, start, &rest.point) {
            return Err(open(
                "the solution stays at an unstable equilibrium, perhaps only by rounding",
            ));
        }
        // The tolerance is relative, so a state that fades by its own factor keeps its digits, and at zero has no error left.
        let size = |state: usize| match (rest.point[state].abs(), run.ever[state].magnitude()) {
            (0.0, _) => 0.0,
            (limit, most) if run.ever[state].excludes_zero() && is_factor(run, state) => {
                limit * (1.0 + libm::log(most / limit).abs())
            }
            (_, most) => most,
        };
        let sizes: Vec<f64> = (0..rest.point.len()).map(size).collect();
        let frozen = may_freeze(run, rest);
        let number = |(state, value): (usize, &f64)| {
            Interval::around(
                *value,
                if frozen[state] {
                    run.epoch[state].magnitude().max(UNDERFLOW)
                } else {
                    0.0
                },
            )
        };
        Ok(Self {
            kind: Kind::Rest(rest.character),
            numbers: rest.point.iter().enumerate().map(number).collect(),
            errors: sizes
                .iter()
                .map(|size| run.stepper.rtol * run.stepper.steps() as f64 * size)
                .collect(),
            sizes,
            rtol: run.stepper.rtol,
        })
    }

    fn on_cycle(run: &Run, cycle: &Cycle) -> Self {
        let (rtol, dimension) = (run.stepper.rtol, cycle.least.len());
        let extremes = || {
            cycle
                .least
                .iter()
                .chain(&cycle.greatest)
                .zip((0..dimension).cycle())
        };
        // The tolerance is relative to the local size, which near a change of sign is the swing.
        let size = |(extreme, state): (&Interval, usize)| match cycle.least[state]
            .hull(cycle.greatest[state])
        {
            range if range.excludes_zero() => extreme.magnitude(),
            range => range.magnitude(),
        };
        let sizes: Vec<f64> = [cycle.period.hi()]
            .into_iter()
            .chain(extremes().map(size))
            .collect();
        let memory = if cycle.conserves {
            cycle.memory.max(run.stepper.steps() as f64)
        } else {
            cycle.memory
        };
        Self {
            kind: Kind::Cycle(cycle.shape),
            numbers: [cycle.period]
                .into_iter()
                .chain(extremes().map(|(extreme, _)| *extreme))
                .collect(),
            errors: sizes.iter().map(|size| rtol * memory * size).collect(),
            sizes,
            rtol,
        }
    }

    /// The numbers, with the differences from the other runs added to their errors.
    fn widened(&self, again: Option<&Self>, variants: &[Self]) -> Vec<Interval> {
        let widen = |(index, number): (usize, &Interval)| {
            let change = |other: &Self| (other.numbers[index].mid() - number.mid()).abs();
            // Two runs can agree by chance, but not to better than the looser tolerance.
            let own = again.map_or(self.errors[index], |again| {
                change(again) + again.rtol * self.sizes[index]
            });
            *number + Interval::around(0.0, own + variants.iter().map(change).sum::<f64>())
        };
        self.numbers.iter().enumerate().map(widen).collect()
    }

    fn point(&self) -> Vec<f64> {
        self.numbers.iter().map(|number| number.mid()).collect()
    }

    fn agrees_with(&self, other: &Self, instance: &Instance) -> bool {
        let is_close = |index: usize| {
            let (own, theirs) = (self.numbers[index], other.numbers[index]);
            (own == Interval::ZERO) == (theirs == Interval::ZERO)
                && (own - theirs).mignitude() <= AGREEMENT * self.sizes[index]
        };
        match (self.kind, other.kind) {
            (Kind::Unbounded { .. }, Kind::Unbounded { .. }) => true,
            (Kind::Rest(Character::Stable), Kind::Rest(_)) => {
                newton::solve(instance, &other.point())
                    .is_some_and(|point| newton::is_same(instance, &point, &self.point()))
            }
            (Kind::Rest(_), Kind::Rest(_)) => (0..self.numbers.len()).all(is_close),
            (Kind::Cycle(own), Kind::Cycle(theirs)) => {
                (own == Shape::Swinging) == (theirs == Shape::Swinging)
                    && (0..self.numbers.len()).all(is_close)
            }
            (Kind::Rest(_) | Kind::Cycle(_) | Kind::Unbounded { .. }, _) => false,
        }
    }

    /// The ending, given a run at another tolerance and those at the ends of wide parameters.
    pub(super) fn conclude(
        &self,
        instance: &Instance,
        again: Option<&Self>,
        variants: &[Self],
    ) -> Result<Ending> {
        // A rest is one that no event can end.
        let calm = (instance.model().has_events() && matches!(self.kind, Kind::Rest(_)))
            .then(|| instance.without_events())
            .flatten();
        let instance = calm.as_ref().unwrap_or(instance);
        if !again
            .into_iter()
            .chain(variants)
            .all(|other| self.agrees_with(other, instance))
        {
            return Err(open(
                "it moves with the tolerance, or within the error of the parameters",
            ));
        }
        Ok(match self.kind {
            Kind::Unbounded { state, value } => Ending::Unbounded { state, value },
            Kind::Cycle(shape) => {
                let mut least = self.widened(again, variants);
                let period = least.remove(0);
                let greatest = least.split_off(least.len() / 2);
                match shape {
                    Shape::Swinging => Ending::Cycle {
                        period,
                        least,
                        greatest,
                    },
                    Shape::Constant => Ending::Equilibrium(simulated_limit(
                        least.iter().zip(greatest).map(|(a, b)| a.hull(b)).collect(),
                    )),
                    Shape::Unclear => Ending::Confined {
                        least,
                        greatest,
                        reason: open(
                            "the solution repeats with its forcing, but whether and how often it swings is too fine to see",
                        ),
                    },
                }
            }
            Kind::Rest(Character::Stable) => Ending::Equilibrium(enclose(instance, &self.point())?),
            Kind::Rest(
                character @ (Character::Neutral | Character::Unstable | Character::Unknown),
            ) => Ending::Equilibrium(degenerate_limit(
                instance,
                character,
                self.point(),
                self.widened(again, variants),
            )?),
        })
    }
}

/// Whether a state's present value is a factor of its equation.
fn is_factor(run: &Run, state: usize) -> bool {
    let slot = |(read, delay): (usize, f64)| {
        if read == state && delay == 0.0 {
            Interval::ZERO
        } else {
            run.ever[read]
        }
    };
    let slots: Vec<Interval> = run.instance().slot_delays().map(slot).collect();
    run.instance().field_at_any_time(&run.parameters, &slots)[state].is_zero()
}

/// For each state, whether it was taken to have fallen to zero although it may stop short of that, since
/// equilibria continue in its direction. So do the susceptibles of an epidemic that has run its course.
fn may_freeze(run: &Run, rest: &Rest) -> Vec<bool> {
    let has_fallen = |state: &usize| {
        rest.character != Character::Stable && rest.point[*state] == 0.0 && !run.is_unmoved(*state)
    };
    let mut frozen = vec![false; rest.point.len()];
    for state in (0..rest.point.len()).filter(has_fallen) {
        let mut guess = rest.point.clone();
        guess[state] = SEED * run.ever[state].magnitude();
        let other = equilibrium_at(run.instance(), &guess)
            .filter(|other| KEPT_DISPLACEMENT.contains(&(other[state] / guess[state])));
        for (index, value) in other.into_iter().flatten().enumerate() {
            frozen[index] |= has_fallen(&index) && value.abs() > SEED * guess[state];
        }
    }
    frozen
}

/// A limit that need not be isolated. On a continuum it has the error of the run.
fn degenerate_limit(
    instance: &Instance,
    character: Character,
    point: Vec<f64>,
    by_run: Vec<Interval>,
) -> Result<SteadyState> {
    if character != Character::Unstable {
        refuse_false_rest(instance, &point, &by_run)?;
    }
    let is_origin = point.iter().all(|value| *value == 0.0);
    let mut ranges = by_run;
    if !is_origin && !lies_on_continuum(instance, &point) {
        let isolated = enclose(instance, &point)?;
        if character != Character::Neutral {
            return Ok(isolated);
        }
        ranges
            .iter_mut()
            .zip(isolated.enclosure.value())
            .for_each(|(range, other)| *range = range.hull(other.interval()));
    }
    Ok(SteadyState {
        point,
        ..simulated_limit(ranges)
    })
}

fn simulated_limit(ranges: Vec<Interval>) -> SteadyState {
    SteadyState {
        point: ranges.iter().map(|range| range.mid()).collect(),
        enclosure: Backed::Estimated(
            ranges.into_iter().map(Real::from).collect(),
            "it rests on a simulation".into(),
        ),
    }
}

/// A run also comes to rest where its rates underflow, or are too slow beside the others to be seen.
fn refuse_false_rest(instance: &Instance, point: &[f64], ranges: &[Interval]) -> Result<()> {
    let jet = instance.jet_in(&instance.enclosed_values(), ranges);
    let is_faint = |rate: &Interval| !rate.is_zero() && rate.magnitude() < FAINT;
    let exact: Vec<Real> = point.iter().map(|value| (*value).into()).collect();
    let is_repelled = || {
        point.iter().all(|value| *value == 0.0)
            && root_count(instance, &exact).is_ok_and(|count| count.value().unstable > 0)
    };
    let at_zero =
        |(entry, _): &(&Entry, &Interval)| point[instance.model().slots()[entry.slot].state] == 0.0;
    let growth = instance
        .model()
        .entries()
        .iter()
        .zip(&jet.partials)
        .filter(at_zero)
        .map(|(_, partial)| partial);
    if jet.field.iter().chain(growth).any(is_faint) || is_repelled() {
        return Err(open(
            "the solution comes to rest, but perhaps only because its rates are too small for floats",
        ));
    }
    Ok(())
}

/// A guess if it is an equilibrium, since Newton's method would take a small state for zero, or else where that leads.
fn equilibrium_at(instance: &Instance, guess: &[f64]) -> Option<Vec<f64>> {
    newton::is_within_rounding(instance, guess)
        .then(|| guess.to_vec())
        .or_else(|| newton::solve(instance, guess))
}

fn lies_on_continuum(instance: &Instance, point: &[f64]) -> bool {
    (0..point.len())
        .filter(|state| point[*state] != 0.0)
        .any(|state| {
            let mut guess = point.to_vec();
            guess[state] *= 1.0 + DISPLACEMENT;
            let moved = equilibrium_at(instance, &guess)
                .map(|other| (other[state] / point[state] - 1.0).abs());
            moved.is_some_and(|share| KEPT_DISPLACEMENT.contains(&(share / DISPLACEMENT)))
        })
}

/// Whether the states that never moved in the run would not in exact arithmetic either.
fn is_exactly_confined(run: &Run, start: &Start, point: &[f64]) -> bool {
    let instance = run.instance();
    let value = |state: usize| {
        if run.is_unmoved(state) {
            start.initial(instance, state)
        } else {
            Interval::around(point[state], f64::EPSILON * point[state].abs()).into()
        }
    };
    let values: Vec<Real> = (0..point.len()).map(value).collect();
    let field = instance.field_in(&instance.exact_values(), &values);
    (0..point.len()).all(|state| !run.is_unmoved(state) || field[state].is_zero())
}

/// Whether a state that was zero all along, and so was not disturbed, may not be so in exact arithmetic.
fn is_absent_by_rounding(run: &Run, start: &Start, cycle: &Cycle) -> bool {
    let (instance, ranges) = (run.instance(), cycle.ranges());
    let is_absent = |state: usize| run.ever[state] == Interval::ZERO;
    if !(0..ranges.len()).any(is_absent) {
        return false;
    }
    let slot = |(state, _): (usize, f64)| {
        if is_absent(state) {
            start.initial(instance, state)
        } else {
            ranges[state].into()
        }
    };
    let slots: Vec<Real> = instance.slot_delays().map(slot).collect();
    let field = instance.field_at_any_time(&instance.exact_values(), &slots);
    (0..ranges.len())
        .any(|state| is_absent(state) && !(slots[state].is_zero() && field[state].is_zero()))
}
