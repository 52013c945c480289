//! Whether equations that depend on time do so periodically.

use crate::graph::Op;
use crate::model::Input;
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
    /// No period was found.
    Other,
}

/// The frequencies of the waves, if time appears only within waves of constant frequency.
pub(crate) fn frequencies(graph: &mut Graph, roots: &[Node]) -> Option<Tape> {
    let time = Input::Time.index();
    let (mut drifting, mut frequencies) = (HashSet::new(), Vec::new());
    for node in graph.reachable(roots) {
        let op = graph.op(node);
        if op != Op::Input(time) && !op.operands().any(|operand| drifting.contains(&operand)) {
            continue;
        }
        if let Op::Function(Function::Sin | Function::Cos | Function::Tan, phase) = op {
            let rate = graph.partial(phase, time);
            let is_parameter = |input: usize| matches!(Input::at(input), Input::Parameter(_));
            if graph.inputs_of(&[rate]).into_iter().all(is_parameter) {
                frequencies.push(rate);
                continue;
            }
        }
        drifting.insert(node);
    }
    roots
        .iter()
        .all(|root| !drifting.contains(root))
        .then(|| graph.tape(&frequencies))
}

impl Instance {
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
