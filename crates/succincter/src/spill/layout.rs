//! One spill-over tree without a store of its own.

use wordram::{Words, check_range};

use super::tree::{Spot, Tree};
use crate::radix::{check_digit, is_supported};

/// The layout of a [`DigitArray`](crate::DigitArray) of one radix, for a structure that keeps digits
/// in a part of its own words and cannot afford to zero them.
///
/// Once the [tables are written](Self::write_tables), any contents of the other words are some valid
/// digits, each of which stays as it is until it is replaced. Before that, or on other words, a
/// method may panic or give any result.
///
/// ```
/// use succincter::DigitLayout;
///
/// // A thousand dice, behind ten words of something else.
/// const DICE: DigitLayout = DigitLayout::new(1000, 6, 10).unwrap();
/// let mut words = &mut [u64::MAX; DICE.end()][..];
/// DICE.write_tables(&mut words);
/// let neighbour = DICE.get(&words, 8);
/// DICE.replace(&mut words, 7, 5);
/// assert_eq!((DICE.get(&words, 7), DICE.get(&words, 8)), (5, neighbour));
/// ```
///
/// # Panics
/// A method panics, before any change, on an index or a digit that is out of range.
#[derive(Clone, Copy, Debug)]
pub struct DigitLayout {
    tree: Tree,
    len: usize,
    end: usize,
    big_values: u64,
}

/// For indices and bit positions alike.
pub(super) const LIMIT: u128 = u64::MAX as u128 / 2;

/// Whether so many words have a size in bytes, and bit positions within the limit.
const fn is_addressable(words: u128) -> bool {
    words <= LIMIT / 64 && words <= usize::MAX as u128 / 8
}

impl DigitLayout {
    /// The layout of `len` digits from `first_word` on; `None` if the size overflows or the radix is
    /// not from 2 to 2^32.
    pub const fn new(len: usize, radix: u64, first_word: usize) -> Option<Self> {
        if !is_supported(radix) || len as u128 > LIMIT || !is_addressable(first_word as u128) {
            return None;
        }
        let tree = Tree::new(len, radix, first_word);
        let end = tree.end();
        if !is_addressable(end) {
            return None;
        }
        Some(Self { tree, len, end: end as usize, big_values: tree.big_values() })
    }

    /// The word after the last one that the digits use.
    pub const fn end(&self) -> usize {
        self.end
    }

    /// Writes the O(log n) words that the other methods look things up in.
    pub fn write_tables(&self, words: &mut impl Words) {
        self.tree.write_tables(words);
    }

    #[inline]
    #[track_caller]
    fn spot(&self, index: usize) -> Spot {
        check_range("index", index, self.len);
        self.tree.spot(index)
    }

    /// The digit at `index`.
    #[inline]
    #[track_caller]
    pub fn get(&self, words: &impl Words, index: usize) -> u64 {
        self.spot(index).get(words, self.tree.radix)
    }

    /// Stores `digit` at `index`, and returns the digit that was there.
    #[inline]
    #[track_caller]
    pub fn replace(&self, words: &mut impl Words, index: usize, digit: u64) -> u64 {
        check_digit(digit, self.tree.radix);
        self.spot(index).replace(words, self.tree.radix, digit, Some(self.big_values))
    }

    /// Hints that `index` will be used soon. Any index is allowed.
    #[inline]
    pub fn prefetch(&self, words: &impl Words, index: usize) {
        if index < self.len {
            self.tree.spot(index).prefetch(words);
        }
    }
}
