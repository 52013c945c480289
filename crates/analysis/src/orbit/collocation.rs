//! Newton's method on the collocation equations.
//!
//! Solving them from a given history leaves the identity less the monodromy operator. Few of its eigenvalues are
//! far from 1, however fine the mesh, so GMRES needs few products.

use super::flow::Flow;
use super::profile::Profile;
use crate::krylov;
use crate::linear::{advance, dot, max_norm};
use lagcheck_models::Instance;

/// The relative correction at which an orbit is solved far beyond the accuracy of any mesh.
const TOLERANCE: f64 = 1e-11;
/// Corrections below this that no longer shrink are the rounding errors of an ill-conditioned system.
const NOISE: f64 = 1e-8;
/// Newton's method needs fewer from any guess that it can use.
const MAX_ITERATIONS: usize = 14;
/// The share of its right side that a linear system may leave, and the most products for that.
const LINEAR_TOLERANCE: f64 = 1e-9;
const MAX_PRODUCTS: usize = 600;
/// A relative correction above this, or a period below this share of the guess, has left the orbit.
const WILD_CORRECTION: f64 = 2.0;
const SHORTEST_PERIOD: f64 = 0.2;
/// An orbit with less than this share of the guess's swing has collapsed onto an equilibrium.
const COLLAPSED: f64 = 0.05;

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

/// A further unknown, with its derivatives in the equations, and a further equation.
struct Border {
    column: Vec<f64>,
    row: Vec<f64>,
}

/// The correction of the values from node 1 on, and then of the further unknowns.
fn newton_step(
    instance: &Instance,
    flow: &Flow,
    borders: &[Border],
    sizes: &[f64],
) -> Option<Vec<f64>> {
    let (count, history) = (flow.residuals.len(), flow.history_size());
    let relative = |values: Vec<f64>| {
        values[history..]
            .iter()
            .zip(sizes.iter().cycle())
            .map(|(value, size)| value / size)
            .collect::<Vec<f64>>()
    };
    let response = |sides: &[f64]| relative(flow.march(vec![0.0; history], Some(sides)));
    // Each further unknown and equation is scaled to length 1.
    let normalised = |vector: Vec<f64>| {
        let length = dot(&vector, &vector).sqrt().max(f64::MIN_POSITIVE);
        (
            vector
                .iter()
                .map(|value| value / length)
                .collect::<Vec<f64>>(),
            length,
        )
    };
    let (columns, lengths): (Vec<_>, Vec<_>) = borders
        .iter()
        .map(|border| normalised(response(&border.column)))
        .unzip();
    let units: Vec<f64> = sizes
        .iter()
        .copied()
        .cycle()
        .take(count)
        .chain(lengths.iter().map(|length| 1.0 / length))
        .collect();
    let scaled = |vector: &[f64]| {
        vector
            .iter()
            .zip(&units)
            .map(|(value, unit)| value * unit)
            .collect::<Vec<f64>>()
    };
    let rows: Vec<Vec<f64>> = borders
        .iter()
        .map(|border| normalised(scaled(&border.row)).0)
        .collect();
    let apply = |vector: &[f64]| {
        let earlier = (0..history)
            .map(|index| (index + count - history % count) % count)
            .map(|index| vector[index] * units[index]);
        let image = advance(
            &vector[..count],
            -1.0,
            &relative(flow.march(earlier.collect(), None)),
        );
        let mut image = columns
            .iter()
            .zip(&vector[count..])
            .fold(image, |image, (column, value)| {
                advance(&image, *value, column)
            });
        image.extend(rows.iter().map(|row| dot(row, vector)));
        image
    };
    let target = response(&flow.residuals)
        .into_iter()
        .map(|value| -value)
        .chain(borders.iter().map(|_| 0.0));
    krylov::solve(
        apply,
        target.collect(),
        LINEAR_TOLERANCE,
        MAX_PRODUCTS,
        instance.work(),
    )
    .map(|solution| scaled(&solution))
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
    let (count, dimension, ranges, sizes) = (
        guess.values.len(),
        guess.dimension,
        guess.node_ranges(),
        guess.sizes(),
    );
    let mut previous = f64::INFINITY;
    for iteration in 1..=MAX_ITERATIONS {
        let flow = Flow::new(&instance, &profile, free.map(|(parameter, _)| parameter))?;
        // A forcing sets the period and the phase.
        let phase = (!profile.is_forced()).then(|| Border {
            column: flow.by_period.clone(),
            row: flow
                .tangent
                .iter()
                .zip(sizes.iter().cycle())
                .map(|(slope, size)| slope / size / size)
                .collect(),
        });
        let along = free.map(|(_, normal)| Border {
            column: flow.by_parameter.clone(),
            row: [
                &normal[dimension..count],
                &normal[..dimension],
                &normal[count..],
            ]
            .concat(),
        });
        let mut step = newton_step(
            &instance,
            &flow,
            &phase.into_iter().chain(along).collect::<Vec<_>>(),
            &sizes,
        )?;
        step.resize(count + 2, 0.0);
        step[..count].rotate_right(dimension);
        let relative: Vec<f64> = step[..count]
            .iter()
            .zip(sizes.iter().cycle())
            .map(|(step, size)| step / size)
            .collect();
        let length = max_norm(&relative).max((step[count] / profile.period).abs());
        profile.values = advance(&profile.values, 1.0, &step);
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
        }
        previous = length;
    }
    None
}
