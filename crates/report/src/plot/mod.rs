//! Lines, marks and regions on labelled axes, as SVG.

mod label;
mod paths;
mod picture;
mod scale;
mod svg;

pub(crate) use paths::chained;
pub(crate) use picture::{Axis, COLOURS, INK, Panel, Picture, Point, Series, Style};

/// Labelled lines on two labelled axes.
pub fn line_plot_svg(labels: [&str; 2], lines: Vec<(String, Vec<[f64; 2]>)>) -> String {
    let lines = lines.into_iter().zip(COLOURS.into_iter().cycle());
    let series =
        lines.map(|((label, points), colour)| Series::line(label, Style::Solid(colour), &points));
    let [x, y] = labels.map(|label| Axis::new("", label));
    Picture::new(x, y, series.collect()).svg()
}
