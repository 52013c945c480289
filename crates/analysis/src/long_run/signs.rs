//! Watching states for a change of sign.

use super::Stepper;
use super::underflow::{SUNK, UNDERFLOW};
use crate::error::Result;
use lagcheck_models::Interval;

/// The error within a step is below this many tolerances, and so is all that the solver rounds up to zero.
const LOCAL_ERROR: f64 = 100.0;
/// These locate a change of sign to a billionth of a step.
const BISECTIONS: usize = 30;

/// A state that turned negative by more than the local error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dip {
    pub(crate) state: usize,
    pub(crate) time: f64,
    /// Its least value in the step that showed it, and in all steps since.
    pub(crate) first: f64,
    pub(crate) lowest: f64,
}

#[derive(Default)]
pub(crate) struct Signs {
    /// The states that are watched, each with whether it has been positive.
    watched: Vec<(usize, bool)>,
    /// The state at the end of the step before.
    before: Vec<f64>,
    /// The first dip.
    pub(crate) dip: Option<Dip>,
    /// Whether a state came within the local error of zero, so that its sign is in doubt.
    pub(crate) has_grazed: bool,
}

impl Signs {
    pub(crate) fn new(states: impl Iterator<Item = usize>, initial: &[f64]) -> Self {
        let watched: Vec<(usize, bool)> =
            states.map(|state| (state, initial[state] > 0.0)).collect();
        let negative = watched.iter().find(|(state, _)| initial[*state] < 0.0);
        let dip = negative.map(|&(state, _)| Dip {
            state,
            time: 0.0,
            first: initial[state],
            lowest: initial[state],
        });
        Self {
            watched,
            before: initial.to_vec(),
            dip,
            has_grazed: false,
        }
    }

    pub(super) fn watch(&mut self, stepper: &Stepper, parameters: &[Interval]) -> Result<()> {
        if self.watched.is_empty() || stepper.doubt().is_some() {
            return Ok(());
        }
        let bounds = stepper.bounds()?;
        if let Some(dip) = &mut self.dip {
            if bounds[dip.state].lo() < dip.lowest {
                dip.lowest = dip.lowest.min(stepper.extreme(dip.state, -1.0).1);
            }
            return Ok(());
        }
        for (state, was_positive) in &mut self.watched {
            let size = bounds[*state].magnitude();
            if size > SUNK && bounds[*state].lo() <= 0.0 {
                let (when, least) = stepper.extreme(*state, -1.0);
                let error = LOCAL_ERROR * stepper.rtol * size + UNDERFLOW;
                self.has_grazed |= least < 0.0 || *was_positive && least <= error;
                let (start, before) = (stepper.solver.previous_time(), self.before[*state]);
                let has_jumped = stepper.instance.model().has_events()
                    && before >= 0.0
                    && stepper.solver.value_at(start, *state)?
                        < -error - LOCAL_ERROR * stepper.rtol * before;
                if least < -error
                    && let Some(time) = if has_jumped {
                        Some(start)
                    } else {
                        crossing(stepper, parameters, *state, when, least)?
                    }
                    && self.dip.is_none_or(|dip| time < dip.time)
                {
                    self.dip = Some(Dip {
                        state: *state,
                        time,
                        first: least,
                        lowest: least,
                    });
                }
            }
            *was_positive |= stepper.state()[*state] > 0.0;
            self.before[*state] = stepper.state()[*state];
        }
        Ok(())
    }
}

/// When a state passed zero on its way to `least` at `when`, if its equation surely drives it there. One
/// whose terms cancel to within their errors does not.
fn crossing(
    stepper: &Stepper,
    parameters: &[Interval],
    state: usize,
    when: f64,
    least: f64,
) -> Result<Option<f64>> {
    let (instance, solver) = (stepper.instance, &stepper.solver);
    let mut sample = solver.state().to_vec();
    let moments = [0.0, 0.5 * least].map(|level| {
        crate::bisect(solver.previous_time(), when, BISECTIONS, |time| {
            solver.evaluate(time, &mut sample).is_ok() && sample[state] >= level
        })
    });
    for time in moments {
        let blur = |value: f64| Interval::around(value, LOCAL_ERROR * stepper.rtol * value.abs());
        let mut slots: Vec<Interval> = stepper.slots_at(time)?.into_iter().map(blur).collect();
        slots[state] = Interval::ZERO;
        if instance.field_at_slots(parameters, Interval::point(time), &slots)[state].hi() < 0.0 {
            return Ok(Some(moments[0]));
        }
    }
    Ok(None)
}
