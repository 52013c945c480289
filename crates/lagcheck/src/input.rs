//! Finds and reads paper files.

use crate::arguments::{Guess, ModelChoice, Span};
use crate::failure::Failure;
use lagcheck_analysis::{AnalysisError, Variation};
use lagcheck_claims::{MAX_FILE_BYTES, Near, Paper, decode};
use lagcheck_models::{InputError, Instance, Name, Real};
use lagcheck_report::Plotter;
use std::io::Read;
use std::path::{Path, PathBuf};

/// The path as reports and messages show it.
pub(crate) fn label(path: &Path) -> String {
    path.to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/")
}

fn unreadable(path: &Path, error: &std::io::Error) -> Failure {
    Failure::Usage(format!("cannot read {}: {error}", label(path)))
}

/// The file itself, or the YAML files directly in a folder, by name.
pub(crate) fn paper_files(path: &Path) -> Result<Vec<PathBuf>, Failure> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let is_paper = |file: &PathBuf| {
        let name = file
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        !name.starts_with('.')
            && (name.ends_with(".yaml") || name.ends_with(".yml"))
            && !file.is_dir()
    };
    let entries = path.read_dir().and_then(|entries| {
        entries
            .map(|entry| Ok(entry?.path()))
            .collect::<Result<Vec<_>, _>>()
    });
    let mut files: Vec<PathBuf> = entries
        .map_err(|error| unreadable(path, &error))?
        .into_iter()
        .filter(is_paper)
        .collect();
    files.sort();
    if files.is_empty() {
        Err(Failure::Usage(format!(
            "there is no paper (a .yaml or .yml file) in {}",
            label(path)
        )))
    } else {
        Ok(files)
    }
}

/// A paper with the text that it came from.
pub(crate) struct Loaded {
    pub(crate) file: String,
    pub(crate) text: String,
    pub(crate) paper: Paper,
}

pub(crate) fn load(path: &Path, overrides: &[(Name, Real)]) -> Result<Loaded, Failure> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|error| unreadable(path, &error))? > MAX_FILE_BYTES {
        return Err(Failure::Usage(format!(
            "{} is larger than the limit of {} MiB",
            label(path),
            MAX_FILE_BYTES >> 20
        )));
    }
    let (file, text) = (label(path), decode(&bytes));
    // Of two values for one name, the later wins.
    let latest = overrides.iter().enumerate().filter(|(index, (name, _))| {
        overrides[index + 1..]
            .iter()
            .all(|(other, _)| other != name)
    });
    match Paper::parse_with(
        &text,
        &latest
            .map(|(_, setting)| setting.clone())
            .collect::<Vec<_>>(),
    ) {
        Ok(paper) => Ok(Loaded { file, text, paper }),
        Err(errors) => Err(Failure::Faults { file, text, errors }),
    }
}

/// The model that an analysis command works on.
pub(crate) struct Subject {
    file: String,
    text: String,
    pub(crate) instance: Instance,
    pub(crate) plotter: Plotter,
}

fn position<'a>(
    file: &str,
    what: &str,
    name: &Name,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Result<usize, Failure> {
    known
        .clone()
        .position(|other| Name::new(other) == *name)
        .ok_or_else(|| {
            let errors = vec![InputError::unknown(0..0, what, name.as_str(), known)];
            Failure::Faults {
                file: file.to_owned(),
                text: String::new(),
                errors,
            }
        })
}

impl Subject {
    pub(crate) fn load(choice: &ModelChoice) -> Result<Self, Failure> {
        let Loaded { file, text, paper } = load(&choice.file, &[])?;
        let models = paper.models.iter().map(|model| model.name.as_str());
        let model = position(
            &file,
            "model",
            &Name::new(choice.model.as_deref().unwrap_or("main")),
            models,
        )?;
        let instance = match &choice.example {
            Some(name) => {
                &paper.examples[position(
                    &file,
                    "example",
                    &Name::new(name),
                    paper.examples.iter().map(|example| example.name.as_str()),
                )?]
                .instances[model]
            }
            None => &paper.models[model].instance,
        };
        let subject = Self {
            file,
            text,
            instance: instance.metered(&choice.limit.options().meter(1.0)),
            plotter: Plotter::new(&paper),
        };
        let changes = choice
            .overrides
            .set
            .iter()
            .map(|(name, value)| Ok((subject.parameter(name)?, value.clone())));
        let instance = subject.explain(
            subject
                .instance
                .with(changes.collect::<Result<Vec<_>, Failure>>()?),
        )?;
        Ok(Self {
            instance,
            ..subject
        })
    }

    /// Names the file in an error of the analysis. What fails once the work has run out, fails for that reason.
    pub(crate) fn explain<T>(
        &self,
        result: Result<T, impl Into<AnalysisError>>,
    ) -> Result<T, Failure> {
        result.map_err(|cause| Failure::Analysis {
            file: self.file.clone(),
            cause: cause
                .into()
                .or_out_of_work(self.instance.work(), "the analysis"),
        })
    }

    pub(crate) fn parameter(&self, name: &Name) -> Result<usize, Failure> {
        position(
            &self.file,
            "parameter",
            name,
            self.instance.model().parameters().iter().map(Name::as_str),
        )
    }

    pub(crate) fn state(&self, name: &Name) -> Result<usize, Failure> {
        position(
            &self.file,
            "state",
            name,
            self.instance.model().states().iter().map(Name::as_str),
        )
    }

    /// The instance with these formulas of the file as its outputs.
    pub(crate) fn with_formulas(&self, names: &[Name]) -> Result<Instance, Failure> {
        if names.is_empty() {
            return Ok(self.instance.clone());
        }
        let formulas = self
            .instance
            .model()
            .source()
            .definitions
            .iter()
            .filter(|(_, formula)| formula.arguments.is_empty())
            .map(|(name, _)| name.as_str())
            .collect::<Vec<_>>();
        for name in names {
            position(&self.file, "formula", name, formulas.iter().copied())?;
        }
        self.instance
            .with_formulas(names)
            .map_err(|errors| Failure::Faults {
                file: self.file.clone(),
                text: self.text.clone(),
                errors,
            })
    }

    pub(crate) fn near(&self, guess: &Guess) -> Result<Near, Failure> {
        guess
            .near
            .iter()
            .map(|(name, value)| Ok((self.state(name)?, value.to_f64())))
            .collect()
    }

    pub(crate) fn variation(&self, span: &Span) -> Result<Variation, Failure> {
        self.explain(Variation::new(
            self.parameter(&span.name)?,
            span.ends[0],
            span.ends[1],
        ))
    }

    /// A JSON object with a value for each state.
    pub(crate) fn by_state<T: Into<serde_json::Value>>(
        &self,
        values: impl IntoIterator<Item = T>,
    ) -> serde_json::Value {
        self.instance
            .model()
            .states()
            .iter()
            .map(Name::as_str)
            .zip(values)
            .collect()
    }
}
