//! Words on their way into a structure, and whether they are known to be zero.

use crate::{Error, Words};

/// What `new_in` accepts: words with any contents, lent or given.
///
/// | you pass | the structure holds |
/// |---|---|
/// | `&mut [u64]`, `&mut [u64; N]`, `&mut Vec<u64>`, `&mut Box<[u64]>` | a `&mut [u64]` |
/// | `Vec<u64>`, `Box<[u64]>` | [`OwnedWords`](crate::OwnedWords) in that allocation, so it has the type that `new` gives |
/// | any other [`Words`] store, or a [`Supply`] of one | that store |
///
/// A `Vec` counts by its length, not its capacity.
pub trait Storage {
    /// The store that the structure then holds.
    type Words: Words;

    /// Hands over the words.
    fn into_supply(self) -> Supply<Self::Words>;
}

impl<W: Words> Storage for W {
    type Words = W;

    #[inline]
    fn into_supply(self) -> Supply<W> {
        Supply { words: self, zeroed: false }
    }
}

impl<'a, const N: usize> Storage for &'a mut [u64; N] {
    type Words = &'a mut [u64];

    #[inline]
    fn into_supply(self) -> Supply<&'a mut [u64]> {
        self.as_mut_slice().into_supply()
    }
}

/// A container of the heap is storage both when it is lent and when it is given.
#[cfg(feature = "alloc")]
macro_rules! heap_storage {
    ($($container:ty),+) => {$(
        impl<'a> Storage for &'a mut $container {
            type Words = &'a mut [u64];

            #[inline]
            fn into_supply(self) -> Supply<&'a mut [u64]> {
                (&mut self[..]).into_supply()
            }
        }

        impl Storage for $container {
            type Words = crate::OwnedWords;

            fn into_supply(self) -> Supply<crate::OwnedWords> {
                crate::OwnedWords::adopt(self.into()).into_supply()
            }
        }
    )+};
}
#[cfg(feature = "alloc")]
heap_storage!(alloc::vec::Vec<u64>, alloc::boxed::Box<[u64]>);

impl<W: Words> Storage for Supply<W> {
    type Words = W;

    #[inline]
    fn into_supply(self) -> Self {
        self
    }
}

/// Unused words, from which a structure and its parts take their shares.
///
/// A supply remembers that it came zeroed from the allocator, so that one constructor serves both
/// `new`, which may skip all laziness, and `new_in`, which may trust nothing.
#[derive(Debug)]
pub struct Supply<W> {
    words: W,
    zeroed: bool,
}

#[cfg(feature = "alloc")]
impl Supply<crate::OwnedWords> {
    /// Allocates `count` zero words, starting at a cache line, without writing to them.
    ///
    /// # Errors
    /// [`Error::Allocation`] if the allocator refuses or the size overflows.
    pub fn allocate(count: usize) -> Result<Self, Error> {
        Ok(Self { words: crate::OwnedWords::zeroed(count)?, zeroed: true })
    }
}

impl<W: Words> Supply<W> {
    /// Zeroes `words` now, in linear time, so that a structure built in them starts as if from
    /// `new`, with no lazy clearing left to do.
    pub fn zeroing(words: W) -> Self {
        Self { words: words.into_supply().into_zeroed(), zeroed: true }
    }

    /// The first `needed` words of `storage`. The rest is never touched.
    ///
    /// # Errors
    /// [`Error::ShortBuffer`] if there are fewer.
    pub fn exactly(needed: usize, storage: impl Storage<Words = W>) -> Result<Self, Error> {
        storage.into_supply().try_take(needed)
    }

    /// Takes the next `needed` words.
    ///
    /// # Errors
    /// [`Error::ShortBuffer`] if fewer are left.
    pub fn try_take(&mut self, needed: usize) -> Result<Self, Error> {
        let given = self.words.word_count();
        if given < needed {
            return Err(Error::ShortBuffer { needed, given });
        }
        Ok(self.take(needed))
    }

    /// Takes the next `count` words.
    ///
    /// ```
    /// use wordram::{PackedArray, Supply};
    ///
    /// // Two arrays in one buffer.
    /// const KEYS: usize = PackedArray::words_needed(100, 20);
    /// const FLAGS: usize = PackedArray::words_needed(100, 1);
    /// let mut words = [0; KEYS + FLAGS];
    /// let mut supply = Supply::exactly(KEYS + FLAGS, &mut words[..])?;
    /// let keys = PackedArray::new_in(100, 20, supply.take(KEYS))?;
    /// let flags = PackedArray::new_in(100, 1, supply)?;
    /// assert_eq!(keys.len(), flags.len());
    /// # Ok::<(), wordram::Error>(())
    /// ```
    ///
    /// # Panics
    /// If fewer are left.
    #[must_use]
    pub fn take(&mut self, count: usize) -> Self {
        Self { words: self.words.split_front(count), zeroed: self.zeroed }
    }

    /// Whether every word is known to be zero.
    pub fn is_zeroed(&self) -> bool {
        self.zeroed
    }

    /// The words as they are, in O(1).
    pub fn into_words(self) -> W {
        self.words
    }

    /// The words, all zero: in O(1) if they are known to be, and in linear time otherwise.
    pub fn into_zeroed(mut self) -> W {
        if !self.zeroed {
            self.words.run_mut(0..self.words.word_count()).fill(0);
        }
        self.words
    }
}
