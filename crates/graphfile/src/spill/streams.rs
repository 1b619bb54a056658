//! Reading and writing a [`Spill`] through buffers.

use std::ops::Range;

use super::scratch::{Scratch, Spill, reserve};
use crate::error::{Error, Result};

/// The buffer of a stream that is read or written alone, and not as one of many.
pub(crate) const STREAM_BYTES: usize = 64 << 10;

/// A buffered position from which a spill is written. Many may share one spill.
pub(crate) struct Writer {
    at: u64,
    /// It grows with its use, so that a small graph costs little.
    buffer: Vec<u8>,
    buffer_bytes: usize,
}

impl Writer {
    pub(crate) fn new(at: u64, buffer_bytes: usize) -> Self {
        Self { at, buffer: Vec::new(), buffer_bytes }
    }

    pub(crate) fn position(&self) -> u64 {
        self.at + self.buffer.len() as u64
    }

    #[inline]
    pub(crate) fn put(&mut self, spill: &mut Spill, bytes: &[u8]) -> Result<()> {
        if self.buffer.capacity() - self.buffer.len() < bytes.len() {
            return self.put_beyond_buffer(spill, bytes);
        }
        self.buffer.extend_from_slice(bytes);
        Ok(())
    }

    #[cold]
    fn put_beyond_buffer(&mut self, spill: &mut Spill, bytes: &[u8]) -> Result<()> {
        let needed = self.buffer.len() + bytes.len();
        if needed > self.buffer_bytes {
            self.flush(spill)?;
        }
        if bytes.len() > self.buffer_bytes {
            spill.write_at(self.at, bytes)?;
            self.at += bytes.len() as u64;
        } else {
            reserve(&mut self.buffer, (4 * needed).min(self.buffer_bytes))?;
            self.buffer.extend_from_slice(bytes);
        }
        Ok(())
    }

    pub(crate) fn flush(&mut self, spill: &mut Spill) -> Result<()> {
        spill.write_at(self.at, &self.buffer)?;
        self.at = self.position();
        self.buffer.clear();
        Ok(())
    }
}

/// A buffered range of a spill that is being read. Many may share one spill.
pub(crate) struct Reader {
    unread: Range<u64>,
    buffer: Vec<u8>,
    taken: usize,
    buffer_bytes: usize,
}

impl Reader {
    pub(crate) fn new(range: Range<u64>, buffer_bytes: usize) -> Self {
        Self { unread: range, buffer: Vec::new(), taken: 0, buffer_bytes }
    }

    pub(crate) fn remaining(&self) -> u64 {
        self.unread.end - self.unread.start + (self.buffer.len() - self.taken) as u64
    }

    /// The next `len` bytes, which the range must hold.
    #[inline]
    pub(crate) fn take(&mut self, spill: &Spill, len: usize) -> Result<&[u8]> {
        if self.buffer.len() - self.taken < len {
            self.refill(spill, len)?;
        }
        self.taken += len;
        Ok(&self.buffer[self.taken - len..self.taken])
    }

    /// The next bufferful, or `None` at the end of the range.
    pub(crate) fn chunk(&mut self, spill: &Spill) -> Result<Option<&[u8]>> {
        let len = self.remaining().min(self.buffer_bytes as u64) as usize;
        (len > 0).then(|| self.take(spill, len)).transpose()
    }

    #[inline]
    pub(crate) fn array<const N: usize>(&mut self, spill: &Spill) -> Result<[u8; N]> {
        Ok(self.take(spill, N)?.as_chunks().0[0])
    }

    /// The next bytes of [`Stream::put_sized`].
    #[inline]
    pub(crate) fn sized(&mut self, spill: &Spill) -> Result<&[u8]> {
        let len = u32::from_ne_bytes(self.array(spill)?);
        self.take(spill, len as usize)
    }

    /// The same, where they were text.
    pub(crate) fn text(&mut self, spill: &Spill) -> Result<&str> {
        str::from_utf8(self.sized(spill)?)
            .map_err(|_| Error::corrupt("a temporary file is damaged"))
    }

    fn refill(&mut self, spill: &Spill, needed: usize) -> Result<()> {
        let len = self.remaining().min(self.buffer_bytes.max(needed) as u64) as usize;
        let kept = self.buffer.len() - self.taken;
        self.buffer.copy_within(self.taken.., 0);
        reserve(&mut self.buffer, len)?;
        self.buffer.resize(len, 0);
        self.taken = 0;
        spill.read_at(self.unread.start, &mut self.buffer[kept..])?;
        self.unread.start += (len - kept) as u64;
        Ok(())
    }
}

/// A spill that is written from its start to its end.
pub(crate) struct Stream<'a> {
    spill: Spill<'a>,
    writer: Writer,
}

impl<'a> Stream<'a> {
    pub(crate) fn new(scratch: &'a Scratch) -> Self {
        Self { spill: scratch.spill(), writer: Writer::new(0, STREAM_BYTES) }
    }

    pub(crate) fn len(&self) -> u64 {
        self.writer.position()
    }

    #[inline]
    pub(crate) fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.writer.put(&mut self.spill, bytes)
    }

    /// Adds bytes after their length.
    #[inline]
    pub(crate) fn put_sized(&mut self, bytes: &[u8]) -> Result<()> {
        self.put(&(bytes.len() as u32).to_ne_bytes())?;
        self.put(bytes)
    }

    /// What has been written so far.
    pub(crate) fn written(&mut self) -> Result<&Spill<'a>> {
        self.writer.flush(&mut self.spill).map(|()| &self.spill)
    }

    /// Goes back to where its length was `len`, to write over the rest.
    pub(crate) fn rewind(&mut self, len: u64) {
        self.writer.buffer.truncate(len.saturating_sub(self.writer.at) as usize);
        self.writer.at = self.writer.at.min(len);
    }

    pub(crate) fn finish(mut self) -> Result<Spill<'a>> {
        self.writer.flush(&mut self.spill)?;
        Ok(self.spill)
    }
}
