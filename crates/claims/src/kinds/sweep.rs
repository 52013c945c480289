//! `sweep`: where the solution settles, and where it tends to a cycle, as a parameter varies.

use super::shared::{Check, Draft, GridPoint, Job, Kind, ReadKeys, Regions, judge_grid};
use crate::engine::{AnalysisError, BATCH, Effort, Start, Variation, in_parallel};
use crate::file::{Text, layout::Line, sections};
use crate::language::Placed;
use crate::outcome::{Answer, Finding, Observed, Obstacle, Values, Verdict};
use lagcheck_models::Work;
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>(
    "sweep",
    "where the solution oscillates as a parameter varies.",
);

const POINTS: usize = 21;

sections! {
    struct Keys {
        #[serde(flatten)] line: Line,
        oscillates_if: Option<Text>,
        settles_if: Option<Text>,
    }
}

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        draft.require_history()?;
        let keys = [
            ("settles_if", Observed::Settles, &self.settles_if),
            ("oscillates_if", Observed::Oscillates, &self.oscillates_if),
        ];
        let (regions, variation) = (Regions::read(draft, keys), draft.variation(&self.line.axis));
        draft.near(&self.line.near)?;
        Some(Arc::new(Sweep {
            variation: variation?,
            points: self.line.points.unwrap_or(POINTS),
            regions: regions?,
        }))
    }
}

#[derive(Debug)]
struct Sweep {
    variation: Variation,
    points: usize,
    regions: Regions,
}

impl Check for Sweep {
    fn check(&self, job: &Job) -> Answer<Finding> {
        let (setting, parameter) = (job.setting, self.variation.parameter);
        let examine = |value: &f64, work: &Work| {
            let placed = Placed::new(
                setting,
                vec![(parameter, (*value).into())],
                work,
                Effort::Thorough,
            );
            let claimed = self.regions.claimed(&placed);
            let is_claimed = claimed.as_ref().is_ok_and(|claimed| !claimed.is_empty());
            let found = placed.and_then(|placed| {
                is_claimed
                    .then_some(placed)
                    .ok_or(Obstacle::HypothesesUnmet)
            });
            let found = found.and_then(|placed| {
                Ok(placed
                    .engine
                    .run(&Start::Own)?
                    .fate()?
                    .resting_on(&placed.derived))
            });
            GridPoint {
                at: Values(vec![(
                    setting.base.model().parameters()[parameter].clone(),
                    *value,
                )]),
                claimed,
                found,
            }
        };
        let (mut points, each) = (Vec::new(), job.work.left() / BATCH as u64);
        for batch in self.variation.grid(self.points).chunks(BATCH) {
            points.extend(in_parallel(job.work, each, batch, examine));
        }
        let finding = judge_grid(points, false);
        if finding.verdict() != Verdict::Refuted {
            AnalysisError::check_work(job.work, "the sweep")?;
        }
        Ok(finding)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn one_wrong_value_refutes_a_region() {
        expect(
            LOGISTIC,
            "
            supported: sweep: {vary: tau, range: [1, 5], points: 5, settles_if: tau < 3, oscillates_if: tau > 3.5}
            refuted: sweep: {vary: tau, range: [1, 5], points: 5, settles_if: always}",
        );
    }
}
