//! Whether a trajectory has come to rest at an equilibrium.

use super::Run;
use super::basin::Basin;
use super::underflow::{NEGLIGIBLE, SUNK, UNDERFLOW};
use crate::equilibrium::newton;
use crate::error::{AnalysisError, Result};
use lagcheck_models::Interval;

/// A state that swings by more than this share of its size is not near a limit other than zero.
const NEAR: f64 = 0.2;
/// A state that an epoch shrinks by this factor may tend to zero, if only as a small power of time.
const FALLING: f64 = 0.97;
/// A state below this share of its greatest size may tend to zero however little it moves.
const FADED: f64 = 1e-6;
/// Without a basin, a state must have covered all but this share of its way to the limit.
const STALLED: f64 = 1e-12;
/// Or lie within this relative distance, which rounding leaves.
const ROUNDING: f64 = 64.0 * f64::EPSILON;
/// The way to zero is tried in steps of this factor. A state that has underflowed starts again from `RESEEDED`.
const DESCENT: f64 = 1e-10;
const RESEEDED: f64 = 1e-100;
/// So close to zero, the terms that vanish with the states change a rate by less than this share.
const SAME_RATE: f64 = 1e-6;
/// Newton's method needs few from a guess that is near.
const NEWTON_ITERATIONS: usize = 12;

/// What the linearisation says of an equilibrium.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Character {
    Stable,
    /// Roots on the axis, as on a continuum of equilibria, and none to the right of it.
    Neutral,
    Unstable,
    /// There is no linearisation, or its roots could not be counted.
    Unknown,
}

/// An equilibrium that a trajectory has come near.
#[derive(Clone)]
pub(crate) struct Rest {
    pub(crate) point: Vec<f64>,
    pub(crate) character: Character,
    basin: Option<Basin>,
}

impl Rest {
    fn at(run: &Run, point: Vec<f64>) -> Result<Self> {
        let found = Basin::around(run.instance(), &point);
        AnalysisError::check_work(run.instance().work(), "the long run")?;
        let (character, basin) = found.map_or((Character::Unknown, None), |(count, basin)| {
            match count.is_stable() {
                Some(true) => (Character::Stable, basin),
                Some(false) => (Character::Unstable, None),
                None => (Character::Neutral, None),
            }
        });
        Ok(Self {
            point,
            character,
            basin,
        })
    }

    /// A box that a run which has settled here never leaves again.
    pub(crate) fn confinement(&self, run: &Run) -> Option<Vec<Interval>> {
        self.within_basin(run).or_else(|| {
            let deviations = run.deviations(&self.point);
            let around = |(centre, radius): (&f64, f64)| Interval::around(*centre, 2.0 * radius);
            self.has_stalled(run, |_| true)
                .then(|| self.point.iter().zip(deviations).map(around).collect())
        })
    }

    fn within_basin(&self, run: &Run) -> Option<Vec<Interval>> {
        let basin = self.basin.as_ref()?;
        basin.confine(
            run.instance(),
            &run.parameters,
            &run.deviations(&self.point),
            run.settings.loop_gain,
        )
    }

    /// Whether the whole epoch lay at the equilibrium as nearly as a run can tell, with nothing to drive
    /// it off again. `is_small` judges the states that are still falling towards zero.
    fn has_stalled(&self, run: &Run, is_small: impl Fn(usize) -> bool) -> bool {
        let deviations = run.deviations(&self.point);
        let has_arrived = |state: usize| match self.point[state].abs() {
            0.0 if run.is_unmoved(state) => deviations[state] == 0.0,
            0.0 if deviations[state] < SUNK => self.stays_down(run, state),
            0.0 => run.has_fallen(state, 1.0) && is_small(state),
            size => {
                deviations[state] <= STALLED * size.min(run.ever[state].width()) + ROUNDING * size
            }
        };
        let states = || 0..self.point.len();
        // Only a trajectory that never left an invariant face can settle at a saddle.
        (self.character != Character::Unstable || states().any(|state| run.is_unmoved(state)))
            && states().all(has_arrived)
            && !self.may_stop_short(run)
    }

