//! The colours themselves, with rank and select within a *block* of 512 elements.
//!
//! Two colours are plain bits, so a block is a cache line. More colours are [`BlockedDigits`],
//! whose blocks are zeroed when they are first written.

use core::ops::Range;

use lazyinit::LazyWords;
use succincter::BlockedDigits;
use wordram::{Cpu, Error, LINE_WORDS, Supply, Words, bits};

use crate::{take_part, words_of_parts};

/// The elements in a block. Each has a 16-bit count for each tally, which is 1/32 bit an element.
pub(crate) const BLOCK: usize = 64 * LINE_WORDS;

pub(crate) const fn words_needed(n: usize, colors: usize) -> usize {
    if colors <= 2 {
        return LazyWords::words_needed(n.div_ceil(64));
    }
    let flags = LazyWords::words_needed(n.div_ceil(64 * BLOCK));
    words_of_parts(&[BlockedDigits::words_needed(n, colors as u64), flags])
}

/// The caller keeps elements and colours in range.
#[derive(Clone)]
pub(crate) enum Digits<W> {
    Bits(LazyWords<W>),
    Radix(LazyDigits<W>),
}

impl<W: Words> Digits<W> {
    pub(crate) fn new(n: usize, colors: usize, mut supply: Supply<W>) -> Result<Self, Error> {
        if colors <= 2 {
            return LazyWords::new_in(n.div_ceil(64), supply).map(Self::Bits);
        }
        let digits = take_part(&mut supply, BlockedDigits::words_needed(n, colors as u64));
        Ok(Self::Radix(LazyDigits {
            clean: if digits.is_zeroed() { n } else { 0 },
            digits: BlockedDigits::adopt(n, colors as u64, digits)?,
            flags: LazyWords::new_in(n.div_ceil(64 * BLOCK), supply)?,
        }))
    }

    #[cfg(feature = "rand")]
    #[inline]
    pub(crate) fn bits(&mut self) -> &mut LazyWords<W> {
        match self {
            Self::Bits(words) => words,
            Self::Radix(_) => unreachable!("only two colours are bits"),
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, i: usize) -> usize {
        match self {
            Self::Bits(words) => (words.load(i / 64) >> (i % 64) & 1) as usize,
            Self::Radix(lazy) if lazy.is_valid(i) => lazy.digits.get(i) as usize,
            Self::Radix(_) => 0,
        }
    }

    #[inline(always)]
    pub(crate) fn replace(&mut self, i: usize, color: usize) -> usize {
        match self {
            Self::Bits(words) => {
                let word = words.load(i / 64);
                words.store(i / 64, word & !(1 << (i % 64)) | (color as u64) << (i % 64));
                (word >> (i % 64) & 1) as usize
            }
            Self::Radix(lazy) => lazy.replace(i, color),
        }
    }

    #[inline]
    pub(crate) fn prefetch(&self, i: usize) {
        match self {
            Self::Bits(words) => words.prefetch(i / 64),
            Self::Radix(lazy) => lazy.digits.prefetch(i),
        }
    }

    pub(crate) fn clear(&mut self) {
        match self {
            Self::Bits(words) => words.clear(),
            Self::Radix(lazy) => {
                lazy.clean = 0;
                lazy.flags.clear();
            }
        }
    }

    /// How many elements of `color` the block of `i` has before `i`.
    #[inline(always)]
    pub(crate) fn rank(&self, color: usize, i: usize) -> usize {
        match self {
            Self::Bits(words) => {
                let (line, word) = (words.line(i / BLOCK), i / 64 % LINE_WORDS);
                let below = line[word] & bits::low_mask(i as u32 % 64);
                let ones = (ones_before(line, 0)[word] + below.count_ones()) as usize;
                if color == 0 { i % BLOCK - ones } else { ones }
            }
            Self::Radix(lazy) => lazy.rank(color, i),
        }
    }

    /// The element of `color` that has `rank` others before it in the block from `start` on. The
    /// last block may go on past the universe, with colour 0.
    #[inline(always)]
    pub(crate) fn select(
        &self,
        cpu: Cpu,
        color: usize,
        start: usize,
        rank: usize,
    ) -> Option<usize> {
        match self {
            Self::Bits(words) => {
                let (line, flip) = (words.line(start / BLOCK), (color as u64).wrapping_sub(1));
                let (before, rank) = (ones_before(line, flip), rank as u32);
                let mut word = 0;
                for ones in &before[1..] {
                    word += usize::from(*ones <= rank);
                }
                let bit = cpu.select(line[word] ^ flip, rank - before[word])?;
                Some(start + 64 * word + bit as usize)
            }
            Self::Radix(lazy) => lazy.select(color, start, rank),
        }
    }
}

/// For each word of a line, the set bits in the words before it, after an exclusive or with `flip`.
#[inline(always)]
fn ones_before(line: &[u64; LINE_WORDS], flip: u64) -> [u32; LINE_WORDS] {
    let mut before = [0; LINE_WORDS];
    for word in 1..LINE_WORDS {
        before[word] = before[word - 1] + (line[word - 1] ^ flip).count_ones();
    }
    before
}

/// Digits that count as zeros in a block that lies above the watermark and has no flag.
#[derive(Clone)]
pub(crate) struct LazyDigits<W> {
    digits: BlockedDigits<W>,
    /// The watermark: the start of a block, or the end. Each update moves it on.
    clean: usize,
    flags: LazyWords<W>,
}

impl<W: Words> LazyDigits<W> {
    #[inline]
    fn is_valid(&self, i: usize) -> bool {
        i < self.clean || self.flags.read_bits(i / BLOCK, 1) != 0
    }

    #[inline]
    fn block_from(&self, start: usize) -> Range<usize> {
        start..self.digits.len().min(start.saturating_add(BLOCK))
    }

    fn replace(&mut self, i: usize, color: usize) -> usize {
        if self.clean < self.digits.len() {
            self.validate(self.clean);
            self.clean = self.block_from(self.clean).end;
            self.validate(i);
        }
        self.digits.replace(i, color as u64) as usize
    }

    #[cold]
    fn validate(&mut self, i: usize) {
        if !self.is_valid(i) {
            self.digits.zero(self.block_from(i - i % BLOCK));
            self.flags.write_bits(i / BLOCK, 1, 1);
        }
    }

    fn rank(&self, color: usize, i: usize) -> usize {
        if self.is_valid(i) {
            return self.digits.count(i - i % BLOCK..i, color as u64);
        }
        if color == 0 { i % BLOCK } else { 0 }
    }

    fn select(&self, color: usize, start: usize, rank: usize) -> Option<usize> {
        if self.is_valid(start) {
            return self.digits.select(self.block_from(start), color as u64, rank);
        }
        (color == 0 && rank < BLOCK).then_some(start + rank)
    }
}
