//! The characteristic function of an equilibrium, and its roots.

use super::call::{Algebra, Argument, Call, Code, Function, Reach, Reply, between, whole};
use crate::engine::Equilibrium;
use crate::outcome::{Answer, Doubt, Known, Obstacle};
use lagcheck_models::{Real, Scalar};
use std::rc::Rc;

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        name: "characteristic",
        required: &[Argument::Point, Argument::Number("lambda")],
        optional: &[Argument::Exponential],
        gives: "the monic characteristic function",
        reach: Reach::Spectrum,
        algebra: Algebra::Characteristic,
        code: Code::Number(|call| characteristic(call).into()),
    },
    Function {
        name: "coefficient",
        required: &[Argument::Point, Argument::Power],
        optional: &[Argument::Delay],
        gives: "the coefficient of that power of lambda times the exponentials of the delays",
        reach: Reach::Spectrum,
        algebra: Algebra::Coefficient,
        code: Code::Number(|call| {
            coefficient(call).unwrap_or_else(|obstacle| Err(obstacle).into())
        }),
    },
    Function {
        name: "hurwitz",
        required: &[Argument::Point, Argument::Order],
        optional: &[],
        gives: "a Hurwitz determinant, with every exponential set to 1",
        reach: Reach::Spectrum,
        algebra: Algebra::Hurwitz,
        code: Code::Number(|call| {
            call.equilibrium()
                .and_then(|point| point.hurwitz(call.indices[0]))
                .into()
        }),
    },
    Function {
        name: "unstable_roots",
        required: &[Argument::Point],
        optional: &[],
        gives: "the number of roots with positive real part",
        reach: Reach::Spectrum,
        algebra: Algebra::UnstableRoots,
        code: Code::Number(unstable_roots),
    },
    Function {
        name: "rightmost",
        required: &[Argument::Point],
        optional: &[],
        gives: "the largest real part of a root",
        reach: Reach::Spectrum,
        algebra: Algebra::Rightmost,
        code: Code::Number(|call| rightmost(call).into()),
    },
    Function {
        name: "stable",
        required: &[Argument::Point],
        optional: &[],
        gives: "whether every root has negative real part",
        reach: Reach::Spectrum,
        algebra: Algebra::Stable,
        code: Code::Test(|call| described(call)?.is_stable()),
    },
    Function {
        name: "unstable",
        required: &[Argument::Point],
        optional: &[],
        gives: "whether a root has positive real part",
        reach: Reach::Spectrum,
        algebra: Algebra::Unstable,
        code: Code::Test(|call| Ok(described(call)?.is_stable()?.map(|is_stable| !is_stable))),
    },
];

/// The equilibrium, with its spectrum added to the evidence.
fn described(call: &mut Call) -> Answer<Rc<Equilibrium>> {
    let point = call.equilibrium()?;
    call.note(|_| point.describe_spectrum());
    Ok(point)
}

fn rightmost(call: &mut Call) -> Answer<Known<Real>> {
    call.equilibrium()?
        .root(1)?
        .try_map(|root| root.clone().map(|[re, _]| re).ok_or(Obstacle::Undefined))
}

fn unstable_roots(call: &mut Call) -> Reply {
    let point = described(call);
    let range = point
        .clone()
        .and_then(|point| point.unstable_roots_between());
    Reply {
        best: point.and_then(|point| Ok(point.unstable_roots()?.map(|count| whole(*count)))),
        bounds: range.ok().map(|range| {
            range
                .map(|[least, most]| between(*least, Some(*most).filter(|most| *most < usize::MAX)))
        }),
    }
}

fn characteristic(call: &mut Call) -> Answer<Known<Real>> {
    let (numbers, model) = (call.numbers.value(), call.engine.instance().model());
    let factors = match &numbers[1..] {
        [] => None,
        given if given.len() == model.delay_terms().len() => Some(given.to_vec()),
        given => Some(by_spelling(given, &model.delay_spellings())?),
    };
    let is_possible = factors
        .iter()
        .zip(call.lags)
        .all(|(factors, lags)| lags.allow(factors, &delays(call)));
    let value = call
        .equilibrium()?
        .characteristic_at(&numbers[0], factors)?;
    Ok(if is_possible {
        value
    } else {
        value.with_doubt(Doubt::DelaysKeptApart)
    })
}

fn delays(call: &Call) -> Vec<Real> {
    let instance = call.engine.instance();
    instance.model().delays_in(&instance.exact_values())
}

/// A factor for each delay, given one for each way in which it is written.
fn by_spelling(given: &[Real], spellings: &[Option<usize>]) -> Answer<Vec<Real>> {
    let (mut factors, one) = (Vec::new(), Real::integer(1));
    for (factor, delay) in given.iter().zip(spellings) {
        match delay.map_or(Some(&one), |number| factors.get(number)) {
            None => factors.push(factor.clone()),
            Some(earlier) if earlier == factor => {}
            Some(_) => return Err(Obstacle::CoincidingDelays),
        }
    }
    Ok(factors)
}

/// Where a delay is zero or equal to another, a paper may or may not keep its terms apart.
fn coefficient(call: &mut Call) -> Answer<Reply> {
    let (wanted, delays) = (call.lags.ok_or(Obstacle::Undefined)?, delays(call));
    let (point, power) = (call.equilibrium()?, call.indices[0]);
    let apart = point.coefficient(power, |lags| wanted.counts(lags))?;
    let merged = point.coefficient(power, |lags| wanted.counts_by_value(lags, &delays))?;
    if apart.value() == merged.value() {
        return Ok(Ok(apart).into());
    }
    let is_set = !point
        .coefficient(power, |lags| wanted.is_set_to_count(lags))?
        .value()
        .is_zero();
    Ok(Reply {
        bounds: Some(merged.map(|merged| merged.interval().hull(apart.value().interval()).into())),
        best: if is_set {
            Err(Obstacle::CoincidingDelays)
        } else {
            Ok(apart.with_doubt(Doubt::DelaysKeptApart))
        },
    })
}
