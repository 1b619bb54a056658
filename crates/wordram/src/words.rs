//! The memory of a word RAM.

#![allow(unsafe_code)]

use core::ops::Range;

/// The 64-bit words in a cache line.
pub const LINE_WORDS: usize = 8;

pub(crate) trait Sealed {
    /// Lends the bytes from byte `start` on, if there are eight and the machine is little-endian.
    fn eight_bytes(&self, start: usize) -> Option<&[u8; 8]>;

    /// The same, for writing.
    fn eight_bytes_mut(&mut self, start: usize) -> Option<&mut [u8; 8]>;
}

/// A run of 64-bit words that a structure lives in.
///
/// There are three kinds: [`OwnedWords`](crate::OwnedWords), a caller's `&mut [u64]`, and
/// [`Counting`](crate::Counting) around either. The trait is sealed. Every safe method panics
/// on an index out of bounds.
#[expect(private_bounds, reason = "sealed")]
pub trait Words: Sealed + Sized {
    /// How many words there are.
    fn word_count(&self) -> usize;

    /// Reads one word.
    fn load(&self, index: usize) -> u64;

    /// Writes one word.
    fn store(&mut self, index: usize, word: u64);

    /// Lends several words, which all count as read.
    fn run(&self, range: Range<usize>) -> &[u64];

    /// Lends several words, which all count as written.
    fn run_mut(&mut self, range: Range<usize>) -> &mut [u64];

    /// Reads a word if its index is below `limit`. In a loop, that test is the only bounds check.
    fn load_below(&self, index: usize, limit: usize) -> Option<u64>;

    /// Splits off the first `count` words as a store of their own, in O(1).
    #[must_use]
    fn split_front(&mut self, count: usize) -> Self;

    /// Hints that a word will be read soon. Any index is allowed.
    fn prefetch(&self, index: usize);

    /// Lends a word without a bounds check. It counts as read and written.
    ///
    /// # Safety
    /// `index` is below the number of words.
    unsafe fn word_unchecked(&mut self, index: usize) -> &mut u64;

    /// Lends an item of the store seen as an array of `T`, without a bounds check.
    ///
    /// # Safety
    /// `T` is an integer of at most 64 bits or an array of them, and the item lies in the store.
    unsafe fn item_unchecked<T>(&self, index: usize) -> &T;

    /// Lends the words from `8 * line` on for writing, without a bounds check.
    ///
    /// # Safety
    /// All eight lie in the store.
    unsafe fn line_unchecked(&mut self, line: usize) -> &mut [u64; LINE_WORDS];

    /// Lends the `N` words from `start` on.
    #[inline]
    fn block<const N: usize>(&self, start: usize) -> &[u64; N] {
        self.run(start..start + N).try_into().expect("the run has N words")
    }

    /// Lends the `N` words from `start` on, for writing.
    #[inline]
    fn block_mut<const N: usize>(&mut self, start: usize) -> &mut [u64; N] {
        self.run_mut(start..start + N).try_into().expect("the run has N words")
    }
}

/// The methods of [`Words`] for a store that dereferences to a slice.
macro_rules! slice_access {
    () => {
        #[inline]
        fn word_count(&self) -> usize {
            self.len()
        }

        #[inline]
        fn load(&self, index: usize) -> u64 {
            self[index]
        }

        #[inline]
        fn store(&mut self, index: usize, word: u64) {
            self[index] = word;
        }

        #[inline]
        fn run(&self, range: core::ops::Range<usize>) -> &[u64] {
            &self[range]
        }

        #[inline]
        fn run_mut(&mut self, range: core::ops::Range<usize>) -> &mut [u64] {
            &mut self[range]
        }

        #[inline]
        fn load_below(&self, index: usize, limit: usize) -> Option<u64> {
            self[..limit.min(self.len())].get(index).copied()
        }

        #[inline]
        fn prefetch(&self, index: usize) {
            crate::prefetch(self, index);
        }

        #[inline]
        unsafe fn word_unchecked(&mut self, index: usize) -> &mut u64 {
            // SAFETY: the caller's contract is the same.
            unsafe { self.get_unchecked_mut(index) }
        }

        #[inline]
        unsafe fn item_unchecked<T>(&self, index: usize) -> &T {
            debug_assert!((index + 1) * size_of::<T>() <= 8 * self.len());
            // SAFETY: by the caller's contract the item is in bounds, aligned and valid.
            unsafe { &*self.as_ptr().cast::<T>().add(index) }
        }

        #[inline]
        unsafe fn line_unchecked(&mut self, line: usize) -> &mut [u64; crate::LINE_WORDS] {
            // SAFETY: the caller's contract is the same.
            unsafe { self.as_chunks_mut().0.get_unchecked_mut(line) }
        }
    };
}
pub(crate) use slice_access;

/// The methods of [`Sealed`] for the same stores.
macro_rules! byte_access {
    () => {
        #[inline]
        fn eight_bytes(&self, start: usize) -> Option<&[u8; 8]> {
            let inside = cfg!(target_endian = "little") && start.saturating_add(7) / 8 < self.len();
            // SAFETY: the last of the bytes lies in word `ceil(start / 8)`.
            inside.then(|| unsafe { &*self.as_ptr().byte_add(start).cast() })
        }

        #[inline]
        fn eight_bytes_mut(&mut self, start: usize) -> Option<&mut [u8; 8]> {
            let inside = cfg!(target_endian = "little") && start.saturating_add(7) / 8 < self.len();
            // SAFETY: the same, and any bytes make valid words.
            inside.then(|| unsafe { &mut *self.as_mut_ptr().byte_add(start).cast() })
        }
    };
}
pub(crate) use byte_access;

impl Sealed for &mut [u64] {
    byte_access!();
}

impl Words for &mut [u64] {
    slice_access!();

    #[inline]
    fn split_front(&mut self, count: usize) -> Self {
        self.split_off_mut(..count).expect("the split lies within the store")
    }
}
