//! The commands and their arguments.

use crate::commands::{check, diagrams, equilibria, hopf, orbit, roots, simulate};
use clap::{Args, Parser, Subcommand};
use lagcheck_models::{Expr, Name, Real};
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

Exit status: 0 passed; 1 a claim fails the gate or a computation failed; 2 bad input or usage."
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

#[derive(Args)]
pub(crate) struct Overrides {
    /// Give a parameter another value, such as 3, 1/8 or pi/2 (repeatable)
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    pub(crate) set: Vec<(Name, Real)>,
}

/// The model that a command works on.
#[derive(Args)]
pub(crate) struct ModelChoice {
    /// A paper file
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) overrides: Overrides,
    /// Use one of the file's `models` in place of the main one
    #[arg(long, value_name = "NAME")]
    pub(crate) model: Option<String>,
    /// Start from the values of one of the file's `examples`
    #[arg(long, value_name = "NAME")]
    pub(crate) example: Option<String>,
}

#[derive(Args)]
pub(crate) struct Guess {
    /// A guess at the equilibrium; without it, the one positive equilibrium is meant
    #[arg(long, value_name = "STATE=VALUE,...", value_delimiter = ',', value_parser = assignment)]
    pub(crate) near: Vec<(Name, Real)>,
}

/// A parameter and its range.
#[derive(Clone)]
pub(crate) struct Span {
    pub(crate) name: Name,
    pub(crate) ends: [f64; 2],
}

pub(crate) fn exact_number(text: &str) -> Result<Real, String> {
    let value = Expr::parse(text).and_then(|expr| lagcheck_claims::constant(&expr));
    value.map_err(|error| {
        error.help.map_or(error.message.clone(), |help| {
            format!("{}; {help}", error.message)
        })
    })
}

pub(crate) fn number(text: &str) -> Result<f64, String> {
    exact_number(text).map(|value| value.to_f64())
}

fn assignment(text: &str) -> Result<(Name, Real), String> {
    let (name, value) = text
        .split_once('=')
        .ok_or("expected NAME=VALUE, with a point for decimals")?;
    Ok((Name::new(name), exact_number(value)?))
}

pub(crate) fn span(text: &str) -> Result<Span, String> {
    let parts = text
        .split_once('=')
        .and_then(|(name, range)| Some((name, range.split_once("..")?)));
    let (name, (from, to)) = parts.ok_or("expected NAME=FROM..TO, as in tau=0..5")?;
    Ok(Span {
        name: Name::new(name),
        ends: [number(from)?, number(to)?],
    })
}
