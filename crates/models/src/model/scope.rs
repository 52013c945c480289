//! The names that a model's expressions may use.

use super::{Input, Slot};
use crate::memory::{self, Delay, Delays, Mean, Passing};
use crate::{Expr, Function, Graph, InputError, Lowering, Name, Node, Scope, Span};
use lagcheck_solver::Quantity;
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

pub(crate) struct ModelScope {
    pub(super) part: Part,
    pub(super) states: Vec<Name>,
    pub(super) parameters: Vec<Name>,
    pub(super) inputs: HashMap<Name, Input>,
    pub(super) slots: Vec<Slot>,
    pub(super) delays: Delays,
    pub(super) history: Vec<Option<Node>>,
    /// The integrand and bounds of each integral in the initial values.
    pub(super) integrals: Vec<[Node; 3]>,
    /// The initial time. [`Input::Time`] counts from there.
    pub(crate) start: Node,
    pub(super) means: Vec<Mean>,
    /// What the integrand that is being lowered reads, if there is one.
    pub(crate) passing: Option<Vec<Passing>>,
    /// The arguments of states that may be meant as times although they have no `t`.
    pub(super) timeless: Vec<InputError>,
}

/// The place of an item in a list, to which it is added if it is new.
fn place<T>(list: &mut Vec<T>, item: T, is_same: impl Fn(&T, &T) -> bool) -> usize {
    list.iter()
        .position(|known| is_same(known, &item))
        .unwrap_or_else(|| {
            list.push(item);
            list.len() - 1
        })
}

impl ModelScope {
    /// What `t` stands for.
    pub(crate) fn now(&self, graph: &mut Graph) -> Node {
        let elapsed = graph.input(Input::Time.index());
        graph.add(elapsed, self.start)
    }

    pub(crate) fn slot(&mut self, graph: &mut Graph, state: usize, delay: Delay) -> Node {
        let slot = Slot {
            state,
            delay: self.delays.number(delay),
        };
        graph.input(Input::Slot(place(&mut self.slots, slot, Slot::eq)).index())
    }

    pub(crate) fn mean(&mut self, graph: &mut Graph, mean: Mean) -> Node {
        let is_same = |a: &Mean, b: &Mean| (a.value, a.spread) == (b.value, b.spread);
        graph.input(Input::Mean(place(&mut self.means, mean, is_same)).index())
    }
}

