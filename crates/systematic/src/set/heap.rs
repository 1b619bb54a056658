//! Sets that own their words, and can therefore be copied and grow.

use trie::{ChoiceSet, OrderedSet};
use wordram::{Cpu, Error, Supply, Words};

use super::chunks::CHUNK_WORDS;
use super::{Shape, SystematicSet};

impl SystematicSet {
    wordram::constructors! {
        /// An empty set over `0..n`, in O(1) time. Memory is touched only where members come.
        pub fn new;
        /// If the memory cannot be allocated.
        pub fn try_new(n: usize) -> Result<Self, Error> {
            Self::try_with_tradeoff(n, 1)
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
    /// # Errors
    /// If a bit from `n` on is set, or the memory cannot be allocated.
    pub fn from_words(n: usize, words: &[u64]) -> Result<Self, Error> {
        let words = &words[..words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)];
        if let Some(word) = words.last()
            && let value =
                (words.len() - 1).saturating_mul(64).saturating_add(word.ilog2() as usize)
            && value >= n
        {
            return Err(Error::OutOfRange { name: "element", value, limit: n });
        }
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

    /// Widens the universe to `0..n`, unless it is that wide already. The set keeps no spare
    /// capacity, so this moves the members: to grow often, grow by a factor.
    ///
    /// # Panics
    /// If the memory cannot be allocated.
    #[track_caller]
    pub fn grow(&mut self, n: usize) {
        self.try_grow(n).unwrap_or_else(|error| error.raise());
    }

    /// Like [`grow`](Self::grow).
    ///
    /// # Errors
    /// If the memory cannot be allocated. The set is then unchanged.
    pub fn try_grow(&mut self, n: usize) -> Result<(), Error> {
        let shape = Shape::new(n.max(self.universe()), self.tradeoff())?;
        if shape.leaves() == self.shape.leaves() {
            self.shape = shape;
            self.move_watermark(self.watermark);
        } else {
            *self = self.copy_into(n)?;
        }
        Ok(())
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
            if i >= set.universe() {
                set.grow(i.saturating_add(1).max((set.universe() / 2).saturating_mul(3)));
            }
            set.insert(i);
        }
        match set.last().map_or(0, |last| last + 1) {
            n if n == set.universe() => set,
            n => set.copy_into(n).unwrap_or_else(|error| error.raise()),
        }
    }
}
