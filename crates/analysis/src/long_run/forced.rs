//! What a solution is that repeats with the period of its forcing, or a multiple: a cycle, perhaps of a
//! shorter period, or a constant.

use super::Run;
use super::cycle::{Cycle, LEAST_SWING, Shape};
use super::section::scale;
use super::trace::within_step;
use crate::certify::equilibrium::simplest;
use crate::error::{AnalysisError, Result};
use lagcheck_models::{Interval, Real, Scalar};

/// Where in each step of a period the solution is recorded. Steps crowd wherever anything happens.
const SHARES: [f64; 2] = [0.43, 1.0];
/// Two values are the same if they are within this many tolerances of repetition.
const SAME: f64 = 30.0;
/// The relative error of a time that is a sum of periods.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// Two delays are the same within this share of the time, whose rounding they have.
const SAME_AGE: f64 = 1e-12;

/// The cycle with its shape and its shortest period. `None` if its transient may still hide those.
pub(super) fn identify(run: &mut Run, cycle: Cycle) -> Result<Option<Cycle>> {
    let ranges = cycle.ranges();
    let tolerance = |state: usize| run.settings.repeat * ranges[state].magnitude();
    let swings = |state: usize| {
        cycle.greatest[state].lo() - cycle.least[state].hi() > LEAST_SWING * tolerance(state)
    };
    let (shape, repeats) = if (0..ranges.len()).any(swings) {
        let repeats = Period::record(run, cycle.period.mid(), &ranges)?.repeats(run)?;
        repeats.map_or((Shape::Unclear, 1), |repeats| (Shape::Swinging, repeats))
    } else if (0..ranges.len()).any(|state| ranges[state].width() > SAME * tolerance(state)) {
        return Ok(None);
    } else if holds_a_constant(run, &ranges) {
        (Shape::Constant, 1)
    } else {
        (Shape::Unclear, 1)
    };
    let period = cycle.period / Interval::point(repeats as f64);
    Ok(Some(Cycle {
        period,
        shape,
        ..cycle
    }))
}

/// Whether a constant within the ranges solves the equations exactly at all times. With a swing too small
/// to see, none would.
fn holds_a_constant(run: &Run, ranges: &[Interval]) -> bool {
    let instance = run.instance();
    let within = |range: &Interval| simplest(*range * Interval::around(1.0, run.settings.repeat));
    let Some(point) = ranges.iter().map(within).collect::<Option<Vec<Real>>>() else {
        return false;
    };
    let slots: Vec<Real> = instance
        .slot_delays()
        .map(|(state, _)| point[state].clone())
        .collect();
    let field = instance.field_at_any_time(&instance.exact_values(), &slots);
    let mut jumps = instance
        .values_after_events(&instance.exact_values(), &slots)
        .into_iter();
    field.iter().all(Real::is_zero)
        && jumps.all(|(state, value)| (value - point[state].clone()).is_zero())
}

/// One period of a solution.
struct Period<'r> {
    length: f64,
    ranges: &'r [Interval],
    /// Each time with its slots, in order.
    moments: Vec<(f64, Vec<f64>)>,
}

impl<'r> Period<'r> {
    fn record(run: &mut Run, length: f64, ranges: &'r [Interval]) -> Result<Self> {
        let (end, mut moments) = (run.stepper.time() + length, Vec::new());
        while run.stepper.time() < end {
            run.stepper.step()?;
            run.observe()?;
            for time in SHARES.map(|share| within_step(&run.stepper.solver, share)) {
                moments.push((time, run.stepper.slots_at(time)?));
            }
        }
        Ok(Self {
            length,
            ranges,
            moments,
        })
    }

    /// How often the solution repeats within it. `None` if it seems to, but its equations do not quite.
    fn repeats(&self, run: &mut Run) -> Result<Option<usize>> {
        // Each repetition takes a step at least.
        for count in (2..=self.moments.len() / SHARES.len()).rev() {
            AnalysisError::check_work(run.instance().work(), "the long run")?;
            let shift = self.length / count as f64;
            if self.equations_repeat(run, shift, SAME * run.settings.repeat)
                && self.solution_repeats(run, shift)?
            {
                let is_exact =
                    !run.instance().model().has_events() && self.equations_repeat(run, shift, 0.0);
                return Ok(is_exact.then_some(count));
            }
        }
        Ok(Some(1))
    }

    /// Whether the equations may be the same after a shift, at every value of the solution within `blur`.
    fn equations_repeat(&self, run: &Run, shift: f64, blur: f64) -> bool {
        let instance = run.instance();
        self.moments.iter().all(|(time, slots)| {
            let has_moved = |(slot, (_, delay)): (usize, (usize, f64))| {
                let age = |time: f64| instance.typical_age(slot, time, slots);
                delay.is_infinite() && (age(time + shift) - age(*time)).abs() > SAME_AGE * time
            };
            if instance.slot_delays().enumerate().any(has_moved) {
                return false;
            }
            let enclose = |(value, (state, _)): (&f64, (usize, f64))| match self.ranges[state] {
                Interval::ZERO => Interval::ZERO,
                range => Interval::around(*value, blur * scale(range, *value)),
            };
            let slots: Vec<Interval> = slots
                .iter()
                .zip(instance.slot_delays())
                .map(enclose)
                .collect();
            let [now, later] = [*time, time + shift].map(|time| {
                instance.field_at_slots(
                    &run.parameters,
                    Interval::around(time, ROUNDING * time),
                    &slots,
                )
            });
            // Only enclosures that are apart tell, so an undefined one does not.
            !now.into_iter()
                .zip(later)
                .any(|(a, b)| (a - b).excludes_zero())
        })
    }

    fn solution_repeats(&self, run: &mut Run, shift: f64) -> Result<bool> {
        let periods = libm::ceil((run.stepper.time() - self.moments[0].0) / self.length);
        let mut state = run.stepper.state().to_vec();
        for (time, slots) in &self.moments {
            let later = time + periods * self.length + shift;
            while run.stepper.time() < later {
                run.stepper.step()?;
                run.observe()?;
            }
            run.stepper.solver.evaluate(later, &mut state)?;
            let differs = |((now, then), range): ((&f64, &f64), &Interval)| {
                *range != Interval::ZERO
                    && (now - then).abs()
                        > SAME * run.settings.repeat * scale(*range, now.abs().max(then.abs()))
            };
            if state.iter().zip(slots).zip(self.ranges).any(differs) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
