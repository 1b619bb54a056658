//! How the states are cut into slabs, and how much memory a search by them takes.

use std::ops::Range;

use hostio::{memory, message, size};
use systematic::SystematicSet;

use crate::depths::Coding;
use crate::error::{Error, Result};
use crate::explore::blocks::{Layout, Shape, Sweeper};
use crate::explore::marking::Marking;
use crate::explore::plan::least_table_bits;
use crate::explore::states::States;
use crate::refusal::{DISK, LIMIT};
use crate::rules::{Direction, Scheme};
use crate::table::TableWriter;
use crate::{Puzzle, Settings};

/// Each slab is two files, and every rank keeps a line about it.
pub(super) const MOST_SLABS: usize = 1 << 16;
/// So many share the work evenly, and the one plane that each rank writes before it removes
/// another stays below a tenth of a bit a state.
const SLABS_PER_RANK: usize = 16;
/// This is long enough for a disk to stream, and lets a search go on in far less memory.
const GOOD_PLANE_BYTES: usize = 8 << 20;
/// Where a subgroup has more cosets in the next, a run of several may serve as a slab.
const WIDE_STEP: usize = 64;

/// The planes outside the cache. Three slabs are under way with two each, two of those also have
/// what they found, one plane is for a table, and one for another rank.
const WORKING_PLANES: usize = 10;
/// A store in memory lends its planes, which leaves those that were found and the one for a table.
const UNLENT_PLANES: usize = 3;
/// A cache of two passes that read so many slabs each is worth smaller slabs.
const GOOD_PASS: usize = 16;
/// A slab's line in two ledgers, in their bytes, and in what the ranks tell each other.
const BYTES_PER_SLAB: usize = 256;
/// The buffers of the files that are open at once, the threads' own, and the levels.
const BUFFER_BYTES: usize = 512 << 10;

/// The sizes of a search's slabs and blocks. They stay the same from its start to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cut {
    pub(super) states: usize,
    pub(super) slab: usize,
    /// The largest runs within a slab that each move takes to one other run.
    pub(super) coset: usize,
    pub(super) shape: Shape,
}

/// The lengths of the runs of numbers that each move takes to other such runs, descending.
fn coset_sizes(puzzle: &Puzzle) -> Vec<usize> {
    match puzzle.rules.scheme() {
        Some(Scheme::Chain(chain)) => chain.run_sizes().to_vec(),
        Some(Scheme::Product(product)) => product.run_sizes().collect(),
        None => Vec::new(),
    }
}

impl Cut {
    /// `None` unless the puzzle has such blocks, and such slabs consist of them.
    pub(super) fn new(puzzle: &Puzzle, slab: usize, block: usize) -> Option<Self> {
        let states = puzzle.size?;
        let shape = Shape::all(puzzle).into_iter().find(|shape| shape.block == block)?;
        let coset = coset_sizes(puzzle).into_iter().find(|&size| slab.is_multiple_of(size))?;
        let fits = coset >= block && states.is_multiple_of(slab) && states / slab <= MOST_SLABS;
        fits.then_some(Self { states, slab, coset, shape })
    }

    /// The cuts that a new search may take: by the fastest blocks first, and then by descending
    /// slabs.
    fn all(puzzle: &Puzzle, states: usize, ranks: usize) -> Vec<Self> {
        let cosets = coset_sizes(puzzle);
        let mut slabs = cosets.clone();
        for pair in cosets.windows(2).filter(|pair| pair[0] / pair[1] > WIDE_STEP) {
            let parts = (2..=MOST_SLABS).filter(|&parts| (pair[0] / pair[1]).is_multiple_of(parts));
            slabs.extend(parts.map(|parts| pair[0] / parts));
        }
        slabs.sort_unstable_by(|a, b| b.cmp(a));
        slabs.dedup();

        let plain = States::nanoseconds(puzzle, states);
        let mut cuts: Vec<Self> = Vec::new();
        for layout in Layout::all(puzzle, states, Marking::Bits, 1, plain) {
            let block = layout.shape().block;
            if cuts.iter().any(|cut| cut.shape.block == block) {
                continue;
            }
            let own: Vec<_> =
                slabs.iter().filter_map(|&slab| Self::new(puzzle, slab, block)).collect();
            let is_good = |cut: &Self| {
                cut.slabs() >= SLABS_PER_RANK * ranks && cut.plane_bytes() <= GOOD_PLANE_BYTES
            };
            let first = own.iter().position(is_good).unwrap_or(own.len().saturating_sub(1));
            cuts.extend(&own[first..]);
        }
        cuts
    }

    pub(super) fn slabs(&self) -> usize {
        self.states / self.slab
    }

    /// The blocks in a slab.
    pub(super) fn blocks(&self) -> usize {
        self.slab / self.shape.block
    }

    /// The bytes that a block has in a plane.
    pub(super) fn stride(&self) -> usize {
        self.shape.block.div_ceil(8)
    }

    /// A bit for each state of a slab, in whole words.
    pub(super) fn plane_bytes(&self) -> usize {
        (self.blocks() * self.stride()).next_multiple_of(8)
    }

    /// The slabs of `rank`. Neighbours often share their leading digits, so they are one run.
    pub(super) fn share(&self, rank: usize, ranks: usize) -> Range<usize> {
        let start = |rank: usize| (rank as u64 * self.slabs() as u64).div_ceil(ranks as u64);
        start(rank) as usize..start(rank + 1) as usize
    }

