//! The equilibrium that a claim means.

use super::census::{Part, allowance, equilibria, survey};
use super::point::{SteadyState, enclose};
use crate::Effort;
use crate::certify::Backed;
use crate::certify::census::{Choice, Guess, INCOMPLETE, Region, Survey};
use crate::certify::equilibrium::simplest;
use crate::equilibrium::{in_domain, newton, require_autonomous, search, sort_states};
use crate::error::{AnalysisError, Result};
use crate::format::describe_state;
use lagcheck_models::{Instance, Interval, Real};

const ONE_POSITIVE: &str =
    "without `near` there must be exactly one equilibrium with all components positive";
const ONE_NEAREST: &str = "`near` must single out one equilibrium";

fn floats(state: &[Real]) -> Vec<f64> {
    state.iter().map(Real::to_f64).collect()
}

fn no_such(
    instance: &Instance,
    wanted: &'static str,
    candidates: impl IntoIterator<Item = Vec<f64>>,
) -> AnalysisError {
    let mut candidates: Vec<Vec<f64>> = candidates.into_iter().collect();
    sort_states(&mut candidates);
    AnalysisError::NoSuchEquilibrium {
        wanted,
        candidates: candidates
            .iter()
            .map(|state| describe_state(instance, state))
            .collect(),
    }
}

fn continuum(instance: &Instance, along: &[usize]) -> AnalysisError {
    AnalysisError::Continuum {
        along: along
            .iter()
            .map(|state| instance.model().states()[*state].to_string())
            .collect(),
    }
}

fn not_found() -> AnalysisError {
    AnalysisError::unresolved(
        "the equilibrium: none was found, and it is not shown that there is none",
    )
}

/// Where Newton's method leads from values for some states, if that is in the domain.
fn reached(
    instance: &Instance,
    values: impl IntoIterator<Item = (usize, f64)>,
) -> Option<Vec<f64>> {
    let mut start = vec![1.0; instance.model().dimension()];
    values
        .into_iter()
        .for_each(|(state, value)| start[state] = value);
    newton::solve(instance, &start)
        .filter(|point| in_domain(instance, point) && !newton::is_asymptote(instance, point))
}

/// The equilibrium nearest to `near`; without it, the one whose components are all positive. Where that
/// cannot be proved, a search also starts from each of `hints`.
pub fn select(
    instance: &Instance,
    near: &[(usize, Real)],
    hints: &[Vec<(usize, f64)>],
    effort: Effort,
) -> Result<SteadyState> {
    require_autonomous(instance)?;
    if near.is_empty() {
        positive(instance, hints, effort)
    } else {
        nearest(instance, Guess(near), hints, effort)
    }
}

/// The equilibrium nearest to `near`, which gives values for some states by number. With no values,
/// the one equilibrium whose components are all positive.
pub fn equilibrium(instance: &Instance, near: &[(usize, f64)]) -> Result<Vec<f64>> {
    Ok(select(instance, &as_written(near), &[], Effort::Thorough)?.point)
}

/// Floats as the decimals that they were most likely written as.
pub(crate) fn as_written(near: &[(usize, f64)]) -> Vec<(usize, Real)> {
    let decimal = |value: f64| {
        simplest(Interval::new(value.next_down(), value.next_up())).unwrap_or_else(|| value.into())
    };
    near.iter()
        .map(|(state, value)| (*state, decimal(*value)))
        .collect()
}

fn positive(
    instance: &Instance,
    hints: &[Vec<(usize, f64)>],
    effort: Effort,
) -> Result<SteadyState> {
    let (mut interior, others) = survey(instance, Part::Interior, effort)?;
    for hint in hints
        .iter()
        .filter(|_| !interior.is_complete())
        .collect::<Vec<_>>()
    {
        reached(instance, hint.iter().copied()).map(|point| interior.add(&point));
    }
    match (
        interior.continuum(),
        interior.found().len(),
        others.states.as_slice(),
    ) {
        (Some(along), ..) => Err(continuum(instance, along)),
        (_, 1, []) => unrivalled(
            instance,
            &interior,
            interior.open(),
            interior.only().ok_or_else(not_found)?,
        ),
        (_, 0, [point]) => presumed(instance, point).and_then(|state| {
            let is_positive = state.ranges().iter().all(|range| range.lo() > 0.0);
            is_positive.then_some(state).ok_or_else(not_found)
        }),
        (_, 0, []) if !interior.is_complete() => Err(not_found()),
        (_, 0, []) if effort != Effort::Quick => Err(no_such(
            instance,
            ONE_POSITIVE,
            equilibria(instance, effort)?.states,
        )),
        (_, 0, []) | (_, 2.., _) => Err(no_such(
            instance,
            ONE_POSITIVE,
            interior.found().iter().map(|found| floats(&found.state)),
        )),
        _ => Err(AnalysisError::unresolved(
            "the equilibrium: there seem to be several with all components positive, so give `near`",
        )),
    }
}

