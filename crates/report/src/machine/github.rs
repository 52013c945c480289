//! Annotations and the job summary of GitHub Actions.

use crate::document::job_summary;
use crate::explanation::explanation;
use crate::markdown;
use crate::run::Run;
use crate::text::plain;

/// GitHub shows so many errors of one step, and drops the rest without a word.
const MAX_ANNOTATIONS: usize = 10;

fn annotation(file: Option<&str>, line: Option<usize>, title: &str, message: &str) -> String {
    let data = |text: &str| plain(text).replace('%', "%25");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let file = file.map_or(String::new(), |file| format!("file={},", property(file)));
    let line = line.map_or(String::new(), |line| format!("line={line},"));
    format!(
        "::error {file}{line}title={}::{}\n",
        property(title),
        data(message)
    )
}

/// A workflow command for each claim that fails the gate, and for whatever else fails the run.
pub fn github_annotations(run: &Run) -> String {
    let mut all: Vec<String> = run
        .problems
        .iter()
        .map(|problem| annotation(None, None, "lagcheck", problem))
        .collect();
    for unread in &run.unread {
        let line = unread.faults.iter().find_map(|(line, _)| *line);
        all.push(annotation(
            Some(&unread.file),
            line,
            "The file could not be read",
            &unread.messages().join("; "),
        ));
    }
    for checked in &run.papers {
        for outcome in checked.failing() {
            let id = &outcome.claim.id;
            // The log shows only the message.
            let message = format!("{id}: {}", explanation(outcome).join(" "));
            all.push(annotation(
                Some(&checked.file),
                Some(outcome.claim.line),
                id,
                &message,
            ));
        }
    }
    if all.len() > MAX_ANNOTATIONS {
        let dropped = all.split_off(MAX_ANNOTATIONS - 1).len();
        let message =
            format!("{dropped} more failures are not annotated. The job summary lists them all.");
        all.push(annotation(None, None, "lagcheck", &message));
    }
    all.concat()
}

/// The result, the counts of each paper, and what fails the gate.
pub fn github_summary(run: &Run) -> String {
    markdown::render(&job_summary(run))
}
