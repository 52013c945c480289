//! Lines and dots on labelled axes, as SVG.

use lagcheck_analysis::significant;

/// Okabe and Ito's palette, which suits colour-blind readers.
const COLOURS: [&str; 7] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000",
];

/// Text made safe for HTML, SVG and XML.
pub(crate) fn escape(text: &str) -> String {
    crate::run::plain(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// Strokes under one label. A stroke of one point is a dot; a series without a label is a grey guide.
pub(crate) struct Series {
    pub(crate) label: String,
    pub(crate) strokes: Vec<Vec<[f64; 2]>>,
}

impl Series {
    pub(crate) fn dots(label: &str, points: impl Iterator<Item = [f64; 2]>) -> Self {
        Self {
            label: label.to_owned(),
            strokes: points
                .filter(|point| point[1].is_finite())
                .map(|point| vec![point])
                .collect(),
        }
    }

    /// A line, broken where it is undefined.
    pub(crate) fn line(label: &str, points: Vec<[f64; 2]>) -> Self {
        let strokes = points
            .split(|point| !(point[0] + point[1]).is_finite())
            .filter(|stroke| !stroke.is_empty());
        Self {
            label: label.to_owned(),
            strokes: strokes.map(<[_]>::to_vec).collect(),
        }
    }
}

/// Round values within a range, about five of them.
fn ticks([lo, hi]: [f64; 2]) -> impl Iterator<Item = f64> {
    let decade = libm::exp10(libm::floor(libm::log10((hi - lo) / 6.0)));
    let step = decade
        * [1.0, 2.0, 5.0]
            .into_iter()
            .find(|factor| (hi - lo) / (factor * decade) <= 6.5)
            .unwrap_or(10.0);
    (0..8)
        .map(move |index| (libm::ceil(lo / step) + f64::from(index)) * step)
        .filter(move |tick| *tick <= hi)
}

/// Of each run of points within one column of pixels, keeps the ends and the extremes.
fn thin(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let keep = |column: &[[f64; 2]]| {
        let by_height = |a: &usize, b: &usize| column[*a][1].total_cmp(&column[*b][1]);
        let mut kept = vec![
            0,
            (0..column.len()).min_by(by_height).unwrap_or(0),
            (0..column.len()).max_by(by_height).unwrap_or(0),
            column.len() - 1,
        ];
        kept.sort_unstable();
        kept.dedup();
        kept.into_iter()
            .map(|index| column[index])
            .collect::<Vec<_>>()
    };
    points
        .chunk_by(|a, b| a[0] as i32 == b[0] as i32)
        .flat_map(keep)
        .collect()
}

pub(crate) struct Picture {
    labels: [String; 2],
    series: Vec<Series>,
}

impl Picture {
    pub(crate) fn new(labels: [&str; 2], series: Vec<Series>) -> Self {
        Self {
            labels: labels.map(str::to_owned),
            series,
        }
    }

    fn range(&self, axis: usize) -> [f64; 2] {
        let values = self
            .series
            .iter()
            .flat_map(|series| series.strokes.iter().flatten())
            .map(|point| point[axis]);
        let (lo, hi) = (
            values.clone().reduce(f64::min).unwrap_or(0.0),
            values.reduce(f64::max).unwrap_or(0.0),
        );
        let margin = if hi - lo > 1e-9 * hi.abs() {
            0.03 * (hi - lo)
        } else {
            hi.abs().max(1.0)
        };
        [lo - margin, hi + margin]
    }

    pub(crate) fn svg(&self, title: &str) -> String {
        let ranges = [0, 1].map(|axis| self.range(axis));
        let pixel = |axis: usize, value: f64| {
            [84.0, 330.0][axis]
                + [460.0, -300.0][axis] * (value - ranges[axis][0])
                    / (ranges[axis][1] - ranges[axis][0])
        };
        let text = |x: f64, y: f64, anchor: &str, content: &str| {
            format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n",
                escape(content)
            )
        };
        let stroke = |path: &str, colour: &str, width: f64| {
            format!(
                "<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linecap=\"round\" stroke-linejoin=\"round\"/>\n"
            )
        };
        let mut out = "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 730 380\" font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"730\" height=\"380\" fill=\"#fff\"/>\n".to_owned();
        for (x, tick) in ticks(ranges[0]).map(|tick| (pixel(0, tick), tick)) {
            out += &(stroke(&format!("M{x:.1} 30V330"), "#e8e8e8", 1.0)
                + &text(x, 348.0, "middle", &significant(tick, 9)));
        }
        for (y, tick) in ticks(ranges[1]).map(|tick| (pixel(1, tick), tick)) {
            out += &(stroke(&format!("M84 {y:.1}H544"), "#e8e8e8", 1.0)
                + &text(78.0, y + 4.0, "end", &significant(tick, 9)));
        }
        out += &(stroke("M84 30H544V330H84Z", "#777", 1.0)
            + &text(314.0, 20.0, "middle", title)
            + &text(314.0, 370.0, "middle", &self.labels[0]));
        out += &format!(
            "<g transform=\"rotate(-90)\">{}</g>\n",
            text(-180.0, 14.0, "middle", &self.labels[1])
        );
        for (series, line) in self
            .series
            .iter()
            .filter(|series| !series.strokes.is_empty())
            .zip(0u16..)
        {
            let subpath = |points: &Vec<[f64; 2]>| {
                let pixels: Vec<[f64; 2]> = points
                    .iter()
                    .map(|point| [pixel(0, point[0]), pixel(1, point[1])])
                    .collect();
                format!(
                    "M{}h0",
                    thin(&pixels)
                        .iter()
                        .map(|[x, y]| format!("{x:.1} {y:.1}"))
                        .collect::<Vec<_>>()
                        .join(" ")
                )
            };
            let is_dots = series.strokes.iter().all(|points| points.len() == 1);
            let colour = if series.label.is_empty() {
                "#777"
            } else {
                COLOURS[usize::from(line) % COLOURS.len()]
            };
            let (width, y) = (
                if is_dots { 6.0 } else { 1.6 },
                40.0 + 20.0 * f64::from(line),
            );
            out += &stroke(
                &series.strokes.iter().map(subpath).collect::<String>(),
                colour,
                width,
            );
            if !series.label.is_empty() {
                out += &(stroke(
                    &if is_dots {
                        format!("M562 {y}h0")
                    } else {
                        format!("M554 {y}h16")
                    },
                    colour,
                    width,
                ) + &text(576.0, y + 4.0, "start", &series.label));
            }
        }
        out + "</svg>\n"
    }
}

/// Labelled lines on two labelled axes.
pub fn line_plot_svg(labels: [&str; 2], lines: Vec<(String, Vec<[f64; 2]>)>) -> String {
    Picture::new(
        labels,
        lines
            .into_iter()
            .map(|(label, points)| Series::line(&label, points))
            .collect(),
    )
    .svg("")
}

#[test]
fn thinning_keeps_a_peak_narrower_than_a_pixel() {
    let points: Vec<[f64; 2]> = (0..1000)
        .map(|index| {
            [
                f64::from(index) / 100.0,
                if index == 555 { 9.0 } else { 0.0 },
            ]
        })
        .collect();
    assert!(thin(&points).len() < 40 && thin(&points).contains(&[5.55, 9.0]));
}
