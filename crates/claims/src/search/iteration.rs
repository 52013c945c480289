//! Runs sequences of bounds to see whether they are monotone, enclose their limit and reach it.

use crate::language::{Context, Truth, previous};
use crate::paper::Iteration;
use lagcheck_analysis::significant;
use lagcheck_models::{Name, Tape};

const MAX_ROUNDS: usize = 20_000;
/// What rounding may add to a term, against the largest value that it has had.
const NOISE: f64 = 1e-9;

pub(super) fn converges(iteration: &Iteration, context: &mut Context) -> Truth {
    context.is_exact = false;
    let program = context.program;
    let leaf_of = |name: &Name| {
        (0..program.leaves.len()).find(|leaf| program.variable_name(*leaf) == Some(name))
    };
    let position = |name: &Name| {
        iteration
            .first
            .iter()
            .position(|(other, _)| other == name)
            .unwrap_or(0)
    };
    let compile = |lines: &'_ [(Name, Tape)]| {
        lines
            .iter()
            .map(|(name, tape)| (position(name), leaf_of(name), tape.clone()))
            .collect::<Vec<_>>()
    };
    let (first, next) = (compile(&iteration.first), compile(&iteration.next));
    let memories: Vec<Option<usize>> = iteration
        .first
        .iter()
        .map(|(name, _)| leaf_of(&previous(name)))
        .collect();
    let mut leaves: Vec<f64> = (0..program.leaves.len())
        .map(|leaf| context.leaf(leaf).to_f64())
        .collect();
    let bounds: Vec<_> = iteration
        .bounds
        .iter()
        .map(|(name, is_upper, limit)| {
            (
                name,
                position(name),
                if *is_upper { 1.0 } else { -1.0 },
                context.number(limit).to_f64(),
            )
        })
        .collect();

    let mut terms = vec![f64::NAN; first.len()];
    let mut sizes = vec![0.0; bounds.len()];
    for round in 1..=MAX_ROUNDS {
        let earlier = terms.clone();
        memories
            .iter()
            .zip(&earlier)
            .for_each(|(leaf, value)| leaf.iter().for_each(|leaf| leaves[*leaf] = *value));
        for (term, leaf, tape) in if round == 1 { &first } else { &next } {
            terms[*term] = tape.evaluate(|leaf| leaves[leaf])[0];
            leaf.iter().for_each(|leaf| leaves[*leaf] = terms[*term]);
        }
        let mut has_arrived = true;
        for ((name, term, side, limit), size) in bounds.iter().zip(&mut sizes) {
            let value = terms[*term];
            *size = value.abs().max(limit.abs()).max(*size);
            let gap = side * (value - limit);
            let fault = if !gap.is_finite() {
                return Truth::Unknown;
            } else if gap < -NOISE * *size {
                "lies on the wrong side of"
            } else if side * (value - earlier[*term]) > NOISE * *size {
                "has moved away from"
            } else if terms == earlier && gap > 1e-4 * *size {
                "has stopped short of"
            } else {
                has_arrived &= gap <= 10.0 * NOISE * *size;
                continue;
            };
            context.remark(|_| {
                format!(
                    "In round {round}, `{name}` = {} {fault} its limit {}.",
                    significant(value, 9),
                    significant(*limit, 9)
                )
            });
            return Truth::False;
        }
        if has_arrived {
            return Truth::True;
        }
    }
    Truth::Unknown
}
