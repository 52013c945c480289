//! Turns a model as written into tapes.

use super::history::{Past, wave};
use super::parameters::Parameters;
use super::scope::{ModelScope, Part};
use super::{Binding, Entry, Impulse, Input, Model, ModelSource, Slot};
use super::{events, jumps, limits};
use crate::graph::is_reserved;
use crate::limits::{MAX_PARAMETERS, MAX_STATES};
use crate::memory::Delays;
use crate::timing::{Timing, frequencies};
use crate::{Expr, ExprKind, Graph, InputError, Instance, Lowering, Name, Node};
use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

impl Instance {
    /// Compiles a model, at its written parameter values. All independent errors come together.
    pub fn compile(source: ModelSource) -> Result<Self, Vec<InputError>> {
        let model = compile(source)?;
        Self::at_defaults(Arc::new(model)).map_err(|error| vec![error.into()])
    }

    /// The same model and values, with some named formulas to be read off its solutions.
    #[doc(hidden)]
    pub fn with_formulas(&self, names: &[Name]) -> Result<Self, Vec<InputError>> {
        let outputs = names
            .iter()
            .map(|name| Expr::new(ExprKind::Name(name.clone()), 0..0))
            .collect();
        let model = compile(ModelSource {
            outputs,
            ..self.model().source.clone()
        })?;
        self.with_model(Arc::new(model))
            .map_err(|error| vec![error.into()])
    }

    /// The same equations, as they hold between events.
    #[doc(hidden)]
    pub fn without_events(&self) -> Option<Self> {
        let model = compile(ModelSource {
            events: Vec::new(),
            ..self.model().source.clone()
        })
        .ok()?;
        self.with_model(Arc::new(model)).ok()
    }

    /// Compiles a model from `(name, expression)` pairs.
    pub fn from_text(
        equations: &[(&str, &str)],
        parameters: &[(&str, &str)],
        history: &[(&str, &str)],
    ) -> Result<Self, Vec<InputError>> {
        let bind = |pairs: &[(&str, &str)]| -> Result<Vec<Binding>, Vec<InputError>> {
            let one = |(name, text): &(&str, &str)| {
                Ok(Binding::new(Name::new(name), 0..0, Expr::parse(text)?))
            };
            pairs
                .iter()
                .map(one)
                .collect::<Result<_, InputError>>()
                .map_err(|error| vec![error])
        };
        Self::compile(ModelSource {
            equations: bind(equations)?,
            parameters: bind(parameters)?,
            history: bind(history)?,
            ..ModelSource::default()
        })
    }
}

