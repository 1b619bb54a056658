//! [`Memory::Fast`](super::Memory::Fast): two bit vectors, and a summary of one of them.
//!
//! | `closed` | `waiting` | the vertex is |
//! |---|---|---|
//! | 0 | 0 | unseen |
//! | 0 | 1 | open: in the next level |
//! | 1 | 1 | in the level that a top-down step is expanding |
//! | 1 | 0 | done, pruned, or in the queue |
//!
//! So the queue's levels and the tests of a bottom-up step need only `closed`, which halves their
//! demand on the cache. `summary` has a bit for each word of `waiting`, set at least if that word
//! is not zero. It is scanned once or twice for each level that the queue cannot hold; the queue
//! grows with n, so that this takes a word or less for each vertex of the level.

use core::cell::Cell;
use core::ops::Range;

use wordram::bits::{low_mask, ones};
use wordram::{OwnedWords, prefetch};

use super::driver::{Crew, Store};
use super::marks::{AmongMarks, Arc, Marks, NOBODY, retain};
use super::plan::Level;
use super::queue::Queue;
use super::report::Visitor;
use super::word::{Word, bit, cells};
use crate::flow::{Flow, Halt};
use crate::{Error, Graph};

/// The vertices under one word of the summary.
const REGION: usize = 64 * 64;

pub(super) struct TwoBits {
    pub(super) words: OwnedWords,
    pub(super) vertex_count: usize,
}

impl TwoBits {
    pub(super) fn words_needed(vertex_count: usize) -> usize {
        2 * vertex_count.div_ceil(64) + vertex_count.div_ceil(REGION)
    }

    pub(super) fn new(vertex_count: usize) -> Result<Self, Error> {
        Ok(Self { words: OwnedWords::zeroed(Self::words_needed(vertex_count))?, vertex_count })
    }

    #[inline(always)]
    pub(super) fn planes(&mut self) -> Planes<'_, Cell<u64>> {
        Planes::new(cells(&mut self.words), self.vertex_count)
    }

    /// Makes every vertex unseen if `queue` remembers which are not, and returns whether it does.
    /// If not, the search has visited enough to pay for new zero pages.
    pub(super) fn forget(&mut self, queue: &Queue<'_>) -> bool {
        let Some(vertices) = queue.history() else { return false };
        let planes = self.planes();
        vertices.iter().for_each(|&v| planes.closed[v as usize / 64].set(0));
        true
    }
}

impl<G: Graph + ?Sized, V: Visitor> Store<G, V> for TwoBits {
    #[inline(always)]
    fn marks(&mut self) -> impl Marks {
        self.planes()
    }

    fn top_down(&mut self, crew: &mut Crew<'_, G, V>, _: Level, _: &mut [u64]) -> Flow {
        let planes = self.planes();
        planes.promote();
        planes.top_down(crew, planes.regions())
    }

    fn bottom_up(&mut self, crew: &mut Crew<'_, G, V>) -> Flow {
        let planes = self.planes();
        planes.close_level(|_, _| ());
        planes.bottom_up(crew, planes.regions())
    }

    fn drain(&mut self, _: &mut Crew<'_, G, V>, slots: &mut [u64]) -> Result<usize, Halt> {
        let mut count = 0;
        self.planes().close_level(|index, bits| {
            for bit in ones(bits) {
                slots[count] = (index * 64 + bit) as u64;
                count += 1;
            }
        });
        Ok(count)
    }

    fn end_tree(&mut self, _: &mut Crew<'_, G, V>) {
        // The last level is empty, and each step has cleared the one before.
    }
}

/// The three bit vectors. Threads share them out by [`REGION`]s.
pub(super) struct Planes<'a, W> {
    closed: &'a [W],
    waiting: &'a [W],
    summary: &'a [W],
    vertex_count: usize,
}

impl<W> Clone for Planes<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Planes<'_, W> {}

impl<'a, W: Word> Planes<'a, W> {
    #[inline]
    pub(super) fn new(words: &'a [W], vertex_count: usize) -> Self {
        let (closed, rest) = words.split_at(vertex_count.div_ceil(64));
        let (waiting, summary) = rest.split_at(closed.len());
        Self { closed, waiting, summary, vertex_count }
    }

    pub(super) fn regions(self) -> Range<usize> {
        0..self.summary.len()
    }

