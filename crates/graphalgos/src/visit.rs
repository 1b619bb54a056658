//! What the searches hand to a visitor.

/// A vertex, as a breadth-first search reaches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Visit {
    /// The vertex reached.
    pub vertex: usize,
    /// The vertex before it on a shortest path, which came earlier; `None` at depth 0.
    pub parent: Option<usize>,
    /// The number of arcs between the root and the vertex.
    pub depth: usize,
    /// The number of its tree, from 0.
    pub tree: usize,
}

/// A vertex, as it joins a spanning forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TreeEdge {
    /// The vertex reached.
    pub vertex: usize,
    /// The vertex that it was reached from, which came earlier; `None` for a root.
    pub parent: Option<usize>,
    /// The number of its tree, from 0.
    pub tree: usize,
}
