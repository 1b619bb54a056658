//! Several sources, the depth limit, stopping, progress and reuse.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use graphalgos::{Bfs, Csr, Error, Memory};
use testkit::graphs;

use super::{MODES, WIDE, Watched, go_on};

static_assertions::assert_impl_all!(Bfs<'static, Csr<'static>>: Send, Sync, std::fmt::Debug);

#[test]
fn sources_share_depth_0_and_a_limit_cuts_the_tree() {
    let graph = Watched::new(graphs::grid(300, 200, 0.2, 1));
    let repeated = (0..2 * WIDE).map(|nth| nth % WIDE * 3).collect();
    for sources in [vec![], vec![150], vec![9, 40_000, 9, 10], repeated] {
        let whole = graph.forward.tree(sources.iter().copied());
        for limit in [Some(0), Some(1), Some(3), None] {
            let within = |depth| limit.is_none_or(|limit| depth <= limit);
            let places: Vec<_> = whole.iter().map(|at| at.filter(|at| within(at.depth))).collect();
            // One source needs no option, and only the many make wide levels.
            for mode in MODES.iter().filter(|_| limit.is_some() || sources.len() > WIDE) {
                let mut bfs = mode.bfs(&graph).multi_source(sources.len() != 1).max_depth(limit);
                graph.assert_visits(&places, &mode.collect(&mut bfs, &sources).unwrap());
            }
        }
    }
}

#[test]
fn a_depth_limit_on_a_forest_is_refused_before_any_visit() {
    let graph = Watched::new(graphs::path(9));
    for mode in MODES {
        let result = mode.run(&mut mode.bfs(&graph).max_depth(2), &[0, 8], &|_| panic!("no visit"));
        assert!(matches!(result, Err(Error::Unsupported(why)) if why.contains("depth limit")));
    }
}

#[test]
#[cfg_attr(not(panic = "unwind"), ignore = "catches a panic")]
fn a_search_object_is_clean_after_a_break_a_whole_search_or_a_panic() {
    let (large, small) = (graphs::uniform(20_000, 4, 1), graphs::path(3));
    let arcs = large.arcs().chain(small.arcs().map(|(a, b)| (a + 20_000, b + 20_000)));
    let graph = Watched::new(graphs::Lists::directed(20_003, arcs));
    let places = graph.forward.forest([20_001, 0]);
    for mode in MODES {
        let mut bfs = mode.bfs(&graph);
        for last in [1, 2, 50, 4000, 19_000] {
            let visits = AtomicUsize::new(0);
            let summary = mode.run(&mut bfs, &[20_000, 7], &|_| {
                let go_on = visits.fetch_add(1, Relaxed) + 1 < last;
                if go_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            let (summary, visits) = (summary.unwrap(), visits.into_inner());
            assert_eq!((summary.stopped, summary.reached), (true, visits));
            // Two other threads may each be in a visit that says `Break` as well.
            let slack = if matches!(mode, super::Mode::Run(_)) { 0 } else { 2 };
            assert!((last..=last + slack).contains(&visits), "{mode:?}: {visits}");
            assert_eq!(
                mode.run(&mut bfs, &[20_001, 0], &go_on).unwrap().reached,
                places.iter().flatten().count()
            );
        }
        let deep = |visit: graphalgos::Visit| {
            if visit.depth < 5 { go_on(visit) } else { panic!("too deep") }
        };
        assert_eq!(testkit::panic_message(|| mode.run(&mut bfs, &[0], &deep)), "too deep");
        graph.assert_visits(&places, &mode.collect(&mut bfs, &[20_001, 0]).unwrap());
    }
}

#[test]
fn a_search_object_follows_a_change_of_memory() {
    let graph = Watched::new(graphs::path(1 << 16));
    let mut bfs = Bfs::new(&graph).max_depth(3);
    let mut bytes = Vec::new();
    for memory in [Memory::Fast, Memory::Tight, Memory::Fast] {
        bfs = bfs.memory(memory);
        bytes.push(super::Mode::Run(memory).run(&mut bfs, &[9], &go_on).unwrap().working_bytes);
    }
    assert!(bytes[0] == bytes[2] && bytes[0] != bytes[1], "{bytes:?}");
}

#[test]
fn progress_comes_steadily_and_at_the_end() {
    for (lists, last) in
        [(graphs::path(70_000), (69_999, 0)), (graphs::paths(70_000, 1), (0, 69_999))]
    {
        let graph = Watched::new(lists);
        for mode in MODES {
            let mut calls = Vec::new();
            mode.run(
                &mut mode.bfs(&graph).progress(|call| calls.push(call)),
                &graph.everyone(),
                &go_on,
            )
            .unwrap();
            let reached: Vec<_> = calls.iter().map(|call| call.reached).collect();
            assert_eq!(reached, [16_384, 32_768, 49_152, 65_536, 70_000]);
            assert_eq!((calls[4].depth, calls[4].tree), last);
        }
    }
}
