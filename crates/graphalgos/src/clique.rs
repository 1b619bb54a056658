//! Maximal cliques (Theorem 8.6).
//!
//! The candidates are the common neighbours of the members so far. Any one of them joins, and
//! those that are not its neighbours drop out. The two variants differ in how they hold them.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use nonsystematic::SuccinctColoring;
use wordram::OwnedWords;

use crate::either_way::EitherWay;
use crate::heap::reserve;
use crate::metered_pool::MeteredPool;
use crate::vertex_bits::vertices_in;
use crate::{Error, Graph};

/// With sorted lists, the candidates are a plain bit vector while at least one vertex in this many
/// is among them. Each arc read then pays for four words of a scan, and fewer candidates take under
/// 0.09 n bits in a pool. The paper's 64 would make that 0.28 n.
const DENSE_ONE_IN: usize = 256;

/// What [`grow_clique`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CliqueSummary {
    /// The number of vertices that the visitor saw.
    pub members: usize,
    /// Whether the visitor ended the search with `Break`, so that the clique may not be maximal.
    pub stopped: bool,
    /// The working memory at its peak, to within a few KiB. The graph is not part of it.
    pub working_bytes: usize,
}

/// A clique that contains `start` and that no other vertex can join. It need not be a largest one.
///
/// `start` comes first. This is [`grow_clique`], collected: see there for the time and the memory.
///
/// ```
/// use graphalgos::{Csr, maximal_clique};
///
/// // The triangle 0, 1, 2, and the edge 2 - 3.
/// let graph = Csr::undirected(&[0, 2, 4, 7, 8], &[1u32, 2, 0, 2, 0, 1, 3, 2])?;
/// assert_eq!(maximal_clique(&graph, 0)?.len(), 3);
/// assert_eq!(maximal_clique(&graph, 3)?, [3, 2]);
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Errors
/// Those of [`grow_clique`].
pub fn maximal_clique<G: Graph + ?Sized>(graph: &G, start: usize) -> Result<Vec<usize>, Error> {
    let (mut members, mut stored) = (Vec::new(), Ok(()));
    grow_clique(graph, start, |member| {
        stored = reserve(&mut members, 1).map(|()| members.push(member));
        if stored.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    stored.map(|()| members)
}

/// Streams the members of a maximal clique to `visitor`, beginning with `start`.
///
/// It reads the list of each member once and no other, and its time is linear in their lengths,
/// however large the graph. It takes 1.59 bits a vertex, or 1.1 if the graph is undirected and
/// [says that its lists are sorted](Graph::is_sorted), plus 64 KiB.
///
/// Self-loops and repeated edges make no difference. In a directed graph, an arc either way joins
/// two vertices. A graph that cannot list predecessors is taken to be undirected; if it is not,
/// each member has an arc to every later one.
///
/// ```
/// use core::ops::ControlFlow::{Break, Continue};
/// use graphalgos::{OwnedGraph, grow_clique};
///
/// // The triangle 0, 1, 2, and the edge 2 - 3. Three members are enough.
/// let graph = OwnedGraph::undirected(None, [(0u32, 1), (0, 2), (1, 2), (2, 3)])?;
/// let mut members = Vec::new();
/// let summary = grow_clique(&graph, 0, |member| {
///     members.push(member);
///     if members.len() == 3 { Break(()) } else { Continue(()) }
/// })?;
/// assert!(summary.stopped);
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Errors
/// [`Error::UnknownVertex`] if `start` is out of range, [`Error::UnknownNeighbor`] on reading such
/// a neighbour, [`Error::Corrupt`] on relying on a list that is falsely said to be sorted,
/// [`Error::Storage`] if the memory cannot be had, and those of [`Graph::check_source`].
pub fn grow_clique<G: Graph + ?Sized>(
    graph: &G,
    start: usize,
    visitor: impl FnMut(usize) -> ControlFlow<()>,
) -> Result<CliqueSummary, Error> {
    Error::check_vertex(start, graph.vertex_count())?;
    let mut clique = Clique { visitor, members: 0, stopped: false };
    let working_bytes = match EitherWay::new(graph).filter(|_| !graph.is_undirected()) {
        Some(either_way) => clique.grow_colored(&either_way, start),
        None if graph.has_sorted_lists() => clique.grow_sorted(graph, start),
        None => clique.grow_colored(graph, start),
    };
    graph.check_source()?;
    let Clique { members, stopped, .. } = clique;
    Ok(CliqueSummary { members, stopped, working_bytes: working_bytes? })
}

/// Calls `action` on the neighbours of `member`, but for itself.
#[inline]
fn try_for_each_neighbor<G: Graph + ?Sized>(
    graph: &G,
    member: usize,
    mut action: impl FnMut(usize) -> Result<(), Error>,
) -> Result<(), Error> {
    let n = graph.vertex_count();
    graph.successors(member).filter(|&v| v != member).try_for_each(|v| {
        Error::check_neighbor(member, v, n)?;
        action(v)
    })
}

/// The same for an `action` that cannot fail.
#[inline]
fn for_each_neighbor<G: Graph + ?Sized>(
    graph: &G,
    member: usize,
    mut action: impl FnMut(usize),
) -> Result<(), Error> {
    try_for_each_neighbor(graph, member, |v| {
        action(v);
        Ok(())
    })
}

struct Clique<V> {
    visitor: V,
    members: usize,
    stopped: bool,
}

/// Both variants return their working bytes.
impl<V: FnMut(usize) -> ControlFlow<()>> Clique<V> {
    /// Lets a candidate join, and returns it if the search goes on.
    fn admit(&mut self, candidate: Option<usize>) -> Option<usize> {
        let member = candidate.filter(|_| !self.stopped)?;
        self.members += 1;
        self.stopped = (self.visitor)(member).is_break();
        (!self.stopped).then_some(member)
    }

    /// The candidates have one of three colours. Those that stay take another, the rest lose
    /// theirs, and the two colours change roles.
    fn grow_colored<G: Graph + ?Sized>(&mut self, graph: &G, start: usize) -> Result<usize, Error> {
        let n = graph.vertex_count();
        let mut colors = SuccinctColoring::try_new(n, 3)?;
        let (mut candidate, mut staying) = (1, 2);
        if self.admit(Some(start)).is_some() {
            for_each_neighbor(graph, start, |v| _ = colors.set_color(v, candidate))?;
        }
        while let Some(member) = self.admit(colors.choice(candidate)) {
            for_each_neighbor(graph, member, |v| {
                if colors.color(v) == candidate {
                    colors.set_color(v, staying);
                }
            })?;
            while let Some(v) = colors.choice(candidate) {
                colors.set_color(v, 0);
            }
            (candidate, staying) = (staying, candidate);
        }
        Ok(8 * SuccinctColoring::words_needed(n, 3))
    }

    /// Many candidates are a bit vector. Few are a two-colouring in the same words, and those that stay wait
    /// in a pool while it is cleared.
    fn grow_sorted<G: Graph + ?Sized>(&mut self, graph: &G, start: usize) -> Result<usize, Error> {
        let n = graph.vertex_count();
        let mut words = OwnedWords::zeroed(SuccinctColoring::words_needed(n, 2))?;
        let (bits, mut staying) = (&mut words[..n.div_ceil(64)], MeteredPool::new(n));
        let few = n / DENSE_ONE_IN;
        let mut count = 0;
        if self.admit(Some(start)).is_some() {
            // While the neighbours are few the pool lists them, which spares a scan of the bits.
            try_for_each_neighbor(graph, start, |v| {
                if bits[v / 64] >> (v % 64) & 1 == 0 {
                    bits[v / 64] |= 1 << (v % 64);
                    count += 1;
                    if count <= few {
                        staying.insert(v)?;
                    }
                }
                Ok(())
            })?;
        }
        if count > few {
            while staying.pop().is_some() {}
            while count > few {
                let Some(member) = self.admit(vertices_in(bits).next()) else { break };
                count = intersect(bits, graph, member)?;
            }
            if !self.stopped {
                vertices_in(bits).try_for_each(|v| staying.insert(v))?;
            }
        }
        let mut candidates = SuccinctColoring::new_in(n, 2, &mut words[..])?;
        loop {
            while let Some(v) = staying.pop() {
                candidates.set_color(v, 1);
            }
            let Some(member) = self.admit(candidates.choice(1)) else {
                return Ok(8 * SuccinctColoring::words_needed(n, 2) + staying.peak_bytes());
            };
            try_for_each_neighbor(graph, member, |v| {
                let was_candidate = candidates.set_color(v, 0) == 1;
                if was_candidate { staying.insert(v) } else { Ok(()) }
            })?;
            candidates.clear();
        }
    }
}

/// Clears the bits that are not neighbours of `member`, in one pass over both, and counts the rest.
fn intersect<G: Graph + ?Sized>(
    bits: &mut [u64],
    graph: &G,
    member: usize,
) -> Result<usize, Error> {
    let (mut index, mut neighbors, mut count, mut sorted) = (0, 0u64, 0, true);
    let mut finish = |words: &mut [u64], neighbors: u64| {
        words[0] &= neighbors;
        count += words[0].count_ones() as usize;
        words[1..].fill(0);
    };
    for_each_neighbor(graph, member, |v| {
        sorted &= v / 64 >= index;
        if v / 64 > index {
            finish(&mut bits[index..v / 64], neighbors);
            (index, neighbors) = (v / 64, 0);
        }
        neighbors |= 1 << (v % 64);
    })?;
    finish(&mut bits[index..], neighbors);
    let reason = "its list does not ascend, though the graph says that all do";
    if sorted { Ok(count) } else { Err(Error::Corrupt { vertex: member, reason }) }
}
