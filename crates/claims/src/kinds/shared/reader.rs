//! Reads the values under a file's keys. A step that fails records why and gives `None`, and its
//! neighbours still run, so that independent errors come together.

use crate::engine::{Effort, Variation};
use crate::file::{Entries, Text, layout};
use crate::language::{Compiler, Formula, Placed, Program, Setting, Vocabulary};
use crate::outcome::{Known, Obstacle};
use lagcheck_models::{
    Binding, Expr, ExprKind, InputError, Instance, MissingHistory, Name, Real, Work,
};

/// The work that all the values of one file may take while it is read.
const READING_WORK: u64 = 20 * Work::SECOND;

/// A model of a paper, at its written parameter values.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedModel {
    /// `main` for the first, and otherwise its key under `models`.
    pub name: String,
    pub title: Option<String>,
    pub instance: Instance,
}

/// Values for some states, by number.
pub(crate) type Guess = Vec<(usize, Real)>;

pub(crate) fn floats(guess: &Guess) -> Vec<(usize, f64)> {
    guess
        .iter()
        .map(|(state, value)| (*state, value.to_f64()))
        .collect()
}

/// Like collecting into an `Option`, but without stopping at the first `None`.
pub(crate) fn all<T>(items: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    items.collect::<Vec<_>>().into_iter().collect()
}

