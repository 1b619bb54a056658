//! Two colours as plain bits, scanned a cache line at a time.
//!
//! Invariant: the bits of a line that follow the universe are zeros.

use core::hint::select_unpredictable;
use core::ops::Range;

use wordram::{Cpu, LINE_WORDS, Words, bits};

use super::{Nth, Side, of_color};
use crate::kernels::Line;
use crate::tradeoff::LINE_BITS;

/// The colour of `i`, given its word.
#[inline]
pub(super) fn get(word: u64, i: usize) -> usize {
    (word >> (i % 64) & 1) as usize
}

#[inline]
pub(super) fn put(word: u64, i: usize, color: usize) -> u64 {
    word & !(1 << (i % 64)) | (color as u64) << (i % 64)
}

/// For each word of a line, the set bits in the words before it, after an exclusive or with `flip`.
#[inline(always)]
fn ones_before(line: &Line, flip: u64) -> [u32; LINE_WORDS] {
    let mut before = [0; LINE_WORDS];
    for word in 1..LINE_WORDS {
        before[word] = before[word - 1] + (line[word - 1] ^ flip).count_ones();
    }
    before
}

/// The set bits before `i` in its line.
#[inline(always)]
pub(super) fn ones_below(line: &Line, i: usize) -> usize {
    let word = i / 64 % LINE_WORDS;
    let below = line[word] & bits::low_mask(i as u32 % 64);
    (ones_before(line, 0)[word] + below.count_ones()) as usize
}

#[inline(always)]
pub(super) fn ones_in(words: &[u64]) -> usize {
    let mut ones = 0;
    for word in words {
        ones += word.count_ones() as usize;
    }
    ones
}

/// The bit of `color` that has `rank` others before it in a line.
#[inline(always)]
pub(super) fn select(cpu: Cpu, line: &Line, color: usize, rank: usize) -> Option<usize> {
    let flip = (color as u64).wrapping_sub(1);
    let (before, rank) = (ones_before(line, flip), rank as u32);
    let mut word = 0;
    for ones in &before[1..] {
        word += usize::from(*ones <= rank);
    }
    Some(64 * word + cpu.select(line[word] ^ flip, rank - before[word])? as usize)
}

/// How many bits of one side of a block have `color`.
#[inline(always)]
pub(super) fn count(words: &impl Words, color: usize, side: Side) -> usize {
    let (Range { start, end }, own) = (side.range(), side.at / LINE_BITS * LINE_WORDS);
    let line: &Line = words.block(own);
    let below = ones_below(line, side.at);
    let near = select_unpredictable(side.upper, ones_in(line) - below, below);
    let first = select_unpredictable(side.upper, own + LINE_WORDS, start / 64);
    let last = select_unpredictable(side.upper, end.div_ceil(LINE_BITS) * LINE_WORDS, own);
    of_color(color, near + ones_in(words.run(first..last)), end - start)
}

/// A bit of `color` in a range that starts a line and is not empty.
#[inline(always)]
pub(super) fn find(
    cpu: Cpu,
    words: &impl Words,
    color: usize,
    range: Range<usize>,
    mut nth: Nth,
) -> Option<usize> {
    let (first, last) = (range.start, range.end - 1);
    let (mut at, step) =
        select_unpredictable(nth.backwards, (last / LINE_BITS, usize::MAX), (first / LINE_BITS, 1));
    // The scan takes whole lines, so it also passes the zeros that follow the universe.
    let beyond = range.end.wrapping_neg() % LINE_BITS;
    nth.passed += select_unpredictable(nth.backwards & (color == 0), beyond, 0);
    for _ in first / LINE_BITS..last / LINE_BITS + 1 {
        let line: &Line = words.block(at * LINE_WORDS);
        let count = of_color(color, ones_in(line), LINE_BITS);
        if nth.passed < count {
            let found = at * LINE_BITS + select(cpu, line, color, nth.rank_among(count))?;
            return range.contains(&found).then_some(found);
        }
        (nth.passed, at) = (nth.passed - count, at.wrapping_add(step));
    }
    None
}

/// The first or the last bit of `color` in a range that is not empty, given each word by its index.
#[inline(always)]
pub(super) fn nearest(
    word: impl Fn(usize) -> u64,
    color: usize,
    range: Range<usize>,
    backwards: bool,
) -> Option<usize> {
    let (first, last, flip) = (range.start, range.end - 1, (color as u64).wrapping_sub(1));
    let (mut at, end, mask) = match backwards {
        true => (last / 64, first / 64, u64::MAX >> (63 - last % 64)),
        false => (first / 64, last / 64, u64::MAX << (first % 64)),
    };
    let mut marks = (word(at) ^ flip) & mask;
    while marks == 0 {
        if at == end {
            return None;
        }
        at = if backwards { at - 1 } else { at + 1 };
        marks = word(at) ^ flip;
    }
    let found = 64 * at + if backwards { marks.ilog2() } else { marks.trailing_zeros() } as usize;
    range.contains(&found).then_some(found)
}
