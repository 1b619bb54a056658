//! A leaf that frees bits when a colour is missing (Lemmas 7.1 and 7.7).
//!
//! Each leaf lies in a *slot* of the same number of bits, in one of two representations:
//!
//! ```text
//! standard: | group 0, radix c  | group 1, radix c  | ... | last group, radix c |
//! compact:  | vector 1 | ... | vector t | group 0, radix c - 1 | ... | last group |
//!           '-------- history --------'
//! ```
//!
//! The compact one has no digit for the least missing colour. Both have the same groups, so a read
//! or a write decodes one group in either. In deep trees the top part of each group is not in the
//! slot: see `spill`.

use wordram::Words;
use wordram::bits::{low_mask, position, read_padded, word_of, write_padded};

use super::code::{skip, unskip};
use super::shape::{Shape, Spot};
use super::spectrum::{EMPTY, has_color};

/// What it takes to read a leaf. The slot of an empty leaf may hold anything, and is not read.
#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub(super) slot: usize,
    pub(super) spectrum: u64,
    pub(super) compact: bool,
}

/// Evaluates `$body` with the leaf's code and the first bit of its groups. The body is compiled for
/// each representation.
macro_rules! with_code {
    ($shape:expr, $leaf:expr, |$code:ident, $start:ident| $body:expr) => {
        if $leaf.compact {
            let ($code, $start) = (&$shape.compact, $shape.compact_start($leaf.slot));
            $body
        } else {
            let ($code, $start) = (&$shape.standard, $shape.slot_start($leaf.slot));
            $body
        }
    };
}

impl Leaf {
    #[inline]
    pub(super) fn standard(slot: usize, spectrum: u64) -> Self {
        Self { slot, spectrum, compact: false }
    }

    /// The least colour that a light leaf lacks.
    #[inline]
    fn missing_color(self) -> usize {
        self.spectrum.trailing_ones() as usize
    }

    #[inline]
    fn digit_of(self, color: usize) -> usize {
        if self.compact { skip(self.missing_color(), color) } else { color }
    }

    #[inline]
    fn color_of(self, digit: usize) -> usize {
        if self.compact { unskip(self.missing_color(), digit) } else { digit }
    }
}

impl Shape {
    #[inline]
    pub(super) fn slot_start(&self, slot: usize) -> u64 {
        position(slot, self.leaf_bits() as u32)
    }

    /// The word in which the group of `spot` starts if its leaf is standard and in its own slot.
    #[inline]
    pub(super) fn home_word(&self, spot: Spot) -> usize {
        word_of(self.slot_start(spot.leaf) + position(spot.group, self.standard.bits))
    }

    #[inline]
    fn vector_start(&self, slot: usize, height: usize) -> u64 {
        self.slot_start(slot) + position(height - 1, self.spectra.bits)
    }

    #[inline]
    fn compact_start(&self, slot: usize) -> u64 {
        self.slot_start(slot + 1) - position(self.groups(), self.compact.bits)
    }

    /// The navigation vector for `height` in the history that `slot` holds.
    #[inline]
    pub(super) fn vector(&self, words: &impl Words, slot: usize, height: usize) -> u64 {
        read_padded(words, self.vector_start(slot, height), self.spectra.bits)
    }

    #[inline(always)]
    pub(super) fn set_vector(
        &self,
        words: &mut impl Words,
        slot: usize,
        height: usize,
        vector: u64,
    ) {
        write_padded(words, self.vector_start(slot, height), self.spectra.bits, vector);
    }

    #[inline(always)]
    pub(super) fn color_in(&self, words: &impl Words, leaf: Leaf, spot: Spot) -> usize {
        if leaf.spectrum == EMPTY {
            return 0;
        }
        with_code!(self, leaf, |code, start| {
            let at = start + position(spot.group, code.bits);
            let group = self.load_group(words, code, at, [leaf.slot, spot.group]);
            leaf.color_of(code.digit(group, spot.place))
        })
    }

    /// Changes an element from `old` to `new`, for which the representation must have a digit.
    #[inline(always)]
    pub(super) fn paint(
        &self,
        words: &mut impl Words,
        leaf: Leaf,
        spot: Spot,
        old: usize,
        new: usize,
    ) {
        with_code!(self, leaf, |code, start| {
            let at = start + position(spot.group, code.bits);
            let (old, new) = (leaf.digit_of(old), leaf.digit_of(new));
            let place = [leaf.slot, spot.group];
            let group = code.changed(self.load_group(words, code, at, place), spot.place, old, new);
            self.store_group(words, code, at, place, group);
        });
    }

