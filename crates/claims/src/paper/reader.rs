//! Turns the layout of a file into a paper. A step that fails records why and gives `None`, and its
//! neighbours still run, so that independent errors come together.

use super::{NamedModel, Paper, Source};
use crate::file::layout::{self, Entries, Text};
use crate::language::Vocabulary;
use crate::{Formula, Near};
use lagcheck_analysis::Variation;
use lagcheck_models::{Binding, Expr, ExprKind, InputError, Instance, Name, Real};
use std::collections::HashSet;

pub(super) struct Reader<'a> {
    pub(super) text: &'a str,
    pub(super) line_starts: Vec<usize>,
    pub(super) file: &'a layout::File,
    pub(super) overrides: &'a [(Name, Real)],
    pub(super) errors: Vec<InputError>,
    pub(super) vocabulary: Vocabulary,
    pub(super) models: Vec<NamedModel>,
    /// Whether a faulty model is represented by its names alone, so that nothing can be evaluated.
    pub(super) is_degraded: bool,
}

pub(super) fn optional(text: &Option<Text>) -> Option<String> {
    text.as_ref().map(|text| text.text.clone())
}

pub(super) fn written(entries: &Entries) -> Vec<(String, String)> {
    entries
        .0
        .iter()
        .map(|(name, value)| (name.text.clone(), value.text.clone()))
        .collect()
}

