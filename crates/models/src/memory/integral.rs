//! Distributed delays. An integral over the past becomes a sum of weights times means over spreads of ages.

use super::gamma::gamma;
use super::separation::{Piece, separate};
use super::window::window;
use super::{Delay, Spread};
use crate::model::{Input, Reader};
use crate::{Expr, ExprKind, Graph, InputError, Name, Node, Rational};
use lagcheck_solver::Quantity;

/// What an integrand reads at a moment that depends on its variable.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Passing {
    pub(crate) quantity: Quantity,
    pub(crate) moment: Node,
}

/// The mean of a value over a spread of ages.
#[derive(Debug)]
pub(crate) struct Mean {
    /// Its slots of that spread move with the age. If it has [`Input::Age`], that is the share of the window.
    pub(crate) value: Node,
    pub(crate) spread: Spread<Node>,
    pub(crate) term: Expr,
}

/// A limit of integration; `None` for `inf` with this sign.
fn limit(lowering: Reader, expr: &Expr, is_lower: bool) -> Option<Node> {
    let unsigned = match &expr.kind {
        ExprKind::Negate(inner) if is_lower => inner.as_name(),
        _ => expr.as_name().filter(|_| !is_lower),
    };
    let is_infinite =
        unsigned.is_some_and(|name| name.key() == "inf" && !lowering.names().contains(name));
    (!is_infinite).then(|| lowering.lower(expr))
}

/// Whether the moments go back as the variable rises; `None` unless all move with it at one and the same pace as time.
fn goes_back(graph: &mut Graph, readings: &[Passing]) -> Option<bool> {
    let mut paces = readings.iter().map(|reading| {
        let pace = graph.partial(reading.moment, Input::Age.index());
        let is_plain = !graph.reads(reading.moment, |input| matches!(input, Input::Passing(_)));
        graph
            .as_number(pace)
            .and_then(Rational::to_i32)
            .filter(|pace| pace.abs() == 1 && is_plain)
    });
    let first = paces.next().unwrap_or(Some(-1))?;
    paces.all(|pace| pace == Some(first)).then_some(first < 0)
}

pub(crate) fn integral(
    lowering: Reader,
    integrand: &Expr,
    variable: &Name,
    [from, to]: [&Expr; 2],
    call: &Expr,
) -> Result<Node, InputError> {
    let error = |message: &str| InputError::new(call.span.clone(), message);
    if lowering.scope.passing.is_some() {
        return Err(error("an integral within an integral is not supported"));
    }
    let faults = lowering.errors.len();
    let (from, to, age) = (
        limit(lowering, from, true),
        limit(lowering, to, false),
        lowering.graph.input(Input::Age.index()),
    );
    lowering.scope.passing = Some(Vec::new());
    let body = lowering.afresh(|lowering| lowering.lower_with(integrand, variable, age));
    let (scope, graph) = (&mut lowering.scope, &mut lowering.graph);
    let readings = scope.passing.take().unwrap_or_default();
    if lowering.errors.len() > faults {
        return Ok(Graph::ONE);
    }
    let is_forward = goes_back(graph, &readings).ok_or_else(|| {
        error("the states in this integral are read at times that do not all move as its variable does").help(format!("change the variable, so that they are all read at `t - {variable}` or all at `{variable}`, less any delays"))
    })? && (from.is_some() || !readings.is_empty());
    let nearest = if is_forward { from } else { to }
        .ok_or_else(|| error("this integral reads the future"))?;
    let place = if is_forward {
        graph.add(nearest, age)
    } else {
        graph.subtract(nearest, age)
    };
    let (body, now) = (
        graph.substitute(body, Input::Age.index(), place),
        scope.now(graph),
    );
    let width = from.zip(to).map(|(from, to)| graph.duration(from, to));
    // Intervals then see that `(1 + e)*tau - (1 - e)*tau` is not negative.
    let width = width.map(|width| {
        if graph.moves(width) {
            width
        } else {
            graph.multiplied_out(width)
        }
    });
    let shift = |reading: &Passing| {
        let moment = graph.substitute(reading.moment, Input::Age.index(), nearest);
        (reading.quantity, graph.duration(moment, now))
    };
    let shifts: Vec<(Quantity, Node)> = readings.iter().map(shift).collect();

    let separated = separate(graph, body).and_then(|pieces| {
        let term = |piece: &Piece| {
            let (spread, weight) = match width {
                Some(width) => window(graph, piece, width),
                None => gamma(graph, piece),
            }?;
            Some((
                spread,
                graph.multiply(weight, piece.factors[1]),
                piece.factors[2],
            ))
        };
        pieces.iter().map(term).collect::<Option<Vec<_>>>()
    });
    let terms = match (separated, width) {
        (Some(terms), _) if width.is_some() || shifts.iter().all(|(_, shift)| !graph.moves(*shift)) => terms,
        (_, Some(width)) => {
            let scaled = graph.multiply(width, age);
            vec![(Spread::Window { width, tilt: Graph::ZERO, degree: 0 }, width, graph.substitute(body, Input::Age.index(), scaled))]
        }
        (_, None) => return Err(error("over all the past, only sums of gamma kernels times functions of the past are supported").help("a gamma kernel is `s^(p - 1)*exp(-a*s)`; any other needs finite limits")),
    };
    let mut sum = Graph::ZERO;
    for (spread, weight, value) in terms {
        let mut slots = Vec::new();
        for (number, (quantity, node)) in shifts.iter().copied().enumerate() {
            if graph.reads(value, |input| input == Input::Passing(number)) {
                let varies = spread
                    .numbers()
                    .chain([&node])
                    .any(|node| graph.moves(*node));
                let delay = Delay {
                    node,
                    identity: graph.delay_identity(node),
                    spread,
                    is_slope: quantity.is_slope,
                    varies,
                    term: call.clone(),
                };
                slots.push((
                    Input::Passing(number).index(),
                    scope.slot(graph, quantity.state, delay),
                ));
            }
        }
        let value = graph.substitute_all(value, &slots);
        let mean = scope.mean(
            graph,
            Mean {
                value,
                spread,
                term: call.clone(),
            },
        );
        let term = graph.multiply(weight, mean);
        sum = graph.add(sum, term);
    }
    Ok(sum)
}
