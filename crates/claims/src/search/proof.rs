//! Proves a statement for all values of its variables.

use super::property::{Consequence, Implication, Property};
use super::range::Range;
use super::samples::Depth;
use crate::engine::formal::{Certificate, Formula, Signs, Term};
use crate::engine::prove;
use crate::language::{Frame, Leaf, Reduction};
use crate::outcome::{Evidence, Finding, Known, Obstacle, SearchCounts, Verdict};
use lagcheck_models::{Name, Work};

/// A proof may take this share of a claim's work in a few variables, where cutting up the domain may
/// succeed late. In more, an equality gets less, and a sign still less: one that does not show soon has
/// polynomials that grow without end.
const SMALL_SHARE: u64 = 60;
const EQUALITY_SHARE: u64 = 200;
const SIGN_SHARE: u64 = 360;
/// A proved statement is tried at so many samples, unless more than usual are asked for.
const CONTROL_SAMPLES: usize = 8;

impl Property {
    /// Whether an equality names a constant for a variable, which then need not lie in its range.
    fn is_stated(&self, implication: &Implication, variable: usize) -> bool {
        implication
            .solutions
            .iter()
            .any(|solution| solution.is_stated && self.variable_of[solution.leaf] == Some(variable))
    }

    /// The signs of a state in the past, if all its readings have one domain. Otherwise one that falls on
    /// another could take a value outside its own.
    fn past_signs(&self, state: usize) -> Option<Signs> {
        let readings = self.program.leaves.iter().filter_map(|leaf| match leaf {
            Leaf::Reading(reading) if reading.state == state => Some(&reading.name),
            _ => None,
        });
        let names: Vec<&Name> = readings
            .chain(&self.program.histories[state].past)
            .collect();
        let mut ranges = self
            .variables
            .iter()
            .filter(|variable| names.contains(&&variable.name))
            .map(|variable| &variable.range);
        let first = ranges.next();
        let is_uniform =
            ranges.all(|other| first.is_some_and(|first| first.extent() == other.extent()));
        (is_uniform && self.given_names().all(|name| !names.contains(&name)))
            .then(|| first.map_or(Signs::ANY, Range::signs))
    }

    /// An unknown for each variable, and the hypotheses in them. Values that the engine derives have no expression.
    pub(crate) fn reduction(
        &self,
        implication: &Implication,
        work: &Work,
    ) -> Option<(Reduction<'_>, Frame, Formula)> {
        self.setting.derived.is_empty().then_some(())?;
        let (mut reduction, mut parameters) = (Reduction::new(&self.program), Vec::new());
        for (index, variable) in self.variables.iter().enumerate() {
            let range = Some(&variable.range).filter(|_| !self.is_stated(implication, index));
            let unknown = reduction.statement.unknown(
                &self.as_written(&variable.name),
                range.map_or(Signs::ANY, Range::signs),
            );
            if let Some([from, to]) = range.and_then(Range::exact_ends) {
                reduction
                    .statement
                    .bound(unknown.clone() - Term::from(&from), Signs::NOT_NEGATIVE);
                reduction
                    .statement
                    .bound(unknown.clone() - Term::from(&to), Signs::NOT_POSITIVE);
            }
            match variable.parameter {
                Some(number) => parameters.push((number, unknown)),
                None => reduction.variables.push((variable.name.clone(), unknown)),
            }
        }
        reduction.pasts = (0..self.program.histories.len())
            .map(|state| self.past_signs(state))
            .collect::<Option<_>>()?;
        reduction.variables.extend(
            self.fixed
                .iter()
                .map(|(name, value)| (name.clone(), value.into())),
        );
        let mut frame = Frame::new(&self.setting.base.metered(work), parameters)?;
        frame.binds_delay = self.binds_delay(implication);
        (!frame.binds_delay || !self.program.holds_readings_apart).then_some(())?;
        let equalities = implication
            .solutions
            .iter()
            .map(|solution| &solution.equality);
        let others = implication
            .written
            .as_ref()
            .map_or(&implication.given, |(written, _)| written);
        let given = reduction.hypotheses(&frame, equalities.chain([others]));
        Some((reduction, frame, given))
    }

    /// A proof, within a share of the work, of the goal that is made from the hypotheses.
    fn prove(
        &self,
        implication: &Implication,
        work: &Work,
        goal: impl FnOnce(&mut Reduction, &Frame, Formula) -> Option<Formula>,
    ) -> Option<Known<Certificate>> {
        let share = match implication.has_equality() {
            _ if self.is_small() => SMALL_SHARE,
            true => EQUALITY_SHARE,
            false => SIGN_SHARE,
        };
        work.within(work.left() / share, |part| {
            let (mut reduction, frame, given) = self.reduction(implication, part)?;
            let goal = goal(&mut reduction, &frame, given)?;
            prove(&reduction.statement, &goal, part)
        })
    }

