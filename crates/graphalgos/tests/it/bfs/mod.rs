//! `Bfs`, through its public interface.

mod answers;
mod costs;
mod forests;
mod lies;
mod memory;
mod options;
#[cfg(feature = "rayon")]
mod threads;

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use graphalgos::{Bfs, Error, Graph, Memory, Progress, Summary, Visit};
use testkit::graphs::{Lists, Place};

/// Every way to run a search in memory of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    Run(Memory),
    #[cfg(feature = "rayon")]
    Threads(Memory),
}

const MODES: &[Mode] = &[
    Mode::Run(Memory::Fast),
    Mode::Run(Memory::Tight),
    Mode::Run(Memory::Least),
    #[cfg(feature = "rayon")]
    Mode::Threads(Memory::Fast),
    #[cfg(feature = "rayon")]
    Mode::Threads(Memory::Tight),
];

/// One visitor type for all tests, so that the search is compiled few times.
type Visitor<'a> = &'a (dyn Fn(Visit) -> ControlFlow<()> + Sync);

impl Mode {
    fn memory(self) -> Memory {
        match self {
            Self::Run(memory) => memory,
            #[cfg(feature = "rayon")]
            Self::Threads(memory) => memory,
        }
    }

    fn bfs<G: Graph>(self, graph: &G) -> Bfs<'_, G> {
        let bfs = Bfs::new(graph).memory(self.memory());
        #[cfg(feature = "rayon")]
        let bfs = bfs.threads(3);
        bfs
    }

    fn run(
        self,
        bfs: &mut Bfs<'_, impl Graph + Sync, impl FnMut(Progress)>,
        roots: &[usize],
        visitor: Visitor<'_>,
    ) -> Result<Summary, Error> {
        match self {
            Self::Run(_) => bfs.run(roots.iter().copied(), visitor),
            #[cfg(feature = "rayon")]
            Self::Threads(_) => bfs.par_run(roots.iter().copied(), visitor),
        }
    }

    fn collect(
        self,
        bfs: &mut Bfs<'_, impl Graph + Sync>,
        roots: &[usize],
    ) -> Result<Vec<Visit>, Error> {
        let visits = Mutex::new(Vec::new());
        let summary = self.run(bfs, roots, &|visit| {
            visits.lock().unwrap().push(visit);
            ControlFlow::Continue(())
        })?;
        let visits = visits.into_inner().unwrap();
        let trees = visits.last().map_or(0, |visit| visit.tree + 1);
        assert_eq!((summary.reached, summary.trees, summary.stopped), (visits.len(), trees, false));
        Ok(visits)
    }
}

fn go_on(_: Visit) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

/// Lists that nobody has checked, and a count of the lists opened and the arcs read.
struct Watched {
    forward: Lists,
    backward: Option<Lists>,
    /// Whether it overrides `degree` and `arc_count`.
    informative: bool,
    source: Result<(), Error>,
    reads: AtomicUsize,
}

impl Watched {
    fn new(forward: Lists) -> Self {
        let backward = Some(forward.transposed());
        Self { forward, backward, informative: true, source: Ok(()), reads: AtomicUsize::new(0) }
    }

    fn take_reads(&self) -> usize {
        self.reads.swap(0, Relaxed)
    }

    fn list(&self, lists: &Lists, v: usize) -> impl Iterator<Item = usize> {
        self.reads.fetch_add(1, Relaxed);
        lists.neighbors(v).inspect(|_| _ = self.reads.fetch_add(1, Relaxed))
    }

    fn everyone(&self) -> Vec<usize> {
        (0..self.vertex_count()).collect()
    }

    #[track_caller]
    fn assert_visits(&self, places: &[Option<Place>], visits: &[Visit]) {
        let place = |&Visit { depth, tree, .. }: &Visit| Place { depth, tree };
        self.forward.assert_shortest(places, visits.iter().map(|v| (v.vertex, v.parent, place(v))));
    }

    /// Checks the forest of `roots` in every mode.
    #[track_caller]
    fn assert_forest(&self, roots: &[usize]) {
        let places = self.forward.forest(roots.iter().copied());
        for mode in
            MODES.iter().filter(|mode| self.backward.is_some() || mode.memory() == Memory::Fast)
        {
            self.assert_visits(&places, &mode.collect(&mut mode.bfs(self), roots).unwrap());
        }
    }
}

impl Graph for Watched {
    fn vertex_count(&self) -> usize {
        self.forward.vertex_count()
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.list(&self.forward, v)
    }

    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        Some(self.list(self.backward.as_ref()?, v))
    }

    fn degree(&self, v: usize) -> usize {
        if self.informative { self.forward.neighbors(v).len() } else { self.successors(v).count() }
    }

    fn arc_count(&self) -> Option<u64> {
        self.informative.then_some(self.forward.targets.len() as u64)
    }

    fn check_source(&self) -> Result<(), Error> {
        self.source
    }
}

/// Wider than the queue of any setting on a small graph.
const WIDE: usize = 7000;

/// Vertex 0 with arcs to `WIDE` directed paths of `length` vertices each, interleaved. With ten or
/// more levels, the first are too small a share of the graph to go bottom-up.
fn broom(length: usize) -> Lists {
    let n = 1 + WIDE * length;
    Lists::directed(n, (1..n).map(|v| (v.saturating_sub(WIDE), v)))
}
