//! Report files, written atomically.

use crate::{Checked, Run, document, figures, html, machine, markdown};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", path.display())]
pub struct WriteError {
    path: PathBuf,
    cause: std::io::Error,
}

/// Replaces a file in one step, so that a failure leaves the old one whole.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), WriteError> {
    let write = || {
        if path.starts_with("/dev") && !path.starts_with("/dev/shm") {
            // Such a name may lead to the file that the shell has redirected output to.
            return std::fs::File::options()
                .append(true)
                .open(path)?
                .write_all(bytes);
        }
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let (Some(folder), true) = (target.parent(), target.is_file() || !target.exists()) else {
            return std::fs::write(path, bytes);
        };
        std::fs::create_dir_all(folder)?;
        let mut file =
            tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
        file.write_all(bytes)?;
        if let Ok(earlier) = target.metadata() {
            file.as_file().set_permissions(earlier.permissions())?;
        }
        file.persist(&target).map(drop).map_err(|error| error.error)
    };
    write().map_err(|cause| WriteError {
        path: path.to_owned(),
        cause,
    })
}

/// Lists the files that lagcheck wrote, which alone it may replace or remove.
const MANIFEST: &str = ".lagcheck-files";

/// Every file of a report, by name.
pub struct Reports(BTreeMap<String, String>);

fn written_earlier(folder: &Path) -> Vec<String> {
    let listed = std::fs::read_to_string(folder.join(MANIFEST)).unwrap_or_default();
    listed
        .lines()
        .filter(|name| Path::new(name).file_name().is_some_and(|own| own == *name))
        .map(str::to_owned)
        .collect()
}

impl Reports {
    /// Draws the figures in parallel, calling `progress` after each.
    pub fn render(run: &Run, progress: impl Fn() + Sync) -> Self {
        let mut stems = Vec::new();
        for checked in &run.papers {
            let stem = Path::new(&checked.file)
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .to_lowercase();
            let mut stem = stem.replace(|letter: char| !letter.is_alphanumeric(), "-");
            while stem == "index" || stems.contains(&stem) {
                stem.insert(0, '_');
            }
            stems.push(stem);
        }
        let pages = |stem: &str, title: &str, blocks: &[document::Block]| {
            [
                (format!("{stem}.md"), markdown::render(blocks)),
                (format!("{stem}.html"), html::render(title, blocks)),
            ]
        };
        let of_paper = |(checked, stem): (&Checked, &String)| {
            let drawn: Vec<_> = checked
                .paper
                .figures
                .par_iter()
                .map(|figure| figures::draw(figure, stem, &run.options))
                .inspect(|_| progress())
                .collect();
            let pages = pages(
                stem,
                &document::title(checked),
                &document::page(checked, &drawn),
            );
            drawn
                .into_iter()
                .flat_map(|figure| figure.panels)
                .chain(pages)
                .collect::<Vec<_>>()
        };
        let mut files: BTreeMap<String, String> = run
            .papers
            .par_iter()
            .zip(&stems)
            .flat_map_iter(of_paper)
            .collect();
        files.extend(pages(
            "index",
            "Reproduction reports",
            &document::index(run, &stems),
        ));
        let data = [
            ("results.json", machine::json(run)),
            (
                "results.schema.json",
                include_str!("results.schema.json").to_owned(),
            ),
            ("junit.xml", machine::junit(run)),
        ];
        files.extend(data.map(|(name, text)| (name.to_owned(), text)));
        files.insert(
            MANIFEST.to_owned(),
            files.keys().map(|name| format!("{name}\n")).collect(),
        );
        Self(files)
    }

    /// The files that are missing, different or left over.
    pub fn stale(&self, folder: &Path) -> Vec<PathBuf> {
        let differing = self
            .0
            .iter()
            .filter(|(name, text)| {
                std::fs::read_to_string(folder.join(name)).ok().as_ref() != Some(text)
            })
            .map(|(name, _)| name.clone());
        differing
            .chain(
                written_earlier(folder)
                    .into_iter()
                    .filter(|name| !self.0.contains_key(name)),
            )
            .map(|name| folder.join(name))
            .collect()
    }

    pub fn write(&self, folder: &Path) -> Result<(), WriteError> {
        let earlier = written_earlier(folder);
        if let Some(name) = self
            .0
            .keys()
            .find(|name| *name != MANIFEST && !earlier.contains(name) && folder.join(name).exists())
        {
            return Err(WriteError {
                path: folder.join(name),
                cause: std::io::Error::other(
                    "lagcheck did not write this file, so it leaves it alone",
                ),
            });
        }
        self.0
            .iter()
            .try_for_each(|(name, text)| write_atomically(&folder.join(name), text.as_bytes()))?;
        let mut left_over = earlier
            .iter()
            .filter(|name| !self.0.contains_key(*name))
            .map(|name| folder.join(name))
            .filter(|path| path.is_file());
        left_over.try_for_each(|path| {
            std::fs::remove_file(&path).map_err(|cause| WriteError { path, cause })
        })
    }
}
