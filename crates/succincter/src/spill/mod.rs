//! The spill-over tree (Lemma 6.4 and Theorem 6.5, after Dodis, Pătraşcu and Thorup).
//!
//! Digits are grouped into *big digits*, one for each node of a binary tree. A node fills a whole
//! number of bits with the spills of its two children and with as much of its big digit as then
//! fits. The rest of the big digit is its own *spill*, which goes to its parent. So a big digit lies
//! in two nodes, and each node wastes a tiny fraction of a bit.

mod layout;
mod tree;

use wordram::{Error, OwnedWords, Storage, Supply, Words, check_range};

use crate::radix::{check_digit, check_radix};
pub use layout::DigitLayout;
use layout::LIMIT;
use tree::{Spot, Tree};

/// The runs are described in the header, so that the first takes no load to find.
const MAX_RUNS: usize = 8;

/// An array of digits in `n log2 c` bits, plus tables of O(log n) words (Theorem 6.5). It starts
/// as zeros. At `n = 2^28` it is within 16 KiB of the minimum, for every radix from 2 to 2^32.
///
/// A read or a write touches two nodes of a tree and their entries in the tables, whatever the size.
/// It multiplies by reciprocals, and never divides. Up to eight runs of digits may each have a radix
/// of their own, and each has its tables.
///
/// ```
/// use succincter::DigitArray;
///
/// // A thousand dice, then fifty cards.
/// const RUNS: &[(usize, u64)] = &[(1000, 6), (50, 52)];
/// let mut words = [0; DigitArray::words_needed_with_runs(RUNS)];
/// let mut array = DigitArray::with_runs_in(RUNS, &mut words[..])?;
/// array.set(999, 5);
/// array.set(1000, 51);
/// assert_eq!((array.get(999), array.get(1000), array.radix(1000)), (5, 51, 52));
/// # Ok::<(), succincter::Error>(())
/// ```
///
/// # Panics
/// A method panics, before any change, on an index or a digit that is out of range.
#[derive(Clone)]
pub struct DigitArray<W = OwnedWords> {
    words: W,
    len: usize,
    /// Those after the last real one are empty.
    runs: [Run; MAX_RUNS],
    /// The last `set`, which is carried out by the next write. Its nodes are fetched meanwhile, so
    /// that the cache misses of two writes overlap.
    pending: Pending,
}

#[derive(Clone, Copy)]
struct Run {
    start: usize,
    end: usize,
    tree: Tree,
}

#[derive(Clone, Copy)]
struct Pending {
    /// `NOTHING` if no write is pending.
    index: usize,
    digit: u64,
    radix: u64,
    spot: Spot,
}

const NOTHING: usize = usize::MAX;

impl DigitArray {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows or the
    /// radix is not supported.
    pub const fn words_needed(len: usize, radix: u64) -> usize {
        Self::words_needed_with_runs(&[(len, radix)])
    }

    /// The same for [`with_runs_in`](Self::with_runs_in).
    pub const fn words_needed_with_runs(mut runs: &[(usize, u64)]) -> usize {
        let (mut words, mut total) = (0, 0usize);
        while let [(len, radix), rest @ ..] = runs {
            let Some(longer) = total.checked_add(*len) else { return usize::MAX };
            let Some(layout) = DigitLayout::new(*len, *radix, words) else { return usize::MAX };
            if longer as u128 > LIMIT {
                return usize::MAX;
            }
            (words, total, runs) = (layout.end(), longer, rest);
        }
        words
    }
}

fn checked_words_needed(runs: &[(usize, u64)]) -> Result<usize, Error> {
    Error::check_parameter("run count", runs.len() as u64, 0..=MAX_RUNS as u64)?;
    runs.iter().try_for_each(|&(_, radix)| check_radix(radix))?;
    Ok(DigitArray::words_needed_with_runs(runs))
}

#[cfg(feature = "alloc")]
impl DigitArray {
    wordram::constructors! {
        /// An array of zeros on the heap, in O(log n) time.
        pub fn new;
        /// If the radix is not from 2 to 2^32, or the memory cannot be allocated.
        pub fn try_new(len: usize, radix: u64) -> Result<Self, Error> {
            Self::try_with_runs(&[(len, radix)])
        }

        /// Like [`new`](Self::new), for runs of `(length, radix)` one after the other.
        pub fn with_runs;
        /// As for [`try_new`](Self::try_new), and if there are more than eight runs.
        pub fn try_with_runs(runs: &[(usize, u64)]) -> Result<Self, Error> {
            Self::with_runs_in(runs, Supply::allocate(checked_words_needed(runs)?)?)
        }
    }
}

