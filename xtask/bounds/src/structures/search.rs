use std::ops::ControlFlow;

use graphalgos::{Bfs, Error, Graph, Memory, Summary};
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
}
