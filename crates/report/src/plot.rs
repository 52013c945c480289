//! Lines and dots on labelled axes, as SVG.

use lagcheck_analysis::significant;

/// Okabe and Ito's palette, which suits colour-blind readers.
const COLOURS: [&str; 7] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000",
];

pub(crate) fn escape(text: &str) -> String {
    crate::run::plain(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// Strokes under one label. A stroke of one point is a dot.
pub(crate) struct Series {
    pub(crate) label: String,
    pub(crate) strokes: Vec<Vec<[f64; 2]>>,
}

impl Series {
    pub(crate) fn dots(label: &str, points: impl Iterator<Item = [f64; 2]>) -> Self {
        Self {
            label: label.to_owned(),
            strokes: points.map(|point| vec![point]).collect(),
        }
    }
}

pub(crate) fn svg(labels: [&str; 2], series: &[Series]) -> String {
    let ranges = [0, 1].map(|axis| {
        let values = series
            .iter()
            .flat_map(|series| series.strokes.iter().flatten())
            .map(|point| point[axis]);
        let (lo, hi) = (
            values.clone().reduce(f64::min).unwrap_or(0.0),
            values.reduce(f64::max).unwrap_or(0.0),
        );
        if hi > lo {
            [lo, hi]
        } else {
            [lo - 1.0, hi + 1.0]
        }
    });
    let pixel = |axis: usize, value: f64| {
        [90.0, 370.0][axis]
            + [500.0, -340.0][axis] * (value - ranges[axis][0])
                / (ranges[axis][1] - ranges[axis][0])
    };
    let text = |x: f64, y: f64, style: &str, content: &str| {
        format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>\n",
            escape(content)
        )
    };
    let mut out = "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 780 430\" font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"780\" height=\"430\" fill=\"#fff\"/><rect x=\"80\" y=\"20\" width=\"520\" height=\"360\" fill=\"none\" stroke=\"#888\"/>\n".to_owned();
    for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
        let [x, y] = ranges.map(|[lo, hi]| lo + share * (hi - lo));
        out += &text(
            pixel(0, x),
            398.0,
            "text-anchor=\"middle\"",
            &significant(x, 4),
        );
        out += &text(
            76.0,
            pixel(1, y) + 4.0,
            "text-anchor=\"end\"",
            &significant(y, 4),
        );
    }
    out += &(text(340.0, 420.0, "text-anchor=\"middle\"", labels[0])
        + &text(10.0, 14.0, "", labels[1]));
    for ((series, colour), line) in series
        .iter()
        .filter(|series| !series.strokes.is_empty())
        .zip(COLOURS.iter().cycle())
        .zip(0..)
    {
        let mut path = String::new();
        for stroke in &series.strokes {
            // Dropping only points within half a pixel of the last keeps every peak.
            let mut points: Vec<[f64; 2]> = stroke
                .iter()
                .map(|point| [pixel(0, point[0]), pixel(1, point[1])])
                .collect();
            points.dedup_by(|a, b| (a[0] - b[0]).abs() + (a[1] - b[1]).abs() < 0.5);
            path += &format!(
                "M{}h0",
                points
                    .iter()
                    .map(|[x, y]| format!("{x:.1} {y:.1}"))
                    .collect::<Vec<_>>()
                    .join(" ")
            );
        }
        let width = if series.strokes.iter().all(|stroke| stroke.len() == 1) {
            5.0
        } else {
            1.5
        };
        out += &format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linecap=\"round\"/>\n"
        );
        out += &text(
            610.0,
            34.0 + 18.0 * f64::from(line),
            &format!("fill=\"{colour}\""),
            &series.label,
        );
    }
    out + "</svg>\n"
}

/// Labelled lines on two labelled axes.
pub fn line_plot_svg(labels: [&str; 2], lines: Vec<(String, Vec<[f64; 2]>)>) -> String {
    svg(
        labels,
        &lines
            .into_iter()
            .map(|(label, points)| Series {
                label,
                strokes: vec![points],
            })
            .collect::<Vec<_>>(),
    )
}
