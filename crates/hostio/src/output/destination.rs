//! Whether a place may be written, and writing it.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::attributes;
use super::identity::Identity;
use super::partial::{Partial, folder_of};
use super::place::{Place, locate};
use crate::error::{Error, Result};
use crate::message;
use crate::message::Message;
use crate::setting::Setting;

const FORCE: Setting = Setting::new("Destination", "force");

/// What to call a file of some kind, and its first bytes.
type Kind = (&'static str, &'static [u8]);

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
/// let destination = hostio::Destination::new(&path).of_kind("a saved state", b"STATE");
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
    kind: Option<Kind>,
    protected: Vec<Kind>,
    force: Option<bool>,
    starts_with: fn(&Path, &[u8]) -> bool,
}

impl Destination {
    /// The file at `path`. Nothing is checked or opened yet.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: Some(path.as_ref().to_owned()), ..Self::stdout() }
    }

    /// Standard output.
    pub fn stdout() -> Self {
        Self {
            path: None,
            spared: Vec::new(),
            kind: None,
            protected: Vec::new(),
            force: None,
            starts_with,
        }
    }

    /// Refuses to write to the file at `path`, under any of its names and even before it exists.
    #[must_use]
    pub fn sparing(mut self, path: impl AsRef<Path>) -> Self {
        self.spared.push(Some(path.as_ref().to_owned()));
        self
    }

    /// Refuses to write to the file that standard input comes from.
    #[must_use]
    pub fn sparing_stdin(mut self) -> Self {
        self.spared.push(None);
        self
    }

    /// Asks for a regular file, and replaces only one that is empty or starts with `magic`.
    /// Messages call such a file `what`, as in "a checkpoint".
    #[must_use]
    pub fn of_kind(mut self, what: &'static str, magic: &'static [u8]) -> Self {
        self.kind = Some((what, magic));
        self
    }

    /// Refuses to replace a file that starts with `magic`, which messages call `what`.
    #[must_use]
    pub fn protecting(mut self, what: &'static str, magic: &'static [u8]) -> Self {
        self.protected.push((what, magic));
        self
    }

    /// Whether a file that is [protected](Self::protecting) or of another [kind](Self::of_kind) may
    /// be replaced after all. With `false`, the refusal advises this setting. Inputs and read-only
    /// files are refused either way.
    #[must_use]
    pub fn force(mut self, force: bool) -> Self {
        self.force = Some(force);
        self
    }

    /// Lets `starts_with` say whether the file at a path starts with the magic of its
    /// [kind](Self::of_kind), for files that may be compressed.
    #[must_use]
    pub fn recognizing(mut self, starts_with: fn(&Path, &[u8]) -> bool) -> Self {
        self.starts_with = starts_with;
        self
    }

    /// The path as it was given, or `None` for [`stdout`](Self::stdout).
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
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
    /// If the destination is an input or a file of another kind, cannot be written, or has an
    /// owner that cannot be kept.
    pub fn create(&self) -> Result<Output> {
        Ok(Output { destination: self.clone(), sink: self.open(self.place()?)? })
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        self.path.as_ref().map_or("standard output".into(), |path| path.display().to_string())
    }

    /// The folder that the file will be in, after all links. For a stream it is the system's
    /// folder for temporary files.
    ///
    /// # Errors
    /// If the destination is refused.
    pub fn folder(&self) -> Result<PathBuf> {
        Ok(match self.place()? {
            Place::File(path, _) => folder_of(&path).to_owned(),
            _ => std::env::temp_dir(),
        })
    }

    /// Turns the error of a write into one that names the file.
    pub fn error(&self, cause: io::Error) -> Error {
        Error::io(self.name(), cause)
    }

    fn refusal(&self, why: impl Into<Message>) -> Error {
        Error::refusal(self.name(), why.into())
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
        opened.map_err(|cause| self.error(cause))
    }

    /// Finds how to write, and refuses what must not be written.
    fn place(&self) -> Result<Place> {
        let place = self.path.as_deref().map_or(Ok(Place::StandardOutput), locate);
        let place = place.map_err(|cause| self.error(cause))?;
        self.refuse_inputs(&place)?;
        match (&place, self.kind) {
            (Place::File(path, Some(old)), _) => {
                attributes::check_writable(path, old).map_err(|cause| self.error(cause))?;
                if self.force != Some(true) && old.len() > 0 {
                    self.refuse_other_kinds(path)?;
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

    fn refuse_other_kinds(&self, old: &Path) -> Result<()> {
        let is_of = |&(_, magic): &Kind| (self.starts_with)(old, magic);
        let fault = if let Some((what, _)) = self.kind.filter(|kind| !is_of(kind)) {
            format!("the file exists and is not {what}")
        } else if let Some((what, _)) = self.protected.iter().copied().find(is_of) {
            format!("the file exists and is {what}")
        } else {
            return Ok(());
        };
        let advice = match self.force {
            Some(_) => message!["use ", FORCE.on(), " to replace it"],
            None => "remove it".into(),
        };
        Err(self.refusal(message!["{fault}: choose another name, or ", advice]))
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

fn starts_with(path: &Path, magic: &[u8]) -> bool {
    let mut head = vec![0; magic.len()];
    File::open(path).and_then(|mut file| file.read_exact(&mut head)).is_ok() && head == magic
}

/// A file that is being written, without a buffer. [`Destination::create`] makes one.
///
/// A regular file appears under its name only on [`commit`](Self::commit). If the output is dropped
/// before that, the old file stays as it was and nothing is left behind.
#[must_use = "an output is thrown away unless it is committed"]
pub struct Output {
    destination: Destination,
    sink: Sink,
}

enum Sink {
    File(Partial),
    /// A pipe, a device or an open descriptor, which is written in place.
    Stream(Box<dyn Write + Send>),
}

impl Output {
    /// Ends the file. A regular one is flushed to the disk and takes the place of the old one in
    /// one step, and then its folder is flushed too.
    ///
    /// # Errors
    /// If writing fails, or if a file that may not be replaced has turned up in the meantime.
    pub fn commit(self) -> Result<()> {
        let ended = match self.sink {
            Sink::Stream(mut stream) => stream.flush(),
            Sink::File(partial) => {
                self.destination.place()?;
                partial.commit()
            }
        };
        ended.map_err(|cause| self.destination.error(cause))
    }

    /// Where it goes.
    pub fn destination(&self) -> &Destination {
        &self.destination
    }

    /// The regular file, if it is one, for a writer that jumps about in it or reads it back.
    pub fn file(&self) -> Option<&File> {
        match &self.sink {
            Sink::File(partial) => Some(&partial.file),
            Sink::Stream(_) => None,
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match &mut self.sink {
            Sink::File(partial) => &mut partial.file,
            Sink::Stream(stream) => stream,
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}

impl fmt::Debug for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Output").field(&self.destination).finish()
    }
}