    /// Whether a state that is falling to zero may not get there: it only overshoots, or meets another
    /// equilibrium first, as `x' = x (1 - 2 x^0.01)` does at 1e-30. Its rate per head is then positive somewhere
    /// on the straight way to zero. Without a linearisation, any rise may go on below the range of floats.
    fn may_stop_short(&self, run: &Run) -> bool {
        let (instance, now) = (run.instance(), run.stepper.state());
        let falling: Vec<usize> = (0..now.len())
            .filter(|state| self.point[*state] == 0.0 && !run.is_unmoved(*state))
            .collect();
        let on_the_way = |share: f64| {
            let mut point: Vec<Interval> =
                self.point.iter().copied().map(Interval::point).collect();
            for state in &falling {
                point[*state] = Interval::point(
                    share
                        * if now[*state].abs() < SUNK {
                            RESEEDED
                        } else {
                            now[*state]
                        },
                );
            }
            point
        };
        let rates = |share: f64| {
            let point = on_the_way(share);
            let field = instance.field_in(&run.parameters, &point);
            falling
                .iter()
                .map(|state| field[*state] / point[*state])
                .collect::<Vec<_>>()
        };
        // One that others feed may seem to grow while it follows them down.
        let is_fed = |state: usize| {
            let mut point = on_the_way(1.0);
            point[state] = Interval::ZERO;
            instance.field_in(&run.parameters, &point)[state].excludes_zero()
        };
        let present = rates(1.0);
        let turns_up = |(index, rate): (usize, Interval)| {
            let has_risen =
                rate.lo() > present[index].hi() + SAME_RATE * present[index].magnitude();
            if rate.lo() > 0.0 {
                has_risen || !is_fed(falling[index])
            } else {
                has_risen && self.character == Character::Unknown
            }
        };
        let shares = std::iter::successors(Some(DESCENT), |share| Some(share * DESCENT));
        shares
            .take_while(|share| *share > SUNK)
            .any(|share| rates(share).into_iter().enumerate().any(turns_up))
    }

    /// Whether a state that may have underflowed would stay at zero if it had not.
    fn stays_down(&self, run: &Run, state: usize) -> bool {
        match self.character {
            Character::Stable | Character::Neutral => true,
            Character::Unstable => false,
            Character::Unknown => {
                let mut seeded = run.stepper.state().to_vec();
                seeded[state] = UNDERFLOW;
                run.instance().field(&seeded)[state] <= 0.0
            }
        }
    }
}

#[derive(Default)]
pub(super) struct RestSearch {
    /// The equilibria met so far, since counting roots is costly.
    known: Vec<Rest>,
    /// One that the last epoch was still creeping towards, and all but at. Another might yet lie in
    /// between, so it counts only if the run ends so.
    pub(super) approached: Option<Rest>,
}

impl RestSearch {
    /// The equilibrium at which the run has settled, judging by its last epoch.
    pub(super) fn examine(&mut self, run: &Run) -> Result<Option<Rest>> {
        self.approached = None;
        let size = |state: usize| run.epoch[state].magnitude();
        let has_faded = |state: usize| size(state) <= FADED * run.ever[state].magnitude();
        let is_still = |state: usize| run.epoch[state].width() <= NEAR * size(state);
        let may_vanish = |state: usize| {
            size(state) < SUNK
                || run.has_fallen(state, FALLING) && (!is_still(state) || has_faded(state))
        };
        let now = run.stepper.state();
        let states = || 0..now.len();
        if !states().all(|state| is_still(state) || may_vanish(state)) {
            return Ok(None);
        }
        let is_near = |point: &[f64]| {
            let deviations = run.deviations(point);
            states().all(|state| match point[state].abs() {
                0.0 => size(state) < SUNK || run.has_fallen(state, 1.0),
                limit => deviations[state] <= NEAR * limit,
            })
        };
        let cleared: Vec<f64> = states()
            .map(|state| if may_vanish(state) { 0.0 } else { now[state] })
            .collect();
        // On a continuum Newton's method may slide along it, or take a small state for zero, so a guess is
        // first taken as it is.
        let has_stopped = states()
            .all(|state| may_vanish(state) || run.epoch[state].width() <= STALLED * size(state));
        let guesses = [
            (has_stopped, &cleared[..], 0),
            (true, &cleared[..], NEWTON_ITERATIONS),
            (cleared != now, now, NEWTON_ITERATIONS),
        ];
        let mut examined = None;
        for (_, guess, iterations) in guesses.into_iter().filter(|(is_useful, ..)| *is_useful) {
            let point = match iterations {
                0 => newton::is_within_rounding(run.instance(), guess).then(|| guess.to_vec()),
                _ => newton::solve_within(run.instance(), guess, iterations),
            };
            let Some(point) = point.filter(|point| is_near(point)) else {
                continue;
            };
            let index = self.index_of(run, point)?;
            if examined.replace(index) == Some(index) {
                continue;
            }
            let rest = &self.known[index];
            if rest.within_basin(run).is_some()
                || rest.has_stalled(run, |state| run.is_below(state, NEGLIGIBLE))
            {
                return Ok(Some(rest.clone()));
            } else if rest.has_stalled(run, |state| run.is_below(state, STALLED)) {
                self.approached = Some(rest.clone());
            }
        }
        Ok(None)
    }

    fn index_of(&mut self, run: &Run, point: Vec<f64>) -> Result<usize> {
        let is_same = |rest: &Rest| {
            let mut pairs = rest.point.iter().zip(&point);
            pairs.all(|(known, found)| (known - found).abs() <= STALLED * known.abs())
        };
        if let Some(index) = self.known.iter().position(is_same) {
            self.known[index].point = point;
            return Ok(index);
        }
        self.known.push(Rest::at(run, point)?);
        Ok(self.known.len() - 1)
    }
}
