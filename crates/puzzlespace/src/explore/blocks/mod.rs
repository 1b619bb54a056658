//! The search a block at a time.
//!
//! A *block* is a run of numbers that each move takes to one other block: a coset of a subgroup H of
//! the numbering, or the states of a product that share their lead. In a round, a block *pulls*: it
//! takes the union of its neighbours' seen states, permuted, and what it had not seen of that is
//! found. Found states are not pulled from until the round ends, so three colours are enough.
//!
//! A block is *live* if it gained a state in the last round, and only those are pulled from. A *full*
//! block pulls no more. Blocks go in batches: all threads find while nothing changes, and then each
//! writes records of its own.

mod cost;
mod kernels;
mod layout;
mod record;
mod sweep;
mod worker;

use std::mem;

use hostio::memory;
use systematic::SystematicSet;
use wordram::Cpu;

use super::engine::{Engine, Tally};
use super::residues::Residues;
use crate::Puzzle;
use crate::crew::Crew;
use crate::error::Result;
use crate::rules::{Direction, Walker};
use crate::stored::{Sink, Source};
use kernels::{GANG, dispatch};
pub(super) use layout::{Layout, Shape};
use record::{MOST_STATES, Record, SLACK};
pub(super) use sweep::{Origin, Sweeper};
use worker::{Change, Find, Outcome, Permuter, Read, Records, View, Worker, Write, sift};

/// A batch is cut into this many shares for each thread, so that they end at about the same time.
const SHARES_PER_THREAD: usize = 8;
/// A smaller share is not worth handing to another thread.
const LEAST_SHARE_STATES: usize = 1 << 16;

/// Moving one state alone costs about as much as moving this many in a gang, since its branch is
/// mispredicted.
const SPARSE_DIVISOR: usize = 128;

/// Whether so many seen `states` in so many live `blocks` are best moved one by one.
fn is_sparse(record: &Record, states: usize, blocks: usize) -> bool {
    states <= blocks * (record.states / SPARSE_DIVISOR)
}

/// How far a round has come.
#[derive(Clone, Copy)]
struct Round {
    /// The first block that has not had its turn.
    next: usize,
    /// Whether it goes through `candidates`, and not through all blocks that are not full.
    is_narrow: bool,
    /// Whether it has found states for a checkpoint that the progress has not shown yet.
    is_unreported: bool,
}

pub(super) struct Blocks<'a> {
    puzzle: &'a Puzzle,
    layout: Layout,
    permuter: Permuter<'a>,
    /// The records of all blocks.
    marks: Vec<u64>,
    /// That of the last whole level.
    depth: usize,
    /// The states of all whole levels.
    seen: usize,
    live: SystematicSet,
    /// The blocks that will be live in the next round.
    gained: SystematicSet,
    full: SystematicSet,
    /// In a narrow round, the blocks that a move leads to from a live one.
    candidates: SystematicSet,
    /// The round that has paused, if one has.
    round: Option<Round>,
    forward: Walker<'a>,
    workers: Vec<Worker<'a>>,
    /// The blocks in hand, ascending, with a buffer of found states and an outcome for each.
    batch: Vec<usize>,
    found: Vec<u8>,
    outcomes: Vec<Outcome>,
}

impl<'a> Blocks<'a> {
    /// With no state seen. `None` if the memory cannot be had.
    pub(super) fn new(puzzle: &'a Puzzle, layout: Layout, threads: usize) -> Option<Self> {
        let record = &layout.record;
        let mark_bytes = layout.blocks.checked_mul(record.bytes)? + SLACK;
        let set = || SystematicSet::try_new(layout.blocks).ok();
        // The marks come last: what is small then cannot fail for want of what they took.
        Some(Self {
            puzzle,
            layout,
            permuter: Permuter::new(puzzle, layout.shape())?,
            depth: 0,
            seen: 0,
            round: None,
            forward: Worker::walker(puzzle, record, Direction::Forward),
            workers: (0..threads).map(|_| Worker::new(puzzle, record)).collect(),
            batch: Vec::with_capacity(layout.batch),
            found: vec![0; layout.batch * record.buffer],
            outcomes: vec![Outcome::default(); layout.batch],
            live: set()?,
            gained: set()?,
            full: set()?,
            candidates: set()?,
            marks: memory::zeros(mark_bytes.div_ceil(8))?,
        })
    }

