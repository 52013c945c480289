//! Events: changes of the states at a time, periodically, or when a condition turns true.

use super::scope::{Part, Reader};
use super::{Binding, Input, Instance, Model};
use crate::graph::Op;
use crate::{
    Comparison, Expr, ExprKind, Function, InputError, Interval, Name, Node, Operator, Rational,
    Real, Scalar, Span, Tape,
};

/// An event as written. It has `when`, or else `at`, `every` or both.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Event {
    /// Where it is written.
    pub span: Span,
    /// Its times, or the first of them. Without any, the first is one period after the start.
    pub at: Vec<Expr>,
    /// The period with which those repeat, and the time after which they no longer do.
    pub every: Option<Expr>,
    pub until: Option<Expr>,
    pub when: Option<Expr>,
    /// The new values of some states, from the values just before.
    pub set: Vec<Binding>,
}

/// Times count from the start.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Trigger<T> {
    Timed {
        first: T,
        period: Option<T>,
        last: Option<T>,
    },
    /// A node that is 1 while a condition holds. For an equality it is the sign of the gap between the sides.
    Condition { node: Node, gap: Option<Node> },
}

impl<T> Trigger<T> {
    pub(crate) fn map<U>(&self, convert: impl Fn(&T) -> U) -> Trigger<U> {
        match self {
            Self::Timed {
                first,
                period,
                last,
            } => Trigger::Timed {
                first: convert(first),
                period: period.as_ref().map(&convert),
                last: last.as_ref().map(&convert),
            },
            Self::Condition { node, gap } => Trigger::Condition {
                node: *node,
                gap: *gap,
            },
        }
    }

    pub(crate) fn times(&self) -> impl Iterator<Item = &T> {
        let times = match self {
            Self::Timed {
                first,
                period,
                last,
            } => [Some(first), period.as_ref(), last.as_ref()],
            Self::Condition { .. } => [None; 3],
        };
        times.into_iter().flatten()
    }
}

#[derive(Debug)]
pub(crate) struct Impulse {
    pub(crate) trigger: Trigger<Tape>,
    /// The states that it sets, and their new values.
    pub(crate) states: Vec<usize>,
    pub(crate) values: Tape,
    pub(crate) span: Span,
}

impl Impulse {
    /// Its condition, and the gap of an equality.
    pub(crate) fn watched(&self) -> impl Iterator<Item = Node> {
        let nodes = match self.trigger {
            Trigger::Condition { node, gap } => [Some(node), gap],
            Trigger::Timed { .. } => [None; 2],
        };
        nodes.into_iter().flatten()
    }

    pub(crate) fn condition(&self) -> Option<Node> {
        match self.trigger {
            Trigger::Condition { node, .. } => Some(node),
            Trigger::Timed { .. } => None,
        }
    }
}

fn triggers(lowering: Reader, event: &Event) -> Result<Vec<Trigger<Node>>, InputError> {
    let error = |message: &str| Err(InputError::new(event.span.clone(), message));
    let is_timed = !event.at.is_empty() || event.every.is_some();
    if is_timed == event.when.is_some() {
        return error("an event has `when`, or else `at`, `every` or both");
    } else if event.until.is_some() && event.every.is_none() {
        return error("`until` ends an event that has `every`");
    } else if let Some(when) = &event.when {
        let (node, gap) = match &when.kind {
            ExprKind::Binary(Operator::Compare(Comparison::Equal), left, right) => {
                let (left, right) = (lowering.lower(left), lowering.lower(right));
                let lead = lowering.graph.subtract(left, right);
                let graph = &mut lowering.graph;
                let jumps = |node: &Node| matches!(graph.op(*node), Op::Function(Function::Heaviside | Function::Floor, a) if graph.moves(a));
                if graph.reachable(&[lead]).iter().any(jumps) {
                    return error(
                        "the sides of this equality jump, and may skip each other: write `every` for regular times, or else an inequality",
                    );
                }
                (graph.function(Function::Heaviside, lead), Some(lead))
            }
            _ if has_equality(when) => {
                return error("an equality can only be the whole condition of an event");
            }
            _ => (lowering.condition(when), None),
        };
        return Ok(vec![Trigger::Condition { node, gap }]);
    }
    lowering.scope.part = Part::Parameter;
    let triggers = lowering.afresh(|lowering| {
        let period = event.every.as_ref().map(|every| lowering.lower(every));
        let mut elapsed = |time: &Expr| {
            let time = lowering.lower(time);
            lowering.graph.duration(lowering.scope.start, time)
        };
        let last = event.until.as_ref().map(&mut elapsed);
        let firsts = event
            .at
            .iter()
            .map(elapsed)
            .chain(period.filter(|_| event.at.is_empty()));
        firsts
            .map(|first| Trigger::Timed {
                first,
                period,
                last,
            })
            .collect()
    });
    lowering.scope.part = Part::Equation;
    Ok(triggers)
}

