//! Which threads `par_run` uses.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex};
use std::thread;
use std::time::Duration;

use graphalgos::{Error, Memory};
use testkit::graphs;

use super::{Mode, Watched, go_on};

const FAST: Mode = Mode::Threads(Memory::Fast);
const TIGHT: Mode = Mode::Threads(Memory::Tight);

#[test]
fn a_wide_level_is_shared() {
    for (mode, predecessors) in [(FAST, true), (FAST, false), (TIGHT, true)] {
        let mut graph = Watched::new(graphs::uniform(1 << 16, 12, 1));
        graph.backward.take_if(|_| !predecessors);
        let (threads, joined) = (Mutex::new(HashSet::new()), Condvar::new());
        // Whoever comes first to the widest level waits for company.
        let summary =
            mode.run(&mut mode.bfs(&graph).threads(2), &[0], &|visit| {
                if visit.depth == 4 {
                    let mut threads = threads.lock().unwrap();
                    if threads.insert(thread::current().id()) {
                        joined.notify_all();
                        drop(joined.wait_timeout_while(threads, Duration::from_secs(30), |all| {
                            all.len() < 2
                        }));
                    }
                }
                ControlFlow::Continue(())
            });
        assert_eq!(summary.unwrap().reached, 1 << 16);
        assert_eq!(threads.into_inner().unwrap().len(), 2);
    }
}

#[test]
fn narrow_levels_and_a_single_thread_stay_with_the_caller() {
    let caller = thread::current().id();
    for (lists, threads) in
        [(graphs::grid(200, 200, 0.0, 1), 0), (graphs::uniform(1 << 15, 8, 1), 1)]
    {
        let graph = Watched::new(lists);
        let summary = FAST.run(&mut FAST.bfs(&graph).threads(threads), &[0], &|_| {
            assert_eq!(thread::current().id(), caller);
            ControlFlow::Continue(())
        });
        assert_eq!(summary.unwrap().reached, graph.forward.vertex_count());
    }
}

/// Levels of equal width are explored and consolidated, and each vertex is claimed by several.
#[test]
fn shared_rounds_agree_with_the_oracle() {
    let (width, n) = (12_000, 8 * 12_000);
    // Interleaved levels put vertices of all three colours in every word.
    let at = |level: usize, nth: usize| 1 + nth % width * 8 + level;
    let arcs = (0..7).flat_map(|level| {
        (0..width).flat_map(move |nth| {
            [1, 7, 11].map(|factor| (at(level, nth), at(level + 1, nth * factor + 5000 * factor)))
        })
    });
    let arcs = arcs.chain((0..width).map(|nth| (0, at(0, nth))));
    Watched::new(graphs::Lists::directed(n + 1, arcs)).assert_forest(&[0]);
}

#[test]
fn it_runs_inside_a_pool_of_one_thread() {
    let graph = Watched::new(graphs::uniform(1 << 15, 8, 1));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let visits = pool.install(|| FAST.collect(&mut FAST.bfs(&graph).threads(usize::MAX), &[0]));
    graph.assert_visits(&graph.forward.forest([0]), &visits.unwrap());
}

#[test]
fn the_least_memory_is_refused() {
    let (graph, mode) = (Watched::new(graphs::path(3)), Mode::Threads(Memory::Least));
    let result = mode.run(&mut mode.bfs(&graph), &[0], &go_on);
    assert!(matches!(result, Err(Error::Unsupported(why)) if why.contains("Memory::Tight")));
}
