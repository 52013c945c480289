//! Errors that the solution itself magnifies, as in chaos: two runs at nearly one tolerance then part.

use super::Doubt;
use crate::linear::advance;
use crate::long_run::Stepper;
use lagcheck_models::{Instance, Work};
use lagcheck_solver::Options;

/// Runs part early if at all, so they are compared only for so long.
const BUDGET: u64 = Work::SECOND / 16;
/// The second tolerance, as a multiple of the first: enough to give other steps.
const LOOSER: f64 = 2.7;
/// They have parted if they differ by this share of a state's greatest size, which ordinary errors do not reach,
/// in so many steps in a row, which a jump at a slightly other time does not.
const PARTED: f64 = 1e-2;
const PARTED_PER_TOLERANCE: f64 = 1e4;
const STEPS: u32 = 6;
/// A state that stays below this is as good as zero, whatever its rounding.
const LEAST_DROWNED: f64 = 1e-6;

/// Whether the solution from the model's own history loses all its digits within a span.
pub fn parting(instance: &Instance, options: &Options, span: f64) -> Option<Doubt> {
    let instance = &instance.metered(&instance.work().part(BUDGET));
    let start = |options: &Options| {
        Stepper::with_options(instance, instance.solver_history().ok()?, options).ok()
    };
    let (mut own, mut twin) = (
        start(options)?,
        start(&options.with_rtol(LOOSER * options.rtol))?,
    );
    let (mut greatest, mut streak) = (vec![0.0_f64; own.state().len()], 0);
    let share = PARTED.max(PARTED_PER_TOLERANCE * options.rtol);
    let mut rounding = vec![0.0; greatest.len()];
    while own.time() < span {
        own.step_towards(span).ok()?;
        rounding = advance(&rounding, 1.0, &own.solver.rounding());
        let time = own.time().midpoint(own.solver.previous_time());
        twin.pass(time, span).ok()?;
        let mut parted = None;
        for (state, greatest) in greatest.iter_mut().enumerate() {
            let [value, other] =
                [&own, &twin].map(|run| run.solver.value_at(time, state).unwrap_or(f64::NAN));
            *greatest = greatest.max(value.abs());
            let noise = PARTED_PER_TOLERANCE * (options.atol + own.solver.noise()[state]);
            parted =
                parted.or(((value - other).abs() > share * *greatest + noise).then_some(state));
        }
        streak = if parted.is_some() { streak + 1 } else { 0 };
        if let Some(state) = parted.filter(|_| streak >= STEPS) {
            return Some(Doubt::Parted {
                time: instance.start().to_f64() + time,
                state: instance.model().states()[state].to_string(),
            });
        }
    }
    // Both runs round alike.
    let is_drowned = |state: &usize| {
        rounding[*state].is_finite()
            && rounding[*state]
                > share
                    * greatest[*state]
                        .max(own.state()[*state].abs())
                        .max(LEAST_DROWNED)
    };
    (0..greatest.len())
        .find(is_drowned)
        .map(|state| Doubt::Drowned {
            state: instance.model().states()[state].to_string(),
        })
}
