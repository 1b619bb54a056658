//! One comparison that is both a bounds check and a test for a fast path.
//!
//! Invariant: the fence is at most the number of words.

#![allow(unsafe_code)]

use core::ops::Range;

use crate::words::{LINE_WORDS, Sealed, Words};

/// A store with a movable fence. The words before the fence are reached with a single comparison.
///
/// A structure puts the fence at the end of the words that need no further care, and saves a
/// second bounds check on every update there.
///
/// ```
/// let mut buffer = [0; 8];
/// let mut words = wordram::Fenced::new(&mut buffer[..]);
/// words.set_fence(4);
/// assert_eq!(words.before_fence(3), Some(&mut 0));
/// assert_eq!(words.before_fence(4), None); // the slow path
/// ```
#[derive(Clone, Debug)]
pub struct Fenced<W> {
    words: W,
    fence: usize,
}

impl<W: Words> Fenced<W> {
    /// Wraps `words`, with the fence at 0.
    pub fn new(words: W) -> Self {
        Self { words, fence: 0 }
    }

    /// Puts the fence before word `index`, or at the end if there are fewer words.
    #[inline]
    pub fn set_fence(&mut self, index: usize) {
        self.fence = index.min(self.words.word_count());
    }

    /// Lends a word if it lies before the fence. It counts as read and written.
    #[inline]
    pub fn before_fence(&mut self, index: usize) -> Option<&mut u64> {
        // SAFETY: the fence is at most the number of words.
        (index < self.fence).then(|| unsafe { self.word_unchecked(index) })
    }

    /// Like [`before_fence`](Self::before_fence), and also reads the word at `index & !1`: the
    /// first of an aligned pair, where a structure may keep what it must test first.
    #[inline]
    pub fn with_even_before_fence(&mut self, index: usize) -> Option<(u64, &mut u64)> {
        // SAFETY: the fence is at most the number of words, and `index & !1` at most `index`.
        (index < self.fence)
            .then(|| unsafe { (*self.item_unchecked(index & !1), self.word_unchecked(index)) })
    }
}

impl<W: Words> Sealed for Fenced<W> {
    #[inline]
    fn eight_bytes(&self, start: usize) -> Option<&[u8; 8]> {
        self.words.eight_bytes(start)
    }

    #[inline]
    fn eight_bytes_mut(&mut self, start: usize) -> Option<&mut [u8; 8]> {
        self.words.eight_bytes_mut(start)
    }
}

impl<W: Words> Words for Fenced<W> {
    #[inline]
    fn word_count(&self) -> usize {
        self.words.word_count()
    }

    #[inline]
    fn load(&self, index: usize) -> u64 {
        self.words.load(index)
    }

    #[inline]
    fn store(&mut self, index: usize, word: u64) {
        self.words.store(index, word);
    }

    #[inline]
    fn run(&self, range: Range<usize>) -> &[u64] {
        self.words.run(range)
    }

    #[inline]
    fn run_mut(&mut self, range: Range<usize>) -> &mut [u64] {
        self.words.run_mut(range)
    }

    #[inline]
    fn load_below(&self, index: usize, limit: usize) -> Option<u64> {
        self.words.load_below(index, limit)
    }

    /// Both parts have their fence at 0.
    fn split_front(&mut self, count: usize) -> Self {
        self.fence = 0;
        Self::new(self.words.split_front(count))
    }

    #[inline]
    fn prefetch(&self, index: usize) {
        self.words.prefetch(index);
    }

    #[inline]
    unsafe fn word_unchecked(&mut self, index: usize) -> &mut u64 {
        // SAFETY: the caller's contract is the same.
        unsafe { self.words.word_unchecked(index) }
    }

    #[inline]
    unsafe fn item_unchecked<T>(&self, index: usize) -> &T {
        // SAFETY: the caller's contract is the same.
        unsafe { self.words.item_unchecked(index) }
    }

    #[inline]
    unsafe fn line_unchecked(&mut self, line: usize) -> &mut [u64; LINE_WORDS] {
        // SAFETY: the caller's contract is the same.
        unsafe { self.words.line_unchecked(line) }
    }
}
