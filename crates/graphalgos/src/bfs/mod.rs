//! Breadth-first search.
//!
//! [`driver`] goes from level to level, as [`plan`] advises. Narrow levels pass through the
//! [`queue`]; wide ones stay among the [`marks`], which are `two_bits` or [`three_colors`]. Either
//! way the [`walker`] reads the graph, and [`report`] hands the visits over.

#[cfg(feature = "alloc")]
mod answers;
mod colored;
mod driver;
mod marks;
#[cfg(feature = "rayon")]
mod parallel;
mod plan;
mod queue;
mod report;
mod rounds;
#[cfg(all(test, feature = "alloc"))]
mod tests;
mod three_colors;
#[cfg(feature = "alloc")]
mod trits;
#[cfg(feature = "alloc")]
mod two_bits;
mod walker;
#[cfg(feature = "alloc")]
mod word;
#[cfg(feature = "alloc")]
mod workspace;

use core::fmt;
use core::ops::ControlFlow;

use trie::Coloring;

use crate::{Error, Graph, Progress, Summary, Visit};
use colored::Colored;
use driver::{Crew, Search, Shape};
use report::Reporter;
pub use report::Steer;
use three_colors::{ThreeColors, check_predecessors};
#[cfg(feature = "alloc")]
pub use workspace::Memory;
#[cfg(feature = "alloc")]
use workspace::Workspace;

/// Breadth-first search in O(n + m) time and about two bits a vertex or less (Theorem 8.5).
///
/// Each of the `roots` that is still unvisited starts the next tree: `[s]` is a single search, and
/// `0..n` the whole forest. Visits stream out parents first, and by ascending depth within a tree.
/// The order within a level, and the choice among equally near parents, are unspecified.
///
/// Where the graph has predecessors, a wide level is searched bottom-up, which skips most arcs.
///
/// A `Bfs` can run any number of times. Each run starts in O(1) and costs only what it visits, so
/// keep the object to make many small searches of a huge graph.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use core::ops::ControlFlow;
/// use graphalgos::{Bfs, Memory, OwnedGraph};
///
/// // A tree of shortest paths from 0, in 1.62 bits a vertex besides what the visitor keeps.
/// let graph = OwnedGraph::undirected(None, [(0u32, 1), (1, 2), (0, 3)])?;
/// let mut parents = [None; 4];
/// let summary = Bfs::new(&graph).memory(Memory::Tight).run([0], |visit| {
///     parents[visit.vertex] = visit.parent;
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!((summary.reached, parents), (4, [None, Some(0), Some(1), Some(0)]));
/// # }
/// # Ok::<(), graphalgos::Error>(())
/// ```
///
/// `P` is the type of the [`progress`](Self::progress) callback.
pub struct Bfs<'g, G: ?Sized, P = fn(Progress)> {
    graph: &'g G,
    progress: P,
    settings: Settings,
    #[cfg(feature = "alloc")]
    kept: Option<Workspace>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Settings {
    shape: Shape,
    #[cfg(feature = "alloc")]
    memory: Memory,
    #[cfg(feature = "rayon")]
    threads: usize,
}

impl<'g, G: Graph + ?Sized> Bfs<'g, G> {
    /// A search of `graph` with the default settings. It allocates nothing until it runs.
    pub fn new(graph: &'g G) -> Self {
        Self {
            graph,
            progress: |_| (),
            settings: Settings::default(),
            #[cfg(feature = "alloc")]
            kept: None,
        }
    }
}

impl<'g, G: Graph + ?Sized, P: FnMut(Progress)> Bfs<'g, G, P> {
    /// Sets how much memory [`run`](Self::run) works in. The default is [`Memory::Fast`].
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn memory(mut self, memory: Memory) -> Self {
        self.settings.memory = memory;
        self
    }

    /// Sets the most threads that [`par_run`](Self::par_run) uses, the calling one included. The
    /// default, 0, stands for as many as rayon's current pool has.
    #[cfg(feature = "rayon")]
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Visits only the vertices within `depth` arcs of the root; `None` lifts the limit. With a
    /// limit there is a single tree: one root, or [`multi_source`](Self::multi_source).
    #[must_use]
    pub fn max_depth(mut self, depth: impl Into<Option<usize>>) -> Self {
        self.settings.shape.max_depth = depth.into();
        self
    }

