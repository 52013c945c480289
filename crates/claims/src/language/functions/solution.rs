//! What the solution does in the long run.

use super::call::{Algebra, Argument, Call, Code, Function, Reach};
use crate::engine::{Limits, Run};
use crate::language::narrow::is_narrow;
use crate::outcome::{Answer, Known, Observed, Obstacle};
use lagcheck_models::{Real, Scalar};
use std::rc::Rc;

/// A limit is a point if it agrees with it this well, so that the point may be given to eight digits.
const SAME_POINT: f64 = 1e-7;

const fn simulated(
    name: &'static str,
    required: &'static [Argument],
    gives: &'static str,
    code: Code,
) -> Function {
    Function {
        name,
        required,
        optional: &[],
        gives,
        reach: Reach::Solution,
        algebra: Algebra::Opaque,
        code,
    }
}

pub(super) const FUNCTIONS: &[Function] = &[
    simulated(
        "limsup",
        &[Argument::State],
        "the state's limit superior",
        Code::Number(|call| {
            run(call)
                .and_then(|run| run.upper_limit(call.indices[0]))
                .into()
        }),
    ),
    simulated(
        "liminf",
        &[Argument::State],
        "the state's limit inferior",
        Code::Number(|call| {
            limits(call)
                .map(|limits| limits.map(|limits| limits.least.clone()))
                .into()
        }),
    ),
    simulated(
        "converges_to",
        &[Argument::Point],
        "whether the solution tends to the point",
        Code::Test(converges_to),
    ),
    simulated(
        "dies_out",
        &[Argument::State],
        "whether the state tends to zero",
        Code::Test(dies_out),
    ),
    simulated(
        "permanent",
        &[],
        "whether every state stays bounded, and above some positive number",
        Code::Test(permanent),
    ),
    simulated(
        "bounded",
        &[],
        "whether the solution stays bounded",
        Code::Test(|call| run(call)?.is_bounded()),
    ),
    simulated(
        "stays_positive",
        &[],
        "whether no state is ever negative",
        Code::Test(|call| call.engine.run(&call.start)?.stays_positive(call.evidence)),
    ),
    simulated(
        "oscillates",
        &[],
        "whether the solution tends to a cycle",
        Code::Test(|call| Ok(run(call)?.period()?.map(Option::is_some))),
    ),
];

fn run(call: &mut Call) -> Answer<Rc<Run>> {
    let run = call.engine.run(&call.start)?;
    call.note(|_| run.describe());
    Ok(run)
}

fn limits(call: &mut Call) -> Answer<Known<Limits>> {
    run(call)?.limits(call.indices[0])
}

/// Whether a test holds for every state of a solution that meets a condition.
fn for_every_state(
    call: &mut Call,
    condition: fn(&Run) -> Answer<Known<bool>>,
    test: impl Fn(usize, &Limits) -> Option<bool>,
) -> Answer<Known<bool>> {
    let (run, count) = (run(call)?, call.engine.instance().model().dimension());
    let is_met = condition(&run)?;
    if !is_met.value() {
        return Ok(is_met);
    }
    let limits = Known::all(
        (0..count)
            .map(|state| run.limits(state))
            .collect::<Answer<Vec<_>>>()?,
    );
    limits.try_map(|limits| {
        let results: Vec<Option<bool>> = limits
            .iter()
            .enumerate()
            .map(|(state, limits)| test(state, limits))
            .collect();
        match (results.contains(&Some(false)), results.contains(&None)) {
            (false, true) => Err(Obstacle::TooClose),
            (fails, _) => Ok(!fails),
        }
    })
}

fn converges_to(call: &mut Call) -> Answer<Known<bool>> {
    let located = call.located()?;
    let point = located.state.value().clone();
    // Then it is no rounded form of another equilibrium close by.
    let is_exact = located
        .equilibrium
        .as_ref()
        .is_ok_and(|found| found.doubt().is_none() && found.value().is_some());
    let settles = |run: &Run| Ok(run.fate()?.map(|fate| *fate == Observed::Settles));
    for_every_state(call, settles, |state, limits| {
        let (limit, target) = (&limits.least, &point[state]);
        let gap = (limit.clone() - target.clone()).interval();
        if gap.mignitude() > SAME_POINT * limit.interval().magnitude() {
            Some(false)
        } else if is_exact && gap.mignitude() > 0.0 {
            None
        } else {
            (limit.compare(target).is_some_and(|order| order.is_eq()) || is_narrow(limit, target))
                .then_some(true)
        }
    })
}

fn dies_out(call: &mut Call) -> Answer<Known<bool>> {
    limits(call)?.try_map(|Limits { least, greatest }| {
        let is_not_zero = |limit: &Real| limit.sign().is_some_and(|sign| sign.is_ne());
        if is_not_zero(least) || is_not_zero(greatest) {
            Ok(false)
        } else if least.is_zero() && greatest.is_zero() {
            Ok(true)
        } else {
            Err(Obstacle::TooClose)
        }
    })
}

fn permanent(call: &mut Call) -> Answer<Known<bool>> {
    for_every_state(call, Run::is_bounded, |_, limits| {
        Some(limits.least.sign()?.is_gt())
    })
}
