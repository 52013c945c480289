//! A landscape as a descent sees it.

use super::descent::{Descent, PATIENT, Patience, Terrain};
use super::landscape::{Course, Landscape};

/// The step of a difference quotient in the unit cube, where the margins are computed in floats.
pub(super) const FINE_PROBE: f64 = 1e-7;
/// The work of one step of a descent beside its margins, for each entry of its matrix.
const STEP_COST: u64 = 12;

/// A descent into the hypotheses takes at most so many steps, and ends at a margin that rounding the values will not use up.
const ENTRY_STEPS: usize = 100;
const WELL_INSIDE: f64 = 0.01;

#[derive(Clone, Copy)]
pub(super) enum Aim<'s, 'a> {
    /// To lower the margin of a lead inside the hypotheses.
    Lower(&'s Course<'a>),
    /// To get into the hypotheses, perhaps while a lead keeps failing.
    Enter(Option<&'s Course<'a>>),
}

pub(super) struct Slope<'s, 'a> {
    landscape: &'s Landscape<'a>,
    aim: Aim<'s, 'a>,
    point: Vec<f64>,
    values: Vec<f64>,
}

impl<'s, 'a> Slope<'s, 'a> {
    pub(super) fn new(landscape: &'s Landscape<'a>, aim: Aim<'s, 'a>) -> Self {
        let unknown = vec![f64::NAN; landscape.property.dimension()];
        Self {
            landscape,
            aim,
            point: unknown.clone(),
            values: unknown,
        }
    }

    fn go(&mut self, point: &[f64]) {
        for (index, share) in point.iter().enumerate() {
            if std::mem::replace(&mut self.point[index], *share) != *share {
                self.values[index] = self.landscape.value_at(index, *share);
            }
        }
    }

    /// The lowest point that so many steps find, with its height. They end once that `is_enough`.
    pub(super) fn descend(
        mut self,
        start: Vec<f64>,
        (steps, probe, patience): (usize, f64, Patience),
        is_enough: impl Fn(f64) -> bool,
    ) -> (Vec<f64>, f64) {
        let (work, size) = (self.landscape.work(), start.len() as u64);
        let mut descent = Descent::new(&mut self, start, probe, patience);
        for _ in 0..steps {
            work.spend(STEP_COST * size * size);
            if is_enough(descent.height) || work.stop().is_some() || !descent.step(&mut self) {
                break;
            }
        }
        (descent.point, descent.height)
    }

    /// A point inside the hypotheses, if raising their margin leads there.
    pub(super) fn enter(
        landscape: &'s Landscape<'a>,
        failing: Option<&'s Course<'a>>,
        start: Vec<f64>,
    ) -> Option<Vec<f64>> {
        let (point, height) = Self::new(landscape, Aim::Enter(failing)).descend(
            start,
            (ENTRY_STEPS, FINE_PROBE, PATIENT),
            |height| height < -WELL_INSIDE,
        );
        (height < 0.0).then_some(point)
    }

    fn margin(&self, course: &Course<'a>) -> f64 {
        self.landscape
            .margin(course, &self.values)
            .map_or(f64::NAN, |(margin, _)| margin)
    }
}

impl Terrain for Slope<'_, '_> {
    fn rooms(&mut self, point: &[f64]) -> Vec<f64> {
        self.go(point);
        match self.aim {
            Aim::Lower(_) => self.landscape.rooms(&self.values),
            Aim::Enter(failing) => failing.iter().map(|course| -self.margin(course)).collect(),
        }
    }

    fn height(&mut self, point: &[f64]) -> f64 {
        self.go(point);
        match self.aim {
            Aim::Lower(course) => self.margin(course),
            Aim::Enter(_) => -self.landscape.room(&self.values),
        }
    }

    /// A cheap lead is lowered without the hypotheses that need the engine.
    fn admits(&mut self, point: &[f64]) -> bool {
        self.go(point);
        !matches!(self.aim, Aim::Lower(course) if !course.is_cheap)
            || self.landscape.room_by_engine(&self.values) >= 0.0
    }

    fn reads(&self, index: usize) -> [bool; 2] {
        let (is_in_rooms, property) = (self.landscape.rooms_read(index), self.landscape.property);
        // A slope costs a simulation, and the long run seldom depends on the history.
        let is_history = || {
            property
                .program
                .histories
                .iter()
                .any(|names| names.wave.contains(&property.variables[index].name))
        };
        match self.aim {
            Aim::Lower(course) => [
                course.reads(index) && (course.is_cheap || !is_history()),
                is_in_rooms,
            ],
            Aim::Enter(failing) => [
                is_in_rooms,
                failing.is_some_and(|course| course.reads(index)),
            ],
        }
    }
}
