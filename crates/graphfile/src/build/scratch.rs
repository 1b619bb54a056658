//! The memory budget, and byte arrays that move to a temporary file when they outgrow it.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::PathBuf;

use memmap2::Mmap;

use crate::bwg::{map_bytes, map_file};
use crate::error::{Error, ErrorKind, Result};

/// Kept out of the budget for what does not scale: the line buffer, one row and its copies, the
/// sample that tells the layout, and the decoders.
const FIXED_BYTES: usize = 6 << 20;
/// Spills move to files beyond this even if there is room. The page cache is as quick as fresh
/// memory, and gives way when something else needs it.
const MOST_SPILLED_IN_MEMORY: usize = 32 << 20;

/// The memory and the folder of one job. The budget is shared out in eighths:
///
/// | phase | spills | the rest |
/// |---|---|---|
/// | reading | 2 | 5 id tables, or 2 open buckets |
/// | numbering | 2 | 2 merge buffers |
/// | sorting | 2 | 2 open buckets, 3 one part's vertex numbers |
/// | writing | 2 | 2 open buckets, 2 the bucket being sorted |
///
/// One eighth stays free for a spill that is being reallocated.
pub(crate) struct Scratch {
    eighth: usize,
    folder: PathBuf,
    /// What the spills may still take.
    pool: Cell<usize>,
    used_file: Cell<bool>,
}

impl Scratch {
    pub(crate) fn new(ram: u64, folder: PathBuf) -> Self {
        let ram = usize::try_from(ram).unwrap_or(usize::MAX);
        let eighth = (ram.saturating_sub(FIXED_BYTES).max(ram / 4) / 8).max(1024);
        let pool = Cell::new((2 * eighth).min(MOST_SPILLED_IN_MEMORY));
        Self { eighth, folder, pool, used_file: Cell::new(false) }
    }

    pub(super) fn eighths(&self, count: usize) -> usize {
        self.eighth * count
    }

    pub(crate) fn used_file(&self) -> bool {
        self.used_file.get()
    }

    pub(crate) fn spill(&self) -> Spill<'_> {
        Spill { scratch: self, memory: Vec::new(), file: None, target: None, len: 0 }
    }

    /// A spill that is `file` from the start. Its errors name `target`.
    pub(crate) fn spill_into(&self, file: File, target: String) -> Spill<'_> {
        Spill { scratch: self, memory: Vec::new(), file: Some(file), target: Some(target), len: 0 }
    }
}

/// Makes room for `capacity` items in all, or says that memory ran out.
pub(super) fn reserve<T>(items: &mut Vec<T>, capacity: usize) -> Result<()> {
    items.try_reserve_exact(capacity.saturating_sub(items.len())).map_err(|_| {
        let bytes = capacity.saturating_mul(size_of::<T>());
        let message = format!("cannot allocate {bytes} bytes: import with a lower --ram");
        Error::new(ErrorKind::Limit, message)
    })
}

/// Bytes in memory or in a file without a name, which the system removes even after a kill.
pub(crate) struct Spill<'a> {
    scratch: &'a Scratch,
    /// Its capacity is taken from the pool.
    memory: Vec<u8>,
    file: Option<File>,
    target: Option<String>,
    len: u64,
}

impl Spill<'_> {
    pub(crate) fn len(&self) -> u64 {
        self.len
    }

    pub(crate) fn append(&mut self, bytes: &[u8]) -> Result<()> {
        self.write_at(self.len, bytes)
    }

    /// Writes anywhere, also beyond the end.
    pub(super) fn write_at(&mut self, at: u64, bytes: &[u8]) -> Result<()> {
        let end = at + bytes.len() as u64;
        if self.file.is_none() && end > self.memory.capacity() as u64 && !self.grow(end) {
            self.move_to_file().map_err(|cause| self.error("write", &cause))?;
        }
        self.len = self.len.max(end);
        if let Some(mut file) = self.file.as_ref() {
            let written = file.seek(SeekFrom::Start(at)).and_then(|_| file.write_all(bytes));
            return written.map_err(|cause| self.error("write", &cause));
        }
        self.memory.resize(self.len as usize, 0);
        self.memory[at as usize..end as usize].copy_from_slice(bytes);
        Ok(())
    }

    pub(super) fn read_at(&self, at: u64, bytes: &mut [u8]) -> Result<()> {
        if let Some(mut file) = self.file.as_ref() {
            let read = file.seek(SeekFrom::Start(at)).and_then(|_| file.read_exact(bytes));
            return read.map_err(|cause| self.error("read", &cause));
        }
        bytes.copy_from_slice(&self.memory[at as usize..][..bytes.len()]);
        Ok(())
    }

    pub(crate) fn into_map(self) -> Result<Mmap> {
        self.file.as_ref().map_or_else(|| map_bytes(&self.memory), map_file)
    }

    fn grow(&mut self, needed: u64) -> bool {
        let held = self.memory.capacity();
        let available = held + self.scratch.pool.get();
        // While it is reallocated, the old block must fit the eighth that is kept free.
        if needed > available as u64 || held > self.scratch.eighth {
            return false;
        }
        let grown = reserve(&mut self.memory, (2 * held).clamp(needed as usize, available)).is_ok();
        self.scratch.pool.set(available.saturating_sub(self.memory.capacity()));
        grown
    }

    fn move_to_file(&mut self) -> io::Result<()> {
        let mut file = tempfile::tempfile_in(&self.scratch.folder)?;
        file.write_all(&self.memory)?;
        self.file = Some(file);
        self.scratch.used_file.set(true);
        self.release();
        Ok(())
    }

    fn release(&mut self) {
        let memory = std::mem::take(&mut self.memory);
        self.scratch.pool.update(|pool| pool + memory.capacity());
    }

    fn error(&self, verb: &str, cause: &io::Error) -> Error {
        let folder = self.scratch.folder.display();
        match &self.target {
            Some(target) => Error::io(format_args!("{verb} the file"), cause).in_file(target),
            None => Error::io(format_args!("{verb} a temporary file in {folder}"), cause),
        }
    }
}

