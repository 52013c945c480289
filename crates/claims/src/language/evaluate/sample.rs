//! The values of a statement's variables, and the one history that they describe.

use crate::engine::Start;
use crate::language::program::{Program, Reading};
use crate::outcome::{Answer, Obstacle, Refusal};
use lagcheck_models::{Function, Interval, Name, Real, Scalar};
use std::cell::RefCell;

#[derive(Debug, Default)]
pub(crate) struct Sample {
    values: Vec<(Name, Real)>,
    /// The moments that have been read: the state, how long ago, and the value.
    moments: RefCell<Vec<(usize, Real, Real)>>,
    /// The readings that fell on the moment of another, and so took its value.
    aliases: RefCell<Vec<(Name, Real)>>,
}

impl Sample {
    /// Of two values for one name the later counts.
    pub(crate) fn new(values: Vec<(Name, Real)>) -> Self {
        Self {
            values,
            ..Self::default()
        }
    }

    /// The same with further values.
    pub(crate) fn with(&self, more: impl Iterator<Item = (Name, Real)>) -> Self {
        Self::new(more.chain(self.values.iter().cloned()).collect())
    }

    pub(super) fn get(&self, name: &Name) -> Answer<&Real> {
        let found = self.values.iter().rfind(|(other, _)| other == name);
        found
            .map(|(_, value)| value)
            .ok_or_else(|| Obstacle::Refused(Refusal::NoValue(name.clone())))
    }

    pub(crate) fn aliases(&self) -> Vec<(Name, Real)> {
        self.aliases.borrow().clone()
    }

    /// A state has one value at one time, however the lag is written.
    pub(super) fn read(&self, reading: &Reading, lag: &Real) -> Answer<Real> {
        let mut moments = self.moments.borrow_mut();
        for (_, other, value) in moments.iter().filter(|(state, ..)| *state == reading.state) {
            if lag.compare(other).ok_or(Obstacle::TooClose)?.is_eq() {
                self.aliases
                    .borrow_mut()
                    .push((reading.name.clone(), value.clone()));
                return Ok(value.clone());
            }
        }
        let value = self.get(&reading.name)?;
        moments.push((reading.state, lag.clone(), value.clone()));
        Ok(value.clone())
    }

    /// The history that a simulation starts from.
    pub(crate) fn start(&self, program: &Program) -> Start {
        let wave = |names: &[Name; 3]| {
            let [level, swing, rate] = names
                .each_ref()
                .map(|name| self.get(name).ok().map(Real::to_f64));
            Some([level?, swing?, rate?])
        };
        let waves: Option<_> = program
            .histories
            .iter()
            .map(|names| wave(&names.wave))
            .collect();
        waves.map_or(Start::Own, Start::Waves)
    }

    /// The two values between which a state moves inside an integral.
    pub(super) fn past(&self, program: &Program, state: usize) -> Answer<[Interval; 2]> {
        let [first, second] = &program.histories[state].past;
        Ok([self.get(first)?.interval(), self.get(second)?.interval()])
    }
}

/// The state inside an integral. Single moments do not change an integral, so a continuous history
/// can follow this as closely as is wanted, and still pass through every reading.
pub(super) fn passing([first, second]: [Interval; 2], moment: Interval) -> Interval {
    let share = (moment * Interval::point(0.5))
        .apply(Function::Sin)
        .pow_integer(2);
    (first + (second - first) * share).intersection(first.hull(second))
}
