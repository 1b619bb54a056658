use std::ops::ControlFlow;

use graphalgos::{Bfs, Error, FnGraph, Graph, Memory, ShortestPath, Summary, Symmetric, diameter};
use testkit::heap;

use crate::space::{Budget, Space};

/// For the searches that stop at a depth.
const CUBE_SIZES: [u32; 3] = [16, 22, 28];
/// For those that visit every vertex, several times.
const WHOLE_SIZES: [u32; 3] = [14, 18, 22];

/// Of so many vertices, two are neighbours if their numbers differ in one bit.
struct Hypercube(usize);

impl Graph for Hypercube {
    fn vertex_count(&self) -> usize {
        self.0
    }

    fn successors(&self, v: usize) -> impl Iterator<Item = usize> {
        (0..self.0.ilog2()).map(move |bit| v ^ 1 << bit)
    }

    fn is_undirected(&self) -> bool {
        true
    }
}

/// The minimum is that of three colours.
fn budget(elements: usize, bits: f64) -> Budget {
    Budget { elements, minimum: 3f64.log2(), bits, extra_bytes: 64 << 10 }
}

/// The peak on the heap or, since it counts buffers on the stack too, what the search reports.
fn bytes(n: usize, search: impl FnOnce(Bfs<'_, Hypercube>) -> Result<Summary, Error>) -> usize {
    // A search allocates only at its start. This depth is enough to overflow every queue.
    let cube = Hypercube(n);
    let (summary, usage) = heap::measure_all_threads(|| search(Bfs::new(&cube).max_depth(6)));
    summary.expect("the search succeeds").working_bytes.max(usage.peak)
}

/// The same for a path from 0, which is itself left out.
fn path_bytes(graph: &impl Graph, to: usize) -> usize {
    let (found, usage) = heap::measure(|| ShortestPath::new(graph).run(0, to));
    found.expect("the search succeeds").working_bytes.max(usage.peak - usage.held)
}

/// In a binary tree of `n` vertices that is numbered like a heap.
fn children(v: usize, n: usize) -> impl Iterator<Item = usize> {
    2 * v + 1..n.min(2 * v + 3)
}

pub(super) fn space(space: &mut Space<'_>) {
    let go_on = |_| ControlFlow::Continue(());
    for (memory, bits) in [(Memory::Fast, 2.1), (Memory::Tight, 1.62), (Memory::Least, 1.59)] {
        let (name, bound) = (format!("`Bfs`, `{memory:?}`"), |n| budget(n, bits));
        space.scaling(&name, CUBE_SIZES, bound, |n| {
            bytes(n, |bfs| bfs.memory(memory).run([0], go_on))
        });
        if memory != Memory::Least {
            space.scaling(&format!("{name} on two threads"), CUBE_SIZES, bound, |n| {
                bytes(n, |bfs| bfs.memory(memory).threads(2).par_run([0], go_on))
            });
        }
    }

    // A visit has two words in a list and two in a table, and both are at least half full.
    let bound = |visits| Budget { minimum: 1.0, ..budget(visits, 2.0 * 4.0 * 64.0) };
    space.scaling(
        "`shortest_path`, for each visit in a huge graph",
        WHOLE_SIZES,
        bound,
        |visits| path_bytes(&FnGraph::new(usize::MAX, |v| [v + 1]), visits - 1),
    );

    // A label of 4 bits, three sets with an element for 32 vertices, a list of a word for each vertex
    // of a stage, and for both ends two words for each stage.
    let bound = |n| {
        let stage = (n / 640 + 1024) as f64;
        budget(n, 4.0 + 3.0 * (1.0 + 2.0 / 63.0) / 32.0 + 64.0 / 640.0 + 4.0 * 64.0 / stage)
    };
    space.scaling("`shortest_path`, a whole tree without predecessors", WHOLE_SIZES, bound, |n| {
        path_bytes(&FnGraph::new(n, |v| children(v, n)), n - 1)
    });

    // A `Bfs`, three bit vectors, and two words for 256 vertices.
    let bound = |n| budget(n, 2.1 + 3.0 + 128.0 / 256.0);
    space.scaling("`diameter`", WHOLE_SIZES, bound, |n| {
        let tree = FnGraph::new(n, |v| children(v, n).chain(v.checked_sub(1).map(|v| v / 2)));
        let (found, usage) = heap::measure(|| diameter(&Symmetric(tree)));
        found.expect("the search succeeds").working_bytes.max(usage.peak)
    });
}
