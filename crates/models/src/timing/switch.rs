//! Kinks and jumps: the times at which an expression changes its sign, or passes a whole number.

use super::Frozen;
use crate::{Graph, Interval, Node, Tape};
use lagcheck_solver::Interruption;

/// A change of sign within this share of the time is the one at which the search starts.
const SAME_TIME: f64 = 16.0 * f64::EPSILON;
/// One search looks at this many pieces. If they do not reach the end, the step ends where they do.
const MOST_PIECES: usize = 2_000;
/// Where a piece is split: off the middle, which is often a zero.
const SPLIT: f64 = 0.473;

#[derive(Clone, Debug)]
pub(super) struct Switch {
    value: Tape,
    slope: Tape,
    /// Whether every whole number counts, and not only zero.
    is_stairs: bool,
}

pub(super) fn is_ahead(now: f64, time: f64) -> bool {
    time > now + SAME_TIME * now.abs()
}

impl Switch {
    pub(super) fn new(graph: &mut Graph, node: Node, variable: usize, is_stairs: bool) -> Self {
        let slope = graph.partial(node, variable);
        Self {
            value: graph.tape(&[node]),
            slope: graph.tape(&[slope]),
            is_stairs,
        }
    }

    pub(super) fn first(&self, from: f64, to: f64, frozen: &Frozen) -> Option<Interruption> {
        let passing = |level: f64, to: f64| {
            Level {
                switch: self,
                level,
                frozen,
            }
            .crossing(from, to)
        };
        if !self.is_stairs {
            return passing(0.0, to);
        }
        // It may just have passed the nearest, in either direction.
        let nearest = libm::round(frozen.evaluate(&self.value, from));
        [0.0, 1.0, -1.0].into_iter().fold(None, |first, step| {
            passing(nearest + step, first.map_or(to, Interruption::time)).or(first)
        })
    }
}

/// A switch less the level that it may pass.
struct Level<'a> {
    switch: &'a Switch,
    level: f64,
    frozen: &'a Frozen<'a>,
}

impl Level<'_> {
    fn enclose(&self, times: Interval) -> Interval {
        self.frozen.enclose(&self.switch.value, times)[0] - Interval::point(self.level)
    }

    fn crossing(&self, from: f64, to: f64) -> Option<Interruption> {
        let from = from + SAME_TIME * from.abs();
        let finest = SAME_TIME * from.abs().max(to.abs());
        let side = |time: f64| {
            let value = self.enclose(Interval::point(time));
            value.excludes_zero().then_some((time, value.lo() > 0.0))
        };
        let mut pending = Vec::from_iter((from < to).then(|| Interval::new(from, to)));
        let mut known = side(from);
        for _ in 0..MOST_PIECES {
            let piece = pending.pop()?;
            let split = piece.lo() + SPLIT * piece.width();
            // One that is zero or undefined throughout has no enclosure that would ever show it.
            let has_no_sign = || {
                [piece.lo(), split, piece.hi()]
                    .into_iter()
                    .all(|time| side(time).is_none())
            };
            if piece.width() > finest && !self.crosses_at_most_once(piece) && !has_no_sign() {
                pending.extend(piece.split(split).into_iter().rev());
                continue;
            }
            match (known, side(piece.hi())) {
                (Some((before, was_positive)), Some((after, is_positive)))
                    if was_positive != is_positive =>
                {
                    return Some(Interruption::Kink(self.zero(before, after, was_positive)));
                }
                (_, latest) => known = latest.or(known),
            }
        }
        pending
            .last()
            .map(|piece| Interruption::Stop(piece.lo().max(from.next_up())))
    }

    fn crosses_at_most_once(&self, times: Interval) -> bool {
        let keeps_sign = |range: Interval| range.lo() >= 0.0 || range.hi() <= 0.0;
        if keeps_sign(self.enclose(times)) {
            return true;
        }
        let (slope, middle) = (
            self.frozen.enclose(&self.switch.slope, times)[0],
            Interval::point(times.mid()),
        );
        // The mean value form, which is sharp where terms cancel.
        keeps_sign(slope) || keeps_sign(self.enclose(middle) + slope * (times - middle))
    }

    /// The first float at which the sign is no longer that at `before`.
    fn zero(&self, mut before: f64, mut after: f64, was_positive: bool) -> f64 {
        loop {
            let middle = before.midpoint(after);
            if middle <= before || middle >= after {
                return after;
            }
            let value = self.frozen.evaluate(&self.switch.value, middle) - self.level;
            if value != 0.0 && (value > 0.0) == was_positive {
                before = middle;
            } else {
                after = middle;
            }
        }
    }
}
