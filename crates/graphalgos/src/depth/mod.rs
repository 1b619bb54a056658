//! Depth-first search, and the answers that rest on it.
//!
//! [`walk`] is the search, and keeps its way back in a [`path`]. The events here, [`order`] and
//! [`strong`] are three sets of rules for it, each with its own [`colors`].

mod bit_stack;
mod colors;
mod order;
mod path;
mod strong;
mod walk;

use core::fmt;
use core::ops::ControlFlow;

use crate::flow::{Flow, Halt, outcome};
use crate::{Error, Graph, Progress, Steer, Summary, Visit};
use colors::{Colors, UNSEEN};
pub use order::{OrderSummary, topological_order};
pub use strong::{Member, strong_components};
use walk::{Rules, Walk, successor_hint};

/// A step of a depth-first search. The two events of a vertex carry the same [`Visit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DfsEvent {
    /// The search comes to the vertex for the first time. These events are in preorder.
    Enter(Visit),
    /// The search has tried all successors of the vertex. These events are in postorder.
    Leave(Visit),
}

/// Depth-first search in O(n + m) time and a few bits a vertex, without recursion.
///
/// Each of the `roots` that is still unvisited starts the next tree: `[s]` is a single search, and
/// `0..n` the whole forest. Successors are tried in the order of their list, so the events are
/// those of the recursive textbook search. It needs no predecessors.
///
/// ```
/// use core::ops::ControlFlow;
/// use graphalgos::{Csr, Dfs, DfsEvent};
///
/// // The arcs 0 -> 1, 0 -> 2 and 1 -> 3.
/// let graph = Csr::directed(&[0, 2, 3, 3, 3], &[1u32, 2, 3])?;
/// let (mut preorder, mut postorder) = (Vec::new(), Vec::new());
/// Dfs::new(&graph).run([0], |event| {
///     match event {
///         DfsEvent::Enter(visit) => preorder.push(visit.vertex),
///         DfsEvent::Leave(visit) => postorder.push(visit.vertex),
///     }
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!((preorder, postorder), (vec![0, 1, 3, 2], vec![3, 1, 2, 0]));
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// # Memory
/// One bit a vertex, and the *stack*, which takes:
///
/// - 1.125 (⌈log2 d⌉ + 1.22) bits for each vertex on the longest path of the forest, where d is
///   the greatest degree, or 128 if that is less, and n ≤ 2^32. So a whole search takes at most
///   3.5 bits a vertex on a path, and 4.7 on a grid.
/// - 512 open lists, which is 17 KiB with those of a [`Csr`](crate::Csr).
/// - An open list and four words for each vertex on that path that has read more than 128
///   successors, or whose list's `size_hint` allows for more than 4,096 further ones. That is the
///   worst case: 54 bytes for each vertex of a complete graph in a `Csr`.
///
/// The stack holds positions in lists, not vertices. On the way back from a deep vertex the search
/// therefore opens lists again, at most one for each vertex that it leaves, and skips at most 128
/// entries of each. A list must come in the same order each time.
///
/// `P` is the type of the [`progress`](Self::progress) callback.
pub struct Dfs<'g, G: ?Sized, P = fn(Progress)> {
    graph: &'g G,
    progress: P,
}

impl<'g, G: Graph + ?Sized> Dfs<'g, G> {
    /// A search of `graph`. It holds memory only while it runs.
    pub fn new(graph: &'g G) -> Self {
        Self { graph, progress: |_| () }
    }
}

