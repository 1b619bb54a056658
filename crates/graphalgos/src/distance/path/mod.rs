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
mod sparse;
mod table;

use alloc::vec::Vec;
use core::fmt;

use crate::graph::has_predecessors;
use crate::visit::PROGRESS_STRIDE;
use crate::{Error, Graph};
use reader::{BATCH, Lists, Reader};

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
/// `P` is the type of the [`progress`](Self::progress) callback.
pub struct ShortestPath<'g, G: ?Sized, P = fn(usize)> {
    graph: &'g G,
    progress: P,
}

/// What [`ShortestPath::run`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PathSummary {
    /// The path with both its ends, or `None` if there is none.
    pub vertices: Option<Vec<usize>>,
    /// The vertices that the search came to, from either end.
    pub reached: usize,
    /// The most memory that the search worked in, without the graph and the path.
    pub working_bytes: usize,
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
        let found = task.solve();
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

/// One of the two balls, and the way in which it follows arcs. It indexes pairs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Forward,
    Backward,
}

impl Side {
    const BOTH: [Self; 2] = [Self::Forward, Self::Backward];

    fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

/// What all stages of one search share.
struct Task<'a> {
    lists: &'a mut dyn Lists,
    progress: &'a mut dyn FnMut(usize),
    next_progress: usize,
    vertex_count: usize,
    ends: [usize; 2],
    has_predecessors: bool,
    from_both_ends: bool,
    /// The vertices whose lists are being read.
    batch: [usize; BATCH],
}

impl Task<'_> {
    fn solve(&mut self) -> Result<PathSummary, Error> {
        let [from, to] = self.ends;
        let mut summary = if from == to {
            PathSummary { vertices: Some(alloc::vec![from]), reached: 1, working_bytes: 0 }
        } else {
            match sparse::search(self)? {
                sparse::Outcome::Done(summary) => summary,
                sparse::Outcome::Outgrown { bytes } => {
                    let summary = dense::search(self)?;
                    PathSummary { working_bytes: summary.working_bytes.max(bytes), ..summary }
                }
            }
        };
        summary.working_bytes += size_of::<Self>() + size_of_val(self.lists);
        Ok(summary)
    }

    /// The side to grow: the one that will have done less `work` after its next level.
    fn cheaper_side(&self, work: [u64; 2]) -> Side {
        Side::BOTH[usize::from(self.from_both_ends && work[1] < work[0])]
    }

    fn show_progress(&mut self, reached: usize) {
        if reached >= self.next_progress {
            self.next_progress = reached.saturating_add(PROGRESS_STRIDE);
            (self.progress)(reached);
        }
    }
}
