//! A directed graph, with the directions ignored.

use crate::{Error, Graph};

/// The undirected graph that has an edge for each arc of another.
pub(crate) struct EitherWay<'g, G: ?Sized>(&'g G);

impl<'g, G: Graph + ?Sized> EitherWay<'g, G> {
    /// `None` if `graph` cannot list predecessors.
    pub(crate) fn new(graph: &'g G) -> Option<Self> {
        (graph.vertex_count() == 0 || graph.predecessors(0).is_some()).then_some(Self(graph))
    }
}

impl<G: Graph + ?Sized> Graph for EitherWay<'_, G> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.0.vertex_count()
    }

    #[inline]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.0.successors(v).chain(self.0.predecessors(v).into_iter().flatten())
    }

    #[inline]
    fn is_undirected(&self) -> bool {
        true
    }

    #[inline]
    fn allows_any_vertex(&self) -> bool {
        self.0.allows_any_vertex()
    }

    #[inline]
    fn prefetch_vertex(&self, v: usize) {
        self.0.prefetch_vertex(v);
    }

    #[inline]
    fn prefetch_successors(&self, v: usize) {
        self.0.prefetch_successors(v);
        self.0.prefetch_predecessors(v);
    }

    fn check_source(&self) -> Result<(), Error> {
        self.0.check_source()
    }
}
