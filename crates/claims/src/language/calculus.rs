//! States as free variables, and symbolic derivatives: along solutions, and by one name.

use super::scope::{ClaimScope, Compiler};
use super::{Leaf, Role};
use lagcheck_models::{Expr, ExprKind, Graph, InputError, Name, Node};

/// The highest degree that `positive_root` takes.
const MAX_DEGREE: i32 = 32;

/// The value of a lag at generic parameters, by which `tau + tau` is known to be `2*tau`.
fn fingerprint(graph: &Graph, lag: Node) -> String {
    let generic = |input: usize| libm::exp(libm::cbrt(input as f64 + 0.5));
    format!("{:.11e}", graph.tape(&[lag]).evaluate(generic)[0] + 0.0)
}

/// The variable for a state `lag` ago. Those of the past are named `x_lag1`, `x_lag2` and so on.
pub(super) fn reading(scope: &mut ClaimScope, graph: &mut Graph, state: usize, lag: Node) -> Node {
    let name = &scope.instance.model().states()[state];
    let number = scope.leaf_number(format!("{state} at {}", fingerprint(graph, lag)), |program| {
        let is_past = |leaf: &&Leaf| matches!(leaf, Leaf::Variable(_, Role::Reading { state: other, lag }) if *other == state && *lag != Graph::ZERO);
        let ordinal = program.leaves.iter().filter(is_past).count() + 1;
        Leaf::Variable(if lag == Graph::ZERO { name.clone() } else { Name::new(&format!("{name}_lag{ordinal}")) }, Role::Reading { state, lag })
    });
    graph.input(number)
}

/// The node for `t`, and its number as an input.
fn time(compiler: &mut Compiler) -> (Node, usize) {
    let node = ClaimScope::variable(compiler, &Name::new("t"), Role::Time);
    (node, compiler.graph.inputs_of(&[node])[0])
}

fn lag_of(compiler: &mut Compiler, moment: &Expr) -> Result<Node, InputError> {
    let (node, (_, time)) = (compiler.lower(moment), time(compiler));
    if compiler.graph.partial(node, time) != Graph::ONE {
        return Err(InputError::new(
            moment.span.clone(),
            "the argument of a state is a time, such as `t - tau`",
        )
        .help("a product needs `*`"));
    }
    let offset = compiler.graph.substitute(node, time, Graph::ZERO);
    Ok(compiler.graph.negate(offset))
}

pub(super) fn past_reading(
    compiler: &mut Compiler,
    state: usize,
    moment: &Expr,
) -> Result<Node, InputError> {
    let lag = lag_of(compiler, moment)?;
    Ok(reading(
        &mut compiler.scope,
        &mut compiler.graph,
        state,
        lag,
    ))
}

/// Which of the model's delays an expression is.
pub(super) fn delay_number(compiler: &mut Compiler, delay: &Expr) -> Option<usize> {
    let (node, model) = (compiler.lower(delay), compiler.scope.instance.model());
    let wanted = fingerprint(&compiler.graph, node);
    model.delay_terms().position(|term| matches!(&term.kind, ExprKind::Call(_, moment) if lag_of(compiler, &moment[0]).is_ok_and(|lag| fingerprint(&compiler.graph, lag) == wanted)))
}

/// The expression with every state, present or past, at a point.
pub(super) fn at_point(compiler: &mut Compiler, point: usize, expr: &Expr) -> Node {
    let node = compiler.lower(expr);
    compiler
        .graph
        .inputs_of(&[node])
        .into_iter()
        .fold(node, |node, input| {
            match compiler.scope.program.leaves[input] {
                Leaf::Variable(_, Role::Reading { state, .. }) => {
                    compiler
                        .graph
                        .substitute(node, input, compiler.scope.components(point)[state])
                }
                _ => node,
            }
        })
}

/// Refuses to differentiate through what the engine computes from `variables`.
fn require_explicit(
    compiler: &Compiler,
    node: Node,
    expr: &Expr,
    depends: impl Fn(&super::Needs) -> bool,
) -> Result<(), InputError> {
    let program = &compiler.scope.program;
    let is_hidden =
        |input: &usize| matches!(program.leaves[*input], Leaf::Query(_) | Leaf::With(..));
    let mut graph = Graph::default();
    let hidden: Vec<Node> = compiler
        .graph
        .inputs_of(&[node])
        .into_iter()
        .filter(is_hidden)
        .map(|input| graph.input(input))
        .collect();
    if depends(&program.needs([&graph.tape(&hidden)])) {
        return Err(InputError::new(
            expr.span.clone(),
            "only explicit formulas can be differentiated, not results of the engine",
        ));
    }
    Ok(())
}