impl Scope for ModelScope {
    fn name(lowering: &mut Lowering<'_, Self>, name: &Name, span: &Span) -> Option<Node> {
        let input = *lowering.scope.inputs.get(name)?;
        let refusal = match (input, lowering.scope.part) {
            (Input::Time, Part::Equation | Part::History) => {
                return Some(lowering.scope.now(&mut lowering.graph));
            }
            (Input::Parameter(_), _) | (_, Part::Equation) => {
                return Some(lowering.graph.input(input.index()));
            }
            (Input::Time, Part::Initial | Part::Integrand) => return Some(lowering.scope.start),
            (_, Part::Parameter) => {
                format!("this is a constant, so it cannot depend on `{name}`")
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
        let primed = name.as_str().strip_suffix('\'').map(Name::new);
        let input = lowering
            .scope
            .inputs
            .get(primed.as_ref().unwrap_or(name))
            .copied();
        let result = match (input, lowering.scope.part, arguments) {
            (Some(Input::Slot(state)), Part::Equation, [time]) => delayed_state(
                lowering,
                Quantity {
                    state,
                    is_slope: primed.is_some(),
                },
                time,
                call,
            ),
            _ if primed.is_some() => refuse(
                "only an equation can read a derivative, and only that of a state at one time",
            ),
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
            (None, part, _) if name.key() == "integral" => match (part, arguments) {
                (Part::Initial | Part::Equation, [integrand, variable, from, to])
                    if let Some(variable) = variable.as_name() =>
                {
                    match part {
                        Part::Initial => {
                            Ok(initial_integral(lowering, integrand, variable, [from, to]))
                        }
                        _ => memory::integral(lowering, integrand, variable, [from, to], call),
                    }
                }
                (Part::Initial | Part::Equation, _) => refuse(INTEGRAL_USAGE),
                _ => refuse(
                    "an integral can stand in an equation or an initial value, and not within another",
                ),
            },
            (None, ..) => return None,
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

    fn known_functions(&self) -> Vec<&'static str> {
        vec!["integral"]
    }

    fn refusal(&self, name: &Name, span: &Span) -> Option<InputError> {
        let key = name.key().to_lowercase();
        let is_state =
            |text: Option<&str>| self.states.iter().any(|state| Some(state.key()) == text);
        let is_second_derivative = ["_xx", "_yy", "_zz"]
            .iter()
            .any(|suffix| is_state(name.key().strip_suffix(suffix)));
        let message = match key
            .trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '_')
            .trim_end_matches("_t")
        {
            "int" | "integrate" | "integral" => INTEGRAL_USAGE,
            "inf" => {
                "`inf` can only be the upper limit of an integral in an equation, and `-inf` the lower"
            }
            _ if matches!(name.key(), "diff" | "derivative" | "ddt") => {
                "a derivative at an earlier time is written `x'(t - 1)`; fractional derivatives and diffusion are not supported"
            }
            "caputo" | "fractional" | "fracdiff" => {
                "derivatives of fractional order are not supported"
            }
            "laplacian" | "laplace" | "nabla" | "grad" => DIFFUSION,
            _ if is_second_derivative || is_state(name.key().strip_prefix("Delta")) => DIFFUSION,
            "dw" | "db" | "noise" | "white_noise" | "wiener" | "rand" | "randn" => {
                "noise is not supported: the equations must be deterministic"
            }
            _ => return None,
        };
        Some(InputError::new(
            span.clone(),
            format!("unknown `{name}`: {message}"),
        ))
    }
}

const INTEGRAL_USAGE: &str = "an integral is written `integral(integrand, s, from, to)`";
const DIFFUSION: &str = "diffusion and other partial derivatives are not supported";

pub(crate) type Reader<'a, 'b> = &'a mut Lowering<'b, ModelScope>;

fn delayed_state(
    lowering: Reader,
    quantity: Quantity,
    time: &Expr,
    call: &Expr,
) -> Result<Node, InputError> {
    let faults = lowering.errors.len();
    let moment = lowering.lower(time);
    let (graph, scope, names) = (&mut lowering.graph, &mut lowering.scope, time.names());
    if lowering.errors.len() > faults {
        return Ok(Graph::ONE);
    } else if let Some(passing) = &mut scope.passing
        && graph.reads(moment, |input| {
            matches!(input, Input::Age | Input::Passing(_))
        })
    {
        return Ok(graph.input(
            Input::Passing(place(passing, Passing { quantity, moment }, Passing::eq)).index(),
        ));
    } else if !(graph.reads(moment, |input| input == Input::Time)
        || graph.moves(moment) && names.iter().any(|name| name.key() == "t"))
    {
        // `r*x(1 - x/K)` is a product with a slip far more often than a state at the time `1 - x/K`.
        let product = call.to_string().replacen('(', "*(", 1);
        let hint = if graph.moves(moment) {
            "; if a time is meant, write each state in it as `x(t)`"
        } else {
            ""
        };
        let error = InputError::new(
            call.span.clone(),
            "the argument of a state is a time, such as `t - tau`",
        )
        .help(format!("a product needs `*`: write `{product}`{hint}"));
        if !graph.moves(moment)
            || !names
                .iter()
                .any(|name| Function::named(name.key()).is_some())
        {
            return Err(error);
        }
        scope.timeless.push(error);
    }
    memory::point(lowering, quantity, moment, call)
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
    let time = lowering.graph.subtract(time, lowering.scope.start);
    Ok(lowering
        .graph
        .substitute(history, Input::Time.index(), time))
}

fn initial_integral(
    lowering: Reader,
    integrand: &Expr,
    variable: &Name,
    [from, to]: [&Expr; 2],
) -> Node {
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
    lowering
        .graph
        .input(Input::Slot(lowering.scope.integrals.len() - 1).index())
}
