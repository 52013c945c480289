//! The names that a model's expressions may use.

use super::{Input, Slot};
use crate::memory::{Delay, Delays};
use crate::{Expr, Graph, InputError, Lowering, Name, Node, Scope, Span};
use std::collections::HashMap;

/// Which part of a model is being read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Parameter,
    Equation,
    History,
    Initial,
    Integrand,
}

pub(super) struct ModelScope {
    pub(super) part: Part,
    pub(super) states: Vec<Name>,
    pub(super) parameters: Vec<Name>,
    pub(super) inputs: HashMap<Name, Input>,
    pub(super) slots: Vec<Slot>,
    pub(super) delays: Delays,
    pub(super) history: Vec<Option<Node>>,
    /// The integrand and bounds of each integral in the initial values.
    pub(super) integrals: Vec<[Node; 3]>,
}

impl Scope for ModelScope {
    fn name(lowering: &mut Lowering<'_, Self>, name: &Name, span: &Span) -> Option<Node> {
        let input = *lowering.scope.inputs.get(name)?;
        let refusal = match (input, lowering.scope.part) {
            (Input::Parameter(_), _) | (_, Part::Equation) | (Input::Time, Part::History) => {
                return Some(lowering.graph.input(input.index()));
            }
            (Input::Time, Part::Initial | Part::Integrand) => return Some(Graph::ZERO),
            (_, Part::Parameter) => {
                format!("a parameter is constant, so it cannot depend on `{name}`")
            }
            (_, Part::History) => format!(
                "a history is an expression in `t` and the parameters, not in the state `{name}`"
            ),
            _ => {
                format!("give the time at which the history of `{name}` is read, as in `{name}(0)`")
            }
        };
        Some(lowering.fail(InputError::new(span.clone(), refusal)))
    }

    fn call(
        lowering: &mut Lowering<'_, Self>,
        name: &Name,
        arguments: &[Expr],
        call: &Expr,
    ) -> Option<Node> {
        let refuse = |message: &str| Err(InputError::new(call.span.clone(), message));
        let result = match (
            lowering.scope.inputs.get(name).copied(),
            lowering.scope.part,
            arguments,
        ) {
            (Some(Input::Slot(state)), Part::Equation, [time]) => {
                delayed_state(lowering, state, time, call)
            }
            (Some(Input::Slot(state)), Part::Initial | Part::Integrand, [time]) => {
                past_state(lowering, state, time, call)
            }
            (Some(Input::Slot(_)), _, [_]) => return Self::name(lowering, name, &call.span),
            (Some(Input::Slot(_)), ..) => {
                refuse("a state takes one argument, its time").map_err(|error| {
                    error.help("a decimal comma would split a number in two: write a point")
                })
            }
            (Some(_), ..) => return None,
            (None, part, _) => match (name.key(), part) {
                ("integral", Part::Initial) => integral(lowering, arguments, call),
                ("integral" | "int" | "integrate" | "Integral", _) => {
                    refuse("distributed delays are not supported").map_err(|error| {
                        error.help("a gamma kernel can be written as a chain of extra states")
                    })
                }
                ("diff" | "derivative" | "D" | "ddt", _) => {
                    refuse("neutral delays are not supported: no derivative may stand on the right")
                }
                _ => return None,
            },
        };
        Some(result.unwrap_or_else(|error| lowering.fail(error)))
    }

    fn known_names(&self) -> Vec<Name> {
        self.states
            .iter()
            .chain(&self.parameters)
            .cloned()
            .collect()
    }
}

type Reader<'a, 'b> = &'a mut Lowering<'b, ModelScope>;

fn delayed_state(
    lowering: Reader,
    state: usize,
    time: &Expr,
    call: &Expr,
) -> Result<Node, InputError> {
    let faults = lowering.errors.len();
    let moment = lowering.lower(time);
    let graph = &mut lowering.graph;
    let inputs = |graph: &Graph, node| {
        graph
            .inputs_of(&[node])
            .into_iter()
            .map(Input::at)
            .collect::<Vec<_>>()
    };
    let error = |message: &str| InputError::new(call.span.clone(), message);
    if lowering.errors.len() > faults {
        return Ok(Graph::ONE);
    } else if !inputs(graph, moment).contains(&Input::Time) {
        let product = call.to_string().replacen('(', "*(", 1);
        return Err(
            error("the argument of a state is a time, such as `t - tau`")
                .help(format!("a product needs `*`: write `{product}`")),
        );
    } else if inputs(graph, moment)
        .iter()
        .any(|input| matches!(input, Input::Slot(_)))
    {
        return Err(error("state-dependent delays are not supported"));
    }
    let node = graph
        .constant_delay(moment, Input::Time.index())
        .ok_or_else(|| {
            error("time-dependent delays are not supported").help("write the time as `t - delay`")
        })?;
    let scope = &mut lowering.scope;
    let delay = scope.delays.number(Delay {
        node,
        identity: graph.delay_identity(node),
        term: call.clone(),
    });
    let slot = Slot { state, delay };
    let number = scope
        .slots
        .iter()
        .position(|known| *known == slot)
        .unwrap_or_else(|| {
            scope.slots.push(slot);
            scope.slots.len() - 1
        });
    Ok(graph.input(Input::Slot(number).index()))
}

fn past_state(
    lowering: Reader,
    state: usize,
    time: &Expr,
    call: &Expr,
) -> Result<Node, InputError> {
    let missing = format!(
        "the history of `{}` is missing",
        lowering.scope.states[state]
    );
    let history =
        lowering.scope.history[state].ok_or_else(|| InputError::new(call.span.clone(), missing))?;
    let time = lowering.lower(time);
    Ok(lowering
        .graph
        .substitute(history, Input::Time.index(), time))
}

fn integral(lowering: Reader, arguments: &[Expr], call: &Expr) -> Result<Node, InputError> {
    let usage = || {
        InputError::new(
            call.span.clone(),
            "an integral is written `integral(integrand, s, from, to)`",
        )
    };
    let [integrand, variable, from, to] = arguments else {
        return Err(usage());
    };
    let variable = variable.as_name().ok_or_else(usage)?;
    // In the tapes of the initial values, time is the variable of integration and slots are integrals.
    let moment = lowering.graph.input(Input::Time.index());
    lowering.scope.part = Part::Integrand;
    let nodes = [
        lowering.lower_with(integrand, variable, moment),
        lowering.lower(from),
        lowering.lower(to),
    ];
    lowering.scope.part = Part::Initial;
    lowering.scope.integrals.push(nodes);
    Ok(lowering
        .graph
        .input(Input::Slot(lowering.scope.integrals.len() - 1).index()))
}