fn compile(source: ModelSource) -> Result<Model, Vec<InputError>> {
    check_size(&source).map_err(|error| vec![error])?;
    let mut errors = Vec::new();
    let names = |bindings: &[Binding]| {
        bindings
            .iter()
            .map(|binding| binding.name.clone())
            .collect::<Vec<_>>()
    };
    let states = names(&source.equations);
    let scope = ModelScope {
        part: Part::Parameter,
        inputs: declare(&source, &mut errors),
        parameters: names(&source.parameters),
        slots: (0..states.len())
            .map(|state| Slot { state, delay: None })
            .collect(),
        states,
        delays: Delays::default(),
        history: Vec::new(),
        integrals: Vec::new(),
        start: Graph::ZERO,
        means: Vec::new(),
        passing: None,
        timeless: Vec::new(),
    };
    let definitions = Arc::clone(&source.definitions);
    let mut lowering = Lowering::new(&definitions, scope);
    lowering.counts_conditions = true;
    let defaults = lower_part(&mut lowering, Part::Parameter, &source.parameters);
    lowering.scope.start = source
        .start
        .as_ref()
        .map_or(Graph::ZERO, |start| lowering.lower(start));
    let equations = lower_part(&mut lowering, Part::Equation, &source.equations);
    let impulses: Vec<Impulse> = source
        .events
        .iter()
        .flat_map(|event| events::lower(&mut lowering, event))
        .collect();
    let outputs: Vec<Node> = source
        .outputs
        .iter()
        .map(|output| lowering.lower(output))
        .collect();
    // Where no time is special, a moment without `t` is a slip.
    if source.start.is_none()
        && !equations.iter().any(|equation| {
            lowering
                .graph
                .reads(*equation, |input| input == Input::Time)
        })
    {
        errors.append(&mut lowering.scope.timeless);
    }
    lowering.scope.history = lower_by_state(&mut lowering, Part::History, &source.history);
    let initial = lower_by_state(&mut lowering, Part::Initial, &source.initial);
    errors.append(&mut lowering.errors);
    let past = Past::new(
        &mut lowering.graph,
        &lowering.scope.history,
        &initial,
        &std::mem::take(&mut lowering.scope.integrals),
    );
    lowering.scope.history = (0..initial.len())
        .map(|state| Some(wave(&mut lowering.graph, state)))
        .collect();
    let initial = lower_by_state(&mut lowering, Part::Initial, &source.initial);
    let sampled_past = Past::new(
        &mut lowering.graph,
        &[],
        &initial,
        &lowering.scope.integrals,
    );

    let Lowering {
        mut graph, scope, ..
    } = lowering;
    let parameters = Parameters::new(&graph, &defaults).map_err(|number| {
        let Binding { name, span, .. } = &source.parameters[number];
        let message = format!("the value of `{name}` rests on a circular definition");
        errors.push(InputError::new(span.clone(), message));
    });
    let (Ok(parameters), true) = (parameters, errors.is_empty()) else {
        return Err(errors);
    };

    let delays = &scope.delays.distinct;
    let spreads = delays.iter().flat_map(|delay| delay.spread.numbers());
    let lengths: Vec<Node> = delays
        .iter()
        .map(|delay| &delay.node)
        .chain(spreads)
        .copied()
        .collect();
    let fixed: Vec<Node> = delays
        .iter()
        .map(|delay| {
            if delay.varies {
                Graph::ZERO
            } else {
                delay.node
            }
        })
        .collect();
    let mut values = Vec::new();
    for (number, mean) in scope.means.iter().enumerate() {
        values.push((
            Input::Mean(number).index(),
            graph.substitute_all(mean.value, &values),
        ));
    }
    let [mut jet_nodes, lengths] = [&equations, &lengths].map(|nodes| {
        let steady = |node: &Node| {
            if values.is_empty() {
                *node
            } else {
                graph.substitute_all(*node, &values)
            }
        };
        nodes.iter().map(steady).collect::<Vec<_>>()
    });
    let (field_tape, start_tape) = (graph.tape(&jet_nodes), graph.tape(&[scope.start]));
    let mut timed: Vec<Node> = jet_nodes
        .iter()
        .chain(&lengths)
        .copied()
        .chain(impulses.iter().filter_map(Impulse::condition))
        .collect();
    // What is brief in an integrand is felt as it passes an end of the window.
    for (_, value) in &values {
        timed.extend(
            [Graph::ZERO, Graph::ONE].map(|end| graph.substitute(*value, Input::Age.index(), end)),
        );
    }
    let timing = Timing::new(&graph, &timed, Input::Time.index(), |index| {
        !matches!(Input::at(index), Input::Time | Input::Parameter(_))
    });
    let frequencies = frequencies(&mut graph, &timed);
    let (entries, partials) = partial_derivatives(&mut graph, &jet_nodes);
    let pieces = jumps::pieces(&mut graph, &jet_nodes);
    let jumps = jumps::guard(&mut graph, &[jet_nodes.as_slice(), &lengths].concat());
    let guarded = |length: &Node| {
        let guard = jumps::guard(&mut graph, &[*length]);
        graph.add(*length, guard)
    };
    jet_nodes.extend(partials.iter().copied().chain(lengths.iter().map(guarded)));
    let mut readings: Vec<Input> = (scope.states.len()..scope.slots.len())
        .map(Input::Slot)
        .chain((0..scope.means.len()).map(Input::Mean))
        .collect();
    readings.sort_by_cached_key(|input| graph.input(input.index()));
    let mut limits = limits::limits(&graph, &scope.means, &impulses);
    limits.extend(
        source
            .start
            .as_ref()
            .map(|start| limits::Limit::of_start(start_tape.clone(), start.span.clone())),
    );
    Ok(Model {
        past,
        sampled_past,
        jet_tape: graph.tape(&jet_nodes),
        piece_tape: graph.tape(&pieces),
        jump_tape: (jumps != Graph::ZERO).then(|| graph.tape(&[jumps])),
        delay_tape: graph.tape(&fixed),
        length_tape: graph.tape(&lengths),
        output_tape: graph.tape(&outputs),
        start_tape,
        has_slopes: delays.iter().any(|delay| delay.is_slope),
        means: scope.means,
        motion: OnceLock::new(),
        equations,
        readings,
        impulses,
        limits,
        variation_tape: OnceLock::new(),
        form_tapes: OnceLock::new(),
        states: scope.states,
        slots: scope.slots,
        delays: scope.delays,
        source,
        parameter_names: scope.parameters,
        parameters: Arc::new(parameters),
        entries,
        graph,
        jet_nodes,
        field_tape,
        timing,
        frequencies,
    })
}

