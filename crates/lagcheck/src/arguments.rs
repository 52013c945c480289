//! The arguments that several commands share.

use clap::Args;
use lagcheck_claims::CheckOptions;
use lagcheck_models::{Expr, Name, Real};
use std::path::PathBuf;

#[derive(Args)]
pub(crate) struct Limit {
    /// The limit on work, in units of about a second on one core; for `check`, on each claim and figure
    #[arg(long, value_name = "N", default_value_t = CheckOptions::WORK, value_parser = positive, allow_hyphen_values = true)]
    work: f64,
}

impl Limit {
    pub(crate) fn options(&self) -> CheckOptions {
        let mut options = CheckOptions::default();
        options.work = Some(self.work).filter(|work| *work != CheckOptions::WORK);
        options
    }
}

fn positive(text: &str) -> Result<f64, String> {
    Some(number(text)?)
        .filter(|value| *value > 0.0)
        .ok_or_else(|| "expected a positive number".to_owned())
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
    #[command(flatten)]
    pub(crate) limit: Limit,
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

/// What a command along a branch of equilibria takes.
#[derive(clap::Args)]
pub(crate) struct Scan {
    #[command(flatten)]
    pub(crate) model: ModelChoice,
    /// The parameter and its range
    #[arg(long, value_name = "NAME=FROM..TO", value_parser = span)]
    pub(crate) vary: Span,
    #[command(flatten)]
    pub(crate) guess: Guess,
    /// Print JSON
    #[arg(long)]
    pub(crate) json: bool,
}