    /// Whether an element other than that at `spot`, which has `color`, has it too.
    #[inline(always)]
    pub(super) fn occurs_elsewhere(
        &self,
        words: &impl Words,
        leaf: Leaf,
        spot: Spot,
        color: usize,
    ) -> bool {
        let has_no_other_color = leaf.spectrum == 1 << color;
        has_no_other_color
            || with_code!(self, leaf, |code, start| {
                // Its own group mostly settles it. The others follow in a circle, the nearest first.
                let digit = leaf.digit_of(color);
                let at = start + position(spot.group, code.bits);
                let own = self.load_group(words, code, at, [leaf.slot, spot.group]);
                if code.places(own, digit) != 1 << spot.place {
                    return true;
                }
                for step in 1..self.groups() {
                    let index = (spot.group + step) & (self.groups() - 1);
                    let at = start + position(index, code.bits);
                    let group = self.load_group(words, code, at, [leaf.slot, index]);
                    if !code.plainly_lacks(group, digit) && code.places(group, digit) != 0 {
                        return true;
                    }
                }
                false
            })
    }

    /// The nearest group that has `color` at or above (`UP`) or at or below `from`, and the places.
    #[inline(always)]
    pub(super) fn seek_in<const UP: bool>(
        &self,
        words: &impl Words,
        leaf: Leaf,
        from: Spot,
        color: usize,
    ) -> Option<(usize, u64)> {
        if !has_color(leaf.spectrum, color) {
            return None;
        }
        // The places that count: in the first group those from `from` on, and then all.
        let mut wanted = if UP { u64::MAX << from.place } else { u64::MAX >> (63 - from.place) };
        // This also covers an empty leaf, whose groups must not be read.
        if leaf.spectrum == 1 << color {
            return Some((from.group, wanted & low_mask(self.group_len as u32)));
        }
        with_code!(self, leaf, |code, start| {
            let (digit, mut index) = (leaf.digit_of(color), from.group);
            while index < self.groups() {
                let at = start + position(index, code.bits);
                let group = self.load_group(words, code, at, [leaf.slot, index]);
                if !code.plainly_lacks(group, digit) {
                    let places = code.places(group, digit) & wanted;
                    if places != 0 {
                        return Some((index, places));
                    }
                }
                // Going down from 0 wraps round, which ends the loop too.
                index = if UP { index + 1 } else { index.wrapping_sub(1) };
                wanted = u64::MAX;
            }
            None
        })
    }

    /// Converts a light leaf to the other representation, in place. Its history is then garbage.
    ///
    /// The groups end where the slot does in both, so a compact group never starts before its
    /// standard twin. Expanding from the first and compacting from the last overwrites no group
    /// that is still to be read.
    #[inline(never)]
    pub(super) fn convert(&self, words: &mut impl Words, leaf: Leaf) {
        with_shape!(self, |shape| {
            let (standard, compact, missing) =
                (&shape.standard, &shape.compact, leaf.missing_color());
            let wide = |group: usize| shape.slot_start(leaf.slot) + position(group, standard.bits);
            let narrow =
                |group: usize| shape.compact_start(leaf.slot) + position(group, compact.bits);
            if leaf.compact {
                for group in 0..shape.groups() {
                    let value = shape.load_group(words, compact, narrow(group), [leaf.slot, group]);
                    let value = compact.recoded(value, standard, missing);
                    shape.store_group(words, standard, wide(group), [leaf.slot, group], value);
                }
            } else {
                for group in (0..shape.groups()).rev() {
                    let value = shape.load_group(words, standard, wide(group), [leaf.slot, group]);
                    let value = standard.recoded(value, compact, missing);
                    shape.store_group(words, compact, narrow(group), [leaf.slot, group], value);
                }
            }
        });
    }

    /// Gives `slot` the standard representation of an empty leaf.
    #[inline(never)]
    pub(super) fn zero(&self, words: &mut impl Words, slot: usize) {
        with_shape!(self, |shape| {
            for group in 0..shape.groups() {
                let at = shape.slot_start(slot) + position(group, shape.standard.bits);
                shape.standard.store(words, at, 0);
            }
            shape.zero_spills(words, slot);
        });
    }

    /// Exchanges the contents of two slots.
    #[inline(never)]
    pub(super) fn swap(&self, words: &mut impl Words, a: usize, b: usize) {
        with_shape!(self, |shape| {
            if a == b {
                return;
            }
            let code = &shape.standard;
            for group in 0..shape.groups() {
                let [a, b] = [a, b].map(|slot| shape.slot_start(slot) + position(group, code.bits));
                let (from_a, from_b) = (code.load(words, a), code.load(words, b));
                code.store(words, a, from_b);
                code.store(words, b, from_a);
            }
            shape.swap_spills(words, a, b);
        });
    }
}
