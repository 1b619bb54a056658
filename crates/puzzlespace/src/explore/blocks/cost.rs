//! How long a search by blocks takes, in nanoseconds on one core with AVX2.
//!
//! The unit of work is a *pull*: one block takes in the block that one move leads from. The figures
//! only have to rank the layouts of a puzzle, and to give its time roughly: within a factor of two,
//! or of four for a deep search with very few moves.

use super::kernels::LANES;

/// Finding which block a move leads from, and waiting for its marks.
const LINK: f64 = 40.0;
/// Shuffling a word: reading its step, and then each of its vectors.
const WORD: f64 = 0.5;
const VECTOR: f64 = 0.3;
/// A state's share of the transposition and the lookups of its gang.
const LOOKUP: f64 = 0.025;
/// Making one byte of the tables of shuffles takes about 4. The rest is a penalty, since tables
/// should not outweigh the marks for a small gain.
const TABLE_BYTE: f64 = 20.0;
/// The threads wake up and meet again, twice for each batch.
const MEETING: f64 = 20_000.0;
/// The rounds in which a typical block pulls. It is fewer with many moves, and more with few.
const ROUNDS: f64 = 10.0;

/// What the time depends on.
pub(super) struct Work {
    pub(super) states: usize,
    pub(super) moves: usize,
    /// The states in a word, if it goes by shuffles.
    pub(super) word: Option<usize>,
    pub(super) block: usize,
    pub(super) table_bytes: usize,
}

impl Work {
    fn pull(&self) -> f64 {
        let each_state = match self.word {
            Some(word) => (WORD + VECTOR * word.div_ceil(LANES) as f64) / word as f64,
            None => LOOKUP,
        };
        LINK + each_state * self.block as f64
    }

    /// How often any block is visited, over all rounds.
    fn visits(&self) -> f64 {
        ROUNDS * (self.states / self.block) as f64
    }

    /// The whole search on one thread.
    pub(super) fn time(&self) -> f64 {
        self.visits() * self.moves as f64 * self.pull() + TABLE_BYTE * self.table_bytes as f64
    }

    /// What several threads lose with batches of so many blocks.
    pub(super) fn meetings(&self, batch: usize) -> f64 {
        MEETING * self.visits() / batch as f64
    }
}
