//! Permutes the bits of a block by a [`Product`]'s table for the move, a bit at a time.
//!
//! It goes through whichever are fewer: the seen states of the neighbours, or the block's unseen
//! ones, each of which drops out at its first seen predecessor.

use super::{LANES, Lanes};
use crate::explore::ones;
use crate::numbering::Product;
use crate::rules::Direction;

/// A block's bits, and the move that leads from it.
type Neighbor<'a> = (&'a [u8], usize);

/// Room for a byte and an index for each state of a block.
pub(crate) struct Scratch {
    hits: Vec<[u8; LANES]>,
    open: Vec<u16>,
}

/// The first `states` of `bits`, or of their complement, as words with their first states.
#[inline(always)]
fn words(bits: &[u8], states: usize, flip: u64) -> impl Iterator<Item = (usize, u64)> {
    (0..states).step_by(64).zip(bits.as_chunks().0).map(move |(first, &bytes)| {
        (
            first,
            (u64::from_le_bytes(bytes) ^ flip) & u64::MAX >> 64usize.saturating_sub(states - first),
        )
    })
}

#[inline(always)]
fn count(words: impl Iterator<Item = (usize, u64)>) -> usize {
    let mut count = 0;
    for (_, word) in words {
        count += word.count_ones() as usize;
    }
    count
}

impl Scratch {
    pub(crate) fn new(states: usize) -> Self {
        Self { hits: vec![[0; LANES]; states.div_ceil(LANES)], open: vec![0; states] }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.hits[..]) + size_of_val(&self.open[..])
    }

    /// Writes states that a neighbour leads to: all that are not `seen`, and perhaps some that are.
    #[inline(always)]
    pub(crate) fn pull<L: Lanes>(
        &mut self,
        lanes: L,
        (product, direction): (&Product, Direction),
        neighbors: &[Neighbor<'_>],
        seen: &[u8],
        out: &mut [u8],
    ) {
        let (states, hits) = (product.block(), self.hits.as_flattened_mut());
        let (unseen, mut arcs) = (count(words(seen, states, u64::MAX)), 0);
        for (bits, _) in neighbors {
            arcs += count(words(bits, states, 0));
        }
        // An unseen state tries as many neighbours as it takes to meet a seen state.
        let tries = neighbors.len().min(1 + neighbors.len() * states / arcs.max(1));
        hits.fill(0);
        if arcs < unseen * (tries + 1) {
            for &(bits, index) in neighbors {
                let table = product.table(direction as usize, index);
                for word in words(bits, states, 0) {
                    for state in ones(word) {
                        hits[usize::from(table[state])] = 255;
                    }
                }
            }
        } else {
            let mut open = 0;
            for word in words(seen, states, u64::MAX) {
                for state in ones(word) {
                    (self.open[open], hits[state], open) = (state as u16, 255, open + 1);
                }
            }
            for &(bits, index) in neighbors {
                let table = product.table(direction.reversed() as usize, index);
                let list = &mut self.open[..std::mem::take(&mut open)];
                for at in 0..list.len() {
                    let from = usize::from(table[usize::from(list[at])]);
                    list[open] = list[at];
                    open += usize::from(!bits[from / 8] >> (from % 8) & 1);
                }
            }
            self.open[..open].iter().for_each(|&state| hits[usize::from(state)] = 0);
        }
        for (bytes, hits) in out.as_chunks_mut().0.iter_mut().zip(&self.hits) {
            *bytes = lanes.bits(lanes.load(hits)).to_le_bytes();
        }
    }
}
