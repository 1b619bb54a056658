//! The inner nodes: sixteen links, and a mask of children for each [`Sought`].
//!
//! ```text
//! | 16 links of 32 bits | lack colour 0 | hold colour 1 | ... | hold the last colour | exist |
//! ```
//!
//! A node without children is all zeros.

use wordram::{Words, bits};

use super::chunks::Chunks;

/// Each lone element has a path of its own. At degree 16 the links of a node are one cache line,
/// and a path takes less than half of what it would at degree 64.
pub(super) const DEGREE_BITS: u32 = 4;
pub(super) const DEGREE: usize = 1 << DEGREE_BITS;
const LINK_WORDS: usize = DEGREE / 2;

/// What a search looks for: a colour or, if it is the colour count, any colour but 0.
pub(super) type Sought = usize;

#[derive(Clone)]
pub(super) struct Nodes<W>(pub(super) Chunks<W>);

impl<W: Words> Nodes<W> {
    pub(super) fn new(colors: usize) -> Self {
        Self(Chunks::new(LINK_WORDS + bits::words_for(colors + 1, DEGREE as u32)))
    }

    /// Links are stored plus one, so that zero is none.
    #[inline(always)]
    pub(super) fn child(&self, node: u32, digit: usize) -> Option<u32> {
        let (page, start) = self.0.get(node);
        ((page.load(start + digit / 2) >> (digit % 2 * 32)) as u32).checked_sub(1)
    }

    /// Links `child` at `digit` or, if it is linked there, unlinks it.
    #[inline]
    pub(super) fn toggle_child(&mut self, node: u32, digit: usize, child: u32) {
        let (page, start) = self.0.get_mut(node);
        let at = start + digit / 2;
        page.store(at, page.load(at) ^ u64::from(child + 1) << (digit % 2 * 32));
    }

    /// The children, existing or not, that hold what is sought.
    #[inline(always)]
    pub(super) fn holders(&self, node: u32, sought: Sought) -> u16 {
        let (page, start) = self.0.get(node);
        let mask = (page.load(start + LINK_WORDS + sought / 4) >> (sought % 4 * DEGREE)) as u16;
        if sought == 0 { !mask } else { mask }
    }

    /// Records whether a child holds what is sought, and returns whether that changes the answer
    /// for the node itself.
    #[inline]
    pub(super) fn record(&mut self, node: u32, digit: usize, sought: Sought, holds: bool) -> bool {
        let (before, bit) = (self.holders(node, sought), 1 << digit);
        if (before & bit != 0) == holds {
            return false;
        }
        let (page, start) = self.0.get_mut(node);
        let at = start + LINK_WORDS + sought / 4;
        page.store(at, page.load(at) ^ u64::from(bit) << (sought % 4 * DEGREE));
        before & !bit == 0
    }
}
