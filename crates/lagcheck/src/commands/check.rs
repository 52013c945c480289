//! `lagcheck check`.

use crate::arguments::{Limit, Overrides};
use crate::failure::Failure;
use crate::input::{Loaded, label, load, paper_files};
use crate::interrupt::Watch;
use crate::status::Status;
use crate::{github, output, paths};
use lagcheck_claims::{CheckOptions, Claim};
use lagcheck_models::InputError;
use lagcheck_report::{Checked, Reports, Run, Unread};
use rayon::prelude::*;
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
    /// Print only the summary, and the evidence for what fails the gate
    #[arg(long, conflicts_with = "json")]
    summary: bool,
    /// Write HTML, Markdown, figures, JSON and JUnit XML into this folder
    #[arg(long, value_name = "DIR")]
    report: Option<PathBuf>,
    /// Write the proofs of the proved statements into this file, as JSON
    #[arg(long, value_name = "FILE")]
    certificates: Option<PathBuf>,
    /// Write no report, and fail if the folder of --report is out of date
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

/// The papers that could be read, and the files that could not, each of which is reported.
fn read(arguments: &Arguments) -> (Vec<Loaded>, Vec<Unread>) {
    let (mut papers, mut unread, mut seen) = (Vec::new(), Vec::new(), Vec::new());
    for path in &arguments.paths {
        let found = match paper_files(path) {
            Ok(files) => files.into_iter().map(Ok).collect(),
            Err(failure) => vec![Err(failure)],
        };
        for file in found {
            let name = label(file.as_ref().unwrap_or(path));
            if seen.contains(&paths::from_here(&name)) {
                continue;
            }
            seen.push(paths::from_here(&name));
            match file.and_then(|file| load(&file, &arguments.overrides.set)) {
                Ok(loaded) => papers.push(loaded),
                Err(failure) => {
                    failure.report();
                    unread.push(Unread::new(name, papers.len(), failure.faults()));
                }
            }
        }
    }
    (papers, unread)
}

/// Reports each id of `--claim` that no paper has.
fn unknown_claims(arguments: &Arguments, papers: &[Loaded]) -> Vec<String> {
    let claims = papers.iter().flat_map(|loaded| &loaded.paper.claims);
    let ids: Vec<&str> = claims
        .map(|claim| claim.description().id.as_str())
        .collect();
    let unknown = arguments
        .claim
        .iter()
        .filter(|id| !papers.is_empty() && !ids.contains(&id.as_str()));
    let report = |id: &String| {
        let file = arguments
            .paths
            .iter()
            .map(|path| label(path))
            .collect::<Vec<_>>()
            .join(", ");
        let errors = vec![InputError::unknown(0..0, "claim", id, ids.iter().copied())];
        Failure::Faults {
            file,
            text: String::new(),
            errors,
        }
        .report();
        format!("There is no claim `{id}`.")
    };
    unknown.map(report).collect()
}

