//! Iteration in order, from either end.

use core::fmt;
use core::iter::FusedIterator;
use core::mem::take;
use core::ops::{Range, RangeBounds};

use wordram::{OwnedWords, Words};

use super::SystematicSet;
use super::chunks::{CHUNK_BITS, CHUNK_WORDS};
use super::derived::checked_range;
use super::search::{beyond, nearest, onward, take_nearest};

/// One end of an iteration: what is left of a word, and of the chunk around it.
#[derive(Clone, Copy)]
struct Scan<const MEMBER: bool, const UP: bool> {
    bits: u64,
    words: u64,
    /// The nearest of those words, read early so that it is at hand after a mispredicted branch.
    ahead: u64,
    ahead_index: usize,
    /// The index of the chunk's first word.
    first_word: usize,
    /// The element of the word's bit 0.
    base: usize,
}

impl<const MEMBER: bool, const UP: bool> Scan<MEMBER, UP> {
    const EMPTY: Self =
        Self { bits: 0, words: 0, ahead: 0, ahead_index: 0, first_word: 0, base: 0 };

    /// A scan that starts with element `i`.
    #[inline]
    fn new<W: Words>(set: &SystematicSet<W>, i: usize) -> Self {
        let word = set.word(i / 64);
        let bits = if MEMBER { word } else { !word } & onward::<UP>(i);
        let chunk = i / CHUNK_BITS;
        let mut scan =
            Self { bits, base: i - i % 64, first_word: chunk * CHUNK_WORDS, ..Self::EMPTY };
        scan.queue(set, set.live_words::<MEMBER>(chunk) & beyond::<UP>(i / 64));
        scan
    }

    #[inline]
    fn queue<W: Words>(&mut self, set: &SystematicSet<W>, words: u64) {
        self.words = words;
        if words == 0 {
            return core::hint::cold_path();
        }
        let index = self.first_word + nearest::<UP>(words);
        self.ahead_index = index;
        self.ahead = if MEMBER { set.words.load(index) } else { !set.word_or_zero(index) };
    }

    #[inline(always)]
    fn next<W: Words, const DOWN: bool>(
        &mut self,
        set: &SystematicSet<W>,
        other: &mut Scan<MEMBER, DOWN>,
    ) -> Option<usize> {
        while self.bits == 0 {
            if self.words == 0 {
                core::hint::cold_path();
                self.next_chunk(set, other);
                if self.words == 0 {
                    return None;
                }
            }
            (self.bits, self.base) = (self.ahead, 64 * self.ahead_index);
            take_nearest::<UP>(&mut self.words);
            self.queue(set, self.words);
        }
        Some(self.base + take_nearest::<UP>(&mut self.bits))
    }

    /// Queues more words, if any are left. On reaching the `other` end, it takes over what that has
    /// queued, and last its current word.
    #[inline(always)]
    fn next_chunk<W: Words, const DOWN: bool>(
        &mut self,
        set: &SystematicSet<W>,
        other: &mut Scan<MEMBER, DOWN>,
    ) {
        let (chunk, last) = (self.first_word / CHUNK_WORDS, other.first_word / CHUNK_WORDS);
        let (chunk, words) = (chunk != last)
            .then(|| set.find_chunk::<MEMBER, UP>(if UP { chunk + 1 } else { chunk - 1 }))
            .flatten()
            .filter(|&(found, _)| if UP { found < last } else { found > last })
            .unwrap_or_else(|| (last, take(&mut other.words)));
        self.first_word = chunk * CHUNK_WORDS;
        self.queue(set, words);
        if words == 0 {
            (self.ahead, self.ahead_index) = (take(&mut other.bits), other.base / 64);
            self.words = u64::from(self.ahead != 0) << (self.ahead_index % CHUNK_WORDS);
        }
    }
}

/// Both ends of an iteration. No word is queued at both.
#[derive(Clone)]
struct Ends<const MEMBER: bool = true> {
    front: Scan<MEMBER, true>,
    back: Scan<MEMBER, false>,
    /// The elements that have come. Only `size_hint` asks, so most loops lose this count.
    taken: usize,
}

impl<const MEMBER: bool> Ends<MEMBER> {
    #[inline]
    fn new<W: Words>(set: &SystematicSet<W>, range: Range<usize>) -> Self {
        let mut ends = Self { front: Scan::EMPTY, back: Scan::EMPTY, taken: 0 };
        if !range.is_empty() {
            (ends.front, ends.back) = (Scan::new(set, range.start), Scan::new(set, range.end - 1));
            if ends.front.first_word == ends.back.first_word {
                ends.front.words &= take(&mut ends.back.words);
            }
            if ends.front.base == ends.back.base {
                ends.front.bits &= take(&mut ends.back.bits);
            }
        }
        ends
    }

