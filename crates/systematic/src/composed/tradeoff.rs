//! Theorem 5.4's composition: three layers of scans, of degrees k, k and Θ(log n), under Theorem
//! 5.2's dictionary.

use trie::AsSet;
use wordram::{Error, OwnedWords, Storage, Supply, Words};

use super::layers::{
    ColoredCursor, ColoredLayer, Layers, SetLayer, SetLayerCursor, SetRoot, colored_words,
};
use crate::{PermutedColoring, PermutedCursor};

type Set3<W> = SetLayer<W, SetRoot<W>>;
type Colored3<W> = ColoredLayer<W, PermutedColoring<W>, SetRoot<W>>;
type Colored2<W> = ColoredLayer<W, Colored3<W>, Set3<W>>;
type Colored1<W> = ColoredLayer<W, Colored2<W>, SetLayer<W, Set3<W>>>;

const MOST_TRADEOFF: usize = 1 << 16;

/// A leaf has three bits above it: for its members, for its non-members, and for whether it has
/// been reset. With `3 t` words to a leaf, these are the theorem's `n / 64t`.
const fn degrees(t: usize) -> [usize; 3] {
    [3 * 64 * t, 3 * 64 * t, 64]
}

/// A plain bit vector with an index that finds members and non-members in O(t) time whatever the
/// universe size, in `n + n / 64t + O(n / (64t)^2 + log n)` bits (Theorem 5.4).
///
/// `new`, `new_in`, `clear`, `len` and `contains` take O(1) time, and all else O(t).
///
/// ```
/// use systematic::ChoiceSet;
/// use systematic::composed::TradeoffSet;
///
/// let mut words = [u64::MAX; TradeoffSet::words_needed_with_tradeoff(1000, 2)];
/// let mut set = TradeoffSet::with_tradeoff_in(1000, 2, &mut words[..])?;
/// (0..1000).filter(|&i| i != 700).for_each(|i| _ = set.insert(i));
/// assert_eq!(set.choice_absent(), Some(700));
/// # Ok::<(), systematic::Error>(())
/// ```
///
/// # Panics
/// A method panics, before any change, on an element out of range. Only the newest cursor over the
/// members is live, and the newest over the non-members.
#[derive(Clone)]
pub struct TradeoffSet<W = OwnedWords>(AsSet<Colored1<W>>);

/// A robust iteration over the members or the non-members of a [`TradeoffSet`].
#[derive(Debug)]
pub struct TradeoffCursor(
    ColoredCursor<ColoredCursor<Colored3Cursor, Set3Cursor>, SetLayerCursor<Set3Cursor>>,
);

type Set3Cursor = SetLayerCursor<PermutedCursor>;
type Colored3Cursor = ColoredCursor<PermutedCursor, PermutedCursor>;

impl TradeoffSet {
    /// The words that [`new_in`](Self::new_in) needs.
    pub const fn words_needed(n: usize) -> usize {
        Self::words_needed_with_tradeoff(n, 1)
    }

    /// The words that [`with_tradeoff_in`](Self::with_tradeoff_in) needs; 0 if it would refuse `t`.
    pub const fn words_needed_with_tradeoff(n: usize, t: usize) -> usize {
        match t {
            1..=MOST_TRADEOFF => colored_words(n, &degrees(t)),
            _ => 0,
        }
    }
}

#[cfg(feature = "alloc")]
impl TradeoffSet {
    wordram::constructors! {
        /// An empty set on the heap, with `t = 1`.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(n: usize) -> Result<Self, Error> {
            Self::try_with_tradeoff(n, 1)
        }

        /// An empty set on the heap.
        pub fn with_tradeoff;
        /// Unless `t` is from 1 to 65,536, or if the memory cannot be allocated.
        pub fn try_with_tradeoff(n: usize, t: usize) -> Result<Self, Error> {
            Self::with_tradeoff_in(n, t, Supply::allocate(Self::words_needed_with_tradeoff(n, t))?)
        }
    }
}

impl<W: Words> TradeoffSet<W> {
    /// An empty set in the caller's words, whatever they hold, with `t = 1`.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(n: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        Self::with_tradeoff_in(n, 1, words)
    }

    /// An empty set in the caller's words, whatever they hold. The bit vector comes first in them.
    ///
    /// # Errors
    /// Unless `t` is from 1 to 65,536, or if the buffer is too short.
    pub fn with_tradeoff_in(
        n: usize,
        t: usize,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        Error::check_parameter("trade-off parameter", t as u64, 1..=MOST_TRADEOFF as u64)?;
        let mut supply = Supply::exactly(TradeoffSet::words_needed_with_tradeoff(n, t), words)?;
        AsSet::new(Layers::build(n, &degrees(t), &mut supply)?).map(Self)
    }

    /// Any non-member, or `None` if the set is full.
    pub fn choice_absent(&self) -> Option<usize> {
        self.0.inner().choice(0)
    }

    /// Starts a robust iteration over the non-members, for [`advance`](trie::SetCursor::advance).
    pub fn cursor_absent(&mut self) -> TradeoffCursor {
        TradeoffCursor(self.0.inner_mut().cursor(0))
    }
}

super::set_by_delegation!(TradeoffSet, TradeoffCursor);
