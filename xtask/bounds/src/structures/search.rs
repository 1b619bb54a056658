use std::ops::ControlFlow;

use graphalgos::{Bfs, Error, Graph, Memory, ShortestPath, Summary, diameter};
use testkit::heap;

use crate::space::{Budget, Space};

/// Vertices are neighbours if their numbers differ in one bit.
struct Hypercube;

const DIMENSION: usize = 28;

impl Graph for Hypercube {
    fn vertex_count(&self) -> usize {
        1 << DIMENSION
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        (0..DIMENSION).map(move |bit| v ^ 1 << bit)
    }

    fn is_undirected(&self) -> bool {
        true
    }
}

/// A binary tree that is numbered like a heap. A directed one cannot list predecessors.
struct Tree {
    undirected: bool,
}

const TREE_SCALE: usize = 22;

impl Graph for Tree {
    fn vertex_count(&self) -> usize {
        1 << TREE_SCALE
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        let parent = v.checked_sub(1).filter(|_| self.undirected).map(|before| before / 2);
        (2 * v + 1..(2 * v + 3).min(1 << TREE_SCALE)).chain(parent)
    }

    fn is_undirected(&self) -> bool {
        self.undirected
    }
}

/// The peak on the heap or, since it counts buffers on the stack too, what the search reports.
fn bytes(search: impl FnOnce(Bfs<'_, Hypercube>) -> Result<Summary, Error>) -> usize {
    // A search allocates only at its start. This depth is enough to overflow every queue.
    let (summary, usage) = heap::measure_all_threads(|| search(Bfs::new(&Hypercube).max_depth(6)));
    summary.expect("the search succeeds").working_bytes.max(usage.peak)
}

pub(super) fn space(space: &mut Space<'_>) {
    // The minimum is that of three colours.
    let budget = |bits| Budget {
        elements: 1 << DIMENSION,
        minimum: 3f64.log2(),
        bits,
        extra_bytes: 64 << 10,
    };
    for (memory, bits) in [(Memory::Fast, 2.1), (Memory::Tight, 1.62), (Memory::Least, 1.59)] {
        space.row(&format!("Bfs, {memory:?}, n = 2^{DIMENSION}"), budget(bits), || {
            bytes(|bfs| bfs.memory(memory).run([0], |_| ControlFlow::Continue(())))
        });
    }
    space.row(&format!("Bfs, Fast on two threads, n = 2^{DIMENSION}"), budget(2.1), || {
        bytes(|bfs| bfs.threads(2).par_run([0], |_| ControlFlow::Continue(())))
    });
    distances(space);
}

fn path_bytes(graph: &impl Graph, to: usize) -> usize {
    let (found, usage) = heap::measure(|| ShortestPath::new(graph).run(0, to));
    found.expect("the search succeeds").working_bytes.max(usage.peak)
}

fn distances(space: &mut Space<'_>) {
    let budget =
        |elements, bits| Budget { elements, minimum: 3f64.log2(), bits, extra_bytes: 64 << 10 };
    // Both balls have a radius of at most 3. A visit has two words in a list and two in a table,
    // and both are at least half full.
    let visits = 2 * (1 + 28 + 378 + 3276);
    let sparse = Budget { minimum: 1.0, ..budget(visits, 2.0 * 4.0 * 64.0) };
    let name =
        format!("shortest_path of 6 arcs, n = 2^{DIMENSION}, for each vertex within 3 of an end");
    space.row(&name, sparse, || path_bytes(&Hypercube, 0b11_1111));

    // A label of 4 bits, three sets with 1.02 bits for 32 vertices, and a word for 640 vertices.
    let dense = budget(1 << TREE_SCALE, 4.0 + 3.0 * 1.02 / 32.0 + 64.0 / 640.0);
    space.row(&format!("shortest_path without predecessors, n = 2^{TREE_SCALE}"), dense, || {
        path_bytes(&Tree { undirected: false }, (1 << TREE_SCALE) - 1)
    });

    // A `Bfs`, three bit vectors, and two words for 256 vertices.
    let whole = budget(1 << TREE_SCALE, 2.1 + 3.0 + 128.0 / 256.0);
    space.row(&format!("diameter, n = 2^{TREE_SCALE}"), whole, || {
        let (found, usage) = heap::measure(|| diameter(&Tree { undirected: true }));
        found.expect("the search succeeds").working_bytes.max(usage.peak)
    });
}
