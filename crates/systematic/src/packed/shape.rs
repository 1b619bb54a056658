//! How the fields are grouped: a power of two of them to a *window*, which fits a word and is
//! searched at once, and a power of two of windows to a *leaf*. Windows come in pairs, and each lies
//! within the eight bytes from its first.

use core::ops::Range;

use lazyinit::LazyWords;
use wordram::{Error, bits};

use crate::SystematicSet;

/// The summaries take a bit for each colour and leaf, so beyond this they dwarf the colours.
const MOST_COLORS: u64 = 1 << 16;
const MOST_TRADEOFF: u64 = 1 << 12;

#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) universe: usize,
    pub(super) colors: usize,
    pub(super) leaves: usize,
    /// The words of the fields, after which the counts come.
    pub(super) field_words: usize,
    pub(super) field_mask: u64,
    /// The lowest and the highest bit of each field of a window.
    ones: u64,
    tops: u64,
    pub(super) width: u32,
    /// The bits in a window: 64 exactly if no field straddles two words.
    pub(super) window_width: u32,
    /// The logarithms of the elements in a window and in a leaf.
    pub(super) window_shift: u32,
    pub(super) leaf_shift: u32,
}

/// With four colours a leaf is then a cache line. With many, the leaves grow so that the summaries
/// stay within half a bit an element, for as long as a leaf is still quick to scan.
pub(super) const fn default_tradeoff(colors: usize) -> usize {
    match colors / 16 {
        0..4 => 4,
        t @ 4..64 => 1 << t.ilog2(),
        _ => 64,
    }
}

impl Shape {
    pub(super) const fn new(universe: usize, colors: usize, t: usize) -> Result<Self, Error> {
        if colors == 0 || colors as u64 > MOST_COLORS {
            let (name, value) = ("colour count", colors as u64);
            return Err(Error::Parameter { name, value, min: 1, max: MOST_COLORS });
        }
        let (name, value) = ("trade-off parameter", t as u64);
        if t == 0 || value > MOST_TRADEOFF {
            return Err(Error::Parameter { name, value, min: 1, max: MOST_TRADEOFF });
        }
        if !t.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { name, value });
        }
        let width = bits::field_width(colors);
        let window_shift = (64 / width).ilog2();
        let window_width = width << window_shift;
        let ones = bits::low_mask(window_width) / bits::low_mask(width);
        Ok(Self {
            universe,
            colors,
            leaves: universe.div_ceil(64 * t),
            field_words: bits::packed_words(2 * universe.div_ceil(2 << window_shift), window_width),
            field_mask: bits::low_mask(width),
            ones,
            tops: ones << (width - 1),
            width,
            window_width,
            window_shift,
            leaf_shift: (64 * t).ilog2(),
        })
    }

    /// The words of the fields and the counts.
    pub(super) const fn lazy_words(&self) -> usize {
        self.field_words.saturating_add(self.colors)
    }

    pub(super) const fn total_words(&self) -> usize {
        let Some(bits) = self.colors.checked_mul(self.leaves) else { return usize::MAX };
        LazyWords::words_needed(self.lazy_words()).saturating_add(SystematicSet::words_needed(bits))
    }

    #[inline]
    pub(super) fn windows_of(&self, leaf: usize) -> Range<usize> {
        let shift = self.leaf_shift - self.window_shift;
        let last = (self.universe - 1) >> self.window_shift | 1;
        leaf << shift..((leaf + 1) << shift).min(last + 1)
    }

    /// The first bit of the field of `i` within its window.
    #[inline]
    pub(super) fn offset(&self, i: usize) -> u32 {
        (i as u32 & ((1 << self.window_shift) - 1)) * self.width
    }

    /// Whether a field of `window` has `color`. It costs half as much as finding out which.
    #[inline]
    pub(super) fn holds(&self, window: u64, color: usize) -> bool {
        self.any_holds(&[window], color)
    }

    /// The same for several windows, without a branch. Bits above a window do not matter.
    #[inline]
    pub(super) fn any_holds(&self, windows: &[u64], color: usize) -> bool {
        let borrows = windows.iter().fold(0, |borrows, window| {
            let differences = window ^ (color as u64 * self.ones);
            borrows | differences.wrapping_sub(self.ones) & !differences
        });
        borrows & self.tops != 0
    }
}
