//! Sets that own their words, and can therefore be copied and grow.

use wordram::{Cpu, Error, Supply, Words, check_range};

use super::chunks::CHUNK_WORDS;
use super::plain::check_bits;
use super::{SmallSet, SystematicSet};

impl SystematicSet {
    wordram::constructors! {
        /// An empty set over `0..n`, in O(1) time. Memory is touched only where members come.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(n: usize) -> Result<Self, Error> {
            Self::try_with_tradeoff(n, 1)
        }

        /// The set of all elements of `0..n`, in O(n / 64) time.
        pub fn full;
        /// If the memory cannot be allocated.
        pub fn try_full(n: usize) -> Result<Self, Error> {
            let mut set = Self::try_new(n)?;
            set.insert_range(..);
            Ok(set)
        }

        /// Like [`new`](Self::new), with `t` words to a leaf. The index is `t` times smaller, and a
        /// search scans up to `t` words at each end.
        pub fn with_tradeoff;
        /// If `t` is not a power of two from 1 to 64, or the memory cannot be allocated.
        pub fn try_with_tradeoff(n: usize, t: usize) -> Result<Self, Error> {
            Self::with_tradeoff_in(n, t, Supply::allocate(Self::words_needed_with_tradeoff(n, t))?)
        }
    }

    /// The set over `0..n` whose [plain bit vector](Self::as_words) is `words`. Words missing at
    /// the end count as zero.
    ///
    /// ```
    /// use systematic::SystematicSet;
    ///
    /// let set = SystematicSet::from_words(1000, &[0b101, 1])?;
    /// assert!(set.iter().eq([0, 2, 64]));
    /// # Ok::<(), systematic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a bit from `n` on is set, or the memory cannot be allocated.
    pub fn from_words(n: usize, words: &[u64]) -> Result<Self, Error> {
        check_bits(n, words)?;
        let mut set = Self::try_new(n)?;
        Cpu::detect().run(
            #[inline(always)]
            |cpu| {
                for (chunk, part) in words.chunks(CHUNK_WORDS).enumerate() {
                    if part.iter().any(|&word| word != 0) {
                        let mut operand = [0; CHUNK_WORDS];
                        operand[..part.len()].copy_from_slice(part);
                        set.edit_chunk(cpu, chunk, u64::MAX, &operand, |_, word| word);
                    }
                }
            },
        );
        Ok(set)
    }

    /// The size to which the universe can grow without moving the members.
    #[inline]
    pub fn capacity(&self) -> usize {
        self.shape.data_words().saturating_mul(64)
    }

    /// Widens the universe to `0..n`, unless it is that wide already.
    ///
    /// When the members have to move, the [`capacity`](Self::capacity) grows by at least half, so
    /// many small steps take amortised constant time each. It does not write to the spare words.
    ///
    /// # Panics
    /// If the memory cannot be allocated.
    #[inline]
    #[track_caller]
    pub fn grow(&mut self, n: usize) {
        if let Err(error) = self.try_grow(n) {
            error.raise();
        }
    }

    /// Like [`grow`](Self::grow).
    ///
    /// # Errors
    /// If the memory cannot be allocated. The set is then unchanged.
    #[inline]
    pub fn try_grow(&mut self, n: usize) -> Result<(), Error> {
        let old = self.universe();
        if n > old {
            // Within one word that is in use, nothing but the number changes.
            if n / 64 != old / 64 || old.is_multiple_of(64) {
                return self.grow_words(n);
            }
            self.shape.set_universe(n);
        }
        Ok(())
    }

    fn grow_words(&mut self, n: usize) -> Result<(), Error> {
        if n > self.capacity() {
            let roomy = n.max((self.capacity() / 2).saturating_mul(3));
            *self = self.copy_into(roomy).or_else(|_| self.copy_into(n))?;
        }
        self.set_universe(n);
        Ok(())
    }

    fn set_universe(&mut self, n: usize) {
        self.shape.set_universe(n);
        self.move_watermark(self.watermark);
    }

    /// Like `insert`, but first [grows](Self::grow) the universe if `i` lies outside it.
    ///
    /// ```
    /// use systematic::SystematicSet;
    ///
    /// let mut seen = SystematicSet::default();
    /// seen.grow_and_insert(700);
    /// assert_eq!(seen.universe(), 701);
    /// assert_eq!(seen.get(5000), None); // `contains` would panic
    /// ```
    ///
    /// # Panics
    /// If the memory cannot be allocated, or `i` is `usize::MAX`, which no universe has.
    #[inline]
    #[track_caller]
    pub fn grow_and_insert(&mut self, i: usize) -> bool {
        check_range("element", i, usize::MAX);
        self.grow(i + 1);
        self.insert(i)
    }

    /// Narrows the universe to `0..n`, unless it is that narrow already, and drops the members
    /// beyond. It keeps the [`capacity`](Self::capacity).
    pub fn truncate(&mut self, n: usize) {
        if n < self.universe() {
            self.remove_range(n..);
            self.set_universe(n);
        }
    }

    /// Moves all members of `other` into this set, whose universe grows to hold that of `other`.
    /// If `other` was [flushed](Self::flush), it stays so.
    ///
    /// # Panics
    /// If the memory cannot be allocated. Both sets are then unchanged.
    #[track_caller]
    pub fn append(&mut self, other: &mut SystematicSet<impl Words>) {
        self.grow(other.universe());
        self.union_with(&*other);
        // Unlike `clear`, this keeps flushed bits true. It visits the same words as the union.
        other.remove_range(..);
    }

    /// Moves the members from `at` on into a new set over the same universe. If `at` lies outside
    /// that, there are none.
    ///
    /// ```
    /// use systematic::SystematicSet;
    ///
    /// let mut low = SystematicSet::from([1, 5, 9]);
    /// let mut high = low.split_off(5);
    /// assert!(low.iter().eq([1]) && high.iter().eq([5, 9]));
    /// low.append(&mut high);
    /// assert_eq!((low.len(), high.len()), (3, 0));
    /// ```
    ///
    /// # Panics
    /// If the memory cannot be allocated. The set is then unchanged.
    #[must_use = "`remove_range` drops the members without a copy"]
    pub fn split_off(&mut self, at: usize) -> Self {
        let (mut rest, at) = (self.clone(), at.min(self.universe()));
        rest.remove_range(..at);
        self.remove_range(at..);
        rest
    }

    /// Gives back the [`capacity`](Self::capacity) that the universe does not need.
    ///
    /// # Panics
    /// If the memory for the smaller copy cannot be allocated.
    pub fn shrink_to_fit(&mut self) {
        if self.capacity() - self.universe() >= 64 * self.tradeoff() {
            *self = self.clone();
        }
    }
}

