//! Lemma 6.6: trees of prefix sums, several of one shape in one store.
//!
//! A node has 64 children. For the *border* before child `k` it keeps an *offset*,
//! `large[k] + pending[k]`: the sum up to that border, less the sum up to its *anchor*, the nearer
//! end of the node. The ends are borders of the level above.
//!
//! ```text
//! children:  | a | b | c | ...           ... |  x  |  y  |  z  |
//! offsets:   0   a  a+b                    -x-y-z -y-z  -z
//! ```
//!
//! So a change to a child concerns only its own half of the node, and a small one is a single
//! addition to a vector of 32 pending lanes: one cache line. When a lane has grown *loud*, past half
//! of its range, each update of the vector folds its first loud quarter into a line of `large`.
//!
//! Invariant: no lane overflows. A folded quarter is calm for four more updates, so a loud one
//! waits for each of the other three at most once, and `CALM + 4 * SMALL` still fits.

mod update;

use core::hint::select_unpredictable;

use lazyinit::LazyWords;
use wordram::{Cpu, Error, LINE_WORDS, Supply, Words};

use crate::kernels::{self, FANOUT, LANES, Place, Shape};

const FANOUT_BITS: usize = FANOUT.ilog2() as usize;

/// Trees over equally many entries, all zero at first. The caller keeps indices in range, entries
/// from becoming negative, and totals from overflowing.
#[derive(Clone)]
pub(crate) struct Forest<W> {
    words: LazyWords<W>,
    shape: Shape,
}

/// The words of a forest of `trees` trees over `len` entries each.
pub(crate) const fn words_needed(trees: usize, len: usize) -> usize {
    LazyWords::words_needed(Shape::new(trees, len).words())
}

impl<W: Words> Forest<W> {
    pub(crate) fn new(trees: usize, len: usize, words: Supply<W>) -> Result<Self, Error> {
        let shape = Shape::new(trees, len);
        Ok(Self { words: LazyWords::new_in(shape.words(), words)?, shape })
    }

    pub(crate) fn clear(&mut self) {
        self.words.clear();
    }

    /// The entries of each tree.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.shape.entries()
    }

    #[inline]
    pub(crate) fn total(&self, tree: usize) -> u64 {
        self.words.load(self.shape.total(tree))
    }

    #[inline]
    fn offset(&self, place: Place) -> u64 {
        let pending = kernels::lanes(self.words.line(place.pending_line()))[place.slot % LANES];
        self.words.load(place.large).wrapping_add_signed(pending.into())
    }

    /// The sum of the entries before `end`.
    #[inline(always)]
    pub(crate) fn sum(&self, tree: usize, end: usize) -> u64 {
        match self.words.as_plain() {
            Some(words) => self.shape.sum(words, tree, end),
            None => self.sum_lazily(tree, end),
        }
    }

    #[cold]
    fn sum_lazily(&self, tree: usize, end: usize) -> u64 {
        let mut sum = 0u64;
        let add = |place| sum = sum.wrapping_add(self.offset(place));
        let anchor = self.shape.for_anchors(tree, end, add);
        sum.wrapping_add(anchor as u64 * self.total(tree))
    }

    /// One entry: the difference of two offsets, and in the middle of a node that of their anchors.
    #[inline(always)]
    pub(crate) fn get(&self, tree: usize, index: usize) -> u64 {
        match self.words.as_plain() {
            Some(words) if index % FANOUT != LANES - 1 => self.shape.step(words, tree, index),
            _ => self.get_slowly(tree, index),
        }
    }

    /// Hints that the large sum of an entry will be used soon.
    #[inline]
    pub(crate) fn prefetch_large(&self, tree: usize, index: usize) {
        self.words.prefetch(self.shape.place(tree, 0, index).large);
    }

    /// The same for its pending lane.
    #[inline]
    pub(crate) fn prefetch_pending(&self, tree: usize, index: usize) {
        self.words.prefetch(self.shape.place(tree, 0, index).slot / 4);
    }

    #[cold]
    fn get_slowly(&self, tree: usize, mut index: usize) -> u64 {
        let mut entry = 0u64;
        for level in 0..self.shape.height() {
            let next = kernels::next_in_node(index);
            entry = entry.wrapping_add(self.offset(self.shape.place(tree, level, next)));
            entry = entry.wrapping_sub(self.offset(self.shape.place(tree, level, index)));
            if index % FANOUT != LANES - 1 {
                return entry;
            }
            index /= FANOUT;
        }
        entry.wrapping_add(self.total(tree))
    }

    /// The last entry whose sum is at most `target`, and by how much. The target must be below the
    /// total. With a `capacity`, each entry counts as what it lacks of that.
    #[inline(always)]
    pub(crate) fn search(
        &self,
        cpu: Cpu,
        tree: usize,
        capacity: Option<u64>,
        target: u64,
    ) -> (usize, u64) {
        let top = self.shape.height() - 1;
        let capacity_at = |level: usize| capacity.map(|each| each << (FANOUT_BITS * level));
        let (mut index, mut start) = (0, 0u64);
        let mut end = kernels::offset(self.total(tree), 0, FANOUT, capacity_at(top));
        for level in (0..=top).rev() {
            let (node, copies) = (self.shape.place(tree, level, index * FANOUT), &mut None);
            let (pending, large): (&[u64; FANOUT / 4], &[u64; FANOUT]) = match self.words.as_plain()
            {
                Some(words) => (words.block(node.slot / 4), words.block(node.large)),
                None => {
                    let (pending, large) =
                        copies.insert((self.copy(node.slot / 4), self.copy(node.large)));
                    (pending, large)
                }
            };
            let pending = kernels::lanes(pending);
            // The probes below fetch the other lines of the node.
            wordram::prefetch(large, 0);
            let capacity = capacity_at(level);
            let full = |children: usize| capacity.map_or(0, |each| each * children as u64);
            let anchors = (start, end.wrapping_sub(full(FANOUT)));
            let anchor = |k: usize| select_unpredictable(k < LANES, anchors.0, anchors.1);
            let sum_at = |k: usize| {
                let offset = kernels::offset(large[k % FANOUT], pending[k % FANOUT], k, capacity);
                anchor(k).wrapping_add(offset)
            };
            let mut first = 0;
            for probe in 1..FANOUT / LINE_WORDS {
                first += usize::from(sum_at(probe * LINE_WORDS) <= target) * LINE_WORDS;
            }
            let large = large[first..].first_chunk().expect("a line of sums");
            let pending = pending[first..].first_chunk().expect("their lanes");
            let base = anchor(first).wrapping_add(full(first));
            let next = first + kernels::rank_large(cpu, large, pending, base, capacity, target);
            (index, start, end) = (index * FANOUT + next - 1, sum_at(next - 1), sum_at(next));
        }
        (index, target - start)
    }

    #[cold]
    fn copy<const N: usize>(&self, start: usize) -> [u64; N] {
        let mut copy = [0; N];
        for (line, words) in (start / LINE_WORDS..).zip(copy.as_chunks_mut().0) {
            *words = *self.words.line(line);
        }
        copy
    }
}
