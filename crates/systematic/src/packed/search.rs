//! Search in order: a scan of one leaf, the summary, and a scan of another.

use trie::OrderedColoring;
use wordram::{Test, Words, bits};

use super::PackedColoring;

impl<W: Words> PackedColoring<W> {
    /// The nearest element of `color` in the leaf of `i`, from `i` on.
    #[inline]
    pub(super) fn scan<const UP: bool>(&self, color: usize, i: usize) -> Option<usize> {
        let shape = &self.shape;
        let windows = shape.windows_of(i >> shape.leaf_shift);
        let mut index = i >> shape.window_shift;
        let whole = bits::low_mask(shape.window_width);
        let mut mask = if UP {
            whole & !bits::low_mask(shape.offset(i))
        } else {
            bits::low_mask(shape.offset(i) + 1)
        };
        while windows.contains(&index) {
            let marks =
                self.fields.mark_in_word(self.window(index), Test::Equal(color as u64)) & mask;
            if marks != 0 {
                let bit = if UP { marks.trailing_zeros() } else { marks.ilog2() };
                return Some((index << shape.window_shift) + self.fields.field_of(bit));
            }
            (index, mask) = (if UP { index + 1 } else { index.wrapping_sub(1) }, whole);
        }
        None
    }

    /// The least element of `color` in `leaf` or a later one.
    #[inline]
    fn first_from_leaf(&self, color: usize, leaf: usize) -> Option<usize> {
        let leaves = self.shape.leaves;
        let leaf = match color {
            0 => self.summary.first_absent_from(leaf)?,
            _ => self.summary.first_from(color * leaves + leaf)? - color * leaves,
        };
        (leaf < leaves).then(|| self.scan::<true>(color, leaf << self.shape.leaf_shift))?
    }

    /// The greatest element of `color` in a leaf before `leaf`.
    #[inline]
    fn last_before_leaf(&self, color: usize, leaf: usize) -> Option<usize> {
        let start = color * self.shape.leaves;
        let leaf = match color {
            0 => self.summary.predecessor_absent(leaf)?,
            _ => self.summary.predecessor(start + leaf)?.checked_sub(start)?,
        };
        self.scan::<false>(color, ((leaf + 1) << self.shape.leaf_shift) - 1)
    }
}

impl<W: Words> OrderedColoring for PackedColoring<W> {
    #[inline]
    #[track_caller]
    fn successor(&self, color: usize, i: usize) -> Option<usize> {
        self.check(i, color);
        let next = Some(i + 1).filter(|&next| next < self.universe())?;
        self.scan::<true>(color, next)
            .or_else(|| self.first_from_leaf(color, (next >> self.shape.leaf_shift) + 1))
            .filter(|&found| found < self.universe())
    }

    #[inline]
    #[track_caller]
    fn predecessor(&self, color: usize, i: usize) -> Option<usize> {
        self.check(i, color);
        let previous = i.checked_sub(1)?;
        self.scan::<false>(color, previous)
            .or_else(|| self.last_before_leaf(color, previous >> self.shape.leaf_shift))
    }

    #[inline]
    #[track_caller]
    fn first(&self, color: usize) -> Option<usize> {
        (self.count(color) != 0).then(|| self.first_from_leaf(color, 0))?
    }
}
