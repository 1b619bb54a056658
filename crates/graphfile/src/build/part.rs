//! How edges are spilled before their ids are numbered: as two 32-bit codes, in parts.

use std::ops::Range;

/// Marks a code that is a provisional number.
pub(super) const PROVISIONAL: u32 = 1 << 30;
/// On the first code of a pair it marks a [`Record::Edge`], and on the second a labelled vertex.
pub(super) const FLAG: u32 = 1 << 31;

/// Where one part is in the spills.
pub(super) struct Part {
    /// Its ids' ranks among those of all parts laid end to end.
    pub(super) labels: Range<u64>,
    /// Bytes of `runs`: eight for a number, and four for a name's length before the name.
    pub(super) numbers: Range<u64>,
    pub(super) names: Range<u64>,
    /// Bytes of `pairs`.
    pub(super) pairs: Range<u64>,
}
