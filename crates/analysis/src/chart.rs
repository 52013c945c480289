//! The stability of an equilibrium in a plane of two parameters.

use crate::equilibrium::{in_domain, newton};
use crate::error::{AnalysisError, Result};
use crate::{Branch, Linearisation, Variation};
use lagcheck_models::Instance;
use rayon::prelude::*;

/// What holds at a point of the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Region {
    /// The equilibrium does not exist in the domain.
    Absent,
    /// The number of unstable roots; 0 is stable.
    Unstable(usize),
    /// A root is on the axis, there is no linearisation, or the count failed.
    Unresolved,
}

/// A straight piece of the border between two regions. Its ends lie on the true border.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Border {
    pub ends: [[f64; 2]; 2],
    pub between: [Region; 2],
}

/// Regions on a grid, and their borders located between its points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Chart {
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    /// `regions[j][i]` is at `(x[i], y[j])`.
    pub regions: Vec<Vec<Region>>,
    pub borders: Vec<Border>,
}

/// The most grid points along one side.
const MAX_CHART_POINTS: usize = 2_000;

#[derive(Clone)]
struct Site {
    at: [f64; 2],
    region: Region,
    state: Option<Vec<f64>>,
}

/// A point of a border on a grid line.
type Mark = ([f64; 2], [Region; 2]);

fn classify(instance: &Instance, state: &[f64]) -> Region {
    match in_domain(instance, state)
        .then(|| Linearisation::new(instance, state).and_then(|linear| linear.stability()))
    {
        None => Region::Absent,
        Some(Ok(count)) if count.is_stable().is_some() => Region::Unstable(count.unstable_roots),
        Some(_) => Region::Unresolved,
    }
}

/// Charts the equilibrium that `near` means. `progress` is called once for each row.
pub fn chart(
    instance: &Instance,
    near: &[(usize, f64)],
    axes: [Variation; 2],
    points: [usize; 2],
    progress: impl Fn() + Sync,
) -> Result<Chart> {
    if axes[0].parameter == axes[1].parameter
        || points
            .iter()
            .any(|count| !(2..=MAX_CHART_POINTS).contains(count))
    {
        let message = format!(
            "a chart needs two different parameters, and 2 to {MAX_CHART_POINTS} points along each"
        );
        return Err(AnalysisError::InvalidRequest(message));
    }
    let [x, y] = [0, 1].map(|axis| axes[axis].grid(points[axis]));
    let branches = row_branches(instance, near, axes, &y)?;
    let site = |branch: Option<&Branch>, at: [f64; 2]| match branch
        .and_then(|branch| branch.unrestricted_at(at[0]))
    {
        Some((there, state)) => Site {
            at,
            region: classify(&there, &state),
            state: Some(state),
        },
        None => Site {
            at,
            region: Region::Absent,
            state: None,
        },
    };
    let row = |(branch, y): (&Option<Branch>, &f64)| {
        let sites = x.iter().map(|x| site(branch.as_ref(), [*x, *y])).collect();
        progress();
        sites
    };
    let sites: Vec<Vec<Site>> = branches
        .par_iter()
        .zip(&y)
        .with_max_len(1)
        .map(row)
        .collect();

    let marks = |a: &Site, b: &Site| {
        let mut found = Vec::new();
        locate(instance, axes, [a, b], 22, &mut found);
        found
    };
    let along: Vec<Vec<Vec<Mark>>> = sites
        .par_iter()
        .map(|row| {
            row.windows(2)
                .map(|pair| marks(&pair[0], &pair[1]))
                .collect()
        })
        .collect();
    let across: Vec<Vec<Vec<Mark>>> = sites
        .par_windows(2)
        .map(|rows| {
            rows[0]
                .iter()
                .zip(&rows[1])
                .map(|(a, b)| marks(a, b))
                .collect()
        })
        .collect();
    let cells = (0..y.len() - 1).flat_map(|j| (0..x.len() - 1).map(move |i| (i, j)));
    let borders = cells
        .flat_map(|(i, j)| {
            join(
                [
                    &along[j][i][..],
                    &across[j][i + 1],
                    &along[j + 1][i],
                    &across[j][i],
                ]
                .concat(),
                axes,
            )
        })
        .collect();
    let regions = sites
        .iter()
        .map(|row| row.iter().map(|site| site.region).collect())
        .collect();
    Ok(Chart {
        x,
        y,
        regions,
        borders,
    })
}

/// The equilibrium along each row: reached up and down one column, and from neighbouring rows where
/// that column meets a fold.
fn row_branches(
    instance: &Instance,
    near: &[(usize, f64)],
    [x, y]: [Variation; 2],
    rows: &[f64],
) -> Result<Vec<Option<Branch>>> {
    let column = Branch::near(instance, near, y).or_else(|error| {
        let mut others = x
            .grid(5)
            .into_iter()
            .filter_map(|value| instance.with_value(x.parameter, value).ok());
        others
            .find_map(|there| Branch::near(&there, near, y).ok())
            .ok_or(error)
    })?;
    let from_column = |value: &f64| {
        column
            .unrestricted_at(*value)
            .and_then(|(there, state)| Branch::through(&there, &state, x))
    };
    let mut branches: Vec<Option<Branch>> = rows.par_iter().map(from_column).collect();
    let upwards = (1..rows.len()).map(|row| (row - 1, row));
    for (known, row) in upwards
        .clone()
        .chain(upwards.rev().map(|(lower, upper)| (upper, lower)))
    {
        if let (Some(neighbour), None) = (&branches[known], &branches[row]) {
            let step = Variation::new(y.parameter, rows[known.min(row)], rows[known.max(row)])?;
            branches[row] = neighbour
                .points
                .iter()
                .step_by(neighbour.points.len().div_ceil(4))
                .chain(neighbour.points.last())
                .find_map(|point| {
                    let (there, state) = Branch::through(&point.instance, &point.state, step)?
                        .unrestricted_at(rows[row])?;
                    Branch::through(&there, &state, x)
                });
        }
    }
    Ok(branches)
}

/// Bisects between two sites for every border that separates them.
fn locate(
    instance: &Instance,
    axes: [Variation; 2],
    [a, b]: [&Site; 2],
    depth: usize,
    marks: &mut Vec<Mark>,
) {
    if a.region == b.region || (depth == 0 && [a.region, b.region].contains(&Region::Unresolved)) {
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
        newton::solve_within(there, &guess, 12).filter(is_near)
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
fn join(mut marks: Vec<Mark>, axes: [Variation; 2]) -> Vec<Border> {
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
                    10.0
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
