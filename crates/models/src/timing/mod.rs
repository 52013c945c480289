//! Where expressions change so abruptly in time that a step or a quadrature could miss it.
//!
//! Sums, products and waves show themselves at any few times. A brief event needs a kink, or a function
//! that is flat and then steep. Each of those is enclosed over the step with intervals, so it is found
//! however brief it is and however small beside the other terms.

mod period;
mod steep;
mod switch;

pub use period::Forcing;
pub(crate) use period::frequencies;
pub(crate) use steep::LOW_POWER;

use crate::graph::Op;
use crate::{Binary, Function, Graph, Interval, Node, Tape, Work};
use lagcheck_solver::Interruption;
use std::collections::HashSet;
use steep::Steep;
use switch::Switch;

/// A history or an integrand with more interruptions than this has them without end, as `sin(1/t)` does.
const MOST_INTERRUPTIONS: usize = 100_000;

/// A switch is searched up to this many steps ahead.
const FORESIGHT: f64 = 1e3;

/// These tapes are mostly functions, which cost several times an average operation.
const FUNCTION_WEIGHT: u64 = 2;

/// The parts of some expressions that can make a brief event.
#[derive(Clone, Debug, Default)]
pub struct Timing {
    /// The input that is the time.
    variable: usize,
    switches: Vec<Switch>,
    steeps: Vec<Steep>,
}

/// For each switch, how far ahead it has been searched, and what was found. A table has thousands.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outlook(Vec<Option<(f64, Option<Interruption>)>>);

/// The values of all inputs but the time.
struct Frozen<'a> {
    variable: usize,
    input: &'a dyn Fn(usize) -> f64,
    work: &'a Work,
}

impl Frozen<'_> {
    fn enclose(&self, tape: &Tape, times: Interval) -> Vec<Interval> {
        self.work.spend(FUNCTION_WEIGHT * tape.cost::<Interval>());
        tape.evaluate(|index| {
            if index == self.variable {
                times
            } else {
                Interval::point((self.input)(index))
            }
        })
    }

    fn evaluate(&self, tape: &Tape, time: f64) -> f64 {
        self.work.spend(tape.cost::<f64>());
        tape.evaluate(|index| {
            if index == self.variable {
                time
            } else {
                (self.input)(index)
            }
        })[0]
    }
}

impl Timing {
    /// `moves` says which other inputs change with time, as states do.
    pub fn new(
        graph: &Graph,
        roots: &[Node],
        variable: usize,
        moves: impl Fn(usize) -> bool,
    ) -> Self {
        let (mut timed, mut moving) = (HashSet::new(), HashSet::new());
        let mut parts = Vec::new();
        for node in graph.reachable(roots) {
            let op = graph.op(node);
            if matches!(op, Op::Input(index) if moves(index))
                || op.operands().any(|operand| moving.contains(&operand))
            {
                moving.insert(node);
            }
            if op == Op::Input(variable) || op.operands().any(|operand| timed.contains(&operand)) {
                timed.insert(node);
                parts.push((node, op));
            }
        }
        let mut timing = Self {
            variable,
            ..Self::default()
        };
        if parts.is_empty() {
            return timing;
        }
        let mut graph = graph.clone();
        for (node, op) in parts {
            let switch = match op {
                Op::Function(
                    Function::Abs | Function::Step | Function::Heaviside | Function::Floor,
                    a,
                ) => Some(a),
                Op::Binary(Binary::Minimum | Binary::Maximum, a, b) => Some(graph.subtract(a, b)),
                _ => None,
            };
            // One that reads the solution cannot be foreseen, and is found within the step.
            let switch = switch.filter(|_| !moving.contains(&node));
            timing.switches.extend(switch.map(|switch| {
                Switch::new(
                    &mut graph,
                    switch,
                    variable,
                    matches!(op, Op::Function(Function::Floor, _)),
                )
            }));
            timing
                .steeps
                .extend(Steep::of(&mut graph, op, |node| timed.contains(&node)));
        }
        timing
    }

    pub fn is_empty(&self) -> bool {
        self.switches.is_empty() && self.steeps.is_empty()
    }

    /// The first time after `from` and up to `to` at which a step from `from` must end, given the other inputs.
    /// `outlook` must come from no later time.
    pub(crate) fn first(
        &self,
        outlook: &mut Outlook,
        [from, to]: [f64; 2],
        input: &dyn Fn(usize) -> f64,
        work: &Work,
    ) -> Option<Interruption> {
        let frozen = &Frozen {
            variable: self.variable,
            input,
            work,
        };
        let mut first: Option<Interruption> = None;
        outlook.0.resize(self.switches.len(), None);
        for (switch, known) in self.switches.iter().zip(&mut outlook.0) {
            let is_current = |(until, found): &(f64, Option<Interruption>)| {
                found.map_or(to <= *until, |found| switch::is_ahead(from, found.time()))
            };
            let until = to + from.abs().min(FORESIGHT * (to - from));
            let (_, found) = *known.insert(
                known
                    .filter(is_current)
                    .unwrap_or_else(|| (until, switch.first(from, until, frozen))),
            );
            first = found
                .filter(|found| {
                    first.map_or(found.time() <= to, |first| found.time() < first.time())
                })
                .or(first);
        }
        for steep in &self.steeps {
            let stop = steep.stop(from, first.map_or(to, Interruption::time), frozen);
            first = stop.map(Interruption::Stop).or(first);
        }
        first
    }

    /// The interruptions that cut a span into pieces of which none hides anything.
    pub(crate) fn all(
        &self,
        [from, to]: [f64; 2],
        input: &dyn Fn(usize) -> f64,
        work: &Work,
    ) -> Vec<Interruption> {
        let (mut all, mut time, mut outlook) = (Vec::new(), from, Outlook::default());
        while all.len() < MOST_INTERRUPTIONS
            && work.stop().is_none()
            && let Some(next) = self
                .first(&mut outlook, [time, to], input, work)
                .filter(|next| time < next.time() && next.time() < to)
        {
            time = next.time();
            all.push(next);
        }
        all
    }

    /// The ends of those pieces in increasing order, for a span given in either.
    pub fn cuts(&self, [a, b]: [f64; 2], input: &dyn Fn(usize) -> f64, work: &Work) -> Vec<f64> {
        let [from, to] = if b < a { [b, a] } else { [a, b] };
        let within = self
            .all([from, to], input, work)
            .into_iter()
            .map(Interruption::time);
        [from].into_iter().chain(within).chain([to]).collect()
    }
}
