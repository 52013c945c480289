//! The collocation equations `u'(s) = T f(u(s), u(s - τ/T), ...)` and Newton's method on them.

use super::profile::{DEGREE, NODES, Profile};
use crate::linear::{Lu, dot};
use lagcheck_models::Instance;

/// The relative correction at which an orbit is solved far beyond the accuracy of any mesh.
const TOLERANCE: f64 = 1e-11;
/// Corrections below this that no longer shrink are the rounding errors of an ill-conditioned system.
const NOISE: f64 = 1e-8;
/// Newton's method needs fewer from any guess that it can use.
const MAX_ITERATIONS: usize = 14;
/// The matrix is kept while corrections are below this, and shrink by this factor.
const SMALL_CORRECTION: f64 = 1e-3;
const FAST_CONTRACTION: f64 = 0.05;
/// A relative correction above this, or a period below this share of the guess, has left the orbit.
const WILD_CORRECTION: f64 = 2.0;
const SHORTEST_PERIOD: f64 = 0.2;
/// An orbit with less than this share of the guess's swing has collapsed onto an equilibrium.
const COLLAPSED: f64 = 0.05;
/// A state that hardly swings is measured against this share of its size.
const LEAST_SWING: f64 = 1e-3;
/// For a state that is zero: its square is still a float.
const SMALLEST_SIZE: f64 = 1e-150;
/// The work of making and using one derivative of one equation.
const DERIVATIVE_COST: u64 = 40;

/// One equation at one collocation point, with its derivatives.
pub(super) struct Row {
    residual: f64,
    /// By the value of a state at a node: `(node, state, derivative)`.
    pub(super) by_values: Vec<(isize, usize, f64)>,
    by_period: f64,
    by_parameter: f64,
    /// `u'` times the interval's width, for the phase condition.
    tangent: f64,
}

/// The equations in the order of their nodes, starting from node 1.
pub(super) fn rows(instance: &Instance, profile: &Profile, parameter: Option<usize>) -> Vec<Row> {
    let (model, period) = (instance.model(), profile.period);
    let mut rows = Vec::with_capacity(profile.values.len());
    for (interval, node) in
        (0..profile.intervals()).flat_map(|interval| (1..=DEGREE).map(move |node| (interval, node)))
    {
        let own = profile.stencil_in(interval, NODES[node]);
        let past: Vec<_> = instance
            .delays()
            .iter()
            .map(|delay| profile.stencil(profile.phase(interval, node) - delay / period))
            .collect();
        let stencil = |delay: Option<usize>| {
            delay
                .filter(|number| instance.delays()[*number] > 0.0)
                .map_or(&own, |number| &past[number])
        };
        let slots = model.slots().iter().map(|slot| {
            profile.combine(
                stencil(slot.delay).first,
                &stencil(slot.delay).weights,
                slot.state,
            )
        });
        let slots: Vec<f64> = slots.collect();
        let jet = instance.jet_at_slots(&slots);
        let rates = parameter.map(|parameter| instance.jet_rate_at_slots(&slots, parameter));
        let first_row = rows.len();
        for (state, rate) in jet.field.iter().enumerate() {
            let slope = profile.combine(own.first, &own.slopes, state);
            rows.push(Row {
                residual: slope - period * rate,
                by_values: own
                    .slopes
                    .iter()
                    .zip(own.first..)
                    .map(|(weight, node)| (node, state, *weight))
                    .collect(),
                by_period: -rate,
                by_parameter: rates
                    .as_ref()
                    .map_or(0.0, |rates| -period * rates.field[state]),
                tangent: slope * profile.width(interval),
            });
        }
        for (entry, partial) in model
            .entries()
            .iter()
            .zip(&jet.partials)
            .filter(|(_, partial)| partial.is_finite())
        {
            let (row, slot) = (&mut rows[first_row + entry.row], model.slots()[entry.slot]);
            let read = stencil(slot.delay);
            let used = read
                .weights
                .iter()
                .zip(read.first..)
                .filter(|(weight, _)| **weight != 0.0);
            row.by_values
                .extend(used.map(|(weight, node)| (node, slot.state, -period * partial * weight)));
            if let Some(number) = slot.delay {
                let pull = partial * profile.combine(read.first, &read.slopes, slot.state);
                row.by_period -= pull * jet.delays[number] / period;
                row.by_parameter += rates
                    .as_ref()
                    .map_or(0.0, |rates| pull * rates.delays[number]);
            }
        }
    }
    instance
        .work()
        .spend(DERIVATIVE_COST * count_derivatives(&rows));
    rows
}