/// Only the moment at which two sides pass each other is found, and they are seldom equal then.
fn has_equality(condition: &Expr) -> bool {
    let mut found = false;
    condition.visit(&mut |part| {
        found |= matches!(
            part.kind,
            ExprKind::Binary(Operator::Compare(Comparison::Equal), ..)
        )
    });
    found
}

/// One impulse for each trigger of an event.
pub(super) fn lower(lowering: Reader, event: &Event) -> Vec<Impulse> {
    let triggers = triggers(lowering, event)
        .map_err(|error| lowering.fail(error))
        .unwrap_or_default();
    let (mut states, mut values) = (Vec::new(), Vec::new());
    for Binding { name, span, value } in &event.set {
        match lowering.scope.states.iter().position(|state| state == name) {
            Some(state) => {
                states.push(state);
                values.push(lowering.lower(value));
            }
            None => {
                let error = InputError::unknown(
                    span.clone(),
                    "state",
                    name.as_str(),
                    lowering.scope.states.iter().map(Name::as_str),
                );
                let is_parameter = lowering.scope.parameters.contains(name);
                lowering.fail(if is_parameter {
                    error.help(format!(
                        "an event sets states: make `{name}` one, with the equation 0"
                    ))
                } else {
                    error
                });
            }
        }
    }
    let graph = &lowering.graph;
    let impulse = |trigger: Trigger<Node>| Impulse {
        trigger: trigger.map(|time| graph.tape(&[*time])),
        states: states.clone(),
        values: graph.tape(&values),
        span: event.span.clone(),
    };
    triggers.into_iter().map(impulse).collect()
}

#[doc(hidden)]
impl Model {
    pub fn has_events(&self) -> bool {
        !self.impulses.is_empty()
    }

    /// The parameters of the events, and of the initial time.
    pub fn event_parameters(&self) -> Vec<usize> {
        let tapes = self
            .impulses
            .iter()
            .flat_map(|impulse| impulse.trigger.times().chain([&impulse.values]));
        let conditions: Vec<Node> = self
            .impulses
            .iter()
            .filter_map(Impulse::condition)
            .collect();
        tapes
            .chain([&self.graph.tape(&conditions), &self.start_tape])
            .flat_map(super::parameters::used_by)
            .collect()
    }
}

impl Instance {
    pub(crate) fn trigger(&self, impulse: &Impulse) -> Trigger<f64> {
        impulse.trigger.map(|time| self.constant(time))
    }

    /// The exact time of a timed event, after so many repetitions.
    pub(crate) fn exact_time(&self, impulse: &Impulse, count: f64) -> Option<Real> {
        let exact = |time: &Tape| {
            time.evaluate(|index| self.model().steady_input(index, &self.exact_values(), &[]))
                .swap_remove(0)
        };
        match impulse.trigger.map(exact) {
            Trigger::Timed { first, period, .. } => {
                Some(period.into_iter().fold(first, |first, period| {
                    first + Rational::from_f64(count).map_or(Real::UNDEFINED, Real::from) * period
                }))
            }
            Trigger::Condition { .. } => None,
        }
    }

    /// Each state that an event sets, with a value that it may get at any time from these slots.
    #[doc(hidden)]
    pub fn values_after_events<S: Scalar + From<Interval>>(
        &self,
        parameters: &[S],
        slots: &[S],
    ) -> Vec<(usize, S)> {
        let of_impulse = |impulse: &'_ Impulse| {
            let values = impulse.values.evaluate(|index| match Input::at(index) {
                Input::Mean(_) => Interval::UNDEFINED.into(),
                input => self.input_at_any_time(input, parameters, slots),
            });
            impulse.states.clone().into_iter().zip(values)
        };
        self.model().impulses.iter().flat_map(of_impulse).collect()
    }
}
