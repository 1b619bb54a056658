//! The pull for blocks whose marks are not all in memory.
//!
//! The marks come as *bitmaps*, each for a run of equally many blocks, with a bit for each state
//! and each block padded to whole bytes. One run pulls from those others that are at hand.

use systematic::SystematicSet;
use wordram::Cpu;

use super::kernels::{GANG, Lanes, dispatch};
use super::layout::Shape;
use super::record::{Record, combine, unite};
use super::worker::{Find, Marks, Outcome, Permuter, View, Worker, fetch};
use super::{LEAST_SHARE_STATES, SHARES_PER_THREAD, is_sparse};
use crate::Puzzle;
use crate::crew::Crew;
use crate::explore::marking::Marking;
use crate::rules::Direction;

/// What a run pulls from.
#[derive(Clone, Copy)]
pub(in crate::explore) struct Origin<'a> {
    pub(in crate::explore) run: usize,
    /// The states of the last level, and perhaps older ones.
    pub(in crate::explore) bitmap: &'a [u8],
    /// Its blocks that have any.
    pub(in crate::explore) occupied: &'a SystematicSet,
    /// How many states the run has seen.
    pub(in crate::explore) seen: usize,
}

/// The marks that are at hand.
#[derive(Clone, Copy)]
struct Window<'a> {
    record: Record,
    run_blocks: usize,
    /// A handle is a place in `origins`, above so many bits for the block within its run.
    block_bits: u32,
    origins: &'a [Origin<'a>],
    places: &'a [Option<u32>],
    /// The first block of the run that pulls, and two bitmaps whose union it has seen.
    first: usize,
    seen: Option<[&'a [u8]; 2]>,
}

impl<'a> Window<'a> {
    #[inline(always)]
    fn stride(&self) -> usize {
        self.record.states.div_ceil(8)
    }

    /// The bitmap from a block on.
    #[inline(always)]
    fn origin(&self, handle: usize) -> &'a [u8] {
        let block = handle & ((1 << self.block_bits) - 1);
        &self.origins[handle >> self.block_bits].bitmap[block * self.stride()..]
    }

    fn is_full(&self, block: usize) -> bool {
        let Some(seen) = self.seen else { return false };
        let [one, other] = seen.map(|bitmap| &bitmap[(block - self.first) * self.stride()..]);
        let states = self.record.states;
        (0..states.div_ceil(64)).all(|index| {
            let word = |bytes: &[u8]| u64::from_le_bytes(bytes.as_chunks().0[index]);
            (word(one) | word(other)).trailing_ones() as usize >= (states - 64 * index).min(64)
        })
    }
}

impl Marks for Window<'_> {
    #[inline(always)]
    fn live(&self, block: usize) -> Option<usize> {
        let (run, block) = (block / self.run_blocks, block % self.run_blocks);
        let place = self.places[run]? as usize;
        self.origins[place].occupied.contains(block).then_some(place << self.block_bits | block)
    }

    #[inline(always)]
    fn fetch(&self, handle: usize) {
        fetch(&self.origin(handle)[..self.stride()]);
    }

    #[inline(always)]
    fn last_level<'b>(&'b self, _: impl Lanes, handle: usize, _: &'b mut [u8]) -> &'b [u8] {
        &self.origin(handle)[..self.record.buffer]
    }

    #[inline(always)]
    fn seen<'b>(&'b self, _: impl Lanes, block: usize, buffer: &'b mut [u8]) -> &'b [u8] {
        let start = (block - self.first) * self.stride();
        match self.seen {
            Some(seen) => {
                let planes = seen.map(|bitmap| &bitmap[start..][..self.record.buffer]);
                combine(planes, buffer, |one, other| one | other);
            }
            None => buffer.fill(0),
        }
        buffer
    }
}

/// A thread's room, with a batch of its own: nothing that it reads changes while a run pulls.
struct Hand<'a> {
    worker: Worker<'a>,
    batch: Vec<usize>,
    found: Vec<u8>,
    outcomes: [Outcome; GANG],
}

impl<'a> Hand<'a> {
    fn new(puzzle: &'a Puzzle, record: &Record) -> Self {
        Self {
            worker: Worker::new(puzzle, record),
            batch: Vec::with_capacity(GANG),
            found: vec![0; GANG * record.buffer],
            outcomes: [Outcome::default(); GANG],
        }
    }