pub(super) fn count_derivatives(rows: &[Row]) -> u64 {
    rows.iter().map(|row| row.by_values.len() as u64).sum()
}

/// The result of Newton's method.
pub(super) struct Corrected {
    pub(super) profile: Profile,
    /// With the value that a free parameter has taken.
    pub(super) instance: Instance,
    pub(super) iterations: usize,
    /// The relative size of the last correction.
    pub(super) residual: f64,
}

/// The orbit near a guess, at fixed parameters.
pub(super) fn solve(instance: &Instance, guess: &Profile) -> Option<Corrected> {
    correct(instance, guess, None, TOLERANCE)
}

/// Newton's method. It also gives up when the work runs out, which the caller learns from the meter. If a
/// parameter is free, the corrections stay orthogonal to `normal`, whose last two components are for
/// the period and that parameter.
pub(super) fn correct(
    instance: &Instance,
    guess: &Profile,
    free: Option<(usize, &[f64])>,
    tolerance: f64,
) -> Option<Corrected> {
    let (mut profile, mut instance) = (guess.clone(), instance.clone());
    let (count, dimension) = (guess.values.len(), guess.dimension);
    let size = count + 2;
    let ranges = guess.node_ranges();
    let sizes: Vec<f64> = ranges
        .iter()
        .map(|range| {
            range
                .width()
                .max(LEAST_SWING * range.magnitude())
                .max(SMALLEST_SIZE)
        })
        .collect();
    let mut factors: Option<Lu<f64>> = None;
    let mut previous = f64::INFINITY;
    for iteration in 1..=MAX_ITERATIONS {
        let rows = rows(&instance, &profile, free.map(|(parameter, _)| parameter));
        if factors.is_none() {
            let mut matrix = vec![0.0; size * size];
            let (equations, borders) = matrix.split_at_mut(count * size);
            for (index, (row, cells)) in rows
                .iter()
                .zip(equations.chunks_exact_mut(size))
                .enumerate()
            {
                // Node 0 goes last, which leaves the matrix banded but for its last columns.
                row.by_values.iter().for_each(|(node, state, value)| {
                    cells[profile.place(node - 1, *state)] += value
                });
                (cells[count], cells[count + 1]) = (row.by_period, row.by_parameter);
                borders[index] =
                    row.tangent / (sizes[index % dimension] * sizes[index % dimension]);
                borders[size + index] =
                    free.map_or(0.0, |(_, normal)| normal[(index + dimension) % count]);
            }
            let last = free.map_or([0.0, 1.0], |(_, normal)| [normal[count], normal[count + 1]]);
            borders[size + count..].copy_from_slice(&last);
            factors = Some(Lu::metered(size, matrix, instance.work())?);
        }
        instance.work().spend((size * size) as u64);
        let mut step = factors.as_ref()?.solve(
            rows.iter()
                .map(|row| -row.residual)
                .chain([0.0; 2])
                .collect(),
        );
        step[..count].rotate_right(dimension);
        let relative = step[..count]
            .iter()
            .zip(sizes.iter().cycle())
            .map(|(step, size)| (step / size).abs());
        let length = relative.fold((step[count] / profile.period).abs(), f64::max);
        profile
            .values
            .iter_mut()
            .zip(&step)
            .for_each(|(value, step)| *value += step);
        profile.period += step[count];
        if let Some((parameter, _)) = free {
            instance = instance
                .with_value(parameter, instance.values()[parameter] + step[count + 1])
                .ok()?;
        }
        if !dot(&step, &step).is_finite()
            || length > WILD_CORRECTION
            || profile.period < SHORTEST_PERIOD * guess.period
        {
            return None;
        } else if length < tolerance || (length < NOISE && length > 0.5 * previous) {
            let has_collapsed = profile
                .node_ranges()
                .iter()
                .zip(&ranges)
                .all(|(now, before)| now.width() <= COLLAPSED * before.width());
            return (!has_collapsed).then_some(Corrected {
                profile,
                instance,
                iterations: iteration,
                residual: length,
            });
        } else if length > SMALL_CORRECTION || length > FAST_CONTRACTION * previous {
            factors = None;
        }
        previous = length;
    }
    None
}
