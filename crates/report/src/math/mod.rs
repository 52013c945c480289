//! Typesets expressions under a paper's own symbols, for HTML, Markdown, figures and terminals.

mod abbreviations;
mod atom;
mod difference;
mod expression;
mod latex;
mod mathml;
mod names;
mod phrases;
mod runs;

pub(crate) use atom::{Atom, Row, number, width};
pub(crate) use difference::{likeness, mark_differences};
pub(crate) use expression::Typesetter;
pub(crate) use latex::latex;
pub(crate) use mathml::html;
pub(crate) use runs::{Level, TextRun, runs, unicode};