/// The chosen equilibrium, unless one of some open boxes looks like another.
fn unrivalled<'a>(
    instance: &Instance,
    survey: &Survey,
    rivals: impl IntoIterator<Item = &'a Vec<Interval>>,
    state: Backed<Vec<Real>>,
) -> Result<SteadyState> {
    let state = SteadyState::from(state);
    let ranges = state.ranges();
    match rivals
        .into_iter()
        .find(|cell| survey.is_suspect(cell, &ranges))
    {
        Some(cell) => {
            let point: Vec<f64> = cell.iter().map(|range| range.mid()).collect();
            Err(AnalysisError::unresolved(format!(
                "the equilibrium: there may be another at {}",
                describe_state(instance, &point)
            )))
        }
        None => Ok(state),
    }
}

/// An equilibrium that only a search has found.
fn presumed(instance: &Instance, point: &[f64]) -> Result<SteadyState> {
    Ok(Backed::Presumed(
        enclose(instance, point)?.enclosure.value().clone(),
        INCOMPLETE.into(),
    )
    .into())
}

fn nearest(
    instance: &Instance,
    guess: Guess,
    hints: &[Vec<(usize, f64)>],
    effort: Effort,
) -> Result<SteadyState> {
    let start = reached(
        instance,
        guess
            .0
            .iter()
            .map(|(state, value)| (*state, value.to_f64())),
    );
    let mut survey = Survey::around(instance, guess, start.as_deref(), allowance(effort));
    let mut unproved = Vec::new();
    if survey.rivals(guess).next().is_some() {
        if let Some(state) = on_continuum(instance, guess, &survey, effort)? {
            return Ok(state);
        }
        unproved.extend(
            start.into_iter().chain(
                hints
                    .iter()
                    .filter_map(|hint| reached(instance, hint.iter().copied())),
            ),
        );
        unproved.extend(search(instance, effort)?.states);
        unproved.retain(|point| !survey.add(point));
        unproved.retain(|point| {
            !survey
                .found()
                .iter()
                .any(|found| newton::is_same(instance, &floats(&found.state), point))
        });
    }
    let distance = |point: &Vec<f64>| {
        guess
            .0
            .iter()
            .map(|(state, value)| (point[*state] - value.to_f64()).abs())
            .sum::<f64>()
    };
    let nearer = unproved.iter().filter(|point| {
        survey
            .reach(guess)
            .is_none_or(|reach| distance(point) < reach)
    });
    if let Some(point) = nearer.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
        return presumed(instance, point);
    }
    match survey.nearest(guess) {
        Choice::One(state) => unrivalled(instance, &survey, survey.rivals(guess), state),
        Choice::Tied(states) => Err(no_such(
            instance,
            ONE_NEAREST,
            states.iter().map(|state| floats(state)),
        )),
        Choice::Nothing if survey.is_complete() => Err(no_such(instance, ONE_NEAREST, [])),
        Choice::Nothing => Err(not_found()),
    }
}

/// Among infinitely many equilibria, the one that has the given values. Failing that, the nearest that has
/// one of them, as the nearest point of a line does.
fn on_continuum(
    instance: &Instance,
    guess: Guess,
    whole: &Survey,
    effort: Effort,
) -> Result<Option<SteadyState>> {
    let fixing = |values: &[(usize, Real)]| {
        Some(Survey::new(
            instance,
            Region::domain(instance).fixing(values)?,
            allowance(Effort::Quick).max(allowance(effort) / 10),
        ))
    };
    if let Some(exact) = fixing(guess.0) {
        match (exact.continuum(), exact.nearest(guess)) {
            (Some(along), _) => return Err(continuum(instance, along)),
            (None, Choice::One(state)) => return Ok(Some(state.into())),
            (None, Choice::Tied(states)) => {
                return Err(no_such(
                    instance,
                    ONE_NEAREST,
                    states.iter().map(|state| floats(state)),
                ));
            }
            (None, Choice::Nothing) => {}
        }
    }
    let Some(along) = whole.continuum() else {
        return Ok(None);
    };
    let sections: Vec<Survey> = guess.0.chunks(1).filter_map(fixing).collect();
    let states = sections
        .iter()
        .chain([whole])
        .flat_map(Survey::found)
        .map(|found| &found.state);
    let best = states.min_by(|a, b| {
        guess
            .distance(a)
            .to_f64()
            .total_cmp(&guess.distance(b).to_f64())
    });
    let best = best
        .filter(|_| sections.iter().any(|section| !section.found().is_empty()))
        .ok_or_else(|| continuum(instance, along))?;
    Ok(Some(
        Backed::Presumed(best.clone(), INCOMPLETE.into()).into(),
    ))
}
