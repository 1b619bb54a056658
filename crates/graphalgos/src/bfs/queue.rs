//! The small queue that holds narrow levels, so that they cost no scan.
//!
//! ```text
//! | expanded | rest of this level | next level | free |
//!            head                 level_end    tail
//! ```
//!
//! The next level is either all in the queue, and closed, or all among the marks, and open.

use super::marks::{AmongMarks, Arc, Marks, NOBODY, NextLevel};
use super::walker::Batch;

/// A level this wide is expanded last to first, so that it starts on the memory that the level
/// before ended on. A narrower one touches few enough pages for the processor to remember them all.
const TURN_WIDTH: usize = 256;
/// Moving the queue to the front must free one slot in this many. So no more than this many entries
/// are moved for each that was expanded.
const LEAST_GAIN_ONE_IN: usize = 16;

pub(super) struct Queue<'a> {
    slots: &'a mut [u64],
    head: usize,
    level_end: usize,
    tail: usize,
    /// Whether the next level is among the marks.
    spilled: bool,
    /// Whether `..tail` still holds every vertex that the search has marked.
    complete: bool,
}

impl<'a> Queue<'a> {
    /// An empty queue in `slots`, whatever they hold. There is at least one.
    pub(super) fn new(slots: &'a mut [u64]) -> Self {
        Self { slots, head: 0, level_end: 0, tail: 0, spilled: false, complete: true }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.slots)
    }

    #[inline]
    pub(super) fn is_spilled(&self) -> bool {
        self.spilled
    }

    /// Whether a level is worth taking in: it leaves room for the next to be somewhat wider.
    #[inline]
    pub(super) fn suits(&self, width: usize) -> bool {
        width <= self.slots.len() - self.slots.len() / 4
    }

    /// Moves the waiting vertices to the front, if that frees enough to pay for the move.
    #[cold]
    fn make_room(&mut self, count: usize) -> bool {
        let worthwhile = self.head >= count.max(self.slots.len() / LEAST_GAIN_ONE_IN);
        if worthwhile {
            self.slots.copy_within(self.head..self.tail, 0);
            self.level_end -= self.head;
            self.tail -= self.head;
            self.head = 0;
            self.complete = false;
        }
        worthwhile
    }

    /// Moves the next level among the marks, unless it is there already.
    #[cold]
    pub(super) fn spill(&mut self, marks: &mut impl Marks) {
        self.slots[self.level_end..self.tail].iter().for_each(|&v| marks.reopen(v as usize));
        (self.tail, self.spilled, self.complete) = (self.level_end, true, false);
    }

    /// The slots of a spilled queue, for other uses between two levels.
    pub(super) fn idle_slots(&mut self) -> &mut [u64] {
        self.slots
    }

    /// Ends a spill. The next level is the `count` closed vertices at the front of the slots.
    pub(super) fn resume(&mut self, count: usize) {
        (self.head, self.level_end, self.tail, self.spilled) = (0, 0, count, false);
    }

    /// Makes the next level this level.
    #[inline]
    pub(super) fn begin_level(&mut self) {
        self.level_end = self.tail;
        if self.tail - self.head >= TURN_WIDTH {
            self.slots[self.head..self.tail].reverse();
        }
    }

    /// Moves some of this level into `batch`, and returns whether there was any.
    #[inline]
    pub(super) fn take(&mut self, batch: &mut Batch) -> bool {
        batch.fill(self.slots[self.head..self.level_end].iter().map(|&v| v as usize));
        self.head += batch.len();
        !batch.is_empty()
    }

    /// Every vertex that the search has marked, if they are few enough to be all here still.
    #[cfg(feature = "alloc")]
    pub(super) fn history(&self) -> Option<&[u64]> {
        self.complete.then(|| &self.slots[..self.tail])
    }
}

impl NextLevel for Queue<'_> {
    #[inline(always)]
    fn admit(&mut self, marks: &mut impl Marks, arcs: &mut [Arc]) -> usize {
        if self.spilled {
            return AmongMarks.admit(marks, arcs);
        }
        let count = marks.close_heads(arcs);
        let fits = count <= self.slots.len() - self.tail;
        if fits || self.make_room(count) {
            for (slot, arc) in self.slots[self.tail..].iter_mut().zip(&arcs[..count]) {
                *slot = arc.to as u64;
            }
            self.tail += count;
        } else {
            // The heads were closed on the guess that they would fit.
            self.spill(marks);
            arcs[..count].iter().for_each(|arc| marks.reopen(arc.to));
        }
        count
    }

    fn prune(&mut self, marks: &mut impl Marks, arcs: &[Arc]) {
        if self.spilled {
            return AmongMarks.prune(marks, arcs);
        }
        for (at, arc) in (self.tail - arcs.len()..).zip(arcs) {
            if arc.from == NOBODY {
                // It joins the expanded vertices, so that the history stays complete. The first of
                // the next level and the first of this one each move to the end of their part.
                self.slots.swap(at, self.level_end);
                self.slots.swap(self.level_end, self.head);
                self.head += 1;
                self.level_end += 1;
            }
        }
    }
}