pub(crate) struct Reader<'a> {
    pub(crate) file: &'a layout::File,
    pub(crate) overrides: &'a [(Name, Real)],
    pub(crate) errors: Vec<InputError>,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) models: Vec<NamedModel>,
    /// The values computed since this was last emptied. A verdict is no surer than they are.
    pub(crate) premises: Vec<Known<Real>>,
    pub(super) work: Work,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(
        file: &'a layout::File,
        overrides: &'a [(Name, Real)],
        errors: Vec<InputError>,
    ) -> Self {
        Self {
            file,
            overrides,
            errors,
            vocabulary: Vocabulary::default(),
            models: Vec::new(),
            premises: Vec::new(),
            work: Work::limited(READING_WORK, None),
        }
    }

    pub(crate) fn fail<T>(&mut self, place: &Text, message: impl Into<String>) -> Option<T> {
        self.keep(Err(InputError::new(place.span.clone(), message)))
    }

    pub(crate) fn keep<T>(&mut self, result: Result<T, InputError>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    pub(crate) fn keep_all<T>(&mut self, result: Result<T, Vec<InputError>>) -> Option<T> {
        result.map_err(|errors| self.errors.extend(errors)).ok()
    }

    pub(crate) fn expr(&mut self, text: &Text) -> Option<Expr> {
        self.vocabulary.note_decimals(&text.text, &text.span);
        self.keep(Expr::parse_at(&text.text, &text.span))
    }

    pub(crate) fn exprs(&mut self, texts: &[Text]) -> Option<Vec<Expr>> {
        all(texts.iter().map(|text| self.expr(text)))
    }

    /// An expression that does not parse becomes 1, so that its name stays declared.
    pub(crate) fn expr_or_one(&mut self, text: &Text) -> Expr {
        self.expr(text)
            .unwrap_or_else(|| Expr::new(ExprKind::Number(1.into()), text.span.clone()))
    }

    pub(crate) fn bindings(&mut self, entries: &Entries) -> Vec<Binding> {
        let binding = |(name, value): &(Text, Text)| {
            Binding::new(
                Name::new(&name.text),
                name.span.clone(),
                self.expr_or_one(value),
            )
        };
        entries.0.iter().map(binding).collect()
    }

    /// A table is a function of `variable`. `name` is its key.
    pub(crate) fn curve(&mut self, name: &Text, variable: &Name, curve: &layout::Curve) -> Expr {
        match curve {
            layout::Curve::Expression(text) => self.expr_or_one(text),
            layout::Curve::Table(rows) => {
                let rows = rows
                    .iter()
                    .map(|row| row.each_ref().map(|cell| self.expr_or_one(cell)))
                    .collect();
                Expr::table(
                    Expr::new(ExprKind::Name(variable.clone()), name.span.clone()),
                    rows,
                    name.span.clone(),
                )
            }
        }
    }

    pub(crate) fn histories(&mut self, entries: &Entries<layout::Curve>) -> Vec<Binding> {
        let binding = |(name, curve): &(Text, layout::Curve)| {
            Binding::new(
                Name::new(&name.text),
                name.span.clone(),
                self.curve(name, &Name::new("t"), curve),
            )
        };
        entries.0.iter().map(binding).collect()
    }

    pub(crate) fn formula(&mut self, instance: &Instance, text: &Text) -> Option<(Expr, Formula)> {
        let expr = self.expr(text)?;
        let formula = self.keep_all(Formula::compile(&self.vocabulary, instance, &expr))?;
        Some((expr, formula))
    }

    /// The program, if the compiler met no error.
    pub(crate) fn finish(&mut self, compiler: Compiler) -> Option<Program> {
        self.keep_all(if compiler.errors.is_empty() {
            Ok(compiler.scope.program)
        } else {
            Err(compiler.errors)
        })
    }

    /// Records that an expression has no value, unless that may follow from a faulty model.
    pub(super) fn no_value<T>(&mut self, place: &Text, obstacle: &Obstacle) -> Option<T> {
        let error = InputError::new(place.span.clone(), "this is not a finite real number")
            .help(obstacle.to_string());
        self.errors
            .extend(Some(error).filter(|_| !self.vocabulary.is_degraded));
        None
    }

    /// The value of an expression at the instance's parameters.
    pub(crate) fn value(&mut self, instance: &Instance, text: &Text) -> Option<Real> {
        let ((_, formula), setting) = (
            self.formula(instance, text)?,
            Setting::new(instance.clone()),
        );
        match Placed::new(&setting, Vec::new(), &self.work, Effort::Thorough)
            .and_then(|placed| formula.value(&placed))
        {
            Ok(value) if value.value().to_f64().is_finite() => {
                self.premises.push(value.clone());
                Some(value.into_value())
            }
            result => self.no_value(text, &result.err().unwrap_or(Obstacle::OutOfRange)),
        }
    }

    /// The position of a name in a list.
    pub(crate) fn find(&mut self, what: &str, name: &Text, names: &[Name]) -> Option<usize> {
        let (wanted, known) = (Name::new(&name.text), names.iter().map(Name::as_str));
        let found = names.iter().position(|other| *other == wanted);
        self.keep(
            found.ok_or_else(|| InputError::unknown(name.span.clone(), what, &name.text, known)),
        )
    }

    pub(crate) fn near(&mut self, instance: &Instance, near: &Entries) -> Option<Guess> {
        all(near.0.iter().map(|(name, value)| {
            self.find("state", name, instance.model().states())
                .zip(self.value(instance, value))
        }))
    }

    pub(crate) fn ends(&mut self, instance: &Instance, ends: &[Text; 2]) -> Option<[Real; 2]> {
        let [from, to] = ends.each_ref().map(|end| self.value(instance, end));
        match (from?, to?) {
            (from, to) if Variation::between(0, [&from, &to]).is_ok() => Some([from, to]),
            _ if self.vocabulary.is_degraded => None,
            _ => self.fail(&ends[1], "a range must end above its start"),
        }
    }

    pub(crate) fn range(&mut self, instance: &Instance, ends: &[Text; 2]) -> Option<[f64; 2]> {
        let [from, to] = self.ends(instance, ends)?;
        Variation::between(0, [&from, &to])
            .ok()
            .map(|range| [range.from, range.to])
    }

    pub(crate) fn variation(
        &mut self,
        instance: &Instance,
        axis: &layout::Axis,
    ) -> Option<Variation> {
        let (parameter, [from, to]) = self
            .find("parameter", &axis.vary, instance.model().parameters())
            .zip(self.ends(instance, &axis.range))?;
        Variation::between(parameter, [&from, &to]).ok()
    }

    pub(crate) fn too_early<T>(&mut self, place: &Text, start: f64) -> Option<T> {
        self.fail(
            place,
            if start == 0.0 {
                "the time cannot be negative"
            } else {
                "the time cannot be before the start"
            },
        )
    }

    pub(crate) fn require_history(&mut self, instance: &Instance, place: &Text) -> Option<()> {
        let error = |missing: MissingHistory| {
            InputError::new(place.span.clone(), missing.to_string())
                .help("add it under `history`, as in `history: {x: 0.1}`")
        };
        self.keep(instance.solver_history().map(drop).map_err(error))
    }

    /// The one among several keys that is present, by its position.
    pub(crate) fn only_kind(&mut self, id: &Text, keys: &[(&'static str, bool)]) -> Option<usize> {
        let list = |present_only: bool| {
            let listed = keys
                .iter()
                .filter(|(_, is_present)| *is_present || !present_only);
            listed.map(|(key, _)| *key).collect::<Vec<_>>().join("`, `")
        };
        match keys.iter().filter(|(_, is_present)| *is_present).count() {
            0 => self.fail(id, format!("`{}` needs one of `{}`", id.text, list(false))),
            1 => keys.iter().position(|(_, is_present)| *is_present),
            _ => self.fail(
                id,
                format!("`{}` can have only one of `{}`", id.text, list(true)),
            ),
        }
    }
}
