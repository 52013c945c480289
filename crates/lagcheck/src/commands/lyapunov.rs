//! `lagcheck lyapunov`.

use crate::arguments::ModelChoice;
use crate::failure::Failure;
use crate::input::Subject;
use crate::output;
use crate::status::Status;
use lagcheck_analysis::{lyapunov_exponents, significant};
use serde_json::{Value, json};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  lagcheck lyapunov paper.yaml --set tau=17 --count 4 --json")]
pub(crate) struct Arguments {
    #[command(flatten)]
    model: ModelChoice,
    /// How many of the largest
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let subject = Subject::load(&arguments.model)?;
    let found = subject.explain(output::working("simulating", || {
        lyapunov_exponents(&subject.instance, arguments.count as usize)
    }))?;
    let lines: Vec<String> = found
        .iter()
        .map(|own| {
            format!(
                "{} ± {}",
                significant(own.value, 6),
                significant(own.error, 2)
            )
        })
        .collect();
    let listed: Value = found
        .iter()
        .map(|own| json!({"value": own.value, "error": own.error}))
        .collect();
    output::result(arguments.json, &json!({"exponents": listed}), &lines)?;
    Ok(Status::Passed)
}
