//! Iteration in order, from either end.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::RangeBounds;

use trie::ChoiceSet;
use wordram::{OwnedWords, Words};

use super::SystematicSet;
use super::chunks::{CHUNK_BITS, CHUNK_WORDS};
use super::search::{beyond, nearest, onward};

/// One end of an iteration: what is left of a word, and of the chunk around it.
#[derive(Clone, Copy)]
struct Scan<const MEMBER: bool, const UP: bool> {
    bits: u64,
    words: u64,
    /// The element of the word's bit 0.
    base: usize,
}

#[inline(always)]
fn take_nearest<const UP: bool>(bits: &mut u64) -> usize {
    let position = nearest::<UP>(*bits);
    *bits &= if UP { *bits - 1 } else { !(1 << position) };
    position
}

impl<const MEMBER: bool, const UP: bool> Scan<MEMBER, UP> {
    /// A scan that starts with element `i`. It is for empty ranges too, and then never advanced.
    #[inline]
    fn new<W: Words>(set: &SystematicSet<W>, i: usize) -> Self {
        if i >= set.universe() {
            return Self { bits: 0, words: 0, base: 0 };
        }
        let word = set.word(i / 64);
        Self {
            bits: if MEMBER { word } else { !word } & onward::<UP>(i),
            words: set.live_words::<MEMBER>(i / CHUNK_BITS) & beyond::<UP>(i / 64),
            base: i - i % 64,
        }
    }

    #[inline(always)]
    fn next<W: Words>(&mut self, set: &SystematicSet<W>) -> Option<usize> {
        while self.bits == 0 {
            let mut chunk = self.base / CHUNK_BITS;
            if self.words == 0 {
                let next = if UP { chunk + 1 } else { chunk.checked_sub(1)? };
                (chunk, self.words) = set.find_chunk::<MEMBER, UP>(next)?;
            }
            let index = chunk * CHUNK_WORDS + take_nearest::<UP>(&mut self.words);
            self.base = index * 64;
            if !MEMBER && self.base >= set.universe() {
                return None;
            }
            self.bits = if MEMBER { set.words.load(index) } else { !set.word(index) };
        }
        Some(self.base + take_nearest::<UP>(&mut self.bits))
    }
}

/// Both ends of an iteration over all members, which stop by count.
#[derive(Clone)]
struct Ends {
    front: Scan<true, true>,
    back: Scan<true, false>,
    remaining: usize,
}

impl Ends {
    #[inline]
    fn new<W: Words>(set: &SystematicSet<W>) -> Self {
        let back = Scan::new(set, set.universe().wrapping_sub(1));
        Self { front: Scan::new(set, 0), back, remaining: set.len() }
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
                self.ends.remaining = self.ends.remaining.checked_sub(1)?;
                self.ends.front.next(&self.set)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.ends.remaining, Some(self.ends.remaining))
            }
        }

        impl<W: Words> DoubleEndedIterator for $iterator {
            #[inline(always)]
            fn next_back(&mut self) -> Option<usize> {
                self.ends.remaining = self.ends.remaining.checked_sub(1)?;
                self.ends.back.next(&self.set)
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

/// The members, or non-members, among the elements `start..end`, which shrink as it goes.
struct Within<'a, W, const MEMBER: bool> {
    set: &'a SystematicSet<W>,
    front: Scan<MEMBER, true>,
    back: Scan<MEMBER, false>,
    start: usize,
    end: usize,
}

impl<W: Words, const MEMBER: bool> Iterator for Within<'_, W, MEMBER> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.start >= self.end {
            return None;
        }
        let found = self.front.next(self.set).filter(|&i| i < self.end);
        self.start = found.map_or(self.end, |i| i + 1);
        found
    }
}

impl<W: Words, const MEMBER: bool> DoubleEndedIterator for Within<'_, W, MEMBER> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<usize> {
        if self.start >= self.end {
            return None;
        }
        let found = self.back.next(self.set).filter(|&i| i >= self.start);
        self.end = found.unwrap_or(self.start);
        found
    }
}

impl<W: Words> SystematicSet<W> {
    /// The members in ascending order; `rev` gives the descending one.
    #[inline]
    pub fn iter(&self) -> Iter<'_, W> {
        Iter { set: self, ends: Ends::new(self) }
    }

    /// Like [`iter`](Self::iter), but dropping the iterator clears the set.
    #[inline]
    pub fn drain(&mut self) -> Drain<'_, W> {
        Drain { ends: Ends::new(self), set: self }
    }

    #[inline]
    #[track_caller]
    fn within<const MEMBER: bool>(&self, range: impl RangeBounds<usize>) -> Within<'_, W, MEMBER> {
        let core::ops::Range { start, end } = self.checked_range(range);
        Within {
            set: self,
            front: Scan::new(self, start),
            back: Scan::new(self, end.wrapping_sub(1)),
            start,
            end,
        }
    }

    /// The members in `range`, in ascending order. `range(i..)` iterates from a value.
    #[inline]
    #[track_caller]
    pub fn range(&self, range: impl RangeBounds<usize>) -> impl DoubleEndedIterator<Item = usize> {
        self.within::<true>(range)
    }

    /// The non-members in `range`, in ascending order. `range_absent(..)` gives them all.
    #[inline]
    #[track_caller]
    pub fn range_absent(
        &self,
        range: impl RangeBounds<usize>,
    ) -> impl DoubleEndedIterator<Item = usize> {
        self.within::<false>(range)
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
        IntoIter { ends: Ends::new(&self), set: self }
    }
}
