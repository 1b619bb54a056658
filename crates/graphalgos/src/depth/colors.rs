//! A colour for each vertex, in a width that is known when compiling.

use wordram::OwnedWords;

use crate::Error;
use crate::heap::allocated_bytes;

/// The colour that every vertex starts with.
pub(super) const UNSEEN: u32 = 0;

/// `BITS` is a power of two.
pub(super) struct Colors<const BITS: usize>(OwnedWords);

impl<const BITS: usize> Colors<BITS> {
    const IN_WORD: usize = 64 / BITS;
    const MASK: u64 = (1 << BITS) - 1;

    pub(super) fn new(vertex_count: usize) -> Result<Self, Error> {
        Ok(Self(OwnedWords::zeroed(vertex_count.div_ceil(Self::IN_WORD))?))
    }

    #[inline]
    pub(super) fn get(&self, v: usize) -> u32 {
        (self.0[v / Self::IN_WORD] >> (v % Self::IN_WORD * BITS) & Self::MASK) as u32
    }

    /// Gives `v`, which has the colour `from`, the colour `to`.
    #[inline]
    pub(super) fn change(&mut self, v: usize, from: u32, to: u32) {
        self.0[v / Self::IN_WORD] ^= u64::from(from ^ to) << (v % Self::IN_WORD * BITS);
    }

    pub(super) fn bytes(&self) -> usize {
        allocated_bytes(self.0.len())
    }
}
