//! Lemma 6.6: trees of prefix sums, several of one shape in one store.
//!
//! A node has 32 children. The sum of those before child `k` is `large[k] + pending[k]`:
//!
//! ```text
//! node: | pending: 32 x 16 bits | large 0..8 | large 8..16 | large 16..24 | large 24..32 |
//! tree: | total | the nodes over the entries | the nodes over those | ... | the root |
//! ```
//!
//! Each box of a node is a cache line. A small change is one vector addition to `pending`. When a
//! lane has grown *loud*, past half of its range, each update of the node folds the first loud
//! quarter of `pending` into its line of `large`.
//!
//! Invariant: no lane overflows. A folded quarter is calm for four more updates, so a loud one
//! waits for each of the other three at most once, and `CALM + 4 * SMALL` still fits.

use lazyinit::LazyWords;
use wordram::kernels::sums::{self, CALM, LANES, Line};
use wordram::{Cpu, Error, LINE_WORDS, Supply, Words};

/// A node has as many children as 16-bit lanes fill a line. Twice as many would save a level in
/// five, but double what an update writes and what a search waits for.
const FANOUT_BITS: u32 = LANES.ilog2();
const NODE_LINES: usize = 1 + LANES / LINE_WORDS;
const MAX_HEIGHT: usize = usize::BITS.div_ceil(FANOUT_BITS) as usize;
/// The largest change that goes into the pending vectors.
const SMALL: u64 = CALM as u64 / 4 - 1;

/// Where the nodes of one tree are, in lines.
#[derive(Clone, Copy)]
struct Shape {
    starts: [usize; MAX_HEIGHT],
    height: usize,
    lines: usize,
}

impl Shape {
    const fn new(len: usize) -> Self {
        let mut shape = Self { starts: [0; MAX_HEIGHT], height: 0, lines: 1 };
        let mut nodes = len;
        while nodes > 1 || shape.height == 0 {
            nodes = nodes.div_ceil(LANES);
            shape.starts[shape.height] = shape.lines;
            shape.height += 1;
            shape.lines += nodes * NODE_LINES;
        }
        shape
    }

    const fn words(&self, trees: usize) -> usize {
        self.lines.saturating_mul(LINE_WORDS).saturating_mul(trees)
    }
}

/// Trees over equally many entries, all zero at first. The caller keeps indices in range, entries
/// from becoming negative, and totals from overflowing.
#[derive(Clone)]
pub(crate) struct Forest<W> {
    words: LazyWords<W>,
    shape: Shape,
}

/// The words of a forest of `trees` trees over `len` entries each.
pub(crate) const fn words_needed(trees: usize, len: usize) -> usize {
    LazyWords::words_needed(Shape::new(len).words(trees))
}

impl<W: Words> Forest<W> {
    pub(crate) fn new(trees: usize, len: usize, words: Supply<W>) -> Result<Self, Error> {
        let shape = Shape::new(len);
        Ok(Self { words: LazyWords::new_in(shape.words(trees), words)?, shape })
    }

    pub(crate) fn clear(&mut self) {
        self.words.clear();
    }

    /// Gives an all-zero tree its entries, in linear time. Their total must not overflow.
    pub(crate) fn fill(&mut self, tree: usize, entries: &[u64]) {
        let base = tree * self.shape.lines;
        let mut total = 0;
        // For each level: the total before the node under way, and the children seen.
        let (mut before, mut seen) = ([0; MAX_HEIGHT], [0; MAX_HEIGHT]);
        let mut record = |level: usize, total: u64, seen: &mut usize| {
            let (node, child) = (*seen / LANES, *seen % LANES);
            if child == 0 {
                before[level] = total;
            }
            let large = base + self.shape.starts[level] + node * NODE_LINES + 1;
            self.words.store(large * LINE_WORDS + child, total - before[level]);
            *seen += 1;
        };
        let seen = &mut seen[..self.shape.height];
        for (index, entry) in entries.iter().enumerate() {
            let levels = 1 + (index.trailing_zeros() / FANOUT_BITS) as usize;
            for (level, seen) in seen.iter_mut().enumerate().take(levels) {
                record(level, total, seen);
            }
            total += entry;
        }
        for (level, seen) in seen.iter_mut().enumerate() {
            while *seen % LANES != 0 {
                record(level, total, seen);
            }
        }
        self.words.store(base * LINE_WORDS, total);
    }

    #[inline(always)]
    pub(crate) fn total(&self, tree: usize) -> u64 {
        self.words.load(tree * self.shape.lines * LINE_WORDS)
    }

    /// The first line of the node at `level` that has child number `index` of that level.
    #[inline(always)]
    fn node(&self, tree: usize, level: usize, index: usize) -> usize {
        tree * self.shape.lines + self.shape.starts[level] + index / LANES * NODE_LINES
    }

    #[inline(always)]
    fn sum_in_node(&self, node: usize, child: usize) -> u64 {
        let large = self.words.load((node + 1) * LINE_WORDS + child);
        sums::sum_before(large, sums::lanes(self.words.line(node))[child], child, None)
    }

