//! A set of a few words, which needs no index.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Range, RangeBounds};

use trie::ChoiceSet;
use wordram::bits::ones;
use wordram::check_range;

use super::derived::{checked_range, derived};
use super::ranges::window;
use super::room::Search;
use super::search::{nearest, onward, take_nearest};

/// A subset of `0..64 * WORDS` that is nothing but its bits: inline, `Copy`, and usable in a
/// constant. It is for up to some hundreds of elements, such as registers, states or the vertices of
/// a small graph.
///
/// It has the methods of a [`SystematicSet`](super::SystematicSet), but for those that concern the
/// store. There is no index and no counter: `contains` and the updates touch one word, and all else,
/// `len` and `clear` too, takes O(`WORDS`).
///
/// ```
/// use systematic::SmallSet;
///
/// const RESERVED: SmallSet<2> = SmallSet::from_words([0b1111, 0]);
///
/// let mut live = SmallSet::<2>::new(); // over 0..128
/// live.extend([4, 5, 100]);
/// let used = live | RESERVED;
/// assert_eq!(used.choice_absent(), Some(6));
/// assert_eq!(used.first_absent_run(4, 4), Some(8));
/// assert!(used.runs().eq([0..6, 100..101]));
/// ```
///
/// # Panics
/// A method panics, before any change, on an element or a range outside the universe.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SmallSet<const WORDS: usize> {
    words: [u64; WORDS],
}

derived!([const WORDS: usize] SmallSet<WORDS>);

impl<const WORDS: usize> SmallSet<WORDS> {
    /// The number of possible elements.
    pub const UNIVERSE: usize = 64 * WORDS;

    /// The empty set.
    #[inline]
    pub const fn new() -> Self {
        Self::from_words([0; WORDS])
    }

    /// The set of all elements.
    #[inline]
    pub const fn full() -> Self {
        Self::from_words([u64::MAX; WORDS])
    }

    /// The set whose [plain bit vector](Self::as_words) is `words`.
    #[inline]
    pub const fn from_words(words: [u64; WORDS]) -> Self {
        Self { words }
    }

    /// The plain bit vector: `i` is a member if bit `i % 64` of word `i / 64` is set.
    #[inline]
    pub const fn as_words(&self) -> &[u64; WORDS] {
        &self.words
    }

    /// One word of the plain bit vector.
    #[inline]
    #[track_caller]
    pub fn word(&self, index: usize) -> u64 {
        check_range("word", index, WORDS);
        self.words[index]
    }

    /// The words of the plain bit vector that hold members, each after its index, in ascending order.
    #[inline]
    pub fn occupied_words(&self) -> impl Iterator<Item = (usize, u64)> {
        self.words.iter().copied().enumerate().filter(|&(_, word)| word != 0)
    }

    /// Removes `i` if it is a member, and else inserts it. Returns whether it is one now.
    #[inline]
    #[track_caller]
    pub fn toggle(&mut self, i: usize) -> bool {
        let absent = !self.contains(i);
        self.words[i / 64] ^= 1 << (i % 64);
        absent
    }

    /// The nearest member, or non-member, from `i` on, which must be in the universe.
    #[inline]
    fn find<const MEMBER: bool, const UP: bool>(&self, i: usize) -> Option<usize> {
        let (mut index, mut mask) = (i / 64, onward::<UP>(i));
        loop {
            let word = *self.words.get(index)?;
            let found = if MEMBER { word } else { !word } & mask;
            if found != 0 {
                return Some(64 * index + nearest::<UP>(found));
            }
            (index, mask) = (if UP { index + 1 } else { index.checked_sub(1)? }, u64::MAX);
        }
    }

    #[inline]
    fn extreme<const UP: bool>(&self) -> Option<usize> {
        self.find::<true, UP>(if UP { 0 } else { Self::UNIVERSE.checked_sub(1)? })
    }

    #[inline]
    fn search_room(&self, search: &mut Search) {
        if !search.is_decided() && !search.words(0, &self.words) {
            search.give_up();
        }
    }