    /// Adds to `bitmap` what its blocks find, of which `first` is the first.
    fn pull(&mut self, view: View<'_, Window<'_>>, first: usize, bitmap: &mut [u8]) {
        let Self { worker, batch, found, outcomes } = self;
        let stride = view.marks.stride();
        let blocks = first..first + bitmap.len() / stride;
        let mut open = blocks.filter(|&block| !view.marks.is_full(block));
        loop {
            batch.clear();
            batch.extend(open.by_ref().take(GANG));
            if batch.is_empty() {
                return;
            }
            let outcomes = &mut outcomes[..batch.len()];
            dispatch(Cpu::detect(), Find { view, worker, blocks: batch, found, outcomes });
            let results = outcomes.iter().zip(found.chunks(view.record.buffer));
            for (block, (outcome, bits)) in batch.iter().zip(results) {
                if outcome.found > 0 {
                    unite(&mut bitmap[(block - first) * stride..][..stride], bits);
                }
            }
        }
    }
}

/// Lets one run of blocks after another pull.
pub(in crate::explore) struct Sweeper<'a> {
    puzzle: &'a Puzzle,
    record: Record,
    run_blocks: usize,
    permuter: Permuter<'a>,
    hands: Vec<Hand<'a>>,
    /// For each run, its place among the origins of the pull in hand.
    places: Vec<Option<u32>>,
}

impl<'a> Sweeper<'a> {
    /// The bytes that must follow the last block of a bitmap.
    pub(in crate::explore) const SLACK: usize = super::record::SLACK;

    /// For `runs` runs of `run_blocks` blocks.
    pub(in crate::explore) fn new(
        puzzle: &'a Puzzle,
        shape: Shape,
        [runs, run_blocks]: [usize; 2],
        threads: usize,
    ) -> Option<Self> {
        let record = Record::new(Marking::Bits, shape.block);
        Some(Self {
            puzzle,
            record,
            run_blocks,
            permuter: Permuter::new(puzzle, shape)?,
            hands: (0..threads).map(|_| Hand::new(puzzle, &record)).collect(),
            places: vec![None; runs],
        })
    }

    /// What [`new`](Self::new) allocates, but for eight bytes a run.
    pub(in crate::explore) fn bytes(puzzle: &Puzzle, shape: Shape, threads: usize) -> usize {
        let hand = Hand::new(puzzle, &Record::new(Marking::Bits, shape.block));
        let batch = hand.found.len() + GANG * size_of::<usize>();
        shape.table_bytes() + threads * (size_of::<Hand<'_>>() + hand.worker.bytes() + batch)
    }

    /// Says which way the moves are followed.
    pub(in crate::explore) fn aim(&mut self, direction: Direction) {
        for hand in &mut self.hands {
            hand.worker.walker = Worker::walker(self.puzzle, &self.record, direction.reversed());
        }
        self.permuter.aim(direction);
    }

    /// Adds to the bitmap `found` those states of `run` that a move leads to from the `origins`, and
    /// that are in neither bitmap of `seen`.
    pub(in crate::explore) fn pull(
        &mut self,
        crew: &Crew,
        origins: &[Origin<'_>],
        run: usize,
        seen: Option<[&[u8]; 2]>,
        found: &mut [u8],
    ) {
        let Self { record, run_blocks, .. } = *self;
        for (place, origin) in (0..).zip(origins) {
            self.places[origin.run] = Some(place);
        }
        let (first, block_bits) = (run * run_blocks, run_blocks.next_power_of_two().ilog2());
        let marks =
            Window { record, run_blocks, block_bits, origins, places: &self.places, first, seen };
        let states = origins.iter().map(|origin| origin.seen).sum();
        let blocks = origins.iter().map(|origin| origin.occupied.len()).sum();
        let is_sparse = is_sparse(&record, states, blocks);
        let view = View { record, marks, is_sparse, permuter: &self.permuter };

        let share = run_blocks.div_ceil(SHARES_PER_THREAD * self.hands.len());
        let share = share.max(LEAST_SHARE_STATES / record.states).next_multiple_of(GANG);
        let jobs = found[..run_blocks * marks.stride()].chunks_mut(share * marks.stride());
        crew.share(&mut self.hands, jobs.enumerate(), |hand, (index, bitmap)| {
            hand.pull(view, first + index * share, bitmap);
        });
        origins.iter().for_each(|origin| self.places[origin.run] = None);
    }
}
