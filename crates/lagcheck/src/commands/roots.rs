//! `lagcheck roots`.

use crate::arguments::{Guess, ModelChoice};
use crate::failure::Failure;
use crate::input::Subject;
use crate::output;
use crate::paths::check_outputs;
use crate::status::Status;
use lagcheck_analysis::{Barrier, Linearisation, describe_state, equilibrium};
use lagcheck_models::counted;
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  lagcheck roots paper.yaml --near x=1,y=2 --count 10 --plot spectrum.svg"
)]
pub(crate) struct Arguments {
    #[command(flatten)]
    model: ModelChoice,
    #[command(flatten)]
    guess: Guess,
    /// How many roots; one more comes if it completes a conjugate pair
    #[arg(long, value_name = "N", default_value_t = 6, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Also draw the roots as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    check_outputs(
        &arguments.model.file,
        &[("--plot", arguments.plot.as_deref())],
    )?;
    let subject = Subject::load(&arguments.model)?;
    let near = subject.near(&arguments.guess)?;
    let (state, roots, count, barrier) =
        subject.explain(output::working("finding roots", || {
            let state = equilibrium(&subject.instance, &near)?;
            let linear = Linearisation::new(&subject.instance, &state)?;
            linear.stability().and_then(|count| {
                Ok((
                    state,
                    linear.rightmost_roots(arguments.count as usize)?,
                    count,
                    linear.barrier(),
                ))
            })
        }))?;
    output::file(arguments.plot.as_deref(), || {
        Ok(lagcheck_report::spectrum_svg(&roots))
    })?;
    let heading = format!(
        "The equilibrium {} has {}.{}",
        describe_state(&subject.instance, &state),
        counted(count.unstable_roots, "unstable root"),
        if roots.is_empty() {
            ""
        } else {
            " The rightmost:"
        }
    );
    let lines: Vec<String> = [heading]
        .into_iter()
        .chain(
            roots
                .iter()
                .map(|root| format!("  {}", output::complex_text(root, 12))),
        )
        .chain(barrier.map(|barrier| format!("Note that {barrier}.")))
        .collect();
    let listed: Value = roots.iter().map(output::complex_json).collect();
    output::result(
        arguments.json,
        &json!({"state": subject.by_state(state), "roots": listed, "unstable_roots": output::count_json(count.unstable_roots), "barrier": barrier.map(Barrier::real_part)}),
        &lines,
    )?;
    Ok(Status::Passed)
}
