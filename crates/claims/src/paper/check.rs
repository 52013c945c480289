//! Checks claims, each within its limit on work.

use super::claim::Claim;
use super::contents::Paper;
use super::gate;
use crate::diagnosis::{explain, explain_identity};
use crate::engine::{AnalysisError, Effort};
use crate::kinds::shared::Job;
use crate::language::Placed;
use crate::outcome::{
    Agreement, Cause, Computed, Doubt, Finding, Known, Obstacle, Outcome, Verdict,
};
use lagcheck_models::{Stop, Work};
use rayon::prelude::*;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// How many of a claim's wrong numbers, and of the other numbers at the same values, the diagnosis looks at.
const MOST_EXPLAINED: usize = 4;
const MOST_RELATIVES: usize = 60;

/// How far claims are checked.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The seed of the searches for counterexamples.
    pub seed: u64,
    /// How many samples must meet the hypotheses, where a claim's own number is smaller. Its limit on
    /// work grows in proportion.
    pub samples: Option<usize>,
    /// The limit on each claim's work, in units of about a second on one core; [`Self::WORK`] if absent.
    pub work: Option<f64>,
    /// Once this is set, every claim that has not finished ends as undecided.
    pub interrupt: Option<Arc<AtomicBool>>,
}

impl CheckOptions {
    /// The default limit on work.
    pub const WORK: f64 = 10.0;

    /// A meter for `shares` times the limit on work.
    #[doc(hidden)]
    pub fn meter(&self, shares: f64) -> Work {
        let units = shares * self.work.unwrap_or(Self::WORK) * Work::SECOND as f64;
        Work::limited(units as u64, self.interrupt.clone())
    }
}

impl Paper {
    /// Checks every claim, in parallel, calling `progress` after each. The outcomes are in the order
    /// of the file, and the same on any number of threads.
    pub fn check(
        &self,
        options: &CheckOptions,
        progress: impl Fn(&Outcome) + Sync,
    ) -> Vec<Outcome> {
        self.check_some(&self.claims.iter().collect::<Vec<_>>(), options, progress)
    }

    /// Like [`Self::check`], for some of the paper's claims.
    pub fn check_some(
        &self,
        claims: &[&Claim],
        options: &CheckOptions,
        progress: impl Fn(&Outcome) + Sync,
    ) -> Vec<Outcome> {
        let check = |claim: &&Claim| {
            let outcome = self.check_one(claim, options);
            progress(&outcome);
            outcome
        };
        claims.par_iter().with_max_len(1).map(check).collect()
    }

    fn check_one(&self, claim: &Claim, options: &CheckOptions) -> Outcome {
        let asked = claim
            .property()
            .zip(options.samples)
            .map(|(property, samples)| samples as f64 / property.samples() as f64);
        let (work, setting) = (
            options.meter(asked.unwrap_or(1.0).max(1.0)),
            &claim.prepared.setting,
        );
        let placed = Placed::new(setting, Vec::new(), &work, Effort::Thorough);
        let job = Job {
            id: &claim.description.id,
            seed: options.seed,
            samples: options.samples,
            setting,
            work: &work,
            placed: &placed,
        };
        let finding = claim
            .kind
            .check(&job)
            .unwrap_or_else(Finding::from)
            .resting_on(&claim.premises);
        // What an interrupt has cut short may lack a proof or samples that a whole run would have.
        let mut finding = if work.stop() == Some(Stop::Interrupted) {
            Obstacle::from(AnalysisError::Interrupted).into()
        } else {
            finding
        };
        if let Some(name) = claim
            .strayed
            .clone()
            .filter(|_| finding.verdict() == Verdict::Refuted)
        {
            finding = finding.resting_on(&Known::doubted((), Doubt::BeyondAssumptions(name)));
        }
        let is_refuted = finding.verdict() == Verdict::Refuted;
        if let Some(admission) = claim.admission.as_ref().filter(|_| is_refuted) {
            finding.wrong_correction = admission.objection(&placed).or(finding.wrong_correction);
        }
        let cause = placed
            .as_ref()
            .ok()
            .filter(|_| is_refuted)
            .and_then(|placed| match claim.property() {
                Some(property) => {
                    let statement = (property, &claim.description.wording);
                    explain_identity(
                        &self.vocabulary,
                        placed.engine.instance(),
                        statement,
                        &mut finding.evidence,
                    )
                }
                None => self.possible_cause(claim, placed, &finding),
            });
        let mut outcome = gate::outcome(claim, finding, cause);
        let flag = |name: &str, value: Option<String>| {
            value.map_or(String::new(), |value| format!(" --{name} {value}"))
        };
        let searched = flag(
            "seed",
            (options.seed != 0).then(|| options.seed.to_string()),
        ) + &flag("samples", options.samples.map(|count| count.to_string()));
        outcome.note_run(
            &self.overrides,
            &searched,
            &flag("work", options.work.map(|work| work.to_string())),
        );
        outcome
    }

    fn possible_cause(&self, claim: &Claim, placed: &Placed, finding: &Finding) -> Option<Cause> {
        let own = claim.kind.suspects(placed);
        let wrong = own.iter().zip(&finding.comparisons).enumerate().filter_map(
            |(position, (suspect, comparison))| match comparison.computed {
                Computed::Number(truth)
                    if comparison.agreement == Agreement::Differs
                        && suspect.printed.rounded().is_some() =>
                {
                    Some((position, suspect, truth))
                }
                _ => None,
            },
        );
        let wrong: Vec<_> = wrong.take(MOST_EXPLAINED).collect();
        let is_related = |other: &&Claim| {
            !wrong.is_empty()
                && other.description.model == claim.description.model
                && other.prepared.instance.values() == claim.prepared.instance.values()
        };
        let relatives = self
            .claims
            .iter()
            .filter(is_related)
            .flat_map(|other| other.kind.suspects(placed));
        let relatives: Vec<_> = relatives
            .filter(|suspect| suspect.printed.number().is_some())
            .take(MOST_RELATIVES)
            .collect();
        wrong.into_iter().find_map(|(position, suspect, truth)| {
            explain(
                &self.vocabulary,
                placed.engine.instance(),
                (suspect, truth),
                &relatives,
                claim.kind.known_slips(placed, position),
            )
        })
    }
}