    /// The words of `waiting` in `regions` that may be other than zero.
    #[inline]
    fn occupied(self, regions: Range<usize>) -> impl Iterator<Item = usize> {
        regions.flat_map(move |region| {
            ones(self.summary[region].read()).map(move |bit| region * 64 + bit)
        })
    }

    /// Makes the next level the one to expand, and the summary exact.
    pub(super) fn promote(self) {
        self.occupied(self.regions()).for_each(|index| {
            let bits = self.waiting[index].read();
            self.closed[index].set_bits(bits);
            self.summary[index / 64].clear_bits(u64::from(bits == 0) << (index % 64));
        });
    }

    /// Closes the next level, and shows `each` its words.
    pub(super) fn close_level(self, mut each: impl FnMut(usize, u64)) {
        self.occupied(self.regions()).for_each(|index| {
            let bits = self.waiting[index].read();
            self.closed[index].set_bits(bits);
            self.waiting[index].write(0);
            self.summary[index / 64].write(0);
            each(index, bits);
        });
    }

    /// Expands the part of a promoted level that lies in `regions`.
    pub(super) fn top_down<G: Graph + ?Sized>(
        self,
        Crew { walker, batch }: &mut Crew<'_, G, impl Visitor>,
        regions: Range<usize>,
    ) -> Flow {
        let level = self.occupied(regions).map(|index| {
            // What waits and is not closed belongs to the next level, which is growing meanwhile.
            let bits = self.waiting[index].read() & self.closed[index].read();
            if bits != 0 {
                self.waiting[index].clear_bits(bits);
            }
            (index * 64, bits)
        });
        batch.for_bits(level, |vertices| walker.expand(vertices, &mut { self }, &mut AmongMarks))
    }

    /// Opens the unseen vertices in `regions` that have a closed predecessor. It writes to no other
    /// region.
    pub(super) fn bottom_up<G: Graph + ?Sized>(
        self,
        Crew { walker, batch }: &mut Crew<'_, G, impl Visitor>,
        regions: Range<usize>,
    ) -> Flow {
        let unseen = (regions.start * 64..self.closed.len().min(regions.end * 64)).map(|index| {
            let vertices = (self.vertex_count - index * 64).min(64);
            let bits = !self.closed[index].read() & low_mask(vertices as u32);
            // Noting each word that may gain a vertex spares `open_alone` the summary.
            let summary = &self.summary[index / 64];
            summary.write(summary.read() | u64::from(bits != 0) << (index % 64));
            (index * 64, bits)
        });
        batch.for_bits(unseen, |vertices| walker.adopt(vertices, &mut { self }))
    }
}

impl<W: Word> Marks for Planes<'_, W> {
    #[inline(always)]
    fn is_unseen(&self, v: usize) -> bool {
        (self.closed[v / 64].read() | self.waiting[v / 64].read()) & bit(v) == 0
    }

    #[inline]
    fn is_closed(&self, v: usize) -> bool {
        self.closed[v / 64].read() & bit(v) != 0
    }

    #[inline(always)]
    fn open(&mut self, v: usize) -> bool {
        let summary = &self.summary[v / REGION];
        // Mostly the bit is set already, and a read does not take the line from other threads.
        if summary.read() & bit(v / 64) == 0 {
            summary.set_bits(bit(v / 64));
        }
        self.waiting[v / 64].set_bits(bit(v)) & bit(v) == 0
    }

    #[inline(always)]
    fn open_alone(&mut self, v: usize) {
        // The step has noted the word in the summary.
        let waiting = &self.waiting[v / 64];
        waiting.write(waiting.read() | bit(v));
    }

    #[inline]
    fn reopen(&mut self, v: usize) {
        self.closed[v / 64].clear_bits(bit(v));
        self.open(v);
    }

    #[inline]
    fn close_alone(&mut self, v: usize) {
        self.waiting[v / 64].clear_bits(bit(v));
        self.closed[v / 64].set_bits(bit(v));
    }

    #[inline(always)]
    fn close_heads(&mut self, arcs: &mut [Arc]) -> usize {
        let closed = self.closed;
        // Inside `retain`, whose stores go where the tests say, each test would wait for the last.
        for arc in arcs.iter_mut() {
            let seen = closed[arc.to / 64].set_bits(bit(arc.to)) & bit(arc.to) != 0;
            arc.to = core::hint::select_unpredictable(seen, NOBODY, arc.to);
        }
        retain(arcs, |arc| arc.to != NOBODY)
    }

    #[inline]
    fn prefetch(&self, v: usize) {
        prefetch(self.closed, v / 64);
    }
}
