//! `lagcheck simulate`.

use crate::arguments::{ModelChoice, exact_number, number};
use crate::failure::Failure;
use crate::input::Subject;
use crate::output;
use crate::paths::check_outputs;
use crate::status::Status;
use lagcheck_analysis::Trace;
use lagcheck_analysis::evidence::motion::{Stepper, parting};
use lagcheck_models::{Name, Real, Scalar};
use lagcheck_solver::{Method, Options};
use std::io::{BufWriter, IsTerminal, Write};
use std::path::PathBuf;

const MAX_ROWS: f64 = 1e8;
const MAX_PLOTTED_STEPS: usize = 200_000;
/// A row within this share of the end is the last row, but for rounding.
const SAME_TIME: f64 = 1e-14;

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodChoice {
    Auto,
    Explicit,
    Stiff,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lagcheck simulate paper.yaml --until 100 --step 0.5 --plot solution.svg
  lagcheck simulate paper.yaml --until 1000 --at 1000 --set tau=3 --rtol 1e-12")]
pub(crate) struct Arguments {
    #[command(flatten)]
    model: ModelChoice,
    /// The end time
    #[arg(long, value_name = "T", value_parser = exact_number, allow_hyphen_values = true)]
    until: Real,
    /// Print the solution at these times, in increasing order
    #[arg(long, value_name = "T1,T2,...", value_delimiter = ',', value_parser = number, allow_hyphen_values = true)]
    at: Vec<f64>,
    /// Print a row this often; a thousandth of the span if --at is absent too
    #[arg(long, value_name = "DT", value_parser = exact_number, allow_hyphen_values = true)]
    step: Option<Real>,
    /// Also print these formulas of the file, after the states
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    formulas: Vec<String>,
    /// The relative tolerance
    #[arg(long, value_name = "R", value_parser = number, default_value = "1e-10", allow_hyphen_values = true)]
    rtol: f64,
    /// The absolute tolerance; by default the control is purely relative
    #[arg(long, value_name = "A", value_parser = number, allow_hyphen_values = true)]
    atol: Option<f64>,
    /// How the equations of each step are solved
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodChoice,
    /// The solver's longest step
    #[arg(long, value_name = "DT", value_parser = number)]
    max_step: Option<f64>,
    /// Also draw the solution as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

impl Arguments {
    fn options(&self) -> Result<Options, Failure> {
        let usual = Options::default();
        let (atol, max_step) = (
            self.atol.unwrap_or(usual.atol),
            self.max_step.unwrap_or(usual.max_step),
        );
        if self.rtol < 0.0 || atol < 0.0 || self.rtol + atol == 0.0 || max_step <= 0.0 {
            return Err(Failure::Usage("--rtol and --atol cannot be negative or both zero, and --max-step must be positive".to_owned()));
        }
        let method = match self.method {
            MethodChoice::Auto => Method::Auto,
            MethodChoice::Explicit => Method::Explicit,
            MethodChoice::Stiff => Method::Stiff,
        };
        Ok(usual
            .with_rtol(self.rtol)
            .with_atol(atol)
            .with_max_step(max_step)
            .with_method(method))
    }

    /// The output times, in increasing order. Multiples of the step are exact, so 3 × 0.1 is 0.3.
    fn times(&self, start: Real) -> Result<impl Iterator<Item = f64> + use<>, Failure> {
        let (first, until, span) = (
            start.to_f64(),
            self.until.to_f64(),
            self.until.clone() - start.clone(),
        );
        let step = self.step.clone().or_else(|| {
            self.at.is_empty().then(|| {
                if until > first {
                    span.clone() / Real::integer(1000)
                } else {
                    Real::integer(1)
                }
            })
        });
        if until < first || self.at.iter().any(|time| !(first..=until).contains(time)) {
            return Err(Failure::Usage(format!(
                "--until cannot be before the start, and every time of --at must lie between {first} and it"
            )));
        } else if step
            .as_ref()
            .map(Real::to_f64)
            .is_some_and(|step| step <= 0.0 || span.to_f64() / step > MAX_ROWS)
        {
            return Err(Failure::Usage(format!(
                "--step must be positive, and give no more than the limit of {MAX_ROWS} rows"
            )));
        }
        let multiples = move |step: Real| {
            let start = start.clone();
            (0..)
                .map(move |index| (start.clone() + step.clone() * Real::integer(index)).to_f64())
                .take_while(move |time| *time < until - SAME_TIME * (until - first))
        };
        let mut grid = step
            .into_iter()
            .flat_map(move |step| multiples(step).chain([until]))
            .peekable();
        let mut listed = self.at.clone();
        listed.sort_by(|a, b| b.total_cmp(a));
        Ok(std::iter::from_fn(move || {
            match (listed.last(), grid.peek()) {
                (Some(time), Some(regular)) if regular <= time => grid
                    .next()
                    .inspect(|regular| listed.retain(|time| time != regular)),
                _ => listed.pop().or_else(|| grid.next()),
            }
        }))
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let options = arguments.options()?;
    check_outputs(
        &arguments.model.file,
        &[("--plot", arguments.plot.as_deref())],
    )?;
    let subject = Subject::load(&arguments.model)?;
    let formulas: Vec<Name> = arguments
        .formulas
        .iter()
        .map(|name| Name::new(name))
        .collect();
    let instance = &subject.with_formulas(&formulas)?;
    let times = arguments.times(instance.start())?;
    // The solver counts time from the start.
    let origin = instance.start().to_f64();
    let until = arguments.until.to_f64() - origin;
    let start = || {
        subject.explain(Stepper::with_options(
            instance,
            subject.explain(instance.solver_history())?,
            &options,
        ))
    };
    output::file(arguments.plot.as_deref(), || {
        let mut stepper = start()?;
        let trace = subject.explain(Trace::record_metered(
            &mut stepper,
            until,
            MAX_PLOTTED_STEPS,
        ))?;
        if stepper.solver.time() < until {
            return Err(Failure::Usage(format!(
                "the plot passes the limit of {MAX_PLOTTED_STEPS} steps: shorten --until"
            )));
        }
        Ok(subject.plotter.time_series_svg(instance, &trace))
    })?;

    let mut stepper = start()?;
    let mut out = BufWriter::new(std::io::stdout().lock());
    // Rows that scroll by on the terminal are progress enough.
    let _spinner = (!std::io::stdout().is_terminal()).then(|| output::progress("simulating", None));
    writeln!(
        out,
        "t,{}",
        instance
            .model()
            .states()
            .iter()
            .chain(&formulas)
            .map(Name::as_str)
            .collect::<Vec<_>>()
            .join(",")
    )?;
    let outcome = write_rows(
        &subject,
        &mut stepper,
        times.map(|time| (time, time - origin)),
        until,
        !formulas.is_empty(),
        &mut out,
    );
    let parted = || {
        outcome
            .is_ok()
            .then(|| parting(instance, &options, until))
            .flatten()
    };
    if let Some(doubt) = stepper.doubt().cloned().or_else(parted) {
        output::message(&format!("warning: the solution cannot be trusted: {doubt}"));
    }
    outcome.map(|()| Status::Passed)
}

/// Each time comes with how long after the start it is.
fn write_rows(
    subject: &Subject,
    stepper: &mut Stepper,
    times: impl Iterator<Item = (f64, f64)>,
    until: f64,
    has_outputs: bool,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let mut state = stepper.state().to_vec();
    for (time, elapsed) in times {
        subject.explain(stepper.pass(elapsed, until))?;
        subject.explain(stepper.solver.evaluate(elapsed, &mut state))?;
        let outputs = subject.explain(has_outputs.then(|| stepper.outputs(elapsed)).transpose())?;
        write!(out, "{time:?}")?;
        state
            .iter()
            .chain(outputs.iter().flatten())
            .try_for_each(|value| write!(out, ",{value:?}"))?;
        writeln!(out)?;
    }
    out.flush()?;
    // A blow-up after the last row is still a failure to reach the end time.
    subject.explain(stepper.pass(until, until))
}