    /// Starts a round. It lists the blocks beside the live ones, if they are sure to be fewer than
    /// those that are not full.
    fn begin(&mut self) -> Round {
        let (moves, states) = (self.puzzle.moves().len(), self.layout.record.states);
        let open_blocks = self.layout.blocks - self.full.len();
        let is_narrow = self.live.len().saturating_mul(moves) < open_blocks;
        self.candidates.clear();
        if is_narrow {
            for block in self.live.iter() {
                self.forward.load(block * states);
                let targets = (0..moves).map(|index| self.forward.neighbor(index) / states);
                self.candidates.extend(targets.filter(|&target| !self.full.contains(target)));
            }
        }
        Round { next: 0, is_narrow, is_unreported: false }
    }

    /// Lets the next batch of blocks pull, and says whether there was one.
    fn advance(&mut self, round: &mut Round, crew: &Crew, tally: &mut Tally<'_>) -> bool {
        let Layout { record, batch, .. } = self.layout;
        self.batch.clear();
        match round.is_narrow {
            true => self.batch.extend(self.candidates.range(round.next..).take(batch)),
            false => self.batch.extend(self.full.range_absent(round.next..).take(batch)),
        }
        let Some(last) = self.batch.last() else { return false };
        round.next = last + 1;

        self.find(crew);
        self.write(crew, true);

        let results = self.outcomes.iter().zip(self.found.chunks(record.buffer));
        for (&block, (outcome, bits)) in self.batch.iter().zip(results) {
            if outcome.found == 0 {
                continue;
            }
            let words = &bits.as_chunks::<8>().0[..record.states.div_ceil(64)];
            let firsts = (block * record.states..).step_by(64);
            let words = firsts.zip(words.iter().copied().map(u64::from_le_bytes));
            tally.add_all(outcome.found.into(), words);
            self.gained.insert(block);
            if outcome.is_full {
                self.full.insert(block);
            }
        }
        true
    }

    /// Ends a round: what it has found becomes the last level.
    fn end(&mut self, crew: &Crew) {
        mem::swap(&mut self.live, &mut self.gained);
        self.gained.clear();
        self.depth += 1;
        if !self.layout.record.needs_promotion() {
            return;
        }
        let mut next = 0;
        loop {
            self.batch.clear();
            self.batch.extend(self.live.range(next..).take(self.layout.batch));
            let Some(last) = self.batch.last() else { return };
            next = last + 1;
            self.write(crew, false);
        }
    }

    /// The blocks in each share of the batch.
    fn share(&self) -> usize {
        let share = match self.workers.len() {
            1 => self.layout.batch,
            threads => self.batch.len().div_ceil(SHARES_PER_THREAD * threads),
        };
        share.max(LEAST_SHARE_STATES / self.layout.record.states).next_multiple_of(GANG)
    }

    /// Fills the buffers and the outcomes of the batch.
    fn find(&mut self, crew: &Crew) {
        let (share, record, depth) = (self.share(), self.layout.record, self.depth);
        let bytes = bytemuck::cast_slice(&self.marks);
        let marks = Records { record, bytes, depth, live: &self.live };
        let is_sparse = is_sparse(&record, self.seen, self.live.len());
        let view = View { record, marks, is_sparse, permuter: &self.permuter };
        let found = self.found.chunks_mut(share * record.buffer);
        let outcomes = self.outcomes[..self.batch.len()].chunks_mut(share);
        let jobs = self.batch.chunks(share).zip(found.zip(outcomes));
        crew.share(&mut self.workers, jobs, |worker, (blocks, (found, outcomes))| {
            dispatch(Cpu::detect(), Find { view, worker, blocks, found, outcomes });
        });
    }

    /// Adds what was found to the batch's records, or else makes what they have found seen.
    fn write(&mut self, crew: &Crew, is_adding: bool) {
        let (share, record, depth) = (self.share(), self.layout.record, self.depth + 1);
        let results = self.found.chunks(share * record.buffer).zip(self.outcomes.chunks(share));
        // The blocks ascend, so each job can cut its records off the front of the rest.
        let mut rest: &mut [u8] = bytemuck::cast_slice_mut(&mut self.marks);
        let mut rest_start = 0;
        let jobs = self.batch.chunks(share).zip(results).map(|(blocks, (found, outcomes))| {
            let end = blocks[blocks.len() - 1] + 1;
            let front = rest.split_off_mut(..(end - rest_start) * record.bytes);
            let marks = &mut front.expect("they ascend")[(blocks[0] - rest_start) * record.bytes..];
            rest_start = end;
            let change =
                if is_adding { Change::Add { found, outcomes, depth } } else { Change::Promote };
            Write { record, marks, blocks, change }
        });
        crew.share(&mut self.workers, jobs, |_, job| dispatch(Cpu::detect(), job));
    }

