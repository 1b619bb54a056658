//! The masks of a node for its further colours, as a small trie over the colours.
//!
//! A mask for each of 65,536 colours would make a node 128 KiB, though few are ever below it. Here
//! a chunk is a cache line, with 16 links or, at the bottom, 32 masks. A *link* is a chunk's number
//! plus one, so that zero is none.
//!
//! Invariant: a chunk exists exactly if a mask below it is not zero.

use wordram::{Error, LINE_WORDS, Words, bits};

use super::chunks::{Chunks, PageSource};

const MASKS: usize = 4 * LINE_WORDS;
const LINKS: usize = 2 * LINE_WORDS;

#[derive(Clone)]
pub(super) struct MaskTries<W> {
    chunks: Chunks<W>,
    /// The levels of links: at most 3.
    height: u32,
}

/// Which link of a chunk at `level` leads to `color`.
fn digit(color: usize, level: u32) -> usize {
    ((color / MASKS) >> (LINKS.ilog2() * level)) % LINKS
}

impl<W: Words> MaskTries<W> {
    pub(super) fn new(colors: usize) -> Self {
        let height = bits::width_for(colors.div_ceil(MASKS) as u64).div_ceil(LINKS.ilog2());
        Self { chunks: Chunks::new(LINE_WORDS), height }
    }

    /// Makes room for one more colour in each of `tries` tries.
    pub(super) fn reserve(
        &mut self,
        tries: usize,
        source: &mut impl PageSource<Words = W>,
    ) -> Result<(), Error> {
        self.chunks.reserve(tries * (self.height as usize + 1), source)
    }

    pub(super) fn clear(&mut self) {
        self.chunks.clear();
    }

    /// The mask of `color` in the trie that `root` links to.
    pub(super) fn get(&self, root: u32, color: usize) -> u32 {
        let descend =
            |chunk, level| self.chunks.field::<32>(chunk, digit(color, level)).checked_sub(1);
        let bottom =
            root.checked_sub(1).and_then(|top| (0..self.height).rev().try_fold(top, descend));
        bottom.map_or(0, |chunk| self.chunks.field::<16>(chunk, color % MASKS))
    }

    /// XORs that mask with `change`, and returns the new link to the trie.
    pub(super) fn flip(&mut self, root: u32, color: usize, change: u32) -> u32 {
        self.flip_below(root, self.height, color, change)
    }

    fn flip_below(&mut self, link: u32, height: u32, color: usize, change: u32) -> u32 {
        let chunk = link.checked_sub(1).unwrap_or_else(|| self.chunks.allocate());
        if let Some(level) = height.checked_sub(1) {
            let old = self.chunks.field::<32>(chunk, digit(color, level));
            let new = self.flip_below(old, level, color, change);
            self.chunks.flip::<32>(chunk, digit(color, level), old ^ new);
        } else {
            self.chunks.flip::<16>(chunk, color % MASKS, change);
        }
        if self.chunks.is_zero(chunk) {
            self.chunks.free(chunk);
            return 0;
        }
        chunk + 1
    }
}
