//! Pictures of characteristic roots and of formulas.

use super::plotter::{Plotter, varied};
use super::solutions::nth_style;
use crate::math::{Atom, number};
use crate::plot::{Axis, COLOURS, INK, Picture, Point, Series, Style};
use crate::prose::Prose;
use lagcheck_analysis::{Complex64, Variation, significant};
use lagcheck_claims::Formula;
use lagcheck_models::{Expr, Instance};

const CURVE_POINTS: usize = 600;
/// A step of more than this share of a curve's height is halved so many times, to see if it is a jump.
const LEAST_JUMP: f64 = 0.05;
const BISECTIONS: usize = 12;

fn part(name: &str) -> Prose {
    vec![Atom::upright(name), Atom::Gap, Atom::Letter('λ')].into()
}

fn zero_line(variation: Variation) -> Series {
    Series::line(
        "",
        Style::Guide,
        &[[variation.from, 0.0], [variation.to, 0.0]],
    )
}

/// The points with a gap at each jump, and without the far values beside a pole, which would flatten the rest.
fn unbroken(points: Vec<Point>, at: impl Fn(f64) -> Point) -> Vec<Point> {
    let mut values: Vec<f64> = points
        .iter()
        .map(|point| point[1])
        .filter(|value| value.is_finite())
        .collect();
    values.sort_by(f64::total_cmp);
    let [low, high] = [1, 9].map(|tenths| {
        values
            .get(values.len() * tenths / 10)
            .copied()
            .unwrap_or(0.0)
    });
    let rise = |[from, to]: [Point; 2]| (to[1] - from[1]).abs();
    let steeper_half = |[from, to]: [Point; 2], _| {
        let middle = at(0.5 * (from[0] + to[0]));
        if rise([middle, to]) > rise([from, middle]) {
            [middle, to]
        } else {
            [from, middle]
        }
    };
    let (mut kept, mut has_pole) = (Vec::from_iter(points.first().copied()), false);
    for step in points.array_windows::<2>() {
        if rise(*step) > LEAST_JUMP * (high - low) {
            let narrow = rise((0..BISECTIONS).fold(*step, steeper_half));
            has_pole |= narrow > 2.0 * rise(*step);
            kept.extend((narrow.is_nan() || narrow > 0.5 * rise(*step)).then_some([f64::NAN; 2]));
        }
        kept.push(step[1]);
    }
    let is_far = |value: f64| has_pole && !(2.0 * low - high..=2.0 * high - low).contains(&value);
    kept.into_iter()
        .map(|point| {
            if is_far(point[1]) {
                [f64::NAN; 2]
            } else {
                point
            }
        })
        .collect()
}

impl Plotter {
    pub(crate) fn spectrum(&self, roots: &[Complex64]) -> Picture {
        let reach = roots.iter().map(|root| root.im.abs()).fold(0.0, f64::max);
        let reach = if reach > 0.0 { 1.05 * reach } else { 1.0 };
        let side = |is_right: bool| {
            roots
                .iter()
                .filter(move |root| (root.re > 0.0) == is_right)
                .map(|root| [root.re, root.im])
        };
        let series = vec![
            Series::line("", Style::Guide, &[[0.0, -reach], [0.0, reach]]),
            Series::marks("roots", Style::Dots(COLOURS[0]), side(false)),
            Series::marks(
                "roots in the right half-plane",
                Style::Rings(COLOURS[1]),
                side(true),
            ),
        ];
        Picture::new(
            Axis::new("real part", part("Re")),
            Axis::new("imaginary part", part("Im")).over([-reach, reach]),
            series,
        )
    }

    /// The largest real part at some values of a parameter, with the Hopf points and a printed one.
    pub(crate) fn rightmost(
        &self,
        instance: &Instance,
        variation: Variation,
        curve: &[Point],
        hopf: &[f64],
        printed: Option<&(String, f64)>,
    ) -> Picture {
        let name = Prose::from(self.0.name(varied(instance, variation))) + " = ";
        let label = match hopf {
            [only] => Prose::from("Hopf point, ") + name.clone() + number(&significant(*only, 7)),
            _ => "Hopf points".into(),
        };
        let mut series = vec![zero_line(variation), Series::line("", nth_style(0), curve)];
        series.extend(printed.map(|(text, value)| {
            Series::marks(
                Prose::from("printed, ") + name + text.as_str(),
                Style::Rings(COLOURS[1]),
                [[*value, 0.0]],
            )
        }));
        series.push(Series::marks(
            label,
            Style::Dots(INK),
            hopf.iter().map(|value| [*value, 0.0]),
        ));
        let marked = printed.map_or(variation.from, |(_, value)| *value);
        let across = self
            .parameter_axis(instance, variation)
            .over([variation.from.min(marked), variation.to.max(marked)]);
        Picture::new(across, Axis::new("largest real part", part("Re")), series)
    }

    pub(crate) fn curves(
        &self,
        instance: &Instance,
        variation: Variation,
        curves: &[(String, Formula)],
        label: Option<&str>,
    ) -> Picture {
        let name = |text: &str| match Expr::parse(text) {
            Ok(expr) if expr.as_name().is_some() && text.len() <= 3 => self.0.inline(&expr).into(),
            _ => self.0.prose(text),
        };
        let mut series = vec![zero_line(variation)];
        for (index, (text, formula)) in curves.iter().enumerate() {
            let at = |value: f64| {
                [
                    value,
                    instance
                        .with_value(variation.parameter, value)
                        .map_or(f64::NAN, |there| formula.approximate(&there)),
                ]
            };
            let points = unbroken(
                variation.grid(CURVE_POINTS).into_iter().map(at).collect(),
                at,
            );
            series.push(Series::line(name(text), nth_style(index), &points));
        }
        let upright = match label {
            Some(label) => self.0.prose(label),
            None if curves.len() > 3 => "value".into(),
            None => Prose::joined(curves.iter().map(|(text, _)| name(text)), ", "),
        };
        Picture::new(
            self.parameter_axis(instance, variation),
            Axis::new("", upright),
            series,
        )
    }
}

#[test]
fn a_curve_is_not_joined_across_a_pole() {
    let at = |x: f64| [x, 1.0 / (x - 0.5001)];
    let points = unbroken(
        (0..=100)
            .map(|index| at(f64::from(index) / 100.0))
            .collect(),
        at,
    );
    assert!(!points.array_windows().any(|[a, b]| a[1] * b[1] < 0.0));
    assert!(points.iter().filter(|point| point[1].abs() < 40.0).count() > 90);
}
