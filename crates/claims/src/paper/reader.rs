//! Turns the text of a file into a paper.

use super::assumptions::Standing;
use super::claim::Claim;
use super::contents::{Paper, Source};
use crate::file::layout::Item;
use crate::file::{self, Text, layout, optional};
use crate::kinds::KINDS;
use crate::kinds::shared::Reader;
use crate::outcome::Remark;
use lagcheck_models::{InputError, Name, Real};
use sha2::{Digest, Sha256};
use std::collections::HashSet;
use std::sync::LazyLock;

static SCHEMA: LazyLock<serde_json::Value> = LazyLock::new(schema);

/// The JSON Schema of a paper file, for editors.
pub fn schema() -> serde_json::Value {
    file::schema_with(KINDS.iter().map(|kind| (kind.key, kind.schema())))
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
        let paper = file::read(text, &SCHEMA, &mut errors).and_then(|file| {
            let mut reader = Reader::new(&file, overrides, std::mem::take(&mut errors));
            let paper = reader.paper(text);
            errors = reader.errors;
            paper
        });
        errors.sort_by_key(|error| error.span.start);
        errors.dedup_by(|a, b| a.span == b.span);
        paper.filter(|_| errors.is_empty()).ok_or(errors)
    }
}

impl Reader<'_> {
    fn paper(&mut self, text: &str) -> Option<Paper> {
        let file = self.file;
        if let Some(format) = file.format.as_ref().filter(|format| format.text != "1") {
            return self.fail(
                format,
                format!(
                    "format {} is unknown: this version of lagcheck reads format 1",
                    format.text
                ),
            );
        }
        let definitions = self.definitions();
        let coverage = self.coverage();
        self.read_models()?;
        self.check_vocabulary(&definitions);
        self.check_unique(file.items.iter().filter_map(Item::id));
        self.check_unique(file.figures.iter().map(|figure| &figure.id));
        let (claims, remarks) = self.items(text);
        let figures = file
            .figures
            .iter()
            .filter_map(|figure| self.figure(figure, &claims))
            .collect();
        let examples = file
            .examples
            .0
            .iter()
            .filter_map(|(name, example)| self.example(name, example))
            .collect();
        self.check_overrides(&claims);
        Some(Paper {
            source: file.source.as_ref().map(source).unwrap_or_default(),
            hash: Sha256::digest(text)
                .iter()
                .map(|byte| format!("{byte:02x}"))
                .collect(),
            summary: optional(&file.summary),
            notation: self.notation(&definitions),
            models: std::mem::take(&mut self.models),
            examples,
            vocabulary: std::mem::take(&mut self.vocabulary),
            overrides: self
                .overrides
                .iter()
                .map(|(name, value)| (name.to_string(), value.to_string()))
                .collect(),
            definitions,
            claims,
            remarks,
            figures,
            coverage,
        })
    }

    /// The list under `claims`.
    fn items(&mut self, text: &str) -> (Vec<Claim>, Vec<Remark>) {
        let file = self.file;
        let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line = |id: &Text| 1 + line_ends.partition_point(|end| *end < id.span.start);
        let throughout = self.assume(Standing::default(), &file.assumptions);
        let (mut standing, mut claims, mut remarks) = (throughout.clone(), Vec::new(), Vec::new());
        for item in &file.items {
            match item {
                Item::Section(section) => standing = self.section(&throughout, section),
                Item::Remark(remark) => remarks.extend(self.remark(remark, line(&remark.id))),
                Item::Claim(claim) => claims.extend(self.claim(claim, &standing, line(&claim.id))),
            }
        }
        (claims, remarks)
    }

    fn check_unique<'t>(&mut self, ids: impl Iterator<Item = &'t Text>) {
        let mut seen = HashSet::new();
        for id in ids.filter(|id| !seen.insert(&id.text)) {
            self.fail::<()>(id, format!("duplicate id `{}`", id.text));
        }
    }

    fn check_overrides(&mut self, claims: &[Claim]) {
        let parameters = self
            .models
            .iter()
            .flat_map(|model| model.instance.model().parameters());
        let known: Vec<&Name> = parameters
            .chain(
                claims
                    .iter()
                    .filter_map(|claim| claim.property())
                    .flat_map(|property| property.given_names()),
            )
            .collect();
        for (name, _) in self
            .overrides
            .iter()
            .filter(|(name, _)| self.errors.is_empty() && !known.contains(&name))
            .collect::<Vec<_>>()
        {
            let error = InputError::unknown(
                0..0,
                "parameter",
                name.as_str(),
                known.iter().map(|name| name.as_str()),
            );
            self.errors.push(error);
        }
    }
}

fn source(source: &layout::Source) -> Source {
    Source {
        title: optional(&source.title),
        authors: source
            .authors
            .items()
            .iter()
            .map(|author| author.text.clone())
            .collect(),
        year: optional(&source.year),
        journal: optional(&source.journal),
        doi: optional(&source.doi),
        note: optional(&source.note),
    }
}
