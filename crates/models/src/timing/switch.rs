//! The kinks of `abs`, `min` and `max`: the times at which an expression changes its sign.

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
    /// If so, its zeros move with the solution and can only be foreseen.
    reads_state: bool,
}

impl Switch {
    pub(super) fn new(graph: &mut Graph, node: Node, variable: usize, reads_state: bool) -> Self {
        let slope = graph.partial(node, variable);
        Self {
            value: graph.tape(&[node]),
            slope: graph.tape(&[slope]),
            reads_state,
        }
    }

    pub(super) fn first(&self, from: f64, to: f64, frozen: &Frozen) -> Option<Interruption> {
        let first = self.crossing(from, to, frozen)?;
        if !self.reads_state {
            return Some(first);
        }
        // The error control notices one crossing. Two can undo each other, so a step ends between them.
        let second = self.crossing(first.time(), to, frozen)?;
        Some(Interruption::Stop(first.time().midpoint(second.time())))
    }

    fn crossing(&self, from: f64, to: f64, frozen: &Frozen) -> Option<Interruption> {
        let from = from + SAME_TIME * from.abs();
        let finest = SAME_TIME * from.abs().max(to.abs());
        let side = |time: f64| {
            let value = frozen.enclose(&self.value, Interval::point(time))[0];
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
            if piece.width() > finest && !self.crosses_at_most_once(piece, frozen) && !has_no_sign()
            {
                pending.extend(piece.split(split).into_iter().rev());
                continue;
            }
            match (known, side(piece.hi())) {
                (Some((before, was_positive)), Some((after, is_positive)))
                    if was_positive != is_positive =>
                {
                    return Some(Interruption::Kink(self.zero(
                        before,
                        after,
                        was_positive,
                        frozen,
                    )));
                }
                (_, latest) => known = latest.or(known),
            }
        }
        pending
            .last()
            .map(|piece| Interruption::Stop(piece.lo().max(from.next_up())))
    }

    fn crosses_at_most_once(&self, times: Interval, frozen: &Frozen) -> bool {
        let keeps_sign = |range: Interval| range.lo() >= 0.0 || range.hi() <= 0.0;
        if keeps_sign(frozen.enclose(&self.value, times)[0]) {
            return true;
        }
        let (slope, middle) = (
            frozen.enclose(&self.slope, times)[0],
            Interval::point(times.mid()),
        );
        // The mean value form, which is sharp where terms cancel.
        keeps_sign(slope)
            || keeps_sign(frozen.enclose(&self.value, middle)[0] + slope * (times - middle))
    }

    /// The first float at which the sign is no longer that at `before`.
    fn zero(&self, mut before: f64, mut after: f64, was_positive: bool, frozen: &Frozen) -> f64 {
        loop {
            let middle = before.midpoint(after);
            if middle <= before || middle >= after {
                return after;
            }
            let value = frozen.evaluate(&self.value, middle);
            if value != 0.0 && (value > 0.0) == was_positive {
                before = middle;
            } else {
                after = middle;
            }
        }
    }
}
