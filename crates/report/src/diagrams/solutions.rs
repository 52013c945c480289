//! Pictures of solutions and of isoclines.

use super::plotter::Plotter;
use crate::math::Atom;
use crate::plot::{Axis, COLOURS, INK, Panel, Picture, Point, Series, Style, chained};
use crate::prose::Prose;
use lagcheck_analysis::Trace;
use lagcheck_claims::Variant;
use lagcheck_models::{Instance, Name};

/// Up to so many states get a panel each, as their sizes may differ by far.
const MOST_STACKED: usize = 6;
/// Beyond so many curves, a legend would hide the picture.
const MOST_NAMED: usize = 18;
const ISOCLINE_CELLS: usize = 120;

/// The next colour, and once they are used up, the next kind of line.
pub(super) fn nth_style(index: usize) -> Style {
    [Style::Solid, Style::Dashed, Style::Dotted][index / COLOURS.len() % 3](
        COLOURS[index % COLOURS.len()],
    )
}

impl Plotter {
    pub fn time_series_svg(&self, instance: &Instance, trace: &Trace) -> String {
        self.time_series(
            instance,
            trace,
            &Vec::from_iter(0..instance.model().dimension()),
        )
        .svg()
    }

    pub(crate) fn time_series(
        &self,
        instance: &Instance,
        trace: &Trace,
        states: &[usize],
    ) -> Picture {
        let curve = |state: usize, label: Prose| {
            let points = trace
                .times
                .iter()
                .zip(&trace.states)
                .map(|(time, sample)| [*time, sample[state]]);
            Series::line(label, nth_style(state), &points.collect::<Vec<_>>())
        };
        let span = [trace.times.first(), trace.times.last()].map(|end| end.copied().unwrap_or(0.0));
        let time = self.axis(&Name::new("t"), "time").over(span);
        if states.len() > MOST_STACKED {
            let name = |state: usize| {
                Some(self.0.name(&instance.model().states()[state]))
                    .filter(|_| states.len() <= MOST_NAMED)
                    .map(Prose::from)
            };
            let series = states
                .iter()
                .map(|state| curve(*state, name(*state).unwrap_or_default()));
            return Picture::new(time, Axis::new("states", ""), series.collect());
        }
        let panel = |state: &usize| Panel {
            y: self.state_axis(instance, *state),
            series: vec![curve(*state, Prose::default())],
        };
        Picture {
            title: Prose::default(),
            x: time,
            panels: states.iter().map(panel).collect(),
        }
    }

    pub(crate) fn phase(&self, instance: &Instance, trace: &Trace, states: [usize; 2]) -> Picture {
        let points: Vec<Point> = trace
            .states
            .iter()
            .map(|sample| states.map(|index| sample[index]))
            .collect();
        let series = vec![
            Series::line("solution", nth_style(0), &points),
            Series::marks("start", Style::Rings(INK), points.first().copied()),
            Series::marks("end", Style::Dots(COLOURS[1]), points.last().copied()),
        ];
        let [x, y] = states.map(|state| self.state_axis(instance, state));
        Picture::new(x, y, series)
    }

    /// The first state's isoclines are solid and the second's dashed. Variants differ in colour.
    pub(crate) fn isoclines(
        &self,
        instance: &Instance,
        variants: &[Variant],
        ranges: [[f64; 2]; 2],
    ) -> Picture {
        let mut series = Vec::new();
        for (row, style) in [Style::Solid, Style::Dashed].into_iter().enumerate() {
            let rate = [
                vec![Atom::upright("d")],
                self.0.name(&instance.model().states()[row]),
                vec![Atom::tight('/'), Atom::upright("d"), Atom::Letter('t')],
            ]
            .concat();
            let curves: Vec<_> = variants
                .iter()
                .map(|variant| isocline(&variant.instance, row, &ranges))
                .collect();
            let is_shared = curves.len() > 1 && curves.iter().all(|curve| *curve == curves[0]);
            for ((variant, curve), colour) in variants
                .iter()
                .zip(&curves)
                .zip(COLOURS.into_iter().cycle())
                .take(if is_shared { 1 } else { usize::MAX })
            {
                let (settings, colour) = if is_shared {
                    (&[][..], INK)
                } else {
                    (&variant.settings[..], colour)
                };
                let label = Prose::joined(
                    [
                        Prose::from(rate.clone()) + " = 0",
                        self.0.settings(settings),
                    ],
                    " at ",
                );
                series.push(Series::new(label, style(colour), curve));
            }
        }
        let [x, y] = [0, 1].map(|state| self.state_axis(instance, state).over(ranges[state]));
        Picture::new(x, y, series)
    }
}

/// Where one derivative changes sign, by marching squares. Cell centres keep off the axes, on which
/// it may vanish identically.
fn isocline(instance: &Instance, row: usize, ranges: &[[f64; 2]; 2]) -> Vec<Vec<Point>> {
    let node = |at: [usize; 2]| {
        let share = at.map(|index| (index as f64 + 0.5) / (ISOCLINE_CELLS + 1) as f64);
        let point =
            [0, 1].map(|axis| ranges[axis][0] + (ranges[axis][1] - ranges[axis][0]) * share[axis]);
        (point, instance.field(&point)[row])
    };
    let mut segments = Vec::new();
    for (i, j) in (0..ISOCLINE_CELLS).flat_map(|j| (0..ISOCLINE_CELLS).map(move |i| (i, j))) {
        let [a, b, c, d] = [[i, j], [i + 1, j], [i, j + 1], [i + 1, j + 1]].map(node);
        // Each side runs the same way in both of its cells, so that they find the very same point.
        let crossed = [(a, b), (b, d), (c, d), (a, c)]
            .into_iter()
            .filter(|(from, to)| (from.1 < 0.0) != (to.1 < 0.0) && (from.1 + to.1).is_finite());
        let zeros: Vec<Point> = crossed
            .map(|(from, to)| {
                [0, 1].map(|axis| {
                    from.0[axis] + (to.0[axis] - from.0[axis]) * from.1 / (from.1 - to.1)
                })
            })
            .collect();
        segments.extend(zeros.as_chunks::<2>().0);
    }
    chained(&segments)
}
