//! `hostio`'s destination, which here also knows the files of a graph and compression.

use std::path::Path;

use super::buffered::Output;
use crate::error::{Error, Result};
use crate::{Compression, Input, Options};

/// Where a result goes, and what it must not replace there.
///
/// | the path leads to | what happens |
/// |---|---|
/// | nothing, or a regular file | The new file takes its place once it is whole, with the old one's owner and permissions. Other hard links keep the old content. |
/// | a symbolic link, dangling or not | The link stays, and the file that it names is written. |
/// | a pipe, a terminal or another character device | It is written in place. |
/// | standard output or error, or `/dev/fd/N` | It is written where the stream stands, so `>>` appends. |
/// | an input, a read-only file, a folder or a disk | It is refused. |
///
/// One destination may be written any number of times, as a checkpoint is.
///
/// ```
/// use std::io::Write;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("run.state");
/// let destination = graphfile::Destination::new(&path).of_kind("a saved state", b"STATE");
/// for step in 0..3 {
///     let mut output = destination.create()?;
///     write!(output, "STATE {step}")?;
///     output.commit()?;
/// }
/// assert_eq!(std::fs::read(&path)?, b"STATE 2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Destination {
    pub(crate) host: hostio::Destination,
    compression: Option<Compression>,
}

impl Destination {
    /// The file at `path`. Nothing is checked or opened yet.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self::of(hostio::Destination::new(path))
    }

    /// Standard output.
    pub fn stdout() -> Self {
        Self::of(hostio::Destination::stdout())
    }

    /// A file is of a kind even if it is compressed.
    fn of(host: hostio::Destination) -> Self {
        let host = host.recognizing(|path, magic| Input::from(path).starts_with(magic));
        Self { host, compression: None }
    }

    /// Refuses to write to the file at `path`, under any of its names and even before it exists.
    #[must_use]
    pub fn sparing(mut self, path: impl AsRef<Path>) -> Self {
        self.host = self.host.sparing(path);
        self
    }

    /// Refuses to write to any file of a graph: the input itself, the file that standard input comes
    /// from, and companions such as the `NAME.v` of a `NAME.e`.
    #[must_use]
    pub fn sparing_graph(mut self, input: &Input, options: &Options) -> Self {
        if input.is_stdin() {
            self.host = self.host.sparing_stdin();
        }
        let companions = input.companions(options.format);
        let files = input.path().into_iter().chain(companions.iter().map(|path| &**path));
        files.fold(self, Self::sparing)
    }

    /// Asks for a regular file, and replaces only one that is empty or starts with `magic`.
    /// Messages call such a file `what`, as in "a checkpoint".
    #[must_use]
    pub fn of_kind(mut self, what: &'static str, magic: &'static [u8]) -> Self {
        self.host = self.host.of_kind(what, magic);
        self
    }

    /// Replaces a file that starts with `magic` only by [`force`](Self::force). Messages call such
    /// a file `what`.
    #[must_use]
    pub fn protecting(mut self, what: &'static str, magic: &'static [u8]) -> Self {
        self.host = self.host.protecting(what, magic);
        self
    }

    /// Whether a [protected](Self::protecting) file, or one of another [kind](Self::of_kind), may
    /// be replaced after all. With `false`, the refusal advises it. Inputs and read-only files are
    /// refused either way.
    #[must_use]
    pub fn force(mut self, force: bool) -> Self {
        self.host = self.host.force(force);
        self
    }

    /// Compresses what is written if the name ends in `.gz`, `.zst`, `.xz` or `.bz2`.
    #[must_use]
    pub fn compressed_by_extension(mut self) -> Self {
        self.compression = self.host.path().and_then(Compression::of_path);
        self
    }

    /// Whether this is standard output, under whatever name.
    pub fn is_stdout(&self) -> bool {
        self.host.is_stdout()
    }

    /// Says whether [`create`](Self::create) would work, so that long work is not done in vain. It
    /// changes nothing, and opens no pipe.
    ///
    /// # Errors
    /// Those of [`create`](Self::create).
    pub fn check(&self) -> Result<()> {
        self.host.check().map_err(Error::of_output)
    }

    /// Starts to write.
    ///
    /// # Errors
    /// [`ErrorKind::Usage`](crate::ErrorKind::Usage) if the destination is an input or a file of
    /// another kind, and [`ErrorKind::Io`](crate::ErrorKind::Io) if it cannot be written or its
    /// owner cannot be kept.
    pub fn create(&self) -> Result<Output> {
        Ok(Output::new(self.host.create().map_err(Error::of_output)?, self.compression))
    }
}
