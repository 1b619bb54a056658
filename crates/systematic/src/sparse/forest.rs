//! Tries from keys to colours, which share their memory. Whoever uses one keeps its root.
//!
//! A *member* is a key whose colour is not 0. A link stands for the keys that agree in all but their
//! lowest bits, whose number is its *span*. It leads to nothing, to a *bucket* that lists a few
//! members, to a *leaf* with the colours of a whole block, or to a *node* of sixteen links. A node
//! *skips* the digits in which all its members agree.
//!
//! Invariants: every mask of a node is exact. A leaf's span is a block. No bucket or leaf is empty,
//! and only a leaf is an only child. Unless a page was refused, a node has more than `FEW` members
//! and a leaf has `least_in_leaf`.

use wordram::{Fields, Words};

use super::chunks::Chunks;
use super::link::{Kind, Link, digit};
use super::shape::Shape;

/// What a search looks for: a colour, or [`MEMBER`].
pub(super) type Sought = usize;
/// Any colour but 0.
pub(super) const MEMBER: Sought = usize::MAX;

#[derive(Clone)]
pub(super) struct Forest<W> {
    pub(super) chunks: Chunks<W>,
    pub(super) shape: Shape,
}

impl<W: Words> Forest<W> {
    pub(super) fn new(key_bits: u32, colors: usize, fields: Fields) -> Self {
        Self { chunks: Chunks::new(), shape: Shape::new(key_bits, colors, fields) }
    }

    /// The bucket or leaf that `key` belongs in, if there is one.
    #[inline]
    pub(super) fn holder(&self, root: Link, key: u64) -> Link {
        let (mut link, mut span) = (root, self.shape.span);
        while link.is_node() {
            if !self.covers(link, span, key) {
                return Link::EMPTY;
            }
            span = link.shift();
            link = self.child(link, digit(link, key));
        }
        link
    }

    /// The colour of `key`, given where the way to it ends.
    #[inline]
    pub(super) fn color_in(&self, holder: Link, key: u64) -> usize {
        match holder.kind() {
            Kind::Leaf => self.color_in_leaf(holder, key),
            Kind::Bucket => self.color_in_bucket(holder, key),
            Kind::Empty | Kind::Node => 0,
        }
    }
}
