//! Searchable prefix sums: one tree of a [`Forest`], behind checks.

#[cfg(feature = "alloc")]
mod growth;

use core::fmt;

use wordram::{Cpu, Error, OwnedWords, Storage, Supply, Words, check_range};

use crate::forest::{self, Forest};

/// Why a change to [`PrefixSums`] was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeError {
    /// The entry would become negative.
    Negative {
        /// The value of the entry.
        entry: u64,
        /// What was to be taken from it.
        decrease: u64,
    },
    /// The total would exceed `u64::MAX`.
    Overflow {
        /// The sum of all entries.
        total: u64,
        /// What was to be added to it.
        increase: u64,
    },
}

impl fmt::Display for ChangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Negative { entry, decrease } => {
                write!(f, "cannot take {decrease} from an entry of {entry}")
            }
            Self::Overflow { total, increase } => {
                write!(f, "cannot add {increase} to a total of {total}: it would overflow 64 bits")
            }
        }
    }
}

impl core::error::Error for ChangeError {}

/// A sequence of non-negative entries with prefix sums and their inverse, under change
/// (Lemma 6.6). It starts as zeros, and its total may reach `u64::MAX`.
///
/// An entry takes 81.5 bits. An operation visits one node on each of `log_64 n` levels. A change of
/// less than 4096 writes one cache line of each node, and a larger one four. Above 2^18 entries those
/// writes wait for the next change, so that its cache misses overlap them.
///
/// On the heap it can also grow, by [`push`](Self::push), and be collected from an iterator.
///
/// A method panics, before any change, on an index out of range.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use prefixsums::PrefixSums;
///
/// let mut lengths = PrefixSums::new(1000);
/// lengths.add(3, 40)?;
/// lengths.add(7, 2)?;
/// assert_eq!(lengths.sum(7), 40);
/// assert_eq!(lengths.search(40), Some(7));
/// assert!(lengths.add(7, -3).is_err());
/// # }
/// # Ok::<(), prefixsums::ChangeError>(())
/// ```
#[derive(Clone)]
pub struct PrefixSums<W = OwnedWords> {
    /// Its entries from `len` on are zeros: room to grow.
    tree: Forest<W>,
    len: usize,
    held: Held,
}

/// The latest change, which the tree does not have yet. It waits for the next one, and meanwhile
/// its cache line arrives. The tree alone is a valid earlier state.
#[derive(Clone, Copy, Default)]
struct Held {
    index: usize,
    /// Modulo 2^64.
    delta: u64,
}

/// Up to this length a tree's pending lanes fit in 512 KiB of cache, and no change is held.
const CACHED: usize = 1 << 18;

#[inline]
fn add_to_total(total: u64, entry: u64) -> Result<u64, Error> {
    Error::check_parameter("entry on top of the total so far", entry, 0..=u64::MAX - total)?;
    Ok(total + entry)
}

impl PrefixSums {
    /// The words that [`new_in`](Self::new_in) needs; `usize::MAX` if the size overflows.
    pub const fn words_needed(len: usize) -> usize {
        forest::words_needed(1, len)
    }

    #[cfg(feature = "alloc")]
    wordram::constructors! {
        /// `len` zeros on the heap, in O(1) time.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(len: usize) -> Result<Self, Error> {
            Self::new_in(len, Supply::allocate(Self::words_needed(len))?)
        }
    }

    /// The given entries on the heap, in linear time.
    ///
    /// # Errors
    /// If their total exceeds `u64::MAX`, or the memory cannot be allocated.
    #[cfg(feature = "alloc")]
    pub fn from_slice(entries: &[u64]) -> Result<Self, Error> {
        Self::from_slice_in(entries, Supply::allocate(Self::words_needed(entries.len()))?)
    }
}

impl<W: Words> PrefixSums<W> {
    /// `len` zeros in the caller's words, whatever those hold, in O(1) time.
    ///
    /// # Errors
    /// If the buffer is too short.
    pub fn new_in(len: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        let supply = Supply::exactly(PrefixSums::words_needed(len), words)?;
        Ok(Self { tree: Forest::new(1, len, supply)?, len, held: Held::default() })
    }

    /// The given entries in the caller's words, in linear time.
    ///
    /// # Errors
    /// If their total exceeds `u64::MAX`, or the buffer is too short.
    pub fn from_slice_in(entries: &[u64], words: impl Storage<Words = W>) -> Result<Self, Error> {
        entries.iter().copied().try_fold(0, add_to_total)?;
        let mut sums = Self::new_in(entries.len(), words)?;
        sums.tree.fill(0, entries.len(), entries.iter().copied());
        Ok(sums)
    }

    /// The number of entries.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The sum of all entries, in O(1) time.
    #[inline]
    pub fn total(&self) -> u64 {
        self.tree.total(0).wrapping_add(self.held.delta)
    }

    /// The entry at `index`.
    #[inline]
    #[track_caller]
    pub fn get(&self, index: usize) -> u64 {
        check_range("index", index, self.len());
        self.tree.get(0, index).wrapping_add(self.held_if(self.held.index == index))
    }

