//! The search while it is small: a list of the visits with their parents, and a hash table of them.

use alloc::vec::Vec;
use core::ops::Range;

use super::reader::{Arc, BATCH};
use super::side::Side;
use super::table::{LEAST_CAPACITY, Table};
use super::task::{PathSummary, Task};
use crate::Error;
use crate::heap::reserve_total;

/// The bytes that the visits may take whatever the size of the graph. The rest of 64 KiB is for the
/// buffers.
const FREE_BYTES: usize = 48 << 10;
/// The lists that are measured to estimate the arcs of a level. Widths alone would miss the hubs.
const SAMPLES: usize = 64;

pub(super) enum Outcome {
    Done(PathSummary),
    /// The visits have taken `bytes`, and need more than dense labels would.
    Outgrown {
        bytes: usize,
    },
}

pub(super) fn search(task: &mut Task<'_>) -> Result<Outcome, Error> {
    // The four bits a vertex that the dense search would take.
    let limit = task.vertex_count / 2 + FREE_BYTES;
    // With this much, one doubling always makes room for a batch of arcs.
    let mut visits = Visits::new(2 * BATCH)?;
    // For each side, where its last level lies among the visits, and the work up to the end of that.
    let (mut levels, mut work) = ([0..1, 1..2], [0; 2]);
    for side in Side::BOTH {
        visits.visit(task.ends[side as usize], side, side as usize);
        work[side as usize] = visits.work(task, side, &levels[side as usize]);
    }
    loop {
        let side = task.cheaper_side(work);
        let (level, next) = (levels[side as usize].clone(), visits.list.len());
        for first in level.clone().step_by(BATCH) {
            let parents = &visits.list[first..level.end.min(first + BATCH)];
            let batch = &mut task.batch[..parents.len()];
            batch.iter_mut().zip(parents).for_each(|(slot, parent)| *slot = parent.vertex);
            // Picking an arc is the only way to end the reading, so a lack of room picks any.
            let mut has_room = Ok(true);
            let found = task.lists.find(side, batch, &mut |arcs| {
                has_room = visits.make_room(arcs.len(), limit);
                if has_room == Ok(true) { visits.admit(arcs, side, first) } else { Some(arcs[0]) }
            })?;
            if !has_room? {
                return Ok(Outcome::Outgrown { bytes: Visits::bytes(visits.capacity) });
            }
            if let Some(Arc { owner, head }) = found {
                // An earlier level of the other side would have come to this side first.
                let mut rim = levels[side.other() as usize].clone();
                let met = rim.find(|&index| visits.list[index].vertex == head);
                let mut joint = [met.ok_or(Error::Inconsistent { vertex: head })?; 2];
                joint[side as usize] = first + owner;
                return Ok(visits.outcome(Some(visits.path(joint)?)));
            }
            task.show_progress(visits.list.len());
        }
        let level = next..visits.list.len();
        if level.is_empty() {
            return Ok(visits.outcome(None));
        }
        work[side as usize] = work[side as usize].saturating_add(visits.work(task, side, &level));
        levels[side as usize] = level;
    }
}

#[derive(Clone, Copy)]
struct Visit {
    vertex: usize,
    /// Twice the index of the parent, plus the side. An end is its own parent.
    link: usize,
}

impl Visit {
    #[inline]
    fn new(vertex: usize, side: Side, parent: usize) -> Self {
        Self { vertex, link: 2 * parent + side as usize }
    }

    #[inline]
    fn side(self) -> Side {
        Side::BOTH[self.link % 2]
    }

    #[inline]
    fn parent(self) -> usize {
        self.link / 2
    }
}

struct Visits {
    /// Both ends, and then level after level of either side.
    list: Vec<Visit>,
    /// A power of two.
    capacity: usize,
    table: Table,
}

impl Visits {
    fn new(capacity: usize) -> Result<Self, Error> {
        let mut list = Vec::new();
        reserve_total(&mut list, capacity)?;
        Ok(Self { list, capacity, table: Table::new(capacity)? })
    }

    fn bytes(capacity: usize) -> usize {
        capacity * size_of::<Visit>() + Table::bytes(capacity)
    }

    /// Returns whether `count` more visits fit within `limit` bytes.
    fn make_room(&mut self, count: usize, limit: usize) -> Result<bool, Error> {
        if self.list.len() + count <= self.capacity {
            return Ok(true);
        }
        let can_double = Self::bytes(self.capacity) <= limit / 2;
        if !can_double {
            return Ok(false);
        }
        // The old table goes first, which leaves room for the list to move.
        self.table = Table::new(LEAST_CAPACITY)?;
        self.capacity *= 2;
        reserve_total(&mut self.list, self.capacity)?;
        self.table = Table::new(self.capacity)?;
        for visits in self.list.chunks(BATCH) {
            visits.iter().for_each(|visit| self.table.prefetch(visit.vertex));
            for visit in visits {
                self.table.enter(visit.vertex, visit.side());
            }
        }
        Ok(true)
    }

    /// [`Table::enter`], which also lists a new vertex.
    #[inline]
    fn visit(&mut self, vertex: usize, side: Side, parent: usize) -> Option<Side> {
        let earlier = self.table.enter(vertex, side);
        if earlier.is_none() {
            self.list.push(Visit::new(vertex, side, parent));
        }
        earlier
    }

    /// Follows `arcs` out of the visits from `first` on, up to one that leads to the other side.
    fn admit(&mut self, arcs: &[Arc], side: Side, first: usize) -> Option<Arc> {
        arcs.iter().for_each(|arc| self.table.prefetch(arc.head));
        let other = Some(side.other());
        arcs.iter().copied().find(|arc| self.visit(arc.head, side, first + arc.owner) == other)
    }

    /// About how many vertices and arcs `level` has, if there is a side to choose.
    fn work(&self, task: &Task<'_>, side: Side, level: &Range<usize>) -> u64 {
        if !task.from_both_ends {
            return 0;
        }
        let stride = level.len().div_ceil(SAMPLES);
        let sample = self.list[level.clone()].iter().step_by(stride);
        let lengths = sample.map(|visit| task.lists.length(side, visit.vertex) as u64);
        // A vertex counts as one arc more.
        let sampled =
            lengths.fold(0u64, |sum, length| sum.saturating_add(length).saturating_add(1));
        sampled.saturating_mul(stride as u64)
    }

    /// The path over the arc that joins these visits of the two sides.
    fn path(&self, joint: [usize; 2]) -> Result<Vec<usize>, Error> {
        let parent = |&at: &usize| Some(self.list[at].parent()).filter(|&parent| parent != at);
        let way_back = |index| core::iter::successors(Some(index), parent);
        let [back, on] = joint.map(|index| way_back(index).map(|at| self.list[at].vertex));
        let mut path = Vec::new();
        reserve_total(&mut path, back.clone().count() + on.clone().count())?;
        path.extend(back);
        path.reverse();
        path.extend(on);
        Ok(path)
    }

    fn outcome(&self, vertices: Option<Vec<usize>>) -> Outcome {
        let (reached, working_bytes) = (self.list.len(), Self::bytes(self.capacity));
        Outcome::Done(PathSummary { vertices, reached, working_bytes })
    }
}
