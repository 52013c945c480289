//! A landscape as a descent sees it.

use super::descent::{Descent, Terrain};
use super::landscape::{Course, Landscape};

/// The step of a difference quotient in the unit cube, where the margins are computed in floats.
pub(super) const FINE_PROBE: f64 = 1e-7;
/// The work of one step of a descent beside its margins, for each entry of its matrix.
const STEP_COST: u64 = 12;

pub(super) struct Slope<'s, 'a> {
    landscape: &'s Landscape<'a>,
    /// Without one, the descent leads into the hypotheses.
    course: Option<&'s Course<'a>>,
    point: Vec<f64>,
    values: Vec<f64>,
}

impl<'s, 'a> Slope<'s, 'a> {
    pub(super) fn new(landscape: &'s Landscape<'a>, course: Option<&'s Course<'a>>) -> Self {
        let unknown = vec![f64::NAN; landscape.property.dimension()];
        Self {
            landscape,
            course,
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
        (steps, probe): (usize, f64),
        is_enough: impl Fn(f64) -> bool,
    ) -> (Vec<f64>, f64) {
        let (work, size) = (self.landscape.work(), start.len() as u64);
        let mut descent = Descent::new(&mut self, start, probe);
        for _ in 0..steps {
            work.spend(STEP_COST * size * size);
            if is_enough(descent.height) || work.stop().is_some() || !descent.step(&mut self) {
                break;
            }
        }
        (descent.point, descent.height)
    }
}

impl Terrain for Slope<'_, '_> {
    fn rooms(&mut self, point: &[f64]) -> Vec<f64> {
        self.go(point);
        self.course
            .map_or_else(Vec::new, |_| self.landscape.rooms(&self.values))
    }

    fn height(&mut self, point: &[f64]) -> f64 {
        self.go(point);
        match self.course {
            Some(course) => self
                .landscape
                .margin(course, &self.values)
                .map_or(f64::NAN, |(margin, _)| margin),
            None => -self.landscape.room(&self.values),
        }
    }

    /// A cheap lead is lowered without the hypotheses that need the engine.
    fn admits(&mut self, point: &[f64]) -> bool {
        self.go(point);
        self.course.is_none_or(|course| {
            course.is_cheap || self.landscape.room_by_engine(&self.values) >= 0.0
        })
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
        self.course.map_or([is_in_rooms, false], |course| {
            [
                course.reads(index) && (course.is_cheap || !is_history()),
                is_in_rooms,
            ]
        })
    }
}