impl<W: Words> SystematicSet<W> {
    /// The same members in a new set over `0..n`.
    pub(super) fn copy_into(&self, n: usize) -> Result<SystematicSet, Error> {
        let mut copy = SystematicSet::try_with_tradeoff(n, self.tradeoff())?;
        copy.union_with(self);
        Ok(copy)
    }
}

/// The copy touches memory only where there are members.
impl Clone for SystematicSet {
    fn clone(&self) -> Self {
        self.copy_into(self.universe()).unwrap_or_else(|error| error.raise())
    }
}

/// A set with an empty universe.
impl Default for SystematicSet {
    fn default() -> Self {
        Self::new(0)
    }
}

/// The universe ends just after the greatest element.
impl FromIterator<usize> for SystematicSet {
    fn from_iter<I: IntoIterator<Item = usize>>(elements: I) -> Self {
        let mut set = Self::default();
        for i in elements {
            set.grow_and_insert(i);
        }
        set.shrink_to_fit();
        set
    }
}

/// The set of these elements. The universe ends just after the greatest.
impl<const N: usize> From<[usize; N]> for SystematicSet {
    fn from(elements: [usize; N]) -> Self {
        let mut set = Self::new(elements.iter().max().map_or(0, |last| last.saturating_add(1)));
        set.extend(elements);
        set
    }
}

/// The same members in the same universe.
impl<const WORDS: usize> From<SmallSet<WORDS>> for SystematicSet {
    fn from(set: SmallSet<WORDS>) -> Self {
        Self::from_words(set.universe(), set.as_words()).unwrap_or_else(|error| error.raise())
    }
}
