//! Lemma 3.2: search, compare and rank all the fields of a word at once.
//!
//! Each part of the lemma is a [`Test`] of every field, followed by a lowest set bit, a highest
//! set bit or a population count. The top bit of each field absorbs the carries and borrows.

use core::ops::Range;

use crate::{Cpu, Error, Words, bits};

/// A question to ask of every field. Its value must fit the field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Test {
    /// The field differs from this value. With 0, this is part (a) of the lemma.
    NotEqual(u64),
    /// The field has this value. With 0, this is part (b).
    Equal(u64),
    /// The field is at most this value. Marking is part (c), and counting is part (d).
    AtMost(u64),
}

/// Word-parallel operations on fields of one width (Lemma 3.2).
///
/// The `_in_word` methods take O(1) time on the `64 / width` whole fields of one word, numbered
/// from its low end. The others take a range of fields in a store, packed without gaps as in a
/// [`PackedArray`](crate::PackedArray), and need O(1) time for each word of it.
///
/// ```
/// use wordram::{Fields, Test};
///
/// let nibbles = Fields::new(4)?;
/// let word = 0xffff_ffff_ff07_0930;
/// assert_eq!(nibbles.first_in_word(word, Test::NotEqual(0)), Some(1));
/// assert_eq!(nibbles.last_in_word(word, Test::Equal(0)), Some(5));
/// assert_eq!(nibbles.mark_in_word(word, Test::AtMost(3)), 0x10_1011);
/// assert_eq!(nibbles.count_in_word(word, Test::AtMost(7)), 5);
/// # Ok::<(), wordram::Error>(())
/// ```
///
/// # Panics
/// Every method panics if the value of its [`Test`] is too wide for a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fields {
    /// The lowest bit of every field.
    ones: u64,
    /// `(bit * reciprocal) >> 16` is `bit / width` for any bit of a word.
    reciprocal: u32,
    width: u8,
    per_word: u8,
}

impl Fields {
    /// Fields of `width` bits.
    ///
    /// # Errors
    /// [`Error::Parameter`] unless the width is from 1 to 64.
    #[inline]
    pub const fn new(width: u32) -> Result<Self, Error> {
        if width == 0 || width > 64 {
            return Err(Error::Parameter {
                name: "field width",
                value: width as u64,
                min: 1,
                max: 64,
            });
        }
        let per_word = 64 / width;
        Ok(Self {
            ones: bits::low_mask(per_word * width) / bits::low_mask(width),
            reciprocal: (1 << 16) / width + 1,
            width: width as u8,
            per_word: per_word as u8,
        })
    }

    /// The bits in a field.
    #[inline]
    pub const fn width(self) -> u32 {
        self.width as u32
    }

    /// The whole fields in a word.
    #[inline]
    pub const fn per_word(self) -> usize {
        self.per_word as usize
    }

    /// The greatest value of a field.
    #[inline]
    pub const fn max_value(self) -> u64 {
        u64::MAX >> (64 - self.width)
    }

    /// Panics unless `value` fits a field, with a message that gives the value and the width.
    #[inline(always)]
    #[track_caller]
    pub fn check_value(self, value: u64) {
        #[cold]
        #[inline(never)]
        #[track_caller]
        fn fail(value: u64, width: u8) -> ! {
            panic!("value {value} is too wide for a field of {width} bits")
        }
        if value > self.max_value() {
            fail(value, self.width);
        }
    }

    /// A word with `value` in every field.
    #[inline(always)]
    #[track_caller]
    pub fn repeat(self, value: u64) -> u64 {
        self.check_value(value);
        value * self.ones
    }

