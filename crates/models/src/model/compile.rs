//! Turns a model as written into tapes.

use super::history::{Past, wave};
use super::parameters::Parameters;
use super::scope::{ModelScope, Part};
use super::{Binding, Entry, Input, Model, ModelSource, Slot};
use crate::limits::{MAX_PARAMETERS, MAX_STATES};
use crate::memory::Delays;
use crate::timing::{Timing, frequencies};
use crate::{Expr, Function, Graph, InputError, Instance, Lowering, Name, Node};
use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

impl Instance {
    /// Compiles a model, at its written parameter values. All independent errors come together.
    pub fn compile(source: ModelSource) -> Result<Self, Vec<InputError>> {
        let model = compile(source)?;
        Self::at_defaults(Arc::new(model)).map_err(|error| vec![error.into()])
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
    };
    let definitions = Arc::clone(&source.definitions);
    let mut lowering = Lowering::new(&definitions, scope);
    let defaults = lower_part(&mut lowering, Part::Parameter, &source.parameters);
    let mut jet_nodes = lower_part(&mut lowering, Part::Equation, &source.equations);
    lowering.scope.history = lower_by_state(&mut lowering, Part::History, &source.history);
    let initial = lower_by_state(&mut lowering, Part::Initial, &source.initial);
    errors.append(&mut lowering.errors);
    let past = Past::new(
        &lowering.graph,
        &lowering.scope.history,
        &initial,
        &std::mem::take(&mut lowering.scope.integrals),
    );
    lowering.scope.history = (0..initial.len())
        .map(|state| Some(wave(&mut lowering.graph, state)))
        .collect();
    let initial = lower_by_state(&mut lowering, Part::Initial, &source.initial);
    let sampled_past = Past::new(&lowering.graph, &[], &initial, &lowering.scope.integrals);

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

    let field_tape = graph.tape(&jet_nodes);
    let timing = Timing::new(&graph, &jet_nodes, Input::Time.index(), |index| {
        matches!(Input::at(index), Input::Slot(_))
    });
    let frequencies = frequencies(&mut graph, &jet_nodes);
    let (entries, partials) = partial_derivatives(&mut graph, &jet_nodes);
    let delay_nodes: Vec<Node> = scope
        .delays
        .distinct
        .iter()
        .map(|delay| delay.node)
        .collect();
    jet_nodes.extend(partials.iter().chain(&delay_nodes));
    Ok(Model {
        past,
        sampled_past,
        jet_tape: graph.tape(&jet_nodes),
        delay_tape: graph.tape(&delay_nodes),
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
            errors.push(error("is not a name").help(
                "a name starts with a letter and holds letters, digits and `_`; an equation is written `x: derivative`",
            ));
        } else if matches!(name.key(), "t" | "min" | "max") || Function::named(name.key()).is_some()
        {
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
