//! Our arrays as a graph for petgraph's algorithms, so that all contenders read the same memory.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use petgraph::Direction;
use petgraph::visit::{
    GraphBase, GraphRef, IntoNeighbors, IntoNeighborsDirected, IntoNodeIdentifiers, NodeIndexable,
    Visitable,
};
use testkit::graphs::Lists;

/// The shared successors and, where they are needed, predecessors, as petgraph wants them.
#[derive(Clone, Copy, Debug)]
pub struct PeerGraph<'a>(pub &'a Lists, pub Option<&'a Lists>);

impl GraphBase for PeerGraph<'_> {
    type EdgeId = ();
    type NodeId = u32;
}

impl GraphRef for PeerGraph<'_> {}

impl<'a> IntoNeighbors for PeerGraph<'a> {
    type Neighbors = std::iter::Copied<std::slice::Iter<'a, u32>>;

    #[inline]
    fn neighbors(self, v: u32) -> Self::Neighbors {
        let (Lists { offsets, targets }, v) = (self.0, v as usize);
        targets[offsets[v] as usize..offsets[v + 1] as usize].iter().copied()
    }
}

impl IntoNeighborsDirected for PeerGraph<'_> {
    type NeighborsDirected = Self::Neighbors;

    #[inline]
    fn neighbors_directed(self, v: u32, direction: Direction) -> Self::Neighbors {
        match direction {
            Direction::Outgoing => self.neighbors(v),
            Direction::Incoming => {
                PeerGraph(self.1.expect("it has predecessors"), None).neighbors(v)
            }
        }
    }
}

impl IntoNodeIdentifiers for PeerGraph<'_> {
    type NodeIdentifiers = Range<u32>;

    #[inline]
    fn node_identifiers(self) -> Range<u32> {
        0..self.node_bound() as u32
    }
}

impl NodeIndexable for PeerGraph<'_> {
    #[inline]
    fn node_bound(&self) -> usize {
        self.0.vertex_count()
    }

    #[inline]
    fn to_index(&self, v: u32) -> usize {
        v as usize
    }

    #[inline]
    fn from_index(&self, v: usize) -> u32 {
        v as u32
    }
}

impl Visitable for PeerGraph<'_> {
    type Map = FixedBitSet;

    #[inline]
    fn visit_map(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.node_bound())
    }

    #[inline]
    fn reset_map(&self, map: &mut FixedBitSet) {
        map.clear();
    }
}
