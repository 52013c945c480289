//! The command line of lagcheck, as a library so that the project's own tasks run the same code.
//!
//! ```
//! assert_eq!(lagcheck::run(["lagcheck", "check", "no-such-paper.yaml"]), lagcheck::Status::BadInput);
//! ```

mod arguments;
mod cli;
mod commands;
mod failure;
mod github;
mod input;
mod interrupt;
mod output;
mod paths;
mod status;

pub use status::Status;

use clap::Parser;
use cli::{Cli, dispatch};
use std::ffi::OsString;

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
