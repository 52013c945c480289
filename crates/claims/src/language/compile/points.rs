//! Points, and other values for states and parameters.

use super::scope::{Compiler, Key, KnownPoint};
use crate::language::program::{Changes, Leaf, Place};
use crate::language::setting::Setting;
use lagcheck_models::{Comparison, Expr, ExprKind, InputError, Name, Node, Operator};

/// `name = value, ...`, with the number that `find` gives each name.
fn assignments(
    compiler: &mut Compiler,
    list: &[Expr],
    what: &str,
    find: impl Fn(&Name) -> Option<usize>,
) -> Result<(Vec<usize>, Vec<Node>), InputError> {
    let assignment = |expr: &Expr| match &expr.kind {
        ExprKind::Binary(Operator::Compare(Comparison::Equal), name, value)
            if let Some(number) = name.as_name().and_then(&find) =>
        {
            Ok((number, compiler.lower(value)))
        }
        _ => Err(InputError::new(
            expr.span.clone(),
            format!("expected `{what} = value`"),
        )),
    };
    list.iter().map(assignment).collect()
}

/// Reads the assignments of a `with`, and then `inner` where they apply.
pub(super) fn with_changes<T>(
    compiler: &mut Compiler,
    list: &[Expr],
    inner: impl FnOnce(&mut Compiler) -> T,
) -> Result<(Changes, Vec<Node>, T), InputError> {
    let model = compiler.scope.model();
    let (parameters, nodes) = assignments(compiler, list, "parameter", |name| {
        model.parameter_index(name)
    })?;
    compiler.scope.frames += 1;
    let outer = std::mem::replace(&mut compiler.scope.frame, compiler.scope.frames);
    let (delays, moved_delay) = (
        Setting::new(compiler.scope.instance.clone()).delay_sources(),
        compiler.scope.moves_delay,
    );
    compiler.scope.moves_delay |= parameters.iter().any(|number| delays.contains(number));
    let inner = compiler.afresh(inner);
    (compiler.scope.frame, compiler.scope.moves_delay) = (outer, moved_delay);
    Ok((
        Changes {
            parameters,
            values: compiler.graph.tape(&nodes),
        },
        nodes,
        inner,
    ))
}

/// The number of the point that an argument names: one of the file's, `interior`, or `near(x = 1)`.
pub(crate) fn point(compiler: &mut Compiler, expr: &Expr) -> Result<usize, InputError> {
    let (vocabulary, model) = (compiler.scope.vocabulary, compiler.scope.model());
    let written = vocabulary
        .points
        .iter()
        .find(|(name, _)| Some(name) == expr.as_name());
    let (guessed, nodes) = match (&expr.kind, written) {
        (_, Some((name, bindings))) => {
            let component =
                |state: &Name| match bindings.iter().find(|binding| binding.name == *state) {
                    Some(binding) => Ok(compiler.lower_apart(&binding.value, Vec::new())),
                    None => Err(InputError::new(
                        expr.span.clone(),
                        format!("the point `{name}` gives no value for `{state}`"),
                    )),
                };
            (
                None,
                model
                    .states()
                    .iter()
                    .map(component)
                    .collect::<Result<_, _>>()?,
            )
        }
        (ExprKind::Name(name), _) if name.key() == "interior" => (Some(Vec::new()), Vec::new()),
        (ExprKind::Call(name, list), _) if name.key() == "near" => {
            let (states, nodes) =
                assignments(compiler, list, "state", |name| model.state_index(name))?;
            (Some(states), nodes)
        }
        _ => {
            let known = vocabulary
                .points
                .iter()
                .map(|(name, _)| name.as_str())
                .chain(["interior", "near(x = value)"]);
            return Err(InputError::unknown(
                expr.span.clone(),
                "point",
                &expr.to_string(),
                known,
            ));
        }
    };
    let (scope, graph) = (&mut compiler.scope, &mut compiler.graph);
    if let Some(known) = scope
        .points
        .iter()
        .position(|other| other.guessed == guessed && other.nodes == nodes)
    {
        return Ok(known);
    }
    let (point, values) = (scope.points.len(), graph.tape(&nodes));
    let (place, components) = match guessed.clone() {
        None => (Place::Written(values), nodes.clone()),
        Some(states) => {
            let component = |state| {
                scope.node(graph, Key::Component(point, state), |_| Leaf::Component {
                    point,
                    state,
                })
            };
            (
                Place::Found { states, values },
                (0..model.dimension()).map(component).collect(),
            )
        }
    };
    scope.program.points.push(place);
    scope.points.push(KnownPoint {
        guessed,
        nodes,
        components,
    });
    Ok(point)
}

/// The expression with every state, present or past, at a point.
pub(super) fn at_point(compiler: &mut Compiler, point: usize, expr: &Expr) -> Node {
    let node = compiler.lower(expr);
    let (scope, graph) = (&mut compiler.scope, &mut compiler.graph);
    let components = scope.components(point).to_vec();
    let mut replacements = Vec::new();
    for input in graph.inputs_of(&[node]) {
        let used = scope.program.walk().leaf(input).finish();
        let reads_states = !used.passing.is_empty()
            || used
                .variables
                .iter()
                .any(|leaf| matches!(scope.program.leaves[*leaf], Leaf::Reading(_)));
        let replacement = match scope.program.leaves[input] {
            Leaf::Reading(ref reading) => components[reading.state],
            Leaf::Passing { state, .. } => components[state],
            _ if reads_states => {
                let leaf = Leaf::At(graph.tape(&components), input);
                scope.node(graph, Key::At(point, input), |_| leaf)
            }
            _ => continue,
        };
        replacements.push((input, replacement));
    }
    graph.substitute_all(node, &replacements)
}
