//! Bulk access, 64 words at a time. A mask tells which words of a chunk matter, so that a sparse
//! chunk costs only those, and a dense one runs through a vector loop.

use wordram::bits::{low_mask, ones};
use wordram::{Cpu, Words};

use super::{SystematicSet, kernels};

pub(super) const CHUNK_WORDS: usize = 64;
pub(super) const CHUNK_BITS: usize = 64 * CHUNK_WORDS;

/// From this many words on, a pass over the whole chunk beats visiting them one by one.
const DENSE_WORDS: u32 = 12;

pub(super) type Chunk = [u64; CHUNK_WORDS];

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

    /// The words of any chunk: in place if they are all valid, and otherwise in `scratch`.
    #[inline(always)]
    pub(super) fn read_chunk<'a>(&'a self, chunk: usize, scratch: &'a mut Chunk) -> &'a Chunk {
        let start = chunk * CHUNK_WORDS;
        if start + CHUNK_WORDS <= self.direct_reads {
            return self.words.block(start);
        }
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
        if count < CHUNK_WORDS || affected.count_ones() < DENSE_WORDS {
            for word in ones(affected & low_mask(count as u32)) {
                self.prepare(start + word);
                self.edit_word(start + word, |old| operation(old, operand[word]));
            }
            return;
        }
        let (first, leaves) = (self.shape.leaf_of(start), self.shape.leaf_of(CHUNK_WORDS));
        if first + leaves > self.watermark {
            self.refresh(first, leaves);
            if first <= self.watermark {
                self.move_watermark(first + leaves);
            }
        }
        let edit = kernels::combine(cpu, self.words.block_mut(start), operand, operation);
        self.len = self.len + edit.gained - edit.lost;
        let (mut any, mut full) = (!edit.zero_words, edit.full_words);
        if leaves < CHUNK_WORDS {
            let (t, leaf_mask) = (self.tradeoff(), low_mask(self.tradeoff() as u32));
            (any, full) = (0..leaves).fold((0, 0), |(leaf_any, leaf_full), leaf| {
                let [any, partial] = [any, !full].map(|words| words >> (leaf * t) & leaf_mask != 0);
                (leaf_any | u64::from(any) << leaf, leaf_full | u64::from(!partial) << leaf)
            });
        }
        let shift = first % 64;
        self.edit_node(first / 64, low_mask(leaves as u32) << shift, any << shift, full << shift);
    }
}
