//! Checks that the zeros of some functions, such as Beretta and Kuang's, are the Hopf points.

use super::measure::Result;
use crate::paper::Switches;
use crate::{Claim, Formula, Near, Outcome, Verdict};
use lagcheck_analysis::{AnalysisError, Branch, Variation, bisect, significant};
use lagcheck_models::Instance;

const GRID: usize = 2_001;

fn hopf_values(
    instance: &Instance,
    near: &Near,
    variation: Variation,
) -> Result<(Branch, Vec<f64>)> {
    let branch = Branch::near(instance, near, variation)?;
    let scan = branch.crossings()?;
    if !scan.unresolved.is_empty() {
        return Err(AnalysisError::Unresolved(
            "every crossing in the range".to_owned(),
        ));
    }
    Ok((
        branch,
        scan.hopf_points().map(|point| point.value).collect(),
    ))
}

/// The sign changes of a function between neighbouring `points`, jumps aside.
fn zeros(instance: &Instance, parameter: usize, function: &Formula, points: &[f64]) -> Vec<f64> {
    let at = |value: f64| {
        instance
            .with_value(parameter, value)
            .map_or(f64::NAN, |there| function.approximate(&there))
    };
    let values: Vec<(f64, f64)> = points.iter().map(|point| (*point, at(*point))).collect();
    let zero = |pair: &[(f64, f64)]| {
        let [(from, first), (to, _)] = if pair[0].1.is_nan() {
            [pair[1], pair[0]]
        } else {
            [pair[0], pair[1]]
        };
        let is_steady = first.is_nan() || pair[0].1 * pair[1].1 > 0.0;
        // Where the function ends within the cell, this finds that end or a zero before it.
        let found = (!is_steady).then(|| bisect(from, to, 60, |value| at(value) * first > 0.0))?;
        (at(found).abs() <= 1e-7 * first.abs() + 1e-12).then_some(found)
    };
    values.windows(2).filter_map(zero).collect()
}

pub(super) fn check(claim: &Claim, switches: &Switches) -> Result<Outcome> {
    let Switches {
        variation,
        near,
        functions,
        other,
    } = switches;
    let (branch, hopf) = hopf_values(&claim.instance, near, *variation)?;
    let name = &claim.instance.model().parameters()[variation.parameter];
    let tolerance = 1e-8 * (variation.to - variation.from);
    // Points beside each switch keep two close zeros from hiding in one cell.
    let mut points: Vec<f64> = variation
        .grid(GRID)
        .into_iter()
        .chain(
            hopf.iter()
                .flat_map(|value| [value - tolerance, value + tolerance]),
        )
        .collect();
    points.sort_by(f64::total_cmp);
    let others = other
        .as_ref()
        .map(|(title, instance, variation)| {
            hopf_values(instance, &Near::new(), *variation).map(|(_, values)| (title, values))
        })
        .transpose()?;

    let mut found: Vec<(f64, String)> = Vec::new();
    for (expr, function) in functions {
        let zeros = zeros(&claim.instance, variation.parameter, function, &points)
            .into_iter()
            .filter(|zero| branch.at(*zero).is_some());
        found.extend(zeros.map(|zero| {
            (
                zero,
                format!("`{expr}` vanishes at {name} = {}", significant(zero, 9)),
            )
        }));
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut outcome = Outcome::new(&claim.description, Verdict::Confirmed);
    let is_among = |value: f64, values: &[f64]| {
        values
            .iter()
            .any(|other| (other - value).abs() <= 2.0 * tolerance)
    };
    let zeros: Vec<f64> = found.iter().map(|(zero, _)| *zero).collect();
    for (zero, statement) in &found {
        let is_switch = is_among(*zero, &hopf);
        let distance = others.as_ref().and_then(|(title, values)| {
            let nearest = values
                .iter()
                .min_by(|a, b| (*a - zero).abs().total_cmp(&(*b - zero).abs()))?;
            Some(format!(
                " The nearest of {title} is {}, which is {} away.",
                significant(*nearest, 9),
                significant((nearest - zero).abs(), 3)
            ))
        });
        outcome.evidence.push(format!(
            "{statement}, which is {} Hopf point.{}",
            if is_switch { "a" } else { "no" },
            distance.unwrap_or_default()
        ));
        outcome.verdict = if is_switch {
            outcome.verdict
        } else {
            Verdict::Refuted
        };
    }
    for missed in hopf.iter().filter(|value| !is_among(**value, &zeros)) {
        outcome.evidence.push(format!(
            "None of the functions vanishes at the Hopf point {name} = {}.",
            significant(*missed, 9)
        ));
        outcome.verdict = Verdict::Refuted;
    }
    let elsewhere = others.map_or(String::new(), |(title, values)| {
        format!("; {title} has {}", values.len())
    });
    outcome.evidence.push(format!(
        "The range holds {} zero(s) and {} Hopf point(s){elsewhere}.",
        found.len(),
        hopf.len()
    ));
    Ok(outcome)
}
