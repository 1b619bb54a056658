//! Which subgroups serve as word and block, and what that takes.

use systematic::SystematicSet;

use super::kernels::{GANG, LANES, Shuffles};
use super::record::{MOST_STATES, Record, SLACK};
use super::worker::{Outcome, Worker};
use crate::numbering::MOST_WORD_STATES;
use crate::rules::Scheme;
use crate::{Graph, Memory, Puzzle};

/// Smaller blocks are slower than going a state at a time.
const LEAST_BLOCK_STATES: usize = 48;
/// This also keeps a block's bytes and a word's picks within what a step can name.
const MOST_TABLE_BYTES: usize = 5 << 19;
/// A thread has a buffer for each move, so very many moves call for smaller blocks.
const MOST_WORKER_BYTES: usize = 128 << 10;
/// What padding may add to the marks beyond their bits a state.
const PADDING_BYTES: f64 = (1 << 19) as f64;
/// The choices for what a batch finds. Threads meet after each batch, so they want a large one.
const BATCH_BYTES: [usize; 3] = [8 << 10, 128 << 10, 1 << 20];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    /// The states in a word; none for a product, whose blocks are permuted by its tables.
    pub(super) word: Option<usize>,
    pub(super) record: Record,
    pub(super) blocks: usize,
    /// The blocks in a batch.
    pub(super) batch: usize,
    /// All that the search allocates.
    pub(crate) bytes: u128,
}

/// The choices of word and block.
fn shapes(puzzle: &Puzzle) -> Vec<(Option<usize>, usize)> {
    let sizes = match puzzle.rules.scheme() {
        None => &[],
        Some(Scheme::Chain(chain)) => chain.subgroup_sizes(),
        Some(Scheme::Product(product)) => return vec![(None, product.block())],
    };
    let blocks = sizes.iter().filter(|size| (LEAST_BLOCK_STATES..=MOST_STATES).contains(size));
    let shape = |&block: &usize| {
        let word = sizes.iter().copied().find(|&size| size <= block.min(MOST_WORD_STATES))?;
        (Shuffles::bytes(word, block) <= MOST_TABLE_BYTES).then_some((Some(word), block))
    };
    blocks.filter_map(shape).collect()
}

impl Layout {
    /// The ways to search `puzzle` by blocks within the bits a state of `memory`, the fastest first.
    pub(crate) fn all(puzzle: &Puzzle, memory: Memory, threads: usize) -> Vec<Self> {
        let (states, moves) = (puzzle.vertex_count(), puzzle.moves().len().max(1));
        let mut layouts = Vec::new();
        for (word, block) in shapes(puzzle) {
            let (record, blocks) = (Record::new(memory, block), states / block);
            let sets = 4 * 8 * (SystematicSet::words_needed(blocks) as u128 + 8);
            let marks = blocks as u128 * record.bytes as u128 + sets;
            let worker = Worker::new(puzzle, &record).bytes();
            let most = states as f64 * memory.most_bits() / 8.0 + PADDING_BYTES;
            if marks as f64 > most || worker > MOST_WORKER_BYTES {
                continue;
            }
            let tables = word.map_or(0, |word| Shuffles::bytes(word, block));
            // In nanoseconds, for each state and move in one of some ten rounds. Tables take time to
            // make, and should not outweigh the marks for a small gain.
            let pull =
                word.map_or(0.1, |word| (0.5 + 0.3 * word.div_ceil(LANES) as f64) / word as f64);
            let time =
                pull + 40.0 / block as f64 + 2.0 * tables as f64 / states as f64 / moves as f64;
            for batch in BATCH_BYTES
                .map(|bytes| (bytes / record.buffer + 1).next_multiple_of(GANG).min(blocks))
            {
                let scratch = batch * (record.buffer + size_of::<usize>() + size_of::<Outcome>());
                let bytes = marks + (2 * SLACK + tables + (threads + 1) * worker + scratch) as u128;
                let meeting =
                    if threads > 1 { 20_000.0 / (batch * block * moves) as f64 } else { 0.0 };
                layouts.push((time + meeting, Self { word, record, blocks, batch, bytes }));
            }
        }
        layouts.retain(|(time, _)| *time < 2.0 || states < 1 << 16);
        layouts.sort_by(|a, b| a.0.total_cmp(&b.0));
        layouts.into_iter().map(|(_, layout)| layout).collect()
    }
}
