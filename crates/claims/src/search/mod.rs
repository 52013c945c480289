//! Looks for a counterexample to a statement about all parameter values.

mod iteration;
mod range;
mod sampler;
mod shrink;

pub(crate) use range::Range;

use crate::language::{Condition, Context, Leaf, Program, Truth};
use crate::paper::Iteration;
use crate::{CheckOptions, Counterexample, Description, Outcome, SearchCounts, Verdict};
use lagcheck_analysis::Effort;
use lagcheck_models::{Instance, Name, Rational, Real, Tape};
use range::Decimal;
use rayon::prelude::*;
use sampler::Sampler;

/// Fewer decided samples than this support nothing.
const FEWEST_DECIDED: usize = 10;
/// Samples are drawn in turn and tried in batches of a fixed size, so threads change nothing.
const BATCH: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    /// Its number, if it is a parameter of the model.
    pub(crate) parameter: Option<usize>,
    pub(crate) range: Range,
}

#[derive(Clone, Debug)]
pub(crate) enum Conclusion {
    Holds(Condition),
    Converges(Iteration),
}

#[derive(Clone, Debug)]
pub(crate) struct Implication {
    /// Which half of an "if and only if" this is.
    pub(crate) direction: Option<&'static str>,
    pub(crate) given: Condition,
    pub(crate) then: Conclusion,
}

impl Implication {
    pub(crate) fn tapes(&self) -> Vec<&Tape> {
        let then = match &self.then {
            Conclusion::Holds(condition) => condition.tapes(),
            Conclusion::Converges(Iteration {
                first,
                next,
                bounds,
            }) => first
                .iter()
                .chain(next)
                .map(|(_, tape)| tape)
                .chain(bounds.iter().map(|(.., tape)| tape))
                .collect(),
        };
        [self.given.tapes(), then].concat()
    }
}

/// What one sample shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trial {
    /// The hypotheses are not met.
    Outside,
    Holds {
        exactly: bool,
    },
    /// With the reason.
    Undecided(String),
    /// With the evidence.
    Fails(Vec<String>),
}

/// A statement about sampled values, which a property-testing library can drive too.
#[derive(Clone, Debug)]
pub struct Property {
    pub(crate) program: Program,
    pub(crate) instance: Instance,
    pub(crate) variables: Vec<Variable>,
    /// Variables that were given a value from outside.
    pub(crate) fixed: Vec<(Name, Real)>,
    pub(crate) implications: Vec<Implication>,
    pub(crate) samples: usize,
    pub(crate) simulates: bool,
}

impl Property {
    /// How many values a sample has.
    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    /// A quick test that the hypotheses may hold at a point of the unit cube.
    pub fn admits(&self, coordinates: &[f64]) -> bool {
        self.implications
            .iter()
            .any(|implication| self.screen(implication, &self.sample_at(coordinates)))
    }

    /// Tries the statement at the values that a point of the unit cube stands for.
    pub fn trial(&self, coordinates: &[f64]) -> Trial {
        let values: Vec<Rational> = self
            .sample_at(coordinates)
            .into_iter()
            .map(Decimal::exact)
            .collect();
        let mut trials = self
            .implications
            .iter()
            .map(|implication| self.confirmed_trial(implication, &values));
        trials
            .find(|trial| *trial != Trial::Outside)
            .unwrap_or(Trial::Outside)
    }

    pub(crate) fn given_names(&self) -> impl Iterator<Item = &Name> {
        self.fixed.iter().map(|(name, _)| name)
    }

    fn sample_at(&self, coordinates: &[f64]) -> Vec<Decimal> {
        self.variables
            .iter()
            .zip(coordinates)
            .map(|(variable, unit)| variable.range.at(*unit, 3))
            .collect()
    }

