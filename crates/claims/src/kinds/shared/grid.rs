//! Regions that a claim states, checked at the points of a grid.

use super::kind::Draft;
use super::reader::all;
use crate::file::Text;
use crate::language::{Condition, Context, Placed, Program, Sample};
use crate::outcome::{Answer, Evidence, Finding, Known, Observed, Obstacle, SearchCounts, Values};
use crate::search::Reasons;

/// Conditions, each with what is claimed where it holds.
#[derive(Debug)]
pub(crate) struct Regions {
    program: Program,
    stated: Vec<(Observed, Condition)>,
}

impl Regions {
    /// Reads the conditions that are given, each as its key, what it claims, and its text.
    pub(crate) fn read(
        draft: &mut Draft,
        keys: [(&'static str, Observed, &Option<Text>); 2],
    ) -> Option<Self> {
        let (claims, texts): (Vec<Observed>, Vec<&Text>) = keys
            .iter()
            .filter_map(|(_, claim, text)| Some((*claim, text.as_ref()?)))
            .unzip();
        if claims.is_empty() {
            return draft.fail(format!(
                "this claims nothing: give `{}` or `{}`",
                keys[0].0, keys[1].0
            ));
        }
        let groups = all(texts
            .into_iter()
            .map(|text| Some(vec![draft.reader.expr(text)?])))?;
        let given = keys
            .iter()
            .filter(|(_, _, text)| text.is_some())
            .map(|(key, ..)| *key);
        draft.wording.others.extend(given.zip(groups.concat()));
        draft.has_regions = true;
        let groups: Vec<_> = groups
            .into_iter()
            .map(|own| [draft.hypotheses(), own].concat())
            .collect();
        let (program, conditions) = draft.closed_conditions(&groups)?;
        Some(Self {
            program,
            stated: claims.into_iter().zip(conditions).collect(),
        })
    }

    /// What is claimed at these parameters: nothing, one thing, or two that contradict each other.
    pub(crate) fn claimed(&self, placed: &Answer<Placed>) -> Answer<Vec<Known<Observed>>> {
        let (sample, mut claimed, mut open) = (Sample::default(), Vec::new(), None);
        let mut context = Context::new(
            &self.program,
            placed.as_ref().map_err(Clone::clone)?,
            &sample,
        );
        for (claim, condition) in &self.stated {
            match context.truth(condition) {
                Ok(holds) => claimed.extend(holds.value().then(|| holds.map(|_| *claim))),
                Err(obstacle) => {
                    open = open.or(Some(obstacle).filter(|obstacle| !obstacle.is_absence()))
                }
            }
        }
        open.filter(|_| claimed.is_empty()).map_or(Ok(claimed), Err)
    }
}

pub(crate) struct GridPoint {
    pub(crate) at: Values,
    pub(crate) claimed: Answer<Vec<Known<Observed>>>,
    /// [`Obstacle::NoEquilibrium`] where the subject of the claim does not exist.
    pub(crate) found: Answer<Known<Observed>>,
}

impl GridPoint {
    /// The claim here that `found` contradicts.
    pub(crate) fn contradicted(&self, found: Observed) -> Option<&Known<Observed>> {
        self.claimed
            .iter()
            .flatten()
            .find(|claim| *claim.value() != found)
    }
}

/// Refuted by one contradiction; otherwise supported if most points were decided, and nothing `is_open`.
pub(crate) fn judge_grid(points: Vec<GridPoint>, mut is_open: bool) -> Finding {
    let (mut counts, mut absent, mut reasons, mut contradiction) =
        (SearchCounts::default(), 0, Reasons::default(), None);
    for point in points {
        match (&point.claimed, &point.found) {
            (Ok(claimed), _) if claimed.is_empty() => {}
            (Ok(_), Err(Obstacle::NoEquilibrium)) => absent += 1,
            (Err(_), Err(Obstacle::NoEquilibrium)) => {}
            (Err(obstacle), _) => {
                counts.unexamined += 1;
                reasons.add(obstacle.clone(), point.at);
            }
            (Ok(_), Err(obstacle)) => {
                (counts.met, counts.undecided) = (counts.met + 1, counts.undecided + 1);
                is_open |= obstacle.is_escape();
                reasons.add(obstacle.clone(), point.at);
            }
            (Ok(_), Ok(found)) => {
                counts.met += 1;
                let truth = point
                    .contradicted(*found.value())
                    .map(|claim| found.map(|_| false).resting_on(claim));
                contradiction = contradiction.or(truth.map(|truth| {
                    (
                        truth,
                        Evidence::Contradiction {
                            at: point.at,
                            found: *found.value(),
                        },
                    )
                }));
            }
        }
    }
    let mut evidence = vec![Evidence::GridPoints { counts, absent }];
    evidence.extend(
        reasons
            .commonest()
            .map(|(obstacle, count, first)| Evidence::GridObstacle {
                obstacle,
                count,
                first,
            }),
    );
    let mut finding = match contradiction {
        Some((truth, seen)) => Finding::of(Ok(truth), [evidence, vec![seen]].concat()),
        None if !is_open && counts.met > 2 * counts.undecided + counts.unexamined => {
            Finding::supported(evidence)
        }
        None => Finding::undecided(evidence),
    };
    finding.search = Some(counts);
    finding
}
