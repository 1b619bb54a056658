//! Shortest paths and the diameter.

mod diameter;
mod path;

use std::cell::Cell;

use graphalgos::{Error, Graph};
use rand::RngExt;
use testkit::graphs::Lists;

/// Lists that nobody has checked. It is the one type of stored graph in these tests.
struct Probe {
    forward: Lists,
    backward: Option<Lists>,
    undirected: bool,
    allows_any_vertex: bool,
    source: Result<(), Error>,
    /// How often the successors of each vertex were asked for.
    reads: Vec<Cell<u32>>,
    /// After so many more lists, each is that of another vertex, and a different one every time.
    honest_lists: Cell<i64>,
}

impl Probe {
    fn one_way(forward: Lists) -> Self {
        Self {
            reads: vec![Cell::new(0); forward.vertex_count()],
            forward,
            backward: None,
            undirected: false,
            allows_any_vertex: true,
            source: Ok(()),
            honest_lists: Cell::new(i64::MAX),
        }
    }

    fn directed(forward: Lists) -> Self {
        Self { backward: Some(forward.transposed()), ..Self::one_way(forward) }
    }

    fn undirected(lists: Lists) -> Self {
        Self { undirected: true, backward: Some(lists.clone()), ..Self::one_way(lists) }
    }

    fn whose_list(&self, v: usize) -> usize {
        let left = self.honest_lists.replace(self.honest_lists.get() - 1);
        (v + left.min(0).unsigned_abs() as usize) % self.vertex_count()
    }
}

impl Graph for Probe {
    fn vertex_count(&self) -> usize {
        self.forward.vertex_count()
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.reads[v].update(|reads| reads + 1);
        self.forward.neighbors(self.whose_list(v))
    }

    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        Some(self.backward.as_ref()?.neighbors(self.whose_list(v)))
    }

    fn is_undirected(&self) -> bool {
        self.undirected
    }

    fn degree(&self, v: usize) -> usize {
        self.forward.neighbors(v).len()
    }

    fn allows_any_vertex(&self) -> bool {
        self.allows_any_vertex
    }

    fn check_source(&self) -> Result<(), Error> {
        self.source
    }
}

/// `count` arcs with uniform ends.
fn random_arcs(n: usize, count: usize, seed: u64) -> Lists {
    let mut rng = testkit::rng(seed);
    let mut vertex = || rng.random_range(0..n);
    Lists::directed(n, (0..count).map(|_| (vertex(), vertex())))
}

/// The arcs from each vertex to the next, and from the last to 0.
fn ring(n: usize) -> Lists {
    Lists::directed(n, (0..n).map(|v| (v, (v + 1) % n)))
}

fn distance(lists: &Lists, from: usize, to: usize) -> Option<usize> {
    lists.tree([from])[to].map(|place| place.depth)
}
