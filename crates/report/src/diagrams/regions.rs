//! The outline of each region of a chart, so that it is filled in one piece.
//!
//! Nodes are numbered on a grid of half steps: two even numbers are a grid point, one odd number the
//! side of a cell, and two its centre.

use crate::plot::Point;
use lagcheck_analysis::{Chart, Region};
use std::collections::BTreeMap;

type Node = [isize; 2];

pub(super) struct Regions<'a> {
    chart: &'a Chart,
    /// Where a border crosses the side of a cell.
    crossings: BTreeMap<Node, Point>,
}

impl<'a> Regions<'a> {
    pub(super) fn new(chart: &'a Chart) -> Self {
        let half_step = |grid: &[f64], value: f64| {
            let below = grid.partition_point(|line| *line < value);
            2 * below as isize - isize::from(grid.get(below) != Some(&value))
        };
        let ends = chart.borders.iter().flat_map(|border| border.ends);
        Self {
            chart,
            crossings: ends
                .map(|end| {
                    (
                        [half_step(&chart.x, end[0]), half_step(&chart.y, end[1])],
                        end,
                    )
                })
                .collect(),
        }
    }

    fn region(&self, [i, j]: Node) -> Option<Region> {
        let [i, j] = [i, j].map(|index| usize::try_from(index / 2).ok());
        self.chart.regions.get(j?)?.get(i?).copied()
    }

    /// A node on the side of a cell lies on the border there, and a centre between those of its cell.
    fn place(&self, node: Node) -> Point {
        let grids = [&self.chart.x, &self.chart.y];
        let [i, j] = [0, 1].map(|axis| node[axis].clamp(0, 2 * grids[axis].len() as isize - 2));
        let near = match (i % 2, j % 2) {
            (1, 1) => vec![[i - 1, j], [i + 1, j], [i, j - 1], [i, j + 1]],
            _ => vec![[i, j]],
        };
        let crossings: Vec<&Point> = near
            .iter()
            .filter_map(|side| self.crossings.get(side))
            .collect();
        [(0, i as usize), (1, j as usize)].map(|(axis, index)| match crossings.len() {
            0 => 0.5 * (grids[axis][index / 2] + grids[axis][index.div_ceil(2)]),
            count => crossings.iter().map(|point| point[axis]).sum::<f64>() / count as f64,
        })
    }

    /// Closed curves with the region on their left.
    pub(super) fn outlines(&self, region: Region) -> Vec<Vec<Point>> {
        let mut onwards: BTreeMap<Node, Vec<[Node; 2]>> = BTreeMap::new();
        let points = (0..self.chart.y.len() as isize)
            .flat_map(|j| (0..self.chart.x.len() as isize).map(move |i| [2 * i, 2 * j]));
        for [i, j] in points.filter(|point| self.region(*point) == Some(region)) {
            for [right, up] in [[1, 0], [0, 1], [-1, 0], [0, -1]] {
                if self.region([i + 2 * right, j + 2 * up]) != Some(region) {
                    let [x, y] = [i + right, j + up];
                    onwards
                        .entry([x + up, y - right])
                        .or_default()
                        .push([[x, y], [x - up, y + right]]);
                }
            }
        }
        let mut outlines = Vec::new();
        while let Some(mut node) = onwards.keys().next().copied() {
            let mut outline = vec![self.place(node)];
            while let Some(steps) = onwards.get_mut(&node)
                && let Some(step) = steps.pop()
            {
                if steps.is_empty() {
                    onwards.remove(&node);
                }
                outline.extend(step.map(|next| self.place(next)));
                node = step[1];
            }
            outlines.push(outline);
        }
        outlines
    }
}

#[test]
fn the_outlines_have_the_areas_of_the_regions() {
    use lagcheck_analysis::Variation;
    let equations = [("x", "-a*x(t - tau)")];
    let model =
        lagcheck_models::Instance::from_text(&equations, &[("a", "1"), ("tau", "1")], &[]).unwrap();
    let axes = [0, 1].map(|parameter| Variation::new(parameter, 1.0, 2.0).unwrap());
    let chart = lagcheck_analysis::chart(&model, &[(0, 0.0)], axes, [21; 2], || {}).unwrap();
    let area = |count| {
        let outlines = Regions::new(&chart).outlines(Region::Unstable(count));
        assert_eq!(outlines.len(), 1);
        outlines[0]
            .windows(2)
            .map(|side| 0.5 * (side[0][0] * side[1][1] - side[1][0] * side[0][1]))
            .sum::<f64>()
    };
    // It is stable where a*tau < pi/2.
    let edge = std::f64::consts::FRAC_PI_2;
    let stable = edge * libm::log(edge) - (edge - 1.0);
    assert!((area(0) - stable).abs() < 1e-3 && (area(0) + area(2) - 1.0).abs() < 1e-12);
}