    /// The set of the elements in `range`.
    #[inline]
    #[track_caller]
    fn of_range(range: impl RangeBounds<usize>) -> Self {
        let range = checked_range(range, Self::UNIVERSE);
        Self::from_words(core::array::from_fn(|index| window(&range, 64 * index)))
    }

    /// Inserts every element of `range`, and returns how many were absent.
    #[inline]
    #[track_caller]
    pub fn insert_range(&mut self, range: impl RangeBounds<usize>) -> usize {
        let gained = Self::of_range(range) - *self;
        *self |= gained;
        gained.len()
    }

    /// Removes every element of `range`, and returns how many were present.
    #[inline]
    #[track_caller]
    pub fn remove_range(&mut self, range: impl RangeBounds<usize>) -> usize {
        let lost = Self::of_range(range) & *self;
        *self -= lost;
        lost.len()
    }

    /// Toggles every element of `range`. With `..`, the set becomes its complement.
    #[inline]
    #[track_caller]
    pub fn toggle_range(&mut self, range: impl RangeBounds<usize>) {
        *self ^= Self::of_range(range);
    }

    /// The number of members in `range`.
    #[inline]
    #[track_caller]
    pub fn count_range(&self, range: impl RangeBounds<usize>) -> usize {
        self.intersection_len(&Self::of_range(range))
    }

    /// Keeps the members for which `keep`, asked in ascending order, returns true.
    pub fn retain(&mut self, mut keep: impl FnMut(usize) -> bool) {
        for (index, word) in self.words.iter_mut().enumerate() {
            ones(*word).for_each(|bit| *word ^= u64::from(!keep(64 * index + bit)) << bit);
        }
    }

    /// The members in ascending order; `rev` gives the descending one. The iterator holds a copy of
    /// the set, so the set may change meanwhile.
    #[inline]
    pub fn iter(&self) -> SmallIter<WORDS> {
        SmallIter { rest: *self, words: 0..WORDS }
    }

    /// Empties the set, and returns its members in ascending order.
    #[inline]
    pub fn drain(&mut self) -> SmallIter<WORDS> {
        core::mem::take(self).iter()
    }

    /// The members in `range`, in ascending order. `range(i..)` iterates from a value.
    #[inline]
    #[track_caller]
    pub fn range(&self, range: impl RangeBounds<usize>) -> SmallIter<WORDS> {
        Self::of_range(range).intersection(self)
    }

    /// The non-members in `range`, in ascending order. `range_absent(..)` gives them all.
    #[inline]
    #[track_caller]
    pub fn range_absent(&self, range: impl RangeBounds<usize>) -> SmallIter<WORDS> {
        Self::of_range(range).difference(self)
    }

    /// Whether `other` has all the members of this set.
    #[inline]
    pub fn is_subset(&self, other: &Self) -> bool {
        (self - other).is_empty()
    }

    /// Whether this set has all the members of `other`.
    #[inline]
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }

    /// Whether the sets have no member in common.
    #[inline]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        (self & other).is_empty()
    }
}

macro_rules! algebra {
    ($($what:literal, $iterate:ident, $count:ident, $apply:ident: |$a:ident, $b:ident| $word:expr;)*) => {
        impl<const WORDS: usize> SmallSet<WORDS> {$(
            #[doc = concat!("Makes this set hold ", $what, ".")]
            #[inline]
            pub fn $apply(&mut self, other: &Self) {
                for (word, &$b) in self.words.iter_mut().zip(&other.words) {
                    let $a = *word;
                    *word = $word;
                }
            }

            #[doc = concat!("Iterates over ", $what, ", in ascending order.")]
            #[inline]
            pub fn $iterate(&self, other: &Self) -> SmallIter<WORDS> {
                let mut result = *self;
                result.$apply(other);
                result.iter()
            }

            #[doc = concat!("Counts ", $what, ".")]
            #[inline]
            pub fn $count(&self, other: &Self) -> usize {
                self.$iterate(other).len()
            }
        )*}
    };
}

