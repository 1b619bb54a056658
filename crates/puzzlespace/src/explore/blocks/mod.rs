//! The search a block at a time.
//!
//! A *block* is a run of numbers that each move takes to one other block: a coset of a subgroup H of
//! the numbering, or the states of a product that share their lead. In a round, a block *pulls*: it takes the union of its
//! neighbours' seen states, permuted, and what it had not seen of that is found. Found states become
//! seen only when the round ends, so three colours are enough.
//!
//! A block is *live* if it gained a state in the last round, and only those are pulled from. A *full*
//! block pulls no more. Blocks go in batches: all threads find while nothing changes, and then each
//! writes records of its own.

mod kernels;
mod layout;
mod record;
mod worker;

use systematic::SystematicSet;
use wordram::Cpu;

use super::crew::Crew;
use super::{Engine, Tally};
use crate::error::Result;
use crate::rules::{Direction, Scheme, Walker};
use crate::stored::{Sink, Source};
use crate::{Puzzle, memory};
use kernels::{GANG, Shuffles, dispatch};
pub(super) use layout::Layout;
use record::{MOST_STATES, Record, SLACK};
use worker::{Find, Outcome, Permuter, Read, View, Worker, Write, sift};

/// How far a round has come.
#[derive(Clone, Copy)]
struct Round {
    next: usize,
    /// Whether it goes through `candidates`, and not through all blocks that are not full.
    is_narrow: bool,
}

pub(super) struct Blocks<'a> {
    puzzle: &'a Puzzle,
    layout: Layout,
    permuter: Permuter<'a>,
    marks: Vec<u64>,
    live: SystematicSet,
    /// The blocks that will be live in the next round.
    gained: SystematicSet,
    full: SystematicSet,
    candidates: SystematicSet,
    round: Option<Round>,
    forward: Walker<'a>,
    workers: Vec<Worker<'a>>,
    batch: Vec<usize>,
    found: Vec<u8>,
    outcomes: Vec<Outcome>,
}

impl<'a> Blocks<'a> {
    /// With no state seen. `None` if the memory cannot be had.
    pub(super) fn new(puzzle: &'a Puzzle, layout: Layout, threads: usize) -> Option<Self> {
        let (record, set) = (&layout.record, || SystematicSet::try_new(layout.blocks).ok());
        Some(Self {
            puzzle,
            layout,
            marks: memory::zeros((layout.blocks.checked_mul(record.bytes)? + SLACK).div_ceil(8))?,
            permuter: match puzzle.rules.scheme()? {
                Scheme::Chain(chain) => {
                    Permuter::Shuffles(Shuffles::new(chain, layout.word?, record.states))
                }
                Scheme::Product(product) => Permuter::Lookups(product, Direction::Forward),
            },
            live: set()?,
            gained: set()?,
            full: set()?,
            candidates: set()?,
            round: None,
            forward: Worker::walker(puzzle, record, Direction::Forward),
            workers: (0..threads).map(|_| Worker::new(puzzle, record)).collect(),
            batch: Vec::with_capacity(layout.batch),
            found: vec![0; layout.batch * record.buffer],
            outcomes: vec![Outcome::default(); layout.batch],
        })
    }

    /// Lists the blocks beside the live ones, if they are sure to be few.
    fn begin(&mut self) -> Round {
        let (moves, states) = (self.puzzle.moves().len(), self.layout.record.states);
        let is_narrow =
            self.live.len().saturating_mul(moves) < self.layout.blocks - self.full.len();
        self.candidates.clear();
        for block in self.live.iter().take_while(|_| is_narrow) {
            self.forward.load(block * states);
            let targets = (0..moves).map(|index| self.forward.neighbor(index) / states);
            self.candidates.extend(targets.filter(|&target| !self.full.contains(target)));
        }
        Round { next: 0, is_narrow }
    }

    /// The blocks in each thread's share of the batch.
    fn share(&self) -> usize {
        const LEAST_STATES: usize = 1 << 16;
        let share = match self.workers.len() {
            1 => self.layout.batch,
            threads => self.batch.len().div_ceil(8 * threads),
        };
        share.max(LEAST_STATES / self.layout.record.states).next_multiple_of(GANG)
    }

    fn find(&mut self, crew: &Crew) {
        let (share, record, marks) =
            (self.share(), self.layout.record, bytemuck::cast_slice(&self.marks));
        let view = View { record, marks, live: &self.live, permuter: &self.permuter };
        let outcomes = self.outcomes[..self.batch.len()].chunks_mut(share);
        let jobs = self
            .batch
            .chunks(share)
            .zip(self.found.chunks_mut(share * record.buffer))
            .zip(outcomes);
        crew.share(&mut self.workers, jobs, |worker, ((blocks, found), outcomes)| {
            dispatch(Cpu::detect(), Find { view, worker, blocks, found, outcomes });
        });
    }

