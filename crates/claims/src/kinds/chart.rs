//! `chart`: where an equilibrium is stable in a plane of two parameters.

use super::shared::{Check, Draft, GridPoint, Job, Kind, ReadKeys, Regions, floats, judge_grid};
use crate::engine::{AnalysisError, ChartPoint, Effort, Variation, in_parallel, stability_chart};
use crate::file::{Text, layout::Plane, sections};
use crate::language::{Placed, Setting};
use crate::outcome::{Answer, Doubt, Finding, Known, Observed, Obstacle, Values};
use lagcheck_models::Work;
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>(
    "chart",
    "where an equilibrium is stable in a plane of two parameters.",
);

const POINTS: usize = 60;

sections! {
    struct Keys {
        #[serde(flatten)] plane: Plane,
        stable_if: Option<Text>,
        unstable_if: Option<Text>,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        let keys = [
            ("stable_if", Observed::Stable, &self.stable_if),
            ("unstable_if", Observed::Unstable, &self.unstable_if),
        ];
        let (regions, near) = (Regions::read(draft, keys), draft.near(&self.plane.near));
        let [x, y] = [&self.plane.x, &self.plane.y].map(|axis| draft.variation(axis));
        Some(Arc::new(Chart {
            axes: [x?, y?],
            near: floats(&near?),
            points: self.plane.points.unwrap_or(POINTS),
            regions: regions?,
        }))
    }
}

#[derive(Debug)]
struct Chart {
    axes: [Variation; 2],
    near: Vec<(usize, f64)>,
    points: usize,
    regions: Regions,
}

fn observed(is_stable: &bool) -> Observed {
    if *is_stable {
        Observed::Stable
    } else {
        Observed::Unstable
    }
}

impl Chart {
    fn examine(&self, setting: &Setting, point: &ChartPoint, work: &Work) -> GridPoint {
        let names = self
            .axes
            .map(|axis| setting.base.model().parameters()[axis.parameter].clone());
        let changes = self
            .axes
            .iter()
            .zip(point.at)
            .map(|(axis, value)| (axis.parameter, value.into()));
        GridPoint {
            at: Values::new(&names, &point.at),
            claimed: self.regions.claimed(&Placed::new(
                setting,
                changes.collect(),
                work,
                Effort::Quick,
            )),
            found: point
                .is_stable
                .clone()
                .map(|is_stable| Known::doubted(observed(&is_stable), Doubt::Glance)),
        }
    }

    /// Whether a whole cell was left out. Points on a border are undecided too, but they form lines.
    fn has_blind_cell(&self, points: &[GridPoint]) -> bool {
        let is_blind = |index: usize| {
            let GridPoint { claimed, found, .. } = &points[index];
            match (claimed, found) {
                (_, Err(obstacle)) if obstacle.is_absence() => false,
                (Ok(claimed), found) => !claimed.is_empty() && found.is_err(),
                (Err(_), _) => true,
            }
        };
        let corners =
            (0..points.len() - self.points).filter(|index| (index + 1) % self.points != 0);
        corners.into_iter().any(|corner| {
            [0, 1, self.points, self.points + 1]
                .iter()
                .all(|offset| is_blind(corner + offset))
        })
    }
}

impl Check for Chart {
    fn check(&self, job: &Job) -> Answer<Finding> {
        self.axes
            .iter()
            .try_for_each(|axis| job.setting.allow_scan(axis.parameter))?;
        job.at_written_values(|placed| {
            let (setting, instance) = (job.setting, placed.engine.instance());
            let chart = stability_chart(instance, &self.near, self.axes, self.points)?;
            let rows: Vec<&[ChartPoint]> = chart.chunks(self.points).collect();
            let examine = |row: &&[ChartPoint], work: &Work| -> Answer<Vec<GridPoint>> {
                let points = row
                    .iter()
                    .map(|point| self.examine(setting, point, work))
                    .collect();
                Ok(
                    AnalysisError::check_work(work, "the conditions of the chart")
                        .map(|()| points)?,
                )
            };
            let rows = in_parallel(
                job.work,
                job.work.left() / self.points as u64,
                &rows,
                examine,
            );
            let mut points: Vec<GridPoint> = rows
                .into_iter()
                .collect::<Answer<Vec<_>>>()?
                .into_iter()
                .flatten()
                .collect();

            // A contradiction counts only if it survives a second look, with error estimates.
            let mut is_open = false;
            for (point, glance) in points.iter_mut().zip(&chart) {
                let contradicts = |point: &GridPoint| {
                    point
                        .found
                        .as_ref()
                        .is_ok_and(|found| point.contradicted(*found.value()).is_some())
                };
                if contradicts(point) {
                    point.found = glance
                        .look_again(instance, &self.near, self.axes)
                        .map(|is_stable| is_stable.map(observed));
                    is_open |= point
                        .found
                        .as_ref()
                        .is_err_and(|obstacle| !matches!(obstacle, Obstacle::RootsOnAxis(_)));
                    if contradicts(point) {
                        break;
                    }
                }
            }
            let is_open = is_open || self.has_blind_cell(&points);
            Ok(judge_grid(points, is_open))
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn one_wrong_point_refutes_a_region() {
        expect(
            LOGISTIC,
            "
            supported: chart: {x: {vary: r, range: [0.2, 2]}, y: {vary: tau, range: [0, 4]}, stable_if: r*tau < pi/2, unstable_if: r*tau > pi/2}
            refuted: chart: {x: {vary: r, range: [0.2, 2]}, y: {vary: tau, range: [0, 4]}, stable_if: r*tau < 1.7}
            undecided: chart: {x: {vary: r, range: [0.2, 2]}, y: {vary: tau, range: [0, 4]}, stable_if: r > 5}",
        );
    }
}
