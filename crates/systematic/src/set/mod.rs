//! [`SystematicSet`], [`SmallSet`] and their iterators.
//!
//! A `SystematicSet` is a plain bit vector, cut into leaves of `t` words, under a trie of degree 64. A node
//! is two words, with a bit for each child: does it have *any* member, and is it *full*?
//!
//! ```text
//! | leaf 0 | leaf 1 | ... | any full | any full | ... | ... | any full |
//! '-- the bit vector ----' '-- level 0 ---------------'     '-- root --'
//! ```
//!
//! The root is always valid. A child whose `any` bit is clear is empty whatever its words hold, so
//! clearing the root clears the set. Each update then scrubs a few such stale leaves, from left to
//! right. Left of that watermark, every word means what it says.

mod algebra;
#[cfg(feature = "bitvec")]
mod bit_slices;
mod chunks;
mod derived;
#[cfg(feature = "alloc")]
mod heap;
mod iter;
mod kernels;
mod lazy;
mod operand;
mod operators;
mod plain;
mod ranges;
mod room;
mod runs;
mod scrub;
mod search;
mod shape;
mod small;
mod update;
mod walk;

pub use iter::{Drain, IntoIter, Iter};
use shape::Shape;
pub use small::{SmallIter, SmallSet};
use trie::ChoiceSet;
use wordram::{Error, Fenced, OwnedWords, Storage, Supply, Words};

/// A subset of `0..n` as a plain bit vector with a small index, which finds members and
/// non-members at once (Theorem 5.4).
///
/// It takes `n + n / 32t` bits and a little more: 1.032 bits an element at the default trade-off
/// `t = 1`, and 1.004 at `t = 8`. With `h = log64(n / 64t)` levels, never more than 10:
///
/// | operation | words touched |
/// |---|---|
/// | `new`, `new_in`, `clear`, `len` | O(1) |
/// | `contains` | 1 |
/// | `insert`, `remove` | 1, or O(t + h) if a word fills or empties |
/// | `choice`, `choice_absent`, `successor`, `predecessor`, a step of an iteration | O(t + h) |
/// | set algebra, ranges, `clone`, `==` | the words that have or gain members |
/// | `first_absent_run` | the words before the answer, but for stretches that are full or empty |
/// | `grow` | amortised O(1) for each word gained |
///
/// After `clear` or `new_in`, `contains` and the updates take O(t + h) until `n / 64` updates, or
/// fewer, have scrubbed the old contents away.
///
/// ```
/// use systematic::SystematicSet;
///
/// let mut words = [u64::MAX; SystematicSet::words_needed(1000)];
/// let mut set = SystematicSet::new_in(1000, &mut words[..])?;
/// set.insert_range(0..10);
/// set.insert(700);
/// assert!(set.contains(set.choice().unwrap()));
/// assert_eq!(set.successor(9), Some(700));
/// assert_eq!(set.first_absent_from(3), Some(10));
/// # Ok::<(), systematic::Error>(())
/// ```
///
/// # Panics
/// A method panics, before any change, on an element or a range outside the universe.
pub struct SystematicSet<W = OwnedWords> {
    /// Fenced like `direct_reads`, but at 0 for as long as updates have scrubbing to do.
    words: Fenced<W>,
    len: usize,
    /// The words below this are scrubbed and lie wholly in the universe: one load answers.
    direct_reads: usize,
    /// A recent member, whose word is valid, or `NONE`. It spares `choice` the way down.
    hint: usize,
    /// A word that has members and whose `any` bits are not stored yet, or `NONE`. A worklist often
    /// takes its newest member straight out again, and then never climbs the trie. Only a scrubbed
    /// set with `t = 1` defers this.
    pending: usize,
    /// The leaves below this, and all nodes above them, are valid.
    watermark: usize,
    shape: Shape,
}

derived::derived!([W: Words] SystematicSet<W>);

/// A position in a robust iteration. It borrows nothing, and any number may be live at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    next: usize,
    member: bool,
}

const NONE: usize = usize::MAX;

/// Keeps the hint `NONE` from naming a word. Only below 64 bits is any store that long.
const HINT_LIMIT: usize = if usize::BITS < 64 { NONE / 64 } else { usize::MAX };

impl SystematicSet {
    /// The words that [`new_in`](Self::new_in) needs.
    pub const fn words_needed(n: usize) -> usize {
        Self::words_needed_with_tradeoff(n, 1)
    }

    /// The words that [`with_tradeoff_in`](Self::with_tradeoff_in) needs; 0 if it would refuse `t`.
    pub const fn words_needed_with_tradeoff(n: usize, t: usize) -> usize {
        match Shape::new(n, t) {
            Ok(shape) => shape.total_words(),
            Err(_) => 0,
        }
    }
}

impl<W: Words> SystematicSet<W> {
    /// An empty set in the caller's words, whatever they hold. It writes two of them.
    ///
    /// # Errors
    /// If there are fewer than [`words_needed`](SystematicSet::words_needed).
    pub fn new_in(n: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        Self::with_tradeoff_in(n, 1, words)
    }

