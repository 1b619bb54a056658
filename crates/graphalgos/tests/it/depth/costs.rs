//! The entries read, and the bytes held.

use std::ops::ControlFlow::Continue;

use graphalgos::{Dfs, Error, Graph, strong_components, topological_order};
use testkit::graphs::{Lists, grid, kronecker, path, star};
use testkit::heap;

use super::{Subject, ascending, comb, ring, rings, scrambled};

/// Runs an algorithm on the whole graph, and returns its working bytes.
pub(super) type Algorithm = fn(&Subject<'_>) -> Result<usize, Error>;

const DFS: Algorithm =
    |graph| Ok(Dfs::new(graph).run(0..graph.vertex_count(), |_| Continue(()))?.working_bytes);
const ORDER: Algorithm = |graph| Ok(topological_order(graph, |_| Continue(()))?.working_bytes);
const STRONG: Algorithm =
    |graph| Ok(strong_components(graph, 0..graph.vertex_count(), |_| Continue(()))?.working_bytes);
pub(super) const ALL: [Algorithm; 3] = [DFS, ORDER, STRONG];

#[test]
fn no_hub_is_read_again_and_again() {
    // Each tooth is long enough to have the hub packed and unpacked.
    let combs = [(comb(30_000, 30, 800, false), false), (comb(30_000, 30, 800, true), true)];
    for (lists, eager) in combs.into_iter().chain([(star(20_000), false), (rings(9000, 2), true)]) {
        let size = lists.vertex_count() + lists.targets.len();
        for algorithm in ALL {
            let graph = Subject { eager, ..Subject::new(&lists) };
            algorithm(&graph).unwrap();
            assert!(graph.work.get() <= 6 * size, "{} steps for {size}", graph.work.get());
        }
    }
}

/// Checks the working bytes against the heap, and against `bits` a vertex and the fixed parts.
#[track_caller]
fn assert_memory(algorithm: Algorithm, graph: &Subject<'_>, bits: f64, fixed_kib: usize) {
    let (bytes, usage) = heap::measure(|| algorithm(graph).unwrap());
    assert!(usage.peak <= bytes && bytes <= usage.peak + (6 << 10), "{bytes} for {usage:?}");
    let bound = (bits * graph.vertex_count() as f64 / 8.0) as usize + (fixed_kib << 10);
    assert!(bytes <= bound, "{bytes} bytes, of {bound}");
}

#[test]
fn paths_and_grids_take_a_few_bits_a_vertex() {
    let shapes: [(Lists, f64); 2] =
        [(scrambled(&path(1 << 16)), 3.5), (grid(256, 256, 0.0, 1), 4.7)];
    for (lists, bits) in shapes {
        assert_memory(DFS, &Subject::new(&lists), bits, 30);
    }
    for lists in [path(1 << 16), grid(256, 256, 0.0, 1)] {
        let descending = ascending(&lists).transposed();
        let [counted, walked] = Subject::both(&descending);
        assert_memory(ORDER, &counted, 5.6, 4);
        assert_memory(ORDER, &walked, 5.7, 30);
    }
}

#[test]
fn long_chains_of_groups_are_packed() {
    // Two bits of colour and 2.5 of stack. A group or a member is 2 or 3 away from the next, which
    // with its sign and its share of a width is 2.3 bits; there are at most three such to a vertex.
    for lists in [rings(1 << 16, 2), ring(1 << 17), ascending(&path(1 << 17))] {
        assert_memory(STRONG, &Subject::new(&lists), 2.0 + 2.5 + 3.0 * 2.3 * 1.125, 64);
    }
}

#[test]
fn a_giant_component_is_not_listed() {
    let edges = kronecker(15, 8, 1);
    let kept = |&(from, to): &(usize, usize)| ((from ^ to).count_ones() % 2 == 0) == (from < to);
    let lists = Lists::directed(edges.vertex_count(), edges.arcs().filter(kept));
    assert_memory(STRONG, &Subject::new(&lists), 6.0, 40);
}
