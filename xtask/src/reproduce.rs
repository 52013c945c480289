//! `cargo xtask reproduce`: `lagcheck check` on the project's own papers and reports.

use lagcheck::Status;
use std::path::Path;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// One paper, by its name in papers/ or its path; this lists each of its claims
    paper: Option<String>,
    /// Check only the claim with this id (repeatable)
    #[arg(long, value_name = "ID")]
    claim: Vec<String>,
    /// Write nothing, and fail if the gate fails or a report is stale
    #[arg(long)]
    check: bool,
    /// At least this many samples must meet the hypotheses of each statement
    #[arg(long, value_name = "N")]
    samples: Option<u32>,
    /// The seed of the samples
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The limit on each claim's work, in units of about a second on one core
    #[arg(long, value_name = "N")]
    work: Option<f64>,
}

pub(crate) fn run(arguments: &Arguments) -> Status {
    let path = arguments
        .paper
        .as_ref()
        .map_or("papers".to_owned(), |paper| {
            let candidates = [
                paper.clone(),
                format!("papers/{paper}"),
                format!("papers/{paper}.yml"),
            ];
            candidates
                .into_iter()
                .find(|path| Path::new(path).is_file())
                .unwrap_or_else(|| format!("papers/{paper}.yaml"))
        });
    let mut options: Vec<String> = arguments
        .claim
        .iter()
        .map(|id| format!("--claim={id}"))
        .collect();
    options.extend(
        arguments
            .samples
            .map(|samples| format!("--samples={samples}")),
    );
    options.extend(arguments.seed.map(|seed| format!("--seed={seed}")));
    options.extend(arguments.work.map(|work| format!("--work={work}")));
    if arguments.paper.is_some() || !options.is_empty() {
        eprintln!("note: reports/ holds the whole default run, so this one leaves it alone");
    } else {
        let verify = ["--verify", "--remedy=`cargo xtask reproduce`"]
            .into_iter()
            .filter(|_| arguments.check);
        options.extend(
            ["--summary", "--report=reports"]
                .into_iter()
                .chain(verify)
                .map(str::to_owned),
        );
    }
    lagcheck::run(
        ["lagcheck".to_owned(), "check".to_owned(), path]
            .into_iter()
            .chain(options),
    )
}
