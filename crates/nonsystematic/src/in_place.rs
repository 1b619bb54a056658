//! The optimal choice dictionary: a bit vector in an [`InPlaceArray`], which knows its non-zero
//! words without any index.

use core::fmt;

use lazyinit::InPlaceArray;
use trie::ChoiceSet;
use wordram::{Error, OwnedWords, Storage, Words, check_range};

/// A subset of `0..n` in exactly `ceil(n / 64)` words and a small header, with every operation in
/// O(1) time: the start in any memory and `clear` too (Hagerup, *An Optimal Choice Dictionary*).
///
/// It has no order and no cursors, only a plain iterator, and its words are not a plain bit vector.
/// For those, and faster updates of scattered members, use `systematic::SystematicSet`, which takes
/// 3% more.
///
/// ```
/// use nonsystematic::InPlaceSet;
///
/// let mut words = [u64::MAX; 1000];
/// let mut set = InPlaceSet::new_in(64_000, &mut words[..])?;
/// set.insert(12_345);
/// assert_eq!((set.pop(), set.pop()), (Some(12_345), None));
/// # Ok::<(), nonsystematic::Error>(())
/// ```
///
/// # Panics
/// A method panics, before any change, on an element out of range.
#[derive(Clone)]
pub struct InPlaceSet<W = OwnedWords> {
    words: InPlaceArray<W>,
    universe: usize,
    len: usize,
}

impl InPlaceSet {
    /// The words that [`new_in`](Self::new_in) needs: `ceil(n / 64)`.
    pub const fn words_needed(n: usize) -> usize {
        n.div_ceil(64)
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// An empty set on the heap, in O(1) time.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(n: usize) -> Result<Self, Error> {
            Self::new_in(n, wordram::Supply::allocate(Self::words_needed(n))?)
        }
    }
}

/// How many elements a batch update fetches ahead: enough to cover a cache miss with updates that
/// take a few nanoseconds each.
const AHEAD: usize = 32;

/// The members in the word at `index`, in ascending order.
#[inline]
fn members_of((index, word): (usize, u64)) -> impl Iterator<Item = usize> {
    wordram::bits::ones(word).map(move |bit| index * 64 + bit)
}

impl<W: Words> InPlaceSet<W> {
    /// An empty set in the caller's words, whatever they hold, in O(1) time.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(n: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let words = InPlaceArray::new_in(InPlaceSet::words_needed(n), 0, words)?;
        Ok(Self { words, universe: n, len: 0 })
    }

    /// The members in no particular order, in O(1) time each.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.words.changed().flat_map(members_of)
    }

    /// The members in ascending order, in time linear in the words up to the last one.
    pub(crate) fn ascending(&self) -> impl Iterator<Item = usize> {
        self.words.iter().enumerate().flat_map(members_of).take(self.len)
    }

    /// Hints that `i` will be used soon. Any value is allowed.
    #[inline]
    pub fn prefetch(&self, i: usize) {
        self.words.prefetch(i / 64);
    }

    /// Inserts the elements in turn, and returns how many were absent.
    ///
    /// It fetches each element's word some steps ahead, so that the cache misses overlap. On a set
    /// beyond the cache, that is faster than a loop of `insert`.
    ///
    /// ```
    /// let mut words = [0; 16];
    /// let mut set = nonsystematic::InPlaceSet::new_in(1000, &mut words[..])?;
    /// assert_eq!(set.insert_all([900, 5, 900, 70]), 3);
    /// assert_eq!(set.remove_all(0..100), 2);
    /// # Ok::<(), nonsystematic::Error>(())
    /// ```
    ///
    /// # Panics
    /// On an element out of range. Those before it are then inserted, and none after it.
    #[track_caller]
    pub fn insert_all(&mut self, elements: impl IntoIterator<Item = usize>) -> usize {
        self.update_all::<true>(elements.into_iter())
    }

    /// Removes the elements in turn, and returns how many were present. It fetches ahead as
    /// [`insert_all`](Self::insert_all) does.
    ///
    /// # Panics
    /// On an element out of range. Those before it are then removed, and none after it.
    #[track_caller]
    pub fn remove_all(&mut self, elements: impl IntoIterator<Item = usize>) -> usize {
        self.update_all::<false>(elements.into_iter())
    }

    #[inline]
    #[track_caller]
    fn update_all<const INSERT: bool>(&mut self, elements: impl Iterator<Item = usize>) -> usize {
        let (mut waiting, mut seen, before) = ([0; AHEAD], 0, self.len);
        for i in elements {
            self.prefetch(i);
            let due = core::mem::replace(&mut waiting[seen % AHEAD], i);
            if seen >= AHEAD {
                self.update::<INSERT>(due);
            }
            // It wraps to `AHEAD`, so that no number of elements overflows it.
            seen = if seen == 2 * AHEAD - 1 { AHEAD } else { seen + 1 };
        }
        for turn in seen.saturating_sub(AHEAD)..seen {
            self.update::<INSERT>(waiting[turn % AHEAD]);
        }
        self.len.abs_diff(before)
    }

    /// Inserts or removes `i`, and returns whether that was a change.
    #[inline(always)]
    #[track_caller]
    fn update<const INSERT: bool>(&mut self, i: usize) -> bool {
        let bit = self.bit(i);
        let change = |word| if INSERT { word | bit } else { word & !bit };
        let changed = (self.words.update_difference(i / 64, change) & bit == 0) == INSERT;
        if INSERT {
            self.len += usize::from(changed);
        } else {
            self.len -= usize::from(changed);
        }
        changed
    }

    #[inline]
    #[track_caller]
    fn bit(&self, i: usize) -> u64 {
        check_range("element", i, self.universe);
        1 << (i % 64)
    }
}

impl<W: Words> ChoiceSet for InPlaceSet<W> {
    #[inline]
    fn universe(&self) -> usize {
        self.universe
    }

    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    #[inline]
    #[track_caller]
    fn contains(&self, i: usize) -> bool {
        self.bit(i) & self.words.get(i / 64) != 0
    }

    #[inline]
    #[track_caller]
    fn insert(&mut self, i: usize) -> bool {
        self.update::<true>(i)
    }

    #[inline]
    #[track_caller]
    fn remove(&mut self, i: usize) -> bool {
        self.update::<false>(i)
    }

    #[inline]
    fn choice(&self) -> Option<usize> {
        self.iter().next()
    }

    #[inline]
    fn clear(&mut self) {
        if self.len != 0 {
            self.words.fill(0);
            self.len = 0;
        }
    }
}

impl<W: Words> Extend<usize> for InPlaceSet<W> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = usize>>(&mut self, elements: I) {
        self.insert_all(elements);
    }
}

impl<W: Words> fmt::Debug for InPlaceSet<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.ascending()).finish()
    }
}

/// Sets are equal if they have the same members, whatever their universes.
impl<W: Words, V: Words> PartialEq<InPlaceSet<V>> for InPlaceSet<W> {
    fn eq(&self, other: &InPlaceSet<V>) -> bool {
        let shared = |(index, word)| index < other.words.len() && other.words.get(index) == word;
        self.len == other.len && self.words.changed().all(shared)
    }
}

impl<W: Words> Eq for InPlaceSet<W> {}
