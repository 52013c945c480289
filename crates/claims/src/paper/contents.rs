//! What a paper holds.

use super::claim::Claim;
use super::coverage::CoverageItem;
use super::figure::Figure;
use super::notation::Notation;
use crate::kinds::shared::NamedModel;
use crate::language::Vocabulary;
use crate::outcome::Remark;
use lagcheck_models::{Definition, Instance};

/// The publication that a file transcribes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Source {
    pub title: Option<String>,
    pub authors: Vec<String>,
    pub year: Option<String>,
    pub journal: Option<String>,
    pub doi: Option<String>,
    pub note: Option<String>,
}

/// A named set of parameter values.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    pub name: String,
    /// Names and values as written.
    pub settings: Vec<(String, String)>,
    pub is_reconstruction: bool,
    pub note: Option<String>,
    /// Each of the paper's models at these values.
    pub instances: Vec<Instance>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Paper {
    pub source: Source,
    /// The SHA-256 of the decoded text in hexadecimal, so it does not depend on how the file was saved.
    pub hash: String,
    /// The main model first.
    pub models: Vec<NamedModel>,
    /// The formulas and hypotheses, in the order written.
    pub definitions: Vec<Definition>,
    pub examples: Vec<Example>,
    pub claims: Vec<Claim>,
    pub remarks: Vec<Remark>,
    pub figures: Vec<Figure>,
    pub coverage: Vec<CoverageItem>,
    /// The main findings in a few sentences.
    pub summary: Option<String>,
    #[doc(hidden)]
    pub notation: Notation,
    pub(super) vocabulary: Vocabulary,
    /// The names that were given other values, as `--set` takes them.
    #[doc(hidden)]
    pub overrides: Vec<(String, String)>,
}

impl Paper {
    /// The main model.
    pub fn model(&self) -> &Instance {
        &self.models[0].instance
    }
}
