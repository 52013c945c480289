//! Why a command stopped, and how that is told.

use crate::status::Status;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lagcheck_analysis::AnalysisError;
use lagcheck_models::{InputError, counted};
use std::io::Write;

/// Beyond this many faults in one file, the rest are only counted.
const MAX_SHOWN: usize = 30;
/// A message may quote input of any length.
const MAX_LETTERS: usize = 400;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("{file} has {}", counted(errors.len(), "fault"))]
    Faults {
        file: String,
        text: String,
        errors: Vec<InputError>,
    },
    #[error("{file}: {cause}")]
    Analysis { file: String, cause: AnalysisError },
    #[error(transparent)]
    Write(#[from] lagcheck_report::WriteError),
    #[error("cannot write to standard output: {0}")]
    Output(#[from] std::io::Error),
}

/// Writes a line to standard error.
pub(crate) fn message(text: &str) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(anstream::stderr(), "{text}");
}

impl Failure {
    /// Each fault in words, with its line if it has one.
    pub(crate) fn faults(&self) -> Vec<(Option<usize>, String)> {
        let Self::Faults { text, errors, .. } = self else {
            return vec![(None, self.to_string())];
        };
        let fault = |error: &InputError| {
            let before =
                &text[..text.floor_char_boundary(error.span.start.min(text.trim_end().len()))];
            let help = error
                .help
                .as_ref()
                .map_or(String::new(), |help| format!(" ({help})"));
            let message = error
                .message
                .chars()
                .chain(help.chars())
                .take(MAX_LETTERS)
                .collect();
            (
                (error.span != (0..0)).then(|| 1 + before.matches('\n').count()),
                message,
            )
        };
        errors.iter().take(MAX_SHOWN).map(fault).collect()
    }

    /// Explains the failure on standard error.
    pub(crate) fn report(&self) -> Status {
        let groups: Vec<Group> = match self {
            Self::Output(error) if error.kind() == std::io::ErrorKind::BrokenPipe => {
                return Status::Passed;
            }
            Self::Faults { file, text, errors } => {
                let rest = (errors.len() > MAX_SHOWN)
                    .then(|| Group::with_title(Level::ERROR.primary_title(self.to_string())));
                errors
                    .iter()
                    .take(MAX_SHOWN)
                    .map(|error| annotate(file, text, error))
                    .chain(rest)
                    .collect()
            }
            _ => vec![Group::with_title(
                Level::ERROR.primary_title(self.to_string()),
            )],
        };
        groups
            .into_iter()
            .for_each(|group| message(&Renderer::styled().render(&[group])));
        match self {
            Self::Analysis { cause, .. } if !cause.is_bad_input() => Status::Failed,
            _ => Status::BadInput,
        }
    }
}

/// The fault with the line that it stands on. One without a place names just the file.
fn annotate<'a>(file: &'a str, text: &'a str, error: &'a InputError) -> Group<'a> {
    let message: String = error.message.chars().take(MAX_LETTERS).collect();
    let group = if error.span == (0..0) {
        Group::with_title(Level::ERROR.primary_title(format!("{file}: {message}")))
    } else {
        let at = text.floor_char_boundary(error.span.start.min(text.trim_end().len()));
        let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
        let line = text[start..].lines().next().unwrap_or_default();
        let end = line.floor_char_boundary(error.span.end.max(at) - start);
        let marked = AnnotationKind::Primary.span(at - start..end.max(at - start));
        let snippet = Snippet::source(line)
            .path(file)
            .line_start(text[..start].matches('\n').count() + 1)
            .annotation(marked);
        Level::ERROR.primary_title(message).element(snippet)
    };
    group.elements(error.help.iter().map(|help| {
        Level::HELP.message(
            help.chars()
                .filter(|letter| !letter.is_control())
                .take(MAX_LETTERS)
                .collect::<String>(),
        )
    }))
}
