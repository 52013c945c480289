//! The figures and tables of the analysis commands.

use crate::plot::{Picture, Series};
use lagcheck_analysis::{Chart, Complex64, Fate, Region, Sweep, Trace, Variation};
use lagcheck_models::Instance;
use std::collections::BTreeSet;

fn name(instance: &Instance, variation: Variation) -> &str {
    instance.model().parameters()[variation.parameter].as_str()
}

pub(crate) fn trace_series(instance: &Instance, trace: &Trace, states: &[usize]) -> Vec<Series> {
    let curve = |state: usize| {
        trace
            .times
            .iter()
            .zip(&trace.states)
            .map(|(time, sample)| [*time, sample[state]])
            .collect()
    };
    states
        .iter()
        .map(|state| Series::line(instance.model().states()[*state].as_str(), curve(*state)))
        .collect()
}

pub fn time_series_svg(instance: &Instance, trace: &Trace) -> String {
    Picture::new(
        ["t", "state"],
        trace_series(
            instance,
            trace,
            &Vec::from_iter(0..instance.model().dimension()),
        ),
    )
    .svg("")
}

pub(crate) fn spectrum_plot(roots: &[Complex64]) -> Picture {
    let axis = Series::line("", roots.iter().map(|root| [0.0, root.im]).collect());
    Picture::new(
        ["Re λ", "Im λ"],
        vec![
            Series::dots("roots", roots.iter().map(|root| [root.re, root.im])),
            axis,
        ],
    )
}

pub fn spectrum_svg(roots: &[Complex64]) -> String {
    spectrum_plot(roots).svg("")
}

pub fn chart_svg(instance: &Instance, axes: [Variation; 2], chart: &Chart) -> String {
    chart_plot(instance, axes, chart).svg("")
}

pub fn sweep_svg(instance: &Instance, variation: Variation, sweep: &Sweep, state: usize) -> String {
    sweep_plot(instance, variation, sweep, state).svg("")
}

fn region_name(region: Region) -> String {
    match region {
        Region::Unstable(0) => "stable".to_owned(),
        Region::Unstable(count) => format!("{count} unstable"),
        Region::Absent => "absent".to_owned(),
        Region::Undefined => "undefined".to_owned(),
        _ => "unresolved".to_owned(),
    }
}

fn sites(chart: &Chart) -> impl Iterator<Item = ([f64; 2], Region)> {
    chart.y.iter().zip(&chart.regions).flat_map(|(y, row)| {
        chart
            .x
            .iter()
            .zip(row)
            .map(|(x, region)| ([*x, *y], *region))
    })
}

pub(crate) fn chart_plot(instance: &Instance, axes: [Variation; 2], chart: &Chart) -> Picture {
    // The stable region comes first, so that it has the same colour in every chart.
    let regions: BTreeSet<(bool, Region)> = sites(chart)
        .map(|(_, region)| (region == Region::Absent, region))
        .collect();
    let dots = regions.into_iter().map(|(_, region)| {
        Series::dots(
            &region_name(region),
            sites(chart)
                .filter(|site| site.1 == region)
                .map(|site| site.0),
        )
    });
    let borders = Series {
        label: "boundary".to_owned(),
        strokes: chart
            .borders
            .iter()
            .map(|border| border.ends.to_vec())
            .collect(),
    };
    Picture::new(
        axes.map(|axis| name(instance, axis)),
        dots.chain([borders]).collect::<Vec<_>>(),
    )
}

/// A row for each grid point, then for each end of a piece of boundary.
pub fn chart_csv(instance: &Instance, axes: [Variation; 2], chart: &Chart) -> String {
    let grid =
        sites(chart).map(|([x, y], region)| format!("{x:?},{y:?},grid,{}\n", region_name(region)));
    let borders = chart.borders.iter().flat_map(|border| {
        border.ends.map(|[x, y]| {
            format!(
                "{x:?},{y:?},boundary,{}\n",
                border.between.map(region_name).join(" / ")
            )
        })
    });
    format!(
        "{},{},kind,region\n{}",
        name(instance, axes[0]),
        name(instance, axes[1]),
        grid.chain(borders).collect::<String>()
    )
}

/// Each parameter value, what was found there, and the state.
fn findings(sweep: &Sweep, dimension: usize) -> Vec<(f64, &'static str, Vec<f64>)> {
    let mut rows = Vec::new();
    for point in &sweep.points {
        let kind = |is_stable: Option<bool>| {
            is_stable.map_or("unclassified equilibrium", |is_stable| {
                if is_stable {
                    "stable equilibrium"
                } else {
                    "unstable equilibrium"
                }
            })
        };
        rows.extend(
            point
                .equilibria
                .iter()
                .map(|(state, is_stable)| (point.value, kind(*is_stable), state.clone())),
        );
        let Ok(run) = &point.run else {
            rows.push((point.value, "simulation failed", vec![f64::NAN; dimension]));
            continue;
        };
        let [low, high] = match run.fate {
            Fate::Equilibrium(_) => continue,
            Fate::Cycle { .. } => ["cycle minimum", "cycle maximum"],
            _ => ["undecided minimum", "undecided maximum"],
        };
        rows.extend([
            (
                point.value,
                low,
                run.ranges.iter().map(|range| range.lo()).collect(),
            ),
            (
                point.value,
                high,
                run.ranges.iter().map(|range| range.hi()).collect(),
            ),
        ]);
    }
    rows.extend(
        sweep
            .crossings
            .iter()
            .map(|crossing| (crossing.value, "crossing", crossing.state.clone())),
    );
    rows
}

pub(crate) fn sweep_plot(
    instance: &Instance,
    variation: Variation,
    sweep: &Sweep,
    state: usize,
) -> Picture {
    let rows = findings(sweep, instance.model().dimension());
    let kinds: BTreeSet<&str> = rows.iter().map(|row| row.1).collect();
    let dots = |kind| {
        Series::dots(
            kind,
            rows.iter()
                .filter(|row| row.1 == kind && row.2[state].is_finite())
                .map(|row| [row.0, row.2[state]]),
        )
    };
    Picture::new(
        [
            name(instance, variation),
            instance.model().states()[state].as_str(),
        ],
        kinds.into_iter().map(dots).collect::<Vec<_>>(),
    )
}

pub fn sweep_csv(instance: &Instance, variation: Variation, sweep: &Sweep) -> String {
    let header: String = instance
        .model()
        .states()
        .iter()
        .map(|state| format!(",{state}"))
        .collect();
    let rows = findings(sweep, instance.model().dimension())
        .into_iter()
        .map(|(value, kind, state)| {
            format!(
                "{value:?},{kind}{}\n",
                state
                    .iter()
                    .map(|value| format!(",{value:?}"))
                    .collect::<String>()
            )
        });
    format!(
        "{},kind{header}\n{}",
        name(instance, variation),
        rows.collect::<String>()
    )
}
