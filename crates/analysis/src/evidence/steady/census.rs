//! How many equilibria there are.

use crate::certify::Backed;
use crate::certify::census::{Region, Survey};
use crate::equilibrium::{newton, require_autonomous, search, sort_states};
use crate::error::Result;
use crate::{Effort, Equilibria};
use lagcheck_models::{Instance, Real, Work};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Domain,
    /// Where every state is positive.
    Interior,
}

#[derive(Clone, Debug)]
pub struct Census {
    /// Those that are known to exist.
    pub points: Vec<Vec<f64>>,
    /// The least number, which is `usize::MAX` for a continuum, and the greatest if it is known.
    pub count: Backed<(usize, Option<usize>)>,
}

impl Census {
    /// Whether a delay is negative at one of the points, so that the equations read the future there.
    pub fn reads_ahead(&self, instance: &Instance) -> bool {
        let is_ahead =
            |point: &Vec<f64>| crate::spectrum::ages(&instance.jet(point)).any(|age| *age < 0.0);
        instance.model().inconstant_kind().is_some() && self.points.iter().any(is_ahead)
    }
}

/// The work that one survey may take. The surveys that end do so long before.
pub(super) fn allowance(effort: Effort) -> u64 {
    match effort {
        Effort::Quick => Work::SECOND / 100,
        Effort::Standard | Effort::Thorough => Work::SECOND / 2,
    }
}

/// A survey. Where it stays open a search adds what it can prove, and its other finds come with it.
pub(super) fn survey(
    instance: &Instance,
    part: Part,
    effort: Effort,
) -> Result<(Survey, Equilibria)> {
    require_autonomous(instance)?;
    let region = match part {
        Part::Domain => Region::domain(instance),
        Part::Interior => Region::interior(instance),
    };
    let mut survey = Survey::new(instance, region, allowance(effort));
    let mut others = if survey.is_complete() {
        Equilibria::default()
    } else {
        search(instance, effort)?
    };
    others.states.retain(|point| {
        (part == Part::Domain || point.iter().all(|value| *value > 0.0)) && !survey.add(point)
    });
    let known = points(&survey);
    others.states.retain(|point| {
        !known
            .iter()
            .any(|known| newton::is_same(instance, known, point))
    });
    Ok((survey, others))
}

fn points(survey: &Survey) -> Vec<Vec<f64>> {
    let mut points: Vec<Vec<f64>> = survey
        .found()
        .iter()
        .map(|found| found.state.iter().map(Real::to_f64).collect())
        .collect();
    sort_states(&mut points);
    points
}

pub fn census(instance: &Instance, part: Part, effort: Effort) -> Result<Census> {
    let (survey, _) = survey(instance, part, effort)?;
    Ok(Census {
        points: points(&survey),
        count: survey.count(),
    })
}

/// Every equilibrium in the domain, its boundary included. Where the list cannot be proved complete,
/// it has what a search finds.
pub fn equilibria(instance: &Instance, effort: Effort) -> Result<Equilibria> {
    let (survey, mut all) = survey(instance, Part::Domain, effort)?;
    all.states.extend(points(&survey));
    sort_states(&mut all.states);
    all.is_complete = survey.count().value().1.is_some();
    all.is_partial |= survey.continuum().is_some();
    Ok(all)
}
