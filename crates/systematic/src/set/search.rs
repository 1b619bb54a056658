//! Search for members (`MEMBER`) or non-members, upwards (`UP`) or downwards.
//!
//! The bits beyond the universe are non-members like any other, and are filtered out at the end.

use wordram::Words;

use super::SystematicSet;

/// The set bit that a search meets first.
#[inline]
pub(super) fn nearest<const UP: bool>(bits: u64) -> usize {
    (if UP { bits.trailing_zeros() } else { 63 - bits.leading_zeros() }) as usize
}

/// Clears that bit, and returns its position.
#[inline]
pub(super) fn take_nearest<const UP: bool>(bits: &mut u64) -> usize {
    let position = nearest::<UP>(*bits);
    *bits &= if UP { *bits - 1 } else { !(1 << position) };
    position
}

/// The bits that a search from bit `position % 64` meets, that one included.
#[inline]
pub(super) fn onward<const UP: bool>(position: usize) -> u64 {
    if UP { u64::MAX << (position % 64) } else { u64::MAX >> (63 - position % 64) }
}

/// The bits that a search meets after bit `position % 64`.
#[inline]
pub(super) fn beyond<const UP: bool>(position: usize) -> u64 {
    onward::<UP>(position) & !(1 << (position % 64))
}

impl<W: Words> SystematicSet<W> {
    /// The children of a valid node that hold what is sought.
    #[inline]
    pub(super) fn candidates<const MEMBER: bool>(&self, level: usize, index: usize) -> u64 {
        let at = self.shape.node(level, index);
        if !MEMBER {
            return !self.words.load(at + 1);
        }
        let pending = self.pending >> (6 * level);
        self.words.load(at) | u64::from(pending / 64 == index) << (pending % 64)
    }

    /// Searches a valid leaf from element `i` on.
    #[inline(always)]
    fn scan_leaf<const MEMBER: bool, const UP: bool>(&self, i: usize) -> Option<usize> {
        let (mut index, mut mask) = (i / 64, onward::<UP>(i));
        loop {
            let word = self.words.load(index);
            let found = if MEMBER { word } else { !word } & mask;
            if found != 0 {
                return Some(index * 64 + nearest::<UP>(found));
            }
            if (index + usize::from(UP)) & (self.shape.leaf_words() - 1) == 0 {
                return None;
            }
            (index, mask) = (if UP { index + 1 } else { index - 1 }, u64::MAX);
        }
    }

    /// Goes down from the nearest of `candidates` in node `index`, to the first element of the
    /// first leaf, or empty subtree, that holds what is sought. Tells whether it is a valid leaf.
    #[inline(always)]
    fn descend<const MEMBER: bool, const UP: bool>(
        &self,
        mut level: usize,
        mut index: usize,
        mut candidates: u64,
    ) -> (usize, bool) {
        loop {
            let position = nearest::<UP>(candidates);
            let child = index * 64 + position;
            let is_empty = !MEMBER && self.candidates::<true>(level, index) >> position & 1 == 0;
            if is_empty || level == 0 {
                // On 32 bits the last leaf may end at 2^32.
                let edge = self.shape.first_word((child + usize::from(!UP)) << (6 * level));
                return (edge.wrapping_mul(64).wrapping_sub(usize::from(!UP)), !is_empty);
            }
            (level, index) = (level - 1, child);
            candidates = self.candidates::<MEMBER>(level, index);
        }
    }

    /// Like `descend`, for the first such leaf after `leaf`, whose path is valid from `level` up.
    #[inline(always)]
    pub(super) fn after_leaf<const MEMBER: bool, const UP: bool>(
        &self,
        leaf: usize,
        level: usize,
    ) -> Option<(usize, bool)> {
        let mut child = leaf >> (6 * level);
        for level in level..self.shape.height() {
            let candidates = self.candidates::<MEMBER>(level, child / 64) & beyond::<UP>(child);
            child /= 64;
            if candidates != 0 {
                return Some(self.descend::<MEMBER, UP>(level, child, candidates));
            }
        }
        None
    }

    /// The nearest element sought from `i` on, `i` included, which must be in the universe.
    #[inline]
    pub(super) fn find<const MEMBER: bool, const UP: bool>(&self, i: usize) -> Option<usize> {
        let leaf = self.shape.leaf_of(i / 64);
        let stale = self.stale_levels(leaf);
        let here =
            if stale == 0 { self.scan_leaf::<MEMBER, UP>(i) } else { (!MEMBER).then_some(i) };
        let found = match here {
            Some(found) => found,
            None => match self.after_leaf::<MEMBER, UP>(leaf, stale.saturating_sub(1))? {
                (edge, true) => self.scan_leaf::<MEMBER, UP>(edge)?,
                (edge, false) => edge,
            },
        };
        (MEMBER || found < self.universe()).then_some(found)
    }

    /// The least or the greatest member.
    pub(super) fn extreme<const UP: bool>(&self) -> Option<usize> {
        let top = self.shape.height() - 1;
        let candidates = Some(self.candidates::<true>(top, 0)).filter(|&any| any != 0)?;
        self.scan_leaf::<true, UP>(self.descend::<true, UP>(top, 0, candidates).0)
    }
}
