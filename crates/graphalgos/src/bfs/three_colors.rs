//! The search of Theorem 8.5, over any colouring: unseen is white, open is gray, closed is black.
//!
//! Three colours cannot tell this level from the next. But a black vertex has no white successor,
//! so a gray vertex belongs to this level exactly if it has a black predecessor. An *exploration*
//! round expands those, and a *consolidation* round blackens every gray vertex that has no white
//! successor left. A vertex is gray for at most two levels.
//!
//! Consolidation waits until the next step is known, since a bottom-up step needs none.

use trie::Coloring;

use super::driver::{Crew, Store, has_predecessors};
use super::marks::{Arc, Marks, retain};
use super::report::{Flow, Halt, Visitor};
use super::walker::{Batch, NOBODY};
use crate::{Error, Graph};

pub(super) const WHITE: usize = 0;
pub(super) const GRAY: usize = 1;
pub(super) const BLACK: usize = 2;

/// Checks that the rounds can run on `graph`.
pub(super) fn check_predecessors(
    graph: &(impl Graph + ?Sized),
    vertex_count: usize,
) -> Result<(), Error> {
    if has_predecessors(graph, vertex_count) { Ok(()) } else { Err(Error::NoPredecessors) }
}

pub(super) struct ThreeColors<'a, C> {
    coloring: &'a mut C,
    /// Whether the level before the open one is still gray.
    unconsolidated: bool,
}

impl<'a, C: Coloring> ThreeColors<'a, C> {
    /// A search in `coloring`, which is all white.
    pub(super) fn new(coloring: &'a mut C) -> Self {
        Self { coloring, unconsolidated: false }
    }

    /// Hands `action` the vertices of `color`, a batch at a time. It may recolour the batch.
    #[inline(always)]
    fn for_color<E>(
        &mut self,
        color: usize,
        batch: &mut Batch,
        mut action: impl FnMut(&mut Colors<'_, C>, &mut Batch) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut cursor = self.coloring.cursor(color);
        loop {
            batch.fill(core::iter::from_fn(|| self.coloring.advance(&mut cursor)));
            let last = !batch.is_full();
            action(&mut Colors(self.coloring), batch)?;
            if last {
                return Ok(());
            }
        }
    }

    /// Shows `each` the gray vertices.
    fn for_gray(&mut self, batch: &mut Batch, mut each: impl FnMut(&mut C, usize)) {
        let Ok(()) = self.for_color::<core::convert::Infallible>(GRAY, batch, |colors, batch| {
            batch.iter().for_each(|&v| each(colors.0, v));
            Ok(())
        });
    }

    fn blacken(&mut self, batch: &mut Batch) {
        self.unconsolidated = false;
        self.for_gray(batch, |coloring, v| _ = coloring.set_color(v, BLACK));
    }

    fn consolidate<G: Graph + ?Sized>(
        &mut self,
        crew: &mut Crew<'_, G, impl Visitor>,
    ) -> Result<(), Error> {
        if !core::mem::take(&mut self.unconsolidated) {
            return Ok(());
        }
        self.for_color(GRAY, &mut crew.batch, |colors, batch| {
            let arcs = crew.walker.unseen_successors(batch, colors)?;
            let finished = retain(arcs, |arc| arc.from == NOBODY);
            arcs[..finished].iter().for_each(|arc| _ = colors.0.set_color(arc.to, BLACK));
            Ok(())
        })
    }

    fn explore<G: Graph + ?Sized>(
        &mut self,
        Crew { walker, batch }: &mut Crew<'_, G, impl Visitor>,
        scratch: &mut [u64],
    ) -> Flow {
        let width = self.coloring.count(GRAY);
        let sieve = Sieve::new(scratch, width).map(|mut sieve| {
            self.for_gray(batch, |_, v| sieve.insert(v));
            sieve
        });
        let mut expanded = 0;
        self.unconsolidated = true;
        self.for_color(GRAY, batch, |colors, batch| {
            if let Some(sieve) = &sieve {
                batch.retain(|v| sieve.may_contain(v));
            }
            let arcs = walker.closed_predecessors(batch, colors)?;
            let level = retain(arcs, |arc| arc.from != NOBODY);
            batch.fill(arcs[..level].iter().map(|arc| arc.to));
            expanded += level;
            walker.expand(batch, colors, Marks::open_heads)
        })?;
        // In an honest graph, just those that were gray at the start have a black predecessor.
        if expanded == width { Ok(()) } else { Err(self.contradiction()) }
    }

    fn contradiction(&self) -> Halt {
        Error::Inconsistent { vertex: self.coloring.choice(GRAY).unwrap_or_default() }.into()
    }
}

impl<G: Graph + ?Sized, V: Visitor, C: Coloring> Store<G, V> for ThreeColors<'_, C> {
    /// The rounds read the lists of a vertex about three times.
    const WEIGHT: f64 = 4.0;

