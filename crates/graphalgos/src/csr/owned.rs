//! Adjacency lists that are built from edges.

use alloc::vec::Vec;
use core::fmt;

use super::rows::Rows;
use super::{Csr, fill_csr};
use crate::heap::{reserve, reserve_total};
use crate::{Error, Graph, GraphIndex};

/// A graph that is built from its edges, and owns its lists. It has predecessors, so every
/// algorithm takes it.
///
/// Each edge is stored at both ends as a `T`, the type that the edges came in, so prefer `u32`. A
/// vertex takes 8 bytes, or 16 if the graph is directed. Building takes linear time, and room for
/// a list of the edges besides. Successors keep the edges' order, with repeats and self-loops.
///
/// ```
/// use graphalgos::{Graph, OwnedGraph};
///
/// let graph = OwnedGraph::directed(None, [(0u32, 2), (1, 2), (2, 3)])?;
/// assert_eq!(graph.vertex_count(), 4);
/// assert!(graph.predecessors(2).unwrap().eq([0, 1]));
/// # Ok::<(), graphalgos::Error>(())
/// ```
#[derive(Clone)]
pub struct OwnedGraph<T = u32> {
    forward: OwnedRows<T>,
    /// `None` if the graph is undirected.
    backward: Option<OwnedRows<T>>,
    sorted: bool,
}

impl<T: GraphIndex> OwnedGraph<T> {
    /// The directed graph with these `arcs`, each from its first vertex to its second. The
    /// `vertex_count` may be `None`, for one more than the greatest vertex named.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] if an arc names a vertex beyond the count, [`Error::Unsupported`]
    /// if it names a negative one, and [`Error::Storage`] if the memory cannot be allocated.
    pub fn directed(
        vertex_count: impl Into<Option<usize>>,
        arcs: impl IntoIterator<Item = (T, T)>,
    ) -> Result<Self, Error> {
        let (n, arcs) = gather(vertex_count.into(), &mut arcs.into_iter())?;
        let forward = OwnedRows::new(n, arcs.len(), arcs.iter().copied())?;
        let backward = OwnedRows::new(n, arcs.len(), arcs.iter().map(|&(from, to)| (to, from)))?;
        Ok(Self { sorted: forward.rows().is_sorted(), forward, backward: Some(backward) })
    }

    /// The undirected graph with these `edges`. Give each once: it is listed at both its ends, so
    /// a self-loop twice.
    ///
    /// # Errors
    /// Those of [`directed`](Self::directed).
    pub fn undirected(
        vertex_count: impl Into<Option<usize>>,
        edges: impl IntoIterator<Item = (T, T)>,
    ) -> Result<Self, Error> {
        let (n, edges) = gather(vertex_count.into(), &mut edges.into_iter())?;
        let forward =
            OwnedRows::new(n, 2 * edges.len(), edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]))?;
        Ok(Self { sorted: forward.rows().is_sorted(), forward, backward: None })
    }

    #[inline]
    fn backward(&self) -> Rows<'_, T, usize> {
        self.backward.as_ref().unwrap_or(&self.forward).rows()
    }

    /// The same graph, borrowed.
    #[inline]
    pub fn as_csr(&self) -> Csr<'_, T, usize> {
        Csr {
            forward: self.forward.rows(),
            backward: Some(self.backward()),
            undirected: self.backward.is_none(),
            sorted: self.sorted,
        }
    }
}

impl<T: GraphIndex> Graph for OwnedGraph<T> {
    graph_of_rows!(|graph| graph.as_csr());
}

impl<T: GraphIndex> fmt::Debug for OwnedGraph<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("OwnedGraph").field(&self.as_csr()).finish()
    }
}

/// The number of vertices, and the `edges`, checked.
fn gather<T: GraphIndex>(
    vertex_count: Option<usize>,
    edges: &mut impl Iterator<Item = (T, T)>,
) -> Result<(usize, Vec<(T, T)>), Error> {
    let (mut list, mut named) = (Vec::new(), 0);
    reserve_total(&mut list, edges.size_hint().0)?;
    for (a, b) in edges {
        for end in [a, b] {
            if T::is_negative(end) {
                return Err(Error::Unsupported("an edge names a negative vertex"));
            }
            Error::check_vertex(T::index(end), vertex_count.unwrap_or(usize::MAX))?;
            named = named.max(T::index(end) + 1);
        }
        reserve(&mut list, 1)?;
        list.push((a, b));
    }
    Ok((vertex_count.unwrap_or(named), list))
}

#[derive(Clone)]
struct OwnedRows<T> {
    offsets: Vec<usize>,
    targets: Vec<T>,
}

impl<T: GraphIndex> OwnedRows<T> {
    /// The lists of `count` arcs.
    fn new(
        n: usize,
        count: usize,
        arcs: impl Iterator<Item = (T, T)> + Clone,
    ) -> Result<Self, Error> {
        let (mut offsets, mut targets) = (Vec::new(), Vec::new());
        reserve_total(&mut offsets, n.saturating_add(1))?;
        offsets.resize(n + 1, 0);
        reserve_total(&mut targets, count)?;
        targets.resize(count, T::narrow(0));
        let arcs = arcs.map(|(from, to)| (T::index(from), T::index(to)));
        fill_csr(&mut offsets, &mut targets, || arcs.clone())?;
        Ok(Self { offsets, targets })
    }

    #[inline]
    fn rows(&self) -> Rows<'_, T, usize> {
        Rows { offsets: &self.offsets, targets: &self.targets }
    }
}
