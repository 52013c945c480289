//! Lyapunov exponents, by following some deviations and keeping them orthonormal (Benettin, Galgani, Giorgilli and
//! Strelcyn, 1980; for delays Farmer, 1982).

mod tangent;

use crate::error::{AnalysisError, Result};
use crate::krylov::orthonormalise;
use crate::linear::{advance, max_norm, scatter};
use crate::long_run::Stepper;
use lagcheck_models::{Instance, Work};
use lagcheck_solver::{History, Options, Solver};
use std::cell::RefCell;
use tangent::Tangents;

const TASK: &str = "the Lyapunov exponents";
const MAX_COUNT: usize = 50;
/// The tolerance of both solvers. The deviations have length 1, so theirs is absolute too.
const TOLERANCE: f64 = 1e-7;
/// They are made orthonormal again before any has changed its length by much more than so many e-folds.
const GROWTH: f64 = 2.0;
/// A deviation that fades by more e-folds than this over the longest delay is lost in the errors of its own past.
const DEEPEST: f64 = 8.0;
/// This share of a run is a transient, and the rest is cut into so many batches.
const TRANSIENT: f64 = 0.2;
const BATCHES: usize = 20;
/// The error is so many standard errors, and so many tolerances of the largest rate.
const STANDARD_ERRORS: f64 = 2.0;
const TOLERANCES: f64 = 100.0;
/// A run ends after this much work, or half of what is left, or once each error is this share of the largest rate.
const BUDGET: u64 = 3 * Work::SECOND;
const ENOUGH: f64 = 1e-5;
/// The errors are first looked at after so many records, and again whenever those have doubled.
const FEWEST_RECORDS: usize = 1 << 10;

/// A mean rate of growth, per unit of time and to the base e.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Exponent {
    pub value: f64,
    /// About two standard errors.
    pub error: f64,
}

/// Times, each with the logarithm of every deviation's growth until then.
type Records = Vec<(f64, Vec<f64>)>;

/// The largest exponents of the solution from the model's history, largest first. Without delays there are no more
/// than states, and with them none that is below -8 divided by the longest.
pub fn lyapunov_exponents(instance: &Instance, count: usize) -> Result<Vec<Exponent>> {
    let (model, work, memory) = (instance.model(), instance.work(), instance.max_delay());
    AnalysisError::refuse(model.unlinearised_kind(), "Lyapunov exponents")?;
    if !(1..=MAX_COUNT).contains(&count) {
        return Err(AnalysisError::InvalidRequest(format!(
            "the number of exponents must be 1 to {MAX_COUNT}"
        )));
    }
    let (size, options) = (model.dimension(), Options::default().with_rtol(TOLERANCE));
    let count = if memory > 0.0 { count } else { count.min(size) };
    // A meter of its own ends the run even where the caller sets no limit.
    let instance = &instance.metered(&work.part(2 * BUDGET));
    let (budget, solution) = (
        instance.work().left() / 2,
        RefCell::new(Stepper::new(
            instance,
            instance.system(),
            instance.solver_history()?,
            TOLERANCE,
        )?),
    );
    let history = History::by_state(move |index, time| {
        libm::cos(
            std::f64::consts::TAU * scatter(index * index, 0)
                + (index / size) as f64 * 3.0 * time / memory.max(f64::MIN_POSITIVE),
        )
    });
    let mut tangents = Solver::new(
        Tangents::new(instance, &solution, count),
        history,
        &options.with_atol(TOLERANCE).with_step_limit(u64::MAX),
    )?;
    let (mut records, mut interval): (Records, f64) = (vec![(0.0, vec![0.0; count])], 0.0);
    let mut follow = || {
        while instance.work().used() < budget {
            if tangents.time() >= solution.borrow().time() {
                solution.borrow_mut().step()?;
            }
            let end = solution.borrow().time();
            tangents.step_towards(end).map_err(|_| {
                AnalysisError::unresolved(
                    "the Lyapunov exponents: the deviations cannot be followed, as on a kink",
                )
            })?;
            instance.work().spend((300 + 400 * count * size) as u64);
            AnalysisError::check_work(instance.work(), TASK)?;
            let (time, (last, before)) = (tangents.time(), &records[records.len() - 1]);
            // The history cannot be recombined.
            if tangents.previous_time() >= memory && time >= last + interval {
                let growth = renormalise(&mut tangents, count, instance.work())?;
                interval = (time - last) * (GROWTH / max_norm(&growth)).min(2.0);
                records.push((time, advance(before, 1.0, &growth)));
                let is_due = records.len() >= FEWEST_RECORDS && records.len().is_power_of_two();
                if is_due
                    && estimates(&records).is_some_and(|(all, rate)| {
                        all.iter()
                            .all(|own| own.error < (ENOUGH + TOLERANCES * TOLERANCE) * rate)
                    })
                {
                    break;
                }
            }
        }
        solution.borrow().require_trust(false)
    };
    let outcome = follow();
    work.spend(instance.work().used());
    outcome?;
    let (mut found, _) = estimates(&records).ok_or_else(|| {
        AnalysisError::unresolved("the Lyapunov exponents: the run was too short")
    })?;
    found.sort_by(|a, b| b.value.total_cmp(&a.value));
    found.retain(|exponent| exponent.value * memory > -DEEPEST);
    (!found.is_empty()).then_some(found).ok_or_else(|| {
        AnalysisError::unresolved(
            "the Lyapunov exponents: deviations fade too fast for so long a delay",
        )
    })
}

