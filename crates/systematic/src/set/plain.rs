//! The plain bit vector at the start of the store: reading it, and building the index over it.

use wordram::{Cpu, Error, Storage, Supply, Words, check_range};

use super::chunks::{CHUNK_WORDS, summary};
use super::{Shape, SystematicSet, kernels};

impl<W: Words> SystematicSet<W> {
    /// The set whose plain bit vector lies in the first `n.div_ceil(64)` of the caller's words, as
    /// [`flush`](Self::flush) leaves it. Whatever follows is overwritten with a new index.
    ///
    /// It takes O(n / 64) time, and does not write to the bit vector.
    ///
    /// ```
    /// use systematic::SystematicSet;
    ///
    /// let mut words = [u64::MAX; SystematicSet::words_needed(1000)];
    /// let mut set = SystematicSet::new_in(1000, &mut words[..])?;
    /// set.extend([3, 700]);
    /// set.flush();
    ///
    /// let reopened = SystematicSet::from_bits_in(1000, &mut words[..])?;
    /// assert!(reopened.iter().eq([3, 700]));
    /// # Ok::<(), systematic::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are fewer words than [`words_needed`](SystematicSet::words_needed), or the last word
    /// of the bit vector has a bit from `n` on. No word is then changed.
    pub fn from_bits_in(n: usize, words: impl Storage<Words = W>) -> Result<Self, Error> {
        Self::from_bits_with_tradeoff_in(n, 1, words)
    }

    /// Like [`from_bits_in`](Self::from_bits_in), with `t` words to a leaf. The set that wrote the
    /// bits may have had any trade-off.
    ///
    /// # Errors
    /// As for `from_bits_in`, and if `t` is not a power of two from 1 to 64.
    pub fn from_bits_with_tradeoff_in(
        n: usize,
        t: usize,
        words: impl Storage<Words = W>,
    ) -> Result<Self, Error> {
        let shape = Shape::new(n, t)?;
        let mut words = Supply::exactly(shape.total_words(), words)?.into_words();
        let len = build_index(&shape, words.run_mut(0..shape.total_words()))?;
        Ok(Self::from_valid(shape, words, len))
    }

    /// Makes the first `n.div_ceil(64)` words of the store the plain bit vector: `i` is a member if
    /// bit `i % 64` of word `i / 64` is set. They then follow every change, until the next `clear`
    /// or `drain`. [`from_bits_in`](Self::from_bits_in) opens them again.
    ///
    /// It wipes what `clear` or `new_in` left behind: O(n / 64) time once after each of them, and
    /// O(1) otherwise. It makes no system call, so a mapped file still needs its own flush.
    ///
    /// ```
    /// use systematic::SystematicSet;
    ///
    /// let mut words = [u64::MAX; SystematicSet::words_needed(1000)];
    /// let mut set = SystematicSet::new_in(1000, &mut words[..])?;
    /// set.flush();
    /// set.insert(641);
    /// assert_eq!(words[9..12], [0, 0b10, 0]);
    /// # Ok::<(), systematic::Error>(())
    /// ```
    pub fn flush(&mut self) {
        while !self.is_clean() {
            let watermark = self.scrub();
            self.move_watermark(watermark);
        }
    }

    /// The plain bit vector, after a [`flush`](Self::flush). [`word`](Self::word) reads it through
    /// a shared reference.
    pub fn as_words(&mut self) -> &[u64] {
        self.flush();
        self.words.run(0..self.universe().div_ceil(64))
    }

    /// One word of the plain bit vector.
    #[inline]
    #[track_caller]
    pub fn word(&self, index: usize) -> u64 {
        check_range("word", index, self.universe().div_ceil(64));
        self.word_or_zero(index)
    }

    #[inline]
    pub(super) fn word_or_zero(&self, index: usize) -> u64 {
        let valid =
            index < self.shape.data_words() && self.stale_levels(self.shape.leaf_of(index)) == 0;
        if valid { self.words.load(index) } else { 0 }
    }
}

/// Refuses a bit vector that has a bit from `n` on.
pub(super) fn check_bits(n: usize, bits: &[u64]) -> Result<(), Error> {
    let beyond = bits.get(n / 64..).unwrap_or_default();
    let Some(last) = beyond.iter().rposition(|&word| word != 0) else { return Ok(()) };
    match (n / 64 + last).saturating_mul(64).saturating_add(beyond[last].ilog2() as usize) {
        value if value >= n => Err(Error::OutOfRange { name: "element", value, limit: n }),
        _ => Ok(()),
    }
}

/// Writes all that follows the bit vector in `words`, and returns the number of members.
fn build_index(shape: &Shape, words: &mut [u64]) -> Result<usize, Error> {
    let plain = shape.universe().div_ceil(64);
    check_bits(shape.universe(), &words[..plain])?;
    words[plain..].fill(0);
    let (bits, nodes) = words.split_at_mut(shape.data_words());
    let (t, mut len) = (shape.leaf_words(), 0);
    Cpu::detect().run(
        #[inline(always)]
        |cpu| {
            for (chunk, part) in bits.chunks(CHUNK_WORDS).enumerate() {
                let empty = &mut [0; CHUNK_WORDS][..part.len()];
                let edit = kernels::combine(cpu, empty, part, |none, word| none | word);
                len += edit.gained;
                let first = shape.leaf_of(chunk * CHUNK_WORDS);
                let [any, full] = summary(&edit, shape.leaf_of(part.len()), t);
                nodes[first / 64 * 2] |= any << (first % 64);
                nodes[first / 64 * 2 + 1] |= full << (first % 64);
            }
        },
    );
    for level in 1..shape.height() {
        let (below, nodes) = words.split_at_mut(shape.node(level, 0));
        let children = below[shape.node(level - 1, 0)..].as_chunks().0;
        for (child, &[any, full]) in children.iter().enumerate() {
            nodes[child / 64 * 2] |= u64::from(any != 0) << (child % 64);
            nodes[child / 64 * 2 + 1] |= u64::from(full == u64::MAX) << (child % 64);
        }
    }
    Ok(len)
}
