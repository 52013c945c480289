//! Project tasks: `cargo xtask <task>`.

mod reproduce;

use clap::Parser;
use std::path::Path;
use std::process::ExitCode;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Replay the claims of the papers in papers/, and write reports/
    Reproduce(reproduce::Arguments),
    /// Measure speed beside the peer, and draw docs/work-precision.svg
    Bench,
}

fn main() -> ExitCode {
    let task = Task::parse();
    // Reports name their papers by paths from the root, wherever the task is started.
    let package =
        std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    if let Err(error) = std::env::set_current_dir(Path::new(&package).join("..")) {
        eprintln!("error: cannot enter the workspace: {error}");
        return lagcheck::Status::BadInput.into();
    }
    match task {
        Task::Reproduce(arguments) => reproduce::run(&arguments).into(),
        Task::Bench => {
            let status = std::process::Command::new(env!("CARGO"))
                .args(["bench", "--package", "lagcheck-tests", "--bench", "speed"])
                .args(["--features", "bench"])
                .status();
            if status.is_ok_and(|status| status.success()) {
                ExitCode::SUCCESS
            } else {
                ExitCode::FAILURE
            }
        }
    }
}
