//! What a path leads to, and whether that may be written.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use super::partial::{Partial, folder_of};
use super::{BUFFER_BYTES, Encoder, Identity, Output, Sink, attributes};
use crate::error::{Error, ErrorKind, Result};
use crate::{Compression, Input, Options};

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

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
    /// `None` for standard output.
    path: Option<PathBuf>,
    /// `None` for standard input.
    spared: Vec<Option<PathBuf>>,
    /// What to call a file of the kind, and its first bytes.
    kind: Option<(&'static str, &'static [u8])>,
    force: Option<bool>,
    compression: Option<Compression>,
}

/// How a destination is written.
pub(super) enum Place {
    StandardOutput,
    StandardError,
    /// Opened for appending.
    Stream(PathBuf),
    /// The path after all links, and the file that is there.
    File(PathBuf, Option<Box<Metadata>>),
}

impl Destination {
    /// The file at `path`. Nothing is checked or opened yet.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: Some(path.as_ref().to_owned()), ..Self::stdout() }
    }

    /// Standard output.
    pub fn stdout() -> Self {
        Self { path: None, spared: Vec::new(), kind: None, force: None, compression: None }
    }

    /// Refuses to write to the file at `path`, under any of its names and even before it exists.
    #[must_use]
    pub fn sparing(mut self, path: impl AsRef<Path>) -> Self {
        self.spared.push(Some(path.as_ref().to_owned()));
        self
    }

    /// Refuses to write to any file of a graph: the input itself, the file that standard input comes
    /// from, and companions such as the `NAME.v` of a `NAME.e`.
    #[must_use]
    pub fn sparing_graph(mut self, input: &Input, options: &Options) -> Self {
        self.spared.extend(input.is_stdin().then_some(None));
        self.spared.extend(input.path().map(|path| Some(path.to_owned())));
        self.spared.extend(input.companions(options.format).into_iter().map(Some));
        self
    }

    /// Asks for a regular file, and replaces only one that is empty or starts with `magic`.
    /// Messages call such a file `what`, as in "a checkpoint".
    #[must_use]
    pub fn of_kind(mut self, what: &'static str, magic: &'static [u8]) -> Self {
        self.kind = Some((what, magic));
        self
    }

    /// Whether a file of another [kind](Self::of_kind) may be replaced after all. With `false`, the
    /// refusal advises `--force`. Inputs and read-only files are refused either way.
    #[must_use]
    pub fn force(mut self, force: bool) -> Self {
        self.force = Some(force);
        self
    }

    /// Compresses what is written if the name ends in `.gz`, `.zst`, `.xz` or `.bz2`.
    #[must_use]
    pub fn compressed_by_extension(mut self) -> Self {
        self.compression = self.path.as_deref().and_then(Compression::of_path);
        self
    }

    /// Whether this is standard output, under whatever name.
    pub fn is_stdout(&self) -> bool {
        let Some(path) = &self.path else { return true };
        Identity::of_path(path).is_some_and(|target| Some(target) == Identity::of_stdout())
    }

    /// Says whether [`create`](Self::create) would work, so that long work is not done in vain. It
    /// changes nothing, and opens no pipe.
    ///
    /// # Errors
    /// Those of [`create`](Self::create).
    pub fn check(&self) -> Result<()> {
        match self.place()? {
            place @ Place::File(..) => self.open(place).map(drop),
            _ => Ok(()),
        }
    }

    /// Starts to write.
    ///
    /// # Errors
    /// [`ErrorKind::Usage`] if the destination is an input or a file of another kind, and
    /// [`ErrorKind::Io`] if it cannot be written or its owner cannot be kept.
    pub fn create(&self) -> Result<Output> {
        let sink = self.open(self.place()?)?;
        let encoder = self.compression.map(Encoder::new).transpose();
        Ok(Output {
            destination: self.clone(),
            sink,
            encoder: encoder.map_err(|cause| self.error(&cause))?,
            buffer: Vec::with_capacity(BUFFER_BYTES),
        })
    }

    pub(crate) fn name(&self) -> String {
        self.path.as_ref().map_or("standard output".into(), |path| path.display().to_string())
    }

    /// The folder that the file will be in, after all links.
    pub(crate) fn folder(&self) -> Result<PathBuf> {
        Ok(match self.place()? {
            Place::File(path, _) => folder_of(&path).to_owned(),
            _ => std::env::temp_dir(),
        })
    }

    pub(super) fn error(&self, cause: &io::Error) -> Error {
        Error::io("write the file", cause).in_file(self.name())
    }

    fn refusal(&self, why: impl Into<String>) -> Error {
        Error::new(ErrorKind::Usage, why).in_file(self.name())
    }

    fn open(&self, place: Place) -> Result<Sink> {
        let opened = match place {
            Place::StandardOutput => Ok(Sink::Stream(Box::new(io::stdout()))),
            Place::StandardError => Ok(Sink::Stream(Box::new(io::stderr()))),
            Place::Stream(path) => {
                File::options().append(true).open(path).map(|file| Sink::Stream(Box::new(file)))
            }
            Place::File(path, old) => Partial::create(&path, old.is_some()).and_then(|partial| {
                old.map_or(Ok(()), |old| attributes::copy(&path, &old, &partial.file))?;
                Ok(Sink::File(partial))
            }),
        };
        opened.map_err(|cause| self.error(&cause))
    }

    /// Finds how to write, and refuses what must not be written.
    pub(super) fn place(&self) -> Result<Place> {
        let place = self.path.as_deref().map_or(Ok(Place::StandardOutput), locate);
        let place = place.map_err(|cause| self.error(&cause))?;
        self.refuse_inputs(&place)?;
        match (&place, self.kind) {
            (Place::File(path, Some(old)), kind) => {
                attributes::check_writable(path, old).map_err(|cause| self.error(&cause))?;
                if let Some((what, magic)) = kind
                    && self.force != Some(true)
                    && old.len() > 0
                    && !Input::from(path).starts_with(magic)
                {
                    let advice = self.force.map_or("remove it", |_| "use --force to replace it");
                    return Err(self.refusal(format!(
                        "the file exists and is not {what}: choose another name, or {advice}"
                    )));
                }
            }
            (Place::File(_, None), _) | (_, None) => {}
            (_, Some((what, _))) => {
                return Err(self.refusal(format!(
                    "{what} must be a regular file of its own, not a folder, a device, a pipe or \
                     standard output"
                )));
            }
        }
        Ok(place)
    }

    fn refuse_inputs(&self, place: &Place) -> Result<()> {
        let target = self.path.as_deref().map_or_else(Identity::of_stdout, Identity::of_path);
        // A terminal or a socket may well be read and written at once.
        let target = target.filter(Identity::is_one_way);
        for spared in &self.spared {
            let input = spared.as_deref().map_or_else(Identity::of_stdin, Identity::of_path);
            let is_same = match (place, spared.as_deref().map(locate)) {
                (Place::File(one, None), Some(Ok(Place::File(other, None)))) => {
                    one.file_name() == other.file_name()
                        && Identity::of_path(folder_of(one)) == Identity::of_path(folder_of(&other))
                }
                _ => target.is_some() && target == input,
            };
            if is_same {
                let name = spared.as_deref().unwrap_or(Path::new("on standard input")).display();
                return Err(
                    self.refusal(format!("this would overwrite the input {name}: write elsewhere"))
                );
            }
        }
        Ok(())
    }
}

fn locate(path: &Path) -> io::Result<Place> {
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