    /// Whether all values of the domain are shown to give a model.
    fn is_always_a_model(&self, implication: &Implication, work: &Work) -> bool {
        let goal = |frame: &Frame| {
            Formula::All(
                frame
                    .validity()
                    .filter(|(term, _)| term.is_usable())
                    .map(|(term, signs)| Formula::goal(term, signs))
                    .collect(),
            )
        };
        self.prove(implication, work, |_, frame, _| Some(goal(frame)))
            .is_some()
    }

    /// That no values meet the hypotheses, if that can be proved.
    pub(super) fn emptiness(&self, implication: &Implication, work: &Work) -> Option<Evidence> {
        self.prove(implication, work, |_, _, given| {
            Some(given.implies(Formula::FALSE))
        })?;
        Some(Evidence::EmptyHypotheses(implication.direction))
    }

    /// The verdict, if every direction is proved.
    pub(super) fn by_proof(&self, depth: &Depth, work: &Work, each: u64) -> Option<Finding> {
        let proof = |implication: &Implication| {
            let Consequence::Holds(condition) = &implication.then else {
                return None;
            };
            self.draws(implication).then_some(())?;
            self.prove(implication, work, |reduction, frame, given| {
                let then = reduction
                    .has_integrals(frame)
                    .and(reduction.sufficient(frame, condition, true));
                (!then.is_hopeless()).then(|| given.implies(then))
            })
        };
        let proofs = Known::all(self.main_parts().map(proof).collect::<Option<Vec<_>>>()?);
        Some(self.controlled(proofs, depth, work, each))
    }

    /// The verdict on a proved statement. Samples must show that the hypotheses can be met, and none may fail.
    fn controlled(
        &self,
        proofs: Known<Vec<Certificate>>,
        depth: &Depth,
        work: &Work,
        each: u64,
    ) -> Finding {
        let samples = if depth.samples > self.usual_samples() {
            depth.samples
        } else {
            CONTROL_SAMPLES
        };
        let (mut evidence, mut total) = (Vec::new(), SearchCounts::default());
        for implication in self.main_parts() {
            let search = self.search(implication, &Depth { samples, ..*depth }, work, each);
            if let Some(failure) = search.failure {
                return Obstacle::ProofContradicted(failure.setup).into();
            }
            let (direction, tally) = (implication.direction, search.tally);
            let verdict = if tally.counts.met > 0 {
                Verdict::Confirmed
            } else {
                Verdict::Undecided
            };
            total.add(tally.counts);
            let emptiness = (tally.counts.met == 0)
                .then(|| self.emptiness(implication, work))
                .flatten();
            evidence.push(emptiness.unwrap_or(Evidence::Samples {
                direction,
                tally,
                verdict,
            }));
            evidence.extend(search.explanation().filter(|_| tally.counts.met == 0));
        }
        let mut finding = if total.met == 0 {
            Finding::undecided(evidence)
        } else {
            let is_free = |variable| {
                self.main_parts()
                    .all(|part| !self.is_stated(part, variable))
            };
            evidence.insert(
                0,
                Evidence::ProvedFor {
                    domain: self.extents(is_free, Range::extent),
                    is_restricted: !self
                        .main_parts()
                        .all(|part| self.is_always_a_model(part, work)),
                },
            );
            Finding::of(Ok(proofs.map(|_| true)), evidence)
        };
        (finding.search, finding.certificates) = (Some(total), proofs.into_value());
        finding
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Paper;

    #[test]
    fn a_sample_that_contradicts_a_proof_is_an_internal_error() {
        let text = "model: {equations: {x: -a*x}, parameters: {a: 1}}\nclaims: [{id: wrong, statement: {then: a > 1}}]";
        let paper = Paper::parse(text).expect("a paper");
        let (property, work) = (
            paper.claims[0].property().expect("a statement"),
            Work::default(),
        );
        let finding = property.controlled(
            Known::all([]),
            &Depth {
                id: "",
                seed: 0,
                samples: 1,
            },
            &work,
            work.left(),
        );
        assert_eq!(finding.verdict(), Verdict::Undecided);
        assert!(format!("{finding:?}").contains("ProofContradicted"));
    }
}
