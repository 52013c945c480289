//! Whether equations that depend on time do so periodically.

use crate::graph::Op;
use crate::model::{Input, Trigger};
use crate::{Function, Graph, Instance, Node, Tape};
use std::collections::HashSet;

/// The slowest wave may repeat this many times within the common period.
const MOST_TURNS: u32 = 64;
/// Two frequencies are in a whole ratio if rounding explains the difference.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// How the equations depend on time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Forcing {
    None,
    /// A period, though perhaps not the shortest.
    Periodic(f64),
    /// Not at all, but there are events on conditions.
    Triggered,
    /// No period was found.
    Other,
}

/// The frequencies of the waves and remainders, if time appears only within those and they are constant.
pub(crate) fn frequencies(graph: &mut Graph, roots: &[Node]) -> Option<Tape> {
    let time = Input::Time.index();
    let (mut drifting, mut frequencies) = (HashSet::new(), Vec::new());
    for node in graph.reachable(roots) {
        let op = graph.op(node);
        if op != Op::Input(time) && !op.operands().any(|operand| drifting.contains(&operand)) {
            continue;
        }
        let phase = match op {
            Op::Function(Function::Sin | Function::Cos | Function::Tan, phase) => Some(phase),
            _ => graph.as_remainder(node).map(|[value, modulus]| {
                let (two, pi, turns) = (graph.integer(2), graph.pi(), graph.divide(value, modulus));
                let turn = graph.multiply(two, pi);
                graph.multiply(turn, turns)
            }),
        };
        if let Some(rate) = phase
            .map(|phase| graph.partial(phase, time))
            .filter(|rate| !graph.moves(*rate))
        {
            frequencies.push(rate);
            continue;
        }
        drifting.insert(node);
    }
    roots
        .iter()
        .all(|root| !drifting.contains(root))
        .then(|| graph.tape(&frequencies))
}

impl Instance {
    /// How long after the start the last of the timed events begins. No forcing holds before that.
    #[doc(hidden)]
    pub fn onset(&self) -> f64 {
        let firsts = self
            .model()
            .impulses
            .iter()
            .filter_map(|impulse| self.trigger(impulse).times().next().copied());
        firsts.fold(0.0, f64::max)
    }

    #[doc(hidden)]
    pub fn forcing(&self) -> Forcing {
        if self.model().is_autonomous() {
            return Forcing::None;
        }
        let Some(tape) = &self.model().frequencies else {
            return Forcing::Other;
        };
        let mut rates = tape.evaluate(|index| match Input::at(index) {
            Input::Parameter(number) => self.values()[number],
            _ => f64::NAN,
        });
        let impulses = &self.model().impulses;
        if impulses
            .iter()
            .flat_map(|impulse| impulse.values.inputs())
            .any(|input| Input::at(input) == Input::Time)
        {
            return Forcing::Other;
        } else if rates.is_empty()
            && !impulses.is_empty()
            && impulses.iter().all(|impulse| impulse.condition().is_some())
        {
            return Forcing::Triggered;
        }
        for impulse in impulses {
            match self.trigger(impulse) {
                Trigger::Timed {
                    period: Some(period),
                    last: None,
                    ..
                } => rates.push(std::f64::consts::TAU / period),
                Trigger::Timed { .. } | Trigger::Condition { .. } => return Forcing::Other,
            }
        }
        rates.retain(|rate| *rate != 0.0);
        // Waves that stand still have every period.
        let slowest = rates
            .iter()
            .map(|rate| rate.abs())
            .reduce(f64::min)
            .unwrap_or(1.0);
        let is_common = |turns: &f64| {
            let mut counts = rates.iter().map(|rate| turns * rate.abs() / slowest);
            counts.all(|count| (count - libm::round(count)).abs() <= ROUNDING * count)
        };
        let turns = (1..=MOST_TURNS).map(f64::from).find(is_common);
        let period = turns.map(|turns| turns * std::f64::consts::TAU / slowest);
        period
            .filter(|period| period.is_normal())
            .map_or(Forcing::Other, Forcing::Periodic)
    }
}
