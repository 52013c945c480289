//! Smooth functions that are flat and then steep, such as a narrow Gaussian or a sharp `tanh`.
//!
//! Each has a level, in units of which its value changes notably: for `exp(u)` it is `u`. No step may be
//! many times longer than the time in which a level changes by 1.

use super::Frozen;
use crate::graph::Op;
use crate::{Binary, Function, Graph, Interval, Node, Scalar, Tape};

/// A change within a step's 2⁵th part could fall between its stages, of which no two are a fifth apart.
const HALVINGS_SEEN: u32 = 5;
/// A step that is too long is cut to this many times the length of the change.
const STEP_PER_CHANGE: f64 = 8.0;
/// At a pole the level changes at every scale. The search ends at this share of the time.
const FINEST: f64 = 1e-13;
/// Beyond these levels an exponential leaves the range of floats, and `tanh` is 1.
const EXPONENT_RANGE: f64 = 700.0;
const TANH_RANGE: f64 = 20.0;
/// A level that rounding alone changes by this much shows nothing.
const BLUR: f64 = 0.25;
/// A power up to this is as visible as its base.
pub(crate) const LOW_POWER: f64 = 4.0;
/// A high power matters only within this many levels of its greatest value.
const PEAK_DEPTH: f64 = 3.0;

#[derive(Clone, Debug)]
pub(super) enum Steep {
    /// The level itself, which counts up to this size.
    Exponent(Tape, f64),
    /// A base and an exponent.
    Power(Tape),
}

impl Steep {
    /// That of an operation on something that depends on time, if it has one.
    pub(super) fn of(graph: &mut Graph, op: Op, is_timed: impl Fn(Node) -> bool) -> Option<Self> {
        use Function::{Atan, Cosh, Exp, Ln, Sinh, Sqrt, Tanh};
        let minus_one = graph.integer(-1);
        let (base, exponent) = match op {
            Op::Function(Exp | Sinh | Cosh, a) => {
                return Some(Self::Exponent(graph.tape(&[a]), EXPONENT_RANGE));
            }
            Op::Function(Tanh, a) => return Some(Self::Exponent(graph.tape(&[a]), TANH_RANGE)),
            Op::Binary(Binary::Power, a, b) if is_timed(b) => {
                let logarithm = graph.function(Ln, a);
                let level = graph.multiply(b, logarithm);
                return Some(Self::Exponent(graph.tape(&[level]), EXPONENT_RANGE));
            }
            // These are steep where the reciprocal of something is.
            Op::Function(Ln | Sqrt, a) => (a, minus_one),
            Op::Binary(Binary::Divide, _, b) if is_timed(b) => (b, minus_one),
            Op::Function(Atan, a) => {
                let size = graph.function(Function::Abs, a);
                (graph.add(Graph::ONE, size), minus_one)
            }
            Op::Binary(Binary::Power, a, b) => (a, b),
            Op::PowerInteger(a, n) if !(0.0..=LOW_POWER).contains(&n.into()) => {
                (a, graph.integer(n))
            }
            _ => return None,
        };
        Some(Self::Power(graph.tape(&[base, exponent])))
    }

    /// An earlier end for a step from `from` to `to`, if that could pass over a change.
    pub(super) fn stop(&self, from: f64, to: f64, frozen: &Frozen) -> Option<f64> {
        let finest = (FINEST * from.abs().max(to.abs())).max(f64::MIN_POSITIVE);
        let mut end = to;
        loop {
            let step = Interval::new(from, end);
            let search = Search {
                steep: self,
                frozen,
                floor: self.floor(step, frozen),
                finest,
            };
            let stop = search
                .first_change(step, 0)
                .map(|change| change.hi().max(from + STEP_PER_CHANGE * change.width()));
            match stop.filter(|stop| from < *stop && *stop < end) {
                // The shorter step may still reach a far steeper change.
                Some(stop) => end = stop,
                None => return (end < to).then_some(end),
            }
        }
    }

    /// The level below which changes do not count during a step.
    fn floor(&self, step: Interval, frozen: &Frozen) -> f64 {
        let Self::Power(tape) = self else {
            return f64::NEG_INFINITY;
        };
        match frozen.enclose(tape, step)[..] {
            // Such a power has no corner at the zeros of its base.
            [base, power] if power.lo() >= 1.0 || power.is_zero() => {
                if power.lo() <= LOW_POWER {
                    f64::INFINITY
                } else {
                    power.lo() * libm::log(base.magnitude()) - PEAK_DEPTH
                }
            }
            _ => f64::NEG_INFINITY,
        }
    }

    /// By how much the level may change over some times; `None` where it is not defined throughout.
    fn change(&self, times: Interval, floor: f64, frozen: &Frozen) -> Option<f64> {
        let (Self::Exponent(tape, _) | Self::Power(tape)) = self;
        let values = frozen.enclose(tape, times);
        let (ends, range) = match self {
            Self::Exponent(_, range) => ([values[0].lo(), values[0].hi()], *range),
            Self::Power(_) => {
                let level = |size: f64| values[1].magnitude().max(1.0) * libm::log(size);
                (
                    [values[0].mignitude(), values[0].magnitude()].map(level),
                    EXPONENT_RANGE,
                )
            }
        };
        let [least, most] = ends.map(|level| level.max(floor).clamp(-range, range));
        values[0].is_defined().then_some(most - least)
    }
}

struct Search<'s> {
    steep: &'s Steep,
    frozen: &'s Frozen<'s>,
    floor: f64,
    finest: f64,
}

impl Search<'_> {
    /// The first piece that is too short to be seen, and the shortest in which the level may change by 1.
    fn first_change(&self, piece: Interval, halvings: u32) -> Option<Interval> {
        let change = |times: Interval| self.steep.change(times, self.floor, self.frozen);
        // Where terms cancel, even one time has no sharp level, and no shorter piece would.
        let is_blurred =
            |time: f64| change(Interval::point(time)).is_none_or(|change| change > BLUR);
        if change(piece).is_some_and(|change| change <= 1.0)
            || is_blurred(piece.mid()) && (is_blurred(piece.lo()) || is_blurred(piece.hi()))
        {
            return None;
        }
        let halves = (piece.width() > self.finest).then(|| piece.split(piece.mid()));
        let within = halves
            .into_iter()
            .flatten()
            .find_map(|half| self.first_change(half, halvings + 1));
        within.or((halvings >= HALVINGS_SEEN).then_some(piece))
    }
}