    /// The sum of the entries before entry `index`, which must exist.
    #[inline(always)]
    pub(crate) fn sum(&self, tree: usize, mut index: usize) -> u64 {
        let mut sum = 0;
        for level in 0..self.shape.height {
            sum += self.sum_in_node(self.node(tree, level, index), index % LANES);
            index /= LANES;
        }
        sum
    }

    /// One entry. The last child of a node is what the others leave of the parent's entry.
    #[inline(always)]
    pub(crate) fn get(&self, tree: usize, mut index: usize) -> u64 {
        let mut before = 0;
        for level in 0..self.shape.height {
            let (node, child) = (self.node(tree, level, index), index % LANES);
            before += self.sum_in_node(node, child);
            if child + 1 < LANES {
                return self.sum_in_node(node, child + 1) - before;
            }
            index /= LANES;
        }
        self.total(tree) - before
    }

    /// The last entry whose sum is at most `target`, and by how much. The target must be below the
    /// total. With a `capacity`, each entry counts as what it lacks of that.
    #[inline(always)]
    pub(crate) fn search(
        &self,
        cpu: Cpu,
        tree: usize,
        capacity: Option<u64>,
        mut target: u64,
    ) -> (usize, u64) {
        let mut index = 0;
        for level in (0..self.shape.height).rev() {
            let node = self.node(tree, level, index * LANES);
            let capacity = capacity.map(|each| each << (FANOUT_BITS * level as u32));
            // The probes below fetch the other lines of the node.
            self.words.prefetch((node + 1) * LINE_WORDS);
            let pending = sums::lanes(self.words.line(node));
            let mut quarter = 0;
            for child in [8, 16, 24] {
                let large = self.words.load((node + 1) * LINE_WORDS + child);
                let sum = sums::sum_before(large, pending[child], child, capacity);
                quarter += usize::from(sum <= target);
            }
            let (large, first) = (self.words.line(node + 1 + quarter), quarter * LINE_WORDS);
            let pending = &pending.as_chunks().0[quarter];
            let k = (sums::rank_large(cpu, large, pending, first, capacity, target) - 1) % 8;
            target -= sums::sum_before(large[k], pending[k], first + k, capacity);
            index = index * LANES + first + k;
        }
        (index, target)
    }

    /// Adds `delta` to an entry, modulo 2^64.
    #[inline(always)]
    pub(crate) fn add(&mut self, tree: usize, mut index: usize, delta: i64) {
        let total = &mut self.words.line_mut(tree * self.shape.lines)[0];
        *total = total.wrapping_add_signed(delta);
        if delta.unsigned_abs() > SMALL {
            return self.add_large(tree, index, delta);
        }
        for level in 0..self.shape.height {
            let node = self.node(tree, level, index);
            let pending = sums::lanes_mut(self.words.line_mut(node));
            if sums::add_after(pending, index % LANES, delta as i16) {
                self.fold(node);
            }
            index /= LANES;
        }
    }

    /// Moves the first loud quarter of a node's pending vector into its large sums.
    #[cold]
    fn fold(&mut self, node: usize) {
        let pending = sums::lanes_mut(self.words.line_mut(node));
        let loud = pending.iter().position(|lane| !(-CALM..CALM).contains(lane));
        let quarter = loud.expect("a lane is loud") / LINE_WORDS;
        let changes: [i16; LINE_WORDS] = core::mem::take(&mut pending.as_chunks_mut().0[quarter]);
        for (sum, change) in self.words.line_mut(node + 1 + quarter).iter_mut().zip(changes) {
            *sum = sum.wrapping_add_signed(change.into());
        }
    }

    #[inline(never)]
    fn add_large(&mut self, tree: usize, mut index: usize, delta: i64) {
        for level in 0..self.shape.height {
            let (node, child) = (self.node(tree, level, index), index % LANES);
            for quarter in 0..LANES / LINE_WORDS {
                let large: &mut Line = self.words.line_mut(node + 1 + quarter);
                for (k, sum) in large.iter_mut().enumerate() {
                    let after = quarter * LINE_WORDS + k > child;
                    *sum = sum.wrapping_add_signed(delta & -i64::from(after));
                }
            }
            index /= LANES;
        }
    }

    /// Moves `amount` from entry `index - 1` to entry `index`. Within a node that is one sum.
    #[inline(always)]
    pub(crate) fn pass_on(&mut self, tree: usize, index: usize, amount: i64) {
        let (node, child) = (self.node(tree, 0, index), index % LANES);
        if child == 0 {
            return self.pass_between_nodes(tree, index, amount);
        }
        let sum = &mut self.words.line_mut(node + 1 + child / LINE_WORDS)[child % LINE_WORDS];
        *sum = sum.wrapping_add_signed(-amount);
    }

    #[inline(never)]
    fn pass_between_nodes(&mut self, tree: usize, index: usize, amount: i64) {
        self.add(tree, index - 1, -amount);
        self.add(tree, index, amount);
    }
}