fn check_size(source: &ModelSource) -> Result<(), InputError> {
    let limits = [
        (&source.equations, MAX_STATES, "states"),
        (&source.parameters, MAX_PARAMETERS, "parameters"),
    ];
    for (bindings, limit, what) in limits {
        if let Some(excess) = bindings.get(limit) {
            return Err(InputError::new(
                excess.span.clone(),
                format!("the model passes the limit of {limit} {what}"),
            ));
        }
    }
    if source.equations.is_empty() {
        return Err(InputError::new(0..0, "the model has no equations"));
    }
    Ok(())
}

fn declare(source: &ModelSource, errors: &mut Vec<InputError>) -> HashMap<Name, Input> {
    let mut inputs = HashMap::from([(Name::new("t"), Input::Time)]);
    let states = source.equations.iter().zip((0..).map(Input::Slot));
    for (binding, input) in states.chain(source.parameters.iter().zip((0..).map(Input::Parameter)))
    {
        let name = &binding.name;
        let error =
            |cause: &str| InputError::new(binding.span.clone(), format!("`{name}` {cause}"));
        if !Expr::parse(name.as_str()).is_ok_and(|expr| expr.as_name().is_some()) {
            errors.push(error(if is_fractional(name) { "is not a name, and derivatives of fractional order are not supported" } else { "is not a name" }).help(
                "a name starts with a letter and holds letters, digits and `_`; an equation is written `x: derivative`",
            ));
        } else if name.key() == "t" || is_reserved(name) {
            errors.push(error("is built in, so it cannot be declared"));
        } else if source.definitions.contains_key(name)
            || inputs.insert(name.clone(), input).is_some()
        {
            errors.push(
                error("is declared twice").help(
                    "states, parameters and formulas share one set of names, and `τ` is `tau`",
                ),
            );
        }
    }
    inputs
}

/// Whether the key of an equation reads as `D^alpha x` or the like.
fn is_fractional(key: &Name) -> bool {
    ["D^", "d^", "D_t^", "D**", "Caputo", "caputo"]
        .iter()
        .any(|mark| key.key().contains(mark))
}

fn lower_part(
    lowering: &mut Lowering<'_, ModelScope>,
    part: Part,
    bindings: &[Binding],
) -> Vec<Node> {
    lowering.scope.part = part;
    lowering.afresh(|lowering| {
        bindings
            .iter()
            .map(|binding| lowering.lower(&binding.value))
            .collect()
    })
}

fn lower_by_state(
    lowering: &mut Lowering<'_, ModelScope>,
    part: Part,
    bindings: &[Binding],
) -> Vec<Option<Node>> {
    let mut by_state = vec![None; lowering.scope.states.len()];
    for (binding, node) in bindings.iter().zip(lower_part(lowering, part, bindings)) {
        let states = &lowering.scope.states;
        match states.iter().position(|state| *state == binding.name) {
            Some(state) => by_state[state] = Some(node),
            None => {
                let known = states.iter().map(Name::as_str);
                lowering.fail(InputError::unknown(
                    binding.span.clone(),
                    "state",
                    binding.name.as_str(),
                    known,
                ));
            }
        }
    }
    by_state
}

fn partial_derivatives(graph: &mut Graph, equations: &[Node]) -> (Vec<Entry>, Vec<Node>) {
    let mut found = Vec::new();
    for (row, &equation) in equations.iter().enumerate() {
        for input in graph.inputs_of(&[equation]) {
            if let Input::Slot(slot) = Input::at(input) {
                found.push((Entry { row, slot }, graph.partial(equation, input)));
            }
        }
    }
    found
        .into_iter()
        .filter(|(_, partial)| *partial != Graph::ZERO)
        .unzip()
}
