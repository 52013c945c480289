//! Files, written atomically.

use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", path.display())]
pub struct WriteError {
    pub(crate) path: PathBuf,
    pub(crate) cause: std::io::Error,
}

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// The file that a write to this path changes or makes, also through a link whose target does not exist yet.
#[doc(hidden)]
pub fn destination(path: &Path) -> std::io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
        match (
            path.canonicalize(),
            path.read_link(),
            folder.zip(path.file_name()),
        ) {
            (Ok(existing), ..) => return Ok(existing),
            (_, Ok(target), Some((folder, _))) => path = folder.join(target),
            (_, _, Some((folder, name))) => return Ok(folder.join(name)),
            _ => return Ok(path),
        }
    }
    Err(std::io::Error::other(
        "its symbolic links go round in a circle",
    ))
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
        let target = destination(path)?;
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
