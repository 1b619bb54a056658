//! The search in four bits a vertex. A closed vertex is labelled with its side, and its depth
//! modulo 6.
//!
//! In an undirected graph, neighbours differ in depth by at most 1, so the label of the depth
//! before always marks a parent. In a directed one it may mark a vertex that is 5, 11, ... levels
//! deeper. A walk that comes to the end in as many steps as its depth is right all the same, so the
//! walk is tried first, and [`replay`](super::replay) is for when it fails.

use alloc::vec::Vec;
use core::mem;

use super::labels::{CLOSED_LABELS, Labels};
use super::reader::Arc;
use super::replay::{Replay, Stages};
use super::side::Side;
use super::task::{PathSummary, Task};
use crate::Error;
use crate::heap::reserve_total;

/// Each side has half of the labels.
const MODULUS: usize = CLOSED_LABELS / 2;

/// The label of a closed vertex.
fn closed(side: Side, depth: usize) -> u64 {
    (1 + side as usize * MODULUS + depth % MODULUS) as u64
}

pub(super) fn search(task: &mut Task<'_>) -> Result<PathSummary, Error> {
    let n = task.vertex_count;
    let (mut labels, [forward, backward, mut next]) = Labels::new(n)?;
    // A side's rim is its open level, which lies at its depth. Its size counts the rim too.
    let mut rims = [forward, backward];
    let mut stages = [Stages::new(n)?, Stages::new(n)?];
    rims.iter_mut().zip(task.ends).for_each(|(rim, end)| labels.open(end, rim));
    let mut working_bytes = labels.bytes() + 2 * stages[0].bytes();
    let (mut depths, mut sizes) = ([0; 2], [1; 2]);

    // Step 1: grow the smaller ball by a level, until an arc leads from its rim into the other's. No
    // arc can lead to the other's closed vertices, or those would have come to this side first.
    let joint = 'search: loop {
        let side = task.cheaper_side(sizes.map(|size| size as u64));
        let (own, other) = (side as usize, side.other() as usize);
        let (label, before) = (closed(side, depths[own]), sizes[own]);
        while let Some(batch) = labels.take(&mut rims[own], label, &mut task.batch) {
            let found = task.lists.find(side, batch, &mut |arcs| {
                labels.admit(arcs, &mut next, &mut sizes[own], Some(&rims[other]))
            })?;
            if let Some(Arc { owner, head }) = found {
                let mut joint = [head; 2];
                joint[own] = batch[owner];
                break 'search joint;
            }
            task.show_progress(sizes[0] + sizes[1]);
        }
        let width = sizes[own] - before;
        if width == 0 {
            return Ok(PathSummary { vertices: None, reached: sizes[0] + sizes[1], working_bytes });
        }
        mem::swap(&mut rims[own], &mut next);
        depths[own] += 1;
        stages[own].add_level(depths[own], width);
    };

    // Step 2: from each end of that arc, walk back to the side's end.
    let (mut path, len) = (Vec::new(), depths[0] + depths[1] + 2);
    reserve_total(&mut path, len)?;
    path.resize(len, 0);
    // Each half is indexed by depth, so the second is backwards until the end.
    let halves: [_; 2] = path.split_at_mut(depths[0] + 1).into();
    let mut lost = [false; 2];
    for (own, side) in Side::BOTH.into_iter().enumerate() {
        halves[own][depths[own]] = joint[own];
        lost[own] = !walk_back(task, &labels, side, halves[own])?;
    }

    // Step 3: where the labels did not lead there, search again.
    if lost.contains(&true) {
        let mut replay = Replay::new(task, labels, rims)?;
        working_bytes += replay.list_bytes();
        for (own, side) in Side::BOTH.into_iter().enumerate().filter(|&(own, _)| lost[own]) {
            replay.trace(side, &stages[own], halves[own])?;
        }
    }
    halves[1].reverse();
    Ok(PathSummary { vertices: Some(path), reached: sizes[0] + sizes[1], working_bytes })
}

/// Fills `half` from its last vertex by the labels, and returns whether that led to the side's end.
fn walk_back(
    task: &mut Task<'_>,
    labels: &Labels,
    side: Side,
    half: &mut [usize],
) -> Result<bool, Error> {
    if !task.has_predecessors {
        return Ok(half.len() == 1);
    }
    let end = task.ends[side as usize];
    // A misled walk may go round in circles. A landmark that moves ever more rarely ends that.
    let mut landmark = None;
    for depth in (0..half.len() - 1).rev() {
        let label = closed(side, depth);
        let fits = |v| if depth == 0 { v == end } else { labels.get(v) == label };
        let found = task.lists.find(side.other(), &[half[depth + 1]], &mut |arcs| {
            arcs.iter().copied().find(|arc| fits(arc.head))
        })?;
        match found {
            Some(Arc { head, .. }) if Some(head) != landmark => half[depth] = head,
            _ => return Ok(false),
        }
        if (half.len() - depth).is_power_of_two() {
            landmark = Some(half[depth]);
        }
    }
    Ok(true)
}