impl<'g, G: Graph + ?Sized, P: FnMut(Progress)> Dfs<'g, G, P> {
    /// Calls `callback` after every 16,384 vertices entered, and once at the end of a search that
    /// has not failed.
    #[must_use]
    pub fn progress<Q: FnMut(Progress)>(self, callback: Q) -> Dfs<'g, G, Q> {
        Dfs { graph: self.graph, progress: callback }
    }

    /// Searches from `roots`, and shows `visitor` each event until it returns `Break`.
    ///
    /// # Errors
    /// - [`Error::Storage`] if the memory cannot be had, at the start or as the stack grows;
    /// - [`Error::UnknownVertex`] on coming to a root that is out of range;
    /// - [`Error::UnknownNeighbor`] or [`Error::Inconsistent`] on finding that the graph breaks a
    ///   promise of [`Graph`];
    /// - whatever [`Graph::check_source`] reports.
    pub fn run(
        &mut self,
        roots: impl IntoIterator<Item = usize>,
        mut visitor: impl FnMut(DfsEvent) -> ControlFlow<()>,
    ) -> Result<Summary, Error> {
        let steer =
            |event| if visitor(event).is_break() { Steer::Break(()) } else { Steer::Continue };
        self.steer(roots, steer).map(|(_, summary)| summary)
    }

    /// [`run`](Self::run) with a visitor that can also [prune](Steer::Prune). Returns what it broke
    /// off with, if anything, and the summary.
    ///
    /// A vertex that is pruned as it is entered is left at once, and its list is never opened. On
    /// leaving, `Prune` is the same as `Continue`.
    ///
    /// ```
    /// use graphalgos::{Csr, Dfs, DfsEvent::Enter, Steer};
    ///
    /// // Around the cycle 0 - 1 - 2 - 3 - 4 - 0, but not through 1.
    /// let cycle = Csr::undirected(&[0, 2, 4, 6, 8, 10], &[1u32, 4, 0, 2, 1, 3, 2, 4, 3, 0])?;
    /// let (depth, _) = Dfs::new(&cycle).steer([0], |event| match event {
    ///     Enter(visit) if visit.vertex == 1 => Steer::Prune,
    ///     Enter(visit) if visit.vertex == 2 => Steer::Break(visit.depth),
    ///     _ => Steer::Continue,
    /// })?;
    /// assert_eq!(depth, Some(3));
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`run`](Self::run).
    pub fn steer<B>(
        &mut self,
        roots: impl IntoIterator<Item = usize>,
        visitor: impl FnMut(DfsEvent) -> Steer<B>,
    ) -> Result<(Option<B>, Summary), Error> {
        let (graph, n) = (self.graph, self.graph.vertex_count());
        graph.check_source()?;
        let mut events = Events { colors: Colors::new(n)?, visitor, answer: None };
        let hint = successor_hint(graph);
        let mut walk = Walk::new(n, |v| graph.successors(v), hint, &mut self.progress)?;
        let stopped = outcome(graph, walk.run(roots.into_iter(), &mut events))?;
        walk.show_progress(0);
        let working_bytes = events.colors.bytes() + walk.bytes();
        let summary = Summary { reached: walk.entered, trees: walk.trees, stopped, working_bytes };
        Ok((events.answer, summary))
    }

    /// [`topological_order`], with progress.
    ///
    /// ```
    /// use core::ops::ControlFlow::Continue;
    /// use graphalgos::{Dfs, OwnedGraph};
    ///
    /// let tasks = OwnedGraph::directed(None, [(2u32, 0), (0, 1)])?;
    /// let (mut order, mut done) = (Vec::new(), 0);
    /// let mut search = Dfs::new(&tasks).progress(|so_far| done = so_far.reached);
    /// search.topological_order(|task| Continue(order.push(task)))?;
    /// assert_eq!((order, done), (vec![2, 0, 1], 3));
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`topological_order`].
    pub fn topological_order(
        &mut self,
        mut visitor: impl FnMut(usize) -> ControlFlow<()>,
    ) -> Result<OrderSummary, Error> {
        order::run(self.graph, &mut visitor, &mut self.progress)
    }

    /// [`strong_components`], with progress. That counts the vertices entered, and so moves on
    /// while a large component keeps the visitor waiting.
    ///
    /// # Errors
    /// Those of [`run`](Self::run).
    pub fn strong_components(
        &mut self,
        roots: impl IntoIterator<Item = usize>,
        mut visitor: impl FnMut(Member) -> ControlFlow<()>,
    ) -> Result<Summary, Error> {
        strong::run(self.graph, roots.into_iter(), &mut visitor, &mut self.progress)
    }
}

impl<G: ?Sized, P> fmt::Debug for Dfs<'_, G, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dfs").finish_non_exhaustive()
    }
}

/// The rules of a plain search.
struct Events<V, B> {
    colors: Colors<1>,
    visitor: V,
    answer: Option<B>,
}

impl<V: FnMut(DfsEvent) -> Steer<B>, B> Events<V, B> {
    /// Says whether the visitor goes on without pruning.
    #[inline]
    fn show(&mut self, event: DfsEvent) -> Result<bool, Halt> {
        match (self.visitor)(event) {
            Steer::Continue => Ok(true),
            Steer::Prune => Ok(false),
            Steer::Break(answer) => {
                self.answer = Some(answer);
                Err(Halt::Stopped)
            }
        }
    }
}

impl<V: FnMut(DfsEvent) -> Steer<B>, B> Rules for Events<V, B> {
    #[inline]
    fn is_unseen(&self, v: usize) -> bool {
        self.colors.get(v) == UNSEEN
    }

    #[inline]
    fn enter(&mut self, visit: Visit) -> Result<bool, Halt> {
        self.colors.change(visit.vertex, UNSEEN, 1);
        self.show(DfsEvent::Enter(visit))
    }

    #[inline]
    fn leave(&mut self, visit: Visit) -> Flow {
        self.show(DfsEvent::Leave(visit)).map(drop)
    }
}
