//! A stability chart.

use super::plotter::{Plotter, column, varied};
use super::regions::Regions;
use crate::plot::{INK, Picture, Series, Style, chained};
use lagcheck_analysis::{Chart, Region, Variation};
use lagcheck_models::{Instance, counted};
use std::collections::BTreeSet;

/// From the fewest unstable roots to the most; the last serves for all further ones.
const UNSTABLE_TINTS: [&str; 4] = ["#fde6d2", "#f9cfae", "#f3b68b", "#eb9d6c"];

fn region_name(region: Region) -> String {
    match region {
        Region::Unstable(0) => "stable".to_owned(),
        Region::Unstable(usize::MAX) => "infinitely many unstable".to_owned(),
        Region::Unstable(count) => format!("{count} unstable"),
        Region::Absent => "absent".to_owned(),
        Region::Undefined => "undefined".to_owned(),
        _ => "unresolved".to_owned(),
    }
}

impl Plotter {
    pub fn chart_svg(&self, instance: &Instance, axes: [Variation; 2], chart: &Chart) -> String {
        self.chart(instance, axes, chart).svg()
    }

    pub(crate) fn chart(
        &self,
        instance: &Instance,
        axes: [Variation; 2],
        chart: &Chart,
    ) -> Picture {
        let present: BTreeSet<Region> = chart.regions.iter().flatten().copied().collect();
        let (outlines, mut series) = (Regions::new(chart), Vec::new());
        let (unstable, others): (Vec<Region>, Vec<Region>) = present
            .into_iter()
            .partition(|region| matches!(region, Region::Unstable(1..)));
        for region in others {
            let (label, tint) = match region {
                Region::Unstable(_) => ("stable", "#d6e8f5"),
                Region::Absent => ("no such equilibrium", "#f1f1f1"),
                Region::Undefined => ("undefined", "#fff"),
                _ => ("unresolved", "#c9c9c9"),
            };
            series.push(Series::new(
                label,
                Style::Filled(tint),
                &outlines.outlines(region),
            ));
        }
        let mut rest = &unstable[..];
        for (index, tint) in UNSTABLE_TINTS.into_iter().enumerate() {
            let [Region::Unstable(count), ..] = rest else {
                break;
            };
            let (own, further) = rest.split_at(if index + 1 == UNSTABLE_TINTS.len() {
                rest.len()
            } else {
                1
            });
            let label =
                counted(*count, "unstable root") + if own.len() > 1 { " or more" } else { "" };
            let strokes: Vec<_> = own
                .iter()
                .flat_map(|region| outlines.outlines(*region))
                .collect();
            series.push(Series::new(label, Style::Filled(tint), &strokes));
            rest = further;
        }
        let borders: Vec<_> = chart.borders.iter().map(|border| border.ends).collect();
        series.push(Series::new("", Style::Solid(INK), &chained(&borders)));
        let [x, y] = axes.map(|axis| self.parameter_axis(instance, axis));
        Picture::new(x, y, series)
    }
}

/// A row for each grid point, then for each end of a piece of boundary.
pub fn chart_csv(instance: &Instance, axes: [Variation; 2], chart: &Chart) -> String {
    let [x, y] = axes.map(|axis| column(varied(instance, axis), "parameter", &["kind", "region"]));
    let mut csv = format!("{x},{y},kind,region\n");
    for (y, row) in chart.y.iter().zip(&chart.regions) {
        csv.extend(
            chart
                .x
                .iter()
                .zip(row)
                .map(|(x, region)| format!("{x:?},{y:?},grid,{}\n", region_name(*region))),
        );
    }
    for border in &chart.borders {
        let between = border.between.map(region_name).join(" / ");
        csv.extend(
            border
                .ends
                .map(|[x, y]| format!("{x:?},{y:?},boundary,{between}\n")),
        );
    }
    csv
}