    /// The rank whose [`share`](Self::share) has `slab`.
    pub(super) fn owner(&self, slab: usize, ranks: usize) -> usize {
        (slab as u64 * ranks as u64 / self.slabs() as u64) as usize
    }
}

/// What one rank may use.
pub(super) struct Budget<'a> {
    puzzle: &'a Puzzle,
    settings: &'a Settings,
    states: usize,
    ranks: usize,
    is_on_disk: bool,
    limit: u128,
}

/// How a rank uses its memory.
#[derive(Clone, Copy, Debug)]
pub(super) struct Room {
    /// The planes in the cache: at least two.
    pub(super) cached: usize,
    pub(super) bytes: usize,
}

impl<'a> Budget<'a> {
    pub(super) fn new(
        puzzle: &'a Puzzle,
        settings: &'a Settings,
        ranks: usize,
        is_on_disk: bool,
    ) -> Result<Self> {
        // The system's own cache of files wants room too, and the ranks may share one machine.
        let part = if is_on_disk { 2 * ranks as u64 } else { 1 };
        let limit = settings.given_limit().or_else(|| Some(memory::available()? / part));
        let limit = limit.unwrap_or(u64::MAX).min(isize::MAX as u64).into();
        Ok(Self { puzzle, settings, states: puzzle.checked_size()?, ranks, is_on_disk, limit })
    }

    /// The planes that each slab takes in the store. A directed puzzle's table takes at least so
    /// many.
    pub(super) fn stored_planes(&self, depth: usize) -> usize {
        let has_depths = self.settings.has_table && !self.puzzle.is_undirected();
        let bits = Coding::whole_bits(depth).max(least_table_bits(self.puzzle));
        2 + if has_depths { bits as usize } else { 0 }
    }

    /// The bytes with so many planes in the cache.
    fn bytes(&self, cut: &Cut, cached: usize) -> u128 {
        let Self { puzzle, settings, .. } = self;
        let set = 8 * SystematicSet::words_needed(cut.blocks());
        // What is said about a plane takes about as much as what is said about a slab.
        let plane = cut.plane_bytes() + Sweeper::SLACK + set + 2 * BYTES_PER_SLAB;
        let held = cut.share(0, self.ranks).len() * self.stored_planes(0);
        let uncached = if self.is_on_disk { WORKING_PLANES } else { UNLENT_PLANES + held };
        let planes = uncached + cached.min(cut.slabs());

        let walkers = 2 * puzzle.rules.walker(Direction::Forward, usize::MAX).bytes();
        let sweeper = Sweeper::bytes(puzzle, cut.shape, settings.thread_count());
        let table = if settings.has_table { TableWriter::bytes(puzzle, cut.states) } else { 0 };
        let lists = BYTES_PER_SLAB * cut.slabs() + BUFFER_BYTES;
        let fixed = puzzle.rules.bytes() + walkers + sweeper + table + lists;
        fixed as u128 + planes as u128 * plane as u128
    }

    /// The planes in a cache that holds two passes of a good size.
    fn good_cache(&self) -> usize {
        2 * (self.puzzle.moves().len() + 1).min(GOOD_PASS)
    }

    /// The cut for a new search.
    pub(super) fn choose(&self) -> Result<Cut> {
        let cuts = Cut::all(self.puzzle, self.states, self.ranks);
        let fitting = |cached| cuts.iter().find(|cut| self.bytes(cut, cached) <= self.limit);
        let least = || cuts.iter().min_by_key(|cut| self.bytes(cut, 2));
        fitting(self.good_cache()).or_else(|| fitting(2)).or_else(least).copied().ok_or_else(|| {
            let reason = match self.puzzle.rules.scheme() {
                None => "its moves cannot be made in every position",
                Some(_) => "its moves keep no large enough sets of states together",
            };
            Error::invalid(format!(
                "only a search by blocks can go on disk or over ranks, and this puzzle has no \
                 blocks: {reason}"
            ))
        })
    }

    /// The largest cache that is of use and fits.
    pub(super) fn room(&self, cut: &Cut) -> Result<Room> {
        let least = self.bytes(cut, 2);
        if least > self.limit {
            let (needed, there) = (size::show(least as f64), size::show(self.limit as f64));
            let mut message = message![
                "its search by slabs needs {needed} of memory, and only {there} can be had"
            ];
            if self.settings.given_limit().is_some() {
                message.push(message!["; it fits ", LIMIT.to(size::enough(least as u64))]);
            }
            if !self.is_on_disk {
                message.push(message!["; it needs less with more ranks, or with ", DISK]);
            }
            return Err(Error::too_large(message));
        }
        // Ranks are there to save memory, and they fetch a plane much faster than a disk does.
        let useful = if self.is_on_disk { 2 * cut.slabs() } else { self.good_cache() };
        let cached = match self.bytes(cut, useful) <= self.limit {
            true => useful,
            false => {
                let plane = self.bytes(cut, 1) - self.bytes(cut, 0);
                2 + ((self.limit - least) / plane) as usize
            }
        };
        Ok(Room { cached, bytes: self.bytes(cut, cached) as usize })
    }
}
