//! `hostio`'s output, with a buffer and compression.

use std::fmt;
use std::fs::File;
use std::io::{self, Write};

use super::encoder::Encoder;
use crate::Compression;
use crate::error::{Error, Result};

const BUFFER_BYTES: usize = 64 << 10;

/// A file that is being written, through a buffer.
/// [`Destination::create`](crate::Destination::create) makes one.
///
/// A regular file appears under its name only on [`commit`](Self::commit). If the output is dropped
/// before that, the old file stays as it was and nothing is left behind.
#[must_use = "an output is thrown away unless it is committed"]
pub struct Output {
    sink: hostio::Output,
    encoder: Option<Encoder>,
    buffer: Vec<u8>,
}

impl Output {
    pub(super) fn new(sink: hostio::Output, compression: Option<Compression>) -> Self {
        Self {
            sink,
            encoder: compression.map(Encoder::Waiting),
            buffer: Vec::with_capacity(BUFFER_BYTES),
        }
    }

    /// Ends the file. A regular one is flushed to the disk and takes the place of the old one in
    /// one step, and then its folder is flushed too.
    ///
    /// # Errors
    /// If writing fails, or if a file that may not be replaced has turned up in the meantime.
    pub fn commit(mut self) -> Result<()> {
        let flushed = self.drain().and_then(|()| {
            let rest = self.encoder.take().map(Encoder::finish).transpose()?;
            self.sink.write_all(&rest.unwrap_or_default())
        });
        flushed.map_err(|cause| self.failure(cause))?;
        self.sink.commit().map_err(Error::of_output)
    }

    /// Turns the error of a write into one that names the file.
    pub fn error(&self, cause: &io::Error) -> Error {
        let by_words = || io::Error::new(cause.kind(), cause.to_string());
        self.failure(cause.raw_os_error().map_or_else(by_words, io::Error::from_raw_os_error))
    }

    fn failure(&self, cause: io::Error) -> Error {
        Error::of_output(self.sink.destination().error(cause))
    }

    /// The regular file, for a writer that jumps about in it. There is none under compression.
    pub(crate) fn plain_file(&self) -> Option<&File> {
        self.sink.file().filter(|_| self.encoder.is_none())
    }

    fn pass_on(
        sink: &mut impl Write,
        encoder: &mut Option<Encoder>,
        bytes: &[u8],
    ) -> io::Result<()> {
        let Some(encoder) = encoder else { return sink.write_all(bytes) };
        bytes.chunks(BUFFER_BYTES).try_for_each(|chunk| encoder.encode(chunk, sink))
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
        self.sink.flush()
    }
}

impl fmt::Debug for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Output").field(self.sink.destination()).finish()
    }
}
