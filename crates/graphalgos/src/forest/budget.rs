//! How the slack is shared between the marks of unfinished blocks and the pool.

use reservoir::Pool;
use systematic::SystematicSet;

use crate::Error;

/// What may be spent beyond the slack. The rest of 64 KiB covers headers and padding.
const EXTRA_BYTES: usize = 60 << 10;
/// This many marks take 4 KiB, so they are affordable at any slack.
const FREE_MARKS: usize = 1 << 15;

pub(super) struct Budget {
    /// A block is `2^block_shift` words of 64 vertices.
    pub(super) block_shift: u32,
    pub(super) blocks: usize,
    /// The most vertices that the pool may hold: the paper's `s`.
    pub(super) capacity: usize,
}

impl Budget {
    /// The smallest blocks whose marks take a quarter of the slack, and the rest for the pool.
    pub(super) fn new(n: usize, slack: f64) -> Result<Self, Error> {
        if !(slack > 0.0 && slack.is_finite()) {
            return Err(Error::Unsupported("the slack must be a positive, finite number"));
        }
        let slack_bits = (slack * n as f64) as usize;
        let (words, marks) = (n.div_ceil(64), FREE_MARKS.max(slack_bits.div_ceil(4)));
        let block_shift = words.div_ceil(marks).next_power_of_two().ilog2();
        let blocks = words.div_ceil(1 << block_shift);
        let pool_bytes = slack_bits / 8 + EXTRA_BYTES - 8 * SystematicSet::words_needed(blocks);
        // Bit by bit, from the top.
        let capacity = (0..=n.max(1).ilog2()).rev().fold(0, |capacity, bit| {
            let more = capacity | 1 << bit;
            if Pool::max_bytes(n, more) <= pool_bytes { more } else { capacity }
        });
        Ok(Self { block_shift, blocks, capacity })
    }
}
