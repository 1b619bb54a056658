//! Spanning forests (Theorem 8.4), and the components that they give.

mod budget;
mod grower;

use core::ops::ControlFlow;

use self::grower::Grower;
use crate::either_way::EitherWay;
use crate::flow::outcome;
use crate::{Error, Graph, Summary, TreeEdge};

/// Streams a spanning forest to `visitor`, in `(1 + slack) n` bits plus 64 KiB.
///
/// Each of `roots` that is still unvisited starts the next tree, which takes in every unvisited
/// vertex that it can reach. Trees come one after the other, and parents before their children.
/// Paths are not the shortest. In an undirected graph the trees are the connected components; for
/// a directed one see [`weak_components`]. A `Break` from the visitor ends the search.
///
/// It needs no predecessors. For a fixed `slack` the time is O(n + m): a list is read once, and at
/// most once more for each time that the worklist overflows, which it does O(log(2 + 1/slack) /
/// slack) times at most. From a slack of 0.07 up, no list is read more than 64 times in any case.
/// 0.1 is a good value. The summary gives the working memory at its peak, to within a few KiB.
///
/// ```
/// use core::ops::ControlFlow;
/// use graphalgos::{Csr, spanning_forest};
///
/// // The edges 0 - 1 and 2 - 3.
/// let graph = Csr::undirected(&[0, 1, 2, 3, 4], &[1u32, 0, 3, 2])?;
/// let mut component = [0; 4];
/// let summary = spanning_forest(&graph, 0..4, 0.1, |edge| {
///     component[edge.vertex] = edge.tree;
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!((summary.trees, component), (2, [0, 0, 1, 1]));
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Errors
/// [`Error::Unsupported`] unless `slack` is positive and finite, [`Error::Storage`] if the memory
/// cannot be had, [`Error::UnknownVertex`] on coming to a root that is out of range,
/// [`Error::UnknownNeighbor`] on reading such a neighbour, and those of [`Graph::check_source`].
pub fn spanning_forest<G: Graph + ?Sized>(
    graph: &G,
    roots: impl IntoIterator<Item = usize>,
    slack: f64,
    visitor: impl FnMut(TreeEdge) -> ControlFlow<()>,
) -> Result<Summary, Error> {
    let mut grower = Grower::new(graph, slack, visitor)?;
    let stopped = outcome(graph, roots.into_iter().try_for_each(|root| grower.grow(root)))?;
    Ok(grower.summary(stopped))
}

/// A [`spanning_forest`] that follows arcs both ways, so that each tree is a weakly connected
/// component. With the roots `0..n` it finds them all, in the order of their least vertices.
///
/// An arc between a vertex and its parent may point either way.
///
/// ```
/// use core::ops::ControlFlow;
/// use graphalgos::{OwnedGraph, weak_components};
///
/// // Neither of 0 and 2 reaches the other, but both have an arc to 1.
/// let graph = OwnedGraph::directed(4, [(0u32, 1), (2, 1)])?;
/// let mut component = [0; 4];
/// weak_components(&graph, 0..4, 0.1, |edge| {
///     component[edge.vertex] = edge.tree;
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(component, [0, 0, 0, 1]);
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Errors
/// Those of [`spanning_forest`], and [`Error::Unsupported`] if the graph cannot list predecessors.
pub fn weak_components<G: Graph + ?Sized>(
    graph: &G,
    roots: impl IntoIterator<Item = usize>,
    slack: f64,
    visitor: impl FnMut(TreeEdge) -> ControlFlow<()>,
) -> Result<Summary, Error> {
    if graph.is_undirected() {
        return spanning_forest(graph, roots, slack, visitor);
    }
    let either_way = EitherWay::new(graph).ok_or(Error::Unsupported(
        "weak components need predecessors, which this graph cannot list: \
         if it is undirected, use spanning_forest",
    ))?;
    spanning_forest(&either_way, roots, slack, visitor)
}
