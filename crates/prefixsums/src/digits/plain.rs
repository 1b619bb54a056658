//! Two colours as plain bits, scanned a cache line at a time.

use core::ops::Range;

use wordram::{Cpu, LINE_WORDS, Words, bits};

use super::Nth;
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

#[inline]
fn of_color(color: usize, ones: usize, len: usize) -> usize {
    if color == 0 { len - ones } else { ones }
}

/// How many bits of a range that is not empty have `color`.
#[inline(always)]
pub(super) fn count(words: &impl Words, color: usize, range: Range<usize>) -> usize {
    let (first, last) = (range.start, range.end - 1);
    let lines = words.run(first / LINE_BITS * LINE_WORDS..(last / LINE_BITS + 1) * LINE_WORDS);
    let (earlier, line) = lines.split_last_chunk().expect("the range has a line");
    let through_last = ones_below(line, last) + get(line[last / 64 % LINE_WORDS], last);
    let skipped = match first % LINE_BITS {
        0 => 0,
        _ => ones_below(earlier.first_chunk().unwrap_or(line), first),
    };
    of_color(color, ones_in(earlier) + through_last - skipped, range.len())
}

/// A bit of `color` in a range that is not empty.
#[inline(always)]
pub(super) fn find(
    cpu: Cpu,
    words: &impl Words,
    color: usize,
    range: Range<usize>,
    mut nth: Nth,
) -> Option<usize> {
    let (first, last) = (range.start, range.end - 1);
    let (mut at, step) = core::hint::select_unpredictable(
        nth.backwards,
        (last / LINE_BITS, usize::MAX),
        (first / LINE_BITS, 1),
    );
    // The scan takes whole lines, so it also passes what its first line has outside the range.
    if !(first | range.end).is_multiple_of(LINE_BITS) {
        let line: &Line = words.block(at * LINE_WORDS);
        let edge = if nth.backwards { last } else { first };
        let below = of_color(color, ones_below(line, edge), edge % LINE_BITS);
        let own = usize::from(get(line[edge / 64 % LINE_WORDS], edge) == color);
        let all = of_color(color, ones_in(line), LINE_BITS);
        nth.passed += if nth.backwards { all - below - own } else { below };
    }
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
