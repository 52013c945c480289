//! The verdict on a statement: by a proof, or else by samples, a hunt and the edges of its hypotheses.

use super::attempt::{Attempt, Failure};
use super::hunt::Catch;
use super::property::{Implication, Property};
use super::range::Range;
use super::samples::{Depth, Search};
use crate::engine::Effort;
use crate::language::Part;
use crate::outcome::{Doubt, Evidence, Finding, Known, Obstacle, SearchCounts, Verdict};
use lagcheck_models::{Rational, Work};

const EDGE_SAMPLES: usize = 12;
/// One sample may take this share of a claim's work, so that a few slow ones do not end the search.
const SAMPLE_SHARE: u64 = 20;

impl Property {
    fn refuted(&self, failure: Failure, summary: Option<Evidence>) -> Finding {
        let evidence = summary.into_iter().chain(failure.evidence).collect();
        let mut finding = Finding::of(Ok(failure.truth), evidence);
        finding.counterexample = Some(self.counterexample(failure.setup, &failure.idle));
        finding
    }

    pub(crate) fn draws(&self, implication: &Implication) -> bool {
        (0..self.dimension()).any(|variable| self.is_drawn(implication, variable))
    }

    pub(crate) fn check(&self, depth: &Depth, work: &Work) -> Finding {
        let each = work.left() / SAMPLE_SHARE;
        if let Some(finding) = self.by_proof(depth, work, each) {
            return finding;
        }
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
            total.add(counts);
            let summary = Evidence::Samples {
                direction: implication.direction,
                tally: search.tally,
                verdict,
            };
            if let Some(failure) = search.failure.take() {
                refutation = Some(self.refuted(failure, Some(summary)));
                break;
            }
            let inside = search.inside.take().filter(|_| counts.met > 0);
            let catch = inside.map(|inside| self.hunt((implication, inside), depth, work, each));
            let closest = match catch {
                Some(Catch::Counterexample(values, failure)) => {
                    let failure = self.simplified(implication, (values, failure), work, each);
                    refutation =
                        Some(self.refuted(failure, Some(Evidence::Hunted(implication.direction))));
                    break;
                }
                Some(Catch::Nothing(closest)) => closest,
                None => self.emptiness(implication, work),
            };
            is_supported &= verdict == Verdict::Supported;
            let solved = Some(self.solved_names(implication))
                .filter(|names| !names.is_empty())
                .map(Evidence::SolvedFor);
            evidence.extend(
                [summary]
                    .into_iter()
                    .chain(solved)
                    .chain(closest)
                    .chain(search.explanation()),
            );
        }
        let mut finding = refutation.unwrap_or_else(|| {
            let is_drawn = |variable| self.main_parts().any(|part| self.is_drawn(part, variable));
            evidence.push(Evidence::DrawnFrom(self.extents(is_drawn, Range::drawn)));
            let rounded = self.main_parts().find_map(|part| part.written.as_ref());
            evidence
                .extend(rounded.map(|(_, numbers)| Evidence::RoundedThresholds(numbers.clone())));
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
}
