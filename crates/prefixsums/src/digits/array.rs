//! The three ways to lay out colours, behind one set of operations. Each is a sequence of *fields*
//! of equally many digits, and any contents of its words are some valid digits.

use core::ops::Range;

use succincter::BlockedDigits;
use wordram::{Cpu, Error, LINE_WORDS, Words};

use super::dense::{self, DenseDigits};
use super::{Nth, Side, plain};
use crate::tradeoff::{LINE_BITS, Tradeoff};

/// Dense digits take a few times as long to scan. From this `t` on, the counts of three colours are
/// so small that the rounding in `BlockedDigits` would be two thirds of the redundancy.
const DENSE_FROM: usize = 16;

const fn is_dense(n: usize, colors: usize, t: Tradeoff) -> bool {
    t.get() >= DENSE_FROM
        && dense::supports(colors)
        && dense::words_needed(n, colors) < BlockedDigits::words_needed(n, colors as u64)
}

pub(super) const fn words_needed(n: usize, colors: usize, t: Tradeoff) -> usize {
    match colors {
        0..=2 => n.div_ceil(LINE_BITS) * LINE_WORDS,
        _ if is_dense(n, colors, t) => dense::words_needed(n, colors),
        _ => BlockedDigits::words_needed(n, colors as u64),
    }
}

#[derive(Clone)]
#[repr(u8)] // A tag of its own is quicker to test than a niche.
pub(super) enum Array<W> {
    Plain(W),
    Blocked(BlockedDigits<W>, usize),
    Dense(DenseDigits<W>),
}

impl<W: Words> Array<W> {
    /// Takes the words as they are.
    pub(super) fn adopt(n: usize, colors: usize, t: Tradeoff, words: W) -> Result<Self, Error> {
        Ok(match colors {
            0..=2 => Self::Plain(words),
            _ if is_dense(n, colors, t) => Self::Dense(DenseDigits::adopt(colors, words)),
            _ => Self::Blocked(
                BlockedDigits::adopt(n, colors as u64, words)?,
                BlockedDigits::digits_per_word(colors as u64),
            ),
        })
    }

    /// The digits in a field.
    pub(super) fn field(&self) -> usize {
        match self {
            Self::Plain(_) => LINE_BITS,
            Self::Blocked(_, per_word) => *per_word,
            Self::Dense(digits) => digits.field(),
        }
    }

    pub(super) fn zero(&mut self, fields: Range<usize>) {
        match self {
            _ if fields.is_empty() => (),
            Self::Plain(words) => {
                words.run_mut(fields.start * LINE_WORDS..fields.end * LINE_WORDS).fill(0)
            }
            Self::Blocked(digits, per_word) => {
                let end = fields.end.saturating_mul(*per_word).min(digits.len());
                digits.zero(fields.start * *per_word..end);
            }
            Self::Dense(digits) => digits.zero(fields),
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, i: usize) -> usize {
        match self {
            Self::Blocked(digits, _) => digits.get(i) as usize,
            Self::Plain(words) => {
                core::hint::cold_path();
                plain::get(words.load(i / 64), i)
            }
            Self::Dense(digits) => {
                core::hint::cold_path();
                digits.get(i)
            }
        }
    }

    #[inline(always)]
    pub(super) fn replace(&mut self, i: usize, color: usize) -> usize {
        match self {
            Self::Plain(words) => {
                core::hint::cold_path();
                let word = words.load(i / 64);
                words.store(i / 64, plain::put(word, i, color));
                plain::get(word, i)
            }
            Self::Blocked(digits, _) => digits.replace(i, color as u64) as usize,
            Self::Dense(digits) => {
                core::hint::cold_path();
                digits.replace(i, color)
            }
        }
    }

    #[inline]
    pub(super) fn store_bits(&mut self, index: usize, word: u64) {
        match self {
            Self::Plain(words) => words.store(index, word),
            _ => unreachable!("only two colours are bits"),
        }
    }

    #[inline]
    pub(super) fn prefetch(&self, i: usize) {
        match self {
            Self::Plain(words) => words.prefetch(i / 64),
            Self::Blocked(digits, _) => digits.prefetch(i),
            Self::Dense(digits) => digits.prefetch(i),
        }
    }

    /// How often `color` occurs on one side of a block.
    #[inline(always)]
    pub(super) fn count(&self, color: usize, side: Side) -> usize {
        match self {
            Self::Plain(words) => plain::count(words, color, side),
            Self::Blocked(digits, _) => digits.count(side.range(), color as u64),
            Self::Dense(_) if side.range().is_empty() => 0,
            Self::Dense(digits) => digits.count(color, side.range()),
        }
    }

    /// The first or the last element of `color` in a range that is not empty.
    #[inline(always)]
    pub(super) fn nearest(
        &self,
        color: usize,
        range: Range<usize>,
        backwards: bool,
    ) -> Option<usize> {
        match self {
            Self::Plain(words) => {
                plain::nearest(|index| words.load(index), color, range, backwards)
            }
            Self::Blocked(digits, _) if backwards => digits.last(range, color as u64),
            Self::Blocked(digits, _) => digits.first(range, color as u64),
            Self::Dense(digits) => digits.find(color, range, Nth { passed: 0, backwards }),
        }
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
        match self {
            Self::Plain(words) => plain::find(cpu, words, color, range, nth),
            Self::Blocked(digits, _) if nth.backwards => find_backwards(digits, color, range, nth),
            Self::Blocked(digits, _) => digits.select(range, color as u64, nth.passed),
            Self::Dense(digits) => digits.find(color, range, nth),
        }
    }
}

/// `BlockedDigits` selects only forwards, so this counts pieces from the end, and then scans one of
/// them again.
#[inline(never)]
fn find_backwards<W: Words>(
    digits: &BlockedDigits<W>,
    color: usize,
    mut range: Range<usize>,
    mut nth: Nth,
) -> Option<usize> {
    while !range.is_empty() {
        let piece = range.end - range.len().min(LINE_BITS)..range.end;
        let count = digits.count(piece.clone(), color as u64);
        if nth.passed < count {
            return digits.select(piece, color as u64, nth.rank_among(count));
        }
        (nth.passed, range.end) = (nth.passed - count, piece.start);
    }
    None
}
