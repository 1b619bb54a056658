//! The exact diameter.
//!
//! The [`solver`] narrows two bounds by breadth-first searches. It sees the graph only through
//! [`Searches`], so it is compiled once, and [`Bfs`] once more for each type of graph.

mod fringe;
mod solver;

use core::fmt;
use core::ops::ControlFlow;

use crate::either_way::EitherWay;
use crate::{Bfs, Error, Graph, Summary, Visit};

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
/// `P` is the type of the [`progress`](Self::progress) callback.
pub struct Diameter<'g, G: ?Sized, P = fn(DiameterProgress)> {
    graph: &'g G,
    progress: P,
    vertex_transitive: bool,
}

/// What is known of the diameter so far: see [`Diameter::progress`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiameterProgress {
    /// It is at least this. The bound never falls.
    pub lower: usize,
    /// It is at most this. The bound never rises.
    pub upper: usize,
    /// The searches that have ended.
    pub searches: usize,
}

/// What [`Diameter::run`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DiameterSummary {
    /// The greatest finite distance, or 0 if there is no vertex.
    pub diameter: usize,
    /// Two vertices that far apart, the lesser first, or `None` if there is no vertex.
    pub ends: Option<[usize; 2]>,
    /// The breadth-first searches: one of all components, and then each of a whole component. Those
    /// that stop near their root, at most two for each of these, are not counted.
    pub searches: usize,
    /// The most memory that the searches worked in, without the graph.
    pub working_bytes: usize,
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
    /// one vertex, and `0..n` for all.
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
        let roots = &mut roots.into_iter();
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

type Roots<'a> = &'a mut dyn Iterator<Item = usize>;
type Visitor<'a> = &'a mut dyn FnMut(Visit) -> ControlFlow<()>;

/// [`Bfs::run`], as a trait object.
trait Searches {
    fn search(&mut self, roots: Roots<'_>, visitor: Visitor<'_>) -> Result<Summary, Error>;
}

impl<G: Graph> Searches for Bfs<'_, G> {
    fn search(&mut self, roots: Roots<'_>, visitor: Visitor<'_>) -> Result<Summary, Error> {
        self.run(roots, visitor)
    }
}

/// What the solver asks of the graph itself.
trait Degrees {
    fn order(&self) -> usize;

    fn list_length(&self, v: usize) -> usize;

    /// Whether `v` has three different neighbours other than itself.
    fn branches(&self, v: usize) -> bool;
}

impl<G: Graph> Degrees for G {
    fn order(&self) -> usize {
        self.vertex_count()
    }

    fn list_length(&self, v: usize) -> usize {
        self.degree(v)
    }

    fn branches(&self, v: usize) -> bool {
        let (mut known, mut count) = ([v; 3], 0);
        for neighbor in self.successors(v) {
            if !known.contains(&neighbor) {
                if count == 2 {
                    return true;
                }
                known[count] = neighbor;
                count += 1;
            }
        }
        false
    }
}
