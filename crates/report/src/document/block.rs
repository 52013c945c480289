//! The parts of a document.

use crate::figures::Drawn;
use crate::math::Row;
use crate::prose::Prose;
use lagcheck_claims::Verdict;

pub(crate) enum Block<'a> {
    Heading {
        level: usize,
        anchor: Option<String>,
        text: Prose,
    },
    Paragraph(Prose),
    /// Small print.
    Aside(Prose),
    /// What must not be overlooked.
    Alarm(Prose),
    List(Vec<Prose>),
    Contents(Vec<Prose>),
    /// The first row holds the headings, and the first column the labels.
    Table(Vec<Vec<Prose>>),
    Values(Values),
    /// Formulas, each on a line of its own.
    Lines(Vec<Line>),
    /// What is wrong and what is right, each under a heading.
    Beside([(&'static str, Vec<Line>); 2]),
    Command(String),
    /// Blocks that show when their label is clicked.
    Fold(&'static str, Vec<Block<'a>>),
    /// Blocks that belong together, with a class for the style sheet.
    Card(&'static str, Vec<Block<'a>>),
    Claims(Vec<Entry<'a>>),
    Figure {
        anchor: String,
        drawn: &'a Drawn,
        caption: Prose,
    },
}

#[derive(Clone, PartialEq)]
pub(crate) struct Line {
    /// A word or two such as "then", or nothing.
    pub(crate) label: &'static str,
    pub(crate) formula: Row,
}

/// Each quantity of a claim, with the value that is claimed and the computed one.
pub(crate) struct Values {
    /// "Printed", "Claimed" or "Expected".
    pub(crate) source: &'static str,
    pub(crate) rows: Vec<[Prose; 3]>,
}

/// One claim in a list of claims.
pub(crate) struct Entry<'a> {
    pub(crate) anchor: String,
    pub(crate) place: Prose,
    pub(crate) says: Prose,
    pub(crate) values: Values,
    pub(crate) verdict: Verdict,
    /// What qualifies the verdict.
    pub(crate) standing: Prose,
    /// The conditions that were checked, and how.
    pub(crate) details: Vec<Block<'a>>,
}

impl Block<'_> {
    pub(super) fn heading(level: usize, text: impl Into<Prose>) -> Self {
        Self::Heading {
            level,
            anchor: None,
            text: text.into(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        match self {
            Self::Paragraph(text) | Self::Aside(text) | Self::Alarm(text) => text.is_empty(),
            Self::List(items) | Self::Contents(items) => items.is_empty(),
            Self::Table(rows) => rows.len() < 2,
            Self::Values(values) => values.rows.is_empty(),
            Self::Lines(lines) => lines.is_empty(),
            Self::Fold(_, blocks) | Self::Card(_, blocks) => blocks.iter().all(Self::is_empty),
            Self::Claims(entries) => entries.is_empty(),
            Self::Heading { .. } | Self::Beside(_) | Self::Command(_) | Self::Figure { .. } => {
                false
            }
        }
    }
}
