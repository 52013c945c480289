//! What GitHub Actions is told.

use crate::{output, paths};
use lagcheck_report::Run;
use std::io::Write;
use std::path::Path;

/// In GitHub Actions, annotates the lines that fail and adds to the job's summary.
pub(crate) fn tell(run: &mut Run) {
    if std::env::var_os("GITHUB_ACTIONS").is_none_or(|value| value != "true") {
        return;
    }
    // An annotation's path starts at the root of the checkout, wherever the step runs.
    let root = std::env::var_os("GITHUB_WORKSPACE").unwrap_or(".".into());
    let from_root = |file: &str| paths::relative(file, Path::new(&root));
    // The runner reads commands from standard error too, which keeps `--json` clean.
    output::message(&paths::with_names(
        run,
        from_root,
        lagcheck_report::github_annotations,
    ));
    if let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY") {
        let summary = std::fs::File::options()
            .append(true)
            .create(true)
            .open(path);
        // The blank line ends whatever an earlier command of the step left open.
        let text = format!("\n{}", lagcheck_report::github_summary(run));
        if let Err(error) = summary.and_then(|mut file| file.write_all(text.as_bytes())) {
            output::message(&format!("warning: cannot write the job summary: {error}"));
        }
    }
}
