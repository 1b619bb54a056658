//! Adjacency lists in two arrays, checked once.

/// Implements [`Graph`] by the arrays of `$csr`, which may be a temporary.
macro_rules! graph_of_rows {
    (|$this:ident| $csr:expr) => {
        #[inline]
        fn vertex_count(&self) -> usize {
            let $this = self;
            $csr.forward.len()
        }

        #[inline]
        fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
            let $this = self;
            $csr.forward.list(v)
        }

        #[inline]
        fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
            let $this = self;
            Some($csr.backward?.list(v))
        }

        #[inline]
        fn is_undirected(&self) -> bool {
            let $this = self;
            $csr.undirected
        }

        #[inline]
        fn degree(&self, v: usize) -> usize {
            let $this = self;
            $csr.forward.row(v).len()
        }

        #[inline]
        fn arc_count(&self) -> Option<u64> {
            let $this = self;
            Some($csr.forward.targets.len() as u64)
        }

        #[inline]
        fn is_sorted(&self) -> bool {
            let $this = self;
            $csr.sorted
        }

        #[inline]
        fn prefetch_vertex(&self, v: usize) {
            let $this = self;
            wordram::prefetch($csr.forward.offsets, v);
        }

        #[inline]
        fn prefetch_successors(&self, v: usize) {
            let $this = self;
            $csr.forward.prefetch(v);
        }

        #[inline(always)]
        fn prefetch_predecessors(&self, v: usize) {
            let $this = self;
            if let Some(backward) = $csr.backward {
                backward.prefetch(v);
            }
        }
    };
}

mod fill;
#[cfg(feature = "alloc")]
mod owned;
mod rows;

use core::fmt;

use crate::{Error, Graph, GraphIndex};
pub use fill::{fill_csr, is_symmetric};
#[cfg(feature = "alloc")]
pub use owned::OwnedGraph;
use rows::Rows;

/// A graph in compressed sparse rows: the list of `v` is `targets[offsets[v]..offsets[v + 1]]`.
///
/// It borrows the arrays and allocates nothing. The constructors check them in linear time. Its
/// methods panic on a vertex that is out of range. The targets' type `T` and the offsets' type `O`
/// are each a [`GraphIndex`].
///
/// ```
/// use graphalgos::{Csr, Graph};
///
/// // The path 0 - 1 - 2.
/// let path = Csr::undirected(&[0, 1, 3, 4], &[1u32, 0, 2, 1])?;
/// assert!(path.successors(1).eq([0, 2]));
///
/// let (offsets, targets): (Vec<usize>, Vec<usize>) = (vec![0, 1, 1], vec![1]);
/// assert_eq!(Csr::new(&offsets, &targets)?.degree(0), 1);
/// # Ok::<(), graphalgos::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Csr<'a, T = u32, O = u64> {
    forward: Rows<'a, T, O>,
    backward: Option<Rows<'a, T, O>>,
    undirected: bool,
    sorted: bool,
}

// With the offsets' type fixed, a caller can write them as plain literals.
impl<'a, T: GraphIndex> Csr<'a, T> {
    /// A directed graph from its successors. There is one more offset than there are vertices.
    ///
    /// # Errors
    /// [`Error::Offsets`] unless the offsets ascend from 0 to `targets.len()`, and
    /// [`Error::UnknownNeighbor`] if a target is no vertex.
    pub fn directed(offsets: &'a [u64], targets: &'a [T]) -> Result<Self, Error> {
        Self::new(offsets, targets)
    }

    /// An undirected graph, which lists each edge at both its ends. A self-loop may be listed any
    /// number of times.
    ///
    /// # Errors
    /// Those of [`directed`](Self::directed), and [`Error::UnmatchedArc`] if an edge is listed more
    /// often at one end. That test compares 64-bit fingerprints: it catches mistakes, not forgery.
    pub fn undirected(offsets: &'a [u64], targets: &'a [T]) -> Result<Self, Error> {
        Self::new_undirected(offsets, targets)
    }
}

impl<'a, T: GraphIndex, O: GraphIndex> Csr<'a, T, O> {
    /// [`directed`](Csr::directed) for offsets of any type, such as `usize`.
    ///
    /// # Errors
    /// The same.
    pub fn new(offsets: &'a [O], targets: &'a [T]) -> Result<Self, Error> {
        let forward = Rows::new(offsets, targets)?;
        Ok(Self { forward, backward: None, undirected: false, sorted: forward.is_sorted() })
    }

    /// [`undirected`](Csr::undirected) for offsets of any type.
    ///
    /// # Errors
    /// The same.
    pub fn new_undirected(offsets: &'a [O], targets: &'a [T]) -> Result<Self, Error> {
        let graph = Self::new(offsets, targets)?;
        graph.forward.check_symmetric()?;
        Ok(Self { backward: Some(graph.forward), undirected: true, ..graph })
    }

    /// Adds the lists of predecessors, which make searches faster and which the three-colour
    /// searches need: `Memory::Tight`, `Memory::Least` and [`Bfs::run_in`](crate::Bfs::run_in).
    ///
    /// ```
    /// use graphalgos::{Csr, Graph};
    ///
    /// // The arcs 0 -> 2 and 1 -> 2, listed by their tails and then by their heads.
    /// let graph = Csr::directed(&[0, 1, 2, 2], &[2u32, 2])?.with_predecessors(&[0, 0, 0, 2], &[0, 1])?;
    /// assert!(graph.predecessors(2).unwrap().eq([0, 1]));
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`directed`](Self::directed), and [`Error::UnmatchedArc`] if they are not the
    /// successors reversed, by the test of [`undirected`](Self::undirected).
    pub fn with_predecessors(self, offsets: &'a [O], sources: &'a [T]) -> Result<Self, Error> {
        if offsets.len() != self.forward.offsets.len() {
            let index = offsets.len().min(self.forward.offsets.len());
            let rule = "predecessors and successors must have equally many";
            return Err(Error::Offsets { index, rule });
        }
        let backward = Rows::new(offsets, sources)?;
        self.forward.check_reverse(backward)?;
        Ok(Self { backward: Some(backward), ..self })
    }
}

impl<T: GraphIndex, O: GraphIndex> Graph for Csr<'_, T, O> {
    graph_of_rows!(|csr| csr);
}

impl<T: GraphIndex, O: GraphIndex> fmt::Debug for Csr<'_, T, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Csr")
            .field("vertices", &self.forward.len())
            .field("arcs", &self.forward.targets.len())
            .field("undirected", &self.undirected)
            .field("predecessors", &self.backward.is_some())
            .finish()
    }
}
