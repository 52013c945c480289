//! `holds`: conditions, at the claim's own parameters and history.

use super::shared::{Check, Draft, Job, Kind, ReadKeys};
use crate::file::OneOrMany;
use crate::language::{Condition, Context, Program, Sample};
use crate::outcome::{Answer, Finding};
use std::sync::Arc;

pub(super) const KIND: Kind = Kind::new::<Keys>("holds", "conditions at these parameter values.");

#[derive(serde::Deserialize, schemars::JsonSchema)]
struct Keys(OneOrMany);

impl ReadKeys for Keys {
    fn read(self, draft: &mut Draft) -> Option<Arc<dyn Check>> {
        draft.wording.then = draft.conclusions(&self.0)?;
        let (program, conditions) =
            draft.closed_conditions(std::slice::from_ref(&draft.wording.then.clone()))?;
        Some(Arc::new(Holds {
            program,
            condition: Condition::All(conditions),
        }))
    }
}

#[derive(Debug)]
struct Holds {
    program: Program,
    condition: Condition,
}

impl Check for Holds {
    fn check(&self, job: &Job) -> Answer<Finding> {
        job.at_written_values(|placed| {
            let sample = Sample::default();
            let mut context = Context::new(&self.program, placed, &sample);
            Ok(Finding::of(
                context.truth(&self.condition),
                context.evidence,
            ))
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{LOGISTIC, expect};

    #[test]
    fn all_conditions_must_hold() {
        expect(
            LOGISTIC,
            "
            confirmed certified: holds: [r*tau < pi/2, stable(interior)]
            refuted certified: holds: [r*tau < pi/2, 'stable_for_all(interior, tau)']
            undecided: holds: [r*tau < pi/2, sqrt(-r) > 0]
            refuted certified: holds: [sqrt(-r) > 0, r > 1]",
        );
    }
}
