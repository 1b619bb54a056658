//! What a search by slabs reports.

use super::supply::Supply;

/// How far a [`SlabSearch`](crate::SlabSearch) has come, over all its ranks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SlabProgress {
    /// The depth of the level in hand.
    pub depth: usize,
    /// The slabs that have had their turn in this level.
    pub done: usize,
    /// All slabs.
    pub total: usize,
    /// What was read from the folder since the search was opened.
    pub bytes_read: u64,
    /// What was written to it.
    pub bytes_written: u64,
    /// The bytes of the slabs that ranks have sent each other.
    pub bytes_sent: u64,
}

impl SlabProgress {
    /// All ranks call it together.
    pub(super) fn new(supply: &Supply<'_>, depth: usize, done: usize) -> Self {
        let [bytes_read, bytes_written, bytes_sent] = supply.team.sum(supply.traffic());
        Self { depth, done, total: supply.cut.slabs(), bytes_read, bytes_written, bytes_sent }
    }
}
