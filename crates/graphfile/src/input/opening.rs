//! Opening a path or a stream, and decompressing it.

use std::fmt;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use super::compression;
use crate::bwg::MAGIC;
use crate::error::{Error, ErrorKind, Result};
use crate::progress::Monitor;
use crate::spill::{STREAM_BYTES, Scratch, Spill};
use crate::{Compression, Format, Phase};

/// Where a graph comes from. Any path converts into it.
pub struct Input<'a> {
    name: String,
    source: Source<'a>,
}

enum Source<'a> {
    Path(PathBuf),
    Stdin,
    /// With its length, if that is known.
    Stream(Box<dyn Read + 'a>, Option<u64>),
}

impl<'a> Input<'a> {
    /// Standard input.
    pub fn stdin() -> Self {
        Self { name: "standard input".to_owned(), source: Source::Stdin }
    }

    /// Any stream. Messages call it `name`, whose extension counts as a file's would.
    pub fn reader(name: &str, reader: impl Read + 'a) -> Self {
        Self { name: name.to_owned(), source: Source::Stream(Box::new(reader), None) }
    }

    pub(super) fn sized(name: &str, reader: impl Read + 'a, len: u64) -> Self {
        Self { name: name.to_owned(), source: Source::Stream(Box::new(reader), Some(len)) }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.source {
            Source::Path(path) => Some(path),
            Source::Stdin | Source::Stream(..) => None,
        }
    }

    pub(crate) fn is_stdin(&self) -> bool {
        matches!(self.source, Source::Stdin)
    }

    /// The extension in lower case, under that of any compression.
    pub(crate) fn extension(&self) -> String {
        let extension = uncompressed(Path::new(&self.name)).extension().map(ToOwned::to_owned);
        extension.unwrap_or_default().to_string_lossy().to_ascii_lowercase()
    }

    /// The name without its folder and its extensions.
    pub(crate) fn stem(&self) -> String {
        uncompressed(Path::new(&self.name)).file_stem().unwrap_or_default().to_string_lossy().into()
    }

    /// The file beside this one with another extension, plain or compressed.
    pub(crate) fn sibling(&self, extension: &str) -> Option<PathBuf> {
        self.siblings(extension).next()
    }

    fn siblings(&self, extension: &str) -> impl Iterator<Item = PathBuf> {
        let stem = self.path().map(uncompressed);
        let plain = [extension.to_owned(), extension.to_ascii_uppercase()].into_iter();
        let compressed = Compression::EXTENSIONS.map(|(suffix, _)| format!("{extension}.{suffix}"));
        let paths =
            plain.chain(compressed).map(move |end| Some(stem.as_ref()?.with_extension(end)));
        paths.flatten().filter(|path| path.is_file())
    }

    /// The files beside this one that belong to the same graph, whether or not they are read.
    pub(crate) fn companions(&self, format: Option<Format>) -> Vec<PathBuf> {
        const FAMILIES: [(Format, &[&str]); 2] = [
            (Format::Ldbc, &["e", "v", "properties"]),
            (Format::WebGraph, &["graph", "properties", "offsets", "ef", "obl", "dcf"]),
        ];
        let extension = self.extension();
        let families = FAMILIES
            .iter()
            .filter(|(family, ends)| format == Some(*family) || ends.contains(&&*extension));
        families.flat_map(|(_, ends)| *ends).flat_map(|end| self.siblings(end)).collect()
    }

    /// Whether it can be read, and starts with `magic` after decompression.
    pub(crate) fn starts_with(self, magic: &[u8]) -> bool {
        self.open(None).is_ok_and(|content| content.head.starts_with(magic))
    }

    pub(crate) fn open_raw(self) -> Result<Raw<'a>> {
        let (mut file, mut total) = (None, None);
        let reader: Box<dyn Read> = match self.source {
            Source::Stdin => Box::new(io::stdin()),
            Source::Stream(reader, len) => {
                total = len;
                reader
            }
            Source::Path(path) => {
                let failed = |cause| Error::io("open the file", cause);
                let opened = File::open(path).map_err(failed)?;
                let metadata = opened.metadata().map_err(failed)?;
                if metadata.is_file() {
                    total = Some(metadata.len());
                    file = Some((opened.try_clone().map_err(failed)?, metadata.len(), self.name));
                }
                Box::new(opened)
            }
        };
        Ok(Raw { reader, total, file })
    }

    /// Starts to read, and reports how far the reading is to `monitor`.
    pub(crate) fn open<'b>(self, monitor: Option<Monitor<'b>>) -> Result<Content<'b>>
    where
        'a: 'b,
    {
        let Raw { reader, total, file } = self.open_raw()?;
        let (head, reader) = peek(Box::new(Counted { reader, done: 0, total, monitor }))?;
        let Some(compression) = compression::detect(&head) else {
            return Ok(Content { head, reader, compression: None, file });
        };
        let (head, reader) = peek(compression::decoder(compression, reader))?;
        Ok(Content { head, reader, compression: Some(compression), file: None })
    }
}

