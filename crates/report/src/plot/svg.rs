//! Draws a picture. All lengths are in pixels.

use super::label::{FONT_SIZE, extent, label};
use super::paths::thinned;
use super::picture::{INK, Panel, Picture, Point, Series, Style};
use super::scale::Scale;
use crate::prose::Prose;
use crate::text::escape;

const WIDTH: f64 = 480.0;
const RIGHT: f64 = WIDTH - 20.0;
const LINE: f64 = 19.0;
/// The height of a panel alone and in a stack, and the gap between two.
const TALL: f64 = 270.0;
const SHORT: f64 = 108.0;
const GAP: f64 = 14.0;
/// The length of a sample of line in the legend.
const SAMPLE: f64 = 24.0;
const FONTS: &str = "STIX Two Text, Times New Roman, Liberation Serif, serif";

fn path(strokes: &[Vec<Point>], style: Style) -> String {
    let is_mark = matches!(style, Style::Dots(_) | Style::Rings(_));
    let subpath = |points: &Vec<Point>| match (style, &points[..]) {
        (Style::Rings(_), [[x, y]]) => {
            format!("M{:.1} {y:.1}a4 4 0 1 0 8 0a4 4 0 1 0-8 0", x - 4.0)
        }
        // A lone point of a line is drawn as a dash, so that it is seen.
        (_, [[x, y]]) if !is_mark => format!("M{:.1} {y:.1}h3", x - 1.5),
        (_, [[x, y]]) => format!("M{x:.1} {y:.1}h0"),
        _ => format!(
            "M{}",
            thinned(points)
                .iter()
                .map(|[x, y]| format!("{x:.1} {y:.1}"))
                .collect::<Vec<_>>()
                .join(" ")
        ),
    };
    let paint = match style {
        Style::Solid(colour) => format!(r#"stroke="{colour}" stroke-width="1.6""#),
        Style::Dashed(colour) => {
            format!(r#"stroke="{colour}" stroke-width="1.4" stroke-dasharray="6 5""#)
        }
        Style::Dotted(colour) => {
            format!(r#"stroke="{colour}" stroke-width="1.6" stroke-dasharray="0.1 4""#)
        }
        Style::Dots(colour) => format!(r#"stroke="{colour}" stroke-width="7""#),
        Style::Rings(colour) => format!(r##"stroke="{colour}" stroke-width="1.6" fill="#fff""##),
        Style::Filled(colour) => format!(r#"fill="{colour}""#),
        Style::Guide => r##"stroke="#888" stroke-width="0.8""##.to_owned(),
    };
    match strokes.iter().map(subpath).collect::<String>() {
        data if data.is_empty() => data,
        data => format!("<path d=\"{data}\" {paint}/>\n"),
    }
}

fn text(content: &Prose, [x, y]: Point, anchor: &str, room: f64) -> String {
    label(
        content,
        &format!(r#"x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{INK}""#),
        room,
    )
}

fn rectangle([left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> Vec<Point> {
    vec![
        [left, top],
        [right, top],
        [right, bottom],
        [left, bottom],
        [left, top],
    ]
}

/// The labelled series in rows from `top`, and where the rows end.
fn legend<'a>(series: impl Iterator<Item = &'a Series>, left: f64, top: f64) -> (String, f64) {
    let (mut out, mut x, mut y) = (String::new(), f64::INFINITY, top);
    for series in series.filter(|series| !series.label.is_empty() && !series.strokes.is_empty()) {
        let needed = SAMPLE + 6.0 + extent(&series.label);
        if x + needed > WIDTH {
            (x, y) = (left, y + LINE);
        }
        let middle = y - 0.5 * LINE;
        let sample = match series.style {
            Style::Dots(_) | Style::Rings(_) => vec![[x + SAMPLE - 6.0, middle]],
            Style::Filled(_) => rectangle([x + 6.0, x + SAMPLE], [middle + 6.0, middle - 6.0]),
            _ => vec![[x, middle], [x + SAMPLE, middle]],
        };
        let sample = [sample];
        out += &path(&sample, series.style);
        out.extend(matches!(series.style, Style::Filled(_)).then(|| path(&sample, Style::Guide)));
        out += &text(
            &series.label,
            [x + SAMPLE + 6.0, middle + 5.0],
            "start",
            WIDTH - x - SAMPLE - 6.0,
        );
        x += needed + 12.0;
    }
    (out, y)
}

impl Panel {
    fn values(&self, axis: usize) -> impl Iterator<Item = f64> + Clone {
        self.series
            .iter()
            .flat_map(|series| series.strokes.iter().flatten())
            .map(move |point| point[axis])
    }
}

impl Picture {
    pub(crate) fn svg(&self) -> String {
        let is_stack = self.panels.len() > 1;
        let across = Scale::new(
            self.x.range,
            self.panels.iter().flat_map(|panel| panel.values(0)),
        );
        let scales = self
            .panels
            .iter()
            .map(|panel| Scale::new(panel.y.range, panel.values(1)));
        let scales: Vec<_> = scales
            .map(|scale| (scale, scale.ticks(if is_stack { 5.5 } else { 7.0 })))
            .collect();
        // In a stack, the words and the symbol of an axis take a line each.
        let has_two_lines = is_stack && self.panels.iter().any(|panel| !panel.y.meaning.is_empty());
        let widest = scales
            .iter()
            .flat_map(|(_, ticks)| ticks)
            .map(|(_, label)| extent(label))
            .fold(2.0 * FONT_SIZE, f64::max);
        let sides = [
            widest + 14.0 + if has_two_lines { 2.0 * LINE } else { LINE },
            RIGHT,
        ];
        let mut x_ticks = across.ticks(7.0);
        if x_ticks
            .iter()
            .map(|(_, label)| extent(label) + FONT_SIZE)
            .sum::<f64>()
            > sides[1] - sides[0]
        {
            x_ticks = across.ticks(3.5);
        }
        let centre = 0.5 * (sides[0] + sides[1]);
        let mut out = text(
            &self.title,
            [centre, LINE - 2.0],
            "middle",
            sides[1] - sides[0],
        );
        let all = self.panels.iter().flat_map(|panel| &panel.series);
        let (key, end) = legend(
            all,
            sides[0] - 6.0,
            if self.title.is_empty() { 2.0 } else { LINE },
        );
        out += &key;
        let mut bottom = end + 8.0 - GAP;
        for (panel, (scale, ticks)) in self.panels.iter().zip(scales) {
            let ends = [
                bottom + GAP + if is_stack { SHORT } else { TALL },
                bottom + GAP,
            ];
            bottom = ends[0];
            for series in &panel.series {
                let pixel =
                    |point: &Point| [across.place(point[0], sides), scale.place(point[1], ends)];
                let strokes = series
                    .strokes
                    .iter()
                    .map(|stroke| stroke.iter().map(pixel).collect());
                out += &path(&strokes.collect::<Vec<_>>(), series.style);
            }
            let mut frame = vec![rectangle(sides, ends)];
            frame.extend(
                x_ticks
                    .iter()
                    .map(|(value, _)| across.place(*value, sides))
                    .map(|x| vec![[x, bottom], [x, bottom + 4.0]]),
            );
            for (value, content) in ticks {
                let y = scale.place(value, ends);
                frame.push(vec![[sides[0] - 4.0, y], [sides[0], y]]);
                out += &text(&content, [sides[0] - 7.0, y + 5.0], "end", f64::INFINITY);
            }
            out += &path(&frame, Style::Guide);
            let lines = if has_two_lines {
                vec![panel.y.meaning.clone(), panel.y.symbol.clone()]
            } else {
                vec![panel.y.label()]
            };
            for (content, line) in lines.iter().zip(1..) {
                let (x, y) = (-0.5 * (ends[0] + ends[1]), LINE * f64::from(line) - 4.0);
                let attributes = format!(
                    r#"transform="rotate(-90)" x="{x:.1}" y="{y:.1}" text-anchor="middle" fill="{INK}""#
                );
                out += &label(content, &attributes, ends[0] - ends[1] + GAP);
            }
        }
        for (value, content) in &x_ticks {
            let x = across
                .place(*value, sides)
                .min(WIDTH - 0.5 * extent(content) - 1.0);
            out += &text(content, [x, bottom + LINE], "middle", f64::INFINITY);
        }
        out += &text(
            &self.x.label(),
            [centre, bottom + 2.0 * LINE + 2.0],
            "middle",
            sides[1] - sides[0],
        );
        let height = libm::ceil(bottom + 2.0 * LINE + 10.0);
        let shown = Prose::joined(self.panels.iter().map(|panel| panel.y.label()), ", ")
            + " against "
            + self.x.label();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" role=\"img\" \
             font-family=\"{FONTS}\" font-size=\"{FONT_SIZE}\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
             <title>{}</title>\n<rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n{out}</svg>\n",
            escape(&shown.plain())
        )
    }
}