algebra! {
    "what is in either set", union, union_len, union_with: |a, b| a | b;
    "what is in both sets", intersection, intersection_len, intersect_with: |a, b| a & b;
    "the members that `other` lacks", difference, difference_len, difference_with: |a, b| a & !b;
    "what is in exactly one of the two sets",
        symmetric_difference, symmetric_difference_len, symmetric_difference_with: |a, b| a ^ b;
}

impl<const WORDS: usize> ChoiceSet for SmallSet<WORDS> {
    #[inline]
    fn universe(&self) -> usize {
        Self::UNIVERSE
    }

    #[inline]
    fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.words.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    #[track_caller]
    fn contains(&self, i: usize) -> bool {
        self.check_element(i);
        self.words[i / 64] & 1 << (i % 64) != 0
    }

    #[inline]
    #[track_caller]
    fn insert(&mut self, i: usize) -> bool {
        let absent = !self.contains(i);
        self.words[i / 64] |= 1 << (i % 64);
        absent
    }

    #[inline]
    #[track_caller]
    fn remove(&mut self, i: usize) -> bool {
        let present = self.contains(i);
        self.words[i / 64] &= !(1 << (i % 64));
        present
    }

    #[inline]
    fn choice(&self) -> Option<usize> {
        self.first()
    }

    #[inline]
    fn clear(&mut self) {
        *self = Self::new();
    }
}

impl<const WORDS: usize> Default for SmallSet<WORDS> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<const WORDS: usize> FromIterator<usize> for SmallSet<WORDS> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = usize>>(elements: I) -> Self {
        let mut set = Self::new();
        set.extend(elements);
        set
    }
}

/// The set of these elements.
impl<const WORDS: usize, const N: usize> From<[usize; N]> for SmallSet<WORDS> {
    #[track_caller]
    fn from(elements: [usize; N]) -> Self {
        Self::from_iter(elements)
    }
}

/// The members of a [`SmallSet`] in ascending order.
#[derive(Clone)]
pub struct SmallIter<const WORDS: usize> {
    rest: SmallSet<WORDS>,
    /// All words outside this are zero.
    words: Range<usize>,
}

impl<const WORDS: usize> SmallIter<WORDS> {
    #[inline]
    fn step<const UP: bool>(&mut self) -> Option<usize> {
        while !self.words.is_empty() {
            let index = if UP { self.words.start } else { self.words.end - 1 };
            match &mut self.rest.words[index] {
                0 if UP => self.words.start += 1,
                0 => self.words.end -= 1,
                word => return Some(64 * index + take_nearest::<UP>(word)),
            }
        }
        None
    }
}

impl<const WORDS: usize> Iterator for SmallIter<WORDS> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        self.step::<true>()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.rest.len(), Some(self.rest.len()))
    }

    #[inline]
    fn fold<B, F: FnMut(B, usize) -> B>(self, start: B, mut f: F) -> B {
        self.rest.words.into_iter().enumerate().fold(start, |so_far, (index, word)| {
            ones(word).fold(so_far, |so_far, bit| f(so_far, 64 * index + bit))
        })
    }
}

impl<const WORDS: usize> DoubleEndedIterator for SmallIter<WORDS> {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        self.step::<false>()
    }
}

impl<const WORDS: usize> ExactSizeIterator for SmallIter<WORDS> {}

impl<const WORDS: usize> FusedIterator for SmallIter<WORDS> {}

impl<const WORDS: usize> fmt::Debug for SmallIter<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<const WORDS: usize> IntoIterator for SmallSet<WORDS> {
    type Item = usize;
    type IntoIter = SmallIter<WORDS>;

    #[inline]
    fn into_iter(self) -> SmallIter<WORDS> {
        self.iter()
    }
}

impl<const WORDS: usize> IntoIterator for &SmallSet<WORDS> {
    type Item = usize;
    type IntoIter = SmallIter<WORDS>;

    #[inline]
    fn into_iter(self) -> SmallIter<WORDS> {
        self.iter()
    }
}
