//! Graphs that are a function, and graphs that count what is read of them.

use std::cell::Cell;

use graphalgos::{Error, Graph};

/// A vertex count and a successor function, and no optional method.
pub(crate) struct Computed<F: Fn(usize) -> I, I>(pub(crate) usize, pub(crate) F);

impl<F: Fn(usize) -> I, I: IntoIterator<Item = usize>> Graph for Computed<F, I> {
    fn vertex_count(&self) -> usize {
        self.0
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        assert!(v < self.0, "only vertices are asked about");
        self.1(v).into_iter()
    }
}

/// Counts the successors read. It has no predecessors, and says of itself what it is told to.
pub(crate) struct Counted<G> {
    graph: G,
    arcs_read: Cell<usize>,
    pub(crate) sorted: bool,
    pub(crate) source: Result<(), Error>,
}

impl<G> Counted<G> {
    pub(crate) fn new(graph: G) -> Self {
        Self { graph, arcs_read: Cell::new(0), sorted: false, source: Ok(()) }
    }

    pub(crate) fn arcs_read(&self) -> usize {
        self.arcs_read.get()
    }
}

impl<G: Graph> Graph for Counted<G> {
    fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.graph.successors(v).inspect(|_| self.arcs_read.update(|arcs| arcs + 1))
    }

    fn is_sorted(&self) -> bool {
        self.sorted
    }

    fn check_source(&self) -> Result<(), Error> {
        self.source
    }
}
