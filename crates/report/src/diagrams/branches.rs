//! Joins the equilibria that a sweep found at neighbouring values into branches.

use crate::plot::Point;
use lagcheck_analysis::Sweep;

/// Two equilibria are joined only if no state changes by more than this share of its range between them.
const LONGEST_STEP: f64 = 0.35;
/// A state below this share of its range lies on the boundary.
const ZERO: f64 = 1e-9;

/// An equilibrium on a branch.
#[derive(Clone, Copy)]
struct Station<'a> {
    /// The number of its value in the sweep.
    index: usize,
    state: &'a [f64],
    is_stable: Option<bool>,
}

/// The largest size of each state.
fn scales(sweep: &Sweep) -> Vec<f64> {
    let mut scales = Vec::new();
    for (state, _) in sweep.points.iter().flat_map(|point| &point.equilibria) {
        scales.resize(state.len(), f64::MIN_POSITIVE);
        scales
            .iter_mut()
            .zip(state)
            .for_each(|(scale, value)| *scale = value.abs().max(*scale));
    }
    scales
}

fn distance(one: &[f64], other: &[f64], scales: &[f64]) -> f64 {
    let gaps = one
        .iter()
        .zip(other)
        .zip(scales)
        .map(|((a, b), scale)| (a - b).abs() / scale);
    gaps.fold(0.0, f64::max)
}

/// How far an equilibrium is from where a branch is heading. One that has kept to a boundary stays on it.
fn deviation(branch: &[Station], next: &[f64], scales: &[f64]) -> f64 {
    let (before, last) = (
        branch[branch.len().saturating_sub(2)].state,
        branch[branch.len() - 1].state,
    );
    let heading: Vec<f64> = before
        .iter()
        .zip(last)
        .map(|(before, last)| 2.0 * last - before)
        .collect();
    let leaves = |state: usize| {
        let [before, last, next] =
            [before, last, next].map(|point| point[state].abs() <= ZERO * scales[state]);
        branch.len() > 1 && before && last && !next
    };
    if (0..next.len()).any(leaves) {
        f64::INFINITY
    } else {
        distance(&heading, next, scales).min(2.0 * distance(last, next, scales))
    }
}

fn branches<'a>(sweep: &'a Sweep, scales: &[f64]) -> Vec<Vec<Station<'a>>> {
    let mut branches: Vec<Vec<Station>> = Vec::new();
    for (index, point) in sweep.points.iter().enumerate() {
        let is_open = |branch: &[Station]| branch[branch.len() - 1].index + 1 == index;
        let mut left: Vec<_> = point
            .equilibria
            .iter()
            .map(|(state, is_stable)| {
                Some(Station {
                    index,
                    state,
                    is_stable: *is_stable,
                })
            })
            .collect();
        let mut pairs = Vec::new();
        for (number, branch) in branches
            .iter()
            .enumerate()
            .filter(|(_, branch)| is_open(branch))
        {
            pairs.extend(
                point
                    .equilibria
                    .iter()
                    .enumerate()
                    .map(|(found, (state, _))| (deviation(branch, state, scales), number, found)),
            );
        }
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, number, found) in pairs.into_iter().take_while(|pair| pair.0 <= LONGEST_STEP) {
            if is_open(&branches[number]) {
                branches[number].extend(left[found].take());
            }
        }
        branches.extend(left.into_iter().flatten().map(|station| vec![station]));
    }
    branches
}

/// The stretches of one state's branches, each with whether it is stable. Stability changes at a
/// crossing where one is known, and otherwise half-way between two values.
pub(super) fn stretches(sweep: &Sweep, state: usize) -> Vec<(Option<bool>, Vec<Point>)> {
    let scales = scales(sweep);
    let place = |station: &Station| [sweep.points[station.index].value, station.state[state]];
    let mut stretches = Vec::new();
    for branch in branches(sweep, &scales) {
        let mut stretch = (branch[0].is_stable, vec![place(&branch[0])]);
        for [last, next] in branch.array_windows() {
            if next.is_stable != stretch.0 {
                let (from, to, step) = (
                    place(last),
                    place(next),
                    distance(last.state, next.state, &scales),
                );
                let crossing = sweep.crossings.iter().find(|crossing| {
                    (from[0]..=to[0]).contains(&crossing.value)
                        && distance(&crossing.state, last.state, &scales) <= 2.0 * step + ZERO
                });
                let change = match (crossing, last.is_stable, next.is_stable) {
                    (Some(crossing), ..) => [crossing.value, crossing.state[state]],
                    (None, _, None) => to,
                    (None, None, _) => from,
                    _ => [0, 1].map(|axis| 0.5 * (from[axis] + to[axis])),
                };
                stretch.1.push(change);
                stretches.push(std::mem::replace(
                    &mut stretch,
                    (next.is_stable, vec![change]),
                ));
            }
            stretch.1.push(place(next));
        }
        stretches.push(stretch);
    }
    // A single value on a threshold is no stretch of its own.
    stretches
        .retain(|(_, points)| points.len() == 1 || points.iter().any(|point| *point != points[0]));
    stretches
}
