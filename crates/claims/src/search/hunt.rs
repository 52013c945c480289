//! Draws samples until one is a counterexample, and says what the others amount to.

use super::attempt::{Attempt, Failure};
use super::property::{Implication, Property};
use super::reasons::Reasons;
use super::sampler::Sampler;
use super::shrink::shrink;
use super::witness::abridged;
use crate::engine::{AnalysisError, BATCH, Effort, in_parallel};
use crate::language::Part;
use crate::outcome::{
    Doubt, Evidence, Finding, Known, Obstacle, SearchCounts, Setup, Tally, Verdict,
};
use lagcheck_models::{Rational, Work};

/// Fewer decided samples than this support nothing, nor fewer than this share of those wanted.
const FEWEST_DECIDED: usize = 10;
const LEAST_SHARE: usize = 10;
const EDGE_SAMPLES: usize = 12;
/// One sample may take this share of a claim's work, so that a few slow ones do not end the search.
const SAMPLE_SHARE: u64 = 20;
/// Hypotheses that ask the engine cannot be screened, so this many draws may miss for each that meets them.
const DRAWS_PER_SAMPLE: usize = 40;
/// A search ends once the hypotheses were undecided this many times as often as samples are wanted.
const UNEXAMINED_PER_SAMPLE: usize = 4;
/// For each sample that the engine could not settle and that looks like a counterexample, so many
/// must be decided. Such samples turn up at the edge of what can be simulated, in true statements too.
const DECIDED_PER_SUSPECT: usize = 20;

/// How far a search goes, and along which stream of samples.
pub(crate) struct Depth<'a> {
    pub(crate) id: &'a str,
    pub(crate) seed: u64,
    pub(crate) samples: usize,
}

/// What the samples of one implication have shown.
#[derive(Default)]
struct Search {
    tally: Tally,
    /// Unexamined samples at which the conclusion is not known to hold.
    blind: usize,
    reasons: Reasons<Setup>,
    suspects: Vec<Setup>,
    /// Whether the conclusion fails at a sample whose hypotheses only rounding leaves open.
    has_near_miss: bool,
    failure: Option<Failure>,
    stop: Option<Obstacle>,
}

impl Search {
    fn record(&mut self, attempt: Attempt, was_suspect: bool, setup: impl Fn() -> Setup) {
        let counts = &mut self.tally.counts;
        counts.met += usize::from(!matches!(
            attempt,
            Attempt::Outside | Attempt::Unexamined(..)
        ));
        let obstacle = match attempt {
            Attempt::Outside => return,
            Attempt::Holds { is_exact, .. } => return counts.exact += usize::from(is_exact),
            Attempt::Fails(failure) => return self.failure = Some(failure),
            Attempt::Undecided(Obstacle::BoundAttained) => return self.tally.at_bound += 1,
            Attempt::Undecided(obstacle) => {
                counts.undecided += 1;
                obstacle
            }
            Attempt::Unexamined(obstacle, conclusion) => {
                counts.unexamined += 1;
                self.blind += usize::from(conclusion != Some(true));
                self.has_near_miss |=
                    conclusion == Some(false) && matches!(obstacle, Obstacle::TooClose);
                obstacle
            }
        };
        self.suspects.extend(was_suspect.then(&setup));
        self.reasons.add(obstacle, setup());
    }

    fn verdict(&self, wanted: usize) -> Verdict {
        let SearchCounts { met, undecided, .. } = self.tally.counts;
        let needed = [
            FEWEST_DECIDED,
            wanted / LEAST_SHARE,
            undecided + self.blind,
            DECIDED_PER_SUSPECT * self.suspects.len(),
        ];
        if self.failure.is_some() {
            Verdict::Refuted
        } else if self.stop.is_some()
            || self.has_near_miss
            || needed.iter().any(|needed| met - undecided < *needed)
        {
            Verdict::Undecided
        } else {
            Verdict::Supported
        }
    }

