//! Newton's method for an equilibrium, keeping zero components exactly zero.

use crate::linear::{Lu, advance, dot, max_norm, transpose};
use lagcheck_models::{Instance, Interval, Model, Scalar};

const MAX_STEPS: usize = 100;
/// Convergence is quadratic, so a step below this share of each component leaves only rounding.
const SETTLED: f64 = 1e-11;
/// How far rounding may have moved a solution, as a share of each component.
const ROUNDING: f64 = 1e-14;
/// The damping of a singular step against the largest entry: well above rounding, far below any real slope.
const DAMPING: f64 = 1e-10;
/// The shares of a step that are tried.
const SHORTENINGS: [f64; 5] = [1.0, 0.5, 0.1, 1e-2, 1e-4];
/// A component that shrinks by this in one step is converging to zero; if not, the next step restores it.
const COLLAPSE: f64 = 1e-9;
/// A double zero is located to about this, so a smaller component may be zero.
const TINY: f64 = 1e-7;
/// Solutions within this share are one, and within `MULTIPLE` they may be one that is multiple.
const SAME: f64 = 1e-9;
const MULTIPLE: f64 = 1e-3;
/// Off the middle, where a third equilibrium may be.
const BETWEEN: f64 = 0.382;
/// Beyond this condition number a Jacobian is singular to working precision.
const SINGULAR: f64 = 1e11;
/// An equation that is below `FLAT` with its slopes, at a state beyond `FAR` and at `FARTHER` times that, has underflowed.
const FLAT: f64 = 1e-100;
const FAR: f64 = 10.0;
const FARTHER: f64 = 1.5;
/// A solution leaves no larger residual unless floats are too coarse for the equations.
const COARSE_RESIDUAL: f64 = 1e-6;

/// The Jacobian at a constant state, by rows: the partials by present and delayed states added up.
pub(crate) fn steady_jacobian<S: Scalar>(model: &Model, partials: &[S]) -> Vec<S> {
    let size = model.dimension();
    let mut matrix = vec![S::integer(0); size * size];
    for (entry, partial) in model
        .entries()
        .iter()
        .zip(partials)
        .filter(|(entry, _)| !model.reads_slope(entry.slot))
    {
        let cell = &mut matrix[entry.row * size + model.slots()[entry.slot].state];
        *cell = cell.clone() + partial.clone();
    }
    matrix
}

/// Solves `matrix * x = -values`. Unknowns that no non-zero value reaches are exactly zero, which
/// keeps a boundary equilibrium on the boundary, even where the whole matrix is singular.
pub(crate) fn correction(matrix: &[f64], values: &[f64]) -> Option<Vec<f64>> {
    let size = values.len();
    let mut active: Vec<usize> = (0..size).filter(|row| values[*row] != 0.0).collect();
    let mut next = 0;
    while let Some(&column) = active.get(next).filter(|_| active.len() < size) {
        for row in (0..size).filter(|row| matrix[row * size + column] != 0.0) {
            if !active.contains(&row) {
                active.push(row);
            }
        }
        next += 1;
    }
    let cells = active
        .iter()
        .flat_map(|row| active.iter().map(move |column| matrix[row * size + column]));
    let target = active.iter().map(|row| -values[*row]).collect();
    let mut step = vec![0.0; size];
    match Lu::new(active.len(), cells.collect()) {
        Some(factors) => active
            .iter()
            .zip(factors.solve(target))
            .for_each(|(row, value)| step[*row] = value),
        None => step = least_squares(matrix, values)?,
    }
    step.iter().all(|value| value.is_finite()).then_some(step)
}

/// A Levenberg-Marquardt step, for a matrix that is singular, as under a conservation law.
fn least_squares(matrix: &[f64], values: &[f64]) -> Option<Vec<f64>> {
    let size = values.len();
    let columns = transpose(size, matrix);
    let columns = || columns.chunks_exact(size);
    let mut normal: Vec<f64> = columns()
        .flat_map(|a| columns().map(move |b| dot(a, b)))
        .collect();
    let damping = DAMPING * max_norm(&normal);
    normal
        .iter_mut()
        .step_by(size + 1)
        .for_each(|diagonal| *diagonal += damping);
    Some(Lu::new(size, normal)?.solve(columns().map(|column| -dot(column, values)).collect()))
}

/// Whether the equations vanish at `state` as nearly as rounding lets them.
pub(crate) fn is_within_rounding(instance: &Instance, state: &[f64]) -> bool {
    let blur = |values: &[f64]| {
        values
            .iter()
            .map(|x| Interval::around(*x, ROUNDING * x.abs()))
            .collect::<Vec<_>>()
    };
    let parameters: Vec<Interval> = instance
        .values()
        .iter()
        .copied()
        .map(Interval::point)
        .collect();
    let field = instance.field_in(&parameters, &blur(state));
    let vanishes = |(enclosure, value): (&Interval, f64)| {
        value == 0.0 || (enclosure.contains(0.0) && enclosure.width().is_finite())
    };
    field.iter().zip(instance.field(state)).all(vanishes)
}

pub(crate) fn solve(instance: &Instance, guess: &[f64]) -> Option<Vec<f64>> {
    solve_within(instance, guess, MAX_STEPS)
}

