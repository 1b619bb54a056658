//! A graph that is a function.

use core::fmt;

use super::Graph;

/// A directed graph whose successors a closure computes.
///
/// If every move can be taken back, wrap it in [`Symmetric`](super::Symmetric). If a second closure
/// can compute predecessors, pair the two in [`WithPredecessors`](super::WithPredecessors).
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use graphalgos::{Bfs, FnGraph};
///
/// // From a number, a move adds one or doubles it. How few lead from 1 to 100?
/// let graph = FnGraph::new(1000, |v| [(v + 1) % 1000, 2 * v % 1000]);
/// let moves = Bfs::new(&graph).find_map([1], |at| (at.vertex == 100).then_some(at.depth))?;
/// assert_eq!(moves, Some(8));
/// # }
/// # Ok::<(), graphalgos::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct FnGraph<F> {
    vertex_count: usize,
    successors: F,
    allows_any_vertex: bool,
}

impl<F: Fn(usize) -> I, I: IntoIterator<Item = usize>> FnGraph<F> {
    /// The graph on `0..vertex_count` in which `v` has an arc to each of `successors(v)`.
    pub fn new(vertex_count: usize, successors: F) -> Self {
        Self { vertex_count, successors, allows_any_vertex: true }
    }

    /// Says that some numbers stand for no valid state, so that a search must ask the closure only
    /// about its roots and the vertices that it reaches: see [`Graph::allows_any_vertex`].
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use core::ops::ControlFlow::Continue;
    /// use graphalgos::{Bfs, FnGraph, Symmetric};
    ///
    /// let even_ring = FnGraph::new(1000, |v| {
    ///     assert!(v % 2 == 0, "no such state");
    ///     [(v + 2) % 1000, (v + 998) % 1000]
    /// });
    /// let summary = Bfs::new(&Symmetric(even_ring.reached_only())).run([0], |_| Continue(()))?;
    /// assert_eq!(summary.reached, 500);
    /// # }
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    #[must_use]
    pub fn reached_only(self) -> Self {
        Self { allows_any_vertex: false, ..self }
    }
}

impl<F: Fn(usize) -> I, I: IntoIterator<Item = usize>> Graph for FnGraph<F> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    #[inline]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        (self.successors)(v).into_iter()
    }

    #[inline]
    fn allows_any_vertex(&self) -> bool {
        self.allows_any_vertex
    }
}

impl<F> fmt::Debug for FnGraph<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FnGraph").field("vertices", &self.vertex_count).finish_non_exhaustive()
    }
}
