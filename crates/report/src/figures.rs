//! Computes and draws the figures that a paper declares.

use crate::diagrams::{chart_plot, spectrum_plot, sweep_plot, trace_series};
use crate::plot::{Picture, Series};
use lagcheck_analysis::evidence::motion::Stepper;
use lagcheck_analysis::{
    AnalysisError, Branch, Linearisation, Trace, Variation, chart, equilibrium, significant, sweep,
};
use lagcheck_claims::{CheckOptions, Figure, Near, Plot, Variant};
use lagcheck_models::Instance;
use lagcheck_solver::Options;

/// A figure's panels, each with its file name.
pub(crate) struct Drawn {
    pub(crate) id: String,
    pub(crate) panels: Vec<(String, String)>,
    pub(crate) caption: String,
}

const TASK: &str = "the figure";
const MAX_STEPS: usize = 200_000;

type Result<T> = std::result::Result<T, AnalysisError>;

fn label(variant: &Variant) -> String {
    variant
        .settings
        .iter()
        .map(|(name, value)| format!("{name} = {value}"))
        .collect::<Vec<_>>()
        .join(", ")
}

pub(crate) fn draw(figure: &Figure, stem: &str, options: &CheckOptions) -> Drawn {
    let mut caption: Vec<String> = figure
        .place
        .iter()
        .map(|place| format!("{place}, redrawn."))
        .chain(figure.caption.clone())
        .collect();
    caption.extend(
        figure
            .assumed
            .iter()
            .map(|assumed| format!("Assumed: {assumed}")),
    );
    let mut panels = Vec::new();
    let is_overlay = matches!(figure.plot, Plot::Isoclines { .. });
    for variant in figure
        .variants
        .iter()
        .take(if is_overlay { 1 } else { usize::MAX })
    {
        let work = options.meter(1.0);
        let drawn = picture(figure, &variant.instance.metered(&work));
        match AnalysisError::check_work(&work, TASK).and(drawn) {
            Ok(picture) => panels.push((
                format!("{stem}.{}.{}.svg", figure.id, panels.len() + 1),
                picture.svg(&if is_overlay {
                    String::new()
                } else {
                    label(variant)
                }),
            )),
            Err(error) => caption.push(format!("A panel could not be drawn: {error}.")),
        }
    }
    Drawn {
        id: figure.id.clone(),
        panels,
        caption: caption.join(" "),
    }
}

fn trajectory(instance: &Instance, from: f64, until: f64) -> Result<Trace> {
    let mut stepper =
        Stepper::with_options(instance, instance.solver_history()?, &Options::default())?;
    stepper.pass(from, from)?;
    let trace = Trace::record_metered(&mut stepper, until, MAX_STEPS)?;
    if stepper.solver.time() < until {
        Err(AnalysisError::Unresolved("so long a time span".to_owned()))
    } else {
        Ok(trace)
    }
}

