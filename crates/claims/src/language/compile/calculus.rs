//! States at earlier times, and symbolic derivatives: along solutions, and by one name.

use super::scope::{Compiler, Key};
use crate::language::functions::Reach;
use crate::language::program::{Dependencies, Integral, Leaf, Reading};
use crate::language::setting::Setting;
use crate::outcome::{Doubt, Refusal};
use lagcheck_models::{Expr, Graph, InputError, Node, Tape};

/// The highest degree that `positive_root` takes.
const MAX_DEGREE: i32 = 32;
/// The derivatives of something that is no polynomial are given up at this many nodes.
const MAX_NODES: usize = 200_000;

fn moves(compiler: &Compiler, used: &Dependencies) -> bool {
    let is_moving = |leaf: &usize| {
        matches!(
            compiler.scope.program.leaves[*leaf],
            Leaf::Reading(_) | Leaf::Time(_)
        )
    };
    !used.passing.is_empty() || used.variables.iter().any(is_moving)
}

pub(super) fn past_reading(
    compiler: &mut Compiler,
    state: usize,
    moment: &Expr,
) -> Result<Node, InputError> {
    let (node, time) = (compiler.lower(moment), compiler.scope.time());
    if compiler
        .graph
        .inputs_of(&[node])
        .iter()
        .any(|input| compiler.scope.integrating.contains(input))
    {
        let leaf = Leaf::Passing {
            state,
            moment: compiler.graph.tape(&[node]),
        };
        return Ok(compiler
            .scope
            .node(&mut compiler.graph, Key::Passing(state, node), |_| leaf));
    }
    let lag = compiler.graph.constant_delay(node, time).ok_or_else(|| {
        InputError::new(
            moment.span.clone(),
            "the argument of a state is a time, such as `t - tau`",
        )
        .help("a product needs `*`")
    })?;
    Ok(
        if moves(
            compiler,
            &compiler
                .scope
                .dependencies(&compiler.graph, lag, |_, _| true),
        ) {
            compiler
                .scope
                .refused(&mut compiler.graph, Refusal::MovingDelay)
        } else {
            compiler.scope.reading(&mut compiler.graph, state, lag)
        },
    )
}

/// What a node depends on through the engine, where no derivative can follow.
fn hidden(compiler: &Compiler, node: Node) -> Dependencies {
    compiler
        .scope
        .dependencies(&compiler.graph, node, |_, leaf| {
            matches!(
                leaf,
                Leaf::Query(_) | Leaf::With(..) | Leaf::At(..) | Leaf::Component { .. }
            )
        })
}

fn not_explicit(expr: &Expr) -> InputError {
    InputError::new(
        expr.span.clone(),
        "only explicit formulas can be differentiated, not results of the engine",
    )
}

/// Whether it is an integral that no values can leave without a meaning, and that need not be computed to see so.
fn is_always_defined(leaves: &[Leaf], leaf: usize) -> bool {
    let is_plain = |tape: &Tape| {
        let is_value = |input: usize| {
            matches!(
                leaves[input],
                Leaf::Parameter(_)
                    | Leaf::Free(_)
                    | Leaf::Time(_)
                    | Leaf::Bound
                    | Leaf::Passing { .. }
            )
        };
        tape.is_total() && tape.inputs().all(is_value)
    };
    matches!(&leaves[leaf], Leaf::Integral(integral) if is_plain(&integral.integrand) && is_plain(&integral.bounds))
}

/// The derivative, undefined where the original is. Variables that it has lost come back only if they are sampled.
fn within_domain(compiler: &mut Compiler, derivative: Node, mut original: Node) -> Node {
    let (kept, mut inputs) = (
        compiler.graph.inputs_of(&[derivative]),
        compiler.graph.inputs_of(&[original]),
    );
    inputs.retain(|input| {
        let used = compiler.scope.program.walk().leaf(*input).finish();
        kept.contains(input)
            || (used.variables.is_empty() && used.passing.is_empty())
            || (compiler.scope.vocabulary.is_sampled
                && !is_always_defined(&compiler.scope.program.leaves, *input))
    });
    for input in inputs.iter_mut().filter(|input| !kept.contains(input)) {
        if let Leaf::Integral(integral) = compiler.scope.program.leaves[*input].clone() {
            let guard = compiler.scope.number(Key::Guard(*input), |_| {
                Leaf::Integral(Integral {
                    is_guard: true,
                    ..integral
                })
            });
            let node = compiler.graph.fallible_input(guard);
            original = compiler
                .graph
                .substitute(original, std::mem::replace(input, guard), node);
        }
    }
    compiler
        .graph
        .within_domain_of(derivative, original, |input| inputs.contains(&input))
}

