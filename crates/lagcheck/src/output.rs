//! Data goes to standard output; messages and progress go to standard error.

use crate::failure::Failure;
pub(crate) use crate::failure::message;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use lagcheck_analysis::{Complex64, significant};
use serde_json::{Value, json};
use std::io::Write;
use std::path::Path;
use std::time::Duration;

/// No terminal is taken to be narrower.
const FEWEST_COLUMNS: usize = 40;

/// The width that `COLUMNS` gives, or else the terminal's.
pub(crate) fn columns() -> usize {
    let asked = std::env::var("COLUMNS")
        .ok()
        .and_then(|text| text.parse().ok());
    let measured = || {
        Some(usize::from(
            terminal_size::terminal_size_of(std::io::stdout())?.0.0,
        ))
    };
    asked
        .or_else(measured)
        .unwrap_or(lagcheck_report::USUAL_COLUMNS)
        .max(FEWEST_COLUMNS)
}

/// Prints data, and ends its last line.
pub(crate) fn data(lines: &str) -> Result<(), Failure> {
    text(&format!("{}\n", lines.trim_end_matches('\n')))
}

/// Prints text as it is. A reader that has closed the pipe has seen all it wants, so that is no failure.
pub(crate) fn text(text: &str) -> Result<(), Failure> {
    let mut out = anstream::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Prints a result as JSON, or as lines of text.
pub(crate) fn result(as_json: bool, value: &Value, lines: &[String]) -> Result<(), Failure> {
    data(&if as_json {
        format!("{value:#}")
    } else {
        lines.join("\n")
    })
}

/// Writes a file, if one was asked for.
pub(crate) fn file(
    path: Option<&Path>,
    contents: impl FnOnce() -> Result<String, Failure>,
) -> Result<(), Failure> {
    path.map_or(Ok(()), |path| {
        Ok(lagcheck_report::write_atomically(
            path,
            contents()?.as_bytes(),
        )?)
    })
}

/// A bar, or a spinner if the amount of work is unknown. It shows only on a terminal.
pub(crate) fn progress(label: &'static str, length: Option<usize>) -> ProgressBar {
    let (bar, template) = match length {
        Some(length) => (
            ProgressBar::new(length as u64),
            "{msg} {wide_bar} {pos}/{len} {elapsed}",
        ),
        None => (ProgressBar::new_spinner(), "{msg} {spinner} {elapsed}"),
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = bar
        .with_style(style)
        .with_message(label)
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

/// Shows a spinner while `work` runs.
pub(crate) fn working<T>(label: &'static str, work: impl FnOnce() -> T) -> T {
    let _spinner = progress(label, None);
    work()
}

pub(crate) fn complex_json(value: &Complex64) -> Value {
    json!({"re": value.re, "im": value.im})
}

pub(crate) fn complex_text(value: &Complex64, digits: usize) -> String {
    match value.im {
        0.0 => significant(value.re, digits),
        im => format!(
            "{} {} {}i",
            significant(value.re, digits),
            if im > 0.0 { '+' } else { '-' },
            significant(im.abs(), digits)
        ),
    }
}

pub(crate) fn stability_word(is_stable: Option<bool>) -> &'static str {
    is_stable.map_or(
        "undecided",
        |is_stable| if is_stable { "stable" } else { "unstable" },
    )
}

/// A count of roots, of which a neutral equation may have infinitely many.
pub(crate) fn count_json(count: usize) -> Value {
    if count == usize::MAX {
        "infinite".into()
    } else {
        count.into()
    }
}
