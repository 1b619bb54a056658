//! The two ends from which a path is sought.

/// One of the two balls, and the way in which it follows arcs. As a `usize` it indexes pairs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Forward,
    Backward,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Forward, Self::Backward];

    #[inline]
    pub(super) fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}
