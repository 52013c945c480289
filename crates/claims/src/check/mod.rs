//! Checks claims, and applies the gate.

mod gate;
mod grid;
mod hopf;
mod measure;
mod quantities;
mod simulated;
mod switches;

pub(crate) use measure::{describe_spectrum, enclose_state, prove_count};

use crate::language::{Condition, Context, Program, Truth};
use crate::paper::Kind;
use crate::{Claim, Outcome, Paper, Verdict, diagnosis};
use lagcheck_analysis::{AnalysisError, Effort};
use lagcheck_models::InputError;
use rayon::prelude::*;

/// Settings of the searches for counterexamples.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    pub seed: u64,
    /// How many samples must meet the hypotheses, where a claim's own number is smaller.
    pub samples: Option<usize>,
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
            let mut outcome = verdict(claim, options).unwrap_or_else(|error| failed(claim, &error));
            if outcome.verdict == Verdict::Refuted {
                outcome.possible_cause = diagnosis::possible_cause(self, claim, &outcome);
            }
            gate::apply(&mut outcome);
            progress(&outcome);
            outcome
        };
        claims.par_iter().with_max_len(1).map(check).collect()
    }
}

fn verdict(claim: &Claim, options: &CheckOptions) -> Result<Outcome, AnalysisError> {
    match &claim.kind {
        Kind::Quantities(quantities) => Ok(quantities::check(claim, quantities)),
        Kind::Holds(program, condition) => holds(claim, program, condition),
        Kind::Sampled(property) => Ok(property.check(&claim.description, options)),
        Kind::Switches(switches) => switches::check(claim, switches),
        Kind::Grid(grid) => grid::check(claim, grid),
    }
}

/// A numerical failure is never a pass and never a refutation.
fn failed(claim: &Claim, error: &AnalysisError) -> Outcome {
    let input_error = error
        .is_bad_input()
        .then(|| InputError::new(claim.span.clone(), error.to_string()));
    Outcome {
        input_error,
        ..Outcome::undecided(&claim.description, sentence(&error.to_string()))
    }
}

/// A message with a capital and a full stop.
pub(crate) fn sentence(message: &str) -> String {
    let mut letters = message.chars();
    format!(
        "{}{}.",
        letters.next().unwrap_or(' ').to_ascii_uppercase(),
        letters.as_str()
    )
}

fn holds(
    claim: &Claim,
    program: &Program,
    condition: &Condition,
) -> Result<Outcome, AnalysisError> {
    let evaluate = |effort| {
        let mut context = Context::new(program, &claim.instance, &[], effort);
        (condition.evaluate(&mut context), context)
    };
    let (truth, context) = evaluate(Effort::Thorough);
    let verdict = match (truth, context.failure) {
        (Truth::Unknown, Some(error)) => return Err(error),
        (Truth::Unknown, None) => Verdict::Undecided,
        _ if program.needs(condition.tapes()).trajectory
            && evaluate(Effort::Standard).0 != truth =>
        {
            return Err(simulated::moved());
        }
        (Truth::True, _) => Verdict::Confirmed,
        (Truth::False, _) => Verdict::Refuted,
    };
    Ok(Outcome {
        certified: verdict != Verdict::Undecided && context.doubt.is_none(),
        uncertified_because: context.doubt,
        evidence: context
            .evidence
            .into_iter()
            .map(|(_, sentence)| sentence)
            .collect(),
        ..Outcome::new(&claim.description, verdict)
    })
}
