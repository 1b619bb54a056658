//! A topological order, or a cycle.
//!
//! A walk along the predecessors leaves each vertex after all that must come before it, so the
//! order streams out. A walk along the successors would give it backwards; a graph that has only
//! those is ordered by [`peel`], and walked only for its cycle.

mod peel;
mod summary;

use alloc::vec::Vec;
use core::ops::ControlFlow;

pub use self::summary::OrderSummary;
use self::summary::Visitor;
use super::colors::{Colors, UNSEEN};
use super::walk::{Rules, Walk, successor_hint};
use crate::flow::{Flow, Halt, obey, outcome};
use crate::graph::has_predecessors;
use crate::heap::reserve;
use crate::{Error, Graph, Progress, Visit};

/// Streams all vertices to `visitor` so that every arc points forwards, or finds a cycle.
///
/// A vertex comes only after all that have an arc to it. If there is a cycle, the stream ends early
/// and the summary has one, so look there before you take the order for complete. A self-loop is a
/// cycle, and so is an edge of an undirected graph. [Holes](Graph::is_unused_index) are left out.
/// Every other vertex counts as a root: its lists are read whatever [`Graph::allows_any_vertex`]
/// says. For progress, see [`Dfs::topological_order`](crate::Dfs::topological_order).
///
/// ```
/// use core::ops::ControlFlow::Continue;
/// use graphalgos::{Csr, topological_order};
///
/// // The arcs 0 -> 1 and 2 -> 0.
/// let graph = Csr::directed(&[0, 1, 1, 2], &[1u32, 0])?;
/// let mut order = Vec::new();
/// let summary = topological_order(&graph, |vertex| Continue(order.push(vertex)))?;
/// assert_eq!((order, summary.cycle), (vec![2, 0, 1], None));
///
/// // The same, and 1 -> 2.
/// let ring = Csr::directed(&[0, 1, 2, 3], &[1u32, 2, 0])?;
/// assert_eq!(topological_order(&ring, |_| Continue(()))?.cycle, Some(vec![0, 1, 2]));
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Cost
/// If the graph lists predecessors, it takes O(n + m) time, two bits a vertex and the
/// [stack](crate::Dfs#memory) of a search along them: at most 5.7 bits a vertex on a path or a grid.
///
/// If not, it counts the arcs into each vertex, and takes out the vertices that have none left. The
/// counters have 2, 4, 8 or more bits, as many as all but n/256 vertices need, and those few cost
/// O(log n) time at each carry. With counters of w bits it takes at most 1.5 w + 2.6 bits a vertex,
/// plus 4 KiB: 5.6 bits on a path or a grid. A cycle is then found by a search as above.
///
/// # Errors
/// Those of [`Dfs::run`](crate::Dfs::run), but for an unknown root.
pub fn topological_order<G: Graph + ?Sized>(
    graph: &G,
    mut visitor: impl FnMut(usize) -> ControlFlow<()>,
) -> Result<OrderSummary, Error> {
    run(graph, &mut visitor, &mut |_| ())
}

pub(super) fn run<G: Graph + ?Sized>(
    graph: &G,
    visitor: Visitor<'_>,
    progress: &mut dyn FnMut(Progress),
) -> Result<OrderSummary, Error> {
    let n = graph.vertex_count();
    graph.check_source()?;
    if has_predecessors(graph, n) {
        let list = |v| Predecessors(graph.predecessors(v));
        let hint = |v| graph.prefetch_predecessors(v);
        return postorder(graph, n, list, hint, visitor, progress);
    }
    let (mut summary, stuck) = peel::run(graph, n, visitor, progress)?;
    if let Some(vertex) = stuck {
        let (list, hint) = (|v| graph.successors(v), successor_hint(graph));
        let found =
            postorder(graph, n, list, hint, &mut |_| ControlFlow::Continue(()), &mut |_| ())?;
        let mut cycle = found.cycle.ok_or(Error::Inconsistent { vertex })?;
        cycle.reverse();
        summary.cycle = Some(cycle);
        summary.working_bytes = summary.working_bytes.max(found.working_bytes);
    }
    Ok(summary)
}