impl<P: AsRef<Path>> From<P> for Input<'_> {
    fn from(path: P) -> Self {
        let path = path.as_ref();
        Self { name: path.display().to_string(), source: Source::Path(path.to_owned()) }
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Input").field(&self.name).finish()
    }
}

fn uncompressed(path: &Path) -> PathBuf {
    if Compression::of_path(path).is_some() { path.with_extension("") } else { path.to_owned() }
}

/// An input as it is stored.
pub(crate) struct Raw<'a> {
    pub(crate) reader: Box<dyn Read + 'a>,
    pub(crate) total: Option<u64>,
    file: Option<(File, u64, String)>,
}

/// An input after decompression.
pub(crate) struct Content<'a> {
    /// The first bytes, which `reader` gives again.
    pub(crate) head: Vec<u8>,
    pub(crate) reader: Box<dyn Read + 'a>,
    pub(crate) compression: Option<Compression>,
    /// The file with its length and its name, if it can be read in any order as it is.
    pub(crate) file: Option<(File, u64, String)>,
}

impl Content<'_> {
    /// Whether it is meant as a `.bwg` file, sound or not.
    pub(crate) fn is_stored(&self) -> bool {
        self.head.starts_with(&MAGIC[..4])
    }

    /// All its bytes, to be read in any order.
    pub(crate) fn into_spill(mut self, scratch: &Scratch) -> Result<Spill<'_>> {
        if let Some((file, len, name)) = self.file {
            return Ok(scratch.spill_in(file, len, name));
        }
        let (mut copy, mut buffer) = (scratch.spill(), vec![0; STREAM_BYTES]);
        while let len @ 1.. = fill(&mut self.reader, &mut buffer)? {
            copy.append(&buffer[..len])?;
        }
        Ok(copy)
    }
}

fn peek<'a>(mut reader: Box<dyn Read + 'a>) -> Result<(Vec<u8>, Box<dyn Read + 'a>)> {
    const HEAD_BYTES: usize = 512;
    let mut head = vec![0; HEAD_BYTES];
    let len = fill(&mut reader, &mut head)?;
    head.truncate(len);
    if len < HEAD_BYTES {
        // A terminal would wait for a second end of file.
        reader = Box::new(io::empty());
    }
    Ok((head.clone(), Box::new(Cursor::new(head).chain(reader))))
}

/// Reads until `buffer` is full or the input ends.
pub(crate) fn fill(reader: &mut dyn Read, buffer: &mut [u8]) -> Result<usize> {
    let mut len = 0;
    while len < buffer.len() {
        match reader.read(&mut buffer[len..]) {
            Ok(0) => break,
            Ok(more) => len += more,
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
            Err(cause) if cause.kind() == io::ErrorKind::InvalidData => {
                return Err(Error::corrupt(cause.to_string()).caused_by(cause));
            }
            Err(cause) if cause.kind() == io::ErrorKind::OutOfMemory => {
                return Err(Error::new(ErrorKind::Limit, cause.to_string()).caused_by(cause));
            }
            Err(cause) => return Err(Error::io("read the file", cause)),
        }
    }
    Ok(len)
}

struct Counted<'a> {
    reader: Box<dyn Read + 'a>,
    done: u64,
    total: Option<u64>,
    monitor: Option<Monitor<'a>>,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const STEP_BYTES: u64 = 1 << 18;
        let len = self.reader.read(buffer)?;
        let before = self.done;
        self.done += len as u64;
        if let Some(monitor) = self.monitor
            && (len == 0 || before / STEP_BYTES != self.done / STEP_BYTES)
        {
            monitor.report(Phase::Reading, self.done, self.total.map(|all| all.max(self.done)));
        }
        Ok(len)
    }
}
