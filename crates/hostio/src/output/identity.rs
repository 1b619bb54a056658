//! Telling whether two names, or a name and a standard stream, lead to the same file.

use std::path::Path;

pub(crate) use system::Identity;

/// Whether two paths lead to one file that exists, through whatever links.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    Identity::of_path(one).is_some_and(|one| Some(one) == Identity::of_path(other))
}

#[cfg(unix)]
mod system {
    use std::fs::{self, File, Metadata};
    use std::io;
    use std::os::fd::AsFd;
    use std::os::unix::fs::{FileTypeExt, MetadataExt};
    use std::path::Path;

    /// It is found without opening the file, which for a pipe would wait.
    #[derive(PartialEq, Eq)]
    pub(crate) struct Identity {
        device: u64,
        inode: u64,
        one_way: bool,
    }

    impl Identity {
        fn of(metadata: io::Result<Metadata>) -> Option<Self> {
            let metadata = metadata.ok()?;
            let one_way = metadata.is_file() || metadata.file_type().is_fifo();
            Some(Self { device: metadata.dev(), inode: metadata.ino(), one_way })
        }

        fn of_stream(stream: impl AsFd) -> Option<Self> {
            Self::of_file(&stream.as_fd().try_clone_to_owned().ok()?.into())
        }

        pub(crate) fn of_path(path: &Path) -> Option<Self> {
            Self::of(fs::metadata(path))
        }

        pub(crate) fn of_file(file: &File) -> Option<Self> {
            Self::of(file.metadata())
        }

        pub(crate) fn of_stdin() -> Option<Self> {
            Self::of_stream(io::stdin())
        }

        pub(crate) fn of_stdout() -> Option<Self> {
            Self::of_stream(io::stdout())
        }

        pub(crate) fn of_stderr() -> Option<Self> {
            Self::of_stream(io::stderr())
        }

        /// Whether what is written to it is what is read from it.
        pub(crate) fn is_one_way(&self) -> bool {
            self.one_way
        }
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::File;
    use std::path::Path;

    use same_file::Handle;

    #[derive(PartialEq, Eq)]
    pub(crate) struct Identity(Handle);

    impl Identity {
        pub(crate) fn of_path(path: &Path) -> Option<Self> {
            Handle::from_path(path).ok().map(Self)
        }

        pub(crate) fn of_file(file: &File) -> Option<Self> {
            file.try_clone().and_then(Handle::from_file).ok().map(Self)
        }

        pub(crate) fn of_stdin() -> Option<Self> {
            Handle::stdin().ok().map(Self)
        }

        pub(crate) fn of_stdout() -> Option<Self> {
            Handle::stdout().ok().map(Self)
        }

        pub(crate) fn of_stderr() -> Option<Self> {
            Handle::stderr().ok().map(Self)
        }

        /// Whether what is written to it is what is read from it.
        pub(crate) fn is_one_way(&self) -> bool {
            self.0.as_file().metadata().is_ok_and(|metadata| metadata.is_file())
        }
    }
}