/// Like collecting into an `Option`, but without stopping at the first `None`.
pub(super) fn all<T>(items: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    items.collect::<Vec<_>>().into_iter().collect()
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        text: &'a str,
        file: &'a layout::File,
        overrides: &'a [(Name, Real)],
        errors: Vec<InputError>,
    ) -> Self {
        let line_starts = [0]
            .into_iter()
            .chain(text.match_indices('\n').map(|(at, _)| at + 1))
            .collect();
        Self {
            text,
            line_starts,
            file,
            overrides,
            errors,
            vocabulary: Vocabulary::default(),
            models: Vec::new(),
            is_degraded: false,
        }
    }

    pub(super) fn paper(&mut self) -> Option<Paper> {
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
        let sound = self.errors.len();
        self.check_vocabulary(&definitions);
        self.check_unique(file.claims.iter().map(|claim| &claim.id));
        self.check_unique(file.figures.iter().map(|figure| &figure.id));
        let claims: Vec<_> = file
            .claims
            .iter()
            .filter_map(|claim| self.claim(claim))
            .collect();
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
        if self.is_degraded {
            // The stand-in for a faulty model has no delays.
            let later = self.errors.split_off(sound);
            self.errors.extend(
                later
                    .into_iter()
                    .filter(|error| !error.message.contains("delay")),
            );
        }
        Some(Paper {
            source: file.source.as_ref().map(source).unwrap_or_default(),
            hash: super::hash(self.text),
            models: std::mem::take(&mut self.models),
            examples,
            vocabulary: std::mem::take(&mut self.vocabulary),
            definitions,
            claims,
            figures,
            coverage,
        })
    }

    pub(super) fn fail<T>(&mut self, place: &Text, message: impl Into<String>) -> Option<T> {
        self.keep(Err(InputError::new(place.span.clone(), message)))
    }

    pub(super) fn keep<T>(&mut self, result: Result<T, InputError>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    pub(super) fn keep_all<T>(&mut self, result: Result<T, Vec<InputError>>) -> Option<T> {
        result.map_err(|errors| self.errors.extend(errors)).ok()
    }

    pub(super) fn expr(&mut self, text: &Text) -> Option<Expr> {
        self.keep(Expr::parse_at(&text.text, &text.span))
    }

    pub(super) fn exprs(&mut self, texts: &[Text]) -> Option<Vec<Expr>> {
        all(texts.iter().map(|text| self.expr(text)))
    }

    /// An expression that does not parse becomes 1, so that its name stays declared.
    pub(super) fn expr_or_one(&mut self, text: &Text) -> Expr {
        self.expr(text)
            .unwrap_or_else(|| Expr::new(ExprKind::Number(1.into()), text.span.clone()))
    }

    pub(super) fn bindings(&mut self, entries: &Entries) -> Vec<Binding> {
        entries
            .0
            .iter()
            .map(|(name, value)| {
                Binding::new(
                    Name::new(&name.text),
                    name.span.clone(),
                    self.expr_or_one(value),
                )
            })
            .collect()
    }

    pub(super) fn formula(&mut self, instance: &Instance, text: &Text) -> Option<(Expr, Formula)> {
        let expr = self.expr(text)?;
        let formula = self.keep_all(Formula::compile(&self.vocabulary, instance, &expr))?;
        Some((expr, formula))
    }

    /// The value of an expression at the instance's parameters.
    pub(super) fn value(&mut self, instance: &Instance, text: &Text) -> Option<Real> {
        let value = self.formula(instance, text)?.1.evaluate(instance);
        match value.to_f64().is_finite() {
            true => Some(value),
            false if self.is_degraded => None,
            false => self.fail(text, "this is not a finite real number"),
        }
    }

    /// The position of a name in a list.
    pub(super) fn find(&mut self, what: &str, name: &Text, names: &[Name]) -> Option<usize> {
        let (wanted, known) = (Name::new(&name.text), names.iter().map(Name::as_str));
        let found = names.iter().position(|other| *other == wanted);
        self.keep(
            found.ok_or_else(|| InputError::unknown(name.span.clone(), what, &name.text, known)),
        )
    }

    pub(super) fn near(&mut self, instance: &Instance, near: &Entries) -> Option<Near> {
        all(near.0.iter().map(|(name, value)| {
            self.find("state", name, instance.model().states())
                .zip(self.value(instance, value).map(|value| value.to_f64()))
        }))
    }

    pub(super) fn range(&mut self, instance: &Instance, ends: &[Text; 2]) -> Option<[f64; 2]> {
        let [from, to] = ends
            .each_ref()
            .map(|end| self.value(instance, end).map(|value| value.to_f64()));
        match (from?, to?) {
            (from, to) if from < to && (to - from).is_finite() => Some([from, to]),
            _ if self.is_degraded => None,
            _ => self.fail(&ends[1], "a range must end above its start"),
        }
    }

    pub(super) fn variation(
        &mut self,
        instance: &Instance,
        axis: &layout::Axis,
    ) -> Option<Variation> {
        let (parameter, [from, to]) = self
            .find("parameter", &axis.vary, instance.model().parameters())
            .zip(self.range(instance, &axis.range))?;
        Variation::new(parameter, from, to).ok()
    }

    /// The one key among several that is present.
    pub(super) fn only_kind(
        &mut self,
        id: &Text,
        keys: &[(&'static str, bool)],
    ) -> Option<&'static str> {
        let list = |keys: Vec<&str>| keys.join("`, `");
        match keys
            .iter()
            .filter(|(_, is_present)| *is_present)
            .map(|(key, _)| *key)
            .collect::<Vec<_>>()
        {
            present if present.len() == 1 => Some(present[0]),
            present if present.is_empty() => self.fail(
                id,
                format!(
                    "`{}` needs one of `{}`",
                    id.text,
                    list(keys.iter().map(|(key, _)| *key).collect())
                ),
            ),
            present => self.fail(
                id,
                format!("`{}` can have only one of `{}`", id.text, list(present)),
            ),
        }
    }

    fn check_unique<'t>(&mut self, ids: impl Iterator<Item = &'t Text>) {
        let mut seen = HashSet::new();
        for id in ids.filter(|id| !seen.insert(&id.text)) {
            self.fail::<()>(id, format!("duplicate id `{}`", id.text));
        }
    }

    fn check_overrides(&mut self, claims: &[super::Claim]) {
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
