//! The inner loops, which all memory settings share.
//!
//! They work on batches. That lets them prefetch the graph ahead of themselves, and split the work
//! on an arc into short loops that have no branch on the state of a vertex. An index is always below
//! `BATCH`, and `% BATCH` only spares it a bounds check.

use core::ops::{Deref, DerefMut};

use super::marks::{Arc, Marks, NOBODY, NextLevel, retain};
use super::report::{Reporter, Visitor};
use crate::flow::Flow;
use crate::{Error, Graph};

/// Long enough to hide the start of a prefetching loop; short enough for the first-level cache.
const BATCH: usize = 256;
/// How many vertices ahead a list is prefetched: about as many misses as a core keeps in flight.
const AHEAD: usize = 12;
/// From this many empty lists in a batch on, their mispredicted branches cost more than a pass that
/// drops them.
const MANY_EMPTY: usize = BATCH / 16;

/// The vertices to work on next.
pub(super) struct Batch {
    vertices: [usize; BATCH],
    len: usize,
}

impl Batch {
    pub(super) fn new() -> Self {
        Self { vertices: [0; _], len: 0 }
    }

    /// Replaces the contents with as many of `vertices` as fit.
    #[inline]
    pub(super) fn fill(&mut self, vertices: impl Iterator<Item = usize>) {
        let pairs = self.vertices.iter_mut().zip(vertices);
        self.len = pairs.fold(0, |len, (slot, v)| {
            *slot = v;
            len + 1
        });
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.len == BATCH
    }

    #[inline(always)]
    pub(super) fn retain(&mut self, keep: impl FnMut(usize) -> bool) {
        self.len = retain(self, keep);
    }

    /// Hands `action` the vertices of some words of a bit vector, a batch at a time. `words` gives
    /// the first vertex and the bits of each.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn for_bits(
        &mut self,
        mut words: impl Iterator<Item = (usize, u64)>,
        mut action: impl FnMut(&mut Self) -> Flow,
    ) -> Flow {
        loop {
            let mut len = 0;
            // A word is taken only if all its 64 vertices would fit.
            while len <= BATCH - 64
                && let Some((first, mut bits)) = words.next()
            {
                while bits != 0 {
                    self.vertices[len % BATCH] = first + bits.trailing_zeros() as usize;
                    len += 1;
                    bits &= bits - 1;
                }
            }
            if len == 0 {
                return Ok(());
            }
            self.len = len;
            action(self)?;
        }
    }
}

impl Deref for Batch {
    type Target = [usize];

    #[inline]
    fn deref(&self) -> &[usize] {
        &self.vertices[..self.len]
    }
}

impl DerefMut for Batch {
    #[inline]
    fn deref_mut(&mut self) -> &mut [usize] {
        &mut self.vertices[..self.len]
    }
}

/// One thread's view of a search.
pub(super) struct Walker<'a, G: ?Sized, V> {
    pub(super) graph: &'a G,
    pub(super) vertex_count: usize,
    pub(super) reporter: Reporter<'a, V>,
    /// The length of the lists that were searched in vain.
    pub(super) wasted: u64,
    /// How many lists of the last batch that was searched for closed vertices were empty.
    empty: usize,
    arcs: [Arc; BATCH],
}

impl<'a, G: Graph + ?Sized, V: Visitor> Walker<'a, G, V> {
    pub(super) fn new(graph: &'a G, vertex_count: usize, reporter: Reporter<'a, V>) -> Self {
        Self { graph, vertex_count, reporter, wasted: 0, empty: 0, arcs: [Arc::default(); _] }
    }

    /// Top-down: offers `next` the arcs out of `vertices`, and reports those that it keeps.
    #[inline(always)]
    pub(super) fn expand(
        &mut self,
        vertices: &[usize],
        marks: &mut impl Marks,
        next: &mut impl NextLevel,
    ) -> Flow {
        let (graph, vertex_count) = (self.graph, self.vertex_count);
        let mut len = 0;
        let ahead =
            Ahead::start(vertices, |v| graph.prefetch_vertex(v), |v| graph.prefetch_successors(v));
        for (index, &from) in vertices.iter().enumerate() {
            ahead.step(index);
            for to in graph.successors(from) {
                Error::check_neighbor(from, to, vertex_count)?;
                marks.prefetch(to);
                self.arcs[len % BATCH] = Arc { from, to };
                len += 1;
                if len == BATCH {
                    self.settle(len, marks, next)?;
                    len = 0;
                }
            }
        }
        if len == 0 { Ok(()) } else { self.settle(len, marks, next) }
    }

