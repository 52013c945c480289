//! A paper: its file read, checked for faults and compiled.

mod claim;
mod coverage;
mod figures;
mod models;
mod quantities;
mod reader;
mod statements;
mod vocabulary;

pub use claim::Claim;
pub(crate) use claim::Kind;
pub use coverage::CoverageItem;
pub(crate) use quantities::{Expectation, Key, Quantities, Subject};
pub(crate) use statements::{Grid, Iteration, Switches};

use crate::language::Vocabulary;
use crate::{Figure, file};
use lagcheck_models::{Definition, InputError, Instance, Name, Real};
use reader::Reader;
use sha2::{Digest, Sha256};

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

/// A model of a paper, at its written parameter values.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedModel {
    /// `main` for the first, and otherwise its key under `models`.
    pub name: String,
    pub title: Option<String>,
    pub instance: Instance,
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
    pub figures: Vec<Figure>,
    pub coverage: Vec<CoverageItem>,
    pub(crate) vocabulary: Vocabulary,
}

impl Paper {
    /// Reads a paper from [decoded](crate::decode) text. All independent faults come together, in
    /// the order of the file, with spans in bytes of `text`.
    pub fn parse(text: &str) -> Result<Self, Vec<InputError>> {
        Self::parse_with(text, &[])
    }

    /// Like [`Self::parse`], with some names given other values. A value replaces the one under
    /// `parameters`, and statements do not sample that name; an example's or claim's `set` still wins.
    pub fn parse_with(text: &str, overrides: &[(Name, Real)]) -> Result<Self, Vec<InputError>> {
        let mut errors = Vec::new();
        let paper = file::read(text, &mut errors).and_then(|file| {
            let mut reader = Reader::new(text, &file, overrides, std::mem::take(&mut errors));
            let paper = reader.paper();
            errors = reader.errors;
            paper
        });
        errors.sort_by_key(|error| error.span.start);
        errors.dedup_by(|a, b| a.span == b.span);
        paper.filter(|_| errors.is_empty()).ok_or(errors)
    }

    /// The main model.
    pub fn model(&self) -> &Instance {
        &self.models[0].instance
    }
}

fn hash(text: &str) -> String {
    Sha256::digest(text)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}
