//! The one way to write a file: check the [`Destination`], write an [`Output`], and commit it.

mod attributes;
mod destination;
mod encoder;
mod identity;
mod partial;

use std::fmt;
use std::fs::File;
use std::io::{self, Write};

pub use destination::Destination;
pub(crate) use identity::Identity;
pub use partial::abandon_outputs;

use self::encoder::Encoder;
use self::partial::Partial;
use crate::error::{Error, Result};

const BUFFER_BYTES: usize = 64 << 10;

/// A file that is being written, through a buffer. [`Destination::create`] makes one.
///
/// A regular file appears under its name only on [`commit`](Self::commit). If the output is dropped
/// before that, the old file stays as it was and nothing is left behind.
#[must_use = "an output is thrown away unless it is committed"]
pub struct Output {
    destination: Destination,
    sink: Sink,
    encoder: Option<Encoder>,
    buffer: Vec<u8>,
}

enum Sink {
    File(Partial),
    /// A pipe, a device or an open descriptor, which is written in place.
    Stream(Box<dyn Write + Send>),
}

impl Sink {
    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::File(partial) => &mut partial.file,
            Self::Stream(stream) => stream,
        }
    }
}

impl Output {
    /// Ends the file. A regular one is flushed to the disk and takes the place of the old one in
    /// one step, and then its folder is flushed too.
    ///
    /// # Errors
    /// If writing fails, or if a file that may not be replaced has turned up in the meantime.
    pub fn commit(mut self) -> Result<()> {
        let flushed = self.drain().and_then(|()| {
            let rest = self.encoder.take().map(Encoder::finish).transpose()?;
            self.sink.writer().write_all(&rest.unwrap_or_default())?;
            self.sink.writer().flush()
        });
        flushed.map_err(|cause| self.error(&cause))?;
        let Sink::File(partial) = self.sink else { return Ok(()) };
        self.destination.place()?;
        partial.commit().map_err(|cause| self.destination.error(&cause))
    }

    /// Turns the error of a write into one that names the file.
    pub fn error(&self, cause: &io::Error) -> Error {
        self.destination.error(cause)
    }

    /// The regular file, for a writer that jumps about in it. There is none under compression.
    pub(crate) fn plain_file(&self) -> Option<&File> {
        match &self.sink {
            Sink::File(partial) if self.encoder.is_none() => Some(&partial.file),
            _ => None,
        }
    }

    fn pass_on(sink: &mut Sink, encoder: &mut Option<Encoder>, bytes: &[u8]) -> io::Result<()> {
        let Some(encoder) = encoder else { return sink.writer().write_all(bytes) };
        bytes.chunks(BUFFER_BYTES).try_for_each(|chunk| encoder.encode(chunk, sink.writer()))
    }

    fn drain(&mut self) -> io::Result<()> {
        Self::pass_on(&mut self.sink, &mut self.encoder, &self.buffer)?;
        self.buffer.clear();
        Ok(())
    }

    #[cold]
    fn write_beyond_buffer(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.drain()?;
        if bytes.len() >= BUFFER_BYTES {
            return Self::pass_on(&mut self.sink, &mut self.encoder, bytes);
        }
        self.buffer.extend_from_slice(bytes);
        Ok(())
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.buffer.len() + bytes.len() > BUFFER_BYTES {
            return self.write_beyond_buffer(bytes);
        }
        self.buffer.extend_from_slice(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.drain()?;
        self.sink.writer().flush()
    }
}

impl fmt::Debug for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Output").field(&self.destination).finish()
    }
}
