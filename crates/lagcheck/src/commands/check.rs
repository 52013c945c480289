//! `lagcheck check`.

use crate::arguments::{Limit, Overrides};
use crate::failure::Failure;
use crate::input::{Loaded, label, load, paper_files};
use crate::interrupt::Watch;
use crate::output;
use crate::status::Status;
use lagcheck_claims::Claim;
use lagcheck_models::InputError;
use lagcheck_report::{Checked, Reports, Run};
use rayon::prelude::*;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lagcheck check paper.yaml
  lagcheck check papers --report reports
  lagcheck check paper.yaml --claim theorem-1 --samples 5000 --seed 7")]
pub(crate) struct Arguments {
    /// Paper files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Check only the claim with this id (repeatable)
    #[arg(long, value_name = "ID")]
    claim: Vec<String>,
    #[command(flatten)]
    overrides: Overrides,
    /// At least this many samples must meet the hypotheses of each statement
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=10_000_000))]
    samples: Option<u32>,
    /// The seed of the samples
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    limit: Limit,
    /// Print JSON in place of the table
    #[arg(long)]
    json: bool,
    /// Write HTML, Markdown, figures, JSON and JUnit XML into this folder
    #[arg(long, value_name = "DIR")]
    report: Option<PathBuf>,
    /// Write nothing, and fail if the folder of --report is out of date
    #[arg(long, requires = "report")]
    verify: bool,
    /// The command that --verify names as the remedy
    #[arg(long, hide = true, default_value = "the same command without --verify")]
    remedy: String,
}

impl Arguments {
    fn selected<'a>(&self, loaded: &'a Loaded) -> Vec<&'a Claim> {
        loaded
            .paper
            .claims
            .iter()
            .filter(|claim| self.claim.is_empty() || self.claim.contains(&claim.description().id))
            .collect()
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let mut status = Status::Passed;
    let mut note = |failure: Failure| status = status.max(failure.report());
    let mut files: Vec<PathBuf> = Vec::new();
    for file in arguments
        .paths
        .iter()
        .flat_map(|path| paper_files(path).map_err(&mut note).unwrap_or_default())
    {
        files.extend(Some(file).filter(|file| !files.contains(file)));
    }
    let mut papers: Vec<Loaded> = files
        .iter()
        .filter_map(|file| load(file, &arguments.overrides.set).map_err(&mut note).ok())
        .collect();
    let ids: Vec<&str> = papers
        .iter()
        .flat_map(|loaded| &loaded.paper.claims)
        .map(|claim| claim.description().id.as_str())
        .collect();
    for id in arguments
        .claim
        .iter()
        .filter(|id| !papers.is_empty() && !ids.contains(&id.as_str()))
    {
        let file = arguments
            .paths
            .iter()
            .map(|path| label(path))
            .collect::<Vec<_>>()
            .join(", ");
        note(Failure::Faults {
            file,
            text: String::new(),
            errors: vec![InputError::unknown(0..0, "claim", id, ids.iter().copied())],
        });
    }
    papers.retain(|loaded| arguments.claim.is_empty() || !arguments.selected(loaded).is_empty());
    if papers.is_empty() {
        return Ok(status);
    }

    let (mut options, watch) = (arguments.limit.options(), Watch::start());
    options.interrupt = Some(watch.flag());
    (options.seed, options.samples) = (
        arguments.seed,
        arguments.samples.map(|samples| samples as usize),
    );
    let bar = output::progress(
        "checking",
        Some(
            papers
                .iter()
                .map(|loaded| arguments.selected(loaded).len())
                .sum(),
        ),
    );
    let outcomes: Vec<_> = papers
        .par_iter()
        .map(|loaded| {
            loaded
                .paper
                .check_some(&arguments.selected(loaded), &options, |_| bar.inc(1))
        })
        .collect();
    drop(bar);
    let mut checked = Vec::new();
    for (Loaded { file, text, paper }, outcomes) in papers.into_iter().zip(outcomes) {
        let errors = outcomes
            .iter()
            .filter_map(|outcome| outcome.input_error.clone())
            .collect::<Vec<_>>();
        if !errors.is_empty() {
            note(Failure::Faults {
                file: file.clone(),
                text,
                errors,
            });
        }
        checked.push(Checked::new(file, paper, outcomes));
    }
    let run = Run::new(checked, &options);
    if run
        .papers
        .iter()
        .flat_map(|paper| &paper.outcomes)
        .any(|outcome| outcome.failure.is_some())
    {
        status = status.max(Status::Failed);
    }
    output::data(&if arguments.json {
        lagcheck_report::json(&run)
    } else {
        lagcheck_report::terminal(&run)
    })?;
    if watch.is_raised() {
        output::message(
            "Interrupted. The claims that had not finished are undecided, and no report was written.",
        );
        return Ok(Status::Interrupted);
    }
    drop(watch);
    tell_github(&run);
    arguments.report.as_ref().map_or(Ok(status), |folder| {
        Ok(status.max(report(&run, folder, arguments)?))
    })
}

fn report(run: &Run, folder: &Path, arguments: &Arguments) -> Result<Status, Failure> {
    let bar = output::progress(
        "drawing",
        Some(
            run.papers
                .iter()
                .map(|checked| checked.paper.figures.len())
                .sum(),
        ),
    );
    let reports = Reports::render(run, || bar.inc(1));
    drop(bar);
    if !arguments.verify {
        reports.write(folder)?;
        output::message(&format!(
            "Reports written: open {}",
            label(&folder.join("index.html"))
        ));
        return Ok(Status::Passed);
    }
    let stale = reports.stale(folder);
    if stale.is_empty() {
        return Ok(Status::Passed);
    }
    stale
        .iter()
        .for_each(|path| output::message(&format!("stale: {}", label(path))));
    output::message(&format!(
        "The reports are out of date. To mend them, run {}.",
        arguments.remedy
    ));
    Ok(Status::Failed)
}

/// In GitHub Actions, annotates the claims' lines and adds to the job's summary.
fn tell_github(run: &Run) {
    if std::env::var_os("GITHUB_ACTIONS").is_none_or(|value| value != "true") {
        return;
    }
    // The runner reads commands from standard error too, which keeps `--json` clean.
    output::message(&lagcheck_report::github_annotations(run));
    if let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY") {
        let summary = std::fs::File::options()
            .append(true)
            .create(true)
            .open(path);
        if let Err(error) = summary
            .and_then(|mut file| file.write_all(lagcheck_report::github_summary(run).as_bytes()))
        {
            output::message(&format!("warning: cannot write the job summary: {error}"));
        }
    }
}
