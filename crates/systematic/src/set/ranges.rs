//! Changing and counting many elements of one set, a word at a time.

use core::ops::{Range, RangeBounds};

use wordram::bits::{low_mask, ones};
use wordram::{Cpu, Words};

use super::SystematicSet;
use super::chunks::{CHUNK_BITS, CHUNK_WORDS, Chunk};
use super::derived::checked_range;

/// The 64 bits from `start` on of a bit vector in which just `range` is set.
#[inline]
pub(super) fn window(range: &Range<usize>, start: usize) -> u64 {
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
    /// Inserts every element of `range`, and returns how many were absent.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use systematic::SystematicSet;
    ///
    /// let mut used = SystematicSet::new(1000);
    /// assert_eq!(used.insert_range(10..20), 10);
    /// assert_eq!(used.insert_range(15..25), 5);
    /// assert_eq!(used.count_range(..12), 2);
    /// # }
    /// ```
    #[track_caller]
    pub fn insert_range(&mut self, range: impl RangeBounds<usize>) -> usize {
        let (range, before) = (checked_range(range, self.universe()), self.len);
        self.edit_range(range, |word, range| word | range);
        self.len - before
    }

    /// Removes every element of `range`, and returns how many were present.
    #[track_caller]
    pub fn remove_range(&mut self, range: impl RangeBounds<usize>) -> usize {
        let (range, before) = (checked_range(range, self.universe()), self.len);
        self.edit_range(range, |word, range| word & !range);
        before - self.len
    }

    /// Toggles every element of `range`. With `..`, the set becomes its complement.
    #[track_caller]
    pub fn toggle_range(&mut self, range: impl RangeBounds<usize>) {
        self.edit_range(checked_range(range, self.universe()), |word, range| word ^ range);
    }

    /// Applies `operation` to each word and its part of `range`. It skips the words that cannot
    /// change: the full ones if nothing is ever removed, and the empty ones if nothing is added.
    #[inline(always)]
    fn edit_range(&mut self, range: Range<usize>, operation: impl Fn(u64, u64) -> u64 + Copy) {
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                let (mut next, mut scratch) = (range.start / CHUNK_BITS, [0; CHUNK_WORDS]);
                while let Some((chunk, live)) = match (operation(0, 1), operation(1, 1)) {
                    (0, _) => self.find_chunk::<true, true>(next),
                    (_, 1) => self.find_chunk::<false, true>(next),
                    _ => Some((next, u64::MAX)),
                } && chunk < range.end.div_ceil(CHUNK_BITS)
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
        let range = checked_range(range, self.universe());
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