impl<W: Words> DigitArray<W> {
    /// An array in the caller's words, which it zeroes in linear time.
    ///
    /// # Errors
    /// If the radix is not from 2 to 2^32, or the buffer is too short.
    pub fn new_in(len: usize, radix: u64, words: impl Storage<Words = W>) -> Result<Self, Error> {
        Self::with_runs_in(&[(len, radix)], words)
    }

    /// Like [`new_in`](Self::new_in), for runs of `(length, radix)` one after the other.
    ///
    /// ```
    /// use succincter::DigitArray;
    ///
    /// // A thousand trits, and then 500 decimal digits.
    /// const RUNS: [(usize, u64); 2] = [(1000, 3), (500, 10)];
    /// let mut words = [0; DigitArray::words_needed_with_runs(&RUNS)];
    /// let mut digits = DigitArray::with_runs_in(&RUNS, &mut words[..])?;
    /// digits.set(1000, 9);
    /// assert_eq!((digits.len(), digits.get(1000)), (1500, 9));
    /// # Ok::<(), succincter::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also if there are more than eight runs.
    pub fn with_runs_in(
        runs: &[(usize, u64)],
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        let words = Supply::exactly(checked_words_needed(runs)?, words)?.into_zeroed();
        let unused = Run { start: 0, end: 0, tree: Tree::new(0, 2, 0) };
        let pending = Pending { index: NOTHING, digit: 0, radix: 2, spot: unused.tree.spot(0) };
        let mut array = Self { words, len: 0, runs: [unused; MAX_RUNS], pending };
        let mut first_word = 0;
        for (run, &(len, radix)) in array.runs.iter_mut().zip(runs) {
            let tree = Tree::new(len, radix, first_word);
            tree.write_tables(&mut array.words);
            *run = Run { start: array.len, end: array.len + len, tree };
            (first_word, array.len) = (tree.end() as usize, run.end);
        }
        Ok(array)
    }

    /// The number of digits.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Where the digit at `index` is, and its radix.
    #[inline(always)]
    #[track_caller]
    fn find(&self, index: usize) -> (Spot, u64) {
        let [Run { end, tree, .. }, later @ ..] = &self.runs;
        if index < *end {
            return (tree.spot(index), tree.radix);
        }
        core::hint::cold_path();
        check_range("index", index, self.len);
        let run = &later[later.iter().take_while(|run| run.end <= index).count()];
        (run.tree.spot(index - run.start), run.tree.radix)
    }

    /// The number of values that the digit at `index` can have.
    #[inline]
    #[track_caller]
    pub fn radix(&self, index: usize) -> u64 {
        self.find(index).1
    }

    /// The digit at `index`.
    #[inline(always)]
    #[track_caller]
    pub fn get(&self, index: usize) -> u64 {
        let (spot, radix) = self.find(index);
        if index == self.pending.index { self.pending.digit } else { spot.get(&self.words, radix) }
    }

    /// Stores `digit` at `index`.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, index: usize, digit: u64) {
        let (spot, radix) = self.find(index);
        check_digit(digit, radix);
        spot.prefetch(&self.words);
        let last = core::mem::replace(&mut self.pending, Pending { index, digit, radix, spot });
        if last.index != NOTHING {
            last.spot.replace(&mut self.words, last.radix, last.digit, None);
        }
    }

    /// Stores `digit` at `index`, and returns the digit that was there.
    #[inline]
    #[track_caller]
    pub fn replace(&mut self, index: usize, digit: u64) -> u64 {
        let (spot, radix) = self.find(index);
        check_digit(digit, radix);
        if index == self.pending.index {
            return core::mem::replace(&mut self.pending.digit, digit);
        }
        spot.replace(&mut self.words, radix, digit, None)
    }

    /// Hints that `index` will be used soon. Any index is allowed.
    #[inline]
    pub fn prefetch(&self, index: usize) {
        if index < self.len {
            self.find(index).0.prefetch(&self.words);
        }
    }
}

wordram::array_basics!(
    DigitArray of u64,
    /// Arrays are equal if they have the same radix and the same digit at each index.
    |a, b| a.len == b.len && (0..a.len).all(|i| (a.radix(i), a.get(i)) == (b.radix(i), b.get(i)))
);