    /// Why not every sample was decided.
    fn explanation(self) -> impl Iterator<Item = Evidence> {
        let commonest =
            self.reasons
                .commonest()
                .map(|(obstacle, count, replay)| Evidence::CommonestObstacle {
                    obstacle,
                    count,
                    replay,
                });
        let count = self.suspects.len();
        let suspects = self
            .suspects
            .into_iter()
            .next()
            .map(|replay| Evidence::PossibleCounterexamples { count, replay });
        [self.stop.map(Evidence::Obstacle), commonest, suspects]
            .into_iter()
            .flatten()
    }
}

impl Property {
    fn refuted(&self, failure: Failure, summary: Option<Evidence>) -> Finding {
        let evidence = summary.into_iter().chain(failure.evidence).collect();
        let mut finding = Finding::of(Ok(failure.truth), evidence);
        finding.counterexample = Some(self.counterexample(failure.setup, &failure.idle));
        finding
    }

    /// How many samples must meet the hypotheses, unless more are asked for.
    pub(crate) fn samples(&self) -> usize {
        self.samples
    }

    fn draws(&self, implication: &Implication) -> bool {
        (0..self.dimension()).any(|variable| self.is_drawn(implication, variable))
    }

    pub(crate) fn check(&self, depth: &Depth, work: &Work) -> Finding {
        let each = work.left() / SAMPLE_SHARE;
        let mut finding = self.check_main_parts(depth, work, each);
        if finding.verdict() == Verdict::Refuted {
            return finding;
        }
        let edges = self
            .implications
            .iter()
            .filter(|implication| implication.part != Part::Main);
        if edges.clone().any(|edge| edge.part == Part::OtherSolutions) {
            finding = finding.resting_on(&Known::doubted((), Doubt::OtherSolutions));
        }
        let mut undecided = 0;
        // On the boundary of a theorem a solution settles too slowly to tell anything.
        let (skipped, edges): (Vec<_>, Vec<_>) =
            edges.partition(|edge| self.simulates && edge.part == Part::Boundary);
        finding
            .evidence
            .extend((!skipped.is_empty()).then_some(Evidence::EdgesNotSimulated));
        for edge in edges {
            match self.search_edge(edge, depth, work, each) {
                Ok(refutation) => return refutation,
                Err(count) => undecided += count,
            }
        }
        finding
            .evidence
            .extend((undecided > 0).then_some(Evidence::UndecidedOnEdges(undecided)));
        finding
    }

    /// An edge may well be empty, so a few samples look for a counterexample there, and support nothing.
    /// Without one, gives the number that were undecided.
    fn search_edge(
        &self,
        edge: &Implication,
        depth: &Depth,
        work: &Work,
        each: u64,
    ) -> Result<Finding, usize> {
        if !self.draws(edge) {
            return match self.check_once(&[edge], work) {
                Some(finding) if finding.verdict() == Verdict::Refuted => Ok(finding),
                other => {
                    Err(usize::from(other.is_some_and(|finding| {
                        finding.verdict() == Verdict::Undecided
                    })))
                }
            };
        }
        let Search { failure, tally, .. } = self.search(
            edge,
            &Depth {
                samples: EDGE_SAMPLES,
                ..*depth
            },
            work,
            each,
        );
        let summary = Evidence::Samples {
            direction: edge.direction,
            tally,
            verdict: Verdict::Refuted,
        };
        let mut finding = self.refuted(
            failure.ok_or(tally.counts.undecided + tally.counts.unexamined)?,
            Some(summary),
        );
        finding.search = Some(tally.counts);
        Ok(finding)
    }