    #[inline(always)]
    fn next<W: Words>(&mut self, set: &SystematicSet<W>) -> Option<usize> {
        self.front.next(set, &mut self.back).inspect(|_| self.taken += 1)
    }

    #[inline(always)]
    fn next_back<W: Words>(&mut self, set: &SystematicSet<W>) -> Option<usize> {
        self.back.next(set, &mut self.front).inspect(|_| self.taken += 1)
    }
}

/// The members of a set in ascending order, from [`SystematicSet::iter`].
pub struct Iter<'a, W = OwnedWords> {
    set: &'a SystematicSet<W>,
    ends: Ends,
}

impl<W> Clone for Iter<'_, W> {
    fn clone(&self) -> Self {
        Self { set: self.set, ends: self.ends.clone() }
    }
}

/// The members of a set in ascending order, from [`SystematicSet::drain`].
pub struct Drain<'a, W: Words = OwnedWords> {
    set: &'a mut SystematicSet<W>,
    ends: Ends,
}

impl<W: Words> Drop for Drain<'_, W> {
    fn drop(&mut self) {
        self.set.clear();
    }
}

/// The members of a set that was given up, in ascending order.
pub struct IntoIter<W = OwnedWords> {
    set: SystematicSet<W>,
    ends: Ends,
}

macro_rules! member_iterators {
    ($($iterator:ty),*) => {$(
        impl<W: Words> Iterator for $iterator {
            type Item = usize;

            #[inline(always)]
            fn next(&mut self) -> Option<usize> {
                self.ends.next(&self.set)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let remaining = self.set.len() - self.ends.taken;
                (remaining, Some(remaining))
            }

            #[inline]
            fn count(self) -> usize {
                self.len()
            }

            #[inline]
            fn last(mut self) -> Option<usize> {
                self.next_back()
            }
        }

        impl<W: Words> DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<usize> {
                self.ends.next_back(&self.set)
            }
        }

        impl<W: Words> ExactSizeIterator for $iterator {}

        impl<W: Words> FusedIterator for $iterator {}

        impl<W: Words> fmt::Debug for $iterator {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(Iter { set: &self.set, ends: self.ends.clone() }).finish()
            }
        }
    )*};
}

member_iterators!(Iter<'_, W>, Drain<'_, W>, IntoIter<W>);

/// The members, or the non-members, in a range.
struct Within<'a, W, const MEMBER: bool> {
    set: &'a SystematicSet<W>,
    ends: Ends<MEMBER>,
}

impl<W: Words, const MEMBER: bool> Iterator for Within<'_, W, MEMBER> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        self.ends.next(self.set)
    }
}

impl<W: Words, const MEMBER: bool> DoubleEndedIterator for Within<'_, W, MEMBER> {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        self.ends.next_back(self.set)
    }
}

impl<W: Words> SystematicSet<W> {
    /// The members in ascending order; `rev` gives the descending one.
    #[inline]
    pub fn iter(&self) -> Iter<'_, W> {
        Iter { set: self, ends: Ends::new(self, 0..self.universe()) }
    }

    /// Like [`iter`](Self::iter), but dropping the iterator clears the set.
    #[inline]
    pub fn drain(&mut self) -> Drain<'_, W> {
        Drain { ends: Ends::new(self, 0..self.universe()), set: self }
    }

    /// The members in `range`, in ascending order. `range(i..)` iterates from a value.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use systematic::SystematicSet;
    ///
    /// let set = SystematicSet::from([1, 5, 7, 9]);
    /// assert!(set.range(5..9).rev().eq([7, 5]));
    /// assert!(set.range_absent(5..9).eq([6, 8]));
    /// # }
    /// ```
    #[inline]
    #[track_caller]
    pub fn range(&self, range: impl RangeBounds<usize>) -> impl DoubleEndedIterator<Item = usize> {
        Within::<W, true> {
            set: self,
            ends: Ends::new(self, checked_range(range, self.universe())),
        }
    }

    /// The non-members in `range`, in ascending order. `range_absent(..)` gives them all.
    #[inline]
    #[track_caller]
    pub fn range_absent(
        &self,
        range: impl RangeBounds<usize>,
    ) -> impl DoubleEndedIterator<Item = usize> {
        Within::<W, false> {
            set: self,
            ends: Ends::new(self, checked_range(range, self.universe())),
        }
    }
}

impl<'a, W: Words> IntoIterator for &'a SystematicSet<W> {
    type Item = usize;
    type IntoIter = Iter<'a, W>;

    #[inline]
    fn into_iter(self) -> Iter<'a, W> {
        self.iter()
    }
}

impl<W: Words> IntoIterator for SystematicSet<W> {
    type Item = usize;
    type IntoIter = IntoIter<W>;

    #[inline]
    fn into_iter(self) -> IntoIter<W> {
        IntoIter { ends: Ends::new(&self, 0..self.universe()), set: self }
    }
}
