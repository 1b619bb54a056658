//! The spill-over tree (Lemma 6.4 and Theorem 6.5, after Dodis, Pătraşcu and Thorup).
//!
//! Digits are grouped into *big digits*, one for each node of a binary tree. A node fills a whole
//! number of bits with the spills of its two children and with as much of its big digit as then
//! fits. The rest of the big digit is its own *spill*, which goes to its parent. So a big digit lies
//! in two nodes, and each node wastes a tiny fraction of a bit.
//!
//! ```text
//! a run: | powers of the radix | three shapes for each level | lowest level | ... | root | spare |
//! ```

mod plan;

use core::fmt;

use wordram::kernels::digits::{Reciprocal, mul_high, read_padded, write_padded};
use wordram::{Error, OwnedWords, Storage, Supply, Words, check_range};

use crate::radix::{check_digit, check_radix, is_supported};
use plan::{Plan, Stored};

/// The runs are described in the header, so that the first takes no load to find.
const MAX_RUNS: usize = 8;

/// An array of digits in `n log2 c` bits, plus a table of 216 bytes for each doubling of `n` and
/// less than 0.001 bits for each 25 to 50 bits of digits (Theorem 6.5). It starts as zeros.
///
/// A read or a write touches two nodes of a tree and their entries in the table, whatever the size.
/// It multiplies by reciprocals, and never divides. Up to eight runs of digits may each have a radix
/// of their own, and each has a table.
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
}

#[derive(Clone, Copy, Debug)]
struct Run {
    start: usize,
    end: usize,
    radix: u64,
    plan: Plan,
    by_per_node: Reciprocal,
    by_big_values: Reciprocal,
    /// The words at which the powers of the radix and the shapes start.
    powers: usize,
    table: usize,
}

impl Run {
    const fn new(start: usize, len: usize, radix: u64, first_word: usize) -> Self {
        let plan = Plan::new(len, radix);
        Self {
            start,
            end: start + len,
            radix,
            plan,
            by_per_node: Reciprocal::of(plan.per_node as u64),
            by_big_values: Reciprocal::of(plan.big_values),
            powers: first_word,
            table: first_word + plan.per_node,
        }
    }

    /// Lays out the nodes after the table, and returns the word after the run.
    const fn lay_out(&self, table: Option<&mut [u64]>) -> u128 {
        let first_bit = 64 * (self.table + self.plan.table_words()) as u128;
        self.plan.lay_out(first_bit, table).div_ceil(64) + 1
    }

    /// The node of `index`, and the digits before it there.
    #[inline(always)]
    fn split(&self, index: usize) -> (usize, usize) {
        let offset = index - self.start;
        let before = self.by_per_node.quotient(offset as u64) as usize;
        (before + 1, offset - before * self.plan.per_node)
    }

    #[inline(always)]
    fn shapes<'a>(&self, words: &'a impl Words, node: usize) -> [Stored<'a>; 2] {
        let [own, parent] = self.plan.shapes_of(node);
        [Stored(words.block(self.table + own)), Stored(words.block(self.table + parent))]
    }

    /// The digit of `big` that has `place` more significant ones.
    #[inline(always)]
    fn digit(&self, words: &impl Words, big: u64, place: usize) -> u64 {
        let power = words.load(self.powers + place);
        mul_high(self.by_big_values.fraction(big).wrapping_mul(power), self.radix)
    }
}

/// A big digit in its two parts, and the memories of the node and the parent that hold them.
struct Parts {
    rest: u64,
    spill: u64,
    memories: [u64; 2],
}

impl Parts {
    #[inline(always)]
    fn read(words: &impl Words, node: usize, [own, parent]: [Stored<'_>; 2]) -> Self {
        let memories = [
            read_padded(words, own.start(node), own.bits()),
            read_padded(words, parent.start(node / 2), parent.bits()),
        ];
        let side = node % 2;
        Self {
            rest: mul_high(own.by_parts(1).fraction(memories[0]), own.kept()),
            spill: mul_high(parent.by_parts(2 + side).fraction(memories[1]), parent.spills(side)),
            memories,
        }
    }
}

impl DigitArray {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows or the
    /// radix is not supported.
    pub const fn words_needed(len: usize, radix: u64) -> usize {
        Self::words_needed_with_runs(&[(len, radix)])
    }

