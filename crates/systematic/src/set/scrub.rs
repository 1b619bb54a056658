//! Constant-time clearing, and the way back to one-load reads.

use wordram::{LINE_WORDS, Words};

use super::{NONE, SystematicSet};

impl<W: Words> SystematicSet<W> {
    #[inline]
    pub(super) fn forget_contents(&mut self) {
        *self.words.block_mut(self.shape.root()) = [0, 0];
        (self.len, self.hint, self.pending) = (0, NONE, NONE);
        self.move_watermark(0);
    }

    #[inline]
    pub(super) fn move_watermark(&mut self, leaves: usize) {
        self.watermark = leaves;
        self.direct_reads = self.shape.first_word(leaves).min(self.shape.universe() / 64);
        self.words.set_fence(if self.is_clean() { self.direct_reads } else { 0 });
    }

    #[inline]
    pub(super) fn is_clean(&self) -> bool {
        self.watermark == self.shape.leaves()
    }

    /// How much of the path from `leaf` to the root cannot be trusted: 0 for nothing, 1 for the
    /// leaf, 2 for the leaf and its parent, and so on. That part holds no member.
    #[inline]
    pub(super) fn stale_levels(&self, leaf: usize) -> usize {
        if leaf < self.watermark { 0 } else { self.empty_levels(leaf) }
    }

    #[inline]
    fn empty_levels(&self, leaf: usize) -> usize {
        let is_empty = |&level: &usize| {
            let child = leaf >> (6 * level);
            self.words.load(self.shape.node(level, child / 64)) >> (child % 64) & 1 == 0
        };
        (0..self.shape.height()).rev().find(is_empty).map_or(0, |level| level + 1)
    }

    /// Makes `count` leaves from `first` on valid, with the nodes above. They share a parent.
    #[inline]
    pub(super) fn refresh(&mut self, first: usize, count: usize) {
        for level in 0..self.stale_levels(first).saturating_sub(1) {
            *self.words.block_mut(self.shape.node(level, first >> (6 * level + 6))) = [0, 0];
        }
        let any = self.words.load(self.shape.node(0, first / 64)) >> (first % 64);
        let mut empty = !any & wordram::bits::low_mask(count as u32);
        while empty != 0 {
            let start = empty.trailing_zeros() as usize;
            let end = start + (empty >> start).trailing_ones() as usize;
            let words = self.shape.first_word(first + start)..self.shape.first_word(first + end);
            self.words.run_mut(words).fill(0);
            empty &= u64::MAX.unbounded_shl(end as u32);
        }
    }

    /// Makes the rest of the cache line at the watermark valid, or the leaf if that is longer, and
    /// returns where the watermark may then go. A line costs little more than a word, and is eight
    /// times the gain.
    #[inline]
    #[must_use]
    pub(super) fn scrub(&mut self) -> usize {
        let line = self.shape.leaf_of(LINE_WORDS).max(1);
        let count =
            (line - (self.watermark & (line - 1))).min(self.shape.leaves() - self.watermark);
        if count != 0 {
            self.refresh(self.watermark, count);
        }
        self.watermark + count
    }

    /// Does an update's share of the scrubbing, and makes the word at `index` valid.
    #[inline]
    pub(super) fn prepare(&mut self, index: usize) {
        if !self.is_clean() {
            let watermark = self.scrub();
            self.move_watermark(watermark);
            let leaf = self.shape.leaf_of(index);
            if leaf >= self.watermark {
                self.refresh(leaf, 1);
            }
        }
    }
}
