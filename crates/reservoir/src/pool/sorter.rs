//! A radix sort, least digit first, that can pause after any element. Elements may be removed
//! during a pause.
//!
//! The buckets are queues, so nothing is counted beforehand, and a pass frees what it has read.
//! Invariant: read in order, the buckets of `from` are sorted by the bits below `shift`.

use super::memory::{Refused, Vec, reserved};
use super::queue::{CHUNK_BYTES, Cells};

/// How an element is cut into digits.
#[derive(Clone, Copy)]
pub(super) struct Digits {
    bits: u32,
    pub(super) passes: u32,
}

impl Digits {
    /// The fewest passes for `count` cells of `width` bits. Each digit value costs two partly
    /// filled chunks, which beyond the first eight may add an eighth to the cells.
    pub(super) const fn new(count: usize, width: u32) -> Self {
        let cell_bytes = count / 8 * width as usize;
        let values = 8 + cell_bytes / 8 / (2 * (CHUNK_BYTES + size_of::<Cells>()));
        let most_bits = if values < 64 { values.ilog2() } else { u64::BITS.ilog2() };
        let passes = width.div_ceil(most_bits);
        Self { bits: width.div_ceil(passes), passes }
    }
}

/// Up to 64 queues, and a bit for each that is not empty.
#[derive(Clone)]
struct Buckets {
    queues: Vec<Cells>,
    occupied: u64,
}

impl Buckets {
    const NONE: Self = Self { queues: Vec::new(), occupied: 0 };

    #[inline]
    fn push(&mut self, digit: usize, element: usize) -> Result<(), Refused> {
        self.occupied |= 1 << digit;
        self.queues[digit].push(element)
    }

    #[inline(always)]
    fn front(&self) -> Option<usize> {
        self.queues.get(self.occupied.trailing_zeros() as usize)?.front()
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<usize> {
        let queue = self.queues.get_mut(self.occupied.trailing_zeros() as usize)?;
        let element = queue.pop();
        if queue.len() == 0 {
            queue.take_all();
            self.occupied &= self.occupied - 1;
        }
        element
    }
}

#[derive(Clone)]
pub(super) struct Sorter {
    /// What the first pass has yet to read.
    unsorted: Cells,
    from: Buckets,
    to: Buckets,
    len: usize,
    shift: u32,
}

impl Sorter {
    pub(super) const fn new(unsorted: Cells) -> Self {
        Self { len: unsorted.len(), unsorted, from: Buckets::NONE, to: Buckets::NONE, shift: 0 }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Adds an element, before the sort has begun.
    pub(super) fn push(&mut self, element: usize) -> Result<(), Refused> {
        debug_assert!(self.to.queues.is_empty());
        self.len += 1;
        self.unsorted.push(element)
    }

    /// Sorts on, taking one of `moves` for each element that changes buckets. If any are left
    /// over, the sort is complete.
    #[inline(always)]
    pub(super) fn sort(&mut self, digits: Digits, moves: &mut usize) -> Result<(), Refused> {
        let width = self.unsorted.width();
        while *moves > 0 && self.len > 0 && self.shift < width {
            if self.to.queues.is_empty() {
                self.to.queues = reserved(1 << digits.bits)?;
                self.to.queues.resize(1 << digits.bits, Cells::new(width));
            }
            let (shift, mask) = (self.shift, (1 << digits.bits) - 1);
            while let Some(element) = self.unsorted.pop().or_else(|| self.from.pop()) {
                self.to.push(element >> shift & mask, element)?;
                *moves -= 1;
                if *moves == 0 {
                    return Ok(());
                }
            }
            self.unsorted.take_all();
            core::mem::swap(&mut self.from, &mut self.to);
            self.shift += digits.bits;
        }
        Ok(())
    }

    /// The least element, once the sort is complete.
    #[inline(always)]
    pub(super) fn least(&self) -> Option<usize> {
        self.from.front()
    }

    /// Removes the oldest element before the sort, the least one after it, and any in between.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<usize> {
        self.len = self.len.checked_sub(1)?;
        let element = if self.unsorted.len() > 0 {
            self.unsorted.pop()
        } else if self.from.occupied != 0 {
            self.from.pop()
        } else {
            self.to.pop()
        };
        if self.len == 0 {
            self.release();
        }
        element
    }

    #[cold]
    fn release(&mut self) {
        *self = Self::new(Cells::new(self.unsorted.width()));
    }

    fn queues(&self) -> impl Iterator<Item = &Cells> {
        [&self.unsorted].into_iter().chain(&self.from.queues).chain(&self.to.queues)
    }

    /// In the order of [`pop`](Self::pop).
    pub(super) fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        self.queues().flat_map(Cells::iter)
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let headers = self.from.queues.capacity() + self.to.queues.capacity();
        headers * size_of::<Cells>() + self.queues().map(Cells::heap_bytes).sum::<usize>()
    }
}
