//! Lemma 3.1: two arrays that point into each other. An entry counts only if the other array
//! points back at it, so neither needs initialising.
//!
//! ```text
//! | slot of key 0 | ... | slot of key n - 1 | key of slot 0 | ... | key of slot n - 1 |
//! ```
//!
//! Invariant: for each slot below `len`, the slot of its key is that slot. All else may be garbage.

use core::fmt;

use wordram::{Error, OwnedWords, Storage, Supply, Words, bits, check_range};

/// Gives keys from `0..n` the slots 0, 1, 2, … in the order in which they first come (Lemma 3.1).
///
/// Keep the keys' data in a `Vec` by slot, and it needs no initialising for the keys that never
/// come. The index takes `2 n ceil(log2 n)` bits. Everything takes O(1) time, and panics, before
/// any change, on a key out of range.
///
/// ```
/// use lazyinit::LazyIndex;
///
/// let mut words = [u64::MAX; LazyIndex::words_needed(100)];
/// let mut index = LazyIndex::new_in(100, &mut words[..])?;
/// assert_eq!([70, 4, 70].map(|key| index.allocate(key)), [0, 1, 0]);
/// assert_eq!((index.get(4), index.get(5), index.key(0)), (Some(1), None, Some(70)));
/// # Ok::<(), lazyinit::Error>(())
/// ```
#[derive(Clone)]
pub struct LazyIndex<W = OwnedWords> {
    words: W,
    universe: usize,
    len: usize,
    width: u32,
}

impl LazyIndex {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(universe: usize) -> usize {
        bits::packed_words(universe, 2 * bits::field_width(universe))
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// An empty index on the heap, in O(1) time.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(universe: usize) -> Result<Self, Error> {
            Self::new_in(universe, Supply::allocate(Self::words_needed(universe))?)
        }
    }
}

impl<W: Words> LazyIndex<W> {
    /// An empty index in the caller's words, whatever they hold. It touches none of them.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(universe: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let words = Supply::exactly(LazyIndex::words_needed(universe), words)?.into_words();
        Ok(Self { words, universe, len: 0, width: bits::field_width(universe) })
    }

    /// The number of possible keys.
    #[inline]
    pub fn universe(&self) -> usize {
        self.universe
    }

    /// The number of keys that have a slot.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether no key has a slot.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    fn field(&self, field: usize) -> usize {
        bits::read_at(&self.words, bits::position(field, self.width), self.width) as usize
    }

    /// The slot of `key`, if it has one.
    #[inline]
    #[track_caller]
    pub fn get(&self, key: usize) -> Option<usize> {
        check_range("key", key, self.universe);
        let slot = self.field(key);
        (self.key(slot) == Some(key)).then_some(slot)
    }

    /// The key that has `slot`, if one has.
    #[inline]
    pub fn key(&self, slot: usize) -> Option<usize> {
        (slot < self.len).then(|| self.field(self.universe + slot))
    }

    /// The slot of `key`. If it had none, it gets the next: the old [`len`](Self::len).
    #[inline]
    #[track_caller]
    pub fn allocate(&mut self, key: usize) -> usize {
        self.get(key).unwrap_or_else(|| {
            let slot = self.len;
            for (field, value) in [(key, slot), (self.universe + slot, key)] {
                bits::write_at(
                    &mut self.words,
                    bits::position(field, self.width),
                    self.width,
                    value as u64,
                );
            }
            self.len += 1;
            slot
        })
    }

    /// Takes every slot back, in O(1) time.
    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// The keys that have a slot, in the order of their slots.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator {
        (0..self.len).map(|slot| self.field(self.universe + slot))
    }
}

impl<W: Words> fmt::Debug for LazyIndex<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.keys().zip(0usize..)).finish()
    }
}

impl<W: Words, V: Words> PartialEq<LazyIndex<V>> for LazyIndex<W> {
    fn eq(&self, other: &LazyIndex<V>) -> bool {
        self.universe == other.universe && self.keys().eq(other.keys())
    }
}

impl<W: Words> Eq for LazyIndex<W> {}
