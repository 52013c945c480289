//! The starts from which one lead is followed, and what the descents from them have shown.

use super::landscape::Course;
use crate::engine::NOISE;
use lagcheck_models::Work;

/// Below this margin, round values near by may make the two sides equal.
pub(super) const NEAR_TIE: f64 = 1e-3;
/// Descents whose heights agree to this share have probably found the same hollow.
const SAME_HEIGHT: f64 = 0.02;
/// A lead is given up once so many descents in a row have shown nothing new, and it has had this much work.
const MOST_REPEATS: usize = 18;
const LEAST_WORK: u64 = Work::SECOND / 280;
const FEW_STARTS: usize = 8;
/// Most ties are those of a sharp bound, so the other leads get this many times as much work.
const TIE_WEIGHT: u64 = 6;

/// A point of the unit cube, with the margin of every lead there.
pub(super) type Screened = (Vec<f64>, Vec<f64>);

pub(super) struct Trail<'a, 's> {
    pub(super) course: &'a Course<'a>,
    /// The next one last.
    pub(super) starts: Vec<&'s [f64]>,
    work: u64,
    /// The lead for which this is least goes next.
    pub(super) turn: u64,
    /// How many descents in a row have ended in a near tie, a false alarm or a known hollow.
    repeats: usize,
    ends: Vec<f64>,
}

impl<'a, 's> Trail<'a, 's> {
    /// `index` is the lead's place among the margins.
    pub(super) fn new(
        course: &'a Course<'a>,
        screened: &'s [Screened],
        index: usize,
        count: usize,
    ) -> Self {
        // A bound that is attained cannot be approached any further, and a margin of 1 has no slope.
        let is_useful = |margin: f64| {
            margin.abs() > NOISE
                && margin
                    < if course.lead.is_identity() {
                        0.0
                    } else {
                        1.0 - NOISE
                    }
        };
        let starts = screened
            .iter()
            .filter_map(|(point, margins)| Some((*margins.get(index)?, point.as_slice())));
        let mut starts: Vec<_> = starts.filter(|(margin, _)| is_useful(*margin)).collect();
        // A criterion that mostly fails, where samples have held, says nothing of this statement.
        if course.lead.is_criterion()
            && 2 * starts.iter().filter(|(margin, _)| *margin < 0.0).count() > screened.len()
        {
            starts.clear();
        }
        // The least margins tend to lie together, so of many starts every other is taken as it was drawn.
        for place in (0..starts.len().min(count)).step_by(if count > FEW_STARTS { 2 } else { 1 }) {
            let best = (place..starts.len()).min_by(|a, b| starts[*a].0.total_cmp(&starts[*b].0));
            starts.swap(place, best.unwrap_or(place));
        }
        Self {
            course,
            starts: starts
                .into_iter()
                .take(count)
                .rev()
                .map(|(_, point)| point)
                .collect(),
            work: 0,
            turn: 0,
            repeats: 0,
            ends: Vec::new(),
        }
    }

    /// `scale` multiplies the patience.
    pub(super) fn is_open(&self, scale: usize) -> bool {
        !self.starts.is_empty() && (self.repeats < MOST_REPEATS * scale || self.work < LEAST_WORK)
    }

    /// Tells whether the descent has shown something new.
    pub(super) fn record(&mut self, height: f64, work: u64) -> bool {
        let is_repeat = height < NEAR_TIE
            || self
                .ends
                .iter()
                .any(|earlier| (earlier - height).abs() <= SAME_HEIGHT * height);
        self.repeats = if is_repeat { self.repeats + 1 } else { 0 };
        self.work += work;
        self.turn += if height < NEAR_TIE {
            TIE_WEIGHT * work
        } else {
            work
        };
        self.ends.push(height);
        !is_repeat
    }
}
