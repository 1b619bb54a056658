//! The index of the *far* colours, which have no masks in the nodes: the set of the pairs of such a
//! colour and a block that holds it, in tries of the same kind as the colouring's own.
//!
//! ```text
//! a pair:   | colour / 128: which trie | colour % 128 | block |
//!                                      |<------- its key ---->|
//! ```

use alloc::vec::Vec;

use wordram::{Error, Fields, Words};

use super::chunks::Source;
use super::forest::{Forest, MEMBER};
use super::link::Link;
use super::search::{entrance, step};
use super::shape::{BLOCK_BITS, NEAR_COLORS};

/// With no more bits of a colour, a key is shorter than an element, and an entry is one word.
const COLOR_BITS: u32 = BLOCK_BITS - 1;

#[derive(Clone)]
pub(super) struct FarIndex<W> {
    pub(super) pairs: Forest<W>,
    pub(super) roots: Vec<Link>,
    block_bits: u32,
}

impl<W: Words> FarIndex<W> {
    pub(super) fn new(key_bits: u32, colors: usize) -> Result<Self, Error> {
        let tries = if colors > NEAR_COLORS { colors.div_ceil(1 << COLOR_BITS) } else { 0 };
        let block_bits = key_bits.saturating_sub(BLOCK_BITS);
        let pairs = Forest::new(block_bits + COLOR_BITS, 2, Fields::new(1)?);
        Ok(Self { pairs, roots: super::filled(tries, Link::EMPTY)?, block_bits })
    }

    pub(super) fn clear(&mut self) {
        self.pairs.chunks.clear();
        self.roots.fill(Link::EMPTY);
    }

    /// The trie and the key for `color` and the block of `i`.
    #[inline]
    pub(super) fn pair(&self, color: usize, i: u64) -> (usize, u64) {
        let low = (color % (1 << COLOR_BITS)) as u64;
        (color >> COLOR_BITS, low << self.block_bits | i >> BLOCK_BITS)
    }

    /// Records that the block of `i` holds `color`, and returns whether that is new.
    pub(super) fn insert(
        &mut self,
        color: usize,
        i: u64,
        source: Source<'_, W>,
    ) -> Result<bool, Error> {
        let (trie, key) = self.pair(color, i);
        Ok(self.pairs.set(&mut self.roots[trie], key, 1, source)? == 0)
    }

    pub(super) fn remove(&mut self, color: usize, i: u64, source: Source<'_, W>) {
        let (trie, key) = self.pair(color, i);
        self.pairs.set(&mut self.roots[trie], key, 0, source).expect("only a new member can fail");
    }

    /// Where a search enters the nearest block that holds `color`, beyond that of `i`.
    pub(super) fn next_block<const UP: bool>(&self, color: usize, i: u64) -> Option<u64> {
        let (trie, key) = self.pair(color, i);
        let from = step::<UP>(key, self.block_bits)?;
        let found = self.pairs.seek::<UP>(self.roots[trie], MEMBER, from)?;
        let block = found ^ entrance::<true>(key, self.block_bits);
        (block >> self.block_bits == 0).then(|| entrance::<UP>(block << BLOCK_BITS, BLOCK_BITS))
    }
}