    /// The model at the sample's parameters, and the other variables.
    fn place(&self, values: impl Iterator<Item = Real>) -> Option<(Instance, Vec<(Name, Real)>)> {
        let (mut parameters, mut others) = (Vec::new(), self.fixed.clone());
        for (variable, value) in self.variables.iter().zip(values) {
            match variable.parameter {
                Some(number) => parameters.push((number, value)),
                None => others.push((variable.name.clone(), value)),
            }
        }
        Some((self.instance.with(parameters).ok()?, others))
    }

    fn screen(&self, implication: &Implication, sample: &[Decimal]) -> bool {
        self.place(sample.iter().map(|value| value.float().into()))
            .is_some_and(|(instance, others)| {
                let value = |leaf: &Leaf| match leaf {
                    Leaf::Parameter(number) => Some(instance.values()[*number]),
                    Leaf::Variable(name, _) => others
                        .iter()
                        .find(|(other, _)| other == name)
                        .map(|(_, value)| value.to_f64()),
                    _ => None,
                };
                implication.given.screen(&self.program, &value) != Truth::False
            })
    }

    fn attempt(&self, implication: &Implication, values: &[Rational], effort: Effort) -> Trial {
        let Some((instance, others)) = self.place(values.iter().cloned().map(Real::from)) else {
            return Trial::Outside;
        };
        let mut context = Context::new(&self.program, &instance, &others, effort);
        if implication.given.evaluate(&mut context) != Truth::True {
            return Trial::Outside;
        }
        context.evidence.retain(|(truth, _)| truth.is_none());
        context.is_exact = true;
        let truth = match &implication.then {
            Conclusion::Holds(condition) => condition.evaluate(&mut context),
            Conclusion::Converges(iteration) => iteration::converges(iteration, &mut context),
        };
        match truth {
            Truth::True => Trial::Holds {
                exactly: context.is_exact && context.doubt.is_none(),
            },
            Truth::Unknown => Trial::Undecided(context.failure.map_or(
                "a comparison was undefined or too close to call".to_owned(),
                |error| error.to_string(),
            )),
            Truth::False => {
                // What held on the way is beside the point, unless its holding is the fault.
                let has_failed = context
                    .evidence
                    .iter()
                    .any(|(truth, _)| *truth == Some(Truth::False));
                let relevant = context
                    .evidence
                    .into_iter()
                    .filter(|(truth, _)| !has_failed || *truth != Some(Truth::True));
                Trial::Fails(relevant.map(|(_, sentence)| sentence).collect())
            }
        }
    }

    /// A failure counts only if it survives a far more careful second look.
    fn confirmed_trial(&self, implication: &Implication, values: &[Rational]) -> Trial {
        match self.attempt(implication, values, Effort::Quick) {
            Trial::Fails(_) => self.attempt(implication, values, Effort::Thorough),
            trial => trial,
        }
    }

    pub(crate) fn check(&self, claim: &Description, options: &CheckOptions) -> Outcome {
        if self.variables.is_empty() {
            return self.check_once(claim);
        }
        let wanted = options.samples.unwrap_or(0).max(self.samples);
        let mut outcome = Outcome::new(claim, Verdict::Supported);
        let mut total = SearchCounts::default();
        for implication in &self.implications {
            let (counts, found) = self.search(
                implication,
                Sampler::new(self, implication, options.seed, &claim.id),
                wanted,
            );
            total = SearchCounts {
                met: total.met + counts.met,
                undecided: total.undecided + counts.undecided,
                exact: total.exact + counts.exact,
            };
            let direction = implication.direction.map_or(String::new(), |direction| {
                format!(" of the \"{direction}\" direction")
            });
            let summary = format!(
                "Samples that met the hypotheses{direction}: {}, with {} undecided",
                counts.met, counts.undecided
            );
            let decided = counts.met - counts.undecided;
            match found {
                Search::Counterexample(values, evidence) => {
                    let (values, evidence) = shrink::shrink(self, implication, values, evidence);
                    outcome.verdict = Verdict::Refuted;
                    outcome.evidence = [
                        vec![format!("{summary}. The last led to a counterexample.")],
                        evidence,
                    ]
                    .concat();
                    outcome.counterexample = Some(self.counterexample(&values));
                    break;
                }
                Search::Exhausted(reason)
                    if decided < FEWEST_DECIDED.max(wanted / 10) || decided < counts.undecided =>
                {
                    outcome.verdict = Verdict::Undecided;
                    outcome.evidence.push(format!(
                        "{summary}. Too few were decided{}.",
                        reason.map_or(String::new(), |reason| format!(" ({reason})"))
                    ));
                }
                Search::Exhausted(_) => outcome
                    .evidence
                    .push(format!("{summary}. None was a counterexample.")),
            }
        }
        Outcome {
            search: Some(total),
            ..outcome
        }
    }

