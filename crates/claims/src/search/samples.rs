//! Draws samples until one is a counterexample, and says what the others amount to.

use super::attempt::{Attempt, Failure};
use super::landscape::Landscape;
use super::property::{Implication, Property};
use super::random::Random;
use super::reasons::Reasons;
use super::sampler::Sampler;
use super::shrink::shrink;
use super::witness::abridged;
use crate::engine::{AnalysisError, BATCH, Effort, in_parallel};
use crate::language::{Context, Placed, Sample};
use crate::outcome::{Doubt, Evidence, Obstacle, SearchCounts, Setup, Tally, Verdict};
use lagcheck_models::{Rational, Real, Work};

/// Fewer decided samples than this support nothing, nor fewer than this share of those wanted.
const FEWEST_DECIDED: usize = 10;
const LEAST_SHARE: usize = 10;
/// So many samples are enough to show a difference that only exact arithmetic sees: between the sides of an
/// equality, and otherwise in the formula of an equilibrium.
const EXACT_SAMPLES: [usize; 2] = [24, 8];
/// Hypotheses that ask the engine cannot be screened, so this many draws may miss for each that meets them.
const DRAWS_PER_SAMPLE: usize = 40;
/// A search ends once the hypotheses were undecided this many times as often as samples are wanted.
const UNEXAMINED_PER_SAMPLE: usize = 4;
/// For each sample that the engine could not settle and that looks like a counterexample, so many
/// must be decided. Such samples turn up at the edge of what can be simulated, in true statements too.
const DECIDED_PER_SUSPECT: usize = 20;
/// The algebra for a tie gets this share of the work of one sample. Where it finds something, it is quick.
const TIE_SHARE: u64 = 400;

/// How far a search goes, and along which stream of samples.
pub(crate) struct Depth<'a> {
    pub(crate) id: &'a str,
    pub(crate) seed: u64,
    pub(crate) samples: usize,
}

/// What the samples of one implication have shown.
#[derive(Default)]
pub(super) struct Search {
    pub(super) tally: Tally,
    /// Unexamined samples at which the conclusion is not known to hold.
    blind: usize,
    reasons: Reasons<Setup>,
    suspects: Vec<Setup>,
    /// Whether the conclusion fails at a sample whose hypotheses only rounding leaves open.
    has_near_miss: bool,
    pub(super) failure: Option<Failure>,
    stop: Option<Obstacle>,
    /// A point of the unit cube that may meet the hypotheses.
    pub(super) inside: Option<Vec<f64>>,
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

    pub(super) fn verdict(&self, wanted: usize) -> Verdict {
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
    pub(super) fn explanation(self) -> impl Iterator<Item = Evidence> {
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
    /// The model and the variables at some samples that meet the hypotheses. They are the same for every seed.
    pub(crate) fn examples(
        &self,
        implication: &Implication,
        count: usize,
        work: &Work,
    ) -> Vec<(Placed<'_>, Sample)> {
        let example = |drawn: Vec<Rational>| {
            let mut values: Vec<Real> = drawn.into_iter().map(Real::from).collect();
            self.solve(implication, &mut values, Effort::Quick, work)
                .ok()?;
            let (placed, sample) = self.place(&values, Effort::Quick, work).ok()?;
            let is_met = Context::new(&self.program, &placed, &sample)
                .truth(&implication.given)
                .ok()?
                .into_value();
            is_met.then_some((placed, sample))
        };
        let landscape = Landscape::new(self, implication, work);
        let samples = Sampler::new(&landscape, Random::new(0, "")).take(count * DRAWS_PER_SAMPLE);
        samples.filter_map(example).take(count).collect()
    }

    /// A failure at values that a reader can check by hand.
    pub(super) fn simplified(
        &self,
        implication: &Implication,
        found: (Vec<Rational>, Failure),
        work: &Work,
        each: u64,
    ) -> Failure {
        let shrunk = shrink(self, implication, found.0.clone(), work, each).unwrap_or(found);
        abridged(self, implication, shrunk, work, each)
    }

    pub(super) fn search(
        &self,
        implication: &Implication,
        depth: &Depth,
        work: &Work,
        each: u64,
    ) -> Search {
        let (mut search, wanted) = (Search::default(), depth.samples);
        let exact = EXACT_SAMPLES[usize::from(!implication.has_equality())];
        // The few samples of a proved statement have no tie to settle.
        let mut has_tried_algebra = self.simulates || wanted < FEWEST_DECIDED;
        let landscape = Landscape::new(self, implication, work);
        let mut sampler = Sampler::new(&landscape, Random::new(depth.seed, depth.id));
        let mut samples = sampler
            .by_ref()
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
            let is_exact = self.simulates || search.tally.counts.met < exact;
            let attempts = in_parallel(work, each, &batch, |values, part| match is_exact {
                true => self.attempt(implication, values, Effort::Quick, part),
                false => self.glance(implication, values, part),
            });
            for (values, mut attempt) in batch.into_iter().zip(attempts) {
                // A failure counts only if it survives a far more careful second look.
                let was_suspect = attempt.is_suspect();
                // Sides that agree only within rounding get exact algebra once, which may find what is between them.
                let is_first_tie = matches!(&attempt, Attempt::Holds { truth, .. } if truth.doubt() == Some(&Doubt::Equality))
                    && !std::mem::replace(&mut has_tried_algebra, true);
                let thoroughly =
                    |work: &Work| self.attempt(implication, &values, Effort::Thorough, work);
                if was_suspect && implication.caveat.is_none() {
                    attempt = thoroughly(work);
                } else if is_first_tie
                    && let failure @ Attempt::Fails(_) = work.within(each / TIE_SHARE, thoroughly)
                {
                    attempt = failure;
                }
                search.record(attempt, was_suspect, || self.setup(implication, &values));
                if let Some(failure) = search.failure.take() {
                    search.failure =
                        Some(self.simplified(implication, (values, failure), work, each));
                    return search;
                }
            }
        }
        search.inside = sampler.last;
        search.stop = AnalysisError::check_work(work, "the search for a counterexample")
            .err()
            .map(Obstacle::from);
        search
    }
}