    /// Makes the states in the first buffer the last level of a block that has no seen state.
    fn plant(&mut self, block: usize) {
        let record = self.layout.record;
        let outcome = sift(record.states, &[0; MOST_STATES / 8], &mut self.found[..record.buffer]);
        if outcome.found > 0 {
            let add = Change::Add { found: &self.found, outcomes: &[outcome], depth: self.depth };
            for change in [add, Change::Promote] {
                let marks = &mut bytemuck::cast_slice_mut(&mut self.marks)[block * record.bytes..];
                dispatch(Cpu::detect(), Write { record, marks, blocks: &[block], change });
            }
            self.live.insert(block);
        }
        if outcome.is_full {
            self.full.insert(block);
        }
        self.seen += usize::from(outcome.found);
    }
}

impl Engine for Blocks<'_> {
    fn aim(&mut self, direction: Direction) {
        let walker = |direction| Worker::walker(self.puzzle, &self.layout.record, direction);
        self.workers.iter_mut().for_each(|worker| worker.walker = walker(direction.reversed()));
        self.forward = walker(direction);
        self.permuter.aim(direction);
    }

    fn clear(&mut self) {
        self.marks.fill(0);
        self.live.clear();
        self.full.clear();
    }

    fn start(&mut self) {
        (self.depth, self.seen) = (0, 0);
        self.found.fill(0);
        self.found[0] = 1;
        self.plant(0);
    }

    fn round(&mut self, crew: &Crew, tally: &mut Tally<'_>) -> bool {
        let mut round = self.round.take().unwrap_or_else(|| self.begin());
        while mem::take(&mut round.is_unreported) || self.advance(&mut round, crew, tally) {
            if tally.should_pause() {
                self.round = Some(round);
                return false;
            }
        }
        self.seen += tally.finds.count;
        self.end(crew);
        true
    }

    fn prepare_to_save(&mut self, crew: &Crew, tally: &mut Tally<'_>) -> bool {
        let is_found_seen = !self.layout.record.needs_promotion();
        let Some(mut round) = self.round.filter(|_| is_found_seen) else { return false };
        while self.advance(&mut round, crew, tally) {
            round.is_unreported = true;
        }
        self.round = Some(round);
        true
    }

    fn knows_frontier(&self) -> bool {
        false
    }

    fn save(&mut self, sink: &mut Sink<'_>) -> Result<()> {
        let (record, marks) = (self.layout.record, bytemuck::cast_slice(&self.marks));
        let (mut bits, mut spare) = (vec![0; record.buffer], vec![0; record.buffer]);
        for block in 0..self.layout.blocks {
            dispatch(
                Cpu::detect(),
                Read { record, marks, block, out: &mut bits, spare: &mut spare },
            );
            for (start, &bytes) in (0..record.states).step_by(64).zip(bits.as_chunks::<8>().0) {
                sink.bits(u64::from_le_bytes(bytes), (record.states - start).min(64))?;
            }
        }
        sink.align()
    }

    fn load(&mut self, source: &mut Source<'_>, depth: usize, has_frontier: bool) -> Result<usize> {
        let states = self.layout.record.states;
        self.depth = depth;
        for block in 0..self.layout.blocks {
            for (start, bytes) in (0..states).step_by(64).zip(self.found.as_chunks_mut::<8>().0) {
                *bytes = source.bits((states - start).min(64))?.to_le_bytes();
            }
            self.plant(block);
        }
        source.align();
        if has_frontier {
            source.skip((states * self.layout.blocks).div_ceil(64))?;
        }
        Ok(self.seen)
    }

    fn residues(&mut self) -> Residues<'_> {
        let run = self.layout.record.states;
        Residues { marks: &mut self.marks, states: run * self.layout.blocks, run }
    }
}
