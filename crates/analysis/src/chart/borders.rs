//! The borders between the regions of a chart.

use super::{Border, Region, Site, classify};
use crate::Variation;
use crate::equilibrium::newton;
use lagcheck_models::Instance;

/// A border is located to a four-millionth of a cell.
pub(super) const BISECTIONS: usize = 22;
const NEWTON_STEPS: usize = 12;
/// More than any distance within a cell, so that marks of one border are paired first.
const UNLIKE: f64 = 10.0;

/// A point of a border on a grid line.
pub(super) type Mark = ([f64; 2], [Region; 2]);

/// Bisects between two sites for every border that separates them.
pub(super) fn locate(
    instance: &Instance,
    axes: [Variation; 2],
    [a, b]: [&Site; 2],
    depth: usize,
    marks: &mut Vec<Mark>,
) {
    let is_either = |region: Region| a.region == region || b.region == region;
    // Towards an undefined point the rates grow without bound, and so does the cost of each count.
    if a.region == b.region
        || is_either(Region::Undefined)
        || (depth == 0 && is_either(Region::Unresolved))
        || instance.work().stop().is_some()
    {
        return;
    }
    let at = [0, 1].map(|axis| 0.5 * (a.at[axis] + b.at[axis]));
    if depth == 0 {
        return marks.push((at, [a.region.min(b.region), a.region.max(b.region)]));
    }
    let guess = match (&a.state, &b.state) {
        (Some(a), Some(b)) => Some(a.iter().zip(b).map(|(a, b)| 0.5 * (a + b)).collect()),
        (a, b) => a.clone().or_else(|| b.clone()),
    };
    let there = instance
        .with([0, 1].map(|axis| (axes[axis].parameter, at[axis].into())))
        .ok();
    let state = there.as_ref().zip(guess).and_then(|(there, guess)| {
        // Beyond a fold Newton's method may wander to some other equilibrium.
        let is_near = |state: &Vec<f64>| {
            state
                .iter()
                .zip(&guess)
                .all(|(found, guess)| (*found == 0.0) == (*guess == 0.0))
        };
        newton::solve_within(there, &guess, NEWTON_STEPS).filter(is_near)
    });
    let region = match there
        .zip(state.as_ref())
        .map_or(Region::Absent, |(there, state)| classify(&there, state))
    {
        // The middle is on the border itself.
        Region::Unresolved => a.region,
        region => region,
    };
    let middle = Site { at, region, state };
    locate(instance, axes, [a, &middle], depth - 1, marks);
    locate(instance, axes, [&middle, b], depth - 1, marks);
}

/// Pairs the marks round one cell, nearest first, and like with like before the rest, which are the
/// ends of borders that meet in the cell.
pub(super) fn join(mut marks: Vec<Mark>, axes: [Variation; 2]) -> Vec<Border> {
    let mut borders = Vec::new();
    while marks.len() > 1 {
        let cost = |(a, b): &(usize, usize)| {
            let distance: f64 = (0..2)
                .map(|axis| ((marks[*a].0[axis] - marks[*b].0[axis]) / axes[axis].span()).abs())
                .sum();
            distance
                + if marks[*a].1 == marks[*b].1 {
                    0.0
                } else {
                    UNLIKE
                }
        };
        let pairs = (0..marks.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let Some((a, b)) = pairs.min_by(|one, other| cost(one).total_cmp(&cost(other))) else {
            break;
        };
        let (second, first) = (marks.swap_remove(b), marks.swap_remove(a));
        borders.push(Border {
            ends: [first.0, second.0],
            between: first.1.min(second.1),
        });
    }
    borders
}
