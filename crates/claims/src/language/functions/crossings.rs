//! Stability over a parameter: over all values of a delay, or over a range of any parameter.

use super::call::{Algebra, Argument, Call, Code, Function, Reach, Reply, between, whole};
use crate::engine::{Effort, Scan, Variation};
use crate::outcome::{Answer, Evidence, Known, Obstacle, Values};
use lagcheck_models::{Interval, Real};
use std::rc::Rc;

const fn over_parameter(name: &'static str, gives: &'static str, code: Code) -> Function {
    Function {
        name,
        required: &[Argument::Point, Argument::Parameter],
        optional: &[Argument::Number("from"), Argument::Number("to")],
        gives,
        reach: Reach::Spectrum,
        algebra: Algebra::Opaque,
        code,
    }
}

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        algebra: Algebra::StableForAll,
        ..over_parameter(
            "stable_for_all",
            "whether the point is stable at every value",
            Code::Test(stable_for_all),
        )
    },
    over_parameter(
        "crossing_count",
        "the number of Hopf points, or without a range of their frequencies",
        Code::Number(crossing_count),
    ),
    over_parameter(
        "first_crossing",
        "the first Hopf point",
        Code::Number(first_value),
    ),
    over_parameter(
        "crossing_frequency",
        "the frequency at the first Hopf point",
        Code::Number(|call| first(call, Trait::Frequency).into()),
    ),
    over_parameter(
        "crossing_speed",
        "the real part of the root's velocity there",
        Code::Number(|call| first(call, Trait::Speed).into()),
    ),
    over_parameter(
        "crossing_drift",
        "the imaginary part of the root's velocity there",
        Code::Number(|call| first(call, Trait::Drift).into()),
    ),
];

/// A number that describes a crossing.
#[derive(Clone, Copy)]
enum Trait {
    Value,
    Frequency,
    Speed,
    Drift,
}

fn parameter(call: &Call) -> Answer<usize> {
    call.varies.ok_or(Obstacle::Undefined)
}

/// The scan over the range, if one is given.
fn scan(call: &mut Call) -> Answer<Option<Rc<Scan>>> {
    let [from, to] = call.numbers.value().as_slice() else {
        return Ok(None);
    };
    let scan = call
        .equilibrium()?
        .scan(Variation::between(parameter(call)?, [from, to])?)?;
    let strays = call
        .landmarks
        .iter()
        .any(|(value, point)| scan.misses(*value, point.value().point()));
    if strays {
        Err(Obstacle::LeavesBranch)
    } else {
        Ok(Some(scan))
    }
}

/// A value in the range at which a written point is in the domain and unstable, whatever its branch does.
fn unstable_landmark(call: &mut Call) -> Option<Known<bool>> {
    let (value, truth) = call
        .landmarks
        .iter()
        .filter(|(_, point)| point.value().is_in_domain())
        .find_map(|(value, point)| {
            Some((
                *value,
                point
                    .value()
                    .is_stable()
                    .ok()
                    .filter(|is_stable| !is_stable.value())?
                    .resting_on(point),
            ))
        })?;
    let name = call.engine.instance().model().parameters()[call.varies?].clone();
    call.evidence
        .push(Evidence::UnstableAt(Values(vec![(name, value)])));
    Some(truth)
}

/// Adds the first crossing over all delays to the evidence.
fn note_first_delay(call: &mut Call) -> Answer<()> {
    let (point, delay) = (call.equilibrium()?, parameter(call)?);
    call.note(|engine| {
        let value = point
            .delay_crossings(delay)
            .ok()?
            .value()
            .first()?
            .delay
            .mid();
        Some(Evidence::FirstCrossing {
            parameter: engine.instance().model().parameters()[delay].clone(),
            value,
        })
    });
    Ok(())
}

fn stable_for_all(call: &mut Call) -> Answer<Known<bool>> {
    if let Some(scan) = scan(call).transpose() {
        return match scan.and_then(|scan| scan.is_stable_throughout(call.evidence)) {
            Ok(truth) if truth.presumption().is_none() => Ok(truth),
            doubtful => unstable_landmark(call).map_or(doubtful, Ok),
        };
    }
    note_first_delay(call)?;
    let point = call.equilibrium()?;
    let is_stable = point.is_stable_for_all(parameter(call)?)?;
    if !is_stable.value() {
        call.note(|_| point.describe_spectrum());
    }
    Ok(is_stable)
}

fn crossing_count(call: &mut Call) -> Reply {
    let mut bounds = None;
    let count = scan(call).and_then(|scan| match scan {
        Some(scan) => {
            let count = scan.count();
            let is_sure = count.as_ref().is_ok_and(|count| count.doubt().is_none());
            let needs_bounds = !is_sure && call.engine.effort() != Effort::Quick;
            bounds = needs_bounds.then(|| scan.least_count().map(|least| between(*least, None)));
            count
        }
        None => {
            note_first_delay(call)?;
            Ok(call
                .equilibrium()?
                .delay_crossings(parameter(call)?)?
                .map(Vec::len))
        }
    });
    Reply {
        best: count.map(|count| count.map(|count| whole(*count))),
        bounds,
    }
}

/// The first Hopf point comes no later than one that was found, whatever the scan has missed.
fn first_value(call: &mut Call) -> Reply {
    let best = first(call, Trait::Value);
    let scan = best
        .as_ref()
        .is_ok_and(|best| best.doubt().is_some())
        .then(|| scan(call).ok().flatten())
        .flatten();
    let found = scan
        .and_then(|scan| scan.place(1).ok())
        .filter(|place| place.presumption().is_none());
    Reply {
        best,
        bounds: found.map(|place| {
            place.map(|place| Interval::new(f64::NEG_INFINITY, place.value.hi()).into())
        }),
    }
}

fn first(call: &mut Call, wanted: Trait) -> Answer<Known<Real>> {
    let number: Known<Interval> = match (scan(call)?, wanted) {
        (Some(scan), _) => {
            let number = scan.place(1)?.map(|place| match wanted {
                Trait::Value => place.value,
                Trait::Frequency => place.omega,
                Trait::Speed => place.speed,
                Trait::Drift => place.drift,
            });
            number.resting_on(&*scan.numbering(1)?)
        }
        (None, _) => {
            note_first_delay(call)?;
            call.equilibrium()?
                .delay_crossings(parameter(call)?)?
                .try_map(|crossings| {
                    let first = crossings.first().ok_or(Obstacle::NoCrossing)?;
                    Ok(match wanted {
                        Trait::Value => first.delay,
                        Trait::Frequency => first.omega,
                        Trait::Speed => first.velocity[0],
                        Trait::Drift => first.velocity[1],
                    })
                })?
        }
    };
    Ok(number.map(|number| (*number).into()))
}
