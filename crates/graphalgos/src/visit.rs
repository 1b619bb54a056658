//! What the searches hand to a visitor.

/// A vertex, as a search reaches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Visit {
    /// The vertex reached.
    pub vertex: usize,
    /// The vertex that it was reached from, which came earlier; `None` at depth 0.
    pub parent: Option<usize>,
    /// The number of arcs between the root and the vertex, in the tree. In a breadth-first search
    /// no path has fewer.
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

/// The vertices between two calls of a progress callback.
pub(crate) const PROGRESS_STRIDE: usize = 1 << 14;

/// How far a search has come: see [`Bfs::progress`](crate::Bfs::progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The vertices visited so far, in all trees.
    pub reached: usize,
    /// The depth of the level that is being found or, depth first, of the current vertex.
    pub depth: usize,
    /// The number of the tree that is growing, from 0.
    pub tree: usize,
}

/// What a search or a spanning forest did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The vertices visited, in all trees.
    pub reached: usize,
    /// The number of trees, or of strong components.
    pub trees: usize,
    /// Whether the visitor ended the search with `Break`.
    pub stopped: bool,
    /// The memory that the search worked in, on the heap and in buffers on the stack. The graph is
    /// not part of it, and neither is a colouring of the caller's.
    pub working_bytes: usize,
}
