//! A pattern table (Culberson and Schaeffer): the exact distances of an abstraction, as a bound.
//!
//! A search carries each position's number in the abstract puzzle along, as a block and a place in
//! it. A move takes a whole block to another, in one of few ways, so two small tables give the next
//! number. If the puzzle is undirected, the search carries the distance too, and the table needs
//! to hold it only modulo 3.
//!
//! A *view* looks at the position after a symmetry, and so gets another bound from the same table.

use wordram::prefetch;

use super::sequences::Sequences;
use super::symmetry::Symmetry;
use crate::crew::Flow;
use crate::depths::Depths;
use crate::error::Result;
use crate::group::{Point, carried, product, scatter};
use crate::rules::{Direction, Scheme};
use crate::solve::tree::{Workshop, zeros};
use crate::{Graph, Puzzle};

/// Numbering one neighbour by the chain of subgroups.
const NUMBERING_NANOSECONDS: f64 = 30.0;
/// Blocks between two looks for a request to stop: about a millisecond.
const POLL_BLOCKS: usize = 1 << 12;
/// At each depth of a sample. Where one in twenty passes, that part comes out within a fifth or so.
const SAMPLED_CHILDREN: usize = 1024;

/// A position in one view.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    block: u32,
    place: u16,
    pub(super) distance: u16,
}

/// The size of the blocks that [`Steps`] would take, and what that costs.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    block: usize,
    pub(super) bytes: usize,
    pub(super) nanoseconds: f64,
}

impl Layout {
    /// The smallest. `None` if the blocks are too many.
    pub(super) fn new(puzzle: &Puzzle) -> Option<Self> {
        let (states, moves) = (puzzle.vertex_count(), puzzle.moves().len());
        let layout = |block: usize, ways: usize| {
            let blocks = u32::try_from(states / block).ok()? as usize;
            let (steps, places) = (blocks.checked_mul(moves)?, ways * block);
            let step_bytes = size_of::<u32>() + if ways == block { size_of::<u16>() } else { 0 };
            let bytes = steps.checked_mul(step_bytes)?.checked_add(2 * places)?;
            Some(Self {
                block,
                bytes,
                nanoseconds: (steps + places) as f64 * NUMBERING_NANOSECONDS,
            })
        };
        match puzzle.rules.scheme()? {
            Scheme::Product(product) => layout(product.block(), moves),
            Scheme::Chain(chain) => {
                let blocks = chain.subgroup_sizes().iter().filter(|&&size| size < 1 << 15);
                let layouts = blocks.chain(&[1]).filter_map(|&block| layout(block, block));
                layouts.min_by_key(|layout| layout.bytes)
            }
        }
    }
}

/// Where each move takes each state.
struct Steps {
    block: usize,
    moves: usize,
    /// For each block and move, the block that it leads to.
    targets: Vec<u32>,
    /// For the same, how it permutes the block. It is empty if each move has its own fixed way.
    ways: Vec<u16>,
    /// For each way, where each place goes.
    places: Vec<u16>,
}

impl Steps {
    fn new(puzzle: &Puzzle, layout: Layout, shop: &mut Workshop<'_>) -> Flow<Self> {
        let (block, moves) = (layout.block, puzzle.moves().len());
        let blocks = puzzle.vertex_count() / block;
        let (mut targets, mut ways) = (zeros(blocks * moves)?, Vec::new());
        let mut places = Vec::new();
        match puzzle.rules.scheme().expect("it has a layout") {
            Scheme::Product(product) => {
                places.reserve_exact(moves * block);
                (0..moves).for_each(|turn| places.extend(product.table(0, turn)));
            }
            Scheme::Chain(chain) => {
                (ways, places) = (zeros(blocks * moves)?, zeros(block * block)?);
                let mut entries = places.iter_mut();
                if block > 1 {
                    chain.products(block, 1, |_, state| {
                        *entries.next().expect("there is one for each pair") = state as u16;
                    });
                }
            }
        }
        // Neighbouring blocks share all but their last digits.
        let mut walker = puzzle.rules.walker(Direction::Forward, 64 * block);
        for (index, targets) in targets.chunks_mut(moves).enumerate() {
            walker.load(index * block);
            for (turn, target) in targets.iter_mut().enumerate() {
                let state = walker.neighbor(turn);
                *target = (state / block) as u32;
                if let Some(way) = ways.get_mut(index * moves + turn) {
                    *way = (state % block) as u16;
                }
            }
            if index % POLL_BLOCKS == 0 {
                shop.poll(layout.bytes)?;
            }
        }
        shop.spent_nanoseconds += layout.nanoseconds;
        Ok(Self { block, moves, targets, ways, places })
    }

    #[inline(always)]
    fn state(&self, mark: Mark) -> usize {
        mark.block as usize * self.block + usize::from(mark.place)
    }

    /// It keeps the distance of `mark`.
    #[inline(always)]
    fn after(&self, mark: Mark, turn: usize) -> Mark {
        let step = mark.block as usize * self.moves + turn;
        let way = self.ways.get(step).map_or(turn, |&way| way.into());
        let place = self.places[way * self.block + usize::from(mark.place)];
        Mark { block: self.targets[step], place, ..mark }
    }
}