    /// The same for [`with_runs_in`](Self::with_runs_in).
    pub const fn words_needed_with_runs(mut runs: &[(usize, u64)]) -> usize {
        // Every digit takes a bit, so lengths and words within this limit have bit positions too.
        const LIMIT: usize = usize::MAX / 2;
        let (mut words, mut total) = (0, 0);
        while let [(len, radix), rest @ ..] = runs {
            if !is_supported(*radix) || *len > LIMIT - total {
                return usize::MAX;
            }
            let end = Run::new(total, *len, *radix, words).lay_out(None);
            if end > LIMIT as u128 / 64 {
                return usize::MAX;
            }
            (words, total, runs) = (end as usize, total + *len, rest);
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
    /// An array of zeros on the heap, in O(log n) time.
    ///
    /// # Panics
    /// Where [`try_new`](Self::try_new) gives an error.
    #[track_caller]
    pub fn new(len: usize, radix: u64) -> Self {
        Self::with_runs(&[(len, radix)])
    }

    /// An array of zeros on the heap, in O(log n) time.
    ///
    /// # Errors
    /// If the radix is not from 2 to 2^32, or the memory cannot be allocated.
    pub fn try_new(len: usize, radix: u64) -> Result<Self, Error> {
        Self::try_with_runs(&[(len, radix)])
    }

    /// Like [`new`](Self::new), for runs of `(length, radix)` one after the other.
    ///
    /// # Panics
    /// Where [`try_with_runs`](Self::try_with_runs) gives an error.
    #[track_caller]
    pub fn with_runs(runs: &[(usize, u64)]) -> Self {
        Self::try_with_runs(runs).unwrap_or_else(|error| error.raise())
    }

    /// Like [`try_new`](Self::try_new), for runs of `(length, radix)` one after the other.
    ///
    /// # Errors
    /// Also if there are more than eight runs.
    pub fn try_with_runs(runs: &[(usize, u64)]) -> Result<Self, Error> {
        Self::with_runs_in(runs, Supply::allocate(checked_words_needed(runs)?)?)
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
    /// # Errors
    /// Also if there are more than eight runs.
    pub fn with_runs_in(
        runs: &[(usize, u64)],
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        let words = Supply::exactly(checked_words_needed(runs)?, words)?.into_zeroed();
        let mut array = Self { words, len: 0, runs: [Run::new(0, 0, 2, 0); MAX_RUNS] };
        let mut first_word = 0;
        for (run, &(len, radix)) in array.runs.iter_mut().zip(runs) {
            *run = Run::new(array.len, len, radix, first_word);
            for (exponent, power) in (0..).zip(array.words.run_mut(run.powers..run.table)) {
                *power = radix.pow(exponent);
            }
            let table = array.words.run_mut(run.table..run.table + run.plan.table_words());
            (first_word, array.len) = (run.lay_out(Some(table)) as usize, run.end);
        }
        Ok(array)
    }

    /// The number of digits.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no digits.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The number of the run that `index` lies in.
    #[inline(always)]
    #[track_caller]
    fn run_of(&self, index: usize) -> usize {
        if index < self.runs[0].end {
            return 0;
        }
        check_range("index", index, self.len);
        self.runs.iter().take_while(|run| run.end <= index).count() % MAX_RUNS
    }

    /// The number of values that the digit at `index` can have.
    #[inline]
    #[track_caller]
    pub fn radix(&self, index: usize) -> u64 {
        self.runs[self.run_of(index)].radix
    }

    /// The digit at `index`.
    #[inline]
    #[track_caller]
    pub fn get(&self, index: usize) -> u64 {
        let run = &self.runs[self.run_of(index)];
        let (node, place) = run.split(index);
        let shapes = run.shapes(&self.words, node);
        let Parts { rest, spill, .. } = Parts::read(&self.words, node, shapes);
        run.digit(&self.words, spill * shapes[0].kept() + rest, place)
    }

    /// Stores `digit` at `index`.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, index: usize, digit: u64) {
        self.replace(index, digit);
    }

    /// Stores `digit` at `index`, and returns the digit that was there.
    #[inline]
    #[track_caller]
    pub fn replace(&mut self, index: usize, digit: u64) -> u64 {
        let run = &self.runs[self.run_of(index)];
        check_digit(digit, run.radix);
        let (node, place) = run.split(index);
        let [own, parent] = run.shapes(&self.words, node);
        let Parts { rest, spill, memories } = Parts::read(&self.words, node, [own, parent]);
        let big = spill * own.kept() + rest;
        let old = run.digit(&self.words, big, place);

        let weight = self.words.load(run.table - 1 - place);
        let big = big + digit * weight - old * weight;
        let new_spill = own.by_parts(1).quotient(big);
        let new_rest = big - new_spill * own.kept();
        let unit = parent.kept() * if node % 2 == 0 { 1 } else { parent.spills(0) };
        let fields = [
            (own.start(node), own.bits(), memories[0] - rest + new_rest),
            (parent.start(node / 2), parent.bits(), memories[1] - spill * unit + new_spill * unit),
        ];
        for (start, bits, memory) in fields {
            write_padded(&mut self.words, start, bits, memory);
        }
        old
    }

    /// Hints that `index` will be used soon. Any index is allowed.
    #[inline]
    pub fn prefetch(&self, index: usize) {
        if index < self.len {
            let run = &self.runs[self.run_of(index)];
            let (node, _) = run.split(index);
            let [own, parent] = run.shapes(&self.words, node);
            self.words.prefetch(own.start(node) / 64);
            self.words.prefetch(parent.start(node / 2) / 64);
        }
    }

    /// The digits in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator {
        (0..self.len).map(|index| self.get(index))
    }
}

impl<W: Words> fmt::Debug for DigitArray<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// Arrays are equal if they have the same radix and the same digit at each index.
impl<W: Words, V: Words> PartialEq<DigitArray<V>> for DigitArray<W> {
    fn eq(&self, other: &DigitArray<V>) -> bool {
        self.len == other.len
            && (0..self.len).all(|i| (self.radix(i), self.get(i)) == (other.radix(i), other.get(i)))
    }
}

impl<W: Words> Eq for DigitArray<W> {}
