//! The sizes of nodes, leaves and buckets, and when one gives way to another.

use wordram::{Fields, bits};

/// A *block* is the keys of one leaf. With four colours that is eight words.
pub(super) const BLOCK_BITS: u32 = 8;
pub(super) const BLOCK: usize = 1 << BLOCK_BITS;

/// A bucket that bursts pays for one node. At this degree that is about a word a member.
pub(super) const DEGREE_BITS: u32 = 4;
pub(super) const DEGREE: usize = 1 << DEGREE_BITS;
pub(super) const MAX_HEIGHT: usize = ((u64::BITS - BLOCK_BITS) / DEGREE_BITS) as usize;

/// The most members of a bucket: two cache lines, and four steps of a binary search.
pub(super) const BUCKET: usize = 16;
/// A node with no more members becomes a bucket. The gap to [`BUCKET`] keeps one element that comes
/// and goes from making and unmaking a node each time.
pub(super) const FEW: usize = 12;

/// The colours that have a mask in every node. With more, the masks would outweigh the links.
pub(super) const NEAR_COLORS: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// The colours in a leaf.
    pub(super) fields: Fields,
    pub(super) color_mask: u64,
    /// The span of a root.
    pub(super) span: u32,
    /// The colours below this have masks.
    pub(super) near: usize,
    /// 1 if a key and a colour do not fit one word together, and otherwise 0.
    pub(super) wide: u32,
    /// The bits below the key in an entry's first word.
    pub(super) key_shift: u32,
    /// From this many members of one block on, a bucket would be no smaller than a leaf, or overfull.
    pub(super) leaf_from: usize,
}

impl Shape {
    pub(super) fn new(key_bits: u32, colors: usize, fields: Fields) -> Self {
        let wide = u32::from(key_bits + fields.width() > u64::BITS);
        let leaf_words = bits::words_for(BLOCK, fields.width());
        Self {
            fields,
            color_mask: fields.max_value(),
            span: key_bits.next_multiple_of(DEGREE_BITS).max(BLOCK_BITS + DEGREE_BITS),
            near: colors.min(NEAR_COLORS),
            wide,
            key_shift: fields.width() * (1 - wide),
            leaf_from: (leaf_words.next_power_of_two() >> wide >> 1).min(BUCKET) + 1,
        }
    }

    pub(super) fn leaf_words(&self) -> usize {
        bits::words_for(BLOCK, self.fields.width())
    }

    /// A leaf with fewer members becomes a bucket.
    pub(super) fn least_in_leaf(&self) -> usize {
        self.leaf_from.min(FEW + 1)
    }
}
