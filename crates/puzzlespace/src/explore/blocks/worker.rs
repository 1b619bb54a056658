//! What one thread does in a round: finding the new states of some blocks, and writing them.

use systematic::{ChoiceSet, SystematicSet};
use wordram::prefetch;

use super::kernels::{Kernel, Lanes, Scratch, Shuffles, Source};
use super::record::Record;
use crate::Puzzle;
use crate::numbering::Product;
use crate::rules::{Direction, Scheme, Walker};

/// What a round finds in a block.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outcome {
    pub(super) found: u16,
    pub(super) is_full: bool,
}

/// How a move permutes the states of a block.
pub(super) enum Permuter<'a> {
    Shuffles(Shuffles),
    Lookups(&'a Product, Direction),
}

/// A live block that a move leads from, and how its states are permuted: by an element for shuffles,
/// and by the move for lookups.
type Link = (usize, usize);

pub(super) struct Worker<'a> {
    pub(super) walker: Walker<'a>,
    moves: usize,
    /// Those of the block in hand and of the next, whose marks are fetched meanwhile.
    links: [Vec<Link>; 2],
    /// A buffer for each move, and one for the block's own states.
    buffers: Vec<u8>,
    scratch: Scratch,
}

impl<'a> Worker<'a> {
    /// Neighbouring blocks share all but their last digits.
    pub(super) fn walker(puzzle: &'a Puzzle, record: &Record, direction: Direction) -> Walker<'a> {
        puzzle.rules.walker(direction, 64 * record.states)
    }

    pub(super) fn new(puzzle: &'a Puzzle, record: &Record) -> Self {
        let (moves, walker) =
            (puzzle.moves().len(), Self::walker(puzzle, record, Direction::Backward));
        let links = [Vec::with_capacity(moves), Vec::with_capacity(moves)];
        let has_lookups = matches!(puzzle.rules.scheme(), Some(Scheme::Product(_)));
        let scratch = Scratch::new(if has_lookups { record.states } else { 0 });
        Self { walker, moves, links, buffers: vec![0; (moves + 1) * record.buffer], scratch }
    }

    pub(super) fn bytes(&self) -> usize {
        let lists = self.moves * (2 * size_of::<Link>() + size_of::<Source<'_>>());
        size_of::<Self>() + self.walker.bytes() + lists + self.buffers.len() + self.scratch.bytes()
    }
}

/// What all threads read.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) record: Record,
    pub(super) marks: &'a [u8],
    pub(super) live: &'a SystematicSet,
    pub(super) permuter: &'a Permuter<'a>,
}

/// Finds the unseen states of `blocks` that have a seen predecessor.
pub(super) struct Find<'a, 'b> {
    pub(super) view: View<'a>,
    pub(super) worker: &'a mut Worker<'b>,
    pub(super) blocks: &'a [usize],
    /// A buffer and an outcome for each block.
    pub(super) found: &'a mut [u8],
    pub(super) outcomes: &'a mut [Outcome],
}

#[inline(always)]
fn fetch<T>(items: &[T]) {
    let line = 64 / size_of::<T>();
    (0..items.len() + line - 1).step_by(line).for_each(|index| prefetch(items, index));
}

impl View<'_> {
    fn link(&self, walker: &mut Walker<'_>, moves: usize, block: usize, links: &mut Vec<Link>) {
        links.clear();
        walker.load(block * self.record.states);
        for index in 0..moves {
            let state = walker.neighbor(index);
            let (source, right) = (state / self.record.states, state % self.record.states);
            if self.live.contains(source) {
                fetch(self.record.readable(self.marks, source));
                if let Permuter::Shuffles(shuffles) = self.permuter {
                    fetch(shuffles.steps(right));
                    links.push((source, right));
                } else {
                    links.push((source, index));
                }
            }
        }
    }
}

impl Kernel for Find<'_, '_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self {
            view,
            worker: Worker { walker, moves, links, buffers, scratch },
            blocks,
            found,
            outcomes,
        } = self;
        let View { record, marks, permuter, .. } = view;
        let (own, buffers) = buffers.split_at_mut(record.buffer);
        view.link(walker, *moves, blocks[0], &mut links[1]);
        for (index, (found, outcome)) in
            found.chunks_exact_mut(record.buffer).zip(outcomes).enumerate()
        {
            links.swap(0, 1);
            if let Some(&next) = blocks.get(index + 1) {
                view.link(walker, *moves, next, &mut links[1]);
            }
            *outcome = Outcome::default();
            if links[0].is_empty() {
                continue;
            }
            let seen = record.seen(lanes, marks, blocks[index], own);
            let neighbors = links[0].iter().zip(buffers.chunks_exact_mut(record.buffer));
            match permuter {
                Permuter::Shuffles(shuffles) => {
                    let mut sources = Vec::with_capacity(links[0].len());
                    for (&(block, right), buffer) in neighbors {
                        let bits = record.seen(lanes, marks, block, buffer);
                        sources.push(Source { bits, steps: shuffles.steps(right) });
                    }
                    shuffles.pull(lanes, &sources, found);
                }
                &Permuter::Lookups(product, direction) => {
                    let mut sources = Vec::with_capacity(links[0].len());
                    for (&(block, index), buffer) in neighbors {
                        sources.push((record.seen(lanes, marks, block, buffer), index));
                    }
                    scratch.pull(lanes, (product, direction), &sources, seen, found);
                }
            }
            *outcome = sift(record.states, seen, found);
        }
    }
}

/// Removes the `seen` states from `found`, which has no bit beyond `states`.
#[inline(always)]
pub(super) fn sift(states: usize, seen: &[u8], found: &mut [u8]) -> Outcome {
    let (mut count, mut unseen) = (0, 0);
    let words = found.as_chunks_mut::<8>().0.iter_mut().zip(seen.as_chunks::<8>().0);
    for (index, (found, seen)) in words.take(states.div_ceil(64)).enumerate() {
        let (pulled, seen) = (u64::from_le_bytes(*found), u64::from_le_bytes(*seen));
        *found = (pulled & !seen).to_le_bytes();
        count += (pulled & !seen).count_ones();
        unseen |= !(pulled | seen)
            & if index < states / 64 { u64::MAX } else { (1 << (states % 64)) - 1 };
    }
    Outcome { found: count as u16, is_full: unseen == 0 }
}

/// Changes the records of `blocks`, which all lie in `marks`.
pub(super) struct Write<'a> {
    pub(super) record: Record,
    /// From the first block's record on.
    pub(super) marks: &'a mut [u8],
    pub(super) blocks: &'a [usize],
    /// What to add to each block. Without it, what they have found is made seen.
    pub(super) found: Option<(&'a [u8], &'a [Outcome])>,
}

impl Kernel for Write<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self { record, marks, blocks, found } = self;
        for (index, block) in blocks.iter().enumerate() {
            let own = &mut marks[(block - blocks[0]) * record.bytes..][..record.bytes];
            match found {
                None => record.promote(lanes, own),
                Some((_, outcomes)) if outcomes[index].found == 0 => {}
                Some((found, _)) => record.add(lanes, own, &found[index * record.buffer..]),
            }
        }
    }
}

/// Copies a block's seen states to a buffer.
pub(super) struct Read<'a> {
    pub(super) view: View<'a>,
    pub(super) block: usize,
    pub(super) buffers: [&'a mut [u8]; 2],
}

impl Kernel for Read<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let [out, spare] = self.buffers;
        out.copy_from_slice(self.view.record.seen(lanes, self.view.marks, self.block, spare));
    }
}