/// The derivative along solutions.
pub(super) fn rate(compiler: &mut Compiler, expr: &Expr) -> Result<Node, InputError> {
    let (node, model) = (compiler.lower(expr), compiler.scope.model());
    if moves(compiler, &hidden(compiler, node)) {
        return Err(not_explicit(expr));
    }
    let (scope, graph) = (&mut compiler.scope, &mut compiler.graph);
    if let Some(kind) = model.inconstant_kind() {
        return Ok(scope.refused(graph, Refusal::RateUnder(kind)));
    }
    let (now, parameters) = (graph.input(scope.time()), scope.parameters(graph));
    let rates = graph.differentiate(&[node], |graph, input| match &scope.program.leaves[input] {
        Leaf::Time(_) => Graph::ONE,
        Leaf::Integral(integral) => integral.rate,
        Leaf::Reading(reading) => {
            let (state, lag) = (reading.state, reading.lag);
            let then = graph.subtract(now, lag);
            model.write_equations(graph, then, &parameters, |graph, other, delay| {
                let total = graph.add(lag, delay);
                scope.reading(graph, other, total)
            })[state]
        }
        Leaf::Passing { .. } => scope.refused(graph, Refusal::IntegrandReadsPresent),
        Leaf::Parameter(_)
        | Leaf::Free(_)
        | Leaf::Bound
        | Leaf::Term { .. }
        | Leaf::Component { .. }
        | Leaf::Query(_)
        | Leaf::With(..)
        | Leaf::At(..)
        | Leaf::Refused(_)
        | Leaf::Caveat(_) => Graph::ZERO,
    });
    Ok(within_domain(compiler, rates[0], node))
}

/// `node` with each parameter that `set` ties to `leader` written out, so that a derivative follows it.
fn with_followers(compiler: &mut Compiler, mut node: Node, leader: usize) -> Result<Node, Refusal> {
    let (scope, graph) = (&mut compiler.scope, &mut compiler.graph);
    let (setting, names) = (
        Setting::new(scope.instance.clone()),
        scope.model().parameters(),
    );
    let is_tied = !scope.instance.sources(leader).is_empty();
    for input in graph.inputs_of(&[node]) {
        let used = scope.dependencies(graph, node, |other, leaf| {
            other == input && !matches!(leaf, Leaf::Reading(_))
        });
        for number in used
            .parameters
            .into_iter()
            .filter(|number| *number != leader)
        {
            let sources = setting.with_sources([number]);
            let is_derived = scope.vocabulary.derived.iter().any(|(derived, own)| {
                *derived != leader && sources.contains(derived) && own.contains(&leader)
            });
            if is_derived
                || (sources.contains(&leader)
                    && (is_tied || !matches!(scope.program.leaves[input], Leaf::Parameter(_))))
            {
                return Err(Refusal::DerivativeThrough(names[number].clone()));
            } else if sources.contains(&leader) {
                let parameter = graph.input(input);
                let written = scope.untied(graph, parameter);
                node = graph.substitute(node, input, written);
            }
        }
    }
    Ok(node)
}

/// The other readings in `node` that `set` makes the same state at the same time as `input`.
fn twins(compiler: &mut Compiler, node: Node, input: usize) -> Vec<usize> {
    let (scope, graph) = (&mut compiler.scope, &mut compiler.graph);
    let inputs = graph.inputs_of(&[node]);
    let mut moment = |leaf: usize| {
        let Leaf::Reading(Reading { state, lag, .. }) = scope.program.leaves[leaf] else {
            return None;
        };
        let lag = scope.as_set(graph, lag);
        Some((state, graph.delay_identity(lag)))
    };
    let own = moment(input);
    inputs
        .into_iter()
        .filter(|other| *other != input && own.is_some() && moment(*other) == own)
        .collect()
}

