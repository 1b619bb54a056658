//! A retired buffer and old reservoirs on their way into one new reservoir.
//!
//! Invariant: no element of `new` is greater than one that has yet to move there. Any element may
//! leave at any time, from the front of the queue that holds it.

use super::memory::Refused;
use super::queue::Cells;
use super::reservoir::{END, Reservoir};
use super::sorter::{Digits, Sorter};

#[derive(Clone)]
pub(super) struct Merge {
    /// Whether the iteration has yet to list these elements. It holds for all or for none.
    pub(super) unlisted: bool,
    pub(super) sorter: Sorter,
    /// Two, because a new iteration joins the listed elements to the unlisted ones.
    old: [Reservoir; 2],
    pub(super) new: Reservoir,
}

impl Merge {
    pub(super) const fn new(unlisted: bool, buffer: Cells) -> Self {
        let old = [Reservoir::new(), Reservoir::new()];
        Self { unlisted, sorter: Sorter::new(buffer), old, new: Reservoir::new() }
    }

    /// Adds one of at most two old reservoirs, before the merge has begun.
    pub(super) fn add(&mut self, reservoir: Reservoir) {
        debug_assert_eq!(self.old[1].len(), 0);
        self.old[1] = reservoir;
        if self.old[1].len() > self.old[0].len() {
            self.old.swap(0, 1);
        }
    }

    /// Sorts and merges on, taking one of `moves` for each element that changes queues. If any
    /// are left over, everything is in `new`.
    #[inline(always)]
    pub(super) fn proceed(
        &mut self,
        universe: usize,
        digits: Digits,
        moves: &mut usize,
    ) -> Result<(), Refused> {
        self.sorter.sort(digits, moves)?;
        let Self { sorter, old: [large, small], new, .. } = self;
        if new.len() == 0 {
            *new = Reservoir::suited_to(universe, sorter.len() + large.len() + small.len());
        }
        while *moves > 0 {
            let sorted = sorter.least().unwrap_or(END);
            let limit = sorted.min(small.first());
            large.move_below(limit, new, moves)?;
            if *moves == 0 {
                break;
            }
            let Some(element) = (if limit == sorted { sorter.pop() } else { small.pop() }) else {
                break;
            };
            new.push(element)?;
            *moves -= 1;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn pop_coded(&mut self) -> Option<usize> {
        let [large, small] = &mut self.old;
        [&mut self.new, large, small].into_iter().find(|reservoir| reservoir.len() > 0)?.pop()
    }

    /// In the order of [`pop_coded`](Self::pop_coded).
    pub(super) fn reservoirs(&self) -> [&Reservoir; 3] {
        [&self.new, &self.old[0], &self.old[1]]
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.sorter.heap_bytes()
            + self.reservoirs().map(Reservoir::heap_bytes).iter().sum::<usize>()
    }
}
