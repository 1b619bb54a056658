//! A word that says what lies below it, and where, so that a read needs no header.
//!
//! ```text
//! | 48 bits: address | 10 bits: members of a bucket or leaf | 6 bits: kind, or a node's shift |
//! ```

use super::shape::{BLOCK_BITS, DEGREE, DEGREE_BITS};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Link(pub(super) u64);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Empty,
    Bucket,
    Leaf,
    Node,
}

impl Link {
    pub(super) const EMPTY: Self = Self(0);

    #[inline]
    fn new(address: usize, len: usize, tag: u32) -> Self {
        Self((address as u64) << 16 | (len as u64) << 6 | u64::from(tag))
    }

    #[inline]
    pub(super) fn bucket(address: usize, len: usize) -> Self {
        Self::new(address, len, 1)
    }

    #[inline]
    pub(super) fn leaf(address: usize, len: usize) -> Self {
        Self::new(address, len, 2)
    }

    #[inline]
    pub(super) fn node(address: usize, shift: u32) -> Self {
        Self::new(address, 0, shift)
    }

    #[inline]
    pub(super) fn kind(self) -> Kind {
        match self.shift() {
            BLOCK_BITS.. => Kind::Node,
            2 => Kind::Leaf,
            1 => Kind::Bucket,
            _ => Kind::Empty,
        }
    }

    #[inline]
    pub(super) fn is_node(self) -> bool {
        self.shift() >= BLOCK_BITS
    }

    #[inline]
    pub(super) fn address(self) -> usize {
        (self.0 >> 16) as usize
    }

    /// The members of a bucket or a leaf, and otherwise 0.
    #[inline]
    pub(super) fn len(self) -> usize {
        (self.0 as u16 >> 6).into()
    }

    /// Where in a key the digit lies on which a node branches: the span of each of its children.
    #[inline]
    pub(super) fn shift(self) -> u32 {
        self.0 as u32 % 64
    }
}

/// The child of `node` that `key` lies below.
#[inline]
pub(super) fn digit(node: Link, key: u64) -> usize {
    (key >> node.shift()) as usize % DEGREE
}

/// The span that `node` fills. Its link's span is greater if it skips digits.
#[inline]
pub(super) fn own_span(node: Link) -> u32 {
    node.shift() + DEGREE_BITS
}
