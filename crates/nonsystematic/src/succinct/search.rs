//! The nearest element of a colour: in the same leaf, else in the same tree, else in another.

use trie::OrderedColoring;
use wordram::bits::low_mask;
use wordram::{Words, check_range};

use super::SuccinctColoring;
use super::shape::{Shape, Spot};

/// The first element of a group, and a bit for each of its elements that a search has found.
/// The padding of the last tree may reach beyond a `usize` of 32 bits.
type Found = (u64, u64);

impl<W: Words> SuccinctColoring<W> {
    /// The least element of `color` from `from` on, with those that closely follow it: bit `k` of
    /// the mask is set if the element plus `k` has the colour. No element is left out below the
    /// highest set bit, so a scan resumes just after that one. Any `from` is allowed.
    ///
    /// ```
    /// use nonsystematic::SuccinctColoring;
    ///
    /// let mut words = [0; SuccinctColoring::words_needed(1000, 3)];
    /// let mut coloring = SuccinctColoring::new_in(1000, 3, &mut words[..])?;
    /// for i in [5, 7, 900] {
    ///     coloring.set_color(i, 2);
    /// }
    /// let (mut from, mut found) = (0, Vec::new());
    /// while let Some((start, mask)) = coloring.next_window(2, from) {
    ///     found.extend((0..64).filter(|k| mask >> k & 1 == 1).map(|k| start + k));
    ///     from = start + mask.ilog2() as usize + 1;
    /// }
    /// assert_eq!(found, [5, 7, 900]);
    /// # Ok::<(), nonsystematic::Error>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn next_window(&self, color: usize, from: usize) -> Option<(usize, u64)> {
        check_range("colour", color, self.shape.colors);
        if from >= self.universe {
            return None;
        }
        let (group, places) = self.seek::<true>(color, from)?;
        let skipped = places.trailing_zeros();
        let start = group + u64::from(skipped);
        // The elements that pad the last leaf have colour 0.
        let left = (self.universe as u64).saturating_sub(start).min(64) as u32;
        (left != 0).then(|| (start as usize, (places >> skipped) & low_mask(left)))
    }

    /// The nearest elements of `color` at or above (`UP`) or at or below `from`.
    fn seek<const UP: bool>(&self, color: usize, from: usize) -> Option<Found> {
        with_shape!(self.shape, |shape| {
            let mut spot = shape.spot(from);
            let mut root = self.roots.get(shape.tree_of(spot.leaf));
            // At most two rounds: the second leaf is known to have the colour.
            loop {
                let leaf = shape.locate(&self.words, root, spot.leaf);
                if let Some((group, places)) = shape.seek_in::<UP>(&self.words, leaf, spot, color) {
                    let first = spot.leaf as u64 * shape.leaf_len() as u64;
                    return Some((first + (group * shape.group_len) as u64, places));
                }
                let leaf;
                (leaf, root) = self.seek_leaf::<UP>(shape, root, spot.leaf, color)?;
                // Enter that leaf at its nearer end.
                let (group, place) = (shape.groups() - 1, shape.group_len as u32 - 1);
                spot = if UP {
                    Spot { leaf, group: 0, place: 0 }
                } else {
                    Spot { leaf, group, place }
                };
            }
        })
    }

    /// The nearest other leaf that has `color`, and its root.
    #[inline(always)]
    fn seek_leaf<const UP: bool>(
        &self,
        shape: &Shape,
        root: u64,
        leaf: usize,
        color: usize,
    ) -> Option<(usize, u64)> {
        if let Some(leaf) = shape.seek_leaf::<UP>(&self.words, root, leaf, color) {
            return Some((leaf, root));
        }
        let tree = self.roots.seek::<UP>(shape.tree_of(leaf), color)?;
        let (first, root) = (tree * shape.span(shape.depth), self.roots.get(tree));
        let node = shape.root(&self.words, root, first);
        Some((shape.outermost_leaf::<UP>(&self.words, node, shape.depth, first, color)?, root))
    }
}

impl<W: Words> OrderedColoring for SuccinctColoring<W> {
    #[inline]
    #[track_caller]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        check_range("element", i, self.universe);
        Some(self.next_window(color, i + 1)?.0)
    }

    #[inline]
    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        check_range("element", i, self.universe);
        check_range("colour", color, self.shape.colors);
        let (group, places) = self.seek::<false>(color, i.checked_sub(1)?)?;
        Some(group as usize + places.ilog2() as usize)
    }

    #[inline]
    #[track_caller]
    fn first(&self, color: usize) -> Option<usize> {
        Some(self.next_window(color, 0)?.0)
    }
}
