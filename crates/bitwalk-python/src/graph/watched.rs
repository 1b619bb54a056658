//! A graph that ends any search of it on request.

use graphalgos::{Error, Graph};

use crate::job::Job;

/// It looks at its job whenever a list is opened, since a search may find nothing for seconds.
pub(super) struct Watched<'a, G> {
    pub(super) graph: &'a G,
    pub(super) job: &'a Job,
}

impl<G: Graph> Graph for Watched<'_, G> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }

    #[inline(always)]
    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.job.leave_if_stopped();
        self.graph.successors(v)
    }

    #[inline(always)]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        self.job.leave_if_stopped();
        self.graph.predecessors(v)
    }

    #[inline]
    fn is_undirected(&self) -> bool {
        self.graph.is_undirected()
    }

    #[inline]
    fn degree(&self, v: usize) -> usize {
        self.graph.degree(v)
    }

    #[inline]
    fn arc_count(&self) -> Option<u64> {
        self.graph.arc_count()
    }

    #[inline]
    fn is_sorted(&self) -> bool {
        self.graph.has_sorted_lists()
    }

    #[inline]
    fn prefetch_vertex(&self, v: usize) {
        self.graph.prefetch_vertex(v);
    }

    #[inline]
    fn prefetch_successors(&self, v: usize) {
        self.graph.prefetch_successors(v);
    }

    #[inline]
    fn prefetch_predecessors(&self, v: usize) {
        self.graph.prefetch_predecessors(v);
    }

    #[inline]
    fn check_source(&self) -> Result<(), Error> {
        self.graph.check_source()
    }
}
