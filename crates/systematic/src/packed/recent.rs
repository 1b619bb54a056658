//! The latest changes to the counts of up to eight colours, a signed byte each in one word.
//!
//! Which count an update lowers is known only once its word has arrived from memory. A store to
//! such an address would hold up the next update's loads, and the cache misses would not overlap.

pub(super) const MOST_COLORS: usize = 8;

/// Each byte starts here, and so can take 127 steps either way.
const BIAS: u8 = 128;

#[derive(Clone, Copy)]
pub(super) struct Recent {
    bytes: u64,
    room: u8,
}

impl Recent {
    pub(super) const NONE: Self = Self { bytes: u64::from_le_bytes([BIAS; 8]), room: BIAS - 1 };

    /// Notes a change of colour, and returns whether there is room for another.
    #[inline]
    pub(super) fn note(&mut self, old: usize, new: usize) -> bool {
        let one = |color: usize| 1u64 << (8 * color % 64);
        self.bytes = self.bytes + one(new) - one(old);
        self.room -= 1;
        self.room != 0
    }

    #[inline]
    pub(super) fn change(self, color: usize) -> i64 {
        self.bytes.to_le_bytes().get(color).map_or(0, |&byte| i64::from(byte) - i64::from(BIAS))
    }
}
