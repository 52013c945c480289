//! Checks a stated region against a stability chart or a sweep.

use super::measure::Result;
use crate::language::{Context, Truth};
use crate::paper::Grid;
use crate::{Claim, Outcome, SearchCounts, Verdict};
use lagcheck_analysis::{Effort, Fate, Region, chart, long_run, significant};
use lagcheck_models::Instance;
use rayon::prelude::*;

/// Whether the solution settles at an equilibrium, if two tolerances agree on that.
fn settles(instance: &Instance) -> Option<bool> {
    let [loose, tight] = [Effort::Standard, Effort::Thorough].map(|effort| {
        match long_run(instance, instance.solver_history().ok()?, effort)
            .ok()?
            .fate
        {
            Fate::Undecided => None,
            fate => Some(matches!(fate, Fate::Equilibrium(_))),
        }
    });
    tight.filter(|_| loose == tight)
}

pub(super) fn check(claim: &Claim, grid: &Grid) -> Result<Outcome> {
    // Each point, with its region if it is one of a chart.
    let (sites, words): (Vec<(Vec<f64>, Option<Region>)>, _) = if let [x, y] = grid.axes[..] {
        let chart = chart(&claim.instance, &grid.near, [x, y], [grid.points; 2], || {})?;
        let rows = chart.y.iter().zip(&chart.regions);
        let sites = rows.flat_map(|(y, row)| {
            chart
                .x
                .iter()
                .zip(row)
                .map(|(x, region)| (vec![*x, *y], Some(*region)))
        });
        (
            sites
                .filter(|(_, region)| *region != Some(Region::Absent))
                .collect(),
            ["the equilibrium is unstable", "the equilibrium is stable"],
        )
    } else {
        (
            grid.axes[0]
                .grid(grid.points)
                .into_iter()
                .map(|value| (vec![value], None))
                .collect(),
            ["the solution oscillates", "the solution settles"],
        )
    };
    // What is claimed at a point, and what is found there.
    let examine = |(values, region): &(Vec<f64>, Option<Region>)| {
        let instance = claim
            .instance
            .with(
                grid.axes
                    .iter()
                    .zip(values)
                    .map(|(axis, value)| (axis.parameter, (*value).into())),
            )
            .ok()?;
        let mut context = Context::quick(&grid.program, &instance, &[]);
        let claimed: Vec<bool> = grid
            .regions
            .iter()
            .filter(|(_, condition)| condition.evaluate(&mut context) == Truth::True)
            .map(|(is_calm, _)| *is_calm)
            .collect();
        let found = match region {
            _ if claimed.is_empty() => return None,
            Some(Region::Unstable(count)) => Some(*count == 0),
            Some(_) => None,
            None => settles(&instance),
        };
        Some((values.clone(), claimed, found))
    };
    let results: Vec<_> = sites.par_iter().filter_map(examine).collect();
    let counts = SearchCounts {
        met: results.len(),
        undecided: results.iter().filter(|(.., found)| found.is_none()).count(),
        exact: 0,
    };
    let mut evidence = vec![format!(
        "{} grid point(s) lie in the stated regions; {} of them were undecided.",
        counts.met, counts.undecided
    )];
    let contradiction = results.iter().find_map(|(values, claimed, found)| {
        found
            .filter(|found| claimed.contains(&!found))
            .map(|found| (values, found))
    });
    let verdict = if let Some((values, found)) = contradiction {
        let names = claim.instance.model().parameters();
        let place: Vec<String> = grid
            .axes
            .iter()
            .zip(values)
            .map(|(axis, value)| format!("{} = {}", names[axis.parameter], significant(*value, 9)))
            .collect();
        evidence.push(format!(
            "At {}, {}.",
            place.join(", "),
            words[usize::from(found)]
        ));
        Verdict::Refuted
    } else if counts.met > 2 * counts.undecided {
        Verdict::Supported
    } else {
        Verdict::Undecided
    };
    Ok(Outcome {
        evidence,
        search: Some(counts),
        ..Outcome::new(&claim.description, verdict)
    })
}
