//! What can go wrong with an expression or a model.

use std::ops::Range;

/// A byte range in the text that an expression came from.
pub type Span = Range<usize>;

/// A count with its noun, as in "no root", "1 root" and "2 roots". The greatest stands for infinitely many.
#[doc(hidden)]
pub fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        usize::MAX => format!("infinitely many {noun}s"),
        _ => format!("{count} {noun}s"),
    }
}

/// A fault in written input, with its place and, where one is known, a remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct InputError {
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl InputError {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
            help: None,
        }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    /// "unknown `what` `name`", with the closest of the known names as the remedy.
    pub fn unknown<'a>(
        span: Span,
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let distance =
            |other: &str| strsim::damerau_levenshtein(&name.to_lowercase(), &other.to_lowercase());
        let closest = known
            .iter()
            .filter(|_| name.len() < 100)
            .min_by_key(|other| distance(other));
        let help = match closest {
            Some(other) if distance(other) <= name.chars().count() / 3 => {
                Some(format!("did you mean `{other}`?"))
            }
            Some(_) if known.len() <= 30 => Some(format!("known here: {}", known.join(", "))),
            _ => None,
        };
        Self {
            help,
            ..Self::new(span, format!("unknown {what} `{name}`"))
        }
    }
}

/// Parameter values at which a model has no meaning.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ParameterError {
    #[error("the parameter `{name}` is not a finite real number")]
    NotFinite { name: String, span: Span },
    #[error(
        "the delay in `{term}` is {value}: a negative delay, or advanced argument, is not supported"
    )]
    NegativeDelay {
        term: String,
        value: f64,
        span: Span,
    },
    #[error("the delay in `{term}` is not a finite real number")]
    UndefinedDelay { term: String, span: Span },
    #[error("{what} must be {expected}, but is {value}")]
    OutOfRange {
        what: String,
        expected: &'static str,
        value: f64,
        span: Span,
    },
}

impl From<ParameterError> for InputError {
    fn from(error: ParameterError) -> Self {
        let (ParameterError::NotFinite { span, .. }
        | ParameterError::NegativeDelay { span, .. }
        | ParameterError::UndefinedDelay { span, .. }
        | ParameterError::OutOfRange { span, .. }) = &error;
        Self::new(span.clone(), error.to_string())
    }
}