/// The derivative along solutions.
pub(super) fn rate(compiler: &mut Compiler, expr: &Expr) -> Result<Node, InputError> {
    let (node, (now, _), model) = (
        compiler.lower(expr),
        time(compiler),
        compiler.scope.instance.model(),
    );
    let is_moving = |leaf: &usize| {
        !matches!(
            compiler.scope.program.leaves[*leaf],
            Leaf::Variable(_, Role::Free)
        )
    };
    require_explicit(compiler, node, expr, |needs| {
        needs.variables.iter().any(is_moving)
    })?;
    let parameters: Vec<Node> = (0..model.parameters().len())
        .map(|number| ClaimScope::parameter(compiler, number))
        .collect();
    let scope = &mut compiler.scope;
    let rates =
        compiler
            .graph
            .differentiate(&[node], |graph, input| match scope.program.leaves[input] {
                Leaf::Variable(_, Role::Time) => Graph::ONE,
                Leaf::Variable(_, Role::Integral { rate }) => rate,
                Leaf::Variable(_, Role::Reading { state, lag }) => {
                    let then = graph.subtract(now, lag);
                    model.write_equations(graph, then, &parameters, |graph, other, delay| {
                        let total = graph.add(lag, delay);
                        reading(scope, graph, other, total)
                    })[state]
                }
                _ => Graph::ZERO,
            });
    Ok(rates[0])
}

/// An integral over the past is a variable of its own, whose rate is given by Leibniz's rule.
pub(super) fn integral(
    compiler: &mut Compiler,
    integrand: &Expr,
    variable: &Name,
    bounds: [&Expr; 2],
) -> Result<Node, InputError> {
    let ((_, time), model) = (time(compiler), compiler.scope.instance.model());
    let mut reads_present = false;
    integrand.visit(&mut |part| {
        reads_present |= part
            .as_name()
            .is_some_and(|name| name.key() == "t" || model.state_index(name).is_some())
    });
    if reads_present {
        let error = InputError::new(
            integrand.span.clone(),
            format!("an integrand depends on time through `{variable}` alone"),
        );
        return Err(error.help(format!(
            "write `x({variable})` for a state, and take factors in `t` out of the integral"
        )));
    }
    let [from, to] = bounds.map(|bound| {
        let moment = compiler.lower(bound);
        let (value, speed) = (
            compiler.lower_with(integrand, variable, moment),
            compiler.graph.partial(moment, time),
        );
        compiler.graph.multiply(value, speed)
    });
    let rate = compiler.graph.subtract(to, from);
    let number = compiler
        .scope
        .leaf_number(format!("integral {from:?} {to:?}"), |program| {
            let earlier = program
                .leaves
                .iter()
                .filter(|leaf| matches!(leaf, Leaf::Variable(_, Role::Integral { .. })))
                .count();
            Leaf::Variable(
                Name::new(&format!("integral{}", earlier + 1)),
                Role::Integral { rate },
            )
        });
    Ok(compiler.graph.input(number))
}

/// The partial derivative by a parameter, a free variable, or a state at some time.
pub(super) fn partial(compiler: &mut Compiler, expr: &Expr, by: &Expr) -> Result<Node, InputError> {
    let (node, variable) = (compiler.lower(expr), compiler.lower(by));
    let error = |message: &str| InputError::new(by.span.clone(), message);
    let input = compiler
        .graph
        .inputs_of(&[variable])
        .first()
        .copied()
        .filter(|input| compiler.graph.input(*input) == variable);
    let input = input.ok_or_else(|| error("expected a parameter, a free variable or a state"))?;
    let (program, model) = (&compiler.scope.program, compiler.scope.instance.model());
    if let Leaf::Parameter(number) = program.leaves[input] {
        require_explicit(compiler, node, expr, |needs| {
            needs.analysis || needs.parameters.contains(&number)
        })?;
        let used = program.needs([&compiler.graph.tape(&[node])]).parameters;
        if used
            .iter()
            .any(|other| *other != number && !model.parameter_dependencies(*other).is_empty())
        {
            return Err(error(
                "the expression uses a parameter that is defined by others; make that one a formula",
            ));
        }
    } else {
        require_explicit(compiler, node, expr, |needs| {
            needs.variables.contains(&input)
        })?;
    }
    Ok(compiler.graph.partial(node, input))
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
    let unknown = ClaimScope::variable(
        compiler,
        &Name::new(&format!("{name} of the polynomial")),
        Role::Free,
    );
    let input = compiler.graph.inputs_of(&[unknown])[0];
    let mut node = compiler.lower_with(polynomial, name, unknown);
    let mut coefficients = Vec::new();
    for degree in 1..=MAX_DEGREE + 1 {
        coefficients.push(compiler.graph.substitute(node, input, Graph::ZERO));
        let (slope, divisor) = (
            compiler.graph.partial(node, input),
            compiler.graph.integer(degree),
        );
        node = compiler.graph.divide(slope, divisor);
        if node == Graph::ZERO && degree > 1 {
            return Ok(coefficients);
        } else if node == Graph::ZERO || node.index() > 200_000 {
            break;
        }
    }
    let error = InputError::new(
        polynomial.span.clone(),
        format!("this is not a polynomial in `{name}` of degree 1 to {MAX_DEGREE}"),
    );
    Err(error.help(format!(
        "pass `{name}` to a formula as an argument, as in `F({name})`"
    )))
}
