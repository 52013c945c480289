//! `lagcheck new`, `lagcheck schema` and `lagcheck completions`.

use crate::failure::Failure;
use crate::input::label;
use crate::output;
use crate::status::Status;
use std::path::Path;

const STARTER: &str = include_str!("starter.yaml");

pub(crate) fn new(file: Option<&Path>) -> Result<Status, Failure> {
    match file {
        None => output::data(STARTER)?,
        Some(path) if path.symlink_metadata().is_ok() => {
            return Err(Failure::Usage(format!(
                "{} exists already, and is left as it is",
                label(path)
            )));
        }
        Some(path) => {
            output::file(file, || Ok(STARTER.to_owned()))?;
            output::message(&format!("Wrote {0}. Next: lagcheck check {0}", label(path)));
        }
    }
    Ok(Status::Passed)
}

pub(crate) fn schema() -> Result<Status, Failure> {
    let schema = lagcheck_claims::schema();
    output::data(&format!("{schema:#}")).map(|()| Status::Passed)
}

pub(crate) fn completions(
    shell: clap_complete::Shell,
    mut command: clap::Command,
) -> Result<Status, Failure> {
    // The generator panics on a closed pipe, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "lagcheck", &mut script);
    output::data(&String::from_utf8_lossy(&script)).map(|()| Status::Passed)
}
