//! The way back through a search that has kept no parents, by running parts of it again.
//!
//! The levels are grouped into *stages*: one wide level, or as many narrow ones as fit a list of
//! 0.1 bits a vertex. Within a stage, a parent is found by reading the lists of the level before.
//! The stages are needed last to first, but a search only runs forwards. So the labels hold a stack
//! of checkpoints, two labels for each:
//!
//! ```text
//! depth    0 ..........................................
//! label    1 2 2 2 2 2 2 2 3 4 4 4 4 5 6 6 open  unseen
//!          ^               ^         ^ the first level of a checkpoint
//! ```
//!
//! Erasing the labels above a first level's takes the search back there. The checkpoints are placed
//! by the binomial rule of reverse-mode differentiation: with 6 of them, C(6 + r, 6) stages are
//! reversed in r passes. There are at most 1,281 stages, so r is at most 7 and the time is linear.

use alloc::vec::Vec;

use super::labels::{CLOSED_LABELS, Labels, Level};
use super::reader::{BATCH, Lists};
use super::side::Side;
use super::task::Task;
use crate::Error;
use crate::heap::reserve_total;

/// A checkpoint takes one label for its first level, and one for the later ones.
const CHECKPOINTS: usize = CLOSED_LABELS / 2;

/// One word for this many vertices is the 0.1 bits each that the bound leaves for the list.
const VERTICES_PER_ENTRY: usize = 640;
/// These take 8 KiB of the 64 that the search may use whatever its size.
const FREE_ENTRIES: usize = 1024;

/// The most vertices in a stage of several levels.
fn capacity(vertex_count: usize) -> usize {
    vertex_count / VERTICES_PER_ENTRY + FREE_ENTRIES
}

/// The stages of one side.
pub(super) struct Stages {
    /// The depth at which each begins.
    starts: Vec<usize>,
    /// The vertices in the last.
    size: usize,
    capacity: usize,
}

impl Stages {
    /// The level at depth 0.
    pub(super) fn new(vertex_count: usize) -> Result<Self, Error> {
        let (mut starts, capacity) = (Vec::new(), capacity(vertex_count));
        // Any two stages in a row exceed the capacity.
        reserve_total(&mut starts, 2 * (vertex_count / capacity) + 1)?;
        starts.push(0);
        Ok(Self { starts, size: 1, capacity })
    }

    pub(super) fn add_level(&mut self, depth: usize, width: usize) {
        self.size += width;
        if self.size > self.capacity {
            self.starts.push(depth);
            self.size = width;
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + self.starts.capacity() * size_of::<usize>()
    }
}

/// How many stages to pass before the next checkpoint, if `stages` are to be reversed, which are two
/// or more, with `checkpoints`, of which one is at their start.
fn stride(stages: usize, checkpoints: usize) -> usize {
    // The most stages that can be reversed: the binomial coefficient C(checkpoints + passes, passes).
    let reach = |checkpoints: usize, passes: usize| {
        (1..=checkpoints).fold(1, |product, factor| product * (passes + factor) / factor)
    };
    let mut passes = 1;
    while reach(checkpoints, passes) < stages {
        passes += 1;
    }
    // What lies behind the new checkpoint must be in reach of one checkpoint less. And the stride is
    // at least what two passes less would reverse, since a shorter one would save no pass.
    let out_of_reach = stages.saturating_sub(reach(checkpoints - 1, passes));
    let least = reach(checkpoints, passes.saturating_sub(2));
    least.max(out_of_reach)
}

/// The label of the first level of the last of so many checkpoints. Later levels have the next.
fn first_label(checkpoints: usize) -> u64 {
    2 * checkpoints as u64 - 1
}

pub(super) struct Replay<'t, 'a> {
    task: &'t mut Task<'a>,
    labels: Labels,
    /// The open level, and an empty one.
    levels: [Level; 2],
    /// The levels of a stage but its last: twice each vertex, plus the parity of its depth.
    list: Vec<u64>,
}

impl<'t, 'a> Replay<'t, 'a> {
    pub(super) fn new(
        task: &'t mut Task<'a>,
        labels: Labels,
        levels: [Level; 2],
    ) -> Result<Self, Error> {
        let mut list = Vec::new();
        reserve_total(&mut list, capacity(task.vertex_count))?;
        Ok(Self { task, labels, levels, list })
    }

    pub(super) fn list_bytes(&self) -> usize {
        8 * self.list.capacity()
    }

