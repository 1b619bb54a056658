//! The states at one distance from the goal, as a Bloom filter of their hashes.
//!
//! It may claim a state that it does not hold, and never denies one that it does. All bits of a state
//! lie in one cell, so a lookup is one cache miss. The choice of cell and bits is part of the stored form.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::error::Result;
use crate::hash::{fold, share};
use crate::solve::tree::zeros;
use crate::stored::{Sink, Source};

/// With these, two claims in a hundred are false. Fewer false ones would spare next to no work.
pub(super) const AMPLE_BITS: f64 = 12.0;
/// With fewer, a third of all claims are false, and a level more gains little.
pub(super) const LEAST_BITS: f64 = 2.5;
/// More bits for a state would fill a cell of 32 too fast.
const MOST_MARKS: u32 = 4;

/// How many bits each state sets, where it has `bits` of memory.
fn marks(bits: f64) -> u32 {
    ((bits / 2.0).round() as u32).clamp(1, MOST_MARKS)
}

/// About what part of all other states a filter with `bits` for each of its own claims.
pub(super) fn false_claims(bits: f64) -> f64 {
    /// Cells get unequal numbers of states, which adds to the rate of a plain Bloom filter.
    const UNEVENNESS: f64 = 0.012;
    let marks = f64::from(marks(bits));
    (1.0 - (-marks / bits).exp()).powf(marks) + UNEVENNESS
}

pub(super) struct Filter {
    /// There is an even number.
    cells: Vec<AtomicU32>,
    marks: u32,
    /// Where each mark's five bits are in a hash. With fewer marks than the most, the last repeats.
    shifts: [u32; MOST_MARKS as usize],
}

/// A mixed hash, whose cell is on its way from memory.
#[derive(Clone, Copy, Default)]
pub(super) struct Probe(u64);

impl Filter {
    /// An empty one of `words`, for about `states`.
    pub(super) fn new(words: usize, states: f64) -> Result<Self> {
        Self::with_marks(words, marks(64.0 * words as f64 / states))
    }

    fn with_marks(words: usize, marks: u32) -> Result<Self> {
        let shifts = std::array::from_fn(|mark| 5 * (mark as u32).min(marks - 1));
        Ok(Self { cells: zeros(2 * words)?, marks, shifts })
    }

    pub(super) fn words(&self) -> usize {
        self.cells.len() / 2
    }

    #[inline(always)]
    pub(super) fn probe(&self, hash: u64) -> Probe {
        let mixed = fold(hash);
        wordram::prefetch(&self.cells, share(mixed, self.cells.len()));
        Probe(mixed)
    }

    /// The high bits choose the cell, and the low ones the marks in it.
    #[inline(always)]
    fn cell_and_mask(&self, Probe(mixed): Probe) -> (&AtomicU32, u32) {
        let mut mask = 0;
        for shift in self.shifts {
            mask |= 1u32.wrapping_shl(mixed as u32 >> shift);
        }
        (&self.cells[share(mixed, self.cells.len())], mask)
    }

    #[inline(always)]
    pub(super) fn claims(&self, probe: Probe) -> bool {
        let (cell, mask) = self.cell_and_mask(probe);
        cell.load(Relaxed) & mask == mask
    }

    /// A thread that `is_alone` can spare the lock on the cache line.
    #[inline(always)]
    pub(super) fn insert(&self, probe: Probe, is_alone: bool) {
        let (cell, mask) = self.cell_and_mask(probe);
        if is_alone {
            cell.store(cell.load(Relaxed) | mask, Relaxed);
        } else {
            cell.fetch_or(mask, Relaxed);
        }
    }

    pub(super) fn save(&self, sink: &mut Sink<'_>) -> Result<()> {
        sink.word(self.marks.into())?;
        self.cells.iter().try_for_each(|cell| sink.bits(cell.load(Relaxed).into(), 32))
    }

    pub(super) fn load(words: usize, source: &mut Source<'_>) -> Result<Self> {
        // A value out of range is damage, which the checksum shows at the end.
        let marks = source.word()?.clamp(1, MOST_MARKS.into()) as u32;
        let mut filter = Self::with_marks(words, marks)?;
        for cell in &mut filter.cells {
            *cell.get_mut() = source.bits(32)? as u32;
        }
        Ok(filter)
    }
}
