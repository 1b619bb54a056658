//! Spectra, and navigation vectors: the spectra of a node's children, side by side in a word.
//!
//! A node is *full* if each of its leaves has every colour, *empty* if it has only colour 0, and
//! *light* otherwise. Its spectrum is 0 if it is full, and otherwise has a bit for each colour below
//! it. So the spectrum of an empty node is 1, and that of a light node is greater.

use wordram::bits::low_mask;
use wordram::{Fields, Test};

pub(super) const FULL: u64 = 0;
pub(super) const EMPTY: u64 = 1;

#[inline]
pub(super) fn is_light(spectrum: u64) -> bool {
    spectrum > EMPTY
}

#[inline]
pub(super) fn has_color(spectrum: u64, color: usize) -> bool {
    spectrum == FULL || spectrum >> color & 1 == 1
}

/// Word-parallel operations on navigation vectors.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spectra {
    fields: Fields,
    /// The bits in a navigation vector.
    pub(super) bits: u32,
    /// The navigation vector of an empty node: the lowest bit of every spectrum.
    empty: u64,
}

impl Spectra {
    pub(super) const fn new(colors: usize, degree: usize) -> Self {
        let Ok(fields) = Fields::new(colors as u32) else { panic!("a spectrum fits a word") };
        let bits = (colors * degree) as u32;
        Self { fields, bits, empty: low_mask(bits) / fields.max_value() }
    }

    #[inline]
    fn shift(self, child: usize) -> u32 {
        child as u32 * self.fields.width()
    }

    /// A bit for each colour below a node with this spectrum.
    #[inline]
    pub(super) fn colors(self, spectrum: u64) -> u64 {
        if spectrum == FULL { self.fields.max_value() } else { spectrum }
    }

    /// The spectrum of a leaf that has these colours.
    #[inline]
    pub(super) fn of_leaf(self, colors: u64) -> u64 {
        if colors == self.fields.max_value() { FULL } else { colors }
    }

    /// The spectrum of the node that has this navigation vector.
    #[inline(always)]
    pub(super) fn of_node(self, vector: u64) -> u64 {
        if vector == 0 {
            return FULL;
        }
        // A full child has every colour, though its spectrum shows none.
        let mut union = vector | (self.full_children(vector) * self.colors(FULL));
        // Fold the upper half onto the lower, until one spectrum is left.
        let mut bits = self.bits;
        while bits > self.fields.width() {
            bits /= 2;
            union |= union >> bits;
        }
        union & self.fields.max_value()
    }

    /// The navigation vector of a node that is full or empty.
    #[inline]
    pub(super) fn trivial(self, spectrum: u64) -> u64 {
        spectrum * self.empty
    }

    /// Whether the node that has this navigation vector is light.
    #[inline]
    pub(super) fn is_light_node(self, vector: u64) -> bool {
        vector != 0 && vector != self.empty
    }

    #[inline]
    pub(super) fn get(self, vector: u64, child: usize) -> u64 {
        vector >> self.shift(child) & self.fields.max_value()
    }

    /// `vector` with `spectrum` for that of `child`.
    #[inline]
    pub(super) fn with(self, vector: u64, child: usize, spectrum: u64) -> u64 {
        vector ^ (self.get(vector, child) ^ spectrum) << self.shift(child)
    }

    /// Some bits of each light child, and no others: only such a spectrum has more than its lowest.
    #[inline]
    fn light_bits(self, vector: u64) -> u64 {
        vector & !self.empty
    }

    /// The bits of the children before `child`.
    #[inline]
    fn before(self, child: usize) -> u64 {
        (1 << self.shift(child)) - 1
    }

    #[inline]
    pub(super) fn has_light_before(self, vector: u64, child: usize) -> bool {
        self.light_bits(vector) & self.before(child) != 0
    }

    /// The first light child or else the first empty one, of a node that is not full.
    #[inline]
    pub(super) fn preferred(self, vector: u64) -> usize {
        let light = self.light_bits(vector);
        // Without a light child, the only set bits are those of the empty ones.
        let candidates = if light != 0 { light } else { vector };
        self.fields.field_of(candidates.trailing_zeros())
    }

    /// The lowest bit of each child that is full.
    #[inline(always)]
    fn full_children(self, vector: u64) -> u64 {
        self.fields.mark_in_word(vector, Test::Equal(FULL)) & self.empty
    }

    /// The first (`UP`) or last child that has `color` below it, beyond the child `after` if given.
    #[inline(always)]
    pub(super) fn seek<const UP: bool>(
        self,
        vector: u64,
        color: usize,
        after: Option<usize>,
    ) -> Option<usize> {
        // A child's mark is its lowest bit.
        let showing_color = vector >> color & self.empty;
        let mut marks = showing_color | self.full_children(vector);
        if let Some(child) = after {
            marks &= if UP { !1 << self.shift(child) } else { self.before(child) };
        }
        let nearest = || if UP { marks.trailing_zeros() } else { marks.ilog2() };
        (marks != 0).then(|| self.fields.field_of(nearest()))
    }
}