    /// Fills `half`, which is indexed by depth, from its last vertex back to the side's end.
    pub(super) fn trace(
        &mut self,
        side: Side,
        Stages { starts, .. }: &Stages,
        half: &mut [usize],
    ) -> Result<(), Error> {
        // The path is known from this depth on.
        let mut known = half.len() - 1;
        // The stages at which the first `held` checkpoints lie, in ascending order.
        let (mut checkpoints, mut held) = ([0; CHECKPOINTS], 1);
        self.labels.restart(self.task.ends[side as usize], first_label(held));
        let stages = starts.partition_point(|&start| start < known);
        for wanted in (0..stages).rev() {
            // Go back to the last checkpoint that is not beyond the wanted stage.
            held = checkpoints[..held].partition_point(|&stage| stage <= wanted);
            self.labels.rewind(first_label(held), &mut self.levels);
            // Search on to the start of that stage, and leave checkpoints on the way.
            let mut stage = checkpoints[held - 1];
            while stage < wanted {
                // Both count the one at which the search stands.
                let (stages_left, checkpoints_left) = (wanted - stage + 1, CHECKPOINTS - held + 1);
                let goal = stage + stride(stages_left, checkpoints_left);
                for depth in starts[stage]..starts[goal] {
                    let label = first_label(held) + u64::from(depth > starts[stage]);
                    self.advance(side, label, None)?;
                }
                stage = goal;
                if stage < wanted {
                    checkpoints[held] = stage;
                    held += 1;
                }
            }
            // The open level is now the stage's first.
            self.trace_stage(side, first_label(held) + 1, &mut half[starts[wanted]..=known])?;
            known = starts[wanted];
        }
        Ok(())
    }

    /// Closes the open level with `label`, and opens the next. With a `parity`, it is also listed.
    fn advance(&mut self, side: Side, label: u64, parity: Option<u64>) -> Result<(), Error> {
        let Self { task, labels, levels: [level, next], list } = self;
        while let Some(batch) = labels.take(level, label, &mut task.batch) {
            if let Some(parity) = parity {
                if batch.len() > list.capacity() - list.len() {
                    return Err(Error::Inconsistent { vertex: batch[0] });
                }
                list.extend(batch.iter().map(|&v| 2 * v as u64 + parity));
            }
            task.lists.find(side, batch, &mut |arcs| labels.admit(arcs, next, &mut 0, None))?;
        }
        self.levels.swap(0, 1);
        Ok(())
    }

    /// Fills `part` from its last vertex back to one of the open level.
    fn trace_stage(&mut self, side: Side, label: u64, part: &mut [usize]) -> Result<(), Error> {
        // Search through the stage, and list all levels but that of the known vertex's parent.
        let last = part.len() - 2;
        self.list.clear();
        for depth in 0..last {
            self.advance(side, label, Some(depth as u64 % 2))?;
        }
        let Self { task: Task { lists, batch, .. }, labels, levels: [level, _], list } = self;

        // That level may be too wide for the list, so it is read from the labels.
        let (child, mut parent) = (part[last + 1], None);
        while parent.is_none()
            && let Some(batch) = labels.take(level, label, batch)
        {
            parent = parent_among(*lists, side, batch, child)?;
        }
        part[last] = parent.ok_or(Error::Inconsistent { vertex: child })?;

        // The others come from the list, in which a change of parity starts a level.
        let mut listed = list.chunk_by(|a, b| a % 2 == b % 2);
        for depth in (0..last).rev() {
            let (child, mut parent) = (part[depth + 1], None);
            let mut chunks = listed.next_back().unwrap_or_default().chunks(BATCH);
            while parent.is_none()
                && let Some(chunk) = chunks.next()
            {
                batch.iter_mut().zip(chunk).for_each(|(slot, entry)| *slot = (entry / 2) as usize);
                parent = parent_among(*lists, side, &batch[..chunk.len()], child)?;
            }
            part[depth] = parent.ok_or(Error::Inconsistent { vertex: child })?;
        }
        Ok(())
    }
}

/// One of `vertices` that lists `child`.
fn parent_among(
    lists: &mut dyn Lists,
    side: Side,
    vertices: &[usize],
    child: usize,
) -> Result<Option<usize>, Error> {
    let found =
        lists.find(side, vertices, &mut |arcs| arcs.iter().copied().find(|arc| arc.head == child));
    Ok(found?.map(|arc| vertices[arc.owner]))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How often the busiest of `stages` is passed over while they are reversed.
    fn passes(stages: usize, checkpoints: usize) -> usize {
        if stages == 1 {
            return 0;
        }
        let head = stride(stages, checkpoints);
        assert!((1..stages).contains(&head) && (checkpoints > 1 || head == stages - 1));
        (1 + passes(head, checkpoints)).max(passes(stages - head, checkpoints - 1))
    }

    #[test]
    fn the_most_stages_take_seven_passes() {
        assert_eq!((1..=1281).map(|stages| passes(stages, CHECKPOINTS)).max(), Some(7));
    }
}
