//! The graph behind a trait object, which costs one call for many arcs.

use super::side::Side;
use crate::{Error, Graph};

/// The most vertices or arcs that are handled at once: enough to overlap their cache misses.
pub(super) const BATCH: usize = 256;
/// How many vertices ahead a list is prefetched: enough to cover a cache miss, and few enough for a
/// narrow level to gain. Where the list lies is fetched twice as early.
const AHEAD: usize = 8;

/// An entry of a list.
#[derive(Clone, Copy, Default)]
pub(super) struct Arc {
    /// The position, among the vertices asked for, of the one whose list it is in.
    pub(super) owner: usize,
    /// The neighbour, which is in range.
    pub(super) head: usize,
}

/// Looks at some arcs, and ends the reading by returning one.
pub(super) type Pick<'a> = &'a mut dyn FnMut(&[Arc]) -> Option<Arc>;

/// The successors of each vertex for [`Side::Forward`], and its predecessors for the other side.
pub(super) trait Lists {
    /// Shows `pick` the lists of `vertices`, up to [`BATCH`] arcs at a time, until it picks one.
    fn find(
        &mut self,
        side: Side,
        vertices: &[usize],
        pick: Pick<'_>,
    ) -> Result<Option<Arc>, Error>;

    /// The length of the list of `v`.
    fn length(&self, side: Side, v: usize) -> usize;
}

pub(super) struct Reader<'g, G: ?Sized> {
    graph: &'g G,
    vertex_count: usize,
    arcs: [Arc; BATCH],
}

impl<'g, G: Graph + ?Sized> Reader<'g, G> {
    pub(super) fn new(graph: &'g G, vertex_count: usize) -> Self {
        Self { graph, vertex_count, arcs: [Arc::default(); _] }
    }

    fn read<I: Iterator<Item = usize>>(
        &mut self,
        vertices: &[usize],
        prefetch: impl Fn(usize),
        list: impl Fn(usize) -> Option<I>,
        pick: Pick<'_>,
    ) -> Result<Option<Arc>, Error> {
        let mut len = 0;
        for (owner, &vertex) in vertices.iter().enumerate() {
            if let Some(&later) = vertices.get(owner + 2 * AHEAD) {
                self.graph.prefetch_vertex(later);
            }
            if let Some(&soon) = vertices.get(owner + AHEAD) {
                prefetch(soon);
            }
            for head in list(vertex).ok_or(Error::Inconsistent { vertex })? {
                Error::check_neighbor(vertex, head, self.vertex_count)?;
                self.arcs[len % BATCH] = Arc { owner, head };
                len += 1;
                if len == BATCH {
                    if let Some(arc) = pick(&self.arcs) {
                        return Ok(Some(arc));
                    }
                    len = 0;
                }
            }
        }
        Ok(pick(&self.arcs[..len]))
    }
}

impl<G: Graph + ?Sized> Lists for Reader<'_, G> {
    fn find(
        &mut self,
        side: Side,
        vertices: &[usize],
        pick: Pick<'_>,
    ) -> Result<Option<Arc>, Error> {
        let graph = self.graph;
        match side {
            Side::Forward => {
                let list = |v| Some(graph.successors(v));
                self.read(vertices, |v| graph.prefetch_successors(v), list, pick)
            }
            Side::Backward => {
                let list = |v| graph.predecessors(v);
                self.read(vertices, |v| graph.prefetch_predecessors(v), list, pick)
            }
        }
    }

    fn length(&self, side: Side, v: usize) -> usize {
        if side == Side::Forward || self.graph.is_undirected() {
            self.graph.degree(v)
        } else {
            self.graph.predecessors(v).map_or(0, Iterator::count)
        }
    }
}