    /// The sum of the entries in `0..end`, for an `end` up to and including the length.
    #[inline]
    #[track_caller]
    pub fn sum(&self, end: usize) -> u64 {
        if end > self.len() {
            check_range("end", end, self.len() + 1);
        }
        self.tree.sum(0, end).wrapping_add(self.held_if(self.held.index < end))
    }

    #[inline]
    fn held_if(&self, concerned: bool) -> u64 {
        core::hint::select_unpredictable(concerned, self.held.delta, 0)
    }

    /// The index `i` with `sum(i) <= x < sum(i + 1)`, or `None` unless `x` is below the total.
    ///
    /// It never names a zero entry.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use prefixsums::PrefixSums;
    ///
    /// // In which line of a text does a byte lie, and where in it?
    /// let line_lengths = PrefixSums::from_slice(&[10, 0, 25])?;
    /// let line = line_lengths.search(12).expect("the text is that long");
    /// assert_eq!((line, 12 - line_lengths.sum(line)), (2, 2));
    /// assert_eq!(line_lengths.search(35), None);
    /// # }
    /// # Ok::<(), prefixsums::Error>(())
    /// ```
    #[inline]
    pub fn search(&self, mut x: u64) -> Option<usize> {
        if x >= self.total() {
            return None;
        }
        let Held { index, delta } = self.held;
        if delta != 0 {
            // After a `pop` the held index lies beyond the length, so `get` would refuse it.
            let start = self.tree.sum(0, index);
            let entry = self.tree.get(0, index).wrapping_add(delta);
            if x.wrapping_sub(start) < entry {
                return Some(index);
            }
            // Behind the held entry, the tree's sums lack the change.
            x = x.wrapping_sub(self.held_if(x >= start));
        }
        Some(Cpu::detect().run(
            #[inline(always)]
            |cpu| self.tree.search(cpu, 0, None, x).0,
        ))
    }

    /// Draws an index with odds exactly in proportion to its entry, or `None` if the total is 0.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use prefixsums::PrefixSums;
    /// use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};
    ///
    /// let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    /// let mut weights: PrefixSums = [3, 0, 1].into_iter().collect();
    /// weights.push(6)?;
    /// // Without replacement: each of 0, 2 and 3 comes once.
    /// while let Some(index) = weights.sample(&mut rng) {
    ///     assert_ne!(weights.set(index, 0)?, 0);
    /// }
    /// # }
    /// # Ok::<(), prefixsums::ChangeError>(())
    /// ```
    #[cfg(feature = "rand")]
    #[inline]
    pub fn sample<R: rand::Rng + ?Sized>(&self, rng: &mut R) -> Option<usize> {
        use rand::distr::{Distribution, Uniform};
        // Unlike `random_range`, it has no bias.
        self.search(Uniform::new(0, self.total()).ok()?.sample(rng))
    }

    /// Adds `delta` to the entry at `index`.
    ///
    /// # Errors
    /// If the entry would become negative or the total overflow. Nothing changes then.
    #[inline]
    #[track_caller]
    pub fn add(&mut self, index: usize, delta: i64) -> Result<(), ChangeError> {
        check_range("index", index, self.len());
        if delta >= 0 {
            self.check_increase(delta as u64)?;
            self.change(index, delta as u64);
            return Ok(());
        }
        // Sums wrap, so a change can be taken back. Making it first hides the wait for the entry.
        self.tree.prefetch_large(0, index);
        self.change(index, delta as u64);
        let decrease = delta.unsigned_abs();
        let (entry, wrapped) = self.get(index).overflowing_add(decrease);
        if wrapped {
            return Err(self.take_back(index, entry, decrease));
        }
        Ok(())
    }

    #[inline(always)]
    fn change(&mut self, index: usize, delta: u64) {
        let mut due = Held { index, delta };
        self.tree.prefetch_pending(0, index);
        if self.tree.len() > CACHED {
            core::mem::swap(&mut due, &mut self.held);
        }
        self.tree.add(0, due.index, due.delta as i64);
    }

    #[cold]
    fn take_back(&mut self, index: usize, entry: u64, decrease: u64) -> ChangeError {
        if core::mem::take(&mut self.held).delta == 0 {
            self.tree.add(0, index, decrease as i64);
        }
        ChangeError::Negative { entry, decrease }
    }

    /// Makes the entry at `index` equal to `value`, and returns its old value.
    ///
    /// # Errors
    /// If the total would overflow. Nothing changes then.
    #[inline]
    #[track_caller]
    pub fn set(&mut self, index: usize, value: u64) -> Result<u64, ChangeError> {
        let old = self.get(index);
        self.check_increase(value.saturating_sub(old))?;
        self.change(index, value.wrapping_sub(old));
        Ok(old)
    }

    #[inline]
    fn check_increase(&self, increase: u64) -> Result<(), ChangeError> {
        let total = self.total();
        total.checked_add(increase).map(drop).ok_or(ChangeError::Overflow { total, increase })
    }

    /// Makes every entry zero, in O(1) time. The length stays.
    pub fn clear(&mut self) {
        self.tree.clear();
        self.held = Held::default();
    }
}

wordram::array_basics!(PrefixSums of u64, |a, b| a.len() == b.len() && a.iter().eq(b.iter()));
