//! Strong components by the path-based method, without a number for each vertex.
//!
//! [`groups`] has the method, as rules for the depth-first walk. It keeps a colour for each vertex in
//! a [`palette`], and the members of small groups in [`listed`].

mod groups;
mod listed;
mod palette;

use core::ops::ControlFlow;

pub use self::groups::Member;
use self::groups::{Groups, Visitor};
use super::walk::{Walk, successor_hint};
use crate::flow::outcome;
use crate::{Error, Graph, Progress, Summary};

/// Streams the strongly connected components that `roots` can reach to `visitor`, in O(n + m) time.
///
/// With the roots `0..n` it finds them all. Components come one after the other, each after all
/// that it has an arc to, which is a reverse topological order. The order within one is
/// unspecified. A `Break` from the visitor ends the search. In the summary, `trees` counts the
/// components, and `reached` the members shown. It needs no predecessors. For progress, see
/// [`Dfs::strong_components`](crate::Dfs::strong_components).
///
/// ```
/// use core::ops::ControlFlow;
/// use graphalgos::{Csr, strong_components};
///
/// // The arcs 0 -> 1, 1 -> 0 and 1 -> 2.
/// let graph = Csr::directed(&[0, 1, 3, 3], &[1u32, 0, 2])?;
/// let mut component = [0; 3];
/// let summary = strong_components(&graph, 0..3, |member| {
///     component[member.vertex] = member.component;
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!((summary.trees, component), (2, [1, 1, 0]));
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Memory
/// - The [stack](crate::Dfs#memory) of a search.
/// - A colour for each vertex. A strongly connected set of n/1024 vertices or more is *large*, and
///   has a colour to itself. That takes 2 bits while the path of the search leads through one large
///   set, 4 bits for up to 13, 8 for up to 253, and 16 at the worst.
/// - A list of the other vertices that wait for their component. The latest take up to 60 bytes
///   each: a few hundred, or a few times as many as the greatest set that is not large. The rest
///   are packed: in a few bits each if neighbours have close numbers, and in about log2 n if not.
///
/// # Errors
/// Those of [`Dfs::run`](crate::Dfs::run).
pub fn strong_components<G: Graph + ?Sized>(
    graph: &G,
    roots: impl IntoIterator<Item = usize>,
    mut visitor: impl FnMut(Member) -> ControlFlow<()>,
) -> Result<Summary, Error> {
    run(graph, roots.into_iter(), &mut visitor, &mut |_| ())
}

pub(super) fn run<G: Graph + ?Sized>(
    graph: &G,
    roots: impl Iterator<Item = usize>,
    visitor: Visitor<'_>,
    progress: &mut dyn FnMut(Progress),
) -> Result<Summary, Error> {
    let n = graph.vertex_count();
    graph.check_source()?;
    let mut groups = Groups::new(n, graph.is_undirected(), visitor)?;
    let hint = successor_hint(graph);
    let mut walk = Walk::new(n, |v| graph.successors(v), hint, progress)?;
    let stopped = outcome(graph, walk.run(roots, &mut groups))?;
    walk.show_progress(0);
    let working_bytes = groups.bytes() + walk.bytes();
    Ok(Summary { reached: groups.shown, trees: groups.components, stopped, working_bytes })
}
