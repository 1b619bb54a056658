//! Section 2: groups and supergroups of bits, under a permutation that sorts the supergroups.

use wordram::{Error, OwnedWords, Storage, Supply, Words};

use super::layers::{Layers, SetLayer, SetLayerCursor, SetRoot, set_words};
use crate::PermutedCursor;

const DEGREES: [usize; 2] = [64, 64];

/// The simplest set with every operation in O(1) time (section 2), in about 1.02 bits an element.
///
/// It has three layers. The lowest has a bit for each element. The next has a bit for each word of
/// the lowest, set if that word has a member. The top is a permutation that keeps the words of the
/// middle layer that are not zero together, and takes `2 log2 (n / 4096)` bits for each.
///
/// ```
/// use systematic::composed::SimpleSet;
///
/// let mut words = [u64::MAX; SimpleSet::words_needed(10_000)];
/// let mut set = SimpleSet::new_in(10_000, &mut words[..])?;
/// set.insert(9999);
/// assert_eq!((set.pop(), set.pop()), (Some(9999), None));
/// # Ok::<(), systematic::Error>(())
/// ```
///
/// # Panics
/// A method panics, before any change, on an element out of range. Only the newest cursor is live.
#[derive(Clone)]
pub struct SimpleSet<W = OwnedWords>(SetLayer<W, SetLayer<W, SetRoot<W>>>);

/// A robust iteration over a [`SimpleSet`].
#[derive(Debug)]
pub struct SimpleCursor(SetLayerCursor<SetLayerCursor<PermutedCursor>>);

impl SimpleSet {
    /// The words that [`new_in`](Self::new_in) needs.
    pub const fn words_needed(n: usize) -> usize {
        set_words(n, &DEGREES)
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// An empty set on the heap, in O(1) time.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(n: usize) -> Result<Self, Error> {
            Self::new_in(n, Supply::allocate(Self::words_needed(n))?)
        }
    }
}

impl<W: Words> SimpleSet<W> {
    /// An empty set in the caller's words, whatever they hold, in O(1) time.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(n: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let mut supply = Supply::exactly(SimpleSet::words_needed(n), words)?;
        Layers::build(n, &DEGREES, &mut supply).map(Self)
    }
}

super::set_by_delegation!(SimpleSet, SimpleCursor);
