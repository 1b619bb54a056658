//! The space bounds, at the allocator.

use graphalgos::Memory;
use testkit::graphs::{self, Lists};
use testkit::heap;

use super::{MODES, Watched, go_on};

#[test]
fn a_whole_search_keeps_its_bound_and_reports_its_bytes() {
    for lists in [Lists::directed(0, []), graphs::path(1), graphs::uniform(1 << 16, 2, 1)] {
        let graph = Watched::new(lists);
        let roots = graph.everyone();
        for mode in MODES {
            let bits = match mode.memory() {
                Memory::Fast => 2.1,
                Memory::Tight => 1.62,
                Memory::Least => 1.59,
            };
            // The first search also starts the thread pool, which outlives it.
            mode.run(&mut mode.bfs(&graph), &roots, &go_on).unwrap();
            let (summary, usage) =
                heap::measure(|| mode.run(&mut mode.bfs(&graph), &roots, &go_on));
            let reported = summary.unwrap().working_bytes;
            assert!(
                reported as f64 <= bits * roots.len() as f64 / 8.0 + 65536.0,
                "{mode:?}: {reported}"
            );
            // The difference is the buffers on the stack of each of three threads.
            assert!((usage.peak..usage.peak + 3 * 7000).contains(&reported), "{mode:?}: {usage:?}");
        }
    }
}
