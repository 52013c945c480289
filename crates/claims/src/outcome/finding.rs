//! What a kind of claim finds. Verdicts and certificates are made here, and nowhere else.

use super::doubt::{Answer, Obstacle};
use super::evidence::{Evidence, GateFailure};
use super::known::Known;
use super::record::{Comparison, Counterexample, Description, Outcome, SearchCounts};
use super::words::Verdict;
use lagcheck_analysis::certify::formal::Certificate;
use lagcheck_models::{InputError, Span};

#[derive(Clone, Debug)]
enum Ruling {
    /// Whether the claim is true.
    Decided(Known<bool>),
    Supported,
    /// Without an obstacle, the evidence gives the reason.
    Undecided(Option<Obstacle>),
}

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    ruling: Ruling,
    pub(crate) evidence: Vec<Evidence>,
    pub(crate) comparisons: Vec<Comparison>,
    pub(crate) search: Option<SearchCounts>,
    pub(crate) counterexample: Option<Counterexample>,
    /// The proof of each direction of a statement.
    pub(crate) certificates: Vec<Certificate>,
    /// Why the discrepancy does not hold as written.
    pub(crate) wrong_correction: Option<GateFailure>,
}

impl Ruling {
    fn of(truth: Answer<Known<bool>>) -> Self {
        match truth {
            Ok(truth) => match truth.presumption() {
                Some(doubt) if !truth.value() => {
                    Self::Undecided(Some(Obstacle::Presumed(doubt.clone())))
                }
                _ => Self::Decided(truth),
            },
            Err(obstacle) => Self::Undecided(Some(obstacle)),
        }
    }
}

impl Finding {
    fn new(ruling: Ruling, evidence: Vec<Evidence>) -> Self {
        Self {
            ruling,
            evidence,
            comparisons: Vec::new(),
            search: None,
            counterexample: None,
            certificates: Vec::new(),
            wrong_correction: None,
        }
    }

    /// The claim is as true as `truth` says, except that a presumption refutes nothing.
    pub(crate) fn of(truth: Answer<Known<bool>>, evidence: Vec<Evidence>) -> Self {
        Self::new(Ruling::of(truth), evidence)
    }

    pub(crate) fn supported(evidence: Vec<Evidence>) -> Self {
        Self::new(Ruling::Supported, evidence)
    }

    /// Undecided for reasons that the evidence gives.
    pub(crate) fn undecided(evidence: Vec<Evidence>) -> Self {
        Self::new(Ruling::Undecided(None), evidence)
    }

    /// The same finding, no surer than a premise of the whole claim.
    pub(crate) fn resting_on<T>(mut self, premise: &Known<T>) -> Self {
        if let Ruling::Decided(truth) = self.ruling {
            self.ruling = Ruling::of(Ok(truth.resting_on(premise)));
        }
        self
    }

    pub(crate) fn verdict(&self) -> Verdict {
        match &self.ruling {
            Ruling::Decided(truth) if *truth.value() => Verdict::Confirmed,
            Ruling::Decided(_) => Verdict::Refuted,
            Ruling::Supported => Verdict::Supported,
            Ruling::Undecided(_) => Verdict::Undecided,
        }
    }

    /// The outcome, before the diagnosis and the gate. `place` is where the claim stands.
    pub(crate) fn into_outcome(self, claim: &Description, place: &Span) -> Outcome {
        let verdict = self.verdict();
        let (truth, obstacle) = match self.ruling {
            Ruling::Decided(truth) => (Some(truth), None),
            Ruling::Supported => (None, None),
            Ruling::Undecided(obstacle) => (None, obstacle),
        };
        let bad_input = obstacle.as_ref().filter(|obstacle| obstacle.is_bad_input());
        let input_error =
            bad_input.map(|obstacle| InputError::new(place.clone(), obstacle.to_string()));
        let (mut evidence, mut bearings) = (Vec::new(), Vec::new());
        for seen in self
            .evidence
            .into_iter()
            .chain(obstacle.map(Evidence::Obstacle))
        {
            let sentence = seen.to_string();
            if !evidence.contains(&sentence) {
                evidence.push(sentence);
                bearings.push(seen.bearing());
            }
        }
        Outcome {
            claim: claim.clone(),
            verdict,
            certified: truth.as_ref().is_some_and(|truth| truth.doubt().is_none()),
            uncertified_because: truth
                .as_ref()
                .and_then(Known::doubt)
                .map(ToString::to_string),
            comparisons: self.comparisons,
            evidence,
            search: self.search,
            counterexample: self.counterexample.filter(|_| verdict == Verdict::Refuted),
            certificates: self
                .certificates
                .into_iter()
                .filter(|_| verdict == Verdict::Confirmed)
                .map(Certificate::into_json)
                .collect(),
            possible_cause: None,
            failure: None,
            suggested_discrepancy: None,
            input_error,
            replay_options: String::new(),
            bearings,
        }
    }
}

impl From<Obstacle> for Finding {
    fn from(obstacle: Obstacle) -> Self {
        Self::of(Err(obstacle), Vec::new())
    }
}
