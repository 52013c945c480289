//! The stability of an equilibrium in a plane of two parameters.

mod borders;

use crate::equilibrium::in_domain;
use crate::error::{AnalysisError, Result};
use crate::evidence::steady::{SteadyState, as_written};
use crate::shares::in_shares;
use crate::{Branch, Effort, Linearisation, Variation};
use borders::{BISECTIONS, join, locate};
use lagcheck_models::{Image, Instance, Interval, Stop, Work};

/// What holds at a point of the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Region {
    /// The equilibrium does not exist in the domain.
    Absent,
    /// The number of unstable roots; 0 is stable.
    Unstable(usize),
    /// A root is on the axis, there is no linearisation, the equilibrium was lost, or the count failed.
    Unresolved,
    /// The model has no meaning there: a coefficient is infinite or a delay is negative.
    Undefined,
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
    /// The work ran out, so some points are unresolved or some borders are missing.
    pub is_cut_short: bool,
}

/// The most grid points along one side.
const MAX_CHART_POINTS: usize = 2_000;
/// Where the equilibrium is missing along the model's own column, so many others are tried.
const OTHER_COLUMNS: usize = 5;

#[derive(Clone)]
struct Site {
    at: [f64; 2],
    region: Region,
    state: Option<Vec<f64>>,
}

/// The model at a point of the plane, unless it has no meaning there.
fn model_at(instance: &Instance, axes: [Variation; 2], at: [f64; 2]) -> Option<Instance> {
    let there = instance
        .with([0, 1].map(|axis| (axes[axis].parameter, at[axis].into())))
        .ok()?;
    let parameters: Vec<Image> = there
        .values()
        .iter()
        .map(|value| Interval::point(*value).into())
        .collect();
    let field = there.field_in(
        &parameters,
        &vec![Interval::UNDEFINED.into(); there.model().dimension()],
    );
    field
        .iter()
        .all(|rate| rate.hull().is_some())
        .then_some(there)
}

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
    let (work, (column, _)) = (instance.work(), column(instance, near, axes)?);
    let branches = row_branches(&column, axes, &y)?;
    let row = |index: usize, part: &Work| {
        let (instance, branch) = (
            instance.metered(part),
            branches[index].as_ref().map(|branch| branch.metered(part)),
        );
        let site = |at: [f64; 2]| {
            let found = branch
                .as_ref()
                .filter(|_| part.stop().is_none())
                .and_then(|branch| branch.unrestricted_at(at[0]));
            let is_absent = || match &branch {
                Some(branch) => !branch.covers(at[0]) && !branch.is_lost_at(at[0]),
                None => !column.covers(at[1]) && !column.is_lost_at(at[1]),
            };
            let region = match &found {
                Some((there, state)) => classify(there, state),
                None if part.stop().is_some() => Region::Unresolved,
                None if model_at(&instance, axes, at).is_none() => Region::Undefined,
                None if is_absent() => Region::Absent,
                None => Region::Unresolved,
            };
            Site {
                at,
                region,
                state: found.map(|(_, state)| state),
            }
        };
        x.iter()
            .map(|x| site([*x, y[index]]))
            .collect::<Vec<Site>>()
    };
    let mut is_cut_short = work.stop().is_some();
    let (sites, unfinished): (Vec<Vec<Site>>, Vec<bool>) =
        in_shares(work, y.len(), row, &progress).into_iter().unzip();

    // The marks along each row, and between it and the next.
    let row_marks = |index: usize, part: &Work| {
        let marks = |(a, b): (&Site, &Site)| {
            let mut found = Vec::new();
            locate(
                &instance.metered(part),
                axes,
                [a, b],
                BISECTIONS,
                &mut found,
            );
            found
        };
        let (own, next) = (
            &sites[index],
            sites.get(index + 1).map_or(&[][..], Vec::as_slice),
        );
        (
            own.iter().zip(&own[1..]).map(marks).collect::<Vec<_>>(),
            own.iter().zip(next).map(marks).collect::<Vec<_>>(),
        )
    };
    let ((along, across), unmarked): ((Vec<_>, Vec<_>), Vec<bool>) =
        in_shares(work, y.len(), row_marks, &|| {})
            .into_iter()
            .unzip();
    is_cut_short |= unfinished.contains(&true) || unmarked.contains(&true);
    if work.stop() == Some(Stop::Interrupted) {
        return Err(AnalysisError::Interrupted);
    }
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
        is_cut_short,
    })
}

/// The equilibrium up and down one column, and where it was chosen.
fn column(
    instance: &Instance,
    near: &[(usize, f64)],
    [x, y]: [Variation; 2],
) -> Result<(Branch, SteadyState)> {
    let choose = |there: &Instance| Branch::chosen(there, &as_written(near), y, Effort::Thorough);
    choose(instance).or_else(|error| {
        let mut others = x
            .grid(OTHER_COLUMNS)
            .into_iter()
            .filter_map(|value| instance.with_value(x.parameter, value).ok());
        others.find_map(|there| choose(&there).ok()).ok_or(error)
    })
}

/// The model and its equilibrium at one point of the plane, and the equilibrium that it was followed from.
pub(crate) fn follow_to(
    instance: &Instance,
    near: &[(usize, f64)],
    axes: [Variation; 2],
    at: [f64; 2],
) -> Result<(Instance, Vec<f64>, SteadyState)> {
    let (column, origin) = column(instance, near, axes)?;
    let row = row_branches(&column, axes, &at[1..])?.pop().flatten();
    let lost =
        || AnalysisError::unresolved("the equilibrium: it could not be followed to the point");
    let (there, state) = row
        .and_then(|row| row.metered(instance.work()).at(at[0]))
        .ok_or_else(lost)?;
    Ok((there, state, origin))
}

/// The equilibrium along each row: reached from the column, and from neighbouring rows where that
/// meets a fold.
fn row_branches(
    column: &Branch,
    [x, y]: [Variation; 2],
    rows: &[f64],
) -> Result<Vec<Option<Branch>>> {
    let work = column.origin.work();
    let starts: Vec<_> = rows
        .iter()
        .map(|value| column.unrestricted_at(*value))
        .collect();
    let from_column = |index: usize, part: &Work| {
        starts[index]
            .as_ref()
            .and_then(|(there, state)| Branch::through(&there.metered(part), state, x))
    };
    let followed = in_shares(work, rows.len(), from_column, &|| {});
    if followed.iter().any(|(_, ran_out)| *ran_out) {
        return Err(AnalysisError::OutOfWork {
            task: "the continuation of the equilibrium",
        });
    }
    let mut branches: Vec<Option<Branch>> = followed
        .into_iter()
        .map(|(branch, _)| Some(branch?.metered(work)))
        .collect();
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
