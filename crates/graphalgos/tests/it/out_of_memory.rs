//! Every algorithm under a limit on the heap. An allocation that is not checked ends the process.

use std::error::Error as _;
use std::fmt::Debug;
use std::ops::ControlFlow::Continue;

use graphalgos::{
    Bfs, Csr, Dfs, Error, Memory, OwnedGraph, StorageError, diameter, maximal_clique,
    shortest_path, spanning_forest, strong_components, topological_order,
};
use testkit::graphs::{self, Lists};
use testkit::heap;

/// Runs `search` under limits from nothing to all that it takes. Too little gives the error, and
/// enough the same answer.
#[track_caller]
fn assert_fails_cleanly<T: PartialEq + Debug>(search: &dyn Fn() -> Result<T, Error>) {
    const STEPS: usize = 40;
    let (answer, usage) = heap::measure(search);
    assert!(answer.is_ok() && usage.peak > 0);
    for limit in (0..STEPS).map(|step| usage.peak * step / STEPS).chain([usage.peak - 1]) {
        let refusal = heap::limited(limit, search).unwrap_err();
        let cause = refusal.source().and_then(|cause| cause.downcast_ref());
        assert!(matches!(cause, Some(StorageError::Allocation { .. })), "{refusal} at {limit}");
    }
    assert_eq!(heap::limited(usage.peak, search), answer);
}

fn undirected(lists: &Lists) -> Csr<'_> {
    Csr::undirected(&lists.offsets, &lists.targets).unwrap()
}

fn directed(lists: &Lists) -> Csr<'_> {
    Csr::directed(&lists.offsets, &lists.targets).unwrap()
}

#[test]
fn searches_in_breadth() {
    let lists = graphs::path(5000);
    let graph = undirected(&lists);
    for memory in [Memory::Fast, Memory::Tight, Memory::Least] {
        assert_fails_cleanly(&|| Bfs::new(&graph).memory(memory).run([0], |_| Continue(())));
    }
    assert_fails_cleanly(&|| diameter(&graph));
    for (graph, to) in [(graph, 0), (graph, 9), (graph, 4999), (directed(&lists), 4999)] {
        assert_fails_cleanly(&|| shortest_path(&graph, 0, to));
    }
}

#[test]
fn searches_in_depth() {
    let n = 5000;
    let random = graphs::uniform(n, 8, 1);
    // Without predecessors, the many arcs into a vertex overflow its counter.
    let acyclic = Lists::directed(n, random.arcs().filter(|&(from, to)| from < to));
    for lists in [random, acyclic, graphs::path(n)] {
        let graph = directed(&lists);
        assert_fails_cleanly(&|| Dfs::new(&graph).run(0..n, |_| Continue(())));
        assert_fails_cleanly(&|| strong_components(&graph, 0..n, |_| Continue(())));
        assert_fails_cleanly(&|| topological_order(&graph, |_| Continue(())));
    }
}

/// Both keep vertices in a pool, which grows as they go.
#[test]
fn forests_and_cliques() {
    let (star, clique) = (graphs::star(30_000), graphs::clique(100).simplified());
    let (star, clique) = (undirected(&star), undirected(&clique));
    assert_fails_cleanly(&|| spanning_forest(&star, [0], 1.0, |_| Continue(())));
    assert_fails_cleanly(&|| maximal_clique(&star, 0));
    assert_fails_cleanly(&|| maximal_clique(&clique, 0));
}

#[test]
fn building_a_graph() {
    let arcs = || (0..1000u32).filter(|v| v % 3 != 0).map(|v| (v, v / 2));
    assert_fails_cleanly(&|| OwnedGraph::directed(None, arcs()).map(drop));
}

#[test]
fn an_error_without_a_cause_has_no_source() {
    assert!(Error::NoPredecessors.source().is_none());
}
