//! An array of fields of one width, without gaps.
//!
//! ```text
//! word 0: | a[12], low 4 bits | a[11] | ... | a[1] | a[0] |      width 5
//! word 1: | ...               | a[14] | a[13] | a[12], top bit |
//! ```
//!
//! Invariant: the bits after the last field are zero.

use core::hash::{Hash, Hasher};
use core::ops::Range;

use crate::{Error, Fields, OwnedWords, Storage, Supply, Test, Words, bits, check_range};

/// An array of `len` values of `width` bits each, in `len * width` bits. It starts as zeros.
///
/// Reads and writes take O(1) time; searching and counting take O(1) a word. A method panics,
/// before any change, on an index out of range or a value too wide for its field.
///
/// ```
/// use wordram::{PackedArray, Test};
///
/// let mut words = [0; PackedArray::words_needed(100, 3)];
/// let mut levels = PackedArray::new_in(100, 3, &mut words[..])?;
/// levels.set(20, 7);
/// levels.set(60, 4);
/// assert_eq!(levels.last(0..100, Test::NotEqual(0)), Some(60));
/// assert_eq!(levels.count(0..100, Test::AtMost(4)), 99);
/// # Ok::<(), wordram::Error>(())
/// ```
#[derive(Clone)]
pub struct PackedArray<W = OwnedWords> {
    words: W,
    len: usize,
    fields: Fields,
    /// Whether some fields cross a word boundary. If none does, an access touches one word.
    straddles: bool,
}

impl PackedArray {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(len: usize, width: u32) -> usize {
        bits::packed_words(len, width)
    }

    #[cfg(feature = "alloc")]
    crate::constructors! {
        /// An array of zeros on the heap, in O(1) time.
        pub fn new;
        /// If the width is not from 1 to 64, or the memory cannot be allocated.
        pub fn try_new(len: usize, width: u32) -> Result<Self, Error> {
            Fields::new(width)?;
            Self::new_in(len, width, Supply::allocate(Self::words_needed(len, width))?)
        }
    }
}

impl<W: Words> PackedArray<W> {
    /// An array in the caller's words, which it zeroes in linear time.
    ///
    /// # Errors
    /// If the width is not from 1 to 64, or the buffer is too short.
    pub fn new_in(len: usize, width: u32, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let fields = Fields::new(width)?;
        let words = Supply::exactly(PackedArray::words_needed(len, width), words)?.into_zeroed();
        Ok(Self { words, len, fields, straddles: !width.is_power_of_two() })
    }

    /// The number of values.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The bits in each value.
    #[inline]
    pub fn width(&self) -> u32 {
        self.fields.width()
    }

    /// The packed words: value `i` starts at bit `i * width`, and the unused bits are zero.
    #[inline]
    pub fn as_words(&self) -> &[u64] {
        self.words.run(0..self.words.word_count())
    }

    /// The value at `index`.
    #[inline]
    #[track_caller]
    pub fn get(&self, index: usize) -> u64 {
        check_range("index", index, self.len);
        let start = bits::position(index, self.width());
        if self.straddles {
            return bits::read_at(&self.words, start, self.width());
        }
        self.words.load(bits::word_of(start)) >> (start % 64) & self.fields.max_value()
    }

    /// Stores `value` at `index`.
    #[inline(always)]
    #[track_caller]
    pub fn set(&mut self, index: usize, value: u64) {
        check_range("index", index, self.len);
        self.fields.check_value(value);
        let start = bits::position(index, self.width());
        if self.straddles {
            return bits::write_at(&mut self.words, start, self.fields.width(), value);
        }
        let (at, shift) = (bits::word_of(start), start % 64);
        let others = self.words.load(at) & !(self.fields.max_value() << shift);
        self.words.store(at, others | value << shift);
    }

    /// Stores `value` everywhere, a word at a time.
    #[track_caller]
    pub fn fill(&mut self, value: u64) {
        let pattern = self.fields.repeat(value);
        let (step, width) = (self.fields.per_word(), self.width());
        for index in (0..self.len).step_by(step) {
            let filled = step.min(self.len - index) as u32 * width;
            bits::write_at(&mut self.words, bits::position(index, width), filled, pattern);
        }
    }

    /// Hints that `index` will be used soon. Any index is allowed.
    #[inline]
    pub fn prefetch(&self, index: usize) {
        self.words.prefetch(bits::word_of(bits::position(index, self.width())));
    }

    #[inline]
    #[track_caller]
    fn checked(&self, range: Range<usize>) -> Range<usize> {
        assert!(range.end <= self.len, "range {range:?} is out of range 0..{}", self.len);
        range
    }

    /// The first index in `range` whose value passes `test`.
    #[inline]
    #[track_caller]
    pub fn first(&self, range: Range<usize>, test: Test) -> Option<usize> {
        self.fields.first(&self.words, self.checked(range), test)
    }

    /// The last index in `range` whose value passes `test`.
    #[inline]
    #[track_caller]
    pub fn last(&self, range: Range<usize>, test: Test) -> Option<usize> {
        self.fields.last(&self.words, self.checked(range), test)
    }

    /// How many values in `range` pass `test`.
    #[inline]
    #[track_caller]
    pub fn count(&self, range: Range<usize>, test: Test) -> usize {
        self.fields.count(&self.words, self.checked(range), test)
    }
}

crate::array_basics!(
    PackedArray of u64,
    /// Arrays are equal if they have the same width and the same values.
    |a, b| (a.len, a.width(), a.as_words()) == (b.len, b.width(), b.as_words())
);

impl<W: Words> Hash for PackedArray<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.len, self.width(), self.as_words()).hash(state);
    }
}
