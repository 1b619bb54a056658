//! The colours themselves, with counting and selection within a block.
//!
//! At `t = 1` two colours are plain bits that are zeroed a cache line at a time. Everything else is
//! an [`Array`](array::Array) whose blocks are zeroed when they are first written.

mod array;
mod dense;
mod lazy;
mod plain;

use core::ops::Range;

use lazyinit::LazyWords;
use wordram::{Cpu, Error, Supply, Words};

use crate::tradeoff::{LINE_BITS, Tradeoff};
use lazy::LazyDigits;

const fn are_lines(colors: usize, t: Tradeoff) -> bool {
    colors <= 2 && t.is_one()
}

pub(crate) const fn words_needed(n: usize, colors: usize, t: Tradeoff) -> usize {
    match are_lines(colors, t) {
        true => LazyWords::words_needed(n.div_ceil(64)),
        false => lazy::words_needed(n, colors, t),
    }
}

/// How many of `len` elements have `color`, if its tally counts so many.
#[inline(always)]
pub(crate) fn of_color(color: usize, tallied: usize, len: usize) -> usize {
    core::hint::select_unpredictable(color == 0, len - tallied, tallied)
}

/// The elements of a block below `at`, or from `at` on.
#[derive(Clone, Copy)]
pub(crate) struct Side {
    pub(crate) at: usize,
    /// The start of the block, or its end.
    pub(crate) edge: usize,
    pub(crate) upper: bool,
}

impl Side {
    #[inline]
    fn range(self) -> Range<usize> {
        self.at.min(self.edge)..self.at.max(self.edge)
    }
}

/// An element of a range, by how many others of its colour lie between it and one end.
#[derive(Clone, Copy)]
pub(crate) struct Nth {
    pub(crate) passed: usize,
    pub(crate) backwards: bool,
}

impl Nth {
    /// Its rank among the `count` elements of its colour in the range.
    #[inline]
    fn rank_among(self, count: usize) -> usize {
        core::hint::select_unpredictable(self.backwards, count - 1 - self.passed, self.passed)
    }
}

/// The caller keeps elements and colours in range.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
#[repr(u8)] // A tag of its own is quicker to test than a niche.
pub(crate) enum Digits<W> {
    Lines(LazyWords<W>),
    Blocks(LazyDigits<W>),
}

impl<W: Words> Digits<W> {
    pub(crate) fn new(
        n: usize,
        colors: usize,
        t: Tradeoff,
        supply: Supply<W>,
    ) -> Result<Self, Error> {
        match are_lines(colors, t) {
            true => LazyWords::new_in(n.div_ceil(64), supply).map(Self::Lines),
            false => LazyDigits::new(n, colors, t, supply).map(Self::Blocks),
        }
    }

    #[cfg(feature = "rand")]
    #[inline]
    pub(crate) fn bits(&mut self) -> &mut LazyWords<W> {
        match self {
            Self::Lines(words) => words,
            Self::Blocks(_) => unreachable!("only two colours at t = 1 are lent"),
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, i: usize) -> usize {
        match self {
            Self::Lines(words) => plain::get(words.load(i / 64), i),
            Self::Blocks(lazy) => lazy.get(i),
        }
    }

    #[inline(always)]
    pub(crate) fn replace(&mut self, i: usize, color: usize) -> usize {
        match self {
            Self::Lines(words) => {
                let word = words.load(i / 64);
                words.store(i / 64, plain::put(word, i, color));
                plain::get(word, i)
            }
            Self::Blocks(lazy) => lazy.replace(i, color),
        }
    }

    /// Stores the elements from `64 * index` on, if there are two colours.
    #[inline]
    pub(crate) fn store_bits(&mut self, index: usize, word: u64) {
        match self {
            Self::Lines(words) => words.store(index, word),
            Self::Blocks(lazy) => lazy.store_bits(index, word),
        }
    }

    #[inline]
    pub(crate) fn prefetch(&self, i: usize) {
        match self {
            Self::Lines(words) => words.prefetch(i / 64),
            Self::Blocks(lazy) => lazy.prefetch(i),
        }
    }

    pub(crate) fn clear(&mut self) {
        match self {
            Self::Lines(words) => words.clear(),
            Self::Blocks(lazy) => lazy.clear(),
        }
    }

    /// At `t = 1`, how many elements of `color` the block of `i` has before `i`.
    #[inline(always)]
    pub(crate) fn rank(&self, color: usize, i: usize) -> usize {
        match self {
            Self::Lines(words) => {
                let ones = plain::ones_below(words.line(i / LINE_BITS), i);
                of_color(color, ones, i % LINE_BITS)
            }
            Self::Blocks(lazy) => lazy.rank(color, i),
        }
    }

    /// At `t = 1`, the element of `color` that has `rank` others before it in the block from
    /// `start` on. The last block may go on past the universe, with colour 0.
    #[inline(always)]
    pub(crate) fn select(
        &self,
        cpu: Cpu,
        color: usize,
        start: usize,
        rank: usize,
    ) -> Option<usize> {
        match self {
            Self::Lines(words) => {
                Some(start + plain::select(cpu, words.line(start / LINE_BITS), color, rank)?)
            }
            Self::Blocks(lazy) => lazy.select(cpu, color, start, rank),
        }
    }

    /// The first or the last element of `color` in a part of one block that is not empty.
    #[inline(always)]
    pub(crate) fn nearest(
        &self,
        color: usize,
        range: Range<usize>,
        backwards: bool,
    ) -> Option<usize> {
        match self {
            Self::Lines(words) => {
                let line = words.line(range.start / LINE_BITS);
                plain::nearest(|index| line[index % line.len()], color, range, backwards)
            }
            Self::Blocks(lazy) => lazy.nearest(color, range, backwards),
        }
    }

    /// At `t > 1`, how many elements of `color` one side of a block has.
    #[inline(always)]
    pub(crate) fn count(&self, color: usize, side: Side) -> usize {
        self.blocks().count(color, side)
    }

    /// At `t > 1`, an element of `color` in a block.
    #[inline(always)]
    pub(crate) fn find(
        &self,
        cpu: Cpu,
        color: usize,
        range: Range<usize>,
        nth: Nth,
    ) -> Option<usize> {
        self.blocks().find(cpu, color, range, nth)
    }

    #[inline]
    fn blocks(&self) -> &LazyDigits<W> {
        match self {
            Self::Lines(_) => unreachable!("a block is longer than a line"),
            Self::Blocks(lazy) => lazy,
        }
    }
}
