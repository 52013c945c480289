//! Computes and draws the figures that a paper declares.

use crate::diagrams::Plotter;
use crate::plot::Picture;
use lagcheck_analysis::evidence::motion::Stepper;
use lagcheck_analysis::{AnalysisError, Branch, Linearisation, Trace, chart, equilibrium, sweep};
use lagcheck_claims::{CheckOptions, Figure, Plot};
use lagcheck_models::Instance;
use lagcheck_solver::Options;

pub(crate) struct Drawn {
    /// For those who cannot see it.
    pub(crate) description: String,
    /// Each with its file name.
    pub(crate) panels: Vec<(String, String)>,
    /// Why some panels are missing.
    pub(crate) faults: Vec<AnalysisError>,
}

const TASK: &str = "the figure";
const MAX_STEPS: usize = 200_000;

type Result<T> = std::result::Result<T, AnalysisError>;

/// The names of its files start with `stem`.
pub(crate) fn draw(
    plotter: &Plotter,
    figure: &Figure,
    stem: &str,
    options: &CheckOptions,
) -> Drawn {
    let description = figure
        .caption
        .as_ref()
        .map_or(figure.id.clone(), |caption| {
            plotter.0.prose(caption).plain()
        });
    let mut drawn = Drawn {
        description,
        panels: Vec::new(),
        faults: Vec::new(),
    };
    let is_overlay = matches!(figure.plot, Plot::Isoclines { .. });
    for variant in figure
        .variants
        .iter()
        .take(if is_overlay { 1 } else { usize::MAX })
    {
        let work = options.meter(1.0);
        let picture = picture(plotter, figure, &variant.instance.metered(&work));
        match AnalysisError::check_work(&work, TASK).and(picture) {
            Ok(mut picture) => {
                if !is_overlay {
                    picture.title = plotter.0.settings(&variant.settings);
                }
                drawn.panels.push((
                    format!("{stem}.{}.svg", drawn.panels.len() + 1),
                    picture.svg(),
                ));
            }
            Err(error) => drawn.faults.push(error),
        }
    }
    drawn
}

fn trajectory(instance: &Instance, from: f64, until: f64) -> Result<Trace> {
    let mut stepper =
        Stepper::with_options(instance, instance.solver_history()?, &Options::default())?;
    let start = instance.start().to_f64();
    let (from, until) = ((from - start).max(0.0), until - start);
    stepper.pass(from, from)?;
    let trace = Trace::record_metered(&mut stepper, until, MAX_STEPS)?;
    if stepper.solver.time() < until {
        Err(AnalysisError::Unresolved("so long a time span".to_owned()))
    } else {
        Ok(trace)
    }
}

fn largest_real_part(branch: &Branch, value: f64) -> Option<f64> {
    let (there, state) = branch.at(value)?;
    let roots = Linearisation::new(&there, &state).and_then(|linear| linear.rightmost_roots(1));
    Some(roots.ok()?.first()?.re)
}

fn picture(plotter: &Plotter, figure: &Figure, instance: &Instance) -> Result<Picture> {
    Ok(match &figure.plot {
        Plot::TimeSeries {
            from,
            until,
            states,
        } => plotter.time_series(instance, &trajectory(instance, *from, *until)?, states),
        Plot::Phase {
            from,
            until,
            states,
        } => plotter.phase(instance, &trajectory(instance, *from, *until)?, *states),
        Plot::Isoclines { ranges } => plotter.isoclines(instance, &figure.variants, *ranges),
        Plot::Spectrum { near, count } => {
            let linear = Linearisation::new(instance, &equilibrium(instance, near)?)?;
            plotter.spectrum(&linear.rightmost_roots(*count)?)
        }
        Plot::Rightmost {
            variation,
            near,
            points,
            printed,
        } => {
            let branch = Branch::near(instance, near, *variation)?;
            let hopf: Vec<f64> = branch
                .crossings()?
                .hopf_points()
                .map(|point| point.value)
                .collect();
            let mut values = [variation.grid(*points), hopf.clone()].concat();
            values.sort_by(f64::total_cmp);
            let curve: Vec<_> = values
                .into_iter()
                .map(|value| [value, largest_real_part(&branch, value).unwrap_or(f64::NAN)])
                .collect();
            plotter.rightmost(instance, *variation, &curve, &hopf, printed.as_ref())
        }
        Plot::Curves { variation, curves } => {
            plotter.curves(instance, *variation, curves, figure.label.as_deref())
        }
        Plot::Chart { axes, near, points } => {
            match chart(instance, near, *axes, [*points; 2], || {})? {
                chart if chart.is_cut_short => return Err(AnalysisError::OutOfWork { task: TASK }),
                chart => plotter.chart(instance, *axes, &chart),
            }
        }
        Plot::Sweep {
            variation,
            near,
            points,
            state,
        } => plotter.sweep(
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