/// Checks the chosen claims, and reports the faults of a file that show only then.
fn check(arguments: &Arguments, papers: Vec<Loaded>, options: &CheckOptions) -> Vec<Checked> {
    let bar = output::progress(
        "checking",
        Some(
            papers
                .iter()
                .map(|loaded| arguments.selected(loaded).len())
                .sum(),
        ),
    );
    let of_paper = |loaded: &Loaded| {
        loaded
            .paper
            .check_some(&arguments.selected(loaded), options, |_| bar.inc(1))
    };
    let outcomes: Vec<_> = papers.par_iter().map(of_paper).collect();
    drop(bar);
    let mut checked = Vec::new();
    for (Loaded { file, text, paper }, outcomes) in papers.into_iter().zip(outcomes) {
        let errors: Vec<_> = outcomes
            .iter()
            .filter_map(|outcome| outcome.input_error.clone())
            .collect();
        if !errors.is_empty() {
            Failure::Faults {
                file: file.clone(),
                text,
                errors,
            }
            .report();
        }
        checked.push(Checked::new(file, paper, outcomes));
    }
    checked
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let (mut papers, unread) = read(arguments);
    let problems = unknown_claims(arguments, &papers);
    papers.retain(|loaded| arguments.claim.is_empty() || !arguments.selected(loaded).is_empty());

    let (mut options, watch) = (arguments.limit.options(), Watch::start());
    options.interrupt = Some(watch.flag());
    (options.seed, options.samples) = (
        arguments.seed,
        arguments.samples.map(|samples| samples as usize),
    );
    let mut run = Run::new(check(arguments, papers, &options), &options);
    (run.unread, run.problems) = (unread, problems);
    let has_faults = run
        .papers
        .iter()
        .flat_map(|paper| &paper.outcomes)
        .any(|outcome| outcome.input_error.is_some());
    let mut status = match (
        watch.is_raised(),
        has_faults || !run.unread.is_empty() || !run.problems.is_empty(),
    ) {
        (true, _) => Status::Interrupted,
        (_, true) => Status::BadInput,
        _ if run.has_passed() => Status::Passed,
        _ => Status::Failed,
    };
    drop(watch);
    let (columns, has_results) = (output::columns(), !run.papers.is_empty());
    if has_results && !arguments.json {
        output::text(&lagcheck_report::terminal_claims(
            &run,
            columns,
            !arguments.summary,
        ))?;
    }

    let mut written = None;
    if status == Status::Interrupted {
        output::message(
            "Interrupted. The claims that had not finished are undecided, and no report was written.",
        );
        run.problems.push("The run was interrupted.".to_owned());
        // A job may publish whatever is there; someone who presses Ctrl-C wants it left alone.
        let is_job = std::env::var_os("CI").is_some_and(|value| value == "true");
        if let Some(folder) = arguments
            .report
            .as_ref()
            .filter(|_| is_job && !arguments.verify)
            && let Err(error) = paths::with_names(&mut run, paths::from_here, |run| {
                Reports::mark_unfinished(run, folder)
            })
        {
            Failure::Write(error).report();
        }
    } else if let Some(folder) = &arguments.report {
        match report(&mut run, folder, arguments) {
            Ok(()) => written = Some(label(&folder.join("index.html"))),
            Err((failed, problem)) => {
                status = status.max(failed);
                run.problems.push(problem);
            }
        }
    }
    if let Some(file) = arguments
        .certificates
        .as_ref()
        .filter(|_| status != Status::Interrupted)
        && let Err(error) =
            lagcheck_report::write_atomically(file, lagcheck_report::certificates(&run).as_bytes())
    {
        status = status.max(Failure::Write(error).report());
    }
    let location = written.map(|page| {
        format!(
            "Reports {}: open {page}",
            if arguments.verify {
                "are up to date"
            } else {
                "written"
            }
        )
    });
    if has_results && !arguments.json {
        output::data(
            &(lagcheck_report::terminal_summary(&run, columns, arguments.summary)
                + location.as_deref().unwrap_or_default()),
        )?;
    } else {
        has_results
            .then(|| output::data(&lagcheck_report::json(&run)))
            .transpose()?;
        location.iter().for_each(|line| output::message(line));
    }
    github::tell(&mut run);
    Ok(status)
}

/// Writes or verifies the report. What goes wrong is told at once, and given back as a sentence.
fn report(run: &mut Run, folder: &Path, arguments: &Arguments) -> Result<(), (Status, String)> {
    let bar = output::progress(
        "drawing",
        Some(
            run.papers
                .iter()
                .map(|checked| checked.paper.figures.len())
                .sum(),
        ),
    );
    let reports = paths::with_names(run, paths::from_here, |run| {
        Reports::render(run, || bar.inc(1))
    });
    drop(bar);
    if !arguments.verify {
        let fail = |error| Failure::Write(error).report();
        return reports
            .write(folder)
            .map_err(|error| (fail(error), "The reports could not be written.".to_owned()));
    }
    let stale = reports.stale(folder);
    if stale.is_empty() {
        return Ok(());
    }
    stale
        .iter()
        .for_each(|path| output::message(&format!("stale: {}", label(path))));
    let problem = format!(
        "The reports are out of date. To mend them, run {}.",
        arguments.remedy
    );
    output::message(&problem);
    Err((Status::Failed, problem))
}
