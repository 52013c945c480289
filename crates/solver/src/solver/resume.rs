//! What happens between two steps: switches, events, and the breakpoints that they leave.

use super::Solver;
use crate::collocation::Failure;
use crate::error::Error;
use crate::system::Interruption;

/// More changes than this at one time set each other off without end.
const MOST_CHANGES: usize = 100_000;
/// The history is explored this many times as far back as it has been read.
const EXPLORATION: f64 = 2.0;

impl Solver<'_> {
    /// Lets all happen that is due at the time reached. Otherwise that waits for the next step.
    pub(super) fn resume(&mut self) -> Result<(), Error> {
        if !self.slope_may_jump {
            return Ok(());
        }
        let (slope, mut state) = (self.slope.clone(), self.state.clone());
        for _ in 0..MOST_CHANGES {
            let is_finite = self
                .collocation
                .slope(self.time, &self.state, &mut self.slope);
            if self.explore_history() {
                continue;
            } else if self.crossings.is_misplaced(&self.collocation, self.clock()) {
                self.cross()?;
            } else if self.collocation.field.system.react(
                self.time,
                &mut self.state,
                &mut self.jump_errors,
            )? {
                let has_jumped = state != self.state;
                self.collocation.delays.has_jumps |= has_jumped;
                self.declare_kink(f64::from(!has_jumped));
                state.clone_from(&self.state);
            } else if is_finite && self.state.iter().all(|value| value.is_finite()) {
                self.mark_jump_from(&slope);
                self.slope_may_jump = false;
                return Ok(());
            } else {
                return Err(self.failure(Some(Failure::NonFinite)));
            }
        }
        Err(Error::Accumulating { time: self.time })
    }

    /// A neutral term repeats a jump of the slope for as long as it can be measured.
    fn mark_jump_from(&mut self, before: &[f64]) {
        let (step, tolerance) = (self.controller.proposal, &self.collocation.tolerance);
        let mut states = before.iter().zip(&self.slope).zip(&self.state);
        if states.any(|((before, after), value)| {
            step * (after - before).abs() > tolerance.at_size(value.abs().max(step * after.abs()))
        }) {
            self.collocation.tracks.mark(self.time, 1.0);
        }
    }

    /// Makes the delays repeat that a derivative of this order may jump now.
    pub(super) fn declare_kink(&mut self, order: f64) {
        self.breakpoints
            .propagate(&[Interruption::Kink(self.time)], self.time);
        self.collocation.tracks.mark(self.time, order);
        (self.slope_may_jump, self.finest) = (true, 0.0);
    }

    pub(super) fn cross(&mut self) -> Result<(), Error> {
        match self.crossings.cross(&mut self.collocation, self.time)? {
            Some(true) => self.declare_kink(1.0),
            Some(false) => self.slope_may_jump = true,
            None => {}
        }
        Ok(())
    }

    /// If a track has gone further into the history than is known, looks there. Says whether that found anything.
    pub(super) fn explore_history(&mut self) -> bool {
        let (tracks, known) = (&mut self.collocation.tracks, self.explored);
        if -tracks.earliest() <= known || tracks.earliest().is_infinite() {
            return false;
        }
        self.explored = -EXPLORATION * tracks.earliest();
        let mut found = self.collocation.delays.history.interruptions(self.explored);
        found.retain(|interruption| interruption.time() <= -known);
        tracks.mark_history(&found);
        // A time in the history has the rounding of its delay.
        self.time_unit = found
            .first()
            .map_or(self.time_unit, |first| self.time_unit.max(-first.time()));
        self.slope_may_jump |= !found.is_empty();
        !found.is_empty()
    }
}
