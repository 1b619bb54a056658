//! A walk over the chunks that may hold members. It reads no node of level 0, which in a large
//! sparse set is a cache miss for each chunk.

use core::ops::Range;

use wordram::Words;

use super::SystematicSet;
use super::chunks::CHUNK_WORDS;
use super::search::beyond;

/// A position in the walk. Between two steps, the set may change in the chunks that have come.
pub(super) struct Walk {
    /// What is left of the current node of level 0.
    chunks: Range<usize>,
    /// A node of level 1, and those of its children that are yet to come.
    parent: Option<usize>,
    children: u64,
}

impl Walk {
    pub(super) const START: Self = Self { chunks: 0..0, parent: None, children: 0 };

    /// Puts the next chunks of `set` in `slots`, and returns how many there were.
    #[inline(always)]
    pub(super) fn fill<'a, W: Words>(
        &mut self,
        set: &SystematicSet<W>,
        slots: impl Iterator<Item = &'a mut usize>,
    ) -> usize {
        slots.map_while(|slot| self.next(set).map(|chunk| *slot = chunk)).count()
    }

    #[inline(always)]
    fn next<W: Words>(&mut self, set: &SystematicSet<W>) -> Option<usize> {
        if let Some(chunk) = self.chunks.next() {
            return Some(chunk);
        }
        if self.children == 0 {
            let (parent, children) = set.next_parent(self.parent)?;
            (self.parent, self.children) = (Some(parent), children);
        }
        let node = self.parent? * 64 + self.children.trailing_zeros() as usize;
        self.children &= self.children - 1;
        let first = set.shape.first_word(node * 64) / CHUNK_WORDS;
        self.chunks = first + 1..first + set.shape.leaf_words();
        Some(first)
    }
}

impl<W: Words> SystematicSet<W> {
    /// The first node of level 1 after `last` that has members, and its children that have. A lone
    /// root counts as the only child of one.
    #[inline(always)]
    fn next_parent(&self, last: Option<usize>) -> Option<(usize, u64)> {
        let top = self.shape.height() - 1;
        let (mut level, mut node, mut children) = (top, 0, 0);
        match last {
            None if top == 0 => return Some((0, 1)),
            None => children = self.candidates::<true>(top, 0),
            Some(last) => {
                (level, node) = (1, last);
                while children == 0 && level < top {
                    level += 1;
                    children = self.candidates::<true>(level, node / 64) & beyond::<true>(node);
                    node /= 64;
                }
            }
        }
        while children != 0 && level > 1 {
            (level, node) = (level - 1, node * 64 + children.trailing_zeros() as usize);
            children = self.candidates::<true>(level, node);
        }
        (children != 0).then_some((node, children))
    }
}
