//! Breakpoints that depend on the solution.
//!
//! A mark is a time at which the solution is not smooth. A track is a moment that the equations read. When a
//! track crosses a mark, the present becomes one too (Bellen and Zennaro, *Numerical Methods for Delay
//! Differential Equations*, 2.1).

use crate::clock::has_reached;
use crate::lanes::{LANES, Lanes};
use crate::system::{Interruption, Track};
use std::cell::Cell;

/// A jump in a derivative beyond the degree of a step costs no order.
const SMOOTH: f64 = LANES as f64;
/// A neutral term does not smooth. A jump that can no longer be measured is dropped after about a hundred echoes.
const FADING: f64 = 1.0 / 16.0;
/// With more marks than this ahead of a track, the smoothest are left to error control.
const CROWD: f64 = 200.0;

/// A time, and the order of the lowest derivative that may jump there.
#[derive(Clone, Copy)]
struct Mark {
    time: f64,
    order: f64,
}

struct Position {
    track: Track,
    /// The mark at which its stretch begins. `None` until it has been seen.
    floor: Cell<Option<f64>>,
    /// The moments, and how long ago they were, in the last evaluation.
    moments: Cell<Lanes>,
    delays: Cell<Lanes>,
}

pub(crate) struct Tracks {
    positions: Vec<Position>,
    /// In increasing order.
    marks: Vec<Mark>,
    /// The constant delays, and the marks that they will bring, the nearest last.
    constant: Vec<f64>,
    coming: Vec<Mark>,
    /// The longest delay of an accepted step.
    pub(crate) longest: f64,
}

impl Tracks {
    pub(crate) fn new(tracks: &[Track], constant: Vec<f64>) -> Self {
        let position = |track: &Track| Position {
            track: *track,
            floor: Cell::default(),
            moments: Cell::default(),
            delays: Cell::default(),
        };
        let mut own = Self {
            positions: tracks.iter().map(position).collect(),
            marks: Vec::new(),
            constant,
            coming: Vec::new(),
            longest: 0.0,
        };
        own.mark(0.0, 0.0);
        own
    }

    pub(crate) fn len(&self) -> usize {
        self.positions.len()
    }

    pub(crate) fn note(&self, track: usize, times: Lanes, moments: Lanes) {
        let position = &self.positions[track];
        position.moments.set(moments);
        position.delays.set(times - moments);
        if position.floor.get().is_none() && !moments.last().is_nan() {
            position
                .floor
                .set(Some(self.last_mark(|time| time <= moments.last())));
        }
    }

    /// The state that a track reads, with its moments and delays in the last evaluation.
    pub(crate) fn seen(&self, track: usize) -> (usize, Lanes, Lanes) {
        let position = &self.positions[track];
        (
            position.track.state,
            position.moments.get(),
            position.delays.get(),
        )
    }

    /// The earliest moment of the last evaluation, or 0.
    pub(crate) fn earliest(&self) -> f64 {
        self.positions
            .iter()
            .flat_map(|position| position.moments.get().0)
            .fold(0.0, f64::min)
    }

    fn count(&self, is_counted: impl Fn(f64) -> bool) -> usize {
        self.marks.partition_point(|mark| is_counted(mark.time))
    }

    fn last_mark(&self, is_early: impl Fn(f64) -> bool) -> f64 {
        self.count(is_early)
            .checked_sub(1)
            .map_or(f64::NEG_INFINITY, |index| self.marks[index].time)
    }

    pub(crate) fn marks_between(&self, from: f64, to: f64) -> impl Iterator<Item = f64> {
        self.marks[self.count(|time| time <= from)..]
            .iter()
            .map(|mark| mark.time)
            .take_while(move |time| *time < to)
    }

    /// The marks on either side of a track.
    pub(crate) fn stretch(&self, track: usize) -> [f64; 2] {
        let floor = self.positions[track]
            .floor
            .get()
            .unwrap_or(f64::NEG_INFINITY);
        [
            floor,
            self.marks_between(floor, f64::INFINITY)
                .next()
                .unwrap_or(f64::INFINITY),
        ]
    }

    /// Moves a track off one end of its stretch, and on to its moment if that lies further.
    pub(crate) fn cross(&mut self, track: usize, is_upward: bool, moment: f64, now: f64) {
        let [floor, ceiling] = self.stretch(track);
        let next = match is_upward {
            true => self.last_mark(|time| time <= moment.max(ceiling)),
            false => self.last_mark(|time| time <= moment && time < floor),
        };
        let passed =
            self.count(|time| time <= floor.min(next))..self.count(|time| time <= floor.max(next));
        let crowding = (self.marks.len() - passed.end) as f64 / CROWD;
        let order = self.marks[passed]
            .iter()
            .map(|mark| mark.order)
            .fold(SMOOTH, f64::min);
        self.positions[track].floor.set(Some(next));
        self.mark(
            now,
            (order + self.positions[track].track.smoothing.max(FADING)).max(1.0) + crowding.floor(),
        );
    }

    /// Marks the present.
    pub(crate) fn mark(&mut self, time: f64, order: f64) {
        if self.positions.is_empty() || order >= SMOOTH {
            return;
        }
        match self.marks.last_mut().filter(|last| last.time == time) {
            Some(last) if last.order <= order => return,
            Some(last) => last.order = order,
            None => self.marks.push(Mark { time, order }),
        }
        let order = order + 1.0 + (self.coming.len() as f64 / CROWD).floor();
        self.coming.extend(
            self.constant
                .iter()
                .filter(|_| order < SMOOTH)
                .map(|delay| Mark {
                    time: time + delay,
                    order,
                }),
        );
        self.coming.sort_by(|a, b| b.time.total_cmp(&a.time));
    }

    /// Adds marks before all that are known.
    pub(crate) fn mark_history(&mut self, interruptions: &[Interruption]) {
        let mark = |interruption: &Interruption| match *interruption {
            Interruption::Kink(time) => Mark { time, order: 0.0 },
            Interruption::Stop(time) => Mark {
                time,
                order: SMOOTH - 1.0,
            },
        };
        self.marks.splice(..0, interruptions.iter().map(mark));
    }

    /// When a constant delay next brings a mark, or infinity.
    pub(crate) fn next(&self) -> f64 {
        self.coming.last().map_or(f64::INFINITY, |mark| mark.time)
    }

    /// Takes note of a step that ended at `time`, and says whether a mark came with it. Nothing is kept of the
    /// solution between 0 and `oldest`.
    pub(crate) fn pass(&mut self, time: f64, oldest: f64) -> bool {
        let delays = self
            .positions
            .iter()
            .flat_map(|position| position.delays.get().0);
        self.longest = delays.fold(self.longest, f64::max);
        let first = self.count(|mark| mark <= 0.0);
        self.marks
            .drain(first..self.count(|mark| mark < oldest).max(first));
        let reached =
            std::iter::from_fn(|| self.coming.pop_if(|mark| has_reached(time, mark.time)));
        let order = reached.map(|mark| mark.order).reduce(f64::min);
        order.map(|order| self.mark(time, order)).is_some()
    }
}
