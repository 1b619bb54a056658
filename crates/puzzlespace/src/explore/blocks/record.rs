//! The marks of one block.

use super::kernels::{LANES, Lanes, trits};
use crate::Memory;

/// The bytes that must follow the last record, since the kernels read past a block's bits.
pub(super) const SLACK: usize = 2 * LANES;

pub(super) const MOST_STATES: usize = 1 << 14;
const _: () = assert!(*crate::numbering::LOCAL_STATES.end() <= MOST_STATES);

/// How a block's states are kept: in `Fast` as the bits of those seen and then of those found, and in
/// `Tight` as [`trits`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    pub(super) memory: Memory,
    pub(super) states: usize,
    pub(super) bytes: usize,
    /// The length of a buffer with a bit for each state: whole vectors, with slack.
    pub(super) buffer: usize,
}

impl Record {
    pub(super) fn new(memory: Memory, states: usize) -> Self {
        let (bytes, bits) = match memory {
            Memory::Fast => (2 * states.div_ceil(8), states.div_ceil(8)),
            Memory::Tight => (trits::record_bytes(states), trits::record_bytes(states) * 5 / 8),
        };
        Self { memory, states, bytes, buffer: (bits + 16).next_multiple_of(LANES) }
    }

    /// The bytes that [`seen`](Self::seen) reads.
    #[inline(always)]
    pub(super) fn readable<'a>(&self, marks: &'a [u8], block: usize) -> &'a [u8] {
        let length = if self.memory == Memory::Fast { self.bytes / 2 } else { self.bytes };
        &marks[block * self.bytes..][..length]
    }

    /// A buffer's length of bytes that start with the block's seen states. They may be in `buffer`.
    #[inline(always)]
    pub(super) fn seen<'a>(
        &self,
        lanes: impl Lanes,
        marks: &'a [u8],
        block: usize,
        buffer: &'a mut [u8],
    ) -> &'a [u8] {
        if self.memory == Memory::Fast {
            return &marks[block * self.bytes..][..self.buffer];
        }
        trits::seen(lanes, self.readable(marks, block), buffer);
        buffer
    }

    /// Marks the states in the buffer `found`.
    #[inline(always)]
    pub(super) fn add(&self, lanes: impl Lanes, record: &mut [u8], found: &[u8]) {
        match self.memory {
            Memory::Fast => record[self.bytes / 2..].copy_from_slice(&found[..self.bytes / 2]),
            Memory::Tight => trits::add(lanes, record, found),
        }
    }

    /// Makes the found states seen.
    #[inline(always)]
    pub(super) fn promote(&self, lanes: impl Lanes, record: &mut [u8]) {
        if self.memory == Memory::Tight {
            return trits::promote(lanes, record);
        }
        let (seen, found) = record.split_at_mut(self.bytes / 2);
        seen.iter_mut().zip(found).for_each(|(seen, found)| *seen |= *found);
    }
}
