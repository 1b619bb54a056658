//! Changing and counting many elements of one set, a word at a time.

use core::ops::{Bound, Range, RangeBounds};

use trie::ChoiceSet;
use wordram::bits::{low_mask, ones};
use wordram::{Cpu, Words};

use super::SystematicSet;
use super::chunks::{CHUNK_BITS, CHUNK_WORDS, Chunk};

/// The 64 bits from `start` on of a bit vector in which just `range` is set.
#[inline]
fn window(range: &Range<usize>, start: usize) -> u64 {
    let below = |limit: usize| low_mask(limit.saturating_sub(start).min(64) as u32);
    below(range.end) & !below(range.start)
}

/// The part of `range` in `chunk`: which words it meets, and their bits.
#[inline(always)]
fn part<'a>(range: &Range<usize>, chunk: usize, scratch: &'a mut Chunk) -> (u64, &'a Chunk) {
    let start = chunk * CHUNK_BITS;
    if range.start <= start && range.end.saturating_sub(start) >= CHUNK_BITS {
        return (u64::MAX, &[u64::MAX; CHUNK_WORDS]);
    }
    let met = window(&(range.start / 64..range.end.div_ceil(64)), chunk * CHUNK_WORDS);
    scratch.fill(0);
    ones(met).for_each(|word| scratch[word] = window(range, start + 64 * word));
    (met, scratch)
}

impl<W: Words> SystematicSet<W> {
    #[track_caller]
    pub(super) fn checked_range(&self, range: impl RangeBounds<usize>) -> Range<usize> {
        // A range may end after `usize::MAX`, which on 32 bits is a universe size like any other.
        let n = self.universe() as u128;
        let start = match range.start_bound() {
            Bound::Included(&start) => start as u128,
            Bound::Excluded(&start) => start as u128 + 1,
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&end) => end as u128 + 1,
            Bound::Excluded(&end) => end as u128,
            Bound::Unbounded => n,
        };
        assert!(start <= end && end <= n, "range {start}..{end} is out of range 0..{n}");
        start as usize..end as usize
    }

    /// Inserts every element of `range`, and returns how many were absent.
    #[track_caller]
    pub fn insert_range(&mut self, range: impl RangeBounds<usize>) -> usize {
        let (range, before) = (self.checked_range(range), self.len);
        self.edit_range::<false>(range, |word, range| word | range);
        self.len - before
    }

    /// Removes every element of `range`, and returns how many were present.
    #[track_caller]
    pub fn remove_range(&mut self, range: impl RangeBounds<usize>) -> usize {
        let (range, before) = (self.checked_range(range), self.len);
        self.edit_range::<true>(range, |word, range| word & !range);
        before - self.len
    }

    /// Applies `operation` where the range meets members, or without `MEMBER` non-members.
    #[inline(always)]
    fn edit_range<const MEMBER: bool>(
        &mut self,
        range: Range<usize>,
        operation: impl Fn(u64, u64) -> u64 + Copy,
    ) {
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                let (mut next, mut scratch) = (range.start / CHUNK_BITS, [0; CHUNK_WORDS]);
                while let Some((chunk, live)) = self.find_chunk::<MEMBER, true>(next)
                    && chunk * CHUNK_BITS < range.end
                {
                    let (met, operand) = part(&range, chunk, &mut scratch);
                    self.edit_chunk(cpu, chunk, live & met, operand, operation);
                    next = chunk + 1;
                }
            },
        );
    }

    /// The number of members in `range`.
    #[track_caller]
    pub fn count_range(&self, range: impl RangeBounds<usize>) -> usize {
        let range = self.checked_range(range);
        Cpu::detect().run(
            #[inline(always)]
            |_| {
                let (mut count, mut scratch) = (0, [0; CHUNK_WORDS]);
                for (chunk, live) in self.chunks(range.start / CHUNK_BITS) {
                    if chunk * CHUNK_BITS >= range.end {
                        break;
                    }
                    let (met, operand) = part(&range, chunk, &mut scratch);
                    for word in ones(live & met) {
                        let members = self.words.load(chunk * CHUNK_WORDS + word) & operand[word];
                        count += members.count_ones() as usize;
                    }
                }
                count
            },
        )
    }

    /// Keeps the members for which `keep`, asked in ascending order, returns true.
    pub fn retain(&mut self, mut keep: impl FnMut(usize) -> bool) {
        let mut next = 0;
        while let Some((chunk, live)) = self.find_chunk::<true, true>(next) {
            for index in ones(live).map(|word| chunk * CHUNK_WORDS + word) {
                self.edit_word(index, |word| {
                    ones(word).fold(0, |kept, bit| kept | u64::from(keep(index * 64 + bit)) << bit)
                });
            }
            next = chunk + 1;
        }
    }
}
