//! The command line of lagcheck, as a library so that the project's own tasks run the same code.
//!
//! ```
//! assert_eq!(lagcheck::run(["lagcheck", "check", "no-such-paper.yaml"]), lagcheck::Status::BadInput);
//! ```

mod arguments;
mod commands;
mod failure;
mod input;
mod output;

use arguments::{Cli, Command};
use clap::Parser;
use std::ffi::OsString;

/// How a command ended. The discriminant is the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    Passed = 0,
    /// A claim fails the gate, or a computation could not be completed.
    Failed = 1,
    BadInput = 2,
}

impl From<Status> for std::process::ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Expressions are walked recursively; this is ample for the deepest that the limits allow.
const STACK_BYTES: usize = 64 << 20;

/// Runs a command line, whose first word is the program's name.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> Status {
    let command = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli.command,
        Err(error) => {
            // Nothing more can be done about a closed pipe.
            let _ = error.print();
            return if error.use_stderr() {
                Status::BadInput
            } else {
                Status::Passed
            };
        }
    };
    let execute = || dispatch(&command).unwrap_or_else(|failure| failure.report());
    match rayon::ThreadPoolBuilder::new()
        .stack_size(STACK_BYTES)
        .build()
    {
        Ok(pool) => pool.install(execute),
        Err(_) => execute(),
    }
}

fn dispatch(command: &Command) -> Result<Status, failure::Failure> {
    use commands::*;
    match command {
        Command::Check(arguments) => check::run(arguments),
        Command::Simulate(arguments) => simulate::run(arguments),
        Command::Equilibria(arguments) => equilibria::run(arguments),
        Command::Roots(arguments) => roots::run(arguments),
        Command::Hopf(arguments) => hopf::run(arguments),
        Command::Orbit(arguments) => orbit::run(arguments),
        Command::Chart(arguments) => diagrams::chart(arguments),
        Command::Sweep(arguments) => diagrams::sweep(arguments),
        Command::New { file } => setup::new(file.as_deref()),
        Command::Schema => setup::schema(),
        Command::Completions { shell } => setup::completions(*shell),
    }
}
