//! Streaming the rows of a `.bwg` file out. The offsets' size is known, so they and the targets are
//! written side by side.

use crate::error::Result;
use crate::spill::{Reader, STREAM_BYTES, Spill, reserve};

/// A stretch of the file, with its checksum so far.
pub(super) struct Stretch {
    at: u64,
    buffer: Vec<u8>,
    pub(super) checksum: crc32fast::Hasher,
}

impl Stretch {
    pub(super) fn new(at: usize) -> Self {
        Self { at: at as u64, buffer: Vec::new(), checksum: crc32fast::Hasher::new() }
    }

    #[inline]
    fn put(&mut self, out: &mut Spill, bytes: &[u8]) -> Result<()> {
        if self.buffer.capacity() - self.buffer.len() < bytes.len() {
            self.make_room(out, bytes.len())?;
        }
        self.buffer.extend_from_slice(bytes);
        Ok(())
    }

    /// The buffer grows with its use, so that a small graph costs little.
    #[cold]
    fn make_room(&mut self, out: &mut Spill, bytes: usize) -> Result<()> {
        const MOST_BYTES: usize = 4 * STREAM_BYTES;
        let needed = self.buffer.len() + bytes;
        if needed > MOST_BYTES {
            self.flush(out)?;
        }
        reserve(&mut self.buffer, (4 * needed).min(MOST_BYTES))
    }

    /// Adds each section, and zeros up to the next multiple of 8.
    pub(super) fn put_sections(&mut self, out: &mut Spill, sections: Vec<Spill>) -> Result<()> {
        for section in sections {
            let mut reader = Reader::new(0..section.len(), STREAM_BYTES);
            while let Some(bytes) = reader.chunk(&section)? {
                self.put(out, bytes)?;
            }
            let padding = section.len().next_multiple_of(8) - section.len();
            self.put(out, &[0; 8][..padding as usize])?;
        }
        Ok(())
    }

    pub(super) fn flush(&mut self, out: &mut Spill) -> Result<()> {
        self.checksum.update(&self.buffer);
        out.write_at(self.at, &self.buffer)?;
        self.at += self.buffer.len() as u64;
        self.buffer.clear();
        Ok(())
    }
}

pub(super) struct RowWriter<'a, 'b> {
    pub(super) out: &'a mut Spill<'b>,
    /// The labels and the offsets.
    pub(super) front: Stretch,
    pub(super) targets: Stretch,
    pub(super) wide: bool,
    pub(super) offsets_written: u64,
    pub(super) entries: u64,
}

impl RowWriter<'_, '_> {
    /// Adds entries, which `split` takes apart into a row and a target. They must ascend.
    #[inline]
    pub(super) fn extend<K: Copy>(
        &mut self,
        keys: &[K],
        split: impl Fn(K) -> (u64, u64),
    ) -> Result<()> {
        const STEP: usize = 1024;
        for keys in keys.chunks(STEP) {
            for (index, &key) in keys.iter().enumerate() {
                self.start(split(key).0, self.entries + index as u64)?;
            }
            self.entries += keys.len() as u64;
            let (mut bytes, targets) = ([0; 8 * STEP], keys.iter().map(|&key| split(key).1));
            if self.wide {
                let slots = bytes.as_chunks_mut().0.iter_mut();
                slots.zip(targets).for_each(|(slot, to)| *slot = to.to_le_bytes());
            } else {
                let slots = bytes.as_chunks_mut().0.iter_mut();
                slots.zip(targets).for_each(|(slot, to)| *slot = (to as u32).to_le_bytes());
            }
            self.targets.put(self.out, &bytes[..keys.len() * if self.wide { 8 } else { 4 }])?;
        }
        Ok(())
    }

    /// Lets all rows up to `row` that have not started yet start at `entry`.
    #[inline]
    pub(super) fn start(&mut self, row: u64, entry: u64) -> Result<()> {
        while self.offsets_written <= row {
            self.front.put(self.out, &entry.to_le_bytes())?;
            self.offsets_written += 1;
        }
        Ok(())
    }
}
