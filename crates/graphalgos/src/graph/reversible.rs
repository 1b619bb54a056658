//! Predecessors for a graph that lists only successors.

use super::Graph;
use crate::Error;

/// Implements the methods of [`Graph`] that concern predecessors by the successors of `$graph`.
macro_rules! predecessors_from {
    (|$this:ident| $graph:expr) => {
        #[inline]
        fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
            let $this = self;
            // Algorithms ask about vertex 0 only to see `Some`, and it may be no valid state.
            Some(Deferred { list: None, open: move || $graph.successors(v) })
        }

        #[inline]
        fn prefetch_predecessors(&self, v: usize) {
            let $this = self;
            $graph.prefetch_successors(v);
        }
    };
}

/// A list that is opened when it is first read.
struct Deferred<I, F> {
    list: Option<I>,
    open: F,
}

impl<I: Iterator, F: Fn() -> I> Iterator for Deferred<I, F> {
    type Item = I::Item;

    #[inline(always)]
    fn next(&mut self) -> Option<I::Item> {
        self.list.get_or_insert_with(&self.open).next()
    }
}

/// Declares a graph undirected: it lists each edge at both its ends.
///
/// That gives it predecessors, which make searches faster and which some algorithms need. It adds
/// no arc and checks nothing. If an arc lacks its reverse, the result is an error or a wrong answer.
///
/// ```
/// use graphalgos::{Graph, Symmetric};
///
/// let path = Symmetric([&[1][..], &[0, 2], &[1]]);
/// assert!(path.predecessors(1).unwrap().eq([0, 2]));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Symmetric<G>(pub G);

impl<G: Graph> Graph for Symmetric<G> {
    forward_successors!(|this| this.0, has_sorted_lists);
    predecessors_from!(|this| this.0);

    #[inline]
    fn is_undirected(&self) -> bool {
        true
    }

    #[inline]
    fn allows_any_vertex(&self) -> bool {
        self.0.allows_any_vertex()
    }

    #[inline]
    fn check_source(&self) -> Result<(), Error> {
        self.0.check_source()
    }
}

/// A directed graph, and a second one that lists its predecessors.
///
/// ```
/// use graphalgos::{FnGraph, Graph, WithPredecessors};
///
/// let (up, down) = (FnGraph::new(9, |v| [(v + 1) % 9]), FnGraph::new(9, |v| [(v + 8) % 9]));
/// let cycle = WithPredecessors::new(up, down)?;
/// assert!(cycle.predecessors(0).unwrap().eq([8]));
/// # Ok::<(), graphalgos::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct WithPredecessors<G, R> {
    graph: G,
    reverse: R,
}

impl<G: Graph, R: Graph> WithPredecessors<G, R> {
    /// `reverse` must have the arcs of `graph`, turned round. That is not checked: if it does not,
    /// an algorithm's result is an error or a wrong answer.
    ///
    /// # Errors
    /// [`Error::Unsupported`] unless the two have equally many vertices.
    pub fn new(graph: G, reverse: R) -> Result<Self, Error> {
        if graph.vertex_count() != reverse.vertex_count() {
            let why = "a graph and its reverse must have equally many vertices";
            return Err(Error::Unsupported(why));
        }
        Ok(Self { graph, reverse })
    }
}

impl<G: Graph, R: Graph> Graph for WithPredecessors<G, R> {
    forward_successors!(|this| this.graph, has_sorted_lists);
    predecessors_from!(|this| this.reverse);

    #[inline]
    fn allows_any_vertex(&self) -> bool {
        self.graph.allows_any_vertex() && self.reverse.allows_any_vertex()
    }

    #[inline]
    fn check_source(&self) -> Result<(), Error> {
        self.graph.check_source().and_then(|()| self.reverse.check_source())
    }
}
