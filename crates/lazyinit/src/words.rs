//! Words that are zeroed a cache line at a time, when they are first written.
//!
//! ```text
//! | line 0 | line 1 | ... | last line | one flag bit for each line, in an in-place array |
//! |<-- all valid -->| clean: from here on, a line is valid only if its flag is set
//! ```
//!
//! A line that is not valid is *stale*, and counts as zero. Each update moves the watermark past
//! one line, until the flags are of no more interest.

use core::fmt;

use wordram::{Error, LINE_WORDS, OwnedWords, Storage, Supply, Words, bits, check_range};

use crate::InPlaceArray;

static ZERO_LINE: [u64; LINE_WORDS] = [0; LINE_WORDS];

/// Words that are all zero after an O(1) start or [`clear`](Self::clear), for 1/512 more space.
///
/// The length is rounded up to whole lines of eight words. The words come first in the store and
/// in order, so they are aligned as the store is. After `new`, a read is one comparison and one
/// load; after `new_in` or `clear` it is so again once there has been an update for every line.
///
/// Everything takes O(1) time, and panics, before any change, on an index out of range.
///
/// ```
/// use lazyinit::LazyWords;
///
/// let mut buffer = [u64::MAX; LazyWords::words_needed(64)];
/// let mut words = LazyWords::new_in(64, &mut buffer[..])?;
/// words.store(9, 5);
/// assert_eq!(words.line(1), &[0, 5, 0, 0, 0, 0, 0, 0]);
/// words.clear();
/// assert_eq!(words.load(9), 0);
/// # Ok::<(), lazyinit::Error>(())
/// ```
#[derive(Clone)]
pub struct LazyWords<W = OwnedWords> {
    data: W,
    /// In words: a multiple of `LINE_WORDS`.
    clean: usize,
    flags: InPlaceArray<W>,
}

impl LazyWords {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(len: usize) -> usize {
        let lines = len.div_ceil(LINE_WORDS);
        lines.saturating_mul(LINE_WORDS).saturating_add(lines.div_ceil(64))
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// Zero words on the heap, in O(1) time.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(len: usize) -> Result<Self, Error> {
            Self::new_in(len, Supply::allocate(Self::words_needed(len))?)
        }
    }
}