    /// Adds what was found to the batch's records, or else makes what they have found seen.
    fn write(&mut self, crew: &Crew, is_adding: bool) {
        let (share, record) = (self.share(), self.layout.record);
        let (mut rest, mut first): (&mut [u8], _) = (bytemuck::cast_slice_mut(&mut self.marks), 0);
        let found = self.found.chunks(share * record.buffer).zip(self.outcomes.chunks(share));
        let jobs = self.batch.chunks(share).zip(found).map(|(blocks, found)| {
            let end = blocks[blocks.len() - 1] + 1;
            let marks =
                rest.split_off_mut(..(end - first) * record.bytes).expect("the blocks ascend");
            let marks = &mut marks[(blocks[0] - first) * record.bytes..];
            first = end;
            Write { record, marks, blocks, found: is_adding.then_some(found) }
        });
        crew.share(&mut self.workers, jobs, |_, job| dispatch(Cpu::detect(), job));
    }

    /// Makes the states in the first buffer seen, in a block that has none.
    fn plant(&mut self, block: usize) -> usize {
        let (record @ Record { states, buffer, .. }, blocks) = (self.layout.record, &[block]);
        let outcome = sift(states, &[0; MOST_STATES / 8], &mut self.found[..buffer]);
        if outcome.found > 0 {
            for found in [Some((&self.found[..], &[outcome][..])), None] {
                let marks = &mut bytemuck::cast_slice_mut(&mut self.marks)[block * record.bytes..];
                dispatch(Cpu::detect(), Write { record, marks, blocks, found });
            }
            self.live.insert(block);
        }
        if outcome.is_full {
            self.full.insert(block);
        }
        outcome.found.into()
    }
}

impl Engine for Blocks<'_> {
    fn aim(&mut self, direction: Direction) {
        let walker = |direction| Worker::walker(self.puzzle, &self.layout.record, direction);
        self.workers.iter_mut().for_each(|worker| worker.walker = walker(direction.reversed()));
        self.forward = walker(direction);
        if let Permuter::Lookups(_, aim) = &mut self.permuter {
            *aim = direction;
        }
    }

    fn clear(&mut self) {
        self.marks.fill(0);
        self.live.clear();
        self.full.clear();
    }

    fn start(&mut self) {
        self.found.fill(0);
        self.found[0] = 1;
        self.plant(0);
    }

    fn round(&mut self, crew: &Crew, tally: &mut Tally<'_>) -> bool {
        let mut round = self.round.take().unwrap_or_else(|| self.begin());
        let Layout { record, batch, .. } = self.layout;
        loop {
            self.batch.clear();
            match round.is_narrow {
                true => self.batch.extend(self.candidates.range(round.next..).take(batch)),
                false => self.batch.extend(self.full.range_absent(round.next..).take(batch)),
            }
            let Some(last) = self.batch.last() else { break };
            round.next = last + 1;
            self.find(crew);
            self.write(crew, true);
            let found = self.batch.iter().zip(&self.outcomes).zip(self.found.chunks(record.buffer));
            for ((&block, outcome), bits) in found.filter(|((_, outcome), _)| outcome.found > 0) {
                let words = bits.as_chunks::<8>().0.iter().take(record.states.div_ceil(64));
                let words = words.map(|&bytes| u64::from_le_bytes(bytes));
                tally.add(outcome.found.into(), (block * record.states..).step_by(64).zip(words));
                self.gained.insert(block);
                if outcome.is_full {
                    self.full.insert(block);
                }
            }
            if tally.should_pause() {
                self.round = Some(round);
                return false;
            }
        }
        std::mem::swap(&mut self.live, &mut self.gained);
        self.gained.clear();
        let mut next = 0;
        loop {
            self.batch.clear();
            self.batch.extend(self.live.range(next..).take(batch));
            let Some(last) = self.batch.last() else { return true };
            next = last + 1;
            self.write(crew, false);
        }
    }

    fn knows_frontier(&self) -> bool {
        false
    }

    fn save(&mut self, sink: &mut Sink<'_>) -> Result<()> {
        let (record, marks) = (self.layout.record, bytemuck::cast_slice(&self.marks));
        let view = View { record, marks, live: &self.live, permuter: &self.permuter };
        let (mut bits, mut spare) = (vec![0; record.buffer], vec![0; record.buffer]);
        for block in 0..self.layout.blocks {
            dispatch(Cpu::detect(), Read { view, block, buffers: [&mut bits, &mut spare] });
            for (start, &bytes) in (0..record.states).step_by(64).zip(bits.as_chunks::<8>().0) {
                sink.bits(u64::from_le_bytes(bytes), (record.states - start).min(64))?;
            }
        }
        sink.align()
    }

    fn load(&mut self, source: &mut Source<'_>, has_frontier: bool) -> Result<usize> {
        let (states, mut seen) = (self.layout.record.states, 0);
        for block in 0..self.layout.blocks {
            for (start, bytes) in (0..states).step_by(64).zip(self.found.as_chunks_mut::<8>().0) {
                *bytes = source.bits((states - start).min(64))?.to_le_bytes();
            }
            seen += self.plant(block);
        }
        source.align();
        source.skip(usize::from(has_frontier) * (states * self.layout.blocks).div_ceil(64))?;
        Ok(seen)
    }
}
