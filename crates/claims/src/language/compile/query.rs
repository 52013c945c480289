//! Reads the arguments of a function of the table.

use super::scope::{Compiler, Key};
use super::{calculus, points};
use crate::language::functions::{Argument, Function, Lags};
use crate::language::program::Query;
use crate::language::setting::Setting;
use lagcheck_models::{DelayIdentity, Expr, InputError, Node, Rational, counted};

/// The most decimals, and the highest index of a root.
const MAX_WHOLE: usize = 100;

/// The identities of a delay: as written, and with tied parameters written out.
fn identities(compiler: &mut Compiler, delay: Node) -> [DelayIdentity; 2] {
    let untied = compiler.scope.untied(&mut compiler.graph, delay);
    [delay, untied].map(|node| compiler.graph.delay_identity(node))
}

/// The model's delays and the sum of `listed`; or the place of one that the model does not have.
fn lags(compiler: &mut Compiler, listed: &[Node]) -> Result<Lags, usize> {
    let parameters = compiler.scope.parameters(&mut compiler.graph);
    let of_model = compiler
        .scope
        .model()
        .write_delays(&mut compiler.graph, &parameters);
    let is_set_to_zero = |delay: &Node| {
        let as_set = compiler.scope.as_set(&mut compiler.graph, *delay);
        compiler.graph.delay_identity(as_set).is_zero()
    };
    let is_set_to_zero = of_model.iter().map(is_set_to_zero).collect();
    let (written, untied): (Vec<_>, Vec<_>) = of_model
        .into_iter()
        .map(|delay| identities(compiler, delay).into())
        .unzip();
    let is_degraded = compiler.scope.vocabulary.is_degraded;
    if let Some(place) = listed
        .iter()
        .position(|delay| !is_degraded && !written.contains(&identities(compiler, *delay)[0]))
    {
        return Err(place);
    }
    let sum = listed
        .iter()
        .fold(lagcheck_models::Graph::ZERO, |sum, delay| {
            compiler.graph.add(sum, *delay)
        });
    let named: Vec<_> = listed
        .iter()
        .map(|delay| identities(compiler, *delay)[0].clone())
        .collect();
    let (instance, fixed) = (compiler.scope.instance, &compiler.scope.vocabulary.fixed);
    let is_moved = compiler.scope.vocabulary.is_sampled || compiler.scope.moves_delay;
    let is_set = Setting::new(instance.clone())
        .delay_sources()
        .iter()
        .any(|number| fixed.contains(number));
    Ok(Lags {
        listed: written
            .iter()
            .map(|own| named.iter().filter(|other| *other == own).count() as u16)
            .collect(),
        are_as_written: !is_set && !is_moved,
        delays: [written, untied],
        sum: identities(compiler, sum),
        is_set_to_zero,
    })
}

pub(super) fn query(
    compiler: &mut Compiler,
    function: &'static Function,
    arguments: &[Expr],
    call: &Expr,
) -> Result<(Key, Query), InputError> {
    let misuse = |expr: &Expr, message: String| {
        let optional = if function.optional.is_empty() {
            ""
        } else {
            "; what stands in square brackets is optional"
        };
        InputError::new(expr.span.clone(), message).help(format!(
            "write `{}` for {}{optional}",
            function.usage(),
            function.gives
        ))
    };
    let wrong = |argument: &Expr, role: Argument| {
        misuse(
            argument,
            format!("`{argument}` cannot be the {} here", role.name()),
        )
    };
    let roles = function.arguments(arguments.len());
    let roles =
        roles.ok_or_else(|| misuse(call, "this has the wrong number of arguments".to_owned()))?;
    let model = compiler.scope.model();
    let (mut point, mut varies, mut indices, mut nodes, mut delays) =
        (None, None, Vec::new(), Vec::new(), Vec::new());
    for (place, (role, argument)) in roles.iter().copied().zip(arguments).enumerate() {
        let wrong = || wrong(argument, role);
        let mut whole = |allowed: std::ops::RangeInclusive<usize>| {
            let node = compiler.lower(argument);
            let whole = compiler.graph.as_number(node).and_then(Rational::to_i32);
            whole
                .and_then(|whole| usize::try_from(whole).ok())
                .filter(|whole| allowed.contains(whole))
                .ok_or_else(wrong)
        };
        match role {
            Argument::Digits => indices.push(whole(0..=MAX_WHOLE)?),
            Argument::Index => indices.push(whole(1..=MAX_WHOLE)?),
            Argument::Power => indices.push(whole(0..=model.dimension())?),
            Argument::Order => indices.push(whole(1..=model.dimension())?),
            Argument::Point => point = Some(points::point(compiler, argument)?),
            Argument::State => indices.push(
                argument
                    .as_name()
                    .and_then(|name| model.state_index(name))
                    .ok_or_else(wrong)?,
            ),
            Argument::Parameter => {
                varies = Some(
                    argument
                        .as_name()
                        .and_then(|name| model.parameter_index(name))
                        .ok_or_else(wrong)?,
                )
            }
            Argument::Delay => delays.push(compiler.lower(argument)),
            Argument::Polynomial => {
                nodes = calculus::coefficients(compiler, argument, &arguments[place + 1])?
            }
            Argument::Variable => {}
            Argument::Exponential | Argument::Number(_) => nodes.push(compiler.lower(argument)),
        }
    }
    let (given, count) = (
        roles
            .iter()
            .filter(|role| **role == Argument::Exponential)
            .count(),
        model.delay_terms().len(),
    );
    if ![0, count, model.delay_spellings().len()].contains(&given)
        && !compiler.scope.vocabulary.is_degraded
    {
        return Err(misuse(
            call,
            format!(
                "the model has {}: give an exponential for each, or for none",
                counted(count, "delay")
            ),
        ));
    }
    let lags = matches!(function.optional, [Argument::Delay | Argument::Exponential])
        .then(|| lags(compiler, &delays))
        .transpose();
    let lags =
        lags.map_err(|place| wrong(&arguments[function.required.len() + place], Argument::Delay))?;
    let query = Query {
        function,
        point,
        varies,
        indices: indices.clone(),
        lags,
        arguments: compiler.graph.tape(&nodes),
    };
    Ok((
        Key::Query {
            function: function.name,
            places: [point, varies],
            indices,
            nodes: [nodes, delays].concat(),
        },
        query,
    ))
}
