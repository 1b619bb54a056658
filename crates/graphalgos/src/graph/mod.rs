//! What the algorithms ask of a graph.

/// Implements the methods of [`Graph`] that concern successors by those of `$graph`.
/// The last argument names the method that answers `is_sorted`.
macro_rules! forward_successors {
    (|$this:ident| $graph:expr, $is_sorted:ident) => {
        #[inline]
        fn vertex_count(&self) -> usize {
            let $this = self;
            Graph::vertex_count(&$graph)
        }

        #[inline]
        fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
            let $this = self;
            Graph::successors(&$graph, v)
        }

        #[inline]
        fn degree(&self, v: usize) -> usize {
            let $this = self;
            Graph::degree(&$graph, v)
        }

        #[inline]
        fn arc_count(&self) -> Option<u64> {
            let $this = self;
            Graph::arc_count(&$graph)
        }

        #[inline]
        fn is_sorted(&self) -> bool {
            let $this = self;
            Graph::$is_sorted(&$graph)
        }

        #[inline]
        fn has_sorted_lists(&self) -> bool {
            let $this = self;
            Graph::has_sorted_lists(&$graph)
        }

        #[inline]
        fn is_unused_index(&self, v: usize) -> bool {
            let $this = self;
            Graph::is_unused_index(&$graph, v)
        }

        #[inline]
        fn prefetch_vertex(&self, v: usize) {
            let $this = self;
            Graph::prefetch_vertex(&$graph, v);
        }

        #[inline]
        fn prefetch_successors(&self, v: usize) {
            let $this = self;
            Graph::prefetch_successors(&$graph, v);
        }
    };
}

mod computed;
mod index;
mod lists;
mod reversible;

pub use computed::FnGraph;
pub(crate) use index::Widen;
pub use index::{GraphIndex, Target};
pub use lists::SuccessorList;
pub use reversible::{Symmetric, WithPredecessors};

use crate::Error;

/// A graph on the vertices `0..vertex_count()`, stored or computed on demand.
///
/// Self-loops and repeated edges are allowed. Only the first two methods are required. A graph must
/// give the same answers throughout a search. One that breaks a promise made here gets an error or
/// a wrong answer, but never undefined behaviour. As long as each list ends, so does the search.
///
/// The algorithms ask only about vertices that are in range.
///
/// | you have | the graph is |
/// |---|---|
/// | a list of successors for each vertex, such as `Vec<Vec<usize>>` | that itself: see [`SuccessorList`] |
/// | a closure that computes successors | [`FnGraph`] |
/// | pairs of vertices | `OwnedGraph` |
/// | arrays of offsets and neighbours | [`Csr`](crate::Csr) |
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use graphalgos::{Bfs, Graph};
///
/// /// The strings of so many bits, joined where they differ in one.
/// struct Hypercube(u32);
///
/// impl Graph for Hypercube {
///     fn vertex_count(&self) -> usize {
///         1 << self.0
///     }
///
///     fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
///         (0..self.0).map(move |bit| v ^ 1 << bit)
///     }
///
///     // Optional. It gives the graph predecessors, and so faster and smaller searches.
///     fn is_undirected(&self) -> bool {
///         true
///     }
/// }
///
/// let depth = Bfs::new(&Hypercube(8)).find_map([0], |at| (at.vertex == 7).then_some(at.depth))?;
/// assert_eq!(depth, Some(3));
/// # }
/// # Ok::<(), graphalgos::Error>(())
/// ```
pub trait Graph {
    /// The number of vertices.
    fn vertex_count(&self) -> usize;

    /// The vertices that `v` has an arc to.
    ///
    /// A search often stops after the first few, so compute them lazily if they are costly.
    fn successors(&self, v: usize) -> impl Iterator<Item = usize>;

    /// The vertices that have an arc to `v`, or `None` for every `v` if the graph cannot list them.
    /// In an undirected graph they are the successors again.
    #[inline]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        self.is_undirected().then(|| self.successors(v))
    }

    /// Whether every arc has its reverse. If so, [`predecessors`](Self::predecessors) needs no
    /// implementation of its own.
    #[inline]
    fn is_undirected(&self) -> bool {
        false
    }

    /// The number of successors of `v`, with repeats. Override it if that is known without
    /// listing them.
    #[inline]
    fn degree(&self, v: usize) -> usize {
        self.successors(v).count()
    }

    /// The sum of all degrees, if it is known in O(1). An undirected edge counts from both ends.
    #[inline]
    fn arc_count(&self) -> Option<u64> {
        None
    }

    /// Whether every list of successors ascends. Repeats are allowed.
    ///
    /// Implement this, but ask [`has_sorted_lists`](Self::has_sorted_lists): on a `Vec`, an array or
    /// a slice of lists, this method hides the standard one of that name, and so keeps its meaning.
    #[inline]
    fn is_sorted(&self) -> bool {
        false
    }

    /// Whether every list of successors ascends, for any kind of graph.
    #[inline]
    fn has_sorted_lists(&self) -> bool {
        self.is_sorted()
    }

    /// Whether the lists of every vertex in range may be read. If not, the algorithms read only
    /// those of the roots and of the vertices that they reach, so no search goes bottom-up. They
    /// still call `predecessors(0)` to see whether it is `Some`, without reading it.
    #[inline]
    fn allows_any_vertex(&self) -> bool {
        true
    }

    /// Whether `v` is a hole in the numbering, as a removed node leaves one. It has no arcs.
    ///
    /// A topological order and the diameter, which are about the whole graph, leave holes out. To
    /// any other algorithm, a hole that you name as a root or an end is an isolated vertex.
    #[inline]
    fn is_unused_index(&self, v: usize) -> bool {
        let _ = v;
        false
    }

    /// Hints that `v`'s successors will be wanted later. A stored graph can now fetch the record
    /// that says where they lie, and the list itself at
    /// [`prefetch_successors`](Self::prefetch_successors).
    #[inline]
    fn prefetch_vertex(&self, v: usize) {
        let _ = v;
    }

    /// Hints that `v`'s successors will be wanted soon.
    #[inline]
    fn prefetch_successors(&self, v: usize) {
        let _ = v;
    }

    /// Hints that `v`'s predecessors will be wanted soon.
    #[inline]
    fn prefetch_predecessors(&self, v: usize) {
        let _ = v;
    }

    /// Reports damage that the graph has come across in its source so far, in O(1).
    ///
    /// A graph that is validated only as it is read cuts a damaged list short and remembers it.
    /// Every algorithm asks before it returns, and passes the error on.
    ///
    /// # Errors
    /// Typically [`Error::Corrupt`].
    #[inline]
    fn check_source(&self) -> Result<(), Error> {
        Ok(())
    }
}

/// Whether `graph`, which has `vertex_count` vertices, can list predecessors.
pub(crate) fn has_predecessors(graph: &(impl Graph + ?Sized), vertex_count: usize) -> bool {
    vertex_count == 0 || graph.predecessors(0).is_some()
}

impl<G: Graph + ?Sized> Graph for &G {
    forward_successors!(|this| **this, is_sorted);

    #[inline]
    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        (**self).predecessors(v)
    }

    #[inline]
    fn is_undirected(&self) -> bool {
        (**self).is_undirected()
    }

    #[inline]
    fn allows_any_vertex(&self) -> bool {
        (**self).allows_any_vertex()
    }

    #[inline]
    fn prefetch_predecessors(&self, v: usize) {
        (**self).prefetch_predecessors(v);
    }

    #[inline]
    fn check_source(&self) -> Result<(), Error> {
        (**self).check_source()
    }
}
