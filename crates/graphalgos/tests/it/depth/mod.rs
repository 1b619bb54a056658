//! Depth-first search, topological order and strong components, beside petgraph.

mod costs;
mod events;
mod lies;
mod order;
mod strong;

use std::cell::Cell;

use graphalgos::{Error, Graph};
use petgraph::graph::DiGraph;
use rand::RngExt;
use rand::seq::SliceRandom;
use testkit::graphs::{Lists, grid, lollipop, path, paths, star};
use testkit::rng;

/// Given how many entries were read before, and the true entry: what a list says instead.
type Lie<'a> = &'a dyn Fn(usize, usize) -> Option<usize>;

/// The one graph type of these tests. Its lists can only be read entry by entry, and it counts them.
struct Subject<'a> {
    forward: &'a Lists,
    backward: Option<Lists>,
    undirected: bool,
    /// Further vertices, which no search may reach.
    padding: usize,
    /// Whether opening a list costs as much as reading it, and gives a `size_hint`.
    eager: bool,
    lie: Lie<'a>,
    source: Cell<Result<(), Error>>,
    work: Cell<usize>,
}

impl<'a> Subject<'a> {
    fn new(forward: &'a Lists) -> Self {
        Self {
            forward,
            backward: None,
            undirected: false,
            padding: 0,
            eager: false,
            lie: &|_, entry| Some(entry),
            source: Cell::new(Ok(())),
            work: Cell::new(0),
        }
    }

    /// Without predecessors, and with them.
    fn both(forward: &'a Lists) -> [Self; 2] {
        [Self::new(forward), Self { backward: Some(forward.transposed()), ..Self::new(forward) }]
    }

    fn list<'s>(&'s self, lists: &'s Lists, v: usize) -> List<'s> {
        let entries = &lists.targets[lists.offsets[v] as usize..lists.offsets[v + 1] as usize];
        self.work.update(|work| work + 1 + if self.eager { entries.len() } else { 0 });
        List { subject: self, entries: entries.iter() }
    }
}

struct List<'a> {
    subject: &'a Subject<'a>,
    entries: std::slice::Iter<'a, u32>,
}

impl Iterator for List<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let Subject { lie, work, .. } = self.subject;
        let entry = *self.entries.next()? as usize;
        lie(work.replace(work.get() + 1), entry)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.subject.eager.then_some(self.entries.len()))
    }
}

impl Graph for Subject<'_> {
    fn vertex_count(&self) -> usize {
        self.forward.vertex_count() + self.padding
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.list(self.forward, v)
    }

    fn predecessors(&self, v: usize) -> Option<impl Iterator<Item = usize>> {
        self.backward.as_ref().map(|lists| self.list(lists, v))
    }

    fn is_undirected(&self) -> bool {
        self.undirected
    }

    fn check_source(&self) -> Result<(), Error> {
        self.source.get()
    }
}

/// The same graph, with its lists in the same order.
fn peer(lists: &Lists) -> DiGraph<(), ()> {
    let mut graph = DiGraph::new();
    (0..lists.vertex_count()).for_each(|_| _ = graph.add_node(()));
    let arcs: Vec<_> = lists.arcs().map(|(from, to)| (from as u32, to as u32)).collect();
    graph.extend_with_edges(arcs.iter().rev());
    graph
}

/// Only the arcs that lead to a greater vertex.
fn ascending(lists: &Lists) -> Lists {
    Lists::directed(lists.vertex_count(), lists.arcs().filter(|(from, to)| from < to))
}

/// The same graph, with other numbers for all vertices but 0.
fn scrambled(lists: &Lists) -> Lists {
    let mut name: Vec<_> = (0..lists.vertex_count()).collect();
    name[1..].shuffle(&mut rng(1));
    Lists::directed(name.len(), lists.arcs().map(|(from, to)| (name[from], name[to])))
}

fn ring(n: usize) -> Lists {
    rings(1, n)
}

/// Rings of `size` vertices, the last of each with an arc to the next ring.
fn rings(count: usize, size: usize) -> Lists {
    let n = count * size;
    let back = (0..n).step_by(size).map(|first| (first + size - 1, first));
    Lists::directed(n, back.chain((1..n).map(|v| (v - 1, v))))
}

/// Vertex 0 with `leaves` leaves, and `teeth` paths of `length` vertices. The paths start at 0 after
/// the leaves or, if `forked`, at the first leaf.
fn comb(leaves: usize, teeth: usize, length: usize, forked: bool) -> Lists {
    let (first, n) = (1 + leaves, 1 + leaves + teeth * length);
    let tail = |v: usize| if (v - first).is_multiple_of(length) { forked.into() } else { v - 1 };
    Lists::directed(n, (1..n).map(|v| (if v < first { 0 } else { tail(v) }, v)))
}

/// A deep graph: a path with gaps, short arcs both ways, and a few arcs of any length.
fn tangle(seed: u64) -> Lists {
    let mut rng = rng(seed);
    let n = rng.random_range(1000..4000usize);
    let [short, long, gaps] = [n, 8, 4].map(|most| rng.random_range(0..most));
    let mut arcs: Vec<_> = (1..n).map(|v| (v - 1, v)).collect();
    (0..gaps).for_each(|_| _ = arcs.swap_remove(rng.random_range(0..arcs.len())));
    for reach in [(short / 2, 6), (long, n)].into_iter().flat_map(|(k, reach)| vec![reach; k]) {
        let from = rng.random_range(0..n);
        arcs.push((from, rng.random_range(from.saturating_sub(reach)..n.min(from + reach))));
    }
    arcs.shuffle(&mut rng);
    Lists::directed(n, arcs)
}

/// Graphs that pack and unpack the stack in every way, at sizes around its boundaries.
fn shapes() -> Vec<Lists> {
    let mut shapes = vec![
        Lists::directed(0, []),
        paths(700, 1),
        paths(500, 3),
        star(1000),
        lollipop(140, 700),
        grid(50, 50, 0.1, 1),
        comb(200, 4, 800, false),
        comb(4200, 4, 800, true),
        rings(1500, 2),
        rings(30, 100),
        rings(16, 200),
        rings(260, 8),
    ];
    shapes.extend([1, 2, 256, 257, 512, 513, 514, 769, 770, 2000].map(ring));
    shapes.extend([path(1500), scrambled(&path(1500)), scrambled(&rings(300, 7))]);
    shapes.extend((0..16).map(tangle));
    shapes.extend((0..8).map(|seed| {
        let (mut rng, n) = (rng(seed), 2000);
        let arcs = (0..n * (2 + seed as usize) / 2).map(|_| [0; 2].map(|_| rng.random_range(0..n)));
        Lists::directed(n, arcs.map(Into::into))
    }));
    shapes
}
