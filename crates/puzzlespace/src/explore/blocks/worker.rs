//! What one thread does in a round: finding the new states of some blocks, and writing them.

use systematic::SystematicSet;
use wordram::prefetch;

use super::kernels::{GANG, Gang, Kernel, Lanes, Shuffles, Source, scatter};
use super::layout::Shape;
use super::record::{Record, Selection};
use crate::Puzzle;
use crate::explore::engine::ones;
use crate::numbering::Product;
use crate::rules::{Direction, Scheme, Walker};

/// Blocks are taken in order, so a walker may share its work on the leading digits among so many.
/// The digits that are left for each block are then one or two.
const RUN_BLOCKS: usize = 64;
const CACHE_LINE: usize = 64;

/// What a round finds in a block.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Outcome {
    pub(super) found: u16,
    pub(super) is_full: bool,
}

/// How a move permutes the states of a block.
pub(super) enum Permuter<'a> {
    Shuffles(Shuffles),
    /// With the way that the search follows the moves.
    Lookups(&'a Product, Direction),
}

impl<'a> Permuter<'a> {
    /// For a search that goes forward. `None` if the puzzle has no such blocks.
    pub(super) fn new(puzzle: &'a Puzzle, Shape { word, block }: Shape) -> Option<Self> {
        Some(match puzzle.rules.scheme()? {
            Scheme::Chain(chain) => Self::Shuffles(Shuffles::new(chain, word?, block)),
            Scheme::Product(product) => Self::Lookups(product, Direction::Forward),
        })
    }

    pub(super) fn aim(&mut self, direction: Direction) {
        if let Self::Lookups(_, aim) = self {
            *aim = direction;
        }
    }
}

/// A live block that a move leads from.
#[derive(Clone, Copy)]
struct Link {
    /// Its handle in the [`Marks`].
    block: usize,
    /// Its state that the move takes to the target's first. That tells how all its states move.
    place: usize,
}

/// The live blocks that one move leads from to those of a gang.
#[derive(Clone, Copy, Default)]
struct GangLinks {
    /// A bit for each block of the gang that has one.
    members: u32,
    blocks: [usize; GANG],
}

/// A thread's room. It has that for shuffles or that for lookups, and the other is empty.
pub(super) struct Worker<'a> {
    /// It goes against the search.
    pub(super) walker: Walker<'a>,
    moves: usize,
    /// A buffer for the block's own states, and for shuffles one for each move.
    buffers: Vec<u8>,
    /// For shuffles: those of the block in hand, and of the next, whose marks are fetched meanwhile.
    links: [Vec<Link>; 2],
    /// For lookups: those of each move.
    gang_links: Vec<GangLinks>,
    gang: Gang,
}

impl<'a> Worker<'a> {
    pub(super) fn walker(puzzle: &'a Puzzle, record: &Record, direction: Direction) -> Walker<'a> {
        puzzle.rules.walker(direction, RUN_BLOCKS * record.states)
    }

    pub(super) fn new(puzzle: &'a Puzzle, record: &Record) -> Self {
        let moves = puzzle.moves().len();
        let by_lookups = matches!(puzzle.rules.scheme(), Some(Scheme::Product(_)));
        let (shuffled, looked_up) = if by_lookups { (0, moves) } else { (moves, 0) };
        Self {
            walker: Self::walker(puzzle, record, Direction::Backward),
            moves,
            buffers: vec![0; (1 + shuffled) * record.buffer],
            links: [shuffled; 2].map(Vec::with_capacity),
            gang_links: vec![GangLinks::default(); looked_up],
            gang: Gang::new(if by_lookups { record.states } else { 0 }),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let links = self.links[0].capacity() * (2 * size_of::<Link>() + size_of::<Source<'_>>());
        let gang = size_of_val(&self.gang_links[..]) + self.gang.bytes();
        size_of::<Self>() + self.walker.bytes() + self.buffers.len() + links + gang
    }
}

/// Where a pull finds the marks: all in memory, or in the slabs that are at hand.
pub(super) trait Marks: Copy + Sync {
    /// A *handle* for the next two methods, if `block` is to be pulled from.
    fn live(&self, block: usize) -> Option<usize>;

    /// Asks for what [`last_level`](Self::last_level) will read.
    fn fetch(&self, handle: usize);

    /// A buffer's length of bytes that start with a block's states of the last level, and perhaps
    /// older ones. They may be in `buffer`.
    fn last_level<'a>(&'a self, lanes: impl Lanes, handle: usize, buffer: &'a mut [u8])
    -> &'a [u8];

    /// The same with all seen states of a block that pulls.
    fn seen<'a>(&'a self, lanes: impl Lanes, block: usize, buffer: &'a mut [u8]) -> &'a [u8];
}

/// The records of all blocks. A block's handle is its number.
#[derive(Clone, Copy)]
pub(super) struct Records<'a> {
    pub(super) record: Record,
    pub(super) bytes: &'a [u8],
    /// That of the last whole level.
    pub(super) depth: usize,
    pub(super) live: &'a SystematicSet,
}

impl Marks for Records<'_> {
    #[inline(always)]
    fn live(&self, block: usize) -> Option<usize> {
        self.live.contains(block).then_some(block)
    }

    #[inline(always)]
    fn fetch(&self, block: usize) {
        fetch(self.record.span(self.bytes, block, Selection::Level(self.depth)));
    }

    #[inline(always)]
    fn last_level<'a>(&'a self, lanes: impl Lanes, block: usize, buffer: &'a mut [u8]) -> &'a [u8] {
        self.record.read(lanes, self.bytes, block, Selection::Level(self.depth), buffer)
    }

    #[inline(always)]
    fn seen<'a>(&'a self, lanes: impl Lanes, block: usize, buffer: &'a mut [u8]) -> &'a [u8] {
        self.record.read(lanes, self.bytes, block, Selection::Seen, buffer)
    }
}

/// What all threads read.
#[derive(Clone, Copy)]
pub(super) struct View<'a, M> {
    pub(super) record: Record,
    pub(super) marks: M,
    /// Whether the live blocks have so few seen states that those are best moved one by one.
    pub(super) is_sparse: bool,
    pub(super) permuter: &'a Permuter<'a>,
}