pub(crate) fn solve_within(
    instance: &Instance,
    guess: &[f64],
    iterations: usize,
) -> Option<Vec<f64>> {
    let mut state = guess.to_vec();
    for _ in 0..iterations {
        let jet = instance.jet(&state);
        if jet.field.iter().all(|value| *value == 0.0) {
            break;
        }
        let Some(step) = correction(
            &steady_jacobian(instance.model(), &jet.partials),
            &jet.field,
        ) else {
            break;
        };
        let is_settled = step
            .iter()
            .zip(&state)
            .all(|(step, value)| step.abs() <= SETTLED * value.abs());
        if is_settled {
            state = advance(&state, 1.0, &step);
            // A small step also comes from an infinite slope, or from a singular matrix.
            return is_within_rounding(instance, &state).then(|| snap_zeros(instance, state));
        }
        state = take_step(instance, &state, &step)?;
    }
    is_within_rounding(instance, &state)
        .then(|| snap_zeros(instance, state.clone()))
        .or_else(|| {
            Some(snap_zeros(instance, state))
                .filter(|snapped| is_within_rounding(instance, snapped))
        })
}

/// The Newton step, shortened until the equations are defined at its end.
fn take_step(instance: &Instance, state: &[f64], step: &[f64]) -> Option<Vec<f64>> {
    SHORTENINGS.into_iter().find_map(|length| {
        let mut next = advance(state, length, step);
        for (next, previous) in next.iter_mut().zip(state) {
            if next.abs() < COLLAPSE * previous.abs() {
                *next = 0.0;
            }
        }
        instance
            .field(&next)
            .iter()
            .all(|value| value.is_finite())
            .then_some(next)
    })
}

/// Sets to zero the tiny components that the equations cannot tell from zero.
fn snap_zeros(instance: &Instance, state: Vec<f64>) -> Vec<f64> {
    let is_tiny = |value: f64| value != 0.0 && value.abs() < TINY;
    if !state.iter().any(|value| is_tiny(*value)) {
        return state.iter().map(|value| value + 0.0).collect();
    }
    let snapped: Vec<f64> = state
        .iter()
        .map(|value| if is_tiny(*value) { 0.0 } else { value + 0.0 })
        .collect();
    let halfway = advance(&snapped, 0.5, &advance(&state, -1.0, &snapped));
    let is_distinct =
        is_within_rounding(instance, &state) && !is_within_rounding(instance, &halfway);
    if !is_distinct && is_within_rounding(instance, &snapped) {
        snapped
    } else {
        state
    }
}

/// Whether two solutions are one equilibrium. A multiple one is located only roughly, but then the
/// equations vanish between the two as well.
pub(crate) fn is_same(instance: &Instance, a: &[f64], b: &[f64]) -> bool {
    let within = |tolerance: f64, floor: f64| {
        a.iter()
            .zip(b)
            .all(|(a, b)| (a - b).abs() <= tolerance * a.abs().max(b.abs()) + floor)
    };
    let between = || {
        a.iter()
            .zip(b)
            .map(|(a, b)| a + BETWEEN * (b - a))
            .collect::<Vec<_>>()
    };
    within(SAME, 0.0) || (within(MULTIPLE, TINY) && is_within_rounding(instance, &between()))
}

/// Whether the Jacobian is singular to working precision, whatever the units of the states.
pub(super) fn is_singular(instance: &Instance, state: &[f64]) -> bool {
    let size = state.len();
    let matrix = steady_jacobian(instance.model(), &instance.jet(state).partials);
    if matrix.iter().any(|value| !value.is_finite()) {
        return false;
    }
    Lu::new(size, matrix.clone()).is_none_or(|factors| {
        let inverse = transpose(size, &factors.inverse());
        matrix
            .iter()
            .zip(inverse)
            .any(|(entry, inverse)| (entry * inverse).abs() > SINGULAR)
    })
}

/// Whether the equations vanish here only by underflow or saturation, as `x*exp(-x)` does far out.
pub(crate) fn is_asymptote(instance: &Instance, state: &[f64]) -> bool {
    let size = state.len();
    let is_flat_at = |state: &[f64], row: usize| {
        let jet = instance.jet(state);
        let mut partials = instance
            .model()
            .entries()
            .iter()
            .zip(&jet.partials)
            .filter(|(entry, _)| entry.row == row)
            .peekable();
        partials.peek().is_some()
            && jet.field[row].abs() < FLAT
            && partials.all(|(_, partial)| partial.abs() < FLAT)
    };
    let farther: Vec<f64> = state.iter().map(|value| FARTHER * value).collect();
    max_norm(state) > 0.0
        && (0..size)
            .any(|row| is_flat_at(state, row) && is_flat_at(&farther, row) && max_norm(state) > FAR)
}

/// Whether the equations vary too fast here for floats to locate a zero, as `sin(x)` does far out.
pub(super) fn is_blurred(instance: &Instance, state: &[f64]) -> bool {
    let jet = instance.jet(state);
    max_norm(&jet.field) > COARSE_RESIDUAL && {
        let around: Vec<Interval> = state
            .iter()
            .map(|value| Interval::around(*value, SAME * value.abs()))
            .collect();
        let slopes = instance
            .model()
            .jet(&instance.enclosed_values(), &around)
            .partials;
        slopes
            .iter()
            .any(|slope| slope.width() > max_norm(&jet.partials))
    }
}