    /// With every variable given, as in the replay of a counterexample, there is one case to try.
    fn check_once(&self, claim: &Description) -> Outcome {
        let mut trials = self
            .implications
            .iter()
            .map(|implication| self.attempt(implication, &[], Effort::Thorough));
        match trials
            .find(|trial| *trial != Trial::Outside)
            .unwrap_or(Trial::Outside)
        {
            Trial::Outside => Outcome::undecided(
                claim,
                "The hypotheses are not met at these values.".to_owned(),
            ),
            Trial::Undecided(reason) => Outcome::undecided(claim, crate::check::sentence(&reason)),
            Trial::Holds { .. } => Outcome {
                evidence: vec![
                    "Nothing is left to sample, and it holds at these values.".to_owned(),
                ],
                ..Outcome::new(claim, Verdict::Confirmed)
            },
            Trial::Fails(evidence) => Outcome {
                evidence,
                counterexample: Some(self.counterexample(&[])),
                ..Outcome::new(claim, Verdict::Refuted)
            },
        }
    }

    fn counterexample(&self, values: &[Rational]) -> Counterexample {
        let fixed = self
            .fixed
            .iter()
            .map(|(name, value)| (name.to_string(), value.to_string()));
        let sampled = self
            .variables
            .iter()
            .zip(values)
            .map(|(variable, value)| (variable.name.to_string(), value.to_string()));
        Counterexample {
            values: fixed.chain(sampled).collect(),
        }
    }

    fn search(
        &self,
        implication: &Implication,
        sampler: Sampler,
        wanted: usize,
    ) -> (SearchCounts, Search) {
        let (mut counts, mut reason) = (SearchCounts::default(), None);
        // Hypotheses that ask the engine cannot be screened, so many samples may miss them.
        let mut samples = sampler.take(wanted.saturating_mul(40));
        loop {
            let batch: Vec<Vec<Rational>> = samples
                .by_ref()
                .take(BATCH.min(wanted - counts.met))
                .collect();
            if batch.is_empty() {
                return (counts, Search::Exhausted(reason));
            }
            let trials: Vec<Trial> = batch
                .par_iter()
                .map(|values| self.attempt(implication, values, Effort::Quick))
                .collect();
            for (values, trial) in batch.into_iter().zip(trials) {
                let trial = if matches!(trial, Trial::Fails(_)) {
                    self.attempt(implication, &values, Effort::Thorough)
                } else {
                    trial
                };
                counts.met += usize::from(trial != Trial::Outside);
                match trial {
                    Trial::Outside => {}
                    Trial::Holds { exactly } => counts.exact += usize::from(exactly),
                    Trial::Undecided(why) => {
                        (counts.undecided, reason) = (counts.undecided + 1, reason.or(Some(why)))
                    }
                    Trial::Fails(evidence) => {
                        return (counts, Search::Counterexample(values, evidence));
                    }
                }
            }
        }
    }
}

enum Search {
    Counterexample(Vec<Rational>, Vec<String>),
    /// With the reason for the first undecided sample.
    Exhausted(Option<String>),
}
