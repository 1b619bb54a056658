//! What one thread does in a round: finding the new states of some blocks, and writing them.

use systematic::SystematicSet;
use wordram::prefetch;

use super::kernels::{GANG, Kernel, Lanes, Shuffles, Slices, Source};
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

/// A live block that a move leads from, and how. For shuffles, that is the element by which its states
/// are permuted. For lookups, it is the move times [`GANG`], plus the target's place in the gang.
type Link = (usize, usize);

pub(super) struct Worker<'a> {
    pub(super) walker: Walker<'a>,
    moves: usize,
    /// For shuffles, those of the block in hand and of the next, whose marks are fetched meanwhile.
    /// For lookups, those of a gang and none.
    links: [Vec<Link>; 2],
    /// A buffer for the block's own states, and for shuffles one for each move.
    buffers: Vec<u8>,
    slices: Slices,
}

impl<'a> Worker<'a> {
    /// Neighbouring blocks share all but their last digits.
    pub(super) fn walker(puzzle: &'a Puzzle, record: &Record, direction: Direction) -> Walker<'a> {
        puzzle.rules.walker(direction, 64 * record.states)
    }

    pub(super) fn new(puzzle: &'a Puzzle, record: &Record) -> Self {
        let (moves, walker) =
            (puzzle.moves().len(), Self::walker(puzzle, record, Direction::Backward));
        let (links, buffers, sliced) = match puzzle.rules.scheme() {
            Some(Scheme::Product(_)) => ([GANG * moves, 0], 1, record.states),
            _ => ([moves; 2], 1 + moves, 0),
        };
        let (links, buffers) = (links.map(Vec::with_capacity), vec![0; buffers * record.buffer]);
        Self { walker, moves, links, buffers, slices: Slices::new(sliced) }
    }

    pub(super) fn bytes(&self) -> usize {
        let links: usize = self.links.iter().map(Vec::capacity).sum();
        let lists = links * size_of::<Link>() + self.moves * size_of::<Source<'_>>();
        size_of::<Self>() + self.walker.bytes() + lists + self.buffers.len() + self.slices.bytes()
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
    /// Calls `visit` with each move that leads to `block` from a live one, and with the state that it
    /// takes to the block's first, as its block and its place.
    fn sources(
        &self,
        walker: &mut Walker<'_>,
        moves: usize,
        block: usize,
        mut visit: impl FnMut(usize, usize, usize),
    ) {
        walker.load(block * self.record.states);
        for index in 0..moves {
            let state = walker.neighbor(index);
            let source = state / self.record.states;
            if self.live.contains(source) {
                fetch(self.record.readable(self.marks, source));
                visit(index, source, state % self.record.states);
            }
        }
    }
}

impl Kernel for Find<'_, '_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        match self.view.permuter {
            Permuter::Shuffles(shuffles) => self.by_shuffles(lanes, shuffles),
            &Permuter::Lookups(product, direction) => self.by_lookups(lanes, product, direction),
        }
    }
}

impl Find<'_, '_> {
    #[inline(always)]
    fn by_shuffles<L: Lanes>(self, lanes: L, shuffles: &Shuffles) {
        let Self { view: view @ View { record, marks, .. }, worker, blocks, found, outcomes } =
            self;
        let Worker { walker, moves, links, buffers, .. } = worker;
        let (own, buffers) = buffers.split_at_mut(record.buffer);
        let mut link = |block: usize, links: &mut Vec<Link>| {
            links.clear();
            view.sources(walker, *moves, block, |_, source, right| {
                fetch(shuffles.steps(right));
                links.push((source, right));
            });
        };
        link(blocks[0], &mut links[1]);
        for (index, (found, outcome)) in
            found.chunks_exact_mut(record.buffer).zip(outcomes).enumerate()
        {
            links.swap(0, 1);
            if let Some(&next) = blocks.get(index + 1) {
                link(next, &mut links[1]);
            }
            *outcome = Outcome::default();
            if links[0].is_empty() {
                continue;
            }
            let mut sources = Vec::with_capacity(links[0].len());
            for (&(block, right), buffer) in
                links[0].iter().zip(buffers.chunks_exact_mut(record.buffer))
            {
                let bits = record.seen(lanes, marks, block, buffer);
                sources.push(Source { bits, steps: shuffles.steps(right) });
            }
            shuffles.pull(lanes, &sources, found);
            *outcome = sift(record.states, record.seen(lanes, marks, blocks[index], own), found);
        }
    }

    #[inline(always)]
    fn by_lookups<L: Lanes>(self, lanes: L, product: &Product, direction: Direction) {
        let Self { view: view @ View { record, marks, .. }, worker, blocks, found, outcomes } =
            self;
        let Worker { walker, moves, links: [links, _], buffers: buffer, slices } = worker;
        let mut results = found.chunks_exact_mut(record.buffer).zip(outcomes);
        for gang in blocks.chunks(GANG) {
            links.clear();
            for (member, &block) in gang.iter().enumerate() {
                view.sources(walker, *moves, block, |index, source, _| {
                    links.push((source, index * GANG + member))
                });
            }
            links.sort_unstable_by_key(|&(_, how)| how);
            slices.clear();
            for links in links.chunk_by(|a, b| a.1 / GANG == b.1 / GANG) {
                for &(source, how) in links {
                    slices.add_source(lanes, how % GANG, record.seen(lanes, marks, source, buffer));
                }
                slices.pull(product.table(direction.reversed() as usize, links[0].1 / GANG));
            }
            for ((member, &block), (found, outcome)) in gang.iter().enumerate().zip(&mut results) {
                slices.result(lanes, member, found);
                *outcome = sift(record.states, record.seen(lanes, marks, block, buffer), found);
            }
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