impl Drop for Spill<'_> {
    fn drop(&mut self) {
        self.release();
    }
}

/// The buffer of a stream that is read or written alone, and not as one of many.
pub(super) const STREAM_BYTES: usize = 64 << 10;

/// A buffered position from which a spill is written. Many may share one spill.
pub(super) struct Writer {
    at: u64,
    buffer: Vec<u8>,
}

impl Writer {
    pub(super) fn new(at: u64, buffer_bytes: usize) -> Self {
        Self { at, buffer: Vec::with_capacity(buffer_bytes) }
    }

    pub(super) fn position(&self) -> u64 {
        self.at + self.buffer.len() as u64
    }

    #[inline]
    pub(super) fn put(&mut self, spill: &mut Spill, bytes: &[u8]) -> Result<()> {
        if self.buffer.capacity() - self.buffer.len() < bytes.len() {
            self.flush(spill)?;
        }
        self.buffer.extend_from_slice(bytes);
        Ok(())
    }

    pub(super) fn flush(&mut self, spill: &mut Spill) -> Result<()> {
        spill.write_at(self.at, &self.buffer)?;
        self.at = self.position();
        self.buffer.clear();
        Ok(())
    }
}

/// A buffered range of a spill that is being read. Many may share one spill.
pub(super) struct Reader {
    unread: Range<u64>,
    buffer: Vec<u8>,
    taken: usize,
    buffer_bytes: usize,
}

impl Reader {
    pub(super) fn new(range: Range<u64>, buffer_bytes: usize) -> Self {
        Self { unread: range, buffer: Vec::new(), taken: 0, buffer_bytes }
    }

    pub(super) fn remaining(&self) -> u64 {
        self.unread.end - self.unread.start + (self.buffer.len() - self.taken) as u64
    }

    /// The next `len` bytes, which the range must hold.
    #[inline]
    pub(super) fn take(&mut self, spill: &Spill, len: usize) -> Result<&[u8]> {
        if self.buffer.len() - self.taken < len {
            self.refill(spill, len)?;
        }
        self.taken += len;
        Ok(&self.buffer[self.taken - len..self.taken])
    }

    /// The next bufferful, or `None` at the end of the range.
    pub(super) fn chunk(&mut self, spill: &Spill) -> Result<Option<&[u8]>> {
        let len = self.remaining().min(self.buffer_bytes as u64) as usize;
        (len > 0).then(|| self.take(spill, len)).transpose()
    }

    #[inline]
    pub(super) fn array<const N: usize>(&mut self, spill: &Spill) -> Result<[u8; N]> {
        Ok(self.take(spill, N)?.as_chunks().0[0])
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
pub(super) struct Stream<'a> {
    spill: Spill<'a>,
    writer: Writer,
}

impl<'a> Stream<'a> {
    pub(super) fn new(scratch: &'a Scratch) -> Self {
        Self { spill: scratch.spill(), writer: Writer::new(0, STREAM_BYTES) }
    }

    pub(super) fn len(&self) -> u64 {
        self.writer.position()
    }

    #[inline]
    pub(super) fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.writer.put(&mut self.spill, bytes)
    }

    pub(super) fn finish(mut self) -> Result<Spill<'a>> {
        self.writer.flush(&mut self.spill)?;
        Ok(self.spill)
    }
}