/// Asks for all cache lines of `items`, wherever in a line they start.
#[inline(always)]
pub(super) fn fetch<T>(items: &[T]) {
    let line = CACHE_LINE / size_of::<T>();
    (0..items.len() + line - 1).step_by(line).for_each(|index| prefetch(items, index));
}

impl<M: Marks> View<'_, M> {
    /// Calls `visit` with each move that leads to `block` from a live one.
    fn links(
        &self,
        walker: &mut Walker<'_>,
        moves: usize,
        block: usize,
        mut visit: impl FnMut(usize, Link),
    ) {
        let states = self.record.states;
        walker.load(block * states);
        for index in 0..moves {
            let state = walker.neighbor(index);
            if let Some(block) = self.marks.live(state / states) {
                visit(index, Link { block, place: state % states });
            }
        }
    }
}

/// Finds the unseen states of `blocks` that have a predecessor in the last level.
pub(super) struct Find<'a, 'b, M> {
    pub(super) view: View<'a, M>,
    pub(super) worker: &'a mut Worker<'b>,
    pub(super) blocks: &'a [usize],
    /// A buffer and an outcome for each block.
    pub(super) found: &'a mut [u8],
    pub(super) outcomes: &'a mut [Outcome],
}

impl<M: Marks> Kernel for Find<'_, '_, M> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        match self.view.permuter {
            Permuter::Shuffles(shuffles) => self.by_shuffles(lanes, shuffles),
            &Permuter::Lookups(product, direction) => self.by_lookups(lanes, product, direction),
        }
    }
}

impl<M: Marks> Find<'_, '_, M> {
    #[inline(always)]
    fn by_shuffles<L: Lanes>(self, lanes: L, shuffles: &Shuffles) {
        let Self { view, worker, blocks, found, outcomes } = self;
        let Worker { walker, moves, links: [links, next_links], buffers, .. } = worker;
        let Record { states, buffer: length, .. } = view.record;
        let (own, buffers) = buffers.split_at_mut(length);
        let mut find_links = |block: usize, links: &mut Vec<Link>| {
            links.clear();
            view.links(walker, *moves, block, |_, link| {
                view.marks.fetch(link.block);
                fetch(shuffles.steps(link.place));
                links.push(link);
            });
        };

        find_links(blocks[0], next_links);
        for (index, (found, outcome)) in found.chunks_exact_mut(length).zip(outcomes).enumerate() {
            // The links are found a block ahead, so that their marks have arrived by now.
            std::mem::swap(links, next_links);
            if let Some(&next) = blocks.get(index + 1) {
                find_links(next, next_links);
            }
            if links.is_empty() {
                *outcome = Outcome::default();
                continue;
            }
            let mut sources = Vec::with_capacity(links.len());
            for (link, buffer) in links.iter().zip(buffers.chunks_exact_mut(length)) {
                let bits = view.marks.last_level(lanes, link.block, buffer);
                sources.push(Source { bits, steps: shuffles.steps(link.place) });
            }
            shuffles.pull(lanes, &sources, found);
            *outcome = sift(states, view.marks.seen(lanes, blocks[index], own), found);
        }
    }

