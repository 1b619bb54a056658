//! A file that is not whole yet, in the folder of its target.
//!
//! On Linux it has no name until it is committed, so not even a kill leaves anything. Elsewhere, and
//! on file systems without such files, it has a hidden name that follows from the target's, and is
//! locked. A drop or [`abandon_outputs`] removes it. After a kill, the next writer of that target
//! finds it unlocked, and removes it.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::identity::Identity;

/// The writers that one target may have at a time.
const MOST_WRITERS: u32 = 256;

/// The hidden names that this process has in use, or `None` once it has abandoned them.
static NAMES: Mutex<Option<Vec<PathBuf>>> = Mutex::new(Some(Vec::new()));

fn names() -> MutexGuard<'static, Option<Vec<PathBuf>>> {
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn abandoned() -> io::Error {
    io::Error::other("the program is being stopped")
}

/// Removes every [`Output`](crate::Output) of this process that is not committed, and makes all
/// later ones fail.
///
/// Call it before ending the process without running destructors, as after Ctrl-C. It takes a lock,
/// so call it from a thread and not from within a signal handler.
pub fn abandon_outputs() {
    let mut names = names();
    for name in names.take().unwrap_or_default() {
        _ = fs::remove_file(name);
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
}

pub(super) struct Partial {
    pub(super) file: File,
    target: PathBuf,
    name: Option<PathBuf>,
}

impl Partial {
    /// A `private` file is its owner's alone until it is given other permissions.
    pub(super) fn create(target: &Path, private: bool) -> io::Result<Self> {
        let last = target.as_os_str().as_encoded_bytes().last();
        if last.is_none_or(|&byte| std::path::is_separator(byte.into())) {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "that is no name of a file"));
        }
        let mode = if private { 0o600 } else { 0o666 };
        match unnamed::create(folder_of(target), mode) {
            Some(file) => Ok(Self { file, target: target.to_owned(), name: None }),
            None => Self::create_named(target, mode),
        }
    }

    #[cfg_attr(not(unix), expect(unused_variables))]
    fn create_named(target: &Path, mode: u32) -> io::Result<Self> {
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
        let mut names = names();
        let names = names.as_mut().ok_or_else(abandoned)?;
        let (file, name) = claim_name(target, |name| {
            let file = options.open(name)?;
            // Until it is locked, another writer may take it for a leftover.
            match file.try_lock() {
                Ok(()) if is_at(&file, name) => Ok(file),
                Err(fs::TryLockError::Error(_)) => Ok(file),
                _ => Err(io::ErrorKind::AlreadyExists.into()),
            }
        })?;
        names.push(name.clone());
        Ok(Self { file, target: target.to_owned(), name: Some(name) })
    }

    pub(super) fn commit(mut self) -> io::Result<()> {
        self.file.sync_all()?;
        self.rename()?;
        _ = self.file.unlock();
        sync_folder(folder_of(&self.target))
    }

    fn rename(&mut self) -> io::Result<()> {
        let mut names = names();
        let names = names.as_mut().ok_or_else(abandoned)?;
        let name = match self.name.clone() {
            Some(name) => name,
            None if unnamed::link(&self.file, &self.target).is_ok() => return Ok(()),
            None => {
                _ = self.file.try_lock();
                let ((), name) = claim_name(&self.target, |name| unnamed::link(&self.file, name))?;
                names.push(name.clone());
                self.name.insert(name).clone()
            }
        };
        fs::rename(&name, &self.target)?;
        names.retain(|other| *other != name);
        self.name = None;
        Ok(())
    }
}

impl Drop for Partial {
    fn drop(&mut self) {
        if let Some(name) = &self.name
            && let Some(names) = &mut *names()
        {
            _ = fs::remove_file(name);
            names.retain(|other| other != name);
        }
    }
}

fn is_at(file: &File, name: &Path) -> bool {
    Identity::of_file(file) == Identity::of_path(name)
}

/// Calls `make` with hidden names beside `target`, until one was free.
fn claim_name<T>(
    target: &Path,
    mut make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<(T, PathBuf)> {
    let hash = crc32fast::hash(target.file_name().unwrap_or_default().as_encoded_bytes());
    for writer in 0..MOST_WRITERS {
        let name = folder_of(target).join(format!(".bitwalk-{hash:08x}-{writer}.partial"));
        if fs::symlink_metadata(&name).is_ok_and(|metadata| metadata.is_file())
            && let Ok(leftover) = File::options().read(true).write(true).open(&name)
            && leftover.try_lock().is_ok()
            && is_at(&leftover, &name)
        {
            _ = fs::remove_file(&name);
        }
        match make(&name) {
            Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {}
            made => return Ok((made?, name)),
        }
    }
    Err(io::Error::other("too many programs are writing it"))
}

/// Makes a rename last, where the folder can be opened and its file system knows how.
fn sync_folder(folder: &Path) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};

    if !cfg!(unix) {
        return Ok(());
    }
    match File::open(folder).and_then(|folder| folder.sync_all()) {
        Err(cause) if matches!(cause.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Ok(())
        }
        synced => synced,
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    fn descriptor(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }

    pub(super) fn create(folder: &Path, mode: u32) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        let file = open(folder, flags, Mode::from_raw_mode(mode)).ok()?.into();
        // Without /proc it could never get a name.
        descriptor(&file).exists().then_some(file)
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(linkat(CWD, descriptor(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::path::Path;

    pub(super) fn create(_folder: &Path, _mode: u32) -> Option<File> {
        None
    }

    pub(super) fn link(_file: &File, _name: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_named_file_goes_with_its_writer_or_with_the_next_one() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("out");
        let files = || fs::read_dir(&folder).unwrap().count();
        let start = |text: &str| {
            let mut partial = Partial::create_named(&target, 0o666).unwrap();
            partial.file.write_all(text.as_bytes()).unwrap();
            partial
        };
        let (first, second) = (start("first"), start("second"));
        assert_eq!(files(), 2);
        first.commit().unwrap();
        drop(second);
        assert_eq!((files(), fs::read(&target).unwrap()), (1, b"first".to_vec()));

        let mut killed = start("killed");
        killed.name = None;
        drop(killed);
        assert_eq!(files(), 2);
        start("next").commit().unwrap();
        assert_eq!((files(), fs::read(&target).unwrap()), (1, b"next".to_vec()));
    }
}