    #[inline]
    fn marks(&mut self) -> impl Marks {
        Colors(self.coloring)
    }

    fn top_down(&mut self, crew: &mut Crew<'_, G, V>, _: f64, scratch: &mut [u64]) -> Flow {
        if crew.walker.reporter.depth > 1 {
            self.consolidate(crew)?;
            return self.explore(crew, scratch);
        }
        // Sources have no black predecessor. But they start the only tree, so they can have black
        // to themselves for a round.
        self.blacken(&mut crew.batch);
        self.for_color(BLACK, &mut crew.batch, |colors, batch| {
            crew.walker.expand(batch, colors, Marks::open_heads)
        })
    }

    fn bottom_up(&mut self, Crew { walker, batch }: &mut Crew<'_, G, V>) -> Flow {
        self.blacken(batch);
        self.for_color(WHITE, batch, |colors, batch| walker.adopt(batch, colors))
    }

    fn drain(&mut self, crew: &mut Crew<'_, G, V>, slots: &mut [u64]) -> Result<usize, Halt> {
        self.consolidate(crew)?;
        let count = self.coloring.count(GRAY);
        let mut slots = slots.get_mut(..count).ok_or_else(|| self.contradiction())?.iter_mut();
        self.for_gray(&mut crew.batch, |coloring, v| {
            coloring.set_color(v, BLACK);
            if let Some(slot) = slots.next() {
                *slot = v as u64;
            }
        });
        Ok(count - slots.len())
    }

    fn end_tree(&mut self, crew: &mut Crew<'_, G, V>) {
        self.blacken(&mut crew.batch);
    }
}

struct Colors<'a, C>(&'a mut C);

impl<C: Coloring> Marks for Colors<'_, C> {
    #[inline]
    fn is_unseen(&self, v: usize) -> bool {
        self.0.color(v) == WHITE
    }

    #[inline]
    fn is_closed(&self, v: usize) -> bool {
        self.0.color(v) == BLACK
    }

    #[inline(always)]
    fn open(&mut self, v: usize) -> bool {
        self.0.set_color(v, GRAY) == WHITE
    }

    #[inline]
    fn reopen(&mut self, v: usize) {
        self.open(v);
    }

    #[inline(always)]
    fn close_heads(&mut self, arcs: &mut [Arc]) -> usize {
        let unseen = retain(arcs, |arc| self.is_unseen(arc.to));
        retain(&mut arcs[..unseen], |arc| self.0.set_color(arc.to, BLACK) == WHITE)
    }

    #[inline]
    fn prefetch(&self, v: usize) {
        self.0.prefetch(v);
    }
}

/// A Bloom filter of this level, in the idle queue. An exploration round meets half of the next
/// level as well, and would read all predecessors of each only to find none black.
struct Sieve<'a>(&'a mut [u64]);

impl<'a> Sieve<'a> {
    /// An empty filter, unless `width` vertices would set most of its bits.
    fn new(words: &'a mut [u64], width: usize) -> Option<Self> {
        (width / 64 < words.len()).then(|| {
            words.fill(0);
            Self(words)
        })
    }

    #[inline]
    fn place(&self, v: usize) -> (usize, u64) {
        let hash = (v as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let bit = ((u128::from(hash) * (self.0.len() as u128 * 64)) >> 64) as u64;
        ((bit / 64) as usize, 1 << (bit % 64))
    }

    #[inline]
    fn insert(&mut self, v: usize) {
        let (word, bit) = self.place(v);
        self.0[word] |= bit;
    }

    #[inline]
    fn may_contain(&self, v: usize) -> bool {
        let (word, bit) = self.place(v);
        self.0[word] & bit != 0
    }
}