    /// Like [`new_in`](Self::new_in), with `t` words to a leaf. The index is `t` times smaller, and
    /// a search scans up to `t` words at each end.
    ///
    /// ```
    /// use systematic::SystematicSet;
    ///
    /// // An index of 0.4% instead of 3%.
    /// let mut words = vec![0; SystematicSet::words_needed_with_tradeoff(1 << 20, 8)];
    /// assert!(words.len() * 64 < (1 << 20) * 1005 / 1000);
    /// let set = SystematicSet::with_tradeoff_in(1 << 20, 8, &mut words[..])?;
    /// assert_eq!(set.choice_absent(), Some(0));
    /// # Ok::<(), systematic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `t` is not a power of two from 1 to 64, or the buffer is too short.
    pub fn with_tradeoff_in(
        n: usize,
        t: usize,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        let shape = Shape::new(n, t)?;
        let supply = Supply::exactly(shape.total_words(), words)?;
        let zeroed = supply.is_zeroed();
        let mut set = Self::from_valid(shape, supply.into_words(), 0);
        if !zeroed {
            set.forget_contents();
        }
        Ok(set)
    }

    /// The set in `words` that all mean what they say.
    #[inline]
    fn from_valid(shape: Shape, words: W, len: usize) -> Self {
        let words = Fenced::new(words);
        let mut set =
            Self { words, len, direct_reads: 0, hint: NONE, pending: NONE, watermark: 0, shape };
        set.move_watermark(shape.leaves());
        set
    }

    /// The trade-off parameter: the words in a leaf.
    #[inline]
    pub fn tradeoff(&self) -> usize {
        self.shape.leaf_words()
    }

    /// Hints that `i` will be used soon. Any value is allowed.
    #[inline]
    pub fn prefetch(&self, i: usize) {
        self.words.prefetch(i / 64);
    }

    #[cold]
    #[track_caller]
    fn word_of_unscrubbed(&self, i: usize) -> u64 {
        self.check_element(i);
        self.word(i / 64)
    }

    /// Checks the index and the length against the bits.
    ///
    /// It is for tests and fuzzing, and takes time linear in the universe.
    ///
    /// # Panics
    /// Only if the structure has a fault.
    pub fn check_invariants(&self) {
        let (t, words) = (self.tradeoff(), self.universe().div_ceil(64));
        let word = |index| self.word_or_zero(index);
        assert_eq!(
            (0..words).map(|index| word(index).count_ones() as usize).sum::<usize>(),
            self.len
        );
        assert!(self.hint == NONE || self.words.load(self.hint / 64) == word(self.hint / 64));
        for level in 0..self.shape.height() {
            let span = t << (6 * level);
            for child in 0..words.div_ceil(span) {
                let below = child * span..(child + 1) * span;
                let leaf = child << (6 * level);
                let (any, full) =
                    (below.clone().any(|w| word(w) != 0), below.clone().all(|w| word(w) == !0));
                if self.stale_levels(leaf) > level + 1 {
                    assert!(!any, "a stale node hides members");
                    continue;
                }
                let node = [
                    self.candidates::<true>(level, child / 64),
                    !self.candidates::<false>(level, child / 64),
                ];
                let stored = node.map(|bits| bits >> (child % 64) & 1 == 1);
                assert_eq!(stored, [any, full], "level {level}, child {child}");
            }
        }
    }
}

impl<W: Words> ChoiceSet for SystematicSet<W> {
    #[inline]
    fn universe(&self) -> usize {
        self.shape.universe()
    }

    #[inline]
    fn len(&self) -> usize {
        self.len
    }

    #[inline]
    #[track_caller]
    fn contains(&self, i: usize) -> bool {
        let word = match self.words.load_below(i / 64, self.direct_reads) {
            Some(word) => word,
            None => self.word_of_unscrubbed(i),
        };
        word & 1 << (i % 64) != 0
    }

    #[inline(always)]
    #[track_caller]
    fn insert(&mut self, i: usize) -> bool {
        self.update::<true>(i)
    }

    #[inline(always)]
    #[track_caller]
    fn remove(&mut self, i: usize) -> bool {
        self.update::<false>(i)
    }

    #[inline]
    fn choice(&self) -> Option<usize> {
        match self.words.load_below(self.hint / 64, HINT_LIMIT) {
            // A branch, so that the caller's next steps need not wait for the word to arrive.
            Some(word) if word >> (self.hint % 64) & 1 == 1 => Some(self.hint),
            Some(word) if word != 0 => {
                Some(self.hint - self.hint % 64 + word.trailing_zeros() as usize)
            }
            _ => self.extreme::<true>(),
        }
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<usize> {
        let member = self.choice()?;
        self.hint = member;
        self.remove(member);
        Some(member)
    }

    #[inline]
    fn clear(&mut self) {
        if self.len != 0 {
            self.forget_contents();
        }
    }
}