    fn check_main_parts(&self, depth: &Depth, work: &Work, each: u64) -> Finding {
        let (sampled, single): (Vec<_>, Vec<_>) = self
            .main_parts()
            .partition(|implication| self.draws(implication));
        let (mut evidence, mut is_supported) = (Vec::new(), true);
        match self.check_once(&single, work) {
            Some(finding) if sampled.is_empty() || finding.verdict() != Verdict::Confirmed => {
                return finding;
            }
            None if sampled.is_empty() => return Obstacle::HypothesesUnmet.into(),
            _ => {}
        }
        let mut total = SearchCounts::default();
        let mut refutation = None;
        for implication in sampled {
            let mut search = self.search(implication, depth, work, each);
            let (verdict, counts) = (search.verdict(depth.samples), search.tally.counts);
            total = SearchCounts {
                met: total.met + counts.met,
                undecided: total.undecided + counts.undecided,
                exact: total.exact + counts.exact,
                unexamined: total.unexamined + counts.unexamined,
            };
            let summary = Evidence::Samples {
                direction: implication.direction,
                tally: search.tally,
                verdict,
            };
            if let Some(failure) = search.failure.take() {
                refutation = Some(self.refuted(failure, Some(summary)));
                break;
            }
            is_supported &= verdict == Verdict::Supported;
            let solved = Some(self.solved_names(implication))
                .filter(|names| !names.is_empty())
                .map(Evidence::SolvedFor);
            evidence.extend(
                [summary]
                    .into_iter()
                    .chain(solved)
                    .chain(search.explanation()),
            );
        }
        let mut finding = refutation.unwrap_or_else(|| {
            if is_supported {
                Finding::supported(evidence)
            } else {
                Finding::undecided(evidence)
            }
        });
        finding.search = Some(total);
        finding
    }

    /// Implications with nothing to draw, as in the replay of a counterexample, have one case to try.
    /// `None` if that meets the hypotheses of none.
    fn check_once(&self, implications: &[&Implication], work: &Work) -> Option<Finding> {
        let unused: Vec<Rational> = self
            .sample_at(&vec![0.5; self.dimension()])
            .into_iter()
            .map(|value| value.exact())
            .collect();
        implications.iter().find_map(|implication| {
            match self.attempt(implication, &unused, Effort::Thorough, work) {
                Attempt::Outside => None,
                Attempt::Undecided(obstacle) | Attempt::Unexamined(obstacle, _) => {
                    Some(obstacle.into())
                }
                Attempt::Holds { truth, .. } => {
                    Some(Finding::of(Ok(truth), vec![Evidence::NothingToSample]))
                }
                Attempt::Fails(failure) => Some(self.refuted(failure, None)),
            }
        })
    }

    fn search(&self, implication: &Implication, depth: &Depth, work: &Work, each: u64) -> Search {
        let (mut search, wanted) = (Search::default(), depth.samples);
        let mut has_tried_algebra = self.simulates;
        let mut samples = Sampler::new(self, implication, work, depth.seed, depth.id)
            .take(wanted.saturating_mul(DRAWS_PER_SAMPLE));
        while search.tally.counts.met < wanted
            && search.tally.counts.unexamined / UNEXAMINED_PER_SAMPLE < wanted
        {
            let batch: Vec<Vec<Rational>> = samples
                .by_ref()
                .take(BATCH.min(wanted - search.tally.counts.met))
                .collect();
            if batch.is_empty() || work.stop().is_some() {
                break;
            }
            let attempts = in_parallel(work, each, &batch, |values, part| {
                self.attempt(implication, values, Effort::Quick, part)
            });
            for (values, mut attempt) in batch.into_iter().zip(attempts) {
                // A failure counts only if it survives a far more careful second look.
                let was_suspect = attempt.is_suspect();
                // Sides that agree only within rounding get exact algebra once, which may find what is between them.
                let is_first_tie = matches!(&attempt, Attempt::Holds { truth, .. } if truth.doubt() == Some(&Doubt::Equality))
                    && !std::mem::replace(&mut has_tried_algebra, true);
                if (was_suspect && implication.caveat.is_none()) || is_first_tie {
                    attempt = self.attempt(implication, &values, Effort::Thorough, work);
                }
                search.record(attempt, was_suspect, || self.setup(implication, &values));
                if let Some(failure) = search.failure.take() {
                    let shrunk = shrink(self, implication, values.clone(), work, each)
                        .unwrap_or((values, failure));
                    search.failure = Some(abridged(self, implication, shrunk, work, each));
                    return search;
                }
            }
        }
        search.stop = AnalysisError::check_work(work, "the search for a counterexample")
            .err()
            .map(Obstacle::from);
        search
    }
}