pub(super) struct PatternTable {
    /// The abstract one.
    puzzle: Puzzle,
    steps: Steps,
    depths: Depths,
    pub(super) views: Vec<Symmetry>,
    is_modular: bool,
    bytes: usize,
}

impl PatternTable {
    /// Of the abstract `puzzle`, within `bytes`. The folder keeps it as `name`.
    pub(super) fn new(
        puzzle: Puzzle,
        layout: Layout,
        views: Vec<Symmetry>,
        name: &str,
        bytes: usize,
        shop: &mut Workshop<'_>,
    ) -> Flow<Self> {
        // The steps come last, into the memory that making the table gives back.
        let depths = shop.distance_table(&puzzle, name, bytes)?.into_depths()?;
        let steps = Steps::new(&puzzle, layout, shop)?;
        let bytes = depths.bytes() + layout.bytes + puzzle.rules.bytes();
        Ok(Self { is_modular: puzzle.is_undirected(), puzzle, steps, depths, views, bytes })
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    /// The position that `g` makes of the goal, in each view.
    pub(super) fn marks(&self, g: &[Point]) -> Result<Vec<Mark>> {
        let colors = self.puzzle.rules.solved();
        let mark = |view: &Symmetry| {
            let renamed = carried(&product(g, &view.points), &view.points);
            Ok(self.mark(self.puzzle.rules.index(&carried(&colors, &renamed))?))
        };
        self.views.iter().map(mark).collect()
    }

    fn mark(&self, state: usize) -> Mark {
        let (block, place) = ((state / self.steps.block) as u32, (state % self.steps.block) as u16);
        let start = Mark { block, place, distance: 0 };
        let entry = |mark: Mark| self.depths.entry(self.steps.state(mark));
        if !self.is_modular {
            return Mark { distance: entry(start).min(u16::MAX.into()) as u16, ..start };
        }
        // Walk home, always to a neighbour whose entry is one less, and count the steps.
        let nearer = |&mark: &Mark| {
            let mut neighbors = (0..self.steps.moves).map(|turn| self.steps.after(mark, turn));
            neighbors.find(|&next| (entry(next) + 1) % 3 == entry(mark))
        };
        let walk = std::iter::successors(nearer(&start), nearer);
        Mark { distance: walk.take(u16::MAX.into()).count() as u16, ..start }
    }

    /// About what part of the sequences of each length it lets through, in the search for `length`
    /// moves from a position with these `marks`.
    ///
    /// It goes down the tree with a random few of the nodes at each depth, as Chen's sampling does.
    pub(super) fn sample(
        &self,
        marks: Vec<Mark>,
        sequences: &Sequences,
        length: usize,
    ) -> Vec<f64> {
        let (mut nodes, mut parts, mut draws) = (vec![(0, marks)], vec![1.0], 0);
        for left in (0..length).rev() {
            let (mut survivors, mut children) = (Vec::new(), 0);
            for (state, marks) in &nodes {
                for edge in sequences.after(*state) {
                    let step = |(view, &mark): (&Symmetry, &Mark)| {
                        let mut next = self.after(mark, view.moves[usize::from(edge.turn)].into());
                        self.settle(&mut next);
                        (usize::from(next.distance) <= left).then_some(next)
                    };
                    let marks: Option<Vec<Mark>> = self.views.iter().zip(marks).map(step).collect();
                    survivors.extend(marks.map(|marks| (edge.next, marks)));
                    children += 1;
                }
            }
            parts
                .push(parts[parts.len() - 1] * survivors.len() as f64 / f64::from(children.max(1)));
            let kept = SAMPLED_CHILDREN.div_ceil(self.steps.moves).min(survivors.len());
            for place in 0..kept {
                draws += 1;
                let other = place + (scatter(draws) % (survivors.len() - place) as u64) as usize;
                survivors.swap(place, other);
            }
            survivors.truncate(kept);
            nodes = survivors;
        }
        parts
    }

    /// Asks for the memory that [`after`](Self::after) will read.
    #[inline(always)]
    pub(super) fn expect(&self, mark: Mark, turn: usize) {
        let step = mark.block as usize * self.steps.moves + turn;
        prefetch(&self.steps.targets, step);
        if !self.steps.ways.is_empty() {
            prefetch(&self.steps.ways, step);
        }
    }

    /// The mark after a move of the abstract puzzle, still with the distance before it. Asks for
    /// the memory that [`settle`](Self::settle) will read.
    #[inline(always)]
    pub(super) fn after(&self, mark: Mark, turn: usize) -> Mark {
        let next = self.steps.after(mark, turn);
        self.depths.prefetch(self.steps.state(next));
        next
    }

    /// Gives a mark from [`after`](Self::after) its own distance.
    #[inline(always)]
    pub(super) fn settle(&self, mark: &mut Mark) {
        let entry = self.depths.entry(self.steps.state(*mark));
        let before = usize::from(mark.distance);
        // Of the three distances that a neighbour can have, one has this remainder.
        let distance = if self.is_modular { before + 1 - (before + 4 - entry) % 3 } else { entry };
        mark.distance = distance.min(u16::MAX.into()) as u16;
    }
}
