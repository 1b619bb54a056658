//! Chooses the levels of a numbering.
//!
//! Every set that a level fixes is a union of orbits of the symmetries S, so the chain never passes
//! below S. Sets of identical pieces come first where they can, so that the last levels are those of
//! distinct pieces, whose states form a group and can be searched in blocks.
//!
//! Every constant and every tie here decides stored numbers, so none of them may change.

mod blocks;
mod draft;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use super::masks::Masks;
use super::{Numbering, Tail};
use crate::group::{Partition, Pattern, Perm, Point, classes};
pub(crate) use draft::MOST_WORD_STATES;
use draft::{Draft, MOST_BLOCK_STATES};

/// For all listed sets together: half of what users are promised beyond the bits a state.
const LISTED_BYTES: usize = 4 << 20;
/// How many random elements stand for a group, in each attempt. Too few may miss part of an orbit.
/// That never goes unnoticed, since the sizes must multiply to the number of states.
const SAMPLES: [usize; 5] = [12, 24, 48, 96, 192];
/// So many of the largest orbits are each tried as the one whose pieces make the blocks.
const TRIED_ORBITS: usize = 3;
/// The steps in a block's table of shuffles, at four bytes each.
const MOST_STEPS: usize = 1 << 19;
/// A larger block gains nothing more, since finding its neighbours is a small part by then.
const AMPLE_BLOCK_STATES: usize = 2048;

impl Numbering {
    /// `generators` generate the pattern's group, under which it has `states` images.
    pub(crate) fn new(pattern: &Pattern, generators: &[Perm], states: usize) -> Self {
        Self::with_listed_bytes(pattern, generators, states, LISTED_BYTES)
    }

    pub(super) fn with_listed_bytes(
        pattern: &Pattern,
        generators: &[Perm],
        states: usize,
        listed_bytes: usize,
    ) -> Self {
        let degree = pattern.colors.len();
        let kinds = Partition::orbits(degree, &pattern.symmetries).leaders();
        let orbits = tried_orbits(degree, generators);
        let attempt = |sample| {
            best(Draft::new(pattern, &kinds, generators, states, sample, listed_bytes), &orbits)
        };
        let mut numbering =
            SAMPLES.into_iter().find_map(attempt).expect("the last sample is ample");
        // Where nothing is listed, the masks can have that room.
        if let ([], Tail::Binomials(binomials)) = (&numbering.levels[..], &numbering.tail) {
            numbering.masks = Masks::new(binomials, generators, listed_bytes).map(Box::new);
        }
        numbering
    }
}

/// The largest orbits of the group. With just one there is nothing to choose.
fn tried_orbits(degree: usize, generators: &[Perm]) -> Vec<Vec<Point>> {
    let mut orbits = classes(&Partition::orbits(degree, generators).leaders());
    orbits.retain(|orbit| orbit.len() > 1);
    orbits.sort_by_key(|orbit| Reverse(orbit.len()));
    orbits.truncate(if orbits.len() > 1 { TRIED_ORBITS } else { 0 });
    orbits
}

/// Finishes the draft with and without levels for the twists, and with each of `orbits` last or
/// none. Gives the first of those with the most merit, or `None` if the sample was too small.
fn best(mut draft: Draft<'_>, orbits: &[Vec<Point>]) -> Option<Numbering> {
    draft.add_sets()?;
    let mut starts = vec![draft.clone()];
    if draft.add_twists()? {
        starts.push(draft);
    }
    let mut best: Option<Numbering> = None;
    for start in &starts {
        let orbits = if start.is_complete() { &[] } else { orbits };
        for last in orbits.iter().map(Vec::as_slice).chain([&[][..]]) {
            let other = start.clone().finish(last)?;
            if best.as_ref().is_none_or(|best| merit(&other) > merit(best)) {
                best = Some(other);
            }
        }
    }
    best
}

/// How well the subgroups serve as words and blocks: both should be large, and their table small.
fn merit(numbering: &Numbering) -> usize {
    let sizes = numbering.planned_sizes().iter().copied();
    let word = sizes.clone().find(|&size| size <= MOST_WORD_STATES).unwrap_or(1);
    let fits = |&size: &usize| size <= MOST_BLOCK_STATES && size * size / word <= MOST_STEPS;
    let block = sizes.clone().find(fits).unwrap_or(1);
    word * block.min(AMPLE_BLOCK_STATES)
}