/// Makes the deviations orthonormal over the longest delay, and gives the logarithms of their lengths.
fn renormalise(tangents: &mut Solver, count: usize, work: &Work) -> Result<Vec<f64>> {
    let (mut values, samples) = (
        tangents.state().to_vec(),
        if tangents.max_delay() > 0.0 {
            2 * count + 6
        } else {
            1
        },
    );
    let (size, mut vectors) = (values.len() / count, vec![Vec::new(); count]);
    for sample in 0..samples {
        tangents.evaluate(
            tangents.time() - tangents.max_delay() * (scatter(sample, 0) + 0.5).fract(),
            &mut values,
        )?;
        vectors
            .iter_mut()
            .zip(values.chunks_exact(size))
            .for_each(|(vector, own)| {
                vector.extend(own.iter().map(|value| value / (samples as f64).sqrt()))
            });
    }
    let overlaps: Vec<Vec<f64>> = (0..count)
        .map(|copy| {
            let (earlier, later) = vectors.split_at_mut(copy);
            orthonormalise(&mut later[0], earlier, work)
        })
        .collect();
    tangents.recombine(|values| {
        work.spend((values.len() * (count + 2)) as u64);
        for (index, copy) in (0..values.len()).map(|index| (index, index / size)) {
            let shared: f64 = (0..copy)
                .map(|earlier| overlaps[copy][earlier] * values[earlier * size + index % size])
                .sum();
            values[index] = (values[index] - shared) / overlaps[copy][copy];
        }
    });
    let growth: Vec<f64> = (0..count)
        .map(|copy| libm::log(overlaps[copy][copy]))
        .collect();
    growth
        .iter()
        .all(|own| own.is_finite())
        .then_some(growth)
        .ok_or_else(|| {
            AnalysisError::unresolved(
                "the Lyapunov exponents: fewer than were asked for are finite",
            )
        })
}

/// The exponents by the means of batches, with the largest rate in any; `None` if a batch would be empty.
fn estimates(records: &Records) -> Option<(Vec<Exponent>, f64)> {
    let (end, growth) = records.last()?;
    let at = |batch: usize| {
        &records[records
            .partition_point(|(time, _)| {
                *time < end * (TRANSIENT + (1.0 - TRANSIENT) * batch as f64 / BATCHES as f64)
            })
            .min(records.len() - 1)]
    };
    let rate = |from: usize, to: usize, copy: usize| {
        (at(to).1[copy] - at(from).1[copy]) / (at(to).0 - at(from).0)
    };
    let largest = (0..growth.len())
        .flat_map(|copy| (0..BATCHES).map(move |batch| rate(batch, batch + 1, copy).abs()))
        .fold(0.0, f64::max);
    let exponent = |copy: usize| {
        let value = rate(0, BATCHES, copy);
        let spread: f64 = (0..BATCHES)
            .map(|batch| rate(batch, batch + 1, copy) - value)
            .map(|gap| gap * gap)
            .sum();
        let error = STANDARD_ERRORS * (spread / (BATCHES * (BATCHES - 1)) as f64).sqrt()
            + TOLERANCES * TOLERANCE * largest;
        error.is_finite().then_some(Exponent { value, error })
    };
    Some((
        (0..growth.len()).map(exponent).collect::<Option<_>>()?,
        largest,
    ))
}
