//! The folder of a report.

use crate::atomic::{WriteError, write_atomically};
use crate::diagrams::Plotter;
use crate::document::{self, Block, INDEX_TITLE};
use crate::machine::{self, Dialect};
use crate::run::{Checked, Run};
use crate::{figures, html, markdown};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Lists the files that lagcheck wrote, which alone it may replace or remove.
const MANIFEST: &str = ".lagcheck-files";

/// Every file of a report, by name.
pub struct Reports {
    files: BTreeMap<String, String>,
    /// Whether every paper was read. If not, the pages of earlier runs may be all that is left of it.
    is_complete: bool,
}

fn written_earlier(folder: &Path) -> Vec<String> {
    let listed = std::fs::read_to_string(folder.join(MANIFEST)).unwrap_or_default();
    listed
        .lines()
        .filter(|name| Path::new(name).file_name().is_some_and(|own| own == *name))
        .map(str::to_owned)
        .collect()
}

/// The names, each with enough `_` before it to differ from the others in any letter case.
fn distinct(names: impl Iterator<Item = String>, reserved: &[&str]) -> Vec<String> {
    let mut taken: Vec<String> = Vec::new();
    for mut name in names {
        while reserved.contains(&name.as_str())
            || taken.iter().any(|other| other.eq_ignore_ascii_case(&name))
        {
            name.insert(0, '_');
        }
        taken.push(name);
    }
    taken
}

/// The stem of each paper's pages. A file that was not read keeps its own.
fn stems(run: &Run) -> Vec<String> {
    let unread = run
        .unread
        .iter()
        .map(|unread| (unread.position, false, &unread.file));
    let read = run
        .papers
        .iter()
        .enumerate()
        .map(|(position, checked)| (position, true, &checked.file));
    let mut files: Vec<_> = unread.chain(read).collect();
    files.sort_by_key(|(position, is_read, _)| (*position, *is_read));
    let stem = |(_, _, file): &(usize, bool, &String)| {
        let stem = Path::new(file)
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        stem.replace(|letter: char| !letter.is_alphanumeric(), "-")
    };
    let stems = distinct(files.iter().map(stem), &["index"])
        .into_iter()
        .zip(files);
    stems
        .filter(|(_, (_, is_read, _))| *is_read)
        .map(|(stem, _)| stem)
        .collect()
}

fn pages(stem: &str, title: &str, blocks: &[Block]) -> [(String, String); 2] {
    [
        (format!("{stem}.md"), markdown::render(blocks)),
        (format!("{stem}.html"), html::render(title, blocks)),
    ]
}

impl Reports {
    /// Draws the figures in parallel, calling `progress` after each.
    pub fn render(run: &Run, progress: impl Fn() + Sync) -> Self {
        let stems = stems(run);
        let of_paper = |(checked, stem): (&Checked, &String)| {
            let (plotter, declared) = (Plotter::new(&checked.paper), &checked.paper.figures);
            let names = distinct(declared.iter().map(|figure| figure.id.clone()), &[]);
            let draw = |(figure, name)| {
                figures::draw(&plotter, figure, &format!("{stem}.{name}"), &run.options)
            };
            let drawn: Vec<_> = declared
                .par_iter()
                .zip(names)
                .map(draw)
                .inspect(|_| progress())
                .collect();
            let pages = pages(
                stem,
                &plotter.0.prose(checked.title()).plain(),
                &document::page(checked, &drawn),
            );
            drawn
                .into_iter()
                .flat_map(|figure| figure.panels)
                .chain(pages)
                .collect::<Vec<_>>()
        };
        let own: BTreeMap<String, String> = run
            .papers
            .par_iter()
            .zip(&stems)
            .flat_map_iter(of_paper)
            .collect();
        let mut reports = Self::results(run);
        reports.files.extend(own);
        reports.is_complete = run.unread.is_empty();
        reports
    }

    /// The index and the results for programs, without the pages of the papers.
    fn results(run: &Run) -> Self {
        let mut files = BTreeMap::from(pages(
            "index",
            INDEX_TITLE,
            &document::index(run, &stems(run)),
        ));
        let data = [
            ("results.json", machine::json(run)),
            (
                "results.schema.json",
                include_str!("results.schema.json").replace('\r', ""),
            ),
            ("junit.xml", machine::junit(run, Dialect::Located)),
            ("xunit.xml", machine::junit(run, Dialect::Strict)),
        ];
        files.extend(data.map(|(name, text)| (name.to_owned(), text)));
        Self {
            files,
            is_complete: false,
        }
    }

    /// Makes the results of an earlier report, if the folder has one, those of a run that was cut short.
    #[doc(hidden)]
    pub fn mark_unfinished(run: &Run, folder: &Path) -> Result<(), WriteError> {
        if written_earlier(folder).is_empty() {
            Ok(())
        } else {
            Self::results(run).write(folder)
        }
    }

    /// The files that an earlier run wrote and this one does not.
    fn left_over(&self, folder: &Path) -> Vec<String> {
        written_earlier(folder)
            .into_iter()
            .filter(|name| !self.files.contains_key(name))
            .collect()
    }

    fn manifest(&self, kept: &[String]) -> String {
        let mut names: Vec<&String> = self.files.keys().chain(kept).collect();
        names.sort();
        names.into_iter().map(|name| format!("{name}\n")).collect()
    }

    /// The files that are missing, different or left over. Line ends may be those of any system.
    pub fn stale(&self, folder: &Path) -> Vec<PathBuf> {
        let left_over = self.left_over(folder);
        let (kept, extra) = left_over.split_at(if self.is_complete { 0 } else { left_over.len() });
        let (manifest_name, manifest) = (MANIFEST.to_owned(), self.manifest(kept));
        let differs = |(name, text): &(&String, &String)| {
            !std::fs::read_to_string(folder.join(name))
                .is_ok_and(|found| found.replace("\r\n", "\n") == **text)
        };
        let files = [(&manifest_name, &manifest)].into_iter().chain(&self.files);
        files
            .filter(differs)
            .map(|(name, _)| name)
            .chain(extra)
            .map(|name| folder.join(name))
            .collect()
    }

    pub fn write(&self, folder: &Path) -> Result<(), WriteError> {
        let (earlier, left_over) = (written_earlier(folder), self.left_over(folder));
        // Where case is ignored, a figure whose id changed case finds its own old file.
        let is_own = |name: &String| earlier.iter().any(|other| other.eq_ignore_ascii_case(name));
        if let Some(name) = self
            .files
            .keys()
            .find(|name| folder.join(name).exists() && !is_own(name))
        {
            let cause =
                std::io::Error::other("lagcheck did not write this file, so it leaves it alone");
            return Err(WriteError {
                path: folder.join(name),
                cause,
            });
        }
        // At first the list holds the old files too, so that a failure leaves none unlisted.
        write_atomically(&folder.join(MANIFEST), self.manifest(&left_over).as_bytes())?;
        if self.is_complete {
            for path in left_over
                .iter()
                .map(|name| folder.join(name))
                .filter(|path| path.is_file())
            {
                std::fs::remove_file(&path).map_err(|cause| WriteError { path, cause })?;
            }
            write_atomically(&folder.join(MANIFEST), self.manifest(&[]).as_bytes())?;
        }
        self.files
            .iter()
            .try_for_each(|(name, text)| write_atomically(&folder.join(name), text.as_bytes()))
    }
}
