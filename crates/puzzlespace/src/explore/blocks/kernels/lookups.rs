//! Permutes the bits of blocks by a table, where a move permutes every block in the same way.
//!
//! Eight blocks go together: each state becomes a byte with a bit for each of them, so that one lookup
//! serves all eight.

use super::{LANES, Lanes, Spreader};

/// The blocks that go together.
pub(crate) const GANG: usize = 8;

/// A byte for each state of a block.
pub(crate) struct Slices {
    /// Those of the blocks that one move leads from.
    sources: Vec<[u8; LANES]>,
    /// Those that any move leads to.
    targets: Vec<[u8; LANES]>,
}

impl Slices {
    pub(crate) fn new(states: usize) -> Self {
        let zeros = vec![[0; LANES]; states.div_ceil(LANES)];
        Self { sources: zeros.clone(), targets: zeros }
    }

    pub(crate) fn bytes(&self) -> usize {
        2 * size_of_val(&self.sources[..])
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.targets.fill([0; LANES]);
    }

    /// Takes the bits, followed by twelve more bytes, that the next move brings to block `member`.
    #[inline(always)]
    pub(crate) fn add_source<L: Lanes>(&mut self, lanes: L, member: usize, bits: &[u8]) {
        let (spreader, own) = (Spreader::new(lanes), lanes.splat(1 << member));
        for (index, bytes) in self.sources.iter_mut().enumerate() {
            let added = lanes.and(spreader.spread(bits, index * LANES / 8), own);
            *bytes = lanes.store(lanes.or(lanes.load(bytes), added));
        }
    }

    /// Makes the move, whose `table` says where each state comes from.
    #[inline(always)]
    pub(crate) fn pull(&mut self, table: &[u16]) {
        let sources = self.sources.as_flattened();
        let (eights, rest) = table.as_chunks::<8>();
        let (words, last) = self.targets.as_flattened_mut().split_at_mut(8 * eights.len());
        for (word, from) in words.as_chunks_mut().0.iter_mut().zip(eights) {
            let mut pulled = u64::from_le_bytes(*word);
            for (byte, &from) in from.iter().enumerate() {
                pulled |= u64::from(sources[usize::from(from)]) << (8 * byte);
            }
            *word = pulled.to_le_bytes();
        }
        last.iter_mut().zip(rest).for_each(|(byte, &from)| *byte |= sources[usize::from(from)]);
        self.sources.fill([0; LANES]);
    }

    /// Writes the states of block `member` that any move has led to.
    #[inline(always)]
    pub(crate) fn result<L: Lanes>(&self, lanes: L, member: usize, out: &mut [u8]) {
        let own = lanes.splat(1 << member);
        for (bits, bytes) in out.as_chunks_mut().0.iter_mut().zip(&self.targets) {
            *bits = lanes.bits(lanes.equal(lanes.and(lanes.load(bytes), own), own)).to_le_bytes();
        }
    }
}
