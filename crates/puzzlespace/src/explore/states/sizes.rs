//! How large the parts of a search state by state are.

use systematic::SystematicSet;

use super::colors::Colors;
use super::look::{Candidate, Job};
use crate::Puzzle;
use crate::explore::marking::Marking;
use crate::rules::Direction;

/// The most states in a cell: a word of bits. The two sets of such cells take 0.033 bits a state.
pub(super) const WORD_STATES: usize = 64;
/// States of one run of this many share the work on their leading digits. A longer run would leave
/// more digits to each state, and a shorter one would seldom have two states of a level.
pub(super) const RUN: usize = 256;
/// The arcs in a job, unless a cell has more. Their marks should stay in the second-level cache.
const JOB_ARCS: usize = 4096;
/// Enough jobs in a batch that the threads end at about the same time.
const JOBS_PER_THREAD: usize = 16;
/// A batch's share of the 8 MiB that users are promised beyond the bits a state.
const MOST_BATCH_BYTES: usize = 1 << 20;
/// The share of the queue, or of the finer cells of residues.
const SPARE_BYTES: usize = 3 << 19;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sizes {
    pub(super) states: usize,
    pub(super) marking: Marking,
    /// The states in a cell, a power of two.
    pub(super) cell: usize,
    pub(super) queue_bytes: usize,
    /// The jobs in a batch, and the candidates and the arcs of each.
    pub(super) jobs: usize,
    pub(super) candidates: usize,
    pub(super) arcs: usize,
}

/// The bytes of the two sets of cells.
fn set_bytes(states: usize, cell: usize) -> u128 {
    let words = SystematicSet::words_needed(states.div_ceil(cell));
    2 * (8 * words as u128 + size_of::<SystematicSet>() as u128)
}

/// A push from residues also takes the older states of a live cell, so its cells are as short as the
/// memory allows.
fn shortest_cell(states: usize) -> usize {
    let spare_bits = Marking::Residues.most_bits() - Marking::Residues.least_bits();
    let room = states as f64 * spare_bits / 8.0 + SPARE_BYTES as f64;
    let mut lengths = (0..WORD_STATES.ilog2()).map(|exponent| 1 << exponent);
    lengths.find(|&cell| set_bytes(states, cell) as f64 <= room).unwrap_or(WORD_STATES)
}

/// Up to a third of a bit a state, so that trits stay smaller than bits. Beyond the spare bytes it
/// has 1/128 of a bit, which is what 1.65 leaves.
fn queue_bytes(states: usize) -> usize {
    (states / 24).min(SPARE_BYTES + states / 1024)
}

impl Sizes {
    pub(super) fn new(puzzle: &Puzzle, states: usize, marking: Marking, threads: usize) -> Self {
        let moves = puzzle.moves().len().max(1);
        // A job takes whole cells, so it has room for one more.
        let candidates = (JOB_ARCS / moves).max(1) + WORD_STATES;
        let one_job = Self {
            states,
            marking,
            cell: if marking == Marking::Residues { shortest_cell(states) } else { WORD_STATES },
            queue_bytes: if marking == Marking::Trits { queue_bytes(states) } else { 0 },
            jobs: 1,
            candidates,
            arcs: candidates * moves,
        };
        let wanted = if threads == 1 { 1 } else { JOBS_PER_THREAD * threads };
        Self { jobs: wanted.min(MOST_BATCH_BYTES / one_job.job_bytes()).max(1), ..one_job }
    }

    pub(super) fn cells(&self) -> usize {
        self.states.div_ceil(self.cell)
    }

    fn job_bytes(&self) -> usize {
        size_of::<Job>() + self.candidates * size_of::<Candidate>() + self.arcs * size_of::<usize>()
    }

    /// All that the search allocates.
    pub(super) fn bytes(&self, puzzle: &Puzzle, threads: usize) -> u128 {
        let marks = 8 * Colors::words_needed(self.states, self.marking) as u128;
        let walkers = 2 * threads * puzzle.rules.walker(Direction::Forward, RUN).bytes();
        let scratch = self.queue_bytes + self.jobs * self.job_bytes() + walkers;
        marks + set_bytes(self.states, self.cell) + scratch as u128
    }
}
