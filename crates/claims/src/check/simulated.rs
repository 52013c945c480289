//! Computes quantities by simulation. Each runs at two tolerances, and is known only as far as the
//! two agree.

use super::measure::{Measured, Quantity, Result, enclose_state};
use crate::language::describe_run;
use crate::paper::Key;
use lagcheck_analysis::{AnalysisError, Effort, Fate, long_run};
use lagcheck_models::Instance;
use lagcheck_solver::{Options, solve};

const SIMULATED: &str = "it rests on a simulation";

pub(super) fn moved() -> AnalysisError {
    AnalysisError::Unresolved(
        "the simulation: its answer moves when the tolerance is tightened".to_owned(),
    )
}

fn add_pair(measured: &mut Measured, key: Key, [loose, tight]: [f64; 2], floor: f64) {
    measured.add_estimate(key, tight, 2.0 * (tight - loose).abs() + floor, SIMULATED);
}

pub(super) fn state_at(instance: &Instance, time: f64) -> Result<Measured> {
    let run = |rtol: f64| -> Result<Vec<f64>> {
        Ok(solve(
            instance.system(),
            instance.solver_history()?,
            &[time],
            &Options::default().with_rtol(rtol),
        )?
        .concat())
    };
    let (loose, tight) = (run(1e-11)?, run(1e-13)?);
    let mut measured = Measured::default();
    for (state, (loose, tight)) in loose.into_iter().zip(tight).enumerate() {
        add_pair(
            &mut measured,
            Key::State(state),
            [loose, tight],
            1e-12 * tight.abs(),
        );
        if (tight - loose).abs() > 1e-3 * tight.abs() {
            measured.evidence =
                vec!["The solution at this time moves when the tolerance is tightened.".to_owned()];
            measured.values.pop_if(|_| (tight - loose).abs() > 1e-9);
        }
    }
    Ok(measured)
}

pub(super) fn fate(instance: &Instance) -> Result<Measured> {
    let run = |effort| long_run(instance, instance.solver_history()?, effort);
    let (loose, tight) = (run(Effort::Standard)?, run(Effort::Thorough)?);
    let mut measured = Measured {
        evidence: vec![describe_run(instance, &tight)],
        ..Measured::default()
    };
    let states = 0..tight.ranges.len();
    match (&loose.fate, &tight.fate) {
        (_, Fate::Undecided) => {}
        (Fate::Equilibrium(first), Fate::Equilibrium(limit))
            if first
                .iter()
                .zip(limit)
                .all(|(a, b)| (a - b).abs() <= 1e-6 * b.abs()) =>
        {
            measured.add(
                Key::Named("fate"),
                Quantity::Word("equilibrium"),
                Some(SIMULATED),
            );
            measured.add(Key::Named("period"), Quantity::Absent, Some(SIMULATED));
            for (state, value) in states.zip(enclose_state(instance, limit).0) {
                [Key::State, Key::Min, Key::Max]
                    .into_iter()
                    .for_each(|key| {
                        measured.add(key(state), Quantity::Number(value.clone()), Some(SIMULATED))
                    });
            }
        }
        (Fate::Cycle { period: first }, Fate::Cycle { period })
            if (first - period).abs() <= 1e-3 * period =>
        {
            measured.add(Key::Named("fate"), Quantity::Word("cycle"), Some(SIMULATED));
            // The error falls with the tolerance, by far more than the hundredth assumed here.
            add_pair(
                &mut measured,
                Key::Named("period"),
                [period + 1e-2 * (first - period), *period],
                1e-9 * period,
            );
            for state in states {
                let (first, range) = (loose.ranges[state], tight.ranges[state]);
                measured.add(
                    Key::State(state),
                    if range.width() > 1e-6 * range.magnitude() {
                        Quantity::Absent
                    } else {
                        Quantity::Number(range.into())
                    },
                    Some(SIMULATED),
                );
                add_pair(
                    &mut measured,
                    Key::Min(state),
                    [first.lo(), range.lo()],
                    1e-6 * range.width().min(range.lo().abs()),
                );
                add_pair(
                    &mut measured,
                    Key::Max(state),
                    [first.hi(), range.hi()],
                    1e-6 * range.width(),
                );
            }
        }
        _ => return Err(moved()),
    }
    Ok(measured)
}
