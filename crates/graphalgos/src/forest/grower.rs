//! One bit for each vertex, a pool of vertices to expand, and sweeps for what the pool cannot hold.
//!
//! Invariant: a visited vertex that may have unvisited successors is being expanded, or in the
//! pool, or in a block marked unfinished, or ahead of the sweep in the block that it is in.
//!
//! A sweep expands the visited vertices of the unfinished blocks in ascending order. A vertex found
//! ahead of it only marks its block. One found behind it, or when there is no sweep, goes to the
//! pool, and marks its block only if the pool is full. So every sweep follows an overflow, and the
//! pool is drained in between: there are at most `n / capacity` sweeps, each over at most all lists.

use core::ops::{ControlFlow, Range};

use systematic::SystematicSet;

use super::budget::Budget;
use crate::flow::{Flow, obey};
use crate::metered_pool::MeteredPool;
use crate::vertex_bits::VertexBits;
use crate::{Error, Graph, Summary, TreeEdge};

/// The vertices that leave the pool together, so that their lists are fetched at the same time.
const BATCH: usize = 32;
/// `ahead` when there is no sweep: every word is behind.
const NO_SWEEP: Range<usize> = usize::MAX..usize::MAX;

pub(super) struct Grower<'g, G: ?Sized, V> {
    graph: &'g G,
    visitor: V,
    n: usize,
    budget: Budget,
    visited: VertexBits,
    unfinished: SystematicSet,
    pool: MeteredPool,
    /// The words of `visited` that the sweep has yet to finish in its current block.
    ahead: Range<usize>,
    reached: usize,
    trees: usize,
}

impl<'g, G: Graph + ?Sized, V: FnMut(TreeEdge) -> ControlFlow<()>> Grower<'g, G, V> {
    pub(super) fn new(graph: &'g G, slack: f64, visitor: V) -> Result<Self, Error> {
        let n = graph.vertex_count();
        let budget = Budget::new(n, slack)?;
        Ok(Self {
            graph,
            visitor,
            n,
            visited: VertexBits::new(n)?,
            unfinished: SystematicSet::try_new(budget.blocks)?,
            budget,
            pool: MeteredPool::new(n),
            ahead: NO_SWEEP,
            reached: 0,
            trees: 0,
        })
    }

    pub(super) fn summary(&self, stopped: bool) -> Summary {
        let words = self.visited.words().len() + SystematicSet::words_needed(self.budget.blocks);
        let working_bytes = 8 * words + self.pool.peak_bytes();
        Summary { reached: self.reached, trees: self.trees, stopped, working_bytes }
    }

    /// Grows the next tree from `root`, unless that is visited.
    #[inline]
    pub(super) fn grow(&mut self, root: usize) -> Flow {
        Error::check_vertex(root, self.n)?;
        if self.visited.contains(root) {
            return Ok(());
        }
        self.trees += 1;
        self.visit(root, None)?;
        self.expand(root)?;
        self.drain_to(0)?;
        while !self.unfinished.is_empty() && self.reached < self.n {
            self.sweep()?;
        }
        self.ahead = NO_SWEEP;
        Ok(())
    }

    #[inline]
    fn block_of(&self, v: usize) -> usize {
        (v / 64) >> self.budget.block_shift
    }

    #[inline]
    fn visit(&mut self, vertex: usize, parent: Option<usize>) -> Flow {
        self.visited.insert(vertex);
        self.reached += 1;
        obey((self.visitor)(TreeEdge { vertex, parent, tree: self.trees - 1 }))
    }

    #[inline(always)]
    fn expand(&mut self, parent: usize) -> Flow {
        let (graph, n) = (self.graph, self.n);
        for v in graph.successors(parent) {
            Error::check_neighbor(parent, v, n)?;
            if !self.visited.contains(v) {
                self.visit(v, Some(parent))?;
                self.schedule(v)?;
            }
        }
        Ok(())
    }

    /// Sees to it that `v` will be expanded.
    #[inline(always)]
    fn schedule(&mut self, v: usize) -> Result<(), Error> {
        let (word, block) = (v / 64, self.block_of(v));
        if self.ahead.contains(&word) || self.unfinished.contains(block) {
            return Ok(());
        }
        if word < self.ahead.start && self.pool.len() < self.budget.capacity {
            return self.pool.insert(v);
        }
        self.unfinished.insert(block);
        if self.ahead == NO_SWEEP {
            // A sweep is due now, and everything is ahead of it.
            self.ahead = 0..0;
        }
        Ok(())
    }

    /// Expands vertices from the pool until at most `left` remain.
    #[inline]
    fn drain_to(&mut self, left: usize) -> Flow {
        while self.pool.len() > left {
            if self.pool.len() < BATCH / 4 {
                let v = self.pool.pop().expect("the pool is not empty");
                if !self.unfinished.contains(self.block_of(v)) {
                    self.expand(v)?;
                }
            } else {
                self.expand_batch()?;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn expand_batch(&mut self) -> Flow {
        let (mut batch, mut len) = ([0; BATCH], 0);
        while len < BATCH
            && let Some(v) = self.pool.pop()
        {
            if !self.unfinished.contains(self.block_of(v)) {
                self.graph.prefetch_vertex(v);
                batch[len] = v;
                len += 1;
            }
        }
        batch[..len].iter().for_each(|&v| self.graph.prefetch_successors(v));
        batch[..len].iter().try_for_each(|&v| self.expand(v))
    }

    #[inline(never)]
    fn sweep(&mut self) -> Flow {
        let shift = self.budget.block_shift;
        let mut next = self.unfinished.first_from(0);
        while let Some(block) = next.filter(|_| self.reached < self.n) {
            self.unfinished.remove(block);
            self.ahead = block << shift..self.visited.words().len().min((block + 1) << shift);
            while !self.ahead.is_empty() {
                self.expand_word(self.ahead.start)?;
                self.ahead.start += 1;
                self.drain_to(BATCH - 1)?;
            }
            next = self.unfinished.successor(block);
        }
        // From here on nothing is ahead.
        self.ahead = NO_SWEEP;
        self.drain_to(0)
    }

    /// Expands the visited vertices of one word, and those that join them meanwhile.
    #[inline(always)]
    fn expand_word(&mut self, word: usize) -> Flow {
        let mut expanded = 0;
        loop {
            let waiting = self.visited.words()[word] & !expanded;
            if waiting == 0 {
                return Ok(());
            }
            expanded |= waiting & waiting.wrapping_neg();
            self.expand(64 * word + waiting.trailing_zeros() as usize)?;
        }
    }
}
