//! Counts the reasons why samples or grid points were not decided.

use crate::outcome::Obstacle;

/// Each reason with its count, and the first place that had it.
pub(crate) struct Reasons<T>(Vec<(Obstacle, usize, T)>);

impl<T> Default for Reasons<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Reasons<T> {
    pub(crate) fn add(&mut self, obstacle: Obstacle, place: T) {
        match self
            .0
            .iter_mut()
            .find(|(known, ..)| known.is_like(&obstacle))
        {
            Some((_, count, _)) => *count += 1,
            None => self.0.push((obstacle, 1, place)),
        }
    }

    /// Of equally common ones, the earliest.
    pub(crate) fn commonest(self) -> Option<(Obstacle, usize, T)> {
        self.0.into_iter().rev().max_by_key(|(_, count, _)| *count)
    }
}