    /// A word with 1 in each field that passes `test`, and 0 in all other bits.
    #[inline(always)]
    #[track_caller]
    pub fn mark_in_word(self, word: u64, test: Test) -> u64 {
        let tops = self.ones << (self.width - 1);
        let lows = tops - self.ones;
        let nonzero = |x: u64| ((x & lows) + lows) | x;
        let passed = match test {
            Test::NotEqual(value) => nonzero(word ^ self.repeat(value)),
            Test::Equal(value) => !nonzero(word ^ self.repeat(value)),
            Test::AtMost(value) => {
                let limit = self.repeat(value);
                let lows_pass = (limit | tops) - (word & lows);
                (limit | lows_pass) & (limit & lows_pass | !word)
            }
        };
        (passed & tops) >> (self.width - 1)
    }

    /// The first field that passes `test`.
    #[inline(always)]
    #[track_caller]
    pub fn first_in_word(self, word: u64, test: Test) -> Option<usize> {
        self.lowest(self.mark_in_word(word, test))
    }

    /// The last field that passes `test`.
    #[inline(always)]
    #[track_caller]
    pub fn last_in_word(self, word: u64, test: Test) -> Option<usize> {
        self.highest(self.mark_in_word(word, test))
    }

    /// How many fields pass `test`.
    #[inline(always)]
    #[track_caller]
    pub fn count_in_word(self, word: u64, test: Test) -> usize {
        self.mark_in_word(word, test).count_ones() as usize
    }

    /// The field in which bit `bit` (below 64) of a word lies.
    #[inline]
    pub const fn field_of(self, bit: u32) -> usize {
        ((bit * self.reciprocal) >> 16) as usize
    }

    #[inline]
    fn lowest(self, marks: u64) -> Option<usize> {
        (marks != 0).then(|| self.field_of(marks.trailing_zeros()))
    }

    #[inline]
    fn highest(self, marks: u64) -> Option<usize> {
        marks.checked_ilog2().map(|bit| self.field_of(bit))
    }

    /// The marks of the `count` fields from `start` on, which must fit a word.
    #[inline(always)]
    fn mark_window(self, words: &impl Words, start: usize, count: usize, test: Test) -> u64 {
        let width = count as u32 * self.width();
        let window = bits::read_at(words, bits::position(start, self.width()), width);
        self.mark_in_word(window, test) & (u64::MAX >> (64 - width))
    }

    /// Cuts `range` into windows of at most a word: the first field of each, and how many it has.
    #[inline]
    fn windows(self, range: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
        let Range { mut start, end } = range;
        core::iter::from_fn(move || {
            let count = end.saturating_sub(start).min(self.per_word());
            start += count;
            (count != 0).then(|| (start - count, count))
        })
    }

    /// The first field in `range` that passes `test`.
    #[inline]
    pub fn first(self, words: &impl Words, range: Range<usize>, test: Test) -> Option<usize> {
        self.windows(range).find_map(|(start, count)| {
            Some(start + self.lowest(self.mark_window(words, start, count, test))?)
        })
    }

    /// The last field in `range` that passes `test`.
    #[inline]
    pub fn last(self, words: &impl Words, range: Range<usize>, test: Test) -> Option<usize> {
        self.windows(0..range.len()).find_map(|(skipped, count)| {
            let start = range.end - skipped - count;
            Some(start + self.highest(self.mark_window(words, start, count, test))?)
        })
    }

    /// How many fields in `range` pass `test`.
    #[inline]
    pub fn count(self, words: &impl Words, range: Range<usize>, test: Test) -> usize {
        Cpu::detect().run(
            #[inline(always)]
            |_| {
                let mut total = 0;
                for (start, count) in self.windows(range) {
                    total += self.mark_window(words, start, count, test).count_ones() as usize;
                }
                total
            },
        )
    }

    /// Sets each field of `marks` in `range` to 1 if that field of `words` passes `test`, and to 0
    /// if not.
    pub fn mark(self, words: &impl Words, range: Range<usize>, test: Test, marks: &mut impl Words) {
        for (start, count) in self.windows(range) {
            let window = self.mark_window(words, start, count, test);
            let start = bits::position(start, self.width());
            bits::write_at(marks, start, count as u32 * self.width(), window);
        }
    }
}