    /// Offers `next` the first `len` arcs, whose heads' marks have had time to arrive.
    #[inline(never)]
    fn settle(&mut self, len: usize, marks: &mut impl Marks, next: &mut impl NextLevel) -> Flow {
        let admitted = next.admit(marks, &mut self.arcs[..len]);
        self.reporter.report::<false>(&self.graph, &mut self.arcs[..admitted])?;
        if V::PRUNES {
            next.prune(marks, &self.arcs[..admitted]);
        }
        Ok(())
    }

    /// Bottom-up: opens and reports each of the unseen `vertices` that has a closed predecessor.
    #[inline(never)]
    pub(super) fn adopt(&mut self, vertices: &mut Batch, marks: &mut impl Marks) -> Flow {
        let found = self.closed_predecessors(vertices, marks, Marks::open_alone)?.len();
        self.reporter.report::<false>(&self.graph, &mut self.arcs[..found])
    }

    /// An arc from a closed predecessor to each of `vertices` that has one, which it also shows
    /// `each`. It may drop others from `vertices`.
    #[inline(always)]
    pub(super) fn closed_predecessors<M: Marks>(
        &mut self,
        vertices: &mut Batch,
        marks: &mut M,
        each: impl Fn(&mut M, usize),
    ) -> Result<&[Arc], Error> {
        let graph = self.graph;
        let list = |v| graph.predecessors(v).ok_or(Error::Inconsistent { vertex: v });
        // Where empty lists are common, each would cost a mispredicted branch and a useless
        // prefetch. Dropping them first opens the others twice, which is cheap only if they are
        // stored; that is assumed of a graph that knows how many arcs it has.
        let (given, lists_are_stored) = (vertices.len(), graph.arc_count().is_some());
        if self.empty >= MANY_EMPTY && lists_are_stored {
            let is_empty = |v| list(v).is_ok_and(|list| list.size_hint().1 == Some(0));
            vertices.retain(|v| !is_empty(v));
        }
        let mut empty = given - vertices.len();

        let ahead = Ahead::start(vertices, |_| (), |v| graph.prefetch_predecessors(v));
        let (vertex_count, mut found, mut wasted) = (self.vertex_count, 0, 0);
        'vertices: for (index, &to) in vertices.iter().enumerate() {
            ahead.step(index);
            let mut tried = 0;
            for from in list(to)? {
                Error::check_neighbor(to, from, vertex_count)?;
                if marks.is_closed(from) {
                    self.arcs[found % BATCH] = Arc { from, to };
                    found += 1;
                    each(marks, to);
                    continue 'vertices;
                }
                tried += 1;
            }
            wasted += tried;
            empty += usize::from(tried == 0);
        }
        self.wasted += wasted;
        self.empty = empty;
        Ok(&self.arcs[..found])
    }

    /// For each of `vertices`, an arc to it from an unseen successor or from [`NOBODY`].
    #[inline(always)]
    pub(super) fn unseen_successors(
        &mut self,
        vertices: &[usize],
        marks: &impl Marks,
    ) -> Result<&mut [Arc], Error> {
        let graph = self.graph;
        let ahead =
            Ahead::start(vertices, |v| graph.prefetch_vertex(v), |v| graph.prefetch_successors(v));
        let arcs = &mut self.arcs[..vertices.len()];
        for (index, (arc, &to)) in arcs.iter_mut().zip(vertices).enumerate() {
            ahead.step(index);
            *arc = Arc { from: NOBODY, to };
            for from in graph.successors(to) {
                Error::check_neighbor(to, from, self.vertex_count)?;
                if marks.is_unseen(from) {
                    arc.from = from;
                    break;
                }
            }
        }
        Ok(arcs)
    }
}

/// Prefetches for a loop over `vertices`: `far` ahead where a list is, and `near` the list itself.
struct Ahead<'a, F, N> {
    vertices: &'a [usize],
    far: F,
    near: N,
}

impl<'a, F: Fn(usize), N: Fn(usize)> Ahead<'a, F, N> {
    #[inline]
    fn start(vertices: &'a [usize], far: F, near: N) -> Self {
        vertices.iter().take(2 * AHEAD).skip(1).for_each(|&v| far(v));
        vertices.iter().take(AHEAD).skip(1).for_each(|&v| near(v));
        Self { vertices, far, near }
    }

    #[inline(always)]
    fn step(&self, index: usize) {
        if let Some(&v) = self.vertices.get(index + 2 * AHEAD) {
            (self.far)(v);
        }
        if let Some(&v) = self.vertices.get(index + AHEAD) {
            (self.near)(v);
        }
    }
}