fn picture(figure: &Figure, instance: &Instance) -> Result<Picture> {
    let state = |index: usize| instance.model().states()[index].as_str();
    let parameter =
        |variation: &Variation| instance.model().parameters()[variation.parameter].as_str();
    Ok(match &figure.plot {
        Plot::TimeSeries {
            from,
            until,
            states,
        } => Picture::new(
            ["t", "state"],
            trace_series(instance, &trajectory(instance, *from, *until)?, states),
        ),
        Plot::Phase {
            from,
            until,
            states,
        } => {
            let points: Vec<[f64; 2]> = trajectory(instance, *from, *until)?
                .states
                .iter()
                .map(|sample| states.map(|index| sample[index]))
                .collect();
            let start = Series::dots("start", points.first().copied().into_iter());
            Picture::new(
                states.map(state),
                vec![Series::line("solution", points), start],
            )
        }
        Plot::Isoclines { ranges } => {
            let curves = [0, 1]
                .into_iter()
                .flat_map(|row| figure.variants.iter().map(move |variant| (row, variant)));
            let series = curves.map(|(row, variant)| Series {
                label: format!("{}′ = 0  {}", state(row), label(variant)),
                strokes: isocline(&variant.instance, row, ranges),
            });
            Picture::new([0, 1].map(state), series.collect())
        }
        Plot::Spectrum { near, count } => spectrum_plot(
            &Linearisation::new(instance, &equilibrium(instance, near)?)?
                .rightmost_roots(*count)?,
        ),
        Plot::Rightmost {
            variation,
            near,
            points,
            printed,
        } => Picture::new(
            [parameter(variation), "largest real part"],
            rightmost(instance, near, *variation, *points, printed)?,
        ),
        Plot::Curves { variation, curves } => {
            let at = |formula: &lagcheck_claims::Formula, value: f64| {
                [
                    value,
                    instance
                        .with_value(variation.parameter, value)
                        .map_or(f64::NAN, |there| formula.approximate(&there)),
                ]
            };
            let lines = curves.iter().map(|(label, formula)| {
                Series::line(
                    label,
                    variation
                        .grid(600)
                        .into_iter()
                        .map(|value| at(formula, value))
                        .collect(),
                )
            });
            Picture::new(
                [parameter(variation), "value"],
                lines.chain([zero_line(variation)]).collect(),
            )
        }
        Plot::Chart { axes, near, points } => {
            match chart(instance, near, *axes, [*points; 2], || {})? {
                chart if chart.is_cut_short => return Err(AnalysisError::OutOfWork { task: TASK }),
                chart => chart_plot(instance, *axes, &chart),
            }
        }
        Plot::Sweep {
            variation,
            near,
            points,
            state,
        } => sweep_plot(
            instance,
            *variation,
            &sweep(instance, near, *variation, *points, || {})?,
            *state,
        ),
        _ => {
            return Err(AnalysisError::InvalidRequest(
                "this kind of figure is unknown".to_owned(),
            ));
        }
    })
}

fn zero_line(variation: &Variation) -> Series {
    Series::line("", vec![[variation.from, 0.0], [variation.to, 0.0]])
}

fn rightmost(
    instance: &Instance,
    near: &Near,
    variation: Variation,
    points: usize,
    printed: &Option<(String, f64)>,
) -> Result<Vec<Series>> {
    let branch = Branch::near(instance, near, variation)?;
    let real_part = |value: f64| {
        branch.at(value).and_then(|(there, state)| {
            Some(
                Linearisation::new(&there, &state)
                    .ok()?
                    .rightmost_roots(1)
                    .ok()?
                    .first()?
                    .re,
            )
        })
    };
    let mut series = vec![Series::line(
        "rightmost root",
        variation
            .grid(points)
            .into_iter()
            .map(|value| [value, real_part(value).unwrap_or(f64::NAN)])
            .collect(),
    )];
    series.extend(printed.iter().map(|(text, value)| {
        Series::dots(&format!("printed {text}"), [[*value, 0.0]].into_iter())
    }));
    series.extend(branch.crossings()?.hopf_points().take(3).map(|point| {
        Series::dots(
            &format!("true {}", significant(point.value, 7)),
            [[point.value, 0.0]].into_iter(),
        )
    }));
    series.push(zero_line(&variation));
    Ok(series)
}

/// Where one derivative changes sign, by marching squares. Cell centres keep off the axes, on which
/// it may vanish identically.
fn isocline(instance: &Instance, row: usize, ranges: &[[f64; 2]; 2]) -> Vec<Vec<[f64; 2]>> {
    const CELLS: usize = 120;
    let node = |i: usize, j: usize| {
        let point = [(0, i), (1, j)].map(|(axis, index)| {
            ranges[axis][0]
                + (ranges[axis][1] - ranges[axis][0]) * (index as f64 + 0.5) / (CELLS + 1) as f64
        });
        (point, instance.field(&point)[row])
    };
    let segment = |cell: usize| {
        let corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
            .map(|(i, j)| node(cell % CELLS + i, cell / CELLS + j));
        let sides = corners
            .windows(2)
            .filter(|side| side[0].1 * side[1].1 < 0.0);
        sides
            .map(|side| {
                [0, 1].map(|axis| {
                    side[0].0[axis]
                        + (side[1].0[axis] - side[0].0[axis]) * side[0].1 / (side[0].1 - side[1].1)
                })
            })
            .collect::<Vec<_>>()
    };
    (0..CELLS * CELLS)
        .map(segment)
        .filter(|stroke| stroke.len() > 1)
        .collect()
}