/// The partial derivative by a parameter, a free variable, or a state at some time.
pub(super) fn partial(compiler: &mut Compiler, expr: &Expr, by: &Expr) -> Result<Node, InputError> {
    let (node, variable) = (compiler.lower(expr), compiler.lower(by));
    let error = |message: &str| InputError::new(by.span.clone(), message);
    let input = compiler.graph.inputs_of(&[variable]).first().copied();
    let input = input
        .filter(|input| compiler.graph.input(*input) == variable)
        .ok_or_else(|| error("expected a parameter, a free variable or a state"))?;
    let (scope, graph) = (&compiler.scope, &compiler.graph);
    let depends = |used: Dependencies| match scope.program.leaves[input] {
        Leaf::Parameter(number) => {
            used.reach > Reach::Arithmetic || used.parameters.contains(&number)
        }
        _ => used.variables.contains(&input),
    };
    if depends(hidden(compiler, node)) {
        return Err(not_explicit(expr));
    }
    if let Leaf::Parameter(number) = scope.program.leaves[input] {
        let used = scope.dependencies(graph, node, |_, leaf| {
            !matches!(leaf, Leaf::Reading(_) | Leaf::Integral(_))
        });
        if used.parameters.iter().any(|other| {
            *other != number && !scope.model().parameter_dependencies(*other).is_empty()
        }) {
            return Err(error(
                "the expression uses a parameter that is defined by others; make that one a formula",
            ));
        }
    }
    if depends(scope.dependencies(graph, node, |other, leaf| {
        other != input && matches!(leaf, Leaf::Integral(_))
    })) {
        return Ok(compiler
            .scope
            .refused(&mut compiler.graph, Refusal::DerivativeOfIntegral));
    }
    let node = match compiler.scope.program.leaves[input] {
        Leaf::Parameter(number) => match with_followers(compiler, node, number) {
            Ok(node) => node,
            Err(refusal) => return Ok(compiler.scope.refused(&mut compiler.graph, refusal)),
        },
        _ => node,
    };
    let (inputs, mut twins) = (
        compiler.graph.inputs_of(&[node]),
        twins(compiler, node, input),
    );
    // A reading that the expression lacks is another way to write one that it has.
    let input = if inputs.contains(&input) {
        input
    } else {
        twins.pop().unwrap_or(input)
    };
    let mut derivative = compiler.graph.partial(node, input);
    let state_of = |leaf: usize| match &compiler.scope.program.leaves[leaf] {
        Leaf::Reading(reading) => Some(reading.state),
        _ => None,
    };
    let is_apart = state_of(input).is_some_and(|own| {
        inputs
            .iter()
            .any(|other| *other != input && state_of(*other) == Some(own))
    });
    compiler.scope.program.holds_readings_apart |= is_apart;
    if !twins.is_empty() || is_apart && compiler.scope.moves_delay {
        let caveat = compiler
            .scope
            .node(&mut compiler.graph, compiler.scope.own_key(), |_| {
                Leaf::Caveat(Doubt::TwinReading)
            });
        derivative = compiler.graph.add(derivative, caveat);
    }
    Ok(within_domain(compiler, derivative, node))
}

/// The ascending coefficients of a polynomial in `variable`, from its derivatives at zero.
pub(super) fn coefficients(
    compiler: &mut Compiler,
    polynomial: &Expr,
    variable: &Expr,
) -> Result<Vec<Node>, InputError> {
    let name = variable.as_name().ok_or_else(|| {
        InputError::new(variable.span.clone(), "expected the name of the variable")
    })?;
    let input = compiler
        .scope
        .number(compiler.scope.own_key(), |_| Leaf::Bound);
    let unknown = compiler.graph.input(input);
    let mut node = compiler.lower_with(polynomial, name, unknown);
    let (scope, graph) = (&mut compiler.scope, &mut compiler.graph);
    let is_polynomial = graph.is_polynomial_in(node, input)
        && !scope
            .dependencies(graph, node, |other, _| other != input)
            .variables
            .contains(&input);
    let mut coefficients = Vec::new();
    for degree in 1..=MAX_DEGREE + 1 {
        coefficients.push(graph.substitute(node, input, Graph::ZERO));
        let slope = graph.partial(node, input);
        match slope {
            Graph::ZERO if degree == 1 => break,
            Graph::ZERO if is_polynomial => return Ok(coefficients),
            // A kink, or a result of the engine, has derivatives that end as a polynomial's do.
            Graph::ZERO => {
                return Ok(vec![
                    scope.refused(graph, Refusal::NoPolynomial(name.clone())),
                ]);
            }
            _ if slope.index() > MAX_NODES => break,
            _ => {}
        }
        let divisor = graph.integer(degree);
        node = graph.divide(slope, divisor);
    }
    let error = InputError::new(
        polynomial.span.clone(),
        format!("this is not a polynomial in `{name}` of degree 1 to {MAX_DEGREE}"),
    );
    Err(error.help(format!(
        "pass `{name}` to a formula as an argument, as in `F({name})`"
    )))
}