/// A list that the graph has promised. It is smaller than a `Flatten`.
struct Predecessors<I>(Option<I>);

impl<I: Iterator<Item = usize>> Iterator for Predecessors<I> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        self.0.as_mut()?.next()
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<usize> {
        self.0.as_mut()?.nth(skipped)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.as_ref().map_or((0, Some(0)), I::size_hint)
    }
}

/// Shows `visitor` each vertex after all in its `list`. A cycle runs against the lists.
fn postorder<I: Iterator<Item = usize>>(
    graph: &(impl Graph + ?Sized),
    n: usize,
    list: impl Fn(usize) -> I,
    hint: impl Fn(usize),
    visitor: Visitor<'_>,
    progress: &mut dyn FnMut(Progress),
) -> Result<OrderSummary, Error> {
    let mut rules = Postorder { colors: Colors::new(n)?, visitor, left: 0, back_arc: None };
    let mut walk = Walk::new(n, list, hint, progress)?;
    let roots = (0..n).filter(|&v| !graph.is_unused_index(v));
    let halted = outcome(graph, walk.run(roots, &mut rules))?;
    let cycle = rules.back_arc.map(|arc| climb_to(arc, &mut |depth| walk.climb(depth)));
    graph.check_source()?;
    let cycle = cycle.transpose()?;
    walk.show_progress(0);
    let working_bytes = rules.colors.bytes() + walk.bytes();
    Ok(OrderSummary {
        stopped: halted && cycle.is_none(),
        cycle,
        ordered: rules.left,
        working_bytes,
    })
}

/// The vertices of the path, from the parent of `back_arc` up to its vertex.
fn climb_to(
    back_arc: Visit,
    parent: &mut dyn FnMut(usize) -> Result<Option<usize>, Error>,
) -> Result<Vec<usize>, Error> {
    let (mut cycle, mut next, mut depth) = (Vec::new(), back_arc.parent, back_arc.depth);
    while let Some(vertex) = next {
        reserve(&mut cycle, 1)?;
        cycle.push(vertex);
        if vertex == back_arc.vertex {
            return Ok(cycle);
        }
        depth -= 1;
        next = parent(depth)?;
    }
    Err(Error::Inconsistent { vertex: back_arc.vertex })
}

/// Bit 0 of a colour is set for good on entering, and bit 1 flips on leaving.
const ON_PATH: u32 = 1;
const LEFT: u32 = 3;

struct Postorder<'a> {
    colors: Colors<2>,
    visitor: Visitor<'a>,
    left: usize,
    /// The entry of a list that named a vertex on the path, and so stopped the walk.
    back_arc: Option<Visit>,
}

impl Rules for Postorder<'_> {
    #[inline]
    fn is_unseen(&self, v: usize) -> bool {
        self.colors.get(v) == UNSEEN
    }

    #[inline]
    fn ignores(&self, to: usize) -> bool {
        self.colors.get(to) > ON_PATH
    }

    #[inline]
    fn follow(&mut self, visit: Visit) -> Result<bool, Halt> {
        if self.colors.get(visit.vertex) == ON_PATH {
            self.back_arc = Some(visit);
            return Err(Halt::Stopped);
        }
        Ok(true)
    }

    #[inline]
    fn enter(&mut self, visit: Visit) -> Result<bool, Halt> {
        self.colors.change(visit.vertex, UNSEEN, ON_PATH);
        Ok(true)
    }

    #[inline]
    fn leave(&mut self, visit: Visit) -> Flow {
        self.colors.change(visit.vertex, ON_PATH, LEFT);
        self.left += 1;
        obey((self.visitor)(visit.vertex))
    }
}
