//! Which subgroups serve as word and block, and how much memory that takes.

use systematic::SystematicSet;

use super::cost::Work;
use super::kernels::{GANG, Shuffles};
use super::record::{MOST_STATES, Record, SLACK};
use super::worker::{Outcome, Worker};
use crate::Puzzle;
use crate::explore::marking::Marking;
use crate::numbering::MOST_WORD_STATES;
use crate::rules::Scheme;

/// Smaller blocks are slower than going a state at a time.
const LEAST_BLOCK_STATES: usize = 48;
/// For a puzzle of fewer states every search is quick, so it takes blocks whatever they cost.
const FEW_STATES: usize = 1 << 16;

// Users are promised at most 8 MiB beyond the bits a state, on up to 16 threads. The numbering has
// its share of that, and these four have the rest.

/// This also keeps a block's bytes and a word's picks within what a step can name.
const MOST_TABLE_BYTES: usize = 5 << 19;
/// For each of 16 threads. A thread has a buffer for each move, so very many moves call for smaller
/// blocks, unless fewer threads leave it more.
const MOST_WORKER_BYTES: usize = 144 << 10;
/// What padding may add to the marks beyond their bits a state.
const PADDING_BYTES: usize = 1 << 19;
/// The choices for what a batch finds. One thread is quickest if that stays in its first-level
/// cache. Several meet after each batch, so they want a large one.
const BATCH_BYTES: [usize; 3] = [8 << 10, 128 << 10, 1 << 20];

const PROMISED_THREADS: usize = 16;
/// The sets of blocks that the engine keeps.
const SETS: u128 = 4;

/// One way to search a puzzle by blocks.
#[derive(Clone, Copy, Debug)]
pub(in crate::explore) struct Layout {
    /// The states in a word; none for a product, whose blocks are permuted by its tables.
    pub(super) word: Option<usize>,
    pub(super) record: Record,
    pub(super) blocks: usize,
    /// The blocks in a batch.
    pub(super) batch: usize,
    /// All that the search allocates.
    pub(in crate::explore) bytes: u128,
    /// The estimated time on one thread.
    pub(in crate::explore) nanoseconds: f64,
}

/// The states in a word and in a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::explore) struct Shape {
    pub(super) word: Option<usize>,
    pub(in crate::explore) block: usize,
}

impl Shape {
    /// The choices for a puzzle. Each block has the largest word that fits it.
    pub(in crate::explore) fn all(puzzle: &Puzzle) -> Vec<Self> {
        let sizes = match puzzle.rules.scheme() {
            None => &[],
            Some(Scheme::Chain(chain)) => chain.subgroup_sizes(),
            Some(Scheme::Product(product)) => {
                return vec![Self { word: None, block: product.block() }];
            }
        };
        let blocks = sizes.iter().filter(|size| (LEAST_BLOCK_STATES..=MOST_STATES).contains(size));
        let shape = |&block: &usize| {
            let word = sizes.iter().copied().find(|&size| size <= block.min(MOST_WORD_STATES))?;
            Some(Self { word: Some(word), block })
        };
        blocks.filter_map(shape).filter(|shape| shape.table_bytes() <= MOST_TABLE_BYTES).collect()
    }

    /// The memory of its shuffles.
    pub(super) fn table_bytes(self) -> usize {
        self.word.map_or(0, |word| Shuffles::bytes(word, self.block))
    }
}

impl Layout {
    pub(in crate::explore) fn shape(&self) -> Shape {
        Shape { word: self.word, block: self.record.states }
    }

    /// The ways to search the `states` of `puzzle` by blocks, the fastest first. All keep the bits a
    /// state of `marking`, and beat `plain`, the nanoseconds that going state by state would take.
    pub(in crate::explore) fn all(
        puzzle: &Puzzle,
        states: usize,
        marking: Marking,
        threads: usize,
        plain: f64,
    ) -> Vec<Self> {
        let most_marks = states as f64 * marking.most_bits() / 8.0 + PADDING_BYTES as f64;
        let most_worker = MOST_WORKER_BYTES * PROMISED_THREADS / threads.min(PROMISED_THREADS);
        let mut layouts = Vec::new();
        for shape @ Shape { word, block } in Shape::all(puzzle) {
            let (record, blocks) = (Record::new(marking, block), states / block);
            let set = 8 * SystematicSet::words_needed(blocks) + size_of::<SystematicSet>();
            let marks = blocks as u128 * record.bytes as u128 + SETS * set as u128;
            let worker = Worker::new(puzzle, &record);
            if marks as f64 > most_marks || worker.bytes() > most_worker {
                continue;
            }
            // The engine has a walker of its own.
            let workers = threads * worker.bytes() + worker.walker.bytes();
            let table_bytes = shape.table_bytes();
            let work =
                Work { states, moves: puzzle.moves().len().max(1), word, block, table_bytes };
            let nanoseconds = work.time();

            for batch_bytes in BATCH_BYTES {
                let batch = (batch_bytes / record.buffer + 1).next_multiple_of(GANG).min(blocks);
                let scratch = batch * (record.buffer + size_of::<usize>() + size_of::<Outcome>());
                let bytes = marks + (2 * SLACK + table_bytes + workers + scratch) as u128;
                let time = nanoseconds + if threads > 1 { work.meetings(batch) } else { 0.0 };
                layouts.push((time, Self { word, record, blocks, batch, bytes, nanoseconds }));
            }
        }
        layouts.retain(|&(time, _)| time < plain || states < FEW_STATES);
        layouts.sort_by(|a, b| a.0.total_cmp(&b.0));
        layouts.into_iter().map(|(_, layout)| layout).collect()
    }
}
