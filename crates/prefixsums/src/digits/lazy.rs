//! Digits that count as zeros in a block that lies above the watermark and has no flag.
//!
//! Invariant: a field of the array that reaches into a valid block is zero outside the valid blocks.

use core::ops::Range;

use lazyinit::LazyWords;
use wordram::{Cpu, Error, Supply, Words};

use super::array::{self, Array};
use super::{Nth, Side, of_color};
use crate::tradeoff::{LINE_BITS, Tradeoff};
use crate::{take_part, words_of_parts};

pub(super) const fn words_needed(n: usize, colors: usize, t: Tradeoff) -> usize {
    let flags = LazyWords::words_needed(n.div_ceil(64 * t.block()));
    words_of_parts(&[array::words_needed(n, colors, t), flags])
}

#[derive(Clone)]
pub(crate) struct LazyDigits<W> {
    array: Array<W>,
    len: usize,
    /// The watermark: the start of a block, or the end. Each update moves it on.
    clean: usize,
    flags: LazyWords<W>,
    t: Tradeoff,
}

impl<W: Words> LazyDigits<W> {
    pub(super) fn new(
        n: usize,
        colors: usize,
        t: Tradeoff,
        mut supply: Supply<W>,
    ) -> Result<Self, Error> {
        let array = take_part(&mut supply, array::words_needed(n, colors, t));
        Ok(Self {
            len: n,
            clean: if array.is_zeroed() { n } else { 0 },
            array: Array::adopt(n, colors, t, array.into_words())?,
            flags: LazyWords::new_in(n.div_ceil(64 * t.block()), supply)?,
            t,
        })
    }

    pub(super) fn clear(&mut self) {
        self.clean = 0;
        self.flags.clear();
    }

    #[inline]
    fn is_valid(&self, i: usize) -> bool {
        i < self.clean || self.is_flagged(i)
    }

    #[cold]
    fn is_flagged(&self, i: usize) -> bool {
        let block = self.t.block_of(i);
        self.flags.load(block / 64) >> (block % 64) & 1 != 0
    }

    #[inline]
    fn prepare(&mut self, i: usize) {
        if self.clean < self.len {
            self.validate(self.clean);
            self.clean = self.t.block_around(self.clean, self.len).end;
            self.validate(i);
        }
    }

    /// Zeroes whole fields only: one that is shared with a valid block has been zeroed already.
    #[cold]
    fn validate(&mut self, i: usize) {
        if self.is_valid(i) {
            return;
        }
        let (Range { start, end }, each) = (self.t.block_around(i, self.len), self.array.field());
        let after_valid = start > 0 && self.is_valid(start - 1);
        let before_valid = end < self.len && self.is_valid(end);
        let first = if after_valid { start.div_ceil(each) } else { start / each };
        self.array.zero(first..if before_valid { end / each } else { end.div_ceil(each) });
        self.flags.write_bits(self.t.block_of(i), 1, 1);
    }

    #[inline(always)]
    pub(super) fn get(&self, i: usize) -> usize {
        if i < self.clean { self.array.get(i) } else { self.get_above_watermark(i) }
    }

    #[cold]
    #[inline(never)]
    fn get_above_watermark(&self, i: usize) -> usize {
        if self.is_flagged(i) { self.array.get(i) } else { 0 }
    }

    pub(super) fn replace(&mut self, i: usize, color: usize) -> usize {
        self.prepare(i);
        self.array.replace(i, color)
    }

    #[inline]
    pub(super) fn store_bits(&mut self, index: usize, word: u64) {
        self.prepare(64 * index);
        self.array.store_bits(index, word);
    }

    #[inline]
    pub(super) fn prefetch(&self, i: usize) {
        self.array.prefetch(i);
    }

    /// How many elements of `color` one side of a block has.
    #[inline(always)]
    pub(super) fn count(&self, color: usize, side: Side) -> usize {
        if self.is_valid(side.at) {
            return self.array.count(color, side);
        }
        of_color(color, 0, side.range().len())
    }

    /// The first or the last element of `color` in a part of one block that is not empty.
    #[inline(never)]
    pub(super) fn nearest(
        &self,
        color: usize,
        range: Range<usize>,
        backwards: bool,
    ) -> Option<usize> {
        if self.is_valid(range.start) {
            return self.array.nearest(color, range, backwards);
        }
        (color == 0).then_some(if backwards { range.end - 1 } else { range.start })
    }

    /// An element of `color` in a block.
    #[inline(always)]
    pub(super) fn find(
        &self,
        cpu: Cpu,
        color: usize,
        range: Range<usize>,
        nth: Nth,
    ) -> Option<usize> {
        if self.is_valid(range.start) {
            return self.array.find(cpu, color, range, nth);
        }
        (color == 0 && nth.passed < range.len()).then(|| range.start + nth.rank_among(range.len()))
    }

    /// [`Digits::rank`](super::Digits::rank), kept out of the code for plain bits.
    #[inline(never)]
    pub(super) fn rank(&self, color: usize, i: usize) -> usize {
        self.count(color, Side { at: i, edge: i - i % LINE_BITS, upper: false })
    }

    /// The same for [`Digits::select`](super::Digits::select).
    #[inline(never)]
    pub(super) fn select(
        &self,
        cpu: Cpu,
        color: usize,
        start: usize,
        rank: usize,
    ) -> Option<usize> {
        let nth = Nth { passed: rank, backwards: false };
        self.find(cpu, color, self.t.block_around(start, self.len), nth)
    }
}
