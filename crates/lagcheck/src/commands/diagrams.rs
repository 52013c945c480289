//! `lagcheck chart` and `lagcheck sweep`.

use crate::arguments::{Guess, ModelChoice, Span, span};
use crate::failure::Failure;
use crate::input::Subject;
use crate::output;
use crate::paths::check_outputs;
use crate::status::Status;
use lagcheck_analysis::{AnalysisError, Fate, Region};
use lagcheck_models::{Name, counted};
use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Destination {
    /// Draw it as SVG
    #[arg(long, visible_alias = "svg", value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Write the CSV to this file, not to standard output
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
}

impl Destination {
    fn check(&self, model: &ModelChoice) -> Result<(), Failure> {
        check_outputs(
            &model.file,
            &[
                ("--plot", self.plot.as_deref()),
                ("--csv", self.csv.as_deref()),
            ],
        )
    }

    fn deliver(
        &self,
        csv: String,
        svg: impl FnOnce() -> String,
        unresolved: usize,
        is_cut_short: bool,
    ) -> Result<Status, Failure> {
        output::file(self.plot.as_deref(), || Ok(svg()))?;
        match &self.csv {
            Some(path) => output::file(Some(path), || Ok(csv))?,
            None => output::data(&csv)?,
        }
        if unresolved > 0 {
            output::message(&format!(
                "warning: {} could not be resolved; the output says which",
                counted(unresolved, "point")
            ));
        }
        if is_cut_short {
            output::message(
                "error: the limit on work ran out, so the result is incomplete; --work raises it",
            );
        }
        Ok(if is_cut_short {
            Status::Failed
        } else {
            Status::Passed
        })
    }
}

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  lagcheck chart paper.yaml --x r=0.1..2 --y tau=0..5 --plot chart.svg --csv chart.csv"
)]
pub(crate) struct ChartArguments {
    #[command(flatten)]
    model: ModelChoice,
    /// The horizontal parameter and its range
    #[arg(long, value_name = "NAME=FROM..TO", value_parser = span)]
    x: Span,
    /// The vertical parameter and its range
    #[arg(long, value_name = "NAME=FROM..TO", value_parser = span)]
    y: Span,
    #[command(flatten)]
    guess: Guess,
    /// Grid points along each side; boundaries are refined between them
    #[arg(long, value_name = "N", default_value_t = 200)]
    points: usize,
    #[command(flatten)]
    destination: Destination,
}

pub(crate) fn chart(arguments: &ChartArguments) -> Result<Status, Failure> {
    arguments.destination.check(&arguments.model)?;
    let subject = Subject::load(&arguments.model)?;
    let (instance, near) = (&subject.instance, subject.near(&arguments.guess)?);
    let axes = [
        subject.variation(&arguments.x)?,
        subject.variation(&arguments.y)?,
    ];
    let bar = output::progress("charting", Some(arguments.points));
    let chart = subject.explain(lagcheck_analysis::chart(
        instance,
        &near,
        axes,
        [arguments.points; 2],
        || bar.inc(1),
    ))?;
    drop(bar);
    let unresolved = chart
        .regions
        .iter()
        .flatten()
        .filter(|region| **region == Region::Unresolved)
        .count();
    arguments.destination.deliver(
        lagcheck_report::chart_csv(instance, axes, &chart),
        || subject.plotter.chart_svg(instance, axes, &chart),
        unresolved,
        chart.is_cut_short,
    )
}

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  lagcheck sweep paper.yaml --vary tau=0..5 --state x --plot diagram.svg --csv diagram.csv"
)]
pub(crate) struct SweepArguments {
    #[command(flatten)]
    model: ModelChoice,
    /// The parameter and its range
    #[arg(long, value_name = "NAME=FROM..TO", value_parser = span)]
    vary: Span,
    #[command(flatten)]
    guess: Guess,
    /// How many values of the parameter
    #[arg(long, value_name = "N", default_value_t = 101)]
    points: usize,
    /// The state to draw; the first if absent
    #[arg(long, value_name = "NAME")]
    state: Option<String>,
    #[command(flatten)]
    destination: Destination,
}

pub(crate) fn sweep(arguments: &SweepArguments) -> Result<Status, Failure> {
    arguments.destination.check(&arguments.model)?;
    let subject = Subject::load(&arguments.model)?;
    let (instance, near, variation) = (
        &subject.instance,
        subject.near(&arguments.guess)?,
        subject.variation(&arguments.vary)?,
    );
    let state = arguments
        .state
        .as_deref()
        .map_or(Ok(0), |name| subject.state(&Name::new(name)))?;
    let bar = output::progress("sweeping", Some(arguments.points));
    let sweep = subject.explain(lagcheck_analysis::sweep(
        instance,
        &near,
        variation,
        arguments.points,
        || bar.inc(1),
    ))?;
    drop(bar);
    let unresolved = sweep
        .points
        .iter()
        .filter(|point| {
            !point
                .run
                .as_ref()
                .is_ok_and(|run| run.fate != Fate::Undecided)
        })
        .count();
    arguments.destination.deliver(
        lagcheck_report::sweep_csv(instance, variation, &sweep),
        || {
            subject
                .plotter
                .sweep_svg(instance, variation, &sweep, state)
        },
        unresolved,
        sweep
            .points
            .iter()
            .any(|point| matches!(point.run, Err(AnalysisError::OutOfWork { .. }))),
    )
}
