//! Whole digits to a block, and whole blocks to a word.

/// Evaluates `$body` with `$layout` bound to the array's layout, which for trits is a constant.
macro_rules! with_layout {
    ($array:expr, |$layout:ident| $body:expr) => {
        if $array.layout.radix == 3 {
            let $layout = &$crate::blocked::layout::TRITS;
            $body
        } else {
            let $layout = &$array.layout;
            $body
        }
    };
}

mod kernels;
mod layout;
mod search;

use core::ops::Range;

use wordram::{Error, OwnedWords, Storage, Supply, Words, check_range};

use crate::radix::{check_digit, check_radix, is_supported};
use layout::Layout;

/// An array of digits that is fast to read, write and search: five trits to a byte, three digits of
/// radix 5 to seven bits, and so on. It starts as zeros.
///
/// | radix | 2 | 3 | 4 | 5 | 6 | 7 | 10 |
/// |---|--:|--:|--:|--:|--:|--:|--:|
/// | digits to a word | 64 | 40 | 32 | 27 | 24 | 22 | 18 |
/// | bits a digit | 1 | 1.6 | 2 | 2.37 | 2.67 | 2.91 | 3.56 |
///
/// A read or a write touches one word. Searching and counting take O(1) time for each word of the
/// range.
///
/// ```
/// use succincter::BlockedDigits;
///
/// let mut words = [0; BlockedDigits::words_needed(100, 3)];
/// let mut trits = BlockedDigits::new_in(100, 3, &mut words[..])?;
/// trits.set(42, 2);
/// assert_eq!((trits.replace(42, 1), trits.get(42)), (2, 1));
/// # Ok::<(), succincter::Error>(())
/// ```
///
/// # Panics
/// A method panics, before any change, on an index, a range or a digit that is out of range.
#[derive(Clone)]
pub struct BlockedDigits<W = OwnedWords> {
    words: W,
    len: usize,
    layout: Layout,
}

impl BlockedDigits {
    /// How many digits of `radix` a word holds; 0 if the radix is not supported.
    pub const fn digits_per_word(radix: u64) -> usize {
        if is_supported(radix) { Layout::of(radix).per_word } else { 0 }
    }

    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the radix is not supported.
    pub const fn words_needed(len: usize, radix: u64) -> usize {
        match Self::digits_per_word(radix) {
            0 => usize::MAX,
            per_word => len.div_ceil(per_word),
        }
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// An array of zeros on the heap, in O(1) time.
        pub fn new;
        /// If the radix is not from 2 to 2^32, or the memory cannot be allocated.
        pub fn try_new(len: usize, radix: u64) -> Result<Self, Error> {
            check_radix(radix)?;
            Self::new_in(len, radix, Supply::allocate(Self::words_needed(len, radix))?)
        }
    }
}

impl<W: Words> BlockedDigits<W> {
    /// An array in the caller's words, which it zeroes in linear time.
    ///
    /// # Errors
    /// If the radix is not from 2 to 2^32, or the buffer is too short.
    pub fn new_in(len: usize, radix: u64, words: impl Storage<Words = W>) -> Result<Self, Error> {
        check_radix(radix)?;
        let supply = Supply::exactly(BlockedDigits::words_needed(len, radix), words)?;
        Self::adopt(len, radix, supply.into_zeroed())
    }

    /// An array in the caller's words as they are, in O(1) time. Any contents are some valid
    /// digits, each of which stays as it is until it is written or [zeroed](Self::zero).
    ///
    /// ```
    /// use succincter::BlockedDigits;
    ///
    /// let mut words = [0; BlockedDigits::words_needed(100, 3)];
    /// let mut trits = BlockedDigits::new_in(100, 3, &mut words[..])?;
    /// trits.set(42, 2);
    ///
    /// let reopened = BlockedDigits::adopt(100, 3, &mut words[..])?;
    /// assert_eq!(reopened.get(42), 2);
    /// # Ok::<(), succincter::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the radix is not from 2 to 2^32, or the buffer is too short.
    pub fn adopt(len: usize, radix: u64, words: impl Storage<Words = W>) -> Result<Self, Error> {
        check_radix(radix)?;
        let layout = Layout::of(radix);
        let words = Supply::exactly(len.div_ceil(layout.per_word), words)?.into_words();
        Ok(Self { words, len, layout })
    }

    /// The number of digits.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The number of values that a digit can have.
    #[inline]
    pub fn radix(&self) -> u64 {
        self.layout.radix
    }

    /// The digit at `index`.
    #[inline(always)]
    #[track_caller]
    pub fn get(&self, index: usize) -> u64 {
        check_range("index", index, self.len);
        with_layout!(self, |layout| {
            let spot = layout.spot(index);
            layout.get(self.words.load(spot.word), spot)
        })
    }

    /// Stores `digit` at `index`.
    #[inline(always)]
    #[track_caller]
    pub fn set(&mut self, index: usize, digit: u64) {
        self.replace(index, digit);
    }

    /// Stores `digit` at `index`, and returns the digit that was there.
    #[inline(always)]
    #[track_caller]
    pub fn replace(&mut self, index: usize, digit: u64) -> u64 {
        check_range("index", index, self.len);
        with_layout!(self, |layout| {
            check_digit(digit, layout.radix);
            let spot = layout.spot(index);
            let word = self.words.load(spot.word);
            let old = layout.get(word, spot);
            self.words.store(spot.word, layout.put(word, spot, old, digit));
            old
        })
    }

    /// Sets the digits in `range` to 0. Whole words take one store each, so it is fastest between
    /// multiples of [`digits_per_word`](BlockedDigits::digits_per_word) or the end of the array.
    #[inline]
    #[track_caller]
    pub fn zero(&mut self, range: Range<usize>) {
        self.check_span(&range);
        if range.is_empty() {
            return;
        }
        let word_of = |index| with_layout!(self, |layout| layout.word_of(index));
        let per_word = self.layout.per_word;
        let first = range.start.checked_sub(1).map_or(0, |before| word_of(before) + 1);
        let end = if range.end == self.len { self.words.word_count() } else { word_of(range.end) };
        let end = end.max(first);
        self.words.run_mut(first..end).fill(0);
        let [whole_start, whole_end] = [first, end].map(|word| word.saturating_mul(per_word));
        for index in (range.start..range.end.min(whole_start)).chain(whole_end..range.end) {
            self.set(index, 0);
        }
    }

    /// Hints that `index` will be used soon. Any index is allowed.
    #[inline]
    pub fn prefetch(&self, index: usize) {
        self.words.prefetch(with_layout!(self, |layout| layout.word_of(index)));
    }

    #[inline]
    #[track_caller]
    fn check_span(&self, range: &Range<usize>) {
        #[cold]
        #[inline(never)]
        #[track_caller]
        fn fail(start: usize, end: usize, len: usize) -> ! {
            panic!("range {start}..{end} is out of range 0..{len}")
        }
        if range.end > self.len {
            fail(range.start, range.end, self.len);
        }
    }
}

wordram::array_basics!(
    BlockedDigits of u64,
    /// Arrays are equal if they have the same radix and the same digits.
    |a, b| (a.len, a.radix()) == (b.len, b.radix()) && a.iter().eq(b.iter())
);
