//! A shortest path between two vertices.
//!
//! Two balls grow, one around each end and a level at a time, until an arc joins them. The search
//! starts [`sparse`], in a hash [`table`]. If that outgrows four bits a vertex, it starts again
//! [`dense`], on [`labels`] that hold each depth modulo 6. Where those do not show the way back,
//! [`replay`] finds it. Only [`reader`] knows the type of the graph, so the rest is compiled once.

mod dense;
mod labels;
mod reader;
mod replay;
mod side;
mod sparse;
mod table;
mod task;

use alloc::vec::Vec;
use core::fmt;

use crate::graph::has_predecessors;
use crate::heap::reserve_total;
use crate::visit::PROGRESS_STRIDE;
use crate::{Error, Graph};
use reader::Reader;
pub use task::PathSummary;
use task::Task;

/// The vertices of a shortest path from `from` to `to`, with both ends, or `None` if there is no
/// path. [`ShortestPath`] states the cost, and also reports progress and memory.
///
/// ```
/// use graphalgos::{Csr, shortest_path};
///
/// // The arcs 0 -> 1, 0 -> 2, 1 -> 2 and 2 -> 3.
/// let graph = Csr::directed(&[0, 2, 3, 4, 4], &[1u32, 2, 2, 3])?;
/// assert_eq!(shortest_path(&graph, 0, 3)?, Some(vec![0, 2, 3]));
/// assert_eq!(shortest_path(&graph, 3, 0)?, None);
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Errors
/// Those of [`ShortestPath::run`].
pub fn shortest_path<G: Graph + ?Sized>(
    graph: &G,
    from: usize,
    to: usize,
) -> Result<Option<Vec<usize>>, Error> {
    Ok(ShortestPath::new(graph).run(from, to)?.vertices)
}

/// The search behind [`shortest_path`], in O(n + m) time and at most 4.2 bits a vertex plus 64 KiB.
///
/// It searches from both ends if the graph has predecessors and
/// [allows any vertex](Graph::allows_any_vertex), which often visits a tiny part of it. Until the
/// bound is reached, the memory follows what is visited, at 32 to 64 bytes each. So a near target is
/// found even in a graph that is too large for a bit a vertex.
///
/// A search that reaches the bound keeps no parents. It walks back by depths modulo 6, which always
/// works in an undirected graph. If arcs that lead far back mislead it, or there are no
/// predecessors, it repeats parts of the search in the same memory, and reads each list up to nine
/// more times.
///
/// ```
/// use graphalgos::{FnGraph, ShortestPath, Symmetric};
///
/// // A ring of a billion vertices, of which the search sees a handful.
/// let n = 1_000_000_000;
/// let ring = Symmetric(FnGraph::new(n, |v| [(v + 1) % n, (v + n - 1) % n]));
/// let found = ShortestPath::new(&ring).run(1, n - 1)?;
/// assert_eq!(found.vertices, Some(vec![1, 0, n - 1]));
/// assert!(found.reached < 10 && found.working_bytes < 64 << 10);
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// `P` is the type of the [`progress`](Self::progress) callback.
pub struct ShortestPath<'g, G: ?Sized, P = fn(usize)> {
    graph: &'g G,
    progress: P,
}

impl<'g, G: Graph + ?Sized> ShortestPath<'g, G> {
    /// A search of `graph`. It allocates only while it runs.
    pub fn new(graph: &'g G) -> Self {
        Self { graph, progress: |_| () }
    }
}

impl<'g, G: Graph + ?Sized, P: FnMut(usize)> ShortestPath<'g, G, P> {
    /// Calls `callback` with the number of vertices reached, whenever that has grown by 16,384 or so.
    #[must_use]
    pub fn progress<Q: FnMut(usize)>(self, callback: Q) -> ShortestPath<'g, G, Q> {
        ShortestPath { graph: self.graph, progress: callback }
    }

    /// Finds a shortest path from `from` to `to`. Which of several is unspecified.
    ///
    /// # Errors
    /// - [`Error::UnknownVertex`] if an end is out of range;
    /// - [`Error::Storage`] if the memory cannot be allocated;
    /// - [`Error::UnknownNeighbor`] or [`Error::Inconsistent`] on finding that the graph breaks a
    ///   promise of [`Graph`];
    /// - whatever [`Graph::check_source`] reports.
    pub fn run(&mut self, from: usize, to: usize) -> Result<PathSummary, Error> {
        let (graph, vertex_count) = (self.graph, self.graph.vertex_count());
        Error::check_vertex(from, vertex_count)?;
        Error::check_vertex(to, vertex_count)?;
        let has_predecessors = has_predecessors(graph, vertex_count);
        let mut task = Task {
            lists: &mut Reader::new(graph, vertex_count),
            progress: &mut self.progress,
            next_progress: PROGRESS_STRIDE,
            vertex_count,
            ends: [from, to],
            has_predecessors,
            from_both_ends: has_predecessors && graph.allows_any_vertex(),
            batch: [0; _],
        };
        let found = solve(&mut task);
        // Damage to the source explains whatever else went wrong.
        graph.check_source()?;
        found
    }
}

impl<G: ?Sized, P> fmt::Debug for ShortestPath<'_, G, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ShortestPath").finish_non_exhaustive()
    }
}

fn solve(task: &mut Task<'_>) -> Result<PathSummary, Error> {
    let [from, to] = task.ends;
    let mut summary = if from == to {
        let mut path = Vec::new();
        reserve_total(&mut path, 1)?;
        path.push(from);
        PathSummary { vertices: Some(path), reached: 1, working_bytes: 0 }
    } else {
        match sparse::search(task)? {
            sparse::Outcome::Done(summary) => summary,
            sparse::Outcome::Outgrown { bytes } => {
                let summary = dense::search(task)?;
                PathSummary { working_bytes: summary.working_bytes.max(bytes), ..summary }
            }
        }
    };
    summary.working_bytes += size_of_val(task) + size_of_val(task.lists);
    Ok(summary)
}
