//! Bulk access, 64 words at a time. A mask tells which words of a chunk matter, so that a sparse
//! chunk costs only those, and a dense one runs through a vector loop.

use wordram::bits::{low_mask, ones};
use wordram::{Cpu, Words};

use super::SystematicSet;
use super::kernels::{self, Edit};

pub(super) const CHUNK_WORDS: usize = 64;
pub(super) const CHUNK_BITS: usize = 64 * CHUNK_WORDS;

/// From this many words on, a pass over the whole chunk beats visiting them one by one.
const DENSE_WORDS: u32 = 12;

pub(super) type Chunk = [u64; CHUNK_WORDS];

/// The `any` and the `full` bits of so many edited `leaves` of `t` words.
#[inline(always)]
pub(super) fn summary(edit: &Edit, leaves: usize, t: usize) -> [u64; 2] {
    if t == 1 {
        return [!edit.zero_words & low_mask(leaves as u32), edit.full_words];
    }
    (0..leaves).fold([0, 0], |[any, full], leaf| {
        let all = |words: u64| !words >> (leaf * t) & low_mask(t as u32) == 0;
        [
            any | u64::from(!all(edit.zero_words)) << leaf,
            full | u64::from(all(edit.full_words)) << leaf,
        ]
    })
}

impl<W: Words> SystematicSet<W> {
    /// The words of `chunk` whose leaves hold members, and are therefore valid; or, without
    /// `MEMBER`, whose leaves are not full. The chunk may lie beyond the universe.
    #[inline(always)]
    pub(super) fn live_words<const MEMBER: bool>(&self, chunk: usize) -> u64 {
        let first = self.shape.leaf_of(chunk * CHUNK_WORDS);
        if first >= self.shape.leaves() || self.stale_levels(first) > 1 {
            return if MEMBER { 0 } else { u64::MAX };
        }
        let leaves = self.candidates::<MEMBER>(0, first / 64) >> (first % 64);
        match self.shape.leaf_words() {
            1 => leaves,
            t => ones(leaves & low_mask(self.shape.leaf_of(CHUNK_WORDS) as u32))
                .fold(0, |words, leaf| words | low_mask(t as u32) << (leaf * t)),
        }
    }

    /// The nearest chunk from `chunk` on that has live words, and those words.
    #[inline(never)]
    pub(super) fn find_chunk<const MEMBER: bool, const UP: bool>(
        &self,
        chunk: usize,
    ) -> Option<(usize, u64)> {
        let leaf = self.shape.leaf_of(chunk * CHUNK_WORDS);
        if leaf >= self.shape.leaves() {
            return None;
        }
        let live = self.live_words::<MEMBER>(chunk);
        if live != 0 {
            return Some((chunk, live));
        }
        let (edge, _) =
            self.after_leaf::<MEMBER, UP>(leaf, self.stale_levels(leaf).saturating_sub(1))?;
        Some((edge / CHUNK_BITS, self.live_words::<MEMBER>(edge / CHUNK_BITS)))
    }

    /// The chunks from `start` on that hold members, each with its live words.
    #[inline]
    pub(super) fn chunks(&self, start: usize) -> impl Iterator<Item = (usize, u64)> {
        let mut next = start;
        core::iter::from_fn(move || {
            self.find_chunk::<true, true>(next).inspect(|found| next = found.0 + 1)
        })
    }

    /// The words of the [plain bit vector](Self::as_words) that hold members, each after its
    /// index, in ascending order. Empty stretches cost nothing.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use systematic::SystematicSet;
    ///
    /// let set = SystematicSet::from([0, 2, 641]);
    /// assert!(set.occupied_words().eq([(0, 0b101), (10, 0b10)]));
    /// # }
    /// ```
    pub fn occupied_words(&self) -> impl Iterator<Item = (usize, u64)> {
        self.chunks(0)
            .flat_map(|(chunk, live)| ones(live).map(move |word| chunk * CHUNK_WORDS + word))
            .map(|index| (index, self.words.load(index)))
            .filter(|&(_, word)| word != 0)
    }

    /// Hints that the node above `chunk` will be used soon.
    #[inline]
    pub(super) fn prefetch_node(&self, chunk: usize) {
        self.words.prefetch(self.shape.node(0, self.shape.leaf_of(chunk)));
    }

    /// Hints that the first of some `words` of `chunk` will be used soon. Dense chunks are left to
    /// the processor's own prefetcher.
    #[inline]
    pub(super) fn prefetch_first(&self, chunk: usize, words: u64) {
        let first = chunk * CHUNK_WORDS + words.trailing_zeros() as usize;
        let wanted = words != 0 && words != u64::MAX;
        self.words.prefetch(core::hint::select_unpredictable(wanted, first, self.shape.root()));
    }

    /// The words of a chunk, if they are all valid and wholly in the universe.
    #[inline(always)]
    pub(super) fn valid_chunk(&self, chunk: usize) -> Option<&Chunk> {
        let start = chunk * CHUNK_WORDS;
        (start + CHUNK_WORDS <= self.direct_reads).then(|| self.words.block(start))
    }

    /// The words of any chunk: in place if they are all valid, and otherwise in `scratch`.
    #[inline(always)]
    pub(super) fn read_chunk<'a>(&'a self, chunk: usize, scratch: &'a mut Chunk) -> &'a Chunk {
        if let Some(words) = self.valid_chunk(chunk) {
            return words;
        }
        let start = chunk * CHUNK_WORDS;
        scratch.fill(0);
        ones(self.live_words::<true>(chunk))
            .for_each(|word| scratch[word] = self.words.load(start + word));
        scratch
    }

    /// Replaces each word of `chunk` by `operation` of it and the same word of `operand`. That must
    /// change no word outside `affected`, and set no bit outside the universe.
    #[inline(always)]
    pub(super) fn edit_chunk(
        &mut self,
        cpu: Cpu,
        chunk: usize,
        affected: u64,
        operand: &Chunk,
        operation: impl Fn(u64, u64) -> u64,
    ) {
        let start = chunk * CHUNK_WORDS;
        let count = CHUNK_WORDS.min(self.shape.data_words() - start);
        let affected = affected & low_mask(count as u32);
        if affected.count_ones() >= DENSE_WORDS {
            return self.edit_dense::<true>(cpu, chunk, &operand[..count], operation);
        }
        for word in ones(affected) {
            self.prepare(start + word);
            self.edit_word(start + word, |old| operation(old, operand[word]));
        }
    }

    /// `edit_chunk` in one pass over as many words as `operand` has, which make whole leaves.
    /// Without `COUNT_GAINED`, the caller adds the new members to the length.
    #[inline(always)]
    pub(super) fn edit_dense<const COUNT_GAINED: bool>(
        &mut self,
        cpu: Cpu,
        chunk: usize,
        operand: &[u64],
        operation: impl Fn(u64, u64) -> u64,
    ) {
        let start = chunk * CHUNK_WORDS;
        let (first, leaves) = (self.shape.leaf_of(start), self.shape.leaf_of(operand.len()));
        if first + leaves > self.watermark {
            self.refresh(first, leaves);
            if first <= self.watermark {
                self.move_watermark(first + leaves);
            }
        }
        let words = self.words.run_mut(start..start + operand.len());
        let edit = kernels::combine(cpu, words, operand, operation);
        self.len = self.len + if COUNT_GAINED { edit.gained } else { 0 } - edit.lost;
        let [any, full] = summary(&edit, leaves, self.tradeoff());
        let shift = first % 64;
        self.edit_node(first / 64, low_mask(leaves as u32) << shift, any << shift, full << shift);
    }
}
