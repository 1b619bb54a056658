//! The inner nodes: sixteen links, and a mask of children for each [`Sought`].
//!
//! ```text
//! | 16 links of 32 bits | lack colour 0 | hold colour 1 | ... | hold colour 63 | exist | link |
//! ```
//!
//! With fewer colours a node is shorter. The last link leads to the masks of the colours from 64
//! on, and is there only if there are such colours.
//!
//! A node without children is all zeros.

use wordram::{Error, Words, bits};

use super::chunks::{Chunks, PageSource};
use super::masks::MaskTries;

/// Each lone element has a path of its own. At degree 16 the links of a node are one cache line,
/// and a path takes less than half of what it would at degree 64.
pub(super) const DEGREE_BITS: u32 = 4;
pub(super) const DEGREE: usize = 1 << DEGREE_BITS;
const LINK_WORDS: usize = DEGREE / 2;
const FIRST_MASK: usize = 4 * LINK_WORDS;

/// The colours whose masks lie in the node. They take two cache lines, as the shortest trie would.
const NEAR_COLORS: usize = 64;
/// Where the link to the other masks lies, among fields of 32 bits.
const FAR_LINK: usize = (FIRST_MASK + NEAR_COLORS) / 2 + 1;

/// What a search looks for: a colour or, if it is the colour count, any colour but 0.
pub(super) type Sought = usize;

#[derive(Clone)]
pub(super) struct Nodes<W> {
    pub(super) chunks: Chunks<W>,
    far: MaskTries<W>,
    colors: usize,
}

impl<W: Words> Nodes<W> {
    pub(super) fn new(colors: usize) -> Self {
        let words = match colors {
            0..=NEAR_COLORS => bits::words_for(FIRST_MASK + colors + 1, 16),
            _ => bits::words_for(FAR_LINK + 1, 32),
        };
        Self { chunks: Chunks::new(words), far: MaskTries::new(colors), colors }
    }

    /// Makes sure that `count` nodes can record `color`.
    #[inline]
    pub(super) fn reserve_color(
        &mut self,
        color: usize,
        count: usize,
        source: &mut impl PageSource<Words = W>,
    ) -> Result<(), Error> {
        if color < NEAR_COLORS { Ok(()) } else { self.far.reserve(count, source) }
    }

    pub(super) fn clear(&mut self) {
        self.chunks.clear();
        self.far.clear();
    }

    /// Links are stored plus one, so that zero is none.
    #[inline]
    pub(super) fn child(&self, node: u32, digit: usize) -> Option<u32> {
        self.chunks.field::<32>(node, digit).checked_sub(1)
    }

    /// Links `child` at `digit` or, if it is linked there, unlinks it.
    #[inline]
    pub(super) fn toggle_child(&mut self, node: u32, digit: usize, child: u32) {
        self.chunks.flip::<32>(node, digit, child + 1);
    }

    /// Where the mask lies among fields of 16 bits, if it is in the node.
    #[inline]
    fn near(&self, sought: Sought) -> Option<usize> {
        (sought < NEAR_COLORS || sought == self.colors)
            .then(|| FIRST_MASK + sought.min(NEAR_COLORS))
    }

    /// The children, existing or not, that hold what is sought.
    #[inline]
    pub(super) fn holders(&self, node: u32, sought: Sought) -> u16 {
        let mask = match self.near(sought) {
            Some(field) => self.chunks.field::<16>(node, field),
            None => self.far.get(self.chunks.field::<32>(node, FAR_LINK), sought),
        } as u16;
        if sought == 0 { !mask } else { mask }
    }

    /// Records whether a child holds what is sought, and returns whether that changes the answer
    /// for the node itself.
    #[inline]
    pub(super) fn record(&mut self, node: u32, digit: usize, sought: Sought, holds: bool) -> bool {
        let (before, bit) = (self.holders(node, sought), 1u16 << digit);
        if (before & bit != 0) == holds {
            return false;
        }
        if let Some(field) = self.near(sought) {
            self.chunks.flip::<16>(node, field, bit.into());
        } else {
            let old = self.chunks.field::<32>(node, FAR_LINK);
            let new = self.far.flip(old, sought, bit.into());
            self.chunks.flip::<32>(node, FAR_LINK, old ^ new);
        }
        before & !bit == 0
    }
}
