//! Where the nodes of a forest are, and the walks that are worth doing without bounds checks.
//!
//! Each child of a node has a *slot*. Slots go by tree, then by level from the leaves up.
//!
//! ```text
//! | a pending lane for each slot | a large sum for each slot | the total of each tree |
//! ```
//!
//! So what small changes touch lies together, in a fifth of the pages.
//!
//! Invariant: unless `words` has saturated, every slot on the way up from a border in `0..=len` of a
//! tree in `0..trees` is below `slots`, which is a multiple of the fanout.

use wordram::{LINE_WORDS, Words};

use super::{LANES, add_small};

/// The children of a node: as many as two cache lines have lanes.
pub(crate) const FANOUT: usize = 2 * LANES;
const MAX_HEIGHT: usize = usize::BITS.div_ceil(FANOUT.ilog2()) as usize;

/// The border after child `index`. The end of a node has offset 0, so its start stands in for it.
#[inline]
pub(crate) fn next_in_node(index: usize) -> usize {
    index - index % FANOUT + (index + 1) % FANOUT
}

/// A child of a node, and the border before it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    /// Which child it is.
    pub(crate) child: usize,
    /// Its slot, which is the index of its pending lane.
    pub(crate) slot: usize,
    /// The word of its large sum.
    pub(crate) large: usize,
}

impl Place {
    /// The line of its small vector.
    #[inline]
    pub(crate) fn pending_line(self) -> usize {
        self.slot / LANES
    }

    /// The first line of the large sums that belong to that vector.
    #[inline]
    pub(crate) fn first_large_line(self) -> usize {
        (self.large - self.slot % LANES) / LINE_WORDS
    }

    /// The wrapping sum of its two parts.
    ///
    /// # Safety
    /// Both lie in `words`.
    #[inline]
    unsafe fn offset(self, words: &impl Words) -> u64 {
        // SAFETY: the caller's contract.
        let (large, pending): (&u64, &i16) =
            unsafe { (words.item_unchecked(self.large), words.item_unchecked(self.slot)) };
        large.wrapping_add_signed((*pending).into())
    }
}

/// The layout of some trees over equally many entries.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    /// The first slot of each level of tree 0.
    starts: [usize; MAX_HEIGHT],
    height: usize,
    len: usize,
    trees: usize,
    tree_slots: usize,
    /// The first word of the large sums: a quarter of the slots.
    large: usize,
    totals: usize,
    words: usize,
}

impl Shape {
    /// The layout of `trees` trees over `len` entries each.
    pub(crate) const fn new(trees: usize, len: usize) -> Self {
        let (mut starts, mut height, mut tree_slots) = ([0; MAX_HEIGHT], 0, 0usize);
        let mut children = len;
        while children > 1 || height == 0 {
            starts[height] = tree_slots;
            height += 1;
            // The border after the last child has a slot too.
            tree_slots = tree_slots.saturating_add((children / FANOUT + 1).saturating_mul(FANOUT));
            children = children.div_ceil(FANOUT);
        }
        let slots = tree_slots.saturating_mul(trees);
        let (large, totals) = (slots / 4, slots.saturating_add(slots / 4));
        let words = totals.saturating_add(trees);
        Self { starts, height, len, trees, tree_slots, large, totals, words }
    }

    /// The entries of each tree.
    #[inline]
    pub(crate) const fn entries(&self) -> usize {
        self.len
    }

    /// The levels of each tree.
    #[inline]
    pub(crate) const fn height(&self) -> usize {
        self.height
    }

    /// The words of the whole forest; `usize::MAX` if that overflows.
    pub(crate) const fn words(&self) -> usize {
        self.words
    }

    /// The word with the total of a tree.
    #[inline]
    pub(crate) fn total(&self, tree: usize) -> usize {
        self.totals + tree
    }

    /// Child number `index` of `level`, which is 0 for the leaves.
    #[inline]
    pub(crate) fn place(&self, tree: usize, level: usize, index: usize) -> Place {
        let slot = tree * self.tree_slots + if level == 0 { 0 } else { self.starts[level] } + index;
        Place { child: index % FANOUT, slot, large: self.large + slot }
    }

    /// Calls `visit` with entry `index` and each of its ancestors.
    #[inline(always)]
    pub(crate) fn for_ancestors(&self, tree: usize, index: usize, visit: impl FnMut(Place)) {
        self.climb(tree, index, 0, visit);
    }

