//! Integrals: their value by quadrature, and their rate by Leibniz's rule.

use super::scope::{Compiler, Key};
use crate::language::program::{Integral, Leaf};
use crate::outcome::Refusal;
use lagcheck_models::{Expr, InputError, Name, Node, Timing};

pub(super) fn integral(
    compiler: &mut Compiler,
    integrand: &Expr,
    name: &Name,
    bounds: [&Expr; 2],
) -> Result<Node, InputError> {
    let (time, vocabulary, model) = (
        compiler.scope.time(),
        compiler.scope.vocabulary,
        compiler.scope.model(),
    );
    let variable = compiler
        .scope
        .number(Key::Bound(compiler.scope.integrating.len()), |_| {
            Leaf::Bound
        });
    let moment = compiler.graph.input(variable);
    compiler.scope.integrating.push(variable);
    let inner = compiler.lower_with(integrand, name, moment);
    compiler.scope.integrating.pop();

    let used = compiler
        .scope
        .dependencies(&compiler.graph, inner, |_, _| true)
        .variables;
    if used.iter().any(|leaf| {
        matches!(
            compiler.scope.program.leaves[*leaf],
            Leaf::Time(_) | Leaf::Reading(_)
        )
    }) {
        let mut is_plain = false;
        integrand.visit(&mut |part| {
            is_plain |= part
                .as_name()
                .is_some_and(|name| name.key() == "t" || model.state_index(name).is_some())
        });
        if !is_plain {
            return Ok(compiler
                .scope
                .refused(&mut compiler.graph, Refusal::IntegrandReadsPresent));
        }
        let error = InputError::new(
            integrand.span.clone(),
            format!("an integrand depends on time through `{name}` alone"),
        );
        return Err(error.help(format!(
            "write `x({name})` for a state, and take factors in `t` out of the integral"
        )));
    }

    let [from, to] = bounds.map(|bound| compiler.lower(bound));
    let is_moved_by_states = |bound: Node| {
        let used = compiler
            .scope
            .dependencies(&compiler.graph, bound, |input, _| input != time)
            .variables;
        used.iter().any(|leaf| {
            matches!(
                compiler.scope.program.leaves[*leaf],
                Leaf::Time(_) | Leaf::Reading(_)
            )
        })
    };
    if is_moved_by_states(from) || is_moved_by_states(to) {
        return Ok(compiler
            .scope
            .refused(&mut compiler.graph, Refusal::MovingDelay));
    }
    let [lost, gained] = [from, to].map(|bound| {
        let (value, speed) = (
            compiler.lower_with(integrand, name, bound),
            compiler.graph.partial(bound, time),
        );
        // An end that stands still adds nothing, even where the integrand is singular.
        if speed == lagcheck_models::Graph::ZERO {
            speed
        } else {
            compiler.graph.multiply(value, speed)
        }
    });
    let moves = |leaf: usize| {
        matches!(
            compiler.scope.program.leaves[leaf],
            Leaf::Passing { .. } | Leaf::Integral(_)
        )
    };
    let timing = Timing::new(&compiler.graph, &[inner], variable, moves);
    let graph = &mut compiler.graph;
    let (rate, integrand, bounds) = (
        graph.subtract(gained, lost),
        graph.tape(&[inner]),
        graph.tape(&[from, to]),
    );
    Ok(compiler
        .scope
        .node(graph, Key::Integral([inner, from, to]), |program| {
            let ordinal = 1 + program
                .leaves
                .iter()
                .filter(|leaf| matches!(leaf, Leaf::Integral(own) if !own.is_guard))
                .count();
            let name = vocabulary.unused(model, format!("integral{ordinal}"));
            Leaf::Integral(Integral {
                name,
                variable,
                integrand,
                timing,
                bounds,
                rate,
                is_guard: false,
            })
        }))
}