    /// Puts all roots at depth 0 of one tree, so that a depth is the distance from the nearest.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use core::ops::ControlFlow::Continue;
    /// use graphalgos::{Bfs, FnGraph};
    ///
    /// // What is within two steps of 10 or 50?
    /// let ring = FnGraph::new(100, |v| [(v + 1) % 100]);
    /// let mut near = Vec::new();
    /// let mut search = Bfs::new(&ring).multi_source(true).max_depth(2);
    /// search.run([10, 50], |visit| Continue(near.push(visit.vertex)))?;
    /// near.sort();
    /// assert_eq!(near, [10, 11, 12, 50, 51, 52]);
    /// # }
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    #[must_use]
    pub fn multi_source(mut self, enabled: bool) -> Self {
        self.settings.shape.multi_source = enabled;
        self
    }

    /// Calls `callback` about every 16,384 visits, and once at the end of a search that has
    /// not failed. It always runs on the thread that started the search.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use core::ops::ControlFlow::Continue;
    /// use graphalgos::{Bfs, FnGraph};
    ///
    /// let (ring, mut percent) = (FnGraph::new(1000, |v| [(v + 1) % 1000]), 0);
    /// Bfs::new(&ring).progress(|so_far| percent = so_far.reached / 10).run([0], |_| Continue(()))?;
    /// assert_eq!(percent, 100);
    /// # }
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    #[must_use]
    pub fn progress<Q: FnMut(Progress)>(self, callback: Q) -> Bfs<'g, G, Q> {
        Bfs {
            graph: self.graph,
            progress: callback,
            settings: self.settings,
            #[cfg(feature = "alloc")]
            kept: self.kept,
        }
    }

    /// Searches from `roots`, and shows `visitor` each vertex reached until it returns `Break`.
    ///
    /// # Errors
    /// Before any visit:
    /// - [`Error::Storage`] if the memory cannot be allocated;
    /// - [`Error::NoPredecessors`] if the memory setting needs them and the graph has none;
    /// - [`Error::Unsupported`] for a depth limit with the roots of several trees.
    ///
    /// On the way:
    /// - [`Error::UnknownVertex`] on coming to a root that is out of range;
    /// - [`Error::UnknownNeighbor`] or [`Error::Inconsistent`] on finding that the graph breaks a
    ///   promise of [`Graph`];
    /// - whatever [`Graph::check_source`] reports.
    #[cfg(feature = "alloc")]
    pub fn run(
        &mut self,
        roots: impl IntoIterator<Item = usize>,
        visitor: impl FnMut(Visit) -> ControlFlow<()>,
    ) -> Result<Summary, Error> {
        self.run_shaped(self.settings.shape, roots.into_iter(), visitor)
    }

    #[cfg(feature = "alloc")]
    fn run_shaped(
        &mut self,
        shape: Shape,
        roots: impl Iterator<Item = usize>,
        visitor: impl FnMut(Visit) -> ControlFlow<()>,
    ) -> Result<Summary, Error> {
        let n = self.graph.vertex_count();
        let workspace = Workspace::obtain(&mut self.kept, self.settings.memory, self.graph, n)?;
        let crew = Crew::new(self.graph, n, Reporter::new(visitor, Some(&mut self.progress)));
        workspace.search(&mut self.kept, crew, shape, roots)
    }

    /// [`run`](Self::run) with the wide levels shared among threads, in the same bits a vertex.
    /// Each further thread has 6 KiB of buffers on its stack.
    ///
    /// All visits of one depth end before the first of the next begins. After a `Break`, the other
    /// threads finish the visits that they are in and start no more.
    ///
    /// ```
    /// use core::ops::ControlFlow;
    /// use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    /// use graphalgos::{Bfs, FnGraph};
    ///
    /// let cube = FnGraph::new(1 << 10, |v| (0..10).map(move |bit| v ^ 1 << bit));
    /// let deepest = AtomicUsize::new(0);
    /// Bfs::new(&cube).threads(2).par_run([0], |visit| {
    ///     deepest.fetch_max(visit.depth, Relaxed);
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(deepest.into_inner(), 10);
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    ///
    /// # Panics
    /// If rayon cannot start its global pool. To get an error instead, build a pool yourself first.
    ///
    /// # Errors
    /// Those of [`run`](Self::run), and [`Error::Unsupported`] if the setting is
    /// [`Memory::Least`].
    #[cfg(feature = "rayon")]
    pub fn par_run(
        &mut self,
        roots: impl IntoIterator<Item = usize>,
        visitor: impl Fn(Visit) -> ControlFlow<()> + Sync,
    ) -> Result<Summary, Error>
    where
        G: Sync,
    {
        let (n, Settings { shape, memory, threads }) = (self.graph.vertex_count(), self.settings);
        if memory == Memory::Least {
            let why = "a search on several threads needs Memory::Fast or Memory::Tight";
            return Err(Error::Unsupported(why));
        }
        let workspace = Workspace::obtain(&mut self.kept, memory, self.graph, n)?;
        let gate = parallel::Gate::default();
        let visitor = |visit| gate.pass(|| visitor(visit));
        let crew = Crew::new(self.graph, n, Reporter::new(visitor, Some(&mut self.progress)));
        let summary =
            workspace.par_search(&mut self.kept, crew, shape, roots.into_iter(), threads)?;
        Ok(Summary { reached: summary.reached - gate.refused(), ..summary })
    }

    /// The three-colour search in a `coloring` of the caller's, whatever the memory setting. It
    /// needs no allocator: without the feature `alloc` its queue is 1 KiB on the stack, and with it
    /// up to 48 KiB on the heap.
    ///
    /// The colouring is cleared first. After a search that ran to its end, the vertices reached are
    /// those whose colour is not 0. The time is linear if the colouring's operations take O(1).
    ///
    /// ```
    /// use core::ops::ControlFlow::Continue;
    /// use graphalgos::{Bfs, Csr};
    /// use systematic::PackedColoring;
    ///
    /// // The edge 0 - 1, and the vertex 2.
    /// let graph = Csr::undirected(&[0, 1, 2, 2], &[1u32, 0])?;
    /// let mut words = [0; PackedColoring::words_needed(3, 3)];
    /// let mut colors = PackedColoring::new_in(3, 3, &mut words[..])?;
    /// Bfs::new(&graph).run_in(&mut colors, [0], |_| Continue(()))?;
    /// assert_eq!(colors.choice(0), Some(2)); // a vertex that was not reached
    /// # Ok::<(), graphalgos::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsupported`] unless the colouring has an element for each vertex, no more, and at
    /// least three colours. Otherwise those of `run` with a setting that needs predecessors.
    pub fn run_in(
        &mut self,
        coloring: &mut impl Coloring,
        roots: impl IntoIterator<Item = usize>,
        visitor: impl FnMut(Visit) -> ControlFlow<()>,
    ) -> Result<Summary, Error> {
        let n = self.graph.vertex_count();
        if coloring.universe() != n {
            return Err(Error::Unsupported(
                "the colouring's universe must be the graph's vertices",
            ));
        }
        if coloring.colors() < 3 {
            return Err(Error::Unsupported("the colouring must have at least three colours"));
        }
        check_predecessors(self.graph, n)?;
        #[cfg(feature = "alloc")]
        let mut slots = wordram::OwnedWords::zeroed(workspace::QUEUE_SLOTS.min(n).max(1))?;
        // A small stack is the likely reason for having no allocator, so this is just 1 KiB.
        #[cfg(not(feature = "alloc"))]
        let mut slots = [0; 128];
        coloring.clear();
        let crew = Crew::new(self.graph, n, Reporter::new(visitor, Some(&mut self.progress)));
        Search::new(crew, &mut slots, self.settings.shape)
            .run(&mut ThreeColors::new(Colored(coloring)), roots.into_iter())
    }
}

impl<G: ?Sized, P> fmt::Debug for Bfs<'_, G, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bfs").field("settings", &self.settings).finish_non_exhaustive()
    }
}
