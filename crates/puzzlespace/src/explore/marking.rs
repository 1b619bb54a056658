//! What a search keeps for each state.

/// The ways to mark a state, which both engines have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Marking {
    /// Two bits, which tell the unseen states, the seen ones and those that a round finds apart.
    Bits,
    /// The same in one trit.
    Trits,
    /// Two bits that hold a [`residue`], or 0 for an unseen state. They end as the table.
    ///
    /// A round takes the last level to be all states that have its residue. The older ones among
    /// them have no unseen successors, so they do no harm.
    Residues,
}

impl Marking {
    /// The bits a state that are promised to users, with the sets of blocks or cells.
    pub(super) fn most_bits(self) -> f64 {
        if self == Self::Trits { 1.65 } else { 2.1 }
    }

    /// The bits a state of the marks alone.
    pub(super) fn least_bits(self) -> f64 {
        if self == Self::Trits { 1.6 } else { 2.0 }
    }
}

/// The mark of a state at `depth`: one more than the depth modulo 3.
#[inline]
pub(super) fn residue(depth: usize) -> u64 {
    depth as u64 % 3 + 1
}