    #[inline(always)]
    fn by_lookups<L: Lanes>(self, lanes: L, product: &Product, direction: Direction) {
        let Self { view, worker, blocks, found, outcomes } = self;
        let Worker { walker, moves, gang_links, buffers: buffer, gang, .. } = worker;
        let mut results = found.chunks_exact_mut(view.record.buffer).zip(outcomes);
        for blocks in blocks.chunks(GANG) {
            // A walker goes block by block, and the gang move by move, so all links come first.
            gang_links.iter_mut().for_each(|links| links.members = 0);
            for (member, &block) in blocks.iter().enumerate() {
                view.links(walker, *moves, block, |index, link| {
                    gang_links[index].members |= 1 << member;
                    gang_links[index].blocks[member] = link.block;
                    // No other work would hide the wait for these.
                    if view.is_sparse || index == 0 {
                        view.marks.fetch(link.block);
                    }
                });
            }

            if !view.is_sparse {
                let table = |index| product.table(direction.reversed() as usize, index);
                view.pull_together(lanes, gang, gang_links, table, buffer);
            }
            for (member, (&block, (found, outcome))) in blocks.iter().zip(&mut results).enumerate()
            {
                if view.is_sparse {
                    let table = |index| product.table(direction as usize, index);
                    view.pull_alone(lanes, member, gang_links, table, [found, buffer]);
                } else {
                    gang.result(member, found);
                }
                *outcome = sift(view.record.states, view.marks.seen(lanes, block, buffer), found);
            }
        }
    }
}

impl<M: Marks> View<'_, M> {
    /// Makes all moves for a whole gang. The `table` of a move says where each state comes from.
    #[inline(always)]
    fn pull_together<'t>(
        &self,
        lanes: impl Lanes,
        gang: &mut Gang,
        gang_links: &[GangLinks],
        table: impl Fn(usize) -> &'t [u16],
        buffer: &mut [u8],
    ) {
        gang.clear();
        for (index, links) in gang_links.iter().enumerate() {
            if links.members == 0 {
                continue;
            }
            for member in ones((0, links.members.into())) {
                gang.set_source(member, self.marks.last_level(lanes, links.blocks[member], buffer));
            }
            // The next move's marks are asked for a few at a time, while this one is computed.
            let next = gang_links.get(index + 1).unwrap_or(links);
            let mut coming = ones((0, next.members.into()));
            gang.pull(table(index), links.members, |count| {
                coming
                    .by_ref()
                    .take(count)
                    .for_each(|member| self.marks.fetch(next.blocks[member]));
            });
        }
        gang.finish();
    }

    /// Makes all moves for one block of a gang. The `table` of a move says where each state goes.
    #[inline(always)]
    fn pull_alone<'t>(
        &self,
        lanes: impl Lanes,
        member: usize,
        gang_links: &[GangLinks],
        table: impl Fn(usize) -> &'t [u16],
        [found, buffer]: [&mut [u8]; 2],
    ) {
        found.fill(0);
        for (index, links) in gang_links.iter().enumerate() {
            if links.members >> member & 1 == 1 {
                scatter(
                    self.marks.last_level(lanes, links.blocks[member], buffer),
                    table(index),
                    found,
                );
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
        let new = pulled & !seen;
        *found = new.to_le_bytes();
        count += new.count_ones();
        let existing = if index < states / 64 { u64::MAX } else { (1 << (states % 64)) - 1 };
        unseen |= existing & !(pulled | seen);
    }
    Outcome { found: count as u16, is_full: unseen == 0 }
}

/// What happens to the records of a batch.
#[derive(Clone, Copy)]
pub(super) enum Change<'a> {
    /// Each block gains the states in its buffer, which are at `depth`.
    Add { found: &'a [u8], outcomes: &'a [Outcome], depth: usize },
    /// What they have found is made seen.
    Promote,
}

/// Changes the records of `blocks`, which all lie in `marks`.
pub(super) struct Write<'a> {
    pub(super) record: Record,
    /// From the first block's record on.
    pub(super) marks: &'a mut [u8],
    pub(super) blocks: &'a [usize],
    pub(super) change: Change<'a>,
}

impl Kernel for Write<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self { record, marks, blocks, change } = self;
        for (index, block) in blocks.iter().enumerate() {
            let own = &mut marks[(block - blocks[0]) * record.bytes..][..record.bytes];
            match change {
                Change::Add { outcomes, .. } if outcomes[index].found == 0 => {}
                Change::Add { found, depth, .. } => {
                    record.add(lanes, own, &found[index * record.buffer..], depth);
                }
                Change::Promote => record.promote(lanes, own),
            }
        }
    }
}

/// Copies a block's seen states to the buffer `out`.
pub(super) struct Read<'a> {
    pub(super) record: Record,
    pub(super) marks: &'a [u8],
    pub(super) block: usize,
    pub(super) out: &'a mut [u8],
    pub(super) spare: &'a mut [u8],
}

impl Kernel for Read<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self { record, marks, block, out, spare } = self;
        out.copy_from_slice(record.read(lanes, marks, block, Selection::Seen, spare));
    }
}
