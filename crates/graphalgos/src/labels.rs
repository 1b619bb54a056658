//! Components as an array, which is also all the memory that finding them takes.
//!
//! Until the last pass, an entry is the vertex's parent in a forest of disjoint sets. A parent is
//! never greater than its child, so a root is the least vertex of its set.

use crate::{Error, Graph, GraphIndex};

/// Writes the number of each vertex's weak component to `labels`, and gives how many there are.
/// They are numbered in the order of their least vertices.
///
/// It reads each list once, in order, and needs neither predecessors nor other memory. The time is
/// O((n + m) log n) at worst, and close to linear in practice. Where there is no room for a label a
/// vertex, use `weak_components`.
///
/// ```
/// use graphalgos::{Csr, label_components};
///
/// // The arcs 0 -> 3 and 2 -> 3.
/// let graph = Csr::directed(&[0, 1, 1, 2, 2], &[3u32, 3])?;
/// let mut labels = [0u16; 4];
/// assert_eq!(label_components(&graph, &mut labels)?, 2);
/// assert_eq!(labels, [0, 1, 0, 0]);
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Errors
/// [`Error::Unsupported`] unless there is a label for each vertex, no more, and its type can hold
/// every vertex. [`Error::UnknownNeighbor`] on reading such a neighbour, and those of
/// [`Graph::check_source`].
pub fn label_components<G: Graph + ?Sized, L: GraphIndex>(
    graph: &G,
    labels: &mut [L],
) -> Result<usize, Error> {
    let n = graph.vertex_count();
    if labels.len() != n || !L::holds(n.saturating_sub(1)) {
        return Err(Error::Unsupported("each vertex needs one label, which can hold any vertex"));
    }
    labels.iter_mut().enumerate().for_each(|(v, label)| *label = L::narrow(v));
    let joined = (0..n).try_for_each(|v| join_neighbors(graph, labels, v));
    // Damage to the source explains whatever else went wrong.
    graph.check_source().and(joined)?;

    // A parent comes before its child, and so has its final label by then.
    let mut count = 0;
    for v in 0..n {
        let parent = L::index(labels[v]);
        labels[v] = if parent == v { L::narrow(count) } else { labels[parent] };
        count += usize::from(parent == v);
    }
    Ok(count)
}

#[inline]
fn join_neighbors<G: Graph + ?Sized, L: GraphIndex>(
    graph: &G,
    parents: &mut [L],
    v: usize,
) -> Result<(), Error> {
    let mut own = root(parents, v);
    for neighbor in graph.successors(v) {
        Error::check_neighbor(v, neighbor, parents.len())?;
        // Most neighbours hang directly under the same root, which one load shows.
        if L::index(parents[neighbor]) != own {
            let other = root(parents, neighbor);
            parents[own.max(other)] = L::narrow(own.min(other));
            own = own.min(other);
            parents[neighbor] = L::narrow(own);
        }
    }
    Ok(())
}

/// The root above `v`. It halves the path on the way.
#[inline]
fn root<L: GraphIndex>(parents: &mut [L], mut v: usize) -> usize {
    loop {
        let parent = L::index(parents[v]);
        let above = parents[parent];
        if L::index(above) == parent {
            return parent;
        }
        parents[v] = above;
        v = L::index(above);
    }
}
