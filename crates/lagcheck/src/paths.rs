//! One name for a file, however its path was typed.

use crate::failure::Failure;
use crate::input::label;
use lagcheck_report::{Run, destination};
use std::path::{Component, Path, PathBuf};

/// The path from `root` if the file lies under it, and otherwise as given but without `./`.
pub(crate) fn relative(file: &str, root: &Path) -> String {
    let given: PathBuf = Path::new(file)
        .components()
        .filter(|part| *part != Component::CurDir)
        .collect();
    let under_root = || {
        let folder = std::path::absolute(&given)
            .ok()?
            .parent()?
            .canonicalize()
            .ok()?;
        Some(
            folder
                .strip_prefix(root.canonicalize().ok()?)
                .ok()?
                .join(given.file_name()?),
        )
    };
    Some(label(&under_root().unwrap_or(given.clone())))
        .filter(|name| !name.is_empty())
        .unwrap_or(file.to_owned())
}

pub(crate) fn from_here(file: &str) -> String {
    relative(file, Path::new("."))
}

fn names(run: &mut Run) -> impl Iterator<Item = &mut String> {
    let read = run.papers.iter_mut().map(|checked| &mut checked.file);
    read.chain(run.unread.iter_mut().map(|unread| &mut unread.file))
}

/// Does something with a run while its files go by other names.
pub(crate) fn with_names<T>(
    run: &mut Run,
    rename: impl Fn(&str) -> String,
    action: impl FnOnce(&Run) -> T,
) -> T {
    let given: Vec<String> = names(run)
        .map(|name| std::mem::replace(name, rename(name)))
        .collect();
    let result = action(run);
    names(run)
        .zip(given)
        .for_each(|(name, given)| *name = given);
    result
}

/// Refuses outputs, each with its option, that would replace the paper or each other.
pub(crate) fn check_outputs(
    paper: &Path,
    outputs: &[(&str, Option<&Path>)],
) -> Result<(), Failure> {
    let mut taken = vec![("the paper file", destination(paper).ok())];
    for (option, path) in outputs
        .iter()
        .filter_map(|(option, path)| Some((*option, (*path)?)))
    {
        // A device such as a terminal can take both.
        let target = destination(path)
            .ok()
            .filter(|target| target.is_file() || !target.exists());
        if let Some((other, _)) = taken
            .iter()
            .find(|(_, own)| target.is_some() && *own == target)
        {
            return Err(Failure::Usage(format!(
                "{option} {} would overwrite {other}; name another file",
                label(path)
            )));
        }
        taken.push(("the other output", target));
    }
    Ok(())
}
