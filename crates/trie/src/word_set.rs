//! The smallest choice dictionary.

use core::fmt;

use wordram::{Error, bits, check_range};

use crate::{ChoiceSet, OrderedComplement, OrderedSet, SetCursor};

/// A subset of up to 64 elements in one word, with every operation in O(1) time: the root of a
/// small [`Trie`](crate::Trie).
#[derive(Clone, PartialEq, Eq)]
pub struct WordSet {
    members: u64,
    universe: u32,
}

impl WordSet {
    wordram::constructors! {
        /// An empty subset of `0..n`.
        pub fn new;
        /// If `n` is over 64.
        pub fn try_new(n: usize) -> Result<Self, Error> {
            Error::check_parameter("universe size", n as u64, 0..=64)?;
            Ok(Self { members: 0, universe: n as u32 })
        }
    }

    #[inline]
    #[track_caller]
    fn bit(&self, i: usize) -> u64 {
        check_range("element", i, self.universe());
        1 << i
    }

    #[inline]
    fn absent(&self) -> u64 {
        !self.members & bits::low_mask(self.universe)
    }
}

#[inline]
fn lowest(word: u64) -> Option<usize> {
    (word != 0).then(|| word.trailing_zeros() as usize)
}

#[inline]
fn lowest_above(word: u64, bit: u64) -> Option<usize> {
    lowest(word & !(bit | (bit - 1)))
}

#[inline]
fn highest_below(word: u64, bit: u64) -> Option<usize> {
    (word & (bit - 1)).checked_ilog2().map(|i| i as usize)
}

impl ChoiceSet for WordSet {
    #[inline]
    fn universe(&self) -> usize {
        self.universe as usize
    }

    #[inline]
    fn len(&self) -> usize {
        self.members.count_ones() as usize
    }

    #[inline]
    fn contains(&self, i: usize) -> bool {
        self.members & self.bit(i) != 0
    }

    #[inline]
    fn insert(&mut self, i: usize) -> bool {
        let absent = !self.contains(i);
        self.members |= self.bit(i);
        absent
    }

    #[inline]
    fn remove(&mut self, i: usize) -> bool {
        let present = self.contains(i);
        self.members &= !self.bit(i);
        present
    }

    #[inline]
    fn choice(&self) -> Option<usize> {
        lowest(self.members)
    }

    #[inline]
    fn clear(&mut self) {
        self.members = 0;
    }
}

impl SetCursor for WordSet {
    /// The elements that may still come, a bit each.
    type Cursor = u64;

    #[inline]
    fn cursor(&mut self) -> u64 {
        self.members
    }

    #[inline]
    fn advance(&mut self, pending: &mut u64) -> Option<usize> {
        let left = *pending & self.members;
        *pending = left & left.wrapping_sub(1);
        lowest(left)
    }
}

impl OrderedSet for WordSet {
    #[inline]
    fn successor(&self, i: usize) -> Option<usize> {
        lowest_above(self.members, self.bit(i))
    }

    #[inline]
    fn predecessor(&self, i: usize) -> Option<usize> {
        highest_below(self.members, self.bit(i))
    }
}

impl OrderedComplement for WordSet {
    #[inline]
    fn successor_absent(&self, i: usize) -> Option<usize> {
        lowest_above(self.absent(), self.bit(i))
    }

    #[inline]
    fn predecessor_absent(&self, i: usize) -> Option<usize> {
        highest_below(self.absent(), self.bit(i))
    }

    #[inline]
    fn choice_absent(&self) -> Option<usize> {
        lowest(self.absent())
    }
}

impl fmt::Debug for WordSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(crate::members(self)).finish()
    }
}
