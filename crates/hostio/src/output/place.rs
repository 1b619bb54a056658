//! What a path leads to.

use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::attributes;
use super::identity::Identity;
use super::partial::folder_of;

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// How a destination is written.
pub(super) enum Place {
    StandardOutput,
    StandardError,
    /// Opened for appending.
    Stream(PathBuf),
    /// The path after all links, and the file that is there.
    File(PathBuf, Option<Box<Metadata>>),
}

pub(super) fn locate(path: &Path) -> io::Result<Place> {
    // Windows turns NUL, CON and their like into this form, and its pipes have it.
    if cfg!(windows) && std::path::absolute(path)?.to_string_lossy().starts_with(r"\\.\") {
        return Ok(Place::Stream(path.to_owned()));
    }
    let old = match fs::metadata(path) {
        Ok(old) => Some(Box::new(old)),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => None,
        Err(cause) => return Err(cause),
    };
    if let Some(old) = &old {
        attributes::refuse_disk(old)?;
        match Identity::of_path(path) {
            None => {}
            target if target == Identity::of_stdout() => return Ok(Place::StandardOutput),
            target if target == Identity::of_stderr() => return Ok(Place::StandardError),
            Some(_) => {}
        }
        if !old.is_file() {
            return Ok(Place::Stream(path.to_owned()));
        }
    }
    let mut path = path.to_owned();
    for _ in 0..=MOST_LINKS {
        if old.is_some() && is_descriptor(&path) {
            // Linux would open the file afresh, even if the descriptor is only for reading.
            if fs::symlink_metadata(&path)?.permissions().readonly() {
                return Err(io::Error::other("it is open only for reading"));
            }
            return Ok(Place::Stream(path));
        }
        match fs::read_link(&path) {
            Ok(link) => path = folder_of(&path).join(link),
            Err(_) => return Ok(Place::File(path, old)),
        }
    }
    Err(io::Error::other("there are too many symbolic links"))
}

/// Whether `path` stands for a file that a process has open, as `/dev/fd/3` does.
fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize(folder_of(path)).is_ok_and(|folder| {
        folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
    })
}
