//! The stability of an equilibrium over a grid.

use super::equilibrium::Equilibrium;
use super::memo::ask;
use crate::outcome::{Answer, Known, Obstacle};
use lagcheck_analysis::evidence::{spectral, steady};
use lagcheck_analysis::{AnalysisError, Effort, Region, Variation, chart};
use lagcheck_models::Instance;

const TASK: &str = "the chart";

/// A point of a chart, with what a quick look found there.
pub(crate) struct ChartPoint {
    pub(crate) at: [f64; 2],
    is_on_branch: bool,
    /// Whether the equilibrium is stable; [`Obstacle::NoEquilibrium`] if there is none.
    pub(crate) is_stable: Answer<bool>,
}

/// The points of the grid, row by row.
pub(crate) fn stability_chart(
    instance: &Instance,
    near: &[(usize, f64)],
    axes: [Variation; 2],
    points: usize,
) -> Answer<Vec<ChartPoint>> {
    let chart = ask(instance, TASK, || {
        chart(instance, near, axes, [points; 2], || {})
    })?;
    if chart.is_cut_short {
        AnalysisError::check_work(instance.work(), TASK)?;
        return Err(AnalysisError::OutOfWork { task: TASK }.into());
    }
    let point = |at: [f64; 2], region: &Region| ChartPoint {
        at,
        is_on_branch: *region != Region::Absent,
        is_stable: match region {
            Region::Unstable(count) => Ok(*count == 0),
            // Beyond a fold there may be one positive equilibrium again.
            Region::Absent if near.is_empty() => {
                positive_at(instance, axes, at, Effort::Quick).map(Known::into_value)
            }
            Region::Absent => Err(Obstacle::NoEquilibrium),
            Region::Undefined => Err(Obstacle::Undefined),
            _ => Err(AnalysisError::Unresolved(
                "the stability: a root is on the axis, or the equilibrium was lost".to_owned(),
            )
            .into()),
        },
    };
    let rows = chart.y.iter().zip(&chart.regions);
    Ok(rows
        .flat_map(|(y, row)| {
            chart
                .x
                .iter()
                .zip(row)
                .map(|(x, region)| point([*x, *y], region))
        })
        .collect())
}

/// Whether the one positive equilibrium at a point of the plane is stable.
fn positive_at(
    instance: &Instance,
    axes: [Variation; 2],
    at: [f64; 2],
    effort: Effort,
) -> Answer<Known<bool>> {
    let there = instance.with([0, 1].map(|axis| (axes[axis].parameter, at[axis].into())))?;
    match ask(instance, TASK, || steady::select(&there, &[], &[], effort)) {
        Err(obstacle) if obstacle.is_absence() => Err(Obstacle::NoEquilibrium),
        state => Equilibrium::new(&there, effort, state?).is_stable(),
    }
}

impl ChartPoint {
    /// A second look, with error estimates and proofs.
    pub(crate) fn look_again(
        &self,
        instance: &Instance,
        near: &[(usize, f64)],
        axes: [Variation; 2],
    ) -> Answer<Known<bool>> {
        if !self.is_on_branch {
            return positive_at(instance, axes, self.at, Effort::Thorough);
        }
        let (there, state) = ask(instance, TASK, || {
            spectral::chart_point(instance, near, axes, self.at)
        })?;
        Equilibrium::new(&there, Effort::Thorough, state).is_stable()
    }
}
