//! The memory budget, and byte arrays that move to a temporary file when they outgrow it.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use hostio::message;
use memmap2::Mmap;

use crate::bwg::{map_bytes, map_file};
use crate::error::{Error, ErrorKind, Result};
use crate::settings::RAM;

/// Kept out of the budget for what does not scale: the line buffer, one row and its copies, the
/// sample that tells the layout, and the decoders.
const FIXED_BYTES: usize = 6 << 20;
/// Spills move to files beyond this even if there is room. The page cache is as quick as fresh
/// memory, and gives way when something else needs it.
const MOST_SPILLED_IN_MEMORY: usize = 32 << 20;

/// With its margin, a round of rows fits the buffer that the longest line needs anyway.
const MOST_ROUND_BYTES: usize = 1000 << 10;

/// The memory and the folder of one job. The budget is shared out in eighths:
///
/// | phase | spills | the rest |
/// |---|---|---|
/// | reading | 1.5 | 0.5 small ids and 5 id tables, or 2 open buckets |
/// | numbering | 1.5 | 0.5 small ids, 2 merge buffers |
/// | sorting | 1.5 | 0.75 small ids, 2 open buckets, 2.5 one part's vertex numbers |
/// | writing | 1.5 | 2 open buckets, 3 the buckets being sorted and written |
///
/// One eighth stays free for a spill that is being reallocated, or a round of rows being parsed.
pub(crate) struct Scratch {
    eighth: usize,
    folder: PathBuf,
    /// What the spills may still take.
    pool: AtomicUsize,
    used_file: AtomicBool,
}

impl Scratch {
    pub(crate) fn new(ram: u64, folder: PathBuf) -> Self {
        let ram = usize::try_from(ram).unwrap_or(usize::MAX);
        let eighth = (ram.saturating_sub(FIXED_BYTES).max(ram / 4) / 8).max(1024);
        let pool = AtomicUsize::new((eighth + eighth / 2).min(MOST_SPILLED_IN_MEMORY));
        Self { eighth, folder, pool, used_file: AtomicBool::new(false) }
    }

    pub(crate) fn eighths(&self, count: usize) -> usize {
        self.eighth * count
    }

    /// How much text to parse at once. What is made of it may be some times as large.
    pub(crate) fn round_bytes(&self) -> usize {
        (self.eighth / 8).min(MOST_ROUND_BYTES)
    }

    pub(crate) fn used_file(&self) -> bool {
        self.used_file.load(Relaxed)
    }

    pub(crate) fn spill(&self) -> Spill<'_> {
        Spill { scratch: self, memory: Vec::new(), file: None, target: None, len: 0 }
    }

    /// A spill that is the `len` bytes of `file` from the start. Its errors name `target`.
    pub(crate) fn spill_in(&self, file: File, len: u64, target: String) -> Spill<'_> {
        Spill { scratch: self, memory: Vec::new(), file: Some(file), target: Some(target), len }
    }
}

/// Makes room for `capacity` items in all, or says that memory ran out.
pub(crate) fn reserve<T>(items: &mut Vec<T>, capacity: usize) -> Result<()> {
    items.try_reserve_exact(capacity.saturating_sub(items.len())).map_err(|_| {
        let bytes = capacity.saturating_mul(size_of::<T>());
        let message = message!["cannot allocate {bytes} bytes: import with a lower ", RAM];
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
    pub(crate) fn write_at(&mut self, at: u64, bytes: &[u8]) -> Result<()> {
        let end = at + bytes.len() as u64;
        if self.file.is_none() && end > self.memory.capacity() as u64 && !self.grow(end) {
            self.move_to_file().map_err(|cause| self.error("write", cause))?;
        }
        self.len = self.len.max(end);
        if let Some(mut file) = self.file.as_ref() {
            let written = file.seek(SeekFrom::Start(at)).and_then(|_| file.write_all(bytes));
            return written.map_err(|cause| self.error("write", cause));
        }
        self.memory.resize(self.len as usize, 0);
        self.memory[at as usize..end as usize].copy_from_slice(bytes);
        Ok(())
    }

    pub(crate) fn read_at(&self, at: u64, bytes: &mut [u8]) -> Result<()> {
        if let Some(file) = &self.file {
            return read_exact_at(file, at, bytes).map_err(|cause| self.error("read", cause));
        }
        bytes.copy_from_slice(&self.memory[at as usize..][..bytes.len()]);
        Ok(())
    }

    pub(crate) fn into_map(self) -> Result<Mmap> {
        self.file.as_ref().map_or_else(|| map_bytes(&self.memory), map_file)
    }

    fn grow(&mut self, needed: u64) -> bool {
        let held = self.memory.capacity();
        // While it is reallocated, the old block must fit the eighth that is kept free.
        if held > self.scratch.eighth {
            return false;
        }
        let (pool, mut size) = (&self.scratch.pool, 0);
        let taken = pool.fetch_update(Relaxed, Relaxed, |left| {
            size = (2 * held as u64).max(needed).min((held + left) as u64) as usize;
            (size as u64 >= needed).then(|| held + left - size)
        });
        taken.is_ok() && reserve(&mut self.memory, size).is_ok()
    }

    fn move_to_file(&mut self) -> io::Result<()> {
        let mut file = tempfile::tempfile_in(&self.scratch.folder)?;
        file.write_all(&self.memory)?;
        self.file = Some(file);
        self.scratch.used_file.store(true, Relaxed);
        self.release();
        Ok(())
    }

    fn release(&mut self) {
        let memory = std::mem::take(&mut self.memory);
        self.scratch.pool.fetch_add(memory.capacity(), Relaxed);
    }

    fn error(&self, verb: &str, cause: io::Error) -> Error {
        let folder = self.scratch.folder.display();
        match &self.target {
            Some(target) => Error::io(format_args!("{verb} the file"), cause).in_file(target),
            None => Error::io(format_args!("{verb} a temporary file in {folder}"), cause),
        }
    }
}

/// Reads without the file's own position, so that several threads can.
#[cfg(unix)]
fn read_exact_at(file: &File, at: u64, bytes: &mut [u8]) -> io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, bytes, at)
}

#[cfg(not(unix))]
fn read_exact_at(mut file: &File, at: u64, bytes: &mut [u8]) -> io::Result<()> {
    static POSITION: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _alone = POSITION.lock();
    file.seek(SeekFrom::Start(at))?;
    io::Read::read_exact(&mut file, bytes)
}

impl Drop for Spill<'_> {
    fn drop(&mut self) {
        self.release();
    }
}
