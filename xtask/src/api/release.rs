//! A release, as the git history holds it.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::process;
use crate::workspace::{Workspace, root};

pub(super) struct Release {
    pub(super) commit: &'static str,
    /// Its files, unchanged.
    pub(super) folder: PathBuf,
    pub(super) workspace: Workspace,
}

impl Release {
    /// Unpacks `commit` in a folder of that name below `parent`.
    pub(super) fn check_out(commit: &'static str, parent: &Path) -> Result<Self> {
        let folder = parent.join(commit);
        unpack(commit, &folder)?;
        Ok(Self { commit, workspace: Workspace::read_in(&folder)?, folder })
    }
}

/// Writes the files of `commit` into `folder`, unless an earlier run has.
fn unpack(commit: &str, folder: &Path) -> Result<()> {
    if folder.exists() {
        return Ok(());
    }
    let git = || {
        let mut git = Command::new("git");
        git.current_dir(root());
        git
    };
    ensure!(
        process::finish(git().args(["cat-file", "-e", commit]))?.status.success(),
        "the git history lacks the release {commit}: in a shallow clone, run `git fetch --unshallow`"
    );
    // The folder gets its name only when it is complete.
    let partial = folder.with_extension("partial");
    std::fs::create_dir_all(&partial)?;
    let archive = tempfile::NamedTempFile::new()?.into_temp_path();
    process::output(git().args(["archive", "--format=tar", commit, "--output"]).arg(&archive))?;
    process::output(Command::new("tar").arg("-xf").arg(&archive).current_dir(&partial))?;
    Ok(std::fs::rename(partial, folder)?)
}

/// Every file below `folder`, in order, by its path from there.
pub(super) fn files_below(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let name = PathBuf::from(entry?.file_name());
        if folder.join(&name).is_dir() {
            files.extend(files_below(&folder.join(&name))?.iter().map(|file| name.join(file)));
        } else {
            files.push(name);
        }
    }
    files.sort();
    Ok(files)
}
