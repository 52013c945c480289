//! The solution at given times.

use crate::error::Error;
use crate::history::History;
use crate::options::Options;
use crate::solver::Solver;
use crate::system::System;

/// The state at each of `times`, which may come in any order and do not affect the steps.
pub fn solve(
    system: impl System,
    history: History<'_>,
    times: &[f64],
    options: &Options,
) -> Result<Vec<Vec<f64>>, Error> {
    let mut states = vec![vec![0.0; system.dimension()]; times.len()];
    let mut solver = Solver::new(system, history, options)?;
    let mut order: Vec<usize> = (0..times.len()).collect();
    order.sort_by(|&a, &b| times[a].total_cmp(&times[b]));
    for index in order {
        solver.sample(times[index], &mut states[index])?;
    }
    Ok(states)
}
