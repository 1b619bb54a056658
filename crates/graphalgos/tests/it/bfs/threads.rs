//! Which threads `par_run` uses.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex};
use std::thread;
use std::time::Duration;

use graphalgos::{Error, Memory};
use testkit::graphs;

use super::{Mode, Watched, go_on};

#[test]
fn a_wide_level_is_shared() {
    for predecessors in [true, false] {
        let mut graph = Watched::new(graphs::uniform(1 << 16, 12, 1));
        graph.backward.take_if(|_| !predecessors);
        let (threads, joined) = (Mutex::new(HashSet::new()), Condvar::new());
        // Whoever comes first to the widest level waits for company.
        let summary =
            Mode::Threads.run(&mut Mode::Threads.bfs(&graph).threads(2), &[0], &|visit| {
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
        let summary =
            Mode::Threads.run(&mut Mode::Threads.bfs(&graph).threads(threads), &[0], &|_| {
                assert_eq!(thread::current().id(), caller);
                ControlFlow::Continue(())
            });
        assert_eq!(summary.unwrap().reached, graph.forward.vertex_count());
    }
}

#[test]
fn it_runs_inside_a_pool_of_one_thread() {
    let graph = Watched::new(graphs::uniform(1 << 15, 8, 1));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let visits = pool.install(|| {
        Mode::Threads.collect(&mut Mode::Threads.bfs(&graph).threads(usize::MAX), &[0])
    });
    graph.assert_visits(&graph.forward.forest([0]), &visits.unwrap());
}

#[test]
fn three_colours_are_refused() {
    let graph = Watched::new(graphs::path(3));
    for memory in [Memory::Tight, Memory::Least] {
        let result = Mode::Threads.run(&mut Mode::Run(memory).bfs(&graph), &[0], &go_on);
        assert!(matches!(result, Err(Error::Unsupported(why)) if why.contains("Memory::Fast")));
    }
}