    /// Calls `visit` with border `index`, the nearer end of its node, the nearer end of that one's
    /// node and so on. Returns the nearer end of the root: 0 for its start, and 1 for its end.
    #[inline(always)]
    pub(crate) fn for_anchors(&self, tree: usize, index: usize, visit: impl FnMut(Place)) -> usize {
        self.climb(tree, index, LANES, visit)
    }

    /// The leaf comes last: if it was prefetched, the processor gets as far as the prefetches of
    /// the next operations while it waits.
    #[inline(always)]
    fn climb(
        &self,
        tree: usize,
        index: usize,
        rounding: usize,
        mut visit: impl FnMut(Place),
    ) -> usize {
        let mut above = (index + rounding) / FANOUT;
        for level in 1..self.height.min(MAX_HEIGHT) {
            visit(self.place(tree, level, above));
            above = (above + rounding) / FANOUT;
        }
        visit(self.place(tree, 0, index));
        above
    }

    #[inline]
    fn check(&self, words: &impl Words, tree: usize, index: usize) {
        let inside = tree < self.trees && index <= self.len && self.words <= words.word_count();
        assert!(inside, "the path lies within the store");
    }

    /// The wrapping sum of both parts of [each anchor](Self::for_anchors) of border `end`, and of
    /// the total if they lead to the end of the root.
    ///
    /// # Panics
    /// If the border is not in the forest, or the forest not in the store.
    #[inline(always)]
    pub(crate) fn sum(&self, words: &impl Words, tree: usize, end: usize) -> u64 {
        self.check(words, tree, end);
        let leaf = self.place(tree, 0, end);
        words.prefetch(leaf.large);
        words.prefetch(leaf.slot / 4);
        let mut sum = 0u64;
        let anchor = self.for_anchors(
            tree,
            end,
            #[inline(always)]
            // SAFETY: the check above, and the module's invariant.
            |place| sum = sum.wrapping_add(unsafe { place.offset(words) }),
        );
        // SAFETY: the same.
        let total: &u64 = unsafe { words.item_unchecked(self.total(tree)) };
        sum.wrapping_add(anchor as u64 * total)
    }

    /// The offset of the next border of the leaf, cyclically, less that of border `index`.
    ///
    /// # Panics
    /// If the entry is not in the forest, or the forest not in the store.
    #[inline]
    pub(crate) fn step(&self, words: &impl Words, tree: usize, index: usize) -> u64 {
        self.check(words, tree, index);
        let (own, next) = (self.place(tree, 0, index), self.place(tree, 0, next_in_node(index)));
        // SAFETY: the check above, and the module's invariant; a node is whole.
        unsafe { next.offset(words).wrapping_sub(own.offset(words)) }
    }

    /// Adds `delta` to the total, and to the small vectors of entry `index` and its ancestors.
    /// Returns whether one of them is now loud.
    ///
    /// # Panics
    /// If the entry is not in the forest, or the forest not in the store.
    #[inline(always)]
    pub(crate) fn add(
        &self,
        words: &mut impl Words,
        tree: usize,
        index: usize,
        delta: i16,
    ) -> bool {
        self.check(words, tree, index);
        // SAFETY: the check above, and the module's invariant.
        let total = unsafe { words.word_unchecked(self.total(tree)) };
        *total = total.wrapping_add_signed(delta.into());
        let mut loud = 0;
        self.for_ancestors(
            tree,
            index,
            #[inline(always)]
            |place| {
                // SAFETY: the same.
                let pending = unsafe { words.line_unchecked(place.pending_line()) };
                loud |= add_small(pending, place.child, delta);
            },
        );
        loud != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_path_stays_in_its_level_and_its_tree() {
        for len in (0..200).chain([4063, 4064, 4095, 4096, 4097, 1 << 18, (1 << 18) + 1, 1 << 28]) {
            let shape = Shape::new(2, len);
            for (tree, rounding) in [(0, 0), (0, LANES), (1, 0), (1, LANES)] {
                let mut levels = (1..shape.height).chain([0]);
                let anchor = shape.climb(tree, len, rounding, |place| {
                    let next = levels.next().unwrap() + 1;
                    let end =
                        if next == shape.height { shape.tree_slots } else { shape.starts[next] };
                    assert!(place.slot < tree * shape.tree_slots + end);
                    assert!(place.slot / 4 < shape.large && place.large < shape.totals);
                });
                assert!(anchor <= 1 && shape.total(tree) < shape.words);
            }
        }
        assert_eq!(Shape::new(1, usize::MAX).words(), usize::MAX);
    }

    #[test]
    #[should_panic = "the path lies within the store"]
    fn a_short_store_is_refused() {
        Shape::new(1, 10).sum(&&mut [0; 80][..], 0, 0);
    }
}
