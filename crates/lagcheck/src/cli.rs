//! The commands.

use crate::commands::{
    branch, check, diagrams, equilibria, hopf, lyapunov, orbit, roots, setup, simulate,
};
use crate::failure::Failure;
use crate::status::Status;
use clap::{CommandFactory, Parser, Subcommand};
use std::path::PathBuf;

/// Checks what papers on delay differential equations claim.
#[derive(Parser)]
#[command(
    name = "lagcheck",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  lagcheck new paper.yaml
  lagcheck check paper.yaml --report report
  lagcheck hopf paper.yaml --vary tau=0..5

Exit status: 0 passed; 1 a claim fails the gate or a computation failed; 2 bad input or usage; 130 interrupted."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Check the claims of paper files
    Check(check::Arguments),
    /// Integrate the model and print CSV
    Simulate(simulate::Arguments),
    /// List the equilibria and their stability
    Equilibria(equilibria::Arguments),
    /// List the rightmost characteristic roots of an equilibrium
    Roots(roots::Arguments),
    /// Find the Hopf points as a parameter varies, with their normal forms
    Hopf(hopf::Arguments),
    /// Compute a periodic orbit and its Floquet multipliers
    Orbit(orbit::Arguments),
    /// Follow equilibria and orbits in a parameter, and locate their bifurcations
    Branch(branch::Arguments),
    /// Estimate the largest Lyapunov exponents of the solution
    Lyapunov(lyapunov::Arguments),
    /// Chart the stability of an equilibrium in a plane of two parameters
    Chart(diagrams::ChartArguments),
    /// Compute a bifurcation diagram in one parameter
    Sweep(diagrams::SweepArguments),
    /// Write a commented starter file
    #[command(after_help = "Example:\n  lagcheck new paper.yaml")]
    New {
        /// A file that does not exist yet; standard output if absent
        file: Option<PathBuf>,
    },
    /// Print the JSON Schema of a paper file
    #[command(after_help = "Example:\n  lagcheck schema > lagcheck.schema.json")]
    Schema,
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(lagcheck completions bash)")]
    Completions { shell: clap_complete::Shell },
}

pub(crate) fn dispatch(command: &Command) -> Result<Status, Failure> {
    match command {
        Command::Check(arguments) => check::run(arguments),
        Command::Simulate(arguments) => simulate::run(arguments),
        Command::Equilibria(arguments) => equilibria::run(arguments),
        Command::Roots(arguments) => roots::run(arguments),
        Command::Hopf(arguments) => hopf::run(arguments),
        Command::Orbit(arguments) => orbit::run(arguments),
        Command::Branch(arguments) => branch::run(arguments),
        Command::Lyapunov(arguments) => lyapunov::run(arguments),
        Command::Chart(arguments) => diagrams::chart(arguments),
        Command::Sweep(arguments) => diagrams::sweep(arguments),
        Command::New { file } => setup::new(file.as_deref()),
        Command::Schema => setup::schema(),
        Command::Completions { shell } => setup::completions(*shell, Cli::command()),
    }
}
