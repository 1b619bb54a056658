//! A directed graph, with the directions ignored.

use crate::graph::has_predecessors;
use crate::{Error, Graph};

/// The undirected graph that has an edge for each arc of another. One that is undirected already
/// stays as it is, so that an algorithm need be compiled only for this type.
pub(crate) struct EitherWay<'g, G: ?Sized> {
    graph: &'g G,
    directed: bool,
}

impl<'g, G: Graph + ?Sized> EitherWay<'g, G> {
    /// `None` if `graph` cannot list predecessors.
    pub(crate) fn new(graph: &'g G) -> Option<Self> {
        has_predecessors(graph, graph.vertex_count())
            .then(|| Self { graph, directed: !graph.is_undirected() })
    }
}

impl<G: Graph + ?Sized> Graph for EitherWay<'_, G> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }

    #[inline]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        let mut forward = self.graph.successors(v).fuse();
        let mut backward = if self.directed { self.graph.predecessors(v) } else { None };
        // Unlike a chain, this tests nothing more until the first list ends.
        core::iter::from_fn(move || forward.next().or_else(|| backward.as_mut()?.next()))
    }

    #[inline]
    fn degree(&self, v: usize) -> usize {
        let backward = if self.directed { self.graph.predecessors(v) } else { None };
        self.graph.degree(v).saturating_add(backward.map_or(0, Iterator::count))
    }

    #[inline]
    fn arc_count(&self) -> Option<u64> {
        self.graph.arc_count()?.checked_mul(1 + u64::from(self.directed))
    }

    #[inline]
    fn is_undirected(&self) -> bool {
        true
    }

    #[inline]
    fn allows_any_vertex(&self) -> bool {
        self.graph.allows_any_vertex()
    }

    #[inline]
    fn is_unused_index(&self, v: usize) -> bool {
        self.graph.is_unused_index(v)
    }

    #[inline]
    fn prefetch_vertex(&self, v: usize) {
        self.graph.prefetch_vertex(v);
    }

    #[inline]
    fn prefetch_successors(&self, v: usize) {
        self.graph.prefetch_successors(v);
        if self.directed {
            self.graph.prefetch_predecessors(v);
        }
    }

    #[inline]
    fn prefetch_predecessors(&self, v: usize) {
        self.prefetch_successors(v);
    }

    fn check_source(&self) -> Result<(), Error> {
        self.graph.check_source()
    }
}