impl<W: Words> LazyWords<W> {
    /// Zero words in the caller's, whatever those hold, in O(1) time.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(len: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let mut supply = Supply::exactly(LazyWords::words_needed(len), words)?;
        let lines = len.div_ceil(LINE_WORDS);
        let clean = if supply.is_zeroed() { lines * LINE_WORDS } else { 0 };
        let data = supply.take(lines * LINE_WORDS).into_words();
        Ok(Self { data, clean, flags: InPlaceArray::new_in(lines.div_ceil(64), 0, supply)? })
    }

    /// The number of words: that given to the constructor, rounded up to whole lines.
    #[inline]
    pub fn len(&self) -> usize {
        self.data.word_count()
    }

    /// Whether there are no words.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Makes every word zero, in O(1) time.
    #[inline]
    pub fn clear(&mut self) {
        self.clean = 0;
        self.flags.fill(0);
    }

    /// The word at `index`.
    #[inline]
    #[track_caller]
    pub fn load(&self, index: usize) -> u64 {
        match self.data.load_below(index, self.clean) {
            Some(word) => word,
            None => self.load_above_watermark(index),
        }
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    fn load_above_watermark(&self, index: usize) -> u64 {
        check_range("index", index, self.len());
        if self.is_flagged(index / LINE_WORDS) { self.data.load(index) } else { 0 }
    }

    /// Stores `word` at `index`.
    #[inline]
    #[track_caller]
    pub fn store(&mut self, index: usize, word: u64) {
        check_range("index", index, self.len());
        self.prepare(index / LINE_WORDS);
        self.data.store(index, word);
    }

    /// The words from `8 * line` on.
    #[inline]
    #[track_caller]
    pub fn line(&self, line: usize) -> &[u64; LINE_WORDS] {
        if line < self.clean / LINE_WORDS || self.is_valid_above_watermark(line) {
            return self.data.block(line * LINE_WORDS);
        }
        &ZERO_LINE
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    fn is_valid_above_watermark(&self, line: usize) -> bool {
        check_range("line", line, self.len() / LINE_WORDS);
        self.is_flagged(line)
    }

    /// The words from `8 * line` on, for writing.
    #[inline]
    #[track_caller]
    pub fn line_mut(&mut self, line: usize) -> &mut [u64; LINE_WORDS] {
        check_range("line", line, self.len() / LINE_WORDS);
        self.prepare(line);
        self.data.block_mut(line * LINE_WORDS)
    }

    /// The plain store, if no line is stale: for a loop that would rather ask only once.
    #[inline]
    pub fn as_plain(&self) -> Option<&W> {
        (self.clean == self.len()).then_some(&self.data)
    }

    /// The plain store for writing, if no line is stale.
    #[inline]
    pub fn as_plain_mut(&mut self) -> Option<&mut W> {
        (self.clean == self.len()).then_some(&mut self.data)
    }

    /// The `width` bits from bit `start` on. Bit `i` is bit `i % 64` of word `i / 64`.
    ///
    /// # Panics
    /// Also unless the width is from 1 to 64.
    #[inline(always)]
    #[track_caller]
    pub fn read_bits(&self, start: usize, width: u32) -> u64 {
        self.read_bits_at(start as u64, width)
    }

    /// [`read_bits`](Self::read_bits) at a 64-bit position, which reaches every bit on a 32-bit
    /// machine too.
    #[inline(always)]
    #[track_caller]
    pub fn read_bits_at(&self, start: u64, width: u32) -> u64 {
        let (first, last) = self.span(start, width);
        if let Some(plain) = self.as_plain() {
            return bits::read_at(plain, start, width);
        }
        bits::read_at(&&mut [self.load(first), self.load(last)][..], start % 64, width)
    }

    /// Writes the low `width` bits of `value` from bit `start` on.
    ///
    /// # Panics
    /// Also unless the width is from 1 to 64.
    #[inline(always)]
    #[track_caller]
    pub fn write_bits(&mut self, start: usize, width: u32, value: u64) {
        self.write_bits_at(start as u64, width, value);
    }

    /// [`write_bits`](Self::write_bits) at a 64-bit position.
    #[inline(always)]
    #[track_caller]
    pub fn write_bits_at(&mut self, start: u64, width: u32, value: u64) {
        let (first, last) = self.span(start, width);
        if self.clean != self.len() {
            self.validate(first / LINE_WORDS);
            if last / LINE_WORDS != first / LINE_WORDS {
                self.validate(last / LINE_WORDS);
            }
        }
        bits::write_at(&mut self.data, start, width, value);
    }

    /// The first and the last word of a bit field.
    #[inline]
    #[track_caller]
    fn span(&self, start: u64, width: u32) -> (usize, usize) {
        assert!(
            (1..=64).contains(&width),
            "field width {width} is not supported: it must be from 1 to 64"
        );
        let first = bits::word_of(start);
        let last = first.saturating_add((start as usize % 64 + width as usize - 1) / 64);
        check_range("index", last, self.len());
        (first, last)
    }

    /// Hints that `index` will be used soon. Any index is allowed.
    #[inline]
    pub fn prefetch(&self, index: usize) {
        self.data.prefetch(index);
    }

    #[inline]
    fn is_flagged(&self, line: usize) -> bool {
        self.flags.get(line / 64) >> (line % 64) & 1 != 0
    }

    #[inline]
    fn prepare(&mut self, line: usize) {
        if self.clean != self.len() {
            self.validate(line);
        }
    }

    /// Makes `line` valid, and moves the watermark on.
    #[cold]
    #[inline(never)]
    fn validate(&mut self, line: usize) {
        if self.clean < self.len() {
            if !self.is_flagged(self.clean / LINE_WORDS) {
                *self.data.block_mut(self.clean) = ZERO_LINE;
            }
            self.clean += LINE_WORDS;
        }
        if line * LINE_WORDS >= self.clean && !self.is_flagged(line) {
            self.flags.update(line / 64, |flags| flags | 1 << (line % 64));
            *self.data.block_mut(line * LINE_WORDS) = ZERO_LINE;
        }
    }
}

impl<W: Words> fmt::Debug for LazyWords<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..self.len()).map(|index| self.load(index))).finish()
    }
}

impl<W: Words, V: Words> PartialEq<LazyWords<V>> for LazyWords<W> {
    fn eq(&self, other: &LazyWords<V>) -> bool {
        self.len() == other.len()
            && (0..self.len() / LINE_WORDS).all(|line| self.line(line) == other.line(line))
    }
}

impl<W: Words> Eq for LazyWords<W> {}
