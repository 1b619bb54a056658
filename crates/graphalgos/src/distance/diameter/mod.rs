//! The exact diameter.
//!
//! The [`solver`] picks the roots of breadth-first searches, which narrow two [`bounds`]. It sees the
//! graph only through [`erased`], so it is compiled once, and [`Bfs`] once more for each type of graph.

mod bounds;
mod erased;
mod fringe;
mod solver;

use core::fmt;

use crate::either_way::EitherWay;
use crate::{Bfs, Error, Graph};
pub use bounds::{DiameterProgress, DiameterSummary};

/// The greatest finite distance in `graph`, where arcs count both ways, and two vertices that far
/// apart. [`Diameter`] states the cost, and also reports progress.
///
/// ```
/// use graphalgos::{Csr, diameter};
///
/// // The path 1 - 0 - 2, and the edge 3 - 4.
/// let graph = Csr::undirected(&[0, 2, 3, 4, 5, 6], &[1u32, 2, 0, 0, 4, 3])?;
/// let found = diameter(&graph)?;
/// assert_eq!((found.diameter, found.ends), (2, Some([1, 2])));
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Errors
/// Those of [`Diameter::run`].
pub fn diameter<G: Graph + ?Sized>(graph: &G) -> Result<DiameterSummary, Error> {
    Diameter::new(graph).run(0..graph.vertex_count())
}

/// The search behind [`diameter`], in at most 5.6 bits a vertex plus 64 KiB.
///
/// It finds a central vertex, and searches from those that are farthest from it until the rest are
/// too close to matter (the method iFUB). Each search also rules out the vertices near its root.
/// Networks, grids, trees and cycles mostly need a few searches, or some dozens. A graph whose
/// vertices are all about equally central, such as a random one or a torus, can need one for nearly
/// every vertex: the worst case is O(n (n + m)) time.
///
/// ```
/// use graphalgos::{Diameter, FnGraph, Symmetric};
///
/// // The hypercube of 10 dimensions looks the same from every vertex, so one search settles it.
/// let cube = Symmetric(FnGraph::new(1 << 10, |v| (0..10).map(move |bit| v ^ 1 << bit)));
/// let found = Diameter::new(&cube).vertex_transitive(true).run([0])?;
/// assert_eq!((found.diameter, found.searches), (10, 1));
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// `P` is the type of the [`progress`](Self::progress) callback.
pub struct Diameter<'g, G: ?Sized, P = fn(DiameterProgress)> {
    graph: &'g G,
    progress: P,
    vertex_transitive: bool,
}

impl<'g, G: Graph + ?Sized> Diameter<'g, G> {
    /// A search of `graph`. It allocates only while it runs.
    pub fn new(graph: &'g G) -> Self {
        Self { graph, progress: |_| (), vertex_transitive: false }
    }
}

impl<'g, G: Graph + ?Sized, P: FnMut(DiameterProgress)> Diameter<'g, G, P> {
    /// Promises that each component looks the same from all its vertices, as a torus, a hypercube
    /// or the Cayley graph of a group does. One search is then enough. If the promise is false, the
    /// result may be as little as half the diameter.
    #[must_use]
    pub fn vertex_transitive(mut self, promised: bool) -> Self {
        self.vertex_transitive = promised;
        self
    }

    /// Calls `callback` after each search, and at the end with both bounds equal.
    #[must_use]
    pub fn progress<Q: FnMut(DiameterProgress)>(self, callback: Q) -> Diameter<'g, G, Q> {
        Diameter {
            graph: self.graph,
            progress: callback,
            vertex_transitive: self.vertex_transitive,
        }
    }

    /// Finds the greatest diameter among the weak components of `roots`: `[v]` stands for that of
    /// one vertex, and `0..n` for all. [Holes](Graph::is_unused_index) are left out.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the graph cannot list predecessors, and those of [`Bfs::run`].
    pub fn run(
        &mut self,
        roots: impl IntoIterator<Item = usize>,
    ) -> Result<DiameterSummary, Error> {
        let graph = &EitherWay::new(self.graph).ok_or(Error::Unsupported(
            "the diameter needs predecessors, which this graph cannot list: \
             if it is undirected, wrap it in Symmetric",
        ))?;
        // A root that is out of range stays, for the search to refuse.
        let is_hole = |v| v < graph.vertex_count() && graph.is_unused_index(v);
        let roots = &mut roots.into_iter().filter(|&v| !is_hole(v));
        solver::solve(
            graph,
            &mut Bfs::new(graph),
            roots,
            self.vertex_transitive,
            &mut self.progress,
        )
    }
}

impl<G: ?Sized, P> fmt::Debug for Diameter<'_, G, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diameter")
            .field("vertex_transitive", &self.vertex_transitive)
            .finish_non_exhaustive()
    }
}
